/* Finds functions by name and calls them. */
#include "xg/value/functions.h"

#include <math.h>
#include <stdio.h>

static const Function *const tables[] = {xg_operators, xg_string_functions, xg_list_functions,
                                         xg_sort_functions, xg_regex_functions};

const Function *xg_find_function(Span name) {
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Function *function = tables[i]; function->name; function++)
            if (span_is(name, function->name))
                return function;
    return NULL;
}

void xg_suggest_function(Suggestion *suggestion) {
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Function *function = tables[i]; function->name; function++)
            suggestion_offer(suggestion, span_of(function->name));
}

uint32_t xg_arity(const Function *function) {
    return (uint32_t)strlen((const char *)function->takes);
}

void xg_stop(Runtime *runtime, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(runtime->job, AMSTEL_ERROR, job_place(runtime->job), format, args);
    va_end(args);
    job_note(runtime->job, *runtime->place, "in rule %s, here", runtime->rule);
    job_abandon(runtime->job);
}

static COLD _Noreturn void reject_argument(Runtime *runtime, const Function *function, size_t index,
                                           ValueKind found) {
    static const char *const ordinals[] = {" as its first argument", " as its second argument",
                                           " as its third argument"};
    unsigned takes = function->takes[index];
    Choices kinds = {0};
    for (ValueKind kind = VALUE_NULL; kind <= VALUE_TERM; kind++)
        if (takes & 1U << kind)
            choices_add(&kinds, span_of(value_kind_name(kind)));
    bool is_operator = !ascii_is_letter(function->name[0]);
    xg_stop(runtime, "'%s' takes %s%s, not %s%s", function->name, choices_phrase(&kinds),
            is_operator || xg_arity(function) == 1 ? "" : ordinals[index], value_kind_name(found),
            found == VALUE_STRING && takes & TAKES_NUMBER ? "; number() reads one from a string"
                                                          : "");
}

Value xg_apply(Runtime *runtime, const Function *function, Value *arguments) {
    for (size_t i = 0; function->takes[i]; i++) {
        if (function->takes[i] & 1U << arguments[i].kind)
            continue;
        if (function->takes[i] & KEEPS_NULL && arguments[i].kind == VALUE_NULL)
            return NULL_VALUE;
        reject_argument(runtime, function, i, arguments[i].kind);
    }
    return function->body(runtime, arguments);
}

void xg_print(Runtime *runtime, Value value) {
    value_write_json(&runtime->walker, value, runtime->out);
    buffer_add_byte(runtime->out, '\n');
}

int xg_compare(Value a, Value b) {
    if (a.kind == VALUE_NUMBER)
        return (a.number > b.number) - (a.number < b.number);
    Span x = value_text(a), y = value_text(b);
    int order = memcmp(x.text, y.text, x.length < y.length ? x.length : y.length);
    return order ? order : (x.length > y.length) - (x.length < y.length);
}

Value xg_number(Runtime *runtime, double number) {
    if (!isfinite(number))
        xg_stop(runtime, "the number is too large");
    return number_value(number);
}

size_t xg_position(Runtime *runtime, Value index, size_t length) {
    if (index.number != floor(index.number))
        xg_stop(runtime, "a position must be a whole number, not %g", index.number);
    double position = index.number < 0 ? index.number + (double)length : index.number;
    return position < 0 ? 0 : position > (double)length ? length : (size_t)position;
}

static size_t skip_digits(Span text, size_t at) {
    while (at < text.length && ascii_is_digit(text.text[at]))
        at++;
    return at;
}

size_t xg_numeral_length(Span text) {
    size_t end = skip_digits(text, 0);
    if (end + 1 < text.length && text.text[end] == '.' && ascii_is_digit(text.text[end + 1]))
        end = skip_digits(text, end + 1);
    if (!end || end + 1 >= text.length || ascii_lower(text.text[end]) != 'e')
        return end;
    size_t digits = end + 1 + (text.text[end + 1] == '+' || text.text[end + 1] == '-');
    return skip_digits(text, digits) > digits ? skip_digits(text, digits) : end;
}
