/* Making, binding, copying and destroying contexts: GLX 1.4, section 3.3.7. */
// variants: plain glx+two-screens
#include "errors.h"

#include <pthread.h>

static Surface surface;

static GLXContext new_context(GLXContext share) { return glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, share, True); }

static GLXContext with_attributes(const int *list) { return glXCreateContextAttribsARB(surface.display, surface.config, NULL, True, list); }

static void in_thread(void *(*work)(void *)) {
    pthread_t thread;
    REQUIRE(!pthread_create(&thread, NULL, work, NULL) && !pthread_join(thread, NULL));
}

TEST(what_is_current_can_be_asked) {
    surface = OPEN_WINDOW(32, 24);
    EXPECT(glXGetCurrentContext() == surface.context && glXGetCurrentDisplay() == surface.display);
    EXPECT(glXGetCurrentDrawable() == surface.drawable && glXGetCurrentReadDrawable() == surface.drawable);
    EXPECT_STATE(GL_VIEWPORT, 0, 0, 32, 24), EXPECT_STATE(GL_SCISSOR_BOX, 0, 0, 32, 24);
    int id, value;
    glXGetFBConfigAttrib(surface.display, surface.config, GLX_FBCONFIG_ID, &id);
    EXPECT(glXQueryContext(surface.display, surface.context, GLX_FBCONFIG_ID, &value) == Success && value == id);
    EXPECT(glXQueryContext(surface.display, surface.context, GLX_RENDER_TYPE, &value) == Success && value == GLX_RGBA_TYPE);
    EXPECT_INT(glXQueryContext(surface.display, surface.context, GLX_WIDTH, &value), GLX_BAD_ATTRIBUTE);
    EXPECT(glXMakeCurrent(surface.display, None, NULL) && !glXGetCurrentContext() && !glXGetCurrentDrawable());
    EXPECT(!glXGetCurrentDisplay() && !glGetString(GL_VERSION));
}

TEST(only_the_first_drawable_sets_the_viewport) {
    Surface other = OPEN_PBUFFER(8, 8);
    surface = OPEN_WINDOW(32, 24);
    EXPECT(glXMakeCurrent(surface.display, other.drawable, surface.context));
    EXPECT_STATE(GL_VIEWPORT, 0, 0, 32, 24);
}

TEST(an_indirect_context_draws_too) {
    surface = OPEN_WINDOW(16, 16);
    GLXContext context = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, False);
    EXPECT(glXIsDirect(surface.display, surface.context) && !glXIsDirect(surface.display, context));
    glXMakeCurrent(surface.display, surface.drawable, context);
    glClearColor(0, 1, 0, 1), glClear(GL_COLOR_BUFFER_BIT), glXWaitGL();
    EXPECT_INT(shown_pixel(surface.drawable, 5, 5), 0x00ff00);
}

TEST(a_destroyed_context_lasts_while_it_is_current) {
    surface = OPEN_PBUFFER(8, 8);
    glXDestroyContext(surface.display, surface.context);
    glClearColor(1, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT), EXPECT_PIXEL(1, 1, 255, 0, 0, 255);
    glXMakeCurrent(surface.display, None, NULL);
    EXPECT_X_ERROR(glXMakeCurrent(surface.display, surface.drawable, surface.context), glx_error(GLXBadContext));
}

static void *draw_shared_list(void *unused) {
    EXPECT_X_ERROR(glXMakeCurrent(surface.display, surface.drawable, surface.context), BadAccess);
    GLXContext stranger = new_context(NULL), sharer = new_context(surface.context);
    EXPECT(glXMakeCurrent(surface.display, surface.drawable, stranger) && !glIsList(1) && !glIsTexture(1));
    EXPECT(glXMakeCurrent(surface.display, surface.drawable, sharer) && glIsTexture(1));
    glCallList(1), glFinish();
    return unused;
}

static void *take_over(void *unused) {
    EXPECT(glXMakeCurrent(surface.display, surface.drawable, surface.context) && glIsList(1));
    return unused;
}

TEST(threads_share_objects_and_hand_contexts_on) {
    surface = OPEN_PBUFFER(8, 8);
    glBindTexture(GL_TEXTURE_2D, 1);
    glNewList(1, GL_COMPILE), glColor3f(0, 0, 1), glRectf(-1, -1, 1, 1), glEndList();
    in_thread(draw_shared_list);
    EXPECT_PIXEL(4, 4, 0, 0, 255, 255);
    glXMakeCurrent(surface.display, None, NULL), in_thread(take_over), in_thread(take_over);
}

TEST(a_copy_takes_the_groups_in_its_mask) {
    surface = OPEN_PBUFFER(8, 8);
    GLXContext copy = new_context(NULL);
    glLineWidth(3), glPointSize(5), glPixelStorei(GL_PACK_ALIGNMENT, 1);
    EXPECT_X_ERROR(glXCopyContext(surface.display, surface.context, copy, GL_LINE_BIT), 0);
    EXPECT_X_ERROR(glXCopyContext(surface.display, copy, surface.context, GL_ALL_ATTRIB_BITS), BadAccess);
    glXMakeCurrent(surface.display, surface.drawable, copy);
    EXPECT_STATE(GL_LINE_WIDTH, 3), EXPECT_STATE(GL_POINT_SIZE, 1), EXPECT_STATE(GL_PACK_ALIGNMENT, 4);
}

TEST(errors_reach_the_handler_with_their_request) {
    surface = OPEN_WINDOW(8, 8);
    Display *display = surface.display;
    EXPECT_X_ERROR(glXMakeCurrent(display, 0x1234, surface.context), glx_error(GLXBadDrawable));
    EXPECT(caught.minor_code == X_GLXMakeCurrent && caught.resourceid == 0x1234 && caught.display == display);
    char text[64];
    XGetErrorText(display, caught.error_code, text, sizeof text), EXPECT_STRING(text, "GLXBadDrawable");
    EXPECT_X_ERROR(glXMakeCurrent(display, None, surface.context), BadMatch);
    EXPECT_X_ERROR(glXMakeCurrent(display, surface.drawable, NULL), BadMatch);
    EXPECT_X_ERROR(new_context((GLXContext)text), glx_error(GLXBadContext));
    EXPECT_X_ERROR(glXDestroyContext(display, (GLXContext)text), glx_error(GLXBadContext));
    EXPECT_X_ERROR(glXCreateNewContext(display, NULL, GLX_RGBA_TYPE, NULL, True), glx_error(GLXBadFBConfig));
    EXPECT_X_ERROR(glXCreateNewContext(display, surface.config, 5, NULL, True), BadValue);
    EXPECT_X_ERROR(glXCreateContext(display, &(XVisualInfo){0}, NULL, True), BadValue);
    XVisualInfo *indexed = glXChooseVisual(display, 0, (int[]){None});
    EXPECT_X_ERROR(glXMakeCurrent(display, surface.drawable, glXCreateContext(display, indexed, NULL, True)), BadMatch);
    if (ScreenCount(display) > 1)
        EXPECT_X_ERROR(glXCreateContext(display, glXChooseVisual(display, 1, (int[]){GLX_RGBA, None}), surface.context, True), BadMatch);
    EXPECT_X_ERROR(XFreePixmap(display, 0x1234), BadPixmap);
    EXPECT(glXGetCurrentContext() == surface.context);
}

TEST(a_context_stays_during_feedback_and_between_begin_and_end) {
    surface = OPEN_PBUFFER(8, 8);
    glFeedbackBuffer(1, GL_2D, &(float){0}), glRenderMode(GL_FEEDBACK);
    EXPECT_X_ERROR(glXMakeCurrent(surface.display, None, NULL), glx_error(GLXBadContextState));
    glRenderMode(GL_RENDER), glBegin(GL_POINTS);
    EXPECT_X_ERROR(glXMakeCurrent(surface.display, surface.drawable, new_context(NULL)), glx_error(GLXBadContextState));
    glEnd();
}

TEST(a_version_that_is_lacking_is_refused_without_ending_the_program) {
    surface = OPEN_PBUFFER(8, 8);
    int modern[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
    EXPECT(!with_attributes(modern) && with_attributes(NULL) && with_attributes((int[]){GLX_CONTEXT_MINOR_VERSION_ARB, 5, None}));
    EXPECT_X_ERROR(with_attributes(modern), glx_error(GLXBadFBConfig));
    EXPECT_X_ERROR(with_attributes((int[]){GLX_CONTEXT_MINOR_VERSION_ARB, 6, None}), BadMatch);
    EXPECT_X_ERROR(with_attributes((int[]){GLX_WIDTH, 1, None}), BadValue);
}
