/* glDrawPixels through imaging stages at 1920x1080, beside the same arithmetic in a plain C loop. */
#include "figures.h"

enum { WIDTH = 1920, HEIGHT = 1080, TAPS = 7 };

static GLubyte source[HEIGHT][WIDTH][4], expected[HEIGHT][WIDTH][4], drawn[HEIGHT][WIDTH][4];
/* Not constant, so that the loops cannot be specialised for them any more than the library can. */
float matrix[4][4] = {{.299, -.169, .5, 0}, {.587, -.331, -.419, 0}, {.114, .5, -.081, 0}, {0, 0, 0, 1}};
float scale[4] = {.86, .88, .88, 1}, bias[4] = {.06, .5, .5, 0}, low[4] = {.1, .2, .2, 0}, high[4] = {.8, .7, .7, 1};
float kernel[TAPS][TAPS][4];

static GLubyte level(float value, float least, float most) {
    return (value < least ? least : value > most ? most : value) * 255 + .5f;
}

static void matrix_loop(void) {
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int c = 0; c < 4; c++) {
                float sum = 0;
                for (int k = 0; k < 4; k++) sum += matrix[k][c] * source[y][x][k];
                expected[y][x][c] = level(sum * (1 / 255.f) * scale[c] + bias[c], low[c], high[c]);
            }
}

static void convolution_loop(void) {
    for (int y = 0; y + TAPS <= HEIGHT; y++)
        for (int x = 0; x + TAPS <= WIDTH; x++) {
            float sum[4] = {0};
            for (int j = 0; j < TAPS; j++)
                for (int i = 0; i < TAPS; i++)
                    for (int c = 0; c < 4; c++) sum[c] += kernel[j][i][c] * source[y + j][x + i][c];
            for (int c = 0; c < 4; c++) expected[y][x][c] = level(sum[c] * (1 / 255.f), 0, 1);
        }
}

static void set_matrix(void) {
    glMatrixMode(GL_COLOR);
    glLoadMatrixf(*matrix);
    for (int c = 0; c < 4; c++) {
        glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE + c, scale[c]);
        glPixelTransferf(GL_POST_COLOR_MATRIX_RED_BIAS + c, bias[c]);
        glPixelTransferf(GL_RED_MIN_CLAMP_INGR + c, low[c]);
        glPixelTransferf(GL_RED_MAX_CLAMP_INGR + c, high[c]);
    }
}

static void set_convolution(void) {
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGBA, TAPS, TAPS, GL_RGBA, GL_FLOAT, kernel);
    glEnable(GL_CONVOLUTION_2D);
}

static void draw(void) {
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, source);
    glFinish();
}

/* `margin` is how much narrower and lower the result is than the source. */
static void measure(const char *name, void (*set)(void), void (*loop)(void), int margin) {
    Surface surface = OPEN_PBUFFER(WIDTH, HEIGHT);
    glWindowPos2i(0, 0);
    set();
    double ours = seconds_for(draw), plain = seconds_for(loop);

    GLXContext reader = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    glXMakeCurrent(surface.display, surface.drawable, reader);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, drawn);
    for (int y = 0; y < HEIGHT - margin; y++)
        for (int x = 0; x < WIDTH - margin; x++)
            for (int c = 0; c < 4; c++)
                if (abs(drawn[y][x][c] - expected[y][x][c]) > 1) printf("%s: wrong at (%d, %d)\n", name, x, y), exit(1);
    print_figure(name, 1000 * ours, "ms");
    print_figure("  speed beside a plain C loop", plain / ours, "times");
}

int main(void) {
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof source; i++) ((GLubyte *)source)[i] = random_int(&seed, 0, 255);
    for (int i = 0; i < TAPS * TAPS * 4; i++) ((float *)kernel)[i] = random_float(&seed, -0.03, 0.07);
    measure("Matrix, scale, bias and clamp", set_matrix, matrix_loop, 0);
    measure("7x7 convolution", set_convolution, convolution_loop, TAPS - 1);
}
