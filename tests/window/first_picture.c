// The shortest way from a GL call to the screen, on each kind of desktop.
// variants: plain glx wm compositor
#include "harness.h"

TEST(a_swap_shows_the_back_buffer) {
    Surface surface = OPEN_WINDOW(32, 32, GLX_DOUBLEBUFFER, True);
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0, 0, 1);
    glRecti(0, 0, 32, 8);
    EXPECT_RECT(0, 0, 32, 8, 0, 0, 255, 255);
    EXPECT_RECT(0, 8, 32, 24, 255, 0, 0, 255);
    glXSwapBuffers(surface.display, surface.drawable);
    EXPECT_SHOWN(surface.drawable, 5, 23, 0xff0000);
    EXPECT_SHOWN(surface.drawable, 5, 24, 0x0000ff);
}
