/* Makes, grows and frees values. Most are small and short-lived, so those are carved from blocks
 * and used again. */
#include "xg/value/value.h"

#ifdef AMSTEL_SANITIZE
enum { REUSED_CLASSES = 0 }; /* a block for each object lets a sanitizer see its life */
#else
enum { REUSED_CLASSES = SIZE_CLASSES };
#endif
enum { FIRST_BLOCK = 1 << 14, LARGEST_BLOCK = 32 << 20 };

static inline size_t unit_of(ValueKind kind) {
    return kind == VALUE_STRING ? 1 : sizeof(Value);
}

static inline bool is_reused(size_t cells) {
    return cells + 1 <= REUSED_CLASSES;
}

/* Blocks grow, so that a large value gets huge pages. */
static void add_block(Heap *heap) {
    if (heap->block_size < LARGEST_BLOCK)
        heap->block_size = heap->block_size ? 2 * heap->block_size : FIRST_BLOCK;
    heap->block = job_resize(heap->job, NULL, heap->block_size, 1);
    heap->block_left = heap->block_size;
}

static Object *new_object(Heap *heap, size_t cells) {
    if (cells > UINT32_MAX / sizeof(Value))
        job_out_of_memory(heap->job);
    size_t size = sizeof(Object) + cells * sizeof(Value);
    if (!is_reused(cells))
        return job_resize(heap->job, NULL, size, 1);
    if (heap->block_left < size)
        add_block(heap);
    heap->block_left -= size;
    return (Object *)(heap->block + heap->block_left);
}

static inline Value allocate(Heap *heap, ValueKind kind, size_t capacity) {
    size_t cells = kind == VALUE_STRING ? capacity / sizeof(Value) + 1 : capacity;
    Object *object = is_reused(cells) ? heap->unused[cells] : NULL;
    if (object)
        heap->unused[cells] = object->items[0].object;
    else
        object = new_object(heap, cells);
    *object =
        (Object){.references = 1, .capacity = (uint32_t)(cells * sizeof(Value) / unit_of(kind))};
    return (Value){kind, .object = object};
}

static inline void recycle(Heap *heap, Object *object, ValueKind kind) {
    size_t cells = kind == VALUE_STRING ? object->capacity / sizeof(Value) : object->capacity;
    if (is_reused(cells)) {
        object->items[0].object = heap->unused[cells];
        heap->unused[cells] = object;
    } else {
        job_release(heap->job, object);
    }
}

void value_free(Heap *heap, Value value) {
    if (value.kind == VALUE_STRING) {
        recycle(heap, value.object, VALUE_STRING);
        return;
    }
    for (Object *dead = value.object;; dead = vector_pop(&heap->dying)) {
        for (const Value *item = dead->items + dead->start, *end = item + dead->length; item < end;
             item++) {
            if (item->kind < VALUE_STRING || --item->object->references)
                continue;
            if (item->kind == VALUE_STRING)
                recycle(heap, item->object, VALUE_STRING);
            else
                vector_add(heap->job, &heap->dying, item->object);
        }
        recycle(heap, dead, VALUE_LIST);
        if (!heap->dying.count)
            return;
    }
}

Value string_value(Heap *heap, Span text) {
    Value string = allocate(heap, VALUE_STRING, text.length);
    if (text.length)
        memcpy(string.object->items, text.text, text.length);
    string.object->length = (uint32_t)text.length;
    return string;
}

Value container_value(Heap *heap, ValueKind kind, const Value *items, size_t count) {
    enum { ROOM_IN_EMPTY = 2 };
    Value container = allocate(heap, kind, count ? count : ROOM_IN_EMPTY);
    for (size_t i = 0; i < count; i++)
        container.object->items[i] = items[i];
    container.object->length = (uint32_t)count;
    return container;
}

static Object *copy_with_room(Heap *heap, Value *value, size_t before, size_t after) {
    Object *old = value->object;
    size_t room_after = old->capacity - old->start - old->length;
    before = before ? before + old->length : old->start < old->length ? old->start : 0;
    after = after ? after + old->length / 2 + 1 : room_after < old->length ? room_after : 0;
    Value copy = allocate(heap, value->kind, before + old->length + after + !old->length);
    copy.object->start = (uint32_t)before;
    copy.object->length = old->length;
    memcpy(value_items(copy), value_items(*value), old->length * unit_of(copy.kind));
    if (--old->references == 0)
        recycle(heap, old, copy.kind);
    else if (copy.kind != VALUE_STRING)
        for (size_t i = 0; i < old->length; i++)
            value_share(value_items(copy)[i]);
    *value = copy;
    return copy.object;
}

/* Makes the caller the one owner of an object with this much room at its two ends. */
static inline Object *make_room(Heap *heap, Value *value, size_t before, size_t after) {
    Object *object = value->object;
    bool will_do = object->references == 1 && object->start >= before &&
                   object->capacity - object->start - object->length >= after;
    return will_do ? object : copy_with_room(heap, value, before, after);
}

void value_append(Heap *heap, Value *container, Value item) {
    Object *object = make_room(heap, container, 0, 1);
    object->items[object->start + object->length++] = item;
}

void value_prepend(Heap *heap, Value *list, Value item) {
    Object *object = make_room(heap, list, 1, 0);
    object->items[--object->start] = item;
    object->length++;
}

void value_append_text(Heap *heap, Value *string, Span text) {
    job_check_limit(heap->job, AMSTEL_LIMIT_TOKEN_SIZE, value_length(*string) + text.length);
    Object *object = make_room(heap, string, 0, text.length);
    memcpy((char *)object->items + object->length, text.text, text.length);
    object->length += (uint32_t)text.length;
}

void value_drop_first(Heap *heap, Value *list) {
    Object *object = make_room(heap, list, 0, 0);
    value_release(heap, object->items[object->start++]);
    object->length--;
}

Value *value_field(Value record, Span key) {
    Value *items = value_items(record);
    for (size_t i = 0; i < value_length(record); i += 2)
        if (span_equal(value_text(items[i]), key))
            return &items[i + 1];
    return NULL;
}

void value_put(Heap *heap, Value *record, Value key, Value item) {
    make_room(heap, record, 0, 0);
    Value *field = value_field(*record, value_text(key));
    if (field) {
        value_release(heap, key);
        value_release(heap, *field);
        *field = item;
    } else {
        value_append(heap, record, key);
        value_append(heap, record, item);
    }
}

const char *value_kind_name(ValueKind kind) {
    static const char *const names[] = {"null",   "a boolean", "a number", "a string",
                                        "a list", "a record",  "a term"};
    return names[kind];
}
