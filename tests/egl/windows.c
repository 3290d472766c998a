/* The X11 platform. */
// variants: plain depth16 no-MIT-SHM
#include "setup.h"

static Window new_window(Scene scene) {
    XVisualInfo wanted = {.visualid = QUERY(eglGetConfigAttrib, scene.display, scene.config, EGL_NATIVE_VISUAL_ID)};
    XVisualInfo *visual = XGetVisualInfo(test_display(), VisualIDMask, &wanted, &(int){0});
    REQUIRE(visual);
    return map_window(DefaultRootWindow(test_display()), visual, 0, 0, 32, 16);
}

static Scene current_window(EGLDisplay display, Window *window) {
    Scene scene = current_pbuffer(initialized(display));
    *window = new_window(scene);
    scene.surface = eglCreatePlatformWindowSurface(display, scene.config, window, NULL);
    REQUIRE(eglMakeCurrent(display, scene.surface, scene.surface, scene.context));
    return scene;
}

TEST(a_swap_shows_the_frame_however_the_display_is_named) {
    const EGLDisplay displays[] = {
        eglGetDisplay(test_display()),
        eglGetDisplay(EGL_DEFAULT_DISPLAY),
        eglGetPlatformDisplayEXT(EGL_PLATFORM_X11_EXT, test_display(), LIST(EGL_PLATFORM_X11_SCREEN_EXT, 0)),
    };
    for (int i = 0; i < COUNT(displays); i++) {
        describe("display %d", i);
        Window window;
        Scene scene = current_window(displays[i], &window);
        clear_to(i == 0, i == 1, i == 2);
        EXPECT(eglSwapInterval(scene.display, i) && eglSwapBuffers(scene.display, scene.surface));
        clear_to(1, 1, 1);
        EXPECT(eglWaitClient() && eglWaitNative(EGL_CORE_NATIVE_ENGINE));
        EXPECT_SHOWN(window, 31, 15, 0xff0000 >> 8 * i);
    }
}

TEST(a_surface_follows_its_window_size) {
    Window window;
    Scene scene = current_window(eglGetDisplay(test_display()), &window);
    XResizeWindow(test_display(), window, 50, 40);
    EXPECT_INT(QUERY(eglQuerySurface, scene.display, scene.surface, EGL_WIDTH), 50);
    clear_to(1, 1, 0);
    eglSwapBuffers(scene.display, scene.surface);
    EXPECT_SHOWN(window, 49, 39, 0xffff00);
}

static unsigned long pixmap_pixel(Pixmap pixmap, int x, int y) {
    return XGetPixel(XGetImage(test_display(), pixmap, x, y, 1, 1, AllPlanes, ZPixmap), 0, 0);
}

static Pixmap new_pixmap(int width, int height) {
    Display *display = test_display();
    return XCreatePixmap(display, DefaultRootWindow(display), width, height, DefaultDepth(display, 0));
}

TEST(x_and_opengl_take_turns_in_a_pixmap) {
    Display *x = test_display();
    Scene scene = current_pbuffer(initialized(eglGetDisplay(x)));
    Pixmap pixmap = new_pixmap(16, 8);
    EXPECT(QUERY(eglChooseConfig, scene.display, LIST(EGL_MATCH_NATIVE_PIXMAP, pixmap), NULL, 0) > 0);
    EGLSurface surface = eglCreatePixmapSurface(scene.display, scene.config, pixmap, NULL);
    REQUIRE(eglMakeCurrent(scene.display, surface, surface, scene.context));
    EXPECT_INT(QUERY(eglQueryContext, scene.display, scene.context, EGL_RENDER_BUFFER), EGL_SINGLE_BUFFER);
    clear_to(1, 0, 0);
    EXPECT(eglWaitClient());
    EXPECT_INT(pixmap_pixel(pixmap, 15, 7), DefaultVisual(x, 0)->red_mask);
    XDrawPoint(x, pixmap, XCreateGC(x, pixmap, GCForeground, &(XGCValues){.foreground = WhitePixel(x, 0)}), 2, 7);
    EXPECT(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    EXPECT_PIXEL(2, 0, 255, 255, 255, ANY);
    EXPECT_PIXEL(3, 0, 255, 0, 0, ANY);
    EXPECT(eglMakeCurrent(scene.display, scene.surface, scene.surface, scene.context));
    EXPECT_STATE(GL_DRAW_BUFFER, GL_BACK);
}

TEST(a_surface_is_copied_to_a_pixmap_of_its_size) {
    Scene scene = current_pbuffer(initialized(eglGetDisplay(test_display())));
    clear_to(0, 0, 1);
    glRectf(-1, 0, 1, 1);
    Pixmap pixmap = new_pixmap(16, 8);
    EXPECT(eglCopyBuffers(scene.display, scene.surface, pixmap));
    EXPECT_INT(pixmap_pixel(pixmap, 0, 3), WhitePixel(test_display(), 0));
    EXPECT_INT(pixmap_pixel(pixmap, 0, 4), DefaultVisual(test_display(), 0)->blue_mask);
    EXPECT_REFUSED(eglCopyBuffers(scene.display, scene.surface, new_pixmap(4, 4)), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglCopyBuffers(scene.display, scene.surface, new_window(scene)), EGL_BAD_NATIVE_PIXMAP);
}

TEST(a_single_buffered_window_needs_no_swap) {
    Scene scene = current_pbuffer(initialized(eglGetDisplay(test_display())));
    Window window = new_window(scene);
    const EGLint *single = LIST(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER);
    EGLSurface surface = eglCreateWindowSurface(scene.display, scene.config, window, single);
    REQUIRE(eglMakeCurrent(scene.display, surface, surface, scene.context));
    clear_to(1, 0, 1), glFinish();
    EXPECT_SHOWN(window, 0, 0, 0xff00ff);
}

TEST(bad_windows_are_refused) {
    Window window;
    Scene scene = current_window(eglGetDisplay(test_display()), &window);
    EXPECT_REFUSED(eglCreateWindowSurface(scene.display, scene.config, window, NULL), EGL_BAD_ALLOC);
    Pixmap pixmap = new_pixmap(4, 4);
    EXPECT_REFUSED(eglCreateWindowSurface(scene.display, scene.config, pixmap, NULL), EGL_BAD_NATIVE_WINDOW);
    EXPECT_REFUSED(eglCreateWindowSurface(scene.display, scene.config, None, NULL), EGL_BAD_NATIVE_WINDOW);
    XDestroyWindow(test_display(), window);
    eglSwapBuffers(scene.display, scene.surface); /* The server's answer to one swap may come with the next. */
    XSync(test_display(), False);
    EXPECT_REFUSED(eglSwapBuffers(scene.display, scene.surface), EGL_BAD_NATIVE_WINDOW);
}

TEST(glx_and_egl_replace_each_other) {
    Scene scene = current_pbuffer(initialized(eglGetDisplay(test_display())));
    OPEN_PBUFFER(4, 4);
    EXPECT(!eglGetCurrentContext() && eglMakeCurrent(scene.display, NULL, NULL, NULL) && glXGetCurrentContext());
    EXPECT(eglMakeCurrent(scene.display, scene.surface, scene.surface, scene.context) && !glXGetCurrentContext());
}

TEST(a_connection_may_be_closed_without_terminate) {
    for (int round = 0; round < 4; round++) {
        Display *connection = XOpenDisplay(NULL);
        Window window;
        Scene scene = current_window(eglGetDisplay(connection), &window);
        clear_to(0, 1, 0);
        EXPECT(eglSwapBuffers(scene.display, scene.surface));
        EXPECT_SHOWN(window, 0, 0, 0x00ff00);
        XCloseDisplay(connection);
    }
}
