/* OSMesa and surfaceless EGL never contact the X server that DISPLAY names. */
#include "../egl/setup.h"

#include <GL/osmesa.h>

/* These take the place of the real functions, for the library too. */
static int connections;
Display *XOpenDisplay(const char *name __attribute__((unused))) { return connections++, NULL; }
int connect(void) { return connections++, -1; }

TEST(no_connection_is_tried) {
    REQUIRE(getenv("DISPLAY"));
    uint32_t pixel = 0;
    REQUIRE(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), &pixel, GL_UNSIGNED_BYTE, 1, 1));
    clear_to(1, 1, 1), glFinish();
    EXPECT_INT(pixel, ~0u);
    current_pbuffer(surfaceless());
    EXPECT_INT(connections, 0);
    eglInitialize(eglGetDisplay(EGL_DEFAULT_DISPLAY), NULL, NULL);
    EXPECT_INT(connections, 1);
}
