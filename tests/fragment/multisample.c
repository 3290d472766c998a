// Multisampling (sections 3.2.1, 3.5.6, 4.1.3 and 4.1.11, and SGIS_multisample).
#include "../raster/canvas.h"

static const double samples[4][2] = {{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}};

static int samples_inside(const double (*corners)[2], int x, int y) {
    int count = 0;
    for (int s = 0; s < 4; s++) count += is_inside(corners, 3, x + samples[s][0], y + samples[s][1]);
    return count;
}

TEST(a_pixel_is_the_mean_of_four_samples_even_if_polygons_are_smooth) {
    OPEN_CANVAS(128, MULTISAMPLED);
    glEnable(GL_POLYGON_SMOOTH);
    glColor4ub(0, 0, 0, 200);
    uint64_t seed = 1;
    for (int round = 0; round < 40; round++) {
        describe("round %d", round);
        double corners[3][2];
        int reach = round % 2 ? 3 : 100;
        for (int i = 0; i < 6; i++) corners[i / 2][i % 2] = 64 + random_fraction(&seed, -reach, reach, 8);
        draw_pairs(GL_TRIANGLES, *corners, 3);
        EXPECT_EACH(3, 50 * samples_inside(corners, x, y), 0);
    }
}

TEST(without_multisampling_a_pixel_is_covered_wholly_or_not_at_all) {
    OPEN_CANVAS(8, MULTISAMPLED);
    glColor3ub(8, 0, 0);
    glDisable(GL_MULTISAMPLE);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0, GL_FALSE);
    glRectf(0.25, 0, 2.25, 1);
    EXPECT_COUNTS("88");
}

TEST(each_sample_has_its_own_depth_and_stencil) {
    OPEN_CANVAS(8, MULTISAMPLED, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glColor3ub(0, 0, 0);
    glRecti(0, 0, 8, 1);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glBegin(GL_TRIANGLES);
    glVertex3f(0, 0, 2.25 / 8), glVertex3f(8, 0, -5.75 / 8), glVertex3f(0, 100, 2.25 / 8);
    glEnd();
    glDisable(GL_DEPTH_TEST);
    glStencilFunc(GL_EQUAL, 1, 1);
    glColor3ub(8, 0, 0);
    glRecti(0, 0, 8, 1);
    EXPECT_COUNTS("882");
}

static double take_mean(int component) {
    take_canvas();
    double sum = 0;
    EACH_PIXEL(x, y) sum += canvas[y][x][component];
    return sum / (255 * side * side);
}

TEST(alpha_and_the_coverage_value_keep_their_share_of_the_samples) {
    OPEN_CANVAS(8, MULTISAMPLED);
    for (int n = 0; n <= 16; n++) {
        describe("%d sixteenths", n);
        glColor4f(1, 1, 1, n / 16.0);
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
        glEnable(GL_SAMPLE_ALPHA_TO_ONE);
        glRecti(0, 0, 8, 8);
        EXPECT_NEAR(take_mean(3), n / 16.0, 0.003);
        glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);

        glEnable(GL_SAMPLE_COVERAGE);
        glSampleCoverage(n / 16.0, GL_FALSE);
        glRecti(0, 0, 8, 8);
        EXPECT_NEAR(take_mean(0), n / 16.0, 0.003);
        count_fragments();
        glColor3ub(100, 0, 0);
        for (int invert = 0; invert < 2; invert++) glSampleMaskSGIS(n / 16.0, invert), glRecti(0, 0, 8, 8);
        EXPECT_EACH(0, 100, 0);
        glDisable(GL_SAMPLE_COVERAGE);
        glDisable(GL_BLEND);
    }
}

TEST(the_coverage_operations_need_a_multisample_buffer) {
    OPEN_CANVAS(8);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0, GL_FALSE);
    glColor4f(1, 1, 1, 0.2);
    glRecti(0, 0, 8, 8);
    EXPECT_RECT(0, 0, 8, 8, 255, 255, 255, 51);
}

TEST(the_passes_of_a_pattern_together_have_a_sample_in_each_row_and_column) {
    OPEN_CANVAS(8, MULTISAMPLED);
    count_fragments();
    glColor3ub(4, 0, 0);
    for (int passes = 1; passes <= 4; passes *= 2) {
        for (int covered = 0; covered <= 4 * passes; covered++) {
            describe("%d samples in %d passes", covered, passes);
            for (int pass = 0; pass < passes; pass++) {
                glSamplePatternSGIS(GL_1PASS_SGIS + passes - 1 + pass);
                glRectf(0, 0, covered / (4.0 * passes), 1);
                glRectf(1, 0, 2, covered / (4.0 * passes));
            }
            EXPECT_EACH(0, x < 2 && y == 0 ? covered : 0, 0);
        }
    }
}
