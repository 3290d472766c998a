/* A window of each kind of visual, on each screen. */
// variants: two-screens glx+two-screens
#include "harness.h"

#include <GL/afterglow.h>

static void check(int screen, int depth, int class) {
    Display *display = test_display();
    XVisualInfo visual;
    describe("screen %d, depth %d, class %d", screen, depth, class);
    REQUIRE(XMatchVisualInfo(display, screen, depth, class, &visual));
    Window window = map_window(RootWindow(display, screen), &visual, 0, 0, 16, 16);
    REQUIRE(glXMakeCurrent(display, window, glXCreateContext(display, &visual, NULL, True)));
    glClearColor(0.2, 0.4, 0.6, 0.8), glClear(GL_COLOR_BUFFER_BIT), glXSwapBuffers(display, window);
    XImage *image = XGetImage(display, window, 5, 5, 1, 1, AllPlanes, ZPixmap);
    EXPECT_INT(XGetPixel(image, 0, 0), depth == 32 ? 0xcc336699 : 0x336699);
    XDestroyImage(image);
}

TEST(true_colour_direct_colour_and_alpha) {
    for (int screen = 0; screen < 2; screen++) check(screen, 24, TrueColor), check(screen, 24, DirectColor), check(screen, 32, TrueColor);
}

TEST(an_extended_range_is_shown_clamped_and_kept_whole) {
    Surface surface = OPEN_WINDOW(16, 16, GLX_EXTENDED_RANGE_SGIS, True, GLX_DOUBLEBUFFER, True);
    glClearColor(3, -1, 0.4, 1), glClear(GL_COLOR_BUFFER_BIT), glXSwapBuffers(surface.display, surface.drawable);
    EXPECT_SHOWN(surface.drawable, 5, 5, 0xff0066);
    glReadBuffer(GL_FRONT), glXWaitX(), EXPECT_FLOAT_PIXEL(5, 5, 3, -1, 0.4, 1, 1e-3);
}
