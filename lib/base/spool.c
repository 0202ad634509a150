/* Spools. The file is made in TMPDIR when it is first needed, and never has a name for long. */
#include "base/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/* Most inputs never need the file. It is read in blocks that fit the cache. */
enum { MOST_IN_MEMORY = 1 << 20, BLOCK_SIZE = 128 << 10, ITEMS_RELOADED = 512 };

static _Noreturn void fail(const Spool *spool, const char *verb) {
    job_fail(spool->tail.job, NO_PLACE,
             "cannot %s a temporary file in %s: %s; TMPDIR names another folder", verb,
             spool->folder, strerror(errno));
}

static void close_file(void *state) {
    const Spool *spool = state;
    if (spool->descriptor >= 0)
        close(spool->descriptor);
}

static void open_file(Spool *spool) {
    Job *job = spool->tail.job;
    const char *folder = getenv("TMPDIR");
    spool->folder = folder && *folder ? folder : "/tmp";
    spool->descriptor = -1;
    job_defer(job, close_file, spool);
    char *path = (char *)job_format(job, "%s/amstel-XXXXXX", spool->folder);
    spool->descriptor = mkostemp(path, O_CLOEXEC);
    if (spool->descriptor < 0 || unlink(path) < 0)
        fail(spool, "make");
}

static void write_at(const Spool *spool, uint64_t offset, Span bytes) {
    for (size_t done = 0; done < bytes.length;) {
        ssize_t count = pwrite(spool->descriptor, bytes.text + done, bytes.length - done,
                               (off_t)(offset + done));
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            fail(spool, "write");
    }
}

/* Adds part of the file to a buffer. */
static void load(Spool *spool, uint64_t offset, size_t size, Buffer *buffer) {
    char *into = buffer_reserve(buffer, size);
    for (size_t done = 0; done < size;) {
        errno = EIO;
        ssize_t count = pread(spool->descriptor, into + done, size - done, (off_t)(offset + done));
        if (count > 0)
            done += (size_t)count;
        else if (errno != EINTR)
            fail(spool, "read");
    }
    buffer->length += size;
}

static void store_tail(Spool *spool) {
    if (!spool->folder)
        open_file(spool);
    write_at(spool, spool->stored, buffer_span(&spool->tail));
    spool->stored += spool->tail.length;
    spool->tail.length = 0;
}

void spool_make_room(Spool *spool, size_t size) {
    if (spool->tail.length + size >= MOST_IN_MEMORY)
        store_tail(spool);
    buffer_reserve(&spool->tail, size);
}

void spool_change(Spool *spool, uint64_t offset, char byte) {
    if (offset < spool->stored)
        write_at(spool, offset, (Span){&byte, 1});
    else
        spool->tail.text[offset - spool->stored] = byte;
}

static size_t at_most(size_t bound, uint64_t size) {
    return size < bound ? (size_t)size : bound;
}

void spool_send_stored(Spool *spool, uint64_t from, uint64_t to, Outlet outlet) {
    Buffer *block = &spool->block;
    for (block->job = spool->tail.job; from < to; from += block->length) {
        block->length = 0;
        load(spool, from, at_most(BLOCK_SIZE, to - from), block);
        outlet.call(outlet.state, buffer_span(block));
    }
}

void spool_reload(Spool *spool, size_t size) {
    size_t count = at_most(ITEMS_RELOADED * size, spool->stored);
    spool->stored -= count;
    load(spool, spool->stored, count, &spool->tail);
}

void spool_drain(Spool *spool, SpoolReader *read, void *state) {
    Buffer *tail = &spool->tail;
    if (spool->stored)
        store_tail(spool);
    else
        read(state, buffer_span(tail));
    tail->length = 0;
    for (uint64_t offset = 0; offset < spool->stored; offset += BLOCK_SIZE) {
        load(spool, offset, at_most(BLOCK_SIZE, spool->stored - offset), tail);
        size_t taken = read(state, buffer_span(tail));
        tail->length -= taken;
        memmove(tail->text, tail->text + taken, tail->length);
    }
    spool->stored = 0;
}
