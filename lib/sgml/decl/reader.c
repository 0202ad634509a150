/* Splits an SGML declaration into names, numbers and literals. */
#include "sgml/decl/reader.h"

#include "base/suggest.h"
#include "base/utf8.h"

void reader_fault(DeclarationReader *r, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(r->job, AMSTEL_ERROR, place, format, args);
    va_end(args);
    job_abandon(r->job);
}

void reader_error(DeclarationReader *r, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    if (r->rules != RULES_OF_GRAMMAR)
        job_report(r->job, AMSTEL_ERROR, place, format, args);
    va_end(args);
}

void reader_expected(DeclarationReader *r, const char *what) {
    const char *quote = r->kind == WORD_LITERAL ? "\"" : "";
    Span found = r->kind == WORD_END ? SPAN("the end of the file") : buffer_span(&r->word);
    reader_fault(r, r->place, "expected %s in the SGML declaration, not %s%.*s%s", what, quote,
                 SPAN_ARG(found), quote);
}

/* The declaration stays in the window, so that a caller can keep its text. */
static char peek_at(DeclarationReader *r, size_t distance) {
    Source *source = r->source;
    size_t read = (size_t)(source->cursor - source->window.text);
    if (source->cursor + distance >= source->end) {
        if (read > r->job->limits[AMSTEL_LIMIT_TOKEN_SIZE])
            job_exceed(r->job, AMSTEL_LIMIT_TOKEN_SIZE, r->place);
        source->cursor = source->window.text;
        source_need(source, read + distance + 1);
        source->cursor += read;
    }
    return (char)(source->cursor + distance < source->end ? source->cursor[distance] : '\0');
}

static bool at_text(DeclarationReader *r, Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (peek_at(r, i) != text.text[i])
            return false;
    return true;
}

static void read_delimited(DeclarationReader *r, Span delimiter, const char *what) {
    for (r->source->cursor += delimiter.length; !at_text(r, delimiter); r->source->cursor++) {
        if (!peek_at(r, 0))
            reader_fault(r, r->place, "this %s in the SGML declaration is never closed", what);
        buffer_add_byte(&r->word, *r->source->cursor);
    }
    r->source->cursor += delimiter.length;
}

void reader_check_significance(DeclarationReader *r, const char *advice) {
    Span text = buffer_span(&r->word);
    for (const char *at = text.text; at < span_end(text);) {
        const char *from = at;
        uint32_t code = utf8_next(&at, span_end(text));
        if (!is_significant_in_reference(code)) {
            reader_error(r, r->place, "'%.*s' (%u) may not be typed in an SGML declaration%s",
                         SPAN_ARG(span_between(from, at)), code, advice);
            return;
        }
    }
}

static void read_name(DeclarationReader *r) {
    for (char c; ascii_is_letter(c = peek_at(r, 0)) || ascii_is_digit(c) || c == '-' || c == '.';) {
        buffer_add_byte(&r->word, ascii_upper(c));
        r->source->cursor++;
    }
    r->kind = WORD_NAME;
}

static void read_number(DeclarationReader *r) {
    while (ascii_is_digit(peek_at(r, 0)))
        buffer_add_byte(&r->word, *r->source->cursor++);
    uint64_t number;
    if (!span_to_number(buffer_span(&r->word), &number) || number > (uint64_t)INT32_MAX + 1)
        reader_fault(r, r->place, "the number %s is too large", buffer_string(&r->word));
    r->number = (uint32_t)number;
    r->kind = WORD_NUMBER;
}

static void read_other(DeclarationReader *r, char c) {
    if (r->source->cursor == r->source->end) {
        r->kind = WORD_END;
        return;
    }
    uint32_t code = utf8_next(&r->source->cursor, r->source->end);
    if (code > ' ' && code < 0x7f)
        buffer_add_byte(&r->word, c);
    else
        buffer_printf(&r->word, "the character U+%04X", code);
    r->kind = c == '-' ? WORD_MINUS : WORD_CLOSE;
    if (c != '-' && c != '>')
        reader_expected(r, "a name, a number or a quoted text");
}

void reader_advance(DeclarationReader *r) {
    for (;;) {
        while (ascii_is_space(peek_at(r, 0)))
            r->source->cursor++;
        r->place = source_place(r->source, r->source->cursor);
        r->word.length = 0;
        if (!at_text(r, SPAN("--")))
            break;
        read_delimited(r, SPAN("--"), "comment");
        reader_check_significance(r, ", even in a comment");
    }
    char c = peek_at(r, 0);
    if (ascii_is_letter(c)) {
        read_name(r);
    } else if (ascii_is_digit(c)) {
        read_number(r);
    } else if (c == '"' || c == '\'') {
        read_delimited(r, (Span){&c, 1}, "quoted text");
        r->kind = WORD_LITERAL;
    } else {
        read_other(r, c);
    }
}

bool reader_at(const DeclarationReader *r, const char *keyword) {
    return r->kind == WORD_NAME && span_is(buffer_span(&r->word), keyword);
}

bool reader_take(DeclarationReader *r, const char *keyword) {
    bool found = reader_at(r, keyword);
    if (found)
        reader_advance(r);
    return found;
}

void reader_expect(DeclarationReader *r, const char *keywords) {
    for (Span rest = span_of(keywords); rest.text; reader_advance(r)) {
        Span keyword = span_split(&rest, ' ');
        if (r->kind != WORD_NAME || !span_equal(buffer_span(&r->word), keyword))
            reader_expected(r, job_copy(r->job, keyword).text);
    }
}

static Span without_number_sign(const char *keyword) {
    return (Span){keyword, strcspn(keyword, "#")};
}

uint32_t reader_choose(DeclarationReader *r, const char *const *keywords) {
    for (uint32_t i = 0; keywords[i] && r->kind == WORD_NAME; i++) {
        if (span_equal(buffer_span(&r->word), without_number_sign(keywords[i]))) {
            reader_advance(r);
            return i;
        }
    }
    Suggestion suggestion = suggestion_for(buffer_span(&r->word));
    Choices choices = {0};
    for (; *keywords; keywords++) {
        suggestion_offer(&suggestion, without_number_sign(*keywords));
        choices_add(&choices, without_number_sign(*keywords));
    }
    reader_expected(r, suggestion.best.text ? job_copy(r->job, suggestion.best).text
                                            : choices_phrase(&choices));
}

bool reader_yes_or_no(DeclarationReader *r) {
    return reader_choose(r, (const char *const[]){"NO", "YES", NULL});
}

uint32_t reader_number(DeclarationReader *r) {
    if (r->kind != WORD_NUMBER)
        reader_expected(r, "a number");
    uint32_t number = r->number;
    reader_advance(r);
    return number;
}

Span reader_minimum_literal(DeclarationReader *r) {
    if (r->kind != WORD_LITERAL)
        reader_expected(r, "a quoted text");
    Buffer text = {.job = r->job};
    add_normalized_id(&text, buffer_span(&r->word));
    buffer_string(&text);
    Span stray = public_id_stray_character(buffer_span(&text), r->declaration->edition);
    if (stray.text)
        reader_fault(r, r->place, "this text may not hold '%.*s'", SPAN_ARG(stray));
    if (r->rules == RULES_ALL)
        reader_check_significance(r, "");
    reader_advance(r);
    return buffer_span(&text);
}

void reader_open_public(DeclarationReader *r, DeclarationReader *inner, const Request *request,
                        Place place) {
    Span built_in = built_in_public_text(request->public_id);
    *inner = *r;
    inner->word = (Buffer){.job = r->job};
    inner->source = built_in.text ? source_from_memory(r->job, BUILT_IN_NAME, built_in)
                    : r->resolver ? resolver_open(r->resolver, request)
                                  : NULL;
    if (!inner->source) {
        Span id = request->public_id.text   ? request->public_id
                  : request->system_id.text ? request->system_id
                                            : request->name;
        reader_fault(r, place, "cannot find \"%.*s\": %s", SPAN_ARG(id),
                     r->resolver ? resolver_failure(r->resolver) : "it is not built in");
    }
    reader_advance(inner);
}

void reader_close(DeclarationReader *inner) {
    if (inner->kind != WORD_END)
        reader_expected(inner, "the end of the public text");
    source_close(inner->source);
}
