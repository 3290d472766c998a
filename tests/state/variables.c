// Every state variable: its initial value, each type of query, the attribute stacks, display lists and CopyContext.
#include "variable_table.h"

#include <GL/afterglow.h>

typedef bool Table(int index, bool change, Variable *v);

static Surface surface;

static void open_surface(void) {
    surface = OPEN_PBUFFER(SIDE, SIDE, GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8,
                           GLX_ACCUM_RED_SIZE, 16);
}

/* Returns the context that was current. */
static GLXContext switch_to_new_context(void) {
    GLXContext previous = surface.context;
    surface.context = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    glXMakeCurrent(surface.display, surface.drawable, surface.context);
    return previous;
}

static void push(const Variable *v, GLbitfield groups) { (v->is_client ? glPushClientAttrib : glPushAttrib)(groups); }
static void pop(const Variable *v) { (v->is_client ? glPopClientAttrib : glPopAttrib)(); }

/* Whether a copy of the groups into a new context brings the changed value. */
static void check_copy(const Variable *v, GLbitfield groups, const Numbers *expected) {
    GLXContext source = switch_to_new_context();
    glXMakeCurrent(surface.display, surface.drawable, source);
    glXCopyContext(surface.display, source, surface.context, groups);
    glXMakeCurrent(surface.display, surface.drawable, surface.context);
    expect_variable(v, expected, "in a copy of the context");
    glXMakeCurrent(surface.display, surface.drawable, source);
    glXDestroyContext(surface.display, surface.context);
    surface.context = source;
}

static bool is_texture_binding(const Variable *v) {
    bool is_classic = v->name >= GL_TEXTURE_BINDING_1D && v->name <= GL_TEXTURE_BINDING_3D;
    return is_classic || v->name == GL_TEXTURE_BINDING_CUBE_MAP || v->name == GL_TEXTURE_BINDING_RECTANGLE;
}

static void check_table(Table *table) {
    open_surface();
    Variable v;
    for (int index = 0; table(index, false, &v); index++) {
        glXDestroyContext(surface.display, switch_to_new_context());
        expect_variable(&v, &v.initial, "at first");

        for (GLbitfield group = 1; group; group <<= 1) {
            if (!(v.groups & group)) continue;
            push(&v, group);
            table(index, true, &v);
            expect_variable(&v, &v.changed, "once set");
            pop(&v);
            expect_variable(&v, &v.initial, "after a pop of its group");
        }

        push(&v, ~v.groups);
        glNewList(1, GL_COMPILE);
        table(index, true, &v);
        glEndList();
        expect_variable(&v, v.is_client ? &v.changed : &v.initial, "after its command is compiled");
        glCallList(1);
        pop(&v);
        expect_variable(&v, &v.changed, "after the list, and a pop of the other groups");

        if (v.is_client) continue;
        check_copy(&v, ~v.groups, &v.initial);
        /* Contexts that share no objects cannot share a binding. */
        if (v.groups && !is_texture_binding(&v)) check_copy(&v, v.groups, &v.changed);
    }
}

#define TABLES(each)                                                                                                   \
    each(current_values) each(vertex_arrays) each(transformation) each(fog) each(lighting) each(rasterization)         \
    each(texturing) each(fragment_operations) each(pixels) each(evaluators) each(miscellaneous)

#define CASE(table) TEST(table) { check_table(table); }
TABLES(CASE)

/* What the implementation or the config fixes, or what only changes for a while. */
#define FIXED(name, ...) {#name, GET, 0, name, NUMBER, false, 0, NUMBERS(__VA_ARGS__), {0, {0}}}
static const Variable fixed[] = {
    FIXED(GL_MAX_LIGHTS, 8), FIXED(GL_MAX_CLIP_PLANES, 6), FIXED(GL_MAX_TEXTURE_UNITS, 8),
    FIXED(GL_MAX_MODELVIEW_STACK_DEPTH, 64), FIXED(GL_MAX_PROJECTION_STACK_DEPTH, 32),
    FIXED(GL_MAX_TEXTURE_STACK_DEPTH, 32), FIXED(GL_MAX_COLOR_MATRIX_STACK_DEPTH, 32),
    FIXED(GL_MAX_ATTRIB_STACK_DEPTH, 32), FIXED(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 32),
    FIXED(GL_MAX_NAME_STACK_DEPTH, 128), FIXED(GL_MAX_LIST_NESTING, 64), FIXED(GL_MAX_EVAL_ORDER, 32),
    FIXED(GL_MAX_TEXTURE_SIZE, 16384), FIXED(GL_MAX_3D_TEXTURE_SIZE, 2048), FIXED(GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16384),
    FIXED(GL_MAX_RECTANGLE_TEXTURE_SIZE, 16384), FIXED(GL_MAX_RENDERBUFFER_SIZE, 16384),
    FIXED(GL_MAX_VIEWPORT_DIMS, 16384, 16384), FIXED(GL_MAX_TEXTURE_LOD_BIAS, 16),
    FIXED(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 16), FIXED(GL_MAX_PIXEL_MAP_TABLE, 65536), FIXED(GL_MAX_SAMPLES, 4),
    FIXED(GL_MAX_COLOR_ATTACHMENTS, 8),
    FIXED(GL_MAX_ELEMENTS_VERTICES, 1 << 24), FIXED(GL_MAX_ELEMENTS_INDICES, 1 << 24), FIXED(GL_SUBPIXEL_BITS, 8),
    FIXED(GL_ALIASED_POINT_SIZE_RANGE, 1, 255), FIXED(GL_SMOOTH_POINT_SIZE_RANGE, 1, 255),
    FIXED(GL_ALIASED_LINE_WIDTH_RANGE, 1, 255), FIXED(GL_SMOOTH_LINE_WIDTH_RANGE, 1, 255),
    FIXED(GL_SMOOTH_POINT_SIZE_GRANULARITY, 0.125), FIXED(GL_SMOOTH_LINE_WIDTH_GRANULARITY, 0.125),
    FIXED(GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX, -65504, 65504),
    FIXED(GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX, -65504, 65504),
    FIXED(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 3),
    FIXED(GL_COMPRESSED_TEXTURE_FORMATS, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
          GL_COMPRESSED_RGBA_S3TC_DXT5_EXT),
    FIXED(GL_RGBA_MODE, 1), FIXED(GL_INDEX_MODE, 0), FIXED(GL_DOUBLEBUFFER, 1), FIXED(GL_STEREO, 0),
    FIXED(GL_RED_BITS, 8), FIXED(GL_GREEN_BITS, 8), FIXED(GL_BLUE_BITS, 8), FIXED(GL_ALPHA_BITS, 8),
    FIXED(GL_INDEX_BITS, 0), FIXED(GL_DEPTH_BITS, 24), FIXED(GL_STENCIL_BITS, 8),
    FIXED(GL_ACCUM_RED_BITS, 16), FIXED(GL_ACCUM_GREEN_BITS, 16), FIXED(GL_ACCUM_BLUE_BITS, 16),
    FIXED(GL_ACCUM_ALPHA_BITS, 16), FIXED(GL_SAMPLE_BUFFERS, 0), FIXED(GL_SAMPLES, 0),
    FIXED(GL_EXTENDED_RANGE_SGIS, 0), FIXED(GL_MIN_RED_SGIS, 0), FIXED(GL_MAX_RED_SGIS, 1),
    FIXED(GL_MIN_GREEN_SGIS, 0), FIXED(GL_MAX_GREEN_SGIS, 1), FIXED(GL_MIN_BLUE_SGIS, 0), FIXED(GL_MAX_BLUE_SGIS, 1),
    FIXED(GL_MIN_ALPHA_SGIS, 0), FIXED(GL_MAX_ALPHA_SGIS, 1),
    FIXED(GL_SECONDARY_COLOR_ARRAY_SIZE, 3), FIXED(GL_CURRENT_RASTER_INDEX, 1), FIXED(GL_LIST_INDEX, 0),
    FIXED(GL_LIST_MODE, 0), FIXED(GL_ATTRIB_STACK_DEPTH, 0), FIXED(GL_CLIENT_ATTRIB_STACK_DEPTH, 0),
    FIXED(GL_NAME_STACK_DEPTH, 0),
};

TEST(fixed_values) {
    open_surface();
    for (int i = 0; i < COUNT(fixed); i++) expect_variable(&fixed[i], &fixed[i].initial, "at first");
    int aux_buffers;
    glXGetFBConfigAttrib(surface.display, surface.config, GLX_AUX_BUFFERS, &aux_buffers);
    EXPECT_STATE(GL_AUX_BUFFERS, aux_buffers);
}

TEST(the_tables_name_everything_that_queries_accept) {
    static bool is_variable[0x10000] = {[GL_AUX_BUFFERS] = true}, is_capability[0x10000];
    Variable v;
#define MARK(table)                                                                                                    \
    for (int index = 0; table(index, false, &v); index++)                                                              \
        if (v.query == GET) is_variable[v.name] = true, is_capability[v.name] = v.kind == CAPABILITY;
    TABLES(MARK)
    for (int i = 0; i < COUNT(fixed); i++) is_variable[fixed[i].name] = true;

    open_surface();
    for (GLenum name = 0; name < COUNT(is_variable); name++) {
        describe("0x%04x", name);
        FILLED(GLint, answer);
        glGetIntegerv(name, answer);
        EXPECT_ERROR(is_variable[name] ? GL_NO_ERROR : GL_INVALID_ENUM);
        if (!is_variable[name]) EXPECT_INT(answer[0], UNTOUCHED);
        glIsEnabled(name);
        EXPECT_ERROR(is_capability[name] ? GL_NO_ERROR : GL_INVALID_ENUM);
        glDisable(name);
        EXPECT_ERROR(is_capability[name] ? GL_NO_ERROR : GL_INVALID_ENUM);
    }
}
