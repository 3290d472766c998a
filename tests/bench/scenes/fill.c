/* Scenes whose cost is in fragments. */
#include "scenes.h"

static GLubyte *pixels;
static float *floats;

static void gouraud_draw(int frame) { walls(12, frame); }
static void textured_setup(void) { perspective(), texture(256, GL_LINEAR); }
static void textured_draw(int frame) { walls(6, frame); }

static void lightmap_setup(void) {
    perspective(), texture(512, GL_LINEAR_MIPMAP_LINEAR);
    glActiveTexture(GL_TEXTURE1), texture(128, GL_LINEAR);
    glFogi(GL_FOG_MODE, GL_EXP), glFogf(GL_FOG_DENSITY, .05f), glEnable(GL_FOG);
}
static void lightmap_draw(int frame) { walls(3, frame); }

static void particles_setup(void) {
    window_coordinates(), blending(GL_ONE_MINUS_SRC_ALPHA), texture(64, GL_LINEAR);
    floats = random_floats(2000 * 3);
}
static void particles_draw(int frame) {
    glBegin(GL_QUADS);
    for (float *p = floats; p < floats + 2000 * 3; p += 3) {
        float size = 20 + p[2] * 60;
        glColor4f(1, p[0], p[1], .5f);
        quad(fmodf(p[0] * window_width + frame, window_width) - 30, p[1] * window_height - 30, size, size);
    }
    glEnd();
}

static void stencil_draw(int frame) {
    glClear(GL_STENCIL_BUFFER_BIT);
    grid(4, 2, frame, call_list);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glDisable(GL_LIGHTING), glDepthMask(0), glColorMask(0, 0, 0, 0);
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_ALWAYS, 0, ~0u);
    for (int pass = 0; pass < 12; pass++) {
        glCullFace(pass & 1 ? GL_FRONT : GL_BACK);
        glStencilOp(GL_KEEP, GL_KEEP, pass & 1 ? GL_DECR : GL_INCR);
        grid(2, 1, frame + pass / 2 * 15, call_list);
    }
    glColorMask(1, 1, 1, 1), glDisable(GL_DEPTH_TEST), glDisable(GL_CULL_FACE), blending(GL_ONE_MINUS_SRC_ALPHA);
    glStencilFunc(GL_NOTEQUAL, 0, ~0u), glColor4f(0, 0, .2f, .6f);
    glPushMatrix(), glTranslatef(0, 0, -2), glRectf(-2, -1, 2, 1), glPopMatrix();
    glPopAttrib();
}

static void volume_setup(void) {
    window_coordinates(), blending(GL_ONE_MINUS_SRC_ALPHA);
    pixels = malloc(128 * 128 * 128);
    float k = uniform(.1f, .15f);
    for (int i = 0; i < 128 * 128 * 128; i++)
        pixels[i] = 60 + 60 * sinf(i % 128 * k) * sinf(i / 128 % 128 * k) * sinf(i / 16384 * k);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_INTENSITY8, 128, 128, 128, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels);
    glEnable(GL_TEXTURE_3D), glMatrixMode(GL_TEXTURE);
}
static void volume_draw(int frame) {
    for (int slice = 0; slice < 16; slice++) {
        glLoadIdentity(), glRotatef(frame + 25, .5f, 1, 0), glTranslatef(0, 0, slice / 16.f);
        glBegin(GL_QUADS), quad(384, 104, 512, 512), glEnd();
    }
}

static void multisample_draw(int frame) { grid(4, 2, frame, call_list); }

const Scene fill_scenes[] = {
    {"gouraud", perspective, gouraud_draw, {None}},
    {"textured", textured_setup, textured_draw, {None}},
    {"lightmap", lightmap_setup, lightmap_draw, {None}},
    {"particles", particles_setup, particles_draw, {None}},
    {"stencil", lit_torus, stencil_draw, {GLX_STENCIL_SIZE, 8}},
    {"volume", volume_setup, volume_draw, {None}},
    {"multisample", lit_torus, multisample_draw, {GLX_SAMPLE_BUFFERS, 1, GLX_SAMPLES, 4}},
    {0},
};
