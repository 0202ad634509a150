/* Copies the source as it leaves the window, with a comment at each error. */
#include "d2d/parse/cursor.h"

void tokenizer_copy(Tokenizer *t, const char *to) {
    uint64_t offset = source_offset(t->source, to);
    if (t->annotated && !t->is_included && offset > t->copied) {
        buffer_add(t->annotated, span_between(to - (offset - t->copied), to));
        t->copied = offset;
    }
}

void tokenizer_annotate(Tokenizer *t, const char *at, const char *severity, Span message) {
    tokenizer_copy(t, at);
    buffer_printf(t->annotated, "%s*" ANNOTATION " %s: ", t->lead_in.text, severity);
    for (size_t i = 0; i < message.length; i++) {
        buffer_add_byte(t->annotated, message.text[i]);
        if (message.text[i] == '*' && span_starts_with(span_after(message, i + 1), t->lead_in))
            buffer_add_byte(t->annotated, ' ');
    }
    buffer_printf(t->annotated, " " ANNOTATION "*%s ", t->lead_in.text);
}

void tokenizer_omit(Tokenizer *t, Span text) {
    if (t->is_included)
        return;
    tokenizer_copy(t, text.text);
    t->copied = source_offset(t->source, span_end(text));
}

void tokenizer_withhold(Tokenizer *t, Span rest) {
    if (t->annotated && !t->is_included)
        t->withheld = job_copy(t->job, rest);
    tokenizer_omit(t, rest);
}

void tokenizer_finish(Tokenizer *t) {
    if (t->annotated)
        buffer_add(t->annotated, t->withheld);
}
