/* The values of actions: JSON's, and terms such as Attribute("id", "int").
 *
 * Strings and containers are counted references, so a stream's values are freed as it goes by.
 * No value is ever seen to change: an object is changed in place only by its one owner. So there
 * are no cycles, and growing a list at either end takes constant time on average. */
#ifndef AMSTEL_XG_VALUE_VALUE_H
#define AMSTEL_XG_VALUE_VALUE_H

#include "base/buffer.h"
#include "base/names.h"
#include "base/scan.h"

typedef enum {
    VALUE_NULL,
    VALUE_BOOLEAN,
    VALUE_NUMBER,
    VALUE_STRING,
    VALUE_LIST,
    VALUE_RECORD, /* its items are a key, a value, a key and so on */
    VALUE_TERM,   /* its items are its name and then its arguments */
} ValueKind;

typedef struct {
    ValueKind kind;
    uint32_t spelling; /* of a number that must print as it was read; else 0 */
    union {
        bool truth;
        double number;
        struct Object *object;
    };
} Value;

/* A string counts in bytes, and keeps them where a container keeps its items. */
typedef struct Object {
    uint32_t references;
    uint32_t start, length, capacity;
    Value items[];
} Object;

enum { SIZE_CLASSES = 16 };

/* Where objects come from. Start one as `(Heap){.job = job}`. */
typedef struct {
    Job *job;
    Object *unused[SIZE_CLASSES]; /* by the number of items that they hold, and chained by one */
    char *block;
    size_t block_size, block_left;
    VECTOR(Object *) dying;
} Heap;

#define NULL_VALUE ((Value){.kind = VALUE_NULL})

static inline Value boolean_value(bool truth) {
    return (Value){VALUE_BOOLEAN, .truth = truth};
}

static inline Value number_value(double number) {
    return (Value){VALUE_NUMBER, .number = number};
}

static inline bool value_is_true(Value value) {
    return value.kind == VALUE_BOOLEAN ? value.truth : value.kind != VALUE_NULL;
}

static inline size_t value_length(Value value) {
    return value.object->length;
}

static inline Value *value_items(Value container) {
    return container.object->items + container.object->start;
}

static inline Span value_text(Value string) {
    return (Span){(const char *)string.object->items, string.object->length};
}

/* Ownership */

void value_free(Heap *heap, Value value);

static inline Value value_share(Value value) {
    if (value.kind >= VALUE_STRING)
        value.object->references++;
    return value;
}

static inline void value_release(Heap *heap, Value value) {
    if (value.kind >= VALUE_STRING && --value.object->references == 0)
        value_free(heap, value);
}

/* Takes a value from its holder, and leaves null there. */
static inline Value value_take(Value *holder) {
    Value value = *holder;
    *holder = NULL_VALUE;
    return value;
}

/* Making and changing. These take over the items that they are given. */

Value string_value(Heap *heap, Span text);
Value container_value(Heap *heap, ValueKind kind, const Value *items, size_t count);
void value_append(Heap *heap, Value *container, Value item);
void value_prepend(Heap *heap, Value *list, Value item);
void value_append_text(Heap *heap, Value *string, Span text);
void value_drop_first(Heap *heap, Value *list);
void value_put(Heap *heap, Value *record, Value key, Value item);

/* The record's value for a key, or NULL. */
Value *value_field(Value record, Span key);

/* "a string", "a list" and so on. */
const char *value_kind_name(ValueKind kind);

/* Going through nested values, which may be of any depth (walk.c) */

typedef struct {
    Value container, other;
    size_t next;
} WalkStep;

typedef struct {
    Job *job;
    ByteSet escaped;
    VECTOR(WalkStep) path;
    NameTable long_numerals;
} Walker;

void walker_init(Walker *walker, Job *job);

/* A number that prints with just these digits, which have no sign and are valid JSON. */
Value spelt_number(Walker *walker, double number, Span numeral);
void value_write_json(Walker *walker, Value value, Buffer *out);
bool value_equal(Walker *walker, Value a, Value b);

/* Visits all but the nulls in nested lists. With `enter_elements`, it goes into the "children"
 * of records too. */
typedef void LeafVisitor(void *state, Value leaf);
void value_visit_leaves(Walker *walker, Value value, bool enter_elements, LeafVisitor *visit,
                        void *state);

#endif
