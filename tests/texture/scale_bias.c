// SGIX_texture_scale_bias, and SGI_texture_color_table after it.
#include "texturing.h"

#define SCALE GL_POST_TEXTURE_FILTER_SCALE_SGIX
#define BIAS GL_POST_TEXTURE_FILTER_BIAS_SGIX

static void scale_and_bias(GLenum target, float scale, float bias) {
    glTexParameterfv(target, SCALE, FLOATS(scale, scale, scale, scale));
    glTexParameterfv(target, BIAS, FLOATS(bias, bias, bias, bias));
}

static bool holds(GLenum target, GLenum name, const GLfloat expected[4]) {
    GLfloat values[4];
    glGetTexParameterfv(target, name, values);
    return memcmp(values, expected, sizeof values) == 0;
}

TEST(the_initial_values_change_nothing) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGBA, BYTES(10, 20, 30, 40));
    EXPECT(holds(GL_TEXTURE_2D, SCALE, FLOATS(1, 1, 1, 1)) && holds(GL_TEXTURE_2D, BIAS, FLOATS(0, 0, 0, 0)));
    EXPECT_SAMPLE(0, 0, 0, 10, 20, 30, 40);
    EXPECT_REFUSED(GL_INVALID_ENUM, glEnable(SCALE));
}

TEST(each_component_is_scaled_then_biased) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGBA, BYTES(10, 20, 30, 40));
    glTexParameterfv(GL_TEXTURE_2D, SCALE, FLOATS(2, 3, -1, 0.5));
    glTexParameterfv(GL_TEXTURE_2D, BIAS, FLOATS(0, -0.2, 1, 0.4));
    EXPECT_SAMPLE(0, 0, 0, 20, 9, 225, 122);
}

TEST(a_quarter_times_three_less_a_quarter_is_a_half) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE16, 1, 1, 0, GL_LUMINANCE, GL_FLOAT, FLOATS(0.25));
    scale_and_bias(GL_TEXTURE_2D, 3, -0.25);
    sample(0, 0, 0);
    EXPECT_FLOAT_PIXEL(0, 0, 0.5, 0.5, 0.5, 1, 0.6 / 255);
}

TEST(the_clamp_comes_after_the_filter_and_before_the_environment) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_1D);
    set_filters(GL_TEXTURE_1D, GL_LINEAR, GL_LINEAR);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, BYTES(0, 200));
    scale_and_bias(GL_TEXTURE_1D, 2, -0.2);
    EXPECT_SAMPLE(0.5, 0, 0, 149, 149, 149, 255);
    glColor3ub(100, 100, 100);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    EXPECT_SAMPLE(0.75, 0, 0, 100, 100, 100, 255);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    EXPECT_SAMPLE(0.25, 0, 0, 100, 100, 100, 255);
}

TEST(a_narrow_window_shows_all_sixteen_bits) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_1D);
    set_filters(GL_TEXTURE_1D, GL_LINEAR, GL_LINEAR);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE16, 2, 0, GL_LUMINANCE, GL_UNSIGNED_SHORT, (GLushort[]){30010, 30090});
    scale_and_bias(GL_TEXTURE_1D, 257, -30000 / 255.0);
    EXPECT_SAMPLE(0.25, 0, 0, 10, 10, 10, 255);
    EXPECT_SAMPLE(0.5, 0, 0, 50, 50, 50, 255);
}

TEST(grey_formats_are_spread_first_and_missing_components_stay_unused) {
    static const struct {
        GLenum format;
        int drawn[4];
    } rows[] = {{GL_LUMINANCE, {20, 40, 60, 7}},  {GL_LUMINANCE_ALPHA, {20, 40, 60, 200}},
                {GL_INTENSITY, {20, 40, 60, 80}}, {GL_ALPHA, {1, 3, 5, 200}},
                {GL_RGB, {20, 60, 120, 7}}};
    OPEN_FOR_TEXTURES();
    glColor4ub(1, 3, 5, 7);
    for (int i = 0; i < COUNT(rows); i++) {
        solid_texture(rows[i].format, BYTES(20, 30, 40, 50));
        glTexParameterfv(GL_TEXTURE_2D, SCALE, FLOATS(1, 2, 3, 4));
        EXPECT_SAMPLE(0, 0, 0, rows[i].drawn[0], rows[i].drawn[1], rows[i].drawn[2], rows[i].drawn[3]);
    }
    glTexParameterfv(GL_TEXTURE_2D, BIAS, FLOATS(0, 0, 0, -9));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    EXPECT_SAMPLE(0, 0, 0, ANY, ANY, ANY, 7);
}

TEST(every_target_has_it_in_every_unit) {
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};
    const GLubyte *texel = BYTES(10, 20, 30, 40);
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < 8 * COUNT(targets); i++) {
        const GLenum target = targets[i / 8];
        describe("target 0x%x in unit %d", target, i % 8);
        glActiveTexture(GL_TEXTURE0 + i % 8);
        glMultiTexCoord3f(GL_TEXTURE0 + i % 8, 0.5, 0.2, 0.2);
        new_texture(target);
        if (target == GL_TEXTURE_1D) glTexImage1D(target, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        else if (target == GL_TEXTURE_3D) glTexImage3D(target, 0, GL_RGBA, 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        else if (target != GL_TEXTURE_CUBE_MAP) solid_image(target, 0, GL_RGBA, 1, texel);
        else for (int face = 0; face < 6; face++) solid_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 1, texel);
        scale_and_bias(target, 2, 0.2);
        EXPECT_SAMPLE(0.5, 0.2, 0.2, 71, 91, 111, 131);
        glDisable(target);
    }
}

TEST(it_belongs_to_the_object_and_to_the_texture_attribute_group) {
    OPEN_FOR_TEXTURES();
    GLuint scaled = solid_texture(GL_RGBA, BYTES(10, 10, 10, 10));
    glNewList(1, GL_COMPILE);
    scale_and_bias(GL_TEXTURE_2D, 3, 0);
    glEndList();
    EXPECT_SAMPLE(0, 0, 0, 10, 10, 10, 10);
    glCallList(1);
    solid_texture(GL_RGBA, BYTES(20, 20, 20, 20));
    EXPECT_SAMPLE(0, 0, 0, 20, 20, 20, 20);
    glBindTexture(GL_TEXTURE_2D, scaled);
    glPushAttrib(GL_TEXTURE_BIT);
    scale_and_bias(GL_TEXTURE_2D, 0, 1);
    glPopAttrib();
    EXPECT_SAMPLE(0, 0, 0, 30, 30, 30, 30);
    GLubyte texels[4][4];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    EXPECT_BYTES(texels, 10, 10, 10, 10);
}

TEST(copying_a_context_copies_it) {
    Surface surface = OPEN_FOR_TEXTURES();
    GLXContext copy = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    scale_and_bias(GL_TEXTURE_2D, 3, 0.5);
    glXCopyContext(surface.display, surface.context, copy, GL_TEXTURE_BIT);
    scale_and_bias(GL_TEXTURE_2D, 0, 0);
    glXMakeCurrent(surface.display, surface.drawable, copy);
    EXPECT(holds(GL_TEXTURE_2D, SCALE, FLOATS(3, 3, 3, 3)) && holds(GL_TEXTURE_2D, BIAS, FLOATS(0.5, 0.5, 0.5, 0.5)));
}

TEST(integers_are_plain_numbers_within_the_ranges) {
    OPEN_FOR_TEXTURES();
    const GLenum names[][2] = {{SCALE, GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX}, {BIAS, GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX}};
    for (int i = 0; i < 2; i++) {
        GLint values[4];
        GLboolean booleans[2];
        glTexParameteriv(GL_TEXTURE_2D, names[i][0], (GLint[]){2, -3, 100000, -100000});
        EXPECT_REFUSED(GL_INVALID_ENUM, glTexParameterf(GL_TEXTURE_2D, names[i][0], 1));
        EXPECT_REFUSED(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, names[i][0], 1));
        EXPECT(holds(GL_TEXTURE_2D, names[i][0], FLOATS(2, -3, 65504, -65504)));
        glGetTexParameteriv(GL_TEXTURE_2D, names[i][0], values);
        EXPECT(values[0] == 2 && values[1] == -3);
        EXPECT_STATE(names[i][1], -65504, 65504);
        glGetIntegerv(names[i][1], values);
        glGetBooleanv(names[i][1], booleans);
        EXPECT(values[0] == -65504 && values[1] == 65504 && booleans[0] && booleans[1]);
    }
}

TEST(an_extended_range_widens_the_clamp) {
    OPEN_FOR_TEXTURES(EXTENDED_RANGE);
    solid_texture(GL_RGBA, BYTES(255, 255, 255, 255));
    glTexParameterfv(GL_TEXTURE_2D, SCALE, FLOATS(3, -1, 9, -9));
    sample(0, 0, 0);
    EXPECT_FLOAT_PIXEL(0, 0, 3, -1, 4, -1.5, 1e-3);
}

TEST(the_color_table_looks_up_the_result) {
    static const struct {
        GLenum format;
        int drawn[4];
    } rows[] = {{GL_RGBA, {10, 60, 110, 160}},      {GL_RGB, {10, 60, 110, 255}},
                {GL_LUMINANCE, {10, 50, 90, 255}},  {GL_LUMINANCE_ALPHA, {10, 50, 90, 160}},
                {GL_INTENSITY, {10, 50, 90, 130}}, {GL_ALPHA, {0, 85, 170, 160}}};
    OPEN_FOR_TEXTURES();
    solid_texture(GL_INTENSITY, BYTES(85, 0, 0, 0));
    glTexParameterfv(GL_TEXTURE_2D, SCALE, FLOATS(0, 1, 2, 9));
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
    EXPECT_SAMPLE(0, 0, 0, 0, 85, 170, 255);
    for (int i = 0; i < COUNT(rows); i++) {
        glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, rows[i].format, 4, GL_RGBA, GL_UNSIGNED_BYTE,
                     BYTES(10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160));
        EXPECT_SAMPLE(0, 0, 0, rows[i].drawn[0], rows[i].drawn[1], rows[i].drawn[2], rows[i].drawn[3]);
    }
    glDisable(GL_TEXTURE_COLOR_TABLE_SGI);
    glActiveTexture(GL_TEXTURE1);
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
    EXPECT_SAMPLE(0, 0, 0, 0, 85, 170, 255);
}
