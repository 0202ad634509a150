/* Loading a large DTD touches some hundreds of new pages, and their faults can cost as much as the
 * parsing. So the heap goes on in huge pages once it outgrows its first small ones. Tuning malloc
 * is the program's choice to make; the library only advises on its own large blocks. */
#include "cli.h"

#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__) && !defined(AMSTEL_SANITIZE)
#include <malloc.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, SMALL_PAGES = 256 << 10, HUGE_PAGES = 5 * HUGE_PAGE };

/* A block is taken to make the heap grow, and cut down so that what is free starts just before a
 * huge page. Threads share that heap, since they seldom allocate. */
void prefer_huge_pages(void) {
    static char *volatile padding; /* never touched, and so it takes no memory */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, 2 * HUGE_PAGES);
    mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGES);
    char *room = padding ? NULL : malloc(SMALL_PAGES + HUGE_PAGE + HUGE_PAGES);
    if (!room)
        return;
    char *huge = room + SMALL_PAGES + HUGE_PAGE - (uintptr_t)(room + SMALL_PAGES) % HUGE_PAGE;
    madvise(huge, HUGE_PAGES, MADV_HUGEPAGE);
    padding = realloc(room, (size_t)(huge - SMALL_PAGES - room));
    mallopt(M_MMAP_THRESHOLD, HUGE_PAGE);
}
#else
void prefer_huge_pages(void) {
}
#endif
