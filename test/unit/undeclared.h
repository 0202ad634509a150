/* What holds of any file that is read without a DTD. The unit test and the fuzz target share it. */
#ifndef AMSTEL_TEST_UNDECLARED_H
#define AMSTEL_TEST_UNDECLARED_H

#include "check.h"

#include "event/filters.h"
#include "event/writers.h"
#include "sgml/undeclared/undeclared.h"

#include <expat.h>

#define ONLY(name) ((Strings){(const char *[]){name}, 1, 0})

typedef struct {
    Span rest;
    uint64_t seed; /* for the sizes of the reads; 0 for no split */
} Pieces;

static inline ptrdiff_t read_piece(void *state, char *into, size_t size) {
    Pieces *from = state;
    size = from->seed ? 1 + random_below(&from->seed, 7) : size;
    size = size < from->rest.length ? size : from->rest.length;
    memcpy(into, from->rest.text, size);
    from->rest = span_after(from->rest, size);
    return (ptrdiff_t)size;
}

/* The input as XML if the options ask for one root, and else as ESIS. */
static inline Span convert(Job *job, Pieces input, UndeclaredOptions options) {
    options.raw = ONLY("raw");
    options.empty = ONLY("br");
    Buffer *out = job_new(job, Buffer);
    out->job = job;
    Sink *sink = options.one_root ? xml_writer(job, out, (WriterOptions){0})
                                  : esis_writer(job, out, (WriterOptions){.esis = ESIS_COMMENT});
    if (options.for_rows) {
        RowOptions rows = {.with = options.kept};
        sink = (options.kept.count ? csv_writer : records_writer)(job, out,
                                                                  (WriterOptions){.rows = rows});
    }
    if (options.split.count)
        sink = split_filter(job, sink, (SplitOptions){options.split, .with = options.kept});
    job->max_errors = 0;
    undeclared_read(job, source_from_function(job, "test", read_piece, &input), &options, sink);
    return buffer_span(out);
}

static inline bool is_well_formed(Span xml) {
    XML_Parser parser = XML_ParserCreate(NULL);
    bool parsed = XML_Parse(parser, xml.text, (int)xml.length, true) == XML_STATUS_OK;
    XML_ParserFree(parser);
    return parsed;
}

/* Returns the input as ESIS. */
static inline Span check_any_input(Job *job, Span input, uint64_t seed) {
    const UndeclaredOptions ways[] = {{.one_root = true},
                                      {.split = ONLY("a")},
                                      {.for_rows = true},
                                      {.split = ONLY("a"), .kept = ONLY("b"), .for_rows = true},
                                      {.one_root = false}};
    Span whole = NO_SPAN;
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        whole = convert(job, (Pieces){input, 0}, ways[i]);
        CHECK(span_equal(whole, convert(job, (Pieces){input, seed}, ways[i])));
        CHECK(!ways[i].one_root || is_well_formed(whole));
    }
    return whole;
}

#endif
