// Blending and logic ops (sections 4.1.8 and 4.1.10).
#include "../raster/canvas.h"

static const GLenum factors[] = {
    GL_ZERO,           GL_ONE,                      GL_SRC_COLOR,      GL_ONE_MINUS_SRC_COLOR,
    GL_DST_COLOR,      GL_ONE_MINUS_DST_COLOR,      GL_SRC_ALPHA,      GL_ONE_MINUS_SRC_ALPHA,
    GL_DST_ALPHA,      GL_ONE_MINUS_DST_ALPHA,      GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
    GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA, GL_SRC_ALPHA_SATURATE,
};
static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
static const GLubyte constant[] = {51, 102, 204, 153};

static GLubyte sources[8][8][4], destinations[8][8][4];

static void draw_each(GLubyte (*colors)[8][4]) {
    glBegin(GL_POINTS);
    EACH_PIXEL(x, y) glColor4ubv(colors[y][x]), glVertex2f(x + 0.5, y + 0.5);
    glEnd();
}

/* Random colours, with many of their components 0 or 1. */
static void choose_colors(uint64_t *seed) {
    glDisable(GL_MULTISAMPLE);
    glBlendColor(constant[0] / 255.0, constant[1] / 255.0, constant[2] / 255.0, constant[3] / 255.0);
    EACH_PIXEL(x, y) for (int c = 0; c < 8; c++)
        (c < 4 ? sources : destinations)[y][x][c % 4] = fmin(fmax(random_int(seed, -40, 295), 0), 255);
}

static void draw_with(GLenum capability) {
    draw_each(destinations);
    glEnable(capability);
    draw_each(sources);
    glDisable(capability);
    take_canvas();
}

/* The factors after the first two come in pairs of a value and one minus it. */
static double weight(int factor, const GLubyte *s, const GLubyte *d, int c) {
    if (factors[factor] == GL_SRC_ALPHA_SATURATE) return c == 3 ? 1 : fmin(s[3], 255 - d[3]) / 255;
    double value = (int[]){0, s[c], d[c], s[3], d[3], constant[c], constant[3]}[factor / 2] / 255.0;
    return factor % 2 ? 1 - value : value;
}

typedef struct {
    int equation, source, destination;
} Function;

static double blended(Function function, const GLubyte *s, const GLubyte *d, int c) {
    double source = s[c] * weight(function.source, s, d, c), destination = d[c] * weight(function.destination, s, d, c);
    double results[] =
        {source + destination, source - destination, destination - source, fmin(s[c], d[c]), fmax(s[c], d[c])};
    return fmin(fmax(results[function.equation], 0), 255);
}

static void check_blend(Function rgb, Function alpha, bool has_alpha) {
    describe("functions %d %d %d and %d %d %d", rgb.equation, rgb.source, rgb.destination, alpha.equation, alpha.source,
             alpha.destination);
    glBlendEquationSeparate(equations[rgb.equation], equations[alpha.equation]);
    glBlendFuncSeparate(factors[rgb.source], factors[rgb.destination], factors[alpha.source],
        factors[alpha.destination]);
    draw_with(GL_BLEND);
    EACH_PIXEL(x, y) {
        if (!has_alpha) destinations[y][x][3] = 255;
        for (int c = 0; c < 3 + has_alpha; c++)
            EXPECT_NEAR(canvas[y][x][c], blended(c < 3 ? rgb : alpha, sources[y][x], destinations[y][x], c), 0.53);
    }
}

static void check_every_function(bool has_alpha) {
    enum { FUNCTIONS = COUNT(equations) * 15 * 14 };
    uint64_t seed = 1;
    choose_colors(&seed);
    for (int n = 0; n < FUNCTIONS; n++) {
        Function function = {n / 210, n / 14 % 15, n % 14};
        int other = random_int(&seed, 0, FUNCTIONS - 1);
        if (n < 3 * 210 || n % 20 == 0) check_blend(function, function, has_alpha);
        if (n % 9 == 0) check_blend(function, (Function){other / 210, other / 14 % 15, other % 14}, has_alpha);
    }
}

TEST(every_function_gives_the_nearest_byte) {
    OPEN_CANVAS(8);
    check_every_function(true);
}

TEST(every_function_works_on_each_sample) {
    OPEN_CANVAS(8, MULTISAMPLED);
    check_every_function(true);
}

static void draw_to_renderbuffer(GLenum format) {
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, format, side, side);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
}

TEST(every_function_works_on_deep_colour) {
    OPEN_CANVAS(8);
    draw_to_renderbuffer(GL_RGBA16);
    check_every_function(true);
}

TEST(a_buffer_without_alpha_blends_as_if_it_were_one) {
    OPEN_CANVAS(8);
    draw_to_renderbuffer(GL_RGB8);
    check_every_function(false);
}

TEST(transparent_layers_do_not_wear_a_picture_away) {
    OPEN_CANVAS(16);
    EACH_PIXEL(x, y) glColor3ub(16 * y + x, 0, 0), glRecti(x, y, x + 1, y + 1);
    glEnable(GL_BLEND);
    for (int layer = 0; layer < 300; layer++) {
        layer % 2 ? glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA) : glBlendFunc(GL_DST_COLOR, GL_ZERO);
        glColor4f(1, 1, 1, 0);
        glRecti(0, 0, 16, 16);
    }
    EXPECT_EACH(0, 16 * y + x, 0);
}

static void expect_logic(GLenum operation) {
    EACH_PIXEL(x, y) for (int c = 0; c < 4; c++) {
        int s = sources[y][x][c], d = destinations[y][x][c];
        int table[] =
            {0, s & d, s & ~d, s, ~s & d, d, s ^ d, s | d, ~(s | d), ~(s ^ d), ~d, s | ~d, ~s, ~s | d, ~(s & d), ~0};
        EXPECT_INT(canvas[y][x][c], table[operation - GL_CLEAR] & 255);
    }
}

TEST(each_logic_op_follows_table_4_2_and_takes_the_place_of_blending) {
    OPEN_CANVAS(8);
    choose_colors(&(uint64_t){2});
    for (GLenum operation = GL_CLEAR; operation <= GL_SET; operation++) {
        describe("operation 0x%x", operation);
        glLogicOp(operation);
        glBlendEquation(GL_LOGIC_OP);
        draw_with(GL_BLEND);
        expect_logic(operation);

        glBlendEquation(GL_FUNC_ADD);
        glBlendFunc(GL_ONE, GL_ONE);
        glEnable(GL_BLEND);
        draw_with(GL_COLOR_LOGIC_OP);
        glDisable(GL_BLEND);
        expect_logic(operation);

        draw_with(GL_INDEX_LOGIC_OP);
        expect_logic(GL_COPY);
    }
}
