#include <GL/freeglut.h>

#include "picture.h"

static void display(void) {
    draw_picture();
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(WIDTH, HEIGHT);
    glutCreateWindow("freeglut");
    glutDisplayFunc(display);
    glutMainLoop();
}
