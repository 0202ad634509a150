/* Gives the SGML or XML written for a d2d document a prolog, so that it parses against the same
 * DTD.
 *
 * Where the definitions were a document with the same root, its own prolog is repeated, with any
 * internal subset. Otherwise a DOCTYPE is made up, which names the DTD if one file is all of
 * it, and else holds it. */
#include "d2d/dtd/dtd.h"

#include "sgml/dtd/document_syntax.h"
#include "sgml/tables/flatten.h"
#include "sgml/tables/markup.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
    Sink sink;
    Buffer text;
} Catcher;

static void catch_prolog(Sink *sink, const Event *event) {
    if (event->kind == AMSTEL_PROLOG)
        buffer_add(&((Catcher *)sink)->text, event->text);
}

static Span typed_prolog(Job *job, const SgmlOptions *options, const char *path) {
    Catcher catcher = {sink_ignoring, {.job = job}};
    catcher.sink.event = catch_prolog;
    catcher.sink.wants = AMSTEL_WANTS_PROLOG;
    SgmlOptions again = *options;
    again.only_prolog = true;
    sgml_parse(job, source_open_operand(job, path), NULL, &again, &catcher.sink);
    return buffer_span(&catcher.text);
}

static void add_literal(Buffer *out, Span text) {
    const char *quote = span_find(text, SPAN("\"")) ? "'" : "\"";
    buffer_printf(out, " %s%.*s%s", quote, (int)text.length, text.text, quote);
}

static bool is_file(const char *path) {
    struct stat status;
    return path && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool has_own_entity(const Entities *entities) {
    vector_for_each (entity, &entities->list)
        if ((entity->flags & (ENTITY_IS_OWN | ENTITY_IS_IMPLIED)) == ENTITY_IS_OWN)
            return true;
    return false;
}

/* Returns false if no identifier would lead to the whole DTD. */
static bool add_identifier(Buffer *out, const Tables *tables, bool needs_file) {
    const Dtd *dtd = tables->dtd;
    if (!tables->main_digest || tables->subset_digest || has_own_entity(&dtd->general) ||
        has_own_entity(&dtd->parameter))
        return false;
    Span public_id = dtd_text(dtd, dtd->id.public_id), system_id = dtd_text(dtd, dtd->id.system_id);
    const char *file = names_get(&dtd->files, tables->main_file).text;
    char resolved[PATH_MAX];
    if (!public_id.text || (needs_file && !system_id.text)) {
        if (!is_file(file) || !realpath(file, resolved))
            return false;
        system_id = span_of(resolved);
    }
    buffer_add_string(out, public_id.text ? " PUBLIC" : " SYSTEM");
    if (public_id.text)
        add_literal(out, public_id);
    if (system_id.text)
        add_literal(out, system_id);
    return true;
}

typedef struct {
    PrologSender public;
    Job *job;
    const Tables *tables;
    const SgmlOptions *options;
    const char *path;
    bool for_xml;
} Sender;

static bool is_xml(const Dtd *dtd) {
    return dtd->declaration->features[FEATURE_NETENABL] == NET_IMMEDIATE;
}

static Span made_up_prolog(const Sender *s, uint32_t root) {
    const Dtd *dtd = s->tables->dtd;
    Buffer out = {.job = s->job};
    if (is_xml(dtd))
        buffer_add(&out, SPAN("<?xml version=\"1.0\"?>\n"));
    buffer_printf(&out, "<!DOCTYPE %s", element_spelling(dtd, root).text);
    if (!add_identifier(&out, s->tables, is_xml(dtd))) {
        buffer_add(&out, SPAN(" [\n"));
        buffer_add(&out, flatten_dtd(s->job, dtd));
        buffer_add_byte(&out, ']');
    }
    buffer_add(&out, SPAN(">\n"));
    return buffer_span(&out);
}

static Span without_xml_declaration(Span prolog) {
    const char *end = span_starts_with(prolog, SPAN("<?xml")) && prolog.length > 5 &&
                              ascii_is_space(prolog.text[5])
                          ? span_find(prolog, SPAN("?>"))
                          : NULL;
    return span_trim(end ? span_between(end + 2, span_end(prolog)) : prolog);
}

static void send_prolog(PrologSender *sender, uint32_t root, Sink *sink) {
    const Sender *s = (Sender *)sender;
    const Dtd *dtd = s->tables->dtd;
    bool can_repeat = !s->tables->path && is_file(s->path) &&
                      span_equal(dtd_text(dtd, dtd->name), dtd_element_name(dtd, root));
    Span text = can_repeat ? typed_prolog(s->job, s->options, s->path) : made_up_prolog(s, root);
    sink->event(sink,
                &(Event){AMSTEL_PROLOG, .text = s->for_xml ? without_xml_declaration(text) : text,
                         .syntax = dtd_document_syntax(s->job, dtd)});
}

PrologSender *prolog_sender(Job *job, const Tables *tables, const SgmlOptions *options,
                            const char *path, bool for_xml) {
    const Dtd *dtd = tables->dtd;
    if (for_xml && !is_xml(dtd))
        job_fail(job, NO_PLACE,
                 "this DTD is SGML, which XML cannot name; dtdcomp -T xml-dtd converts it");
    Sender *s = job_new(job, Sender);
    bool marks_records = !for_xml && dtd->declaration->features[FEATURE_KEEPRSRE];
    *s = (Sender){{send_prolog, marks_records}, job, tables, options, path, for_xml};
    return &s->public;
}
