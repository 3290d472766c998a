/* Begin, End and the current values. */
#include "feedback.h"

#include <limits.h>

TEST(integers_are_normalised_as_table_2_9_says) {
    OPEN_PBUFFER(8, 8);
    glColor4b(127, -128, 0, 63);
    EXPECT_STATE(GL_CURRENT_COLOR, 1, -1, 1 / 255., 127 / 255.);
    glColor3ub(255, 51, 0);
    EXPECT_STATE(GL_CURRENT_COLOR, 1, .2, 0, 1);
    glColor4usv((GLushort[]){65535, 13107, 0, 0});
    EXPECT_STATE(GL_CURRENT_COLOR, 1, .2, 0, 0);
    glNormal3i(INT_MAX, INT_MIN, 0);
    EXPECT_STATE(GL_CURRENT_NORMAL, 1, -1, 0);
    glTexCoord2s(7, -9);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 7, -9, 0, 1);
    glMultiTexCoord3d(GL_TEXTURE7, .1, 1e-300, 3);
    glActiveTexture(GL_TEXTURE7);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, .1, 0, 3, 1);
    glIndexub(200);
    EXPECT_STATE(GL_CURRENT_INDEX, 200);
}

TEST(begin_and_end_are_checked) {
    OPEN_PBUFFER(8, 8);
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBegin(0x1234);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glBegin(GL_POINTS), glBegin(GL_POINTS), glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBegin(GL_POINTS), glLineWidth(3), glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_STATE(GL_LINE_WIDTH, 1);
    glBegin(GL_POINTS), glRecti(0, 0, 8, 8), glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glMaterialf(GL_FRONT, GL_SHININESS, 129);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMaterialfv(GL_LEFT, GL_DIFFUSE, (float[]){1, 1, 1, 1});
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(a_change_of_colour_or_state_leaves_earlier_primitives_alone) {
    OPEN_PBUFFER(32, 8);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0), glRecti(0, 0, 8, 8);
    glColor3f(0, 1, 0), glRecti(8, 0, 16, 8);
    glColor3f(1, 1, 1);
    glColorMask(0, 0, 1, 1), glRecti(16, 0, 24, 8);
    glColorMask(1, 1, 1, 1);
    EXPECT_RECT(0, 0, 8, 8, 255, 0, 0, 255);
    EXPECT_RECT(8, 0, 8, 8, 0, 255, 0, 255);
    EXPECT_RECT(16, 0, 8, 8, 0, 0, 255, 255);
}

TEST(an_incomplete_primitive_does_not_join_the_next) {
    OPEN_PBUFFER(8, 8);
    Feedback feedback = start_feedback(100);
    glBegin(GL_LINES), glVertex2i(1, 1), glVertex2i(2, 1), glVertex2i(3, 1), glEnd();
    glBegin(GL_LINES), glVertex2i(4, 1), glVertex2i(5, 1), glEnd();
    stop_feedback(&feedback);
    int count;
    EXPECT_NEAR(next_primitive(&feedback, &count)[1].x, 2, 1e-3);
    EXPECT_NEAR(next_primitive(&feedback, &count)[0].x, 4, 1e-3);
    EXPECT(!next_primitive(&feedback, &count));
    free(feedback.values);
}

TEST(materials_may_change_with_each_vertex) {
    OPEN_PBUFFER(8, 8);
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 1});
    glBegin(GL_POINTS);
    for (int x = 0; x < 8; x++) {
        glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){x * 30 / 255.f, 0, 0, 1});
        glVertex2f(x + .5f, .5f);
    }
    glEnd();
    for (int x = 0; x < 8; x++) EXPECT_PIXEL(x, 0, x * 30, 0, 0, 255);
}

/* Vertex i lies on a circle and carries i as its s coordinate. Its colour only starts to change half way. */
static void circle_position(int i, int count, float position[2]) {
    position[0] = 16 + 15 * cos(2 * M_PI * i / count), position[1] = 16 + 15 * sin(2 * M_PI * i / count);
}

TEST(primitives_longer_than_a_batch_come_out_as_they_do_from_arrays) {
    enum { VERTICES = 9001 };
    static float positions[VERTICES][2], numbers[VERTICES], colors[VERTICES][3];
    OPEN_PBUFFER(32, 32);
    for (int i = 0; i < VERTICES; i++) {
        circle_position(i, VERTICES, positions[i]);
        numbers[i] = i, colors[i][0] = i < VERTICES / 2 ? 0 : i % 2;
    }
    glVertexPointer(2, GL_FLOAT, 0, positions), glEnableClientState(GL_VERTEX_ARRAY);
    glTexCoordPointer(1, GL_FLOAT, 0, numbers), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glColorPointer(3, GL_FLOAT, 0, colors), glEnableClientState(GL_COLOR_ARRAY);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        describe("mode %u", mode);
        Feedback expected = start_feedback(VERTICES * 40);
        glDrawArrays(mode, 0, VERTICES);
        stop_feedback(&expected);
        EXPECT(expected.count > VERTICES);

        Feedback actual = start_feedback(VERTICES * 40);
        glBegin(mode);
        for (int i = 0; i < VERTICES; i++) {
            if (i == 0 || i >= VERTICES / 2) glColor3fv(colors[i]);
            glTexCoord1f(i), glVertex2fv(positions[i]);
        }
        glEnd();
        stop_feedback(&actual);
        expect_same_feedback(&actual, &expected);
        free(actual.values), free(expected.values);
    }
}

TEST(a_loop_too_long_to_keep_whole_is_still_closed) {
    OPEN_PBUFFER(8, 8);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_LINE_LOOP);
    glVertex2f(.5f, 4.5f);
    for (int i = 0; i < 300000; i++) {
        for (int unit = 0; unit < 8 && i < 2; unit++) glMultiTexCoord1f(GL_TEXTURE0 + unit, i);
        glVertex2f(.5f, 100);
    }
    glVertex2f(7.5f, 100), glVertex2f(7.5f, 4.5f);
    glEnd();
    EXPECT_RECT(1, 4, 6, 1, 255, 255, 255, 255);
    EXPECT_RECT(1, 5, 6, 3, 0, 0, 0, 0);
}

TEST(each_vertex_has_its_own_front_and_back_material) {
    OPEN_PBUFFER(64, 4);
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    for (int back = 0; back < 2; back++) {
        glFrontFace(back ? GL_CW : GL_CCW);
        glNormal3f(0, 0, back ? -1 : 1);
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 34; i++) {
            float along = i / 2 / 16.f;
            glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (float[]){.8f * along, .5f, 0, 1});
            glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (float[]){0, .8f * along, .5f, 1});
            glVertex2f(64 * along, i % 2 ? 0 : 4);
        }
        glEnd();
        /* The light gives all of the material's colour, and the scene's ambient light a fifth more. */
        int varying = lround(255 * 1.2 * .8 * 42.5 / 64);
        EXPECT_PIXEL(42, 2, back ? 0 : varying, back ? varying : 153, back ? 153 : 0, 255);
    }
}
