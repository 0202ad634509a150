/* Transparent huge pages, where the system has them. */
#include "base/huge_pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

static size_t distance_to_huge_page(const void *at) {
    return -(uintptr_t)at % HUGE_PAGE;
}

void huge_pages_ask(void *block, size_t size) {
#ifdef MADV_HUGEPAGE
    size_t lead = distance_to_huge_page(block);
    if (size >= lead + HUGE_PAGE)
        madvise((char *)block + lead, (size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)block, (void)size;
#endif
}

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(AMSTEL_SANITIZE)
#include <malloc.h>

enum { HUGE_PAGES = 12 * HUGE_PAGE, BLOCK_OVERHEAD = 2 * sizeof(size_t) };

/* A block is taken to make the heap grow, and cut down so that what is free starts with a
 * huge page. What is left of it is never touched, and so takes no memory. Threads share that heap,
 * since they seldom allocate. */
void *huge_pages_for_heap(void) {
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, 2 * HUGE_PAGES);
    mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGES);
    char *room = malloc(HUGE_PAGE + HUGE_PAGES);
    if (!room)
        return NULL;
    huge_pages_ask(room, HUGE_PAGE + HUGE_PAGES);
    char *left = realloc(room, distance_to_huge_page(room) + BLOCK_OVERHEAD);
    mallopt(M_MMAP_THRESHOLD, HUGE_PAGE);
    return left ? left : room;
}
#else
void *huge_pages_for_heap(void) {
    return NULL;
}
#endif
