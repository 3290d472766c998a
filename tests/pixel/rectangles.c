/* DrawPixels, ReadPixels and CopyPixels: storage modes, zoom, clipping, and each kind of pixel. */
// variants: plain plain+AFTERGLOW_SIMD=sse2+AFTERGLOW_THREADS=7
#include "harness.h"

#define OPEN_INDEX_WINDOW()                                                                                            \
    OPEN_WINDOW(8, 8, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT, GLX_RED_SIZE, 0, GLX_GREEN_SIZE, 0, GLX_BLUE_SIZE, 0,      \
                GLX_ALPHA_SIZE, 0, GLX_BUFFER_SIZE, 8)

static const GLubyte QUARTERS[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 0, 255};

static void draw_quarters(void) { glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, QUARTERS); }

/* Sets random modes. Returns the offset of the first pixel, and the distance between rows. */
static int random_modes(uint64_t *seed, bool pack, int width, int pixel_bytes, int *stride) {
    int length = width + random_int(seed, 0, 3), alignment = 1 << random_int(seed, 0, 3);
    int pixels = random_int(seed, 0, length - width), rows = random_int(seed, 0, 2);
    glPixelStorei(pack ? GL_PACK_ROW_LENGTH : GL_UNPACK_ROW_LENGTH, length == width ? 0 : length);
    glPixelStoref(pack ? GL_PACK_ALIGNMENT : GL_UNPACK_ALIGNMENT, alignment);
    glPixelStorei(pack ? GL_PACK_SKIP_PIXELS : GL_UNPACK_SKIP_PIXELS, pixels);
    glPixelStorei(pack ? GL_PACK_SKIP_ROWS : GL_UNPACK_SKIP_ROWS, rows);
    glPixelStorei(pack ? GL_PACK_SKIP_IMAGES : GL_UNPACK_SKIP_IMAGES, rows);
    *stride = (length * pixel_bytes + alignment - 1) / alignment * alignment;
    return rows * *stride + pixels * pixel_bytes;
}

TEST(what_is_drawn_reads_back_under_any_modes_directly_or_from_a_list) {
    enum { SIDE = 330, BYTES = (SIDE + 8) * (SIDE + 8) * 4 };
    static GLubyte source[BYTES], result[BYTES], expected[BYTES];
    const struct {
        GLenum format, type;
        int bytes;
    } layouts[] = {
        {GL_RGBA, GL_UNSIGNED_BYTE, 4},           {GL_BGR, GL_UNSIGNED_BYTE, 3},
        {GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 4}, {GL_GREEN, GL_UNSIGNED_BYTE, 1},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 2},     {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 2},
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 1},      {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, 1},
        {GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, 2}, {GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 4},
    };
    uint64_t seed = 3;
    OPEN_PBUFFER(SIDE, SIDE, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_ALWAYS);
    for (int i = 0; i < BYTES; i++) source[i] = random_int(&seed, 0, 255);
    for (int round = 0; round < 4 * COUNT(layouts); round++) {
        GLenum format = layouts[round / 4].format, type = layouts[round / 4].type;
        int least = round % 2 ? 300 : 1, width = random_int(&seed, least, least + 20), from_stride, to_stride;
        int height = random_int(&seed, least, least + 20), x = random_int(&seed, 0, 9), y = random_int(&seed, 0, 9);
        int bytes = layouts[round / 4].bytes, from = random_modes(&seed, false, width, bytes, &from_stride);
        int to = random_modes(&seed, true, width, bytes, &to_stride), swaps = random_int(&seed, 0, 1);
        describe("round %d", round);
        glPixelStorei(GL_UNPACK_SWAP_BYTES, swaps), glPixelStorei(GL_PACK_SWAP_BYTES, swaps), glWindowPos2i(x, y);
        if (round & 2) glNewList(1, GL_COMPILE);
        glDrawPixels(width, height, format, type, source);
        if (round & 2) glEndList(), glPixelStorei(GL_UNPACK_SWAP_BYTES, !swaps), glPixelStorei(GL_UNPACK_SKIP_ROWS, 5), glCallList(1);
        memset(result, 7, BYTES), memset(expected, 7, BYTES);
        for (int row = 0; row < height; row++)
            memcpy(expected + to + row * to_stride, source + from + row * from_stride, width * bytes);
        glReadPixels(x, y, width, height, format, type, result);
        EXPECT(!memcmp(result, expected, BYTES));
    }
}

TEST(zoom_stretches_shrinks_and_mirrors) {
    OPEN_PBUFFER(8, 8);
    glClear(GL_COLOR_BUFFER_BIT), glWindowPos2i(7, 1), glPixelZoom(-3, 2), draw_quarters();
    EXPECT_STATE(GL_ZOOM_X, -3);
    EXPECT_RECT(4, 1, 3, 2, 255, 0, 0, 255), EXPECT_RECT(1, 1, 3, 2, 0, 255, 0, 255);
    EXPECT_RECT(4, 3, 3, 2, 0, 0, 255, 255), EXPECT_RECT(1, 3, 3, 2, 255, 255, 0, 255);
    EXPECT_RECT(7, 0, 1, 8, 0, 0, 0, 0), EXPECT_RECT(0, 0, 1, 8, 0, 0, 0, 0), EXPECT_RECT(0, 5, 8, 3, 0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT), glWindowPos2f(2.25, 2.25), glPixelZoom(.5, .5), draw_quarters();
    EXPECT_PIXEL(2, 2, 255, 0, 0, 255), EXPECT_RECT(3, 0, 5, 8, 0, 0, 0, 0);
}

TEST(a_large_image_may_hang_over_every_edge) {
    enum { SIDE = 200 };
    static GLubyte image[SIDE][SIDE][3];
    OPEN_PBUFFER(8, 8);
    for (int i = 0; i < SIDE * SIDE; i++) image[i / SIDE][i % SIDE][0] = i % SIDE, image[i / SIDE][i % SIDE][1] = i / SIDE;
    glWindowPos2i(-300, 50), glPixelZoom(3, -1), glDrawPixels(SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, image);
    for (int i = 0; i < 8; i++) {
        GLubyte pixel[4];
        glReadPixels(i, i, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        EXPECT_INT(pixel[0], 100 + i / 3), EXPECT_INT(pixel[1], 49 - i);
    }
}

TEST(a_read_leaves_alone_what_is_outside_the_framebuffer) {
    OPEN_PBUFFER(2, 2);
    draw_quarters();
    for (int x = -1; x <= 1; x += 2) {
        GLubyte result[2][4] = {{9, 9}, {9, 9}};
        glReadPixels(x, x, 2, 2, GL_RED, GL_UNSIGNED_BYTE, result);
        EXPECT(result[x < 0][x < 0] == 255 && result[x > 0][x > 0] == 9 && result[0][1] == 9 && result[1][0] == 9);
    }
}

TEST(rows_that_overlap_in_memory_are_written_in_order) {
    OPEN_PBUFFER(2, 2);
    GLubyte result[12];
    draw_quarters(), glPixelStorei(GL_PACK_ROW_LENGTH, 1), glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, result);
    EXPECT(!memcmp(result, QUARTERS, 4) && !memcmp(result + 4, QUARTERS + 8, 8));
}

TEST(a_copy_may_overlap_its_source_and_is_blended) {
    OPEN_PBUFFER(8, 8);
    glClear(GL_COLOR_BUFFER_BIT), draw_quarters(), glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE);
    glWindowPos2i(1, 0), glCopyPixels(0, 0, 2, 2, GL_COLOR);
    EXPECT_PIXEL(1, 0, 255, 255, 0, 255), EXPECT_PIXEL(2, 0, 0, 255, 0, 255), EXPECT_PIXEL(2, 1, 255, 255, 0, 255);
}

TEST(depths_are_scaled_biased_clamped_and_tested_with_the_raster_colour) {
    OPEN_PBUFFER(8, 8, GLX_DEPTH_SIZE, 24);
    glClearDepth(.5), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT), glEnable(GL_DEPTH_TEST);
    glColor3f(0, 1, 0), glWindowPos2i(0, 0), glPixelTransferf(GL_DEPTH_SCALE, 2), glPixelTransferf(GL_DEPTH_BIAS, -.25);
    glDrawPixels(3, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (GLfloat[]){0, .3, .5});
    glWindowPos2i(1, 1), glCopyPixels(1, 0, 1, 1, GL_DEPTH);
    EXPECT_DEPTH(2, 0, .75);
    glPixelTransferf(GL_DEPTH_SCALE, 1), glPixelTransferf(GL_DEPTH_BIAS, 0);
    EXPECT_DEPTH(0, 0, 0), EXPECT_DEPTH(1, 0, .35), EXPECT_DEPTH(2, 0, .5), EXPECT_DEPTH(1, 1, .45);
    EXPECT_RECT(0, 0, 2, 1, 0, 255, 0, 255), EXPECT_PIXEL(2, 0, 0, 0, 0, 0);
}

TEST(stencil_indices_are_shifted_offset_mapped_and_masked) {
    OPEN_PBUFFER(8, 8, GLX_STENCIL_SIZE, 8);
    GLbyte masked;
    GLubyte bits = 0x0f;
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_INDEX_SHIFT, -1), glPixelTransferi(GL_INDEX_OFFSET, -2);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_SHORT, (GLshort[]){15, 2});
    glPixelMapusv(GL_PIXEL_MAP_S_TO_S, 2, (GLushort[]){0x123, 40}), glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glWindowPos2i(0, 1), glCopyPixels(0, 0, 2, 1, GL_STENCIL);
    glPopAttrib();
    EXPECT_STENCIL(0, 0, 5), EXPECT_STENCIL(1, 0, 255), EXPECT_STENCIL(0, 1, 0x23), EXPECT_STENCIL(1, 1, 40);
    glReadPixels(1, 0, 1, 1, GL_STENCIL_INDEX, GL_BYTE, &masked), EXPECT_INT(masked, 127);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3), glReadPixels(0, 1, 2, 1, GL_STENCIL_INDEX, GL_BITMAP, &bits), EXPECT_INT(bits, 0x17);
}

TEST(indices_become_colours_through_the_maps_and_skip_scale_and_bias) {
    OPEN_PBUFFER(8, 8);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, (GLfloat[]){0, .2, .4, 7});
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_A, 2, (GLuint[]){UINT32_MAX, 0});
    glPixelTransferf(GL_RED_SCALE, 0), glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(3, 1, GL_COLOR_INDEX, GL_FLOAT, (GLfloat[]){0, 4.75, -2});
    glWindowPos2i(0, 1), glDrawPixels(2, 1, GL_COLOR_INDEX, GL_BITMAP, (GLubyte[]){0x40});
    glPixelTransferf(GL_RED_SCALE, 1);
    EXPECT_PIXEL(0, 0, 51, 0, 0, 0), EXPECT_PIXEL(1, 0, 102, 0, 0, 255), EXPECT_PIXEL(2, 0, 255, 0, 0, 0);
    EXPECT_PIXEL(0, 1, 51, 0, 0, 0), EXPECT_PIXEL(1, 1, 102, 0, 0, 255);
}

TEST(an_index_buffer_takes_indices_and_gives_indices_or_colours) {
    OPEN_INDEX_WINDOW();
    GLubyte indices[4];
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, (GLushort[]){0x1002, 3});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_I, 2, (GLfloat[]){20, 31}), glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glWindowPos2i(2, 0), glCopyPixels(0, 0, 2, 1, GL_COLOR), glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
    glReadPixels(0, 0, 4, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    EXPECT(!memcmp(indices, (GLubyte[]){2, 3, 20, 31}, 4));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, (GLfloat[]){.2, 1});
    EXPECT_PIXEL(0, 0, 0, 51, 0, 0), EXPECT_PIXEL(1, 0, 0, 255, 0, 0);
    draw_quarters(), EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(an_invalid_raster_position_draws_nothing) {
    OPEN_PBUFFER(8, 8);
    glClear(GL_COLOR_BUFFER_BIT), glRasterPos2i(-1, 0), draw_quarters();
    EXPECT_RECT(0, 0, 8, 8, 0, 0, 0, 0);
}

TEST(wild_numbers_do_no_harm) {
    const GLfloat floats[] = {0, NAN, INFINITY, -INFINITY, 1e30, -1e30, 1e-30};
    const GLint integers[] = {INT32_MIN, -1, 0, INT32_MAX};
    GLubyte result[16];
    OPEN_PBUFFER(8, 8, GLX_STENCIL_SIZE, 8);
    for (int i = 0; i < COUNT(floats) * COUNT(floats); i++) {
        GLfloat a = floats[i / COUNT(floats)], b = floats[i % COUNT(floats)];
        GLint x = integers[i % 4], y = integers[i / 4 % 4];
        glWindowPos2f(b, 1), glPixelZoom(a, b), glPixelTransferf(GL_RED_SCALE, a), draw_quarters();
        glWindowPos2f(1, 1), glCopyPixels(x, y, INT32_MAX, INT32_MAX, GL_COLOR);
        glReadPixels(x, y, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, result), glBitmap(8, 2, a, b, b, a, QUARTERS);
        glPixelTransferi(GL_INDEX_SHIFT, x), glPixelTransferi(GL_INDEX_OFFSET, y), glWindowPos2f(1, 1);
        glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_FLOAT, (GLfloat[]){a, b});
    }
    glWindowPos2i(0, 0), glPixelZoom(1, 1), glPixelTransferf(GL_RED_SCALE, 1), draw_quarters();
    EXPECT_PIXEL(1, 1, 255, 255, 0, 255);
}

TEST(bad_arguments_get_their_errors) {
    OPEN_PBUFFER(8, 8);
    const struct {
        GLsizei width;
        GLenum format, type, error;
    } rows[] = {
        {-1, GL_RGBA, GL_FLOAT, GL_INVALID_VALUE},
        {1, GL_INTENSITY, GL_FLOAT, GL_INVALID_ENUM},
        {1, GL_RGBA, GL_DOUBLE, GL_INVALID_ENUM},
        {1, GL_RGBA, GL_BITMAP, GL_INVALID_ENUM},
        {1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT, GL_INVALID_ENUM},
        {1, GL_BGR, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
        {1, GL_RGB, GL_UNSIGNED_INT_8_8_8_8, GL_INVALID_OPERATION},
        {1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
    };
    GLubyte memory[16] = {0};
    for (int i = 0; i < COUNT(rows); i++) {
        describe("row %d", i);
        glDrawPixels(rows[i].width, 1, rows[i].format, rows[i].type, memory), EXPECT_ERROR(rows[i].error);
        glReadPixels(0, 0, rows[i].width, 1, rows[i].format, rows[i].type, memory), EXPECT_ERROR(rows[i].error);
    }
    glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_FLOAT, memory), EXPECT_ERROR(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_RGBA), EXPECT_ERROR(GL_INVALID_ENUM);
    glPixelStorei(GL_PACK_ALIGNMENT, 3), EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, -1), EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelStorei(GL_ZOOM_X, 1), EXPECT_ERROR(GL_INVALID_ENUM);
    glPixelTransferf(GL_ZOOM_X, 1), EXPECT_ERROR(GL_INVALID_ENUM);

    GLuint framebuffer, color;
    glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    draw_quarters(), EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION);
    glGenRenderbuffers(1, &color), glBindRenderbuffer(GL_RENDERBUFFER, color), glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA, 1, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_FLOAT, memory), EXPECT_ERROR(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, memory), EXPECT_ERROR(GL_INVALID_OPERATION);
    glAccum(GL_LOAD, 1), EXPECT_ERROR(GL_INVALID_OPERATION);
}
