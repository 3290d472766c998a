/* What the framebuffer tests share. */
#ifndef FRAMEBUFFERS_H
#define FRAMEBUFFERS_H

#include "../texture/texturing.h"

#define EXPECT_STATUS(status) EXPECT_INT(glCheckFramebufferStatus(GL_FRAMEBUFFER), status)

/* Binds a new framebuffer for drawing and reading. */
static inline GLuint new_framebuffer(void) {
    GLuint name;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

/* Attaches a new square renderbuffer. */
static inline GLuint attach_renderbuffer(GLenum point, GLenum format, int side, int samples) {
    GLuint name;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, side, side);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, name);
    return name;
}

static inline void clear_to(GLubyte red, GLubyte green, GLubyte blue, GLubyte alpha) {
    glClearColor(red / 255.0, green / 255.0, blue / 255.0, alpha / 255.0);
    glClear(GL_COLOR_BUFFER_BIT);
}

#endif
