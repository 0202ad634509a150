/* Goes over a derivation before any of it is written. It finds each element's attributes, and the
 * faults that Invisible XML calls dynamic errors, whose codes end the messages. */
#include "cunf/flat/flat.h"

#include "base/utf8.h"
#include "event/xml/names.h"

typedef struct {
    Job *job;
    const Derivation *derivation;
    bool must_be_xml, has_root;
    Outlook *outlooks;
    IndexVector open;      /* the waypoints of the open elements */
    uint32_t value_depth;  /* of what is open within an attribute, with that */
    bool *is_checked;      /* for each step */
    const char *forbidden; /* the next character of the input that XML forbids */
} Survey;

static Place place_of(const Survey *s, uint32_t waypoint) {
    return subject_place(&s->derivation->subject,
                         s->derivation->waypoints.items[waypoint].position);
}

/* The first character that XML forbids, or the end. */
static const char *find_forbidden(Span text) {
    const char *at = text.text, *end = span_end(text);
    for (; at < end; at++)
        if ((uint8_t)*at < ' ' ? !ascii_is_space(*at)
                               : *at == '\xef' && at[1] == '\xbf' && (uint8_t)at[2] >= 0xbe)
            break;
    return at;
}

static _Noreturn void reject_character(const Survey *s, Place place, const char *at) {
    cunf_reject(s->job, place, "XML forbids the character U+%04X (D04); -T json can hold it",
                utf8_next(&at, at + UTF8_LONGEST));
}

static void check_input(Survey *s, Span text) {
    const Subject *subject = &s->derivation->subject;
    if (s->forbidden < text.text)
        s->forbidden = find_forbidden(span_between(text.text, span_end(subject->text)));
    if (s->forbidden < span_end(text))
        reject_character(s, source_place(subject->source, s->forbidden), s->forbidden);
}

static COLD void check_term(const Survey *s, const Term *term, uint32_t waypoint) {
    if (term->kind == TERM_INSERT) {
        if (find_forbidden(term->text) < span_end(term->text))
            reject_character(s, place_of(s, waypoint), find_forbidden(term->text));
    } else if (!xml_is_name(term->text)) {
        cunf_reject(s->job, place_of(s, waypoint), "XML does not allow the name %.*s (D03)",
                    SPAN_ARG(term->text));
    } else if (term->mark == MARK_ATTRIBUTE && span_is(term->text, "xmlns")) {
        cunf_reject(s->job, place_of(s, waypoint), "no attribute can be named xmlns (D07)");
    }
}

static inline void check_step(Survey *s, uint32_t waypoint) {
    bool *is_checked = &s->is_checked[s->derivation->waypoints.items[waypoint].step];
    if (s->must_be_xml && !*is_checked)
        check_term(s, flat_step(s->derivation, waypoint)->term, waypoint);
    *is_checked = true;
}

static void note_text(Survey *s, uint32_t waypoint) {
    if (!s->open.count)
        cunf_reject(s->job, place_of(s, waypoint),
                    "this text is in no element, since the first rule is hidden (D06)");
    if (!s->value_depth)
        s->outlooks[vector_last(&s->open)].has_text = true;
}

static void note_attribute(Survey *s, const Term *term, uint32_t waypoint) {
    if (!s->open.count)
        cunf_reject(s->job, place_of(s, waypoint), "the attribute %.*s is in no element (D05)",
                    SPAN_ARG(term->text));
    uint32_t element = vector_last(&s->open), last = element;
    while (s->outlooks[last].next_attribute) {
        last = s->outlooks[last].next_attribute;
        if (flat_step(s->derivation, last)->term->name == term->name)
            cunf_reject(s->job, place_of(s, waypoint), "%.*s gets a second attribute %.*s (D02)",
                        SPAN_ARG(flat_step(s->derivation, element)->term->text),
                        SPAN_ARG(term->text));
    }
    s->outlooks[last].next_attribute = waypoint & INT32_MAX;
    s->value_depth = 1;
}

static inline void note_opening(Survey *s, const Term *term, uint32_t waypoint) {
    if (s->value_depth) {
        s->value_depth++;
        return;
    }
    check_step(s, waypoint);
    if (term->mark == MARK_ATTRIBUTE) {
        note_attribute(s, term, waypoint);
        return;
    }
    if (!s->open.count && s->has_root)
        cunf_reject(s->job, place_of(s, waypoint),
                    "%.*s is a second root, since the first rule is hidden (D06)",
                    SPAN_ARG(term->text));
    s->has_root = true;
    vector_add(s->job, &s->open, waypoint);
}

static inline void note_waypoint(Survey *s, uint32_t waypoint) {
    const Step *step = flat_step(s->derivation, waypoint);
    if (step->kind == STEP_OPEN) {
        note_opening(s, step->term, waypoint);
    } else if (step->kind == STEP_CLOSE) {
        --*(s->value_depth ? &s->value_depth : &s->open.count);
    } else if (step->kind == STEP_INSERT) {
        check_step(s, waypoint);
        note_text(s, waypoint);
    }
    if (!flat_shows_input(s->derivation, waypoint))
        return;
    note_text(s, waypoint);
    if (s->must_be_xml)
        check_input(s, flat_input(s->derivation, waypoint));
}

const Outlook *flat_survey(const Derivation *derivation, bool must_be_xml) {
    Job *job = derivation->network->rules->job;
    Survey s = {job,
                derivation,
                must_be_xml,
                .outlooks = job_new_array(job, Outlook, derivation->waypoints.count),
                .is_checked = job_new_array(job, bool, derivation->network->steps.count),
                .forbidden = must_be_xml ? find_forbidden(derivation->subject.text) : NULL};
    for (uint32_t i = 0; i + 1 < derivation->waypoints.count; i++)
        note_waypoint(&s, i);
    if (!s.has_root)
        cunf_reject(job, place_of(&s, 0),
                    "the tree has no element, since the first rule is hidden (D06)");
    return s.outlooks;
}
