// glBlitFramebuffer.
#include "framebuffers.h"
#include <limits.h>

/* Blits go from a 4x4 image, with red 60 x and green 60 y, to a surface of blue. */
static void open_with_source(GLenum format) {
    OPEN_FOR_TEXTURES(GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
    clear_to(0, 0, 255, 255);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, format, 4, 0);
    for (int i = 0; i < 16; i++) {
        glColor3ub(i % 4 * 60, i / 4 * 60, 0);
        glRecti(i % 4, i / 4, i % 4 + 1, i / 4 + 1);
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
}

#define BLIT(...) (glBlitFramebuffer(__VA_ARGS__), glBindFramebuffer(GL_READ_FRAMEBUFFER, 0))

TEST(nearest_mirrors_and_stretches) {
    open_with_source(GL_RGBA8);
    BLIT(0, 0, 4, 4, 12, 2, 0, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    for (int x = 0; x < 12; x++) EXPECT_PIXEL(x, 3, (3 - x / 3) * 60, 180, 0, 255);
    EXPECT_RECT(0, 4, 16, 12, 0, 0, 255, 255);
}

TEST(linear_clamps_to_the_edge) {
    const GLenum formats[] = {GL_RGBA8, GL_RGB16};
    for (int i = 0; i < COUNT(formats); i++) {
        open_with_source(formats[i]);
        BLIT(0, 0, 4, 4, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_LINEAR);
        const int ramp[] = {0, 15, 45, 75, 105, 135, 165, 180};
        for (int x = 0; x < 8; x++) EXPECT_PIXEL(x, 7 - x, ramp[x], ramp[7 - x], 0, 255);
    }
}

TEST(only_the_scissor_and_the_source_limit_it) {
    open_with_source(GL_RGBA8);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 3, 16, 16);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    BLIT(-2, -2, 14, 14, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    EXPECT_RECT(0, 0, 16, 3, 0, 0, 255, 255);
    EXPECT_RECT(6, 0, 10, 16, 0, 0, 255, 255);
    EXPECT_PIXEL(5, 3, 180, 60, 0, 255);
}

TEST(extreme_corners_are_exact) {
    open_with_source(GL_RGBA8);
    glBlitFramebuffer(INT_MIN, INT_MIN, INT_MAX, INT_MAX, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    BLIT(0, 0, 4, 4, INT_MIN, 0, INT_MAX, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    EXPECT_RECT(0, 0, 16, 1, 120, 120, 0, 255);
    EXPECT_RECT(0, 1, 16, 15, 0, 0, 255, 255);
}

TEST(depth_and_stencil_go_only_when_asked_and_present) {
    open_with_source(GL_RGBA8);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    new_framebuffer();
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 4, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glClearDepth(0.25);
    glClearStencil(9);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_DEPTH_BUFFER_BIT, GL_LINEAR));
    EXPECT_REFUSED(GL_INVALID_VALUE, glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_ACCUM_BUFFER_BIT, GL_NEAREST));
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, 8, 8, GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT, GL_NEAREST);
    BLIT(0, 0, 4, 4, 8, 8, 12, 12, GL_STENCIL_BUFFER_BIT, GL_NEAREST);
    EXPECT_DEPTH(7, 7, 0.25);
    EXPECT_DEPTH(8, 8, 1);
    EXPECT_STENCIL(7, 7, 0);
    EXPECT_STENCIL(8, 8, 9);
    EXPECT_RECT(0, 0, 16, 16, 0, 0, 255, 255);
}

TEST(samples_are_resolved_but_not_stretched) {
    OPEN_FOR_TEXTURES();
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 16, 4);
    clear_to(0, 0, 0, 0);
    glColor4ub(200, 200, 200, 200);
    glRectf(0, 0, 4.5, 16);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glBlitFramebuffer(0, 0, 8, 8, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST));
    BLIT(0, 0, 16, 16, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    EXPECT_RECT(3, 0, 1, 16, 200, 200, 200, 200);
    EXPECT_RECT(4, 0, 1, 16, 100, 100, 100, 100);
}

TEST(a_blit_to_the_front_buffer_is_shown) {
    Surface surface = OPEN_WINDOW(16, 16, GLX_DOUBLEBUFFER, True);
    clear_to(255, 0, 0, 255);
    glDrawBuffer(GL_FRONT);
    glBlitFramebuffer(0, 0, 16, 16, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glFinish();
    EXPECT_SHOWN(surface.drawable, 5, 5, 0xff0000);
}

TEST(a_large_picture_is_flipped_doubled_and_scrolled) {
    enum { SIDE = 300 };
    static GLuint source[SIDE][SIDE], result[2 * SIDE][2 * SIDE];
    uint64_t seed = 1;
    for (int i = 0; i < SIDE * SIDE; i++) source[i / SIDE][i % SIDE] = random_int(&seed, 0, 0xffffff);
    OPEN_PBUFFER(2 * SIDE, 2 * SIDE);
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, source);
    new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    BLIT(0, SIDE, SIDE, 0, 0, 0, 2 * SIDE, 2 * SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    BLIT(0, 0, 2 * SIDE, 2 * SIDE, 0, 2, 2 * SIDE, 2 * SIDE + 2, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glReadPixels(0, 0, 2 * SIDE, 2 * SIDE, GL_RGBA, GL_UNSIGNED_BYTE, result);
    int wrong = 0;
    for (int y = 2; y < 2 * SIDE; y++) {
        for (int x = 0; x < 2 * SIDE; x++) wrong += result[y][x] != source[SIDE - y / 2][x / 2];
    }
    EXPECT_INT(wrong, 0);
}
