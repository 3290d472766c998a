/* What the survival tests share. Each case ends by showing that drawing still works. */
#ifndef SURVIVAL_H
#define SURVIVAL_H

#include "harness.h"

#include <dirent.h>
#include <float.h>
#include <sys/wait.h>
#include <unistd.h>

/* Large enough for several tiles, so that the workers take part. */
enum { SIDE = 200 };

static inline Surface open_usual_window(void) {
    return OPEN_WINDOW(SIDE, SIDE, GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
}

/* Enough blended triangles to keep every thread busy for a moment. */
static inline void draw_busily(void) {
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 300; i++) glColor4f(i % 2, i % 3 / 2.f, 1, .5f), glVertex2i(i * 67 % SIDE, i * 139 % SIDE);
    glEnd();
    glDisable(GL_BLEND);
}

/* Touches most of the library: lists, lighting, textures, clipping, pixel paths and double arguments. */
static inline void draw_a_little_of_everything(void) {
    static float image[32 * 32 * 4];
    glPushAttrib(GL_ALL_ATTRIB_BITS), glPushMatrix();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE), glPixelTransferf(GL_RED_SCALE, FLT_MAX);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 32, 32, 0, GL_RGBA, GL_FLOAT, image);
    glEnable(GL_TEXTURE_2D), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE), glEnable(GL_FOG);
    glNewList(1, GL_COMPILE), glNormal3f(0, 0, 0), draw_busily(), glRectf(-1e9f, 0, 1e9f, 9), glCallList(1), glEndList();
    glCallList(1), glScalef(0, 1, FLT_MAX), glRotatef(33, 0, 0, 0);
    glBegin(GL_LINE_LOOP);
    glColor3d(.1, 1e300, 1e-300), glNormal3i(123456789, 1, 2), glVertex4d(.1, 1e300, 0, 0), glVertex2i(123456789, 1);
    glEnd();
    glDrawPixels(32, 32, GL_RGBA, GL_FLOAT, image), glReadPixels(0, 0, 32, 32, GL_LUMINANCE, GL_FLOAT, image);
    glPopMatrix(), glPopAttrib();
}

/* Needs the initial state, and vertex coordinates in pixels. */
static inline void expect_drawing_works(void) {
    while (glGetError()) {}
    glClearColor(0, 0, 1, 1), glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0, 1, 0), glRecti(2, 2, 6, 6);
    EXPECT_RECT(2, 2, 4, 4, 0, 255, 0, ANY);
    EXPECT_RECT(0, 0, 8, 2, 0, 0, 255, ANY);
}

static inline void expect_presenting_works(Surface surface) {
    expect_drawing_works();
    glXSwapBuffers(surface.display, surface.drawable);
    glXWaitGL();
    EXPECT_SHOWN(surface.drawable, 3, surface.height - 4, 0x00ff00);
}

static inline bool expect_clean_exit(pid_t child) {
    int status = -1;
    waitpid(child, &status, 0);
    return EXPECT_INT(status, 0);
}

/* A number from /proc/self/status: "VmRSS" in kilobytes, or "Threads". */
static inline long process_status(const char *name) {
    char line[256];
    long value = -1;
    FILE *file = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, file))
        if (!strncmp(line, name, strlen(name))) value = atol(line + strlen(name) + 1);
    fclose(file);
    return value;
}

static inline int open_descriptors(void) {
    int count = 0;
    DIR *folder = opendir("/proc/self/fd");
    while (readdir(folder)) count++;
    closedir(folder);
    return count;
}

#endif
