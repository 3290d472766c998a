/* Compares values, state and pixels with what a test expects. */
#include "harness.h"

#include <unistd.h>

bool expect_int(const char *file, int line, const char *what, long long actual, long long expected) {
    return expect(file, line, actual == expected, "%s is %lld (0x%llx), expected %lld (0x%llx)", what, actual, actual,
                  expected, expected);
}

bool expect_near(const char *file, int line, const char *what, double actual, double expected, double tolerance) {
    bool holds = actual == expected || fabs(actual - expected) <= tolerance;
    return expect(file, line, holds, "%s is %.9g, expected %.9g", what, actual, expected);
}

bool expect_string(const char *file, int line, const char *what, const char *actual, const char *expected) {
    return expect(file, line, actual && !strcmp(actual, expected), "%s is \"%s\", expected \"%s\"", what,
                  actual ? actual : "(null)", expected);
}

bool expect_state(const char *file, int line, const char *what, GLenum name, const double *expected, int count) {
    double actual[64];
    for (int i = 0; i < COUNT(actual); i++) actual[i] = NAN;
    glGetDoublev(name, actual);
    bool holds = true;
    for (int i = 0; i < count; i++)
        holds &= expect(file, line, fabs(actual[i] - expected[i]) <= 1e-5, "%s[%d] is %.9g, expected %.9g", what, i,
                        actual[i], expected[i]);
    return holds;
}

bool expect_rect(const char *file, int line, int x, int y, int width, int height, const int rgba[4]) {
    GLubyte(*pixels)[4] = malloc((size_t)width * height * 4);
    /* A read that writes nothing must not pass for black. */
    memset(pixels, 0x5a, (size_t)width * height * 4);
    glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int wrong = 0, first = 0;
    for (int i = width * height - 1; i >= 0; i--) {
        bool differs = false;
        for (int c = 0; c < 4; c++) differs |= rgba[c] != ANY && abs(pixels[i][c] - rgba[c]) > 1;
        if (differs) wrong++, first = i;
    }
    const GLubyte *seen = pixels[first];
    expect(file, line, !wrong, "pixel (%d, %d) is %d %d %d %d, expected %d %d %d %d (%d wrong)", x + first % width,
           y + first / width, seen[0], seen[1], seen[2], seen[3], rgba[0], rgba[1], rgba[2], rgba[3], wrong);
    free(pixels);
    return !wrong;
}

bool expect_float_pixel(const char *file, int line, int x, int y, const double rgba[4], double tolerance) {
    GLfloat seen[4] = {NAN, NAN, NAN, NAN};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_FLOAT, seen);
    bool holds = true;
    for (int c = 0; c < 4; c++) holds &= fabs(seen[c] - rgba[c]) <= tolerance;
    return expect(file, line, holds, "pixel (%d, %d) is %g %g %g %g, expected %g %g %g %g", x, y, seen[0], seen[1],
                  seen[2], seen[3], rgba[0], rgba[1], rgba[2], rgba[3]);
}

float read_value(int x, int y, GLenum format) {
    GLfloat value = NAN;
    glReadPixels(x, y, 1, 1, format, GL_FLOAT, &value);
    return value;
}

static bool alike(unsigned a, unsigned b) {
    for (int shift = 0; shift < 24; shift += 8)
        if (abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > 2) return false;
    return true;
}

bool expect_shown(const char *file, int line, Window window, int x, int y, unsigned rgb) {
    unsigned seen = shown_pixel(window, x, y);
    for (int tries = 0; tries < 300 && !alike(seen, rgb); tries++) {
        usleep(10000);
        seen = shown_pixel(window, x, y);
    }
    return expect(file, line, alike(seen, rgb), "the screen shows %06x at (%d, %d), expected %06x", seen, x, y, rgb);
}
