// Completeness, the choice of level, and generated levels.
#include "texturing.h"

/* A 16x16 mipmap whose level n has red 50 n. */
static void graded_mipmap(GLenum minify) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, minify, GL_LINEAR);
    for (int level = 0; level < 5; level++) solid_image(GL_TEXTURE_2D, level, GL_RGB, 16 >> level, BYTES(50 * level, 0, 0, 0));
}

/* The red that is drawn when the scale factor is 2 to the power of lambda. */
static float red_at(float lambda) {
    draw_square(16, exp2f(lambda), exp2f(lambda));
    return 255 * read_value(7, 7, GL_RED);
}

TEST(the_nearest_level_is_chosen) {
    graded_mipmap(GL_LINEAR_MIPMAP_NEAREST);
    const float rows[][2] = {{-1, 0}, {0.4, 0}, {0.6, 50}, {2.4, 100}, {2.6, 150}, {9, 200}};
    for (int i = 0; i < COUNT(rows); i++) EXPECT_NEAR(red_at(rows[i][0]), rows[i][1], 0.5);
}

TEST(two_levels_are_mixed) {
    graded_mipmap(GL_LINEAR_MIPMAP_LINEAR);
    for (float lambda = 0; lambda < 5; lambda += 0.25) EXPECT_NEAR(red_at(lambda), 50 * fminf(lambda, 4), 5);
}

TEST(both_biases_are_added_before_the_clamp) {
    graded_mipmap(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 3);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, -1);
    EXPECT_NEAR(red_at(1), 150, 0.5);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 2);
    EXPECT_NEAR(red_at(1), 100, 0.5);
    EXPECT_NEAR(red_at(-6), 50, 0.5);
}

TEST(points_bitmaps_and_pixels_have_a_scale_factor_of_one) {
    graded_mipmap(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 2);
    glBegin(GL_POINTS);
    glVertex2f(0.5, 0.5);
    glEnd();
    glRasterPos2i(1, 0);
    glBitmap(1, 1, 0, 0, 1, 0, BYTES(0x80));
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0, 0, 0, 0));
    EXPECT_RECT(0, 0, 3, 1, 100, 0, 0, ANY);
    EXPECT_SAMPLE(0, 0, 0, 0, 0, 0, ANY);
}

TEST(levels_count_from_the_base_and_end_at_the_maximum) {
    graded_mipmap(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
    EXPECT_NEAR(red_at(-2), 50, 0.5);
    EXPECT_NEAR(red_at(2), 100, 0.5);
    EXPECT_NEAR(red_at(8), 150, 0.5);
}

TEST(anisotropy_chooses_the_level_by_the_shorter_axis) {
    graded_mipmap(GL_LINEAR_MIPMAP_LINEAR);
    const float rows[][2] = {{1, 150}, {2, 100}, {4, 50}, {16, 50}};
    for (int i = 0; i < COUNT(rows); i++) {
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, rows[i][0]);
        draw_square(16, 8, 2);
        EXPECT_NEAR(255 * read_value(7, 7, GL_RED), rows[i][1], 5);
    }
}

TEST(an_incomplete_mipmap_turns_the_unit_off) {
    graded_mipmap(GL_NEAREST_MIPMAP_NEAREST);
    static const struct {
        GLenum format;
        int side, border;
        bool complete;
    } rows[] = {{GL_RGBA, 4, 0, false}, {GL_RGB, 2, 0, false}, {GL_RGB, 6, 1, false}, {GL_RGB, 0, 0, false}, {3, 4, 0, true}};
    for (int i = 0; i < COUNT(rows); i++) {
        glTexImage2D(GL_TEXTURE_2D, 2, rows[i].format, rows[i].side, rows[i].side, rows[i].border, GL_RGB, GL_FLOAT, NULL);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
        EXPECT_NEAR(red_at(0), rows[i].complete ? 0 : 255, 0.5);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
        EXPECT_NEAR(red_at(0), 0, 0.5);
    }
    const int bases[] = {2, 15, 0x7fffffff};
    for (int i = 0; i < COUNT(bases); i++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, bases[i]);
        EXPECT_NEAR(red_at(0), 255, 0.5);
    }
}

TEST(changing_the_base_level_generates_the_others) {
    OPEN_FOR_TEXTURES();
    GLubyte texels[2];
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 4, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(0, 8, 100, 100, 16, 40, 200, 200));
    glGetTexImage(GL_TEXTURE_2D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    EXPECT_BYTES(texels, 16, 150);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(80));
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(0));
    glGetTexImage(GL_TEXTURE_2D, 2, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    EXPECT_INT(texels[0], 93);
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 3, GL_TEXTURE_WIDTH), 0);
}

TEST(only_the_command_stops_at_the_maximum_level) {
    OPEN_FOR_TEXTURES();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    solid_image(GL_TEXTURE_2D, 0, GL_RGB, 8, BYTES(1, 2, 3, 4));
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 4);
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 2, GL_TEXTURE_WIDTH), 0);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    solid_image(GL_TEXTURE_2D, 0, GL_RGB, 8, BYTES(1, 2, 3, 4));
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 3, GL_TEXTURE_WIDTH), 1);
}

enum { WIDE = 24, HIGH = 45, LEVELS = 6 };

/* Writes or clears a few rows of some level of the bound texture, as often as not of the first. */
static void scribble(uint64_t *seed, GLuint texture) {
    GLubyte texels[WIDE * 3][4];
    for (size_t i = 0; i < sizeof texels; i++) texels[i / 4][i % 4] = random_int(seed, 0, 255);
    const int level = random_int(seed, 0, 1) * random_int(seed, 0, 3), rows = random_int(seed, 1, 3);
    const int y = random_int(seed, 0, (HIGH >> level) - rows);
    if (random_int(seed, 0, 9)) return glTexSubImage2D(GL_TEXTURE_2D, level, 0, y, WIDE >> level, rows, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, level);
    glWindowPos2i(0, y);
    glDrawPixels(WIDE >> level, rows, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

TEST(generating_again_gives_what_generating_afresh_does) {
    OPEN_FOR_TEXTURES();
    uint64_t seed = 1;
    for (GLuint round = 0; round < 200; round++) {
        const GLuint kept = 1 + round / 10, fresh = 100 + round;
        GLubyte levels[2][LEVELS][WIDE * HIGH * 4] = {0};
        glBindTexture(GL_TEXTURE_2D, kept);
        if (round % 10 == 0) glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, WIDE, HIGH, 0, GL_RGBA, GL_UNSIGNED_BYTE, levels);
        for (int step = 0; step < 3; step++) {
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, step == 1 ? 1 : 1000);
            if (step != 0) scribble(&seed, kept);
            glGenerateMipmap(GL_TEXTURE_2D);
        }
        for (int level = 0; level < LEVELS; level++) glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, levels[0][level]);
        glBindTexture(GL_TEXTURE_2D, fresh);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, WIDE, HIGH, 0, GL_RGBA, GL_UNSIGNED_BYTE, levels[0][0]);
        glGenerateMipmap(GL_TEXTURE_2D);
        for (int level = 0; level < LEVELS; level++) glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, levels[1][level]);
        describe("round %u", round);
        REQUIRE(memcmp(levels[0], levels[1], sizeof levels[0]) == 0);
    }
}

TEST(queued_draws_keep_the_levels_that_they_were_given) {
    graded_mipmap(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 2);
    for (int x = 0; x < 8; x++) {
        solid_image(GL_TEXTURE_2D, 0, GL_RGB, 16, BYTES(30 * x, 0, 0, 0));
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < 8; x++) EXPECT_PIXEL(x, 0, 30 * x, 0, 0, 255);
}

TEST(generated_levels_keep_the_format_the_border_and_the_mean) {
    OPEN_FOR_TEXTURES();
    enum { WIDTH = 203 + 2, HEIGHT = 77 + 2, DEPTH = 21 + 2 };
    static GLushort texels[DEPTH][HEIGHT][WIDTH];
    for (int i = 0; i < WIDTH * HEIGHT * DEPTH; i++) texels[i / WIDTH / HEIGHT][i / WIDTH % HEIGHT][i % WIDTH] = i % WIDTH * 300;
    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA16, WIDTH, HEIGHT, DEPTH, 1, GL_ALPHA, GL_UNSIGNED_SHORT, texels);
    glGenerateMipmap(GL_TEXTURE_3D);
    EXPECT_INT(level_parameter(GL_TEXTURE_3D, 2, GL_TEXTURE_HEIGHT), 19 + 2);
    EXPECT_INT(level_parameter(GL_TEXTURE_3D, 7, GL_TEXTURE_INTERNAL_FORMAT), GL_ALPHA16);
    GLushort last[3][3][3];
    glGetTexImage(GL_TEXTURE_3D, 7, GL_ALPHA, GL_UNSIGNED_SHORT, last);
    EXPECT_INT(last[1][1][0], 0);
    EXPECT_NEAR(last[1][1][1], 102 * 300, 4);
    EXPECT_INT(last[1][1][2], 204 * 300);
}

TEST(generating_needs_a_whole_cube) {
    OPEN_FOR_TEXTURES();
    for (int face = 0; face < 6; face++) {
        EXPECT_REFUSED(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_CUBE_MAP));
        solid_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2, BYTES(face, 0, 0, 9));
    }
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    GLubyte texel[4];
    glGetTexImage(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    EXPECT_BYTES(texel, 5, 0, 0, 9);
    EXPECT_REFUSED(GL_INVALID_ENUM, glGenerateMipmap(GL_TEXTURE_RECTANGLE));
}
