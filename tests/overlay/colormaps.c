/* PseudoColor visuals on a TrueColor server. */
// variants: plain glx wm compositor
#include "layers.h"

static int last_error;
static int note_error(Display *display, XErrorEvent *event) { return (void)display, last_error = event->error_code, 0; }

static Colormap new_colormap(int level) { return XCreateColormap(test_display(), ROOT, INDEXED(level).visual, AllocNone); }

static unsigned query(Colormap colormap, unsigned long pixel) {
    XColor color = {.pixel = pixel};
    XQueryColor(test_display(), colormap, &color);
    return rgb_of(color);
}

TEST(a_palette_change_recolours_the_window) {
    Layer layer = open_top_level(INDEXED(0));
    store(layer.colormap, 5, 0x123456), store(layer.colormap, 6, 0xabcdef);
    filled(layer, 5), clear_part(layer, 0, 0, 10, 10, 6), present(layer);
    EXPECT_SHOWN(layer.window, 50, 50, 0x123456), EXPECT_SHOWN(layer.window, 5, 5, 0xabcdef);
    exposures_of(layer.window);
    store(layer.colormap, 5, 0xff8000);
    EXPECT_SHOWN(layer.window, 50, 50, 0xff8000), EXPECT_SHOWN(layer.window, 5, 5, 0xabcdef);
    EXPECT_INT(exposures_of(layer.window), 0);

    Colormap other = XCreateColormap(test_display(), ROOT, INDEXED(0).visual, AllocAll);
    store(other, 5, 0x00ff00), XSetWindowColormap(test_display(), layer.window, other);
    EXPECT_SHOWN(layer.window, 50, 50, 0x00ff00);
}

TEST(every_cell_keeps_what_is_stored) {
    Colormap colormap = XCreateColormap(test_display(), ROOT, INDEXED(0).visual, AllocAll);
    XColor colors[256];
    /* Enough rounds for requests to straddle the end of Xlib's buffer. */
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < 256; i++) colors[i] = x_color(i, (i * 0x010307 + round) & 0xffffff);
        XStoreColors(test_display(), colormap, colors, 256);
    }
    memset(colors, 0, sizeof colors);
    for (int i = 0; i < 256; i++) colors[i].pixel = i;
    XQueryColors(test_display(), colormap, colors, 256);
    for (int i = 0; i < 256; i++) EXPECT_INT(rgb_of(colors[i]), (i * 0x010307 + 19) & 0xffffff);

    XColor green_only = x_color(0, 0xffffff);
    green_only.flags = DoGreen, XStoreColor(test_display(), colormap, &green_only);
    EXPECT_INT(query(colormap, 0), 0x00ff13);
    XStoreNamedColor(test_display(), colormap, "orange", 9, DoRed | DoGreen | DoBlue);
    EXPECT_INT(query(colormap, 9), 0xffa500);
}

TEST(shared_cells_are_allocated_by_value_and_by_name) {
    Colormap colormap = new_colormap(0);
    XColor first = x_color(0, 0x336699), again = first, named, exact;
    EXPECT(XAllocColor(test_display(), colormap, &first) && XAllocColor(test_display(), colormap, &again));
    EXPECT(XAllocNamedColor(test_display(), colormap, "SteelBlue", &named, &exact));
    EXPECT(first.pixel == again.pixel && first.pixel != named.pixel && first.pixel < 256 && named.pixel < 256);
    EXPECT_INT(rgb_of(first), 0x336699), EXPECT_INT(query(colormap, first.pixel), 0x336699);
    EXPECT_INT(rgb_of(named), 0x4682b4), EXPECT_INT(query(colormap, named.pixel), 0x4682b4);
    EXPECT(!XAllocNamedColor(test_display(), colormap, "no such colour", &named, &exact));

    XSetErrorHandler(note_error);
    store(colormap, first.pixel, 0), XSync(test_display(), False);
    EXPECT_INT(last_error, BadAccess);
    EXPECT_INT(query(XCopyColormapAndFree(test_display(), colormap), first.pixel), 0x336699);
}

TEST(cells_run_out_and_can_be_freed) {
    Colormap colormap = new_colormap(1);
    unsigned long pixels[256];
    XColor color = x_color(0, 0x808080), exact;
    EXPECT(!XAllocColorCells(test_display(), colormap, False, NULL, 0, pixels, 256));
    REQUIRE(XAllocColorCells(test_display(), colormap, False, NULL, 0, pixels, 255));
    for (int i = 0; i < 255; i++) EXPECT_INT(pixels[i], i + 1);
    EXPECT(!XAllocColor(test_display(), colormap, &color));
    EXPECT(!XAllocNamedColor(test_display(), colormap, "red", &color, &exact));
    XFreeColors(test_display(), colormap, &pixels[99], 1, 0);
    EXPECT(XAllocColor(test_display(), colormap, &color));
    EXPECT_INT(color.pixel, 100);
}

TEST(planes_name_writable_cells) {
    Colormap colormap = new_colormap(1);
    unsigned long pixel, planes[2];
    REQUIRE(XAllocColorCells(test_display(), colormap, True, planes, 2, &pixel, 1));
    EXPECT_INT(pixel, 4), EXPECT_INT((planes[0] | planes[1]) & 255, 3);
    store(colormap, pixel | planes[0] | planes[1], 0x445566);
    EXPECT_INT(query(colormap, 7), 0x445566);
}

TEST(xlib_draws_with_indices) {
    Display *display = test_display();
    Layer layer = open_top_level(INDEXED(0));
    store(layer.colormap, 1, 0xff0000), store(layer.colormap, 2, 0x00ff00), store(layer.colormap, 3, 0xffff00);
    XSetWindowBackground(display, layer.window, 1), XClearWindow(display, layer.window);
    Window button = XCreateSimpleWindow(display, layer.window, 60, 60, 20, 20, 2, 3, 2);
    XMapWindow(display, button), x_fill(layer.window, 0, 0, 20, 20, 2), x_fill(button, 0, 0, 5, 5, 1);
    EXPECT_SHOWN(layer.window, 50, 50, 0xff0000), EXPECT_SHOWN(layer.window, 10, 10, 0x00ff00);
    EXPECT_SHOWN(button, 10, 10, 0x00ff00), EXPECT_SHOWN(button, 2, 2, 0xff0000), EXPECT_SHOWN(button, -1, -1, 0xffff00);
    XImage *image = XGetImage(display, layer.window, 10, 10, 1, 1, AllPlanes, ZPixmap);
    EXPECT_INT(XGetPixel(image, 0, 0), 2);
    XDestroyImage(image);
    store(layer.colormap, 2, 0x0000ff);
    EXPECT_SHOWN(layer.window, 10, 10, 0x0000ff), EXPECT_SHOWN(button, 10, 10, 0x0000ff);
}

/* As a toolkit does it: with no GLX call, so the window is mapped and drawn in before anything else can happen. */
TEST(a_menu_in_the_overlay_planes) {
    Display *display = test_display();
    Window under = XCreateSimpleWindow(display, ROOT, 0, 0, 200, 200, 0, 0, SKY);
    XChangeWindowAttributes(display, under, CWOverrideRedirect, &(XSetWindowAttributes){.override_redirect = True});
    XSelectInput(display, under, StructureNotifyMask), map_and_wait(under);
    Atom name = XInternAtom(display, "SERVER_OVERLAY_VISUALS", True);
    long *entries;
    unsigned long length;
    XGetWindowProperty(display, ROOT, name, 0, 999, False, name, &name, &(int){0}, &length, &(unsigned long){0}, (unsigned char **)&entries);
    XVisualInfo *visual = NULL;
    for (unsigned i = 0; i < length && !visual; i += 4)
        visual = XGetVisualInfo(display, VisualIDMask | VisualClassMask, &(XVisualInfo){.visualid = entries[i], .class = PseudoColor}, &(int){0});
    REQUIRE(visual);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, ROOT, visual->visual, AllocNone), .override_redirect = True};
    XColor face, ink, exact;
    REQUIRE(XAllocNamedColor(display, attributes.colormap, "gray", &face, &exact) && XAllocNamedColor(display, attributes.colormap, "black", &ink, &exact));
    attributes.background_pixel = face.pixel;
    Window menu = XCreateWindow(display, ROOT, 50, 50, 60, 60, 0, visual->depth, InputOutput, visual->visual, CWColormap | CWOverrideRedirect | CWBackPixel, &attributes);
    XMapRaised(display, menu), x_fill(menu, 0, 0, 10, 10, ink.pixel), x_fill(menu, 50, 50, 10, 10, 0);
    EXPECT_SHOWN(menu, 30, 30, 0xbebebe), EXPECT_SHOWN(menu, 5, 5, 0x000000), EXPECT_SHOWN(menu, 55, 55, SKY);
    XUnmapWindow(display, menu);
    EXPECT_SHOWN(menu, 30, 30, SKY);
    XFree(visual), XFree(entries);
}

TEST(xlib_and_opengl_share_a_window) {
    Layer layer = open_top_level(INDEXED(0));
    store(layer.colormap, 1, 0xff0000), store(layer.colormap, 2, 0x00ff00), store(layer.colormap, 3, 0xffff00);
    filled(layer, 1);
    EXPECT_SHOWN(layer.window, 50, 50, 0xff0000);
    x_fill(layer.window, 0, 0, 20, 20, 2);
    EXPECT_SHOWN(layer.window, 10, 10, 0x00ff00), EXPECT_SHOWN(layer.window, 50, 50, 0xff0000);
    GC band = XCreateGC(test_display(), layer.window, GCFunction | GCForeground, &(XGCValues){.function = GXxor, .foreground = 2});
    XFillRectangle(test_display(), layer.window, band, 40, 40, 20, 20);
    EXPECT_SHOWN(layer.window, 50, 50, 0xffff00);
    XFillRectangle(test_display(), layer.window, band, 40, 40, 20, 20);
    EXPECT_SHOWN(layer.window, 50, 50, 0xff0000);
    filled(layer, 3);
    EXPECT_SHOWN(layer.window, 10, 10, 0xffff00);
}

TEST(an_ordinary_window_may_be_the_child_of_an_index_one) {
    Layer layer = open_top_level(INDEXED(0));
    store(layer.colormap, 1, 0xff0000), x_fill(layer.window, 0, 0, 100, 100, 1);
    filled(open_child(layer.window, NORMAL, 20, 20, 20, 20), SKY);
    EXPECT_SHOWN(layer.window, 30, 30, SKY), EXPECT_SHOWN(layer.window, 50, 50, 0xff0000);
}
