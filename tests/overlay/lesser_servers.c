/* What still works without Composite, and at other depths. The colours are exact in 16 bits. */
// variants: no-Composite no-Composite+no-MIT-SHM depth16 depth30
#include "layers.h"

enum { BLUE = 0x0000ff, HALF_RED = 0x84ff0000, BLEND = 0x84007b };

TEST(an_overlay_blends_with_an_opengl_window) {
    Layer under = filled(open_top_level(NORMAL), BLUE);
    Layer overlay = filled(open_child(under.window, BLENDED(1), 20, 20, 40, 40), HALF_RED);
    EXPECT_SHOWN(under.window, 30, 30, BLEND);
    XMoveWindow(test_display(), overlay.window, 50, 50);
    EXPECT_SHOWN(under.window, 80, 80, BLEND), EXPECT_SHOWN(under.window, 30, 30, BLUE);
    filled(under, 0x000000);
    EXPECT_SHOWN(under.window, 80, 80, 0x840000);
}

TEST(other_windows_show_where_an_overlay_is_clear) {
    Layer under = open_top_level(NORMAL);
    XColor blue = x_color(0, BLUE);
    XAllocColor(test_display(), under.colormap, &blue);
    XSetWindowBackground(test_display(), under.window, blue.pixel), XClearWindow(test_display(), under.window);
    Layer overlay = filled(open_child(under.window, BLENDED(1), 20, 20, 40, 40), 0);
    for (int x = 0; x < 30; x += 10) {
        clear_part(overlay, 0, 0, 40, 40, 0), clear_part(overlay, x, 0, 10, 10, 0xffff0000), present(overlay);
        EXPECT_SHOWN(under.window, 25 + x, 25, 0xff0000);
        EXPECT_SHOWN(under.window, 15 + x, 25, BLUE), EXPECT_SHOWN(under.window, 50, 50, BLUE);
    }
}

TEST(indices_take_their_colours) {
    Layer layer = open_top_level(INDEXED(0));
    Colormap colormap = XCreateColormap(test_display(), ROOT, INDEXED(0).visual, AllocNone);
    unsigned long cells[2];
    XColor green = x_color(0, 0x00ff00);
    REQUIRE(XAllocColorCells(test_display(), colormap, False, NULL, 0, cells, 2) && XAllocColor(test_display(), colormap, &green));
    XSetWindowColormap(test_display(), layer.window, colormap);
    store(colormap, cells[1], 0xff0000), filled(layer, cells[1]), clear_part(layer, 0, 0, 9, 9, green.pixel), present(layer);
    EXPECT_SHOWN(layer.window, 50, 50, 0xff0000), EXPECT_SHOWN(layer.window, 5, 5, 0x00ff00);
    store(colormap, cells[1], BLUE);
    EXPECT_SHOWN(layer.window, 50, 50, BLUE);
}
