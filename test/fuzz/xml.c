/* The XML reader, and through it the writers and filters. */
#include "fuzz.h"
#include "writers.h"

#include "sgml/xml/reader.h"

static void read_xml(Job *job, Source *source, Sink *sink) {
    xml_read(job, source, NULL, sink);
}

static void fuzz_one(Job *job, Span input) {
    fuzz_writers(job, read_xml, input);
}
