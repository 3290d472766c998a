// Polygon modes, edge flags and depth offset (sections 2.6.2, 3.5.4 and 3.5.5).
#include "canvas.h"

static void open_outlines(void) {
    OPEN_CANVAS(8, WITH_DEPTH);
    count_fragments();
    glTranslatef(0.5, 0.5, 0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

TEST(an_outline_has_no_diagonals_and_no_pixel_twice) {
    open_outlines();
    for (int shape = 0; shape < 4; shape++) {
        if (shape == 0) glRecti(0, 0, 4, 3);
        if (shape == 1) DRAW(GL_QUADS, 0, 0, 4, 0, 4, 3, 0, 3);
        if (shape == 2) DRAW(GL_QUAD_STRIP, 0, 0, 0, 3, 4, 0, 4, 3);
        if (shape == 3) DRAW(GL_POLYGON, 0, 0, 2, 0, 4, 0, 4, 3, 2, 3, 0, 3);
        EXPECT_COUNTS("11111",
                      "1...1",
                      "1...1",
                      "11111");
    }
}

static void draw_flagged(GLenum mode) {
    glBegin(mode);
    glEdgeFlag(GL_TRUE), glVertex2i(0, 0);
    glEdgeFlag(GL_FALSE), glVertex2i(3, 0);
    glEdgeFlag(GL_TRUE), glVertex2i(3, 3);
    glEnd();
}

TEST(edge_flags_hide_edges_and_points_but_not_in_strips_or_fans) {
    open_outlines();
    for (int n = 0; n < 4; n++) {
        GLenum mode = (GLenum[]){GL_TRIANGLES, GL_POLYGON, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN}[n];
        glPolygonMode(GL_FRONT, GL_LINE);
        draw_flagged(mode);
        if (n < 2) EXPECT_COUNTS("...1", "..1.", ".1..", "111.");
        else EXPECT_COUNTS("...1", "..11", ".1.1", "1111");
        glPolygonMode(GL_FRONT, GL_POINT);
        draw_flagged(mode);
        EXPECT_COUNTS("...1", "", "", n < 2 ? "1..." : "1..1");
    }
}

TEST(each_face_has_its_own_mode) {
    open_outlines();
    glPolygonMode(GL_FRONT, GL_FILL);
    glPolygonMode(GL_BACK, GL_POINT);
    DRAW(GL_QUADS, 0, 0, 2, 0, 2, 2, 0, 2, 3, 0, 3, 2, 5, 2, 5, 0, 6, 0, 7, 0, 7, 2, 6, 2);
    EXPECT_COUNTS("...1.1.",
                  "11....1",
                  "11.1.11");
}

TEST(a_polygon_faces_one_way_although_three_of_its_vertices_are_in_line) {
    open_outlines();
    glEnable(GL_CULL_FACE);
    for (int state = 0; state < 4; state++) {
        glCullFace(state & 1 ? GL_FRONT : GL_BACK);
        glFrontFace(state & 2 ? GL_CW : GL_CCW);
        DRAW(GL_POLYGON, 0, 0, 2, 0, 4, 0, 4, 2, 0, 2, 0, 1);
        if (state == 0 || state == 3) EXPECT_COUNTS("11111", "1...1", "11111");
        else EXPECT_COUNTS("");
    }
}

TEST(a_clip_plane_adds_an_edge_and_a_side_of_the_viewport_does_not) {
    open_outlines();
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){0, -1, 0, 2});
    glEnable(GL_CLIP_PLANE0);
    glRecti(4, 0, 20, 6);
    EXPECT_COUNTS("....1111",
                  "....1...",
                  "....1111");
}

TEST(the_stipple_runs_on_around_an_outline_and_restarts_with_the_next) {
    open_outlines();
    glLineStipple(1, 0x001f);
    glEnable(GL_LINE_STIPPLE);
    DRAW(GL_TRIANGLES, 0, 0, 3, 0, 3, 3, 4, 0, 7, 0, 7, 3);
    EXPECT_COUNTS("...1...1",
                  "11111111");
}

TEST(an_outline_is_flat_shaded_as_its_polygon_is) {
    open_outlines();
    glShadeModel(GL_FLAT);
    glBegin(GL_QUADS);
    for (int k = 0; k < 4; k++) glColor3ub(k + 1, 0, 0), glVertex2i(k == 1 || k == 2 ? 2 : 0, k / 2 * 2);
    glEnd();
    EXPECT_COUNTS("444", "4.4", "444");
}

/* Its depth is 0.25 at the first pixel, and grows by 1/64 for each pixel along x and 1/128 along y. */
static void draw_slope(void) {
    glBegin(GL_POLYGON);
    for (int k = 0; k < 5; k++) {
        int x = (int[]){0, 3, 6, 6, 0}[k], y = k < 3 ? 0 : 6;
        glVertex3d(x, y, 1 - 2 * (0.25 + x / 64.0 + y / 128.0));
    }
    glEnd();
}

TEST(each_mode_has_its_own_offset_switch) {
    open_outlines();
    glEnable(GL_DEPTH_TEST);
    const GLenum switches[] = {GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_FILL};
    glPolygonOffset(4, -262144);
    for (int state = 0; state < 9; state++) {
        describe("state %d", state);
        glPolygonMode(GL_FRONT, GL_POINT + state / 3);
        glEnable(switches[state % 3]);
        wipe();
        draw_slope();
        DRAW(GL_POINTS, 7, 7);
        /* A unit is 2^-23. */
        EXPECT_DEPTH(0, 0, state / 3 == state % 3 ? 0.25 + 4 / 64.0 - 1 / 32.0 : 0.25);
        EXPECT_DEPTH(7, 7, 0.5);
        glDisable(switches[state % 3]);
    }
}

TEST(the_old_extension_gives_its_bias_as_a_depth) {
    OPEN_CANVAS(8, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_EXT);
    for (int n = 0; n < 3; n++) {
        glPolygonOffsetEXT(1, (float[]){0.125, 0.75, -0.75}[n]);
        glRecti(0, 0, 8, 8);
        EXPECT_DEPTH(1, 1, ((double[]){0.625, 1, 0})[n]);
    }
}

TEST(one_unit_of_offset_always_parts_a_polygon_from_itself) {
    OPEN_CANVAS(64, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    count_fragments();
    uint64_t seed = 1;
    for (int round = 0; round < 60; round++) {
        describe("round %d", round);
        GLfloat corners[3][3];
        for (int i = 0; i < 9; i++)
            corners[i / 3][i % 3] = i % 3 < 2 ? random_float(&seed, 0, 64) : random_float(&seed, -0.99, 0.99);
        glVertexPointer(3, GL_FLOAT, 0, corners);
        glEnableClientState(GL_VERTEX_ARRAY);
        for (int units = 1; units >= -1; units--) glPolygonOffset(0, units), glDrawArrays(GL_TRIANGLES, 0, 3);
        EXPECT_EACH(0, canvas[y][x][0] ? 3 : 0, 0);
    }
}
