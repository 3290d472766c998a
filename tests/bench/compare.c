/* compare A.ppm B.ppm: prints the PSNR in dB per pixel, the PSNR of 4x4 block
 * means, and the block PSNR that an all-black image would score against A. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned char *load(const char *path, int *width, int *height) {
    FILE *file = fopen(path, "rb");
    if (!file || fscanf(file, "P6 %d %d 255", width, height) != 2 || fgetc(file) == EOF) exit(2);
    unsigned char *pixels = malloc(*width * *height * 3);
    if (fread(pixels, *width * *height * 3, 1, file) != 1) exit(2);
    return pixels;
}

static double psnr(const unsigned char *a, const unsigned char *b, int width, int height, int box) {
    double squares = 0, count = 0;
    for (int y = 0; y + box <= height; y += box)
        for (int x = 0; x + box <= width; x += box)
            for (int channel = 0; channel < 3; channel++, count++) {
                double difference = 0;
                for (int i = 0; i < box * box; i++) {
                    int at = ((y + i / box) * width + x + i % box) * 3 + channel;
                    difference += a[at] - b[at];
                }
                squares += pow(difference / (box * box), 2);
            }
    return squares ? fmin(99, 10 * log10(255. * 255 * count / squares)) : 99;
}

int main(int argc, char **argv) {
    int width, height, other_width, other_height;
    if (argc != 3) return 2;
    unsigned char *a = load(argv[1], &width, &height), *b = load(argv[2], &other_width, &other_height);
    if (width != other_width || height != other_height) return 2;
    unsigned char *black = calloc(width * height, 3);
    printf("%.1f %.1f %.1f\n", psnr(a, b, width, height, 1), psnr(a, b, width, height, 4),
           psnr(a, black, width, height, 4));
}
