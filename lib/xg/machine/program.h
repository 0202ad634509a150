/* A grammar compiled for the machine.
 *
 * A rule that the normal form generates has one caller, so its code stands in that caller's and
 * shares its variables, and a repetition is a loop. Each rule of the normal form that has a
 * choice is an OP_PREDICT, which holds its row of the prediction table. */
#ifndef AMSTEL_XG_MACHINE_PROGRAM_H
#define AMSTEL_XG_MACHINE_PROGRAM_H

#include "xg/check/sets.h"

/* The comments give the operand. Most operations take the rest from their node. */
typedef enum {
    /* These look at the next event. */
    OP_HALT,
    OP_PREDICT,       /* the address of the way to match nothing, or 0 */
    OP_CHOOSE_MEMBER, /* the address after the group */
    OP_SEARCH,        /* the address of the OP_ANY that passes over text; its pattern comes next */
    OP_START,
    OP_END,
    OP_EMPTY,
    OP_TEXT,
    OP_ANY,
    LAST_LOOKING_OP = OP_ANY,

    OP_CALL, /* whether nothing can come after it in its rule */
    OP_TAIL_CALL,
    OP_RETURN,
    OP_JUMP,        /* an address, as for the next three */
    OP_JUMP_UNLESS, /* takes the condition */
    OP_DECIDE,      /* leaves the condition if it settles an `and` or `or`, else takes it */
    OP_NEXT_ITEM,   /* starts a round of iterate, or jumps out */
    OP_NO_GUARD,
    OP_BEGIN_GROUP,
    OP_BEGIN_MEMBER,
    OP_LOAD, /* a slot, as for the next two */
    OP_MOVE,
    OP_STORE,
    OP_NULL,
    OP_CONSTANT,
    OP_DUPLICATE,
    OP_POP,
    OP_UNPACK,
    OP_NEW_LIST,
    OP_COLLECT,
    OP_CONTAINER,
    OP_APPLY,
} Operation;

/* Whether a pattern's value is wanted. Unless that is NEVER, its code leaves one on the stack,
 * though it may be null in place of one that turns out not to be wanted. */
typedef enum { NEVER, ALWAYS, AS_CALLER } When;

/* In a cell of the table, with the address of a wildcard: the event may belong to whatever
 * follows, and only the stack can tell. */
enum { CONTESTED = 1 << 30 };

typedef struct {
    uint8_t operation;
    uint8_t keeps;        /* a When */
    uint8_t expects_text; /* likewise */
    uint32_t operand;
    const Node *node;
    const uint32_t *row; /* an address or 0 for each symbol; SYMBOL_END is any end */
} Instruction;

typedef struct {
    uint32_t address;
    uint32_t stack_size; /* the most that a call needs */
} Entry;

typedef struct {
    VECTOR(Instruction) code; /* address 0 is OP_HALT */
    Entry *entries;           /* of each rule */
    bool emits;
    bool may_keep_any;
} Program;

Program xg_compile(Job *job, const XgGrammar *grammar);

/* Fills in an OP_PREDICT, given the address of each of its node's children (predict.c). */
void xg_predict(Job *job, const XgGrammar *grammar, Instruction *predict,
                const uint32_t *addresses);

/* Likewise an OP_CHOOSE_MEMBER. Its row has only what the members name. */
void xg_predict_member(Job *job, const XgGrammar *grammar, Instruction *choose,
                       const uint32_t *addresses);

#endif
