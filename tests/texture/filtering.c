// Random textures on random squares, against a plain model. Each is drawn to 8 bits, which takes the renderer's 16-bit
// lanes where the texture allows, and to 16 bits, which takes floats. A square has blocks inside the image and across
// its edges.
// variants: plain plain+AFTERGLOW_SIMD=sse2
#include "sampler_model.h"
#include "texturing.h"

enum { SIDE = 16, BLOCK = 4 };

static Model model;

static const struct {
    GLenum internal, base;
    int bits;
} FORMATS[] = {
    {GL_RGBA8, GL_RGBA, 8},
    {GL_RGB8, GL_RGB, 8},
    {GL_ALPHA8, GL_ALPHA, 8},
    {GL_LUMINANCE8, GL_LUMINANCE, 8},
    {GL_INTENSITY8, GL_INTENSITY, 8},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, 8},
    {GL_RGBA16, GL_RGBA, 16},
    {GL_RGB10, GL_RGB, 16},
    {GL_ALPHA12, GL_ALPHA, 16},
    {GL_LUMINANCE16, GL_LUMINANCE, 16},
    {GL_INTENSITY12, GL_INTENSITY, 16},
    {GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, 16},
    {GL_SRGB8_ALPHA8, GL_RGBA, 8},
    {GL_SLUMINANCE8, GL_LUMINANCE, 8},
    {GL_DEPTH_COMPONENT24, GL_LUMINANCE, 16},
    {GL_DEPTH_COMPONENT24, GL_INTENSITY, 16},
    {GL_DEPTH_COMPONENT24, GL_ALPHA, 16},
};
enum { DEPTH_FORMATS = 3 };

static void define_image(uint64_t *seed, int face, int level, GLenum internal, int bits) {
    static GLushort depths[MAX_TEXELS];
    const bool is_depth = internal == GL_DEPTH_COMPONENT24;
    int full[3], count = 1;
    for (int axis = 0; axis < model.dimensions; axis++) count *= full[axis] = level_side(&model, level, axis) + 2 * model.border;
    for (int i = 0; i < count; i++) {
        GLushort *texel = model.texels[face][level][i];
        for (int c = 0; c < 4; c++) texel[c] = bits == 8 ? 257 * random_int(seed, 0, 255) : random_int(seed, 0, 65535);
        if (is_depth) depths[i] = texel[3] = texel[0];
    }
    const GLenum target = model.target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : model.target;
    const GLenum format = is_depth ? GL_DEPTH_COMPONENT : GL_RGBA, type = GL_UNSIGNED_SHORT;
    const void *data = is_depth ? depths : model.texels[face][level][0];
    if (model.dimensions == 1) glTexImage1D(target, level, internal, full[0], model.border, format, type, data);
    if (model.dimensions == 2) glTexImage2D(target, level, internal, full[0], full[1], model.border, format, type, data);
    if (model.dimensions == 3) glTexImage3D(target, level, internal, full[0], full[1], full[2], model.border, format, type, data);
}

static void define_images(uint64_t *seed) {
    const bool is_cube = model.target == GL_TEXTURE_CUBE_MAP, is_rectangle = model.target == GL_TEXTURE_RECTANGLE;
    const int format = random_int(seed, 0, COUNT(FORMATS) - 1 - (model.dimensions == 3 || is_cube) * DEPTH_FORMATS);
    const GLenum internal = FORMATS[format].internal;
    model.base_format = FORMATS[format].base;
    model.is_srgb = internal == GL_SRGB8_ALPHA8 || internal == GL_SLUMINANCE8;
    model.border = !is_rectangle && random_int(seed, 0, 3) == 0;
    int levels = 1;
    for (int axis = 0; axis < model.dimensions; axis++) {
        const int most = model.dimensions == 3 ? 3 : 5;
        model.size[axis] = random_int(seed, 0, 1) ? 1 << random_int(seed, 0, most) : random_int(seed, 1, 1 << most);
        if (is_cube) model.size[axis] = model.size[0];
        while (!is_rectangle && model.size[axis] >> levels) levels++;
    }
    for (int i = 0; i < levels * (is_cube ? 6 : 1); i++) define_image(seed, i / levels, i % levels, internal, FORMATS[format].bits);

    const bool has_all_levels = random_int(seed, 0, 2);
    model.base_level = has_all_levels ? 0 : random_int(seed, 0, levels - 1);
    model.last_level = has_all_levels ? levels - 1 : random_int(seed, model.base_level, levels - 1);
    glTexParameteri(model.target, GL_TEXTURE_BASE_LEVEL, model.base_level);
    glTexParameteri(model.target, GL_TEXTURE_MAX_LEVEL, has_all_levels ? 1000 : model.last_level);

    for (int i = 0; i < 4; i++) model.border_color[i] = random_float(seed, 0, 1);
    glTexParameterfv(model.target, GL_TEXTURE_BORDER_COLOR, model.border_color);
    model.compare = GL_NONE;
    if (internal != GL_DEPTH_COMPONENT24) return;
    model.border_color[3] = model.border_color[0];
    glTexParameteri(model.target, GL_DEPTH_TEXTURE_MODE, model.base_format);
    if (random_int(seed, 0, 3) == 0) return;
    glTexParameteri(model.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glTexParameteri(model.target, GL_TEXTURE_COMPARE_FUNC, model.compare = random_int(seed, GL_NEVER, GL_ALWAYS));
}

static void set_sampler(uint64_t *seed, bool anisotropic) {
    static const GLenum filters[] = {GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
    static const GLenum wraps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT, GL_MIRRORED_REPEAT};
    static const GLenum axes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    const bool is_rectangle = model.target == GL_TEXTURE_RECTANGLE;
    model.minify = filters[random_int(seed, anisotropic ? 2 : 0, is_rectangle ? 1 : 5)];
    model.magnify = filters[random_int(seed, 0, 1)];
    set_filters(model.target, model.minify, model.magnify);
    for (int axis = 0; axis < 3; axis++) {
        model.wrap[axis] = axis && random_int(seed, 0, 1) ? model.wrap[0] : wraps[random_int(seed, 0, is_rectangle ? 2 : 4)];
        glTexParameteri(model.target, axes[axis], model.wrap[axis]);
    }
    const bool is_biased = random_int(seed, 0, 1), is_clamped = random_int(seed, 0, 3) == 0;
    const float own_bias = is_biased * random_float(seed, -2, 3), unit_bias = is_biased * random_float(seed, -1, 1);
    model.bias = own_bias + unit_bias;
    model.min_lod = is_clamped ? random_float(seed, -1, 2) : -1000;
    model.max_lod = is_clamped ? model.min_lod + random_float(seed, 0, 2) : 1000;
    // The level of detail has eight bits of fraction.
    model.min_lod = roundf(model.min_lod * 256) / 256, model.max_lod = roundf(model.max_lod * 256) / 256;
    model.max_anisotropy = anisotropic ? random_int(seed, 2, 16) : 1;
    glTexParameterf(model.target, GL_TEXTURE_LOD_BIAS, own_bias);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, unit_bias);
    glTexParameterf(model.target, GL_TEXTURE_MIN_LOD, model.min_lod);
    glTexParameterf(model.target, GL_TEXTURE_MAX_LOD, model.max_lod);
    glTexParameterf(model.target, GL_TEXTURE_MAX_ANISOTROPY_EXT, model.max_anisotropy);
}

/* s, t, r and q at the middle of the square, and their steps along x and y. */
static struct {
    Vector middle, step[2];
    /* The division by q comes from the vertices' w instead. */
    bool in_perspective;
} mapping;

static void map_at_random(uint64_t *seed, bool projective) {
    const bool is_cube = model.target == GL_TEXTURE_CUBE_MAP, stays_inside = random_int(seed, 0, 1);
    const double texels = exp2(random_float(seed, -3, stays_inside ? 0.5 : 3));
    mapping.in_perspective = projective && random_int(seed, 0, 1);
    for (int k = 0; k < 2; k++) {
        const double stretch = k && model.max_anisotropy > 1 ? random_float(seed, 1, 12) : 1;
        for (int axis = 0; axis < 3; axis++) {
            const int size = axis < model.dimensions ? level_side(&model, model.base_level, axis) : 32;
            const double unit = model.target == GL_TEXTURE_RECTANGLE && axis < 2 ? size : 1;
            mapping.middle.c[axis] = unit * (stays_inside ? random_float(seed, 0.3, 0.7) : random_float(seed, -2, 3));
            mapping.step[k].c[axis] = unit * random_float(seed, -1, 1) * stretch * texels / size;
            if (is_cube) mapping.middle.c[axis] = random_float(seed, 0.4, 1) * (random_int(seed, 0, 1) ? 1 : -1);
            if (is_cube) mapping.step[k].c[axis] = random_float(seed, -0.025, 0.025);
        }
        mapping.step[k].c[3] = projective * random_float(seed, -0.025, 0.025);
    }
    mapping.middle.c[3] = 1;
}

static Vector coordinates_at(double x, double y) {
    Vector at = mapping.middle;
    for (int i = 0; i < 4; i++) at.c[i] += (x - SIDE / 2) * mapping.step[0].c[i] + (y - SIDE / 2) * mapping.step[1].c[i];
    return at;
}

static void draw_mapped_square(void) {
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner % 2 * SIDE, y = corner / 2 * SIDE;
        const Vector at = coordinates_at(x, y);
        const double w = mapping.in_perspective ? 1 / at.c[3] : 1;
        glTexCoord4d(at.c[0] * w, at.c[1] * w, at.c[2] * w, at.c[3] * w);
        glVertex4d(x * w, y * w, 0, w);
    }
    glEnd();
}

/* What a pixel covers of an image. */
typedef struct {
    double lambda, axis[3]; /* The longer of its two steps. */
    int reads;
} Footprint;

/* Equation 3.17. Anisotropic reads, which the extension leaves open, are as docs/textures.md has them. */
static Footprint footprint_at(double x, double y, int face) {
    double steps[2][3] = {{0}}, lengths[2] = {0};
    for (int k = 0; k < 2; k++) {
        const Point from = projected(&model, coordinates_at(x, y), face);
        const Point to = projected(&model, coordinates_at(x + 1e-4 * !k, y + 1e-4 * k), face);
        for (int axis = 0; axis < model.dimensions; axis++) {
            steps[k][axis] = (to.at[axis] - from.at[axis]) / 1e-4;
            lengths[k] = hypot(lengths[k], steps[k][axis] * level_side(&model, model.base_level, axis));
        }
    }
    const int longer = lengths[1] > lengths[0];
    const double most = model.last_level > model.base_level ? model.max_anisotropy : 1;
    const int reads = clamped(ceil(lengths[longer] / fmax(lengths[!longer], 1) - 0.05), 1, most);
    return (Footprint){log2(lengths[longer] / reads), {steps[longer][0], steps[longer][1], steps[longer][2]}, reads};
}

static Vector color_at(Vector coordinates, const Footprint *footprint, double lambda) {
    Vector mean = {{0}};
    for (int read = 0; read < footprint->reads; read++) {
        Point point = projected(&model, coordinates, major_face(coordinates));
        for (int axis = 0; axis < 3; axis++) point.at[axis] += footprint->axis[axis] * ((read + 0.5) / footprint->reads - 0.5);
        mean = mixed(mean, sampled(&model, point, lambda), 1.0 / (read + 1));
    }
    return mean;
}

typedef struct {
    Vector least, most;
} Bounds;

/* All that a pixel may be, given rounding in its coordinates, and that a block has one level of detail. */
static Bounds bounds_at(int x, int y) {
    const Vector exact = coordinates_at(x + 0.5, y + 0.5);
    const int face = major_face(exact);
    const Footprint footprint = footprint_at(x + 0.5, y + 0.5, face);
    double low = INFINITY, high = -INFINITY, error = 0;
    for (int i = 0; i < (BLOCK + 1) * (BLOCK + 1); i++) {
        const double lambda = footprint_at(x - x % BLOCK + i % (BLOCK + 1), y - y % BLOCK + i / (BLOCK + 1), face).lambda;
        low = fmin(low, lambda - 1.0 / 256), high = fmax(high, lambda + 1.0 / 256);
    }
    for (int i = 0; i < 12; i++) error = fmax(error, 2e-6 * (1 + fabs(coordinates_at(i % 2 * SIDE, i / 2 % 2 * SIDE).c[i / 4])));
    Bounds bounds = {{{1, 1, 1, 1}}, {{0}}};
    // The result is linear in lambda between multiples of one half, where it may jump.
    const double first = floor(2 * (low + model.bias)) / 2 - model.bias;
    for (int step = 0; first + step / 2 * 0.5 < high + 0.5; step++) {
        const double lambda = clamped(first + step / 2 * 0.5 + (step % 2 ? 1e-9 : -1e-9), low, high);
        for (int corner = 0; corner < 8; corner++) {
            Vector moved = exact;
            for (int axis = 0; axis < 3; axis++) moved.c[axis] += corner >> axis & 1 ? error : -error;
            const Vector color = color_at(moved, &footprint, lambda);
            for (int i = 0; i < 4; i++) {
                bounds.least.c[i] = fmin(bounds.least.c[i], color.c[i]);
                bounds.most.c[i] = fmax(bounds.most.c[i], color.c[i]);
            }
        }
    }
    return bounds;
}

static bool matches_model(int x, int y, const float narrow[4], const float wide[4]) {
    const Bounds bounds = bounds_at(x, y);
    for (int i = 0; i < 4; i++) {
        const double least = 255 * bounds.least.c[i], most = 255 * bounds.most.c[i], level = 255 * wide[i];
        if (!expect(HERE, level > least - 0.05 && level < most + 0.05 && fabs(255 * narrow[i] - level) < 0.65,
                    "component %d of (%d, %d) is %.0f in 8 bits and %.2f in 16, expected %.2f to %.2f", i, x, y,
                    255 * narrow[i], level, least, most))
            return false;
    }
    return true;
}

static void try_at_random(GLenum target, int rounds, bool projective, bool anisotropic) {
    const GLuint wide = new_wide_framebuffer();
    // Unlike the function GL_REPLACE, this shows the components that a format lacks.
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
    model.target = target;
    model.dimensions = target == GL_TEXTURE_1D ? 1 : target == GL_TEXTURE_3D ? 3 : 2;
    uint64_t seed = target + 2 * projective + anisotropic;
    for (int round = 0; round < rounds; round++) {
        const GLuint texture = new_texture(target);
        define_images(&seed);
        set_sampler(&seed, anisotropic);
        map_at_random(&seed, projective);
        describe("target 0x%x, round %d: format 0x%x, filters 0x%x 0x%x, wraps 0x%x 0x%x 0x%x, border %d", target, round,
                 model.base_format, model.minify, model.magnify, model.wrap[0], model.wrap[1], model.wrap[2], model.border);
        float drawn[2][SIDE][SIDE][4];
        for (int pass = 0; pass < 2; pass++) {
            glBindFramebuffer(GL_FRAMEBUFFER, pass * wide);
            draw_mapped_square();
            glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_FLOAT, drawn[pass]);
        }
        // The model is slow, so it is asked about one pixel of each block.
        for (int block = 0; block < SIDE * SIDE / (BLOCK * BLOCK); block++) {
            const int x = block % (SIDE / BLOCK) * BLOCK + random_int(&seed, 0, BLOCK - 1);
            const int y = block / (SIDE / BLOCK) * BLOCK + random_int(&seed, 0, BLOCK - 1);
            if (!matches_model(x, y, drawn[0][y][x], drawn[1][y][x])) break;
        }
        glDeleteTextures(1, &texture);
    }
    glDisable(target);
}

static const GLenum TARGETS[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE};

TEST(affine_coordinates) {
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < COUNT(TARGETS); i++) try_at_random(TARGETS[i], 300, false, false);
}

TEST(projective_coordinates_and_perspective) {
    OPEN_FOR_TEXTURES();
    for (int i = 0; i < COUNT(TARGETS); i++) try_at_random(TARGETS[i], 100, true, false);
}

TEST(anisotropic_reads) {
    OPEN_FOR_TEXTURES();
    try_at_random(GL_TEXTURE_2D, 200, false, true);
    try_at_random(GL_TEXTURE_3D, 50, false, true);
}

TEST(textures_of_floats) {
    OPEN_FOR_TEXTURES(EXTENDED_RANGE);
    for (int i = 0; i < COUNT(TARGETS); i++) try_at_random(TARGETS[i], 60, false, false);
}
