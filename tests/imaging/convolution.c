/* EXT_convolution and HP_convolution_border_modes. */
#include "paths.h"

static const GLubyte IMAGE[3][4] = {{10, 20, 30, 40}, {50, 60, 70, 80}, {90, 100, 110, 120}};
/* The pixel at the bottom left of the filter, plus half of the one to the right of its centre. */
static const GLfloat FILTER[3][3] = {{1, 0, 0}, {0, 0, .5}, {0, 0, 0}};

static int parameter(GLenum target, GLenum name) {
    GLint value = -1;
    glGetConvolutionParameterivEXT(target, name, &value);
    return value;
}

static void draw_image(void) { glDrawPixels(4, 3, GL_LUMINANCE, GL_UNSIGNED_BYTE, IMAGE); }

static void use_filter(void) {
    glConvolutionFilter2DEXT(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 3, GL_LUMINANCE, GL_FLOAT, FILTER);
    glEnable(GL_CONVOLUTION_2D);
}

static void expect_bytes(const GLubyte actual[3][4], const GLubyte expected[3][4]) {
    for (int i = 0; i < 12; i++) EXPECT_INT(actual[i / 4][i % 4], expected[i / 4][i % 4]);
}

static void expect_framebuffer(const GLubyte expected[3][4]) {
    GLubyte actual[3][4];
    glDisable(GL_CONVOLUTION_2D), glDisable(GL_SEPARABLE_2D);
    glReadPixels(0, 0, 4, 3, GL_RED, GL_UNSIGNED_BYTE, actual);
    expect_bytes(actual, expected);
}

TEST(each_border_mode_on_draws_reads_copies_and_textures) {
    const struct {
        GLenum mode;
        GLubyte result[3][4];
    } rows[] = {
        {GL_REDUCE, {{45, 60}}},
        {GL_IGNORE_BORDER_HP, {{10, 20, 30, 40}, {50, 45, 60, 80}, {90, 100, 110, 120}}},
        {GL_CONSTANT_BORDER_HP, {{112, 117, 122, 153}, {132, 45, 60, 81}, {152, 105, 120, 121}}},
        {GL_REPLICATE_BORDER_HP, {{20, 25, 40, 50}, {40, 45, 60, 70}, {100, 105, 120, 130}}},
    };
    OPEN_PBUFFER(8, 8);
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_COLOR, FOUR(.4, 0, 0, 0));
    glWindowPos2i(4, 4), draw_image(), glWindowPos2i(0, 0);
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 4, 3);
    for (int i = 0; i < COUNT(rows); i++) {
        GLubyte read[3][4] = {0}, texels[3][4] = {0};
        describe("border mode %#x", rows[i].mode);
        glConvolutionParameteriEXT(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, rows[i].mode);
        glClear(GL_COLOR_BUFFER_BIT), use_filter(), draw_image(), expect_framebuffer(rows[i].result);
        glClear(GL_COLOR_BUFFER_BIT), use_filter(), glCopyPixels(4, 4, 4, 3, GL_COLOR), expect_framebuffer(rows[i].result);
        use_filter(), glReadPixels(4, 4, 4, 3, GL_RED, GL_UNSIGNED_BYTE, read), expect_bytes(read, rows[i].result);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, 4, 3, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, IMAGE);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, texels), expect_bytes(texels, rows[i].result);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, 4, 4, 4, 3, 0);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, texels), expect_bytes(texels, rows[i].result);
    }
}

TEST(a_separable_filter_is_the_product_of_its_parts_and_yields_to_the_general_one) {
    OPEN_PBUFFER(4, 3);
    GLfloat row[4] = {0}, column[4] = {0};
    glSeparableFilter2DEXT(GL_SEPARABLE_2D, GL_LUMINANCE, 2, 3, GL_LUMINANCE, GL_FLOAT, FOUR(1, .5), FOUR(2, 0, 1));
    glGetSeparableFilterEXT(GL_SEPARABLE_2D, GL_LUMINANCE, GL_FLOAT, row, column, NULL);
    EXPECT_FOUR(row, FOUR(1, .5), 0), EXPECT_FOUR(column, FOUR(2, 0, 1), 0);
    glClear(GL_COLOR_BUFFER_BIT), glEnable(GL_SEPARABLE_2D), use_filter(), draw_image();
    expect_framebuffer((GLubyte[3][4]){{45, 60}});
    glEnable(GL_SEPARABLE_2D), draw_image();
    expect_framebuffer((GLubyte[3][4]){{180, 225, 255}});
}

static int texture_width(GLenum target) {
    GLint width;
    glGetTexLevelParameteriv(target, 0, GL_TEXTURE_WIDTH, &width);
    return width;
}

TEST(a_filter_acts_only_on_colour_images_of_its_own_dimension) {
    OPEN_PBUFFER(4, 3, GLX_STENCIL_SIZE, 8);
    GLubyte texels[4];
    glConvolutionFilter1DEXT(GL_CONVOLUTION_1D, GL_LUMINANCE, 2, GL_LUMINANCE, GL_FLOAT, FOUR(1, 2));
    glEnable(GL_CONVOLUTION_1D), draw_image(), expect_framebuffer(IMAGE);
    use_filter();
    glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 4, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, IMAGE);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    EXPECT(texture_width(GL_TEXTURE_1D) == 3 && texels[0] == 50 && texels[1] == 80 && texels[2] == 110);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE8, 4, 3, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, IMAGE);
    EXPECT_INT(texture_width(GL_TEXTURE_3D), 4);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 18, 18, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    EXPECT_INT(texture_width(GL_TEXTURE_2D), 16);
    glDrawPixels(4, 3, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, IMAGE);
    EXPECT_STENCIL(3, 2, 120);
}

static GLenum internal_format;

static void use_single_weight(void) {
    glConvolutionFilter2D(GL_CONVOLUTION_2D, internal_format, 1, 1, GL_RGBA, GL_FLOAT, FOUR(.5, 2, -1, .25));
    glEnable(GL_CONVOLUTION_2D);
    glPixelTransferf(GL_POST_CONVOLUTION_BLUE_SCALE, .5), glPixelTransferf(GL_POST_CONVOLUTION_BLUE_BIAS, .5);
}

static void set_only_the_scale(void) { glPixelTransferf(GL_POST_CONVOLUTION_BLUE_SCALE, 0); }

TEST(a_filter_weighs_the_components_of_its_format_and_then_scale_and_bias_apply) {
    const struct {
        GLenum format;
        GLfloat result[4];
    } rows[] = {
        {GL_ALPHA, {.2, .4, .8, .2}},      {GL_LUMINANCE, {.1, .2, .65, .8}}, {GL_LUMINANCE_ALPHA, {.1, .2, .65, .2}},
        {GL_INTENSITY, {.1, .2, .65, .4}}, {GL_RGB, {.1, .8, .2, .8}},        {GL_RGBA, {.1, .8, .2, .2}},
    };
    OPEN_PBUFFER(4, 4);
    EXPECT_SENT(DRAW, set_only_the_scale, FOUR(.2, .4, .6, .8), FOUR(.2, .4, .6, .8));
    for (int i = 0; i < COUNT(rows); i++) {
        internal_format = rows[i].format;
        EXPECT_ON_EVERY_PATH(use_single_weight, FOUR(.2, .4, .6, .8), rows[i].result);
    }
}

TEST(an_empty_filter_gives_zeros_and_an_image_smaller_than_the_filter_gives_nothing) {
    OPEN_PBUFFER(4, 3);
    draw_image(), use_filter(), glDrawPixels(2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, IMAGE), expect_framebuffer(IMAGE);
    glEnable(GL_SEPARABLE_2D), draw_image(), expect_framebuffer((GLubyte[3][4]){0});
}

TEST(weights_are_scaled_and_biased_but_not_clamped_wherever_they_come_from) {
    OPEN_PBUFFER(4, 4);
    GLfloat weights[4];
    glDrawPixels(2, 2, GL_RED, GL_FLOAT, FOUR(.2, .4, .6, .8));
    for (GLenum target = GL_CONVOLUTION_1D; target <= GL_CONVOLUTION_2D; target++) {
        glConvolutionParameterfvEXT(target, GL_CONVOLUTION_FILTER_SCALE, FOUR(10, 1, 1, 1));
        glConvolutionParameteriv(target, GL_CONVOLUTION_FILTER_BIAS, (GLint[]){-5, 0, 0, 0});
    }
    glCopyConvolutionFilter2DEXT(GL_CONVOLUTION_2D, GL_INTENSITY, 0, 0, 2, 2);
    glGetConvolutionFilterEXT(GL_CONVOLUTION_2D, GL_RED, GL_FLOAT, weights), EXPECT_FOUR(weights, FOUR(-3, -1, 1, 3), 1e-5);
    glCopyConvolutionFilter1DEXT(GL_CONVOLUTION_1D, GL_RGB, 1, 1, 1);
    glGetConvolutionFilter(GL_CONVOLUTION_1D, GL_RGBA, GL_FLOAT, weights), EXPECT_FOUR(weights, FOUR(3, 0, 0, 1), 1e-5);
    glNewList(1, GL_COMPILE);
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 4, GL_RED, GL_FLOAT, FOUR(0, 1, 2, 3));
    glEndList();
    EXPECT_INT(parameter(GL_CONVOLUTION_1D, GL_CONVOLUTION_WIDTH), 1);
    glCallList(1);
    glGetConvolutionFilter(GL_CONVOLUTION_1D, GL_RED, GL_FLOAT, weights), EXPECT_FOUR(weights, FOUR(-5, 5, 15, 25), 0);
}

TEST(parameters_start_as_specified_and_are_pixel_mode_state) {
    OPEN_PBUFFER(4, 4);
    for (GLenum target = GL_CONVOLUTION_1D; target <= GL_SEPARABLE_2D; target++) {
        GLfloat values[4];
        glPushAttrib(GL_PIXEL_MODE_BIT);
        glEnable(target), glConvolutionParameterf(target, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
        glConvolutionParameteriv(target, GL_CONVOLUTION_BORDER_COLOR, (GLint[]){INT32_MAX, INT32_MIN, 0, 0});
        glGetConvolutionParameterfv(target, GL_CONVOLUTION_BORDER_COLOR, values), EXPECT_FOUR(values, FOUR(1, -1), 1e-6);
        glPopAttrib();
        EXPECT(!glIsEnabled(target) && parameter(target, GL_CONVOLUTION_BORDER_MODE) == GL_REDUCE);
        EXPECT(parameter(target, GL_CONVOLUTION_FORMAT) == GL_RGBA && !parameter(target, GL_CONVOLUTION_WIDTH));
        EXPECT_INT(parameter(target, GL_MAX_CONVOLUTION_WIDTH), 17);
        glGetConvolutionParameterfv(target, GL_CONVOLUTION_BORDER_COLOR, values), EXPECT_FOUR(values, FOUR(0), 0);
        glGetConvolutionParameterfv(target, GL_CONVOLUTION_FILTER_SCALE, values), EXPECT_FOUR(values, FOUR(1, 1, 1, 1), 0);
    }
}

/* The image is cut into bands for the threads and into spans for the cache, and no seam may show. */
TEST(a_large_image_is_filtered_without_seams) {
    enum { WIDTH = 600, HEIGHT = 300 };
    static GLubyte image[HEIGHT][WIDTH], drawn[HEIGHT][WIDTH], read[HEIGHT][WIDTH];
    uint64_t seed = 12;
    OPEN_PBUFFER(WIDTH, HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT; i++) image[i / WIDTH][i % WIDTH] = 2 * random_int(&seed, 0, 84);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    glDrawPixels(WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, image), use_filter();
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, read);
    glDrawPixels(WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, image), glDisable(GL_CONVOLUTION_2D);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, drawn);
    int wrong = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            int expected = image[y - (y > 0)][x - (x > 0)] + image[y][x + (x < WIDTH - 1)] / 2;
            wrong += drawn[y][x] != expected || read[y][x] != expected;
        }
    EXPECT_INT(wrong, 0);
}

TEST(bad_arguments_change_nothing) {
    OPEN_PBUFFER(4, 4);
    const GLenum target = GL_CONVOLUTION_2D;
    GLfloat values[9];
    use_filter();
    glConvolutionFilter2D(GL_CONVOLUTION_1D, GL_RGB, 1, 1, GL_RED, GL_FLOAT, FILTER), EXPECT_ERROR(GL_INVALID_ENUM);
    glConvolutionFilter2D(target, GL_COLOR_INDEX, 1, 1, GL_RED, GL_FLOAT, FILTER), EXPECT_ERROR(GL_INVALID_ENUM);
    glConvolutionFilter2D(target, GL_RGB, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FILTER), EXPECT_ERROR(GL_INVALID_ENUM);
    glConvolutionFilter2D(target, GL_RGB, 18, 1, GL_RED, GL_FLOAT, FILTER), EXPECT_ERROR(GL_INVALID_VALUE);
    glConvolutionFilter2D(target, GL_RGB, 1, -1, GL_RED, GL_FLOAT, FILTER), EXPECT_ERROR(GL_INVALID_VALUE);
    glCopyConvolutionFilter2D(target, GL_RGB, 0, 0, 1, INT32_MAX), EXPECT_ERROR(GL_INVALID_VALUE);
    glSeparableFilter2D(target, GL_RGB, 1, 1, GL_RED, GL_FLOAT, FILTER, FILTER), EXPECT_ERROR(GL_INVALID_ENUM);
    glConvolutionParameteri(target, GL_CONVOLUTION_BORDER_MODE, GL_REPEAT), EXPECT_ERROR(GL_INVALID_ENUM);
    glConvolutionParameterf(target, GL_CONVOLUTION_FILTER_SCALE, 2), EXPECT_ERROR(GL_INVALID_ENUM);
    glGetConvolutionFilter(GL_SEPARABLE_2D, GL_RED, GL_FLOAT, values), EXPECT_ERROR(GL_INVALID_ENUM);
    glGetConvolutionFilter(target, GL_RED, GL_FLOAT, values);
    EXPECT(!memcmp(values, FILTER, sizeof values));
}
