/* Forks, exits, threads, signals and floating-point modes. */
// variants: plain+AFTERGLOW_THREADS=4
#define _GNU_SOURCE
#include "survival.h"

#include <dlfcn.h>
#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <xmmintrin.h>

static bool threads_are_refused;

/* Takes the place of the C library's, for the library too. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    __typeof__(&pthread_create) real = dlsym(RTLD_NEXT, "pthread_create");
    return threads_are_refused ? EAGAIN : real(thread, attributes, run, argument);
}

TEST(threads_that_cannot_be_started) {
    threads_are_refused = true;
    Surface surface = open_usual_window();
    draw_busily();
    expect_presenting_works(surface);
    EXPECT_INT(process_status("Threads"), 1);
}

/* The child has no workers, and must leave its parent's connection alone. */
TEST(a_fork_with_drawing_queued) {
    OPEN_PBUFFER(SIDE, SIDE);
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < round * 4; i++) draw_busily();
        pid_t child = fork();
        if (child == 0 && round % 4 == 0) execlp("true", "true", NULL), _exit(1);
        if (child == 0) alarm(60), draw_busily(), expect_drawing_works(), exit(0);
        expect_clean_exit(child);
    }
    expect_drawing_works();
}

static void *draw_for_ever(void *unused) {
    OPEN_PBUFFER(SIDE, SIDE);
    for (;;) draw_busily(), glFinish();
    return unused;
}

TEST(a_fork_while_another_thread_draws) {
    OPEN_PBUFFER(SIDE, SIDE);
    pthread_create(&(pthread_t){0}, NULL, draw_for_ever, NULL);
    for (int round = 0; round < 30; round++) {
        draw_busily();
        pid_t child = fork();
        if (child == 0) alarm(60), draw_busily(), expect_drawing_works(), exit(0);
        expect_clean_exit(child);
    }
    expect_drawing_works();
}

TEST(an_executed_program_inherits_no_descriptor) {
    int before = open_descriptors();
    expect_presenting_works(open_usual_window());
    char command[100];
    snprintf(command, sizeof command, "test $(ls -a /proc/self/fd | wc -l) -le %d", before);
    EXPECT_INT(system(command), 0);
}

static void *exit_soon(void *microseconds) {
    usleep((uintptr_t)microseconds);
    exit(0);
}

TEST(exit_from_another_thread_while_drawing) {
    for (uintptr_t round = 0; round < 10; round++) {
        pid_t child = fork();
        if (child == 0) {
            Surface surface = open_usual_window();
            expect_drawing_works();
            pthread_create(&(pthread_t){0}, NULL, exit_soon, (void *)(round * 700));
            for (;;) draw_busily(), glXSwapBuffers(surface.display, surface.drawable);
        }
        expect_clean_exit(child);
    }
}

TEST(an_exit_handler_may_still_draw) {
    open_usual_window();
    draw_busily();
    atexit(expect_drawing_works);
}

enum { THREADS = 8, ROUNDS = 20 };
static Surface first;
static GLXContext handed_on[THREADS];
static pthread_barrier_t barrier;

/* Each round, a thread makes a context, and takes over and destroys the one that its neighbour made. */
static void *juggle_contexts(void *argument) {
    int number = (uintptr_t)argument;
    int size[] = {GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE, None};
    GLXPbuffer pbuffer = glXCreatePbuffer(first.display, first.config, size);
    for (int round = 0; round < ROUNDS; round++) {
        handed_on[number] = glXCreateNewContext(first.display, first.config, GLX_RGBA_TYPE, first.context, True);
        EXPECT(glXMakeContextCurrent(first.display, pbuffer, pbuffer, handed_on[number]));
        glOrtho(0, SIDE, 0, SIDE, -1, 1);
        glBindTexture(GL_TEXTURE_2D, 1 + round % 2), glEnable(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4 << number % 3, 16, 0);
        glNewList(1, GL_COMPILE), draw_busily(), glEndList(), glCallList(1);
        glDisable(GL_TEXTURE_2D), glDeleteTextures(1, &(GLuint){1 + number % 2});
        glXMakeContextCurrent(first.display, None, None, NULL);
        pthread_barrier_wait(&barrier);

        GLXContext taken = handed_on[(number + 1) % THREADS];
        EXPECT(glXMakeContextCurrent(first.display, pbuffer, pbuffer, taken));
        glXDestroyContext(first.display, taken);
        glCallList(1), expect_drawing_works();
        pthread_barrier_wait(&barrier);
    }
    return NULL;
}

TEST(eight_threads_make_share_move_and_destroy_contexts) {
    pthread_t threads[THREADS];
    XInitThreads();
    first = OPEN_PBUFFER(SIDE, SIDE);
    pthread_barrier_init(&barrier, NULL, THREADS);
    for (uintptr_t i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, juggle_contexts, (void *)i);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    expect_drawing_works();
}

static void *use_a_window(void *unused) {
    Surface surface = open_usual_window();
    draw_a_little_of_everything();
    expect_presenting_works(surface);
    return unused;
}

TEST(a_small_stack) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes), pthread_attr_setstacksize(&attributes, 128 << 10);
    REQUIRE(!pthread_create(&thread, &attributes, use_a_window, NULL));
    pthread_join(thread, NULL);
}

static void draw_and_read(GLubyte *pixels, bool with_odd_modes) {
    Surface surface = open_usual_window();
    if (with_odd_modes) fesetround(FE_UPWARD), feclearexcept(FE_ALL_EXCEPT), feenableexcept(FE_ALL_EXCEPT);
    int unmasked = fegetexcept();
    draw_a_little_of_everything();
    glRotatef(10, 0, 0, 1), draw_busily();
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glXSwapBuffers(surface.display, surface.drawable);
    EXPECT_INT(fegetexcept(), unmasked);
    fedisableexcept(FE_ALL_EXCEPT);
    EXPECT_INT(fegetround(), with_odd_modes ? FE_UPWARD : FE_TONEAREST);
    EXPECT_INT(_MM_GET_ROUNDING_MODE(), with_odd_modes ? _MM_ROUND_UP : _MM_ROUND_NEAREST);
    fesetround(FE_TONEAREST);
}

TEST(unmasked_exceptions_and_another_rounding_mode_are_kept_and_change_nothing) {
    static GLubyte odd[SIDE * SIDE * 4], usual[sizeof odd];
    draw_and_read(odd, true), draw_and_read(usual, false);
    EXPECT(!memcmp(odd, usual, sizeof odd));
    glLoadIdentity();
}

/* A worker that took the signal would die of it, and the process with it. */
TEST(signals_are_never_delivered_to_workers) {
    open_usual_window();
    for (int i = 0; i < 20; i++) draw_busily();
    glFinish();
    EXPECT(process_status("Threads") > 1);
    const int signals[] = {SIGINT, SIGTERM, SIGUSR1, SIGALRM, SIGHUP, SIGPROF, SIGRTMIN};
    for (int i = 0; i < COUNT(signals); i++) {
        sigset_t set;
        sigemptyset(&set), sigaddset(&set, signals[i]), pthread_sigmask(SIG_BLOCK, &set, NULL);
        kill(getpid(), signals[i]), usleep(5000);
        EXPECT_INT(sigwaitinfo(&set, NULL), signals[i]);
    }
    expect_drawing_works();
}
