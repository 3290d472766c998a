/* Memory that runs out, is bounded, and never shows what it held before. */
// variants: plain+AFTERGLOW_THREADS=3
// valgrind: no
#include "survival.h"

#include <glob.h>
#include <sys/resource.h>

static int running_threads(void) {
    int count = 0;
    glob_t threads;
    glob("/proc/self/task/*/stat", 0, NULL, &threads);
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        char state = 0;
        FILE *file = fopen(threads.gl_pathv[i], "r");
        if (file) count += fscanf(file, "%*d %*s %c", &state) && state != 'S', fclose(file);
    }
    globfree(&threads);
    return count;
}

static void allow_only(double more_megabytes) {
    /* The C library cannot survive a cap that falls between a thread's creation and its first steps. */
    while (running_threads() > 1) usleep(1000);
    struct rlimit limit = {(process_status("VmSize") + more_megabytes * 1024) * 1024, RLIM_INFINITY};
    REQUIRE(setrlimit(RLIMIT_AS, &limit) == 0);
}

static Surface open_warm_window(void) {
    Surface surface = open_usual_window();
    draw_busily(), glXSwapBuffers(surface.display, surface.drawable);
    return surface;
}

TEST(objects_that_do_not_fit_are_refused_and_earlier_ones_kept) {
    open_warm_window();
    GLubyte texel[4] = {1, 2, 3, 4}, read[4] = {0};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, 4, texel, GL_STATIC_DRAW);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    allow_only(64);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8192, 8192, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    EXPECT(!memcmp(read, texel, 4));
    glBufferData(GL_ARRAY_BUFFER, 1 << 30, NULL, GL_STATIC_DRAW);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    glGetBufferSubData(GL_ARRAY_BUFFER, 1, 3, read);
    EXPECT(!memcmp(read, texel + 1, 3));
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8192, 8192);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    expect_drawing_works();
}

TEST(a_list_that_does_not_fit_leaves_the_old_one) {
    open_warm_window();
    glNewList(1, GL_COMPILE), glLineWidth(3), glEndList();
    allow_only(8);
    for (int vertices = 0; vertices < 2; vertices++) {
        glNewList(1, GL_COMPILE);
        for (int i = 0; i < 1 << 24 && (i % 1024 || !glGetError()); i++) vertices ? glVertex2i(i, 0) : glRotated(i, 1, 0, 0);
        glEndList();
        EXPECT_ERROR(GL_OUT_OF_MEMORY);
    }
    glCallList(1);
    EXPECT_STATE(GL_LINE_WIDTH, 3);
    expect_drawing_works();
}

/* Here it is the smallest allocations that fail, wherever in the library they are. */
TEST(many_small_objects_run_out_without_an_abort) {
    open_warm_window();
    allow_only(4);
    for (int kind = 0; kind < 3; kind++) {
        describe("kind %d", kind);
        GLuint name = 1;
        GLenum error;
        do {
            if (kind == 0) glBindTexture(GL_TEXTURE_2D, name), glTexImage2D(GL_TEXTURE_2D, 0, 4, 4, 4, 0, GL_RGBA, GL_BYTE, NULL);
            if (kind == 1) glBindBuffer(GL_ARRAY_BUFFER, name), glBufferData(GL_ARRAY_BUFFER, 200, NULL, GL_STATIC_DRAW);
            if (kind == 2) glNewList(name, GL_COMPILE), glRecti(0, 0, 1, 1), glEndList();
        } while (!(error = glGetError()) && ++name < 1 << 20);
        EXPECT_INT(error, GL_OUT_OF_MEMORY);
        for (; name; name--) glDeleteTextures(1, &name), glDeleteBuffers(1, &name), glDeleteLists(name, 1);
        while (glGetError()) {}
    }
    expect_drawing_works();
}

static void draw_a_large_frame(Surface surface) {
    enum { VERTICES = 30000 };
    static float positions[VERTICES][2], feedback[1000];
    for (int i = 0; i < VERTICES; i++) positions[i][0] = i / 3 % SIDE + i % 3 % 2 * 9, positions[i][1] = i / 600 + i % 3 * 9;
    glVertexPointer(2, GL_FLOAT, 0, positions), glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, VERTICES), glDrawArrays(GL_LINE_STRIP, 0, VERTICES);
    glNewList(2, GL_COMPILE), glDrawArrays(GL_POINTS, 0, VERTICES), glEndList(), glCallList(2);
    glFeedbackBuffer(COUNT(feedback), GL_2D, feedback), glRenderMode(GL_FEEDBACK), glCallList(2), glRenderMode(GL_RENDER);
    draw_a_little_of_everything();
    glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR), glXSwapBuffers(surface.display, surface.drawable);
    glDrawBuffer(GL_FRONT), draw_busily(), glFinish();
}

/* Each cap makes some other allocation the first to fail. */
TEST(memory_may_run_out_anywhere_in_a_frame) {
    for (double megabytes = 0; megabytes < 12; megabytes += .25) {
        describe("%g MB", megabytes);
        pid_t child = fork();
        if (child == 0) {
            Surface surface = open_usual_window();
            /* Workers start either before the cap or under it. */
            if (fmod(megabytes, .5)) draw_busily(), glFinish();
            allow_only(megabytes);
            draw_a_large_frame(surface);
            setrlimit(RLIMIT_AS, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY});
            /* Any of the calls that would have put the state back may have been refused. */
            glEnd(), glEndList(), glRenderMode(GL_RENDER);
            glXMakeCurrent(surface.display, surface.drawable,
                           glXCreateNewContext(surface.display, surface.config, GLX_RGBA_TYPE, surface.context, True));
            glOrtho(0, SIDE, 0, SIDE, -1, 1);
            expect_presenting_works(surface);
            exit(0);
        }
        if (!expect_clean_exit(child)) break;
    }
}

static int x_error;
static int note_x_error(Display *display, XErrorEvent *event) { return (void)display, x_error = event->error_code, 0; }

TEST(a_pbuffer_that_does_not_fit_is_bad_alloc) {
    Surface surface = OPEN_PBUFFER(8, 8);
    expect_drawing_works();
    allow_only(64);
    XSetErrorHandler(note_x_error);
    glXCreatePbuffer(surface.display, surface.config, (int[]){GLX_PBUFFER_WIDTH, 8192, GLX_PBUFFER_HEIGHT, 8192, None});
    XSync(surface.display, False);
    EXPECT_INT(x_error, BadAlloc);
    expect_drawing_works();
}

TEST(a_size_past_a_limit_is_refused_at_once) {
    open_warm_window();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16385, 16385, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 2049, 2049, 2049, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1), glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 16385, 1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    expect_drawing_works();
}

/* Kept as they came, these would take 480 MB. */
TEST(thirty_million_vertices_without_a_flush_stay_within_a_budget) {
    open_warm_window();
    long before = process_status("VmHWM");
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 10000000; i++) {
        float x = i % SIDE, y = i / SIDE % SIDE;
        glVertex2f(x, y), glVertex2f(x + 1.5f, y), glVertex2f(x, y + 1.5f);
    }
    glEnd();
    EXPECT_RECT(0, 0, SIDE, SIDE, ANY, ANY, 255, ANY);
    EXPECT(process_status("VmHWM") - before < 128 * 1024);
    expect_drawing_works();
}

static void litter_the_heap(size_t size) {
    void *blocks[16];
    for (int i = 0; i < COUNT(blocks); i++) blocks[i] = memset(malloc(size + i * 16), 0xa5, size + i * 16);
    for (int i = 0; i < COUNT(blocks); i++) free(blocks[i]);
}

TEST(new_objects_hold_zeros) {
    static GLubyte read[64 * 64 * 4], zeros[sizeof read];
    litter_the_heap(sizeof read);
    OPEN_PBUFFER(64, 64);
    EXPECT_RECT(0, 0, 64, 64, 0, 0, 0, 0);

    litter_the_heap(sizeof read);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    EXPECT(!memcmp(read, zeros, sizeof read));

    litter_the_heap(sizeof read);
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, sizeof read, NULL, GL_STATIC_DRAW);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof read, read);
    EXPECT(!memcmp(read, zeros, sizeof read));

    litter_the_heap(sizeof read);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1), glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 64, 64);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    EXPECT_RECT(0, 0, 64, 64, 0, 0, 0, 0);
}
