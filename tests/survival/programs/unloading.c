/* Run by ../unloading.sh. Each thread ends, and each display closes, after the library has been closed. */
#include <GL/glx.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define CALL(name) ((__typeof__(&name))dlsym(library, #name))

static void *draw_once(void *path) {
    Display *display = XOpenDisplay(NULL);
    void *library = dlopen(path, RTLD_NOW);
    if (!library) puts(dlerror()), exit(1);
    CALL(glVertex2i)(0, 0);

    int count;
    GLXFBConfig *configs = CALL(glXChooseFBConfig)(display, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None}, &count);
    int size[] = {GLX_PBUFFER_WIDTH, 200, GLX_PBUFFER_HEIGHT, 200, None};
    GLXPbuffer pbuffer = CALL(glXCreatePbuffer)(display, configs[0], size);
    GLXContext context = CALL(glXCreateNewContext)(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    CALL(glXMakeContextCurrent)(display, pbuffer, pbuffer, context);
    GLubyte red = 0;
    CALL(glColor3ub)(77, 0, 0), CALL(glRecti)(-1, -1, 1, 1);
    CALL(glReadPixels)(100, 100, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &red);
    if (red != 77) printf("red is %d, expected 77\n", red), exit(1);

    XFree(configs), dlclose(library), XCloseDisplay(display);
    return NULL;
}

int main(int argc, char **argv) {
    for (int round = 0; round < 50; round++) {
        pthread_t thread;
        pthread_create(&thread, NULL, draw_once, argv[argc - 1]), pthread_join(thread, NULL);
    }
}
