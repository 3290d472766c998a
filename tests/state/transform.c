// Matrices, and the state that the model-view matrix transforms as it is set.
#include "harness.h"

#define EXPECT_ROWS(...) EXPECT_STATE(GL_TRANSPOSE_MODELVIEW_MATRIX, __VA_ARGS__)
#define EXPECT_VECTOR(actual, ...)                                                                                     \
    for (int i = 0; i < COUNT(((double[]){__VA_ARGS__})); i++)                                                         \
        EXPECT_NEAR(actual[i], ((double[]){__VA_ARGS__})[i], 1e-5)

TEST(each_command_multiplies_on_the_right) {
    OPEN_PBUFFER(8, 8);
    glTranslatef(1, 2, 3);
    glScaled(2, 3, 4);
    EXPECT_ROWS(2, 0, 0, 1, 0, 3, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1);
    glTranslated(1, 1, 1);
    glRotatef(90, 0, 0, 5);
    EXPECT_ROWS(0, -2, 0, 3, 3, 0, 0, 5, 0, 0, 4, 7, 0, 0, 0, 1);
    glLoadIdentity();
    glRotated(120, 1, 1, 1);
    glRotatef(30, 0, 0, 0);
    EXPECT_ROWS(0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1);
}

TEST(an_angle_has_single_precision) {
    OPEN_PBUFFER(8, 8);
    const double degrees = 1e10 + 18, radians = (float)((float)degrees * M_PI / 180);
    glRotated(degrees, 0, 0, 1);
    EXPECT_ROWS(cos(radians), -sin(radians), 0, 0, sin(radians), cos(radians), 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

TEST(matrices_are_given_by_columns_or_transposed) {
    OPEN_PBUFFER(8, 8);
    glLoadMatrixf((GLfloat[]){1, 2, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1});
    EXPECT_ROWS(1, 0, 0, 5, 2, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
    glMultTransposeMatrixd((GLdouble[]){1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    EXPECT_ROWS(1, 0, 0, 6, 2, 1, 0, 2, 0, 0, 1, 0, 0, 0, 0, 1);
    glLoadTransposeMatrixfARB((GLfloat[]){1, 2, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    glMultMatrixd((GLdouble[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 3, 0, 1});
    EXPECT_ROWS(1, 2, 0, 6, 0, 1, 0, 3, 0, 0, 1, 0, 0, 0, 0, 1);
}

TEST(projections_follow_their_formulas) {
    OPEN_PBUFFER(8, 8);
    glFrustum(1, 3, -1, 3, 2, 6);
    EXPECT_ROWS(2, 0, 2, 0, 0, 1, 0.5, 0, 0, 0, -2, -6, 0, 0, -1, 0);
    glLoadIdentity();
    glOrtho(1, 3, -1, 3, 2, 6);
    EXPECT_ROWS(1, 0, 0, -2, 0, 0.5, 0, -0.5, 0, 0, -0.5, -2, 0, 0, 0, 1);
}

TEST(each_stack_holds_its_stated_depth) {
    static const struct {
        GLenum mode, matrix, limit;
    } stacks[] = {
        {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_MAX_MODELVIEW_STACK_DEPTH},
        {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_MAX_PROJECTION_STACK_DEPTH},
        {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_MAX_TEXTURE_STACK_DEPTH},
        {GL_COLOR, GL_COLOR_MATRIX, GL_MAX_COLOR_MATRIX_STACK_DEPTH},
    };
    OPEN_PBUFFER(8, 8);
    for (int i = 0; i < COUNT(stacks); i++) {
        describe("stack %d", i);
        GLint limit;
        glGetIntegerv(stacks[i].limit, &limit);
        glMatrixMode(stacks[i].mode);
        glLoadIdentity();
        for (int depth = 1; depth < limit; depth++) glPushMatrix(), glTranslatef(1, 0, 0);
        EXPECT_ERROR(GL_NO_ERROR);
        glPushMatrix();
        EXPECT_ERROR(GL_STACK_OVERFLOW);
        for (int x = limit - 1; x >= 0; x--) {
            EXPECT_STATE(stacks[i].matrix, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1);
            glPopMatrix();
            EXPECT_ERROR(x ? GL_NO_ERROR : GL_STACK_UNDERFLOW);
        }
    }
}

TEST(each_unit_has_its_own_texture_state) {
    OPEN_PBUFFER(8, 8);
    glMatrixMode(GL_TEXTURE);
    glActiveTexture(GL_TEXTURE5);
    glPushMatrix();
    glEnable(GL_TEXTURE_GEN_T);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_TEXTURE_GEN_T);
    glActiveTexture(GL_TEXTURE0);
    glPopAttrib();
    for (int unit = 0; unit < 8; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        GLint mode;
        glGetTexGeniv(GL_T, GL_TEXTURE_GEN_MODE, &mode);
        EXPECT_INT(mode, unit == 5 ? GL_SPHERE_MAP : GL_EYE_LINEAR);
        EXPECT_STATE(GL_TEXTURE_STACK_DEPTH, unit == 5 ? 2 : 1);
        EXPECT_STATE(GL_TEXTURE_GEN_T, unit == 5);
    }
}

TEST(planes_and_lights_are_kept_in_eye_coordinates) {
    OPEN_PBUFFER(8, 8);
    glTranslatef(10, 0, 0);
    glScalef(2, 4, 1);
    glClipPlane(GL_CLIP_PLANE2, (GLdouble[]){1, 1, 0, -3});
    glTexGenfv(GL_R, GL_EYE_PLANE, (GLfloat[]){1, 1, 0, -3});
    glTexGenfv(GL_R, GL_OBJECT_PLANE, (GLfloat[]){1, 1, 0, -3});
    glLightiv(GL_LIGHT1, GL_POSITION, (GLint[]){1, 1, 1, 2});
    glLightfv(GL_LIGHT1, GL_SPOT_DIRECTION, (GLfloat[]){1, 1, 1});
    /* A pop must not transform them again. */
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPopAttrib();

    GLdouble plane[4];
    GLfloat vector[4];
    glGetClipPlane(GL_CLIP_PLANE2, plane);
    EXPECT_VECTOR(plane, 0.5, 0.25, 0, -8);
    glGetTexGendv(GL_R, GL_EYE_PLANE, plane);
    EXPECT_VECTOR(plane, 0.5, 0.25, 0, -8);
    glGetTexGendv(GL_R, GL_OBJECT_PLANE, plane);
    EXPECT_VECTOR(plane, 1, 1, 0, -3);
    glGetLightfv(GL_LIGHT1, GL_POSITION, vector);
    EXPECT_VECTOR(vector, 22, 4, 1, 2);
    glGetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION, vector);
    EXPECT_VECTOR(vector, 2, 4, 1);
}

/* The raster position shows what is made of a vertex. This one is at (3, 0, -4) in eye coordinates. */
static void generate(GLenum mode, int coordinates) {
    for (int n = 0; n < 4; n++) {
        (n < coordinates ? glEnable : glDisable)(GL_TEXTURE_GEN_S + n);
        if (n < coordinates) glTexGeni(GL_S + n, GL_TEXTURE_GEN_MODE, mode);
    }
    glRasterPos3f(3, 0, 0);
}

TEST(each_mode_generates_its_coordinates) {
    OPEN_PBUFFER(8, 8);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-9, 9, -9, 9, -9, 9);
    glMatrixMode(GL_MODELVIEW);
    glTexGenfv(GL_T, GL_EYE_PLANE, (GLfloat[]){0, 0, 2, 1});
    glTexGenfv(GL_T, GL_OBJECT_PLANE, (GLfloat[]){0, 0, 2, 1});
    glTranslatef(0, 0, -4);
    glTexCoord4f(5, 6, 7, 8);
    glNormal3f(0, 0, 1);

    generate(GL_OBJECT_LINEAR, 4);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, 1, 0, 0);
    generate(GL_EYE_LINEAR, 2);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, -7, 7, 8);
    generate(GL_NORMAL_MAP, 3);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 0, 0, 1, 8);
    generate(GL_REFLECTION_MAP, 3);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 0.6, 0, 0.8, 8);
    generate(GL_SPHERE_MAP, 2);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 0.6 / (2 * hypot(0.6, 1.8)) + 0.5, 0.5, 7, 8);

    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 0, 0);
    generate(GL_REFLECTION_MAP, 3);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 8.6, 0, 0.8, 8);
}

TEST(the_raster_position_is_transformed_and_clipped) {
    OPEN_PBUFFER(8, 8);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 3);
    glViewport(10, 20, 100, 200);
    glDepthRange(0.5, 1);
    glColor4f(2, -1, 0.5, 0.25);
    glRasterPos4d(2, -2, -4, 2);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 85, 70, 0.875, 4);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 1, 0, 0.5, 0.25);

    glClipPlane(GL_CLIP_PLANE4, (GLdouble[]){-1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE4);
    glRasterPos3sv((GLshort[]){1, 0, -2});
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 0);
    glRasterPos3i(-1, 0, -2);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
    glRasterPos3f(-1, 0, NAN);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 0);

    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(42);
    glRasterPos3i(-1, 0, -2);
    EXPECT_STATE(GL_CURRENT_RASTER_DISTANCE, 42);
}

TEST(a_window_position_skips_transformation_lighting_and_clipping) {
    OPEN_PBUFFER(8, 8);
    glRasterPos2i(-1, -1);
    glScalef(5, 5, 5);
    glEnable(GL_LIGHTING);
    glEnable(GL_TEXTURE_GEN_S);
    glDepthRange(0.5, 1);
    glColor4f(2, -1, 0.5, 0.25);
    glTexCoord2f(3, 4);
    glWindowPos3f(-7, 100, 0.5);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, -7, 100, 0.75, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 1, 0, 0.5, 0.25);
    EXPECT_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, 4, 0, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_DISTANCE, 0);
    glWindowPos3ivARB((GLint[]){1, 2, 9});
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 1, 2, 1, 1);
    ((PFNGLWINDOWPOS4SMESAPROC)glXGetProcAddress((const GLubyte *)"glWindowPos4sMESA"))(1, 2, -9, 3);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 1, 2, 0.5, 3);
}
