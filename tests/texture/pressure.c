// Textures under contention and without memory.
#include "texturing.h"
#include <pthread.h>
#include <sys/resource.h>

enum { THREADS = 4, NAMES = 3 };

static Surface shared;

/* Defines, updates, draws with, draws to and deletes the same few textures as every other thread. */
static void *meddle(void *argument) {
    uint64_t seed = (uintptr_t)argument;
    const int size[] = {GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 16, None};
    GLXContext context = glXCreateNewContext(shared.display, shared.config, GLX_RGBA_TYPE, shared.context, True);
    glXMakeCurrent(shared.display, glXCreatePbuffer(shared.display, shared.config, size), context);
    glEnable(GL_TEXTURE_2D);
    for (int step = 0; step < 3000; step++) {
        GLuint name = random_int(&seed, 1, NAMES);
        switch (random_int(&seed, 0, 8)) {
        case 0: glBindTexture(GL_TEXTURE_2D, name); break;
        case 1: solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 4 << name % 3, BYTES(9, 9, 9, 9)); break;
        case 2: glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 0, 0, 4, 4); break;
        case 3: glGenerateMipmap(GL_TEXTURE_2D); break;
        case 4: glBindFramebuffer(GL_FRAMEBUFFER, name - 1); break;
        case 5: glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0); break;
        case 6: if (step % 8 == 0) glDeleteTextures(1, &name); break;
        default: glRectf(-1, -1, 1, 1);
        }
        // A panic would be reported as a lack of memory.
        if (glGetError() == GL_OUT_OF_MEMORY) return "failed";
    }
    glXMakeCurrent(shared.display, None, NULL);
    return NULL;
}

TEST(threads_may_race_for_shared_textures) {
    XInitThreads();
    shared = OPEN_FOR_TEXTURES();
    pthread_t threads[THREADS];
    for (uintptr_t i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, meddle, (void *)(i + 1));
    for (int i = 0; i < THREADS; i++) {
        void *outcome;
        pthread_join(threads[i], &outcome);
        EXPECT(outcome == NULL);
    }
    solid_texture(GL_RGBA, BYTES(1, 2, 3, 4));
    EXPECT_SAMPLE(0, 0, 0, 1, 2, 3, 4);
}

TEST(a_failed_allocation_leaves_the_old_image) {
    OPEN_FOR_TEXTURES();
    solid_texture(GL_RGBA, BYTES(10, 20, 30, 40));
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    EXPECT_SAMPLE(0, 0, 0, 10, 20, 30, 40);
    REQUIRE(setrlimit(RLIMIT_AS, &(struct rlimit){2ul << 30, RLIM_INFINITY}) == 0);
    EXPECT_REFUSED(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 16384, 16384, 0, GL_RGB, GL_FLOAT, NULL));
    EXPECT_REFUSED(GL_OUT_OF_MEMORY, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA16, 16384, 16384));
    GLint width;
    glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &width);
    EXPECT_INT(width, 4);
    EXPECT_SAMPLE(0, 0, 0, 10, 20, 30, 40);
}

TEST(queued_draws_do_not_hoard_deleted_textures) {
    OPEN_FOR_TEXTURES();
    static GLubyte texels[1024 * 1024];
    memset(texels, 77, sizeof texels);
    for (int i = 0; i < 600; i++) {
        GLuint name = new_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY, 1024, 1024, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
        sample(0, 0, 0);
        glDeleteTextures(1, &name);
    }
    EXPECT_PIXEL(0, 0, 77, 77, 77, 77);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    EXPECT(usage.ru_maxrss < 400 << 10);
}
