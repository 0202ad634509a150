/* Writes, compares and flattens nested values. A document decides their depth, so the path from
 * the top is kept in a vector. */
#include "event/json.h"
#include "xg/value/value.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void walker_init(Walker *walker, Job *job) {
    *walker = (Walker){.job = job};
    json_init_escaped(&walker->escaped);
}

static void write_scaled(Buffer *out, uint64_t whole, int decimals) {
    char digits[24], *end = digits + sizeof digits, *at = end;
    for (int i = 0; whole || i <= decimals; i++, whole /= 10) {
        if (i && i == decimals)
            *--at = '.';
        *--at = (char)('0' + whole % 10);
    }
    buffer_add(out, span_between(at, end));
}

/* Writes no more digits than it takes to read the number back. Counts and prices, which are most
 * numbers, do not need printf for that. */
static void write_number(Buffer *out, double number) {
    enum { MOST_QUICK_DECIMALS = 6, FEWEST_DIGITS = 15, MOST_DIGITS = 17 };
    if (number < 0)
        buffer_add_byte(out, '-');
    number = fabs(number);
    double scale = 1;
    for (int decimals = 0; decimals <= MOST_QUICK_DECIMALS && number * scale < 1e15; decimals++) {
        uint64_t whole = (uint64_t)llround(number * scale);
        if ((double)whole / scale == number) {
            write_scaled(out, whole, decimals);
            return;
        }
        scale *= 10;
    }
    char text[32];
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, number);
        if (strtod(text, NULL) == number)
            break;
    }
    buffer_add_string(out, text);
}

/* A double holds a short numeral exactly, so its spelling is only its count of decimals, plus
 * one. A long one is kept in a table. */
enum { LONGEST_EXACT = 15, FIRST_LONG_SPELLING = LONGEST_EXACT + 1 };

Value spelt_number(Walker *walker, double number, Span numeral) {
    Value value = number_value(number);
    const char *point = memchr(numeral.text, '.', numeral.length);
    if (numeral.length <= LONGEST_EXACT)
        value.spelling = point ? (uint32_t)(span_end(numeral) - point) : 1;
    else
        value.spelling =
            FIRST_LONG_SPELLING + names_intern(walker->job, &walker->long_numerals, numeral);
    return value;
}

static void write_spelt(const Walker *walker, Value value, Buffer *out) {
    if (value.number < 0)
        buffer_add_byte(out, '-');
    int decimals = (int)value.spelling - 1;
    if (value.spelling >= FIRST_LONG_SPELLING)
        buffer_add(out, names_get(&walker->long_numerals, value.spelling - FIRST_LONG_SPELLING));
    else
        write_scaled(out, (uint64_t)llround(fabs(value.number) * pow(10, decimals)), decimals);
}

/* Most strings are too short for the vector scanner to pay. */
static inline void write_string(Walker *walker, Span text, Buffer *out) {
    enum { LONGEST_SHORT = 16 };
    size_t plain = 0;
    if (text.length <= LONGEST_SHORT) {
        char *room = buffer_reserve(out, text.length + 2);
        for (; plain < text.length && !byte_set_has(&walker->escaped, text.text[plain]); plain++)
            room[plain + 1] = text.text[plain];
        room[0] = room[plain + 1] = '"';
    }
    if (plain == text.length)
        out->length += plain + 2;
    else
        json_add_string(out, &walker->escaped, text);
}

/* Writes a plain value, or opens a container. */
static inline void begin_json(Walker *walker, Value value, Buffer *out) {
    switch (value.kind) {
    case VALUE_NULL: buffer_add(out, SPAN("null")); return;
    case VALUE_BOOLEAN: buffer_add(out, value.truth ? SPAN("true") : SPAN("false")); return;
    case VALUE_NUMBER:
        if (value.spelling)
            write_spelt(walker, value, out);
        else
            write_number(out, value.number);
        return;
    case VALUE_STRING: write_string(walker, value_text(value), out); return;
    case VALUE_LIST: buffer_add_byte(out, '['); break;
    case VALUE_RECORD: buffer_add_byte(out, '{'); break;
    case VALUE_TERM:
        buffer_add_byte(out, '{');
        write_string(walker, value_text(value_items(value)[0]), out);
        buffer_add(out, SPAN(":["));
    }
    vector_add(walker->job, &walker->path,
               (WalkStep){.container = value, .next = value.kind == VALUE_TERM});
}

void value_write_json(Walker *walker, Value value, Buffer *out) {
    uint32_t outside = walker->path.count;
    begin_json(walker, value, out);
    while (walker->path.count > outside) {
        WalkStep *step = &vector_last(&walker->path);
        ValueKind kind = step->container.kind;
        size_t index = step->next++;
        if (index < value_length(step->container)) {
            if (index > (kind == VALUE_TERM))
                buffer_add_byte(out, kind == VALUE_RECORD && index % 2 ? ':' : ',');
            begin_json(walker, value_items(step->container)[index], out);
            continue;
        }
        if (kind != VALUE_RECORD)
            buffer_add_byte(out, ']');
        if (kind != VALUE_LIST)
            buffer_add_byte(out, '}');
        walker->path.count--;
    }
}

/* Compares plain values, or puts two containers of one length on the path. */
static bool begin_comparing(Walker *walker, Value a, Value b) {
    if (a.kind != b.kind)
        return false;
    switch (a.kind) {
    case VALUE_NULL: return true;
    case VALUE_BOOLEAN: return a.truth == b.truth;
    case VALUE_NUMBER: return a.number == b.number;
    case VALUE_STRING: return span_equal(value_text(a), value_text(b));
    default:
        if (a.object != b.object)
            vector_add(walker->job, &walker->path, (WalkStep){a, b, 0});
        return value_length(a) == value_length(b);
    }
}

/* The order of a record's fields does not count. */
bool value_equal(Walker *walker, Value a, Value b) {
    uint32_t outside = walker->path.count;
    bool equal = begin_comparing(walker, a, b);
    while (equal && walker->path.count > outside) {
        WalkStep *step = &vector_last(&walker->path);
        const Value *items = value_items(step->container);
        if (step->next == value_length(step->container)) {
            walker->path.count--;
            continue;
        }
        const Value *other = step->container.kind == VALUE_RECORD
                                 ? value_field(step->other, value_text(items[step->next++]))
                                 : &value_items(step->other)[step->next];
        equal = other && begin_comparing(walker, items[step->next++], *other);
    }
    walker->path.count = outside;
    return equal;
}

void value_visit_leaves(Walker *walker, Value value, bool enter_elements, LeafVisitor *visit,
                        void *state) {
    for (uint32_t outside = walker->path.count;;) {
        const Value *children = enter_elements && value.kind == VALUE_RECORD
                                    ? value_field(value, SPAN("children"))
                                    : NULL;
        value = children ? *children : value;
        if (value.kind == VALUE_LIST)
            vector_add(walker->job, &walker->path, (WalkStep){.container = value});
        else if (value.kind != VALUE_NULL)
            visit(state, value);
        while (walker->path.count > outside &&
               vector_last(&walker->path).next ==
                   value_length(vector_last(&walker->path).container))
            walker->path.count--;
        if (walker->path.count == outside)
            return;
        WalkStep *step = &vector_last(&walker->path);
        value = value_items(step->container)[step->next++];
    }
}
