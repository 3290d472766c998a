#include "screen.h"

#include <X11/Xutil.h>
#include <math.h>
#include <stdio.h>

/* Reads the root window, which is what a person would see, with whatever lies above the window. */
static XImage *shown_image(Display *display, Window window, int x, int y, int width, int height) {
    XWindowAttributes attributes;
    Window child;
    XGetWindowAttributes(display, window, &attributes);
    XTranslateCoordinates(display, window, attributes.root, x, y, &x, &y, &child);
    return XGetImage(display, attributes.root, x, y, width, height, AllPlanes, ZPixmap);
}

static unsigned rgb_at(XImage *image, int x, int y) {
    unsigned long pixel = XGetPixel(image, x, y), masks[] = {image->red_mask, image->green_mask, image->blue_mask};
    unsigned rgb = 0;
    for (int c = 0; c < 3; c++) rgb = rgb << 8 | lround(255.0 * (pixel & masks[c]) / masks[c]);
    return rgb;
}

unsigned screen_pixel(Display *display, Window window, int x, int y) {
    XImage *image = shown_image(display, window, x, y, 1, 1);
    unsigned rgb = rgb_at(image, 0, 0);
    XDestroyImage(image);
    return rgb;
}

bool save_screen(Display *display, Window window, const char *path) {
    XWindowAttributes size;
    XGetWindowAttributes(display, window, &size);
    FILE *file = fopen(path, "wb");
    if (!file) return false;
    XImage *image = shown_image(display, window, 0, 0, size.width, size.height);
    fprintf(file, "P6\n%d %d\n255\n", size.width, size.height);
    for (int i = 0; i < size.width * size.height; i++) {
        unsigned rgb = rgb_at(image, i % size.width, i / size.width);
        for (int shift = 16; shift >= 0; shift -= 8) putc(rgb >> shift, file);
    }
    XDestroyImage(image);
    return fclose(file) == 0;
}
