/* Listing, choosing and describing configs and visuals: GLX 1.4, sections 3.3.3 and 3.4.1. */
// variants: plain glx two-screens depth16 depth30
#include "harness.h"

#include <GL/afterglow.h>

#define LIST(...) ((int[]){__VA_ARGS__ __VA_OPT__(, ) None})

static int count;

static GLXFBConfig *choose(const int *list) { return glXChooseFBConfig(test_display(), 0, list, &count); }

static int attribute(GLXFBConfig config, int name) {
    int value = -99;
    EXPECT_INT(glXGetFBConfigAttrib(test_display(), config, name, &value), Success);
    return value;
}

static double exact(GLXFBConfig config, int name) {
    double value = NAN;
    EXPECT_INT(glXGetFBConfigFltAttribSGIX(test_display(), config, name, &value), Success);
    return value;
}

static int of_visual(XVisualInfo *visual, int name) {
    int value = -99;
    REQUIRE(visual && glXGetConfig(test_display(), visual, name, &value) == Success);
    return value;
}

TEST(the_version_and_strings) {
    Display *display = test_display();
    int major, minor;
    EXPECT(glXQueryExtension(display, NULL, NULL) && glXQueryVersion(display, &major, &minor) && major == 1 && minor == 4);
    EXPECT_STRING(glXGetClientString(display, GLX_VERSION), "1.4");
    EXPECT_STRING(glXQueryServerString(display, 0, GLX_EXTENSIONS), glXQueryExtensionsString(display, 0));
    EXPECT(!glXQueryServerString(display, 9, GLX_VERSION) && !glXGetClientString(display, 99));
    unsigned version[2];
    EXPECT(glXQueryRendererIntegerMESA(display, 0, 0, GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, version));
    EXPECT(version[0] == 1 && version[1] == 5);
    EXPECT(!glXQueryRendererIntegerMESA(display, 0, 1, GLX_RENDERER_VERSION_MESA, version));
    EXPECT(glXGetProcAddressARB((const GLubyte *)"glXUseXFont") == (void (*)(void))glXUseXFont);
}

TEST(each_config_leads_to_its_visual_and_back) {
    Display *display = test_display();
    for (int screen = 0; screen < ScreenCount(display); screen++) {
        int total;
        GLXFBConfig *configs = glXGetFBConfigs(display, screen, &total);
        for (int i = 0; i < total; i++) {
            describe("screen %d, config %d", screen, i);
            XVisualInfo *visual = glXGetVisualFromFBConfig(display, configs[i]);
            EXPECT(visual->screen == screen && (int)visual->visualid == attribute(configs[i], GLX_VISUAL_ID));
            EXPECT(glXGetFBConfigFromVisualSGIX(display, visual) == configs[i]);
            GLXFBConfig *found = glXChooseFBConfig(display, screen, LIST(GLX_FBCONFIG_ID, of_visual(visual, GLX_FBCONFIG_ID), GLX_LEVEL, 7), &count);
            EXPECT(count == 1 && found[0] == configs[i]);
            EXPECT(i == 0 || attribute(configs[i], GLX_EXTENDED_RANGE_SGIS) >= attribute(configs[i - 1], GLX_EXTENDED_RANGE_SGIS));
            XFree(visual), XFree(found);
        }
        XFree(configs);
    }
}

TEST(the_default_visual_has_every_usual_buffer) {
    XVisualInfo wanted = {.visualid = DefaultVisual(test_display(), 0)->visualid};
    XVisualInfo *visual = XGetVisualInfo(test_display(), VisualIDMask, &wanted, &count);
    int names[] = {GLX_USE_GL, GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, GLX_STENCIL_SIZE, GLX_ACCUM_RED_SIZE};
    for (int i = 0; i < COUNT(names); i++) EXPECT(of_visual(visual, names[i]) > 0);
    XFree(visual);
}

TEST(the_best_config_has_no_more_than_was_asked_for) {
    GLXFBConfig best = *choose(NULL);
    int names[] = {GLX_DOUBLEBUFFER, GLX_AUX_BUFFERS, GLX_SAMPLES, GLX_STENCIL_SIZE, GLX_STEREO, GLX_LEVEL};
    for (int i = 0; i < COUNT(names); i++) EXPECT_INT(attribute(best, names[i]), 0);
    EXPECT_INT(attribute(best, GLX_DEPTH_SIZE), 24);
    EXPECT_INT(attribute(best, GLX_BUFFER_SIZE), DefaultDepth(test_display(), 0) > 24 ? 32 : 24);
    EXPECT_INT(attribute(*glXChooseFBConfigSGIX(test_display(), 0, LIST(), &count), GLX_DEPTH_SIZE), 0);
    EXPECT_INT(of_visual(glXChooseVisual(test_display(), 0, LIST(GLX_RGBA)), GLX_DEPTH_SIZE), 0);
    EXPECT_INT(glXChooseVisual(test_display(), 0, LIST(GLX_RGBA))->class, TrueColor);
    EXPECT_INT(glXChooseVisual(test_display(), 0, LIST(GLX_RGBA, GLX_X_VISUAL_TYPE, GLX_DIRECT_COLOR))->class, DirectColor);
    EXPECT_INT(attribute(*choose(LIST(GLX_SAMPLES, 2)), GLX_SAMPLE_BUFFERS), 1);
    EXPECT_INT(attribute(*choose(LIST(GLX_DOUBLEBUFFER, True)), GLX_SWAP_METHOD_OML), GLX_SWAP_COPY_OML);
    EXPECT_INT(attribute(best, GLX_VISUAL_CAVEAT_EXT), GLX_NONE);
}

TEST(bad_lists_and_arguments_give_nothing) {
    Display *display = test_display();
    int value = 7;
    EXPECT(!choose(LIST(0x7777, 1)) && count == 0);
    EXPECT(!choose(LIST(GLX_DEPTH_SIZE, 99)) && !choose(LIST(GLX_LEVEL, GLX_DONT_CARE)) && !choose(LIST(GLX_X_VISUAL_TYPE, 5)));
    EXPECT(!glXChooseFBConfig(display, 9, NULL, &count) && !glXChooseFBConfig(NULL, 0, NULL, &count));
    EXPECT(!glXChooseVisual(display, -1, LIST(GLX_RGBA)) && !glXChooseVisual(display, 0, LIST(GLX_RGBA, 0x7777)));
    EXPECT(!glXGetVisualFromFBConfig(display, (GLXFBConfig)&value));
    EXPECT_INT(glXGetFBConfigAttrib(display, *choose(NULL), 0x7777, &value), GLX_BAD_ATTRIBUTE);
    EXPECT_INT(glXGetConfig(display, &(XVisualInfo){.screen = 9}, GLX_RGBA, &value), GLX_BAD_SCREEN);
    EXPECT_INT(glXGetConfig(display, &(XVisualInfo){0}, GLX_RGBA, &value), GLX_BAD_VISUAL);
    EXPECT_INT(value, 7);
    EXPECT_INT(of_visual(&(XVisualInfo){0}, GLX_USE_GL), False);
}

TEST(an_extended_range_comes_only_by_asking) {
    GLXFBConfig *configs = choose(LIST(GLX_MAX_RED_SGIS, 4, GLX_EXTENDED_RANGE_SGIS, GLX_DONT_CARE));
    REQUIRE(configs);
    while (count--) EXPECT(!attribute(configs[count], GLX_EXTENDED_RANGE_SGIS) && exact(configs[count], GLX_MAX_RED_SGIS) == 1);
    EXPECT(!choose(LIST(GLX_EXTENDED_RANGE_SGIS, True, GLX_MAX_BLUE_SGIS, 65505)));
}

TEST(the_tightest_range_that_covers_the_request_is_first) {
    struct { int name, wanted; double min, max; } rows[] = {
        {GLX_MIN_RED_SGIS, -1, -1, 1},     {GLX_MAX_GREEN_SGIS, 2, -1.5, 4},
        {GLX_MIN_BLUE_SGIS, -2, -16, 16},  {GLX_MAX_ALPHA_SGIS, 17, -65504, 65504},
    };
    for (int i = 0; i < COUNT(rows) * 8; i++) {
        describe("row %d, variant %d", i / 8, i % 8);
        int *list = LIST(GLX_EXTENDED_RANGE_SGIS, True, rows[i / 8].name, rows[i / 8].wanted, GLX_DOUBLEBUFFER, i & 1,
                         GLX_ACCUM_RED_SIZE, i >> 1 & 1, GLX_SAMPLES, i & 4, GLX_DRAWABLE_TYPE, 7);
        GLXFBConfig *core = choose(list), *sgix = glXChooseFBConfigSGIX(test_display(), 0, list, &count);
        REQUIRE(core && sgix);
        EXPECT(exact(*core, GLX_MIN_ALPHA_SGIS) == rows[i / 8].min && exact(*sgix, GLX_MAX_RED_SGIS) == rows[i / 8].max);
        EXPECT_INT(attribute(*core, GLX_MIN_RED_SGIS), (int)rows[i / 8].min);
        XFree(core), XFree(sgix);
    }
}

TEST(a_list_of_doubles_is_exact_and_overrides_the_integers) {
    int *integers = LIST(GLX_EXTENDED_RANGE_SGIS, True, GLX_MIN_RED_SGIS, -100);
    GLXFBConfig *configs = glXChooseFBConfigWithFltSGIX(test_display(), 0, integers, (double[]){GLX_MIN_RED_SGIS, -1.25, 0}, &count);
    REQUIRE(configs);
    EXPECT(exact(*configs, GLX_MIN_RED_SGIS) == -1.5 && exact(*configs, GLX_RED_SIZE) == 16);
    EXPECT(exact(*glXChooseFBConfigWithFltSGIX(test_display(), 0, integers, NULL, &count), GLX_MIN_RED_SGIS) == -65504);
    EXPECT(!glXChooseFBConfigWithFltSGIX(test_display(), 0, integers, (double[]){GLX_RED_SIZE, 8, 0}, &count));
    EXPECT(!glXChooseFBConfigWithFltSGIX(test_display(), 0, integers, (double[]){GLX_MAX_RED_SGIS, NAN, 0}, &count));
}
