/* Parses a whole document: its declaration, its prolog, then its instance. */
#include "sgml/checks/checks.h"
#include "sgml/dtd/document_syntax.h"
#include "sgml/instance/instance.h"
#include "sgml/link/link.h"
#include "sgml/prolog.h"
#include "sgml/tables/tables.h"

static void emit_entities(Parser *p) {
    const Entities *general = &p->dtd->general;
    for (uint32_t i = 0; i < general->list.count; i++)
        if (!span_equal(names_get(&general->names, i), DEFAULT_ENTITY_NAME))
            announce_entity(p, general, i);
}

void parse_document(Instance *in, Source *source, const Declaration *outer) {
    Parser *p = &in->parser;
    open_document(p, source, outer);
    read_prolog(p);
    if (!p->is_strict_xml)
        read_link_types(p);
    if (p->links)
        begin_link_process(p);
    use_syntax(p, p->declaration->syntax);
    if (p->captured_to)
        p->sink->event(p->sink, &(Event){AMSTEL_PROLOG, .text = end_capture(p),
                                         .syntax = dtd_document_syntax(p->job, p->dtd)});
    if (p->sink->wants & AMSTEL_WANTS_ALL_ENTITIES)
        emit_entities(p);
    if (!p->options->only_prolog)
        read_instance(in);
    if (p->options->is_basic)
        check_capacities_of_document(p);
}

/* The limit on the depth of entities bounds the recursion. */
void parse_subdocument(Parser *outer, uint32_t number) {
    Job *job = outer->job;
    const Entity *entity = entity_event(outer, number);
    Source *source = open_external(outer, &outer->dtd->general, number);
    if (!source)
        return;
    if (outer->subdocument_depth == outer->features[FEATURE_SUBDOC])
        complain(outer, here(outer), "the SGML declaration allows only %u open subdocuments",
                 outer->features[FEATURE_SUBDOC]);
    count_entity_text(outer, sizeof(Instance) + sizeof(Automaton));
    outer->sink->event(outer->sink, &(Event){AMSTEL_SUBDOCUMENT_START, .entity = entity});
    Locator outer_locator = job->locator;
    Instance *in = job_new(job, Instance);
    Parser *p = &in->parser;
    parser_init(p, job, outer->options, outer->sink);
    p->markup.place = here(outer);
    p->volume = outer->volume;
    p->outer_depth = outer->outer_depth + outer->inputs.count;
    p->subdocument_depth = outer->subdocument_depth + 1;
    parse_document(in, source, outer->declaration);
    parser_release(p);
    job->locator = outer_locator;
    outer->sink->event(outer->sink, &(Event){AMSTEL_SUBDOCUMENT_END, .entity = entity});
}

void sgml_parse(Job *job, Source *first, char *const *rest, const SgmlOptions *options,
                Sink *sink) {
    Locator outer_locator = job->locator;
    uint64_t earlier_errors = job->error_count;
    Instance *in = job_new(job, Instance);
    Parser *p = &in->parser;
    parser_init(p, job, options, sink);
    p->next_files = rest;
    parse_document(in, first, NULL);
    sink_finish(sink, job->error_count == earlier_errors && !p->has_recovered);
    parser_release(p);
    job->locator = outer_locator;
}

const Dtd *sgml_load_dtd(Job *job, Source *source, const SgmlOptions *options) {
    return tables_compile(job, source, options)->dtd;
}
