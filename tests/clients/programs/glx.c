/* Plain GLX, through the loader that GLEW or EPOXY names, or with none. */
#if defined GLEW
#include <GL/glxew.h>
#elif defined EPOXY
#include <epoxy/glx.h>
#else
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#endif

#include "picture.h"

static int loader_agrees(Display *display) {
#if defined GLEW
    return display && glewInit() == GLEW_OK && GLEW_VERSION_1_5 && !GLEW_VERSION_2_0 && GLEW_SGI_color_matrix &&
           GLEW_ARB_imaging && GLEW_ARB_framebuffer_object && GLXEW_VERSION_1_4;
#elif defined EPOXY
    return epoxy_gl_version() == 15 && epoxy_has_gl_extension("GL_SGI_color_matrix") &&
           epoxy_glx_version(display, 0) == 14;
#else
    return glXQueryExtension(display, NULL, NULL);
#endif
}

int main(void) {
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None});
    if (!visual) return puts("no visual");
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone),
                                       .event_mask = ExposureMask};
    Window window = XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWEventMask, &attributes);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    if (!loader_agrees(display)) return puts("the loader sees the wrong version or extensions");
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    if (!buffer) return puts("a function of OpenGL 1.5 did nothing");
    for (XEvent event;; XNextEvent(display, &event)) {
        draw_picture();
        glXSwapBuffers(display, window);
    }
}
