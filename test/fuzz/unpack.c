/* Compressed files and archives: the members come to an end, and are the same whether they are read
 * as they are unpacked or taken whole. */
#include "../unit/check.h"
#include "fuzz.h"

#include "input/unpack.h"

typedef struct {
    Archive *archive;
    Buffer bytes;
    uint64_t total;
} Tour;

static void read_member(void *state) {
    Tour *tour = state;
    Source *member = archive_open_member(tour->archive, tour->bytes.job);
    char block[4096];
    for (ptrdiff_t count; (count = member->read(member->read_state, block, sizeof block)) > 0;)
        tour->total += (uint64_t)count;
    source_close(member);
}

/* Returns the number of bytes in all members, and adds that of the members. */
static uint64_t tour(Job *job, Span input, size_t most_taken) {
    Source *source = source_from_memory(job, "input", input);
    Tour tour = {unpack_archive(source), .bytes.job = job};
    while (!tour.archive && source_fill(source))
        source->cursor = source->end;
    while (tour.archive && archive_next(tour.archive)) {
        if (most_taken && archive_take_member(tour.archive, most_taken, &tour.bytes))
            tour.total += tour.bytes.length;
        else
            job_run(job, read_member, &tour);
        tour.total++;
    }
    return tour.total;
}

static void fuzz_one(Job *job, Span input) {
    job->max_errors = 0;
    uint64_t streamed = tour(job, input, 0), taken = tour(job, input, 100);
    CHECK(streamed == taken || job->status != AMSTEL_OK);
}
