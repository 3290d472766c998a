/* SGIS_color_range: queries, the colours that state holds, and the pixel commands. */
#include "paths.h"

#define EXPECT_STORED(r, g, b, a) EXPECT_FLOAT_PIXEL(0, 0, r, g, b, a, range->step)

TEST(an_ordinary_config_reports_the_unit_range) {
    OPEN_PBUFFER(4, 4);
    EXPECT(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_SGIS_color_range "));
    EXPECT_STATE(GL_EXTENDED_RANGE_SGIS, GL_FALSE);
    for (int bound = 0; bound < 8; bound++) EXPECT_STATE(GL_MIN_RED_SGIS + bound, bound % 2);
    glClearColor(-1, 2, .5, 9);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 0, 1, .5, 1);
}

TEST(each_query_type_reports_the_range) {
    FOR_EACH_RANGE(0) {
        EXPECT_STATE(GL_EXTENDED_RANGE_SGIS, GL_TRUE);
        EXPECT_STATE(GL_RED_BITS, range->max > 16 ? 32 : 16);
        for (int bound = 0; bound < 8; bound++) {
            GLfloat expected = bound % 2 ? range->max : range->min, single;
            GLint integer;
            GLboolean boolean;
            GLenum name = GL_MIN_RED_SGIS + bound;
            glGetFloatv(name, &single), glGetIntegerv(name, &integer), glGetBooleanv(name, &boolean);
            EXPECT_STATE(name, expected);
            EXPECT(single == expected && integer == lround(expected) && boolean);
        }
    }
}

TEST(colours_in_state_are_clamped_to_the_range) {
    const GLfloat given[] = {-1e6, 1e6, -.5, 3};
    FOR_EACH_RANGE(0, GLX_ACCUM_RED_SIZE, 1) {
        const GLfloat kept[] = {range->min, range->max, -.5, in_range(range, 3)};
        const GLenum names[] = {GL_COLOR_CLEAR_VALUE, GL_ACCUM_CLEAR_VALUE, GL_FOG_COLOR, GL_BLEND_COLOR};
        GLfloat actual[4];
        glNewList(1, GL_COMPILE);
        glClearColor(given[0], given[1], given[2], given[3]), glClearAccum(given[0], given[1], given[2], given[3]);
        glFogfv(GL_FOG_COLOR, given), glBlendColor(given[0], given[1], given[2], given[3]);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, given);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, given);
        glAlphaFunc(GL_LESS, -1e6);
        glEndList();
        glCallList(1), glPushAttrib(GL_ALL_ATTRIB_BITS), glClearColor(0, 0, 0, 0), glFogfv(GL_FOG_COLOR, FOUR(0));
        glPopAttrib();
        for (int i = 0; i < COUNT(names); i++) glGetFloatv(names[i], actual), EXPECT_FOUR(actual, kept, 0);
        glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, actual), EXPECT_FOUR(actual, kept, 0);
        glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, actual), EXPECT_FOUR(actual, kept, 0);
        EXPECT_STATE(GL_ALPHA_TEST_REF, range->min);
    }
}

TEST(an_integer_query_of_a_colour_saturates_at_1) {
    OPEN_RANGE(RANGES[1]);
    GLint color[4];
    glClearColor(3, -1.5, 1, 0), glGetIntegerv(GL_COLOR_CLEAR_VALUE, color);
    EXPECT(color[0] == INT32_MAX && color[1] == INT32_MIN && color[2] == INT32_MAX && color[3] == 0);
}

TEST(copying_a_context_keeps_the_range) {
    Surface surface = OPEN_RANGE(RANGES[1]);
    GLXContext other = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    glClearColor(3, -1.25, 1, 0);
    glXCopyContext(surface.display, surface.context, other, GL_ALL_ATTRIB_BITS);
    glXMakeContextCurrent(surface.display, surface.drawable, surface.drawable, other);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 3, -1.25, 1, 0);
    EXPECT_STATE(GL_RED_MAX_CLAMP_INGR, 4);
}

TEST(fixed_point_values_are_evenly_spaced_from_min_to_max) {
    uint64_t seed = 115;
    FOR_EACH_RANGE(0) {
        for (int i = 0; i < 50; i++) {
            GLfloat value = random_float(&seed, range->min, range->max), stored;
            draw_color(0, 0, FOUR(value));
            glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &stored);
            double k = (stored - (double)range->min) / range->step;
            EXPECT_NEAR(stored, value, range->step * .51);
            if (range->max <= 16) EXPECT_NEAR(k, round(k), .01);
        }
    }
}

static void change_nothing(void) {}

TEST(every_pixel_command_keeps_the_range_and_clamps_to_it) {
    FOR_EACH_RANGE(0)
    EXPECT_ON_EVERY_PATH(change_nothing, FOUR(-1e6, 1e6, -.75, 3), FOUR(range->min, range->max, -.75, in_range(range, 3)));
}

static void scale_far_out(void) { glPixelTransferf(GL_RED_SCALE, -1e9), glPixelTransferf(GL_GREEN_SCALE, 1e9); }

TEST(the_result_of_the_transfer_is_clamped_to_the_range) {
    FOR_EACH_RANGE(0) EXPECT_ON_EVERY_PATH(scale_far_out, FOUR(.5, .5, 0, 1), FOUR(range->min, range->max, 0, 1));
}

TEST(nan_and_infinities_end_within_the_range) {
    FOR_EACH_RANGE(0)
    EXPECT_ON_EVERY_PATH(change_nothing, FOUR(NAN, INFINITY, -INFINITY, 1), FOUR(range->min, range->max, range->min, 1));
}

TEST(missing_components_are_0_and_1_and_integers_keep_their_scale) {
    FOR_EACH_RANGE(0) {
        glDrawPixels(1, 1, GL_GREEN, GL_FLOAT, FOUR(-.5));
        EXPECT_STORED(0, -.5, 0, 1);
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255, 51, 255});
        EXPECT_STORED(0, 1, .2, 1);
        glDrawPixels(1, 1, GL_RGB, GL_SHORT, (GLshort[]){-32768, 32767, 32767});
        EXPECT_STORED(-1, 1, 1, 1);
    }
}

TEST(reads_clamp_to_what_the_type_holds) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        GLubyte unsigned_bytes[4];
        GLbyte bytes[4];
        GLushort packed;
        GLfloat luminance;
        draw_color(0, 0, FOUR(-1.25, 3, -.25, .6));
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, unsigned_bytes);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_BYTE, bytes);
        glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &packed);
        glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_FLOAT, &luminance);
        EXPECT(!memcmp(unsigned_bytes, (GLubyte[]){0, 255, 0, 153}, 4));
        EXPECT(!memcmp(bytes, (GLbyte[]){-128, 127, -32, 76}, 4));
        EXPECT_INT(packed, 0x07e0);
        EXPECT_NEAR(luminance, 1.5, 2 * range->step);
    }
}

TEST(textures_keep_the_range_in_every_internal_format) {
    const GLenum formats[] = {3, GL_R3_G3_B2, GL_RGBA4, GL_RGBA8, GL_LUMINANCE8, GL_INTENSITY4, GL_COMPRESSED_RGB};
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        for (int i = 0; i < COUNT(formats); i++) {
            GLfloat red[2];
            GLubyte bytes[4];
            glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 2, 1, 0, GL_RED, GL_FLOAT, FOUR(-1.25, 3.5));
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, red);
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, bytes);
            EXPECT_NEAR(red[0], -1.25, range->step), EXPECT_NEAR(red[1], 3.5, range->step);
            EXPECT(bytes[0] == 0 && bytes[1] == 255);
        }
    }
}

static const GLfloat WIDE_ENTRIES[] = {-.75, .25, .5, 1e6};

static void use_maps(void) {
    for (int c = 0; c < 4; c++) glPixelMapfv(GL_PIXEL_MAP_R_TO_R + c, 4, WIDE_ENTRIES);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
}

static void use_table(void) {
    glColorTable(GL_COLOR_TABLE, GL_INTENSITY8, 4, GL_LUMINANCE, GL_FLOAT, WIDE_ENTRIES), glEnable(GL_COLOR_TABLE);
}

TEST(maps_and_tables_are_indexed_by_the_unit_interval_and_hold_the_range) {
    FOR_EACH_RANGE(0) {
        EXPECT_ON_EVERY_PATH(use_maps, FOUR(-.9, .3, .6, 3), FOUR(-.75, .25, .5, range->max));
        EXPECT_ON_EVERY_PATH(use_table, FOUR(-.9, .3, .6, 3), FOUR(-.75, .25, .5, range->max));
    }
}

/* In [-1.5, 4] with 256 entries, the index is 255 / 5.5 times the clamped component. */
TEST(the_histogram_divides_by_the_range_and_minmax_sees_the_original) {
    OPEN_RANGE(RANGES[1]);
    GLuint counts[256];
    GLfloat extremes[2];
    glHistogram(GL_HISTOGRAM, 256, GL_LUMINANCE, GL_FALSE), glEnable(GL_HISTOGRAM), glEnable(GL_MINMAX);
    glDrawPixels(4, 1, GL_LUMINANCE, GL_FLOAT, FOUR(-1, .5, 1, 3));
    glDisable(GL_HISTOGRAM), glDisable(GL_MINMAX);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_LUMINANCE, GL_UNSIGNED_INT, counts);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes);
    EXPECT(counts[0] == 1 && counts[23] == 1 && counts[46] == 2);
    EXPECT(extremes[0] == -1 && extremes[1] == 3);
    EXPECT_FLOAT_PIXEL(3, 0, 3, 3, 3, 1, RANGES[1].step);
}
