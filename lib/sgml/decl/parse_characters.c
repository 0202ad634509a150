/* Reads the characters of a concrete syntax: as numbers, in literals and as ranges. */
#include "sgml/decl/syntax_reader.h"

#include "base/utf8.h"

static uint32_t code_of(SyntaxReader *s, uint32_t number, Place place) {
    for (uint32_t i = 0; i < s->switches.count; i += 2) {
        if (s->switches.items[i] == number) {
            number = s->switches.items[i + 1];
            break;
        }
    }
    uint32_t code;
    NumberMeaning meaning = charset_meaning(&s->syntax->charset, number, &code);
    if (meaning == NUMBER_UNUSED || meaning == NUMBER_UNDESCRIBED)
        reader_fault(s->r, place, "the syntax's character set has no character %u", number);
    code = meaning == NUMBER_KNOWN ? code : REPLACEMENT_CHARACTER;
    if (!reads_numbers(s->r->job) || number < 0x80)
        return code;
    /* A character of a base set that is not known is taken to have one number in both sets. */
    uint32_t own = code < 0x80 ? NONE : charset_number_of(&s->r->declaration->meanings, code);
    return own == NONE ? number : own;
}

uint32_t read_character_number(SyntaxReader *s) {
    Place place = s->r->place;
    return code_of(s, reader_number(s->r), place);
}

static uint32_t function_named(SyntaxReader *s, Span name) {
    if (span_equal_folded(name, SPAN("RE")))
        return '\r';
    if (span_equal_folded(name, SPAN("RS")))
        return '\n';
    if (span_equal_folded(name, SPAN("SPACE")))
        return ' ';
    vector_for_each (function, &s->syntax->functions) {
        if (span_equal_folded(name, function->name))
            return function->code;
    }
    reader_fault(s->r, s->r->place, "there is no function character named %.*s", SPAN_ARG(name));
}

/* `at` is after the &# of a character reference. */
static uint32_t read_reference(SyntaxReader *s, const char **at) {
    const char *from = *at;
    while (ascii_is_digit(**at) || (ascii_is_letter(*from) && ascii_is_letter(**at)))
        ++*at;
    Span name = span_between(from, *at);
    *at += **at == ';';
    uint64_t number;
    if (!span_to_number(name, &number))
        return function_named(s, name);
    return code_of(s, number < NONE ? (uint32_t)number : NONE, s->r->place);
}

void read_codes(SyntaxReader *s) {
    DeclarationReader *r = s->r;
    if (r->kind != WORD_LITERAL)
        reader_expected(r, "a quoted text");
    if (r->rules == RULES_ALL)
        reader_check_significance(r, "; write its number, as in &#36;");
    s->codes.count = 0;
    for (const char *at = buffer_string(&r->word), *end = at + r->word.length; at < end;) {
        bool is_reference =
            at[0] == '&' && at[1] == '#' && (ascii_is_digit(at[2]) || ascii_is_letter(at[2]));
        at += is_reference ? 2 : 0;
        uint32_t code = is_reference ? read_reference(s, &at) : utf8_next(&at, end);
        vector_add(r->job, &s->codes, code);
    }
    reader_advance(r);
}

void read_codes_or_number(SyntaxReader *s) {
    if (s->r->kind != WORD_NUMBER || !s->is_extended) {
        read_codes(s);
        return;
    }
    s->codes.count = 0;
    vector_add(s->r->job, &s->codes, read_character_number(s));
}

Span codes_as_text(SyntaxReader *s) {
    Buffer text = {.job = s->r->job};
    vector_for_each (code, &s->codes) {
        buffer_add_character(&text, swap_record_codes(*code));
    }
    buffer_string(&text);
    return buffer_span(&text);
}

Span read_syntax_name(SyntaxReader *s) {
    if (s->r->kind == WORD_LITERAL && s->is_extended) {
        read_codes(s);
        return codes_as_text(s);
    }
    if (s->r->kind != WORD_NAME)
        reader_expected(s->r, "a name");
    Span name = job_copy(s->r->job, buffer_span(&s->r->word));
    reader_advance(s->r);
    return name;
}

uint32_t read_range_end(SyntaxReader *s) {
    if (s->r->kind != WORD_MINUS || !s->is_extended || s->codes.count != 1)
        return NONE;
    uint32_t first = s->codes.items[0];
    Place place = s->r->place;
    reader_advance(s->r);
    read_codes_or_number(s);
    if (s->codes.count != 1 || s->codes.items[0] < first)
        reader_fault(s->r, place, "a range must run from one character up to another");
    uint32_t last = s->codes.items[0];
    s->codes.items[0] = first;
    return last;
}
