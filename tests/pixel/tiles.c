/* Seeded rectangles that cross the renderer's tiles, against a picture kept in memory. */
// variants: plain plain+AFTERGLOW_SIMD=sse2+AFTERGLOW_THREADS=3 plain+AFTERGLOW_SIMD=avx2
#include "harness.h"

enum { WIDTH = 267, HEIGHT = 150, MOST = 300 };

static GLuint model[HEIGHT][WIDTH], image[MOST * MOST], actual[HEIGHT * WIDTH];

static void fill_image(uint64_t *seed, int count) {
    for (int i = 0; i < count; i++) image[i] = (GLuint)random_int(seed, 0, 0xffff) << 16 | random_int(seed, 0, 0xffff);
}

/* The image's column or row under a pixel's centre, or -1. */
static int under(int pixel, int origin, float zoom, int size) {
    double position = (pixel + .5 - origin) / zoom, index = zoom < 0 ? ceil(position) - 1 : floor(position);
    return index >= 0 && index < size ? index : -1;
}

/* Only the `kept` bits of each word survive the buffer. */
static void draw_and_read(GLenum format, GLenum type, GLuint kept) {
    static const float zooms[] = {1, 1, 1, -1, 2, .5, -2.5, 3.25};
    uint64_t seed = format;
    memset(model, 0, sizeof model);
    glClearDepth(0), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (int round = 0; round < 40; round++) {
        describe("format 0x%x, round %d", format, round);
        int width = random_int(&seed, 1, MOST), height = random_int(&seed, 1, MOST / 2);
        int left = random_int(&seed, -40, WIDTH), bottom = random_int(&seed, -40, HEIGHT);
        float zoom_x = zooms[random_int(&seed, 0, 7)], zoom_y = zooms[random_int(&seed, 0, 7)];
        fill_image(&seed, width * height);
        glWindowPos2i(left, bottom), glPixelZoom(zoom_x, zoom_y), glDrawPixels(width, height, format, type, image);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++) {
                int column = under(x, left, zoom_x, width), row = under(y, bottom, zoom_y, height);
                if (column >= 0 && row >= 0) model[y][x] = image[row * width + column] & kept;
            }

        int wrong = 0, x = round % 2 * random_int(&seed, 0, 100), y = round % 2 * random_int(&seed, 0, 70);
        width = WIDTH - x - round % 3 * 9, height = HEIGHT - y - round % 5;
        glReadPixels(x, y, width, height, format, type, actual);
        for (int row = 0; row < height; row++) wrong += !!memcmp(actual + row * width, &model[y + row][x], 4 * width);
        REQUIRE(wrong == 0);
    }
}

TEST(colours_land_exactly) {
    OPEN_PBUFFER(WIDTH, HEIGHT);
    draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, ~0u);
    draw_and_read(GL_BGRA, GL_UNSIGNED_INT_8_8_8_8, ~0u);
}

TEST(so_they_do_as_fragments) {
    OPEN_PBUFFER(WIDTH, HEIGHT);
    glEnable(GL_COLOR_LOGIC_OP);
    draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, ~0u);
}

TEST(and_in_every_sample) {
    OPEN_PBUFFER(WIDTH, HEIGHT, GLX_SAMPLE_BUFFERS, 1);
    draw_and_read(GL_RGBA, GL_UNSIGNED_BYTE, ~0u);
}

TEST(depths_and_stencil_indices_land_exactly) {
    OPEN_PBUFFER(WIDTH, HEIGHT, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
    draw_and_read(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, ~0u);
    draw_and_read(GL_STENCIL_INDEX, GL_UNSIGNED_INT, 0xff);
}

TEST(a_large_image_of_indices_takes_its_colours_from_the_maps) {
    uint64_t seed = 8;
    GLushort maps[4][256];
    const GLubyte *indices = (GLubyte *)image, (*colors)[4] = (void *)actual;
    OPEN_PBUFFER(WIDTH, HEIGHT);
    for (int c = 0; c < 4; c++) {
        for (int i = 0; i < 256; i++) maps[c][i] = 257 * random_int(&seed, 0, 255);
        glPixelMapusv(GL_PIXEL_MAP_I_TO_R + c, 256, maps[c]);
    }
    fill_image(&seed, WIDTH * HEIGHT), glPixelStorei(GL_UNPACK_ALIGNMENT, 1), glPixelTransferi(GL_INDEX_OFFSET, 7);
    glWindowPos2i(0, 0), glDrawPixels(WIDTH, HEIGHT, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, actual);
    int wrong = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        for (int c = 0; c < 4; c++) wrong += 257 * colors[i][c] != maps[c][(indices[i] + 7) % 256];
    EXPECT_INT(wrong, 0);
}
