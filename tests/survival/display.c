/* Windows and connections that change under us. */
// variants: plain no-MIT-SHM
#include "survival.h"

#include <netinet/in.h>
#include <poll.h>
#include <stddef.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/un.h>

static int ignore_x_error(Display *display, XErrorEvent *event) { return (void)display, (void)event, 0; }

TEST(a_window_destroyed_mid_frame) {
    Surface surface = open_usual_window();
    XSetErrorHandler(ignore_x_error);
    draw_busily(), glXSwapBuffers(surface.display, surface.drawable), draw_busily();
    XDestroyWindow(surface.display, surface.drawable), XSync(surface.display, False);
    for (int frame = 0; frame < 3; frame++) {
        glViewport(0, 0, SIDE, SIDE), draw_busily(), glXSwapBuffers(surface.display, surface.drawable);
        glDrawBuffer(GL_FRONT), draw_busily(), glFinish(), glXWaitX();
    }
    expect_presenting_works(open_usual_window());
}

TEST(a_window_resized_mid_frame) {
    Surface surface = open_usual_window();
    uint64_t seed = 1;
    for (int frame = 0; frame < 40; frame++) {
        glDrawBuffer(frame % 5 ? GL_BACK : GL_FRONT_AND_BACK), draw_busily();
        XResizeWindow(surface.display, surface.drawable, random_int(&seed, 1, 600), random_int(&seed, 1, 400));
        if (frame % 2) glViewport(0, 0, SIDE, SIDE);
        draw_busily(), glXSwapBuffers(surface.display, surface.drawable);
    }
    XResizeWindow(surface.display, surface.drawable, SIDE, SIDE), glViewport(0, 0, SIDE, SIDE);
    expect_presenting_works(surface);
}

TEST(what_was_drawn_before_a_resize_is_kept) {
    Surface surface = open_usual_window();
    glColor3f(1, 0, 0), glRecti(0, 0, 8, 8);
    XResizeWindow(surface.display, surface.drawable, SIDE + 50, SIDE), glViewport(0, 0, SIDE, SIDE / 2);
    EXPECT_RECT(0, 0, 8, 8, 255, 0, 0, ANY);
}

TEST(a_display_closed_with_a_context_current) {
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, None});
    Window window = map_window(DefaultRootWindow(test_display()), visual, 0, 0, SIDE, SIDE);
    REQUIRE(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)));
    draw_busily(), glFlush(), draw_busily();
    XFree(visual), XCloseDisplay(display);
    draw_busily(), glViewport(0, 0, 8, 8), glFinish();
    expect_presenting_works(open_usual_window());
}

TEST(a_grabbed_server) {
    XGrabServer(test_display());
    expect_presenting_works(open_usual_window());
    XUngrabServer(test_display());
}

/* Copies bytes between one client and the test's server, as ssh does. It cannot pass a descriptor. */
static void relay(int listener) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "/tmp/.X11-unix/X%s", getenv("DISPLAY") + 1);
    struct pollfd ends[] = {{accept(listener, NULL, NULL), POLLIN, 0}, {socket(AF_UNIX, SOCK_STREAM, 0), POLLIN, 0}};
    if (connect(ends[1].fd, (struct sockaddr *)&address, sizeof address)) _exit(1);
    while (poll(ends, 2, -1) > 0) {
        static char bytes[1 << 16];
        int from = !ends[0].revents;
        ssize_t count = read(ends[from].fd, bytes, sizeof bytes);
        if (count <= 0 || write(ends[!from].fd, bytes, count) != count) break;
    }
    _exit(0);
}

TEST(a_display_behind_a_loopback_proxy) {
    enum { FIRST_X_PORT = 6000 };
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    REQUIRE(!bind(listener, (struct sockaddr *)&address, length) && !listen(listener, 1));
    getsockname(listener, (struct sockaddr *)&address, &length);
    if (fork() == 0) relay(listener);
    char name[32];
    snprintf(name, sizeof name, "127.0.0.1:%d", ntohs(address.sin_port) - FIRST_X_PORT);
    setenv("DISPLAY", name, 1);
    expect_presenting_works(open_usual_window());
}

static bool has_shared_memory(void) {
    char line[512];
    bool found = false;
    FILE *maps = fopen("/proc/self/maps", "r");
    while (fgets(line, sizeof line, maps)) found |= strstr(line, "memfd:afterglow") != NULL;
    fclose(maps);
    return found;
}

/* The connection looks local, but the server never gets a segment's descriptor, as behind some sandboxes. */
TEST(shared_memory_that_the_server_refuses) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    int number = 20000 + getpid() % 20000, listener = socket(AF_UNIX, SOCK_STREAM, 0);
    int length = 1 + sprintf(address.sun_path + 1, "/tmp/.X11-unix/X%d", number);
    REQUIRE(!bind(listener, (struct sockaddr *)&address, offsetof(struct sockaddr_un, sun_path) + length));
    REQUIRE(!listen(listener, 1));
    if (fork() == 0) relay(listener);
    char name[32];
    snprintf(name, sizeof name, ":%d", number);
    setenv("DISPLAY", name, 1);
    expect_presenting_works(open_usual_window());
    EXPECT(!has_shared_memory());
}

TEST(no_descriptor_is_left_for_shared_memory) {
    struct rlimit usual;
    test_display(), getrlimit(RLIMIT_NOFILE, &usual);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){1, usual.rlim_max});
    expect_presenting_works(open_usual_window());
    setrlimit(RLIMIT_NOFILE, &usual);
    EXPECT(!has_shared_memory());
}

/* Memory without a name can be opened by no other user, and goes with the last process that maps it. */
TEST(shared_memory_has_no_name) {
    expect_presenting_works(open_usual_window());
    char line[512];
    FILE *maps = fopen("/proc/self/maps", "r");
    while (fgets(line, sizeof line, maps))
        if (strstr(line, " rw-s ")) expect(HERE, strstr(line, "(deleted)"), "a segment has a name: %s", line);
    fclose(maps);

    int mode, creator;
    FILE *segments = fopen("/proc/sysvipc/shm", "r");
    while (segments && fgets(line, sizeof line, segments))
        if (sscanf(line, "%*d %*d %o %*u %d", &mode, &creator) == 2 && creator == getpid()) EXPECT_INT(mode, 01600);
    if (segments) fclose(segments);
}
