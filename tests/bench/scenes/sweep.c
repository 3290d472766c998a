/* The search for cliffs: a scene of large triangles and one of small, each with one more state turned on. */
#include "scenes.h"

enum { SIZE = 256 };

static void generate_coordinates(void) {
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_S);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_T);
}

static void walls_setup(void) { perspective(), texture(SIZE, GL_LINEAR); }
static void walls_draw(int frame) { walls(3, frame); }
static void meshes_setup(void) { lit(), torus_list(48, 24), texture(SIZE, GL_LINEAR), generate_coordinates(); }
static void meshes_draw(int frame) { grid(7, 4, frame, call_list); }

const Scene sweep_scenes[] = {
    {"sweep/walls+", walls_setup, walls_draw, {GLX_STENCIL_SIZE, 8}},
    {"sweep/meshes+", meshes_setup, meshes_draw, {GLX_STENCIL_SIZE, 8}},
    {0},
};

static void format(GLenum internal) {
    glTexImage2D(GL_TEXTURE_2D, 0, internal, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, pattern(SIZE, SIZE));
}

static void wrap(GLenum mode) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, mode);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (float[]){.5f, .5f, .8f, 1});
}

static void nothing(void) {}
static void fog(void) { glFogi(GL_FOG_MODE, GL_EXP2), glFogf(GL_FOG_DENSITY, .07f), glEnable(GL_FOG); }
static void second_texture(void) { glActiveTexture(GL_TEXTURE1), texture(128, GL_LINEAR); }
static void alpha_test(void) { glAlphaFunc(GL_GREATER, .6f), glEnable(GL_ALPHA_TEST); }
static void blend(void) { blending(GL_ONE_MINUS_SRC_ALPHA); }
static void stencil(void) { glStencilOp(GL_KEEP, GL_KEEP, GL_INCR), glEnable(GL_STENCIL_TEST); }
static void color_mask(void) { glColorMask(1, 0, 1, 1); }
static void scissor(void) { glScissor(33, 21, 1201, 677), glEnable(GL_SCISSOR_TEST); }
static void logic_op(void) { glLogicOp(GL_XOR), glEnable(GL_COLOR_LOGIC_OP); }
static void flat(void) { glShadeModel(GL_FLAT); }
static void offset(void) { glPolygonOffset(1, 1), glEnable(GL_POLYGON_OFFSET_FILL); }
static void two_sided(void) { glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1); }
static void separate_specular(void) { glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR); }
static void local_viewer(void) { glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1); }
static void trilinear(void) { texture(SIZE, GL_LINEAR_MIPMAP_LINEAR); }
static void decal(void) { glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL); }
static void luminance(void) { format(GL_LUMINANCE8); }
static void luminance16(void) { format(GL_LUMINANCE16); }
static void luminance_alpha(void) { format(GL_LUMINANCE8_ALPHA8); }
static void rgb(void) { format(GL_RGB8); }
static void rgba16(void) { format(GL_RGBA16); }
static void clamp(void) { wrap(GL_CLAMP); }
static void clamp_to_edge(void) { wrap(GL_CLAMP_TO_EDGE); }
static void clamp_to_border(void) { wrap(GL_CLAMP_TO_BORDER); }
static void mirrored_repeat(void) { wrap(GL_MIRRORED_REPEAT); }
static void odd_size(void) { texture(SIZE - 6, GL_LINEAR); }

static void nearest(void) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void clip_planes(void) {
    glClipPlane(GL_CLIP_PLANE0, (double[]){1, .3, 0, 5}), glEnable(GL_CLIP_PLANE0);
    glClipPlane(GL_CLIP_PLANE1, (double[]){.2, -1, 0, 3}), glEnable(GL_CLIP_PLANE1);
}

static void stipple(void) {
    GLubyte rows[128];
    for (int i = 0; i < 128; i++) rows[i] = i / 4 % 2 ? 0xaa : 0x55;
    glPolygonStipple(rows), glEnable(GL_POLYGON_STIPPLE);
}

static void combine(void) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_INTERPOLATE);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0, 0, 0, .6f});
}

#define STATE(name) {#name, name}
const State sweep_states[] = {
    STATE(nothing),         STATE(fog),             STATE(second_texture),    STATE(alpha_test),   STATE(blend),
    STATE(stencil),         STATE(color_mask),      STATE(scissor),           STATE(clip_planes),  STATE(stipple),
    STATE(logic_op),        STATE(flat),            STATE(offset),            STATE(two_sided),    STATE(local_viewer),
    STATE(nearest),         STATE(trilinear),       STATE(separate_specular), STATE(decal),        STATE(combine),
    STATE(luminance),       STATE(luminance16),     STATE(luminance_alpha),   STATE(rgb),          STATE(rgba16),
    STATE(clamp),           STATE(clamp_to_edge),   STATE(clamp_to_border),   STATE(odd_size),
    STATE(mirrored_repeat), {0},
};
