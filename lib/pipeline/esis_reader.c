/* ESIS starts with a command. An empty stream is ESIS too, from a parser that has failed. */
#include "event/readers.h"
#include "pipeline/pipeline.h"

static bool claims(const Reading *reading, Source *source) {
    static const char opening_commands[] = "#?_LpsfNEISTAaoie(";
    return reading->reads_esis && !reading->options.is_xml &&
           (!source_need(source, 1) ||
            memchr(opening_commands, *source->cursor, sizeof opening_commands - 1));
}

static void read_strictly(const Run *run, Sink *sink) {
    esis_read(run->job, run->document.first, sink);
    source_close(run->document.first);
}

static void read_loosely(const Run *run, Sink *sink) {
    esis_read_loosely(run->job, run->document.first, sink);
    source_close(run->document.first);
}

const Reader esis_reader = {claims, read_strictly};
const Reader loose_esis_reader = {claims, read_loosely};
