/* Contexts, pbuffers and fences, with no X server. */
// variants: headless
#include "setup.h"

#include <pthread.h>

TEST(versions_up_to_1_5_are_granted) {
    EGLDisplay display = surfaceless();
#define CONTEXT(...) eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, LIST(__VA_ARGS__))
    EXPECT(CONTEXT(EGL_CONTEXT_MAJOR_VERSION, 1, EGL_CONTEXT_MINOR_VERSION, 5, EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE));
    EXPECT_REFUSED(CONTEXT(EGL_CONTEXT_MINOR_VERSION, 6), EGL_BAD_MATCH);
    EXPECT_REFUSED(CONTEXT(EGL_CONTEXT_MAJOR_VERSION, 2), EGL_BAD_MATCH);
    EXPECT_REFUSED(CONTEXT(EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE), EGL_BAD_MATCH);
    EXPECT_REFUSED(CONTEXT(EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE), EGL_BAD_MATCH);
    EXPECT_REFUSED(CONTEXT(EGL_WIDTH, 1), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglCreateContext(display, EGL_NO_CONFIG_KHR, &display, NULL), EGL_BAD_CONTEXT);
}

TEST(drawing_and_reading_may_use_different_surfaces) {
    Scene scene = current_pbuffer(surfaceless());
    EXPECT_STATE(GL_VIEWPORT, 0, 0, 16, 8);
    clear_to(1, 0, 0);
    EGLSurface other = new_pbuffer(scene, 4, 4);
    EXPECT(eglMakeCurrent(scene.display, other, scene.surface, scene.context));
    EXPECT(eglGetCurrentSurface(EGL_DRAW) == other && eglGetCurrentSurface(EGL_READ) == scene.surface);
    EXPECT(eglGetCurrentContext() == scene.context && eglGetCurrentDisplay() == scene.display);
    clear_to(0, 0, 1);
    EXPECT_PIXEL(15, 7, 255, 0, 0, 255);
    EXPECT(eglMakeCurrent(scene.display, other, other, scene.context) && eglSwapBuffers(scene.display, other));
    EXPECT_PIXEL(3, 3, 0, 0, 255, 255);
    EXPECT_REFUSED(eglSwapBuffers(scene.display, scene.surface), EGL_BAD_SURFACE);
}

TEST(a_refused_make_current_changes_nothing) {
    Scene scene = current_pbuffer(surfaceless()), deep = scene;
    deep.config = BEST_CONFIG(scene.display, EGL_DEPTH_SIZE, 1);
    EGLSurface unlike = new_pbuffer(deep, 4, 4);
    EXPECT_REFUSED(eglMakeCurrent(scene.display, unlike, unlike, scene.context), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglMakeCurrent(scene.display, scene.surface, NULL, scene.context), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglMakeCurrent(scene.display, scene.surface, scene.surface, NULL), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglMakeCurrent(scene.display, scene.context, scene.context, scene.context), EGL_BAD_SURFACE);
    EXPECT(eglGetCurrentSurface(EGL_DRAW) == scene.surface);
}

TEST(a_context_without_a_surface_draws_into_framebuffer_objects) {
    EGLDisplay display = surfaceless();
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    REQUIRE(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    EXPECT_INT(QUERY(eglQueryContext, display, context, EGL_RENDER_BUFFER), EGL_NONE);
    EXPECT_INT(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    glClear(GL_COLOR_BUFFER_BIT);
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    clear_to(1, 1, 0);
    EXPECT_RECT(0, 0, 4, 4, 255, 255, 0, 255);
}

TEST(a_context_without_a_config_takes_that_of_each_surface) {
    Scene scene = {.display = surfaceless()};
    EGLContext context = eglCreateContext(scene.display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    for (int bits = 0; bits <= 24; bits += 24) {
        scene.config = BEST_CONFIG(scene.display, EGL_DEPTH_SIZE, bits);
        EGLSurface surface = new_pbuffer(scene, 4, 4);
        EXPECT(eglMakeCurrent(scene.display, surface, surface, context));
        EXPECT_STATE(GL_DEPTH_BITS, bits);
    }
}

TEST(contexts_share_objects_when_asked) {
    Scene scene = current_pbuffer(surfaceless());
    GLuint list = glGenLists(1);
    for (int shares = 0; shares < 2; shares++) {
        EGLContext other = eglCreateContext(scene.display, scene.config, shares ? scene.context : NULL, NULL);
        EXPECT(eglMakeCurrent(scene.display, scene.surface, scene.surface, other));
        EXPECT_INT(glIsList(list), shares);
    }
}

TEST(what_is_current_outlives_its_destruction) {
    Scene scene = current_pbuffer(surfaceless());
    EXPECT(eglDestroySurface(scene.display, scene.surface) && eglDestroyContext(scene.display, scene.context));
    EXPECT_REFUSED(eglDestroyContext(scene.display, scene.context), EGL_BAD_CONTEXT);
    EXPECT(eglTerminate(scene.display));
    clear_to(0, 1, 1);
    EXPECT_PIXEL(0, 0, 0, 255, 255, 255);
    EXPECT(eglMakeCurrent(scene.display, NULL, NULL, NULL));
    EXPECT(!eglGetCurrentContext() && !glGetString(GL_VENDOR));
}

static void *try_to_take(void *argument) {
    Scene *scene = argument;
    EXPECT(!eglGetCurrentContext() && eglQueryAPI() == EGL_NONE && eglBindAPI(EGL_OPENGL_API));
    EXPECT_REFUSED(eglMakeCurrent(scene->display, NULL, NULL, scene->context), EGL_BAD_ACCESS);
    EGLContext own = eglCreateContext(scene->display, scene->config, NULL, NULL);
    EXPECT_REFUSED(eglMakeCurrent(scene->display, scene->surface, scene->surface, own), EGL_BAD_ACCESS);
    return NULL;
}

static void *draw_and_exit(void *argument) {
    Scene *scene = argument;
    EXPECT(eglMakeCurrent(scene->display, scene->surface, scene->surface, scene->context));
    clear_to(1, 0, 0);
    return NULL;
}

TEST(one_thread_at_a_time_has_a_context_or_a_surface) {
    Scene scene = current_pbuffer(surfaceless());
    pthread_t thread;
    pthread_create(&thread, NULL, try_to_take, &scene), pthread_join(thread, NULL);
    EXPECT(eglReleaseThread());
    pthread_create(&thread, NULL, draw_and_exit, &scene), pthread_join(thread, NULL);
    EXPECT(eglMakeCurrent(scene.display, scene.surface, scene.surface, scene.context));
    EXPECT_PIXEL(0, 0, 255, 0, 0, 255);
}

TEST(pbuffers_check_their_size_and_report_their_attributes) {
    Scene scene = current_pbuffer(surfaceless());
    EXPECT_INT(QUERY(eglQuerySurface, scene.display, scene.surface, EGL_WIDTH), 16);
    EXPECT_INT(QUERY(eglQuerySurface, scene.display, scene.surface, EGL_HEIGHT), 8);
    EXPECT(eglSurfaceAttrib(scene.display, scene.surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED));
    EXPECT_INT(QUERY(eglQuerySurface, scene.display, scene.surface, EGL_SWAP_BEHAVIOR), EGL_BUFFER_PRESERVED);
    EXPECT_REFUSED(new_pbuffer(scene, -1, 1), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(new_pbuffer(scene, 16385, 1), EGL_BAD_ALLOC);
    EXPECT_REFUSED(eglCreateWindowSurface(scene.display, scene.config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    const EGLint *too_wide = LIST(EGL_WIDTH, 1 << 30, EGL_HEIGHT, 1, EGL_LARGEST_PBUFFER, EGL_TRUE);
    EGLSurface largest = eglCreatePbufferSurface(scene.display, scene.config, too_wide);
    EXPECT_INT(QUERY(eglQuerySurface, scene.display, largest, EGL_WIDTH), 16384);
    EGLSurface empty = eglCreatePbufferSurface(scene.display, scene.config, NULL);
    EXPECT(eglMakeCurrent(scene.display, empty, empty, scene.context));
    clear_to(1, 1, 1), glRectf(-1, -1, 1, 1), glFinish();
}

TEST(a_fence_is_signalled) {
    EXPECT_REFUSED(eglCreateSync(surfaceless(), EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);
    EGLDisplay display = current_pbuffer(surfaceless()).display;
    EGLSync fence = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    EXPECT_INT(eglClientWaitSync(display, fence, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    EGLAttrib status;
    EXPECT(eglGetSyncAttrib(display, fence, EGL_SYNC_STATUS, &status) && status == EGL_SIGNALED);
    EXPECT(eglWaitSync(display, fence, 0) && eglDestroySync(display, fence));
    EXPECT_REFUSED(eglDestroySync(display, fence), EGL_BAD_PARAMETER);
}
