/* The whole OSMesa API. */
// variants: headless
#include "harness.h"

#include <GL/afterglow.h>
#include <GL/osmesa.h>

enum { WIDTH = 5, HEIGHT = 4 };

static OSMesaContext bind(OSMesaContext context, void *buffer, GLenum type) {
    REQUIRE(OSMesaMakeCurrent(context, buffer, type, WIDTH, HEIGHT));
    return context;
}

static OSMesaContext open_rgba(void *buffer) {
    return bind(OSMesaCreateContext(OSMESA_RGBA, NULL), buffer, GL_UNSIGNED_BYTE);
}

static void paint_bottom_row(void) {
    glRectf(-1, -1, 1, -0.5);
    glFinish();
}

static int get(GLint name) {
    GLint value = -1;
    OSMesaGetIntegerv(name, &value);
    return value;
}

static double component(const void *buffer, GLenum type, int index) {
    if (type == GL_UNSIGNED_BYTE) return ((const GLubyte *)buffer)[index] / 255.0;
    return type == GL_FLOAT ? ((const float *)buffer)[index] : ((const GLushort *)buffer)[index] / 65535.0;
}

TEST(every_format_has_its_order_and_every_type_its_precision) {
    const float r = 0.1234, g = 0.3456, b = 0.5678, a = 0.789;
    const struct {
        GLenum format;
        int count;
        float order[4];
    } formats[] = {{OSMESA_RGBA, 4, {r, g, b, a}}, {OSMESA_BGRA, 4, {b, g, r, a}}, {OSMESA_ARGB, 4, {a, r, g, b}},
                   {OSMESA_RGB, 3, {r, g, b}},     {OSMESA_BGR, 3, {b, g, r}}};
    const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT};
    const double steps[] = {1 / 255.0, 1 / 65535.0, 1e-6};
    for (int f = 0; f < COUNT(formats); f++) {
        for (int t = 0; t < COUNT(types); t++) {
            describe("format 0x%x, type 0x%x", formats[f].format, types[t]);
            float buffer[WIDTH * HEIGHT * 4] = {0};
            OSMesaContext context = bind(OSMesaCreateContext(formats[f].format, NULL), buffer, types[t]);
            EXPECT_STATE(GL_RED_BITS, 8 << t);
            glColor4f(r, g, b, a);
            paint_bottom_row();
            for (int i = 0, count = formats[f].count; i < WIDTH * HEIGHT * count; i++)
                EXPECT_NEAR(component(buffer, types[t], i), i < WIDTH * count ? formats[f].order[i % count] : 0, steps[t]);
            OSMesaDestroyContext(context);
            /* A new context starts from what the buffer holds. */
            context = bind(OSMesaCreateContext(formats[f].format, NULL), buffer, types[t]);
            EXPECT_FLOAT_PIXEL(4, 0, r, g, b, formats[f].count == 4 ? a : 1, steps[t]);
            OSMesaDestroyContext(context);
        }
    }
}

TEST(packed_and_indexed_formats) {
    static GLushort words[WIDTH * HEIGHT] = {[WIDTH] = 0x1234};
    bind(OSMesaCreateContext(OSMESA_RGB_565, NULL), words, GL_UNSIGNED_SHORT_5_6_5);
    glColor3f(1, 21 / 63.0, 3 / 31.0);
    paint_bottom_row();
    EXPECT_INT(words[0], 31 << 11 | 21 << 5 | 3);
    EXPECT_INT(words[WIDTH], 0x1234);

    static GLubyte indices[WIDTH * HEIGHT] = {[WIDTH] = 9};
    bind(OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL), indices, GL_UNSIGNED_BYTE);
    glIndexi(200);
    paint_bottom_row();
    EXPECT_INT(indices[0], 200);
    EXPECT_INT(indices[WIDTH], 9);
}

TEST(rows_may_be_longer_and_run_down) {
    static uint32_t pixels[HEIGHT][WIDTH + 3];
    open_rgba(pixels);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, WIDTH + 3);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
    EXPECT(get(OSMESA_ROW_LENGTH) == WIDTH + 3 && get(OSMESA_Y_UP) == 0);
    paint_bottom_row();
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH + 3; x++) EXPECT_INT(pixels[y][x], y == HEIGHT - 1 && x < WIDTH ? 0xffffffff : 0);
}

TEST(an_extended_range_reaches_a_float_buffer) {
    for (int way = 0; way < 3; way++) {
        describe("way %d", way);
        float pixels[WIDTH * HEIGHT][4] = {0};
        OSMesaContext context = OSMesaCreateContextAttribs((int[]){OSMESA_EXTENDED_RANGE, way == 1, 0}, NULL);
        bind(context, pixels, GL_FLOAT);
        if (way == 2) OSMesaColorClamp(GL_FALSE);
        EXPECT_STATE(GL_MAX_RED_SGIS, way ? 65504 : 1);
        glColor3f(300, -2, 0.5);
        paint_bottom_row();
        EXPECT_NEAR(pixels[0][0], way ? 300 : 1, 1e-3);
        EXPECT_NEAR(pixels[0][1], way ? -2 : 0, 1e-5);
        OSMesaDestroyContext(context);
    }
}

TEST(the_buffers_can_be_fetched) {
    for (int bits = 16; bits <= 24; bits += 8) {
        static uint32_t pixels[WIDTH * HEIGHT];
        OSMesaContext context = bind(OSMesaCreateContextExt(OSMESA_RGBA, bits, 8, 16, NULL), pixels, GL_UNSIGNED_BYTE);
        EXPECT_STATE(GL_STENCIL_BITS, 8);
        EXPECT_STATE(GL_ACCUM_RED_BITS, 16);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        glRectf(-1, -1, 1, -0.5);
        GLint width, height, detail;
        void *start;
        EXPECT(OSMesaGetColorBuffer(context, &width, &height, &detail, &start));
        EXPECT(width == WIDTH && height == HEIGHT && detail == OSMESA_RGBA && start == pixels && pixels[0] == ~0u);
        REQUIRE(OSMesaGetDepthBuffer(context, &width, &height, &detail, &start));
        EXPECT_INT(detail, bits == 16 ? 2 : 4);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            double depth = bits == 16 ? ((GLushort *)start)[i] / 65535.0 : ((GLuint *)start)[i] / 4294967295.0;
            EXPECT_NEAR(depth, i < WIDTH ? 0.5 : 1, 1e-4);
        }
    }
}

TEST(a_context_moves_between_buffers_and_keeps_its_state) {
    static uint32_t first[WIDTH * HEIGHT], second[70 * 90];
    OSMesaContext context = open_rgba(first);
    EXPECT_STATE(GL_VIEWPORT, 0, 0, WIDTH, HEIGHT);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    EXPECT(OSMesaMakeCurrent(context, second, GL_UNSIGNED_BYTE, 70, 90));
    EXPECT(first[WIDTH * HEIGHT - 1] == ~0u && !second[0]);
    EXPECT(get(OSMESA_WIDTH) == 70 && get(OSMESA_HEIGHT) == 90 && get(OSMESA_TYPE) == GL_UNSIGNED_BYTE);
    glClear(GL_COLOR_BUFFER_BIT);
    EXPECT(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0) && !OSMesaGetCurrentContext());
    EXPECT_INT(second[70 * 90 - 1], ~0u);
}

TEST(contexts_share_objects_when_asked) {
    static uint32_t pixels[WIDTH * HEIGHT];
    OSMesaContext first = open_rgba(pixels);
    GLuint list = glGenLists(1);
    bind(OSMesaCreateContext(OSMESA_BGRA, first), pixels, GL_UNSIGNED_BYTE);
    OSMesaDestroyContext(first);
    EXPECT(glIsList(list));
    open_rgba(pixels);
    EXPECT(!glIsList(list));
}

TEST(bad_arguments_are_refused_and_change_nothing) {
    static uint32_t pixels[WIDTH * HEIGHT];
    OSMesaContext context = open_rgba(pixels), stale = OSMesaCreateContext(OSMESA_RGBA, NULL);
    OSMesaDestroyContext(stale), OSMesaDestroyContext(stale), OSMesaDestroyContext(NULL);
    EXPECT(!OSMesaMakeCurrent(stale, pixels, GL_UNSIGNED_BYTE, 1, 1));
    EXPECT(!OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    EXPECT(!OSMesaMakeCurrent(context, pixels, GL_INT, 1, 1));
    EXPECT(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 0, 1));
    EXPECT(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, get(OSMESA_MAX_WIDTH) + 1, 1));
    EXPECT(!OSMesaCreateContext(GL_LUMINANCE, NULL) && !OSMesaCreateContext(OSMESA_RGBA, stale));
    EXPECT(!OSMesaCreateContextExt(OSMESA_RGBA, -1, 0, 0, NULL));
    EXPECT(!OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 2, 0}, NULL));
    EXPECT(!OSMesaCreateContextAttribs((int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, 0}, NULL));
    EXPECT(!OSMesaCreateContextAttribs((int[]){OSMESA_WIDTH, 1, 0}, NULL));
    EXPECT(OSMesaGetCurrentContext() == context && get(OSMESA_WIDTH) == WIDTH);
    EXPECT(OSMesaGetProcAddress("glClear") == (OSMESAproc)glClear && !OSMesaGetProcAddress("glNoSuchFunction"));
}
