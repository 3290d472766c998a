/* What the imaging examples share: a window that is a row of square panels, shown until a key is pressed. */
#define GL_GLEXT_PROTOTYPES
#include <GL/afterglow.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 256 };

static Display *display;
static Window window;

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(1);
}

/* The colour buffer will hold at least [min, max]. */
static void open_window(int panels, double min, double max) {
    if (!(display = XOpenDisplay(NULL))) fail("cannot open the display");
    int count, is_extended = min < 0 || max > 1;
    int attributes[] = {GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 16, GLX_EXTENDED_RANGE_SGIS, is_extended, None};
    double range[] = {GLX_MIN_RED_SGIS, min, GLX_MAX_RED_SGIS, max, None};
    GLXFBConfig *configs = glXChooseFBConfigWithFltSGIX(display, DefaultScreen(display), attributes, range, &count);
    if (!configs) fail("no config has that range");

    XVisualInfo *visual = glXGetVisualFromFBConfig(display, configs[0]);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes settings = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone),
                                     .event_mask = ExposureMask | KeyPressMask};
    window = XCreateWindow(display, root, 0, 0, panels * SIDE, SIDE, 0, visual->depth, InputOutput, visual->visual,
                           CWColormap | CWBorderPixel | CWEventMask, &settings);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, True));
    XFree(visual), XFree(configs);
}

/* Both primitives and pixel rectangles go to this panel from now on. */
static void use_panel(int panel) {
    glViewport(panel * SIDE, 0, SIDE, SIDE);
    glWindowPos2i(panel * SIDE, 0);
}

static void show(void (*draw)(void)) {
    for (XEvent event; XNextEvent(display, &event), event.type != KeyPress;) {
        if (event.type != Expose || event.xexpose.count > 0) continue;
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        draw();
        glPopAttrib();
        fflush(stdout);
        glXSwapBuffers(display, window);
    }
}
