/* What the parts of the replacer share. */
#ifndef AMSTEL_REPL_RUN_REPLACER_H
#define AMSTEL_REPL_RUN_REPLACER_H

#include "event/stack.h"
#include "repl/layout/layout.h"
#include "repl/rules/rules.h"

#include <stdio.h>

/* An open element or style. Frame 0 stands for the outside of the document. */
typedef struct {
    uint32_t name; /* NONE if no rule mentions it */
    Family family;
    uint32_t first_value;
    uint32_t parents[FAMILY_COUNT]; /* the nearest frame of each family around it */
    uint32_t outer_namesake;        /* the nearest with its own name, or 0 */
    uint32_t previous;              /* the name of the sibling before it */
    uint64_t position;
    struct {
        uint64_t count;
        uint32_t last;
    } children[FAMILY_COUNT];
    const Item *content; /* where its rule stopped for the content, or NULL */
    const Rule *end_rule;
} Frame;

/* An attribute of a frame. */
typedef struct {
    uint32_t name;
    size_t offset, length;
} Value;

/* The rules that may fit a name, in the order of the files. */
typedef struct {
    VECTOR(const Rule *) starts, ends;
    uint32_t innermost; /* its open frame, or 0 */
} Candidates;

typedef struct {
    Buffer recording;
    uint64_t number;
    bool is_counter, is_saved, is_awaited;
} Variable;

typedef struct {
    uint32_t variable;
    Variable outer;
} Shadow;

/* Output that waits for a text to be saved: the earlier part in a file, the rest in memory. */
typedef struct {
    FILE *file;
    Buffer recording;
} Backlog;

typedef struct {
    uint64_t count;
    Place first;
} Tally;

typedef struct {
    Sink sink;
    Job *job;
    Rules *rules;
    ReplacerOptions options;
    bool is_classic;
    Buffer *out;
    Buffer scratch, unwanted;

    VECTOR(Candidates) candidates; /* by name; then one for each family's other names */
    VECTOR(Frame) frames;
    IndexVector started; /* the frames in the order in which they reached their content */
    VECTOR(Value) values;
    Buffer value_texts;
    uint32_t drop_count; /* of the open frames that drop their content */
    uint64_t skipped_depth;
    uint64_t nesting, styles_started;

    TextStack diversions; /* recordings being made */
    NameTable variable_names;
    VECTOR(Variable) variables;
    VECTOR(Shadow) shadows;

    Layout layout;
    Backlog backlog, releasing;
    uint32_t awaited_count;
    bool is_finished;

    NameTable unmapped, reported;
    VECTOR(Tally) tallies;
} Replacer;

/* frames.c. To start an element or a style: push its frame, add its values, and start it. */
void frames_init(Replacer *r, uint32_t root);
void frame_push(Replacer *r, uint32_t name, Family family);
void frame_add_value(Replacer *r, uint32_t name, Span text);
void frame_add_named_value(Replacer *r, const char *name, Span text);
Span frame_value(const Replacer *r, uint32_t frame, uint32_t name); /* absent if it has none */
const Rule *frame_choose_rules(Replacer *r);
void frame_start(Replacer *r, const Rule *rule);
void frame_end(Replacer *r);
uint32_t replacer_find_name(Replacer *r, Span name);

/* variables.c */
uint32_t variable_named(Replacer *r, Span name);
Span variable_recording(const Replacer *r, Span name);
void variable_save(Replacer *r, uint32_t number, Span recording, bool appends);
void variable_count(Replacer *r, uint32_t number, char numerals, uint64_t to);
void variable_shadow(Replacer *r, uint32_t number, Span recording);
void variable_restore(Replacer *r);

/* emit.c */
void emit_init(Replacer *r, Buffer *out);
void emit_divert(Replacer *r, PieceKind kind, Span payload);
void emit_recording(Replacer *r, Span recording);
void emit_release(Replacer *r);

static inline void emit_piece(Replacer *r, PieceKind kind, Span payload) {
    if (r->drop_count || stack_depth(&r->diversions) || r->awaited_count || kind == PIECE_LATER)
        emit_divert(r, kind, payload);
    else
        layout_write(&r->layout, kind, payload);
}

/* items.c. A run stops where the content is due and returns that item, or else NULL. */
const Item *items_walk(Replacer *r, uint32_t frame, const Item *items);
void items_resume(Replacer *r, uint32_t frame, const Item *content);

/* Most rules and arguments are only strings, which need no walk. */
static inline const Item *items_run(Replacer *r, uint32_t frame, const Item *item) {
    for (; item && item->kind == ITEM_PIECE && !item->parent; item = item->next)
        emit_piece(r, item->piece, item->text);
    return item ? items_walk(r, frame, item) : NULL;
}

/* grid.c. Lays out the cells of a recording and sends them through the grid's styles. */
void grid_write(Replacer *r, Span recording);

#endif
