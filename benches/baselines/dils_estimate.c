// Estimates the number of all-interval rows that begin on 0, by random descent (Knuth 1975). It uses no symmetry.
// Each trial picks the first notes at random, finishes the row in every way, and weighs those by the choices that it had.
// Usage: dils_estimate N TRIALS   Prints the estimate and its standard error.

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// The last notes, which are searched in full.
enum { SEARCHED = 10 };

static int n;

// A bit for each unused note that an unused interval leads to.
static uint64_t choices(int note, uint64_t notes, uint64_t intervals) {
    return (intervals << note | intervals >> (n - note)) & notes;
}

static double descend(int note, uint64_t notes, uint64_t intervals) {
    // The one interval that is left must lead to the last note, n/2.
    if (notes == 0) return 1;
    uint64_t nexts = choices(note, notes, intervals);
    double weight = 1, rows = 0;
    if (nexts != 0 && __builtin_popcountll(notes) > SEARCHED) {
        weight = __builtin_popcountll(nexts);
        for (int skipped = (int)(drand48() * weight); skipped > 0; skipped--) nexts &= nexts - 1;
        nexts &= -nexts;
    }
    for (; nexts != 0; nexts &= nexts - 1) {
        int next = __builtin_ctzll(nexts);
        rows += descend(next, notes ^ 1ull << next, intervals ^ 1ull << (next - note + n) % n);
    }
    return weight * rows;
}

int main(int argc, char **argv) {
    long trials = argc == 3 ? atol(argv[2]) : 0;
    n = argc == 3 ? atoi(argv[1]) : 0;
    if (n < 2 || n > 32 || n % 2 == 1 || trials < 2) {
        fputs("usage: dils_estimate N TRIALS, with N even and at most 32\n", stderr);
        return 2;
    }
    srand48(1);
    uint64_t all = (1ull << n) - 2;
    double sum = 0, squares = 0;
    for (long trial = 0; trial < trials; trial++) {
        double rows = descend(0, all ^ 1ull << n / 2, all);
        sum += rows;
        squares += rows * rows;
    }
    double mean = sum / trials;
    printf("%.5e ± %.1e\n", mean, sqrt((squares / trials - mean * mean) / (trials - 1)));
}
