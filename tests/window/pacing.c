/* Swap intervals and the retrace counter. Only lower bounds on time are checked, which no slow machine can break. */
#include "../bench/clock.h"
#include "../glx/errors.h"

TEST(an_interval_spaces_swaps_by_refreshes) {
    Surface surface = OPEN_WINDOW(8, 8, GLX_DOUBLEBUFFER, True);
    unsigned interval;
    EXPECT_INT(glXGetSwapIntervalMESA(), 0);
    EXPECT(glXSwapIntervalSGI(1) == 0 && glXGetSwapIntervalMESA() == 1);
    glXSwapIntervalEXT(surface.display, surface.drawable, 2);
    glXQueryDrawable(surface.display, surface.drawable, GLX_SWAP_INTERVAL_EXT, &interval), EXPECT_INT(interval, 2);
    double start = now();
    for (int frame = 0; frame < 6; frame++) glXSwapBuffers(surface.display, surface.drawable);
    EXPECT(now() - start > 9 / 60.0);
}

TEST(bad_intervals_change_nothing) {
    EXPECT_INT(glXSwapIntervalSGI(1), GLX_BAD_CONTEXT);
    Surface surface = OPEN_WINDOW(8, 8);
    EXPECT(glXSwapIntervalSGI(0) == GLX_BAD_VALUE && glXSwapIntervalMESA(-1) == GLX_BAD_VALUE);
    EXPECT_X_ERROR(glXSwapIntervalEXT(surface.display, surface.drawable, -1), BadValue);
    EXPECT_X_ERROR(glXSwapIntervalEXT(surface.display, 0x1234, 1), BadWindow);
    EXPECT_INT(glXGetSwapIntervalMESA(), 0);
}

TEST(a_wait_ends_at_a_count_with_the_remainder) {
    unsigned before, after;
    EXPECT_INT(glXGetVideoSyncSGI(&before), GLX_BAD_CONTEXT);
    OPEN_WINDOW(8, 8);
    EXPECT(glXGetVideoSyncSGI(&before) == 0 && glXWaitVideoSyncSGI(3, 2, &after) == 0 && after > before && after % 3 == 2);
    EXPECT(glXWaitVideoSyncSGI(0, 0, &after) == GLX_BAD_VALUE && glXWaitVideoSyncSGI(2, -1, &after) == GLX_BAD_VALUE);
}
