/* Files and filings that are cut off. What is whole is built first, and then comes the error, and
 * last the ends of the elements that are cut off. So a sink that stops at an error has had all that
 * can be trusted, and nothing else. */
#include "sgml/undeclared/matcher.h"

/* Whether the file owes this start tag an end tag. A field of a kind that goes both ways has ended
 * at the next tag. A piece with no others to go by is judged by its children. */
static bool is_cut_off(const Matcher *m, const Unmatched *start, bool holds_closed) {
    const SoupKind *kind = soup_kind(&m->names, start->name);
    if (start->fate == FATE_CERTAIN)
        return true;
    if (kind->is_closed)
        return !(kind->is_left_open && start->has_tags && start->has_words);
    return m->names.names.items[start->name].is_piece && holds_closed && !kind->repeats &&
           !kind->is_left_open;
}

/* Empties the stack. Returns the innermost element that is cut off, or one whose name is NONE. */
static Unmatched pop_all(Matcher *m) {
    Unmatched cut = {.name = NONE};
    bool is_superseded = false, holds_closed = false;
    for (bool is_innermost = true; matcher_is_nested(m); is_innermost = false) {
        bool is_in_piece = m->open_pieces > 0;
        Unmatched start = matcher_pop(m);
        is_superseded = is_in_piece && (is_superseded || start.is_superseded);
        holds_closed |= start.has_closed_child;
        if (cut.name == NONE && !is_superseded && is_cut_off(m, &start, holds_closed))
            cut = start;
        if (!matcher_is_nested(m) && start.fate != FATE_CERTAIN &&
            (start.has_tags || !is_innermost))
            matcher_rule_out_one_root(m);
    }
    return cut;
}

static void build_what_is_whole(Matcher *m, bool is_cut) {
    m->builder.is_cut_off = is_cut;
    soup_build_queue(&m->queue, &m->builder);
    m->builder.is_cut_off = false;
}

/* Where a body is cut, the fields around it are whole, and so only the body is marked. */
void matcher_cut_frame(Matcher *m, SoupFrame frame) {
    bool is_in_body = m->open_frames[FRAME_BODY] > 0;
    uint64_t closed_count = 0;
    Unmatched start = {0};
    while (m->open_frames[frame]) {
        start = matcher_pop(m);
        closed_count += start.fate == FATE_CERTAIN || start.fate == FATE_ASSUMED;
    }
    if (!matcher_is_nested(m))
        matcher_rule_out_one_root(m);
    if (!m->awaited && !m->may_be_one_root)
        build_what_is_whole(m, true);
    job_error(m->job, matcher_place(m, &start), "this %.*s is cut off by the next",
              SPAN_ARG(matcher_spelling(m, start.name)));
    for (uint64_t i = 0; i < closed_count; i++)
        matcher_pass_mark(m, is_in_body && i > 0 ? SOUP_END : SOUP_CUT);
}

static void report_end(Matcher *m, const Unmatched *cut) {
    Source *source = m->lexer.source;
    Place end = source_place(source, source->end), start = m->lexer.unfinished;
    if (cut->name != NONE) {
        Span name = matcher_spelling(m, cut->name);
        job_error(m->job, end, "the file is cut off: it ends inside %.*s", SPAN_ARG(name));
        job_note(m->job, matcher_place(m, cut), "this %.*s has no end tag", SPAN_ARG(name));
    } else if (start.file) {
        job_error(m->job, start, "the file is cut off: it ends inside this %s",
                  m->lexer.mode == SOUP_IN_CDATA ? "CDATA section" : "tag");
    } else if (m->awaits_element || (m->lexer.format != SOUP_PLAIN && !m->has_element)) {
        job_error(m->job, end, "the file is cut off: no element follows its header");
    } else if (!m->has_element && m->has_content) {
        job_warning(m->job, (Place){source->name, 0, 0}, "the file has text, but no tags");
    } else if (!m->has_element) {
        job_error(m->job, (Place){source->name, 0, 0}, "the file has no tags and no text");
    }
}

void matcher_end_file(Matcher *m) {
    Unmatched cut = pop_all(m);
    if (!m->has_element || m->awaits_element)
        matcher_rule_out_one_root(m);
    build_what_is_whole(m, cut.name != NONE);
    report_end(m, &cut);
    soup_build_end(&m->builder,
                   cut.name != NONE || m->lexer.unfinished.file || m->lexer.source->is_cut_off);
}
