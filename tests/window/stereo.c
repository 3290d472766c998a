// variants: plain AFTERGLOW_STEREO=left AFTERGLOW_STEREO=right AFTERGLOW_STEREO=anaglyph AFTERGLOW_STEREO=side-by-side
#include "harness.h"

TEST(the_setting_says_which_eyes_are_shown) {
    enum { LEFT = 0xcc9966, RIGHT = 0x3300ff, ANAGLYPH = 0xcc00ff };
    const char *mode = getenv("AFTERGLOW_STEREO") ?: "left";
    Surface surface = OPEN_WINDOW(32, 16, GLX_STEREO, True, GLX_DOUBLEBUFFER, True);
    glDrawBuffer(GL_BACK_LEFT), glClearColor(0.8, 0.6, 0.4, 1), glClear(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_BACK_RIGHT), glClearColor(0.2, 0, 1, 1), glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(surface.display, surface.drawable);
    unsigned whole = !strcmp(mode, "right") ? RIGHT : !strcmp(mode, "anaglyph") ? ANAGLYPH : LEFT;
    EXPECT_SHOWN(surface.drawable, 15, 5, whole);
    EXPECT_SHOWN(surface.drawable, 16, 5, !strcmp(mode, "side-by-side") ? RIGHT : whole);
    glReadBuffer(GL_FRONT_LEFT), EXPECT_PIXEL(20, 5, 0xcc, 0x99, 0x66, 255);
    glReadBuffer(GL_FRONT_RIGHT), EXPECT_PIXEL(5, 5, 0x33, 0, 0xff, 255);
}
