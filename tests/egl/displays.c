/* Displays, devices, strings and configs, with no X server. */
// variants: headless
#include "setup.h"

TEST(a_display_is_usable_between_initialize_and_terminate) {
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EXPECT(display == eglGetDisplay(EGL_DEFAULT_DISPLAY));
    for (int round = 0; round < 2; round++) {
        EXPECT_REFUSED(eglQueryString(display, EGL_VENDOR), EGL_NOT_INITIALIZED);
        EGLint major, minor;
        EXPECT(eglInitialize(display, &major, &minor) && major == 1 && minor == 5);
        EXPECT_STRING(eglQueryString(display, EGL_CLIENT_APIS), "OpenGL");
        EXPECT_REFUSED(eglQueryString(display, EGL_WIDTH), EGL_BAD_PARAMETER);
        EXPECT_INT(eglGetError(), EGL_SUCCESS);
        EXPECT(eglTerminate(display) && eglTerminate(display));
    }
    EXPECT_REFUSED(eglInitialize((EGLDisplay)&display, NULL, NULL), EGL_BAD_DISPLAY);
    EXPECT_REFUSED(eglTerminate(EGL_NO_DISPLAY), EGL_BAD_DISPLAY);
}

TEST(platforms_check_their_arguments) {
    EXPECT(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_MESA_platform_surfaceless"));
    EXPECT_REFUSED(eglQueryString(EGL_NO_DISPLAY, EGL_VENDOR), EGL_BAD_DISPLAY);
    EXPECT_REFUSED(eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, NULL, NULL), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, "", NULL), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, LIST(EGL_WIDTH, 1)), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL), NULL, NULL),
                   EGL_NOT_INITIALIZED);
}

TEST(the_one_device_draws) {
    EGLDeviceEXT devices[2];
    EGLint count;
    REQUIRE(eglQueryDevicesEXT(2, devices, &count) && count == 1);
    EXPECT_STRING(eglQueryDeviceStringEXT(devices[0], EGL_EXTENSIONS), "EGL_MESA_device_software");
    EXPECT_REFUSED(eglQueryDeviceStringEXT(devices, EGL_EXTENSIONS), EGL_BAD_DEVICE_EXT);
    Scene scene = current_pbuffer(initialized(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[0], NULL)));
    EGLAttrib device;
    EXPECT(eglQueryDisplayAttribEXT(scene.display, EGL_DEVICE_EXT, &device) && device == (EGLAttrib)devices[0]);
    clear_to(1, 0, 1);
    EXPECT_RECT(0, 0, 16, 8, 255, 0, 255, 255);
}

TEST(functions_are_found_by_name) {
    EXPECT(eglGetProcAddress("glClear") == (void (*)(void))glClear);
    EXPECT(eglGetProcAddress("eglGetPlatformDisplayEXT") == (void (*)(void))eglGetPlatformDisplayEXT);
    EXPECT(!eglGetProcAddress("eglNoSuchFunction"));
}

TEST(opengl_es_is_refused) {
    EXPECT_INT(eglQueryAPI(), EGL_NONE);
    EXPECT_REFUSED(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
    EGLDisplay display = surfaceless();
    const EGLint *wishes = LIST(EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT);
    EXPECT_INT(QUERY(eglChooseConfig, display, wishes, NULL, 0), 0);
    EXPECT(eglReleaseThread());
    EXPECT_REFUSED(eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL), EGL_BAD_MATCH);
}

TEST(the_default_renderable_type_matches_desktop_configs) {
    EGLDisplay display = surfaceless();
    EGLConfig config = BEST_CONFIG(display, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT);
    EXPECT_INT(QUERY(eglGetConfigAttrib, display, config, EGL_RENDERABLE_TYPE), EGL_OPENGL_BIT);
}

TEST(the_smallest_config_that_suffices_comes_first) {
    EGLDisplay display = surfaceless();
    const EGLint names[] = {EGL_ALPHA_SIZE, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE, EGL_SAMPLES};
    const struct {
        EGLint name, value, sizes[4];
    } rows[] = {
        {EGL_RED_SIZE, 1, {0, 0, 0, 0}},      {EGL_ALPHA_SIZE, 1, {8, 0, 0, 0}},
        {EGL_DEPTH_SIZE, 16, {0, 24, 0, 0}},  {EGL_STENCIL_SIZE, 1, {0, 24, 8, 0}},
        {EGL_SAMPLES, 2, {0, 0, 0, 4}},       {EGL_DEPTH_SIZE, EGL_DONT_CARE, {0, 0, 0, 0}},
    };
    for (int row = 0; row < COUNT(rows); row++) {
        describe("row %d", row);
        EGLConfig config = BEST_CONFIG(display, rows[row].name, rows[row].value);
        for (int i = 0; i < 4; i++) EXPECT_INT(QUERY(eglGetConfigAttrib, display, config, names[i]), rows[row].sizes[i]);
    }
}

TEST(choosing_follows_the_special_rules) {
    EGLDisplay display = surfaceless();
    EXPECT_INT(QUERY(eglChooseConfig, display, NULL, NULL, 0), 0); /* The default asks for windows. */
    EXPECT_INT(QUERY(eglChooseConfig, display, LIST(EGL_CONFIG_ID, 2, EGL_RED_SIZE, 99), NULL, 0), 1);
    EGLint count;
    EXPECT_REFUSED(eglChooseConfig(display, LIST(EGL_WIDTH, 1), NULL, 0, &count), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglChooseConfig(display, LIST(EGL_LEVEL, EGL_DONT_CARE), NULL, 0, &count), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglChooseConfig(display, NULL, NULL, 0, NULL), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglGetConfigAttrib(display, &count, EGL_RED_SIZE, &count), EGL_BAD_CONFIG);
    EGLConfig configs[3] = {0};
    EXPECT(QUERY(eglGetConfigs, display, configs, 2) == 2 && configs[1] && !configs[2]);
}

TEST(each_config_has_the_buffers_that_it_claims) {
    Scene scene = {.display = surfaceless()};
    EGLConfig configs[64];
    for (int i = QUERY(eglGetConfigs, scene.display, configs, COUNT(configs)); i--;) {
        describe("config %d", i);
        scene.config = configs[i];
        EGLSurface surface = new_pbuffer(scene, 4, 4);
        EXPECT(eglMakeCurrent(scene.display, surface, surface, eglCreateContext(scene.display, configs[i], NULL, NULL)));
        EXPECT_STATE(GL_ALPHA_BITS, QUERY(eglGetConfigAttrib, scene.display, configs[i], EGL_ALPHA_SIZE));
        EXPECT_STATE(GL_DEPTH_BITS, QUERY(eglGetConfigAttrib, scene.display, configs[i], EGL_DEPTH_SIZE));
        EXPECT_STATE(GL_STENCIL_BITS, QUERY(eglGetConfigAttrib, scene.display, configs[i], EGL_STENCIL_SIZE));
        EXPECT_STATE(GL_SAMPLES, QUERY(eglGetConfigAttrib, scene.display, configs[i], EGL_SAMPLES));
        clear_to(0, 1, 0);
        EXPECT_RECT(0, 0, 4, 4, 0, 255, 0, 255);
    }
}
