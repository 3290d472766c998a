/* INGR_color_clamp. */
#include "paths.h"

TEST(the_bounds_start_at_0_and_1_and_stay_between_them) {
    OPEN_PBUFFER(4, 4);
    EXPECT(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_INGR_color_clamp "));
    for (GLenum name = GL_RED_MIN_CLAMP_INGR; name <= GL_ALPHA_MAX_CLAMP_INGR; name++) {
        GLint integer;
        GLfloat single;
        GLboolean boolean;
        describe("parameter %#x", name);
        EXPECT_STATE(name, name >= GL_RED_MAX_CLAMP_INGR);
        glPixelTransferi(name, 7);
        EXPECT_STATE(name, 1);
        glPixelTransferf(name, -.5);
        EXPECT_STATE(name, 0);
        glPixelTransferf(name, NAN);
        EXPECT_STATE(name, 0);
        glPixelTransferf(name, .75);
        glGetIntegerv(name, &integer), glGetFloatv(name, &single), glGetBooleanv(name, &boolean);
        EXPECT(integer == 1 && single == .75 && boolean);
    }
    glPixelTransferf(GL_ALPHA_MAX_CLAMP_INGR + 1, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

static void set_bounds(void) {
    transfer_four(GL_RED_MIN_CLAMP_INGR, FOUR(.1, .2, .3, .4));
    transfer_four(GL_RED_MAX_CLAMP_INGR, FOUR(.9, .8, .7, .6));
}

TEST(draws_reads_and_copies_are_clamped_but_textures_are_not) {
    OPEN_PBUFFER(4, 4);
    for (Path path = DRAW; path < PATHS; path++) {
        EXPECT_SENT(path, set_bounds, FOUR(0), ends_in_texture(path) ? FOUR(0) : FOUR(.1, .2, .3, .4));
        EXPECT_SENT(path, set_bounds, FOUR(1, 1, 1, 1), ends_in_texture(path) ? FOUR(1, 1, 1, 1) : FOUR(.9, .8, .7, .6));
        EXPECT_SENT(path, set_bounds, FOUR(.2, .4, .6, .5), FOUR(.2, .4, .6, .5));
    }
}

/* Bytes would otherwise be copied as they are. */
TEST(video_range_bytes) {
    OPEN_PBUFFER(4, 4);
    const GLubyte pixels[] = {0, 0, 0, 0, 128, 0, 0, 0, 255, 0, 0, 0}, expected[] = {16, 128, 235};
    for (int clamps_the_read = 0; clamps_the_read < 2; clamps_the_read++) {
        GLubyte result[12];
        for (int is_read = 0; is_read < 2; is_read++) {
            glPixelTransferf(GL_RED_MIN_CLAMP_INGR, is_read == clamps_the_read ? 16 / 255.f : 0);
            glPixelTransferf(GL_RED_MAX_CLAMP_INGR, is_read == clamps_the_read ? 235 / 255.f : 1);
            if (is_read) glReadPixels(0, 0, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, result);
            else glDrawPixels(3, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        }
        for (int x = 0; x < 3; x++) EXPECT_INT(result[4 * x], expected[x]);
    }
}

static void cross_the_red_bounds(void) {
    glPixelTransferf(GL_RED_MIN_CLAMP_INGR, .8), glPixelTransferf(GL_RED_MAX_CLAMP_INGR, .2);
}

TEST(the_maximum_wins_when_the_bounds_cross) {
    OPEN_PBUFFER(4, 4);
    for (Path path = DRAW; path <= COPY; path++)
        for (int i = 0; i < 3; i++) EXPECT_SENT(path, cross_the_red_bounds, FOUR(i / 2., 0, 0, 1), FOUR(.2, 0, 0, 1));
}

TEST(luminance_is_summed_and_then_takes_the_red_pair) {
    OPEN_PBUFFER(4, 4);
    GLfloat result[4];
    draw_color(0, 0, FOUR(0, .2, 0, 1)), draw_color(1, 0, FOUR(.4, .4, .4, 0));
    set_bounds();
    glReadPixels(0, 0, 2, 1, GL_LUMINANCE_ALPHA, GL_FLOAT, result);
    EXPECT_FOUR(result, FOUR(.2, .6, .9, .4), 1e-6);
}

TEST(added_components_are_clamped_too) {
    OPEN_PBUFFER(4, 4);
    glPushAttrib(GL_PIXEL_MODE_BIT), set_bounds();
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[]){128});
    glPopAttrib();
    EXPECT_PIXEL(0, 0, 128, 51, 77, 153);
}

TEST(clears_geometry_bitmaps_depth_and_stencil_are_not_clamped) {
    OPEN_PBUFFER(4, 4, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
    glPushAttrib(GL_PIXEL_MODE_BIT), set_bounds();
    glClearStencil(255), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glRecti(1, 0, 2, 1);
    glWindowPos2i(2, 0), glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){0x80});
    EXPECT_DEPTH(0, 0, 1);
    EXPECT_STENCIL(0, 0, 255);
    glPopAttrib();
    EXPECT_PIXEL(0, 0, 0, 0, 0, 0);
    EXPECT_RECT(1, 0, 2, 1, 255, 255, 255, 255);
}

TEST(the_bounds_are_pixel_mode_state_that_lists_hold) {
    Surface surface = OPEN_PBUFFER(4, 4);
    glNewList(1, GL_COMPILE), set_bounds(), glEndList();
    EXPECT_STATE(GL_BLUE_MIN_CLAMP_INGR, 0);
    glPushAttrib(GL_PIXEL_MODE_BIT), glPushAttrib(~GL_PIXEL_MODE_BIT), glCallList(1), glPopAttrib();
    EXPECT_STATE(GL_BLUE_MIN_CLAMP_INGR, .3);
    GLXContext other = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    glXCopyContext(surface.display, surface.context, other, GL_PIXEL_MODE_BIT);
    glPopAttrib();
    EXPECT_STATE(GL_BLUE_MIN_CLAMP_INGR, 0);
    glXMakeContextCurrent(surface.display, surface.drawable, surface.drawable, other);
    EXPECT_STATE(GL_ALPHA_MAX_CLAMP_INGR, .6);
}

TEST(copying_a_context_copies_the_bounds_with_the_other_pixel_modes_but_not_the_matrix) {
    Surface surface = OPEN_PBUFFER(4, 4);
    GLXContext copy = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    glPixelTransferf(GL_RED_MAX_CLAMP_INGR, .4), glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_SCALE, .2);
    load_color_matrix((const GLfloat[16]){0});
    glXCopyContext(surface.display, surface.context, copy, GL_PIXEL_MODE_BIT | GL_TRANSFORM_BIT);
    glXMakeCurrent(surface.display, surface.drawable, copy);
    draw_color(0, 0, FOUR(1, 1, 1, 1));
    glPixelTransferf(GL_RED_MAX_CLAMP_INGR, 1), glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_SCALE, 1);
    EXPECT_PIXEL(0, 0, 102, 51, 255, 255);
}

TEST(on_an_extended_config_the_bounds_follow_its_range) {
    FOR_EACH_RANGE(0) {
        for (int c = 0; c < 4; c++) {
            EXPECT_STATE(GL_RED_MIN_CLAMP_INGR + c, range->min);
            EXPECT_STATE(GL_RED_MAX_CLAMP_INGR + c, range->max);
        }
        glPixelTransferf(GL_RED_MIN_CLAMP_INGR, -1e9), glPixelTransferf(GL_GREEN_MAX_CLAMP_INGR, 1e9);
        EXPECT_STATE(GL_RED_MIN_CLAMP_INGR, range->min);
        EXPECT_STATE(GL_GREEN_MAX_CLAMP_INGR, range->max);
    }
}

static void set_wide_bounds_after_a_matrix(void) {
    load_color_matrix((GLfloat[]){-4, 0, 0, 0, 0, 8, 0, 0, 0, 0, 8, 0, 0, 0, 0, 1});
    glPixelTransferf(GL_RED_MIN_CLAMP_INGR, -.5), glPixelTransferf(GL_GREEN_MAX_CLAMP_INGR, 2.5);
}

TEST(the_matrix_the_clamps_and_the_range_combine) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        for (Path path = DRAW; path < PATHS; path++) {
            const GLfloat clamped[] = {-.5, 2.5, in_range(range, 6), 1};
            const GLfloat texel[] = {in_range(range, -2), 3, in_range(range, 6), 1};
            EXPECT_SENT(path, set_wide_bounds_after_a_matrix, FOUR(.5, .375, .75, 1), ends_in_texture(path) ? texel : clamped);
        }
    }
}

TEST(the_type_clamps_after_the_bounds) {
    OPEN_RANGE(RANGES[1]);
    GLubyte bytes[4];
    GLshort shorts[4];
    draw_color(0, 0, FOUR(0, 0, -1.25, 0));
    glPixelTransferf(GL_RED_MIN_CLAMP_INGR, 2), glPixelTransferf(GL_GREEN_MAX_CLAMP_INGR, -.5);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes), glReadPixels(0, 0, 1, 1, GL_RGBA, GL_SHORT, shorts);
    EXPECT(bytes[0] == 255 && bytes[1] == 0 && bytes[2] == 0);
    EXPECT(shorts[0] == 32767 && shorts[1] == -16384 && shorts[2] == -32768);
}
