/* Sections 3.8.6 to 3.8.9 and 3.8.14 of OpenGL 1.5, one texel at a time and in doubles. */
#ifndef SAMPLER_MODEL_H
#define SAMPLER_MODEL_H

#include "harness.h"

enum { MAX_LEVELS = 6, MAX_TEXELS = 34 * 34 * 2 };

typedef struct {
    double c[4];
} Vector;

typedef struct {
    GLenum target, minify, magnify, wrap[3];
    GLenum base_format; /* Of a depth texture, its mode. */
    GLenum compare;     /* GL_NONE unless a depth texture is compared. */
    bool is_srgb;
    int dimensions, border, size[3]; /* Of level 0, without its border. */
    int base_level, last_level;
    float border_color[4], min_lod, max_lod, bias, max_anisotropy;
    GLushort texels[6][MAX_LEVELS][MAX_TEXELS][4];
} Model;

/* Where an image is read. Coordinates are from 0 to 1, also for a rectangle. */
typedef struct {
    int face;
    double at[3], reference;
} Point;

static inline double clamped(double value, double low, double high) { return fmin(fmax(value, low), high); }

static inline Vector mixed(Vector from, Vector to, double share) {
    for (int i = 0; i < 4; i++) from.c[i] += (to.c[i] - from.c[i]) * share;
    return from;
}

static inline int level_side(const Model *model, int level, int axis) { return fmax(model->size[axis] >> level, 1); }

static inline bool has_mipmaps(const Model *model) { return model->minify != GL_NEAREST && model->minify != GL_LINEAR; }

static inline int major_face(Vector direction) {
    int axis = 0;
    for (int i = 1; i < 3; i++) axis = fabs(direction.c[i]) > fabs(direction.c[axis]) ? i : axis;
    return 2 * axis + (direction.c[axis] < 0);
}

/* `face` matters only to a cube map. */
static inline Point projected(const Model *model, Vector coordinates, int face) {
    const double x = coordinates.c[0], y = coordinates.c[1], z = coordinates.c[2], q = coordinates.c[3];
    if (model->target == GL_TEXTURE_CUBE_MAP) {
        const double table[6][2] = {{-z, -y}, {z, -y}, {x, z}, {x, -z}, {x, -y}, {-x, -y}};
        const double major = fabs(coordinates.c[face / 2]);
        return (Point){face, {(table[face][0] / major + 1) / 2, (table[face][1] / major + 1) / 2}, 0};
    }
    Point point = {0, {x / q, y / q, z / q}, clamped(z / q, 0, 1)};
    for (int axis = 0; axis < 2 && model->target == GL_TEXTURE_RECTANGLE; axis++) point.at[axis] /= model->size[axis];
    return point;
}

static inline double wrapped(double u, int size, GLenum wrap) {
    if (wrap == GL_MIRRORED_REPEAT) u = size - fabs(u - 2 * size * floor(u / (2 * size)) - size);
    if (wrap == GL_REPEAT) return u - size * floor(u / size);
    const double margin = wrap == GL_CLAMP ? 0 : wrap == GL_CLAMP_TO_BORDER ? -0.5 : 0.5;
    return clamped(u, margin, size - margin);
}

static inline double srgb_to_linear(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* Tables 3.15, 3.21 and 3.27. */
static inline Vector source_color(const Model *model, Vector texel, double reference) {
    double red = texel.c[0], alpha = texel.c[3];
    if (model->compare) {
        // The low bits of a function's token stand for less, equal and greater.
        red = alpha = model->compare >> (reference < red ? 0 : reference == red ? 1 : 2) & 1;
    }
    switch (model->base_format) {
    case GL_ALPHA: return (Vector){{0, 0, 0, alpha}};
    case GL_LUMINANCE: return (Vector){{red, red, red, 1}};
    case GL_LUMINANCE_ALPHA: return (Vector){{red, red, red, alpha}};
    case GL_INTENSITY: return (Vector){{red, red, red, red}};
    case GL_RGB: return (Vector){{red, texel.c[1], texel.c[2], 1}};
    default: return texel;
    }
}

static inline Vector texel_at(const Model *model, int face, int level, const int at[3]) {
    const float *border = model->border_color;
    int index = 0;
    for (int axis = model->dimensions - 1; axis >= 0; axis--) {
        const int size = level_side(model, level, axis);
        const int i = model->wrap[axis] == GL_REPEAT ? (at[axis] + size) % size : at[axis];
        if (i < -model->border || i >= size + model->border) return (Vector){{border[0], border[1], border[2], border[3]}};
        index = index * (size + 2 * model->border) + i + model->border;
    }
    Vector texel;
    for (int i = 0; i < 4; i++) {
        texel.c[i] = model->texels[face][level][index][i] / 65535.0;
        if (model->is_srgb && i < 3) texel.c[i] = srgb_to_linear(texel.c[i]);
    }
    return texel;
}

static inline Vector filtered(const Model *model, Point point, int level, bool linear) {
    Vector sum = {{0}};
    for (int corner = 0; corner < (linear ? 1 << model->dimensions : 1); corner++) {
        int at[3];
        double weight = 1;
        for (int axis = 0; axis < model->dimensions; axis++) {
            const int size = level_side(model, level, axis);
            const double u = wrapped(point.at[axis] * size, size, model->wrap[axis]);
            if (linear) {
                at[axis] = floor(u - 0.5) + (corner >> axis & 1);
                weight *= 1 - fabs(u - 0.5 - at[axis]);
            } else {
                at[axis] = floor(u) - (model->wrap[axis] == GL_CLAMP && u == size);
            }
        }
        const Vector color = source_color(model, texel_at(model, point.face, level, at), point.reference);
        for (int i = 0; i < 4; i++) sum.c[i] += weight * color.c[i];
    }
    return sum;
}

/* `lambda` is the logarithm of the scale factor, before the bias and the clamp. */
static inline Vector sampled(const Model *model, Point point, double lambda) {
    const GLenum minify = model->minify;
    const int base = model->base_level, last = model->last_level;
    const bool linear = minify == GL_LINEAR || minify == GL_LINEAR_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_LINEAR;
    const double switch_over = model->magnify == GL_LINEAR && has_mipmaps(model) && !linear ? 0.5 : 0;
    lambda = clamped(lambda + model->bias, model->min_lod, model->max_lod);
    if (lambda <= switch_over) return filtered(model, point, base, model->magnify == GL_LINEAR);
    if (!has_mipmaps(model)) return filtered(model, point, base, linear);
    if (minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST) {
        return filtered(model, point, fmin(ceil(base + lambda + 0.5) - 1, last), linear);
    }
    const int lower = fmin(floor(base + lambda), last), upper = fmin(lower + 1, last);
    return mixed(filtered(model, point, lower, linear), filtered(model, point, upper, linear), lambda - floor(lambda));
}

#endif
