/* Takes a fenced block, or a file that is included as text. Its white space is data, even at its
 * ends, and what stands around its fences is not. */
#include "d2d/parse/parser.h"

/* A label of one word names the language, for an element that can say so. */
static void take_label(Parser *p, Span label) {
    if (memchr(label.text, ' ', label.length)) {
        job_warning(p->job, d2d_place(p), "the words after this fence are left out");
        return;
    }
    uint32_t tag = names_find(&p->definitions->tags, SPAN("language"));
    uint32_t index = p->head.is_open ? d2d_find_attribute(p, top_level(p), tag) : NONE;
    if (index == NONE || d2d_is_given(p, index))
        return;
    d2d_open_attribute(p, tag, index, NULL);
    d2d_take_text(p, label);
    d2d_finish_collecting(p);
    d2d_close_above(p, top_level(p) - 1);
}

static bool place_text(Parser *p) {
    if (top_frame(p)->attribute != NONE)
        d2d_close_above(p, top_level(p) - 1);
    if (p->options.is_prose)
        d2d_follow_layout(p, TEXT_TAG);
    if (p->token.label.length)
        take_label(p, p->token.label);
    bool is_first = !top_frame(p)->is_running && d2d_allows(p, top_level(p), TEXT_TAG);
    if (is_first)
        p->space.length = 0;
    unsigned flags;
    if (!d2d_admit(p, TEXT_TAG, &flags))
        return false;
    top_frame(p)->is_fenced = is_first;
    emit_data(p, p->token.text);
    return true;
}

void d2d_take_verbatim(Parser *p) {
    const Token *token = &p->token;
    if (p->is_collecting) {
        d2d_take_text(p, token->text);
    } else if (p->is_skipping || !place_text(p)) {
        if (!p->is_skipping)
            d2d_begin_skip(p, d2d_explain(p, TEXT_TAG));
        d2d_add_skipped(p, token->text);
    }
    if (token->is_unclosed) {
        d2d_end_skip(p);
        d2d_fault(p, (Fault){0},
                  "this fence is never closed; expected a line of as many backquotes");
    }
}
