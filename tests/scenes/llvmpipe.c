// Random state and geometry give the picture that the system's GL gives.
// variants: glx
#include "painter.h"

static void save(const Picture *picture, int seed, const char *side) {
    char path[64];
    snprintf(path, sizeof path, "target/tests/scenes/%d-%s.ppm", seed, side);
    FILE *file = fopen(path, "wb");
    REQUIRE(file);
    fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT - 1; y >= 0; y--)
        for (int x = 0; x < WIDTH; x++) fwrite(picture->color[y][x], 3, 1, file);
    fclose(file);
}

/* Rounding moves a few pixels across an edge or a test's threshold, and adds up in blended layers. A pair of pictures
 * that differs by more is saved. */
TEST(random_scenes_agree) {
    Style style = {.draws = 3, .is_portable = true};
    int scenes = scene_count(20);
    char renderer[128];
    FILE *painter = start_painter("-u LD_LIBRARY_PATH GALLIUM_DRIVER=llvmpipe", style, false, scenes, renderer);
    REQUIRE(strstr(renderer, "llvmpipe"));
    open_scenes(false);
    for (int seed = 1; seed <= scenes; seed++) {
        describe("scene %d", seed);
        static Picture ours, theirs;
        paint(style, seed, &ours);
        REQUIRE(fread(&theirs, sizeof theirs, 1, painter));
        if (EXPECT_NEAR(differences(&ours, &theirs, 16, 1e-3), 0, WIDTH * HEIGHT / 100) &&
            EXPECT_NEAR(differences(&ours, &theirs, 4, 1e-3), 0, WIDTH * HEIGHT / 10))
            continue;
        save(&ours, seed, "ours");
        save(&theirs, seed, "llvmpipe");
    }
    EXPECT_INT(pclose(painter), 0);
}
