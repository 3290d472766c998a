/* What every client draws in its window, after including its toolkit's GL header: a red left half and a green top
 * half on blue. The green is drawn last but lies behind, so it shows whether the toolkit got a depth buffer. */
#include <stdio.h>

enum { WIDTH = 128, HEIGHT = 96 };

static void draw_picture(void) {
    glViewport(0, 0, WIDTH, HEIGHT);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 0, 1);
    glColor3f(0, 1, 0);
    glRectf(-1, 0, 1, 1);
    printf("%s\n", (const char *)glGetString(GL_RENDERER));
    fflush(stdout);
}
