/* Every state variable that a command can change: its initial value, a command, and the value after that command. */
#include "variable.h"

enum { SIDE = 8 }; /* Of the drawable. */

/* Tokens that the system's headers lack. */
enum { RED_MIN_CLAMP = 0x8560, RED_MAX_CLAMP = 0x8564 };

#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})
#define TINT 0.125, 0.25, 0.5, 0.75
#define IDENTITY (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
#define MOVED (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 3, 4, 1)
#define MOVED_TRANSPOSED (1, 0, 0, 2, 0, 1, 0, 3, 0, 0, 1, 4, 0, 0, 0, 1)
#define ONES 4294967295.0

/* The command may be a comma expression in parentheses. */
#define ROW(query, object, name, kind, is_client, groups, initial, command, changed)                                   \
    if (index-- == 0) {                                                                                                \
        if (change) command;                                                                                           \
        *v = (Variable){#name, query, object, name, kind, is_client, groups, NUMBERS initial, NUMBERS changed};        \
        return true;                                                                                                   \
    }
#define STATE(name, groups, ...) ROW(GET, 0, name, NUMBER, false, groups, __VA_ARGS__)
#define KIND(kind, name, groups, ...) ROW(GET, 0, name, kind, false, groups, __VA_ARGS__)
#define CLIENT(name, groups, ...) ROW(GET, 0, name, NUMBER, true, groups, __VA_ARGS__)
#define OF(query, object, name, groups, ...) ROW(query, object, name, NUMBER, false, groups, __VA_ARGS__)
#define OFF(name, group) KIND(CAPABILITY, name, group | GL_ENABLE_BIT, (0), glEnable(name), (1))
#define ON(name, group) KIND(CAPABILITY, name, group | GL_ENABLE_BIT, (1), glDisable(name), (0))
/* Variables that are set by passing their own name to a command. */
#define SCALAR(name, group, command, initial, value) STATE(name, group, (initial), command(name, value), (value))
#define SCALAR_OF(query, object, name, group, command, initial, value)                                                 \
    OF(query, object, name, group, (initial), command(object, name, value), (value))
#define VECTOR_OF(query, object, name, kind, group, command, initial, ...)                                             \
    ROW(query, object, name, kind, false, group, initial, command(object, name, FLOATS(__VA_ARGS__)), (__VA_ARGS__))

#define TABLE(name) static bool name(int index, bool change, Variable *v)

TABLE(current_values) {
    enum { G = GL_CURRENT_BIT };
    KIND(NORMALIZED, GL_CURRENT_COLOR, G, (1, 1, 1, 1), glColor4f(TINT), (TINT))
    KIND(NORMALIZED, GL_CURRENT_SECONDARY_COLOR, G, (0, 0, 0, 1), glSecondaryColor3f(1, 0.5, 0), (1, 0.5, 0, 1))
    KIND(NORMALIZED, GL_CURRENT_NORMAL, G, (0, 0, 1), glNormal3f(-1, 0.5, 0), (-1, 0.5, 0))
    STATE(GL_CURRENT_INDEX, G, (1), glIndexf(7.25), (7.25))
    STATE(GL_CURRENT_TEXTURE_COORDS, G, (0, 0, 0, 1), glTexCoord2f(2.75, -3), (2.75, -3, 0, 1))
    STATE(GL_CURRENT_FOG_COORD, G, (0), glFogCoordf(4), (4))
    STATE(GL_EDGE_FLAG, G, (1), glEdgeFlag(GL_FALSE), (0))
    STATE(GL_CURRENT_RASTER_POSITION, G, (0, 0, 0, 1), glWindowPos3f(2, 3, 0.25), (2, 3, 0.25, 1))
    STATE(GL_CURRENT_RASTER_POSITION_VALID, G, (1), glRasterPos2i(2, 0), (0))
    STATE(GL_CURRENT_RASTER_DISTANCE, G, (0), glRasterPos3f(0, 0, -0.75), (0.75))
    KIND(NORMALIZED, GL_CURRENT_RASTER_COLOR, G, (1, 1, 1, 1), (glColor4f(TINT), glRasterPos2i(0, 0)), (TINT))
    STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, G, (0, 0, 0, 1), (glTexCoord1i(5), glRasterPos2i(0, 0)), (5, 0, 0, 1))
    return false;
}

static void bind_buffer_to_array(void (*point)(void)) {
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    point();
}
static void vertices(void) { glVertexPointerEXT(2, GL_SHORT, 24, 5, NULL); }
static void normals(void) { glNormalPointerEXT(GL_SHORT, 24, 5, NULL); }
static void colors(void) { glColorPointerEXT(3, GL_SHORT, 24, 5, NULL); }
static void indexes(void) { glIndexPointerEXT(GL_SHORT, 24, 5, NULL); }
static void tex_coords(void) { glTexCoordPointerEXT(1, GL_SHORT, 24, 5, NULL); }
static void edge_flags(void) { glEdgeFlagPointerEXT(24, 5, NULL); }
static void fog_coords(void) { glFogCoordPointer(GL_DOUBLE, 24, NULL); }
static void secondary_colors(void) { glSecondaryColorPointer(3, GL_SHORT, 24, NULL); }

/* These take a name without its GL_, which would make it a number before it could be pasted. */
#define ARRAY(name, point)                                                                                             \
    ROW(GET, 0, GL_##name##_ARRAY, CAPABILITY, true, G, (0), glEnableClientState(GL_##name##_ARRAY), (1))              \
    CLIENT(GL_##name##_ARRAY_STRIDE, G, (0), point(), (24))                                                            \
    CLIENT(GL_##name##_ARRAY_BUFFER_BINDING, G, (0), bind_buffer_to_array(point), (3))
#define TYPED_ARRAY(name, point, type) ARRAY(name, point) CLIENT(GL_##name##_ARRAY_TYPE, G, (GL_FLOAT), point(), (type))
#define COUNTED_ARRAY(name, point)                                                                                     \
    TYPED_ARRAY(name, point, GL_SHORT) CLIENT(GL_##name##_ARRAY_COUNT_EXT, G, (0), point(), (5))

TABLE(vertex_arrays) {
    enum { G = GL_CLIENT_VERTEX_ARRAY_BIT };
    COUNTED_ARRAY(VERTEX, vertices)
    COUNTED_ARRAY(NORMAL, normals)
    COUNTED_ARRAY(COLOR, colors)
    COUNTED_ARRAY(INDEX, indexes)
    COUNTED_ARRAY(TEXTURE_COORD, tex_coords)
    TYPED_ARRAY(FOG_COORD, fog_coords, GL_DOUBLE)
    TYPED_ARRAY(SECONDARY_COLOR, secondary_colors, GL_SHORT)
    ARRAY(EDGE_FLAG, edge_flags)
    CLIENT(GL_EDGE_FLAG_ARRAY_COUNT_EXT, G, (0), edge_flags(), (5))
    CLIENT(GL_VERTEX_ARRAY_SIZE, G, (4), vertices(), (2))
    CLIENT(GL_COLOR_ARRAY_SIZE, G, (4), colors(), (3))
    CLIENT(GL_TEXTURE_COORD_ARRAY_SIZE, G, (4), tex_coords(), (1))
    CLIENT(GL_CLIENT_ACTIVE_TEXTURE, G, (GL_TEXTURE0), glClientActiveTexture(GL_TEXTURE7), (GL_TEXTURE7))
    CLIENT(GL_ARRAY_BUFFER_BINDING, G, (0), glBindBuffer(GL_ARRAY_BUFFER, 3), (3))
    CLIENT(GL_ELEMENT_ARRAY_BUFFER_BINDING, G, (0), glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3), (3))
    CLIENT(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, G, (0), glLockArraysEXT(2, 9), (2))
    CLIENT(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, G, (0), glLockArraysEXT(2, 9), (9))
    return false;
}

#define MATRIX(mode, depth)                                                                                            \
    STATE(GL_##mode##_MATRIX, 0, IDENTITY, (glMatrixMode(GL_##mode), glTranslatef(2, 3, 4)), MOVED)                    \
    STATE(GL_TRANSPOSE_##mode##_MATRIX, 0, IDENTITY, (glMatrixMode(GL_##mode), glTranslated(2, 3, 4)),                 \
        MOVED_TRANSPOSED)                                                                                              \
    STATE(depth, 0, (1), (glMatrixMode(GL_##mode), glPushMatrix()), (2))

TABLE(transformation) {
    enum { G = GL_TRANSFORM_BIT };
    MATRIX(MODELVIEW, GL_MODELVIEW_STACK_DEPTH)
    MATRIX(PROJECTION, GL_PROJECTION_STACK_DEPTH)
    MATRIX(TEXTURE, GL_TEXTURE_STACK_DEPTH)
    MATRIX(COLOR, GL_COLOR_MATRIX_STACK_DEPTH)
    STATE(GL_VIEWPORT, GL_VIEWPORT_BIT, (0, 0, SIDE, SIDE), glViewport(-1, 2, 3, 99999), (-1, 2, 3, 16384))
    KIND(NORMALIZED, GL_DEPTH_RANGE, GL_VIEWPORT_BIT, (0, 1), glDepthRange(2, 0.25), (1, 0.25))
    STATE(GL_MATRIX_MODE, G, (GL_MODELVIEW), glMatrixMode(GL_COLOR), (GL_COLOR))
    OFF(GL_NORMALIZE, G) OFF(GL_RESCALE_NORMAL, G)
    for (GLenum plane = GL_CLIP_PLANE0; plane <= GL_CLIP_PLANE5; plane++) {
        OFF(plane, G)
        OF(CLIP_PLANE, 0, plane, G, (0, 0, 0, 0), glClipPlane(plane, ((GLdouble[]){1, 2, 3, 4})), (1, 2, 3, 4))
    }
    return false;
}

TABLE(fog) {
    enum { G = GL_FOG_BIT };
    OFF(GL_FOG, G) OFF(GL_COLOR_SUM, G)
    KIND(NORMALIZED, GL_FOG_COLOR, G, (0, 0, 0, 0), glFogfv(GL_FOG_COLOR, FLOATS(-1, 0.5, 2, 1)), (0, 0.5, 1, 1))
    SCALAR(GL_FOG_INDEX, G, glFogi, 0, 9)
    SCALAR(GL_FOG_DENSITY, G, glFogf, 1, 2.25)
    SCALAR(GL_FOG_START, G, glFogf, 0, -2.75)
    SCALAR(GL_FOG_END, G, glFogi, 1, 100)
    SCALAR(GL_FOG_MODE, G, glFogf, GL_EXP, GL_EXP2)
    SCALAR(GL_FOG_COORD_SRC, G, glFogi, GL_FRAGMENT_DEPTH, GL_FOG_COORD)
    return false;
}

TABLE(lighting) {
    enum { G = GL_LIGHTING_BIT };
    OFF(GL_LIGHTING, G) OFF(GL_COLOR_MATERIAL, G)
    STATE(GL_SHADE_MODEL, G, (GL_SMOOTH), glShadeModel(GL_FLAT), (GL_FLAT))
    STATE(GL_COLOR_MATERIAL_FACE, G, (GL_FRONT_AND_BACK), glColorMaterial(GL_BACK, GL_EMISSION), (GL_BACK))
    STATE(GL_COLOR_MATERIAL_PARAMETER, G, (GL_AMBIENT_AND_DIFFUSE), glColorMaterial(GL_BACK, GL_EMISSION),
        (GL_EMISSION))
    KIND(NORMALIZED, GL_LIGHT_MODEL_AMBIENT, G, (0.2, 0.2, 0.2, 1),
         glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(-1, 2, 0.5, 0)), (-1, 2, 0.5, 0))
    SCALAR(GL_LIGHT_MODEL_LOCAL_VIEWER, G, glLightModeli, 0, 1)
    SCALAR(GL_LIGHT_MODEL_TWO_SIDE, G, glLightModelf, 0, 1)
    SCALAR(GL_LIGHT_MODEL_COLOR_CONTROL, G, glLightModeli, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR)
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        VECTOR_OF(MATERIAL, face, GL_AMBIENT, NORMALIZED, G, glMaterialfv, (0.2, 0.2, 0.2, 1), TINT)
        VECTOR_OF(MATERIAL, face, GL_DIFFUSE, NORMALIZED, G, glMaterialfv, (0.8, 0.8, 0.8, 1), TINT)
        VECTOR_OF(MATERIAL, face, GL_SPECULAR, NORMALIZED, G, glMaterialfv, (0, 0, 0, 1), TINT)
        VECTOR_OF(MATERIAL, face, GL_EMISSION, NORMALIZED, G, glMaterialfv, (0, 0, 0, 1), TINT)
        VECTOR_OF(MATERIAL, face, GL_COLOR_INDEXES, NUMBER, G, glMaterialfv, (0, 1, 1), 3, 9, 20)
        SCALAR_OF(MATERIAL, face, GL_SHININESS, G, glMateriali, 0, 128)
    }
    for (GLenum light = GL_LIGHT0; light <= GL_LIGHT7; light++) {
        double level = light == GL_LIGHT0;
        OFF(light, G)
        VECTOR_OF(LIGHT, light, GL_AMBIENT, NORMALIZED, G, glLightfv, (0, 0, 0, 1), TINT)
        VECTOR_OF(LIGHT, light, GL_DIFFUSE, NORMALIZED, G, glLightfv, (level, level, level, 1), TINT)
        VECTOR_OF(LIGHT, light, GL_SPECULAR, NORMALIZED, G, glLightfv, (level, level, level, 1), TINT)
        VECTOR_OF(LIGHT, light, GL_POSITION, NUMBER, G, glLightfv, (0, 0, 1, 0), 1, 2, 3, 1)
        VECTOR_OF(LIGHT, light, GL_SPOT_DIRECTION, NUMBER, G, glLightfv, (0, 0, -1), 4, 5, 6)
        SCALAR_OF(LIGHT, light, GL_SPOT_EXPONENT, G, glLightf, 0, 128)
        SCALAR_OF(LIGHT, light, GL_SPOT_CUTOFF, G, glLighti, 180, 90)
        SCALAR_OF(LIGHT, light, GL_CONSTANT_ATTENUATION, G, glLightf, 1, 0)
        SCALAR_OF(LIGHT, light, GL_LINEAR_ATTENUATION, G, glLightf, 0, 2)
        SCALAR_OF(LIGHT, light, GL_QUADRATIC_ATTENUATION, G, glLightf, 0, 3)
    }
    return false;
}

TABLE(rasterization) {
    enum { POINT = GL_POINT_BIT, LINE = GL_LINE_BIT, POLYGON = GL_POLYGON_BIT, SAMPLE = GL_MULTISAMPLE_BIT };
    OFF(GL_POINT_SMOOTH, POINT) OFF(GL_POINT_SPRITE, POINT)
    STATE(GL_POINT_SIZE, POINT, (1), glPointSize(999), (999))
    SCALAR(GL_POINT_SIZE_MIN, POINT, glPointParameterf, 0, 2)
    SCALAR(GL_POINT_SIZE_MAX, POINT, glPointParameterfEXT, 255, 9)
    SCALAR(GL_POINT_FADE_THRESHOLD_SIZE, POINT, glPointParameteri, 1, 3)
    SCALAR(GL_POINT_SPRITE_COORD_ORIGIN, POINT, glPointParameteri, GL_UPPER_LEFT, GL_LOWER_LEFT)
    STATE(GL_POINT_DISTANCE_ATTENUATION, POINT, (1, 0, 0),
          glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(2, 3, 4)), (2, 3, 4))
    SCALAR_OF(TEX_ENV, GL_POINT_SPRITE, GL_COORD_REPLACE, POINT, glTexEnvi, 0, 1)
    OFF(GL_LINE_SMOOTH, LINE) OFF(GL_LINE_STIPPLE, LINE)
    STATE(GL_LINE_WIDTH, LINE, (1), glLineWidth(0.25), (0.25))
    STATE(GL_LINE_STIPPLE_PATTERN, LINE, (0xffff), glLineStipple(1, 0x8421), (0x8421))
    STATE(GL_LINE_STIPPLE_REPEAT, LINE, (1), glLineStipple(300, 0), (256))
    OFF(GL_CULL_FACE, POLYGON) OFF(GL_POLYGON_SMOOTH, POLYGON) OFF(GL_POLYGON_STIPPLE, POLYGON)
    OFF(GL_POLYGON_OFFSET_POINT, POLYGON) OFF(GL_POLYGON_OFFSET_LINE, POLYGON) OFF(GL_POLYGON_OFFSET_FILL, POLYGON)
    STATE(GL_CULL_FACE_MODE, POLYGON, (GL_BACK), glCullFace(GL_FRONT_AND_BACK), (GL_FRONT_AND_BACK))
    STATE(GL_FRONT_FACE, POLYGON, (GL_CCW), glFrontFace(GL_CW), (GL_CW))
    STATE(GL_POLYGON_MODE, POLYGON, (GL_FILL, GL_FILL), glPolygonMode(GL_BACK, GL_POINT), (GL_FILL, GL_POINT))
    STATE(GL_POLYGON_OFFSET_FACTOR, POLYGON, (0), glPolygonOffset(-2, 3), (-2))
    STATE(GL_POLYGON_OFFSET_UNITS, POLYGON, (0), glPolygonOffset(-2, 3), (3))
    STATE(GL_POLYGON_OFFSET_BIAS_EXT, POLYGON, (0), glPolygonOffsetEXT(1, 0.125), (0.125))
    ON(GL_MULTISAMPLE, SAMPLE) OFF(GL_SAMPLE_COVERAGE, SAMPLE)
    OFF(GL_SAMPLE_ALPHA_TO_COVERAGE, SAMPLE) OFF(GL_SAMPLE_ALPHA_TO_ONE, SAMPLE)
    STATE(GL_SAMPLE_COVERAGE_VALUE, SAMPLE, (1), glSampleCoverage(-1, GL_FALSE), (0))
    STATE(GL_SAMPLE_COVERAGE_INVERT, SAMPLE, (0), glSampleMaskSGIS(1, 2), (1))
    STATE(GL_SAMPLE_PATTERN_SGIS, SAMPLE, (GL_1PASS_SGIS), glSamplePatternSGIS(GL_4PASS_3_SGIS), (GL_4PASS_3_SGIS))
    return false;
}

#define TEXTURE_TARGET(target, binding)                                                                                \
    OFF(target, G) STATE(binding, G, (0), glBindTexture(target, 5), (5))
#define PARAMETER(name, initial, value) SCALAR_OF(TEX_PARAMETER, GL_TEXTURE_3D, name, G, glTexParameterf, initial,     \
    value)
#define LEVEL(name, initial, value)                                                                                    \
    OF(TEX_LEVEL, GL_TEXTURE_3D, name, 0, (initial),                                                                   \
       glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 3, 4, 6, 1, GL_RGB, GL_FLOAT, NULL), (value))
#define ENVIRONMENT(name, initial, value) SCALAR_OF(TEX_ENV, GL_TEXTURE_ENV, name, G, glTexEnvi, initial, value)

TABLE(texturing) {
    enum { G = GL_TEXTURE_BIT };
    TEXTURE_TARGET(GL_TEXTURE_1D, GL_TEXTURE_BINDING_1D)
    TEXTURE_TARGET(GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D)
    TEXTURE_TARGET(GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D)
    TEXTURE_TARGET(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP)
    TEXTURE_TARGET(GL_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE)
    OFF(GL_TEXTURE_COLOR_TABLE_SGI, G) OFF(GL_SHARED_TEXTURE_PALETTE_EXT, G)
    STATE(GL_ACTIVE_TEXTURE, G, (GL_TEXTURE0), glActiveTexture(GL_TEXTURE7), (GL_TEXTURE7))
    PARAMETER(GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR)
    PARAMETER(GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_NEAREST)
    PARAMETER(GL_TEXTURE_WRAP_S, GL_REPEAT, GL_CLAMP)
    PARAMETER(GL_TEXTURE_WRAP_T, GL_REPEAT, GL_CLAMP_TO_BORDER)
    PARAMETER(GL_TEXTURE_WRAP_R, GL_REPEAT, GL_MIRRORED_REPEAT)
    PARAMETER(GL_TEXTURE_MIN_LOD, -1000, 2)
    PARAMETER(GL_TEXTURE_MAX_LOD, 1000, 3)
    PARAMETER(GL_TEXTURE_BASE_LEVEL, 0, 1)
    PARAMETER(GL_TEXTURE_MAX_LEVEL, 1000, 4)
    PARAMETER(GL_TEXTURE_LOD_BIAS, 0, -2)
    PARAMETER(GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE, GL_ALPHA)
    PARAMETER(GL_TEXTURE_COMPARE_MODE, GL_NONE, GL_COMPARE_R_TO_TEXTURE)
    PARAMETER(GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL, GL_NOTEQUAL)
    PARAMETER(GL_TEXTURE_COMPARE_SGIX, 0, 1)
    PARAMETER(GL_TEXTURE_COMPARE_OPERATOR_SGIX, GL_TEXTURE_LEQUAL_R_SGIX, GL_TEXTURE_GEQUAL_R_SGIX)
    PARAMETER(GL_GENERATE_MIPMAP, 0, 1)
    PARAMETER(GL_TEXTURE_MAX_ANISOTROPY_EXT, 1, 4)
    VECTOR_OF(TEX_PARAMETER, GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, NUMBER, G, glTexParameterfv, (1), 0.25)
    VECTOR_OF(TEX_PARAMETER, GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, NORMALIZED, G, glTexParameterfv, (0, 0, 0, 0),
        TINT)
    VECTOR_OF(TEX_PARAMETER, GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_SCALE_SGIX, NUMBER, G, glTexParameterfv,
        (1, 1, 1, 1),
              2, 3, 4, 5)
    VECTOR_OF(TEX_PARAMETER, GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_BIAS_SGIX, NUMBER, G, glTexParameterfv, (0, 0, 0, 0),
              2, 3, 4, 5)
    LEVEL(GL_TEXTURE_WIDTH, 0, 3) LEVEL(GL_TEXTURE_HEIGHT, 0, 4) LEVEL(GL_TEXTURE_DEPTH, 0, 6)
    LEVEL(GL_TEXTURE_BORDER, 0, 1) LEVEL(GL_TEXTURE_INTERNAL_FORMAT, 1, GL_RGBA8)
    LEVEL(GL_TEXTURE_RED_SIZE, 0, 8) LEVEL(GL_TEXTURE_GREEN_SIZE, 0, 8)
    LEVEL(GL_TEXTURE_BLUE_SIZE, 0, 8) LEVEL(GL_TEXTURE_ALPHA_SIZE, 0, 8)
    ENVIRONMENT(GL_TEXTURE_ENV_MODE, GL_MODULATE, GL_COMBINE)
    ENVIRONMENT(GL_COMBINE_RGB, GL_MODULATE, GL_DOT3_RGBA)
    ENVIRONMENT(GL_COMBINE_ALPHA, GL_MODULATE, GL_SUBTRACT)
    ENVIRONMENT(GL_RGB_SCALE, 1, 4) ENVIRONMENT(GL_ALPHA_SCALE, 1, 2)
    for (int n = 0; n < 3; n++) {
        GLenum source = (GLenum[]){GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}[n];
        ENVIRONMENT(GL_SRC0_RGB + n, source, GL_TEXTURE3)
        ENVIRONMENT(GL_SRC0_ALPHA + n, source, GL_PRIMARY_COLOR)
        ENVIRONMENT(GL_OPERAND0_RGB + n, n < 2 ? GL_SRC_COLOR : GL_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR)
        ENVIRONMENT(GL_OPERAND0_ALPHA + n, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    }
    VECTOR_OF(TEX_ENV, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, NORMALIZED, G, glTexEnvfv, (0, 0, 0, 0), TINT)
    SCALAR_OF(TEX_ENV, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, G, glTexEnvf, 0, 2)
    for (int n = 0; n < 4; n++) {
        OFF(GL_TEXTURE_GEN_S + n, G)
        SCALAR_OF(TEX_GEN, GL_S + n, GL_TEXTURE_GEN_MODE, G, glTexGend, GL_EYE_LINEAR, GL_OBJECT_LINEAR)
        VECTOR_OF(TEX_GEN, GL_S + n, GL_OBJECT_PLANE, NUMBER, G, glTexGenfv, (n == 0, n == 1, 0, 0), 2, 3, 4, 5)
        VECTOR_OF(TEX_GEN, GL_S + n, GL_EYE_PLANE, NUMBER, G, glTexGenfv, (n == 0, n == 1, 0, 0), 2, 3, 4, 5)
    }
    return false;
}

#define BLEND_FACTOR(name, initial, value)                                                                             \
    STATE(name, G, (initial), glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_COLOR, GL_DST_ALPHA, GL_SRC_ALPHA), (value))

TABLE(fragment_operations) {
    enum { G = GL_COLOR_BUFFER_BIT, DEPTH = GL_DEPTH_BUFFER_BIT, STENCIL = GL_STENCIL_BUFFER_BIT };
    OFF(GL_SCISSOR_TEST, GL_SCISSOR_BIT)
    STATE(GL_SCISSOR_BOX, GL_SCISSOR_BIT, (0, 0, SIDE, SIDE), glScissor(-1, 2, 3, 99999), (-1, 2, 3, 99999))
    OFF(GL_ALPHA_TEST, G) OFF(GL_BLEND, G) ON(GL_DITHER, G) OFF(GL_INDEX_LOGIC_OP, G) OFF(GL_COLOR_LOGIC_OP, G)
    STATE(GL_ALPHA_TEST_FUNC, G, (GL_ALWAYS), glAlphaFunc(GL_GEQUAL, 0), (GL_GEQUAL))
    KIND(NORMALIZED, GL_ALPHA_TEST_REF, G, (0), glAlphaFunc(GL_LESS, 3), (1))
    BLEND_FACTOR(GL_BLEND_SRC, GL_ONE, GL_DST_COLOR) BLEND_FACTOR(GL_BLEND_DST, GL_ZERO, GL_SRC_COLOR)
    BLEND_FACTOR(GL_BLEND_SRC_RGB, GL_ONE, GL_DST_COLOR) BLEND_FACTOR(GL_BLEND_DST_RGB, GL_ZERO, GL_SRC_COLOR)
    BLEND_FACTOR(GL_BLEND_SRC_ALPHA, GL_ONE, GL_DST_ALPHA) BLEND_FACTOR(GL_BLEND_DST_ALPHA, GL_ZERO, GL_SRC_ALPHA)
    STATE(GL_BLEND_EQUATION, G, (GL_FUNC_ADD), glBlendEquation(GL_LOGIC_OP), (GL_LOGIC_OP))
    STATE(GL_BLEND_EQUATION_ALPHA, G, (GL_FUNC_ADD), glBlendEquationSeparate(GL_MIN, GL_MAX), (GL_MAX))
    KIND(NORMALIZED, GL_BLEND_COLOR, G, (0, 0, 0, 0), glBlendColor(-1, 0.5, 2, 1), (0, 0.5, 1, 1))
    STATE(GL_LOGIC_OP_MODE, G, (GL_COPY), glLogicOp(GL_SET), (GL_SET))
    STATE(GL_DRAW_BUFFER, G, (GL_BACK), glDrawBuffer(GL_NONE), (GL_NONE))
    KIND(MASK, GL_INDEX_WRITEMASK, G, (ONES), glIndexMask(0x1234), (0x1234))
    STATE(GL_COLOR_WRITEMASK, G, (1, 1, 1, 1), glColorMask(0, 2, 0, 1), (0, 1, 0, 1))
    KIND(NORMALIZED, GL_COLOR_CLEAR_VALUE, G, (0, 0, 0, 0), glClearColor(-1, 0.5, 2, 1), (0, 0.5, 1, 1))
    STATE(GL_INDEX_CLEAR_VALUE, G, (0), glClearIndex(9), (9))
    KIND(NORMALIZED, GL_ACCUM_CLEAR_VALUE, GL_ACCUM_BUFFER_BIT, (0, 0, 0, 0), glClearAccum(-2, -0.5, 2, 1),
        (-1, -0.5, 1, 1))
    OFF(GL_DEPTH_TEST, DEPTH)
    STATE(GL_DEPTH_FUNC, DEPTH, (GL_LESS), glDepthFunc(GL_NEVER), (GL_NEVER))
    STATE(GL_DEPTH_WRITEMASK, DEPTH, (1), glDepthMask(GL_FALSE), (0))
    KIND(NORMALIZED, GL_DEPTH_CLEAR_VALUE, DEPTH, (1), glClearDepth(-3), (0))
    OFF(GL_STENCIL_TEST, STENCIL) OFF(GL_STENCIL_TEST_TWO_SIDE_EXT, STENCIL)
    STATE(GL_STENCIL_FUNC, STENCIL, (GL_ALWAYS), glStencilFunc(GL_EQUAL, 0, 0), (GL_EQUAL))
    STATE(GL_STENCIL_REF, STENCIL, (0), glStencilFunc(GL_EQUAL, 300, 0), (255))
    KIND(MASK, GL_STENCIL_VALUE_MASK, STENCIL, (ONES), glStencilFunc(GL_EQUAL, 0, 0x1234), (0x1234))
    STATE(GL_STENCIL_FAIL, STENCIL, (GL_KEEP), glStencilOp(GL_ZERO, GL_INCR_WRAP, GL_INVERT), (GL_ZERO))
    STATE(GL_STENCIL_PASS_DEPTH_FAIL, STENCIL, (GL_KEEP), glStencilOp(GL_ZERO, GL_INCR_WRAP, GL_INVERT), (GL_INCR_WRAP))
    STATE(GL_STENCIL_PASS_DEPTH_PASS, STENCIL, (GL_KEEP), glStencilOp(GL_ZERO, GL_INCR_WRAP, GL_INVERT), (GL_INVERT))
    KIND(MASK, GL_STENCIL_WRITEMASK, STENCIL, (ONES), glStencilMask(0x1234), (0x1234))
    STATE(GL_STENCIL_CLEAR_VALUE, STENCIL, (0), glClearStencil(300), (300))
    STATE(GL_ACTIVE_STENCIL_FACE_EXT, STENCIL, (GL_FRONT), glActiveStencilFaceEXT(GL_BACK), (GL_BACK))
    CLIENT(GL_DRAW_FRAMEBUFFER_BINDING, 0, (0), glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 4), (4))
    CLIENT(GL_READ_FRAMEBUFFER_BINDING, 0, (0), glBindFramebufferEXT(GL_READ_FRAMEBUFFER, 4), (4))
    CLIENT(GL_RENDERBUFFER_BINDING, 0, (0), glBindRenderbufferEXT(GL_RENDERBUFFER, 4), (4))
    return false;
}

#define STORE(name, initial, value)                                                                                    \
    CLIENT(GL_PACK_##name, GL_CLIENT_PIXEL_STORE_BIT, (initial), glPixelStorei(GL_PACK_##name, value), (value))        \
    CLIENT(GL_UNPACK_##name, GL_CLIENT_PIXEL_STORE_BIT, (initial), glPixelStoref(GL_UNPACK_##name, value), (value))
#define TRANSFER(name, initial, value) SCALAR(name, G, glPixelTransferf, initial, value)
#define SCALE_AND_BIAS(prefix) TRANSFER(prefix##_SCALE, 1, -2.25) TRANSFER(prefix##_BIAS, 0, 3.75)
#define RGBA_SCALES_AND_BIASES(prefix)                                                                                 \
    SCALE_AND_BIAS(prefix##RED) SCALE_AND_BIAS(prefix##GREEN) SCALE_AND_BIAS(prefix##BLUE) SCALE_AND_BIAS(prefix##ALPHA)

TABLE(pixels) {
    enum { G = GL_PIXEL_MODE_BIT };
    static const GLubyte zeros[64];
    STORE(SWAP_BYTES, 0, 1) STORE(LSB_FIRST, 0, 1) STORE(ROW_LENGTH, 0, 9) STORE(IMAGE_HEIGHT, 0, 9)
    STORE(SKIP_PIXELS, 0, 9) STORE(SKIP_ROWS, 0, 9) STORE(SKIP_IMAGES, 0, 9) STORE(ALIGNMENT, 4, 8)
    CLIENT(GL_PIXEL_PACK_BUFFER_BINDING, GL_CLIENT_PIXEL_STORE_BIT, (0), glBindBuffer(GL_PIXEL_PACK_BUFFER, 3), (3))
    CLIENT(GL_PIXEL_UNPACK_BUFFER_BINDING, GL_CLIENT_PIXEL_STORE_BIT, (0), glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 3), (3))
    TRANSFER(GL_MAP_COLOR, 0, 1) TRANSFER(GL_MAP_STENCIL, 0, 1)
    TRANSFER(GL_INDEX_SHIFT, 0, -3) TRANSFER(GL_INDEX_OFFSET, 0, 9)
    SCALE_AND_BIAS(GL_DEPTH)
    RGBA_SCALES_AND_BIASES(GL_)
    RGBA_SCALES_AND_BIASES(GL_POST_CONVOLUTION_)
    RGBA_SCALES_AND_BIASES(GL_POST_COLOR_MATRIX_)
    STATE(GL_ZOOM_X, G, (1), glPixelZoom(2, -3), (2))
    STATE(GL_ZOOM_Y, G, (1), glPixelZoom(2, -3), (-3))
    STATE(GL_READ_BUFFER, G, (GL_BACK), glReadBuffer(GL_FRONT), (GL_FRONT))
    for (int n = 0; n < 10; n++) {
        GLenum map = GL_PIXEL_MAP_I_TO_I + n;
        OF(PIXEL_MAP, 0, map, 0, (0), glPixelMapfv(map, 2, FLOATS(1, 0)), (1, 0))
        STATE(GL_PIXEL_MAP_I_TO_I_SIZE + n, 0, (1), glPixelMapfv(map, 2, FLOATS(1, 0)), (2))
    }
    for (GLenum table = GL_COLOR_TABLE; table <= GL_POST_COLOR_MATRIX_COLOR_TABLE; table++) {
#define FILL_TABLE glColorTable(table, GL_LUMINANCE, 4, GL_RGBA, GL_UNSIGNED_BYTE, zeros)
        OFF(table, G)
        VECTOR_OF(COLOR_TABLE, table, GL_COLOR_TABLE_SCALE, NUMBER, G, glColorTableParameterfv, (1, 1, 1, 1), 2, 3,
            4, 5)
        VECTOR_OF(COLOR_TABLE, table, GL_COLOR_TABLE_BIAS, NUMBER, G, glColorTableParameterfv, (0, 0, 0, 0), 2, 3, 4, 5)
        OF(COLOR_TABLE, table, GL_COLOR_TABLE_FORMAT, 0, (GL_RGBA), FILL_TABLE, (GL_LUMINANCE))
        OF(COLOR_TABLE, table, GL_COLOR_TABLE_WIDTH, 0, (0), FILL_TABLE, (4))
    }
    for (GLenum filter = GL_CONVOLUTION_1D; filter <= GL_SEPARABLE_2D; filter++) {
#define FILTER(name, kind, ...) VECTOR_OF(CONVOLUTION, filter, name, kind, G, glConvolutionParameterfv, __VA_ARGS__)
        OFF(filter, G)
        FILTER(GL_CONVOLUTION_BORDER_MODE, NUMBER, (GL_REDUCE), GL_REPLICATE_BORDER)
        FILTER(GL_CONVOLUTION_BORDER_COLOR, NORMALIZED, (0, 0, 0, 0), TINT)
        FILTER(GL_CONVOLUTION_FILTER_SCALE, NUMBER, (1, 1, 1, 1), 2, 3, 4, 5)
        FILTER(GL_CONVOLUTION_FILTER_BIAS, NUMBER, (0, 0, 0, 0), 2, 3, 4, 5)
    }
#define FILL_FILTER glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_ALPHA, 3, 2, GL_RGBA, GL_UNSIGNED_BYTE, zeros)
    OF(CONVOLUTION, GL_CONVOLUTION_2D, GL_CONVOLUTION_FORMAT, 0, (GL_RGBA), FILL_FILTER, (GL_ALPHA))
    OF(CONVOLUTION, GL_CONVOLUTION_2D, GL_CONVOLUTION_WIDTH, 0, (0), FILL_FILTER, (3))
    OF(CONVOLUTION, GL_CONVOLUTION_2D, GL_CONVOLUTION_HEIGHT, 0, (0), FILL_FILTER, (2))
    OFF(GL_HISTOGRAM, G) OFF(GL_MINMAX, G)
    OF(HISTOGRAM, GL_HISTOGRAM, GL_HISTOGRAM_WIDTH, 0, (0), glHistogram(GL_HISTOGRAM, 8, GL_RGB, 1), (8))
    OF(HISTOGRAM, GL_HISTOGRAM, GL_HISTOGRAM_FORMAT, 0, (GL_RGBA), glHistogram(GL_HISTOGRAM, 8, GL_RGB, 1), (GL_RGB))
    OF(HISTOGRAM, GL_HISTOGRAM, GL_HISTOGRAM_SINK, 0, (0), glHistogram(GL_HISTOGRAM, 8, GL_RGB, 1), (1))
    OF(MINMAX, GL_MINMAX, GL_MINMAX_FORMAT, 0, (GL_RGBA), glMinmax(GL_MINMAX, GL_RGB, 1), (GL_RGB))
    OF(MINMAX, GL_MINMAX, GL_MINMAX_SINK, 0, (0), glMinmax(GL_MINMAX, GL_RGB, 1), (1))
    for (int n = 0; n < 4; n++) {
        TRANSFER(RED_MIN_CLAMP + n, 0, 0.25)
        TRANSFER(RED_MAX_CLAMP + n, 1, 0.25)
    }
    return false;
}

TABLE(evaluators) {
    enum { G = GL_EVAL_BIT };
    static const GLfloat points[32] = {2, 3, 4, 5, 6, 7, 8, 9};
    OFF(GL_AUTO_NORMAL, G)
    for (int n = 0; n < 9; n++) {
        GLenum curve = GL_MAP1_COLOR_4 + n, surface = GL_MAP2_COLOR_4 + n;
        OFF(curve, G) OFF(surface, G)
        OF(MAP, curve, GL_ORDER, 0, (1), glMap1f(curve, 2, 3, 4, 5, points), (5))
        OF(MAP, curve, GL_DOMAIN, 0, (0, 1), glMap1f(curve, 2, 3, 4, 5, points), (2, 3))
        OF(MAP, surface, GL_ORDER, 0, (1, 1), glMap2f(surface, 2, 3, 4, 2, 4, 5, 8, 3, points), (2, 3))
        OF(MAP, surface, GL_DOMAIN, 0, (0, 1, 0, 1), glMap2f(surface, 2, 3, 4, 2, 4, 5, 8, 3, points), (2, 3, 4, 5))
    }
#define COEFFICIENTS(map, initial, changed) OF(MAP, map, GL_COEFF, 0, initial, glMap1f(map, 0, 1, 4, 2, points),       \
    changed)
    COEFFICIENTS(GL_MAP1_COLOR_4, (1, 1, 1, 1), (2, 3, 4, 5, 6, 7, 8, 9))
    COEFFICIENTS(GL_MAP1_INDEX, (1), (2, 6))
    COEFFICIENTS(GL_MAP1_NORMAL, (0, 0, 1), (2, 3, 4, 6, 7, 8))
    COEFFICIENTS(GL_MAP1_TEXTURE_COORD_2, (0, 0), (2, 3, 6, 7))
    COEFFICIENTS(GL_MAP1_VERTEX_4, (0, 0, 0, 1), (2, 3, 4, 5, 6, 7, 8, 9))
    OF(MAP, GL_MAP2_INDEX, GL_COEFF, 0, (1), glMap2f(GL_MAP2_INDEX, 0, 1, 1, 2, 0, 1, 2, 3, points), (2, 4, 6, 3, 5, 7))
    STATE(GL_MAP1_GRID_DOMAIN, G, (0, 1), glMapGrid1f(9, 2, 3), (2, 3))
    STATE(GL_MAP1_GRID_SEGMENTS, G, (1), glMapGrid1d(9, 2, 3), (9))
    STATE(GL_MAP2_GRID_DOMAIN, G, (0, 1, 0, 1), glMapGrid2f(8, 2, 3, 9, 4, 5), (2, 3, 4, 5))
    STATE(GL_MAP2_GRID_SEGMENTS, G, (1, 1), glMapGrid2d(8, 2, 3, 9, 4, 5), (8, 9))
    return false;
}

#define HINT(name) SCALAR(name, GL_HINT_BIT, glHint, GL_DONT_CARE, GL_NICEST)

TABLE(miscellaneous) {
    static GLuint hits[9];
    static GLfloat feedback[9];
    HINT(GL_PERSPECTIVE_CORRECTION_HINT) HINT(GL_FOG_HINT)
    HINT(GL_GENERATE_MIPMAP_HINT) HINT(GL_TEXTURE_COMPRESSION_HINT)
    HINT(GL_POINT_SMOOTH_HINT) HINT(GL_LINE_SMOOTH_HINT) HINT(GL_POLYGON_SMOOTH_HINT)
    STATE(GL_LIST_BASE, GL_LIST_BIT, (0), glListBase(9), (9))
    CLIENT(GL_SELECTION_BUFFER_SIZE, 0, (0), glSelectBuffer(9, hits), (9))
    CLIENT(GL_FEEDBACK_BUFFER_SIZE, 0, (0), glFeedbackBuffer(9, GL_3D, feedback), (9))
    CLIENT(GL_FEEDBACK_BUFFER_TYPE, 0, (GL_2D), glFeedbackBuffer(9, GL_3D, feedback), (GL_3D))
    CLIENT(GL_RENDER_MODE, 0, (GL_RENDER), (glSelectBuffer(9, hits), glRenderMode(GL_SELECT)), (GL_SELECT))
    return false;
}
