// Pictures are the same for any number of threads and any instruction set.
#include "painter.h"

/* Unless it is null, `names` has what the name of each renderer must contain. */
static void compare(const char *settings[], const char *names[], int count, bool is_multisampled) {
    int scenes = scene_count(8);
    FILE *painters[count];
    for (int i = 0; i < count; i++) {
        char renderer[128];
        painters[i] = start_painter(settings[i], (Style){.draws = 12}, is_multisampled, scenes, renderer);
        printf("%s: %s", settings[i], renderer);
        if (names) EXPECT(strstr(renderer, names[i]));
    }
    for (int seed = 1; seed <= scenes; seed++) {
        static Picture first, other;
        for (int i = 0; i < count; i++) {
            describe("scene %d with %s", seed, settings[i]);
            REQUIRE(fread(i ? &other : &first, sizeof first, 1, painters[i]));
            if (i) EXPECT_INT(differences(&first, &other, 0, 0), 0);
        }
    }
    for (int i = 0; i < count; i++) EXPECT_INT(pclose(painters[i]), 0);
}

TEST(threads_change_no_bit) {
    const char *settings[] = {"AFTERGLOW_THREADS=1", "AFTERGLOW_THREADS=2", "AFTERGLOW_THREADS=7"};
    for (int is_multisampled = 0; is_multisampled < 2; is_multisampled++)
        compare(settings, (const char *[]){"1 thread", "2 threads", "7 threads"}, COUNT(settings), is_multisampled);
}

/* Each is a ceiling, so a level that the machine or the build lacks repeats another. --verbose names those used. */
TEST(instruction_sets_change_no_bit) {
    const char *settings[] =
        {"AFTERGLOW_SIMD=sse2", "AFTERGLOW_SIMD=sse4.2", "AFTERGLOW_SIMD=avx2", "AFTERGLOW_SIMD=avx512"};
    for (int is_multisampled = 0; is_multisampled < 2; is_multisampled++)
        compare(settings, NULL, COUNT(settings), is_multisampled);
}
