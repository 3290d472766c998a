// What must not change a picture (appendix A): when the work is done, and the state of other stages.
#include "scene.h"

/* The renderer puts shading off, and skips it for what a later opaque draw covers. */
static void check_order(bool is_multisampled) {
    open_scenes(is_multisampled);
    for (int seed = 1; seed <= scene_count(30); seed++) {
        describe("scene %d", seed);
        static Picture queued, finished;
        paint((Style){.draws = 16}, seed, &queued);
        paint((Style){.draws = 16, .finishes_each_draw = true}, seed, &finished);
        EXPECT_INT(differences(&queued, &finished, 0, 0), 0);
    }
}

TEST(queued_draws_equal_draws_that_are_finished_one_by_one) { check_order(false); }
TEST(queued_draws_equal_draws_that_are_finished_one_by_one_with_multisampling) { check_order(true); }

static GLuint count_samples(int seed) {
    GLuint samples = 0;
    dice = seed;
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_geometry((Style){0});
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

static void check_passes(bool is_multisampled) {
    open_scenes(is_multisampled);
    glEnable(GL_DEPTH_TEST);
    GLuint total = 0;
    for (int seed = 1; seed <= scene_count(60); seed++) {
        describe("scene %d", seed);
        glClear(GL_DEPTH_BUFFER_BIT);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        dice = -seed;
        glLoadIdentity();
        glRotatef(real(0, 360), 0.1, 0.1, 1);
        choose_rasterization((Style){0});
        glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
        glColorMask(0, 0, 0, 0);
        count_samples(seed);
        glDepthFunc(GL_EQUAL);
        GLuint nearest = count_samples(seed);
        total += nearest;

        glColorMask(1, 1, 1, 1);
        if (maybe(GL_LIGHTING, 2)) choose_lighting();
        choose_texture((Style){0}, 0);
        maybe(GL_FOG, 2), maybe(GL_BLEND, 2), maybe(GL_STENCIL_TEST, 2), maybe(GL_ALPHA_TEST, 2);
        glAlphaFunc(GL_GEQUAL, 0);
        glShadeModel(ONE_OF(GL_FLAT, GL_SMOOTH));
        EXPECT_INT(count_samples(seed), nearest);
        glDepthFunc(GL_LESS);
        EXPECT_INT(count_samples(seed), 0);
        glPopAttrib();
    }
    EXPECT(total > WIDTH * HEIGHT);
}

TEST(a_second_pass_in_another_state_has_equal_depths) { check_passes(false); }
TEST(a_second_pass_in_another_state_has_equal_depths_with_multisampling) { check_passes(true); }
