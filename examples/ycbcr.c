/* Reads a frame back as video-range YCbCr (BT.601), with the colour matrix and the clamps.
 *
 *     cc ycbcr.c -o ycbcr $(pkg-config --cflags --libs afterglow) -lm
 */
#include "window.h"

static const GLfloat to_ycbcr[4][4] = {
    {0.299, 0.587, 0.114, 0}, {-0.168736, -0.331264, 0.5, 0}, {0.5, -0.418688, -0.081312, 0}, {0, 0, 0, 1}};
/* The codes of Y, Cb and Cr: for zero, per unit, and the least and greatest that are legal. */
static const GLfloat zero[] = {16, 128, 128}, unit[] = {219, 224, 224};
static const GLfloat least[] = {16, 16, 16}, most[] = {235, 240, 240};

static GLubyte video[SIDE][SIDE][3];

static void read_video(void) {
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glMatrixMode(GL_COLOR), glLoadTransposeMatrixf(*to_ycbcr);
    for (int c = 0; c < 3; c++) {
        glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE + c, unit[c] / 255);
        glPixelTransferf(GL_POST_COLOR_MATRIX_RED_BIAS + c, zero[c] / 255);
        glPixelTransferf(GL_RED_MIN_CLAMP_INGR + c, least[c] / 255);
        glPixelTransferf(GL_RED_MAX_CLAMP_INGR + c, most[c] / 255);
    }
    glReadPixels(0, 0, SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, video);
    glLoadIdentity(); /* The matrix is in no attribute group. */
    glPopAttrib();
}

/* Colour bars over a ramp from below black to above white, which only the clamps keep legal. */
static void draw_test_card(void) {
    for (int bar = 0; bar < 8; bar++) {
        glColor3f(!(bar & 2), !(bar & 4), !(bar & 1));
        glRectf(bar / 4.0 - 1, -0.5, bar / 4.0 - 0.75, 1);
    }
    glBegin(GL_QUADS);
    glColor3f(-0.25, -0.25, -0.25), glVertex2f(-1, -0.5), glVertex2f(-1, -1);
    glColor3f(1.25, 1.25, 1.25), glVertex2f(1, -1), glVertex2f(1, -0.5);
    glEnd();
}

static void print_pixel(const char *name, int x, int y) {
    printf("%s: %d %d %d\n", name, video[y][x][0], video[y][x][1], video[y][x][2]);
}

static void draw(void) {
    static const char *names[] = {"white", "yellow", "cyan", "green", "magenta", "red", "blue", "black"};
    static GLubyte plane[SIDE][SIDE];
    use_panel(0);
    draw_test_card();
    read_video();
    for (int bar = 0; bar < 8; bar++) print_pixel(names[bar], bar * SIDE / 8, SIDE / 2);
    print_pixel("below black", 0, 0), print_pixel("above white", SIDE - 1, 0);
    for (int c = 0; c < 3; c++) {
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++) plane[y][x] = video[y][x][c];
        use_panel(1 + c);
        glDrawPixels(SIDE, SIDE, GL_LUMINANCE, GL_UNSIGNED_BYTE, plane);
    }
}

int main(void) {
    open_window(4, -0.25, 1.25);
    show(draw);
}
