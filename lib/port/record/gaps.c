/* Settles which white space must go.
 *
 * SGML ignores some line ends, such as the first in an element, and XML ignores none. They stay, so
 * that lines stay as they are, unless a reader would see them: inside a word, or between the lines
 * of a listing. */
#include "port/record/recorder.h"

void add_space(Recorder *r, Span typed) {
    Recording *recording = r->recording;
    while (typed.length && !vector_last(&r->frames).is_mute) {
        const char *line_end = memchr(typed.text, '\n', typed.length);
        Span line = line_end ? span_between(typed.text, line_end + 1) : typed;
        bool is_data = r->gap.unclaimed && line_end;
        add_piece(r, PIECE_SPACE, line, recording->dropped.count);
        if (!is_data && !r->gap.is_at_edge)
            vector_add(r->job, &r->loose, recording->dropped.count);
        vector_add(r->job, &recording->dropped, false);
        r->gap.unclaimed -= is_data;
        typed = span_after(typed, line.length);
    }
}

static void note_word(Recorder *r) {
    const Facts *facts = &r->recording->facts;
    bool is_verbatim =
        facts->open.count && facts->list.items[vector_last(&facts->open)].flags & FACT_IS_VERBATIM;
    if (!r->gap.is_at_edge && (is_verbatim || !r->gap.has_data))
        for (uint32_t i = r->gap.first; i < r->loose.count; i++)
            if (r->loose.items[i] != NONE)
                r->recording->dropped.items[r->loose.items[i]] = true;
    r->loose.count = r->gap.first;
    r->gap = (Gap){.first = r->loose.count, .next = r->loose.count};
}

/* The parser holds a line end back until it knows that it is data. */
static void claim_space(Recorder *r) {
    if (r->gap.next < r->loose.count)
        r->loose.items[r->gap.next++] = NONE;
    else
        r->gap.unclaimed++;
}

void note_text(Recorder *r, Span text, bool is_typed) {
    if (!text.length)
        return;
    r->gap.has_data |= ascii_is_space(text.text[0]);
    if (span_trim(text).length)
        note_word(r);
    else if (!is_typed && (span_is(text, "\n") || vector_last(&r->frames).is_mute))
        claim_space(r);
    r->gap.has_data |= ascii_is_space(span_end(text)[-1]);
}

void note_tag(Recorder *r, const Fact *tag) {
    if (tag->flags & FACT_IS_WORD)
        note_word(r);
    if (!(tag->flags & FACT_IS_ASIDE)) {
        r->gap.next = r->loose.count;
        r->gap.unclaimed = 0;
    } else if (tag->kind == FACT_START) {
        vector_add(r->job, &r->outer_gaps, r->gap);
        r->gap = (Gap){.is_at_edge = true, .first = r->loose.count, .next = r->loose.count};
    } else {
        r->loose.count = r->gap.first;
        r->gap = vector_pop(&r->outer_gaps);
    }
    r->gap.is_at_edge |= tag->flags & FACT_IS_EDGE;
}
