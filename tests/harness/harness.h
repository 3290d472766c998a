/* What the C tests share. A test file is a series of cases:
 *
 *     TEST(clear_fills_the_window) {
 *         Surface surface = OPEN_WINDOW(32, 32, GLX_DOUBLEBUFFER, True);
 *         glClearColor(1, 0, 0, 1);
 *         glClear(GL_COLOR_BUFFER_BIT);
 *         EXPECT_PIXEL(5, 5, 255, 0, 0, 255);
 *         glXSwapBuffers(surface.display, surface.drawable);
 *         EXPECT_SHOWN(surface.drawable, 5, 5, 0xff0000);
 *     }
 *
 * Each case runs in a process of its own. It fails if an expectation fails, if it has none, or if it leaves a GL
 * error unread. A failed expectation does not end the case, and each one yields whether it held.
 */
#ifndef HARNESS_H
#define HARNESS_H

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glx.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Cases */

#define TEST(name)                                                                                                     \
    static void test_##name(void);                                                                                     \
    __attribute__((constructor)) static void register_##name(void) { register_case(#name, test_##name); }              \
    static void test_##name(void)

/* Names the row of a table or the seed being tried, in the failures that follow. */
void describe(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Surfaces */

typedef struct {
    Display *display;
    GLXFBConfig config;
    GLXContext context;
    GLXDrawable drawable; /* The X window or the pbuffer. */
    int width, height;
} Surface;

/* The connection that the harness uses, opened on first use. */
Display *test_display(void);

/* Each makes a new context current, with vertex coordinates in pixels (glOrtho(0, width, 0, height, -1, 1)). The
 * arguments after the size are glXChooseFBConfig pairs, which replace or add to: 8-bit RGBA, single buffered. */
#define OPEN_WINDOW(width, height, ...) open_window(width, height, (const int[]){__VA_ARGS__ __VA_OPT__(, ) None})
#define OPEN_PBUFFER(width, height, ...) open_pbuffer(width, height, (const int[]){__VA_ARGS__ __VA_OPT__(, ) None})
Surface open_window(int width, int height, const int *attributes);
Surface open_pbuffer(int width, int height, const int *attributes);

/* A mapped X window of the visual, without a border or a context. */
Window map_window(Window parent, const XVisualInfo *visual, int x, int y, int width, int height);

/* What the screen shows, as 0xRRGGBB, at a place in a window. As in X, y runs down. */
unsigned shown_pixel(Window window, int x, int y);

/* Writes what the screen shows of a window to a PPM file. */
void save_shown(Window window, const char *path);

/* Expectations */

#define HERE __FILE__, __LINE__
#define EXPECT(condition) expect(HERE, (condition), "expected %s", #condition)
/* Ends the case when the condition does not hold. */
#define REQUIRE(condition) (EXPECT(condition) ? (void)0 : exit(1))
#define EXPECT_INT(actual, expected) expect_int(HERE, #actual, (actual), (expected))
#define EXPECT_NEAR(actual, expected, tolerance) expect_near(HERE, #actual, (actual), (expected), (tolerance))
#define EXPECT_STRING(actual, expected) expect_string(HERE, #actual, (const char *)(actual), (expected))
#define EXPECT_ERROR(error) expect_int(HERE, "glGetError()", glGetError(), (error))
/* The values that glGetDoublev gives, to within 1e-5 of each. */
#define EXPECT_STATE(name, ...)                                                                                        \
    expect_state(HERE, #name, name, (const double[]){__VA_ARGS__}, COUNT(((const double[]){__VA_ARGS__})))

/* Read with glReadPixels, so y runs up. Components are 0 to 255, within 1 level; ANY matches everything. */
#define ANY (-1)
#define EXPECT_PIXEL(x, y, r, g, b, a) EXPECT_RECT(x, y, 1, 1, r, g, b, a)
#define EXPECT_RECT(x, y, width, height, r, g, b, a) expect_rect(HERE, x, y, width, height, (const int[]){r, g, b, a})
#define EXPECT_FLOAT_PIXEL(x, y, r, g, b, a, tolerance)                                                                \
    expect_float_pixel(HERE, x, y, (const double[]){r, g, b, a}, tolerance)
#define EXPECT_DEPTH(x, y, depth) EXPECT_NEAR(read_value(x, y, GL_DEPTH_COMPONENT), depth, 1e-4)
#define EXPECT_STENCIL(x, y, stencil) EXPECT_NEAR(read_value(x, y, GL_STENCIL_INDEX), stencil, 0)

/* The screen shows 0xRRGGBB there, within 2 levels. It waits a while, since a compositor draws in its own time. */
#define EXPECT_SHOWN(window, x, y, rgb) expect_shown(HERE, window, x, y, rgb)

/* A repeatable sequence for property tests: the next value of [low, high], advancing the seed. */
int random_int(uint64_t *seed, int low, int high);
float random_float(uint64_t *seed, float low, float high);

/* Behind the macros */

void register_case(const char *name, void (*run)(void));
bool expect(const char *file, int line, bool holds, const char *format, ...) __attribute__((format(printf, 4, 5)));
bool expect_int(const char *file, int line, const char *what, long long actual, long long expected);
bool expect_near(const char *file, int line, const char *what, double actual, double expected, double tolerance);
bool expect_string(const char *file, int line, const char *what, const char *actual, const char *expected);
bool expect_state(const char *file, int line, const char *what, GLenum name, const double *expected, int count);
bool expect_rect(const char *file, int line, int x, int y, int width, int height, const int rgba[4]);
bool expect_float_pixel(const char *file, int line, int x, int y, const double rgba[4], double tolerance);
bool expect_shown(const char *file, int line, Window window, int x, int y, unsigned rgb);
float read_value(int x, int y, GLenum format);

#endif
