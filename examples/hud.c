/* A translucent, antialiased head-up display and selection sweep, over a heavy scene that is drawn only once.
 *
 *     cc hud.c -o hud $(pkg-config --cflags --libs afterglow) -lX11 -lm
 *
 * Drag with the mouse to sweep. Any key ends it.
 */
#include <GL/glx.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 640, HEIGHT = 400, GRID = 500, FONT = 1000 };

typedef struct {
    Window window;
    GLXContext context;
} Layer;

static Display *display;
static float pointer[2] = {430, 150}, anchor[2] = {250, 270};
static int scene_count;

static Layer open_layer(Window parent, int *attributes) {
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), attributes);
    if (!visual) fputs("no such visual\n", stderr), exit(1);
    XSetWindowAttributes settings = {
        .colormap = XCreateColormap(display, parent, visual->visual, AllocNone),
        .event_mask = ExposureMask | KeyPressMask | ButtonPressMask | Button1MotionMask,
    };
    Layer layer = {XCreateWindow(display, parent, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput, visual->visual,
                                 CWColormap | CWBorderPixel | CWEventMask, &settings),
                   glXCreateContext(display, visual, NULL, True)};
    XFree(visual);
    XMapWindow(display, layer.window);
    return layer;
}

static float height_at(float x, float z) {
    float height = 0;
    for (float scale = 1.3f; scale < 60; scale *= 2.1f)
        height += sinf(scale * x + 2 * sinf(scale * z * 0.7f)) * cosf(scale * z + scale) / scale;
    return 0.3f * height;
}

static void terrain_vertex(int column, int row) {
    float x = 8.f * column / GRID - 4, z = -6.f * row / GRID, y = height_at(x, z);
    glColor3f(0.42f + y, 0.5f + 0.5f * y, 0.25f + fmaxf(2 * y, 0));
    glNormal3f(y - height_at(x + 0.01f, z), 0.01f, y - height_at(x, z + 0.01f));
    glVertex3f(x, y, z);
}

/* Half a million lit triangles. */
static void draw_scene(Layer layer) {
    float sky[] = {0.6f, 0.75f, 0.9f, 1};
    glXMakeCurrent(display, layer.window, layer.context);
    glClearColor(sky[0], sky[1], sky[2], 1), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glFrustum(-0.064, 0.064, -0.056, 0.024, 0.1, 10);
    glMatrixMode(GL_MODELVIEW), glLoadIdentity(), glTranslatef(0, -0.8f, -0.5f);
    glEnable(GL_DEPTH_TEST), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL), glEnable(GL_NORMALIZE);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){-1, 1, 0.3f, 0});
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_EXP2), glFogf(GL_FOG_DENSITY, 0.22f), glFogfv(GL_FOG_COLOR, sky);
    for (int row = 0; row < GRID; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int column = 0; column <= GRID; column++) terrain_vertex(column, row), terrain_vertex(column, row + 1);
        glEnd();
    }
    glXSwapBuffers(display, layer.window);
    scene_count++;
}

static void box(GLenum mode, const float a[2], const float b[2]) {
    glBegin(mode);
    glVertex2f(a[0], a[1]), glVertex2f(b[0], a[1]), glVertex2f(b[0], b[1]), glVertex2f(a[0], b[1]);
    glEnd();
}

static void draw_overlay(Layer layer) {
    glXMakeCurrent(display, layer.window, layer.context);
    glLoadIdentity(), glOrtho(0, WIDTH, HEIGHT, 0, -1, 1);
    /* The alpha that is left in the buffer is what blends with the scene. */
    glClearColor(0, 0, 0, 0), glClear(GL_COLOR_BUFFER_BIT), glDisable(GL_BLEND);
    glColor4f(1, 0.5f, 0, 0.3f), box(GL_QUADS, anchor, pointer);
    glColor4f(0, 0, 0, 0.6f), box(GL_QUADS, (float[]){0, HEIGHT - 28}, (float[]){WIDTH, HEIGHT});

    /* A smooth line's coverage becomes its alpha. Colours are not premultiplied, so they are written whole, and the
     * greater alpha is kept where lines cross. */
    glEnable(GL_LINE_SMOOTH), glLineWidth(2), glEnable(GL_BLEND), glBlendEquation(GL_MAX);
    glColor4f(1, 1, 1, 0.9f), box(GL_LINE_LOOP, anchor, pointer);
    glBegin(GL_LINES);
    for (int degrees = 0; degrees < 360; degrees += 5) {
        float x = sinf(degrees * M_PI / 180), y = cosf(degrees * M_PI / 180), inner = degrees % 30 ? 42 : 30;
        glVertex2f(pointer[0] + inner * x, pointer[1] + inner * y), glVertex2f(pointer[0] + 48 * x, pointer[1] + 48 * y);
    }
    glEnd();

    char text[80];
    snprintf(text, sizeof text, "Selected %.0f x %.0f. Times the scene was drawn: %d", fabsf(pointer[0] - anchor[0]),
             fabsf(pointer[1] - anchor[1]), scene_count);
    glColor4f(1, 1, 1, 1), glRasterPos2i(12, HEIGHT - 10), glListBase(FONT), glCallLists(strlen(text), GL_BYTE, text);
    glXSwapBuffers(display, layer.window);
    puts(text), fflush(stdout);
}

int main(void) {
    if (!(display = XOpenDisplay(NULL))) return fputs("cannot open the display\n", stderr), 1;
    Layer scene = open_layer(DefaultRootWindow(display), (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16, None});
    Layer overlay = open_layer(scene.window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_LEVEL, 1, GLX_TRANSPARENT_TYPE,
                                                     GLX_BLENDED_RGBA_SGIS, None});
    glXMakeCurrent(display, overlay.window, overlay.context);
    glXUseXFont(XLoadFont(display, "fixed"), 0, 128, FONT);

    for (XEvent event; XNextEvent(display, &event), event.type != KeyPress;) {
        if (event.type == Expose && event.xexpose.window == scene.window && !event.xexpose.count) draw_scene(scene);
        if (event.type == ButtonPress) anchor[0] = pointer[0] = event.xbutton.x, anchor[1] = pointer[1] = event.xbutton.y;
        if (event.type == MotionNotify) pointer[0] = event.xmotion.x, pointer[1] = event.xmotion.y;
        if (!XPending(display)) draw_overlay(overlay);
    }
    XCloseDisplay(display);
    return 0;
}
