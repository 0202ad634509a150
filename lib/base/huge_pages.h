/* Page faults can cost as much as filling the pages, so large memory asks for huge ones. */
#ifndef AMSTEL_BASE_HUGE_PAGES_H
#define AMSTEL_BASE_HUGE_PAGES_H

#include <stddef.h>

enum { HUGE_PAGE = 2 << 20 };

/* Asks for the huge pages that fit in a block which is still untouched. */
void huge_pages_ask(void *block, size_t size);

/* Makes the heap go on in huge pages. This tunes malloc, so it is for a program to call, once. It
 * returns a block to free at the end. */
void *huge_pages_for_heap(void);

#endif
