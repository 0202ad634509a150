/* The tokens of a .ddf file. Each function that takes one also passes the space after it. */
#include "d2d/ddf/ddf.h"

#include "base/suggest.h"
#include "base/utf8.h"
#include "d2d/parse/tokens.h"

Place ddf_place(DdfScanner *s) {
    return source_place(s->source, s->source->cursor);
}

static _Noreturn void refuse(DdfScanner *s, const char *message) {
    job_error(s->ddf->job, ddf_place(s), "%s", message);
    job_abandon(s->ddf->job);
}

void ddf_skip_space(DdfScanner *s) {
    for (Source *source = s->source;;) {
        while (ascii_is_space(*source->cursor))
            source->cursor++;
        Span rest = source_window(source);
        if (span_starts_with(rest, SPAN("//"))) {
            source->cursor = span_end(span_split(&rest, '\n'));
        } else if (span_starts_with(rest, SPAN("/*"))) {
            const char *close = span_find(span_after(rest, 2), SPAN("*/"));
            if (!close)
                refuse(s, "this comment never ends; expected */");
            source->cursor = close + 2;
        } else {
            return;
        }
    }
}

static Span take(DdfScanner *s, size_t length) {
    Span token = {s->source->cursor, length};
    s->token_end = s->source->cursor += length;
    ddf_skip_space(s);
    return token;
}

bool ddf_take(DdfScanner *s, const char *mark) {
    return span_starts_with(source_window(s->source), span_of(mark)) && take(s, strlen(mark)).text;
}

/* A name, with the # of a keyword if it has one. */
static Span next_word(const DdfScanner *s) {
    Span rest = source_window(s->source);
    size_t mark = *rest.text == '#';
    return (Span){rest.text, mark + d2d_name_length(span_after(rest, mark))};
}

bool ddf_take_word(DdfScanner *s, const char *word) {
    return span_is(next_word(s), word) && ddf_take(s, word);
}

Span ddf_take_name(DdfScanner *s) {
    size_t length = d2d_name_length(source_window(s->source));
    return length ? take(s, length) : NO_SPAN;
}

Span ddf_take_string(DdfScanner *s) {
    Span rest = source_window(s->source);
    if (*rest.text != '"' && *rest.text != '\'')
        return NO_SPAN;
    size_t length = strcspn(rest.text + 1, *rest.text == '"' ? "\"\n" : "'\n");
    if (rest.text[length + 1] != *rest.text)
        refuse(s, "this string does not end on its line");
    take(s, length + 2);
    return (Span){rest.text + 1, length};
}

void ddf_expected(DdfScanner *s, const char *what, const char *const *words) {
    Job *job = s->ddf->job;
    Span found = next_word(s);
    if (s->source->cursor == s->source->end)
        refuse(s, job_format(job, "expected %s, but the file ends", what));
    const char *after = found.text;
    uint32_t code = utf8_next(&after, s->source->end);
    if (!found.length && (code < ' ' || code > '~'))
        refuse(s, job_format(job, "expected %s, not the character U+%04X", what, code));
    if (!found.length)
        found.length = 1;
    Suggestion suggestion = suggestion_for(found);
    for (; words && *words; words++)
        suggestion_offer(&suggestion, span_of(*words));
    refuse(s, job_format(job, "expected %s, not '%.*s'%s", what, SPAN_ARG(found),
                         suggestion_phrase(&suggestion)));
}

/* A DTD starts with markup or a parameter entity reference. */
bool ddf_recognize(Source *source) {
    size_t at = 0;
    while (source_need(source, at + 1) && ascii_is_space(source->cursor[at]))
        at++;
    return source->cursor[at] != '<' && source->cursor[at] != '%';
}
