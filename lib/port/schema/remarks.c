/* Looks ahead at each declaration that the parser is about to read. */
#include "port/schema/remarks.h"

#include "port/render/text.h"
#include "sgml/markup/parser.h"

static void attach(Remarks *remarks, Parser *p, Scan scan) {
    scan_space(&scan);
    scan_delimiter(&scan, DELIMITER_GRPO);
    scan_space(&scan);
    Buffer name = {.job = p->job};
    add_folded(p, &name, scan_name(&scan), NAME_GENERAL);
    uint32_t number = names_intern(p->job, &remarks->names, buffer_span(&name));
    vector_extend(p->job, &remarks->texts, number + 1);
    remarks->texts.items[number].job = p->job;
    buffer_add(&remarks->texts.items[number], buffer_span(&remarks->waiting));
    buffer_release(&name);
}

static bool declares_structure(const Parser *p, Scan *scan) {
    if (!scan_delimiter(scan, DELIMITER_MDO))
        return false;
    Span keyword = scan_name(scan);
    return span_equal_folded(keyword, p->syntax->reserved_names[KEYWORD_ELEMENT]) ||
           span_equal_folded(keyword, p->syntax->reserved_names[KEYWORD_ATTLIST]);
}

void remarks_step(void *state, Parser *p) {
    Remarks *remarks = state;
    while (refill(p))
        continue;
    Scan scan = {p->syntax, span_between(p->at, p->end)};
    if (p->at == remarks->last_step || class_at(p, 0) & CLASS_SEPARATOR)
        return;
    remarks->last_step = p->at;
    remarks->waiting.job = p->job;
    if (at_comment_declaration(p)) {
        add_comment_declaration(&remarks->waiting, &scan);
        buffer_add_byte(&remarks->waiting, '\n');
        return;
    }
    if (!remarks->has_begun)
        remarks->heading = job_copy(p->job, buffer_span(&remarks->waiting));
    else if (remarks->waiting.length && declares_structure(p, &scan))
        attach(remarks, p, scan);
    remarks->has_begun = true;
    remarks->waiting.length = 0;
}

Span remarks_on(const Remarks *remarks, Span element) {
    uint32_t number = remarks ? names_find(&remarks->names, element) : NONE;
    return number == NONE ? SPAN("") : buffer_span(&remarks->texts.items[number]);
}
