// Bad arguments to the commands that set state: each gets its error and changes nothing.
#include "harness.h"

#include <limits.h>

enum { NAMES = 0x9000 };

/* A digest of everything that can be queried. */
static uint64_t all_state(void) {
    static GLenum names[512];
    static int count;
    struct {
        GLdouble simple[COUNT(names)][16], planes[6][4], generators[4][3][4], maps[2][2][4];
        GLfloat lights[8][10][4];
    } state;
    if (!count) {
        for (GLenum name = 0; name < NAMES && count < COUNT(names); name++) {
            glGetDoublev(name, state.simple[0]);
            if (!glGetError()) names[count++] = name;
        }
    }
    memset(&state, 0, sizeof state);
    for (int i = 0; i < count; i++) glGetDoublev(names[i], state.simple[i]);
    for (int i = 0; i < 6; i++) glGetClipPlane(GL_CLIP_PLANE0 + i, state.planes[i]);
    for (int i = 0; i < 12; i++)
        glGetTexGendv(GL_S + i / 3, GL_TEXTURE_GEN_MODE + i % 3, state.generators[i / 3][i % 3]);
    for (int i = 0; i < 80; i++) glGetLightfv(GL_LIGHT0 + i / 10, GL_AMBIENT + i % 10, state.lights[i / 10][i % 10]);
    for (int i = 0; i < 4; i++)
        glGetMapdv(i / 2 ? GL_MAP2_NORMAL : GL_MAP1_NORMAL, GL_ORDER + i % 2, state.maps[i / 2][i % 2]);
    uint64_t digest = 0;
    for (size_t i = 0; i < sizeof state; i++) digest = digest * 1000003 + ((const unsigned char *)&state)[i];
    return digest;
}

#define REFUSED(error, call)                                                                                           \
    do {                                                                                                               \
        describe("%s", #call);                                                                                         \
        uint64_t before = all_state();                                                                                 \
        call;                                                                                                          \
        EXPECT_ERROR(error);                                                                                           \
        EXPECT(all_state() == before);                                                                                 \
    } while (0)
#define BAD_ENUM(call) REFUSED(GL_INVALID_ENUM, call)
#define BAD_VALUE(call) REFUSED(GL_INVALID_VALUE, call)
#define BAD_OPERATION(call) REFUSED(GL_INVALID_OPERATION, call)

static GLfloat floats[64];
static GLdouble doubles[64];
static GLint integers[64];

TEST(transformation) {
    OPEN_PBUFFER(8, 8);
    BAD_ENUM(glMatrixMode(GL_MODELVIEW_MATRIX));
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 0, 2));
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 1, -2));
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 2, 2));
    BAD_VALUE(glFrustum(1, 1, -1, 1, 1, 2));
    BAD_VALUE(glOrtho(-1, 1, 1, 1, 1, 2));
    BAD_VALUE(glViewport(1, 1, -1, 1));
    BAD_VALUE(glViewport(1, 1, 1, INT_MIN));
    BAD_ENUM(glClipPlane(GL_CLIP_PLANE5 + 1, doubles));
    BAD_ENUM(glGetClipPlane(GL_CLIP_PLANE0 - 1, doubles));
    BAD_ENUM(glTexGeni(GL_Q + 1, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR));
    BAD_ENUM(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    BAD_ENUM(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP));
    BAD_ENUM(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP));
    BAD_ENUM(glTexGenf(GL_S, GL_OBJECT_PLANE, 2));
    BAD_ENUM(glGetTexGeniv(GL_S, GL_TEXTURE_GEN_S, integers));
}

TEST(lighting_and_fog) {
    OPEN_PBUFFER(8, 8);
    BAD_ENUM(glLightfv(GL_LIGHT7 + 1, GL_AMBIENT, floats));
    BAD_ENUM(glLightfv(GL_LIGHT0, GL_EMISSION, floats));
    BAD_ENUM(glLightf(GL_LIGHT0, GL_POSITION, 1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 128.5));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, NAN));
    BAD_VALUE(glLighti(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    BAD_VALUE(glLighti(GL_LIGHT0, GL_SPOT_CUTOFF, -1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    BAD_ENUM(glLightModelf(GL_LIGHT_MODEL_AMBIENT, 1));
    BAD_ENUM(glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_TRUE));
    BAD_ENUM(glColorMaterial(GL_FRONT, GL_SHININESS));
    BAD_ENUM(glColorMaterial(GL_LEFT, GL_AMBIENT));
    BAD_ENUM(glGetMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, floats));
    BAD_ENUM(glGetMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, floats));
    BAD_ENUM(glShadeModel(GL_FILL));
    BAD_ENUM(glFogi(GL_FOG_MODE, GL_NEAREST));
    BAD_ENUM(glFogi(GL_FOG_COORD_SRC, GL_FOG));
    BAD_ENUM(glFogf(GL_FOG_COLOR, 1));
    BAD_VALUE(glFogf(GL_FOG_DENSITY, -1));
}

TEST(one_value_for_a_parameter_of_several_is_ignored_in_a_material_or_a_list) {
    OPEN_PBUFFER(8, 8);
    REFUSED(GL_NO_ERROR, glMaterialf(GL_FRONT, GL_DIFFUSE, 0.5));
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, floats);
    EXPECT_NEAR(floats[0], 0.8f, 0);
    REFUSED(GL_NO_ERROR, (glNewList(1, GL_COMPILE_AND_EXECUTE), glLightModelf(GL_LIGHT_MODEL_AMBIENT, 1), glEndList()));
    REFUSED(GL_NO_ERROR, glCallList(1));
}

TEST(rasterization) {
    OPEN_PBUFFER(8, 8);
    BAD_VALUE(glPointSize(0));
    BAD_VALUE(glPointSize(NAN));
    BAD_VALUE(glLineWidth(-1));
    BAD_VALUE(glPointParameterf(GL_POINT_SIZE_MIN, -1));
    BAD_VALUE(glPointParameteri(GL_POINT_FADE_THRESHOLD_SIZE, INT_MIN));
    BAD_ENUM(glPointParameterf(GL_POINT_DISTANCE_ATTENUATION, 2));
    BAD_ENUM(glCullFace(GL_NONE));
    BAD_ENUM(glFrontFace(GL_FRONT));
    BAD_ENUM(glPolygonMode(GL_FRONT, GL_POINTS));
    BAD_ENUM(glPolygonMode(GL_LEFT, GL_LINE));
    BAD_ENUM(glSamplePatternSGIS(GL_SAMPLE_BUFFERS));
    BAD_ENUM(glHint(GL_FOG_HINT, GL_FOG));
    BAD_ENUM(glHint(GL_FOG, GL_NICEST));
}

TEST(fragment_operations) {
    OPEN_PBUFFER(8, 8, GLX_STENCIL_SIZE, 8);
    BAD_VALUE(glScissor(1, 1, 1, -1));
    BAD_ENUM(glAlphaFunc(GL_KEEP, 0.5));
    BAD_ENUM(glStencilFunc(GL_KEEP, 1, 1));
    BAD_ENUM(glStencilOp(GL_ZERO, GL_ZERO, GL_ONE));
    BAD_ENUM(glActiveStencilFaceEXT(GL_FRONT_AND_BACK));
    BAD_ENUM(glDepthFunc(GL_ALWAYS + 1));
    BAD_ENUM(glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA_SATURATE));
    BAD_ENUM(glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE, GL_ONE, GL_BLEND));
    BAD_ENUM(glBlendEquation(GL_ADD));
    BAD_ENUM(glBlendEquationSeparate(GL_MIN, GL_LOGIC_OP));
    BAD_ENUM(glLogicOp(GL_SET + 1));
    BAD_VALUE(glClear(GL_COLOR_BUFFER_BIT | GL_FOG_BIT));
}

TEST(evaluators) {
    OPEN_PBUFFER(8, 8);
    BAD_ENUM(glMap1f(GL_MAP2_NORMAL, 2, 3, 3, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_NORMAL, 2, 2, 3, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_NORMAL, 2, 3, 2, 2, floats));
    BAD_VALUE(glMap1d(GL_MAP1_NORMAL, 2, 3, 3, 0, doubles));
    BAD_VALUE(glMap1d(GL_MAP1_NORMAL, 2, 3, 3, 33, doubles));
    BAD_VALUE(glMap2f(GL_MAP2_NORMAL, 2, 3, 3, 2, 4, 4, 6, 2, floats));
    BAD_VALUE(glMap2f(GL_MAP2_NORMAL, 2, 3, 3, 2, 4, 5, INT_MIN, 2, floats));
    BAD_VALUE(glMap2d(GL_MAP2_NORMAL, 2, 3, 3, 2, 4, 5, 6, INT_MAX, doubles));
    BAD_VALUE(glMapGrid1f(0, 2, 3));
    BAD_VALUE(glMapGrid2f(2, 2, 3, -1, 2, 3));
    BAD_ENUM(glEvalMesh1(GL_FILL, 0, 1));
    BAD_ENUM(glEvalMesh2(GL_LINES, 0, 1, 0, 1));
    BAD_ENUM(glGetMapiv(GL_MAP1_NORMAL, GL_MAP1_GRID_DOMAIN, integers));
    glEnable(GL_MAP2_VERTEX_3);
    REFUSED(GL_OUT_OF_MEMORY, glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX));
    glActiveTexture(GL_TEXTURE1);
    BAD_OPERATION(glMap1f(GL_MAP1_NORMAL, 2, 3, 3, 2, floats));
}

TEST(render_modes) {
    OPEN_PBUFFER(8, 8);
    BAD_ENUM(glRenderMode(GL_NONE));
    BAD_OPERATION(glRenderMode(GL_SELECT));
    BAD_OPERATION(glRenderMode(GL_FEEDBACK));
    BAD_VALUE(glSelectBuffer(-1, (GLuint *)integers));
    BAD_VALUE(glFeedbackBuffer(-1, GL_3D, floats));
    BAD_VALUE(glFeedbackBuffer(4, GL_3D, NULL));
    BAD_ENUM(glFeedbackBuffer(4, GL_FLOAT, floats));
    glFeedbackBuffer(4, GL_2D, floats);
    glRenderMode(GL_FEEDBACK);
    BAD_OPERATION(glFeedbackBuffer(8, GL_3D, floats));
    glSelectBuffer(4, (GLuint *)integers);
    glRenderMode(GL_SELECT);
    BAD_OPERATION(glSelectBuffer(8, (GLuint *)integers));
    BAD_OPERATION(glLoadName(1));
    REFUSED(GL_STACK_UNDERFLOW, glPopName());
    glGetIntegerv(GL_MAX_NAME_STACK_DEPTH, integers);
    for (int depth = 0; depth < integers[0]; depth++) glPushName(1);
    REFUSED(GL_STACK_OVERFLOW, glPushName(1));
}

TEST(attribute_stacks) {
    OPEN_PBUFFER(8, 8);
    REFUSED(GL_STACK_UNDERFLOW, glPopAttrib());
    REFUSED(GL_STACK_UNDERFLOW, glPopClientAttrib());
    for (int depth = 0; depth < 32; depth++) glPushAttrib(0), glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    EXPECT_STATE(GL_ATTRIB_STACK_DEPTH, 32);
    EXPECT_STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, 32);
    REFUSED(GL_STACK_OVERFLOW, glPushAttrib(GL_FOG_BIT));
    REFUSED(GL_STACK_OVERFLOW, glPushClientAttrib(0));
}

#define INSIDE(call) BAD_OPERATION((glBegin(GL_POINTS), call, glEnd()))

TEST(between_begin_and_end) {
    OPEN_PBUFFER(8, 8);
    INSIDE(glEnable(GL_FOG));
    INSIDE(glTranslatef(1, 2, 3));
    INSIDE(glPushAttrib(GL_FOG_BIT));
    INSIDE(glEvalMesh1(GL_LINE, 0, 1));
    INSIDE(glSamplePatternSGIS(GL_2PASS_0_SGIS));
    INSIDE(glPolygonOffsetEXT(1, 1));
    INSIDE(glWindowPos2i(1, 1));
    INSIDE(EXPECT(!glGetString(GL_VENDOR)));
    INSIDE(EXPECT(!glIsEnabled(GL_DITHER)));
}
