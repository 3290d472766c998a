/* SGIS_color_range: seeded fragment state against the specification's arithmetic in doubles. */
// variants: plain plain+AFTERGLOW_SIMD=sse2
#include "paths.h"

typedef struct {
    GLfloat background[4], color[4], texel[4], environment[4], fog[4], constant[4], fog_distance;
    /* Zero is off. */
    GLenum function, equation;
    GLenum factors[2];
} State;

#define PICK(seed, ...) ((const GLenum[]){__VA_ARGS__})[random_int(seed, 0, COUNT(((const GLenum[]){__VA_ARGS__})) - 1)]

static State random_state(uint64_t *seed) {
    State state = {.fog_distance = random_int(seed, 0, 1) * random_float(seed, 0, 1)};
    GLfloat *colors[] = {state.background, state.color, state.texel, state.environment, state.fog, state.constant};
    for (int i = 0; i < 4 * COUNT(colors); i++) colors[i / 4][i % 4] = random_float(seed, -2, 3);
    state.function = PICK(seed, 0, 0, GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD);
    state.equation = PICK(seed, 0, GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX);
    for (int i = 0; i < 2; i++)
        state.factors[i] = PICK(seed, GL_ZERO, GL_ONE, GL_ONE, GL_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA,
                                GL_DST_COLOR, GL_ONE_MINUS_DST_ALPHA, GL_ONE_MINUS_CONSTANT_COLOR);
    return state;
}

static void draw(const State *state, GLenum filter) {
    const GLfloat *background = state->background, *constant = state->constant;
    GLfloat texels[4][4];
    for (int i = 0; i < 4; i++) memcpy(texels[i], state->texel, sizeof *texels);
    glClearColor(background[0], background[1], background[2], background[3]), glClear(GL_COLOR_BUFFER_BIT);
    glPushAttrib(GL_ENABLE_BIT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_FLOAT, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, state->environment);
    if (state->function) glEnable(GL_TEXTURE_2D), glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, state->function);
    glFogi(GL_FOG_MODE, GL_LINEAR), glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), glFogfv(GL_FOG_COLOR, state->fog);
    if (state->fog_distance) glEnable(GL_FOG), glFogCoordf(state->fog_distance);
    glBlendFunc(state->factors[0], state->factors[1]), glBlendColor(constant[0], constant[1], constant[2], constant[3]);
    if (state->equation) glEnable(GL_BLEND), glBlendEquation(state->equation);
    glColor4fv(state->color), glRecti(0, 0, 8, 8);
    glPopAttrib();
}

static double one_minus(const Range *range, double value) { return fmax(1 - in_range(range, value), range->min); }

static double fragment(const Range *range, const State *state, int c) {
    double color = in_range(range, state->color[c]), texel = in_range(range, state->texel[c]);
    double alpha = in_range(range, state->texel[3]), environment = in_range(range, state->environment[c]);
    switch (state->function) {
    case GL_REPLACE: color = texel; break;
    case GL_MODULATE: color *= texel; break;
    case GL_DECAL: color = c == 3 ? color : color * one_minus(range, alpha) + texel * alpha; break;
    case GL_BLEND: color = c == 3 ? color * texel : color * one_minus(range, texel) + environment * texel; break;
    case GL_ADD: color = c == 3 ? color * texel : color + texel;
    }
    color = in_range(range, color);
    return c == 3 ? color : color + state->fog_distance * (in_range(range, state->fog[c]) - color);
}

static double factor(const Range *range, const State *state, int side, int c) {
    switch (state->factors[side]) {
    case GL_SRC_COLOR: return fragment(range, state, c);
    case GL_SRC_ALPHA: return fragment(range, state, 3);
    case GL_ONE_MINUS_SRC_ALPHA: return one_minus(range, fragment(range, state, 3));
    case GL_DST_COLOR: return in_range(range, state->background[c]);
    case GL_ONE_MINUS_DST_ALPHA: return one_minus(range, state->background[3]);
    case GL_ONE_MINUS_CONSTANT_COLOR: return one_minus(range, state->constant[c]);
    default: return state->factors[side] == GL_ONE;
    }
}

static double stored(const Range *range, const State *state, int c) {
    double source = fragment(range, state, c), destination = in_range(range, state->background[c]);
    double terms[] = {source * factor(range, state, 0, c), destination * factor(range, state, 1, c)};
    switch (state->equation) {
    case GL_FUNC_ADD: return in_range(range, terms[0] + terms[1]);
    case GL_FUNC_SUBTRACT: return in_range(range, terms[0] - terms[1]);
    case GL_FUNC_REVERSE_SUBTRACT: return in_range(range, terms[1] - terms[0]);
    case GL_MIN: return fmin(source, destination);
    case GL_MAX: return fmax(source, destination);
    default: return source;
    }
}

TEST(texturing_fog_and_blending_match_the_model) {
    uint64_t seed = 1999;
    for (int multisampled = 0; multisampled < 2; multisampled++) {
        FOR_EACH_RANGE(0, GLX_SAMPLE_BUFFERS, multisampled) {
            for (int round = 0; round < 250; round++) {
                State state = random_state(&seed);
                describe("range [%g, %g], round %d", range->min, range->max, round);
                draw(&state, round % 2 ? GL_LINEAR : GL_NEAREST);
                /* Factors of up to 16 multiply the rounding of the background. */
                EXPECT_FLOAT_PIXEL(3, 4, stored(range, &state, 0), stored(range, &state, 1), stored(range, &state, 2),
                                   stored(range, &state, 3), 16 * range->step + 1e-4);
            }
        }
    }
}
