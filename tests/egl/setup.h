/* Short ways to the EGL objects that a case is not about. */
#ifndef SETUP_H
#define SETUP_H

#include "harness.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#define LIST(...) ((const EGLint[]){__VA_ARGS__ __VA_OPT__(, ) EGL_NONE})
/* The call returns false, null or no object, and leaves this error. */
#define EXPECT_REFUSED(call, error) (EXPECT(!(call)), EXPECT_INT(eglGetError(), error))
/* The value that a query such as eglQuerySurface stores, or -2. */
#define QUERY(query, ...) ({ EGLint value = -2; query(__VA_ARGS__, &value); value; })

static inline EGLDisplay initialized(EGLDisplay display) {
    REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    return display;
}

static inline EGLDisplay surfaceless(void) {
    return initialized(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL));
}

#define BEST_CONFIG(display, ...) best_config(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, __VA_ARGS__))
static inline EGLConfig best_config(EGLDisplay display, const EGLint *wishes) {
    EGLConfig config;
    EGLint count = 0;
    REQUIRE(eglChooseConfig(display, wishes, &config, 1, &count) && count == 1);
    return config;
}

typedef struct {
    EGLDisplay display;
    EGLConfig config;
    EGLContext context;
    EGLSurface surface;
} Scene;

static inline EGLSurface new_pbuffer(Scene scene, int width, int height) {
    return eglCreatePbufferSurface(scene.display, scene.config, LIST(EGL_WIDTH, width, EGL_HEIGHT, height));
}

/* An RGBA context that is current on a pbuffer of 16x8. */
static inline Scene current_pbuffer(EGLDisplay display) {
    Scene scene = {.display = display, .config = BEST_CONFIG(display, EGL_ALPHA_SIZE, 8)};
    scene.context = eglCreateContext(display, scene.config, EGL_NO_CONTEXT, NULL);
    scene.surface = new_pbuffer(scene, 16, 8);
    REQUIRE(eglMakeCurrent(display, scene.surface, scene.surface, scene.context));
    return scene;
}

static inline void clear_to(float red, float green, float blue) {
    glClearColor(red, green, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

#endif
