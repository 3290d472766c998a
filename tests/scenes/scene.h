/* Random scenes: a few draws, each with its own state. A seed gives the same calls on any implementation. */
#include "harness.h"

enum { WIDTH = 160, HEIGHT = 100, MOST_VERTICES = 15000 };

typedef struct {
    GLubyte color[HEIGHT][WIDTH][4], stencil[HEIGHT][WIDTH];
    GLfloat depth[HEIGHT][WIDTH];
} Picture;

typedef struct {
    int draws;
    /* Only what the specification fixes to within rounding, and nothing that makes much of a small difference. */
    bool is_portable;
    bool finishes_each_draw;
} Style;

static uint64_t dice;

static inline int between(int low, int high) { return random_int(&dice, low, high); }
static inline float real(float low, float high) { return random_float(&dice, low, high); }
static inline bool one_in(int count) { return between(1, count) == 1; }
static inline bool maybe(GLenum capability, int count) { return one_in(count) && (glEnable(capability), true); }
#define ONE_OF(...) ((const GLenum[]){__VA_ARGS__})[between(0, COUNT(((GLenum[]){__VA_ARGS__})) - 1)]

/* They last until the next call. */
static inline const GLfloat *reals(float low, float high) {
    static GLfloat values[4];
    for (int i = 0; i < 4; i++) values[i] = real(low, high);
    return values;
}

static inline const GLubyte *noise(void) {
    static GLubyte bytes[48 * 48 * 4];
    for (int i = 0; i < COUNT(bytes); i++) bytes[i] = between(0, 255);
    return bytes;
}

static inline void choose_lighting(void) {
    maybe(GL_COLOR_MATERIAL, 2);
    maybe(GL_NORMALIZE, 2);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, one_in(2));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, one_in(2));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, ONE_OF(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    glMaterialfv(GL_BACK, GL_DIFFUSE, reals(0, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, reals(0, 1));
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, real(1, 20));
    for (GLenum light = GL_LIGHT0; light < GL_LIGHT3; light++) {
        if (!maybe(light, 2)) continue;
        glLightfv(light, GL_DIFFUSE, reals(0, 1));
        glLightfv(light, GL_POSITION, (GLfloat[]){real(-4, 4), real(-4, 4), real(-4, 4), one_in(2)});
        glLightf(light, GL_LINEAR_ATTENUATION, real(0, 0.2));
        glLightf(light, GL_SPOT_CUTOFF, one_in(3) ? 80 : 180);
    }
}

static inline void choose_texture(Style style, int unit) {
    glActiveTexture(GL_TEXTURE0 + unit);
    if (!maybe(GL_TEXTURE_2D, 2 + 2 * unit)) return;
    int size = style.is_portable ? 4 : 32;
    glBindTexture(GL_TEXTURE_2D, unit + 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, !style.is_portable);
    glTexImage2D(GL_TEXTURE_2D, 0, ONE_OF(GL_RGBA8, GL_RGB8), size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    GLenum filter = ONE_OF(GL_NEAREST, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, style.is_portable ? GL_LINEAR : filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
        ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, ONE_OF(GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, reals(0, 1));
    if (maybe(GL_TEXTURE_GEN_T, 3))
        glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, ONE_OF(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_NORMAL_MAP));
}

static inline void choose_rasterization(Style style) {
    glShadeModel(one_in(4) ? GL_FLAT : GL_SMOOTH);
    glFrontFace(ONE_OF(GL_CW, GL_CCW));
    maybe(GL_CULL_FACE, 4);
    if (maybe(GL_CLIP_PLANE1, 5))
        glClipPlane(GL_CLIP_PLANE1, (GLdouble[]){real(-1, 1), real(-1, 1), real(-0.2, 0.2), 1});
    if (maybe(GL_POLYGON_STIPPLE, 8)) glPolygonStipple(noise());
    if (one_in(8)) glViewport(between(-30, 30), 7, 150, 80);
    if (one_in(8)) glDepthRange(0.9, real(0, 0.5));
    if (style.is_portable) return;
    if (maybe(GL_POLYGON_OFFSET_FILL, 6)) glPolygonOffset(real(-2, 2), 1);
    glPointSize(real(0.5, 9));
    glLineWidth(real(0.5, 5));
    if (maybe(GL_LINE_STIPPLE, 3)) glLineStipple(2, between(0, 0xffff));
    if (one_in(5)) glPolygonMode(GL_BACK, ONE_OF(GL_POINT, GL_LINE));
    maybe(GL_POINT_SMOOTH, 3), maybe(GL_LINE_SMOOTH, 3), maybe(GL_POLYGON_SMOOTH, 8);
    maybe(GL_SAMPLE_ALPHA_TO_COVERAGE, 6);
    if (one_in(6)) glDisable(GL_MULTISAMPLE);
}

static inline GLenum any_factor(void) {
    return ONE_OF(GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_SRC_ALPHA, GL_DST_ALPHA,
                  GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR);
}

static inline void choose_fragment_operations(Style style) {
    /* Mesa does not pop this switch. */
    if (!maybe(GL_COLOR_SUM, 5)) glDisable(GL_COLOR_SUM);
    if (maybe(GL_FOG, 4)) {
        glFogi(GL_FOG_MODE, ONE_OF(GL_LINEAR, GL_EXP, GL_EXP2));
        glFogf(GL_FOG_DENSITY, 0.2), glFogf(GL_FOG_END, 9), glFogfv(GL_FOG_COLOR, reals(0, 1));
        /* Mesa does not clamp the colour sum before fog. */
        if (style.is_portable) glDisable(GL_COLOR_SUM), glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
    }
    if (maybe(GL_SCISSOR_TEST, 6)) glScissor(between(0, 70), 13, 85, 70);
    if (maybe(GL_ALPHA_TEST, 4)) glAlphaFunc(ONE_OF(GL_LESS, GL_GEQUAL), 0.45);
    if (maybe(GL_STENCIL_TEST, 4)) {
        glStencilFunc(between(GL_LESS, GL_ALWAYS), 1, 3);
        glStencilOp(GL_INCR, ONE_OF(GL_KEEP, GL_INVERT, GL_REPLACE), GL_DECR_WRAP);
    }
    if (maybe(GL_DEPTH_TEST, 2)) glDepthFunc(ONE_OF(GL_LESS, GL_LEQUAL, GL_LESS, GL_GREATER, GL_ALWAYS));
    glDepthMask(!one_in(4));
    if (maybe(GL_BLEND, 3)) {
        GLenum source = any_factor();
        one_in(3) ? glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA) : glBlendFunc(source, any_factor());
        glBlendEquation(ONE_OF(GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_REVERSE_SUBTRACT, GL_MAX));
        glBlendColor(0.2, 0.4, 0.6, 0.8);
    }
    if (!style.is_portable && maybe(GL_COLOR_LOGIC_OP, 10)) glLogicOp(between(GL_CLEAR, GL_SET));
    int mask = one_in(6) ? between(0, 15) : 15;
    glColorMask(mask & 1, mask & 2, mask & 4, mask & 8);
}

/* Vertices wander, in large steps or small, through the view volume and out of it. */
static inline void draw_geometry(Style style) {
    static struct { GLfloat coords[2], color[4], normal[3], position[3]; } vertices[MOST_VERTICES];
    GLenum mode = style.is_portable ? between(GL_TRIANGLES, GL_TRIANGLE_FAN) : between(GL_POINTS, GL_POLYGON);
    bool is_dense = !style.is_portable && mode != GL_TRIANGLE_FAN && mode != GL_POLYGON && one_in(12);
    int count = is_dense ? MOST_VERTICES : between(6, 24);
    float step = is_dense ? 0.2 : 4, place[3] = {0, 0, -4};
    for (int i = 0; i < count; i++) {
        for (int c = 0; c < 3; c++) {
            place[c] += real(-step, step) + ((c == 2 ? -4 : 0) - place[c]) * (is_dense ? 0.002 : 0.9);
            vertices[i].position[c] = place[c], vertices[i].normal[c] = real(-0.8, 0.8);
        }
        /* Mesa takes the fog's distance at the vertices, which is wrong for a triangle that passes the eye. */
        if (style.is_portable) vertices[i].position[2] = -fabsf(place[2]);
        memcpy(vertices[i].color, reals(0, 1), sizeof vertices[i].color);
        memcpy(vertices[i].coords, reals(-0.5, 1.5), sizeof vertices[i].coords);
    }
    glSecondaryColor3fv(reals(0, 0.5));
    glMultiTexCoord2fv(GL_TEXTURE1, reals(0, 1));
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, vertices);
    int way = between(0, 2);
    if (way == 2) glNewList(1, GL_COMPILE);
    if (way == 0) glDrawArrays(mode, 0, count);
    else {
        glBegin(mode);
        for (int i = 0; i < count; i++) glArrayElement(i);
        glEnd();
    }
    if (way == 2) glEndList(), glCallList(1);
}

static inline void draw_something(Style style) {
    int kind = between(0, style.is_portable ? 9 : 14);
    glColor4fv(reals(0, 1));
    glSecondaryColor3f(0, 0, 0);
    glWindowPos3fv((GLfloat[]){between(-20, 140), between(-20, 80), real(0, 1)});
    if (kind == 10) glBitmap(96, 90, 0, 0, 0, 0, noise());
    else if (kind == 11) glDrawPixels(48, 48, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    else if (kind == 12) glCopyPixels(30, 20, 70, 50, GL_COLOR);
    else if (kind == 13) glClear(ONE_OF(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT));
    else draw_geometry(style);
}

static inline void open_scenes(bool is_multisampled) {
    OPEN_PBUFFER(WIDTH, HEIGHT, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, GLX_SAMPLES, is_multisampled ? 4 : 0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.8, 0.8, -0.5, 0.5, 1, 7);
    glMatrixMode(GL_MODELVIEW);
    glClearColor(0.2, 0.4, 0.6, 0.8);
}

static inline void read_picture(Picture *picture) {
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, picture->color);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, picture->stencil);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, picture->depth);
}

static inline void paint(Style style, int seed, Picture *picture) {
    dice = seed;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (int draw = 0; draw < style.draws; draw++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glLoadIdentity();
        glRotatef(real(0, 360), 0, style.is_portable ? 0 : 0.2, 1);
        if (maybe(GL_LIGHTING, 3)) choose_lighting();
        for (int unit = 1; unit >= 0; unit--) choose_texture(style, unit);
        choose_rasterization(style);
        choose_fragment_operations(style);
        draw_something(style);
        glPopAttrib();
        if (style.finishes_each_draw) glFinish();
    }
    read_picture(picture);
}

/* How many pixels differ by more than some levels of colour, or by more than some depth, or in their stencil. */
static inline int differences(const Picture *a, const Picture *b, int levels, double depth) {
    int count = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            bool differs = a->stencil[y][x] != b->stencil[y][x] || fabs(a->depth[y][x] - b->depth[y][x]) > depth;
            for (int c = 0; c < 4; c++) differs |= abs(a->color[y][x][c] - b->color[y][x][c]) > levels;
            count += differs;
        }
    }
    return count;
}

/* TEST_SCENES asks for a longer search. */
static inline int scene_count(int usual) { return getenv("TEST_SCENES") ? atoi(getenv("TEST_SCENES")) : usual; }
