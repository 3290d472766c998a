/* Legacy OpenGL workloads, timed through a real window.
 *
 *   scenes                               lists the scenes
 *   scenes NAME SECONDS [WIDTH HEIGHT]   prints frames per second, and peak memory in KiB
 *
 * SCENE_IMAGE=file.ppm saves what the window shows after the first frame.
 * SCENE_EXTENDED_RANGE=1 draws in 16 bits of [-1.5, 4], which only Afterglow has.
 * SECONDS = 0 draws that one frame only, to time start-up. */
#include "scenes.h"

#include <GL/afterglow.h>
#include <sys/resource.h>

#include "../clock.h"

int window_width = 1280, window_height = 720;

static void fail(const char *why) { fprintf(stderr, "scenes: %s\n", why), exit(1); }

static Window open_scene_window(Display *display, const Scene *scene) {
    int attributes[16] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24};
    memcpy(attributes + 6, scene->visual, sizeof scene->visual);
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), attributes);
    if (!visual) fail("no matching visual");
    Window window = map_window(DefaultRootWindow(display), visual, 0, 0, window_width, window_height);
    if (!glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True))) fail("no context");
    return window;
}

static Window open_extended_window(void) {
    Surface surface = OPEN_WINDOW(window_width, window_height, GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 24,
                                  GLX_EXTENDED_RANGE_SGIS, True, GLX_MAX_RED_SGIS, 4);
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glMatrixMode(GL_MODELVIEW);
    return surface.drawable;
}

static void show(Display *display, Window window, const Scene *scene, int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    scene->draw(frame);
    glXSwapBuffers(display, window);
}

static void measure(const Scene *scene, const State *state, double seconds) {
    Display *display = test_display();
    Window window = getenv("SCENE_EXTENDED_RANGE") ? open_extended_window() : open_scene_window(display, scene);
    scene->setup();
    if (state) state->enable();
    show(display, window, scene, 0);
    glFinish(), XSync(display, False);
    if (getenv("SCENE_IMAGE")) save_shown(window, getenv("SCENE_IMAGE"));

    int frames = 0;
    double start = now();
    while (now() - start < seconds) show(display, window, scene, ++frames);
    glFinish(), XSync(display, False);
    double elapsed = now() - start;
    if (glGetError()) fail("a GL error was raised");

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%.2f %ld\n", frames / elapsed, usage.ru_maxrss);
}

/* Lists the scene, or measures it and exits if it is the one named. */
static void offer(const Scene *scene, const State *state, int argc, char **argv) {
    char name[64];
    snprintf(name, sizeof name, "%s%s", scene->name, state ? state->name : "");
    if (argc < 3) puts(name);
    else if (!strcmp(argv[1], name)) measure(scene, state, atof(argv[2])), exit(0);
}

int main(int argc, char **argv) {
    if (argc > 4) window_width = atoi(argv[3]), window_height = atoi(argv[4]);
    const Scene *lists[] = {geometry_scenes, fill_scenes, pixel_scenes};
    for (int i = 0; i < COUNT(lists); i++)
        for (const Scene *scene = lists[i]; scene->name; scene++) offer(scene, NULL, argc, argv);
    for (const Scene *scene = sweep_scenes; scene->name; scene++)
        for (const State *state = sweep_states; state->name; state++) offer(scene, state, argc, argv);
    if (argc >= 3) fail("no such scene");
}
