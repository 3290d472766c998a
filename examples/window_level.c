/* Shows a 16-bit CT scan under several windows. The texture is loaded once: a window is only a scale and a bias.
 *
 *     cc window_level.c -o window_level $(pkg-config --cflags --libs afterglow) -lm
 */
#include "window.h"

/* A sample is its density in Hounsfield units, plus this. */
enum { OFFSET = 1024, AIR = -1000 };

/* A made-up head. Later ellipses cover earlier ones. */
static const struct {
    double x, y, width, height, density;
} tissues[] = {
    {0, 0, .76, .92, -60},  {0, 0, .71, .87, 1100},    {0, 0, .68, .84, 500},      {0, 0, .66, .82, 1300},
    {0, 0, .63, .79, 40},   {0, 0, .48, .64, 28},      {-.13, .08, .08, .28, 6},   {.13, .08, .08, .28, 6},
    {.3, -.36, .12, .1, 68}, {0, .8, .14, .035, AIR},
};

static void load_scan(void) {
    static GLushort scan[SIDE][SIDE];
    for (int row = 0; row < SIDE; row++)
        for (int column = 0; column < SIDE; column++) {
            double x = (2 * column + 1.0) / SIDE - 1, y = (2 * row + 1.0) / SIDE - 1, density = AIR;
            for (size_t i = 0; i < sizeof tissues / sizeof *tissues; i++)
                if (hypot((x - tissues[i].x) / tissues[i].width, (y - tissues[i].y) / tissues[i].height) < 1)
                    density = tissues[i].density;
            scan[row][column] = density + OFFSET;
        }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE16, SIDE, SIDE, 0, GL_LUMINANCE, GL_UNSIGNED_SHORT, scan);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

/* Black, red, yellow, white. */
static void load_hot_table(void) {
    GLfloat table[256][3];
    for (int i = 0; i < 256; i++)
        for (int c = 0; c < 3; c++) table[i][c] = 3 * i / 255.0 - c;
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGB, 256, GL_RGB, GL_FLOAT, table);
}

/* Spreads the densities within `width` about `level` from black to white. */
static void draw_scan(int panel, float level, float width) {
    GLfloat scale = 65535 / width, bias = 0.5 - (level + OFFSET) / width;
    glTexParameterfv(GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_SCALE_SGIX, (GLfloat[]){scale, scale, scale, 1});
    glTexParameterfv(GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_BIAS_SGIX, (GLfloat[]){bias, bias, bias, 0});
    use_panel(panel);
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++)
        glTexCoord2i(corner % 2, corner / 2), glVertex2i(corner % 2 * 2 - 1, corner / 2 * 2 - 1);
    glEnd();
}

static void draw(void) {
    glEnable(GL_TEXTURE_2D);
    draw_scan(0, 500, 2000);
    draw_scan(1, 40, 80);
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
    draw_scan(2, 40, 80);
}

int main(void) {
    open_window(3, 0, 1);
    load_scan(), load_hot_table();
    show(draw);
}
