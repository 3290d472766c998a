/* What a blended overlay over a 1280x720 window costs. Each time runs until the server has the pixels. */
#include "figures.h"

#include "../../overlay/layers.h"

enum { WIDTH = 1280, HEIGHT = 720, PATCH = 200 };

static Layer scene, overlay;
static unsigned frames;
static uint32_t frame_copy[2][WIDTH * HEIGHT];

/* Every pixel changes, so nothing can be skipped. */
static void redraw(Layer layer, int x, int y, int width, int height, unsigned alpha) {
    glScissor(x, y, width, height), glEnable(GL_SCISSOR_TEST);
    glClearColor(++frames % 2, 0.5, 1, alpha / 255.), glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(test_display(), layer.window), glFinish();
}

static void swap_scene(void) { redraw(scene, 0, 0, WIDTH, HEIGHT, 255); }
static void swap_overlay(void) { redraw(overlay, 0, 0, WIDTH, HEIGHT, 51); }
static void swap_patch(void) { redraw(overlay, 500, 300, PATCH, PATCH, 51); }

static void copy_frame(void) {
    memcpy(frame_copy[frames % 2], frame_copy[(frames + 1) % 2], sizeof frame_copy[0]);
    __asm__ volatile("" : : "r"(frame_copy) : "memory");
    frames++;
}

static void draw_heavy_scene(void) {
    uint64_t seed = 1;
    use(scene), glDisable(GL_SCISSOR_TEST), glBegin(GL_TRIANGLES);
    for (int vertex = 0; vertex < 3 * 2000; vertex++)
        glColor3f(random_float(&seed, 0, 1), 0, 1), glVertex2f(random_float(&seed, -1, 1), random_float(&seed, -1, 1));
    glEnd(), present(scene);
}

int main(void) {
    scene = open_child(ROOT, NORMAL, 0, 0, WIDTH, HEIGHT);
    use(scene);
    double copy = seconds_for(copy_frame), alone = seconds_for(swap_scene);
    overlay = filled(open_child(scene.window, BLENDED(1), 0, 0, WIDTH, HEIGHT), HAZE);
    use(scene);
    double covered = seconds_for(swap_scene);
    filled(scene, SKY), glFinish();
    if (shown_pixel(scene.window, 9, 9) != HAZY_SKY) return puts("the blend is wrong"), 1;
    use(overlay);
    double whole = seconds_for(swap_overlay), patch = seconds_for(swap_patch);
    draw_heavy_scene(), use(overlay);
    double patch_over_heavy = seconds_for(swap_patch);

    print_figure("Swap with no overlay", 1e3 * alone, "ms");
    print_figure("Swap under a full overlay", 1e3 * covered, "ms");
    print_figure("  the overlay adds", (covered - alone) / copy, "copies");
    print_figure("Overlay, all 1280x720 redrawn", 1e3 * whole, "ms");
    print_figure("Overlay, 200x200, plain scene", 1e3 * patch, "ms");
    print_figure("Overlay, 200x200, heavy scene", 1e3 * patch_over_heavy, "ms");
    print_figure("  200x200 as a part of all", 100 * patch / whole, "%");
    return 0;
}
