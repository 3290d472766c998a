/* Windows in any plane, and ways to fill them. Positions run down, as in X. */
#ifndef LAYERS_H
#define LAYERS_H

#include "harness.h"

#include <unistd.h>

typedef struct {
    Window window;
    GLXContext context;
    Colormap colormap;
    int width, height;
} Layer;

#define VISUAL(...) choose_visual((int[]){__VA_ARGS__, None})
#define NORMAL VISUAL(GLX_RGBA, GLX_DOUBLEBUFFER)
#define INDEXED(level) VISUAL(GLX_LEVEL, level, GLX_DOUBLEBUFFER)
#define BLENDED(level) VISUAL(BLENDED_AT(level), GLX_DOUBLEBUFFER)
#define BLENDED_AT(level) GLX_RGBA, GLX_LEVEL, level, GLX_TRANSPARENT_TYPE, GLX_BLENDED_RGBA_SGIS
#define ROOT DefaultRootWindow(test_display())

/* White with an alpha of 0.2, over SKY. */
enum { SKY = 0x0080ff, HAZY_SKY = 0x3399ff, HAZE = 0x33ffffff };

static inline XVisualInfo choose_visual(int *attributes) {
    XVisualInfo *found = glXChooseVisual(test_display(), 0, attributes);
    REQUIRE(found);
    XVisualInfo visual = *found;
    XFree(found);
    return visual;
}

static inline void map_and_wait(Window window) {
    XEvent event;
    XMapWindow(test_display(), window);
    do XWindowEvent(test_display(), window, StructureNotifyMask, &event);
    while (event.type != MapNotify);
}

/* No window manager moves it, unless `is_managed`. */
static inline Layer new_layer(Window parent, XVisualInfo visual, XRectangle at, bool is_managed) {
    Display *display = test_display();
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, parent, visual.visual, visual.class == PseudoColor ? AllocAll : AllocNone),
        .event_mask = StructureNotifyMask | ExposureMask,
        .override_redirect = !is_managed,
    };
    Window window = XCreateWindow(display, parent, at.x, at.y, at.width, at.height, 0, visual.depth, InputOutput,
                                  visual.visual, CWColormap | CWEventMask | CWOverrideRedirect, &attributes);
    XSetWMNormalHints(display, window, &(XSizeHints){.flags = USPosition, .x = at.x, .y = at.y});
    map_and_wait(window);
    return (Layer){window, glXCreateContext(display, &visual, NULL, True), attributes.colormap, at.width, at.height};
}

static inline Layer open_top_level(XVisualInfo visual) {
    return new_layer(ROOT, visual, (XRectangle){40, 40, 100, 100}, true);
}

static inline Layer open_child(Window parent, XVisualInfo visual, short x, short y, short width, short height) {
    return new_layer(parent, visual, (XRectangle){x, y, width, height}, false);
}

/* A top-level window, placed relative to another. */
static inline Layer open_above(Window other, XVisualInfo visual, int x, int y, short width, short height) {
    XTranslateCoordinates(test_display(), other, ROOT, x, y, &x, &y, &(Window){0});
    return open_child(ROOT, visual, x, y, width, height);
}

static inline void use(Layer layer) { glXMakeCurrent(test_display(), layer.window, layer.context); }

static inline void present(Layer layer) { glXSwapBuffers(test_display(), layer.window), glFlush(); }

/* The value is 0xAARRGGBB, or an index. */
static inline void clear_part(Layer layer, int x, int y, int width, int height, unsigned value) {
    use(layer);
    glScissor(x, layer.height - y - height, width, height), glEnable(GL_SCISSOR_TEST);
    glClearColor((value >> 16 & 255) / 255., (value >> 8 & 255) / 255., (value & 255) / 255., (value >> 24) / 255.);
    glClearIndex(value & 255), glClear(GL_COLOR_BUFFER_BIT), glDisable(GL_SCISSOR_TEST);
}

static inline Layer filled(Layer layer, unsigned value) {
    clear_part(layer, 0, 0, layer.width, layer.height, value), present(layer);
    return layer;
}

static inline void x_fill(Drawable window, int x, int y, int width, int height, unsigned long pixel) {
    GC gc = XCreateGC(test_display(), window, GCForeground, &(XGCValues){.foreground = pixel});
    XFillRectangle(test_display(), window, gc, x, y, width, height);
    XFreeGC(test_display(), gc), XFlush(test_display());
}

static inline XColor x_color(unsigned long pixel, unsigned rgb) {
    return (XColor){pixel, (rgb >> 16) * 257, (rgb >> 8 & 255) * 257, (rgb & 255) * 257, DoRed | DoGreen | DoBlue, 0};
}

static inline unsigned rgb_of(XColor color) { return color.red >> 8 << 16 | color.green >> 8 << 8 | color.blue >> 8; }

static inline void store(Colormap colormap, unsigned long pixel, unsigned rgb) {
    XColor color = x_color(pixel, rgb);
    XStoreColor(test_display(), colormap, &color), XFlush(test_display());
}

/* Since the last call. */
static inline int exposures_of(Window window) {
    int count = 0;
    XSync(test_display(), False);
    while (XCheckTypedWindowEvent(test_display(), window, Expose, &(XEvent){0})) count++;
    return count;
}

#endif
