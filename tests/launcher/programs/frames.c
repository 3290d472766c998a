/* frames COUNT [MODE]: shows frames whose red level is their number, over a green bottom row, then exits with 7.
 *   hdr      the frames are (2.5, -0.5, 0.25), in an extended range
 *   single   they are flushed to a single-buffered window
 *   memory   they go to OSMesa
 *   modern   it first wants things that Afterglow lacks */
#include "harness.h"

#include <GL/afterglow.h>
#include <GL/osmesa.h>

static void want_modern(Surface *surface) {
    const int version[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
    glXCreateContextAttribsARB(surface->display, surface->config, NULL, True, version);
    glCreateShader(GL_VERTEX_SHADER);
    glXGetProcAddress((const GLubyte *)"glDispatchCompute");
}

int main(int argc, char **argv) {
    const char *mode = argc > 2 ? argv[2] : "";
    bool hdr = !strcmp(mode, "hdr"), in_memory = !strcmp(mode, "memory");
    bool swaps = !in_memory && strcmp(mode, "single");
    static GLubyte memory[40 * 30 * 4];
    Surface surface = {0};
    if (in_memory) OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), memory, GL_UNSIGNED_BYTE, 40, 30);
    else if (hdr)
        surface = OPEN_WINDOW(40, 30, GLX_DOUBLEBUFFER, True, GLX_EXTENDED_RANGE_SGIS, True, GLX_MAX_RED_SGIS, 3);
    else surface = OPEN_WINDOW(40, 30, GLX_DOUBLEBUFFER, swaps);
    if (!strcmp(mode, "modern")) want_modern(&surface);

    glScissor(0, 0, 40, 1);
    for (int frame = 1; frame <= atoi(argv[1]); frame++) {
        if (hdr) glClearColor(2.5, -0.5, 0.25, 1);
        else glClearColor(frame / 255.0, 0, 0, 1);
        glDisable(GL_SCISSOR_TEST), glClear(GL_COLOR_BUFFER_BIT);
        glClearColor(0, 1, 0, 1);
        glEnable(GL_SCISSOR_TEST), glClear(GL_COLOR_BUFFER_BIT);
        if (swaps) glXSwapBuffers(surface.display, surface.drawable);
        else glFlush();
    }
    return 7;
}
