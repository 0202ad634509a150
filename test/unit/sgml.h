/* What must hold for the SGML parser on any input. The property test and the fuzzers share it. */
#ifndef AMSTEL_TEST_SGML_H
#define AMSTEL_TEST_SGML_H

#include "check.h"
#include "closed.h"
#include "trickle.h"

#include "event/writers.h"
#include "sgml/sgml.h"

#include <expat.h>

/* A little of everything that a DTD can ask of the parser. */
#define RICH_PROLOG                                                                                \
    "<!doctype doc [\n"                                                                            \
    "<!element doc o o (title, (p | list | pre | code)*, card?) +(note)>\n"                        \
    "<!element title o o (#pcdata)> <!element (p | em) - o (#pcdata | em | br | ref)*>\n"          \
    "<!element list - - (item+)> <!element item o o (p+, list?)>\n"                                \
    "<!element note - - (p*) -(note)> <!element br - o empty> <!element ref - o (#pcdata)>\n"      \
    "<!element pre - - rcdata> <!element code - - cdata>\n"                                        \
    "<!element card - o (who & when? & br*)> <!element (who | when) - o (#pcdata)>\n"              \
    "<!notation gif system> <!attlist #notation gif size number 1>\n"                              \
    "<!attlist p id id #implied align (left | right) left kind name #current>\n"                   \
    "<!attlist (ref | em) to idrefs #conref of entities #implied say cdata #implied>\n"            \
    "<!attlist code in notation (gif) #implied> <!entity % off 'ignore'>\n"                        \
    "<!entity text 'a <em>b</em>&#RE;'> <!entity loop '&loop;'> <!entity s sdata '[s]'>\n"         \
    "<!entity c cdata '<'> <!entity pi pi 'x'> <!entity pic system 'x' ndata gif [size=2]>\n"      \
    "<!entity new starttag 'p'> <!entity on starttag 'em'> <!entity off endtag 'em'>\n"            \
    "<!shortref in-p '&#RS;&#RE;' new '&#RS;B' c '_' on '--' s> <!usemap in-p p>\n"                \
    "<!shortref in-em '_' off 'BB' pi> <!usemap in-em em> ]>\n"

typedef Sink *WriterMaker(Job *job, Buffer *out);

static inline Sink *make_esis_writer(Job *job, Buffer *out) {
    return esis_writer(job, out,
                       (WriterOptions){.esis = ESIS_OMITTED_TAG | ESIS_INCLUDED | ESIS_COMMENT});
}

static inline Sink *make_xml_writer(Job *job, Buffer *out) {
    return xml_writer(job, out, (WriterOptions){0});
}

static inline Sink *make_sgml_writer(Job *job, Buffer *out) {
    return sgml_writer(job, out, (WriterOptions){0});
}

/* A job for what all trials share. Call it once. */
static inline Job *lasting_job(void) {
    static Job job;
    job_init(&job, NULL, NULL);
    return &job;
}

/* The input is read `step` bytes at a time. */
static inline Span parse_to(WriterMaker *make, Job *job, Span input, size_t step,
                            const SgmlOptions *options) {
    Buffer *out = job_new(job, Buffer);
    out->job = job;
    Trickle *reads = job_new(job, Trickle);
    *reads = (Trickle){input, step};
    sgml_parse(job, source_from_function(job, "input", trickle, reads), NULL, options,
               make(job, out));
    return buffer_span(out);
}

static inline void require_of(Span input, bool holds, const char *claim, Span output) {
    if (!holds) {
        fprintf(stderr, "not %s:\n%.*s\n--- from:\n%.*s\n", claim, (int)output.length, output.text,
                (int)input.length, input.text);
        abort();
    }
}

/* A document with no element at all gives none. */
static inline bool is_well_formed(Span xml) {
    XML_Parser parser = XML_ParserCreate("UTF-8");
    bool is_parsed = XML_Parse(parser, xml.text, (int)xml.length, true);
    bool lacks_element = XML_GetErrorCode(parser) == XML_ERROR_NO_ELEMENTS &&
                         (!xml.length || span_is(span_after(xml, xml.length - 3), "?>\n"));
    XML_ParserFree(parser);
    return is_parsed || lacks_element;
}

/* Any split into reads gives the same events, and they make a tree. */
static inline void check_document(Job *job, Span input, size_t step, const SgmlOptions *options) {
    Span whole = parse_to(make_esis_writer, job, input, SIZE_MAX, options);
    Span split = parse_to(make_esis_writer, job, input, step, options);
    require_of(input, span_equal(whole, split), "the same in small reads", split);
    Span xml = parse_to(make_xml_writer, job, input, SIZE_MAX, options);
    require_of(input, is_well_formed(xml), "well-formed", xml);
    parse_to(make_sgml_writer, job, input, SIZE_MAX, options);
}

#endif
