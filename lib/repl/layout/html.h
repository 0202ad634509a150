/* Most of a page of HTML needs neither escapes nor contexts. These copy such parts, and leave the
 * pen as its own functions would, as far as HTML can tell. */
#ifndef AMSTEL_REPL_LAYOUT_HTML_H
#define AMSTEL_REPL_LAYOUT_HTML_H

#include "repl/layout/target.h"

/* Whether the functions below may be used. */
static inline bool pen_copies(const Pen *pen) {
    return pen->target == &target_html && !pen->context && !pen->indent.length;
}

static inline void html_end_line(Pen *pen) {
    buffer_add_byte(pen->out, pen->last = '\n');
    pen->column = 0;
    pen->in_word = false;
}

/* Takes words off the front of a text, with the white space between them. Returns false if the
 * first character needs the pen. */
bool html_copy_words(Pen *pen, Span *text);

/* Takes markup off the front, up to where it may open a context. */
void html_copy_markup(Pen *pen, Span *markup);

/* Takes letters, digits and hyphens off the front of a name. It may be used in any state. */
void html_copy_name(Pen *pen, Span *name);

#endif
