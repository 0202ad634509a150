/* The matcher's state, which matcher.c shares with cuts.c. */
#ifndef AMSTEL_SGML_UNDECLARED_MATCHER_H
#define AMSTEL_SGML_UNDECLARED_MATCHER_H

#include "sgml/undeclared/lexer.h"
#include "sgml/undeclared/queue.h"

typedef enum {
    FATE_AWAITED, /* its token is in the queue */
    FATE_CERTAIN, /* it is a frame or raw, and has been built as closed */
    FATE_ASSUMED, /* outside the pieces, and built as closed */
    FATE_IGNORED, /* outside them, and built as empty or as a field */
} Fate;

typedef struct {
    uint32_t name;
    uint8_t fate;
    bool has_words;       /* before its first tag, */
    bool has_later_words; /* and after it */
    bool has_tags, has_closed_child;
    bool is_superseded; /* the piece that it is or is in has been followed by another */
    uint64_t position;
    uint64_t line, column;
} Unmatched;

typedef struct {
    Job *job;
    const UndeclaredOptions *options;
    SoupLexer lexer;
    SoupBuilder builder;
    SoupNames names;
    Buffer folded;
    Spool stack, queue;
    uint64_t awaited, open_pieces, open_frames[FRAME_COUNT]; /* counts of what is on the stack */
    uint64_t settled;     /* how much of the stack is no longer awaited */
    bool may_be_one_root; /* so everything waits, until a wrapper is ruled in or out */
    bool has_element, has_content, awaits_element;
    bool has_whole_body; /* in the latest document of a filing */
} Matcher;

static inline bool matcher_is_nested(const Matcher *m) {
    return spool_length(&m->stack) > 0;
}

static inline Span matcher_spelling(const Matcher *m, uint32_t name) {
    return names_get(&m->names.spellings, name);
}

static inline Place matcher_place(const Matcher *m, const Unmatched *start) {
    return (Place){m->lexer.source->name, start->line, start->column};
}

Unmatched matcher_pop(Matcher *m);
void matcher_pass_mark(Matcher *m, SoupTokenType type);
void matcher_rule_out_one_root(Matcher *m);

/* Ends the open frames of this kind, and all inside them, as cut off by the next (cuts.c). */
void matcher_cut_frame(Matcher *m, SoupFrame frame);

/* Ends what is open at the end of the file, and reports it if that is cut off. */
void matcher_end_file(Matcher *m);

#endif
