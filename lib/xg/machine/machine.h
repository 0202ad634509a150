/* What the parts of the machine share. */
#ifndef AMSTEL_XG_MACHINE_MACHINE_H
#define AMSTEL_XG_MACHINE_MACHINE_H

#include "event/stack.h"
#include "event/tag.h"
#include "xg/machine/program.h"

/* A call of a rule. What can come after the rule is what can come after `site`, and then, if that
 * can end its own rule, after the frame `outer`. Calls with nothing after them are passed over. */
typedef struct {
    uint32_t return_address;
    uint32_t base; /* of its slots in the stack */
    uint32_t outer;
    bool keeps;
    const Node *site; /* NULL for the end of the document */
} Frame;

/* The namespace declarations in force (names.c). */
typedef struct {
    TextStack prefixes; /* each with the number of its namespace in the grammar, or NONE */
    IndexVector depths;
    uint32_t depth;
} Namespaces;

/* What the events are going to. */
typedef enum { TO_PROGRAM, TO_TEXT, TO_TREE } Destination;

struct XgMachine {
    Sink sink;
    Job *job;
    const XgGrammar *grammar;
    Program program;
    Runtime runtime;

    const Instruction *next;
    VECTOR(Value) stack; /* its count is brought up to `top` only to make it grow */
    Value *top;
    VECTOR(Frame) frames;
    Value *slots;
    Value result;                /* of the last document; freeing it can wait for the next */
    VECTOR(const Node *) passed; /* the choices that have matched nothing at this event */

    const Element *element; /* the current event, if it is a start tag */
    Span found;             /* its name, or its first text */
    Destination destination;
    bool keeps;             /* the text or tree that is being read */
    const Node *blank_text; /* the TEXT just before this event, if it took only white space */
    Buffer text;
    uint32_t tree_depth;
    VECTOR(Value) tree; /* a record for each of its open elements */
    uint64_t earlier_errors;
    bool is_malformed; /* the reader has found an error */

    Tag tag;
    NameTable folded_tags;
    IndexVector folded_symbols;
    Namespaces namespaces;
    Buffer name;
    Value keys[3]; /* of an element's record */
};

/* run.c */
void xg_start_program(XgMachine *m);

/* Runs until the event is taken and the next one is needed. */
void xg_advance(XgMachine *m, uint32_t symbol);

/* Ends the TEXT or ANY that has been taking events, and runs on. */
void xg_resume(XgMachine *m, Value value);

/* Whether the symbol can come next once the pattern has matched. */
bool xg_can_follow(const XgMachine *m, const Node *pattern, uint32_t symbol);

/* members.c */
void xg_begin_group(XgMachine *m, const Node *group);
void xg_begin_member(XgMachine *m, const Node *member);

/* The address to go on at. */
uint32_t xg_choose_member(XgMachine *m, const Instruction *choose, uint32_t symbol);

/* The first member that must match and has not, or NULL. */
const Node *xg_missing_member(const XgMachine *m, const Node *group);

/* Whether TEXT could match next, for an instruction that expects text AS_CALLER. */
bool xg_asks_for_text(const XgMachine *m, const Instruction *instruction);

/* names.c */
void xg_init_names(XgMachine *m);

/* Gives the symbol of a start tag. Each call is paired with one of xg_leave_element. */
uint32_t xg_enter_element(XgMachine *m, const Element *element);
void xg_leave_element(XgMachine *m);

/* Binds the variables of a start tag. */
void xg_bind_attributes(XgMachine *m, const Node *pattern);

/* {name, attributes, children}, with no children yet. */
Value xg_element_record(XgMachine *m, const Element *element);

/* mismatch.c */
COLD _Noreturn void xg_mismatch(XgMachine *m, const Instruction *instruction, uint32_t symbol);

/* Makes xg_stop speak of this part of the grammar. */
static inline Runtime *runtime_at(XgMachine *m, const Node *node) {
    m->runtime.rule = node->rule->name.text;
    m->runtime.place = &node->place;
    return &m->runtime;
}

static inline void set_slot(XgMachine *m, uint32_t slot, Value value) {
    value_release(&m->runtime.heap, m->slots[slot]);
    m->slots[slot] = value;
}

#endif
