/* Feeds a reader's events to every writer and filter, and checks what they write: XML must be
 * well-formed, JSON must nest, and ESIS must read back as itself. */
#ifndef AMSTEL_TEST_FUZZ_WRITERS_H
#define AMSTEL_TEST_FUZZ_WRITERS_H

#include "event/filters.h"
#include "event/readers.h"
#include "event/writers.h"

#include <expat.h>
#include <stdio.h>
#include <stdlib.h>

typedef void Reader(Job *job, Source *source, Sink *sink);

static inline void require(bool holds, const char *claim, Span output) {
    if (!holds) {
        fprintf(stderr, "not %s:\n%.*s\n", claim, (int)output.length, output.text);
        abort();
    }
}

static inline void read_into(Job *job, Reader *read, Span input, Sink *sink) {
    read(job, source_from_memory(job, "input", input), sink);
}

/* The separator must be a character that no namespace URI can hold. */
static inline void check_xml(Span output) {
    XML_Parser parser = XML_ParserCreateNS("UTF-8", '\1');
    bool is_well_formed = XML_Parse(parser, output.text, (int)output.length, true);
    bool lacks_element = XML_GetErrorCode(parser) == XML_ERROR_NO_ELEMENTS &&
                         (!output.length || span_is(span_after(output, output.length - 3), "?>\n"));
    XML_ParserFree(parser);
    require(is_well_formed || lacks_element, "well-formed", output);
}

static inline void check_json(Span output) {
    size_t depth = 0;
    bool in_string = false;
    for (const char *at = output.text; at < span_end(output); at++) {
        require(*at != AMSTEL_SDATA_MARK && (!in_string || (uint8_t)*at >= ' '), "escaped", output);
        if (*at == '"')
            in_string = !in_string;
        else if (in_string)
            at += *at == '\\';
        else if (*at == '{' || *at == '[')
            depth++;
        else if (*at == '}' || *at == ']')
            require(depth-- > 0, "nested", output);
    }
    require(!depth && !in_string, "closed", output);
}

static inline void check_esis(Job *job, Span output, unsigned options) {
    Buffer again = {.job = job};
    read_into(job, esis_read, output, esis_writer(job, &again, (WriterOptions){.esis = options}));
    require(span_equal(output, buffer_span(&again)), "read back", output);
}

static inline void fuzz_writers(Job *job, Reader *read, Span input) {
    /* The length picks the options, so that a seed is a plain file. */
    size_t choice = input.length;
    WriterOptions options = {.keep_case = choice & 1, .indent = choice & 2, .trimmed = choice & 4};
    unsigned esis_options = choice & 1 ? 0 : ~(unsigned)ESIS_LINE;
    Buffer esis = {.job = job}, sgml = esis, xml = esis, json = esis, lines = esis;
    WriterOptions one_line = {.one_line = true};
    SplitOptions split = {.names = {(const char *[]){"p"}, 1, 0}};
    Sink *sinks[] = {esis_writer(job, &esis, (WriterOptions){.esis = esis_options}),
                     esis_writer(job, &sgml, (WriterOptions){.esis = ESIS_LINE}),
                     sgml_writer(job, &sgml, options),
                     xml_writer(job, &xml, options),
                     json_writer(job, &json, options),
                     split_filter(job, json_writer(job, &json, one_line), split),
                     split_filter(job, xml_writer(job, &lines, one_line), split)};
    for (size_t i = 0; i < COUNT_OF(sinks); i++)
        read_into(job, read, input,
                  options.trimmed ? trim_filter(job, sinks[i], options.indent) : sinks[i]);
    check_xml(buffer_span(&xml));
    for (Span rest = buffer_span(&lines); rest.length;)
        check_xml(span_split(&rest, '\n'));
    check_json(buffer_span(&json));
    if (!job->error_count)
        check_esis(job, buffer_span(&esis), esis_options);
}

#endif
