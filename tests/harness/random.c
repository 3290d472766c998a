/* A linear congruential generator, so that a seed gives the same case with every C library. */
#include "harness.h"

static uint32_t next(uint64_t *seed) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return *seed >> 32;
}

int random_int(uint64_t *seed, int low, int high) { return low + (int64_t)next(seed) % ((int64_t)high - low + 1); }

float random_float(uint64_t *seed, float low, float high) { return low + (high - low) * (next(seed) / 4294967295.0); }
