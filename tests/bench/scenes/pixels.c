/* Scenes of pixel rectangles, bitmaps and whole-buffer operations. */
#include "scenes.h"

static GLubyte *pixels;
static float *floats;

static void image_setup(void) { window_coordinates(), pixels = pattern(window_width, window_height); }
static void draw_pixels_draw(int frame) {
    glPixelZoom(1, 1), glPixelTransferf(GL_RED_SCALE, 1), glRasterPos2i(0, 0);
    glDrawPixels(window_width, window_height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glPixelZoom(2, 2), glPixelTransferf(GL_RED_SCALE, .5f), glRasterPos2i(frame % 100, 50);
    glDrawPixels(window_width / 4, window_height / 4, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

static void read_setup(void) {
    pixels = malloc(window_width * window_height * 3), floats = malloc(window_width * window_height * 4);
    lit_torus();
}
static void read_draw(int frame) {
    grid(2, 1, frame, call_list);
    glReadPixels(0, 0, window_width, window_height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    glReadPixels(0, 0, window_width, window_height, GL_DEPTH_COMPONENT, GL_FLOAT, floats);
    if (frame) return;
    /* Show both results, so that the image comparison checks them. */
    glPushAttrib(GL_ALL_ATTRIB_BITS), glDisable(GL_DEPTH_TEST), glClear(GL_COLOR_BUFFER_BIT);
    glDrawPixels(window_width, window_height / 2, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    glBitmap(0, 0, 0, 0, 0, window_height / 2, NULL);
    glDrawPixels(window_width, window_height / 2, GL_LUMINANCE, GL_FLOAT, floats);
    glPopAttrib();
}

static void video_setup(void) { image_setup(), texture(2048, GL_LINEAR); }
static void video_draw(int frame) {
    pixels[frame % window_width * 4]++;
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, window_width, window_height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glBegin(GL_QUADS), quad(0, 0, 2100, 2100), glEnd();
}

static void text_setup(void) {
    window_coordinates(), glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glListBase(list = glGenLists(128));
    for (int glyph = 0; glyph < 128; glyph++) {
        GLubyte rows[13];
        for (int y = 0; y < 13; y++) rows[y] = (int)uniform(0, 256) & (int)uniform(0, 256);
        glNewList(list + glyph, GL_COMPILE), glBitmap(8, 13, 0, 0, 9, 0, rows), glEndList();
    }
}
static void text_draw(int frame) {
    for (int row = 0; row < 48; row++) {
        GLubyte line[140];
        for (int i = 0; i < 140; i++) line[i] = (i * 7 + row * 3 + frame) % 128;
        glColor3f(1, row / 48.f, .5f), glRasterPos2i(4, row * 15);
        glCallLists(140, GL_UNSIGNED_BYTE, line);
    }
}

static void accum_draw(int frame) {
    for (int pass = 0; pass < 4; pass++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        /* Mesa accumulates as if the window were sRGB, so the frame that is compared adds up equal pictures. */
        grid(4, 2, frame ? frame + pass * 3 : 0, call_list);
        glAccum(pass ? GL_ACCUM : GL_LOAD, .25f);
    }
    glAccum(GL_RETURN, 1);
}

const Scene pixel_scenes[] = {
    {"draw_pixels", image_setup, draw_pixels_draw, {None}},
    {"read_pixels", read_setup, read_draw, {None}},
    {"video", video_setup, video_draw, {None}},
    {"bitmap_text", text_setup, text_draw, {None}},
    {"accum", lit_torus, accum_draw, {GLX_ACCUM_RED_SIZE, 16}},
    {0},
};
