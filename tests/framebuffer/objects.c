// Framebuffer and renderbuffer objects: completeness, queries and deletion.
#include "framebuffers.h"

static GLint attachment_parameter(GLenum point, GLenum name) {
    GLint value = -1;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, point, name, &value);
    return value;
}

TEST(each_rule_of_completeness_has_its_status) {
    OPEN_FOR_TEXTURES();
    EXPECT_STATUS(GL_FRAMEBUFFER_COMPLETE);
    new_framebuffer();
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_RGBA8, 4, 0);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 0, 4);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 4, 4);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    glDrawBuffer(GL_NONE);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
    glReadBuffer(GL_NONE);
    EXPECT_STATUS(GL_FRAMEBUFFER_COMPLETE);
    attach_renderbuffer(GL_COLOR_ATTACHMENT7, GL_RGB8, 8, 2);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
}

TEST(the_initial_draw_and_read_buffers_need_no_attachment) {
    OPEN_FOR_TEXTURES();
    new_framebuffer();
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 16, 0);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRecti(0, 0, 1, 1);
    EXPECT_DEPTH(0, 0, 0.5);
    EXPECT_REFUSED(GL_INVALID_OPERATION, read_value(0, 0, GL_RED));
}

TEST(an_incomplete_framebuffer_refuses_drawing_and_reading) {
    OPEN_FOR_TEXTURES();
    clear_to(1, 2, 3, 4);
    new_framebuffer();
    const GLenum error = GL_INVALID_FRAMEBUFFER_OPERATION;
    EXPECT_REFUSED(error, clear_to(9, 9, 9, 9));
    EXPECT_REFUSED(error, glRecti(0, 0, 16, 16));
    EXPECT_REFUSED(error, read_value(0, 0, GL_RED));
    EXPECT_REFUSED(error, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0));
    EXPECT_REFUSED(error, glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST));
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EXPECT_RECT(0, 0, 16, 16, 1, 2, 3, 4);
}

TEST(queries_follow_the_bound_framebuffer) {
    OPEN_FOR_TEXTURES(GLX_DOUBLEBUFFER, True, GLX_ACCUM_RED_SIZE, 8);
    EXPECT_INT(attachment_parameter(GL_BACK_LEFT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_FRAMEBUFFER_DEFAULT);
    EXPECT_INT(attachment_parameter(GL_BACK_RIGHT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_NONE);
    GLuint framebuffer = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB16, 4, 1);
    GLuint both = attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 4, 4);
    const GLenum rows[][2] = {{GL_GREEN_BITS, 16},    {GL_ALPHA_BITS, 0}, {GL_DEPTH_BITS, 24},
                              {GL_STENCIL_BITS, 8},   {GL_SAMPLES, 4},    {GL_SAMPLE_BUFFERS, 1},
                              {GL_ACCUM_RED_BITS, 0}, {GL_DOUBLEBUFFER, 0}, {GL_DRAW_BUFFER, GL_COLOR_ATTACHMENT0},
                              {GL_READ_FRAMEBUFFER_BINDING, framebuffer}, {GL_RENDERBUFFER_BINDING, both}};
    for (int i = 0; i < COUNT(rows); i++) EXPECT_STATE(rows[i][0], rows[i][1]);
    EXPECT_INT(attachment_parameter(GL_DEPTH_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), both);
    attach_renderbuffer(GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8, 4, 4);
    attachment_parameter(GL_DEPTH_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_REFUSED(GL_INVALID_OPERATION, read_value(0, 0, GL_RED));
}

TEST(deleting_detaches_only_from_the_bound_framebuffer) {
    OPEN_FOR_TEXTURES();
    GLuint first = new_framebuffer(), image = attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 0);
    clear_to(10, 20, 30, 40);
    new_framebuffer();
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, image);
    glDeleteRenderbuffers(1, &image);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glBindFramebuffer(GL_FRAMEBUFFER, first);
    EXPECT_RECT(0, 0, 4, 4, 10, 20, 30, 40);
    glDeleteFramebuffers(1, &first);
    EXPECT(!glIsFramebuffer(first) && !glIsRenderbuffer(image));
    clear_to(1, 1, 1, 1);
    EXPECT_RECT(0, 0, 16, 16, 1, 1, 1, 1);
}

TEST(bad_arguments_are_refused) {
    OPEN_FOR_TEXTURES();
    const GLenum point = GL_COLOR_ATTACHMENT0;
    GLuint texture = new_texture(GL_TEXTURE_2D);
    EXPECT_REFUSED(GL_INVALID_OPERATION, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, texture, 0));
    new_framebuffer();
    attach_renderbuffer(point, GL_RGBA8, 4, 0);
    EXPECT_REFUSED(GL_INVALID_ENUM, glRenderbufferStorage(GL_RENDERBUFFER, 4, 4, 4));
    EXPECT_REFUSED(GL_INVALID_ENUM, glRenderbufferStorage(GL_RENDERBUFFER, GL_COMPRESSED_RGB, 4, 4));
    EXPECT_REFUSED(GL_INVALID_VALUE, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 16385, 4));
    EXPECT_REFUSED(GL_INVALID_VALUE, glRenderbufferStorageMultisample(GL_RENDERBUFFER, 5, GL_RGBA8, 4, 4));
    EXPECT_REFUSED(GL_INVALID_ENUM, glFramebufferTexture2D(GL_FRAMEBUFFER, GL_BACK, GL_TEXTURE_2D, texture, 0));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, 77, 0));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glFramebufferTextureLayer(GL_FRAMEBUFFER, point, texture, 0, 0));
    EXPECT_REFUSED(GL_INVALID_VALUE, glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, texture, 15));
    EXPECT_REFUSED(GL_INVALID_OPERATION, glDrawBuffer(GL_FRONT));
    EXPECT_STATUS(GL_FRAMEBUFFER_COMPLETE);
}
