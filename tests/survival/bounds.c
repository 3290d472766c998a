/* Data that is shorter than what is asked of it, and objects that go while they are in use. */
#include "survival.h"

#include <limits.h>
#include <sys/mman.h>

/* Touching the byte after these ends the process. */
static void *before_a_guard_page(size_t size) {
    size_t page = sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(pages + page, page, PROT_NONE);
    return pages + page - size;
}

static void bind_buffer_of(GLenum target, GLuint name, const void *data, size_t size) {
    glBindBuffer(target, name), glBufferData(target, size, data, GL_STATIC_DRAW);
}

TEST(indices_and_offsets_past_a_buffer) {
    open_usual_window();
    const GLuint indices[] = {0, 1, 2, 3, 1000, UINT_MAX, INT_MAX, 1u << 28, 2};
    const uintptr_t offsets[] = {0, 1, 21, 24, 1 << 20, INTPTR_MAX, UINTPTR_MAX};
    bind_buffer_of(GL_ARRAY_BUFFER, 1, (float[]){0, 0, 50, 0, 0, 50}, 24);
    bind_buffer_of(GL_ELEMENT_ARRAY_BUFFER, 2, indices, sizeof indices);
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    for (int i = 0; i < COUNT(offsets) * 4; i++) {
        const void *offset = (const void *)offsets[i / 4];
        describe("offset %p, way %d", offset, i % 4);
        glVertexPointer(2, GL_FLOAT, 0, i % 2 ? offset : NULL), glColorPointer(4, GL_DOUBLE, INT_MAX, offset);
        if (i & 2) glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawArrays(GL_TRIANGLES, 0, INT_MAX), glDrawArrays(GL_LINE_LOOP, INT_MAX, INT_MAX);
        glDrawElements(GL_TRIANGLE_STRIP, INT_MAX, GL_UNSIGNED_INT, NULL);
        glDrawRangeElements(GL_POINTS, 0, 1, 100, GL_UNSIGNED_SHORT, offset);
        glBegin(GL_POINTS), glArrayElement(INT_MAX), glEnd();
        if (i & 2) glEndList(), glCallList(1);
        glFinish();
        EXPECT_ERROR(GL_NO_ERROR);
    }
    expect_drawing_works();
}

TEST(client_arrays_are_read_no_further_than_a_draw_goes) {
    open_usual_window();
    for (int count = 1; count <= 50; count++) {
        GLushort *indices = before_a_guard_page(count * sizeof(GLushort));
        for (int i = 0; i < count; i++) indices[i] = i;
        glVertexPointer(3, GL_FLOAT, 0, before_a_guard_page(count * 12)), glEnableClientState(GL_VERTEX_ARRAY);
        glColorPointer(3, GL_UNSIGNED_BYTE, 4, before_a_guard_page(count * 4 - 1)), glEnableClientState(GL_COLOR_ARRAY);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, count);
        glDrawRangeElements(GL_LINE_STRIP, 0, 60000, count, GL_UNSIGNED_SHORT, indices);
    }
    expect_drawing_works();
}

TEST(an_array_that_the_state_does_not_use_is_not_read) {
    open_usual_window();
    glVertexPointer(2, GL_SHORT, 0, (short[]){0, 0, 9, 0, 0, 9}), glEnableClientState(GL_VERTEX_ARRAY);
    glTexCoordPointer(2, GL_FLOAT, 0, before_a_guard_page(0)), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glNormalPointer(GL_FLOAT, 0, before_a_guard_page(0)), glEnableClientState(GL_NORMAL_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_drawing_works();
}

TEST(pixels_past_a_buffer) {
    open_usual_window();
    bind_buffer_of(GL_PIXEL_PACK_BUFFER, 1, NULL, 63), glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)(UINTPTR_MAX - 3));
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, INT_MAX), glPixelStorei(GL_UNPACK_ROW_LENGTH, INT_MAX);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    expect_drawing_works();
}

TEST(short_selection_and_feedback_buffers) {
    open_usual_window();
    for (int size = 1; size < 4; size++) {
        glSelectBuffer(size, before_a_guard_page(size * sizeof(GLuint)));
        glRenderMode(GL_SELECT), glPushName(1), draw_busily();
        EXPECT(glRenderMode(GL_RENDER) < 0);
        glFeedbackBuffer(size, GL_4D_COLOR_TEXTURE, before_a_guard_page(size * sizeof(GLfloat)));
        glRenderMode(GL_FEEDBACK), draw_busily(), glPassThrough(1);
        EXPECT(glRenderMode(GL_RENDER) < 0);
    }
    expect_drawing_works();
}

TEST(truncated_compressed_data) {
    open_usual_window();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 8, 8, 0, 63, before_a_guard_page(63));
    EXPECT_ERROR(GL_INVALID_VALUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 8, 8, 0, 64, before_a_guard_page(64));
    EXPECT_ERROR(GL_NO_ERROR);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 4, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16, before_a_guard_page(16));
    EXPECT_ERROR(GL_INVALID_VALUE);
    expect_drawing_works();
}

TEST(lists_that_call_themselves) {
    open_usual_window();
    glNewList(1, GL_COMPILE), glCallList(1), glCallLists(3, GL_BYTE, "\1\2\1"), glEndList();
    glNewList(2, GL_COMPILE), glRecti(0, 0, 1, 1), glCallList(1), glEndList();
    glCallList(1);
    expect_drawing_works();
}

TEST(objects_deleted_while_queued_or_bound_in_another_context) {
    Surface surface = open_usual_window();
    GLuint one = 1;
    glBindTexture(GL_TEXTURE_2D, one), glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){255, 0, 255, 255});
    bind_buffer_of(GL_ARRAY_BUFFER, one, (short[]){0, 0, 8, 0, 8, 8, 0, 8}, 16);
    glVertexPointer(2, GL_SHORT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(2, GL_COMPILE), glRecti(8, 0, 16, 8), glEndList();

    GLXContext other = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, surface.context, True);
    glXMakeCurrent(surface.display, surface.drawable, other);
    glDeleteTextures(1, &one), glDeleteBuffers(1, &one);
    glXMakeCurrent(surface.display, surface.drawable, surface.context);
    glXDestroyContext(surface.display, other);

    glDrawArrays(GL_QUADS, 0, 4), glCallList(2);
    glDeleteLists(2, 1), glBindTexture(GL_TEXTURE_2D, 0), glBindBuffer(GL_ARRAY_BUFFER, 0);
    EXPECT_RECT(0, 0, 16, 8, 255, 0, 255, 255);
    expect_drawing_works();
}
