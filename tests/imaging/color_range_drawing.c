/* SGIS_color_range: from a vertex to the screen. */
#include "paths.h"

/* A few roundings, of values that blending may have multiplied. */
#define EXPECT_DRAWN(r, g, b, a) EXPECT_FLOAT_PIXEL(3, 4, r, g, b, a, 4 * range->step)

static void fill(const GLfloat color[4]) { glColor4fv(color), glRecti(0, 0, 8, 8); }

static void clear_to(const GLfloat color[4]) {
    glClearColor(color[0], color[1], color[2], color[3]), glClear(GL_COLOR_BUFFER_BIT);
}

static void use_texel(const GLfloat color[4]) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, color), glEnable(GL_TEXTURE_2D);
}

TEST(vertex_colours_are_clamped_to_the_range) {
    FOR_EACH_RANGE(0) {
        fill(FOUR(-1e6, 1e6, -.5, 3));
        EXPECT_DRAWN(range->min, range->max, -.5, in_range(range, 3));
        glColor3f(-.25, 0, 2), glRecti(0, 0, 8, 8);
        EXPECT_DRAWN(-.25, 0, in_range(range, 2), 1);
        glColor4ub(0, 255, 51, 255), glRecti(0, 0, 8, 8);
        EXPECT_DRAWN(0, 1, .2, 1);
        glColor3b(-128, 127, -26), glRecti(0, 0, 8, 8);
        EXPECT_DRAWN(-1, 1, -.2, 1);
        fill(FOUR(NAN, INFINITY, -INFINITY, 1));
        EXPECT_DRAWN(range->min, range->max, range->min, 1);
    }
}

TEST(points_lines_bitmaps_and_gradients_keep_it) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        glColor3f(-1, 2, 3), glBegin(GL_POINTS), glVertex2f(3.5, 4.5), glEnd();
        EXPECT_DRAWN(-1, 2, 3, 1);
        glColor3f(2, -1, 3), glBegin(GL_LINES), glVertex2f(0, 4.5), glVertex2f(8, 4.5), glEnd();
        EXPECT_DRAWN(2, -1, 3, 1);
        glColor3f(3, 2, -1), glRasterPos2i(3, 4), glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){0x80});
        EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 3, 2, -1, 1);
        EXPECT_DRAWN(3, 2, -1, 1);
        glBegin(GL_QUADS);
        glColor3f(-1, 4, 0), glVertex2i(0, 8), glVertex2i(0, 0), glColor3f(0, 0, 0), glVertex2i(8, 0), glVertex2i(8, 8);
        glEnd();
        EXPECT_DRAWN(-4.5 / 8, 4 * 4.5 / 8, 0, 1);
    }
}

TEST(lighting_and_the_colour_sum_clamp_to_the_range) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FOUR(0));
        glLightfv(GL_LIGHT0, GL_DIFFUSE, FOUR(5, -2, 1e9, 1)), glMaterialfv(GL_FRONT, GL_DIFFUSE, FOUR(.5, .5, .5, 2));
        glRecti(0, 0, 8, 8);
        EXPECT_DRAWN(2.5, -1, range->max, 2);
        glDisable(GL_LIGHTING), glEnable(GL_COLOR_SUM), glSecondaryColor3f(1.5, -1, 1e9);
        fill(FOUR(1.5, .25, 1, 1));
        EXPECT_DRAWN(3, -.75, range->max, 1);
    }
}

TEST(texture_functions_take_unclamped_operands) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        use_texel(FOUR(2, -.5, range->max, 1));
        fill(FOUR(1.5, 2, 2, 1));
        EXPECT_DRAWN(3, -1, range->max, 1);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD), fill(FOUR(1.5, -.5, 2, 1));
        EXPECT_DRAWN(3.5, -1, range->max, 1);
        /* Cf (1 - Ct) + Cc Ct, where 1 - 4 stops at min. */
        use_texel(FOUR(2, -.5, 4, 1));
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FOUR(2, -1, 0, 0)), fill(FOUR(.5, 1, .25, 1));
        EXPECT_DRAWN(3.5, 2, .25 * in_range(range, -3), 1);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE), glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, GL_ONE_MINUS_SRC_COLOR), fill(FOUR(0, 0, 0, 1));
        EXPECT_DRAWN(-1, 1.5, in_range(range, -3), 1);
    }
}

TEST(filtering_borders_and_mipmaps_keep_it) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        GLfloat mean;
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE), glEnable(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 2, 0, GL_LUMINANCE, GL_FLOAT, FOUR(-1, 4, 2, 3));
        glGetTexImage(GL_TEXTURE_2D, 1, GL_LUMINANCE, GL_FLOAT, &mean);
        EXPECT_NEAR(mean, 2, range->step);
        glTexCoord2f(.5, .25), fill(FOUR(1, 1, 1, 1));
        EXPECT_DRAWN(1.5, 1.5, 1.5, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FOUR(-1.25, 0, 0, 1));
        glTexCoord2f(5, .25), fill(FOUR(1, 1, 1, 1));
        EXPECT_DRAWN(-1.25, -1.25, -1.25, 1);
    }
}

TEST(a_matrix_on_upload_then_texture_scale_bias_and_table) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        load_color_matrix((GLfloat[]){0, 4, 0, 0, -2, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
        use_texel(FOUR(.5, .75, .25, 1)), reset_color_matrix();
        glTexParameterfv(GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_SCALE_SGIX, FOUR(60000, 1, 3, 1));
        glTexParameterfv(GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_BIAS_SGIX, FOUR(0, -.25, -.125, 0));
        fill(FOUR(1, 1, 1, 1));
        EXPECT_DRAWN(range->max, -1.25, .625, 1);
        glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_LUMINANCE, 4, GL_LUMINANCE, GL_FLOAT, FOUR(3, 0, -1, 2));
        glEnable(GL_TEXTURE_COLOR_TABLE_SGI), fill(FOUR(1, 1, 1, 1));
        EXPECT_DRAWN(2, 3, -1, 1);
    }
}

TEST(fog_mixes_across_it) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogfv(GL_FOG_COLOR, FOUR(4, -1.5, 0, 0));
        glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), glFogCoordf(.25), fill(FOUR(2, -.5, 4, 3));
        EXPECT_DRAWN(2.5, -.75, 3, 3);
    }
}

TEST(the_alpha_test_compares_beyond_the_unit_interval) {
    const struct {
        GLfloat reference, alpha;
        bool passes;
    } rows[] = {{2, 3, true}, {3, 2, false}, {2, 2, false}, {-1, -.5, true}, {-.5, -1, false}, {1e6, 1e7, false}};
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        glEnable(GL_ALPHA_TEST);
        for (int i = 0; i < COUNT(rows); i++) {
            clear_to(FOUR(0)), glAlphaFunc(GL_GREATER, rows[i].reference), fill(FOUR(1, 0, 0, rows[i].alpha));
            EXPECT_DRAWN(rows[i].passes, 0, 0, rows[i].passes * rows[i].alpha);
        }
    }
}

TEST(sums_saturate_at_max_and_differences_go_below_0) {
    const Range *range = &RANGES[1];
    OPEN_RANGE(*range);
    clear_to(FOUR(0)), glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE);
    for (int pass = 0; pass < 3; pass++) fill(FOUR(1.5, 1, -.25, -1));
    EXPECT_DRAWN(4, 3, -.75, -1.5);
    clear_to(FOUR(.25, .25, .25, .25)), glBlendEquation(GL_FUNC_REVERSE_SUBTRACT), fill(FOUR(1, 0, 1, 0));
    EXPECT_DRAWN(-.75, .25, -.75, .25);
    EXPECT_PIXEL(3, 4, 0, 64, 0, 64);
}

TEST(blend_factors_are_not_cut_but_one_minus_stops_at_min) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE) {
        glEnable(GL_BLEND);
        clear_to(FOUR(2, -.5, 1, 1)), glBlendFunc(GL_DST_COLOR, GL_ZERO), fill(FOUR(1.5, 2, -1, 2));
        EXPECT_DRAWN(3, -1, -1, 2);
        clear_to(FOUR(.25, .25, .25, .25)), glBlendFunc(GL_ZERO, GL_ONE_MINUS_SRC_COLOR), fill(FOUR(2, -1, 4, 1));
        EXPECT_DRAWN(-.25, .5, .25 * in_range(range, -3), 0);
        glBlendColor(3, -1, 2, 1), glBlendFunc(GL_CONSTANT_COLOR, GL_ZERO), fill(FOUR(1, 1, -.5, 1));
        EXPECT_DRAWN(3, -1, -1, 1);
        glBlendEquation(GL_MIN), fill(FOUR(2, 0, -1.25, 3));
        EXPECT_DRAWN(2, -1, -1.25, 1);
    }
}

/* Inverting k gives 65535 - k, which stands for min + max - the value. */
TEST(logic_ops_work_on_the_stored_bits) {
    FOR_EACH_RANGE(0) {
        glEnable(GL_COLOR_LOGIC_OP), clear_to(FOUR(-.75, .25, .5, 1));
        glLogicOp(GL_XOR), fill(FOUR(.5, -.5, .25, 0)), fill(FOUR(.5, -.5, .25, 0));
        EXPECT_DRAWN(-.75, .25, .5, 1);
        double sum = range->min + range->max;
        glLogicOp(GL_INVERT), fill(FOUR(0));
        if (range->max <= 16) EXPECT_DRAWN(sum + .75, sum - .25, sum - .5, sum - 1);
        fill(FOUR(0));
        EXPECT_DRAWN(-.75, .25, .5, 1);
    }
}

/* Inverted, a float 0 is a NaN and 1e-9 is -4e9. */
TEST(bits_that_are_no_colour_read_within_the_range_and_can_be_undone) {
    const Range *range = &RANGES[3];
    OPEN_RANGE(*range);
    clear_to(FOUR(0, 1e-9, -1e-9, 0)), glEnable(GL_COLOR_LOGIC_OP), glLogicOp(GL_INVERT), fill(FOUR(0));
    EXPECT_DRAWN(range->min, range->min, range->max, range->min);
    fill(FOUR(0));
    EXPECT_DRAWN(0, 0, 0, 0);
}

TEST(multisampling_averages_in_the_range_and_clamps_alpha_only_for_the_mask) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE, GLX_SAMPLE_BUFFERS, 1) {
        clear_to(FOUR(4, -1, 0, 1)), glColor4f(2, -.5, -1, 3), glRectf(0, 0, 3.5, 8);
        EXPECT_DRAWN(3, -.75, -.5, 2);
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE), fill(FOUR(2, 0, 0, 3));
        EXPECT_DRAWN(2, 0, 0, 3);
        fill(FOUR(0, 2, 0, -1));
        EXPECT_DRAWN(2, 0, 0, 3);
        glEnable(GL_SAMPLE_ALPHA_TO_ONE), fill(FOUR(0, 0, 2, 3));
        EXPECT_DRAWN(0, 0, 2, 1);
    }
}

TEST(accumulation_holds_the_range_and_returns_clamped_to_it) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE, GLX_ACCUM_RED_SIZE, 1) {
        glClearAccum(3, -1.25, 0, 1), glClear(GL_ACCUM_BUFFER_BIT), glAccum(GL_RETURN, 1);
        EXPECT_DRAWN(3, -1.25, 0, 1);
        clear_to(FOUR(3, -1, 2, 1)), glAccum(GL_LOAD, .5), glAccum(GL_ACCUM, .5), glAccum(GL_ADD, .5);
        glAccum(GL_MULT, .5), glAccum(GL_RETURN, 2);
        EXPECT_FLOAT_PIXEL(3, 4, 3.5, -.5, 2.5, 1.5, 8 * range->step);
        glAccum(GL_RETURN, 1e9);
        EXPECT_DRAWN(range->max, range->min, range->max, range->max);
    }
}

TEST(aux_buffers_and_framebuffer_objects_hold_it) {
    FOR_EACH_RANGE(FIRST_WIDE_RANGE, GLX_AUX_BUFFERS, 1) {
        GLfloat texel[4];
        GLuint framebuffer;
        glDrawBuffer(GL_AUX0), glReadBuffer(GL_AUX0), fill(FOUR(3, -1, 2, 1));
        EXPECT_DRAWN(3, -1, 2, 1);
        glBindTexture(GL_TEXTURE_2D, 1), use_texel(FOUR(0)), glDisable(GL_TEXTURE_2D);
        glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
        fill(FOUR(-1, 3, 2, 1));
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texel);
        EXPECT_FOUR(texel, FOUR(-1, 3, 2, 1), range->step);
    }
}

TEST(a_window_shows_the_unit_interval_and_keeps_the_rest) {
    for (const Range *range = RANGES; range < RANGES + COUNT(RANGES); range++) {
        Surface surface = OPEN_WINDOW(8, 8, RANGE_ATTRIBUTES(*range));
        fill(FOUR(3, -.5, .2, 1)), glFinish();
        EXPECT_SHOWN(surface.drawable, 3, 3, 0xff0033);
        EXPECT_DRAWN(in_range(range, 3), -.5, .2, 1);
    }
}

TEST(a_pixmap_does_likewise) {
    const Range *range = &RANGES[1];
    Surface surface = OPEN_RANGE(*range, GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT | GLX_PIXMAP_BIT);
    Display *display = surface.display;
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, surface.config);
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, visual->depth);
    GLXPixmap drawable = glXCreatePixmap(display, surface.config, pixmap, NULL);
    REQUIRE(glXMakeContextCurrent(display, drawable, drawable, surface.context));
    fill(FOUR(3, -.5, .2, 1)), glXWaitGL();
    XImage *image = XGetImage(display, pixmap, 3, 3, 1, 1, AllPlanes, ZPixmap);
    EXPECT_INT(XGetPixel(image, 0, 0) & 0xffffff, 0xff0033);
    EXPECT_DRAWN(3, -.5, .2, 1);
    XDestroyImage(image), XFree(visual);
}
