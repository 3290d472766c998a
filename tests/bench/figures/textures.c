/* What the texture commands cost that programs call in every frame. Each is followed by a small draw that uses it. */
#include "figures.h"

enum { SIDE = 1024, PATCH = 16, CALLS = 100 };

static GLubyte texels[SIDE * SIDE][4];
static int side;
static GLenum format;
static void (*command)(int call);

static void define(int level, const void *data) {
    glTexImage2D(GL_TEXTURE_2D, level, format, side >> level, side >> level, 0, GL_RGBA, GL_UNSIGNED_BYTE, data);
}

static void bind(int call) { glBindTexture(GL_TEXTURE_2D, 1 + call % 2); }

static void update_patch(int call) {
    const int at = call * PATCH % side;
    glTexSubImage2D(GL_TEXTURE_2D, 0, at, at, PATCH, PATCH, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void update_all(int call) {
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, call % 2 ? GL_BGRA : GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void copy_all(int call) { glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, call % 2, 0, side - 1, side); }

static void define_every_level(int call) {
    const GLuint name = 3 + call % 2;
    glDeleteTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    for (int level = 0; side >> level; level++) define(level, texels);
}

static void draw_to_texture(int call) {
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glDisable(GL_TEXTURE_2D);
    glColor3ub(call, 0, 0);
    glRecti(0, 0, side, side);
    glEnable(GL_TEXTURE_2D);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void draw_and_generate(int call) {
    draw_to_texture(call);
    glGenerateMipmap(GL_TEXTURE_2D);
}

static void run(void) {
    for (int call = 0; call < CALLS; call++) {
        command(call);
        glRecti(0, 0, PATCH, PATCH);
    }
    glFinish();
}

int main(void) {
    static const struct {
        const char *label;
        void (*command)(int);
        int side;
        GLenum format;
        bool generates;
    } rows[] = {
        {"glBindTexture", bind, 256, GL_RGBA8, false},
        {"glTexSubImage2D, 16x16 of 128x128", update_patch, 128, GL_RGBA8, false},
        {"glTexSubImage2D, 16x16 of 256x256", update_patch, 256, GL_RGBA8, false},
        {"glTexSubImage2D, 16x16 of 1024x1024", update_patch, SIDE, GL_RGBA8, false},
        {"  with GL_GENERATE_MIPMAP", update_patch, SIDE, GL_RGBA8, true},
        {"glTexSubImage2D, all of 1024x1024", update_all, SIDE, GL_RGBA8, false},
        {"  with GL_GENERATE_MIPMAP", update_all, SIDE, GL_RGBA8, true},
        {"glCopyTexSubImage2D, 1024x1024 RGBA", copy_all, SIDE, GL_RGBA8, false},
        {"glCopyTexSubImage2D, 1024x1024 RGB", copy_all, SIDE, GL_RGB8, false},
        {"A new 256x256 mipmap, level by level", define_every_level, 256, GL_RGB8, false},
        {"Drawing to a 1024x1024 texture", draw_to_texture, SIDE, GL_RGBA8, false},
        {"  with glGenerateMipmap", draw_and_generate, SIDE, GL_RGBA8, false},
    };
    memset(texels, 200, sizeof texels);
    for (int i = 0; i < COUNT(rows); i++) {
        Surface surface = OPEN_PBUFFER(SIDE, SIDE);
        command = rows[i].command, side = rows[i].side, format = rows[i].format;
        glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        glEnable(GL_TEXTURE_2D);
        for (GLuint name = 2; name > 0; name--) {
            glBindTexture(GL_TEXTURE_2D, name);
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, rows[i].generates);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, rows[i].generates ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
            define(0, texels);
        }
        print_figure(rows[i].label, 1e6 * seconds_for(run) / CALLS, "us");
        if (glGetError()) printf("%s: an error\n", rows[i].label), exit(1);
        glXMakeCurrent(surface.display, None, NULL);
        glXDestroyContext(surface.display, surface.context);
        glXDestroyPbuffer(surface.display, surface.drawable);
    }
}
