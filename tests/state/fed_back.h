/* Feedback, as a way to see what became of some vertices. */
#include "harness.h"

static GLfloat fed_back[1024];

static void begin_feedback(GLenum type) {
    glFeedbackBuffer(COUNT(fed_back), type, fed_back);
    glRenderMode(GL_FEEDBACK);
}

static void expect_feedback(const char *file, int line, const double *expected, int count) {
    if (!expect_int(file, line, "the number of values", glRenderMode(GL_RENDER), count)) return;
    for (int i = 0; i < count; i++) {
        bool is_near = fabs(fed_back[i] - expected[i]) < 1e-4;
        expect(file, line, is_near, "value %d is %g, expected %g", i, fed_back[i], expected[i]);
    }
}

/* Leaves feedback mode. */
#define EXPECT_FEEDBACK(...) expect_feedback(HERE, (const double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__})))
