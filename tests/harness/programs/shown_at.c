/* shown_at X Y: prints what the screen shows there, as "RED GREEN BLUE". */
#include "../screen.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    Display *display = XOpenDisplay(NULL);
    if (argc != 3 || !display) return 2;
    unsigned rgb = screen_pixel(display, DefaultRootWindow(display), atoi(argv[1]), atoi(argv[2]));
    printf("%u %u %u\n", rgb >> 16, rgb >> 8 & 255, rgb & 255);
    return 0;
}
