/* Succeeds if the screen shows what picture.h draws. */
#include "screen.h"

int main(void) {
    Display *display = XOpenDisplay(NULL);
    const unsigned quarters[2][2] = {{0xff0000, 0x00ff00}, {0xff0000, 0x0000ff}};
    int wrong = 0;
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 2; column++)
            wrong += screen_pixel(display, DefaultRootWindow(display), 63 + column, 47 + row) != quarters[row][column];
    return wrong;
}
