/* The one way from bytes to output, which every tool and the public interface take:
 *
 *     open - choose the reader - filters - writer, replacer, grammar or the caller's sink
 *
 * A Pipeline holds the settings. Running it changes none, so threads may share one that has
 * neither rules nor a sink. */
#ifndef AMSTEL_PIPELINE_PIPELINE_H
#define AMSTEL_PIPELINE_PIPELINE_H

#include "pipeline/reading.h"
#include "pipeline/writing.h"

/* Zeroed, it validates a document and writes its ESIS. */
typedef struct {
    Reading reading;
    Writing writing;
} Pipeline;

const Reader *pipeline_choose_reader(const Reading *reading, Source *source);

/* Reads a document through the filters to the destination, and closes it. Whoever made `out`
 * flushes it. */
void pipeline_run(Job *job, const Pipeline *pipeline, Document document, Buffer *out);

/* The filters and the destination, for a caller that makes the events itself. */
Sink *pipeline_sink(Job *job, const Pipeline *pipeline, Buffer *out);

/* The parts */

/* One document's way through a pipeline. With pipeline_sink there is no document or reader. */
typedef struct {
    Job *job;
    const Reading *reading;
    const Writing *writing;
    Document document;
    const Reader *reader;
} Run;

struct Reader {
    /* Whether the source is for this reader, by its first bytes. Consumes none. */
    bool (*claims)(const Reading *reading, Source *source);
    /* Sends the document's events, and closes it. */
    void (*read)(const Run *run, Sink *sink);
};

/* A filter is a function NAME_stage. It returns a sink that feeds `next`, or `next` itself
 * if the settings do not ask for the filter. */
#define FILTERS(X) READING_FILTERS(X) WRITING_FILTERS(X)
#define DECLARE_STAGE(name) Sink *name##_stage(const Run *run, Sink *next);
FILTERS(DECLARE_STAGE)

#endif
