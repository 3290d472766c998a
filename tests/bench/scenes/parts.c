/* What the scenes are built from. */
#include "scenes.h"

unsigned random_state = 1;
Mesh mesh;
GLuint list;

float uniform(float low, float high) {
    random_state = random_state * 1664525u + 1013904223u;
    return low + (high - low) * (random_state >> 8) / 16777216.f;
}

float *random_floats(int count) {
    float *values = malloc(count * sizeof *values);
    for (int i = 0; i < count; i++) values[i] = uniform(0, 1);
    return values;
}

Mesh torus(int rings, int sides) {
    Mesh m = {malloc(rings * sides * sizeof(Vertex)), malloc(rings * sides * 6 * sizeof(GLuint)), 0, 0};
    float tube = uniform(.3f, .4f);
    for (int i = 0; i < rings; i++)
        for (int j = 0; j < sides; j++) {
            float u = 2 * M_PI * i / rings, v = 2 * M_PI * j / sides, r = 1 + tube * cosf(v);
            m.vertices[m.vertex_count++] = (Vertex){{cosf(u) * cosf(v), sinf(u) * cosf(v), sinf(v)},
                                                    {r * cosf(u), r * sinf(u), tube * sinf(v)}};
            GLuint a = i * sides + j, b = (i + 1) % rings * sides + j;
            GLuint c = (i + 1) % rings * sides + (j + 1) % sides, d = i * sides + (j + 1) % sides;
            memcpy(m.indices + m.index_count, (GLuint[]){a, b, c, a, c, d}, 6 * sizeof(GLuint));
            m.index_count += 6;
        }
    return m;
}

void emit_mesh(void) {
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < mesh.index_count; i++) {
        glNormal3fv(mesh.vertices[mesh.indices[i]].normal);
        glVertex3fv(mesh.vertices[mesh.indices[i]].position);
    }
    glEnd();
}

void call_list(void) { glCallList(list); }

void torus_list(int rings, int sides) {
    mesh = torus(rings, sides);
    glNewList(list = glGenLists(1), GL_COMPILE);
    emit_mesh();
    glEndList();
}

GLubyte *pattern(int width, int height) {
    GLubyte *image = malloc(width * height * 4), *p = image;
    float a = uniform(.05f, .15f), b = uniform(.05f, .15f);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            *p++ = 140 + 110 * sinf(x * a);
            *p++ = 140 + 110 * sinf(y * b);
            *p++ = (x / 32 ^ y / 32) & 1 ? 230 : 90;
            *p++ = 128 + 120 * sinf(x * M_PI / width) * sinf(y * M_PI / height);
        }
    return image;
}

GLuint texture(int size, GLenum min_filter) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min_filter);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, min_filter != GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pattern(size, size));
    glEnable(GL_TEXTURE_2D);
    return name;
}

void frustum(void) { glFrustum(-.8, .8, -.45, .45, 1, 100); }

void perspective(void) {
    glMatrixMode(GL_PROJECTION);
    frustum();
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
}

void window_coordinates(void) {
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, window_width, 0, window_height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

void lit(void) {
    perspective();
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){.4f, .6f, 1, 0});
    glLightfv(GL_LIGHT1, GL_POSITION, (float[]){-6, 2, 0, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (float[]){.3f, .3f, .5f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){.6f, .6f, .6f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    GLenum on[] = {GL_LIGHTING, GL_LIGHT0, GL_LIGHT1, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_CULL_FACE};
    for (int i = 0; i < 6; i++) glEnable(on[i]);
}

void blending(GLenum destination) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, destination);
}

/* Draws columns x rows spinning objects that fill the view. */
void grid(int columns, int rows, int frame, void (*draw)(void)) {
    float step = 15.f / columns;
    for (int i = 0; i < columns * rows; i++) {
        glPushMatrix();
        glLoadName(i);
        glTranslatef((i % columns - (columns - 1) / 2.f) * step, (i / columns - (rows - 1) / 2.f) * step, -10);
        glRotatef(frame * 2 + i * 37 + 40, 1, .6f, .2f);
        glScalef(step * .4f, step * .4f, step * .4f);
        glColor3f(.3f + i % 3 * .3f, .3f + i % 4 * .2f, .3f + i % 5 * .15f);
        draw();
        glPopMatrix();
    }
}

void quad(float x, float y, float width, float height) {
    glTexCoord2f(0, 0), glVertex2f(x, y);
    glTexCoord2f(1, 0), glVertex2f(x + width, y);
    glTexCoord2f(1, 1), glVertex2f(x + width, y + height);
    glTexCoord2f(0, 1), glVertex2f(x, y + height);
}

/* Tilted, window-filling walls, from back to front, so every fragment is written. */
void walls(int count, int frame) {
    for (int i = 0; i < count; i++) {
        glPushMatrix();
        glTranslatef(0, 0, -12 + 6.f * i / count);
        glRotatef(30, 0, 1, 0);
        glRotatef(frame + 10 + i * 5, 0, 0, 1);
        glBegin(GL_QUADS);
        for (int cell = 0; cell < 256; cell++)
            for (int corner = 0; corner < 4; corner++) {
                int x = cell % 16 + (corner == 1 || corner == 2), y = cell / 16 + corner / 2;
                glColor3f(.5f + x % 3 * .25f, .5f + y % 3 * .25f, .5f + (x + y + i) % 2 * .5f);
                glTexCoord2f(x * .75f, y * .75f);
                glMultiTexCoord2f(GL_TEXTURE1, x / 16.f, y / 16.f);
                glVertex2f(x * 3 - 24, y * 3 - 24);
            }
        glEnd();
        glPopMatrix();
    }
}

void lit_torus(void) { lit(), torus_list(24, 12); }
