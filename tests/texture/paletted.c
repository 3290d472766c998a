// EXT_paletted_texture and EXT_shared_texture_palette.
#include "texturing.h"

#define PALETTE BYTES(10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160)

/* A row of the indices 1, 3 and 6, of which the last is past the palette's end. */
static void paletted_texture(void) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 3, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, BYTES(1, 3, 6));
    glColorTable(GL_TEXTURE_2D, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_BYTE, PALETTE);
}

TEST(indices_are_masked_and_looked_up_before_filtering) {
    paletted_texture();
    EXPECT_SAMPLE(0.1, 0, 0, 50, 60, 70, 80);
    EXPECT_SAMPLE(0.9, 0, 0, 90, 100, 110, 120);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    EXPECT_SAMPLE(2 / 3.0, 0, 0, 110, 120, 130, 140);
}

TEST(the_picture_follows_the_palette_and_the_indices) {
    paletted_texture();
    glRecti(1, 0, 2, 1);
    glColorSubTable(GL_TEXTURE_2D, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4));
    EXPECT_SAMPLE(0.1, 0, 0, 1, 2, 3, 4);
    EXPECT_PIXEL(1, 0, 50, 60, 70, 80);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, BYTES(0));
    EXPECT_SAMPLE(0.1, 0, 0, 10, 20, 30, 40);
}

TEST(the_palette_gives_the_base_format) {
    paletted_texture();
    glColor4ub(1, 2, 3, 4);
    glColorTable(GL_TEXTURE_2D, GL_LUMINANCE, 4, GL_RGBA, GL_UNSIGNED_BYTE, PALETTE);
    EXPECT_SAMPLE(0.1, 0, 0, 50, 50, 50, 4);
    glColorTable(GL_TEXTURE_2D, GL_ALPHA, 4, GL_RGBA, GL_UNSIGNED_BYTE, PALETTE);
    EXPECT_SAMPLE(0.1, 0, 0, 1, 2, 3, 80);
}

TEST(the_shared_palette_takes_over_while_enabled) {
    paletted_texture();
    glColorTable(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 2, GL_RGB, GL_UNSIGNED_BYTE, BYTES(0, 0, 0, 7, 8, 9));
    EXPECT_SAMPLE(0.1, 0, 0, 50, 60, 70, 80);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    EXPECT_SAMPLE(0.1, 0, 0, 7, 8, 9, 255);
    glDisable(GL_SHARED_TEXTURE_PALETTE_EXT);
    EXPECT_SAMPLE(0.1, 0, 0, 50, 60, 70, 80);
}

TEST(an_image_reads_back_as_indices_or_colours) {
    paletted_texture();
    GLubyte values[3];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, values);
    EXPECT_BYTES(values, 1, 3, 6);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_GREEN, GL_UNSIGNED_BYTE, values);
    EXPECT_BYTES(values, 60, 140, 100);
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INDEX_SIZE_EXT), 8);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_BYTE, values));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
}

TEST(twelve_bit_indices_reach_a_long_palette) {
    OPEN_FOR_TEXTURES();
    static GLubyte palette[4096];
    palette[3000] = 77;
    new_texture(GL_TEXTURE_3D);
    glColorTable(GL_TEXTURE_3D, GL_INTENSITY, 4096, GL_RED, GL_UNSIGNED_BYTE, palette);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COLOR_INDEX12_EXT, 1, 1, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, &(GLushort){3000});
    EXPECT_SAMPLE(0, 0, 0, 77, 77, 77, 77);
}
