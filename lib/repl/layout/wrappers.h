/* What the text of a layout and its wrappers need of each other. */
#ifndef AMSTEL_REPL_LAYOUT_WRAPPERS_H
#define AMSTEL_REPL_LAYOUT_WRAPPERS_H

#include "repl/layout/layout.h"

/* layout.c */
void layout_write_directly(Layout *l, Span recording);
void layout_write_marks(Layout *l);
void layout_hold_space(Layout *l, Span space);

/* wrappers.c */
void layout_wrap(Layout *l, PieceKind kind, Span arguments);
void layout_unwrap(Layout *l);
void layout_begin_run(Layout *l);
void layout_end_run(Layout *l);
void layout_open_spans(Layout *l);

static inline Wrapper *wrapper_at(Layout *l, uint32_t index) {
    return &l->wrappers.items[index];
}

static inline Wrapper *innermost(Layout *l) {
    return &vector_last(&l->wrappers);
}

static inline void reach_edge(Layout *l) {
    l->space.length = 0;
    l->at_edge = true;
}

/* Everything that waited for a word or markup to come. */
static inline void catch_up(Layout *l) {
    if (l->entered < l->wrappers.count || !wrapper_at(l, innermost(l)->block)->is_open)
        layout_begin_run(l);
    for (size_t i = 0; i < l->space.length; i++)
        pen_space(&l->pen, l->space.text[i]);
    l->space.length = 0;
    l->at_edge = false;
    if (l->opened < l->wrappers.count)
        layout_open_spans(l);
}

#endif
