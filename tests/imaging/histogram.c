/* EXT_histogram: the histogram, minmax and their sinks. */
#include "paths.h"

#include <float.h>

static const GLfloat COLORS[] = {0, .3, .6, 1, -2, .4, 9, 1, .9, .3, .7, .1};

static void draw_colors(void) { glDrawPixels(3, 1, GL_RGBA, GL_FLOAT, COLORS); }

static int parameter(GLenum target, GLenum name) {
    GLint value = -1;
    (target == GL_MINMAX ? glGetMinmaxParameterivEXT : glGetHistogramParameterivEXT)(target, name, &value);
    return value;
}

static void expect_counts(GLenum component, const GLfloat expected[4]) {
    GLfloat counts[4];
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, component, GL_FLOAT, counts);
    EXPECT_FOUR(counts, expected, 0);
}

static void count_in_four_entries(GLenum format, GLboolean sink) {
    glHistogramEXT(GL_HISTOGRAM, 4, format, sink), glEnable(GL_HISTOGRAM);
}

TEST(initial_state) {
    OPEN_PBUFFER(4, 4);
    GLfloat extremes[2];
    EXPECT(!glIsEnabled(GL_HISTOGRAM) && !glIsEnabled(GL_MINMAX));
    EXPECT(parameter(GL_HISTOGRAM, GL_HISTOGRAM_FORMAT) == GL_RGBA && parameter(GL_MINMAX, GL_MINMAX_FORMAT) == GL_RGBA);
    EXPECT(!parameter(GL_HISTOGRAM, GL_HISTOGRAM_WIDTH) && !parameter(GL_HISTOGRAM, GL_HISTOGRAM_RED_SIZE));
    EXPECT(!parameter(GL_HISTOGRAM, GL_HISTOGRAM_SINK) && !parameter(GL_MINMAX, GL_MINMAX_SINK));
    glEnable(GL_HISTOGRAM), draw_colors(), glResetHistogram(GL_HISTOGRAM);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGBA, GL_FLOAT, extremes);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_GREEN, GL_FLOAT, extremes);
    EXPECT(extremes[0] == FLT_MAX && extremes[1] == -FLT_MAX);
}

TEST(components_are_clamped_rounded_and_counted_apart) {
    OPEN_PBUFFER(4, 4);
    count_in_four_entries(GL_RGBA, GL_FALSE), draw_colors();
    expect_counts(GL_RED, FOUR(2, 0, 0, 1)), expect_counts(GL_GREEN, FOUR(0, 3, 0, 0));
    expect_counts(GL_BLUE, FOUR(0, 0, 2, 1)), expect_counts(GL_ALPHA, FOUR(1, 0, 0, 2));
    count_in_four_entries(GL_LUMINANCE, GL_FALSE), draw_colors(), draw_colors();
    expect_counts(GL_LUMINANCE, FOUR(4, 0, 0, 2)), expect_counts(GL_GREEN, FOUR(0)), expect_counts(GL_ALPHA, FOUR(0));
    EXPECT(parameter(GL_HISTOGRAM, GL_HISTOGRAM_LUMINANCE_SIZE) == 32 && !parameter(GL_HISTOGRAM, GL_HISTOGRAM_RED_SIZE));
}

TEST(minmax_is_not_clamped) {
    OPEN_PBUFFER(4, 4);
    GLfloat extremes[8];
    glEnable(GL_MINMAX), draw_colors(), glGetMinmaxEXT(GL_MINMAX, GL_FALSE, GL_RGBA, GL_FLOAT, extremes);
    EXPECT_FOUR(extremes, FOUR(-2, .3, .6, .1), 0), EXPECT_FOUR(extremes + 4, FOUR(.9, .4, 9, 1), 0);
    glMinmaxEXT(GL_MINMAX, GL_LUMINANCE, GL_FALSE), draw_color(0, 0, FOUR(.5, .5, .5, .5)), draw_color(0, 0, FOUR(NAN));
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RGBA, GL_FLOAT, extremes);
    EXPECT_FOUR(extremes, FOUR(.5), 0), EXPECT_FOUR(extremes + 4, FOUR(.5), 0);
}

TEST(the_core_queries_reset_everything_and_the_older_ones_what_they_return) {
    OPEN_PBUFFER(4, 4);
    GLfloat values[8];
    count_in_four_entries(GL_RGBA, GL_FALSE), glEnable(GL_MINMAX), draw_colors();
    glGetHistogramEXT(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_FLOAT, values);
    expect_counts(GL_RED, FOUR(0)), expect_counts(GL_GREEN, FOUR(0, 3, 0, 0));
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_FLOAT, values), expect_counts(GL_GREEN, FOUR(0));
    glGetMinmaxEXT(GL_MINMAX, GL_TRUE, GL_RGB, GL_FLOAT, values), glGetMinmax(GL_MINMAX, GL_TRUE, GL_RGBA, GL_FLOAT, values);
    EXPECT_FOUR(values, FOUR(FLT_MAX, FLT_MAX, FLT_MAX, .1), 0);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_ALPHA, GL_FLOAT, values), EXPECT(values[0] == FLT_MAX);
    draw_colors(), glResetHistogramEXT(GL_HISTOGRAM), glResetMinmaxEXT(GL_MINMAX), expect_counts(GL_BLUE, FOUR(0));
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_ALPHA, GL_FLOAT, values), EXPECT(values[0] == FLT_MAX);
}

static void sink_in_the_histogram(void) { count_in_four_entries(GL_RGBA, GL_TRUE), glEnable(GL_MINMAX); }
static void sink_in_minmax(void) { glMinmax(GL_MINMAX, GL_RGBA, GL_TRUE), glEnable(GL_MINMAX); }

TEST(a_sink_consumes_the_pixels_of_every_command) {
    OPEN_PBUFFER(4, 4);
    glClear(GL_COLOR_BUFFER_BIT);
    for (Path path = DRAW; path < PATHS; path++) {
        GLfloat result[4] = {0}, extremes[2];
        describe("path %d", path);
        glResetMinmax(GL_MINMAX), send_color(path, sink_in_the_histogram, FOUR(1, 1, 1, 1), result);
        expect_counts(GL_RED, FOUR(0, 0, 0, 1)), EXPECT_FOUR(result, FOUR(0), 0);
        glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes), EXPECT(extremes[0] == FLT_MAX);
        send_color(path, sink_in_minmax, FOUR(1, 1, 1, 1), result), EXPECT_FOUR(result, FOUR(0), 0);
        glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes), EXPECT(extremes[0] == 1);
    }
}

TEST(unseen_pixels_count_unless_the_raster_position_is_invalid) {
    enum { SIDE = 500 };
    static GLubyte image[SIDE * SIDE];
    GLubyte bytes[4];
    GLshort shorts[4];
    OPEN_PBUFFER(4, 4);
    memset(image, 255, 100);
    for (int sink = 0; sink < 2; sink++) {
        count_in_four_entries(GL_RGB, sink), glWindowPos2i(-200, 9);
        glDrawPixels(SIDE, SIDE, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
        glRasterPos2i(-1, -1), draw_colors();
        expect_counts(GL_BLUE, FOUR(SIDE * SIDE - 100, 0, 0, 100));
    }
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_UNSIGNED_BYTE, bytes);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_SHORT, shorts);
    EXPECT(bytes[0] == 255 && bytes[3] == 100 && shorts[0] == 32767 && shorts[3] == 100);
}

TEST(lists_hold_the_tables_but_not_the_proxy) {
    OPEN_PBUFFER(4, 4);
    glNewList(1, GL_COMPILE);
    glHistogram(GL_HISTOGRAM, 8, GL_RGB8, GL_TRUE), glMinmax(GL_MINMAX, GL_ALPHA, GL_TRUE);
    glHistogram(GL_PROXY_HISTOGRAM, 1 << 16, GL_ALPHA, GL_FALSE);
    glEndList();
    EXPECT(!parameter(GL_HISTOGRAM, GL_HISTOGRAM_WIDTH) && parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH) == 1 << 16);
    glHistogram(GL_PROXY_HISTOGRAM, 1 << 17, GL_ALPHA, GL_FALSE), glCallList(1);
    EXPECT(!parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH) && !parameter(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_FORMAT));
    EXPECT(parameter(GL_HISTOGRAM, GL_HISTOGRAM_FORMAT) == GL_RGB8 && parameter(GL_HISTOGRAM, GL_HISTOGRAM_SINK));
    EXPECT(parameter(GL_MINMAX, GL_MINMAX_FORMAT) == GL_ALPHA && parameter(GL_MINMAX, GL_MINMAX_SINK));
}

TEST(bad_arguments_change_nothing) {
    OPEN_PBUFFER(4, 4);
    GLfloat values[4];
    count_in_four_entries(GL_RGBA, GL_FALSE), draw_colors();
    glHistogram(GL_MINMAX, 4, GL_RGB, GL_FALSE), EXPECT_ERROR(GL_INVALID_ENUM);
    glHistogram(GL_HISTOGRAM, 3, GL_RGB, GL_FALSE), EXPECT_ERROR(GL_INVALID_VALUE);
    glHistogram(GL_HISTOGRAM, INT32_MIN, GL_RGB, GL_FALSE), EXPECT_ERROR(GL_INVALID_VALUE);
    glHistogram(GL_HISTOGRAM, 1 << 30, GL_RGB, GL_FALSE), EXPECT_ERROR(GL_TABLE_TOO_LARGE);
    glHistogram(GL_HISTOGRAM, 4, 3, GL_FALSE), EXPECT_ERROR(GL_INVALID_ENUM);
    glMinmax(GL_MINMAX, GL_INTENSITY, GL_FALSE), EXPECT_ERROR(GL_INVALID_ENUM);
    glResetHistogram(GL_PROXY_HISTOGRAM), EXPECT_ERROR(GL_INVALID_ENUM);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_COLOR_INDEX, GL_FLOAT, values), EXPECT_ERROR(GL_INVALID_ENUM);
    glGetHistogramParameterfv(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_SINK, values), EXPECT_ERROR(GL_INVALID_ENUM);
    glBegin(GL_POINTS), glResetHistogram(GL_HISTOGRAM), glEnd(), EXPECT_ERROR(GL_INVALID_OPERATION);
    expect_counts(GL_GREEN, FOUR(0, 3, 0, 0));
}
