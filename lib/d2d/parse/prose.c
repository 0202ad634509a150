/* Follows the layout of prose: which elements a new line or an empty one ends, and which paragraph
 * it starts.
 *
 * This comes before the search for a token's place, and takes only steps that leave nothing
 * missing. Where there is no such step, the token is placed as it would be in any document. */
#include "d2d/parse/parser.h"

/* How many of the innermost frames the layout can end. */
enum { LAYOUT_DEPTH = 64 };

static bool can_leave(const Parser *p, uint32_t level) {
    const Frame *frame = &p->frames.items[level];
    return level && !frame->bracket && model_can_end(frame->state) &&
           top_level(p) - level < LAYOUT_DEPTH;
}

static bool takes_text(Parser *p, uint32_t level) {
    return d2d_allows(p, level, TEXT_TAG);
}

static bool is_running(Parser *p, uint32_t level) {
    const Frame *frame = &p->frames.items[level];
    return frame->is_running && frame->flags & AMSTEL_ELEMENT_MIXED;
}

bool d2d_is_phrase(Parser *p, uint32_t tag) {
    return p->paragraph == NONE || d2d_can_start(p, p->paragraph, tag);
}

/* The innermost frame within reach that can take the tag, or NONE. */
static uint32_t find_taker(Parser *p, uint32_t tag, bool passes_running_text) {
    for (uint32_t level = top_level(p);; level--) {
        if (d2d_allows(p, level, tag) && !(passes_running_text && is_running(p, level)))
            return level;
        if (!can_leave(p, level))
            return NONE;
    }
}

/* Siblings */

/* A phrase may start a line only because the one before was full. */
static bool become_sibling(Parser *p, uint32_t tag) {
    const Token *token = &p->token;
    bool is_phrase = d2d_is_phrase(p, tag);
    if ((is_phrase && token->is_in_sentence) ||
        (p->tags[tag].included_from != NONE && !token->follows_empty_line))
        return false;
    uint32_t level = find_taker(p, tag, true);
    if (level == NONE || (is_phrase && takes_text(p, level)))
        return false;
    d2d_close_above(p, level);
    return true;
}

/* Paragraphs */

static bool can_wrap(Parser *p, uint32_t level, uint32_t kind, uint32_t tag) {
    return kind != NONE && d2d_allows(p, level, kind) && d2d_can_start(p, kind, tag);
}

static bool needs_listing(Parser *p, uint32_t level) {
    return p->token.kind == TOKEN_VERBATIM && can_wrap(p, level, p->listing, TEXT_TAG);
}

/* Whether a frame is a paragraph of some kind: one that can take turns with the usual kind. */
static bool is_paragraph(Parser *p, uint32_t level) {
    const Frame *frame = &p->frames.items[level];
    if (!is_running(p, level) || frame->is_fenced || role_of(p, frame->tag) == ROLE_HEADING)
        return false;
    return p->paragraph == NONE || role_of(p, frame->tag) == ROLE_PARAGRAPH ||
           (!d2d_can_start(p, frame->tag, p->paragraph) &&
            d2d_allows_both(p, level - 1, p->paragraph, frame->tag));
}

/* For definitions with no usual paragraph: the first element for text that can repeat here. */
static uint32_t guess_paragraph(Parser *p, uint32_t level) {
    const Frame *frame = &p->frames.items[level];
    p->candidates.count = 0;
    model_expected(p->job, p->nodes, frame->state, occurred_of(p, frame), &p->candidates);
    vector_for_each (kind, &p->candidates) {
        if (role_of(p, *kind) == ROLE_OTHER && d2d_can_start(p, *kind, TEXT_TAG) &&
            d2d_allows_both(p, level, *kind, *kind))
            return *kind;
    }
    return NONE;
}

/* The element to start in a frame around the tag, or NONE. */
static uint32_t choose_kind(Parser *p, uint32_t level, uint32_t tag) {
    if (needs_listing(p, level))
        return p->listing;
    if (level < top_level(p) && !is_running(p, level) && is_paragraph(p, level + 1) &&
        can_wrap(p, level, p->frames.items[level + 1].tag, tag))
        return p->frames.items[level + 1].tag;
    uint32_t kind =
        p->paragraph != NONE || takes_text(p, level) ? p->paragraph : guess_paragraph(p, level);
    return can_wrap(p, level, kind, tag) ? kind : NONE;
}

static void start_element(Parser *p, uint32_t kind) {
    unsigned flags;
    d2d_admit(p, kind, &flags);
    d2d_open_element(p, kind, flags | AMSTEL_TAG_OMITTED, NULL);
    p->space.length = 0;
}

/* Some DTDs allow a listing only in a paragraph. */
static bool start_paragraph(Parser *p, uint32_t level, uint32_t tag) {
    uint32_t kind = choose_kind(p, level, tag);
    if (kind == NONE)
        return false;
    d2d_close_above(p, level);
    start_element(p, kind);
    if (kind != p->listing && needs_listing(p, top_level(p)))
        start_element(p, p->listing);
    return true;
}

/* In a listing with no fences, an empty line is a line like any other. */
static void break_paragraph(Parser *p, uint32_t tag) {
    for (uint32_t level = top_level(p);; level--) {
        const Frame *frame = &p->frames.items[level];
        bool is_last = !can_leave(p, level), has_text = is_running(p, level);
        if (frame->attribute == NONE && role_of(p, frame->tag) == ROLE_LISTING && !frame->is_fenced)
            return;
        if ((!has_text || is_last) && start_paragraph(p, level, tag))
            return;
        if (!has_text && d2d_allows(p, level, tag)) {
            d2d_close_above(p, level);
            if (p->after_tag)
                p->space.length = 0;
            return;
        }
        if (is_last)
            return;
    }
}

/* For text that no open element can take. In the middle of a line, nothing is ended for it. */
static void supply_paragraph(Parser *p, uint32_t tag) {
    uint32_t level = top_level(p);
    while (!start_paragraph(p, level, tag) && p->token.starts_line && can_leave(p, level))
        level--;
}

static bool calls_for_break(Parser *p, uint32_t tag) {
    const Token *token = &p->token;
    if (token->follows_empty_line)
        return true;
    if (top_frame(p)->is_fenced)
        return token->starts_line && (tag == TEXT_TAG || d2d_is_phrase(p, tag));
    return token->kind == TOKEN_VERBATIM && token->starts_line && p->listing != NONE &&
           is_running(p, top_level(p));
}

void d2d_follow_layout(Parser *p, uint32_t tag) {
    if (tag != TEXT_TAG && p->token.starts_line && become_sibling(p, tag))
        return;
    if (calls_for_break(p, tag))
        break_paragraph(p, tag);
    else if (find_taker(p, tag, false) == NONE)
        supply_paragraph(p, tag);
}
