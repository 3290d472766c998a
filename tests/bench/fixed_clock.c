/* Preloaded under a real program to make its animation repeatable.
 * The clock advances 1/30 s per frame. After FRAME_COUNT frames this saves the
 * screen to FRAME_IMAGE, prints the frame rate and ends the process. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "screen.h"

enum { WARM_UP = 10, EPOCH = 1000000000 };
static Display *first_display;
static long frames;

static void *dlsym_next(const char *name) { return dlsym(RTLD_NEXT, name); }

int gettimeofday(struct timeval *value, void *zone) {
    (void)zone;
    *value = (struct timeval){EPOCH + frames / 30, frames % 30 * 1000000 / 30};
    return 0;
}

time_t time(time_t *value) { return value ? *value = EPOCH + frames / 30 : EPOCH + frames / 30; }

/* XScreenSaver mixes the process id into its random seed. */
pid_t getpid(void) {
    Dl_info caller;
    extern char *program_invocation_name;
    int from_program = dladdr(__builtin_return_address(0), &caller) && caller.dli_fname == program_invocation_name;
    return from_program ? 4242 : ((pid_t(*)(void))dlsym_next("getpid"))();
}

Display *XOpenDisplay(const char *name) {
    Display *display = ((Display * (*)(const char *)) dlsym_next("XOpenDisplay"))(name);
    if (!first_display) first_display = display;
    return display;
}

static double finish(void) {
    struct timespec now;
    ((void (*)(void))dlsym(RTLD_DEFAULT, "glFinish"))();
    XSync(first_display, False);
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static void count_frame(void) {
    static double start;
    if (++frames == WARM_UP) start = finish();
    if (frames < atol(getenv("FRAME_COUNT"))) return;
    double elapsed = finish() - start;
    save_screen(first_display, DefaultRootWindow(first_display), getenv("FRAME_IMAGE"));
    dprintf(STDOUT_FILENO, "\nFRAMES %.2f\n", (frames - WARM_UP) / elapsed);
    _exit(0);
}

void glXSwapBuffers(Display *display, XID drawable) {
    ((void (*)(Display *, XID))dlsym_next("glXSwapBuffers"))(display, drawable);
    count_frame();
}

unsigned eglSwapBuffers(void *display, void *surface) {
    unsigned swapped = ((unsigned (*)(void *, void *))dlsym_next("eglSwapBuffers"))(display, surface);
    count_frame();
    return swapped;
}
