/* Finds the edges in a noisy picture with a Sobel filter, and lets a histogram choose the threshold.
 *
 *     cc edges.c -o edges $(pkg-config --cflags --libs afterglow) -lm
 */
#include "window.h"

enum { BINS = 256, SQUARES = 4096, MOST_EDGES = SIDE * SIDE / 40 };

static GLfloat picture[SIDE][SIDE];

static void make_picture(void) {
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            float shade = 0.1 + 0.1 * x / SIDE;
            if (hypot(x - 96, y - 152) < 64) shade += 0.35;
            if (abs(x - 164) + abs(y - 96) < 72) shade += 0.35;
            picture[y][x] = shade + 0.08 * rand() / RAND_MAX;
        }
}

/* Makes the pixel path give the squared length of the gradient. */
static void enable_gradient(void) {
    /* Red takes the slope along x, and green along y. */
    GLfloat sobel[3][3][3] = {0}, squares[SQUARES];
    for (int y = 0; y < 3; y++)
        for (int x = 0; x < 3; x++) sobel[y][x][0] = sobel[x][y][1] = (x - 1) * (y == 1 ? 0.5 : 0.25);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 3, 3, GL_RGB, GL_FLOAT, sobel);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    glEnable(GL_CONVOLUTION_2D);

    /* A table is indexed by [0, 1], so the slopes from -0.5 to 0.5 are moved there to be squared. */
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 0.5), glPixelTransferf(GL_POST_CONVOLUTION_GREEN_BIAS, 0.5);
    for (int i = 0; i < SQUARES; i++) squares[i] = pow(2.0 * i / (SQUARES - 1) - 1, 2);
    glColorTable(GL_POST_CONVOLUTION_COLOR_TABLE, GL_LUMINANCE, SQUARES, GL_LUMINANCE, GL_FLOAT, squares);
    glEnable(GL_POST_CONVOLUTION_COLOR_TABLE);

    glMatrixMode(GL_COLOR);
    glLoadMatrixf((GLfloat[]){1, 1, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1});
}

static void draw_picture(int panel) {
    use_panel(panel);
    glDrawPixels(SIDE, SIDE, GL_LUMINANCE, GL_FLOAT, picture);
}

static void draw(void) {
    GLuint counts[BINS], edges = 0;
    GLfloat is_edge[BINS] = {0};
    draw_picture(0);

    enable_gradient();
    glHistogram(GL_HISTOGRAM, BINS, GL_LUMINANCE, GL_FALSE), glEnable(GL_HISTOGRAM);
    draw_picture(1);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_LUMINANCE, GL_UNSIGNED_INT, counts), glDisable(GL_HISTOGRAM);

    for (int bin = BINS - 1; edges + counts[bin] <= MOST_EDGES; bin--)
        edges += counts[bin], is_edge[bin] = 1;
    printf("%u of %d pixels are edges\n", edges, SIDE * SIDE);
    glColorTable(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_LUMINANCE, BINS, GL_LUMINANCE, GL_FLOAT, is_edge);
    glEnable(GL_POST_COLOR_MATRIX_COLOR_TABLE);
    draw_picture(2);
    glLoadIdentity();
}

int main(void) {
    open_window(3, 0, 1);
    make_picture();
    show(draw);
}
