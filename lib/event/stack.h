/* A stack of texts, such as the names of the open elements. Its memory is reused. Start one as
 * `(TextStack){.texts.job = job}`. */
#ifndef AMSTEL_EVENT_STACK_H
#define AMSTEL_EVENT_STACK_H

#include "base/buffer.h"
#include "base/vector.h"

typedef struct {
    size_t offset;
    unsigned flags;
} StackEntry;

typedef struct {
    Buffer texts;
    VECTOR(StackEntry) entries;
} TextStack;

static inline uint32_t stack_depth(const TextStack *stack) {
    return stack->entries.count;
}

/* The top text is whatever is added to `texts` from now on. */
static inline void stack_open(TextStack *stack, unsigned flags) {
    vector_add(stack->texts.job, &stack->entries, (StackEntry){stack->texts.length, flags});
}

static inline void stack_push(TextStack *stack, Span text, unsigned flags) {
    stack_open(stack, flags);
    buffer_add_short(&stack->texts, text);
}

static inline Span stack_top(const TextStack *stack) {
    return span_after(buffer_span(&stack->texts), vector_last(&stack->entries).offset);
}

static inline unsigned stack_flags(const TextStack *stack) {
    return vector_last(&stack->entries).flags;
}

/* The text stays valid until the next push. */
static inline Span stack_pop(TextStack *stack) {
    Span top = stack_top(stack);
    stack->texts.length = vector_pop(&stack->entries).offset;
    return top;
}

#endif
