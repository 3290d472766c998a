/* Bitmap. */
#include "harness.h"

enum { SIDE = 48 };

TEST(bits_land_where_the_modes_say_directly_or_from_a_list) {
    GLubyte bits[SIDE * 16], drawn[SIDE][SIDE];
    uint64_t seed = 7;
    OPEN_PBUFFER(SIDE, SIDE);
    for (int round = 0; round < 60; round++) {
        int width = random_int(&seed, 0, 40), height = random_int(&seed, 1, 40), skip = random_int(&seed, 0, 19);
        int left = random_int(&seed, -9, 20), bottom = random_int(&seed, -9, 20), lsb_first = random_int(&seed, 0, 1);
        int length = width + skip + 1, alignment = 1 << random_int(&seed, 0, 3), wrong = 0;
        int stride = (length + 8 * alignment - 1) / (8 * alignment) * alignment;
        for (int i = 0; i < COUNT(bits); i++) bits[i] = random_int(&seed, 0, 255);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, length), glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, skip), glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
        glClear(GL_COLOR_BUFFER_BIT), glWindowPos2f(left + 3.75, bottom - 1.5);
        if (round % 2) glNewList(1, GL_COMPILE);
        glBitmap(width, height, 3, -2, 0, 0, bits);
        if (round % 2) glEndList(), glPixelStorei(GL_UNPACK_LSB_FIRST, !lsb_first), glCallList(1);
        glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, drawn);
        for (int i = 0; i < SIDE * SIDE; i++) {
            int x = i % SIDE - left, y = i / SIDE - bottom, bit = lsb_first ? (x + skip) % 8 : 7 - (x + skip) % 8;
            bool is_set = x >= 0 && x < width && y >= 0 && y < height && bits[(y + 2) * stride + (x + skip) / 8] >> bit & 1;
            wrong += drawn[i / SIDE][i % SIDE] != 255 * is_set;
        }
        describe("round %d", round);
        EXPECT_INT(wrong, 0);
    }
}

TEST(a_valid_raster_position_advances_and_gives_the_colour) {
    OPEN_PBUFFER(8, 8);
    const GLubyte dot[] = {0x80};
    glClear(GL_COLOR_BUFFER_BIT), glColor3f(0, 1, 0), glRasterPos2i(1, 1), glColor3f(1, 0, 0);
    glBitmap(0, 0, 0, 0, -5, 1, NULL), glBitmap(1, 1, 0, 0, 7, .5, dot), glBitmap(1, 1, 0, 0, 1, 0, dot);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 4, 2.5, .5, 1);
    EXPECT_PIXEL(3, 2, 0, 255, 0, 255);
    glBitmap(-1, 1, 0, 0, 1, 0, dot), EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 4, 2.5, .5, 1);
    glClear(GL_COLOR_BUFFER_BIT), glRasterPos2i(-1, 1), glBitmap(0, 0, 0, 0, 2, 0, NULL), glBitmap(1, 1, 0, 0, 0, 0, dot);
    EXPECT_RECT(0, 0, 8, 8, 0, 0, 0, 0);
}

TEST(feedback_records_each_raster_command_in_place_of_drawing_it) {
    OPEN_PBUFFER(8, 8);
    const GLubyte white[] = {255, 255, 255, 255};
    const GLfloat expected[] = {GL_BITMAP_TOKEN, 1, 2, GL_DRAW_PIXEL_TOKEN, 4, 2, GL_COPY_PIXEL_TOKEN, 4, 2};
    GLfloat feedback[16];
    glClear(GL_COLOR_BUFFER_BIT), glWindowPos2i(1, 2), glFeedbackBuffer(16, GL_2D, feedback), glRenderMode(GL_FEEDBACK);
    glBitmap(1, 1, 0, 0, 3, 0, white), glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, white), glCopyPixels(0, 0, 1, 1, GL_COLOR);
    EXPECT_INT(glRenderMode(GL_RENDER), COUNT(expected));
    EXPECT(!memcmp(feedback, expected, sizeof expected));
    EXPECT_RECT(0, 0, 8, 8, 0, 0, 0, 0);
}
