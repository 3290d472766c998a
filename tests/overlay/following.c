/* The picture follows each change to either layer, for each kind of window beneath and each way to lie above it. */
// variants: plain glx wm compositor wm+compositor
#include "layers.h"

#include <sys/prctl.h>
#include <signal.h>

typedef enum { OPENGL, XLIB, FOREIGN } Beneath;
typedef enum { CHILD, SIBLING, TOP_LEVEL } Placing;

static Beneath beneath;
static Layer frame, under;
static int commands[2], replies[2];

/* Another process makes a window, and fills it with each colour that it is sent. */
static Window open_foreign(Window parent) {
    REQUIRE(!pipe(commands) && !pipe(replies));
    if (fork() == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        Display *display = XOpenDisplay(NULL);
        Window window = XCreateSimpleWindow(display, parent, 0, 0, 100, 100, 0, 0, 0);
        GC gc = DefaultGC(display, 0);
        XMapWindow(display, window);
        for (unsigned rgb = 0; XSync(display, False), write(replies[1], &window, sizeof window) > 0;) {
            if (read(commands[0], &rgb, sizeof rgb) <= 0) break;
            XSetForeground(display, gc, rgb), XFillRectangle(display, window, gc, 0, 0, 100, 100);
        }
        _exit(0);
    }
    REQUIRE(read(replies[0], &under.window, sizeof(Window)) > 0);
    return under.window;
}

static void paint_beneath(unsigned rgb) {
    if (beneath == OPENGL) filled(under, rgb);
    else if (beneath == XLIB) x_fill(under.window, 0, 0, 100, 100, rgb);
    else REQUIRE(write(commands[1], &rgb, sizeof rgb) > 0 && read(replies[0], &under.window, sizeof(Window)) > 0);
}

/* Positions are within the frame, whose right third is red. */
static void expect_at(int x, int y, unsigned rgb, const char *step) {
    describe("%s", step);
    EXPECT_SHOWN(frame.window, x, y, rgb);
}

static void move(Window window, Placing placing, int x, int y) {
    if (placing == TOP_LEVEL) XTranslateCoordinates(test_display(), frame.window, ROOT, x, y, &x, &y, &(Window){0});
    XMoveWindow(test_display(), window, x, y);
}

static void check(Beneath kind, Placing placing) {
    enum { RED = 0xff0000, HAZY_RED = 0xff3333, GREEN = 0x00ff00, HAZY_GREEN = 0x33ff33 };
    Display *display = test_display();
    frame = new_layer(ROOT, NORMAL, (XRectangle){40, 40, 150, 100}, true);
    XSetWindowBackground(display, frame.window, RED), XClearWindow(display, frame.window), XSync(display, False);
    beneath = kind;
    if (kind == FOREIGN) open_foreign(frame.window), XSelectInput(display, under.window, ExposureMask);
    else under = open_child(frame.window, NORMAL, 0, 0, 100, 100);
    paint_beneath(SKY), expect_at(50, 50, SKY, "alone");
    exposures_of(under.window);

    Layer overlay = placing == TOP_LEVEL ? open_above(frame.window, BLENDED(1), 20, 20, 40, 40)
                                         : open_child((placing == CHILD ? under : frame).window, BLENDED(1), 20, 20, 40, 40);
    expect_at(30, 30, SKY, "not drawn yet");
    filled(overlay, HAZE), expect_at(30, 30, HAZY_SKY, "drawn");
    filled(overlay, 0), expect_at(30, 30, SKY, "erased");
    filled(overlay, HAZE), paint_beneath(GREEN), expect_at(30, 30, HAZY_GREEN, "drawn beneath");
    glXMakeCurrent(display, None, NULL);

    move(overlay.window, placing, 80, 50);
    expect_at(90, 60, HAZY_GREEN, "moved"), expect_at(30, 30, GREEN, "moved away");
    expect_at(110, 60, placing == CHILD ? RED : HAZY_RED, "partly outside");
    XResizeWindow(display, overlay.window, 40, 20);
    expect_at(90, 80, GREEN, "shrunk"), expect_at(90, 60, HAZY_GREEN, "shrunk");
    XUnmapWindow(display, overlay.window), expect_at(90, 60, GREEN, "unmapped");
    XMapWindow(display, overlay.window), expect_at(90, 60, HAZY_GREEN, "mapped again");
    XLowerWindow(display, overlay.window), expect_at(90, 60, placing == CHILD ? HAZY_GREEN : GREEN, "lowered");
    XRaiseWindow(display, overlay.window), expect_at(90, 60, HAZY_GREEN, "raised");
    describe("exposures");
    EXPECT_INT(exposures_of(under.window), 0);

    XMoveWindow(display, under.window, 15, 0);
    expect_at(110, 60, HAZY_GREEN, "the window beneath moved");
    expect_at(90, 60, placing == CHILD ? GREEN : HAZY_GREEN, "the window beneath moved");
    XUnmapWindow(display, under.window), expect_at(110, 60, placing == CHILD ? RED : HAZY_RED, "nothing beneath");
    XMapWindow(display, under.window), XSync(display, False);
    paint_beneath(SKY), expect_at(110, 60, HAZY_SKY, "beneath again");
    XDestroyWindow(display, overlay.window), expect_at(110, 60, SKY, "destroyed");
    paint_beneath(GREEN), expect_at(110, 60, GREEN, "drawn afterwards");
}

TEST(a_child_of_opengl) { check(OPENGL, CHILD); }
TEST(a_sibling_of_opengl) { check(OPENGL, SIBLING); }
TEST(a_top_level_over_opengl) { check(OPENGL, TOP_LEVEL); }
TEST(a_child_of_xlib) { check(XLIB, CHILD); }
TEST(a_sibling_of_xlib) { check(XLIB, SIBLING); }
TEST(a_top_level_over_xlib) { check(XLIB, TOP_LEVEL); }
TEST(a_child_of_another_process) { check(FOREIGN, CHILD); }
TEST(a_sibling_of_another_process) { check(FOREIGN, SIBLING); }
TEST(a_top_level_over_another_process) { check(FOREIGN, TOP_LEVEL); }

static Layer open_painted(XRectangle at, unsigned rgb) {
    Layer layer = new_layer(ROOT, NORMAL, at, true);
    XSetWindowBackground(test_display(), layer.window, rgb), XClearWindow(test_display(), layer.window);
    return layer;
}

TEST(a_top_level_moves_with_its_overlay_and_others_cover_both) {
    frame = open_painted((XRectangle){40, 40, 100, 100}, SKY);
    filled(open_child(frame.window, BLENDED(1), 20, 20, 60, 60), HAZE);
    XMoveWindow(test_display(), frame.window, 200, 150);
    XEvent event;
    do XWindowEvent(test_display(), frame.window, StructureNotifyMask, &event);
    while (event.type != ConfigureNotify || event.xconfigure.x < 200);
    expect_at(25, 25, HAZY_SKY, "moved"), expect_at(15, 15, SKY, "moved");
    Layer other = filled(open_above(frame.window, NORMAL, 0, 0, 50, 50), 0xff0000);
    expect_at(30, 30, 0xff0000, "covered"), expect_at(60, 60, HAZY_SKY, "covered");
    XDestroyWindow(test_display(), other.window), expect_at(30, 30, HAZY_SKY, "uncovered");
}

TEST(a_managed_overlay_shows_the_windows_behind_its_frame) {
    open_painted((XRectangle){0, 0, 150, 300}, SKY), open_painted((XRectangle){160, 0, 150, 300}, 0xff0000);
    frame = filled(new_layer(ROOT, BLENDED(1), (XRectangle){100, 100, 300, 50}, true), HAZE);
    expect_at(10, 10, HAZY_SKY, "left"), expect_at(100, 10, 0xff3333, "right");
    expect_at(290, 10, 0x333333, "the desktop");
}

static Window window_at(int x, int y) {
    Window window = ROOT, child;
    XWarpPointer(test_display(), None, frame.window, 0, 0, 0, 0, x, y);
    while (XQueryPointer(test_display(), window, &(Window){0}, &child, &x, &y, &x, &y, &(unsigned){0}) && child) window = child;
    return window;
}

TEST(input_goes_to_an_overlay_even_where_it_is_clear) {
    frame = open_painted((XRectangle){40, 40, 100, 100}, SKY);
    Layer child = filled(open_child(frame.window, BLENDED(1), 0, 0, 40, 40), 0);
    Layer top_level = filled(open_above(frame.window, BLENDED(1), 50, 50, 40, 40), HAZE);
    expect_at(60, 60, HAZY_SKY, "input");
    EXPECT_INT(window_at(20, 20), child.window);
    EXPECT_INT(window_at(60, 60), top_level.window);
    EXPECT_INT(window_at(45, 45), frame.window);
}

TEST(a_server_grab_only_delays_the_picture) {
    frame = filled(open_top_level(NORMAL), SKY);
    XGrabServer(test_display());
    filled(open_child(frame.window, BLENDED(1), 0, 0, 40, 40), HAZE), glFinish();
    XUngrabServer(test_display());
    expect_at(20, 20, HAZY_SKY, "after the grab");
}
