/* The parsing machine (the paper's figure 6).
 *
 * The paper's machine pulls events. This one is pushed: it runs until an instruction needs an
 * event that has not come, and returns. All of its state is in two vectors: the frames, which are
 * the paper's dump, and a stack that holds each call's variables and then its operands. */
#include "xg/machine/machine.h"

#define NO_EVENT NONE

/* A call reserves all the room that it needs. */
static inline void push(XgMachine *m, Value value) {
    *m->top++ = value;
}

static inline Value pop(XgMachine *m) {
    return *--m->top;
}

static inline Value *top_values(const XgMachine *m, uint32_t count) {
    return m->top - count;
}

static inline void drop(XgMachine *m, uint32_t count) {
    while (count--)
        value_release(&m->runtime.heap, pop(m));
}

static inline void jump(XgMachine *m, uint32_t address) {
    m->next = m->program.code.items + address;
}

static inline bool keeps(const XgMachine *m, const Instruction *instruction) {
    return instruction->keeps == AS_CALLER ? vector_last(&m->frames).keeps : instruction->keeps;
}

/* Calls */

/* The arguments stand in the first slots already. */
static inline void enter(XgMachine *m, const Rule *rule) {
    Entry entry = m->program.entries[rule->number];
    m->stack.count = (uint32_t)(m->top - m->stack.items);
    vector_reserve(m->job, &m->stack, entry.stack_size);
    m->slots = m->stack.items + vector_last(&m->frames).base;
    m->top = m->slots + rule->slot_count;
    for (Value *slot = m->stack.items + m->stack.count; slot < m->top; slot++)
        slot->kind = VALUE_NULL;
    jump(m, entry.address);
}

static inline void call(XgMachine *m, const Instruction *instruction) {
    const Frame *caller = &vector_last(&m->frames);
    bool is_last = instruction->operand;
    Frame frame = {
        .return_address = (uint32_t)(m->next - m->program.code.items),
        .base = (uint32_t)(top_values(m, instruction->node->children.count) - m->stack.items),
        .outer = is_last ? caller->outer : m->frames.count - 1,
        .keeps = keeps(m, instruction),
        .site = is_last ? caller->site : instruction->node};
    vector_add(m->job, &m->frames, frame);
    enter(m, instruction->node->callee);
}

/* Frees the call's slots, and moves the values above them down. */
static inline void clear_frame(XgMachine *m, uint32_t kept) {
    const Value *above = top_values(m, kept);
    for (const Value *slot = m->slots; slot < above; slot++)
        value_release(&m->runtime.heap, *slot);
    m->top = m->slots;
    for (uint32_t i = 0; i < kept; i++)
        push(m, above[i]);
}

static inline void tail_call(XgMachine *m, const Node *site) {
    clear_frame(m, site->children.count);
    enter(m, site->callee);
}

static inline void leave(XgMachine *m) {
    clear_frame(m, 1);
    jump(m, vector_pop(&m->frames).return_address);
    m->slots = m->stack.items + vector_last(&m->frames).base;
}

/* In an LL(1) grammar no site comes twice on this way, so the grammar bounds its length. */
bool xg_can_follow(const XgMachine *m, const Node *pattern, uint32_t symbol) {
    for (uint32_t frame = m->frames.count - 1; pattern; frame = m->frames.items[frame].outer) {
        if (set_has(pattern->next, symbol) || !pattern->can_end_rule)
            return set_has(pattern->next, symbol);
        pattern = m->frames.items[frame].site;
    }
    return symbol == SYMBOL_END;
}

/* Values */

static void unpack(XgMachine *m, const Node *node) {
    Value list = m->top[-1];
    uint32_t count = node->variables.count;
    if (list.kind != VALUE_LIST)
        xg_stop(runtime_at(m, node), "%u variables need %u values, not %s", count, count,
                value_kind_name(list.kind));
    if (value_length(list) != count)
        xg_stop(runtime_at(m, node), "%u variables need %u values, not %zu", count, count,
                value_length(list));
    for (uint32_t i = 0; i < count; i++)
        set_slot(m, node->variables.items[i].slot, value_share(value_items(list)[i]));
    drop(m, 1);
}

static inline void collect(XgMachine *m) {
    Value *list = top_values(m, 2);
    if (list->kind == VALUE_NULL)
        drop(m, 1);
    else
        value_append(&m->runtime.heap, list, pop(m));
}

static inline void make_container(XgMachine *m, const Node *node) {
    m->top -= node->children.count;
    push(m, container_value(&m->runtime.heap, node->constant.kind, m->top, node->children.count));
}

static inline void apply(XgMachine *m, const Node *node) {
    uint32_t count = node->children.count;
    Value result = xg_apply(runtime_at(m, node), node->function, top_values(m, count));
    drop(m, count);
    push(m, result);
}

static void next_item(XgMachine *m, const Instruction *instruction) {
    const Node *node = instruction->node;
    Value total = pop(m), list = m->top[-1];
    Value *position = top_values(m, 2);
    if (list.kind != VALUE_LIST && list.kind != VALUE_NULL)
        xg_stop(runtime_at(m, node), "'%.*s' takes a list, not %s", SPAN_ARG(node->name),
                value_kind_name(list.kind));
    size_t index = position->kind == VALUE_NULL ? 0 : (size_t)position->number;
    if (list.kind == VALUE_NULL || index == value_length(list)) {
        drop(m, 2);
        push(m, total);
        jump(m, instruction->operand);
        return;
    }
    *position = number_value((double)(index + 1));
    set_slot(m, node->variables.items[0].slot, value_share(value_items(list)[index]));
    set_slot(m, node->variables.items[1].slot, total);
}

static inline void branch(XgMachine *m, const Instruction *instruction) {
    bool jumps = value_is_true(m->top[-1]) == (instruction->node->kind == NODE_OR);
    if (jumps)
        jump(m, instruction->operand);
    if (!jumps || instruction->operation == OP_JUMP_UNLESS)
        drop(m, 1);
}

/* Carries out an instruction that needs no event. */
static inline void execute(XgMachine *m, const Instruction *instruction) {
    const Node *node = instruction->node;
    uint32_t operand = instruction->operand;
    switch (instruction->operation) {
    case OP_CALL: call(m, instruction); break;
    case OP_TAIL_CALL: tail_call(m, node); break;
    case OP_RETURN: leave(m); break;
    case OP_JUMP: jump(m, operand); break;
    case OP_JUMP_UNLESS:
    case OP_DECIDE: branch(m, instruction); break;
    case OP_NEXT_ITEM: next_item(m, instruction); break;
    case OP_NO_GUARD:
        xg_stop(runtime_at(m, node), "no guard holds for <%.*s>, and there is no else",
                SPAN_ARG(m->found));
    case OP_BEGIN_GROUP: xg_begin_group(m, node); break;
    case OP_BEGIN_MEMBER: xg_begin_member(m, node); break;
    case OP_LOAD: push(m, value_share(m->slots[operand])); break;
    case OP_MOVE: push(m, value_take(&m->slots[operand])); break;
    case OP_STORE: set_slot(m, operand, pop(m)); break;
    case OP_NULL: push(m, NULL_VALUE); break;
    case OP_CONSTANT: push(m, value_share(node->constant)); break;
    case OP_DUPLICATE: push(m, value_share(m->top[-1])); break;
    case OP_POP: drop(m, 1); break;
    case OP_UNPACK: unpack(m, node); break;
    case OP_NEW_LIST:
        push(m, keeps(m, instruction) ? container_value(&m->runtime.heap, VALUE_LIST, NULL, 0)
                                      : NULL_VALUE);
        break;
    case OP_COLLECT: collect(m); break;
    case OP_CONTAINER: make_container(m, node); break;
    default: apply(m, node);
    }
}

/* Events */

static inline void predict(XgMachine *m, const Instruction *instruction, uint32_t symbol) {
    uint32_t cell = instruction->row[symbol], empty = instruction->operand;
    if (cell & CONTESTED)
        cell = xg_can_follow(m, instruction->node, symbol) ? empty : cell - CONTESTED;
    if (!cell)
        xg_mismatch(m, instruction, symbol);
    if (cell == empty)
        vector_add(m->job, &m->passed, instruction->node);
    jump(m, cell);
}

/* Starts the pattern that is sought, or passes over the event. Returns whether it took a tag. The
 * depth is null outside all of the elements that the search has entered. */
static inline bool search(XgMachine *m, const Instruction *instruction, uint32_t symbol) {
    const uint64_t *sought = child_of(instruction->node, 0)->first;
    if (set_has(sought, symbol) || set_has(sought, wildcard_for(symbol)))
        return false;
    if (symbol == SYMBOL_TEXT) {
        jump(m, instruction->operand);
        return false;
    }
    Value *slot = &m->slots[instruction->node->first_slot];
    double depth = (slot->kind == VALUE_NULL ? 0 : slot->number) + (symbol == SYMBOL_END ? -1 : 1);
    *slot = depth > 0 ? number_value(depth) : NULL_VALUE;
    m->next = depth > 0 ? instruction : m->program.code.items + instruction->operand + 1;
    return true;
}

static inline bool matches(const Instruction *instruction, uint32_t symbol) {
    switch (instruction->operation) {
    case OP_START:
        return symbol == instruction->operand ||
               (instruction->operand == SYMBOL_ANY_ELEMENT && symbol > SYMBOL_ANY_ELEMENT);
    case OP_TEXT: return symbol == SYMBOL_TEXT;
    case OP_ANY: return symbol != SYMBOL_END;
    default: return symbol == SYMBOL_END;
    }
}

void xg_advance(XgMachine *m, uint32_t symbol) {
    m->passed.count = 0;
    while (m->next->operation > LAST_LOOKING_OP || symbol != NO_EVENT) {
        const Instruction *instruction = m->next++;
        Operation operation = instruction->operation;
        if (operation > LAST_LOOKING_OP) {
            execute(m, instruction);
        } else if (operation == OP_PREDICT) {
            predict(m, instruction, symbol);
        } else if (operation == OP_CHOOSE_MEMBER) {
            jump(m, xg_choose_member(m, instruction, symbol));
        } else if (operation == OP_SEARCH) {
            symbol = search(m, instruction, symbol) ? NO_EVENT : symbol;
        } else if (!matches(instruction, symbol)) {
            xg_mismatch(m, instruction, symbol);
        } else if (operation == OP_START || operation == OP_END) {
            if (operation == OP_START && instruction->node->variables.count)
                xg_bind_attributes(m, instruction->node);
            symbol = NO_EVENT;
        } else if (operation != OP_EMPTY) {
            m->destination = symbol == SYMBOL_TEXT ? TO_TEXT : TO_TREE;
            m->keeps = keeps(m, instruction);
            return;
        }
    }
}

void xg_resume(XgMachine *m, Value value) {
    m->destination = TO_PROGRAM;
    if (m->next[-1].keeps != NEVER)
        push(m, value);
    xg_advance(m, NO_EVENT);
}

/* A grammar that emits does not want the start rule's value, though an action may give one. The
 * lower of the two frames is the one that OP_HALT runs in. */
void xg_start_program(XgMachine *m) {
    vector_reserve(m->job, &m->stack, 1);
    m->top = m->stack.items;
    m->frames.count = 0;
    for (int i = 0; i < 2; i++)
        vector_add(m->job, &m->frames, (Frame){.keeps = !m->program.emits});
    m->destination = TO_PROGRAM;
    enter(m, m->grammar->start);
    xg_advance(m, NO_EVENT);
}
