/* Display lists. */
#include "feedback.h"

#include <limits.h>

TEST(names_are_generated_in_a_row_and_deleted) {
    OPEN_PBUFFER(8, 8);
    glNewList(3, GL_COMPILE), glEndList();
    GLuint first = glGenLists(5);
    EXPECT(first > 3 && glIsList(first) && glIsList(first + 4) && !glIsList(first + 5));
    glDeleteLists(first + 1, 2);
    EXPECT(glIsList(first) && !glIsList(first + 1) && !glIsList(first + 2) && glIsList(first + 3));
    EXPECT_INT(glGenLists(0), 0);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_INT(glGenLists(-1), 0);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(new_list_and_end_list_are_checked) {
    OPEN_PBUFFER(8, 8);
    glNewList(0, GL_COMPILE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glNewList(1, GL_RENDER);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glEndList();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glNewList(7, GL_COMPILE), glNewList(2, GL_COMPILE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_STATE(GL_LIST_INDEX, 7);
    EXPECT_STATE(GL_LIST_MODE, GL_COMPILE);
    EXPECT(!glIsList(7));
    glEndList();
    EXPECT(glIsList(7));
}

TEST(compiling_changes_nothing_and_errors_wait_for_the_call) {
    OPEN_PBUFFER(8, 8);
    glNewList(1, GL_COMPILE);
    glColor3f(0, 1, 0), glLineWidth(-1), glLineWidth(2);
    glEndList();
    glNewList(2, GL_COMPILE), glMaterialf(GL_LEFT, GL_SHININESS, 1), glEndList();
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
    glCallList(1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_STATE(GL_CURRENT_COLOR, 0, 1, 0, 1);
    EXPECT_STATE(GL_LINE_WIDTH, 2);
    glCallList(2);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(a_list_keeps_its_old_contents_until_end_list) {
    OPEN_PBUFFER(8, 8);
    glNewList(1, GL_COMPILE), glLineWidth(2), glEndList();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glPointSize(3), glCallList(1);
    EXPECT_STATE(GL_LINE_WIDTH, 2);
    EXPECT_STATE(GL_POINT_SIZE, 3);
    glEndList();
    glNewList(1, GL_COMPILE), glLineWidth(4), glEndList();
    glCallList(1);
    EXPECT_STATE(GL_LINE_WIDTH, 4);
    glDeleteLists(1, 1), glLineWidth(1), glCallList(1);
    EXPECT_STATE(GL_LINE_WIDTH, 1);
}

TEST(call_lists_reads_every_type_and_adds_the_base) {
    const struct {
        GLenum type;
        const void *offset;
        GLuint base;
    } rows[] = {
        {GL_BYTE, (GLbyte[]){-2}, 260},       {GL_UNSIGNED_BYTE, (GLubyte[]){200}, 58},
        {GL_SHORT, (GLshort[]){-300}, 558},   {GL_UNSIGNED_SHORT, (GLushort[]){257}, 1},
        {GL_INT, (GLint[]){-70000}, 70258},   {GL_UNSIGNED_INT, (GLuint[]){258}, 0},
        {GL_FLOAT, (GLfloat[]){256}, 2},      {GL_2_BYTES, (GLubyte[]){1, 2}, 0},
        {GL_3_BYTES, (GLubyte[]){0, 1, 2}, 0}, {GL_4_BYTES, (GLubyte[]){0, 0, 1, 0}, 2},
    };
    OPEN_PBUFFER(8, 8);
    glNewList(258, GL_COMPILE), glLineWidth(2), glEndList();
    for (int i = 0; i < COUNT(rows); i++) {
        describe("type 0x%x", rows[i].type);
        glListBase(0), glLineWidth(1);
        glNewList(1, GL_COMPILE), glCallLists(1, rows[i].type, rows[i].offset), glEndList();
        glListBase(rows[i].base), glCallList(1);
        EXPECT_STATE(GL_LINE_WIDTH, 2);
    }
    glCallLists(1, GL_DOUBLE, rows);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(nesting_stops_at_its_limit) {
    OPEN_PBUFFER(8, 8);
    GLint limit;
    float matrix[16];
    glGetIntegerv(GL_MAX_LIST_NESTING, &limit);
    glMatrixMode(GL_MODELVIEW);
    glNewList(1, GL_COMPILE), glTranslatef(1, 0, 0), glCallList(1), glEndList();
    glCallList(1);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    EXPECT(limit >= 64 && matrix[12] == limit);
}

TEST(a_list_copies_the_arrays_that_it_draws) {
    OPEN_PBUFFER(8, 8);
    short corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    glVertexPointer(2, GL_SHORT, 0, corners), glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE), glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3}), glEndList();
    memset(corners, 0, sizeof corners);
    glColor3f(0, 0, 1), glCallList(1);
    EXPECT_RECT(0, 0, 8, 8, 0, 0, 255, 255);
}

TEST(drawing_from_arrays_leaves_current_values_as_it_does_outside_a_list) {
    OPEN_PBUFFER(8, 8);
    glVertexPointer(2, GL_SHORT, 0, (short[]){0, 0, 8, 0, 8, 8, 0, 8}), glEnableClientState(GL_VERTEX_ARRAY);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, (GLubyte[]){255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0});
    glEnableClientState(GL_COLOR_ARRAY), glColor3f(0, 1, 0);
    glNewList(1, GL_COMPILE_AND_EXECUTE), glDrawArrays(GL_QUADS, 0, 4), glRecti(0, 0, 4, 8), glEndList();
    EXPECT_RECT(0, 0, 4, 8, 0, 255, 0, 255), EXPECT_RECT(4, 0, 4, 8, 255, 0, 0, 255);
    glClear(GL_COLOR_BUFFER_BIT), glColor3f(0, 0, 1), glCallList(1);
    EXPECT_RECT(0, 0, 4, 8, 0, 0, 255, 255), EXPECT_RECT(4, 0, 4, 8, 255, 0, 0, 255);
    EXPECT_STATE(GL_CURRENT_COLOR, 0, 0, 1, 1);
}

TEST(a_rectangle_that_cannot_be_drawn_yet_is_compiled_whole) {
    OPEN_PBUFFER(8, 8);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE), glRecti(0, 0, 8, 8), glEndList();
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0), glCallList(1);
    EXPECT_RECT(0, 0, 8, 8, 255, 255, 255, 255);
}

TEST(a_rectangle_inside_a_lists_primitive_adds_nothing_to_it) {
    OPEN_PBUFFER(8, 8);
    glNewList(1, GL_COMPILE), glBegin(GL_QUADS), glRecti(0, 0, 8, 8), glEnd(), glEndList();
    EXPECT_ERROR(GL_NO_ERROR);
    glCallList(1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_RECT(0, 0, 8, 8, 0, 0, 0, 0);
}

TEST(primitives_that_draw_nothing_are_still_checked) {
    OPEN_PBUFFER(8, 8);
    glNewList(1, GL_COMPILE), glDrawArrays(GL_POINTS, 0, 1), glEndList();
    glBegin(GL_POINTS), glCallList(1), glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glNewList(1, GL_COMPILE), glBegin(GL_POINTS), glBegin(GL_POINTS), glEnd(), glEndList(), glCallList(1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBegin(GL_POINTS), glEnableClientState(GL_COLOR_ARRAY), glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT(!glIsEnabled(GL_COLOR_ARRAY));
}

/* One command of a valid random program. Few values are used, so that they often repeat. */
static void random_command(uint64_t *seed, bool *inside) {
    float value = random_int(seed, 0, 2) / 2.f;
    int choice = random_int(seed, 0, 15);
    if (choice == 0) glColor3f(value, .5f, 1 - value);
    else if (choice == 1) glNormal3f(0, value, 1 - value);
    else if (choice == 2) glTexCoord2f(value, 1);
    else if (choice == 3) glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){0, value / 2, 0, 1});
    else if (*inside && choice < 14) glVertex2f(random_float(seed, 1, 31), random_float(seed, 1, 31));
    else if (*inside) glEnd(), *inside = false;
    else if (choice == 4) glLineWidth(1 + value);
    else glBegin(random_int(seed, GL_POINTS, GL_POLYGON)), *inside = true;
}

typedef enum { FLUSHED, BATCHED, LISTED, LISTED_AND_EXECUTED } Way;

/* Lists end at random places, so they hold halves of primitives, and rely on values that were set before them. */
static Feedback run_program(uint64_t seed, Way way) {
    uint64_t cuts = seed + 1;
    bool inside = false;
    GLuint lists = 0;
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    Feedback feedback = start_feedback(20000);
    for (int i = 0; i < 200 || inside; i++) {
        bool can_cut = way == LISTED || (way == LISTED_AND_EXECUTED && !inside);
        if (can_cut && (i == 0 || random_int(&cuts, 0, 50) == 0)) {
            if (lists) glEndList();
            glNewList(++lists, way == LISTED ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
        }
        random_command(&seed, &inside);
        if (way == FLUSHED && !inside) glFlush();
    }
    if (lists) glEndList();
    for (GLuint list = 1; list <= lists && way == LISTED; list++) glCallList(list);
    glBegin(GL_POINTS), glVertex2i(1, 1), glEnd();
    stop_feedback(&feedback);
    glPopAttrib();
    return feedback;
}

TEST(batches_and_lists_draw_what_single_primitives_do) {
    OPEN_PBUFFER(32, 32);
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL);
    for (uint64_t seed = 1; seed <= 100; seed++) {
        Feedback expected = run_program(seed, FLUSHED);
        for (Way way = BATCHED; way <= LISTED_AND_EXECUTED; way++) {
            describe("seed %d, way %d", (int)seed, way);
            Feedback actual = run_program(seed, way);
            expect_same_feedback(&actual, &expected);
            free(actual.values);
        }
        free(expected.values);
    }
}
