// EXT_texture_sRGB. filtering.c shows that texels are converted before they are filtered, and border colours never.
#include "texturing.h"

TEST(every_format_is_sampled_as_linear_and_read_back_as_it_was_given) {
    static const struct {
        GLenum format;
        int alpha;
        bool compressed;
    } rows[] = {
        {GL_SRGB, 255, false},
        {GL_SRGB8, 255, false},
        {GL_SRGB_ALPHA, 136, false},
        {GL_SRGB8_ALPHA8, 136, false},
        {GL_SLUMINANCE, 255, false},
        {GL_SLUMINANCE8, 255, false},
        {GL_SLUMINANCE_ALPHA, 136, false},
        {GL_SLUMINANCE8_ALPHA8, 136, false},
        {GL_COMPRESSED_SLUMINANCE, 255, false},
        {GL_COMPRESSED_SLUMINANCE_ALPHA, 136, false},
        {GL_COMPRESSED_SRGB, 255, true},
        {GL_COMPRESSED_SRGB_ALPHA, 136, true},
        {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, 255, true},
        {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, 255, true},
        {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, 136, true},
        {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, 136, true},
    };
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < COUNT(rows); i++) {
        describe("format 0x%x", rows[i].format);
        GLubyte reds[4];
        solid_texture(rows[i].format, BYTES(132, 132, 132, 136));
        EXPECT_SAMPLE(0, 0, 0, 59, 59, 59, rows[i].alpha);
        EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED), rows[i].compressed);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
        EXPECT_INT(reds[0], 132);
    }
}

TEST(what_is_not_compressed_reports_its_base_format) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_COMPRESSED_SLUMINANCE, BYTES(0, 0, 0, 0));
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_LUMINANCE);
}

TEST(updates_and_drawing_reach_the_sampler_unconverted) {
    OPEN_FOR_TEXTURES();
    GLuint texture = solid_texture(GL_SRGB8_ALPHA8, BYTES(0, 0, 0, 0));
    EXPECT_SAMPLE(0, 0, 0, 0, 0, 0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(188, 255, 0, 9));
    EXPECT_SAMPLE(0, 0, 0, 128, 255, 0, 9);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glClearColor(0.5, 0, 1, 0.5);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EXPECT_SAMPLE(0, 0, 0, 55, 0, 255, 128);
}

TEST(the_formats_are_neither_for_tables_nor_for_general_compression) {
    OPEN_FOR_TEXTURES();
    EXPECT_REFUSED(GL_INVALID_ENUM, glColorTable(GL_COLOR_TABLE, GL_SRGB8, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(0)));
    EXPECT_STATE(GL_COMPRESSED_TEXTURE_FORMATS, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                 GL_COMPRESSED_RGBA_S3TC_DXT5_EXT);
}
