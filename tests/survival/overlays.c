/* Overlays have a thread and a connection of their own, which must come and go safely. */
// valgrind: no
#include "survival.h"

#include "../overlay/layers.h"

#include <malloc.h>

static Layer open_sky(void) { return filled(open_top_level(NORMAL), SKY); }

static Layer add_haze(Layer under) { return filled(open_child(under.window, BLENDED(1), 0, 0, 50, 50), HAZE); }

static void expect_overlays_work(void) { EXPECT_SHOWN(add_haze(open_sky()).window, 5, 5, HAZY_SKY); }

static void destroy(Layer layer) {
    glXMakeCurrent(test_display(), None, NULL), glXDestroyContext(test_display(), layer.context);
    XDestroyWindow(test_display(), layer.window), XFreeColormap(test_display(), layer.colormap);
}

TEST(layers_resized_and_destroyed_mid_frame) {
    uint64_t seed = 1;
    for (int round = 0; round < 10; round++) {
        Layer layers[] = {open_sky(), add_haze(layers[0])};
        for (int frame = 0; frame < 20; frame++) {
            Layer drawn = layers[frame % 2], changed = layers[random_int(&seed, 0, 1)];
            clear_part(drawn, 0, 0, 300, 300, frame * 0x0b0b0b0b);
            XMoveResizeWindow(test_display(), changed.window, random_int(&seed, -90, 90), random_int(&seed, -90, 90),
                              random_int(&seed, 1, 300), random_int(&seed, 1, 300));
            if (frame == round) x_fill(changed.window, 0, 0, 20, 20, 0);
            present(drawn);
        }
        XDestroyWindow(test_display(), layers[0].window), present(layers[1]), glFinish();
    }
    expect_overlays_work();
}

TEST(a_child_process_has_overlays_of_its_own) {
    Layer sky = open_sky();
    add_haze(sky), glXMakeCurrent(test_display(), None, NULL), XSync(test_display(), False);
    pid_t child = fork();
    if (child == 0) {
        Display *display = XOpenDisplay(NULL);
        XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){BLENDED_AT(1), None});
        XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, sky.window, visual->visual, AllocNone)};
        Window window = XCreateWindow(display, sky.window, 60, 60, 9, 9, 0, visual->depth, InputOutput, visual->visual, CWColormap, &attributes);
        XMapWindow(display, window), glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
        glClearColor(1, 1, 1, 0.2), glClear(GL_COLOR_BUFFER_BIT), glFinish();
        _exit(XGetPixel(XGetImage(display, DefaultRootWindow(display), 104, 104, 1, 1, AllPlanes, ZPixmap), 0, 0) != HAZY_SKY);
    }
    expect_clean_exit(child);
    EXPECT_SHOWN(sky.window, 5, 5, HAZY_SKY);
}

TEST(cycles_leave_no_memory_descriptor_or_thread) {
    long heap = 0, threads = 0, descriptors = 0;
    for (int round = 0; round < 120; round++) {
        Layer sky = open_sky(), haze = add_haze(sky);
        if (round % 2) x_fill(sky.window, 0, 0, 9, 9, 0);
        glFinish(), destroy(haze), destroy(sky), XSync(test_display(), True);
        if (round == 19) heap = mallinfo2().uordblks, threads = process_status("Threads"), descriptors = open_descriptors();
    }
    /* A round's pixels take over 100 KB. The thread frees them when it hears that the windows have gone. */
    for (int wait = 0; wait < 500 && (long)mallinfo2().uordblks - heap > 100 << 10; wait++) usleep(10000);
    EXPECT((long)mallinfo2().uordblks - heap <= 100 << 10);
    EXPECT_INT(process_status("Threads"), threads), EXPECT_INT(open_descriptors(), descriptors);
    expect_overlays_work();
}
