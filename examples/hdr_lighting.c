/* Adds up lights, one pass each, in a colour buffer that holds [-1.5, 4], and then chooses the exposure.
 *
 *     cc hdr_lighting.c -o hdr_lighting $(pkg-config --cflags --libs afterglow) -lm
 */
#include "window.h"

static const struct {
    GLfloat direction[4], color[4];
} lights[] = {
    {{0.3, -1, 0.3, 0}, {-1.2, -1.2, -1.2, 1}}, /* It takes light away, and the buffer remembers the debt. */
    {{-0.7, 0.6, 0.6, 0}, {2.6, 1.7, 0.7, 1}},
    {{0.9, 0.3, 0.4, 0}, {0.2, 0.8, 2.2, 1}},
};

static void draw_ball(void) {
    enum { STEPS = 160 };
    for (int ring = 0; ring < STEPS; ring++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 2 * (STEPS + 1); corner++) {
            double down = M_PI * (ring + corner % 2) / STEPS, around = 2 * M_PI * (corner / 2) / STEPS;
            double x = sin(down) * cos(around), y = cos(down), z = sin(down) * sin(around);
            glNormal3d(x, y, z), glVertex3d(0.9 * x, 0.9 * y, -0.9 * z);
        }
        glEnd();
    }
}

static void add_lights(void) {
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_LEQUAL), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.5, 0.5, 0.5, 1}), glMaterialf(GL_FRONT, GL_SHININESS, 60);
    glBlendFunc(GL_ONE, GL_ONE);
    for (size_t pass = 0; pass < sizeof lights / sizeof *lights; pass++) {
        glLightfv(GL_LIGHT0, GL_POSITION, lights[pass].direction);
        glLightfv(GL_LIGHT0, GL_DIFFUSE, lights[pass].color), glLightfv(GL_LIGHT0, GL_SPECULAR, lights[pass].color);
        draw_ball();
        glEnable(GL_BLEND); /* The first pass has settled what is visible. */
    }
    glDisable(GL_BLEND), glDisable(GL_DEPTH_TEST);
}

static void expose(int panel, float scale) {
    glPixelTransferf(GL_RED_SCALE, scale), glPixelTransferf(GL_GREEN_SCALE, scale);
    glPixelTransferf(GL_BLUE_SCALE, scale);
    use_panel(panel);
    glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR);
}

static void draw(void) {
    static GLfloat red[SIDE * SIDE];
    float least = 0, most = 0;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_panel(0);
    add_lights();
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_FLOAT, red);
    for (int i = 0; i < SIDE * SIDE; i++) least = fmin(least, red[i]), most = fmax(most, red[i]);
    printf("red runs from %.1f to %.1f\n", least, most);
    expose(1, 0.3);
    expose(2, -1);
}

int main(void) {
    open_window(3, -1.5, 4);
    show(draw);
}
