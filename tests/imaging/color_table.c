/* The colour tables of the pixel path: SGI_color_table and EXT_color_subtable. */
#include "paths.h"

static const GLenum TARGETS[] = {GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE};
static const GLfloat ENTRIES[] = {.1, .2, .3, .4, .6, .7, .8, .9};
static GLenum target, internal_format;

static int parameter(GLenum table, GLenum name) {
    GLint value = -1;
    glGetColorTableParameteriv(table, name, &value);
    return value;
}

static void use_table(void) { glColorTableSGI(target, internal_format, 2, GL_RGBA, GL_FLOAT, ENTRIES), glEnable(target); }

TEST(a_table_replaces_and_returns_the_components_of_its_format) {
    const struct {
        GLenum format;
        GLfloat drawn[4], returned[4];
        const char *sizes;
    } rows[] = {
        {GL_ALPHA, {.2, .8, .2, .9}, {0, 0, 0, .4}, "---A--"},
        {GL_LUMINANCE, {.1, .6, .1, .8}, {.1, 0, 0, 0}, "----L-"},
        {GL_LUMINANCE8_ALPHA8, {.1, .6, .1, .9}, {.1, 0, 0, .4}, "---AL-"},
        {GL_INTENSITY, {.1, .6, .1, .6}, {.1, 0, 0, 0}, "-----I"},
        {GL_RGB10, {.1, .7, .3, .8}, {.1, .2, .3, 0}, "RGB---"},
        {GL_RGBA, {.1, .7, .3, .9}, {.1, .2, .3, .4}, "RGBA--"},
    };
    OPEN_PBUFFER(4, 4);
    for (int i = 0; i < COUNT(rows) * COUNT(TARGETS); i++) {
        GLfloat returned[8];
        target = TARGETS[i % 3], internal_format = rows[i / 3].format;
        EXPECT_ON_EVERY_PATH(use_table, FOUR(.2, .8, .2, .8), rows[i / 3].drawn);
        glGetColorTableSGI(target, GL_RGBA, GL_FLOAT, returned);
        EXPECT_FOUR(returned, rows[i / 3].returned, 0);
        EXPECT_INT(parameter(target, GL_COLOR_TABLE_FORMAT), internal_format);
        for (int c = 0; c < 6; c++) EXPECT_INT(parameter(target, GL_COLOR_TABLE_RED_SIZE + c) > 0, rows[i / 3].sizes[c] != '-');
    }
}

static void enable_an_empty_table(void) { glEnable(GL_COLOR_TABLE); }

TEST(tables_start_empty_and_an_empty_one_does_nothing) {
    OPEN_PBUFFER(4, 4);
    for (int i = 0; i < COUNT(TARGETS); i++) {
        EXPECT(!glIsEnabled(TARGETS[i]));
        EXPECT_INT(parameter(TARGETS[i], GL_COLOR_TABLE_FORMAT), GL_RGBA);
        EXPECT(!parameter(TARGETS[i], GL_COLOR_TABLE_WIDTH) && !parameter(TARGETS[i], GL_COLOR_TABLE_RED_SIZE));
    }
    EXPECT_SENT(DRAW, enable_an_empty_table, FOUR(.2, .4, .6, .8), FOUR(.2, .4, .6, .8));
}

TEST(entries_take_the_tables_own_scale_and_bias_and_no_other) {
    OPEN_PBUFFER(4, 4);
    GLfloat values[8];
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferf(GL_RED_SCALE, 0);
    glColorTableParameterfvSGI(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, FOUR(2, 1, 9, 1));
    glColorTableParameteriv(GL_COLOR_TABLE, GL_COLOR_TABLE_BIAS, (GLint[]){0, -1, 0, 0});
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 2, GL_RGBA, GL_FLOAT, ENTRIES);
    glGetColorTableParameterfvSGI(GL_COLOR_TABLE, GL_COLOR_TABLE_BIAS, values), EXPECT_FOUR(values, FOUR(0, -1, 0, 0), 0);
    glPopAttrib();
    glGetColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, values), EXPECT_FOUR(values, FOUR(1, 1, 1, 1), 0);
    glGetColorTable(GL_COLOR_TABLE, GL_RGBA, GL_FLOAT, values), EXPECT_FOUR(values, FOUR(.2, 0, 1, .4), 0);
}

TEST(entries_come_from_memory_lists_and_the_framebuffer_in_whole_or_in_part) {
    OPEN_PBUFFER(4, 4);
    GLfloat values[4], entry = .25;
    glWindowPos2i(0, 1), glDrawPixels(4, 1, GL_RED, GL_FLOAT, FOUR(.2, .4, .6, .8));
    glCopyColorTableSGI(GL_COLOR_TABLE, GL_LUMINANCE, 0, 1, 4);
    glCopyColorSubTableEXT(GL_COLOR_TABLE, 0, 3, 1, 1);
    glNewList(1, GL_COMPILE), glColorSubTableEXT(GL_COLOR_TABLE, 2, 1, GL_RED, GL_FLOAT, &entry), glEndList();
    glGetColorTable(GL_COLOR_TABLE, GL_LUMINANCE, GL_FLOAT, values), EXPECT_FOUR(values, FOUR(.8, .4, .6, .8), 1e-6);
    entry = 1, glCallList(1);
    glGetColorTable(GL_COLOR_TABLE, GL_LUMINANCE, GL_FLOAT, values), EXPECT_FOUR(values, FOUR(.8, .4, .25, .8), 1e-6);
}

TEST(a_proxy_answers_at_once_and_without_an_error) {
    OPEN_PBUFFER(4, 4);
    const GLenum proxies[] = {GL_PROXY_COLOR_TABLE, GL_PROXY_POST_CONVOLUTION_COLOR_TABLE,
                              GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE, GL_PROXY_TEXTURE_COLOR_TABLE_SGI, GL_PROXY_TEXTURE_2D};
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < COUNT(proxies); i++) {
        EXPECT_INT(parameter(proxies[i], GL_COLOR_TABLE_WIDTH), 0);
        glColorTable(proxies[i], GL_RGB8, 1 << 17, GL_RGB, GL_FLOAT, NULL);
        EXPECT(!parameter(proxies[i], GL_COLOR_TABLE_FORMAT) && !parameter(proxies[i], GL_COLOR_TABLE_RED_SIZE));
        glColorTable(proxies[i], GL_RGB8, 1 << 16, GL_RGB, GL_FLOAT, NULL);
        EXPECT_INT(parameter(proxies[i], GL_COLOR_TABLE_WIDTH), 1 << 16);
        EXPECT_INT(parameter(proxies[i], GL_COLOR_TABLE_FORMAT), GL_RGB8);
    }
    glEndList();
    EXPECT_INT(parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 0);
}

TEST(each_unit_has_a_texture_table_which_the_texture_group_saves) {
    OPEN_PBUFFER(4, 4);
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGBA, 2, GL_RGBA, GL_FLOAT, ENTRIES);
    glPushAttrib(GL_TEXTURE_BIT);
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGBA, 1, GL_RGBA, GL_FLOAT, ENTRIES);
    glActiveTexture(GL_TEXTURE1);
    EXPECT_INT(parameter(GL_TEXTURE_COLOR_TABLE_SGI, GL_COLOR_TABLE_WIDTH), 0);
    glPopAttrib();
    EXPECT_INT(parameter(GL_TEXTURE_COLOR_TABLE_SGI, GL_COLOR_TABLE_WIDTH), 2);
}

TEST(a_palette_starts_white_takes_the_pixel_path_and_drops_what_does_not_fit) {
    OPEN_PBUFFER(4, 4);
    GLfloat values[4];
    glGetColorTableEXT(GL_TEXTURE_2D, GL_RGBA, GL_FLOAT, values), EXPECT_FOUR(values, FOUR(1, 1, 1, 1), 0);
    glPixelTransferf(GL_RED_SCALE, .5);
    glColorTableEXT(GL_TEXTURE_2D, GL_LUMINANCE8, 4, GL_LUMINANCE, GL_FLOAT, FOUR(.2, .4, .6, .8));
    glColorSubTableEXT(GL_TEXTURE_2D, 3, 4, GL_LUMINANCE, GL_FLOAT, FOUR(1));
    glGetColorTableEXT(GL_TEXTURE_2D, GL_LUMINANCE, GL_FLOAT, values), EXPECT_FOUR(values, FOUR(.1, .2, .3, .5), 0);
    EXPECT_INT(parameter(GL_TEXTURE_2D, GL_COLOR_TABLE_FORMAT), GL_LUMINANCE8);
}

TEST(bad_arguments_change_nothing) {
    OPEN_PBUFFER(4, 4);
    GLfloat values[8];
    const GLenum table = GL_COLOR_TABLE;
    glColorTable(table, GL_RGBA, 2, GL_RGBA, GL_FLOAT, ENTRIES);
    glColorTable(GL_HISTOGRAM, GL_RGBA, 1, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_ENUM);
    glColorTable(table, GL_DEPTH_COMPONENT, 1, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_ENUM);
    glColorTable(table, GL_RGBA, 1, GL_COLOR_INDEX, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_ENUM);
    glColorTable(table, GL_RGBA, 1, GL_RGBA, GL_BITMAP, ENTRIES), EXPECT_ERROR(GL_INVALID_ENUM);
    glColorTable(table, GL_RGBA, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, ENTRIES), EXPECT_ERROR(GL_INVALID_OPERATION);
    glColorTable(table, GL_RGBA, 3, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_VALUE);
    glColorTable(table, GL_RGBA, INT32_MIN, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_VALUE);
    glColorTable(table, GL_RGBA, 1 << 30, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_TABLE_TOO_LARGE);
    glCopyColorTable(GL_PROXY_COLOR_TABLE, GL_RGBA, 0, 0, 1), EXPECT_ERROR(GL_INVALID_ENUM);
    glColorSubTable(table, 1, 2, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_VALUE);
    glColorSubTable(table, -1, 1, GL_RGBA, GL_FLOAT, ENTRIES), EXPECT_ERROR(GL_INVALID_VALUE);
    glCopyColorSubTable(table, INT32_MAX, 0, 0, INT32_MAX), EXPECT_ERROR(GL_INVALID_VALUE);
    glColorTableParameterfv(table, GL_COLOR_TABLE_WIDTH, ENTRIES), EXPECT_ERROR(GL_INVALID_ENUM);
    glGetColorTable(GL_PROXY_COLOR_TABLE, GL_RGBA, GL_FLOAT, values), EXPECT_ERROR(GL_INVALID_ENUM);
    glGetColorTableParameterfv(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_SCALE, values), EXPECT_ERROR(GL_INVALID_ENUM);
    glNewList(1, GL_COMPILE), glColorTable(table, GL_RGBA, 1 << 30, GL_RGBA, GL_FLOAT, ENTRIES), glEndList();
    EXPECT_ERROR(GL_NO_ERROR), glCallList(1), EXPECT_ERROR(GL_TABLE_TOO_LARGE);
    glGetColorTable(table, GL_RGBA, GL_FLOAT, values);
    EXPECT(!memcmp(values, ENTRIES, sizeof values));
}
