/* Opens windows and pbuffers. */
#include "harness.h"

#include <unistd.h>
#include "screen.h"

/* Unlike REQUIRE, this does not count as one of the case's expectations. */
#define NEED(condition) ((condition) ? (void)0 : (expect(HERE, false, "no %s", #condition), exit(1)))

Display *test_display(void) {
    static Display *display;
    if (!display) {
        XInitThreads();
        display = XOpenDisplay(NULL);
        /* A window manager that is still dealing with the last case's windows must not meet their ids again. */
        for (int skipped = getpid() % 32 * 128; display && skipped--;) XAllocID(display), XNoOp(display);
    }
    NEED(display);
    return display;
}

static GLXFBConfig choose_config(int drawable_type, const int *attributes) {
    int list[128] = {GLX_DRAWABLE_TYPE, drawable_type, GLX_RED_SIZE,   8, GLX_GREEN_SIZE,   8,
                     GLX_BLUE_SIZE,     8,             GLX_ALPHA_SIZE, 8, GLX_DOUBLEBUFFER, False};
    for (; *attributes; attributes += 2) {
        int *slot = list;
        while (*slot && *slot != *attributes) slot += 2;
        memcpy(slot, attributes, 2 * sizeof *slot);
    }
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(test_display(), DefaultScreen(test_display()), list, &count);
    NEED(configs && count);
    GLXFBConfig config = configs[0];
    XFree(configs);
    return config;
}

static Surface make_current(GLXFBConfig config, GLXDrawable drawable, int width, int height) {
    Display *display = test_display();
    int types = 0;
    glXGetFBConfigAttrib(display, config, GLX_RENDER_TYPE, &types);
    int type = types == GLX_COLOR_INDEX_BIT ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
    GLXContext context = glXCreateNewContext(display, config, type, NULL, True);
    NEED(context && glXMakeContextCurrent(display, drawable, drawable, context));
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, width, 0, height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    return (Surface){display, config, context, drawable, width, height};
}

Window map_window(Window parent, const XVisualInfo *visual, int x, int y, int width, int height) {
    Display *display = test_display();
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, parent, visual->visual, AllocNone),
        .event_mask = StructureNotifyMask,
    };
    Window window = XCreateWindow(display, parent, x, y, width, height, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWEventMask, &attributes);
    /* Asks a window manager to keep the position. */
    XSetWMNormalHints(display, window, &(XSizeHints){.flags = USPosition, .x = x, .y = y});
    XMapWindow(display, window);
    XEvent event;
    do XWindowEvent(display, window, StructureNotifyMask, &event);
    while (event.type != MapNotify);
    return window;
}

Surface open_window(int width, int height, const int *attributes) {
    GLXFBConfig config = choose_config(GLX_WINDOW_BIT, attributes);
    XVisualInfo *visual = glXGetVisualFromFBConfig(test_display(), config);
    NEED(visual);
    Window window = map_window(DefaultRootWindow(test_display()), visual, 0, 0, width, height);
    XFree(visual);
    return make_current(config, window, width, height);
}

Surface open_pbuffer(int width, int height, const int *attributes) {
    GLXFBConfig config = choose_config(GLX_PBUFFER_BIT, attributes);
    int size[] = {GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None};
    return make_current(config, glXCreatePbuffer(test_display(), config, size), width, height);
}

unsigned shown_pixel(Window window, int x, int y) { return screen_pixel(test_display(), window, x, y); }

void save_shown(Window window, const char *path) { NEED(save_screen(test_display(), window, path)); }
