/* Swaps, front buffers and resizes, by what the screen shows. The colours are exact at every depth. */
// variants: plain glx no-MIT-SHM depth16 depth30 depth16+no-MIT-SHM wm+compositor
#include "harness.h"

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

static void clear(unsigned rgb) { glClearColor(rgb >> 16 & 1, rgb >> 8 & 1, rgb & 1, 1), glClear(GL_COLOR_BUFFER_BIT); }

static void swap(Surface surface) { glXSwapBuffers(surface.display, surface.drawable); }

static void resize(Surface surface, int width, int height) {
    XEvent event;
    XResizeWindow(surface.display, surface.drawable, width, height);
    do XWindowEvent(surface.display, surface.drawable, StructureNotifyMask, &event);
    while (event.type != ConfigureNotify || event.xconfigure.width != width);
}

TEST(a_frame_shows_only_once_it_is_swapped) {
    Surface surface = OPEN_WINDOW(67, 33, GLX_DOUBLEBUFFER, True);
    clear(RED), swap(surface), clear(GREEN), glFinish();
    EXPECT_SHOWN(surface.drawable, 66, 32, RED);
    glReadBuffer(GL_FRONT), EXPECT_PIXEL(5, 5, 255, 0, 0, 255);
    swap(surface), EXPECT_SHOWN(surface.drawable, 66, 32, GREEN), EXPECT_PIXEL(5, 5, 0, 255, 0, 255);
}

TEST(the_front_buffer_shows_at_a_flush) {
    Surface surface = OPEN_WINDOW(32, 32, GLX_DOUBLEBUFFER, True);
    clear(RED), swap(surface);
    glDrawBuffer(GL_FRONT), glColor3f(0, 0, 1), glRecti(0, 0, 16, 16), glFlush();
    EXPECT_SHOWN(surface.drawable, 5, 25, BLUE), EXPECT_SHOWN(surface.drawable, 25, 5, RED);
}

TEST(part_of_the_back_buffer_can_be_shown) {
    Surface surface = OPEN_WINDOW(32, 32, GLX_DOUBLEBUFFER, True);
    clear(RED), swap(surface), clear(GREEN), glXCopySubBufferMESA(surface.display, surface.drawable, 0, 0, 16, 8);
    EXPECT_SHOWN(surface.drawable, 15, 24, GREEN), EXPECT_SHOWN(surface.drawable, 16, 24, RED), EXPECT_SHOWN(surface.drawable, 15, 23, RED);
}

static void take_turns(void (*wait_for_x)(void)) {
    Surface surface = OPEN_WINDOW(32, 32);
    clear(RED), glXWaitGL(), EXPECT_SHOWN(surface.drawable, 5, 5, RED);
    XFillRectangle(surface.display, surface.drawable, XCreateGC(surface.display, surface.drawable, 0, NULL), 0, 0, 16, 32);
    wait_for_x(), glColor3f(0, 1, 0), glRecti(0, 0, 32, 8), glFlush();
    EXPECT_SHOWN(surface.drawable, 5, 28, GREEN), EXPECT_SHOWN(surface.drawable, 5, 5, 0), EXPECT_SHOWN(surface.drawable, 25, 5, RED);
}

static void sync_display(void) { XSync(test_display(), False); }

TEST(xlib_and_opengl_take_turns) { take_turns(glXWaitX); }

TEST(and_may_wait_with_xsync) { take_turns(sync_display); }

TEST(a_resize_is_noticed_by_a_viewport_or_a_swap) {
    Surface surface = OPEN_WINDOW(32, 32, GLX_DOUBLEBUFFER, True);
    clear(RED), swap(surface);
    resize(surface, 150, 90), glViewport(0, 0, 150, 90), clear(GREEN), swap(surface);
    EXPECT_SHOWN(surface.drawable, 149, 0, GREEN), EXPECT_SHOWN(surface.drawable, 0, 89, GREEN);
    resize(surface, 200, 120), swap(surface), clear(BLUE), swap(surface);
    EXPECT_SHOWN(surface.drawable, 199, 0, BLUE);
}

/* Long runs of frames that differ a little are sent in part, which must never leave the window wrong. */
TEST(frames_that_change_little_still_repair_the_window) {
    Surface surface = OPEN_WINDOW(400, 300, GLX_DOUBLEBUFFER, True);
    Display *other = XOpenDisplay(NULL);
    XSetWindowBackground(other, surface.drawable, 0), XSync(other, False);
    for (int frame = 0; frame <= 300; frame++) {
        if (frame == 298) XClearArea(other, surface.drawable, 0, 0, 0, 0, True), XSync(other, False);
        clear(RED), glColor3f(0, 1, 0), glRecti(frame, 0, frame + 4, 4), swap(surface);
    }
    EXPECT_SHOWN(surface.drawable, 302, 298, GREEN), EXPECT_SHOWN(surface.drawable, 299, 298, RED);
    EXPECT_SHOWN(surface.drawable, 200, 100, RED);
    XCloseDisplay(other);
}
