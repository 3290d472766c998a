// Clipping and the viewport (sections 2.11.1, 2.12 and 2.14.8).
#include "canvas.h"

TEST(the_near_and_far_planes_cut_colours_and_depths_in_proportion) {
    OPEN_CANVAS(64, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    glDepthRange(0.75, 0.25);
    glBegin(GL_QUAD_STRIP);
    for (int end = 0; end < 2; end++) {
        glColor3f(end, 0, 0);
        glVertex3f(64 * end, 0, 2 - 4 * end), glVertex3f(64 * end, 64, 2 - 4 * end);
    }
    glEnd();
    EXPECT_DEPTH(20, 9, 0.75 - 4.5 / 64);
    EXPECT_EACH(0, x < 16 || x >= 48 ? 0 : 255 * (x + 0.5) / 64, 0.52);
}

TEST(all_six_planes_apply_together) {
    OPEN_CANVAS(64);
    count_fragments();
    const double hexagon[][2] = {{9.25, 20}, {30.25, 3}, {55.25, 17}, {58.25, 44}, {33.25, 61}, {7.25, 42}};
    for (int k = 0; k < 6; k++) {
        const double *from = hexagon[k], *to = hexagon[(k + 1) % 6];
        glClipPlane(GL_CLIP_PLANE0 + k, (GLdouble[]){from[1] - to[1], to[0] - from[0], 0, left_of(from, to, 0, 0)});
        glEnable(GL_CLIP_PLANE0 + k);
    }
    DRAW(GL_TRIANGLES, -100, 0, 200, 0, 32, 200);
    EXPECT_EACH(0, is_inside(hexagon, 6, x + 0.5, y + 0.5), 0);
}

TEST(opposite_planes_share_out_every_pixel) {
    OPEN_CANVAS(64);
    count_fragments();
    uint64_t seed = 1;
    for (int round = 0; round < 60; round++) {
        describe("round %d", round);
        double a = random_float(&seed, -1, 1), b = random_float(&seed, -1, 1), c = random_float(&seed, -40, 40);
        glEnable(GL_CLIP_PLANE3);
        for (int sign = -1; sign <= 1; sign += 2) {
            glClipPlane(GL_CLIP_PLANE3, (GLdouble[]){sign * a, sign * b, sign * c, sign * -32 * (a + b)});
            glBegin(GL_TRIANGLE_FAN);
            glVertex3f(30, 35, 0.5);
            for (int k = 0; k <= 7; k++)
                glVertex3f(32 + 90 * cos(k % 7 * 0.9), 32 + 90 * sin(k % 7 * 0.9), k % 7 % 2 - 0.5);
            glEnd();
        }
        EXPECT_EACH(0, 1, 0);
    }
}

TEST(a_floor_that_passes_behind_the_eye_reaches_the_horizon) {
    OPEN_CANVAS(64, WITH_DEPTH);
    glMatrixMode(GL_PROJECTION);
    count_fragments();
    for (double reach = 100; reach < 1e8; reach *= 10) {
        describe("reach %g", reach);
        glLoadIdentity();
        /* The far plane is at infinity. */
        glLoadMatrixd((GLdouble[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1 + 1e-6, -1, 0, 0, -0.5, 0});
        glBegin(GL_QUADS);
        for (int k = 0; k < 4; k++) glVertex3d(k == 1 || k == 2 ? reach : -reach, -1, k < 2 ? reach : -reach);
        glEnd();
        if (reach < 1e6) EXPECT_EACH(0, y < 32, 0);
        else EXPECT_EACH(0, y > 32 ? 0 : canvas[y][x][0] > 0, 0);
    }
}

TEST(vertices_at_infinity_make_an_endless_plane) {
    OPEN_CANVAS(64);
    count_fragments();
    glBegin(GL_TRIANGLES);
    glVertex2i(10, 20), glVertex4i(1, 0, 0, 0), glVertex4i(0, 1, 0, 0);
    glEnd();
    EXPECT_EACH(0, x >= 10 && y >= 20, 0);
}

TEST(what_is_not_a_number_is_dropped_and_harms_nothing_else) {
    OPEN_CANVAS(8);
    count_fragments();
    DRAW(GL_TRIANGLES, 0, 0, NAN, 0, 0, 8, 0, 0, INFINITY, 0, 0, 8, 0, 0, 2, 0, 0, 1);
    DRAW(GL_LINES, 0, 4.5, NAN, 4.5, 1.5, 0.5, 2.5, 0.5);
    DRAW(GL_POINTS, NAN, 3, 2.5, 0.5, -INFINITY, 3);
    EXPECT_COUNTS("111");
}

TEST(the_viewport_clips_polygons_but_only_the_middles_of_points_and_lines) {
    OPEN_CANVAS(8);
    count_fragments();
    glViewport(2, 2, 4, 4);
    glRecti(-50, -50, 50, 50);
    EXPECT_EACH(0, x >= 2 && x < 6 && y >= 2 && y < 6, 0);
    glPointSize(3);
    DRAW(GL_POINTS, 1, 1, 9, 1);
    EXPECT_COUNTS(".111", ".111", ".111", "");
    glLineWidth(3);
    DRAW(GL_LINES, -1000, 1, 1000, 1);
    EXPECT_COUNTS("..1111", "..1111", "..1111", "");
}

TEST(the_largest_viewport_can_be_seen_through_any_corner) {
    OPEN_CANVAS(64);
    count_fragments();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, 16384, 0, 16384, -1, 1);
    for (int shift = 0; shift <= 16320; shift += 5440) {
        describe("shift %d", shift);
        glViewport(-shift, -shift, 16384, 16384);
        DRAW(GL_TRIANGLES, 0, 0, 16384, 0, 16384, 16384);
        DRAW(GL_LINES, 0, shift + 7.5, 16384, shift + 7.5);
        DRAW(GL_POINTS, shift + 3.5, shift + 50.5);
        EXPECT_EACH(0, (x >= y) + (y == 7) + (x == 3 && y == 50), 0);
    }
}

TEST(the_far_end_of_the_widest_surface_is_exact) {
    OPEN_PBUFFER(16384, 4);
    DRAW(GL_TRIANGLES, -16383, 0, 16383, 0, 16383, 4);
    EXPECT_RECT(0, 0, 16383, 2, 255, 255, 255, 255);
    EXPECT_RECT(12288, 3, 4095, 1, 255, 255, 255, 255);
    EXPECT_RECT(16383, 0, 1, 4, 0, 0, 0, 0);
    EXPECT_RECT(0, 3, 12287, 1, 0, 0, 0, 0);
}
