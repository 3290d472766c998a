/* Catching the errors that reach the program's X error handler. */
#ifndef ERRORS_H
#define ERRORS_H

#include "harness.h"

#include <X11/Xmd.h>

#include <GL/glxproto.h>

static XErrorEvent caught;
static int catch_error(Display *display, XErrorEvent *event) { return (void)display, caught = *event, 0; }

static inline int glx_error(int offset) {
    int first = 0;
    glXQueryExtension(test_display(), &first, NULL);
    return first + offset;
}

/* The call raises that error, or none for 0. */
#define EXPECT_X_ERROR(call, code)                                                                                     \
    (XSetErrorHandler(catch_error), caught.error_code = 0, (void)(call), XSync(test_display(), False),                 \
     expect_int(HERE, "the error of " #call, caught.error_code, code))

#endif
