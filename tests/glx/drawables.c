/* GLX windows, pixmaps and pbuffers: GLX 1.4, sections 3.3.4 to 3.3.6 and 3.3.8. */
// variants: plain glx no-MIT-SHM
#include "errors.h"

#include <GL/afterglow.h>

static unsigned query(GLXDrawable drawable, int name) {
    unsigned value = 999;
    glXQueryDrawable(test_display(), drawable, name, &value);
    return value;
}

static unsigned pixel_of(Pixmap pixmap, int x, int y) {
    XImage *image = XGetImage(test_display(), pixmap, x, y, 1, 1, AllPlanes, ZPixmap);
    unsigned pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    return pixel;
}

static void clear(float red, float green, float blue) { glClearColor(red, green, blue, 1), glClear(GL_COLOR_BUFFER_BIT); }

TEST(a_glx_window_is_made_once_for_a_window) {
    Surface surface = OPEN_WINDOW(20, 10, GLX_DOUBLEBUFFER, True);
    Display *display = surface.display;
    GLXWindow window = glXCreateWindow(display, surface.config, surface.drawable, NULL);
    REQUIRE(glXMakeContextCurrent(display, window, window, surface.context));
    clear(0, 1, 0), glXSwapBuffers(display, window), EXPECT_SHOWN(surface.drawable, 5, 5, 0x00ff00);
    XResizeWindow(display, surface.drawable, 30, 40);
    EXPECT(query(window, GLX_WIDTH) == 30 && query(window, GLX_HEIGHT) == 40);
    EXPECT_X_ERROR(glXCreateWindow(display, surface.config, surface.drawable, NULL), BadAlloc);
    EXPECT_X_ERROR(glXCreateWindow(display, surface.config, 0x1234, NULL), BadWindow);
    EXPECT_X_ERROR(glXDestroyPbuffer(display, window), glx_error(GLXBadPbuffer));
    EXPECT_X_ERROR(glXDestroyWindow(display, window), 0);
    EXPECT_X_ERROR(glXDestroyWindow(display, window), glx_error(GLXBadWindow));
    EXPECT_X_ERROR(query(window, GLX_WIDTH), glx_error(GLXBadDrawable));
}

TEST(a_glx_window_ends_with_its_x_window) {
    Surface surface = OPEN_WINDOW(8, 8);
    GLXWindow window = glXCreateWindow(surface.display, surface.config, surface.drawable, NULL);
    XDestroyWindow(surface.display, surface.drawable);
    EXPECT_X_ERROR(glXMakeCurrent(surface.display, window, surface.context), glx_error(GLXBadWindow));
    EXPECT_X_ERROR(glXDestroyWindow(surface.display, window), glx_error(GLXBadWindow));
}

TEST(a_destroyed_window_is_reported) {
    Surface surface = OPEN_WINDOW(8, 8, GLX_DOUBLEBUFFER, True);
    XDestroyWindow(surface.display, surface.drawable);
    EXPECT_X_ERROR(glXSwapBuffers(surface.display, surface.drawable), glx_error(GLXBadCurrentDrawable));
    EXPECT_X_ERROR(glXWaitGL(), glx_error(GLXBadCurrentDrawable));
    EXPECT_X_ERROR(glXWaitX(), glx_error(GLXBadCurrentDrawable));
}

static void check_pixmap(Surface surface) {
    Display *display = surface.display;
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 16, 16, 24);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 0xff0000});
    XFillRectangle(display, pixmap, gc, 0, 0, 16, 16);
    GLXPixmap drawable = glXCreatePixmap(display, surface.config, pixmap, NULL);
    REQUIRE(glXMakeCurrent(display, drawable, surface.context));
    glColor3f(0, 1, 0), glRecti(0, 0, 16, 4), glXWaitGL();
    EXPECT_INT(pixel_of(pixmap, 8, 14), 0x00ff00), EXPECT_INT(pixel_of(pixmap, 8, 2), 0xff0000);
    XSetForeground(display, gc, 0x0000ff), XFillRectangle(display, pixmap, gc, 0, 0, 4, 16), glXWaitX();
    EXPECT_PIXEL(1, 1, 0, 0, 255, ANY), EXPECT_PIXEL(8, 1, 0, 255, 0, ANY);
    EXPECT_X_ERROR(glXDestroyPixmap(display, drawable), 0);
    EXPECT_X_ERROR(glXDestroyPixmap(display, drawable), glx_error(GLXBadPixmap));
    EXPECT_X_ERROR(glXCreatePixmap(display, surface.config, XCreatePixmap(display, pixmap, 1, 1, 1), NULL), BadMatch);
    EXPECT_X_ERROR(glXCreatePixmap(display, surface.config, DefaultRootWindow(display), NULL), BadPixmap);
}

TEST(xlib_and_opengl_take_turns_in_a_pixmap) { check_pixmap(OPEN_PBUFFER(16, 16)); }

TEST(and_in_one_with_an_extended_range) { check_pixmap(OPEN_PBUFFER(16, 16, GLX_EXTENDED_RANGE_SGIS, True)); }

TEST(a_pbuffer_has_a_size_and_swaps) {
    Surface surface = OPEN_PBUFFER(12, 34, GLX_DOUBLEBUFFER, True);
    EXPECT(query(surface.drawable, GLX_WIDTH) == 12 && query(surface.drawable, GLX_HEIGHT) == 34);
    EXPECT(query(surface.drawable, GLX_PRESERVED_CONTENTS) == True && query(surface.drawable, GLX_LARGEST_PBUFFER) == False);
    clear(1, 1, 0), glXSwapBuffers(surface.display, surface.drawable), clear(0, 0, 1);
    glReadBuffer(GL_FRONT), EXPECT_PIXEL(3, 3, 255, 255, 0, 255);
    unsigned long mask = 1;
    glXGetSelectedEvent(surface.display, surface.drawable, &mask), EXPECT_INT(mask, 0);
    glXSelectEvent(surface.display, surface.drawable, GLX_PBUFFER_CLOBBER_MASK);
    glXGetSelectedEvent(surface.display, surface.drawable, &mask), EXPECT_INT(mask, GLX_PBUFFER_CLOBBER_MASK);
}

TEST(a_pbuffer_past_the_limit_is_refused_or_cut) {
    Surface surface = OPEN_PBUFFER(1, 1);
    EXPECT_X_ERROR(glXCreateGLXPbufferSGIX(surface.display, surface.config, 16385, 1, NULL), BadAlloc);
    GLXPbuffer largest = glXCreateGLXPbufferSGIX(surface.display, surface.config, 99999, 1, (int[]){GLX_LARGEST_PBUFFER, True, None});
    EXPECT_INT(query(largest, GLX_WIDTH), 16384);
    EXPECT_INT(query(glXCreatePbuffer(surface.display, surface.config, NULL), GLX_WIDTH), 0);
}

TEST(reading_and_drawing_may_use_different_drawables) {
    Surface source = OPEN_PBUFFER(8, 8);
    clear(1, 0, 1);
    Surface window = OPEN_WINDOW(16, 16);
    REQUIRE(glXMakeCurrentReadSGI(window.display, window.drawable, source.drawable, window.context));
    EXPECT_INT(glXGetCurrentReadDrawableSGI(), source.drawable);
    clear(0, 0, 0), glRasterPos2i(8, 8), glCopyPixels(0, 0, 8, 8, GL_COLOR), glFlush();
    EXPECT_PIXEL(1, 1, 255, 0, 255, 255);
    EXPECT_SHOWN(window.drawable, 12, 4, 0xff00ff), EXPECT_SHOWN(window.drawable, 4, 12, 0);
}

TEST(a_pbuffer_belongs_to_the_server_not_the_connection) {
    Surface surface = OPEN_PBUFFER(8, 8);
    clear(0, 1, 1);
    Display *other = XOpenDisplay(NULL);
    REQUIRE(glXMakeCurrent(other, surface.drawable, glXCreateNewContext(other, surface.config, GLX_RGBA_TYPE, NULL, True)));
    EXPECT_PIXEL(1, 1, 0, 255, 255, 255);
}
