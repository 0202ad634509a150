/* The words, symbols and strings of a replacement file. */
#include "repl/rules/reader.h"

#include "base/utf8.h"

void rep_reject(RuleReader *r, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(r->job, AMSTEL_ERROR, place, format, args);
    va_end(args);
    job_abandon(r->job);
}

void rep_expected(RuleReader *r, const char *what) {
    Span found = rep_peek_word(r, "");
    const char *after = found.text;
    if (after == r->source->end)
        rep_reject(r, rep_place(r), "expected %s, but the file ends", what);
    utf8_next(&after, r->source->end);
    rep_reject(r, rep_place(r), "expected %s, not '%.*s'", what,
               SPAN_ARG(found.length ? found : span_between(found.text, after)));
}

char rep_peek(RuleReader *r) {
    const char *at = r->source->cursor;
    while (ascii_is_space(*at) || *at == '\f' || *at == '\v' || *at == '%')
        at += *at == '%' ? strcspn(at, "\n") : 1;
    r->source->cursor = at;
    return *at;
}

Place rep_place(RuleReader *r) {
    rep_peek(r);
    return source_place(r->source, r->source->cursor);
}

bool rep_take(RuleReader *r, const char *symbol) {
    if (rep_peek(r) != *symbol || !span_starts_with(source_window(r->source), span_of(symbol)))
        return false;
    r->source->cursor += strlen(symbol);
    return true;
}

void rep_expect(RuleReader *r, const char *symbol) {
    if (!rep_take(r, symbol))
        rep_expected(r, job_format(r->job, "'%s'", symbol));
}

static bool is_word_byte(char c, const char *others) {
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '-' || c == '_' || !utf8_is_ascii(c) ||
           (c && strchr(others, c));
}

Span rep_peek_word(RuleReader *r, const char *others) {
    rep_peek(r);
    const char *end = r->source->cursor;
    while (is_word_byte(*end, others))
        end++;
    return span_between(r->source->cursor, end);
}

Span rep_take_word(RuleReader *r, const char *others, const char *what) {
    Span word = rep_peek_word(r, others);
    if (!word.length)
        rep_expected(r, what);
    r->source->cursor += word.length;
    return job_copy(r->job, word);
}

Mention rep_mention(RuleReader *r, NameTable *table, Span name, Place place) {
    return (Mention){names_intern(r->job, table, rules_fold(r->rules, name)), name, place};
}

static char take_string_byte(RuleReader *r, Place opening) {
    if (r->source->cursor == r->source->end)
        rep_reject(r, opening, "this string has no closing quote");
    return *r->source->cursor++;
}

static bool is_octal(char c) {
    return c >= '0' && c <= '7';
}

/* As in sgmlsasp, \s is a space, and any other letter that is no escape stands for itself. */
static char take_escape(RuleReader *r, Place opening) {
    char c = take_string_byte(r, opening);
    switch (c) {
    case 'n': return '\n';
    case 't': return '\t';
    case 'r': return '\r';
    case 'f': return '\f';
    case 's': return ' ';
    default: break;
    }
    if (!is_octal(c))
        return c;
    int code = c - '0';
    for (int i = 1; i < 3 && is_octal(*r->source->cursor); i++)
        code = code * 8 + *r->source->cursor++ - '0';
    return (char)code;
}

void rep_take_escaped(RuleReader *r, Place opening) {
    char c = take_string_byte(r, opening);
    if (c == '\\')
        c = take_escape(r, opening);
    buffer_add_byte(&r->text, c);
}

Span rep_take_string(RuleReader *r) {
    Place opening = rep_place(r);
    char quote = rep_peek(r);
    if (quote != '"' && quote != '\'' && quote != '`')
        rep_expected(r, "a string in quotes");
    r->text.length = 0;
    for (r->source->cursor++; *r->source->cursor != quote;) {
        if (quote == '"')
            rep_take_escaped(r, opening);
        else
            buffer_add_byte(&r->text, take_string_byte(r, opening));
    }
    r->source->cursor++;
    return job_copy(r->job, buffer_span(&r->text));
}
