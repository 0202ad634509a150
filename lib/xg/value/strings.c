/* The functions that make strings or take them apart. */
#include "base/utf8.h"
#include "xg/value/functions.h"

#include <stdlib.h>
#include <wctype.h>

static Buffer *begin_string(Runtime *runtime) {
    runtime->scratch.length = 0;
    return &runtime->scratch;
}

static Value end_string(Runtime *runtime) {
    return string_value(&runtime->heap, buffer_span(&runtime->scratch));
}

/* Adds a string as it is, and any other value as JSON. */
static void add_value(void *state, Value value) {
    Runtime *runtime = state;
    Buffer *out = &runtime->scratch;
    if (value.kind == VALUE_STRING)
        buffer_add(out, value_text(value));
    else
        value_write_json(&runtime->walker, value, out);
    job_check_limit(runtime->job, AMSTEL_LIMIT_TOKEN_SIZE, out->length);
}

static Value to_string(Runtime *runtime, Value *arguments) {
    begin_string(runtime);
    add_value(runtime, arguments[0]);
    return end_string(runtime);
}

static Value to_text(Runtime *runtime, Value *arguments) {
    Value whole = arguments[0];
    if (whole.kind == VALUE_LIST && value_length(whole) == 1 &&
        value_items(whole)->kind == VALUE_STRING)
        return value_share(*value_items(whole));
    begin_string(runtime);
    value_visit_leaves(&runtime->walker, arguments[0], true, add_value, runtime);
    return end_string(runtime);
}

/* Up to 15 digits are exact, and so is a power of ten that small, so one division rounds right. */
static bool read_short_decimal(Span numeral, double *number) {
    enum { MOST_EXACT_DIGITS = 15 };
    double digits = 0, scale = 1;
    bool is_fraction = false;
    for (size_t i = 0; i < numeral.length; i++) {
        if (i == MOST_EXACT_DIGITS || ascii_is_letter(numeral.text[i]))
            return false;
        scale *= is_fraction ? 10 : 1;
        if (numeral.text[i] == '.')
            is_fraction = true;
        else
            digits = digits * 10 + (numeral.text[i] - '0');
    }
    *number = digits / scale;
    return true;
}

static Value to_number(Runtime *runtime, Value *arguments) {
    if (arguments[0].kind == VALUE_NUMBER)
        return arguments[0];
    Span text = span_trim(value_text(arguments[0]));
    Span digits = span_after(text, text.length && (*text.text == '-' || *text.text == '+'));
    if (!digits.length || xg_numeral_length(digits) != digits.length)
        xg_stop(runtime, "\"%.*s\" is not a number", SPAN_ARG(text));
    double number;
    if (read_short_decimal(digits, &number))
        return number_value(*text.text == '-' ? -number : number);
    buffer_add(begin_string(runtime), text);
    return xg_number(runtime, strtod(buffer_string(&runtime->scratch), NULL));
}

static bool is_digits(Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_digit(text.text[i]))
            return false;
    return true;
}

static Value to_decimal(Runtime *runtime, Value *arguments) {
    Span text = span_trim(value_text(arguments[0]));
    bool is_negative = span_starts_with(text, SPAN("-"));
    Span fraction = span_after(text, is_negative || span_starts_with(text, SPAN("+")));
    Span whole = span_split(&fraction, '.');
    if (!(whole.length + fraction.length) || !is_digits(whole) || !is_digits(fraction))
        return NULL_VALUE;
    while (span_starts_with(whole, SPAN("0")))
        whole = span_after(whole, 1);
    Buffer *numeral = begin_string(runtime);
    buffer_add(numeral, whole.length ? whole : SPAN("0"));
    if (fraction.length)
        buffer_add_byte(numeral, '.');
    buffer_add(numeral, fraction);
    double number;
    if (!read_short_decimal(buffer_span(numeral), &number))
        number = xg_number(runtime, strtod(buffer_string(numeral), NULL)).number;
    return spelt_number(&runtime->walker, is_negative ? -number : number, buffer_span(numeral));
}

static Value join(Runtime *runtime, Value *arguments) {
    Buffer *out = begin_string(runtime);
    for (size_t i = 0; i < value_length(arguments[0]); i++) {
        if (i)
            buffer_add(out, value_text(arguments[1]));
        add_value(runtime, value_items(arguments[0])[i]);
    }
    return end_string(runtime);
}

/* Like span_split, for a separator of any length. */
static Span next_piece(Runtime *runtime, Span *rest, Span separator) {
    if (!separator.length)
        xg_stop(runtime, "the string to look for is empty");
    Span piece = *rest;
    const char *found = span_find(piece, separator);
    *rest = found ? span_between(found + separator.length, span_end(piece)) : NO_SPAN;
    return found ? span_between(piece.text, found) : piece;
}

static Value split(Runtime *runtime, Value *arguments) {
    Value pieces = container_value(&runtime->heap, VALUE_LIST, NULL, 0);
    for (Span rest = value_text(arguments[0]); rest.text;) {
        Span piece = next_piece(runtime, &rest, value_text(arguments[1]));
        value_append(&runtime->heap, &pieces, string_value(&runtime->heap, piece));
    }
    return pieces;
}

static Value replace(Runtime *runtime, Value *arguments) {
    Buffer *out = begin_string(runtime);
    for (Span rest = value_text(arguments[0]); rest.text;) {
        buffer_add(out, next_piece(runtime, &rest, value_text(arguments[1])));
        if (rest.text)
            add_value(runtime, arguments[2]);
    }
    return end_string(runtime);
}

static Value trim(Runtime *runtime, Value *arguments) {
    Span trimmed = span_trim(value_text(arguments[0]));
    return trimmed.length == value_length(arguments[0]) ? value_take(&arguments[0])
                                                        : string_value(&runtime->heap, trimmed);
}

static Value normalize(Runtime *runtime, Value *arguments) {
    Buffer *out = begin_string(runtime);
    Span text = span_trim(value_text(arguments[0]));
    for (size_t i = 0; i < text.length; i++) {
        if (!ascii_is_space(text.text[i]))
            buffer_add_byte(out, text.text[i]);
        else if (!ascii_is_space(text.text[i + 1]))
            buffer_add_byte(out, ' ');
    }
    return end_string(runtime);
}

static void free_locale(void *state) {
    Runtime *runtime = state;
    if (runtime->unicode)
        freelocale(runtime->unicode);
}

static Value change_case(Runtime *runtime, Span text, wint_t (*change)(wint_t, locale_t)) {
    if (!runtime->unicode) {
        job_defer(runtime->job, free_locale, runtime);
        if (!(runtime->unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)))
            job_fail(runtime->job, *runtime->place, "this needs the locale C.UTF-8");
    }
    Buffer *out = begin_string(runtime);
    for (const char *at = text.text; at < span_end(text);)
        buffer_add_character(out, change(utf8_next(&at, span_end(text)), runtime->unicode));
    return end_string(runtime);
}

static Value upper(Runtime *runtime, Value *arguments) {
    return change_case(runtime, value_text(arguments[0]), towupper_l);
}

static Value lower(Runtime *runtime, Value *arguments) {
    return change_case(runtime, value_text(arguments[0]), towlower_l);
}

static Value starts_with(Runtime *runtime, Value *arguments) {
    (void)runtime;
    return boolean_value(span_starts_with(value_text(arguments[0]), value_text(arguments[1])));
}

static Value ends_with(Runtime *runtime, Value *arguments) {
    Span text = value_text(arguments[0]), suffix = value_text(arguments[1]);
    (void)runtime;
    return boolean_value(text.length >= suffix.length &&
                         span_equal(span_after(text, text.length - suffix.length), suffix));
}

enum { STRING_OR_NULL = TAKES_STRING | KEEPS_NULL };

const Function xg_string_functions[] = {
    {"string", to_string, {TAKES_ALL}},
    {"text", to_text, {TAKES_ALL}},
    {"number", to_number, {STRING_OR_NULL | TAKES_NUMBER}},
    {"decimal", to_decimal, {STRING_OR_NULL}},
    {"join", join, {TAKES_LIST | KEEPS_NULL, TAKES_STRING}},
    {"split", split, {STRING_OR_NULL, TAKES_STRING}},
    {"replace", replace, {STRING_OR_NULL, TAKES_STRING, TAKES_STRING}},
    {"trim", trim, {STRING_OR_NULL}},
    {"normalize", normalize, {STRING_OR_NULL}},
    {"upper", upper, {STRING_OR_NULL}},
    {"lower", lower, {STRING_OR_NULL}},
    {"startsWith", starts_with, {STRING_OR_NULL, TAKES_STRING}},
    {"endsWith", ends_with, {STRING_OR_NULL, TAKES_STRING}},
    {0},
};
