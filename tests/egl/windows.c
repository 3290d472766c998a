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

TEST(bad_windows_are_refused) {
    Window window;
    Scene scene = current_window(eglGetDisplay(test_display()), &window);
    EXPECT_REFUSED(eglCreateWindowSurface(scene.display, scene.config, window, NULL), EGL_BAD_ALLOC);
    Pixmap pixmap = XCreatePixmap(test_display(), window, 4, 4, DefaultDepth(test_display(), 0));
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
