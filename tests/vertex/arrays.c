/* Vertex arrays and buffer objects. */
#include "feedback.h"

static const float SQUARE[] = {0, 0, 8, 0, 8, 8, 0, 8};

static FedVertex only_point(Feedback *feedback) {
    int count;
    stop_feedback(feedback);
    const FedVertex *vertex = next_primitive(feedback, &count);
    REQUIRE(vertex && count == 1 && feedback->next == feedback->count);
    FedVertex copy = *vertex;
    free(feedback->values);
    return copy;
}

TEST(every_colour_type_is_read_by_every_command) {
    const struct {
        GLenum type;
        const void *values;
    } rows[] = {
        {GL_BYTE, (GLbyte[]){0, 0, 0, 127, 25, 127}},
        {GL_UNSIGNED_BYTE, (GLubyte[]){0, 0, 0, 255, 51, 255}},
        {GL_SHORT, (GLshort[]){0, 0, 0, 32767, 6553, 32767}},
        {GL_UNSIGNED_SHORT, (GLushort[]){0, 0, 0, 65535, 13107, 65535}},
        {GL_INT, (GLint[]){0, 0, 0, INT32_MAX, INT32_MAX / 5, INT32_MAX}},
        {GL_UNSIGNED_INT, (GLuint[]){0, 0, 0, UINT32_MAX, UINT32_MAX / 5, UINT32_MAX}},
        {GL_FLOAT, (GLfloat[]){0, 0, 0, 1, .2f, 1}},
        {GL_DOUBLE, (GLdouble[]){0, 0, 0, 1, .2, 1}},
    };
    OPEN_PBUFFER(8, 8);
    glVertexPointer(2, GL_INT, 12, (GLint[]){1, 1, 0, 5, 6, 0});
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    for (int i = 0; i < COUNT(rows) * 5; i++) {
        describe("type 0x%x, command %d", rows[i / 5].type, i % 5);
        glColorPointer(3, rows[i / 5].type, 0, rows[i / 5].values);
        Feedback feedback = start_feedback(100);
        if (i % 5 == 0) glDrawArrays(GL_POINTS, 1, 1);
        if (i % 5 == 1) glDrawRangeElements(GL_POINTS, 1, 1, 1, GL_UNSIGNED_SHORT, (GLushort[]){1});
        if (i % 5 == 2) glBegin(GL_POINTS), glArrayElement(1), glEnd();
        if (i % 5 == 3) glMultiDrawArrays(GL_POINTS, (GLint[]){0, 1}, (GLsizei[]){0, 1}, 2);
        if (i % 5 == 4) glMultiDrawElements(GL_POINTS, (GLsizei[]){1}, GL_UNSIGNED_INT, (const void *[]){(GLuint[]){1}}, 1);
        FedVertex point = only_point(&feedback);
        EXPECT_NEAR(point.x, 5, 1e-3), EXPECT_NEAR(point.y, 6, 1e-3);
        EXPECT_NEAR(point.color[0], 1, 1e-4), EXPECT_NEAR(point.color[1], .2, 1e-4), EXPECT_NEAR(point.color[3], 1, 0);
    }
}

TEST(array_elements_set_the_current_values_and_vary_within_a_batch) {
    OPEN_PBUFFER(8, 8);
    glVertexPointer(2, GL_DOUBLE, 0, (GLdouble[]){.5, .5, 1.5, .5, 2.5, .5}), glEnableClientState(GL_VERTEX_ARRAY);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, (GLubyte[]){10, 0, 0, 0, 20, 0, 0, 0, 51}), glEnableClientState(GL_COLOR_ARRAY);
    glTexCoordPointer(1, GL_FLOAT, 0, (GLfloat[]){7, 8, 9}), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glBegin(GL_POINTS), glArrayElement(0), glArrayElement(1), glArrayElement(2), glEnd();
    EXPECT_PIXEL(0, 0, 10, 0, 0, 255), EXPECT_PIXEL(1, 0, 0, 20, 0, 255), EXPECT_PIXEL(2, 0, 0, 0, 51, 255);
    EXPECT_STATE(GL_CURRENT_COLOR, 0, 0, .2, 1);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 9, 0, 0, 1);
}

TEST(interleaved_arrays_follow_table_2_5) {
    OPEN_PBUFFER(8, 8);
    const struct {
        float texture[2];
        GLubyte color[4];
        float position[3];
    } vertices[] = {{.color = {0}}, {{.25f, .5f}, {255, 0, 0, 255}, {3, 4, 0}}};
    glEnableClientState(GL_NORMAL_ARRAY), glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, vertices);
    EXPECT(!glIsEnabled(GL_NORMAL_ARRAY) && !glIsEnabled(GL_EDGE_FLAG_ARRAY) && glIsEnabled(GL_COLOR_ARRAY));
    EXPECT_STATE(GL_COLOR_ARRAY_STRIDE, 24);
    void *pointer;
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &pointer);
    EXPECT(pointer == vertices[0].position);
    Feedback feedback = start_feedback(100);
    glDrawArrays(GL_POINTS, 1, 1);
    FedVertex point = only_point(&feedback);
    EXPECT(fabs(point.y - 4) < 1e-3 && point.texture[1] == .5f && point.color[0] == 1 && point.color[1] == 0);
}

TEST(bad_arrays_are_refused_and_change_nothing) {
    OPEN_PBUFFER(8, 8);
    glVertexPointer(1, GL_FLOAT, 0, SQUARE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glVertexPointer(2, GL_UNSIGNED_INT, 0, SQUARE);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glVertexPointer(2, GL_FLOAT, -1, SQUARE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_STATE(GL_VERTEX_ARRAY_SIZE, 4);
    glDrawArrays(GL_POINTS, 0, -1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glDrawElements(GL_POINTS, 1, GL_FLOAT, SQUARE);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glDrawRangeElements(GL_POINTS, 2, 1, 1, GL_UNSIGNED_BYTE, SQUARE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glClientActiveTexture(GL_TEXTURE0 + 1000);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glUnlockArraysEXT();
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

static GLuint square_in_a_buffer(void) {
    GLuint name;
    glGenBuffers(1, &name), glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof SQUARE, SQUARE, GL_DYNAMIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY);
    return name;
}

TEST(a_write_to_a_buffer_does_not_reach_earlier_draws) {
    OPEN_PBUFFER(32, 8);
    square_in_a_buffer();
    for (int i = 0; i < 4; i++) {
        float moved[8];
        for (int j = 0; j < 8; j++) moved[j] = SQUARE[j] + (j % 2 ? 0 : 8 * i);
        if (i == 1) glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof moved, moved);
        if (i == 2) memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), moved, sizeof moved), glUnmapBuffer(GL_ARRAY_BUFFER);
        if (i == 3) glBufferData(GL_ARRAY_BUFFER, sizeof moved, moved, GL_STREAM_DRAW);
        glColor3ub(60 * i, 255, 0), glDrawArrays(GL_QUADS, 0, 4);
    }
    for (int i = 0; i < 4; i++) EXPECT_RECT(8 * i, 0, 8, 8, 60 * i, 255, 0, 255);
}

TEST(a_mapped_buffer_is_out_of_bounds) {
    OPEN_PBUFFER(8, 8);
    square_in_a_buffer();
    void *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), *queried;
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &queried);
    EXPECT(mapped == queried && !memcmp(mapped, SQUARE, sizeof SQUARE));
    glDrawArrays(GL_QUADS, 0, 4);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 4, SQUARE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT(!glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT(glUnmapBuffer(GL_ARRAY_BUFFER) && !glUnmapBuffer(GL_ARRAY_BUFFER));
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBufferSubData(GL_ARRAY_BUFFER, 29, 4, SQUARE);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(deleting_a_buffer_resets_its_bindings) {
    OPEN_PBUFFER(8, 8);
    GLuint name = square_in_a_buffer();
    EXPECT_STATE(GL_VERTEX_ARRAY_BUFFER_BINDING, name);
    glDrawArrays(GL_QUADS, 0, 4);
    glDeleteBuffers(1, &name);
    EXPECT(!glIsBuffer(name));
    EXPECT_STATE(GL_ARRAY_BUFFER_BINDING, 0);
    EXPECT_STATE(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
    EXPECT_RECT(0, 0, 8, 8, 255, 255, 255, 255);
}
