/* The operators, the functions of numbers, and the functions that have an effect. */
#include "xg/value/functions.h"

#include <math.h>

static void require_one_kind(Runtime *runtime, const char *name, const Value *arguments) {
    ValueKind a = arguments[0].kind, b = arguments[1].kind;
    if (a != b)
        xg_stop(runtime, "'%s' takes two values of one kind, not %s and %s%s", name,
                value_kind_name(a), value_kind_name(b),
                a <= VALUE_STRING && b <= VALUE_STRING ? "; number() and string() convert" : "");
}

static Value plus(Runtime *runtime, Value *arguments) {
    require_one_kind(runtime, "+", arguments);
    Value sum = value_take(&arguments[0]), more = arguments[1];
    if (sum.kind == VALUE_NUMBER)
        return xg_number(runtime, sum.number + more.number);
    const Value *items = value_items(more);
    if (sum.kind == VALUE_STRING)
        value_append_text(&runtime->heap, &sum, value_text(more));
    else if (sum.kind == VALUE_RECORD)
        for (size_t i = 0; i < value_length(more); i += 2)
            value_put(&runtime->heap, &sum, value_share(items[i]), value_share(items[i + 1]));
    else if (value_length(sum) >= value_length(more))
        for (size_t i = 0; i < value_length(more); i++)
            value_append(&runtime->heap, &sum, value_share(items[i]));
    else { /* the longer list is the one that grows, so that [x] + xs is cheap too */
        arguments[0] = sum;
        sum = value_take(&arguments[1]);
        for (size_t i = value_length(arguments[0]); i--;)
            value_prepend(&runtime->heap, &sum, value_share(value_items(arguments[0])[i]));
    }
    return sum;
}

static Value minus(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, arguments[0].number - arguments[1].number);
}

static Value times(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, arguments[0].number * arguments[1].number);
}

static double divisor(Runtime *runtime, Value value) {
    if (value.number == 0)
        xg_stop(runtime, "division by zero");
    return value.number;
}

static Value divide(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, arguments[0].number / divisor(runtime, arguments[1]));
}

static Value modulo(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, fmod(arguments[0].number, divisor(runtime, arguments[1])));
}

static Value absolute(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, fabs(arguments[0].number));
}

static Value round_down(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, floor(arguments[0].number));
}

static Value round_off(Runtime *runtime, Value *arguments) {
    return xg_number(runtime, round(arguments[0].number));
}

static Value equal(Runtime *runtime, Value *arguments) {
    return boolean_value(value_equal(&runtime->walker, arguments[0], arguments[1]));
}

static Value unequal(Runtime *runtime, Value *arguments) {
    return boolean_value(!equal(runtime, arguments).truth);
}

static int order(Runtime *runtime, const char *name, const Value *arguments) {
    require_one_kind(runtime, name, arguments);
    return xg_compare(arguments[0], arguments[1]);
}

static Value less(Runtime *runtime, Value *arguments) {
    return boolean_value(order(runtime, "<", arguments) < 0);
}

static Value at_most(Runtime *runtime, Value *arguments) {
    return boolean_value(order(runtime, "<=", arguments) <= 0);
}

static Value greater(Runtime *runtime, Value *arguments) {
    return boolean_value(order(runtime, ">", arguments) > 0);
}

static Value at_least(Runtime *runtime, Value *arguments) {
    return boolean_value(order(runtime, ">=", arguments) >= 0);
}

static Value smaller(Runtime *runtime, Value *arguments) {
    return value_take(&arguments[order(runtime, "min", arguments) > 0]);
}

static Value larger(Runtime *runtime, Value *arguments) {
    return value_take(&arguments[order(runtime, "max", arguments) < 0]);
}

static Value emit(Runtime *runtime, Value *arguments) {
    xg_print(runtime, arguments[0]);
    return NULL_VALUE;
}

static Value warn(Runtime *runtime, Value *arguments) {
    job_warning(runtime->job, job_place(runtime->job), "%.*s", SPAN_ARG(value_text(arguments[0])));
    return NULL_VALUE;
}

static Value reject(Runtime *runtime, Value *arguments) {
    xg_stop(runtime, "%.*s", SPAN_ARG(value_text(arguments[0])));
}

enum { ORDERED = TAKES_NUMBER | TAKES_STRING, ADDED = ORDERED | TAKES_LIST | TAKES_RECORD };

const Function xg_operators[] = {
    {"+", plus, {ADDED, ADDED}},
    {"-", minus, {TAKES_NUMBER, TAKES_NUMBER}},
    {"*", times, {TAKES_NUMBER, TAKES_NUMBER}},
    {"/", divide, {TAKES_NUMBER, TAKES_NUMBER}},
    {"%", modulo, {TAKES_NUMBER, TAKES_NUMBER}},
    {"=", equal, {TAKES_ALL, TAKES_ALL}},
    {"==", equal, {TAKES_ALL, TAKES_ALL}},
    {"<>", unequal, {TAKES_ALL, TAKES_ALL}},
    {"!=", unequal, {TAKES_ALL, TAKES_ALL}},
    {"<", less, {ORDERED, ORDERED}},
    {"<=", at_most, {ORDERED, ORDERED}},
    {">", greater, {ORDERED, ORDERED}},
    {">=", at_least, {ORDERED, ORDERED}},
    {"min", smaller, {ORDERED, ORDERED}},
    {"max", larger, {ORDERED, ORDERED}},
    {"abs", absolute, {TAKES_NUMBER | KEEPS_NULL}},
    {"floor", round_down, {TAKES_NUMBER | KEEPS_NULL}},
    {"round", round_off, {TAKES_NUMBER | KEEPS_NULL}},
    {"emit", emit, {TAKES_ALL}},
    {"warn", warn, {TAKES_STRING}},
    {"error", reject, {TAKES_STRING}},
    {0},
};
