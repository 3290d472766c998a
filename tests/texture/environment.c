// Texture functions and combiners, against tables 3.21 to 3.26.
// variants: plain plain+AFTERGLOW_SIMD=sse2
#include "texturing.h"

#define PICK(array) array[random_int(seed, 0, COUNT(array) - 1)]

enum { UNITS = 8 };

typedef struct {
    float c[4];
} Color;

typedef struct {
    GLenum format;
    Color texel, constant;
} Unit;

static float mix(float from, float to, float share) { return from + (to - from) * share; }

static Color random_color(uint64_t *seed) {
    Color color;
    for (int i = 0; i < 4; i++) color.c[i] = random_int(seed, 0, 255) / 255.0f;
    return color;
}

/* Gives the active unit a texture and a constant. */
static Unit random_unit(uint64_t *seed) {
    static const GLenum formats[] = {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA};
    Unit unit = {PICK(formats), random_color(seed), random_color(seed)};
    float *texel = unit.texel.c;
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, unit.format, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, unit.constant.c);
    if (unit.format == GL_ALPHA) texel[0] = 0;
    if (unit.format != GL_RGB && unit.format != GL_RGBA) texel[1] = texel[2] = texel[0];
    if (unit.format == GL_RGB || unit.format == GL_LUMINANCE) texel[3] = 1;
    if (unit.format == GL_INTENSITY) texel[3] = texel[0];
    return unit;
}

/* Draws to 8 bits and to `wide`, so as to take both the renderer's 16-bit lanes and its floats. */
static void expect_drawn(GLuint wide, Color color) {
    for (int pass = 0; pass < 2; pass++) {
        glBindFramebuffer(GL_FRAMEBUFFER, pass * wide);
        sample(0, 0, 0);
        EXPECT_FLOAT_PIXEL(0, 0, color.c[0], color.c[1], color.c[2], color.c[3], (pass ? 0.02 : 0.75) / 255);
    }
}

static Color apply_function(GLenum mode, const Unit *unit, Color previous) {
    Color result = previous;
    for (int i = 0; i < 4; i++) {
        const float p = previous.c[i], s = unit->texel.c[i];
        bool lacks = i < 3 ? unit->format == GL_ALPHA : unit->format == GL_RGB || unit->format == GL_LUMINANCE;
        bool like_color = i < 3 || unit->format == GL_INTENSITY;
        if (lacks) continue;
        if (mode == GL_REPLACE) result.c[i] = s;
        else if (mode == GL_DECAL) result.c[i] = i < 3 ? mix(p, s, unit->texel.c[3]) : p;
        else if (mode == GL_BLEND && like_color) result.c[i] = mix(p, unit->constant.c[i], s);
        else if (mode == GL_ADD && like_color) result.c[i] = fminf(p + s, 1);
        else result.c[i] = p * s;
    }
    return result;
}

TEST(chains_of_texture_functions) {
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_DECAL};
    OPEN_FOR_TEXTURES();
    const GLuint wide = new_wide_framebuffer();
    for (uint64_t round = 0, state = 1, *seed = &state; round < 600; round++) {
        Color color = random_color(seed);
        glColor4fv(color.c);
        describe("round %d", (int)round);
        for (int index = 0; index < UNITS; index++) {
            glActiveTexture(GL_TEXTURE0 + index);
            glDisable(GL_TEXTURE_2D);
            if (round < 300 ? index > 0 : random_int(seed, 0, 1)) continue;
            Unit unit = random_unit(seed);
            // DECAL is undefined for the other formats.
            GLenum mode = modes[random_int(seed, 0, unit.format == GL_RGB || unit.format == GL_RGBA ? 4 : 3)];
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
            color = apply_function(mode, &unit, color);
        }
        expect_drawn(wide, color);
    }
}

static const GLenum SOURCES[] = {GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, GL_TEXTURE0, GL_TEXTURE2};

/* Sets the RGB or the alpha combiner at random, and works it out. `inputs` are in the order of SOURCES. */
static GLenum random_combiner(uint64_t *seed, bool alpha, const Color inputs[], Color *result) {
    static const GLenum functions[] = {GL_REPLACE,     GL_MODULATE, GL_ADD,      GL_ADD_SIGNED,
                                       GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA};
    const GLenum function = functions[random_int(seed, 0, alpha ? 5 : 7)];
    const int scale = 1 << random_int(seed, 0, 2);
    glTexEnvi(GL_TEXTURE_ENV, alpha ? GL_COMBINE_ALPHA : GL_COMBINE_RGB, function);
    glTexEnvi(GL_TEXTURE_ENV, alpha ? GL_ALPHA_SCALE : GL_RGB_SCALE, scale);
    float a[3][4], dot = 0;
    for (int n = 0; n < 3; n++) {
        int source = random_int(seed, 0, COUNT(SOURCES) - 1), operand = random_int(seed, 2 * alpha, 3);
        glTexEnvi(GL_TEXTURE_ENV, (alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + n, SOURCES[source]);
        glTexEnvi(GL_TEXTURE_ENV, (alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + n, GL_SRC_COLOR + operand);
        for (int i = 0; i < 4; i++) a[n][i] = fabsf(operand % 2 - inputs[source].c[operand >= 2 ? 3 : i]);
    }
    for (int i = 0; i < 3; i++) dot += 4 * (a[0][i] - 0.5) * (a[1][i] - 0.5);
    for (int i = 0; i < 4; i++) {
        float x = a[0][i], y = a[1][i], values[] = {x, x * y, x + y, x + y - 0.5, mix(y, x, a[2][i]), x - y, dot, dot};
        for (int n = 0; n < COUNT(functions); n++) {
            if (functions[n] == function) result->c[i] = fminf(fmaxf(values[n] * scale, 0), 1);
        }
    }
    return function;
}

TEST(combiners_with_every_source_and_operand) {
    OPEN_FOR_TEXTURES();
    const GLuint wide = new_wide_framebuffer();
    for (uint64_t round = 0, state = 2, *seed = &state; round < 2000; round++) {
        describe("round %d", (int)round);
        Color primary = random_color(seed), rgb, alpha;
        glColor4fv(primary.c);
        glActiveTexture(GL_TEXTURE0);
        Unit first = random_unit(seed);
        glActiveTexture(GL_TEXTURE2);
        Unit second = random_unit(seed);
        Color previous = apply_function(GL_REPLACE, &first, primary);
        const Color inputs[] = {second.texel, second.constant, primary, previous, first.texel, second.texel};
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        random_combiner(seed, true, inputs, &alpha);
        if (random_combiner(seed, false, inputs, &rgb) == GL_DOT3_RGBA) alpha = rgb;
        expect_drawn(wide, (Color){{rgb.c[0], rgb.c[1], rgb.c[2], alpha.c[3]}});
    }
}

TEST(a_crossbar_source_may_be_a_later_unit) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGBA, BYTES(10, 20, 30, 40));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_ADD);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE7);
    glActiveTexture(GL_TEXTURE7);
    solid_texture(GL_LUMINANCE, BYTES(100, 0, 0, 0));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    EXPECT_SAMPLE(0, 0, 0, 210, 220, 230, 40);
}

TEST(a_combiner_that_names_a_disabled_unit_is_skipped) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGBA, BYTES(10, 20, 30, 40));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC2_RGB, GL_TEXTURE5);
    EXPECT_SAMPLE(0, 0, 0, 10, 20, 30, 40);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE5);
    EXPECT_SAMPLE(0, 0, 0, 255, 255, 255, 255);
}

TEST(the_older_dot_product_ignores_the_scale) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGB, BYTES(140, 140, 140, 0));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGBA_EXT);
    EXPECT_SAMPLE(0, 0, 0, 75, 75, 75, 75);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGBA);
    EXPECT_SAMPLE(0, 0, 0, 150, 150, 150, 150);
}

TEST(a_bad_value_leaves_the_initial_one) {
    static const GLenum rows[][4] = {
        {GL_TEXTURE_ENV_MODE, GL_MODULATE, GL_SUBTRACT, GL_INVALID_ENUM},
        {GL_COMBINE_RGB, GL_MODULATE, GL_DECAL, GL_INVALID_ENUM},
        {GL_COMBINE_ALPHA, GL_MODULATE, GL_DOT3_RGB, GL_INVALID_ENUM},
        {GL_SRC0_RGB, GL_TEXTURE, GL_TEXTURE8, GL_INVALID_ENUM},
        {GL_SRC1_ALPHA, GL_PREVIOUS, GL_ZERO, GL_INVALID_ENUM},
        {GL_SRC2_RGB, GL_CONSTANT, GL_ONE, GL_INVALID_ENUM},
        {GL_OPERAND1_RGB, GL_SRC_COLOR, GL_DST_COLOR, GL_INVALID_ENUM},
        {GL_OPERAND2_RGB, GL_SRC_ALPHA, GL_DST_ALPHA, GL_INVALID_ENUM},
        {GL_OPERAND0_ALPHA, GL_SRC_ALPHA, GL_SRC_COLOR, GL_INVALID_ENUM},
        {GL_RGB_SCALE, 1, 3, GL_INVALID_VALUE},
        {GL_ALPHA_SCALE, 1, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_ENV_COLOR, 0, 1, GL_INVALID_ENUM},
    };
    OPEN_PBUFFER(1, 1);
    for (int i = 0; i < COUNT(rows); i++) {
        GLint values[4];
        EXPECT_REFUSED(rows[i][3], glTexEnvi(GL_TEXTURE_ENV, rows[i][0], rows[i][2]));
        glGetTexEnviv(GL_TEXTURE_ENV, rows[i][0], values);
        EXPECT_INT(values[0], rows[i][1]);
    }
}

TEST(operands_are_not_cut_in_an_extended_range) {
    OPEN_FOR_TEXTURES(EXTENDED_RANGE);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, FLOATS(2, -0.5, 3));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(1.5, 2, 0.5, 1));
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_CONSTANT);
    sample(0, 0, 0);
    EXPECT_FLOAT_PIXEL(0, 0, 3, -1, 1.5, 1, 1e-3);
    // 1 - 3 is clamped to the range's minimum, -1.5.
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, GL_ONE_MINUS_SRC_COLOR);
    sample(0, 0, 0);
    EXPECT_FLOAT_PIXEL(0, 0, -1.5, 3, -0.75, 1, 1e-3);
}
