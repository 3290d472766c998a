// Defining, updating, copying and reading back texture images.
#include "texturing.h"
#include <limits.h>

#define TEXEL BYTES(200, 100, 50, 25)

TEST(each_base_format_keeps_and_returns_its_components) {
    static const struct {
        GLenum formats[5];
        GLubyte returned[4];
        int drawn[4];
    } rows[] = {
        {{GL_ALPHA, GL_ALPHA4, GL_ALPHA8, GL_ALPHA16, GL_COMPRESSED_ALPHA}, {0, 0, 0, 25}, {255, 255, 255, 25}},
        {{1, GL_LUMINANCE, GL_LUMINANCE8, GL_LUMINANCE12, GL_LUMINANCE16}, {200, 0, 0, 255}, {200, 200, 200, 255}},
        {{2, GL_LUMINANCE_ALPHA, GL_LUMINANCE6_ALPHA2, GL_LUMINANCE12_ALPHA4, GL_LUMINANCE16_ALPHA16},
         {200, 0, 0, 25},
         {200, 200, 200, 25}},
        {{GL_INTENSITY, GL_INTENSITY4, GL_INTENSITY8, GL_INTENSITY12, GL_INTENSITY16},
         {200, 0, 0, 255},
         {200, 200, 200, 200}},
        {{3, GL_RGB, GL_R3_G3_B2, GL_RGB10, GL_RGB16}, {200, 100, 50, 255}, {200, 100, 50, 255}},
        {{4, GL_RGBA2, GL_RGB5_A1, GL_RGB10_A2, GL_RGBA16}, {200, 100, 50, 25}, {200, 100, 50, 25}},
    };
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < COUNT(rows) * 5; i++) {
        const int *drawn = rows[i / 5].drawn;
        describe("format 0x%x", rows[i / 5].formats[i % 5]);
        solid_texture(rows[i / 5].formats[i % 5], TEXEL);
        GLubyte texels[4][4];
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        EXPECT(memcmp(texels[3], rows[i / 5].returned, 4) == 0);
        EXPECT_SAMPLE(0, 0, 0, drawn[0], drawn[1], drawn[2], drawn[3]);
    }
}

TEST(wide_formats_keep_sixteen_bits) {
    static const GLenum rows[][2] = {{GL_LUMINANCE12, GL_TEXTURE_LUMINANCE_SIZE},
                                     {GL_LUMINANCE16_ALPHA16, GL_TEXTURE_ALPHA_SIZE},
                                     {GL_INTENSITY16, GL_TEXTURE_INTENSITY_SIZE},
                                     {GL_RGB12, GL_TEXTURE_GREEN_SIZE}};
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < COUNT(rows); i++) {
        GLushort in[2] = {0x1234, 0xfffe}, out[2];
        glTexImage1D(GL_TEXTURE_1D, 0, rows[i][0], 2, 0, GL_LUMINANCE, GL_UNSIGNED_SHORT, in);
        glGetTexImage(GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_SHORT, out);
        EXPECT(memcmp(in, out, sizeof in) == 0);
        EXPECT_INT(level_parameter(GL_TEXTURE_1D, 0, rows[i][1]), 16);
        EXPECT_INT(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_DEPTH_SIZE), 0);
    }
}

TEST(an_rgb_image_without_data_is_opaque) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    EXPECT_SAMPLE(0, 0, 0, ANY, ANY, ANY, 255);
}

TEST(a_large_volume_is_updated_and_read_slice_by_slice) {
    OPEN_FOR_TEXTURES();
    enum { SIDE = 100, INNER = SIDE - 2 };
    static GLubyte given[INNER][INNER][INNER], read[SIDE][SIDE][SIDE];
    for (size_t i = 0; i < sizeof given; i++) ((GLubyte *)given)[i] = 1 + i % 251;
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, SIDE, SIDE, SIDE, 0, GL_RED, GL_UNSIGNED_BYTE, read);
    glTexSubImage3D(GL_TEXTURE_3D, 0, 1, 1, 1, INNER, INNER, INNER, GL_RED, GL_UNSIGNED_BYTE, given);
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RED, GL_UNSIGNED_BYTE, read);
    int wrong = 0;
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const unsigned x = i % SIDE, y = i / SIDE % SIDE, z = i / SIDE / SIDE;
        wrong += read[z][y][x] != (x - 1 < INNER && y - 1 < INNER && z - 1 < INNER ? given[z - 1][y - 1][x - 1] : 0);
    }
    EXPECT_INT(wrong, 0);
}

TEST(a_sink_leaves_the_texels_of_an_image_in_use) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGB, BYTES(10, 20, 30, 40));
    sample(0, 0, 0);
    glMinmax(GL_MINMAX, GL_RGBA, GL_TRUE);
    glEnable(GL_MINMAX);
    solid_image(GL_TEXTURE_2D, 0, GL_RGB, 2, BYTES(1, 1, 1, 1));
    glDisable(GL_MINMAX);
    EXPECT_SAMPLE(0, 0, 0, 10, 20, 30, 255);
}

TEST(offsets_count_from_inside_the_border) {
    OPEN_FOR_TEXTURES();
    GLubyte texels[27] = {0};
    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA, 3, 3, 3, 1, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    glTexSubImage3D(GL_TEXTURE_3D, 0, -1, 0, 1, 2, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(7, 8));
    glGetTexImage(GL_TEXTURE_3D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    EXPECT_BYTES(texels + 18, 0, 0, 0, 7, 8, 0, 0, 0, 0);
    EXPECT_INT(level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_DEPTH), 3);
    EXPECT_INT(level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_BORDER), 1);
    const int outside[] = {-2, 2, INT_MAX, INT_MIN};
    for (int i = 0; i < COUNT(outside); i++) {
        glTexSubImage3D(GL_TEXTURE_3D, 0, 0, outside[i], 0, 1, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
        EXPECT_ERROR(GL_INVALID_VALUE);
    }
}

TEST(queued_draws_keep_the_texels_that_they_were_given) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    // A small image is copied for the update, and a large one is waited for.
    for (int side = 4; side <= 1024; side *= 256) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        for (int x = 0; x < 16; x++) {
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(x * 16, side / 8, 0, 9));
            glRecti(x, 0, x + 1, 1);
        }
        for (int x = 0; x < 16; x++) EXPECT_PIXEL(x, 0, x * 16, side / 8, 0, 9);
    }
}

TEST(a_proxy_tells_what_would_fit) {
    OPEN_FOR_TEXTURES();
    static const struct {
        int level, side, border, answer;
    } rows[] = {{0, 16384, 0, 16384}, {0, 16385, 0, 0}, {0, 16386, 1, 16386}, {1, 16384, 0, 0}, {0, INT_MAX, 0, 0}};
    for (int i = 0; i < COUNT(rows); i++) {
        const int level = rows[i].level, side = rows[i].side;
        glTexImage2D(GL_PROXY_TEXTURE_CUBE_MAP, level, GL_RGB, side, side, rows[i].border, GL_RGB, GL_FLOAT, NULL);
        EXPECT_INT(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, level, GL_TEXTURE_HEIGHT), rows[i].answer);
        EXPECT_INT(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, level, GL_TEXTURE_RED_SIZE), rows[i].answer ? 8 : 0);
    }
    glNewList(1, GL_COMPILE);
    glTexImage1D(GL_PROXY_TEXTURE_1D, 0, GL_RGB, 8, 0, GL_RGB, GL_FLOAT, NULL);
    glEndList();
    EXPECT_INT(level_parameter(GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 8);
}

TEST(a_refused_definition_leaves_the_image) {
    static const struct {
        GLenum target, internal, format, error;
        int level, width, height, border;
    } rows[] = {
        {GL_TEXTURE_CUBE_MAP, GL_RGB, GL_RGB, GL_INVALID_ENUM, 0, 4, 4, 0},
        {GL_TEXTURE_1D, GL_RGB, GL_RGB, GL_INVALID_ENUM, 0, 4, 4, 0},
        {GL_TEXTURE_2D, 5, GL_RGB, GL_INVALID_VALUE, 0, 4, 4, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_INTENSITY, GL_INVALID_ENUM, 0, 4, 4, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_DEPTH_COMPONENT, GL_INVALID_OPERATION, 0, 4, 4, 0},
        {GL_TEXTURE_2D, GL_DEPTH_COMPONENT, GL_RGB, GL_INVALID_OPERATION, 0, 4, 4, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_RGB, GL_INVALID_VALUE, -1, 4, 4, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_RGB, GL_INVALID_VALUE, 15, 1, 1, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_RGB, GL_INVALID_VALUE, 0, INT_MIN, 4, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_RGB, GL_INVALID_VALUE, 0, INT_MAX, INT_MAX, 0},
        {GL_TEXTURE_2D, GL_RGB, GL_RGB, GL_INVALID_VALUE, 0, 1, 4, 1},
        {GL_TEXTURE_2D, GL_RGB, GL_RGB, GL_INVALID_VALUE, 0, 8, 8, 2},
        {GL_TEXTURE_CUBE_MAP_POSITIVE_Y, GL_RGB, GL_RGB, GL_INVALID_VALUE, 0, 4, 2, 0},
    };
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGBA, TEXEL);
    for (int i = 0; i < COUNT(rows); i++) {
        describe("row %d", i);
        glTexImage2D(rows[i].target, rows[i].level, rows[i].internal, rows[i].width, rows[i].height, rows[i].border,
                     rows[i].format, GL_UNSIGNED_BYTE, NULL);
        EXPECT_ERROR(rows[i].error);
        EXPECT_SAMPLE(0, 0, 0, 200, 100, 50, 25);
    }
}

TEST(a_list_keeps_the_pixels_as_they_were_unpacked) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    GLubyte texels[] = {10, 20};
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    glEndList();
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    texels[1] = 0;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    glPixelTransferf(GL_RED_SCALE, 2);
    glCallList(1);
    glPixelTransferf(GL_RED_SCALE, 1);
    EXPECT_SAMPLE(0, 0, 0, 40, 40, 40, 255);
}

TEST(images_pass_through_pixel_buffers) {
    OPEN_FOR_TEXTURES();
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 4, BYTES(1, 2, 3, 4), GL_STATIC_DRAW);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE, NULL);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 0, GL_ALPHA, GL_UNSIGNED_BYTE, (void *)1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, (void *)2);
    EXPECT_BYTES(glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY), 1, 2, 1, 2);
}

TEST(copies_take_colour_or_depth_from_the_framebuffer) {
    OPEN_FOR_TEXTURES(GLX_DEPTH_SIZE, 24);
    glClearColor(0.2, 0.4, 0.6, 0.8);
    glClearDepth(0.25);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRecti(3, 3, 4, 4);
    GLubyte texels[4][4];
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 2, 2, 0);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 3, 3, 1, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    EXPECT_BYTES(texels, 51, 102, 153, 255, 255, 255, 255, 255, 51, 102, 153, 255, 255, 255, 255, 255);

    GLfloat depth;
    glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 0, 0, 1, 0);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    EXPECT_NEAR(depth, 0.25, 1e-6);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glGetTexImage(GL_TEXTURE_1D, 0, GL_RED, GL_FLOAT, &depth));
    EXPECT_REFUSED(GL_INVALID_ENUM, glCopyTexImage2D(GL_TEXTURE_2D, 0, 3, 0, 0, 2, 2, 0));
    EXPECT_REFUSED(GL_NO_ERROR, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, INT_MAX, INT_MIN, 2, 2, 0));
}

TEST(every_format_keeps_an_extended_range) {
    OPEN_FOR_TEXTURES(EXTENDED_RANGE);
    new_texture(GL_TEXTURE_2D);
    const GLenum formats[] = {GL_RGBA4, GL_RGBA8, GL_COMPRESSED_RGBA};
    for (int i = 0; i < COUNT(formats); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 1, 1, 0, GL_RGBA, GL_FLOAT, FLOATS(-0.75, 3, 9, -9));
        sample(0, 0, 0);
        EXPECT_FLOAT_PIXEL(0, 0, -0.75, 3, 4, -1.5, 1e-3);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(2, -1, 5, 1));
    sample(3, 0, 0);
    EXPECT_FLOAT_PIXEL(0, 0, 2, -1, 4, 1, 1e-3);
}
