// S3TC and the generic compressed formats.
#include "texturing.h"

#define DXT1 GL_COMPRESSED_RGB_S3TC_DXT1_EXT
#define DXT5 GL_COMPRESSED_RGBA_S3TC_DXT5_EXT

/* Colour blocks whose rows all have the codes 0, 1, 2, 3. */
#define RED_THEN_BLUE 0x00, 0xf8, 0x1f, 0x00, 0xe4, 0xe4, 0xe4, 0xe4
#define BLUE_THEN_RED 0x1f, 0x00, 0x00, 0xf8, 0xe4, 0xe4, 0xe4, 0xe4

TEST(each_format_decodes_its_codes) {
    static const struct {
        GLenum format;
        int size;
        GLubyte block[16];
        int third[4], fourth[4];
    } rows[] = {
        {DXT1, 8, {RED_THEN_BLUE}, {170, 0, 85, 255}, {85, 0, 170, 255}},
        {DXT1, 8, {BLUE_THEN_RED}, {127, 0, 127, 255}, {0, 0, 0, 255}},
        {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8, {BLUE_THEN_RED}, {127, 0, 127, 255}, {0, 0, 0, 0}},
        {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16, {0, 0xa3, 0, 0, 0, 0, 0, 0, RED_THEN_BLUE}, {170, 0, 85, 51}, {85, 0, 170, 170}},
        {DXT5, 16, {210, 70, 0x88, 0x06, 0, 0, 0, 0, RED_THEN_BLUE}, {170, 0, 85, 190}, {85, 0, 170, 170}},
        {DXT5, 16, {70, 210, 0x80, 0x0f, 0, 0, 0, 0, RED_THEN_BLUE}, {170, 0, 85, 0}, {85, 0, 170, 255}},
    };
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    for (int i = 0; i < COUNT(rows); i++) {
        const int *third = rows[i].third, *fourth = rows[i].fourth;
        describe("row %d", i);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, rows[i].format, 4, 4, 0, rows[i].size, rows[i].block);
        EXPECT_SAMPLE(0.6, 0.1, 0, third[0], third[1], third[2], third[3]);
        EXPECT_SAMPLE(0.9, 0.1, 0, fourth[0], fourth[1], fourth[2], fourth[3]);
        GLubyte returned[16];
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, returned);
        EXPECT(memcmp(returned, rows[i].block, rows[i].size) == 0);
    }
}

TEST(what_is_compressed_reads_back_and_loads_again) {
    OPEN_FOR_TEXTURES();
    enum { WIDTH = 254, HEIGHT = 131, SIZE = 64 * 33 * 16 };
    static GLubyte original[HEIGHT][WIDTH][4], first[HEIGHT][WIDTH][4], second[HEIGHT][WIDTH][4], blocks[SIZE];
    for (int i = 0; i < WIDTH * HEIGHT; i++) memcpy(original[i / WIDTH][i % WIDTH], BYTES(i % WIDTH, i / WIDTH, 99, i % WIDTH), 4);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, original);
    REQUIRE(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE) == SIZE);
    GLenum format = level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, first);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
    glCompressedTexImage2D(GL_TEXTURE_2D, 1, format, WIDTH, HEIGHT, 0, SIZE, blocks);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, second);
    EXPECT(memcmp(first, second, sizeof first) == 0);
    int worst = 0;
    for (size_t i = 0; i < sizeof first; i++) worst = fmax(worst, abs(((GLubyte *)first)[i] - ((GLubyte *)original)[i]));
    EXPECT_NEAR(worst, 0, 8);
}

TEST(updates_replace_whole_blocks) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    solid_image(GL_TEXTURE_2D, 0, DXT1, 7, BYTES(0, 255, 0, 0));
    GLubyte white[4 * 4 * 3], blocks[4][8];
    memset(white, 255, sizeof white);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 3, 3, DXT1, 8, BYTES(RED_THEN_BLUE));
    glEndList();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 4, 4, 3, GL_RGB, GL_UNSIGNED_BYTE, white);
    draw_square(7, 1, 1);
    EXPECT_RECT(0, 0, 7, 4, 0, 255, 0, 255);
    EXPECT_RECT(0, 4, 4, 3, 255, 255, 255, 255);
    EXPECT_RECT(5, 4, 1, 3, 0, 0, 255, 255);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
    EXPECT_BYTES(blocks[3], RED_THEN_BLUE);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, white));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 3, 4, DXT1, 8, white));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, DXT5, 16, white));
}

TEST(truncated_data_and_unsuitable_images_are_refused) {
    OPEN_FOR_TEXTURES();
    GLubyte data[32] = {0};
    EXPECT_REFUSED(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 4, 0, 31, data));
    EXPECT_REFUSED(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 4, 4, 0, -16, data));
    EXPECT_REFUSED(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 0x7fffffff, 0x7fffffff, 0, 0, data));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 1, 8, data));
    EXPECT_REFUSED(GL_INVALID_ENUM, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, data));
    EXPECT_REFUSED(GL_INVALID_ENUM, glCompressedTexImage1D(GL_TEXTURE_1D, 0, DXT1, 4, 0, 8, data));
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 31, data, GL_STATIC_DRAW);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 4, 0, 32, NULL));
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

TEST(what_s3tc_cannot_hold_stays_uncompressed) {
    OPEN_FOR_TEXTURES();
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COMPRESSED_RGB, 4, 4, 4, 0, GL_RGB, GL_FLOAT, NULL);
    EXPECT_INT(level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGB);
    EXPECT_INT(level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_COMPRESSED), GL_FALSE);
    EXPECT_REFUSED(GL_INVALID_OPERATION, level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_3D, 0, (GLubyte[64]){0}));
}
