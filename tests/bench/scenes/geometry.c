/* Scenes whose cost is in vertices, primitives and calls. */
#include "scenes.h"

static GLuint textures[4];
static float *floats;

static void lists_setup(void) { lit(), torus_list(64, 32); }
static void lists_draw(int frame) { grid(7, 4, frame, call_list); }
static void immediate_draw(int frame) { grid(7, 4, frame, emit_mesh); }

static void torus_buffers(int rings, int sides) {
    GLuint names[2];
    lit();
    mesh = torus(rings, sides);
    glGenBuffers(2, names);
    glBindBuffer(GL_ARRAY_BUFFER, names[0]);
    glBufferData(GL_ARRAY_BUFFER, mesh.vertex_count * sizeof(Vertex), mesh.vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, names[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, mesh.index_count * sizeof(GLuint), mesh.indices, GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);
}
static void buffers_setup(void) { torus_buffers(360, 180); }
static void tenth_setup(void) { torus_buffers(114, 57); }
static void draw_elements(void) { glDrawElements(GL_TRIANGLES, mesh.index_count, GL_UNSIGNED_INT, NULL); }
static void buffers_draw(int frame) { grid(4, 2, frame, draw_elements); }

static void small_setup(void) {
    lit(), torus_list(4, 3);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_S);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_T);
    for (int i = 0; i < 4; i++) textures[i] = texture(16, GL_LINEAR);
}
static void small_object(void) {
    static unsigned count;
    glBindTexture(GL_TEXTURE_2D, textures[count++ % 4]);
    glMaterialf(GL_FRONT, GL_SHININESS, 10 + count % 5 * 10);
    glCallList(list);
}
static void small_draw(int frame) { grid(60, 34, frame, small_object); }

static void wireframe_setup(void) { perspective(), torus_list(48, 24), glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); }
static void wireframe_draw(int frame) { grid(4, 2, frame, call_list); }

static void smooth_setup(void) {
    window_coordinates(), blending(GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_LINE_SMOOTH), glLineWidth(1.5f);
    floats = random_floats(60);
}
static void smooth_draw(int frame) {
    for (int curve = 0; curve < 60; curve++) {
        glColor3f(floats[curve], .8f, 1 - floats[curve]);
        glBegin(GL_LINE_STRIP);
        for (int x = 0; x <= window_width; x += 8)
            glVertex2f(x, curve * 12 + 40 * sinf(x * .02f + floats[curve] * 6 + frame * .1f));
        glEnd();
    }
}

static void points_setup(void) {
    perspective(), glPointSize(2);
    floats = random_floats(300000 * 3);
    glVertexPointer(3, GL_FLOAT, 0, floats), glEnableClientState(GL_VERTEX_ARRAY);
    glColorPointer(3, GL_FLOAT, 0, floats), glEnableClientState(GL_COLOR_ARRAY);
}
static void points_draw(int frame) {
    glLoadIdentity(), glTranslatef(0, 0, -1.9f), glRotatef(frame + 30, .2f, 1, 0), glTranslatef(-.5f, -.5f, -.5f);
    glDrawArrays(GL_POINTS, 0, 300000);
}

static void select_draw(int frame) {
    GLuint hits[1024];
    glSelectBuffer(1024, hits), glRenderMode(GL_SELECT), glInitNames(), glPushName(0);
    glMatrixMode(GL_PROJECTION), glPushMatrix(), glLoadIdentity(), glScalef(3, 3, 1), frustum();
    glMatrixMode(GL_MODELVIEW);
    grid(7, 4, frame, call_list);
    glMatrixMode(GL_PROJECTION), glPopMatrix(), glMatrixMode(GL_MODELVIEW);
    int count = glRenderMode(GL_RENDER);
    glEnable(GL_SCISSOR_TEST), glClearColor(1, 1, 1, 1);
    for (int i = 0; i < count; i++) glScissor(hits[i * 4 + 3] * 40, 0, 40, window_height), glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST), glClearColor(0, 0, 0, 0);
}

static void simple_draw(int frame) { grid(1, 1, frame, call_list); }

const Scene geometry_scenes[] = {
    {"simple", lit_torus, simple_draw, {None}},
    {"display_lists", lists_setup, lists_draw, {None}},
    {"immediate", lists_setup, immediate_draw, {None}},
    {"tiny_triangles", buffers_setup, buffers_draw, {None}},
    {"small_draws", small_setup, small_draw, {None}},
    {"wireframe", wireframe_setup, wireframe_draw, {None}},
    {"smooth_lines", smooth_setup, smooth_draw, {None}},
    {"points", points_setup, points_draw, {None}},
    {"select", lists_setup, select_draw, {None}},
    {"scaling/tenth_of_triangles", tenth_setup, buffers_draw, {None}},
    {0},
};
