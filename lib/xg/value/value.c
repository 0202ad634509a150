/* Makes, grows and frees values. */
#include "xg/value/value.h"

static size_t unit_of(ValueKind kind) {
    return kind == VALUE_STRING ? 1 : sizeof(Value);
}

static Value allocate(Job *job, ValueKind kind, size_t capacity) {
    Object *object = job_resize(job, NULL, sizeof(Object) + capacity * unit_of(kind), 1);
    *object = (Object){.references = 1, .capacity = capacity};
    return (Value){kind, .object = object};
}

/* The containers that wait to be freed are chained through their own headers. */
void value_free(Job *job, Value value) {
    if (value.kind == VALUE_STRING) {
        job_release(job, value.object);
        return;
    }
    value.object->next_dead = NULL;
    for (Object *dead = value.object, *next; dead; dead = next) {
        next = dead->next_dead;
        for (size_t i = dead->start; i < dead->start + dead->length; i++) {
            Value item = dead->items[i];
            if (item.kind < VALUE_STRING || --item.object->references)
                continue;
            if (item.kind == VALUE_STRING) {
                job_release(job, item.object);
            } else {
                item.object->next_dead = next;
                next = item.object;
            }
        }
        job_release(job, dead);
    }
}

Value string_value(Job *job, Span text) {
    Value string = allocate(job, VALUE_STRING, text.length);
    if (text.length)
        memcpy(string.object->items, text.text, text.length);
    string.object->length = text.length;
    return string;
}

Value container_value(Job *job, ValueKind kind, const Value *items, size_t count) {
    enum { ROOM_IN_EMPTY = 4 };
    Value container = allocate(job, kind, count ? count : ROOM_IN_EMPTY);
    for (size_t i = 0; i < count; i++)
        container.object->items[i] = items[i];
    container.object->length = count;
    return container;
}

/* Makes the caller the one owner of an object with this much room at its two ends. */
static Object *make_room(Job *job, Value *value, size_t before, size_t after) {
    Object *old = value->object;
    size_t room_after = old->capacity - old->start - old->length;
    if (old->references == 1 && old->start >= before && room_after >= after)
        return old;
    before = before ? before + old->length : old->start < old->length ? old->start : 0;
    after = after ? after + old->length : room_after < old->length ? room_after : 0;
    Value copy = allocate(job, value->kind, before + old->length + after);
    copy.object->start = before;
    copy.object->length = old->length;
    memcpy(value_items(copy), value_items(*value), old->length * unit_of(copy.kind));
    if (--old->references == 0)
        job_release(job, old);
    else if (copy.kind != VALUE_STRING)
        for (size_t i = 0; i < old->length; i++)
            value_share(value_items(copy)[i]);
    *value = copy;
    return copy.object;
}

void value_append(Job *job, Value *container, Value item) {
    Object *object = make_room(job, container, 0, 1);
    object->items[object->start + object->length++] = item;
}

void value_prepend(Job *job, Value *list, Value item) {
    Object *object = make_room(job, list, 1, 0);
    object->items[--object->start] = item;
    object->length++;
}

void value_append_text(Job *job, Value *string, Span text) {
    job_check_limit(job, AMSTEL_LIMIT_TOKEN_SIZE, value_length(*string) + text.length);
    Object *object = make_room(job, string, 0, text.length);
    memcpy((char *)object->items + object->length, text.text, text.length);
    object->length += text.length;
}

void value_drop_first(Job *job, Value *list) {
    Object *object = make_room(job, list, 0, 0);
    value_release(job, object->items[object->start++]);
    object->length--;
}

Value *value_field(Value record, Span key) {
    Value *items = value_items(record);
    for (size_t i = 0; i < value_length(record); i += 2)
        if (span_equal(value_text(items[i]), key))
            return &items[i + 1];
    return NULL;
}

void value_put(Job *job, Value *record, Value key, Value item) {
    make_room(job, record, 0, 0);
    Value *field = value_field(*record, value_text(key));
    if (field) {
        value_release(job, key);
        value_release(job, *field);
        *field = item;
    } else {
        value_append(job, record, key);
        value_append(job, record, item);
    }
}

const char *value_kind_name(ValueKind kind) {
    static const char *const names[] = {"null",   "a boolean", "a number", "a string",
                                        "a list", "a record",  "a term"};
    return names[kind];
}
