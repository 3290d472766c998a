/* A square pbuffer whose pixels can be looked at all at once. A side that is a power of two keeps coordinates exact. */
#include "harness.h"

enum { LONGEST_SIDE = 128 };

static int side;
static GLubyte canvas[LONGEST_SIDE][LONGEST_SIDE][4];

#define OPEN_CANVAS(size, ...) (side = size, OPEN_PBUFFER(size, size __VA_OPT__(, ) __VA_ARGS__), wipe())
#define WITH_DEPTH GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8
#define MULTISAMPLED GLX_SAMPLE_BUFFERS, 1, GLX_SAMPLES, 4
#define EACH_PIXEL(x, y) for (int y = 0; y < side; y++) for (int x = 0; x < side; x++)

/* Vertices between glBegin and glEnd, as x and y in turn. */
#define DRAW(mode, ...) draw_pairs(mode, (const double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__})) / 2)

static inline void draw_pairs(GLenum mode, const double *pairs, int count) {
    glBegin(mode);
    for (int i = 0; i < count; i++) glVertex2dv(pairs + 2 * i);
    glEnd();
}

static inline void wipe(void) { glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT); }

static inline void read_canvas(void) {
    glPixelStorei(GL_PACK_ROW_LENGTH, LONGEST_SIDE);
    glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, canvas);
    glPixelStorei(GL_PACK_ROW_LENGTH, 0);
}

/* Reads the canvas and wipes it for the next drawing. */
static inline void take_canvas(void) { read_canvas(), wipe(); }

/* From here on, a pixel's red counts its fragments. */
static inline void count_fragments(void) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(1, 0, 0);
}

/* A multiple of 1 / steps. */
static inline double random_fraction(uint64_t *seed, int low, int high, int steps) {
    return random_int(seed, low * steps, high * steps) / (double)steps;
}

/* Takes the canvas and compares its red with rows of digits, the last of which is y = 0. All else must be 0. */
#define EXPECT_COUNTS(...) expect_counts(HERE, (const char *[]){__VA_ARGS__}, COUNT(((char *[]){__VA_ARGS__})))

static inline void expect_counts(const char *file, int line, const char **rows, int height) {
    take_canvas();
    bool same = true;
    EACH_PIXEL(x, y) {
        char digit = y < height && x < (int)strlen(rows[height - 1 - y]) ? rows[height - 1 - y][x] : '.';
        same &= canvas[y][x][0] == (digit == '.' ? 0 : digit - '0');
    }
    if (expect(file, line, same, "the picture is:")) return;
    for (int y = side - 1; y >= 0; y--, fputc('\n', stderr))
        for (int x = 0; x < side; x++) fputc(canvas[y][x][0] ? '0' + canvas[y][x][0] % 10 : '.', stderr);
}

/* Takes the canvas and compares one component of each pixel with an expression in x and y. */
#define EXPECT_EACH(component, expected, tolerance)                                                                    \
    do {                                                                                                               \
        take_canvas();                                                                                                 \
        int wrong = 0;                                                                                                 \
        EACH_PIXEL(x, y) {                                                                                             \
            double seen = canvas[y][x][component], wanted = (expected);                                                \
            if (!(fabs(seen - wanted) <= (tolerance)) && !wrong++)                                                     \
                expect(HERE, false, "pixel (%d, %d) has %g, expected %g", x, y, seen, wanted);                         \
        }                                                                                                              \
        EXPECT_INT(wrong, 0);                                                                                          \
    } while (0)

/* The area of a convex polygon that lies in a pixel. */
static inline double area_in_pixel(const double (*corners)[2], int count, int x, int y) {
    double polygon[12][2], cut[12][2], area = 0;
    for (int i = 0; i < count; i++) polygon[i][0] = corners[i][0] - x, polygon[i][1] = corners[i][1] - y;
    for (int bound = 0; bound < 4; bound++) {
        int axis = bound / 2, kept = 0;
        for (int i = 0; i < count; i++) {
            const double *a = polygon[i], *b = polygon[(i + 1) % count];
            double from = bound % 2 ? 1 - a[axis] : a[axis], to = bound % 2 ? 1 - b[axis] : b[axis];
            if (from >= 0) memcpy(cut[kept++], a, sizeof cut[0]);
            if ((from >= 0) == (to >= 0)) continue;
            for (int c = 0; c < 2; c++) cut[kept][c] = a[c] + (b[c] - a[c]) * from / (from - to);
            kept++;
        }
        memcpy(polygon, cut, sizeof cut);
        count = kept;
    }
    for (int i = 0; i < count; i++)
        area += polygon[i][0] * polygon[(i + 1) % count][1] - polygon[i][1] * polygon[(i + 1) % count][0];
    return fabs(area) / 2;
}

/* Twice the signed area of the triangle that a point makes with an edge. */
static inline double left_of(const double from[2], const double to[2], double x, double y) {
    return (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
}

/* Point sampling, with ties given to left and bottom edges. */
static inline bool is_inside(const double (*corners)[2], int count, double x, double y) {
    double area = left_of(corners[0], corners[1], corners[2][0], corners[2][1]);
    for (int i = 0; i < count; i++) {
        const double *from = corners[area > 0 ? i : (i + 1) % count], *to = corners[area > 0 ? (i + 1) % count : i];
        bool owns_ties = to[1] < from[1] || (to[1] == from[1] && to[0] > from[0]);
        double distance = left_of(from, to, x, y);
        if (distance < 0 || (distance == 0 && !owns_ties)) return false;
    }
    return area != 0;
}
