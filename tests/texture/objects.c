// Names, bindings, parameters and sharing.
#include "texturing.h"

#define RED BYTES(255, 0, 0, 255)
#define GREEN BYTES(0, 255, 0, 255)

TEST(a_name_gets_its_object_and_target_when_first_bound) {
    OPEN_FOR_TEXTURES();
    GLuint names[2];
    glGenTextures(2, names);
    EXPECT(names[0] && names[1] && names[0] != names[1] && !glIsTexture(names[0]));
    glBindTexture(GL_TEXTURE_3D, names[0]);
    EXPECT(glIsTexture(names[0]) && !glIsTexture(0));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_2D, names[0]));
    EXPECT_REFUSED(GL_INVALID_ENUM, glBindTexture(GL_PROXY_TEXTURE_2D, names[1]));
    EXPECT_REFUSED(GL_INVALID_VALUE, glGenTextures(-1, names));
    glBindTexture(GL_TEXTURE_2D, 4000000000u);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D, 4000000000.0);
    EXPECT_STATE(GL_TEXTURE_BINDING_3D, names[0]);
}

TEST(deleting_unbinds_from_every_unit_and_spares_queued_draws) {
    OPEN_FOR_TEXTURES();
    GLuint name = solid_texture(GL_RGBA, RED);
    glActiveTexture(GL_TEXTURE7);
    glBindTexture(GL_TEXTURE_2D, name);
    glRecti(0, 0, 8, 16);
    glDeleteTextures(1, &name);
    glRecti(8, 0, 16, 16);
    EXPECT_RECT(0, 0, 8, 16, 255, 0, 0, 255);
    EXPECT_RECT(8, 0, 8, 16, 255, 255, 255, 255);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D, 0);
    EXPECT_REFUSED(GL_INVALID_ENUM, glActiveTexture(GL_TEXTURE8));
}

TEST(priorities_are_clamped_and_everything_is_resident) {
    OPEN_FOR_TEXTURES();
    GLuint names[] = {new_texture(GL_TEXTURE_1D), new_texture(GL_TEXTURE_2D), 99};
    glPrioritizeTextures(3, names, FLOATS(0.25, -3, 1));
    EXPECT_NEAR(texture_parameter(GL_TEXTURE_1D, GL_TEXTURE_PRIORITY), 0.25, 0);
    EXPECT_NEAR(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY), 0, 0);
    GLboolean residences[3] = {7, 7, 7};
    EXPECT(glAreTexturesResident(2, names, residences) && residences[0] == 7);
    EXPECT(!glAreTexturesResident(3, names, residences));
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(each_parameter_is_initial_settable_saved_and_compiled) {
    static const struct {
        GLenum name;
        float initial, other, bad;
        GLenum error;
    } rows[] = {
        {GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_REPEAT, GL_INVALID_ENUM},
        {GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_NEAREST, GL_LINEAR_MIPMAP_LINEAR, GL_INVALID_ENUM},
        {GL_TEXTURE_WRAP_S, GL_REPEAT, GL_CLAMP, GL_LINEAR, GL_INVALID_ENUM},
        {GL_TEXTURE_WRAP_T, GL_REPEAT, GL_MIRRORED_REPEAT, 0, GL_INVALID_ENUM},
        {GL_TEXTURE_WRAP_R, GL_REPEAT, GL_CLAMP_TO_BORDER, -1, GL_INVALID_ENUM},
        {GL_TEXTURE_MIN_LOD, -1000, 1.5, 1.5, GL_NO_ERROR},
        {GL_TEXTURE_MAX_LOD, 1000, 2.5, 2.5, GL_NO_ERROR},
        {GL_TEXTURE_LOD_BIAS, 0, -0.5, -0.5, GL_NO_ERROR},
        {GL_TEXTURE_BASE_LEVEL, 0, 2, -1, GL_INVALID_VALUE},
        {GL_TEXTURE_MAX_LEVEL, 1000, 3, -1, GL_INVALID_VALUE},
        {GL_TEXTURE_PRIORITY, 1, 0, -2, GL_NO_ERROR},
        {GL_GENERATE_MIPMAP, GL_FALSE, GL_TRUE, 5, GL_NO_ERROR},
        {GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE, GL_ALPHA, GL_RGB, GL_INVALID_ENUM},
        {GL_TEXTURE_COMPARE_MODE, GL_NONE, GL_COMPARE_R_TO_TEXTURE, GL_LESS, GL_INVALID_ENUM},
        {GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL, GL_NOTEQUAL, GL_NONE, GL_INVALID_ENUM},
        {GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, 0, 1, 2, GL_NO_ERROR},
        {GL_TEXTURE_MAX_ANISOTROPY_EXT, 1, 4, 0.5, GL_INVALID_VALUE},
    };
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < COUNT(rows); i++) {
        describe("parameter 0x%x", rows[i].name);
        glNewList(1, GL_COMPILE);
        glTexParameterf(GL_TEXTURE_3D, rows[i].name, rows[i].other);
        glEndList();
        EXPECT_NEAR(texture_parameter(GL_TEXTURE_3D, rows[i].name), rows[i].initial, 0);
        glPushAttrib(GL_TEXTURE_BIT);
        glCallList(1);
        EXPECT_NEAR(texture_parameter(GL_TEXTURE_3D, rows[i].name), rows[i].other, 0);
        EXPECT_REFUSED(rows[i].error, glTexParameterf(GL_TEXTURE_3D, rows[i].name, rows[i].bad));
        EXPECT_NEAR(texture_parameter(GL_TEXTURE_3D, rows[i].name), rows[i].other, 0);
        glPopAttrib();
        EXPECT_NEAR(texture_parameter(GL_TEXTURE_3D, rows[i].name), rows[i].initial, 0);
    }
}

TEST(a_rectangle_neither_repeats_nor_has_mipmaps) {
    OPEN_FOR_TEXTURES();
    const GLenum target = GL_TEXTURE_RECTANGLE;
    EXPECT_INT(texture_parameter(target, GL_TEXTURE_WRAP_S), GL_CLAMP_TO_EDGE);
    EXPECT_INT(texture_parameter(target, GL_TEXTURE_MIN_FILTER), GL_LINEAR);
    EXPECT_REFUSED(GL_INVALID_ENUM, glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_REPEAT));
    EXPECT_REFUSED(GL_INVALID_ENUM, glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    EXPECT_REFUSED(GL_INVALID_VALUE, solid_image(target, 1, GL_RGBA, 2, RED));
    EXPECT_REFUSED(GL_INVALID_VALUE, glTexImage2D(target, 0, GL_RGB, 4, 4, 1, GL_RGB, GL_FLOAT, NULL));
}

TEST(the_attribute_stack_restores_bindings_and_the_active_unit) {
    OPEN_FOR_TEXTURES();
    GLuint red = solid_texture(GL_RGBA, RED);
    glPushAttrib(GL_TEXTURE_BIT);
    solid_texture(GL_RGBA, GREEN);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    EXPECT_SAMPLE(0, 0, 0, 255, 255, 255, 255);
    glActiveTexture(GL_TEXTURE3);
    glPopAttrib();
    EXPECT_STATE(GL_ACTIVE_TEXTURE, GL_TEXTURE0);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D, red);
    EXPECT_SAMPLE(0, 0, 0, 255, 0, 0, 255);
}

TEST(the_enabled_target_of_highest_dimension_wins_even_if_incomplete) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, RED);
    EXPECT_SAMPLE(0, 0, 0, 255, 0, 0, 255);
    solid_texture(GL_RGBA, GREEN);
    EXPECT_SAMPLE(0, 0, 0, 0, 255, 0, 255);
    new_texture(GL_TEXTURE_3D);
    EXPECT_SAMPLE(0, 0, 0, 255, 255, 255, 255);
}

TEST(a_shared_texture_changes_on_rebinding_and_outlives_its_name) {
    Surface surface = OPEN_FOR_TEXTURES();
    GLXContext other = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, surface.context, True);
    GLuint name = solid_texture(GL_RGBA, RED);
    EXPECT_SAMPLE(0, 0, 0, 255, 0, 0, 255);

    glXMakeCurrent(surface.display, surface.drawable, other);
    glBindTexture(GL_TEXTURE_2D, name);
    solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 2, GREEN);
    glFinish();
    glXMakeCurrent(surface.display, surface.drawable, surface.context);
    glBindTexture(GL_TEXTURE_2D, name);
    EXPECT_SAMPLE(0, 0, 0, 0, 255, 0, 255);

    glXMakeCurrent(surface.display, surface.drawable, other);
    glDeleteTextures(1, &name);
    glXMakeCurrent(surface.display, surface.drawable, surface.context);
    EXPECT(!glIsTexture(name));
    EXPECT_SAMPLE(0, 0, 0, 0, 255, 0, 255);
    glBindTexture(GL_TEXTURE_2D, name);
    EXPECT_INT(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}
