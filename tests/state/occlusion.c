// Occlusion queries (sections 4.1.7 and 6.1.12).
#include "harness.h"

static GLuint result(GLuint query) {
    GLuint samples = -1;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

#define COUNTED(query, calls) (glBeginQuery(GL_SAMPLES_PASSED, query), calls, glEndQuery(GL_SAMPLES_PASSED))

TEST(each_query_counts_its_own_samples) {
    OPEN_PBUFFER(200, 200, GLX_DEPTH_SIZE, 24);
    glEnable(GL_DEPTH_TEST);
    COUNTED(1, (glClear(GL_DEPTH_BUFFER_BIT), glRecti(0, 0, 200, 50)));
    glRecti(0, 150, 200, 200);
    glColorMask(0, 0, 0, 0);
    glDepthMask(0);
    COUNTED(2, glRecti(0, 0, 200, 200));
    COUNTED(3, glRecti(0, 50, 200, 150));
    glRasterPos2i(0, 100);
    COUNTED(3, glBitmap(8, 1, 0, 0, 0, 0, (GLubyte[]){0x15}));
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5);
    COUNTED(4, glRecti(0, 0, 200, 200));
    GLint available = 0;
    while (!available) glGetQueryObjectiv(4, GL_QUERY_RESULT_AVAILABLE, &available);
    EXPECT_INT(result(1), 10000);
    EXPECT_INT(result(2), 20000);
    EXPECT_INT(result(3), 3);
    EXPECT_INT(result(4), 0);
}

TEST(a_multisampled_pixel_counts_each_covered_sample) {
    OPEN_PBUFFER(8, 8, GLX_SAMPLE_BUFFERS, 1, GLX_SAMPLES, 4);
    COUNTED(1, glRectf(0, 0, 2.5, 3));
    EXPECT_INT(result(1), 30);
}

TEST(a_query_can_be_compiled_into_a_list) {
    OPEN_PBUFFER(8, 8);
    glNewList(1, GL_COMPILE);
    COUNTED(5, glRecti(0, 0, 2, 3));
    glEndList();
    EXPECT(!glIsQuery(5));
    glCallList(1);
    EXPECT_INT(result(5), 6);
}

TEST(only_one_query_is_active) {
    OPEN_PBUFFER(8, 8);
    GLuint names[2];
    GLint current;
    glGenQueries(2, names);
    glBeginQuery(GL_SAMPLES_PASSED, 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES, names[0]);
    EXPECT_ERROR(GL_INVALID_ENUM);
    result(names[0]);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    glBeginQuery(GL_SAMPLES_PASSED, names[0]);
    glBeginQuery(GL_SAMPLES_PASSED, names[1]);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    result(names[0]);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current);
    EXPECT_INT(current, names[0]);
    EXPECT(glIsQuery(names[0]) && !glIsQuery(names[1]));

    glRecti(0, 0, 8, 8);
    glDeleteQueries(2, names);
    glEndQuery(GL_SAMPLES_PASSED);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT(!glIsQuery(names[0]));
}
