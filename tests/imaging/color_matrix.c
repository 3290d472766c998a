/* SGI_color_matrix. */
#include "paths.h"

static const GLfloat IDENTITY[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
static const GLfloat SWAP_RED_AND_BLUE[16] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1};

static void expect_matrix(GLenum name, const GLfloat expected[16]) {
    GLfloat actual[16];
    glGetFloatv(name, actual);
    for (int i = 0; i < 16; i += 4) EXPECT_FOUR(actual + i, expected + i, 0);
}

TEST(initial_state) {
    OPEN_PBUFFER(4, 4);
    expect_matrix(GL_COLOR_MATRIX_SGI, IDENTITY);
    EXPECT_STATE(GL_COLOR_MATRIX_STACK_DEPTH_SGI, 1);
    EXPECT_STATE(GL_MAX_COLOR_MATRIX_STACK_DEPTH_SGI, 32);
    for (int c = 0; c < 4; c++) {
        EXPECT_STATE(GL_POST_COLOR_MATRIX_RED_SCALE_SGI + c, 1);
        EXPECT_STATE(GL_POST_COLOR_MATRIX_RED_BIAS_SGI + c, 0);
    }
    EXPECT(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_SGI_color_matrix "));
}

static void use_every_matrix_command(GLenum mode) {
    const GLdouble doubles[16] = {2, 0, 0, 0, 1, 1, 0, 0, 0, 3, 1, 0, 0, 0, 1, 1};
    glMatrixMode(mode);
    glLoadMatrixd(doubles), glPushMatrix(), glLoadIdentity(), glLoadMatrixf(SWAP_RED_AND_BLUE), glPopMatrix();
    glMultMatrixf(SWAP_RED_AND_BLUE), glMultMatrixd(doubles), glMultTransposeMatrixd(doubles);
    glRotatef(30, 1, 2, 3), glScaled(2, 3, 4), glTranslatef(1, 2, 3);
    glFrustum(-1, 2, -1, 2, 1, 9), glOrtho(0, 4, 0, 2, -1, 3);
}

TEST(matrix_commands_act_as_on_any_other_stack) {
    OPEN_PBUFFER(4, 4);
    GLfloat expected[16], transposed[16];
    use_every_matrix_command(GL_COLOR);
    EXPECT_STATE(GL_MATRIX_MODE, GL_COLOR);
    expect_matrix(GL_MODELVIEW_MATRIX, IDENTITY);
    use_every_matrix_command(GL_TEXTURE);
    glGetFloatv(GL_TEXTURE_MATRIX, expected), glGetFloatv(GL_TRANSPOSE_TEXTURE_MATRIX, transposed);
    expect_matrix(GL_COLOR_MATRIX_SGI, expected);
    expect_matrix(GL_TRANSPOSE_COLOR_MATRIX, transposed);
}

TEST(the_stack_is_32_deep_and_a_refused_push_or_pop_changes_nothing) {
    OPEN_PBUFFER(4, 4);
    glMatrixMode(GL_COLOR);
    for (int depth = 1; depth < 32; depth++) glPushMatrix();
    glLoadMatrixf(SWAP_RED_AND_BLUE);
    EXPECT_ERROR(GL_NO_ERROR);
    glPushMatrix();
    EXPECT_ERROR(GL_STACK_OVERFLOW);
    EXPECT_STATE(GL_COLOR_MATRIX_STACK_DEPTH_SGI, 32);
    draw_color(0, 0, FOUR(1, 0, 0, 1));
    for (int depth = 1; depth < 32; depth++) glPopMatrix();
    EXPECT_PIXEL(0, 0, 0, 0, 255, 255);
    glPopMatrix();
    EXPECT_ERROR(GL_STACK_UNDERFLOW);
    EXPECT_STATE(GL_COLOR_MATRIX_STACK_DEPTH_SGI, 1);
    expect_matrix(GL_COLOR_MATRIX_SGI, IDENTITY);
}

static void set_every_term(void) {
    load_color_matrix((GLfloat[]){.1, .2, .3, .4, .5, -.5, .25, 0, 0, 1, -1, .5, .3, .2, .1, 0});
    transfer_four(GL_POST_COLOR_MATRIX_RED_SCALE_SGI, FOUR(.5, 2, -1, 3));
    transfer_four(GL_POST_COLOR_MATRIX_RED_BIAS_SGI, FOUR(.1, .2, .9, -.3));
}

/* MC is (0.6, 0.05, 0.2, 0.2). */
TEST(every_command_multiplies_then_scales_then_biases) {
    OPEN_PBUFFER(4, 4);
    EXPECT_ON_EVERY_PATH(set_every_term, FOUR(.2, .4, .6, .8), FOUR(.4, .3, .7, .3));
}

static void set_grey(void) {
    load_color_matrix((GLfloat[]){.299, .587, .114, 0, .299, .587, .114, 0, .299, .587, .114, 0, 0, 0, 0, 1});
}

TEST(luma_weights_make_grey) {
    GLfloat result[4];
    OPEN_RANGE(RANGES[3]);
    send_color(DRAW, set_grey, FOUR(1, .5, 0, 1), result);
    EXPECT_FOUR(result, FOUR(.5925, .5925, .5925, 1), 1e-6);
}

static void leave_the_unit_interval_and_return(void) {
    glPixelTransferf(GL_RED_SCALE, 100), glPixelTransferf(GL_GREEN_BIAS, -50);
    load_color_matrix((GLfloat[]){-1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 8, 0, 0, 0, 0, 1});
    transfer_four(GL_POST_COLOR_MATRIX_RED_SCALE_SGI, FOUR(-.01, .5, 1, 1));
    transfer_four(GL_POST_COLOR_MATRIX_RED_BIAS_SGI, FOUR(0, 50, 0, -9));
}

TEST(only_the_final_result_is_clamped) {
    OPEN_PBUFFER(4, 4);
    EXPECT_ON_EVERY_PATH(leave_the_unit_interval_and_return, FOUR(.2, .4, .6, .8), FOUR(.2, .4, 1, 0));
}

/* Each stage changes red so that no two may trade places. */
static void set_every_stage(void) {
    GLfloat ramp[256], inverse[256], half[256];
    for (int i = 0; i < 256; i++) ramp[i] = i / 255., inverse[i] = 1 - ramp[i], half[i] = ramp[i] / 2;
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    for (int c = 0; c < 4; c++) glPixelMapfv(GL_PIXEL_MAP_R_TO_R + c, 256, c ? ramp : inverse);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 256, GL_RED, GL_FLOAT, half);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 1, 1, GL_LUMINANCE, GL_FLOAT, FOUR(1.5));
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, .15);
    glColorTable(GL_POST_CONVOLUTION_COLOR_TABLE, GL_RGB, 256, GL_RED, GL_FLOAT, inverse);
    load_color_matrix((GLfloat[]){.5, 0, 0, .25, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    glPixelTransferf(GL_POST_COLOR_MATRIX_RED_BIAS_SGI, .2);
    glColorTable(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_RGB, 256, GL_RED, GL_FLOAT, half);
    glMinmax(GL_MINMAX, GL_RGBA, GL_FALSE);
    const GLenum stages[] = {GL_COLOR_TABLE, GL_CONVOLUTION_2D, GL_POST_CONVOLUTION_COLOR_TABLE,
                             GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_MINMAX};
    for (int i = 0; i < COUNT(stages); i++) glEnable(stages[i]);
    glPixelTransferf(GL_RED_MAX_CLAMP_INGR, .25);
}

/* Red: 0.2, scaled 0.4, mapped 0.6, table 0.3, filter 0.45, bias 0.6, table 0.4, matrix 0.4, bias 0.6, table 0.3. */
TEST(the_stages_run_in_order) {
    OPEN_PBUFFER(4, 4);
    for (Path path = DRAW; path < PATHS; path++) {
        GLfloat extremes[2];
        EXPECT_SENT(path, set_every_stage, FOUR(.2, .4, .6, .8), FOUR(ends_in_texture(path) ? .3 : .25, 0, 0, .8));
        glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes);
        EXPECT_NEAR(extremes[1], .3, .003);
    }
}

TEST(groups_are_expanded_to_rgba_first) {
    OPEN_PBUFFER(4, 4);
    load_color_matrix((GLfloat[]){1, 1, 0, 0, 0, 0, 0, .4, 0, 0, 1, 0, 1, 0, 0, 0});
    glWindowPos2i(0, 0), glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, (GLubyte[]){50});
    for (int c = 0; c < 4; c++) glPixelMapfv(GL_PIXEL_MAP_I_TO_R + c, 2, FOUR(0, .2 * (c + 1)));
    glWindowPos2i(1, 0), glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){1});
    reset_color_matrix();
    EXPECT_PIXEL(0, 0, 100, 102, 50, 50);
    EXPECT_PIXEL(1, 0, 153, 82, 153, 51);
}

TEST(one_and_three_dimensional_textures_take_it_too) {
    OPEN_PBUFFER(4, 4);
    GLfloat texel[4];
    load_color_matrix(SWAP_RED_AND_BLUE);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_FLOAT, FOUR(1, 0, 0, 1));
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RGBA, GL_FLOAT, texel);
    EXPECT_FOUR(texel, FOUR(0, 0, 1, 1), 0);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE, 1, 1, 1, 0, GL_RGBA, GL_FLOAT, FOUR(0, 0, 1, 1));
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RGBA, GL_FLOAT, texel);
    EXPECT_FOUR(texel, FOUR(1, 0, 0, 1), 0);
}

TEST(depth_stencil_geometry_and_table_entries_are_left_alone) {
    OPEN_PBUFFER(4, 4, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8);
    GLfloat entry[4];
    glPushAttrib(GL_PIXEL_MODE_BIT);
    set_every_term();
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_ALWAYS), glColor3f(1, 0, 0), glRecti(0, 0, 4, 4), glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FOUR(.25));
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){77});
    EXPECT_DEPTH(0, 0, .25);
    EXPECT_STENCIL(0, 0, 77);
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 1, GL_RGBA, GL_FLOAT, FOUR(.1, .2, .3, .4));
    glGetColorTable(GL_COLOR_TABLE, GL_RGBA, GL_FLOAT, entry);
    EXPECT_FOUR(entry, FOUR(.1, .2, .3, .4), 0);
    glPopAttrib(), reset_color_matrix();
    EXPECT_RECT(0, 0, 4, 4, 255, 0, 0, 255);
}

TEST(indices_that_stay_indices_are_left_alone) {
    OPEN_WINDOW(4, 4, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT, GLX_RED_SIZE, 0, GLX_GREEN_SIZE, 0, GLX_BLUE_SIZE, 0,
                GLX_ALPHA_SIZE, 0, GLX_BUFFER_SIZE, 8);
    set_every_term();
    glPixelTransferf(GL_RED_MAX_CLAMP_INGR, 0);
    glWindowPos2i(0, 0), glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){77});
    EXPECT_NEAR(read_value(0, 0, GL_COLOR_INDEX), 77, 0);
}

TEST(scale_and_bias_take_any_value_and_answer_each_query) {
    OPEN_PBUFFER(4, 4);
    for (GLenum name = GL_POST_COLOR_MATRIX_RED_SCALE_SGI; name <= GL_POST_COLOR_MATRIX_ALPHA_BIAS_SGI; name++) {
        GLint integer;
        GLboolean boolean;
        glPixelTransferf(name, -1000.75f);
        EXPECT_STATE(name, -1000.75);
        glGetIntegerv(name, &integer), glGetBooleanv(name, &boolean);
        EXPECT(integer == -1001 && boolean);
        glPixelTransferi(name, name);
    }
    for (GLenum name = GL_POST_COLOR_MATRIX_RED_SCALE_SGI; name <= GL_POST_COLOR_MATRIX_ALPHA_BIAS_SGI; name++)
        EXPECT_STATE(name, name);
    glPixelTransferf(GL_COLOR_MATRIX_SGI, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(scale_and_bias_are_pixel_mode_state_but_the_matrix_is_in_no_group) {
    Surface surface = OPEN_PBUFFER(4, 4);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPixelTransferf(GL_POST_COLOR_MATRIX_BLUE_BIAS_SGI, .5), load_color_matrix(SWAP_RED_AND_BLUE);
    GLXContext other = glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, NULL, True);
    glXCopyContext(surface.display, surface.context, other, GL_PIXEL_MODE_BIT);
    glPopAttrib();
    EXPECT_STATE(GL_POST_COLOR_MATRIX_BLUE_BIAS_SGI, 0);
    expect_matrix(GL_COLOR_MATRIX_SGI, SWAP_RED_AND_BLUE);
    glXMakeContextCurrent(surface.display, surface.drawable, surface.drawable, other);
    EXPECT_STATE(GL_POST_COLOR_MATRIX_BLUE_BIAS_SGI, .5);
    expect_matrix(GL_COLOR_MATRIX_SGI, IDENTITY);
}

static void call_first_list(void) { glCallList(1); }

TEST(a_list_takes_the_matrix_of_when_it_runs) {
    OPEN_PBUFFER(4, 4);
    glNewList(1, GL_COMPILE), set_every_term(), glEndList();
    expect_matrix(GL_COLOR_MATRIX_SGI, IDENTITY);
    EXPECT_SENT(DRAW, call_first_list, FOUR(.2, .4, .6, .8), FOUR(.4, .3, .7, .3));
    set_grey();
    glNewList(2, GL_COMPILE), draw_color(2, 2, FOUR(1, 0, 0, 1)), glEndList();
    load_color_matrix(SWAP_RED_AND_BLUE), glCallList(2), reset_color_matrix();
    EXPECT_PIXEL(2, 2, 0, 0, 255, 255);
}
