/* Reads back what the X server shows. */
#ifndef SCREEN_H
#define SCREEN_H

#include <X11/Xlib.h>
#include <stdbool.h>

/* As 0xRRGGBB. */
unsigned screen_pixel(Display *display, Window window, int x, int y);

/* As a PPM file. */
bool save_screen(Display *display, Window window, const char *path);

#endif
