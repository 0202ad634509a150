/* Guesses where markup was meant as code: ${name#*.} is no comment to its writer, and a shell's
 * "# type your name" no tag. What such a text means does not change, but there is a warning. */
#include "d2d/parse/cursor.h"

enum { MOST_WARNINGS = 200 };

static bool has(Span text, char c) {
    return memchr(text.text, c, text.length);
}

/* Outside an element for code, it must start inside a word, and close a brace that it has not
 * opened or end on another line. */
bool is_suspect_comment(const Tokenizer *t, Span body) {
    Span rest = body, before_brace = span_split(&rest, '}');
    if (t->is_in_code)
        return true;
    return ends_word(t->previous) && ((rest.text && !has(before_brace, '{')) ||
                                      (has(body, '\n') && !ascii_is_space(*body.text)));
}

bool is_suspect_tag(const Tokenizer *t, bool is_spaced, bool is_bare) {
    if (!t->is_in_code)
        return is_bare;
    return is_spaced || (is_bare && (ends_word(t->previous) || has(SPAN("{$\"'"), t->previous)));
}

bool ends_in_address(Span text) {
    const char *word = span_end(text);
    while (word > text.text && !ascii_is_space(word[-1]))
        word--;
    Span last = span_between(word, span_end(text));
    return span_find(last, SPAN("://")) || span_find(last, SPAN(".htm"));
}

void tokenizer_warn(Tokenizer *t, const char *at, const char *what) {
    const char *lead_in = t->lead_in.text;
    if (t->warning_count == MOST_WARNINGS)
        return;
    job_warning(t->job, source_place(t->source, at), "%s; if it is code, type %s%s or %s", what,
                lead_in, lead_in,
                t->is_prose ? "put it between fences" : "put it between fences under --prose");
    if (++t->warning_count == MOST_WARNINGS)
        job_note(t->job, NO_PLACE, "further warnings of this kind are not shown");
}
