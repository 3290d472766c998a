#ifndef SCENES_H
#define SCENES_H

#include "harness.h"

typedef struct {
    const char *name;
    void (*setup)(void), (*draw)(int frame);
    int visual[5]; /* What glXChooseVisual is asked for, beyond colour, depth and double buffering. */
} Scene;

/* Each list ends with a row of zeros. */
extern const Scene geometry_scenes[], fill_scenes[], pixel_scenes[], sweep_scenes[];

/* A state that the sweep turns on, after its scene's own set-up. */
typedef struct {
    const char *name;
    void (*enable)(void);
} State;

extern const State sweep_states[];

typedef struct { float normal[3], position[3]; } Vertex;
typedef struct { Vertex *vertices; GLuint *indices; int vertex_count, index_count; } Mesh;

extern int window_width, window_height;
extern unsigned random_state;
extern Mesh mesh;
extern GLuint list;

float uniform(float low, float high);
float *random_floats(int count);
Mesh torus(int rings, int sides);
void emit_mesh(void);
void call_list(void);
void torus_list(int rings, int sides);
GLubyte *pattern(int width, int height);
GLuint texture(int size, GLenum min_filter);
void frustum(void);
void perspective(void);
void window_coordinates(void);
void lit(void);
void lit_torus(void);
void blending(GLenum destination);
void grid(int columns, int rows, int frame, void (*draw)(void));
void quad(float x, float y, float width, float height);
void walls(int count, int frame);

#endif
