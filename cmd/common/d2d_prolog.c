/* Gives the SGML written for a d2d document a prolog, so that it parses against the same DTD.
 *
 * Where the definitions were a document with the same root, its own prolog is repeated, with any
 * internal subset. Otherwise a DOCTYPE is made up. */
#include "d2d_dtd.h"

#include "sgml/dtd/document_syntax.h"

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

static Span made_up_prolog(Job *job, const Dtd *dtd, const char *path, uint32_t root) {
    char resolved[PATH_MAX];
    Span public_id = dtd_text(dtd, dtd->id.public_id), system_id = dtd_text(dtd, dtd->id.system_id);
    if (dtd->name.offset == NONE && path && realpath(path, resolved))
        system_id = span_of(resolved);
    Buffer out = {.job = job};
    if (dtd->declaration->features[FEATURE_NETENABL] == NET_IMMEDIATE)
        buffer_add(&out, SPAN("<?xml version=\"1.0\"?>\n"));
    buffer_printf(&out, "<!DOCTYPE %s %s", dtd_spelling(dtd, root).text,
                  public_id.text ? "PUBLIC" : "SYSTEM");
    if (public_id.text)
        add_literal(&out, public_id);
    if (system_id.text)
        add_literal(&out, system_id);
    buffer_add(&out, SPAN(">\n"));
    return buffer_span(&out);
}

void send_prolog(Job *job, const Dtd *dtd, const SgmlOptions *options, const char *path,
                 uint32_t root, Sink *sink) {
    struct stat status;
    bool can_repeat = path && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                      span_equal(dtd_text(dtd, dtd->name), dtd_element_name(dtd, root));
    Span text =
        can_repeat ? typed_prolog(job, options, path) : made_up_prolog(job, dtd, path, root);
    sink->event(sink,
                &(Event){AMSTEL_PROLOG, .text = text, .syntax = dtd_document_syntax(job, dtd)});
}
