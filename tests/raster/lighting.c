// The lighting equation and normals (sections 2.11.3 and 2.14).
#include "canvas.h"

typedef struct {
    GLfloat ambient[4], diffuse[4], specular[4], position[4], direction[3], exponent, cutoff, attenuation[3];
    bool is_on;
} Light;

typedef struct {
    GLfloat emission[4], ambient[4], diffuse[4], specular[4], shininess;
} Material;

static Light lights[8];
static GLfloat scene_ambient[4];
static bool local_viewer;

static double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/* Returns the length that it had. */
static double normalize(double *v) {
    double length = sqrt(dot(v, v));
    for (int c = 0; c < 3; c++) v[c] /= length;
    return length;
}

static double lit(const Material *material, const double *vertex, const double *normal, int c) {
    double sum = material->emission[c] + material->ambient[c] * scene_ambient[c];
    for (const Light *light = lights; light < lights + 8; light++) {
        if (!light->is_on) continue;
        double w = light->position[3], to_light[3], to_eye[3], halfway[3], axis[3];
        for (int k = 0; k < 3; k++) {
            to_light[k] = w ? light->position[k] / w - vertex[k] : light->position[k];
            to_eye[k] = local_viewer ? -vertex[k] : k == 2, axis[k] = -light->direction[k];
        }
        double distance = normalize(to_light), strength = 1;
        normalize(to_eye), normalize(axis);
        for (int k = 0; k < 3; k++) halfway[k] = to_light[k] + to_eye[k];
        normalize(halfway);
        if (w)
            strength /= light->attenuation[0] + (light->attenuation[1] + light->attenuation[2] * distance) * distance;
        if (light->cutoff != 180)
            strength *=
                dot(to_light, axis) < cos(light->cutoff * M_PI / 180) ? 0 : pow(dot(to_light, axis), light->exponent);
        double incidence = fmax(dot(normal, to_light), 0);
        double highlight = incidence ? pow(fmax(dot(normal, halfway), 0), material->shininess) : 0;
        sum += strength * material->ambient[c] * light->ambient[c];
        sum += strength * incidence * material->diffuse[c] * light->diffuse[c];
        sum += strength * highlight * material->specular[c] * light->specular[c];
    }
    return fmin(fmax(sum, 0), 1);
}

static GLfloat *filled(uint64_t *seed, GLfloat *values, int count, float low, float high) {
    for (int i = 0; i < count; i++) values[i] = random_float(seed, low, high);
    return values;
}

static void set_random_light(uint64_t *seed, GLenum name) {
    Light *light = &lights[name - GL_LIGHT0];
    light->is_on = random_int(seed, 0, 2) == 0;
    (light->is_on ? glEnable : glDisable)(name);
    glLightfv(name, GL_AMBIENT, filled(seed, light->ambient, 4, -0.1, 0.2));
    glLightfv(name, GL_DIFFUSE, filled(seed, light->diffuse, 4, -0.2, 1.2));
    glLightfv(name, GL_SPECULAR, filled(seed, light->specular, 4, 0, random_int(seed, 0, 2)));
    filled(seed, light->position, 3, -20, 20)[3] = random_int(seed, 0, 2);
    glLightfv(name, GL_POSITION, light->position);
    glLightfv(name, GL_SPOT_DIRECTION, filled(seed, light->direction, 3, -2, 2));
    glLightf(name, GL_SPOT_EXPONENT, light->exponent = random_int(seed, 0, 6));
    glLightf(name, GL_SPOT_CUTOFF, light->cutoff = random_int(seed, 0, 1) ? 180 : random_int(seed, 20, 90));
    bool fades = random_int(seed, 0, 1);
    for (int k = 0; k < 3; k++) {
        light->attenuation[k] = fades ? random_float(seed, 0.2, 1) / pow(20, k) : k == 0;
        glLightf(name, GL_CONSTANT_ATTENUATION + k, light->attenuation[k]);
    }
}

static void set_random_material(uint64_t *seed, GLenum face, Material *material) {
    glMaterialfv(face, GL_EMISSION, filled(seed, material->emission, 4, 0, 0.2));
    glMaterialfv(face, GL_AMBIENT, filled(seed, material->ambient, 4, 0, 1));
    glMaterialfv(face, GL_DIFFUSE, filled(seed, material->diffuse, 4, 0, 1));
    glMaterialfv(face, GL_SPECULAR, filled(seed, material->specular, 4, 0, 1));
    glMaterialf(face, GL_SHININESS, material->shininess = (float[]){0, 1, 7.5, 128}[random_int(seed, 0, 3)]);
}

/* Each pixel is a flat triangle that faces either way, with its own normal and at times its own material. */
TEST(random_lights_and_materials_follow_the_equation) {
    OPEN_CANVAS(8);
    glShadeModel(GL_FLAT);
    glEnable(GL_LIGHTING);
    uint64_t seed = 1;
    for (int round = 0; round < 150; round++) {
        describe("round %d", round);
        bool two_sided = round & 1;
        Material materials[2];
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, two_sided);
        glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, local_viewer = round & 2);
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, filled(&seed, scene_ambient, 4, 0, 0.3));
        for (int k = 0; k < 8; k++) set_random_light(&seed, GL_LIGHT0 + k);
        for (int back = 0; back < 2; back++) set_random_material(&seed, back ? GL_BACK : GL_FRONT, &materials[back]);

        double expected[8][8][4];
        glBegin(GL_TRIANGLES);
        EACH_PIXEL(x, y) {
            bool back = random_int(&seed, 0, 1), lit_behind = back && two_sided;
            if (round & 4 && x == 3) set_random_material(&seed, back ? GL_BACK : GL_FRONT, &materials[back]);
            double vertex[] = {x, y, random_float(&seed, 0.1, 0.9)}, normal[3];
            for (int k = 0; k < 3; k++) normal[k] = random_float(&seed, -1, 1);
            normalize(normal);
            glNormal3dv(normal);
            glVertex2f(x + 1.2 * !back, y + 1.2 * back), glVertex2f(x + 1.2 * back, y + 1.2 * !back);
            glVertex3dv(vertex);
            for (int k = 0; k < 3 && lit_behind; k++) normal[k] = -normal[k];
            for (int c = 0; c < 3; c++) expected[y][x][c] = lit(&materials[lit_behind], vertex, normal, c);
            expected[y][x][3] = materials[lit_behind].diffuse[3];
        }
        glEnd();
        take_canvas();
        EACH_PIXEL(x, y) for (int c = 0; c < 4; c++) EXPECT_NEAR(canvas[y][x][c], 255 * expected[y][x][c], 0.6);
    }
}

/* One white light along z, and a material that is white to it and to nothing else. */
static void open_lit(void) {
    OPEN_CANVAS(8);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, (GLfloat[]){0, 0, 0, 0});
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, (GLfloat[]){1, 1, 1, 1});
}

#define EXPECT_RED(red) (glRecti(0, 0, 8, 8), EXPECT_PIXEL(0, 0, lround(255 * (red)), ANY, ANY, ANY))

TEST(normals_take_the_inverse_transpose_and_are_then_rescaled_or_normalized) {
    open_lit();
    glScalef(2, 2, 4);
    glNormal3f(1, 0, 2);
    EXPECT_RED(0.5);
    glNormal3f(0.375, 0, 0.25);
    glEnable(GL_RESCALE_NORMAL);
    EXPECT_RED(0.25);
    glEnable(GL_NORMALIZE);
    EXPECT_RED(1 / sqrt(10));
    glScalef(1, 1, -1);
    EXPECT_RED(0);
}

TEST(lines_and_points_take_the_front_colour) {
    open_lit();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_BACK, GL_EMISSION, (GLfloat[]){0.2, 0, 0, 0});
    glPolygonMode(GL_BACK, GL_POINT);
    DRAW(GL_TRIANGLES, 0.5, 0.5, 0.5, 4.5, 4.5, 4.5);
    DRAW(GL_POINTS, 1.5, 0.5);
    DRAW(GL_LINES, 3.5, 0.5, 1.5, 0.5);
    EXPECT_PIXEL(0, 0, 51, 0, 0, 255);
    EXPECT_RECT(1, 0, 3, 1, 255, 255, 255, 255);
}

TEST(a_tracked_material_follows_the_unclamped_colour_and_keeps_the_last) {
    open_lit();
    glNormal3f(0, 0, 0.25);
    glColorMaterial(GL_FRONT, GL_DIFFUSE);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(3, 0, 0);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[]){0, 0, 0, 1});
    EXPECT_RED(0.75);
    glColor3f(0.5, 0, 0);
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glColor3f(0.25, 0, 0);
    EXPECT_RED(0.125 + 0.25);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(1, 1, 1);
    EXPECT_RED(0.125 + 0.25);
}

TEST(a_separate_highlight_is_added_after_texturing) {
    open_lit();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RED, GL_FLOAT, (GLfloat[]){0.2});
    glEnable(GL_TEXTURE_2D);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.5, 0, 0, 0});
    glSecondaryColor3f(0.25, 0, 0);
    glEnable(GL_COLOR_SUM);
    EXPECT_RED(0.2);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    EXPECT_RED(0.7);
    glDisable(GL_COLOR_SUM);
    EXPECT_RED(0.7);
    glDisable(GL_LIGHTING);
    EXPECT_RED(0.2);
    glEnable(GL_COLOR_SUM);
    EXPECT_RED(0.45);
}
