// Evaluators (section 5.1), seen through feedback.
#include "fed_back.h"

#define POINTS(calls) (glBegin(GL_POINTS), calls, glEnd())

static void map_1(GLenum target, int stride, int order, const GLfloat *points) {
    glMap1f(target, 0, 1, stride, order, points);
    glEnable(target);
}

/* Covers x from 1 to 5 and y from 1 to 3, with u along x. */
static void flat_patch(void) {
    glMap2d(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, (GLdouble[]){1, 1, 0, 5, 1, 0, 1, 3, 0, 5, 3, 0});
    glEnable(GL_MAP2_VERTEX_3);
}

TEST(a_curve_is_a_bernstein_polynomial_over_its_domain) {
    OPEN_PBUFFER(64, 64);
    glMap1f(GL_MAP1_VERTEX_3, 2, 6, 4, 4, (GLfloat[]){0, 0, 0, 99, 0, 64, 0, 99, 64, 64, 0, 99, 64, 0, 0, 99});
    begin_feedback(GL_2D);
    POINTS(glEvalCoord1f(3));
    glEnable(GL_MAP1_VERTEX_3);
    POINTS((glEvalCoord1f(3), glEvalCoord1dv((GLdouble[]){4}), glEvalCoord2f(3, 3)));
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 10, 36, GL_POINT_TOKEN, 32, 48);
}

TEST(the_highest_order_keeps_its_precision) {
    OPEN_PBUFFER(32, 32);
    GLint order;
    glGetIntegerv(GL_MAX_EVAL_ORDER, &order);
    GLfloat line[order][3];
    for (int i = 0; i < order; i++) line[i][0] = 32.0 * i / (order - 1), line[i][1] = 1, line[i][2] = 0;
    map_1(GL_MAP1_VERTEX_3, 3, order, line[0]);
    begin_feedback(GL_2D);
    POINTS(glEvalCoord1f(0.75));
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 24, 1);
}

TEST(the_map_with_most_components_wins_and_current_values_stay) {
    OPEN_PBUFFER(8, 8);
    map_1(GL_MAP1_VERTEX_3, 3, 1, (GLfloat[]){7, 7, 0});
    map_1(GL_MAP1_VERTEX_4, 4, 2, (GLfloat[]){0, 4, 0, 1, 4, 4, 0, 3});
    map_1(GL_MAP1_COLOR_4, 4, 2, (GLfloat[]){0, 0, 1, 1, 1, 0, 0, 0});
    map_1(GL_MAP1_TEXTURE_COORD_1, 1, 1, (GLfloat[]){9});
    map_1(GL_MAP1_TEXTURE_COORD_2, 2, 2, (GLfloat[]){0, 2, 2, 4});
    glTexCoord4f(5, 6, 7, 8);
    begin_feedback(GL_3D_COLOR_TEXTURE);
    POINTS((glEvalCoord1f(0.5), glVertex2i(3, 3)));
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.5, 0.5, 0, 0.5, 0.5, 1, 3, 0, 1,
                    GL_POINT_TOKEN, 3, 3, 0.5, 1, 1, 1, 1, 5, 6, 7, 8);
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

TEST(normals_come_from_the_surface_or_a_map) {
    OPEN_PBUFFER(8, 8);
    for (int n = 0; n < 3; n++) glTexGeni(GL_S + n, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP), glEnable(GL_TEXTURE_GEN_S + n);
    /* A slope of 3 in 4 along x, with weights that differ from corner to corner. */
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 4, 2, 0, 1, 8, 2,
        (GLfloat[]){0, 0, 0, 1, 3, 0, 2.25, 3, 0, 3, 0, 3, 1, 1, 0.75, 1});
    glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 1, 0, 1, 3, 1, (GLfloat[]){0, 1, 0});
    glEnable(GL_MAP2_VERTEX_4);
    glEnable(GL_MAP2_NORMAL);
    begin_feedback(GL_3D_COLOR_TEXTURE);
    POINTS(glEvalCoord2f(0.5, 0.5));
    glEnable(GL_AUTO_NORMAL);
    POINTS(glEvalCoord2f(0.5, 0.5));
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 0.5, 0.5, 0.3125, 1, 1, 1, 1, 0, 1, 0, 1,
                    GL_POINT_TOKEN, 0.5, 0.5, 0.3125, 1, 1, 1, 1, -0.6, 0, 0.8, 1);
}

TEST(meshes_follow_the_grid) {
    OPEN_PBUFFER(8, 8);
    map_1(GL_MAP1_VERTEX_3, 3, 2, (GLfloat[]){0, 1, 0, 8, 1, 0});
    flat_patch();
    glMapGrid1f(4, 0.25, 0.75);
    glMapGrid2f(2, 0, 1, 1, 0, 1);
    begin_feedback(GL_2D);
    glEvalMesh1(GL_LINE, 3, 5);
    glEvalMesh1(GL_POINT, 1, 0);
    POINTS((glEvalPoint1(-1), glEvalPoint2(1, 1)));
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 5, 1, 6, 1, GL_LINE_TOKEN, 6, 1, 7, 1, GL_POINT_TOKEN, 1, 1, GL_POINT_TOKEN,
        3, 3);
    begin_feedback(GL_2D);
    glEvalMesh2(GL_POINT, 1, 2, 0, 1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 3, 1, GL_POINT_TOKEN, 5, 1, GL_POINT_TOKEN, 3, 3, GL_POINT_TOKEN, 5, 3);
    begin_feedback(GL_2D);
    glEvalMesh2(GL_LINE, 0, 1, 0, 1);
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 1, 1, 3, 1, GL_LINE_RESET_TOKEN, 1, 3, 3, 3,
                    GL_LINE_RESET_TOKEN, 1, 1, 1, 3, GL_LINE_RESET_TOKEN, 3, 1, 3, 3);
}

TEST(a_list_copies_control_points_and_evaluates_when_called) {
    OPEN_PBUFFER(8, 8);
    glClear(GL_COLOR_BUFFER_BIT);
    GLfloat green[] = {0, 1, 0, 1};
    glNewList(1, GL_COMPILE);
    glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 1, 0, 1, 4, 1, green);
    glEvalMesh2(GL_FILL, 0, 3, 0, 3);
    glEndList();
    green[0] = 1;
    flat_patch();
    glEnable(GL_MAP2_COLOR_4);
    glMapGrid2f(3, 0, 1, 3, 0, 1);
    glCallList(1);
    EXPECT_RECT(1, 1, 4, 2, 0, 255, 0, 255);
    EXPECT_RECT(0, 3, 8, 5, 0, 0, 0, 0);
    EXPECT_RECT(5, 0, 3, 8, 0, 0, 0, 0);
}
