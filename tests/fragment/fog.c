// Fog (section 3.10).
#include "../raster/canvas.h"

static double clearness(GLenum mode, double distance) {
    double f = mode == GL_LINEAR ? (12 - distance) / (12 - 3) : exp(-pow(0.15 * distance, mode == GL_EXP ? 1 : 2));
    return fmin(fmax(f, 0), 1);
}

/* White fades to a red of 0.2. */
static void open_foggy(void) {
    OPEN_CANVAS(64);
    glEnable(GL_FOG);
    glFogf(GL_FOG_START, 3);
    glFogf(GL_FOG_END, 12);
    glFogf(GL_FOG_DENSITY, 0.15);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0.2, 0, 0, 0});
}

static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};

TEST(each_pixel_of_a_floor_is_fogged_by_its_own_depth) {
    open_foggy();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.5, 0.5, -0.5, 0, 0.5, 200);
    for (int i = 0; i < COUNT(modes); i++) {
        describe("mode 0x%x", modes[i]);
        glFogi(GL_FOG_MODE, modes[i]);
        glBegin(GL_TRIANGLES);
        glVertex3f(0, -1, 50), glVertex3f(900, -1, -150), glVertex3f(-900, -1, -150);
        glEnd();
        EXPECT_EACH(0, 51 + 204 * clearness(modes[i], 64 / (63.5 - y)), 0.6);
        EXPECT_INT(canvas[60][5][3], 255);
    }
}

TEST(depth_counts_on_both_sides_of_the_eye_and_a_coordinate_keeps_its_sign) {
    open_foggy();
    glMatrixMode(GL_PROJECTION);
    glScalef(1, 1, 1 / 32.0);
    for (int n = 0; n < 6; n++) {
        describe("round %d", n);
        glFogi(GL_FOG_MODE, modes[n % 3]);
        glFogi(GL_FOG_COORD_SRC, n < 3 ? GL_FRAGMENT_DEPTH : GL_FOG_COORD);
        glBegin(GL_QUAD_STRIP);
        for (int x = 0; x <= 64; x += 64)
            glFogCoordf(x / 4 - 2), glVertex3f(x, 0, x / 2 - 16), glVertex3f(x, 64, x / 2 - 16);
        glEnd();
        EXPECT_EACH(0, 51 + 204 * clearness(modes[n % 3], n < 3 ? fabs((x + 0.5) / 2 - 16) : (x + 0.5) / 4 - 2), 0.6);
    }
}

TEST(everything_is_fogged_after_the_colour_sum) {
    open_foggy();
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(7.5);
    glEnable(GL_COLOR_SUM);
    glColor3f(0.75, 0, 0);
    glSecondaryColor3f(0.75, 0.4, 0);
    DRAW(GL_POINTS, 0.5, 0.5);
    DRAW(GL_LINES, 1.5, 0.5, 2.5, 0.5);
    glRasterPos2i(2, 0);
    glFogCoordf(0);
    glBitmap(1, 1, 0, 0, 1, 0, (GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, (GLfloat[]){0.75});
    EXPECT_RECT(0, 0, 4, 1, 153, 51, 0, 255);
}
