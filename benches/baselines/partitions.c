/* Baselines for partitions, on Knuth's Algorithm H (The Art of Computer Programming, 7.2.1.5).
 *
 *   partitions N          visits every growth string; prints their number and the seconds
 *   partitions N mosaics  counts those that no transposition or inversion makes smaller
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Each image is renumbered only as far as its first difference. */
static int is_least(const int *a, int n) {
    for (int step = 1; step >= -1; step -= 2)
        for (int start = step > 0; start < n; start++) {
            signed char names[32];
            int blocks = 0, place = start;
            memset(names, -1, sizeof names);
            for (int i = 0; i < n; i++) {
                if (names[a[place]] < 0) names[a[place]] = blocks++;
                if (names[a[place]] < a[i]) return 0;
                if (names[a[place]] > a[i]) break;
                place += step;
                place = place == n ? 0 : place < 0 ? n - 1 : place;
            }
        }
    return 1;
}

static inline __attribute__((always_inline)) unsigned long long walk(int n, int tests) {
    int a[32] = {0}, b[32], m = 1;
    unsigned long long found = 0;
    for (int j = 0; j < n; j++) b[j] = 1;
    for (;;) {
        /* The visit: the string must really be in memory. */
        __asm__ volatile("" : : "r"(a) : "memory");
        found += !tests || is_least(a, n);
        if (a[n - 1] < m) {
            a[n - 1]++;
            continue;
        }
        int j = n - 2;
        while (a[j] == b[j]) j--;
        if (j == 0) return found;
        a[j]++;
        m = b[j] + (a[j] == b[j]);
        for (j++; j < n - 1; j++) a[j] = 0, b[j] = m;
        a[n - 1] = 0;
    }
}

int main(int argc, char **argv) {
    int n = argc > 1 ? atoi(argv[1]) : 0;
    if (n < 2 || n > 32) return fprintf(stderr, "usage: partitions N [mosaics] (N from 2 to 32)\n"), 2;
    clock_t started = clock();
    unsigned long long found = argc > 2 ? walk(n, 1) : walk(n, 0);
    printf("%llu %f\n", found, (double)(clock() - started) / CLOCKS_PER_SEC);
}
