// An attached texture image is one image, whichever way it is written and read.
#include "framebuffers.h"

static void attach_texture(GLenum point, GLenum face, GLuint texture, int level) {
    glFramebufferTexture2D(GL_FRAMEBUFFER, point, face, texture, level);
}

TEST(drawing_updating_and_sampling_interleave) {
    OPEN_FOR_TEXTURES();
    GLuint texture = new_texture(GL_TEXTURE_2D), framebuffer = new_framebuffer();
    solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 16, BYTES(1, 1, 1, 1));
    attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int y = 0; y < 16; y += 4) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glDisable(GL_TEXTURE_2D);
        glColor4ub(100, y, 0, 0);
        glRecti(0, y, 2, y + 1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 1, y, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(200, y, 0, 0, 200, y, 0, 0));
        glRecti(2, y, 3, y + 1);
        for (int pass = 0; pass < 2; pass++) {
            for (int x = 0; x < 3; x++) EXPECT_PIXEL(x, y, x == 1 ? 200 : 100, y, 0, 0);
            EXPECT_RECT(3, 0, 13, 16, 1, 1, 1, 1);
            glBindFramebuffer(GL_FRAMEBUFFER, 0);
            glEnable(GL_TEXTURE_2D);
            draw_square(16, 1, 1);
        }
    }
}

TEST(a_texture_that_stays_bound_shows_each_new_frame) {
    OPEN_FOR_TEXTURES();
    GLuint texture = solid_texture(GL_RGBA, BYTES(0, 0, 0, 0)), framebuffer = new_framebuffer();
    attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int x = 0; x < 8; x++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        clear_to(30 * x, 0, 0, 0);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < 8; x++) EXPECT_PIXEL(x, 0, 30 * x, 0, 0, 0);
}

TEST(binding_again_shows_what_has_been_drawn_so_far) {
    OPEN_FOR_TEXTURES();
    GLuint texture = solid_texture(GL_RGBA, BYTES(0, 0, 0, 0));
    new_framebuffer();
    attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int value = 50; value < 255; value += 50) {
        clear_to(value, 0, 0, 0);
        glBindTexture(GL_TEXTURE_2D, texture);
        EXPECT_SAMPLE(0.75, 0.75, 0, value, 0, 0, 0);
    }
}

TEST(each_format_keeps_only_its_components) {
    static const struct {
        GLenum formats[2];
        int read[4], sampled[4];
    } rows[] = {
        {{GL_ALPHA8, GL_ALPHA16}, {0, 0, 0, 40}, {255, 255, 255, 40}},
        {{GL_LUMINANCE8, GL_LUMINANCE16}, {10, 0, 0, 255}, {10, 10, 10, 255}},
        {{GL_LUMINANCE8_ALPHA8, GL_LUMINANCE16_ALPHA16}, {10, 0, 0, 40}, {10, 10, 10, 40}},
        {{GL_INTENSITY8, GL_INTENSITY16}, {10, 0, 0, 255}, {10, 10, 10, 10}},
        {{GL_RGB8, GL_RGB16}, {10, 20, 30, 255}, {10, 20, 30, 255}},
        {{GL_RGBA8, GL_RGBA16}, {10, 20, 30, 40}, {10, 20, 30, 40}},
    };
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < 2 * COUNT(rows); i++) {
        const int *read = rows[i / 2].read, *sampled = rows[i / 2].sampled;
        describe("format 0x%x", rows[i / 2].formats[i % 2]);
        new_framebuffer();
        attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, solid_texture(rows[i / 2].formats[i % 2], BYTES(10, 20, 30, 40)), 0);
        EXPECT_PIXEL(1, 1, read[0], read[1], read[2], read[3]);
        clear_to(99, 99, 99, 99);
        clear_to(10, 20, 30, 40);
        EXPECT_PIXEL(1, 1, read[0], read[1], read[2], read[3]);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        EXPECT_SAMPLE(0, 0, 0, sampled[0], sampled[1], sampled[2], sampled[3]);
    }
}

TEST(layers_faces_and_levels_are_separate_images) {
    OPEN_FOR_TEXTURES();
    new_framebuffer();
    GLubyte values[3];
    GLuint volume = new_texture(GL_TEXTURE_3D), cube = new_texture(GL_TEXTURE_CUBE_MAP);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 1, 1, 3, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(1, 2, 3));
    for (int layer = 0; layer < 3; layer += 2) {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, volume, 0, layer);
        clear_to(50 + layer, 0, 0, 0);
    }
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RED, GL_UNSIGNED_BYTE, values);
    EXPECT_BYTES(values, 50, 2, 52);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, volume, 0, 3);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);

    for (int face = 0; face < 6; face++) solid_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 2, BYTES(7, 0, 0, 0));
    attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, cube, 0);
    clear_to(70, 0, 0, 0);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    for (int i = 0; i < 2; i++) glGetTexImage(GL_TEXTURE_CUBE_MAP_POSITIVE_Y + i, 1, GL_RED, GL_UNSIGNED_BYTE, values + i);
    EXPECT_BYTES(values, 7, 70);
}

TEST(a_depth_stencil_texture_keeps_the_part_that_is_not_drawn) {
    OPEN_FOR_TEXTURES();
    GLuint texture = new_texture(GL_TEXTURE_2D), word = 0x12345678;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 1, 1, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &word);
    new_framebuffer();
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    attach_texture(GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &word);
    EXPECT_INT(word, 0xffffff78);
}

TEST(floating_point_depth_is_taken_and_kept_in_24_bits) {
    OPEN_FOR_TEXTURES();
    const GLenum type = GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    struct {
        float depth;
        GLuint stencil;
    } pixels[2] = {{0.25, 0xabcd12}, {7, 0x34}}, read[2];
    GLuint texture = new_texture(GL_TEXTURE_2D), words[2];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH32F_STENCIL8, 2, 1, 0, GL_DEPTH_STENCIL, type, pixels);
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_DEPTH_SIZE), 24);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, words);
    EXPECT(words[0] == 0x40000012 && words[1] == 0xffffff34);
    new_framebuffer();
    attach_texture(GL_DEPTH_STENCIL_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glReadPixels(0, 0, 2, 1, GL_DEPTH_STENCIL, type, read);
    EXPECT_NEAR(read[0].depth, 0.25, 1e-7);
    EXPECT(read[0].stencil == 0x12 && read[1].depth == 1 && read[1].stencil == 0x34);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glReadPixels(0, 0, 2, 1, GL_DEPTH_COMPONENT, type, read));
}

TEST(redefining_an_attached_image_resizes_the_framebuffer) {
    OPEN_FOR_TEXTURES();
    new_framebuffer();
    attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, solid_texture(GL_RGBA, BYTES(0, 0, 0, 0)), 0);
    clear_to(1, 1, 1, 1);
    solid_image(GL_TEXTURE_2D, 0, GL_RGB, 8, BYTES(5, 5, 5, 5));
    EXPECT_RECT(0, 0, 8, 8, 5, 5, 5, 255);
    clear_to(9, 9, 9, 9);
    EXPECT_RECT(0, 0, 8, 8, 9, 9, 9, 255);
}

TEST(an_attachment_keeps_an_extended_range) {
    OPEN_FOR_TEXTURES(EXTENDED_RANGE);
    new_framebuffer();
    attach_texture(GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, solid_texture(GL_RGBA8, BYTES(0, 0, 0, 0)), 0);
    glClearColor(3, -1, 0.5, 2);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    sample(0, 0, 0);
    EXPECT_FLOAT_PIXEL(0, 0, 3, -1, 0.5, 2, 1e-3);
}
