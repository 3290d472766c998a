/* A thousand contexts and windows leave nothing behind. */
/* Freed blocks in the allocator's per-thread cache would count as being in use. */
// variants: plain+GLIBC_TUNABLES=glibc.malloc.tcache_count=0
// valgrind: no
#include "survival.h"

#include <malloc.h>

static void cycle(int number) {
    Display *display = number % 10 ? test_display() : XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None});
    Window window = map_window(DefaultRootWindow(display), visual, 0, 0, 64 + number % 3, 64);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    REQUIRE(glXMakeCurrent(display, window, context));
    glBindTexture(GL_TEXTURE_2D, 1), glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 32, 32, 0);
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, 1000, NULL, GL_STATIC_DRAW);
    glNewList(1, GL_COMPILE), glRecti(0, 0, 1, 1), glEndList(), glCallList(1), glPushAttrib(GL_ALL_ATTRIB_BITS);
    glXSwapBuffers(display, window);
    /* Either may go first. */
    if (number % 2) glXDestroyContext(display, context);
    glXMakeCurrent(display, None, NULL);
    if (number % 2 == 0) glXDestroyContext(display, context);
    XWindowAttributes attributes;
    XGetWindowAttributes(test_display(), window, &attributes), XFreeColormap(test_display(), attributes.colormap);
    XDestroyWindow(test_display(), window), XSync(test_display(), True), XFree(visual);
    if (display != test_display()) XCloseDisplay(display);
}

TEST(a_thousand_cycles_leave_no_memory_descriptor_or_thread) {
    for (int i = 0; i < 100; i++) cycle(i);
    long heap = mallinfo2().uordblks, mapped = process_status("VmSize"), threads = process_status("Threads");
    int descriptors = open_descriptors();
    for (int i = 0; i < 1000; i++) cycle(i);
    /* One window's pixels take 16 KB. */
    EXPECT_NEAR((long)mallinfo2().uordblks - heap, 0, 24 << 10);
    EXPECT_NEAR(process_status("VmSize") - mapped, 0, 2 << 10);
    EXPECT_INT(process_status("Threads"), threads);
    EXPECT_INT(open_descriptors(), descriptors);
    expect_presenting_works(open_usual_window());
}
