// The scissor, alpha, stencil and depth tests, write masks and clearing (sections 4.1 and 4.2).
#include "../raster/canvas.h"

/* The tokens from GL_NEVER on have a bit each for less, equal and greater. */
static bool holds(GLenum function, int incoming, int stored) {
    return (function - GL_NEVER) >> (incoming < stored ? 0 : incoming == stored ? 1 : 2) & 1;
}

TEST(the_scissor_box_limits_every_kind_of_drawing) {
    OPEN_CANVAS(128);
    static GLubyte ones[128 * 128];
    memset(ones, 255, sizeof ones);
    glPointSize(255);
    glLineWidth(255);
    glWindowPos2i(0, 0);
    uint64_t seed = 1;
    for (int round = 0; round < 60; round++) {
        describe("round %d", round);
        int left = random_int(&seed, -20, 130), bottom = random_int(&seed, -20, 130);
        int width = round % 7 ? random_int(&seed, 0, 100) : INT32_MAX, height = random_int(&seed, 0, 100);
        glScissor(left, bottom, width, height);
        glEnable(GL_SCISSOR_TEST);
        switch (round % 6) {
        case 0: glRecti(0, 0, 128, 128); break;
        case 1: DRAW(GL_POINTS, 64, 64); break;
        case 2: DRAW(GL_LINES, 0, 64, 128, 64); break;
        case 3: glBitmap(128, 128, 0, 0, 0, 0, ones); break;
        case 4: glDrawPixels(128, 128, GL_RED, GL_UNSIGNED_BYTE, ones); break;
        case 5: glClearColor(1, 0, 0, 0), wipe(), glClearColor(0, 0, 0, 0); break;
        }
        glDisable(GL_SCISSOR_TEST);
        EXPECT_EACH(0, 255 * (x >= left && x - left < width && y >= bottom && y - bottom < height), 0);
    }
}

TEST(the_alpha_test_compares_bytes_and_what_fails_leaves_no_depth_or_stencil) {
    OPEN_CANVAS(16, WITH_DEPTH);
    glEnable(GL_ALPHA_TEST);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        for (int reference = 0; reference <= 255; reference += 51) {
            describe("function 0x%x and reference %d", function, reference);
            glAlphaFunc(function, (reference + 0.4) / 255);
            EACH_PIXEL(x, y) glColor4ub(1, 0, 0, 16 * y + x), glRecti(x, y, x + 1, y + 1);
            EXPECT_DEPTH(6, 6, holds(function, 102, reference) ? 0.5 : 1);
            EXPECT_STENCIL(6, 6, holds(function, 102, reference));
            EXPECT_EACH(0, holds(function, 16 * y + x, reference), 0);
        }
    }
}

static void draw_at_depth(double depth) {
    glBegin(GL_TRIANGLES);
    glVertex3d(0, 0, 1 - 2 * depth), glVertex3d(2 * side, 0, 1 - 2 * depth), glVertex3d(0, 2 * side, 1 - 2 * depth);
    glEnd();
}

TEST(each_depth_function_compares_and_writes_unless_masked) {
    OPEN_CANVAS(8, WITH_DEPTH);
    glEnable(GL_DEPTH_TEST);
    for (int n = 0; n < 8 * 5 * 5 * 2; n++) {
        int function = GL_NEVER + n % 8, incoming = n / 8 % 5, stored = n / 40 % 5, writes = n / 200;
        describe("function 0x%x, %d on %d", function, incoming, stored);
        glDepthMask(GL_TRUE);
        glClearDepth(stored / 4.0);
        wipe();
        glDepthFunc(function);
        glDepthMask(writes);
        draw_at_depth(incoming / 4.0);
        bool passes = holds(function, incoming, stored);
        EXPECT_RECT(0, 0, 8, 8, 255 * passes, ANY, ANY, ANY);
        EXPECT_DEPTH(3, 3, (passes && writes ? incoming : stored) / 4.0);
    }
}

TEST(a_depth_test_that_is_off_writes_nothing) {
    OPEN_CANVAS(8, WITH_DEPTH);
    draw_at_depth(0.25);
    EXPECT_DEPTH(3, 3, 1);
}

TEST(tests_of_missing_buffers_pass) {
    OPEN_CANVAS(8);
    GLuint framebuffer, renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 0, 0);
    draw_at_depth(0.5);
    EXPECT_RECT(0, 0, 8, 8, 255, 255, 255, 255);
}

typedef struct {
    GLenum function, operations[3];
    int reference, value_mask, write_mask;
} Face;

static Face set_random_face(uint64_t *seed, GLenum name) {
    const GLenum operations[] = {GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    Face face = {.function = random_int(seed, GL_NEVER, GL_ALWAYS)};
    face.reference = random_int(seed, -30, 290);
    face.value_mask = random_int(seed, 0, 1) ? -1 : random_int(seed, 0, 1023);
    face.write_mask = random_int(seed, 0, 1) ? -1 : random_int(seed, 0, 1023);
    for (int k = 0; k < 3; k++) face.operations[k] = operations[random_int(seed, 0, 7)];
    glActiveStencilFaceEXT(name);
    glStencilFunc(face.function, face.reference, face.value_mask);
    glStencilOp(face.operations[0], face.operations[1], face.operations[2]);
    glStencilMask(face.write_mask);
    face.reference = fmin(fmax(face.reference, 0), 255);
    return face;
}

static bool passes_stencil(const Face *face, int stored) {
    return holds(face->function, face->reference & face->value_mask, stored & face->value_mask);
}

static int updated(const Face *face, int stored, bool passes_depth) {
    int value = stored;
    switch (face->operations[passes_stencil(face, stored) ? 1 + passes_depth : 0]) {
    case GL_ZERO: value = 0; break;
    case GL_REPLACE: value = face->reference; break;
    case GL_INCR: value += stored < 255; break;
    case GL_DECR: value -= stored > 0; break;
    case GL_INVERT: value = ~stored; break;
    case GL_INCR_WRAP: value++; break;
    case GL_DECR_WRAP: value--; break;
    }
    return ((value & face->write_mask) | (stored & ~face->write_mask)) & 255;
}

TEST(random_stencil_states_meet_every_stored_value) {
    OPEN_CANVAS(16, WITH_DEPTH);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    glLineWidth(16);
    GLubyte values[256], results[256];
    for (int i = 0; i < 256; i++) values[i] = i;
    uint64_t seed = 2;
    for (int round = 0; round < 400; round++) {
        describe("round %d", round);
        bool two_sided = round & 1, clockwise = round & 2, passes_depth = round & 4, is_line = round % 5 == 0;
        glStencilMask(-1);
        glDrawPixels(16, 16, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values);
        Face back = set_random_face(&seed, GL_BACK), front = set_random_face(&seed, GL_FRONT);
        const Face *face = two_sided && clockwise && !is_line ? &back : &front;
        (two_sided ? glEnable : glDisable)(GL_STENCIL_TEST_TWO_SIDE_EXT);
        glFrontFace(clockwise ? GL_CW : GL_CCW);
        glDepthFunc(passes_depth ? GL_LESS : GL_GREATER);
        if (is_line) DRAW(GL_LINES, 0, 8, 16, 8);
        else draw_at_depth(0.5);
        glReadPixels(0, 0, 16, 16, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, results);
        for (int i = 0; i < 256; i++) EXPECT_INT(results[i], updated(face, i, passes_depth));
        EXPECT_EACH(0, 255 * (passes_depth && passes_stencil(face, 16 * y + x)), 0);
        glWindowPos2i(0, 0);
    }
}

TEST(masks_apply_to_drawing_and_to_clearing) {
    OPEN_CANVAS(128, WITH_DEPTH);
    for (int n = 0; n < 32; n++) {
        describe("mask %d", n);
        glColorMask(1, 1, 1, 1);
        glClearColor(0.2, 0.2, 0.2, 0.2);
        wipe();
        glColorMask(n & 1, n & 2, n & 4, n & 8);
        glClearColor(1, 1, 1, 1);
        n & 16 ? wipe() : draw_at_depth(0.5);
        EXPECT_RECT(0, 0, 128, 128, n & 1 ? 255 : 51, n & 2 ? 255 : 51, n & 4 ? 255 : 51, n & 8 ? 255 : 51);
    }
    glClearStencil(0x1a5);
    wipe();
    glStencilMask(0x0f);
    glDepthMask(GL_FALSE);
    glClearStencil(0x3c);
    glClearDepth(0.5);
    wipe();
    EXPECT_STENCIL(100, 100, 0xac);
    EXPECT_DEPTH(100, 100, 1);
}

TEST(clearing_skips_the_other_fragment_operations) {
    OPEN_CANVAS(8, WITH_DEPTH);
    const GLenum others[] = {GL_ALPHA_TEST, GL_STENCIL_TEST, GL_DEPTH_TEST, GL_BLEND, GL_COLOR_LOGIC_OP, GL_FOG};
    for (int i = 0; i < COUNT(others); i++) glEnable(others[i]);
    glAlphaFunc(GL_NEVER, 0);
    glStencilFunc(GL_NEVER, 0, 0);
    glDepthFunc(GL_NEVER);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glLogicOp(GL_SET);
    glViewport(0, 0, 1, 1);
    glClearColor(0.2, 0.4, 2, -1);
    wipe();
    EXPECT_RECT(0, 0, 8, 8, 51, 102, 255, 0);
}
