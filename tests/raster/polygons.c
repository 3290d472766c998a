// Filled polygons (sections 2.14.7 and 3.5.1 to 3.5.3).
#include "canvas.h"

TEST(a_centre_on_an_edge_belongs_to_what_is_right_of_it_or_above) {
    OPEN_CANVAS(8);
    count_fragments();
    glRectf(0.5, 0.5, 2.5, 2.5);
    DRAW(GL_TRIANGLES, 3.5, 0.5, 6.5, 0.5, 3.5, 3.5);
    EXPECT_COUNTS("...1..",
                  "11.11.",
                  "11.111");
}

TEST(a_triangle_of_any_size_covers_the_centres_inside_it) {
    OPEN_CANVAS(128);
    count_fragments();
    uint64_t seed = 1;
    for (int round = 0; round < 150; round++) {
        describe("round %d", round);
        int reach = (int[]){2, 12, 150, 7000}[round % 4], steps = round % 3 ? 256 : 2;
        double centre = random_int(&seed, 0, side), corners[3][2];
        for (int i = 0; i < 6; i++) corners[i / 2][i % 2] = centre + random_fraction(&seed, -reach, reach, steps);
        draw_pairs(GL_TRIANGLES, *corners, 3);
        EXPECT_EACH(0, is_inside(corners, 3, x + 0.5, y + 0.5), 0);
    }
}

/* A jittered grid that is `reach` times as wide as the view, in clip coordinates with a w of their own. */
static void draw_mesh(uint64_t *seed, int cells, double reach, bool on_centres) {
    static GLfloat grid[65][65][4];
    for (int i = 0; i <= cells; i++) {
        for (int j = 0; j <= cells; j++) {
            float w = on_centres ? 1 : random_float(seed, 0.2, 5), *vertex = grid[i][j];
            for (int axis = 0; axis < 2; axis++) {
                double place = (((axis ? i : j) + random_float(seed, -0.2, 0.2)) / cells * 2 - 1) * reach;
                vertex[axis] = (on_centres ? round(place * side) / side : place) * w;
            }
            vertex[2] = 0, vertex[3] = w;
        }
    }
    for (int i = 0; i < cells; i++) {
        glBegin(random_int(seed, 0, 1) ? GL_TRIANGLE_STRIP : GL_QUAD_STRIP);
        for (int j = 0, flip = random_int(seed, 0, 1); j <= cells; j++)
            glVertex4fv(grid[i + flip][j]), glVertex4fv(grid[i + !flip][j]);
        glEnd();
    }
}

static void check_meshes(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    count_fragments();
    glColor3ub(100, 0, 0);
    uint64_t seed = 2;
    for (int round = 0; round < 36; round++) {
        describe("round %d", round);
        bool on_centres = round % 2;
        draw_mesh(&seed, (int[]){3, 9, on_centres ? 24 : 64}[round % 3], round < 24 ? 1.2 : pow(8, round - 23),
            on_centres);
        EXPECT_EACH(0, 100, 0);
    }
}

TEST(a_mesh_covers_each_pixel_once) {
    OPEN_CANVAS(128);
    check_meshes();
}

TEST(a_mesh_covers_each_sample_once) {
    OPEN_CANVAS(128, MULTISAMPLED);
    check_meshes();
}

TEST(colours_are_interpolated_in_perspective_and_depth_is_not) {
    OPEN_CANVAS(128, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    uint64_t seed = 3;
    for (int round = 0; round < 30; round++) {
        describe("round %d", round);
        double corners[3][2], w[3], green[3], depth[3];
        glBegin(GL_TRIANGLES);
        for (int k = 0; k < 3; k++) {
            for (int axis = 0; axis < 2; axis++) corners[k][axis] = random_fraction(&seed, -60, 190, 16);
            w[k] = 1 << random_int(&seed, 0, 4), green[k] = random_float(&seed, 0, 1);
            depth[k] = random_float(&seed, 0, 1);
            glColor3d(1, green[k], 0);
            glVertex4d(corners[k][0] * w[k], corners[k][1] * w[k], (1 - 2 * depth[k]) * w[k], w[k]);
        }
        glEnd();
        static GLfloat depths[128][128];
        glReadPixels(0, 0, side, side, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        take_canvas();
        EACH_PIXEL(x, y) {
            if (!canvas[y][x][0]) continue;
            double sum = 0, divisor = 0, z = 0, area = 0;
            for (int k = 0; k < 3; k++) {
                double share = left_of(corners[(k + 1) % 3], corners[(k + 2) % 3], x + 0.5, y + 0.5);
                sum += share * green[k] / w[k], divisor += share / w[k], z += share * depth[k], area += share;
            }
            EXPECT_NEAR(canvas[y][x][1], 255 * sum / divisor, 0.52);
            EXPECT_NEAR(depths[y][x], z / area, 2e-6);
        }
    }
}

TEST(a_byte_of_colour_arrives_unchanged) {
    OPEN_CANVAS(16);
    EACH_PIXEL(x, y) glColor3ub(16 * y + x, 0, 0), glRecti(x, y, x + 1, y + 1);
    EXPECT_EACH(0, 16 * y + x, 0);
}

/* Each vertex has its number, from 1, as its red. */
static void draw_numbered(GLenum mode, const double *pairs, int count) {
    glBegin(mode);
    for (int i = 0; i < count; i++) glColor3ub(i + 1, 0, 0), glVertex2dv(pairs + 2 * i);
    glEnd();
}
#define NUMBERED(mode, ...) draw_numbered(mode, (const double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__})) / 2)

TEST(flat_shading_takes_the_vertex_of_table_2_12_even_if_it_is_clipped_away) {
    OPEN_CANVAS(8);
    glShadeModel(GL_FLAT);
    for (int clipped = 0; clipped < 2; clipped++) {
        /* Only the bottom row is drawn, whether or not the shapes reach further. */
        double top = clipped ? 1.25 : 1;
        glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){0, -1, 0, 1});
        (clipped ? glEnable : glDisable)(GL_CLIP_PLANE0);
        NUMBERED(GL_TRIANGLES, 0, 0, 2, 0, 0, top, 2, 0, 4, 0, 2, top);
        EXPECT_COUNTS("3.6");
        NUMBERED(GL_TRIANGLE_STRIP, 0, top, 0, 0, 2, top, 2, 0, 4, top);
        EXPECT_COUNTS("345");
        NUMBERED(GL_TRIANGLE_FAN, 2, 0, 0, 0, 0, top, 4, top, 4, 0);
        EXPECT_COUNTS("3445");
        NUMBERED(GL_QUADS, 0, 0, 2, 0, 2, top, 0, top, 2, 0, 4, 0, 4, top, 2, top);
        EXPECT_COUNTS("4488");
        NUMBERED(GL_QUAD_STRIP, 0, 0, 0, top, 2, 0, 2, top, 4, 0, 4, top);
        EXPECT_COUNTS("4466");
        NUMBERED(GL_POLYGON, 0, top, 0, 0, 2, -1, 4, 0, 4, top);
        EXPECT_COUNTS("1111");
    }
    glDisable(GL_CLIP_PLANE0);
    NUMBERED(GL_LINE_LOOP, 0.5, 0.5, 2.5, 0.5, 2.5, 2.5, 0.5, 2.5);
    EXPECT_COUNTS("144",
                  "1.3",
                  "223");
    NUMBERED(GL_LINES, 4.5, 0.5, 100, 0.5);
    EXPECT_COUNTS("....2222");
}

TEST(culling_follows_the_winding_in_the_window) {
    OPEN_CANVAS(8);
    count_fragments();
    glEnable(GL_CULL_FACE);
    for (int state = 0; state < 6; state++) {
        GLenum culled = (GLenum[]){GL_BACK, GL_FRONT, GL_FRONT_AND_BACK}[state / 2];
        glCullFace(culled);
        glFrontFace(state % 2 ? GL_CW : GL_CCW);
        DRAW(GL_TRIANGLE_STRIP, 0, 1, 0, 0, 2, 1, 2, 0);
        DRAW(GL_QUAD_STRIP, 2, 0, 2, 1, 4, 0, 4, 1);
        DRAW(GL_POINTS, 4.5, 0.5);
        EXPECT_COUNTS(culled == GL_FRONT_AND_BACK ? "....1" : (culled == GL_BACK) != state % 2 ? "11..1" : "..111");
    }
}

TEST(the_stipple_is_fixed_to_the_window_and_spares_other_primitives) {
    OPEN_CANVAS(128);
    GLubyte pattern[32][4];
    uint64_t seed = 4;
    for (int i = 0; i < 128; i++) pattern[i / 4][i % 4] = random_int(&seed, 0, 255);
    glPolygonStipple(*pattern);
    glEnable(GL_POLYGON_STIPPLE);
    count_fragments();
    glRecti(3, 5, 128, 128);
    DRAW(GL_LINES, 0, 0.5, 128, 0.5);
    EXPECT_EACH(0, y == 0 || (x >= 3 && y >= 5 && pattern[y % 32][x % 32 / 8] << x % 8 & 0x80), 0);
}

TEST(a_smooth_triangle_has_the_area_that_it_covers_as_alpha) {
    OPEN_CANVAS(32);
    glEnable(GL_POLYGON_SMOOTH);
    uint64_t seed = 5;
    for (int round = 0; round < 90; round++) {
        describe("round %d", round);
        double corners[3][2];
        for (int i = 0; i < 6; i++) corners[i / 2][i % 2] = random_fraction(&seed, -4, 36, round % 2 ? 256 : 1);
        /* A third are slivers, and a third smaller than a pixel. */
        for (int k = 1; k <= round % 3; k++)
            for (int axis = 0; axis < 2; axis++) corners[k][axis] = corners[0][axis] + random_fraction(&seed, -1, 1, 8);
        draw_pairs(GL_TRIANGLES, *corners, 3);
        EXPECT_EACH(3, 255 * area_in_pixel(corners, 3, x, y), 1.5);
    }
}

TEST(a_smooth_mesh_has_no_seams_when_blended_by_saturation) {
    OPEN_CANVAS(64);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA_SATURATE, GL_ONE);
    draw_mesh(&(uint64_t){6}, 20, 1.2, false);
    EXPECT_EACH(0, 255, 3);
}
