/* What the screen shows where an overlay lies on another window: GLX_SGIS_blended_overlay and GLX_EXT_visual_info. */
// variants: plain glx wm compositor wm+compositor no-MIT-SHM
#include "layers.h"

#include <GL/afterglow.h>

static Layer open_sky(void) { return filled(open_top_level(NORMAL), SKY); }

static Layer cover(Layer under, XVisualInfo visual) { return open_child(under.window, visual, 20, 20, 60, 60); }

TEST(alpha_weighs_the_overlay_against_what_is_beneath) {
    Layer sky = open_sky(), overlay = filled(cover(sky, BLENDED(1)), HAZE);
    clear_part(overlay, 0, 0, 10, 10, 0x00ff0000), clear_part(overlay, 10, 0, 10, 10, 0xffff0000), present(overlay);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
    EXPECT_SHOWN(sky.window, 25, 25, SKY);
    EXPECT_SHOWN(sky.window, 35, 25, 0xff0000);
    EXPECT_SHOWN(sky.window, 19, 50, SKY), EXPECT_SHOWN(sky.window, 79, 79, HAZY_SKY), EXPECT_SHOWN(sky.window, 80, 79, SKY);
}

TEST(each_layer_reads_back_its_own_pixels) {
    Layer sky = open_sky();
    filled(cover(sky, BLENDED(1)), HAZE);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
    glReadBuffer(GL_FRONT), glXWaitX();
    EXPECT_PIXEL(30, 30, 255, 255, 255, 0x33);
    use(sky), glReadBuffer(GL_FRONT), glXWaitX();
    EXPECT_PIXEL(50, 50, 0, 0x80, 0xff, ANY);
}

TEST(every_kind_of_blended_visual_blends) {
    Layer sky = open_sky();
    XVisualInfo visuals[] = {
        VISUAL(BLENDED_AT(1)),
        VISUAL(BLENDED_AT(2)),
        VISUAL(BLENDED_AT(1), GLX_X_VISUAL_TYPE, GLX_DIRECT_COLOR),
        VISUAL(BLENDED_AT(2), GLX_X_VISUAL_TYPE, GLX_DIRECT_COLOR, GLX_DOUBLEBUFFER),
        VISUAL(BLENDED_AT(1), GLX_SAMPLES, 4, GLX_DOUBLEBUFFER),
    };
    for (int i = 0; i < COUNT(visuals); i++) {
        describe("visual %d", i);
        filled(open_child(sky.window, visuals[i], 20 * i, 0, 20, 20), HAZE);
        EXPECT_SHOWN(sky.window, 20 * i + 5, 5, HAZY_SKY);
    }
}

TEST(extended_ranges_are_clamped_before_the_blend) {
    Layer under = open_top_level(VISUAL(GLX_RGBA, GLX_EXTENDED_RANGE_SGIS, True, GLX_MAX_RED_SGIS, 4));
    use(under), glClearColor(3, -1, 1, 1), glClear(GL_COLOR_BUFFER_BIT), present(under);
    Layer overlay = cover(under, VISUAL(BLENDED_AT(1), GLX_EXTENDED_RANGE_SGIS, True, GLX_MAX_RED_SGIS, 4));
    use(overlay), glClearColor(-1, 4, 1, 0.25), glClear(GL_COLOR_BUFFER_BIT), present(overlay);
    EXPECT_SHOWN(under.window, 50, 50, 0xbf40ff);
    glClearColor(0, 0.5, 0, 3), glClear(GL_COLOR_BUFFER_BIT), present(overlay);
    EXPECT_SHOWN(under.window, 50, 50, 0x008000);
}

TEST(levels_blend_from_the_bottom_up) {
    Layer under = filled(open_top_level(NORMAL), 0x0000ff);
    Layer first = filled(cover(under, BLENDED(1)), 0x80ff0000), second = filled(cover(under, BLENDED(2)), 0x8000ff00);
    EXPECT_SHOWN(under.window, 50, 50, 0x40803f);
    XRaiseWindow(test_display(), first.window), XMoveWindow(test_display(), second.window, 30, 30);
    EXPECT_SHOWN(under.window, 25, 25, 0x80007f);
    EXPECT_SHOWN(under.window, 50, 50, 0x40803f);
}

TEST(an_overlay_may_be_the_child_of_another) {
    Layer under = filled(open_top_level(NORMAL), 0x0000ff), first = filled(cover(under, BLENDED(1)), 0x80ff0000);
    filled(open_child(first.window, BLENDED(2), 20, 20, 80, 80), 0x8000ff00);
    EXPECT_SHOWN(under.window, 50, 50, 0x40803f);
    EXPECT_SHOWN(under.window, 85, 50, 0x0000ff);
}

TEST(within_a_level_the_upper_window_replaces_the_lower) {
    Layer sky = open_sky();
    filled(cover(sky, BLENDED(1)), 0xffff0000), filled(open_child(sky.window, BLENDED(1), 40, 40, 20, 20), HAZE);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
    EXPECT_SHOWN(sky.window, 30, 30, 0xff0000);
}

TEST(over_colour_indices_any_alpha_shows_the_overlay) {
    Layer under = open_top_level(INDEXED(0));
    store(under.colormap, 7, SKY), filled(under, 7);
    Layer overlay = filled(cover(under, BLENDED(1)), 0x01ff8000);
    clear_part(overlay, 0, 0, 10, 10, 0x00ff8000), present(overlay);
    EXPECT_SHOWN(under.window, 50, 50, 0xff8000);
    EXPECT_SHOWN(under.window, 25, 25, SKY);
}

TEST(the_same_holds_over_the_drawn_part_of_an_index_overlay) {
    Layer sky = open_sky(), marks = filled(cover(sky, INDEXED(1)), 0);
    store(marks.colormap, 1, 0xff0000), clear_part(marks, 0, 0, 10, 10, 1), present(marks);
    filled(cover(sky, BLENDED(2)), HAZE);
    EXPECT_SHOWN(sky.window, 25, 25, 0xffffff);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
}

TEST(a_transparent_index_shows_what_is_beneath) {
    Layer sky = open_sky(), overlay = filled(cover(sky, INDEXED(1)), 0);
    store(overlay.colormap, 0, 0xffffff), store(overlay.colormap, 200, 0x102030);
    clear_part(overlay, 0, 0, 10, 10, 200), clear_part(overlay, 10, 0, 10, 10, 9), present(overlay);
    EXPECT_SHOWN(sky.window, 25, 25, 0x102030);
    EXPECT_SHOWN(sky.window, 35, 25, 0x000000);
    EXPECT_SHOWN(sky.window, 50, 50, SKY);
}

TEST(a_transparent_colour_shows_what_is_beneath) {
    XVisualInfo visual = VISUAL(GLX_RGBA, GLX_LEVEL, 1, GLX_TRANSPARENT_TYPE, GLX_TRANSPARENT_RGB);
    int clear = 0;
    for (int name = GLX_TRANSPARENT_RED_VALUE, value; name <= GLX_TRANSPARENT_BLUE_VALUE; name++)
        glXGetConfig(test_display(), &visual, name, &value), clear = clear << 8 | value;
    Layer sky = open_sky(), overlay = filled(cover(sky, visual), clear);
    clear_part(overlay, 0, 0, 10, 10, clear ^ 1), present(overlay);
    EXPECT_SHOWN(sky.window, 25, 25, clear ^ 1);
    EXPECT_SHOWN(sky.window, 50, 50, SKY);
    x_fill(overlay.window, 20, 20, 20, 20, 0xff0000), x_fill(overlay.window, 30, 30, 10, 10, clear);
    EXPECT_SHOWN(sky.window, 45, 45, 0xff0000);
    EXPECT_SHOWN(sky.window, 55, 55, SKY);
}

TEST(what_xlib_draws_is_opaque_until_the_next_frame) {
    Layer sky = open_sky(), overlay = filled(cover(sky, BLENDED(1)), 0);
    for (int round = 0; round < 3; round++) {
        /* The same colour as the pixels that it replaces, and a line that leaves most of its bounds alone. */
        x_fill(overlay.window, 0, 0, 10, 10, 0x000000);
        XDrawLine(test_display(), overlay.window, DefaultGC(test_display(), 0), 20, 20, 50, 50);
        EXPECT_SHOWN(sky.window, 25, 25, 0x000000), EXPECT_SHOWN(sky.window, 50, 50, 0x000000);
        EXPECT_SHOWN(sky.window, 60, 50, SKY);
        filled(overlay, 0);
        EXPECT_SHOWN(sky.window, 25, 25, SKY);
    }
}

TEST(opengl_draws_over_xlib_after_a_wait) {
    Layer sky = open_sky(), overlay = filled(cover(sky, VISUAL(BLENDED_AT(1))), HAZE);
    x_fill(overlay.window, 0, 0, 20, 20, 0xff0000), glXWaitX();
    EXPECT_PIXEL(5, 55, 255, 0, 0, 255);
    clear_part(overlay, 0, 0, 10, 10, 0), present(overlay);
    EXPECT_SHOWN(sky.window, 25, 25, SKY);
    EXPECT_SHOWN(sky.window, 35, 35, 0xff0000);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
}

TEST(xlib_may_draw_in_the_opengl_window_beneath) {
    Layer sky = open_sky(), overlay = filled(cover(sky, BLENDED(1)), HAZE);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
    x_fill(sky.window, 0, 0, 40, 40, 0x000000);
    EXPECT_SHOWN(sky.window, 30, 30, 0x333333);
    EXPECT_SHOWN(sky.window, 50, 50, HAZY_SKY);
    filled(overlay, 0);
    EXPECT_SHOWN(sky.window, 30, 30, 0x000000), EXPECT_SHOWN(sky.window, 50, 50, SKY);
    filled(sky, 0xff0000);
    EXPECT_SHOWN(sky.window, 30, 30, 0xff0000);
}

TEST(a_border_and_a_background_are_opaque) {
    Layer sky = open_sky(), overlay = cover(sky, BLENDED(1));
    XSetWindowBorder(test_display(), overlay.window, 0xffff00), XSetWindowBorderWidth(test_display(), overlay.window, 4);
    XSetWindowBackground(test_display(), overlay.window, 0x00ff00), XClearWindow(test_display(), overlay.window);
    EXPECT_SHOWN(sky.window, 50, 50, 0x00ff00);
    filled(overlay, HAZE);
    EXPECT_SHOWN(sky.window, 24, 24, HAZY_SKY), EXPECT_SHOWN(sky.window, 83, 83, HAZY_SKY);
    EXPECT_SHOWN(sky.window, 23, 50, 0xffff00), EXPECT_SHOWN(sky.window, 87, 87, 0xffff00);
}
