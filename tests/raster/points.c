// Points, their parameters and sprites (section 3.3, and ARB_point_sprite).
#include "canvas.h"

static bool is_in_square(double centre, int size, int pixel) {
    double middle = size % 2 ? floor(centre) + 0.5 : floor(centre + 0.5);
    return fabs(pixel + 0.5 - middle) < size / 2.0;
}

TEST(an_aliased_point_is_a_square_of_whole_pixels) {
    OPEN_CANVAS(128);
    count_fragments();
    uint64_t seed = 1;
    for (int n = 0; n < 80; n++) {
        double at[] = {random_fraction(&seed, 0, 128, 4), random_fraction(&seed, 0, 128, 4)};
        float size = n < 4 ? n + 0.5 : random_float(&seed, 0.1, n % 8 ? 6 : 400);
        describe("size %g at (%g, %g)", size, at[0], at[1]);
        int pixels = fmin(fmax(ceil(size - 0.5), 1), 255);
        glPointSize(size);
        draw_pairs(GL_POINTS, at, 1);
        EXPECT_EACH(0, is_in_square(at[0], pixels, x) && is_in_square(at[1], pixels, y), 0);
    }
}

/* The sum of one component, in whole pixels. */
static double take_total(int component) {
    take_canvas();
    double sum = 0;
    EACH_PIXEL(x, y) sum += canvas[y][x][component];
    return sum / 255;
}

TEST(a_smooth_point_is_a_disc) {
    OPEN_CANVAS(32);
    glEnable(GL_POINT_SMOOTH);
    uint64_t seed = 2;
    for (double size = 1; size < 24; size += 0.625) {
        describe("size %g", size);
        double at[] = {random_fraction(&seed, 15, 16, 256), random_fraction(&seed, 15, 16, 256)};
        glPointSize(size);
        draw_pairs(GL_POINTS, at, 1);
        EXPECT_NEAR(take_total(3), M_PI * size * size / 4, 0.15 + 0.04 * size);
        EACH_PIXEL(x, y) {
            double outside = hypot(x + 0.5 - at[0], y + 0.5 - at[1]) - size / 2;
            if (fabs(outside) > M_SQRT1_2) EXPECT_INT(canvas[y][x][3], outside < 0 ? 255 : 0);
        }
    }
}

TEST(nothing_is_drawn_thinner_than_a_pixel) {
    OPEN_CANVAS(8);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    glPointSize(0.01);
    glLineWidth(0.01);
    DRAW(GL_POINTS, 4.5, 4.5);
    EXPECT_NEAR(take_total(3), M_PI / 4, 0.15);
    DRAW(GL_LINES, 1, 4.25, 7, 4.25);
    EXPECT_NEAR(take_total(3), 6, 0.03);
}

/* A point in the middle of the window, at this depth, which stands in for its distance from the eye. */
static void draw_at_distance(double distance) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(0.25, 1.25, -1, 1, 1, 1000);
    glBegin(GL_POINTS);
    glVertex3d(0.75 * distance, 0, -distance);
    glEnd();
}

TEST(distance_shrinks_a_point_between_its_limits) {
    OPEN_CANVAS(32);
    glPointSize(24);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (GLfloat[]){2, 1.5, 0.5});
    draw_at_distance(4);
    EXPECT_NEAR(take_total(0), 6 * 6, 0);
    glPointParameterf(GL_POINT_SIZE_MAX, 5);
    draw_at_distance(4);
    EXPECT_NEAR(take_total(0), 5 * 5, 0);
    glPointParameterfSGIS(GL_POINT_SIZE_MIN_SGIS, 3);
    draw_at_distance(500);
    EXPECT_NEAR(take_total(0), 3 * 3, 0);
    glPointParameterfvEXT(GL_DISTANCE_ATTENUATION_EXT, (GLfloat[]){1, 0, 0});
    draw_at_distance(500);
    EXPECT_NEAR(take_total(0), 5 * 5, 0);
}

TEST(only_a_multisampled_point_fades_below_the_threshold) {
    OPEN_CANVAS(32, MULTISAMPLED);
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 20);
    glPointSize(10);
    DRAW(GL_POINTS, 16, 16);
    EXPECT_PIXEL(16, 16, 255, 255, 255, 64);
    EXPECT_NEAR(take_total(0), M_PI * 100, 3);
    glDisable(GL_MULTISAMPLE);
    DRAW(GL_POINTS, 16, 16);
    EXPECT_NEAR(take_total(3), 100, 0);
}

TEST(a_sprite_runs_across_the_textures_that_ask_for_it) {
    OPEN_CANVAS(8);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 0, 0, 3, 4, 0, 0});
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_POINT_SPRITE);
    glEnable(GL_POINT_SMOOTH);
    glPointSize(4);
    glTexCoord2f(0.75, 0.25);
    DRAW(GL_POINTS, 2.25, 1.75);
    EXPECT_COUNTS("2222", "2222", "2222", "2222");
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    DRAW(GL_POINTS, 2.25, 1.75);
    EXPECT_COUNTS("1122", "1122", "3344", "3344");
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    DRAW(GL_POINTS, 2.25, 1.75);
    EXPECT_COUNTS("3344", "3344", "1122", "1122");
}
