// variants: AFTERGLOW_OVERLAYS=0
#include "layers.h"

TEST(nothing_is_added) {
    Display *display = test_display();
    EXPECT(!glXChooseVisual(display, 0, (int[]){BLENDED_AT(1), None}));
    EXPECT(!glXChooseVisual(display, 0, (int[]){GLX_LEVEL, 1, None}));
    EXPECT(!XMatchVisualInfo(display, 0, 24, PseudoColor, &(XVisualInfo){0}));
    EXPECT(!XInternAtom(display, "SERVER_OVERLAY_VISUALS", True));
    EXPECT(!strstr(glXQueryExtensionsString(display, 0), "overlay"));
    EXPECT_SHOWN(filled(open_top_level(NORMAL), SKY).window, 5, 5, SKY);
}
