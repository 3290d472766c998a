/* Runs a test's cases and keeps their score. Given a case's name, it runs that one without forking, for debuggers. */
#include "harness.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_CASES = 512, MOST_REPORTS = 20 };

static struct {
    const char *name;
    void (*run)(void);
} cases[MOST_CASES];
static int case_count;
static atomic_int expectations, failures;
static _Thread_local char description[256];

void register_case(const char *name, void (*run)(void)) {
    REQUIRE(case_count < MOST_CASES);
    cases[case_count].name = name;
    cases[case_count++].run = run;
}

void describe(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(description, sizeof description, format, arguments);
    va_end(arguments);
}

bool expect(const char *file, int line, bool holds, const char *format, ...) {
    expectations++;
    if (holds || failures++ >= MOST_REPORTS) return holds;
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: %s%s", file, line, description, *description ? ": " : "");
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

/* Runs at exit, so that a case which calls exit(0) itself is still judged. */
static void judge(void) {
    if (!expectations) fputs("the case expects nothing\n", stderr);
    if (failures || !expectations) _exit(1);
}

static void run_case(int index) {
    expectations = 0;
    atexit(judge);
    cases[index].run();
    GLenum error = glGetError();
    if (error) expect(HERE, false, "the case left GL error 0x%x unread", error);
    exit(0);
}

static bool passes_in_child(int index) {
    pid_t child = fork();
    if (child == 0) run_case(index);
    int status = -1;
    waitpid(child, &status, 0);
    const char *fate = WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "failed";
    if (status) printf("case %s: %s\n", cases[index].name, fate);
    return status == 0;
}

/* A program that only borrows parts of the harness has a main of its own. */
__attribute__((weak)) int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    int passed = 0;
    for (int index = 0; index < case_count; index++) {
        if (argc < 2) passed += passes_in_child(index);
        else if (!strcmp(argv[1], cases[index].name)) run_case(index);
    }
    printf("%d of %d cases passed\n", passed, case_count);
    return !passed || passed != case_count;
}
