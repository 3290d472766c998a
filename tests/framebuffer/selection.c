// glDrawBuffer and glReadBuffer on the default framebuffer.
#include "framebuffers.h"

static const GLenum BUFFERS[] = {GL_FRONT_LEFT, GL_FRONT_RIGHT, GL_BACK_LEFT, GL_BACK_RIGHT};

TEST(each_name_draws_to_its_buffers_and_reads_the_first) {
    static const struct {
        GLenum name;
        unsigned buffers;
    } rows[] = {{GL_FRONT_LEFT, 1}, {GL_FRONT_RIGHT, 2}, {GL_BACK_LEFT, 4}, {GL_BACK_RIGHT, 8}, {GL_FRONT, 3},
                {GL_BACK, 12},      {GL_LEFT, 5},        {GL_RIGHT, 10},    {GL_FRONT_AND_BACK, 15}, {GL_NONE, 0}};
    OPEN_WINDOW(8, 8, GLX_DOUBLEBUFFER, True, GLX_STEREO, True);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(0, 100, 0);
    for (int i = 0; i < COUNT(rows); i++) {
        describe("buffer 0x%x", rows[i].name);
        for (int n = 0; n < 4; n++) glDrawBuffer(BUFFERS[n]), clear_to(10 * n, 0, 0, 255);
        glDrawBuffer(rows[i].name);
        glRecti(0, 0, 8, 8);
        for (int n = 0; n < 4; n++) {
            glReadBuffer(BUFFERS[n]);
            EXPECT_PIXEL(1, 1, 10 * n, rows[i].buffers >> n & 1 ? 100 : 0, 0, ANY);
        }
        glReadBuffer(rows[i].name);
        if (rows[i].buffers) EXPECT_PIXEL(1, 1, 10 * __builtin_ctz(rows[i].buffers), 100, 0, ANY);
    }
    EXPECT_REFUSED(GL_INVALID_OPERATION, read_value(0, 0, GL_RED));
}

TEST(an_aux_buffer_is_a_picture_of_its_own) {
    OPEN_PBUFFER(8, 8, GLX_AUX_BUFFERS, 1);
    clear_to(1, 2, 3, 4);
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    glDrawBuffer(GL_AUX0);
    glReadBuffer(GL_AUX0);
    clear_to(50, 60, 70, 80);
    EXPECT_RECT(0, 0, 8, 8, 50, 60, 70, 80);
    glPopAttrib();
    EXPECT_STATE(GL_DRAW_BUFFER, GL_FRONT);
    EXPECT_RECT(0, 0, 8, 8, 1, 2, 3, 4);
}

TEST(a_buffer_that_the_config_lacks_is_refused) {
    OPEN_PBUFFER(8, 8);
    const GLenum missing[] = {GL_BACK, GL_RIGHT, GL_FRONT_RIGHT, GL_COLOR_ATTACHMENT0};
    for (int i = 0; i < COUNT(missing); i++) {
        EXPECT_REFUSED(GL_INVALID_OPERATION, glDrawBuffer(missing[i]));
        EXPECT_REFUSED(GL_INVALID_OPERATION, glReadBuffer(missing[i]));
    }
    EXPECT_REFUSED(GL_INVALID_ENUM, glDrawBuffer(GL_DEPTH));
    EXPECT_STATE(GL_DRAW_BUFFER, GL_FRONT);
    EXPECT_STATE(GL_READ_BUFFER, GL_FRONT);
}
