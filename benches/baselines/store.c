/* The limit for any generator: merely storing COUNT codes of 8 bytes, into a buffer of BYTES that is
 * used again and again.
 *
 *   store COUNT BYTES
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 3) return fprintf(stderr, "usage: store COUNT BYTES\n"), 2;
    uint64_t count = strtoull(argv[1], 0, 10), room = strtoull(argv[2], 0, 10) / 8;
    uint64_t *codes = malloc(8 * room);
    if (!codes || !room) return 1;
    for (uint64_t done = 0; done < count; done += room) {
        for (uint64_t i = 0; i < room; i++) codes[i] = done + i;
        __asm__ volatile("" : : "r"(codes) : "memory");
    }
}
