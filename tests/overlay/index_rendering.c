/* Drawing in colour-index mode, by the sections of OpenGL 1.5 that each case names. */
#include "harness.h"

static void open_indexed(void) {
    OPEN_PBUFFER(16, 16, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT, GLX_RED_SIZE, 0, GLX_GREEN_SIZE, 0, GLX_BLUE_SIZE, 0,
                 GLX_ALPHA_SIZE, 0, GLX_DEPTH_SIZE, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

#define EXPECT_INDEX(x, y, index) EXPECT_NEAR(read_value(x, y, GL_COLOR_INDEX), index, 0)

static void fill(float index) { glIndexf(index), glRecti(0, 0, 16, 16); }

TEST(the_mode_and_its_limits) {
    open_indexed();
    EXPECT_STATE(GL_INDEX_MODE, 1), EXPECT_STATE(GL_RGBA_MODE, 0), EXPECT_STATE(GL_INDEX_BITS, 8);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &(float){0}), EXPECT_ERROR(GL_NO_ERROR);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &(int){0}), EXPECT_ERROR(GL_INVALID_OPERATION);
    glAccum(GL_LOAD, 1), EXPECT_ERROR(GL_INVALID_OPERATION);
}

/* 2.14.6 and 4.2.3 */
TEST(an_index_is_masked_to_the_buffer) {
    open_indexed();
    fill(256 + 77), EXPECT_INDEX(3, 3, 77);
    glClearIndex(512 + 9), glClear(GL_COLOR_BUFFER_BIT), EXPECT_INDEX(3, 3, 9);
}

/* 3.5.1 */
TEST(indices_are_interpolated) {
    open_indexed();
    glBegin(GL_QUADS);
    glIndexi(100), glVertex2i(0, 0), glVertex2i(0, 16), glIndexi(132), glVertex2i(16, 16), glVertex2i(16, 0);
    glEnd();
    EXPECT_INDEX(0, 5, 101), EXPECT_INDEX(15, 5, 131);
}

/* 4.1.10 and 4.2.2 */
TEST(the_write_mask_and_logic_op) {
    open_indexed();
    fill(0xaa), glIndexMask(0x0f), fill(0x55), EXPECT_INDEX(3, 3, 0xa5);
    glClearIndex(0xff), glClear(GL_COLOR_BUFFER_BIT), EXPECT_INDEX(3, 3, 0xaf);
    glIndexMask(~0), glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP), fill(0x11), EXPECT_INDEX(3, 3, 0x11);
    glEnable(GL_INDEX_LOGIC_OP), fill(0x33), EXPECT_INDEX(3, 3, 0x22);
}

/* 3.8, 4.1.4 and 4.1.8 */
TEST(what_belongs_to_rgba_has_no_effect) {
    open_indexed();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &(int){0});
    glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_NEVER, 0), glEnable(GL_BLEND), glBlendFunc(GL_ZERO, GL_ONE);
    glColorMask(0, 0, 0, 0), fill(42), EXPECT_INDEX(3, 3, 42);
}

/* 2.14.5 */
TEST(lighting_runs_from_ambient_through_diffuse_to_specular) {
    open_indexed();
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (float[]){10, 110, 210});
    glLightfv(GL_LIGHT0, GL_SPECULAR, (float[]){0, 0, 0, 1});
    glNormal3f(0.8, 0, 0.6), fill(0), EXPECT_INDEX(3, 3, 70);
    /* s is 0.3, so 10 + 0.6 * 0.7 * 100 + 0.3 * 200. */
    glLightfv(GL_LIGHT0, GL_SPECULAR, (float[]){1, 0, 0, 1}), fill(0), EXPECT_INDEX(3, 3, 112);
    glNormal3f(0, 0, -1), fill(0), EXPECT_INDEX(3, 3, 10);
}

/* 3.10 */
TEST(fog_adds_a_part_of_its_index) {
    open_indexed();
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_INDEX, 40);
    glTranslatef(0, 0, -0.25), fill(100), EXPECT_INDEX(3, 3, 110);
}

/* 3.2 */
TEST(coverage_replaces_the_low_bits) {
    open_indexed();
    glEnable(GL_POLYGON_SMOOTH), glIndexi(0x50), glRectf(-20, -20, 4.5, 60);
    EXPECT_INDEX(2, 8, 0x5f), EXPECT_INDEX(6, 8, 0);
    EXPECT_NEAR(read_value(4, 8, GL_COLOR_INDEX), 0x57 + 0.5, 1.5);
    glEnable(GL_LINE_SMOOTH), glIndexi(0x20), glBegin(GL_LINES), glVertex2f(10, -4), glVertex2f(10, 20), glEnd();
    EXPECT_NEAR(read_value(10, 8, GL_COLOR_INDEX), 0x27 + 0.5, 1.5);
}

/* 3.6.5 and 4.3 */
TEST(pixels_are_shifted_offset_and_mapped) {
    open_indexed();
    glRasterPos2i(0, 0), glPixelTransferi(GL_INDEX_SHIFT, 1), glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &(GLubyte){3});
    glPixelTransferi(GL_INDEX_SHIFT, 0), glPixelTransferi(GL_INDEX_OFFSET, 0), EXPECT_INDEX(0, 0, 7);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 4, (GLuint[]){10, 20, 30, 40}), glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glRasterPos2i(5, 5), glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE), EXPECT_INDEX(5, 5, 40);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, (float[]){0.2, 1}), EXPECT_PIXEL(0, 0, 255, 0, 0, 0), EXPECT_PIXEL(5, 5, 51, 0, 0, 0);
}

TEST(points_lines_and_bitmaps_take_the_index) {
    open_indexed();
    glIndexi(200), glBegin(GL_POINTS), glVertex2f(1.5, 1.5), glEnd();
    glIndexi(201), glBegin(GL_LINES), glVertex2f(0, 3.5), glVertex2f(16, 3.5), glEnd();
    glIndexi(202), glRasterPos2i(8, 8), glIndexi(0), glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[4]){0x80});
    EXPECT_INDEX(1, 1, 200), EXPECT_INDEX(7, 3, 201), EXPECT_INDEX(8, 8, 202);
    EXPECT_STATE(GL_CURRENT_RASTER_INDEX, 202);
}
