/* NaN, infinite and huge values. A loop over a huge range would run into the test's time limit. */
#include "survival.h"

#include <float.h>
#include <limits.h>

static const float FLOATS[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e30f, 1e10f, -3e9f, 70000, 1e-42f, 0};
static const int INTS[] = {INT_MIN, INT_MIN + 1, -1, 1 << 30, INT_MAX - 1, INT_MAX};
static GLubyte image[16 * 16 * 4];

static void save_state(void) {
    glPushAttrib(GL_ALL_ATTRIB_BITS), glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glMatrixMode(GL_MODELVIEW), glPushMatrix();
}

static void restore_state(void) {
    glFinish();
    /* An internal error is reported as a lack of memory. */
    EXPECT(glGetError() != GL_OUT_OF_MEMORY);
    glMatrixMode(GL_TEXTURE), glLoadIdentity(), glMatrixMode(GL_MODELVIEW), glPopMatrix();
    glPopClientAttrib(), glPopAttrib();
}

/* Every kind of primitive, with `value` as the component `place` of every other vertex. */
static void draw_with(float value, int place) {
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glBegin(mode);
        for (int i = 0; i < 4; i++) {
            float vertex[] = {10 + i / 2 * 40, 10 + (i + 1) / 2 % 2 * 40, 0, 1, i, i / 2, 0, 1, 1, 1, 1, 1, 0, 0, 1};
            if (i % 2 && place >= 0) vertex[place] = value;
            glNormal3fv(vertex + 12), glColor4fv(vertex + 8), glTexCoord4fv(vertex + 4), glVertex4fv(vertex);
        }
        glEnd();
    }
}

static void enable_texture(void) {
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glEnable(GL_TEXTURE_2D);
}

static void enable_features(int set) {
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER};
    enable_texture(), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[set]);
    if (set == 1) glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_FOG), glEnable(GL_DEPTH_TEST);
    if (set == 2) glEnable(GL_LINE_SMOOTH), glEnable(GL_POINT_SMOOTH), glEnable(GL_POLYGON_SMOOTH);
    if (set == 3) glEnable(GL_LINE_STIPPLE), glEnable(GL_CLIP_PLANE0), glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

TEST(in_vertices) {
    open_usual_window();
    for (int i = 0; i < COUNT(FLOATS) * 4; i++) {
        describe("%g, feature set %d", FLOATS[i / 4], i % 4);
        save_state(), enable_features(i % 4);
        for (int place = 0; place < 15; place++) draw_with(FLOATS[i / 4], place);
        restore_state();
    }
    expect_drawing_works();
}

TEST(in_matrices) {
    open_usual_window();
    for (int i = 0; i < COUNT(FLOATS) * 16; i++) {
        describe("%g at %d", FLOATS[i / 16], i % 16);
        float matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
        matrix[i % 16] = FLOATS[i / 16];
        save_state(), enable_features(i % 3);
        glMultMatrixf(matrix), draw_with(0, -1), glLoadIdentity();
        glMatrixMode(GL_TEXTURE), glLoadMatrixf(matrix), draw_with(0, -1);
        restore_state();
    }
    expect_drawing_works();
}

static void draw_images(void) {
    glDrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glDrawPixels(16, 16, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, image);
    glCopyPixels(0, 0, 16, 16, GL_COLOR), glCopyPixels(0, 0, 16, 16, GL_DEPTH);
    glBitmap(16, 16, 0, 0, 0, 0, image);
}

TEST(in_sizes_zooms_and_positions) {
    open_usual_window();
    memset(image, 0xff, sizeof image);
    for (int i = 0; i < COUNT(FLOATS) * 4; i++) {
        float value = FLOATS[i / 4];
        describe("%g, feature set %d", value, i % 4);
        save_state(), enable_features(i % 4);
        glPointSize(value), glLineWidth(value), glDepthRange(value, -value), glFogf(GL_FOG_DENSITY, value);
        glPolygonOffset(value, value), glEnable(GL_POLYGON_OFFSET_FILL);
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){value, value, 0});
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, value), glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, value);
        draw_with(0, -1);
        glWindowPos2i(20, 20), glPixelZoom(value, 1), draw_images(), glPixelZoom(-value, value), draw_images();
        glPixelZoom(1, 1), glBitmap(16, 16, value, value, value, value, image), draw_images();
        glWindowPos3f(value, -value, value), draw_images();
        glClearColor(value, value, value, value), glClearDepth(value), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        restore_state();
    }
    expect_drawing_works();
}

TEST(in_rectangles) {
    open_usual_window();
    for (int i = 0; i < COUNT(INTS) * COUNT(INTS); i++) {
        int a = INTS[i / COUNT(INTS)], b = INTS[i % COUNT(INTS)];
        describe("%d and %d", a, b);
        save_state(), enable_texture();
        glReadPixels(a, b, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glCopyPixels(a, b, 16, 16, GL_COLOR), glCopyPixels(0, 0, a, b, GL_COLOR), glCopyPixels(a, a, b, b, GL_STENCIL);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, a, b, 16, 16), glCopyTexSubImage2D(GL_TEXTURE_2D, 0, a, a, 0, 0, b, b);
        glTexSubImage2D(GL_TEXTURE_2D, 0, a, b, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glBlitFramebuffer(a, a, b, b, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_LINEAR);
        glBlitFramebuffer(0, 0, 16, 16, a, b, b, a, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glViewport(a, a, b, b), draw_with(0, -1), glViewport(0, 0, a, b), draw_with(0, -1), glViewport(0, 0, SIDE, SIDE);
        glEnable(GL_SCISSOR_TEST), glScissor(a, a, b, b), glClear(GL_COLOR_BUFFER_BIT), draw_with(0, -1);
        restore_state();
    }
    expect_drawing_works();
}

TEST(in_ranges_of_names) {
    open_usual_window();
    GLuint first = glGenLists(INT_MAX), second = glGenLists(INT_MAX);
    EXPECT(first && second && glIsList(second + (INT_MAX - 1)) && !glGenLists(INT_MAX));
    glDeleteLists(UINT_MAX - 5, INT_MAX), glDeleteLists(first, INT_MAX);
    EXPECT(!glIsList(first) && glIsList(second));
    expect_drawing_works();
}
