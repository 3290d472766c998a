// Line segments (section 3.4).
#include "canvas.h"

static bool is_in_diamond(const double point[2], int x, int y) {
    return fabs(point[0] - x - 0.5) + fabs(point[1] - y - 0.5) < 0.5;
}

/* Along the diagonals a diamond is a square, which two intervals of the segment's parameter describe. */
static bool exits_diamond(const double (*ends)[2], int x, int y) {
    double first = 0, last = 1;
    for (int sign = -1; sign <= 1; sign += 2) {
        double from = ends[0][0] - x - 0.5 + sign * (ends[0][1] - y - 0.5);
        double step = ends[1][0] - ends[0][0] + sign * (ends[1][1] - ends[0][1]);
        double low = (-0.5 - from) / step, high = (0.5 - from) / step;
        first = fmax(first, fmin(low, high)), last = fmin(last, fmax(low, high));
    }
    return first < last && !is_in_diamond(ends[1], x, y);
}

/* Section 3.4.2: the line is moved down or left, and each of its fragments is repeated upward or rightward. */
static bool is_on_wide_line(const double (*ends)[2], int width, int x, int y) {
    int minor = fabs(ends[1][0] - ends[0][0]) >= fabs(ends[1][1] - ends[0][1]);
    double moved[2][2];
    memcpy(moved, ends, sizeof moved);
    for (int k = 0; k < 2; k++) moved[k][minor] -= (width - 1) / 2.0;
    for (int copy = 0; copy < width; copy++)
        if (exits_diamond(moved, x - copy * !minor, y - copy * minor)) return true;
    return false;
}

/* No end lies on the border of a diamond. */
static void random_ends(uint64_t *seed, double (*ends)[2], int reach) {
    for (int i = 0; i < 4; i++) {
        double place = i < 2 ? random_fraction(seed, reach, side - reach - 1, 128)
                             : floor(ends[0][i % 2]) + random_fraction(seed, -reach, reach, 128);
        ends[i / 2][i % 2] = place + (i % 2) / 256.0;
    }
}

TEST(a_line_of_any_width_follows_the_diamond_exit_rule) {
    OPEN_CANVAS(32);
    count_fragments();
    uint64_t seed = 1;
    for (int round = 0; round < 500; round++) {
        double ends[2][2];
        random_ends(&seed, ends, round % 2 ? 2 : 14);
        int width = round < 250 ? 1 : random_int(&seed, 2, 5);
        describe("width %d from (%g, %g) to (%g, %g)", width, ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
        glLineWidth(width + random_float(&seed, -0.45, 0.45));
        draw_pairs(GL_LINES, *ends, 2);
        EXPECT_EACH(0, is_on_wide_line(ends, width, x, y), 0);
    }
}

TEST(a_line_between_centres_leaves_out_its_last_pixel) {
    OPEN_CANVAS(8);
    count_fragments();
    DRAW(GL_LINES, 0.5, 0.5, 3.5, 0.5, 3.5, 1.5, 0.5, 1.5, 5.5, 0.5, 5.5, 2.5, 7.5, 2.5, 7.5, 0.5, 1.5, 2.5, 1.5, 2.5);
    EXPECT_COUNTS(".......1",
                  ".111.1.1",
                  "111..1..");
}

TEST(a_line_between_two_rows_or_columns_takes_the_lower_or_left) {
    OPEN_CANVAS(8);
    count_fragments();
    DRAW(GL_LINES, 0, 1, 3, 1, 3, 3, 0, 3, 5, 0, 5, 3, 7, 3, 7, 0);
    EXPECT_COUNTS("111.1.1",
                  "....1.1",
                  "111.1.1");
}

TEST(a_strip_has_one_fragment_in_each_column) {
    OPEN_CANVAS(128);
    count_fragments();
    uint64_t seed = 2;
    for (int round = 0; round < 40; round++) {
        describe("round %d", round);
        int steps = round & 2 ? 2 : 256;
        glBegin(GL_LINE_STRIP);
        for (double x = -8, y = 64; x < 140;) {
            glVertex2d(round & 1 ? x : 128 - x, y);
            double run = random_fraction(&seed, 0, 5, steps);
            x += run, y += trunc(random_float(&seed, -1, 1) * run * steps) / steps;
        }
        glEnd();
        take_canvas();
        for (int x = 1; x < side - 1; x++) {
            int fragments = 0;
            for (int y = 0; y < side; y++) fragments += canvas[y][x][0];
            EXPECT_INT(fragments, 1);
        }
    }
}

TEST(colours_are_interpolated_in_perspective_and_depth_is_not) {
    OPEN_CANVAS(128, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    glLineWidth(3);
    glBegin(GL_LINES);
    glColor3f(0, 0, 0), glVertex4f(5.5, 0, 1, 1);
    glColor3f(1, 0, 0), glVertex4f(5.5 * 4, 128 * 4, -4, 4);
    glEnd();
    EXPECT_DEPTH(4, 95, 95.5 / 128);
    EXPECT_EACH(0, abs(x - 5) > 1 ? 0 : 255 * (y + 0.5) / 4 / (127.5 - y + (y + 0.5) / 4), 0.52);
}

TEST(the_stipple_restarts_with_each_separate_line_and_runs_on_through_a_strip) {
    OPEN_CANVAS(16);
    count_fragments();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x000d);
    DRAW(GL_LINES, 0.5, 3.5, 3.5, 3.5, 3.5, 3.5, 12.5, 3.5);
    DRAW(GL_LINE_STRIP, 0.5, 2.5, 3.5, 2.5, 5.5, 2.5, 12.5, 2.5);
    glLineWidth(2);
    DRAW(GL_LINES, 11.5, 1, 0.5, 1);
    EXPECT_COUNTS("11.11..1111.",
                  "11..1111....",
                  "....1111..11",
                  "....1111..11");
}

TEST(the_stipple_counts_fragments_however_long_the_strip) {
    OPEN_CANVAS(128);
    count_fragments();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x9c71);
    /* It snakes through every pixel, one segment for each. */
    glBegin(GL_LINE_STRIP);
    EACH_PIXEL(x, y) glVertex2f((y % 2 ? side - 1 - x : x) + 0.5, y + 0.5);
    glEnd();
    EXPECT_EACH(0, (x || y < side - 1) && 0x9c71 >> (y * side + (y % 2 ? side - 1 - x : x)) / 3 % 16 & 1, 0);
}

static void rectangle_of(const double (*ends)[2], double width, double (*corners)[2]) {
    double run = ends[1][0] - ends[0][0], rise = ends[1][1] - ends[0][1], scale = width / 2 / hypot(run, rise);
    for (int k = 0; k < 4; k++) {
        const double *end = ends[k == 1 || k == 2], sign = k < 2 ? -scale : scale;
        corners[k][0] = end[0] - rise * sign, corners[k][1] = end[1] + run * sign;
    }
}

TEST(a_smooth_line_has_nearly_the_area_that_its_rectangle_covers_as_alpha) {
    OPEN_CANVAS(32);
    glEnable(GL_LINE_SMOOTH);
    uint64_t seed = 3;
    for (int round = 0; round < 60; round++) {
        describe("round %d", round);
        double ends[2][2], corners[4][2], width = random_fraction(&seed, 1, 5, 8);
        random_ends(&seed, ends, 14);
        bool is_level = round % 3 == 0;
        if (is_level) ends[1][round % 2] = ends[0][round % 2];
        rectangle_of(ends, width, corners);
        glLineWidth(width);
        draw_pairs(GL_LINES, *ends, 2);
        EXPECT_EACH(3, 255 * area_in_pixel(corners, 4, x, y), is_level ? 1.5 : 26);
    }
}

TEST(the_dashes_of_a_smooth_line_have_smooth_ends) {
    OPEN_CANVAS(16);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x5555);
    DRAW(GL_LINES, 0.25, 0.5, 12.25, 0.5);
    EXPECT_EACH(3, y || x > 11 ? 0 : 255 * ((double[]){0.75, 1, 1, 0.25, 0, 0})[x % 6], 1);
}

TEST(a_multisampled_line_is_a_rectangle_and_so_is_each_dash) {
    OPEN_CANVAS(16, MULTISAMPLED);
    glColor3ub(8, 0, 0);
    glLineWidth(1.5);
    DRAW(GL_LINES, 0.5, 0.75, 4, 0.75);
    EXPECT_COUNTS("2444",
                  "4888");
    glLineWidth(1);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x5555);
    DRAW(GL_LINES, 0.25, 0.5, 8.25, 0.5);
    EXPECT_COUNTS("682.682.");
}
