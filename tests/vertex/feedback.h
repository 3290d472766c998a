/* Feedback shows exactly which primitives the vertex commands made. */
#ifndef VERTEX_FEEDBACK_H
#define VERTEX_FEEDBACK_H

#include "harness.h"

typedef struct {
    float x, y, z, w, color[4], texture[4];
} FedVertex;

typedef struct {
    float *values;
    int count, next;
} Feedback;

static inline Feedback start_feedback(int room) {
    Feedback feedback = {.values = malloc(room * sizeof(float))};
    glFeedbackBuffer(room, GL_4D_COLOR_TEXTURE, feedback.values);
    glRenderMode(GL_FEEDBACK);
    return feedback;
}

static inline void stop_feedback(Feedback *feedback) {
    feedback->count = glRenderMode(GL_RENDER);
    REQUIRE(feedback->count >= 0);
}

/* The next primitive's vertices, or NULL after the last. */
static inline const FedVertex *next_primitive(Feedback *feedback, int *vertex_count) {
    if (feedback->next >= feedback->count) return NULL;
    int token = feedback->values[feedback->next++];
    *vertex_count = token == GL_POLYGON_TOKEN ? feedback->values[feedback->next++] : token == GL_POINT_TOKEN ? 1 : 2;
    const FedVertex *vertices = (const FedVertex *)&feedback->values[feedback->next];
    feedback->next += *vertex_count * (int)(sizeof(FedVertex) / sizeof(float));
    return vertices;
}

static inline void expect_same_feedback(const Feedback *actual, const Feedback *expected) {
    if (!EXPECT_INT(actual->count, expected->count)) return;
    for (int i = 0; i < actual->count && EXPECT_NEAR(actual->values[i], expected->values[i], 1e-4); i++) {}
}

#endif
