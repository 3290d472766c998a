// Feedback mode (section 5.3).
#include "fed_back.h"

static void point(void) {
    glBegin(GL_POINTS);
    glVertex4f(2, 4, 1, 2);
    glEnd();
}

static void triangle(void) {
    glBegin(GL_TRIANGLES);
    glVertex2i(1, 1), glVertex2i(5, 1), glVertex2i(1, 5);
    glEnd();
}

TEST(each_type_has_its_own_values) {
    OPEN_PBUFFER(8, 8);
    glColor4f(0.25, 0.5, 2, 0.75);
    glTexCoord4f(5, 6, 7, 8);
    begin_feedback(GL_2D), point();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 2);
    begin_feedback(GL_3D), point();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.25);
    begin_feedback(GL_3D_COLOR), point();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.25, 0.25, 0.5, 1, 0.75);
    begin_feedback(GL_3D_COLOR_TEXTURE), point();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.25, 0.25, 0.5, 1, 0.75, 5, 6, 7, 8);
    begin_feedback(GL_4D_COLOR_TEXTURE), point();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.25, 2, 0.25, 0.5, 1, 0.75, 5, 6, 7, 8);
    void *pointer;
    glGetPointerv(GL_FEEDBACK_BUFFER_POINTER, &pointer);
    EXPECT(pointer == fed_back);
}

TEST(markers_keep_their_place_and_nothing_is_drawn) {
    OPEN_PBUFFER(8, 8);
    glClear(GL_COLOR_BUFFER_BIT);
    glPassThrough(1);
    begin_feedback(GL_2D);
    triangle();
    glPassThrough(2);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glRasterPos2i(3, 4);
    glBitmap(1, 1, 0, 0, 1, 0, (GLubyte[]){255});
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[]){255});
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glRasterPos2i(-3, 4);
    glBitmap(1, 1, 0, 0, 1, 0, (GLubyte[]){255});
    EXPECT_FEEDBACK(GL_POLYGON_TOKEN, 3, 1, 1, 5, 1, 1, 5, GL_PASS_THROUGH_TOKEN, 2, GL_BITMAP_TOKEN, 3, 4,
                    GL_DRAW_PIXEL_TOKEN, 4, 4, GL_COPY_PIXEL_TOKEN, 4, 4);
    EXPECT_RECT(0, 0, 8, 8, 0, 0, 0, 0);
}

TEST(lines_say_when_the_stipple_is_reset) {
    OPEN_PBUFFER(8, 8);
    begin_feedback(GL_2D);
    for (GLenum mode = GL_LINES; mode <= GL_LINE_STRIP; mode += GL_LINE_STRIP - GL_LINES) {
        glBegin(mode);
        for (int x = 1; x <= 4; x++) glVertex2i(x, 1);
        glEnd();
    }
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 1, 1, 2, 1, GL_LINE_RESET_TOKEN, 3, 1, 4, 1, GL_LINE_RESET_TOKEN, 1, 1, 2, 1,
                    GL_LINE_TOKEN, 2, 1, 3, 1, GL_LINE_TOKEN, 3, 1, 4, 1);
}

TEST(it_follows_clipping_culling_and_the_polygon_mode) {
    OPEN_PBUFFER(8, 8);
    begin_feedback(GL_3D_COLOR);
    glBegin(GL_LINES);
    glColor3f(0, 0, 0), glVertex2i(4, 1);
    glColor3f(1, 1, 1), glVertex2i(20, 5);
    glEnd();
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 4, 1, 0.5, 0, 0, 0, 1, 8, 2, 0.5, 0.25, 0.25, 0.25, 1);

    begin_feedback(GL_3D);
    glPolygonMode(GL_FRONT, GL_POINT);
    glPolygonOffset(1, 1e6);
    glEnable(GL_POLYGON_OFFSET_POINT);
    triangle();
    glEnable(GL_CULL_FACE);
    glFrontFace(GL_CW);
    triangle();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 1, 0.5, GL_POINT_TOKEN, 5, 1, 0.5, GL_POINT_TOKEN, 1, 5, 0.5);
}

TEST(a_short_buffer_is_filled_and_no_more) {
    OPEN_PBUFFER(8, 8);
    GLfloat buffer[4] = {0, 0, 0, 77};
    glFeedbackBuffer(3, GL_2D, buffer);
    glRenderMode(GL_FEEDBACK);
    triangle();
    EXPECT_INT(glRenderMode(GL_FEEDBACK), -1);
    EXPECT(buffer[0] == GL_POLYGON_TOKEN && buffer[1] == 3 && buffer[3] == 77);
    point();
    EXPECT_INT(glRenderMode(GL_RENDER), 3);
}
