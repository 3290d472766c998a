/* Pixel maps, pixel buffer objects and the accumulation buffer. */
#include "harness.h"

TEST(maps_convert_colours_but_not_indices) {
    OPEN_PBUFFER(4, 4);
    GLfloat floats[3];
    GLushort shorts[3];
    GLuint integers[3];
    for (int map = 0; map < 10; map++) EXPECT_STATE(GL_PIXEL_MAP_I_TO_I_SIZE + map, 1);
    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, 3, (GLfloat[]){-1, .2, 2});
    glGetPixelMapfv(GL_PIXEL_MAP_G_TO_G, floats), glGetPixelMapusv(GL_PIXEL_MAP_G_TO_G, shorts);
    glGetPixelMapuiv(GL_PIXEL_MAP_G_TO_G, integers);
    EXPECT_STATE(GL_PIXEL_MAP_G_TO_G_SIZE, 3);
    EXPECT(floats[0] == 0 && floats[2] == 1 && shorts[1] == 13107 && shorts[2] == 65535 && integers[2] == UINT32_MAX);
    glNewList(1, GL_COMPILE), glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 2, shorts), glEndList();
    EXPECT_STATE(GL_PIXEL_MAP_I_TO_I_SIZE, 1);
    shorts[1] = 0, glCallList(1), glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, floats), EXPECT_NEAR(floats[1], 13107, 0);
    glPixelMapfv(GL_PIXEL_MAP_S_TO_S, 1, (GLfloat[]){2.7}), glGetPixelMapfv(GL_PIXEL_MAP_S_TO_S, floats);
    EXPECT_NEAR(floats[0], 3, 0);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 3, floats), EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, floats), EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, INT32_MAX, floats), EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelMapfv(GL_MAP_COLOR, 1, floats), EXPECT_ERROR(GL_INVALID_ENUM);
}

static void bind_for_both(GLuint buffer) {
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer), glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
}

TEST(a_buffer_stands_in_for_memory_and_a_list_keeps_its_own_copy) {
    OPEN_PBUFFER(4, 4);
    const GLfloat contents[8] = {0, 1, .2, .4, .6};
    GLfloat result[8];
    bind_for_both(1), glBufferData(GL_PIXEL_PACK_BUFFER, sizeof contents, contents, GL_STREAM_COPY);
    glNewList(1, GL_COMPILE), glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, (void *)4), glEndList();
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, NULL), glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, (GLfloat *)24);
    glClear(GL_COLOR_BUFFER_BIT), glReadPixels(0, 0, 1, 1, GL_RGB, GL_FLOAT, NULL), glCallList(1);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof result, result);
    EXPECT(!memcmp(result, (GLfloat[]){0, 0, 0, .4, .6, 0, 0, 1}, sizeof result));
    bind_for_both(0);
    EXPECT_PIXEL(0, 0, 255, 51, 102, 153);
}

TEST(a_buffer_refuses_overruns_odd_offsets_and_use_while_mapped) {
    OPEN_PBUFFER(4, 4);
    const struct {
        GLsizei side;
        intptr_t offset;
    } rows[] = {{1, 20}, {1, 2}, {1, -4}, {2, 0}, {INT32_MAX, 0}};
    bind_for_both(1), glBufferData(GL_PIXEL_PACK_BUFFER, 32, NULL, GL_STREAM_COPY);
    for (int i = 0; i <= COUNT(rows); i++) {
        GLsizei side = i < COUNT(rows) ? rows[i].side : 1;
        void *offset = i < COUNT(rows) ? (void *)rows[i].offset : NULL;
        describe("row %d", i);
        if (i == COUNT(rows)) glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
        glDrawPixels(side, side, GL_RGBA, GL_FLOAT, offset), EXPECT_ERROR(GL_INVALID_OPERATION);
        glReadPixels(0, 0, side, side, GL_RGBA, GL_FLOAT, offset), EXPECT_ERROR(GL_INVALID_OPERATION);
    }
}

TEST(the_client_stack_saves_the_modes_and_the_bindings) {
    OPEN_PBUFFER(4, 4);
    bind_for_both(1), glPixelStoref(GL_PACK_ROW_LENGTH, 6.7), glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    bind_for_both(2), glPixelStorei(GL_PACK_ROW_LENGTH, 0), glPixelStorei(GL_UNPACK_LSB_FIRST, 5), glPopClientAttrib();
    EXPECT_STATE(GL_PACK_ROW_LENGTH, 7), EXPECT_STATE(GL_UNPACK_ROW_LENGTH, 0), EXPECT_STATE(GL_UNPACK_LSB_FIRST, 0);
    EXPECT_STATE(GL_PIXEL_UNPACK_BUFFER_BINDING, 1);
}

TEST(each_accumulation_operation_within_the_scissor_and_the_mask) {
    OPEN_PBUFFER(4, 4, GLX_ACCUM_RED_SIZE, 16);
    glClearColor(1, .4, .2, .8), glClear(GL_COLOR_BUFFER_BIT), glAccum(GL_LOAD, .5), glAccum(GL_ACCUM, -1);
    glAccum(GL_ADD, .2), glAccum(GL_MULT, -.5);
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 2, 4), glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glAccum(GL_RETURN, 4);
    EXPECT_RECT(0, 0, 2, 4, 153, 102, 0, 102), EXPECT_RECT(2, 0, 2, 4, 255, 102, 51, 204);
    glAccum(GL_BLEND, 1), EXPECT_ERROR(GL_INVALID_ENUM);
}
