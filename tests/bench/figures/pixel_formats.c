/* The pixel commands at 1920x1080, in the common formats. */
#include "figures.h"

enum { WIDTH = 1920, HEIGHT = 1080 };

static GLfloat image[HEIGHT][WIDTH][4];
static GLenum format, type;

static void draw(void) { glDrawPixels(WIDTH, HEIGHT, format, type, image), glFinish(); }
static void read_back(void) { glReadPixels(0, 0, WIDTH, HEIGHT, format, type, image); }
static void copy(void) { glCopyPixels(3, 1, WIDTH - 3, HEIGHT - 1, format), glFinish(); }

static void measure(const char *command, const char *name, void (*work)(void)) {
    char label[80];
    snprintf(label, sizeof label, "%s, %s", command, name);
    print_figure(label, 1000 * seconds_for(work), "ms");
    if (glGetError()) printf("%s: a GL error\n", label), exit(1);
}

int main(void) {
    static const struct {
        const char *name;
        GLenum format, type;
    } layouts[] = {
        {"RGBA bytes", GL_RGBA, GL_UNSIGNED_BYTE},
        {"BGRA bytes", GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
        {"RGB bytes", GL_RGB, GL_UNSIGNED_BYTE},
        {"RGB 5-6-5", GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
        {"luminance bytes", GL_LUMINANCE, GL_UNSIGNED_BYTE},
        {"16-bit luminance", GL_LUMINANCE, GL_UNSIGNED_SHORT},
        {"16-bit RGBA", GL_RGBA, GL_UNSIGNED_SHORT},
        {"RGB floats", GL_RGB, GL_FLOAT},
        {"RGBA floats", GL_RGBA, GL_FLOAT},
        {"depth floats", GL_DEPTH_COMPONENT, GL_FLOAT},
        {"32-bit depths", GL_DEPTH_COMPONENT, GL_UNSIGNED_INT},
        {"stencil bytes", GL_STENCIL_INDEX, GL_UNSIGNED_BYTE},
    };
    uint64_t seed = 1;
    OPEN_PBUFFER(WIDTH, HEIGHT, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
    glWindowPos2i(0, 0), glDepthFunc(GL_ALWAYS);
    for (int i = 0; i < COUNT(layouts); i++) {
        for (size_t k = 0; k < sizeof image / sizeof(GLfloat); k++) ((GLfloat *)image)[k] = random_float(&seed, 0, 1);
        format = layouts[i].format, type = layouts[i].type;
        (format == GL_DEPTH_COMPONENT ? glEnable : glDisable)(GL_DEPTH_TEST);
        measure("glDrawPixels", layouts[i].name, draw);
        measure("glReadPixels", layouts[i].name, read_back);
    }
    format = GL_COLOR_INDEX, type = GL_UNSIGNED_BYTE, measure("glDrawPixels", "colour indices", draw);
    format = GL_COLOR, measure("glCopyPixels", "colour", copy);
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    format = GL_RGBA, measure("glDrawPixels", "blended", draw);
    glDisable(GL_BLEND), glPixelZoom(1, -1), glWindowPos2i(0, HEIGHT);
    measure("glDrawPixels", "top row first", draw);
    glPixelZoom(2.5, 2.5), glWindowPos2i(0, 0);
    measure("glDrawPixels", "zoomed", draw);
}
