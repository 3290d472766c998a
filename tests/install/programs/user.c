/* A user's program: it needs our headers, GL, GLX, OSMesa and Xlib, and prints the renderer. */
#include <GL/afterglow.h>
#include <GL/osmesa.h>
#include <stdio.h>

int main(void) {
    unsigned char pixel[4] = {0};
    if (!OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), pixel, GL_UNSIGNED_BYTE, 1, 1)) return 1;
    glRectf(-1, -1, 1, 1);
    glFinish();
    int count = 0, wishes[] = {GLX_EXTENDED_RANGE_SGIS, True, None};
    glXChooseFBConfig(XOpenDisplay(NULL), 0, wishes, &count);
    puts((const char *)glGetString(GL_RENDERER));
    return pixel[0] != 255 || count == 0;
}
