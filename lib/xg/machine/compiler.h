/* What the parts of the compiler share. */
#ifndef AMSTEL_XG_MACHINE_COMPILER_H
#define AMSTEL_XG_MACHINE_COMPILER_H

#include "xg/machine/program.h"

typedef struct {
    Job *job;
    const XgGrammar *grammar;
    Program program;
} Compiler;

static inline uint32_t here(const Compiler *c) {
    return c->program.code.count;
}

static inline Instruction *at(const Compiler *c, uint32_t address) {
    return &c->program.code.items[address];
}

static inline uint32_t add(Compiler *c, Operation operation, const Node *node, uint32_t operand) {
    if (here(c) == CONTESTED)
        job_out_of_memory(c->job);
    vector_add(c->job, &c->program.code,
               (Instruction){.operation = (uint8_t)operation, .operand = operand, .node = node});
    return here(c) - 1;
}

static inline void add_keeping(Compiler *c, Operation operation, const Node *node, When keeps) {
    uint32_t address = add(c, operation, node, 0);
    at(c, address)->keeps = (uint8_t)keeps;
    at(c, address)->expects_text = operation == OP_TEXT ? ALWAYS : NEVER;
}

static inline void land_here(const Compiler *c, uint32_t jump) {
    at(c, jump)->operand = here(c);
}

/* compile.c */
void xg_compile_node(Compiler *c, const Node *node, When keeps);

/* loops.c */

/* Adds the pattern's value to the list on the stack, if that is kept. */
void xg_compile_item(Compiler *c, const Node *item, When keeps);
void xg_compile_repetition(Compiler *c, const Node *node, When keeps);

/* An any-order group has two parts. The first matches the members as they come, and leaves their
 * results in their slots. The second is a tuple, in which each member hands those over. */
void xg_compile_any_order(Compiler *c, const Node *group, When keeps);
void xg_compile_member_result(Compiler *c, const Node *member, When keeps);

#endif
