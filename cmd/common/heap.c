/* Loading a large DTD touches some hundreds of new pages, and their faults can cost as much as the
 * parsing. So the heap goes on in huge pages once it outgrows its first small ones. This is the
 * program's choice to make, and not the library's. */
#include "cli.h"

#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__) && !defined(AMSTEL_SANITIZE)
#include <malloc.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, SMALL_PAGES = 256 << 10, LARGEST_IN_HEAP = 4 * HUGE_PAGE };

void prefer_huge_pages(void) {
    static char *volatile padding; /* never touched, and so it takes no memory */
    if (padding)
        return;
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TRIM_THRESHOLD, LARGEST_IN_HEAP);
    char *room = malloc((size_t)3 * HUGE_PAGE);
    if (!room)
        return;
    char *huge = room + SMALL_PAGES + HUGE_PAGE - (uintptr_t)(room + SMALL_PAGES) % HUGE_PAGE;
    madvise(huge, HUGE_PAGE, MADV_HUGEPAGE);
    padding = realloc(room, (size_t)(huge - SMALL_PAGES - room));
}
#else
void prefer_huge_pages(void) {
}
#endif
