/* The functions of lists and records. Some take a string too, as a list of characters. */
#include "base/utf8.h"
#include "xg/value/functions.h"

static size_t size_of(Value value) {
    switch (value.kind) {
    case VALUE_STRING: return utf8_count(value_text(value));
    case VALUE_RECORD: return value_length(value) / 2;
    case VALUE_TERM: return value_length(value) - 1;
    default: return value_length(value);
    }
}

static Value size(Runtime *runtime, Value *arguments) {
    (void)runtime;
    return number_value((double)size_of(arguments[0]));
}

static Value is_empty(Runtime *runtime, Value *arguments) {
    (void)runtime;
    return boolean_value(arguments[0].kind == VALUE_NULL || !size_of(arguments[0]));
}

static Value cons(Runtime *runtime, Value *arguments) {
    value_prepend(&runtime->heap, &arguments[1], value_take(&arguments[0]));
    return value_take(&arguments[1]);
}

static Value add(Runtime *runtime, Value *arguments) {
    value_append(&runtime->heap, &arguments[0], value_take(&arguments[1]));
    return value_take(&arguments[0]);
}

static Value put(Runtime *runtime, Value *arguments) {
    value_put(&runtime->heap, &arguments[0], value_take(&arguments[1]), value_take(&arguments[2]));
    return value_take(&arguments[0]);
}

static Value item_at(Runtime *runtime, Value list, Value index) {
    size_t count = size_of(list), position = xg_position(runtime, index, count);
    if (position == count || index.number < -(double)count)
        return NULL_VALUE;
    return value_share(value_items(list)[position + (list.kind == VALUE_TERM)]);
}

static Value get(Runtime *runtime, Value *arguments) {
    Value from = arguments[0], key = arguments[1];
    if (from.kind != VALUE_RECORD && key.kind == VALUE_STRING)
        xg_stop(runtime, "%s has no field %.*s", value_kind_name(from.kind),
                SPAN_ARG(value_text(key)));
    if (from.kind != VALUE_RECORD)
        return item_at(runtime, from, key);
    if (key.kind != VALUE_STRING)
        xg_stop(runtime, "a record's key is a string, not a number");
    const Value *field = value_field(from, value_text(key));
    return field ? value_share(*field) : NULL_VALUE;
}

static Value head(Runtime *runtime, Value *arguments) {
    return item_at(runtime, arguments[0], number_value(0));
}

static Value last(Runtime *runtime, Value *arguments) {
    return item_at(runtime, arguments[0], number_value(-1));
}

static Value tail(Runtime *runtime, Value *arguments) {
    if (value_length(arguments[0]))
        value_drop_first(&runtime->heap, &arguments[0]);
    return value_take(&arguments[0]);
}

/* A new list of every `step`th item in a range. */
static Value pick(Runtime *runtime, Value container, size_t from, size_t to, size_t step) {
    Value list = container_value(&runtime->heap, VALUE_LIST, NULL, 0);
    for (size_t i = from; i < to; i += step)
        value_append(&runtime->heap, &list, value_share(value_items(container)[i]));
    return list;
}

static Value keys(Runtime *runtime, Value *arguments) {
    return pick(runtime, arguments[0], 0, value_length(arguments[0]), 2);
}

static Value values(Runtime *runtime, Value *arguments) {
    return pick(runtime, arguments[0], 1, value_length(arguments[0]), 2);
}

static const char *skip_characters(Span text, size_t count) {
    const char *at = text.text;
    while (count--)
        utf8_next(&at, span_end(text));
    return at;
}

static Value slice(Runtime *runtime, Value *arguments) {
    size_t count = size_of(arguments[0]);
    size_t from = xg_position(runtime, arguments[1], count);
    size_t to = xg_position(runtime, arguments[2], count);
    if (arguments[0].kind == VALUE_LIST)
        return pick(runtime, arguments[0], from, to, 1);
    Span text = value_text(arguments[0]);
    return string_value(&runtime->heap, span_between(skip_characters(text, from),
                                                     skip_characters(text, to < from ? from : to)));
}

static Value reverse(Runtime *runtime, Value *arguments) {
    Value list = container_value(&runtime->heap, VALUE_LIST, NULL, 0);
    for (size_t i = value_length(arguments[0]); i--;)
        value_append(&runtime->heap, &list, value_share(value_items(arguments[0])[i]));
    return list;
}

static Value sum(Runtime *runtime, Value *arguments) {
    double total = 0;
    for (size_t i = 0; i < value_length(arguments[0]); i++) {
        Value item = value_items(arguments[0])[i];
        if (item.kind != VALUE_NUMBER)
            xg_stop(runtime, "'sum' takes numbers, but item %zu is %s", i,
                    value_kind_name(item.kind));
        total += item.number;
    }
    return xg_number(runtime, total);
}

typedef struct {
    Heap *heap;
    Value list;
} Flattening;

static void append_leaf(void *state, Value leaf) {
    Flattening *flat = state;
    value_append(flat->heap, &flat->list, value_share(leaf));
}

static Value flatten(Runtime *runtime, Value *arguments) {
    Flattening flat = {&runtime->heap, container_value(&runtime->heap, VALUE_LIST, NULL, 0)};
    value_visit_leaves(&runtime->walker, arguments[0], false, append_leaf, &flat);
    return flat.list;
}

static Value index_of(Runtime *runtime, Value *arguments) {
    Value whole = arguments[0], part = arguments[1];
    if (whole.kind == VALUE_LIST) {
        for (size_t i = 0; i < value_length(whole); i++)
            if (value_equal(&runtime->walker, value_items(whole)[i], part))
                return number_value((double)i);
        return NULL_VALUE;
    }
    if (part.kind != VALUE_STRING)
        xg_stop(runtime, "a string cannot hold %s", value_kind_name(part.kind));
    Span text = value_text(whole);
    const char *found = span_find(text, value_text(part));
    return found ? number_value((double)utf8_count(span_between(text.text, found))) : NULL_VALUE;
}

static Value contains(Runtime *runtime, Value *arguments) {
    return boolean_value(index_of(runtime, arguments).kind != VALUE_NULL);
}

enum {
    LIST_OR_NULL = TAKES_LIST | KEEPS_NULL,
    SEQUENCE = LIST_OR_NULL | TAKES_STRING,
    CONTAINER = TAKES_LIST | TAKES_RECORD | TAKES_TERM,
};

const Function xg_list_functions[] = {
    {"size", size, {SEQUENCE | CONTAINER}},
    {"length", size, {SEQUENCE | CONTAINER}},
    {"isEmpty", is_empty, {TAKES_NULL | TAKES_STRING | CONTAINER}},
    {"Cons", cons, {TAKES_ALL, TAKES_LIST}},
    {"add", add, {TAKES_LIST | TAKES_TERM, TAKES_ALL}},
    {"put", put, {TAKES_RECORD, TAKES_STRING, TAKES_ALL}},
    {"get", get, {CONTAINER | KEEPS_NULL, TAKES_NUMBER | TAKES_STRING}},
    {"head", head, {LIST_OR_NULL}},
    {"last", last, {LIST_OR_NULL}},
    {"tail", tail, {LIST_OR_NULL}},
    {"keys", keys, {TAKES_RECORD | KEEPS_NULL}},
    {"values", values, {TAKES_RECORD | KEEPS_NULL}},
    {"slice", slice, {SEQUENCE, TAKES_NUMBER, TAKES_NUMBER}},
    {"reverse", reverse, {LIST_OR_NULL}},
    {"sum", sum, {LIST_OR_NULL}},
    {"flatten", flatten, {TAKES_ALL}},
    {"indexOf", index_of, {SEQUENCE, TAKES_ALL}},
    {"contains", contains, {SEQUENCE, TAKES_ALL}},
    {0},
};
