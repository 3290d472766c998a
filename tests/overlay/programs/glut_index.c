/* Draws with colour indices, checks what the screen shows, changes the palette and checks again. */
#include "screen.h"

#include <GL/freeglut.h>
#include <GL/glx.h>
#include <stdlib.h>

static bool shows(int x, unsigned rgb) { return screen_pixel(glXGetCurrentDisplay(), glXGetCurrentDrawable(), x, 20) == rgb; }

static void draw(void) {
    glClearIndex(5), glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(6), glRectf(0, -1, 1, 1);
    glutSwapBuffers();
}

static void check(int is_recoloured) {
    if (is_recoloured && shows(10, 0x00ff00) && shows(50, 0x3366ff)) exit(0);
    if (!is_recoloured && shows(10, 0xff0033) && shows(50, 0x3366ff)) glutSetColor(5, 0, 1, 0), is_recoloured = true;
    glutTimerFunc(10, check, is_recoloured);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_INDEX | GLUT_DOUBLE), glutInitWindowSize(64, 40), glutCreateWindow("indices");
    glutSetColor(5, 1, 0, 0.2), glutSetColor(6, 0.2, 0.4, 1);
    if (glutGet(GLUT_WINDOW_COLORMAP_SIZE) != 256 || glutGetColor(5, GLUT_RED) != 1) return 1;
    glutDisplayFunc(draw), glutTimerFunc(100, check, false), glutMainLoop();
    return 1;
}
