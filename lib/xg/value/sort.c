/* Sorts a list, by its items or by a key for each. */
#include "xg/value/functions.h"

#include <stdlib.h>

static int compare_items(const void *a, const void *b) {
    return xg_compare(*(const Value *)a, *(const Value *)b);
}

static Value sort(Runtime *runtime, Value *arguments) {
    size_t count = value_length(arguments[0]);
    Value list = container_value(&runtime->heap, VALUE_LIST, value_items(arguments[0]), count);
    Value *items = value_items(list);
    for (size_t i = 0; i < count; i++)
        if (value_share(items[i]).kind !=
            (items[0].kind == VALUE_STRING ? VALUE_STRING : VALUE_NUMBER))
            xg_stop(runtime, "'sort' takes all numbers or all strings, but item %zu is %s", i,
                    value_kind_name(items[i].kind));
    qsort(items, count, sizeof *items, compare_items);
    return list;
}

/* A key is a list of parts, or one part. */
static size_t part_count(const Value *key) {
    return key->kind == VALUE_LIST ? value_length(*key) : 1;
}

static const Value *parts_of(const Value *key) {
    return key->kind == VALUE_LIST ? value_items(*key) : key;
}

static void check_key(Runtime *runtime, const Value *key) {
    for (size_t i = 0; i < part_count(key); i++)
        if (parts_of(key)[i].kind > VALUE_STRING)
            xg_stop(runtime, "'sortBy' cannot order %s in a key",
                    value_kind_name(parts_of(key)[i].kind));
}

static int compare_parts(Value a, Value b) {
    if (a.kind != b.kind || a.kind == VALUE_NULL)
        return (int)a.kind - (int)b.kind;
    return a.kind == VALUE_BOOLEAN ? a.truth - b.truth : xg_compare(a, b);
}

/* The position of the first parts that differ, or the length of the shorter key. */
static size_t common_length(const Value *a, const Value *b) {
    size_t i = 0;
    while (i < part_count(a) && i < part_count(b) && !compare_parts(parts_of(a)[i], parts_of(b)[i]))
        i++;
    return i;
}

/* Equal keys stay in the order of their addresses. */
static int compare_keys(const void *first, const void *second) {
    const Value *a = *(const Value *const *)first, *b = *(const Value *const *)second;
    size_t i = common_length(a, b);
    if (i < part_count(a) && i < part_count(b))
        return compare_parts(parts_of(a)[i], parts_of(b)[i]);
    if (part_count(a) != part_count(b))
        return part_count(a) < part_count(b) ? -1 : 1;
    return (a > b) - (a < b);
}

/* Once they are sorted, keys that only their kinds have put in order are side by side. */
static void check_neighbours(Runtime *runtime, const Value *a, const Value *b) {
    size_t i = common_length(a, b);
    if (i == part_count(a))
        return;
    ValueKind earlier = parts_of(a)[i].kind, later = parts_of(b)[i].kind;
    if (earlier != later && earlier != VALUE_NULL)
        xg_stop(runtime, "'sortBy' takes keys of one kind, not %s and %s", value_kind_name(earlier),
                value_kind_name(later));
}

static Value sort_by_keys(Runtime *runtime, Value *arguments) {
    size_t count = value_length(arguments[0]) / 2;
    const Value **keys = job_resize(runtime->job, NULL, count, sizeof(const Value *));
    for (size_t i = 0; i < count; i++)
        check_key(runtime, keys[i] = &value_items(arguments[0])[2 * i]);
    qsort(keys, count, sizeof(const Value *), compare_keys);
    Value list = container_value(&runtime->heap, VALUE_LIST, NULL, 0);
    for (size_t i = 0; i < count; i++) {
        if (i)
            check_neighbours(runtime, keys[i - 1], keys[i]);
        value_append(&runtime->heap, &list, value_share(keys[i][1]));
    }
    job_release(runtime->job, keys);
    return list;
}

const Function xg_sort_functions[] = {{"sort", sort, {TAKES_LIST | KEEPS_NULL}}, {0}};
const Function xg_sort_by_keys = {"sortBy", sort_by_keys, {TAKES_LIST}};
