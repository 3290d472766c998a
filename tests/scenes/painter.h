/* Scenes that are painted by another run of the test's own program, which has other settings or another library. */
#include "scene.h"

#include <unistd.h>

/* `environment` holds arguments for env(1). The renderer's name comes first, on a line of its own. */
static FILE *start_painter(const char *environment, Style style, bool is_multisampled, int count, char renderer[128]) {
    char program[4096] = "", command[sizeof program + 256];
    /* Under valgrind the link leads to valgrind, which mends only what readlink returns. */
    REQUIRE(readlink("/proc/self/exe", program, sizeof program - 1) > 0);
    snprintf(command, sizeof command, "env %s PAINT='%d %d %d %d' '%s'", environment, style.draws, style.is_portable,
             is_multisampled, count, program);
    FILE *painter = popen(command, "r");
    REQUIRE(painter && fgets(renderer, 128, painter));
    return painter;
}

__attribute__((constructor)) static void paint_if_asked(void) {
    int draws, is_portable, is_multisampled, count;
    if (!getenv("PAINT") || sscanf(getenv("PAINT"), "%d %d %d %d", &draws, &is_portable, &is_multisampled, &count) != 4)
        return;
    open_scenes(is_multisampled);
    puts((const char *)glGetString(GL_RENDERER));
    for (int seed = 1; seed <= count; seed++) {
        static Picture picture;
        paint((Style){.draws = draws, .is_portable = is_portable}, seed, &picture);
        fwrite(&picture, sizeof picture, 1, stdout);
    }
    fflush(stdout);
    _exit(glGetError() != GL_NO_ERROR);
}
