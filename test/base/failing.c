/* A library for LD_PRELOAD that fails the allocation whose number is in FAILING_TURN. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-*): glibc's names
void *__libc_malloc(size_t size);
void *__libc_realloc(void *block, size_t size);

static bool fails_now(void) {
    static const char notice[] = "failing now\n";
    static long count;
    const char *turn = getenv("FAILING_TURN");
    if (!turn || ++count != strtol(turn, NULL, 10))
        return false;
    bool is_told = write(STDERR_FILENO, notice, sizeof notice - 1) > 0;
    errno = ENOMEM;
    return is_told;
}

void *malloc(size_t size) {
    return fails_now() ? NULL : __libc_malloc(size);
}

void *realloc(void *block, size_t size) {
    return fails_now() ? NULL : __libc_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-*)
