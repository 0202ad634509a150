/* Cuts a grammar file into lexemes, and words the errors in its syntax. */
#include "cunf/grammar/lexemes.h"

#include "base/suggest.h"
#include "base/utf8.h"

typedef struct {
    Job *job;
    Source *source;
    const char *at, *end;
    bool is_bnf;
} Cutter;

void cunf_reject(Job *job, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(job, AMSTEL_ERROR, place, format, args);
    va_end(args);
    job_abandon(job);
}

const char *cunf_quote(Job *job, Span text) {
    enum { LONGEST_QUOTE = 24 };
    const char *at = text.text, *end = span_end(text);
    uint32_t code = utf8_next(&at, end);
    if (at == end && (code < ' ' || (code >= 0x7f && code <= 0xa0) || code == 0xfeff))
        return job_format(job, "U+%04X", code);
    for (int i = 1; i < LONGEST_QUOTE && at < end && *at != '\n'; i++)
        utf8_next(&at, end);
    return job_format(job, "'%.*s%s'", (int)(at - text.text), text.text, at < end ? "..." : "");
}

void cunf_expected(Job *job, const Lexeme *found, const char *expected) {
    if (found->kind >= LEXEME_LINE_END)
        cunf_reject(job, found->place, "expected %s before the end of the line", expected);
    cunf_reject(job, found->place, "expected %s, not '%.*s'", expected, SPAN_ARG(found->text));
}

void cunf_reject_directive(Job *job, const Lexeme *found, const char *const *directives) {
    Suggestion suggestion = suggestion_for(found->text);
    Choices choices = {0};
    for (; *directives; directives++) {
        suggestion_offer(&suggestion, span_of(*directives));
        choices_add(&choices, span_of(*directives));
    }
    cunf_reject(job, found->place, "expected %s, not %.*s%s", choices_phrase(&choices),
                SPAN_ARG(found->text), suggestion_phrase(&suggestion));
}

Span lexeme_key(Job *job, const Lexeme *pattern) {
    Buffer key = {.job = job};
    buffer_add_byte(&key, pattern->kind == LEXEME_LITERAL ? '"' : '/');
    buffer_add(&key, pattern->value);
    return buffer_span(&key);
}

char cunf_control_escape(char letter) {
    switch (letter) {
    case 'n': return '\n';
    case 't': return '\t';
    case 'r': return '\r';
    case 'f': return '\f';
    default: return 0;
    }
}

/* The length of the spelling that stands at the cursor, or 0. */
static size_t length_of_any(const Cutter *c, const char *const *spellings) {
    for (; *spellings; spellings++)
        if (span_starts_with(span_between(c->at, c->end), span_of(*spellings)))
            return strlen(*spellings);
    return 0;
}

static size_t arrow_length(const Cutter *c) {
    static const char *const arrows[] = {"->", "→", "::=", ":", NULL};
    return length_of_any(c, arrows);
}

static size_t blank_length(const Cutter *c) {
    static const char *const blanks[] = {" ", "\t", "\f", "\u00a0", "\u3000", "\ufeff", NULL};
    return length_of_any(c, blanks);
}

static size_t curly_quote_length(const Cutter *c) {
    static const char *const quotes[] = {"“", "”", "‘", "’", NULL};
    return length_of_any(c, quotes);
}

static bool starts_name(const Cutter *c) {
    if (!utf8_is_ascii(*c->at))
        return !arrow_length(c) && !blank_length(c) && !curly_quote_length(c);
    return ascii_is_letter(*c->at) || ascii_is_digit(*c->at) || *c->at == '_' ||
           (*c->at == '@' && !c->is_bnf);
}

static void skip_name(Cutter *c) {
    while (starts_name(c) || *c->at == '.' || *c->at == '\'' || (*c->at == '-' && !arrow_length(c)))
        utf8_next(&c->at, c->end);
}

static void skip_to(Cutter *c, Span closer) {
    const char *found = span_find(span_between(c->at, c->end), closer);
    c->at = found ? found : c->end;
}

static void skip_blanks_and_comments(Cutter *c) {
    for (;;) {
        if (blank_length(c)) {
            c->at += blank_length(c);
        } else if (*c->at == '#' || (c->is_bnf && c->at[0] == '/' && c->at[1] == '/')) {
            skip_to(c, SPAN("\n"));
        } else if (c->is_bnf && c->at[0] == '/' && c->at[1] == '*') {
            Place place = source_place(c->source, c->at);
            c->at += 2;
            skip_to(c, SPAN("*/"));
            if (c->at == c->end)
                cunf_reject(c->job, place, "this comment has no */");
            c->at += 2;
        } else {
            return;
        }
    }
}

/* Takes what stands between two delimiters. In a regular expression a class may hold one. */
static Span take_delimited(Cutter *c, Place place) {
    char delimiter = *c->at++;
    const char *start = c->at;
    for (bool in_class = false; *c->at != delimiter || in_class; c->at++) {
        if (delimiter == '/' && (*c->at == '[' || *c->at == ']'))
            in_class = *c->at == '[';
        c->at += *c->at == '\\';
        if (c->at == c->end || *c->at == '\n')
            cunf_reject(c->job, place, "this token has no closing %c on its line",
                        in_class ? ']' : delimiter);
    }
    if (c->at == start)
        cunf_reject(c->job, place, "a token cannot be empty");
    return span_between(start, c->at++);
}

static Span replace_escapes(Cutter *c, Span body, Place place) {
    Buffer value = {.job = c->job};
    for (const char *at = body.text; at < span_end(body); at++) {
        char byte = *at;
        if (byte == '\\') {
            byte = *++at;
            if (cunf_control_escape(byte))
                byte = cunf_control_escape(byte);
            else if (byte != '\\' && byte != '"' && byte != '\'')
                cunf_reject(c->job, place,
                            "this token has an unknown escape; write \\\\ for a backslash");
        }
        buffer_add_byte(&value, byte);
    }
    return buffer_span(&value);
}

/* BNF's <a name>, with an underscore for each space. */
static Span take_bracketed_name(Cutter *c, Place place) {
    const char *start = ++c->at;
    bool has_name = starts_name(c);
    for (skip_name(c); *c->at == ' '; skip_name(c))
        c->at++;
    if (!has_name || *c->at != '>')
        cunf_reject(c->job, place, "expected a name between < and >; a token needs quotes");
    Span name = job_copy(c->job, span_between(start, c->at++));
    for (char *space = (char *)name.text; (space = strchr(space, ' '));)
        *space = '_';
    return name;
}

static Lexeme take_lexeme(Cutter *c) {
    const char *start = c->at;
    Lexeme lexeme = {LEXEME_NAME, .place = source_place(c->source, start)};
    if (arrow_length(c)) {
        lexeme.kind = LEXEME_ARROW;
        c->at += arrow_length(c);
    } else if (*start == '"' || *start == '\'') {
        lexeme.kind = LEXEME_LITERAL;
        lexeme.value = replace_escapes(c, take_delimited(c, lexeme.place), lexeme.place);
    } else if (*start == '/') {
        lexeme.kind = LEXEME_REGEX;
        lexeme.value = take_delimited(c, lexeme.place);
    } else if (*start == '%') {
        lexeme.kind = LEXEME_DIRECTIVE;
        c->at += start[1] == '%' ? 2 : 1;
        skip_name(c);
    } else if (*start == '<' && c->is_bnf) {
        lexeme.text = take_bracketed_name(c, lexeme.place);
        return lexeme;
    } else if (starts_name(c)) {
        skip_name(c);
    } else if (curly_quote_length(c)) {
        cunf_reject(c->job, lexeme.place, "a token needs straight quotes, not curly ones");
    } else if ((*start < ' ' && *start != '\n') || *start == 0x7f) {
        cunf_reject(c->job, lexeme.place, "the control character U+%04X can only be in a token",
                    (unsigned)*start);
    } else {
        lexeme.kind = *c->at++ == '\n' ? LEXEME_LINE_END : LEXEME_SIGN;
    }
    lexeme.text = span_between(start, c->at);
    return lexeme;
}

const Lexeme *cunf_read_lexemes(Job *job, Source *source, bool is_bnf) {
    Span text = source_read_all(source);
    Cutter c = {job, source, text.text, span_end(text), is_bnf};
    VECTOR(Lexeme) lexemes = {0};
    for (skip_blanks_and_comments(&c); c.at < c.end; skip_blanks_and_comments(&c))
        vector_add(job, &lexemes, take_lexeme(&c));
    Place place = source_place(source, c.end);
    vector_add(job, &lexemes, (Lexeme){LEXEME_LINE_END, .place = place});
    vector_add(job, &lexemes, (Lexeme){LEXEME_FILE_END, .place = place});
    return lexemes.items;
}
