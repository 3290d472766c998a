/* A figure is a program that prints rows of the benchmark's table, and exits with a message if a result is wrong. */
#ifndef FIGURES_H
#define FIGURES_H

#include "harness.h"

#include "../clock.h"

/* The least time that `work` takes, over half a second of tries. */
static inline double seconds_for(void (*work)(void)) {
    double least = INFINITY, end = now() + 0.5;
    for (int tries = 0; tries < 3 || now() < end; tries++) {
        double start = now();
        work();
        least = fmin(least, now() - start);
    }
    return least;
}

static inline void print_figure(const char *label, double value, const char *unit) {
    printf("%s\t%.2f\t%s\n", label, value, unit);
}

#endif
