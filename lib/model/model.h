/* Content models: regular expressions over numbered symbols, with and-groups.
 *
 * A model is a tree stored in pre-order in a flat array, and named by the index of its root.
 * A node's members follow it, and its subtree stops at `end`. Many models share one array. */
#ifndef AMSTEL_MODEL_MODEL_H
#define AMSTEL_MODEL_MODEL_H

#include "base/buffer.h"
#include "base/names.h"

typedef enum { MODEL_TOKEN, MODEL_SEQUENCE, MODEL_OR, MODEL_AND } ModelKind;

enum {
    MODEL_OPTIONAL = 1, /* ? and * */
    MODEL_REPEATED = 2, /* + and * */
    MODEL_TEXT = 4,     /* #PCDATA, which is both of those without saying so */
    /* The rest are worked out. */
    MODEL_NULLABLE = 8, /* can match nothing: "inherently optional" */
    MODEL_INITIAL = 16, /* can be the first thing that its group matches */
    MODEL_HAS_AND = 32, /* is or holds an and-group */
};

typedef struct {
    uint16_t kind;
    uint16_t flags;
    uint32_t symbol; /* of a token */
    uint32_t parent; /* NONE for a root */
    uint32_t end;
} ModelNode;

typedef VECTOR(ModelNode) Models;

#define model_for_each_member(member, nodes, group)                                                \
    for (uint32_t member = (group) + 1; member < (nodes)[group].end; member = (nodes)[member].end)

/* Building (model.c). Add a group's members between opening and closing it. `occurrence` is
 * made of the first three flags. */

uint32_t model_open_group(Job *job, Models *models, uint32_t parent);
uint32_t model_add_token(Job *job, Models *models, uint32_t parent, uint32_t symbol,
                         unsigned occurrence);
void model_close_group(Models *models, uint32_t group, ModelKind kind, unsigned occurrence);

/* Writes a model, or any part of one, in SGML's notation. */
void model_write(const ModelNode *nodes, uint32_t top, const NameTable *symbols, Buffer *out);

/* Steps through the tokens that can start `top`. Begin with `token` NONE; NONE is the end. */
uint32_t model_next_first(const ModelNode *nodes, uint32_t top, uint32_t token);

/* Matching (automaton.c) */

/* A place in a model: a node's index above three flag bits. Tokens that the same things can
 * follow share a state. */
typedef uint32_t ModelState;

enum { STATE_FINAL = 1, STATE_AT_START = 2, STATE_HAS_AND = 4, STATE_FLAG_BITS = 3 };

/* With a state goes a bit set of the and-group members that have occurred. It has this many
 * words, zero at first. Where that is none, the pointer to it may be null. */
static inline uint32_t model_occurred_words(const ModelNode *nodes, uint32_t root) {
    return nodes[root].flags & MODEL_HAS_AND ? (nodes[root].end - root + 63) / 64 : 0;
}

static inline ModelState model_start(const ModelNode *nodes, uint32_t root) {
    unsigned flags = nodes[root].flags;
    return root << STATE_FLAG_BITS | STATE_AT_START | (flags & MODEL_NULLABLE ? STATE_FINAL : 0) |
           (flags & MODEL_HAS_AND ? STATE_HAS_AND : 0);
}

static inline bool model_can_end(ModelState state) {
    return state & STATE_FINAL;
}

/* The state after `symbol`, with `occurred` brought up to date; or NONE, with no change. */
ModelState model_step(const ModelNode *nodes, ModelState state, uint64_t *occurred,
                      uint32_t symbol);

/* The token that `symbol` would match, or NONE. `part` is the part that is entered to reach it. */
uint32_t model_locate(const ModelNode *nodes, ModelState state, const uint64_t *occurred,
                      uint32_t symbol, uint32_t *part);

/* The state after a token, whether or not it could follow `from`. */
ModelState model_state_after(const ModelNode *nodes, uint32_t token, ModelState from,
                             const uint64_t *occurred);

/* The one symbol that must come next, all others being optional (ISO 8879, 4.60); or NONE. */
uint32_t model_contextually_required(const ModelNode *nodes, ModelState state,
                                     const uint64_t *occurred);

/* Calls `visit` for each part of the model that can come next, innermost first, until it
 * returns false. With a null `occurred`, whatever can ever come next is visited. Returns
 * whether the model can end instead. */
typedef bool ModelVisitor(void *state, uint32_t part);
bool model_follow(const ModelNode *nodes, ModelState state, const uint64_t *occurred,
                  ModelVisitor *visit, void *visit_state);

/* Adds the symbols that can come next to `symbols`. */
void model_expected(Job *job, const ModelNode *nodes, ModelState state, const uint64_t *occurred,
                    IndexVector *symbols);

/* The largest part that ends with `token` and can be followed by just what the token can. */
uint32_t model_anchor(const ModelNode *nodes, uint32_t token);

/* An automaton remembers each transition that it has worked out, for all models of one array. */
typedef struct {
    ModelState from; /* 0 in a free slot; no state is 0, since a root that is done is final */
    uint32_t symbol;
    ModelState to;
} Transition;

enum { AUTOMATON_SLOT_BITS = 12, AUTOMATON_SLOTS = 1 << AUTOMATON_SLOT_BITS };

typedef struct {
    const ModelNode *nodes;
    uint32_t count;
    Transition slots[AUTOMATON_SLOTS];
} Automaton;

Automaton *automaton_new(Job *job, const ModelNode *nodes);
ModelState automaton_learn(Automaton *automaton, ModelState state, uint64_t *occurred,
                           uint32_t symbol);

static inline uint32_t automaton_slot(ModelState state, uint32_t symbol) {
    return (state * 0x9e3779b1U + symbol * 0x85ebca6bU) >> (32 - AUTOMATON_SLOT_BITS);
}

/* model_step, but fast. */
static inline ModelState automaton_step(Automaton *automaton, ModelState state, uint64_t *occurred,
                                        uint32_t symbol) {
    const Transition *known = &automaton->slots[automaton_slot(state, symbol)];
    if (known->from == state && known->symbol == symbol)
        return known->to;
    return automaton_learn(automaton, state, occurred, symbol);
}

/* Ambiguity (ambiguity.c) */

/* After the token `after` (NONE at the start), one symbol could match either of two tokens. */
typedef struct {
    uint32_t after;
    uint32_t first;
    uint32_t second;
} Ambiguity;

/* Scratch space that many checks share. Start it zeroed. */
typedef struct {
    VECTOR(struct Sighting) sightings;
    uint32_t round;
} AmbiguityScratch;

bool model_find_ambiguity(Job *job, const ModelNode *nodes, uint32_t root,
                          AmbiguityScratch *scratch, Ambiguity *found);

/* In a model that is ambiguous: the clash that the shortest content leads to. That content is
 * returned, as symbols. */
IndexVector model_nearest_ambiguity(Job *job, const ModelNode *nodes, uint32_t root,
                                    AmbiguityScratch *scratch, Ambiguity *found);

#endif
