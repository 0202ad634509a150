/* Opens and closes frames, and sends the events of their elements.
 *
 * Each member of an and-group is one run of the Reorder, ranked by its place in the model. */
#include "d2d/parse/parser.h"

/* Places are worked out when an error needs one, or before their text leaves the window. */
void d2d_place_frames(void *parser) {
    Parser *p = parser;
    for (; p->placed_count < p->frames.count; p->placed_count++) {
        Frame *frame = &p->frames.items[p->placed_count];
        frame->place = source_place_of_offset(p->tokenizer.source, frame->offset);
    }
}

Place d2d_frame_place(Parser *p, uint32_t level) {
    d2d_place_frames(p);
    return p->frames.items[level].place;
}

void d2d_emit_records(Parser *p, Span text) {
    Sink *sink = p->out.in;
    while (text.text) {
        Span line = span_split(&text, '\n');
        if (line.length)
            sink->data(sink, line);
        if (text.text)
            sink->data(sink, (Span){(const char[]){RECORD_END, RECORD_START}, 2});
    }
}

static inline void push(Parser *p, uint32_t tag, uint32_t model, uint32_t attribute, unsigned flags,
                        const BracketKind *bracket) {
    vector_add(p->job, &p->frames,
               (Frame){.tag = tag,
                       .state = model_start(p->nodes, model),
                       .occurred = p->occurred.count,
                       .attribute = attribute,
                       .flags = flags,
                       .bracket = bracket,
                       .serial = ++p->serial,
                       .offset = source_offset(p->tokenizer.source, p->at)});
    job_check_limit(p->job, AMSTEL_LIMIT_ELEMENT_DEPTH, p->frames.count);
    uint32_t words = p->occurred.count + model_occurred_words(p->nodes, model);
    vector_extend(p->job, &p->occurred, words);
    if (bracket)
        vector_add(p->job, &p->tokenizer.brackets,
                   (Bracket){bracket, top_level(p), .holds_value = attribute != NONE});
    p->tags[tag].open_count++;
    p->after_tag = !bracket;
}

/* An exception holds from the outermost element that names it. So an element changes the level
 * from NONE to its own when it opens, and back when it closes. */
static inline void change_exceptions(Parser *p, const Definition *definition, uint32_t from,
                                     uint32_t to) {
    for (uint32_t i = 0; i < definition->inclusions.count; i++)
        if (p->tags[definition->inclusions.tags[i]].included_from == from)
            p->tags[definition->inclusions.tags[i]].included_from = to;
    for (uint32_t i = 0; i < definition->exclusions.count; i++)
        if (p->tags[definition->exclusions.tags[i]].excluded_from == from)
            p->tags[definition->exclusions.tags[i]].excluded_from = to;
}

void d2d_open_element(Parser *p, uint32_t tag, unsigned flags, const BracketKind *bracket) {
    const Definition *definition = definition_of(p, tag);
    push(p, tag, definition->model, NONE, definition->flags | flags, bracket);
    change_exceptions(p, definition, NONE, top_level(p));
    p->open_code_count += role_of(p, tag) >= ROLE_CODE;
    p->is_collecting = definition->pattern.steps.count > 0;
    p->head.is_open = true;
    if (!definition->attribute_count)
        d2d_close_head(p);
}

void d2d_open_attribute(Parser *p, uint32_t tag, uint32_t index, const BracketKind *bracket) {
    push(p, tag, p->definitions->empty_model, index, 0, bracket);
    p->space.length = 0;
    p->is_collecting = true;
}

static bool holds(const Parser *p, uint32_t part, uint32_t node) {
    return node >= part && node < p->nodes[part].end;
}

static uint32_t member_holding(const Parser *p, uint32_t group, uint32_t node) {
    while (p->nodes[node].parent != group)
        node = p->nodes[node].parent;
    return node;
}

/* Ends the innermost frame's permutations, up to the one that has `part` inside it. Returns
 * that one's group, or NONE. */
static inline uint32_t leave_permutations(Parser *p, uint32_t part) {
    while (p->permutations.count && vector_last(&p->permutations).level == top_level(p)) {
        uint32_t group = vector_last(&p->permutations).group;
        if (group != part && holds(p, group, part))
            return group;
        p->permutations.count--;
        reorder_close(&p->out);
    }
    return NONE;
}

static void follow_permutations(Parser *p, const Frame *frame, uint32_t tag) {
    uint32_t part, token = model_locate(p->nodes, frame->state, occurred_of(p, frame), tag, &part);
    uint32_t group = leave_permutations(p, part);
    if (group != NONE)
        reorder_select(&p->out, member_holding(p, group, part));
    for (uint32_t member; part != token; part = member) {
        member = member_holding(p, part, token);
        if (p->nodes[part].kind == MODEL_AND) {
            vector_add(p->job, &p->permutations, (Permutation){top_level(p), part});
            reorder_open(&p->out, member);
        }
    }
}

void d2d_advance(Parser *p, uint32_t tag) {
    Frame *frame = top_frame(p);
    if (frame->state & STATE_HAS_AND)
        follow_permutations(p, frame, tag);
    frame->state = automaton_step(p->automaton, frame->state, occurred_of(p, frame), tag);
}

COLD static void report_open_bracket(Parser *p) {
    const Frame *frame = top_frame(p);
    Place place = d2d_frame_place(p, top_level(p));
    d2d_fault(p, (Fault){.expected = {&frame->bracket->closer, 1}},
              "%c is missing: %s%c on %s is still open", frame->bracket->closer,
              d2d_shown(p, frame->tag).text, frame->bracket->opener, d2d_line_phrase(p, place));
}

/* Reports what the innermost frame lacks. It takes nothing more. */
static inline void complete(Parser *p) {
    Frame *frame = top_frame(p);
    if (p->head.is_open && frame->attribute == NONE)
        d2d_close_head(p);
    leave_permutations(p, NONE);
    if (!model_can_end(frame->state))
        d2d_pass_missing(p, NONE);
    if (frame->bracket)
        report_open_bracket(p);
    frame->bracket = NULL;
    frame->state = p->empty_state;
    Tokenizer *tokenizer = &p->tokenizer;
    while (tokenizer->brackets.count && vector_last(&tokenizer->brackets).level == top_level(p))
        tokenizer->brackets.count--;
}

static inline void pop(Parser *p, unsigned flags) {
    const Frame *frame = top_frame(p);
    const Definition *definition = definition_of(p, frame->tag);
    if (frame->attribute == NONE) {
        change_exceptions(p, definition, top_level(p), NONE);
        p->open_code_count -= role_of(p, frame->tag) >= ROLE_CODE;
        p->out.in->end(p->out.in, definition->name,
                       (frame->flags & ~(unsigned)AMSTEL_TAG_OMITTED) | flags);
    }
    p->after_tag = frame->attribute != NONE;
    p->tags[frame->tag].open_count--;
    p->occurred.count = frame->occurred;
    p->frames.count--;
    if (p->placed_count > p->frames.count)
        p->placed_count = p->frames.count;
}

void d2d_close_above(Parser *p, uint32_t level) {
    while (top_level(p) > level) {
        complete(p);
        pop(p, AMSTEL_TAG_OMITTED);
    }
}

void d2d_close(Parser *p, uint32_t level) {
    d2d_close_above(p, level);
    if (top_frame(p)->attribute == NONE) {
        if (p->head.is_open)
            d2d_close_head(p);
        if (top_frame(p)->is_fenced)
            p->space.length = 0;
        d2d_release_space(p, NONE);
    }
    complete(p);
    if (p->is_forced && !p->has_warned)
        d2d_fault(p, (Fault){0}, "%s is incomplete", d2d_shown(p, top_frame(p)->tag).text);
    if (level)
        pop(p, 0);
    else
        p->has_ended = true;
}

void d2d_close_document(Parser *p) {
    d2d_close_above(p, 0);
    complete(p);
    d2d_check_references(p);
    pop(p, p->has_ended ? 0 : AMSTEL_TAG_OMITTED);
}
