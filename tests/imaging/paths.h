/* Sends one colour through the pixel path by way of each command that has it, and opens each colour range. */
#ifndef PATHS_H
#define PATHS_H

#include "harness.h"

#include <GL/afterglow.h>

#define FOUR(...) ((const GLfloat[4]){__VA_ARGS__})

typedef enum { DRAW, READ, COPY, TEX_IMAGE, TEX_SUB_IMAGE, COPY_TEX_IMAGE, COPY_TEX_SUB_IMAGE, PATHS } Path;

static inline bool ends_in_texture(Path path) { return path >= TEX_IMAGE; }

static inline void draw_color(int x, int y, const GLfloat color[4]) {
    glWindowPos2i(x, y);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, color);
}

static inline void load_color_matrix(const GLfloat rows[16]) {
    glMatrixMode(GL_COLOR);
    glLoadTransposeMatrixf(rows);
    glMatrixMode(GL_MODELVIEW);
}

static inline void reset_color_matrix(void) {
    load_color_matrix((const GLfloat[16]){[0] = 1, [5] = 1, [10] = 1, [15] = 1});
}

/* Sets four PixelTransfer parameters whose tokens follow one another. */
static inline void transfer_four(GLenum first, const GLfloat values[4]) {
    for (int c = 0; c < 4; c++) glPixelTransferf(first + c, values[c]);
}

/* What `set_up` changes holds for the path's own command alone. */
static inline void send_color(Path path, void (*set_up)(void), const GLfloat color[4], GLfloat result[4]) {
    draw_color(0, 0, color);
    glWindowPos2i(1, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 1, 1, 0, GL_RGBA, GL_FLOAT, FOUR(0));
    glPushAttrib(GL_PIXEL_MODE_BIT);
    set_up();
    switch (path) {
    case DRAW: draw_color(1, 0, color); break;
    case READ: glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, result); break;
    case COPY: glCopyPixels(0, 0, 1, 1, GL_COLOR); break;
    case TEX_IMAGE: glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 1, 1, 0, GL_RGBA, GL_FLOAT, color); break;
    case TEX_SUB_IMAGE: glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_FLOAT, color); break;
    case COPY_TEX_IMAGE: glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 0, 0, 1, 1, 0); break;
    default: glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    }
    /* With the state still set, since GetTexImage must ignore it. */
    if (ends_in_texture(path)) glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, result);
    glPopAttrib();
    reset_color_matrix();
    if (path == DRAW || path == COPY) glReadPixels(1, 0, 1, 1, GL_RGBA, GL_FLOAT, result);
}

#define EXPECT_FOUR(actual, expected, tolerance) expect_four(HERE, #actual, actual, expected, tolerance)
static inline void expect_four(const char *file, int line, const char *what, const GLfloat *actual,
                               const GLfloat *expected, double tolerance) {
    for (int c = 0; c < 4; c++) expect_near(file, line, what, actual[c], expected[c], tolerance);
}

/* The tolerance allows for eight bits on the way in and on the way out. */
#define EXPECT_SENT(path, set_up, color, expected) expect_sent(HERE, path, set_up, color, expected)
static inline void expect_sent(const char *file, int line, Path path, void (*set_up)(void), const GLfloat *color,
                               const GLfloat *expected) {
    GLfloat result[4];
    send_color(path, set_up, color, result);
    describe("path %d", path);
    expect_four(file, line, "the result", result, expected, 0.005);
}

#define EXPECT_ON_EVERY_PATH(set_up, color, expected)                                                                  \
    for (Path path = DRAW; path < PATHS; path++) EXPECT_SENT(path, set_up, color, expected)

typedef struct {
    GLfloat min, max;
    /* Between two neighbouring values that the colour buffer holds. */
    double step;
} Range;

static const Range RANGES[] = {
    {-1, 1, 2 / 65535.}, {-1.5, 4, 5.5 / 65535}, {-16, 16, 32 / 65535.}, {-65504, 65504, 1e-6}};
/* From here on there is room above 1. */
#define FIRST_WIDE_RANGE 1

/* A colour size would put the deepest config first, whatever its range. */
#define RANGE_ATTRIBUTES(range)                                                                                        \
    GLX_RED_SIZE, 0, GLX_GREEN_SIZE, 0, GLX_BLUE_SIZE, 0, GLX_ALPHA_SIZE, 0,                                           \
    GLX_EXTENDED_RANGE_SGIS, True, GLX_MIN_RED_SGIS, (int)(range).min, GLX_MAX_RED_SGIS, (int)(range).max
#define OPEN_RANGE(range, ...) OPEN_PBUFFER(8, 8, RANGE_ATTRIBUTES(range) __VA_OPT__(, ) __VA_ARGS__)

/* Runs the next statement in a new context of each range from `first` on, which it calls `range`. */
#define FOR_EACH_RANGE(first, ...)                                                                                     \
    for (const Range *range = RANGES + (first);                                                                        \
         range < RANGES + COUNT(RANGES) &&                                                                             \
         (OPEN_RANGE(*range, __VA_ARGS__), describe("range [%g, %g]", range->min, range->max), true);                  \
         EXPECT_ERROR(GL_NO_ERROR), range++)

static inline GLfloat in_range(const Range *range, double value) { return fmin(fmax(value, range->min), range->max); }

#endif
