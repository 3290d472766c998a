/* How programs find the added visuals, and that other programs do not. */
// variants: plain glx two-screens
#include "layers.h"

#include <dirent.h>

static int attribute(XVisualInfo *visual, int name) {
    int value = -1;
    EXPECT_INT(glXGetConfig(test_display(), visual, name, &value), Success);
    return value;
}

static XVisualInfo *all_visuals(int *count) { return XGetVisualInfo(test_display(), VisualNoMask, &(XVisualInfo){0}, count); }

TEST(xlib_lists_them_before_any_glx_call) {
    int count, seen[3][2][2] = {0};
    XVisualInfo *visuals = all_visuals(&count);
    for (XVisualInfo *visual = visuals; visual < visuals + count; visual++) {
        if (attribute(visual, GLX_TRANSPARENT_TYPE) != GLX_BLENDED_RGBA_SGIS) continue;
        EXPECT(attribute(visual, GLX_RGBA) && attribute(visual, GLX_ALPHA_SIZE) == 8 && !attribute(visual, GLX_SAMPLES));
        seen[attribute(visual, GLX_LEVEL)][attribute(visual, GLX_DOUBLEBUFFER)][visual->class == DirectColor]++;
    }
    for (int i = 0; i < 12; i++) EXPECT_INT(seen[i / 4][i / 2 % 2][i % 2] > 0, i >= 4);
    XFree(visuals);
    EXPECT(strstr(glXQueryExtensionsString(test_display(), 0), "GLX_SGIS_blended_overlay "));
}

TEST(a_rarer_kind_is_listed_once_it_has_been_chosen) {
    XVisualInfo chosen = VISUAL(BLENDED_AT(1), GLX_SAMPLES, 4);
    XVisualInfo *found = XGetVisualInfo(test_display(), VisualIDMask, &chosen, &(int){0});
    EXPECT(found && found->visual == chosen.visual);
    XFree(found);
}

TEST(a_config_has_a_visual_for_glx_windows) {
    Display *display = test_display();
    int count, list[] = {GLX_LEVEL, 2, GLX_TRANSPARENT_TYPE, GLX_BLENDED_RGBA_SGIS, GLX_DOUBLEBUFFER, True, None};
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, list, &count);
    REQUIRE(configs);
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, configs[0]);
    Layer sky = filled(open_top_level(NORMAL), SKY), overlay = open_child(sky.window, *visual, 0, 0, 20, 20);
    overlay.window = glXCreateWindow(display, configs[0], overlay.window, NULL);
    overlay.context = glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    filled(overlay, HAZE);
    EXPECT_SHOWN(sky.window, 5, 5, HAZY_SKY);
    XFree(visual), XFree(configs);
}

TEST(only_asking_for_blending_gives_it) {
    XVisualInfo overlay = VISUAL(GLX_RGBA, GLX_LEVEL, 1), indexed = INDEXED(1);
    EXPECT_INT(attribute(&overlay, GLX_TRANSPARENT_TYPE), GLX_TRANSPARENT_RGB);
    EXPECT_INT(attribute(&indexed, GLX_TRANSPARENT_TYPE), GLX_TRANSPARENT_INDEX);
    EXPECT(indexed.class == PseudoColor && indexed.colormap_size == 1 << attribute(&indexed, GLX_BUFFER_SIZE));
    EXPECT(!glXChooseVisual(test_display(), 0, (int[]){BLENDED_AT(0), None}));
    EXPECT(!glXChooseVisual(test_display(), 0, (int[]){BLENDED_AT(3), None}));

    int count, level, types;
    GLXFBConfig *configs = glXGetFBConfigs(test_display(), 0, &count);
    while (count--) {
        glXGetFBConfigAttrib(test_display(), configs[count], GLX_LEVEL, &level);
        glXGetFBConfigAttrib(test_display(), configs[count], GLX_RENDER_TYPE, &types);
        EXPECT(level == 0 && types == GLX_RGBA_BIT);
    }
    XFree(configs);
    XVisualInfo first;
    EXPECT(XMatchVisualInfo(test_display(), 0, 24, TrueColor, &first) && attribute(&first, GLX_LEVEL) == 0);
}

static bool lists_pseudo_colour(void) { return XMatchVisualInfo(test_display(), 0, 24, PseudoColor, &(XVisualInfo){0}); }

static void list_configs(void) { XFree(glXGetFBConfigs(test_display(), 0, &(int){0})); }

TEST(pseudo_colour_visuals_agree_with_the_configs_that_a_program_has_seen) {
    EXPECT(lists_pseudo_colour());
    list_configs(), EXPECT(!lists_pseudo_colour());
    XFree(glXChooseFBConfig(test_display(), 0, (int[]){GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT, None}, &(int){0}));
    EXPECT(lists_pseudo_colour());
    list_configs(), EXPECT(lists_pseudo_colour());
}

TEST(and_come_back_for_one_that_looks_for_overlays) {
    list_configs(), XInternAtom(test_display(), "SERVER_OVERLAY_VISUALS", True);
    EXPECT(lists_pseudo_colour());
}

TEST(the_root_property_describes_each_overlay_to_this_process_alone) {
    Display *display = test_display();
    Atom name = XInternAtom(display, "SERVER_OVERLAY_VISUALS", True), type;
    REQUIRE(name);
    int format, count, overlays = 0;
    unsigned long length, after;
    long *entries;
    XGetWindowProperty(display, ROOT, name, 0, 1000, False, name, &type, &format, &length, &after, (unsigned char **)&entries);
    REQUIRE(type == name && format == 32 && length % 4 == 0);
    for (long *entry = entries; entry < entries + length; entry += 4) {
        XVisualInfo *visual = XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = entry[0]}, &count);
        REQUIRE(visual);
        EXPECT_INT(entry[1], attribute(visual, GLX_TRANSPARENT_TYPE) != GLX_BLENDED_RGBA_SGIS);
        EXPECT_INT(entry[2], 0), EXPECT_INT(entry[3], attribute(visual, GLX_LEVEL));
        XFree(visual);
    }
    XVisualInfo *visuals = all_visuals(&count);
    while (count--) overlays += visuals[count].screen == 0 && attribute(&visuals[count], GLX_LEVEL) > 0;
    EXPECT_INT(length / 4, overlays);
    XFree(visuals), XFree(entries);
    EXPECT(system("xprop -root | grep -q OVERLAY") != 0);
    EXPECT(system("xdpyinfo | grep -q PseudoColor") != 0);
}

static int threads_named(const char *wanted) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) {
        char path[300], name[32] = "";
        snprintf(path, sizeof path, "/proc/self/task/%s/comm", task->d_name);
        FILE *file = fopen(path, "r");
        if (file) count += fgets(name, sizeof name, file) && !strncmp(name, wanted, strlen(wanted)), fclose(file);
    }
    closedir(tasks);
    return count;
}

TEST(the_thread_lasts_from_the_first_such_window_until_the_display_closes) {
    Layer sky = filled(open_top_level(NORMAL), SKY);
    XVisualInfo blended = BLENDED(1);
    EXPECT_INT(threads_named("afterglow-plane"), 0);
    filled(open_child(sky.window, blended, 0, 0, 20, 20), HAZE), glFinish();
    EXPECT_INT(threads_named("afterglow-plane"), 1);
    XCloseDisplay(test_display());
    for (int tries = 0; tries < 300 && threads_named("afterglow-plane"); tries++) usleep(10000);
    EXPECT_INT(threads_named("afterglow-plane"), 0);
}

TEST(another_connection_may_draw_in_an_overlay) {
    Layer sky = filled(open_top_level(NORMAL), SKY), overlay = open_child(sky.window, BLENDED(1), 0, 0, 20, 20);
    Display *other = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(other, 0, (int[]){BLENDED_AT(1), GLX_DOUBLEBUFFER, None});
    REQUIRE(glXMakeCurrent(other, overlay.window, glXCreateContext(other, visual, NULL, True)));
    glClearColor(1, 1, 1, 0.2), glClear(GL_COLOR_BUFFER_BIT), glXSwapBuffers(other, overlay.window);
    EXPECT_SHOWN(sky.window, 5, 5, HAZY_SKY);
    XFree(visual);
}
