// Each quicker path of the renderer agrees with the general one that it stands in for.
#include "scene.h"

/* One draw in a random state, with one fragment for each sample, so that rounding does not add up. */
static void paint_one_layer(int seed, void (*adjust)(void), Picture *picture) {
    dice = seed;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    if (maybe(GL_LIGHTING, 3)) choose_lighting();
    for (int unit = 1; unit >= 0; unit--) choose_texture((Style){0}, unit);
    choose_rasterization((Style){0});
    choose_fragment_operations((Style){0});
    /* These would make much of one level. */
    glDisable(GL_ALPHA_TEST), glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE), glDisable(GL_COLOR_LOGIC_OP);
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_EQUAL, 0, 255), glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glStencilMask(255);
    if (adjust) adjust();
    draw_geometry((Style){0});
    glPopAttrib();
    read_picture(picture);
}

/* A 16-bit texture calls for floats, and modulating by white changes nothing else. */
static void force_floats(void) {
    glActiveTexture(GL_TEXTURE7);
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE16, 1, 1, 0, GL_LUMINANCE, GL_FLOAT, (GLfloat[]){1});
    glActiveTexture(GL_TEXTURE0);
}

static void check_precision(bool is_multisampled) {
    open_scenes(is_multisampled);
    int changed = 0;
    for (int seed = 1; seed <= scene_count(200); seed++) {
        describe("scene %d", seed);
        static Picture narrow, wide;
        paint_one_layer(seed, NULL, &narrow);
        paint_one_layer(seed, force_floats, &wide);
        EXPECT_INT(differences(&narrow, &wide, 1, 0), 0);
        changed += differences(&narrow, &wide, 0, 0);
    }
    /* Otherwise both pictures took one path. */
    EXPECT(changed > 0);
}

TEST(sixteen_bit_colours_agree_with_floats) { check_precision(false); }
TEST(sixteen_bit_colours_agree_with_floats_with_multisampling) { check_precision(true); }

static GLenum factors[2];

static void blend_commonly(void) {
    glEnable(GL_BLEND), glBlendEquation(GL_FUNC_ADD), glBlendFunc(factors[0], factors[1]);
    glColorMask(1, 1, 1, 1);
}

/* A mask calls for the general loop. */
static void blend_generally(void) { blend_commonly(), glColorMask(0, 1, 1, 1); }

TEST(the_common_blend_functions_agree_with_the_general_one) {
    static const GLenum common[][2] = {
        {GL_ONE, GL_ZERO}, {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}, {GL_SRC_ALPHA, GL_ONE},
        {GL_ONE, GL_ONE},  {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},       {GL_DST_COLOR, GL_ZERO},
    };
    open_scenes(false);
    for (int seed = 1; seed <= scene_count(60); seed++) {
        describe("scene %d", seed);
        static Picture quick, general;
        memcpy(factors, common[seed % COUNT(common)], sizeof factors);
        paint_one_layer(seed, blend_commonly, &quick);
        paint_one_layer(seed, blend_generally, &general);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++) general.color[y][x][0] = quick.color[y][x][0];
        EXPECT_INT(differences(&quick, &general, 0, 0), 0);
    }
}

static void paint_specks(int seed, bool one_by_one, Picture *picture) {
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    dice = seed;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    choose_rasterization((Style){0});
    glEnable(GL_DEPTH_TEST), glEnable(GL_STENCIL_TEST), glStencilOp(GL_KEEP, GL_INCR, GL_INCR);
    for (int speck = 0; speck < 400; speck++) {
        float x = real(-1.7, 1.7), y = real(-1.1, 1.1), reach = one_in(8) ? 0.3 : real(0.01, 0.08);
        glBegin(modes[seed % 3]);
        for (int corner = 0; corner <= seed % 3; corner++) {
            glColor4fv(reals(0, 1));
            const GLfloat *offset = reals(-reach, reach);
            glVertex3f(x + offset[0], y + offset[1], offset[2] - 2);
        }
        glEnd();
        if (one_by_one) glFinish();
    }
    glPopAttrib();
    read_picture(picture);
}

TEST(small_primitives_rasterized_together_equal_those_rasterized_alone) {
    open_scenes(false);
    for (int seed = 1; seed <= scene_count(30); seed++) {
        describe("scene %d", seed);
        static Picture together, alone;
        paint_specks(seed, false, &together);
        paint_specks(seed, true, &alone);
        EXPECT_INT(differences(&together, &alone, 0, 0), 0);
    }
}

static void fill(GLenum buffer, int left, float red) {
    glDrawBuffer(buffer);
    glColor3f(red, 0, 0);
    glRecti(left, 0, left + 10, 10);
}

static void expect_reds(GLenum buffer, float first, float second, float third) {
    glReadBuffer(buffer);
    for (int i = 0; i < 3; i++) EXPECT_FLOAT_PIXEL(10 * i + 5, 5, ((float[]){first, second, third})[i], 0, 0, 1, 0.01);
}

/* A swap lets the two buffers share their tiles until one of them is drawn on. */
TEST(the_buffers_stay_apart_after_a_swap) {
    Surface surface = OPEN_WINDOW(100, 100, GLX_DOUBLEBUFFER, True);
    glClearColor(0, 0, 0, 1);
    for (int front_first = 0; front_first < 2; front_first++) {
        glDrawBuffer(GL_FRONT_AND_BACK), glClear(GL_COLOR_BUFFER_BIT);
        fill(GL_BACK, 0, 0.2);
        glXSwapBuffers(surface.display, surface.drawable);
        glXSwapBuffers(surface.display, surface.drawable);
        if (front_first) fill(GL_FRONT, 10, 0.4), expect_reds(GL_BACK, 0.2, 0, 0);
        fill(GL_BACK, 20, 0.6);
        if (!front_first) expect_reds(GL_FRONT, 0.2, 0, 0), fill(GL_FRONT, 10, 0.4);
        expect_reds(GL_FRONT, 0.2, 0.4, 0);
        expect_reds(GL_BACK, 0.2, 0, 0.6);
    }
}
