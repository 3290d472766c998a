/* pixel_of FILE X Y: prints the size of a PNG or OpenEXR file and one pixel, as the formats' own libraries read it. */
#include <ImfCRgbaFile.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

static int print_png(const char *path, int x, int y) {
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&image, path)) return 1;
    image.format = PNG_FORMAT_RGB;
    png_byte *pixels = malloc(PNG_IMAGE_SIZE(image)), *pixel = pixels + 3 * (y * image.width + x);
    if (!png_image_finish_read(&image, NULL, pixels, 0, NULL)) return 1;
    printf("%ux%u %d %d %d\n", image.width, image.height, pixel[0], pixel[1], pixel[2]);
    return 0;
}

static int print_exr(const char *path, int x, int y) {
    ImfInputFile *file = ImfOpenInputFile(path);
    if (!file) return 1;
    int left, top, right, bottom;
    ImfHeaderDataWindow(ImfInputHeader(file), &left, &top, &right, &bottom);
    ImfRgba *row = calloc(right + 1, sizeof *row);
    if (!ImfInputSetFrameBuffer(file, row, 1, 0) || !ImfInputReadPixels(file, y, y)) return 1;
    printf("%dx%d %.2f %.2f %.2f\n", right + 1, bottom + 1, ImfHalfToFloat(row[x].r), ImfHalfToFloat(row[x].g),
           ImfHalfToFloat(row[x].b));
    return 0;
}

int main(int argc, char **argv) {
    return argc != 4 || (strstr(argv[1], ".exr") ? print_exr : print_png)(argv[1], atoi(argv[2]), atoi(argv[3]));
}
