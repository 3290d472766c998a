// Selection mode (section 5.2).
#include "harness.h"

static GLuint hits[64];

static void begin_selection(int size) {
    OPEN_PBUFFER(8, 8);
    glSelectBuffer(size, hits);
    glRenderMode(GL_SELECT);
}

/* Its window depth runs from `left` at x = 0 to `right` at x = 16, which is twice the viewport's width. */
static void ramp(float left, float right) {
    glBegin(GL_QUADS);
    glVertex3f(0, 1, 1 - 2 * left), glVertex3f(16, 1, 1 - 2 * right);
    glVertex3f(16, 5, 1 - 2 * right), glVertex3f(0, 5, 1 - 2 * left);
    glEnd();
}

#define EXPECT_RECORD(at, least, greatest, ...)                                                                        \
    do {                                                                                                               \
        const GLuint names[] = {0, __VA_ARGS__};                                                                       \
        EXPECT_INT(hits[at], COUNT(names) - 1);                                                                        \
        EXPECT_NEAR(hits[at + 1] / 4294967295.0, least, 1e-6);                                                         \
        EXPECT_NEAR(hits[at + 2] / 4294967295.0, greatest, 1e-6);                                                      \
        for (int i = 1; i < COUNT(names); i++) EXPECT_INT(hits[at + 2 + i], names[i]);                                 \
    } while (0)

TEST(a_record_has_the_names_and_the_clipped_depths) {
    begin_selection(COUNT(hits));
    ramp(1, 1);
    glPushName(7);
    glPushName(8);
    ramp(0.25, 0.75);
    ramp(0.125, 0.125);
    glLoadName(9);
    glRecti(20, 20, 30, 30);
    glPopName();
    ramp(0, 0);
    EXPECT_STATE(GL_NAME_STACK_DEPTH, 1);
    EXPECT_INT(glRenderMode(GL_RENDER), 3);
    EXPECT_RECORD(0, 1, 1);
    EXPECT_INT(hits[1], 0xffffffff);
    EXPECT_RECORD(3, 0.125, 0.5, 7, 8);
    EXPECT_RECORD(8, 0, 0, 7);
    EXPECT_STATE(GL_NAME_STACK_DEPTH, 0);
}

TEST(culling_and_clip_planes_prevent_a_hit) {
    begin_selection(COUNT(hits));
    glEnable(GL_CULL_FACE);
    glRecti(1, 5, 5, 1);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, 0, 0, -6});
    glEnable(GL_CLIP_PLANE0);
    glRecti(1, 1, 5, 5);
    EXPECT_INT(glRenderMode(GL_RENDER), 0);
}

TEST(the_polygon_mode_and_fragment_tests_do_not_matter) {
    begin_selection(COUNT(hits));
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 0, 0);
    glRecti(-9, -9, 20, 20);
    EXPECT_INT(glRenderMode(GL_RENDER), 1);
    EXPECT_RECORD(0, 0.5, 0.5);
}

TEST(a_valid_raster_position_is_a_hit) {
    begin_selection(COUNT(hits));
    glPushName(1);
    glRasterPos2i(-1, 0);
    glLoadName(2);
    glRasterPos3f(1, 1, 0.5);
    glLoadName(3);
    glWindowPos3f(-9, -9, 0.75);
    glInitNames();
    EXPECT_INT(glRenderMode(GL_RENDER), 2);
    EXPECT_RECORD(0, 0.25, 0.25, 2);
    EXPECT_RECORD(4, 0.75, 0.75, 3);
}

TEST(a_short_buffer_is_filled_and_no_more) {
    begin_selection(4);
    glPushName(7);
    glPushName(8);
    ramp(0.5, 0.5);
    EXPECT_INT(glRenderMode(GL_SELECT), -1);
    EXPECT(hits[0] == 2 && hits[3] == 7 && hits[4] == 0);
    glPushName(9);
    ramp(0.5, 0.5);
    EXPECT_INT(glRenderMode(GL_RENDER), 1);
    EXPECT_RECORD(0, 0.5, 0.5, 9);
}

TEST(names_do_nothing_in_other_modes) {
    OPEN_PBUFFER(8, 8);
    glPopName();
    glLoadName(1);
    glPushName(1);
    EXPECT_STATE(GL_NAME_STACK_DEPTH, 0);
}
