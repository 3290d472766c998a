/* glXUseXFont: GLX 1.4, section 3.3.11. */
#include "errors.h"

TEST(text_has_the_pixels_that_xlib_draws) {
    enum { WIDTH = 160, HEIGHT = 24, BASELINE = 16 };
    const char text[] = "Quick, jumpy_fox! \xe9|";
    Surface surface = OPEN_PBUFFER(WIDTH, HEIGHT);
    Display *display = surface.display;
    XFontStruct *font = XLoadQueryFont(display, "fixed");
    REQUIRE(font);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 77), glXUseXFont(font->fid, 32, 224, 1032), EXPECT_STATE(GL_UNPACK_ROW_LENGTH, 77);
    glClear(GL_COLOR_BUFFER_BIT), glRasterPos2i(3, HEIGHT - BASELINE);
    glListBase(1000), glCallLists(strlen(text), GL_UNSIGNED_BYTE, text);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 3 + XTextWidth(font, text, strlen(text)), HEIGHT - BASELINE, 0.5, 1);

    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), WIDTH, HEIGHT, 1);
    GC gc = XCreateGC(display, pixmap, GCFont, &(XGCValues){.font = font->fid});
    XFillRectangle(display, pixmap, gc, 0, 0, WIDTH, HEIGHT);
    XSetForeground(display, gc, 1), XDrawString(display, pixmap, gc, 3, BASELINE, text, strlen(text));
    XImage *expected = XGetImage(display, pixmap, 0, 0, WIDTH, HEIGHT, 1, XYPixmap);
    GLubyte drawn[HEIGHT][WIDTH];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, drawn);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) EXPECT_INT(drawn[HEIGHT - 1 - y][x], 255 * XGetPixel(expected, x, y));
    XDestroyImage(expected);
}

TEST(a_code_without_a_glyph_gets_an_empty_list) {
    Font font = XLoadFont(OPEN_PBUFFER(8, 8).display, "fixed");
    glNewList(5, GL_COMPILE), glLineWidth(3), glEndList();
    glXUseXFont(font, 70000, INT32_MAX, 1), glCallList(5);
    EXPECT(glIsList(5) && glIsList(INT32_MAX)), EXPECT_STATE(GL_LINE_WIDTH, 1);
    glXUseXFont(font, INT32_MIN, -1, 0), glXUseXFont(font, 'A', 3, -2);
    EXPECT(glIsList(-1) && !glIsList(0));
}

TEST(errors) {
    Font font = XLoadFont(OPEN_PBUFFER(8, 8).display, "fixed");
    EXPECT_X_ERROR(glXUseXFont(0x1234, 0, 1, 1), BadFont);
    glNewList(9, GL_COMPILE);
    EXPECT_X_ERROR(glXUseXFont(font, 0, 1, 1), glx_error(GLXBadContextState));
    glEndList();
    EXPECT(!glIsList(1));
}
