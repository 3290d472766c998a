/* A state variable as the specification's tables describe it, and how each kind is read. */
#include "harness.h"

/* How an integer query converts it (section 6.1.2). A mask of all ones reads as -1. */
typedef enum { NUMBER, NORMALIZED, MASK, CAPABILITY } Kind;

typedef enum {
    GET, LIGHT, MATERIAL, CLIP_PLANE, TEX_GEN, TEX_ENV, TEX_PARAMETER, TEX_LEVEL, MAP, COLOR_TABLE, CONVOLUTION,
    HISTOGRAM, MINMAX, PIXEL_MAP,
} Query;

typedef struct {
    int count;
    double at[16];
} Numbers;

typedef struct {
    const char *label;
    Query query;
    GLenum object, name;
    Kind kind;
    /* Its command runs at once while a list is compiled, and `groups` are those of the client's stack. */
    bool is_client;
    GLbitfield groups;
    Numbers initial, changed;
} Variable;

#define NUMBERS(...) {COUNT(((double[]){__VA_ARGS__})), {__VA_ARGS__}}

#define QUERY_FUNCTION(function, type, t)                                                                              \
    static void function(const Variable *v, type *out) {                                                               \
        switch (v->query) {                                                                                            \
        case LIGHT: return glGetLight##t##v(v->object, v->name, out);                                                  \
        case MATERIAL: return glGetMaterial##t##v(v->object, v->name, out);                                            \
        case TEX_GEN: return glGetTexGen##t##v(v->object, v->name, out);                                               \
        case TEX_ENV: return glGetTexEnv##t##v(v->object, v->name, out);                                               \
        case TEX_PARAMETER: return glGetTexParameter##t##v(v->object, v->name, out);                                   \
        case TEX_LEVEL: return glGetTexLevelParameter##t##v(v->object, 0, v->name, out);                               \
        case MAP: return glGetMap##t##v(v->object, v->name, out);                                                      \
        case COLOR_TABLE: return glGetColorTableParameter##t##v(v->object, v->name, out);                              \
        case CONVOLUTION: return glGetConvolutionParameter##t##v(v->object, v->name, out);                             \
        case HISTOGRAM: return glGetHistogramParameter##t##v(v->object, v->name, out);                                 \
        case MINMAX: return glGetMinmaxParameter##t##v(v->object, v->name, out);                                       \
        default: abort();                                                                                              \
        }                                                                                                              \
    }
QUERY_FUNCTION(query_floats, GLfloat, f)
QUERY_FUNCTION(query_integers, GLint, i)

enum { UNTOUCHED = 77, ROOM = 17 };

#define FILLED(type, array) type array[ROOM] = {[0 ... ROOM - 1] = UNTOUCHED}

#define EXPECT_REALS(array, expected)                                                                                  \
    for (int i = 0; i <= (expected)->count; i++) {                                                                     \
        double wanted = i < (expected)->count ? (expected)->at[i] : UNTOUCHED;                                         \
        EXPECT_NEAR(array[i], wanted, 1e-6 * fmax(1, fabs(wanted)));                                                   \
    }

static void expect_integers(const Variable *v, const GLint *integers, const Numbers *expected) {
    for (int i = 0; i < expected->count; i++) {
        double value = expected->at[i];
        if (v->kind == MASK) EXPECT_INT((GLuint)integers[i], value);
        else if (v->kind != NORMALIZED) EXPECT_NEAR(integers[i], value, 0.5);
        else if (fabs(value) <= 1) EXPECT_NEAR(integers[i], (4294967295.0 * value - 1) / 2, 256);
    }
    EXPECT_INT(integers[expected->count], UNTOUCHED);
}

/* Reads the variable with every type of its query. Each must write exactly the expected values. */
static void expect_variable(const Variable *v, const Numbers *expected, const char *when) {
    describe("%s %s", v->label, when);
    FILLED(GLboolean, booleans);
    FILLED(GLint, integers);
    FILLED(GLfloat, floats);
    FILLED(GLdouble, doubles);
    switch (v->query) {
    case GET:
        glGetBooleanv(v->name, booleans);
        for (int i = 0; i < expected->count; i++) EXPECT_INT(booleans[i], expected->at[i] != 0);
        EXPECT_INT(booleans[expected->count], UNTOUCHED);
        if (v->kind == CAPABILITY) EXPECT_INT(glIsEnabled(v->name), expected->at[0]);
        glGetIntegerv(v->name, integers), glGetFloatv(v->name, floats), glGetDoublev(v->name, doubles);
        break;
    case CLIP_PLANE: glGetClipPlane(v->name, doubles); break;
    case PIXEL_MAP: glGetPixelMapfv(v->name, floats); break;
    default:
        query_integers(v, integers), query_floats(v, floats);
        if (v->query == TEX_GEN) glGetTexGendv(v->object, v->name, doubles);
        if (v->query == MAP) glGetMapdv(v->object, v->name, doubles);
    }
    if (v->query != CLIP_PLANE && v->query != PIXEL_MAP) expect_integers(v, integers, expected);
    if (v->query != CLIP_PLANE) EXPECT_REALS(floats, expected)
    if (v->query == GET || v->query == CLIP_PLANE || v->query == TEX_GEN || v->query == MAP) {
        EXPECT_REALS(doubles, expected)
    }
    EXPECT_ERROR(GL_NO_ERROR);
}
