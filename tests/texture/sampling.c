// Wrap modes, filters, borders, cube faces and shadow comparison, by the equations of section 3.8.
// variants: plain plain+AFTERGLOW_SIMD=sse2
#include "texturing.h"

enum { LONGEST = 8 + 2, BORDER_VALUE = 51 };

typedef struct {
    GLenum target, filter, wrap[3];
    int dimensions, size[3], border;
    GLubyte texels[LONGEST * LONGEST * LONGEST];
} Model;

/* The texel coordinate after section 3.8.7. */
static double wrapped(double u, int size, GLenum wrap) {
    if (wrap == GL_MIRRORED_REPEAT) u = size - fabs(u - 2 * size * floor(u / (2 * size)) - size);
    if (wrap == GL_REPEAT) return u - size * floor(u / size);
    double margin = wrap == GL_CLAMP ? 0 : wrap == GL_CLAMP_TO_BORDER ? -0.5 : 0.5;
    return fmin(fmax(u, margin), size - margin);
}

static double texel(const Model *model, const int at[3]) {
    int index = 0;
    for (int axis = model->dimensions - 1; axis >= 0; axis--) {
        int size = model->size[axis], i = model->wrap[axis] == GL_REPEAT ? (at[axis] + size) % size : at[axis];
        if (i < -model->border || i >= size + model->border) return BORDER_VALUE;
        index = index * (size + 2 * model->border) + i + model->border;
    }
    return model->texels[index];
}

static double filtered(const Model *model, const double u[3]) {
    double sum = 0;
    for (int corner = 0; corner < 1 << model->dimensions; corner++) {
        int at[3];
        double weight = 1;
        for (int axis = 0; axis < model->dimensions; axis++) {
            double position = wrapped(u[axis], model->size[axis], model->wrap[axis]);
            if (model->filter == GL_NEAREST) {
                bool at_end = model->wrap[axis] == GL_CLAMP && position == model->size[axis];
                position = floor(position) - at_end + 0.5;
            }
            at[axis] = floor(position - 0.5) + (corner >> axis & 1);
            weight *= 1 - fabs(position - 0.5 - at[axis]);
        }
        sum += weight * texel(model, at);
    }
    return sum;
}

static void define_at_random(Model *model, uint64_t *seed) {
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_RECTANGLE};
    static const GLenum wraps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT, GL_MIRRORED_REPEAT};
    static const GLenum axes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    static const GLenum formats[] = {GL_LUMINANCE8, GL_INTENSITY16, GL_RGBA8, GL_RGB8, GL_RGB16};
    int kind = random_int(seed, 0, 3), full[3];
    const GLenum target = model->target = targets[kind], format = formats[random_int(seed, 0, 4)];
    const int border = model->border = kind < 3 && random_int(seed, 0, 3) == 0;
    model->dimensions = kind == 3 ? 2 : kind + 1;
    model->filter = random_int(seed, 0, 2) ? GL_LINEAR : GL_NEAREST;
    new_texture(target);
    set_filters(target, model->filter, model->filter);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, FLOATS(BORDER_VALUE / 255.0, 0, 0, 0));
    for (int axis = 0; axis < 3; axis++) {
        model->size[axis] = random_int(seed, 0, 1) ? 1 << random_int(seed, 0, 3) : random_int(seed, 1, 8);
        model->wrap[axis] = axis && random_int(seed, 0, 1) ? model->wrap[0] : wraps[random_int(seed, 0, kind == 3 ? 2 : 4)];
        glTexParameteri(target, axes[axis], model->wrap[axis]);
        full[axis] = model->size[axis] + 2 * border;
    }
    for (int i = 0; i < COUNT(model->texels); i++) model->texels[i] = random_int(seed, 0, 255);
    const GLenum red = GL_RED, bytes = GL_UNSIGNED_BYTE;
    if (kind == 0) glTexImage1D(target, 0, format, full[0], border, red, bytes, model->texels);
    if (kind % 2) glTexImage2D(target, 0, format, full[0], full[1], border, red, bytes, model->texels);
    if (kind == 2) glTexImage3D(target, 0, format, full[0], full[1], full[2], border, red, bytes, model->texels);
    describe("target 0x%x, format 0x%x, filter 0x%x, border %d, %dx%dx%d, wrap 0x%x 0x%x 0x%x", target, format,
             model->filter, border, model->size[0], model->size[1], model->size[2], model->wrap[0], model->wrap[1],
             model->wrap[2]);
}

TEST(random_textures_follow_the_equations) {
    OPEN_FOR_TEXTURES();
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        Model model;
        define_at_random(&model, &seed);
        double expected[16];
        for (int x = 0; x < 16; x++) {
            double u[3], coordinate[3];
            for (int axis = 0; axis < 3; axis++) {
                // Odd sixteenths stay clear of the edges between texels.
                u[axis] = (2 * random_int(&seed, -12 * model.size[axis], 20 * model.size[axis]) + 1) / 16.0;
                coordinate[axis] = model.target == GL_TEXTURE_RECTANGLE ? u[axis] : u[axis] / model.size[axis];
            }
            expected[x] = filtered(&model, u);
            glTexCoord3dv(coordinate);
            glRecti(x, 0, x + 1, 1);
        }
        GLubyte drawn[16];
        glReadPixels(0, 0, 16, 1, GL_RED, GL_UNSIGNED_BYTE, drawn);
        for (int x = 0; x < 16 && EXPECT_NEAR(drawn[x], expected[x], 2.5);) x++;
        glDisable(model.target);
    }
}

TEST(a_cube_map_is_addressed_by_its_major_axis) {
    // Each direction is in the quarter of its face where s > 1/2 and t < 1/2.
    static const float directions[6][3] = {{2, 1, -1}, {-2, 1, 1}, {1, 2, -1}, {1, -2, 1}, {1, 1, 2}, {-1, 1, -2}};
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++) {
        EXPECT_SAMPLE(1, 0, 0, 255, 255, 255, 255);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_ALPHA, 2, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                     BYTES(0, 40 + 40 * face, 0, 0));
    }
    for (int face = 0; face < 6; face++) {
        EXPECT_SAMPLE(directions[face][0], directions[face][1], directions[face][2], ANY, ANY, ANY, 40 + 40 * face);
    }
}

TEST(coordinates_are_divided_by_q) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 0, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(10, 20, 30, 40));
    glTexCoord4f(2.5, 0, 0, 4);
    glRecti(0, 0, 1, 1);
    EXPECT_PIXEL(0, 0, ANY, ANY, ANY, 30);
}

static void depth_texture(void) {
    OPEN_FOR_TEXTURES();
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.2, 0.6));
}

TEST(a_depth_texture_takes_the_format_of_its_mode) {
    depth_texture();
    EXPECT_SAMPLE(0, 0, 0, 51, 51, 51, 255);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    EXPECT_SAMPLE(0, 0, 0, 51, 51, 51, 51);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    EXPECT_SAMPLE(0, 0, 0, 255, 255, 255, 51);
}

TEST(shadow_comparison_comes_before_filtering) {
    depth_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, function);
        EXPECT_SAMPLE(0, 0, 0.1, function & 1 ? 255 : 0, ANY, ANY, ANY);
        EXPECT_SAMPLE(0, 0, 0.3, function & 4 ? 255 : 0, ANY, ANY, ANY);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    EXPECT_SAMPLE(0.375, 0.5, 0.4, 64, 64, 64, 255);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, 0.4);
    EXPECT_SAMPLE(0.375, 0.5, 0.9, 102, 102, 102, 255);
}

TEST(the_older_shadow_names_set_the_same_state) {
    depth_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_SGIX, GL_TRUE);
    EXPECT_SAMPLE(0, 0, 0.1, 255, 255, 255, 255);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_OPERATOR_SGIX, GL_TEXTURE_GEQUAL_R_SGIX);
    EXPECT_SAMPLE(0, 0, 0.1, 0, 0, 0, 255);
    EXPECT_INT(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC), GL_GEQUAL);
}
