/* What the texture and framebuffer tests share. */
#ifndef TEXTURING_H
#define TEXTURING_H

#include "harness.h"

#include <GL/afterglow.h>

#define BYTES(...) ((const GLubyte[]){__VA_ARGS__})
#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})

/* A 16x16 pbuffer whose first unit replaces the fragment's colour, with unpadded rows. */
#define OPEN_FOR_TEXTURES(...) prepare_for_textures(OPEN_PBUFFER(16, 16, __VA_ARGS__))

/* Chooses the range [-1.5, 4]. Asking for any bits would prefer floats. */
#define EXTENDED_RANGE                                                                                                 \
    GLX_EXTENDED_RANGE_SGIS, True, GLX_MAX_RED_SGIS, 4, GLX_RED_SIZE, 0, GLX_GREEN_SIZE, 0, GLX_BLUE_SIZE, 0,          \
        GLX_ALPHA_SIZE, 0

static inline Surface prepare_for_textures(Surface surface) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    return surface;
}

static inline void set_filters(GLenum target, GLenum minify, GLenum magnify) {
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, minify);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, magnify);
}

/* Binds and enables a new texture with nearest filters. */
static inline GLuint new_texture(GLenum target) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    set_filters(target, GL_NEAREST, GL_NEAREST);
    glEnable(target);
    return name;
}

/* Defines a square image of one colour, of at most 16x16. */
static inline void solid_image(GLenum target, int level, GLenum format, int side, const GLubyte rgba[4]) {
    GLubyte texels[16 * 16][4];
    for (int i = 0; i < side * side; i++) memcpy(texels[i], rgba, 4);
    glTexImage2D(target, level, format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static inline GLuint solid_texture(GLenum format, const GLubyte rgba[4]) {
    GLuint name = new_texture(GL_TEXTURE_2D);
    solid_image(GL_TEXTURE_2D, 0, format, 2, rgba);
    return name;
}

/* A 16x16 framebuffer of 16 bits a component, for which the renderer computes in floats. It is left bound. */
static inline GLuint new_wide_framebuffer(void) {
    GLuint framebuffer, colors;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &colors);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, colors);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA16, 16, 16);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colors);
    return framebuffer;
}

/* Draws pixel (0, 0) with these coordinates, which do not vary, so the texture is magnified. */
static inline void sample(float s, float t, float r) {
    glTexCoord3f(s, t, r);
    glRecti(0, 0, 1, 1);
}

/* Draws a square at the origin, with coordinates from 0 to s and t. */
static inline void draw_square(int side, float s, float t) {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int x = corner == 1 || corner == 2, y = corner >= 2;
        glTexCoord2f(x * s, y * t);
        glVertex2i(x * side, y * side);
    }
    glEnd();
}

#define EXPECT_SAMPLE(s, t, r, ...) (sample(s, t, r), expect_rect(HERE, 0, 0, 1, 1, (const int[]){__VA_ARGS__}))
#define EXPECT_BYTES(actual, ...) EXPECT(memcmp(actual, BYTES(__VA_ARGS__), sizeof BYTES(__VA_ARGS__)) == 0)
/* Makes a call, and expects it to raise the error. */
#define EXPECT_REFUSED(error, call) (call, EXPECT_ERROR(error))

static inline GLint level_parameter(GLenum target, int level, GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

static inline GLfloat texture_parameter(GLenum target, GLenum name) {
    GLfloat values[4] = {-1};
    glGetTexParameterfv(target, name, values);
    return values[0];
}

#endif
