/* A job's memory: blocks from malloc on a list, and an arena carved from such blocks. */
#include "base/job.h"

#include "base/huge_pages.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef AMSTEL_SANITIZE
enum { LARGEST_IN_ARENA = 0 }; /* a block for each object lets a sanitizer see its bounds */
#else
enum { LARGEST_IN_ARENA = 2048 };
#endif
enum { ARENA_SIZE = 16384, ALIGNMENT = _Alignof(max_align_t) };

typedef struct Block {
    _Alignas(max_align_t) struct Block *next;
    struct Block *previous;
    size_t size; /* with this header */
} Block;

static size_t checked_size(Job *job, size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 2)
        job_out_of_memory(job);
    return total;
}

static Block **link_to(Job *job, const Block *block) {
    return block->previous ? &block->previous->next : &job->blocks;
}

/* realloc, but with huge pages for a large block. They must be asked for before the copy. */
static Block *reallocate(Block *old, size_t size) {
    if (size < 2 * HUGE_PAGE || (old && old->size >= size))
        return realloc(old, size);
    Block *fresh = malloc(size);
    if (!fresh)
        return NULL;
    huge_pages_ask(fresh, size);
    if (old)
        memcpy(fresh, old, old->size);
    free(old);
    return fresh;
}

void *job_resize(Job *job, void *block, size_t count, size_t size) {
    size_t total = sizeof(Block) + checked_size(job, count, size);
    Block *header = reallocate(block ? (Block *)block - 1 : NULL, total);
    if (!header)
        job_out_of_memory(job);
    if (!block)
        *header = (Block){.next = job->blocks};
    header->size = total;
    *link_to(job, header) = header;
    if (header->next)
        header->next->previous = header;
    return header + 1;
}

void job_release(Job *job, void *block) {
    if (!block)
        return;
    Block *header = (Block *)block - 1;
    *link_to(job, header) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    free(header);
}

void job_release_all(Job *job) {
    for (Block *block = job->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    job->blocks = NULL;
    job->arena_left = 0;
}

void *job_allocate(Job *job, size_t count, size_t size) {
    size_t total = checked_size(job, count, size);
    if (total == 0 || total > LARGEST_IN_ARENA)
        return memset(job_resize(job, NULL, total, 1), 0, total);
    total = (total + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (total > job->arena_left) {
        job->arena = job_resize(job, NULL, ARENA_SIZE, 1);
        job->arena_left = ARENA_SIZE;
    }
    job->arena += total;
    job->arena_left -= total;
    return memset(job->arena - total, 0, total);
}

Span job_copy(Job *job, Span text) {
    char *copy = job_allocate(job, text.length + 1, 1);
    if (text.length)
        memcpy(copy, text.text, text.length);
    return (Span){copy, text.length};
}

const char *job_format(Job *job, const char *format, ...) {
    va_list args;
    va_start(args, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
    va_end(args);
    char *text = job_allocate(job, size, 1);
    va_start(args, format);
    vsnprintf(text, size, format, args);
    va_end(args);
    return text;
}
