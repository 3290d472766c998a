/* Calls reach the calling thread's context, under every name that they have. */
#include "harness.h"

#include <pthread.h>

static void (*find(const char *name))(void) { return glXGetProcAddress((const GLubyte *)name); }

TEST(calls_without_a_context_do_nothing) {
    GLint value = 77;
    glBegin(GL_POINTS), glVertex3f(0, 0, 0), glEnd();
    glGetIntegerv(GL_LIST_BASE, &value);
    EXPECT(value == 77 && !glGetString(GL_VENDOR) && !glGenLists(1));
}

static void *set_colour(void *unused) {
    glColor3f(1, 0, 0);
    return unused;
}

TEST(a_new_thread_has_no_context) {
    OPEN_PBUFFER(8, 8);
    pthread_t thread;
    pthread_create(&thread, NULL, set_colour, NULL), pthread_join(thread, NULL);
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

TEST(old_names_are_found_before_there_is_a_context) {
    PFNGLMULTITEXCOORD2FARBPROC tex_coord = (PFNGLMULTITEXCOORD2FARBPROC)find("glMultiTexCoord2fARB");
    REQUIRE(tex_coord && find("glXSwapBuffers") && find("glXGetProcAddressARB"));
    OPEN_PBUFFER(8, 8);
    tex_coord(GL_TEXTURE0, 3, 4);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 3, 4, 0, 1);
}

TEST(what_is_not_supported_is_null_or_an_error) {
    EXPECT(!find("glCreateShader") && !find("glInvented") && !find(NULL));
    OPEN_PBUFFER(8, 8);
    EXPECT_INT(glCreateShader(GL_VERTEX_SHADER), 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(stubs_are_given_on_request) {
    setenv("AFTERGLOW_STUBS", "1", 1);
    OPEN_PBUFFER(8, 8);
    REQUIRE(find("glInvented"));
    find("glInvented")();
    EXPECT_ERROR(GL_INVALID_OPERATION);
}
