// Worked cases of cube faces, projection and shadow comparison. filtering.c has the general rules.
#include "texturing.h"

TEST(a_cube_map_is_addressed_by_its_major_axis) {
    // Each direction is in the quarter of its face where s > 1/2 and t < 1/2.
    static const float directions[6][3] = {{2, 1, -1}, {-2, 1, 1}, {1, 2, -1}, {1, -2, 1}, {1, 1, 2}, {-1, 1, -2}};
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++) {
        EXPECT_SAMPLE(1, 0, 0, 255, 255, 255, 255);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_ALPHA, 2, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                     BYTES(0, 40 + 40 * face, 0, 0));
    }
    for (int face = 0; face < 6; face++) {
        EXPECT_SAMPLE(directions[face][0], directions[face][1], directions[face][2], ANY, ANY, ANY, 40 + 40 * face);
    }
}

TEST(a_face_keeps_its_level_of_detail_up_to_its_corners) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_CUBE_MAP);
    set_filters(GL_TEXTURE_CUBE_MAP, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    for (int i = 0; i < 6 * 4; i++) {
        solid_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i / 4, i % 4, GL_RGB, 8 >> i % 4, BYTES(10 * i, 0, 0, 0));
    }
    for (int i = 0; i < 4 * 16; i++) {
        const int level = i / 16, side = 8 >> level, x = i % 4, y = i / 4 % 4;
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            glTexCoord3i(1, corner % 2 ? 1 : -1, corner / 2 ? 1 : -1);
            glVertex2i(x + corner % 2 * side, y + corner / 2 * side);
        }
        glEnd();
        EXPECT_RECT(x, y, side, side, 10 * level, 0, 0, 255);
    }
}

TEST(coordinates_are_divided_by_q) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 0, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(10, 20, 30, 40));
    glTexCoord4f(2.5, 0, 0, 4);
    glRecti(0, 0, 1, 1);
    EXPECT_PIXEL(0, 0, ANY, ANY, ANY, 30);
}

static void depth_texture(void) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.2, 0.6));
}

TEST(a_depth_texture_takes_the_format_of_its_mode) {
    depth_texture();
    EXPECT_SAMPLE(0, 0, 0, 51, 51, 51, 255);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    EXPECT_SAMPLE(0, 0, 0, 51, 51, 51, 51);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    EXPECT_SAMPLE(0, 0, 0, 255, 255, 255, 51);
}

TEST(shadow_comparison_comes_before_filtering) {
    depth_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, function);
        EXPECT_SAMPLE(0, 0, 0.1, function & 1 ? 255 : 0, ANY, ANY, ANY);
        EXPECT_SAMPLE(0, 0, 0.3, function & 4 ? 255 : 0, ANY, ANY, ANY);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    EXPECT_SAMPLE(0.375, 0.5, 0.4, 64, 64, 64, 255);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, 0.4);
    EXPECT_SAMPLE(0.375, 0.5, 0.9, 102, 102, 102, 255);
}

TEST(a_cube_map_of_depths_is_not_compared) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_CUBE_MAP);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z; face++) {
        glTexImage2D(face, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.2));
    }
    EXPECT_SAMPLE(0, 0, 1, 51, 51, 51, 255);
}

TEST(the_older_shadow_names_set_the_same_state) {
    depth_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_SGIX, GL_TRUE);
    EXPECT_SAMPLE(0, 0, 0.1, 255, 255, 255, 255);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_OPERATOR_SGIX, GL_TEXTURE_GEQUAL_R_SGIX);
    EXPECT_SAMPLE(0, 0, 0.1, 0, 0, 0, 255);
    EXPECT_INT(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC), GL_GEQUAL);
}
