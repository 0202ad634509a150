/* Finds the place for a tag or for text (Lepper and Trancón y Widemann, figure 4).
 *
 * The innermost frame that can take it does, if need be after required parts that are then
 * reported as missing. Before an unfinished frame is given up, and before the token is skipped,
 * the parser looks for the one element whose forgotten opening tag would explain it.
 *
 * A search that succeeds closes the frames that it passed, and one that fails is remembered. So
 * the time is linear even if every tag is wrong. */
#include "d2d/parse/parser.h"

#include "base/suggest.h"

/* How many of the innermost frames are searched for a forgotten tag. */
enum { GUESSING_DEPTH = 8 };

typedef struct {
    uint32_t level;     /* NONE if there is no place */
    uint32_t forgotten; /* the element to open there first, or NONE */
} Fit;

static const Fit no_fit = {NONE, NONE};

static inline bool model_allows(Parser *p, ModelState state, const uint64_t *occurred,
                                uint32_t tag) {
    uint32_t part;
    if (state & STATE_HAS_AND)
        return model_locate(p->nodes, state, occurred, tag, &part) != NONE;
    return automaton_step(p->automaton, state, NULL, tag) != NONE;
}

static inline bool frame_allows(Parser *p, const Frame *frame, uint32_t tag) {
    return model_allows(p, frame->state, occurred_of(p, frame), tag);
}

bool d2d_allows(Parser *p, uint32_t level, uint32_t tag) {
    const Frame *frame = &p->frames.items[level];
    if (p->tags[tag].excluded_from <= level)
        return false;
    return frame_allows(p, frame, tag) ||
           (p->tags[tag].included_from <= level && frame->state != p->empty_state &&
            !definition_of(p, frame->tag)->is_leaf);
}

/* A copy of a frame's bits, to try things on. */
static uint64_t *trial_bits(Parser *p, const Frame *frame) {
    uint32_t words = model_occurred_words(p->nodes, definition_of(p, frame->tag)->model);
    vector_reserve(p->job, &p->trial, words + 1);
    return memcpy(p->trial.items, occurred_of(p, frame), words * sizeof(uint64_t));
}

bool d2d_allows_both(Parser *p, uint32_t level, uint32_t first, uint32_t second) {
    const Frame *frame = &p->frames.items[level];
    uint64_t *occurred = frame->state & STATE_HAS_AND ? trial_bits(p, frame) : NULL;
    ModelState after = automaton_step(p->automaton, frame->state, occurred, first);
    return after != NONE && model_allows(p, after, occurred, second);
}

bool d2d_can_start(Parser *p, uint32_t element, uint32_t tag) {
    return model_allows(p, model_start(p->nodes, definition_of(p, element)->model), NULL, tag);
}

typedef struct {
    const ModelNode *nodes;
    uint32_t matched; /* the part matched last, or NONE at the start */
    uint32_t required;
} Obstacle;

static bool pass_optional(void *state, uint32_t part) {
    Obstacle *obstacle = state;
    const ModelNode *node = &obstacle->nodes[part];
    if (node->flags & MODEL_NULLABLE ||
        (obstacle->matched >= part && obstacle->matched < node->end))
        return true;
    obstacle->required = part;
    return false;
}

/* Acts as if the next required part had been matched, and returns it; or NONE. */
static uint32_t pass_required(Parser *p, Frame *frame, uint64_t *occurred) {
    const ModelNode *nodes = p->nodes;
    Obstacle obstacle = {
        nodes, frame->state & STATE_AT_START ? NONE : frame->state >> STATE_FLAG_BITS, NONE};
    model_follow(nodes, frame->state, occurred, pass_optional, &obstacle);
    uint32_t part = obstacle.required, bit = part - definition_of(p, frame->tag)->model;
    if (part == NONE)
        return NONE;
    if (frame->state & STATE_HAS_AND)
        occurred[bit / 64] |= (uint64_t)1 << bit % 64;
    while (nodes[part].kind == MODEL_SEQUENCE)
        for (part++; nodes[part].flags & MODEL_NULLABLE;)
            part = nodes[part].end;
    frame->state = part << STATE_FLAG_BITS | (frame->state & STATE_HAS_AND);
    return part;
}

/* These states are no business of the automaton's, since no input leads to them. */
static bool can_take(const Parser *p, const Frame *frame, const uint64_t *occurred, uint32_t tag) {
    uint32_t part;
    return tag != NONE && model_locate(p->nodes, frame->state, occurred, tag, &part) != NONE;
}

static bool allows_later(Parser *p, uint32_t level, uint32_t tag) {
    Frame frame = p->frames.items[level];
    uint64_t *occurred = trial_bits(p, &frame);
    while (p->tags[tag].excluded_from > level && pass_required(p, &frame, occurred) != NONE)
        if (can_take(p, &frame, occurred, tag))
            return true;
    return false;
}

/* Names each required tag, and for a choice the tags that could start it. */
static void name_required(Parser *p, Buffer *words, uint32_t part) {
    const ModelNode *nodes = p->nodes;
    for (uint32_t at = part; at < nodes[part].end;) {
        bool is_whole = nodes[at].kind == MODEL_TOKEN || nodes[at].kind == MODEL_OR;
        bool is_required = !(nodes[at].flags & MODEL_NULLABLE);
        if (is_required && is_whole) {
            Choices choices = {0};
            for (uint32_t token = NONE; (token = model_next_first(nodes, at, token)) != NONE;)
                choices_add(&choices, d2d_shown(p, nodes[token].symbol));
            buffer_printf(words, "%s%s", words->length ? " and " : "", choices_phrase(&choices));
        }
        at = is_required && !is_whole ? at + 1 : nodes[at].end;
    }
}

static void list_missing(Parser *p, Buffer *words, uint32_t part) {
    name_required(p, words, part);
    buffer_add_string(&p->expected, p->expected.length ? ", " : "(");
    model_write(p->nodes, part, &p->definitions->tags, &p->expected);
}

void d2d_pass_missing(Parser *p, uint32_t tag) {
    Frame *frame = top_frame(p);
    uint64_t *occurred = occurred_of(p, frame);
    uint32_t count = 0, last = NONE;
    p->expected.length = p->scratch.length = 0;
    for (uint32_t part;
         !can_take(p, frame, occurred, tag) && (part = pass_required(p, frame, occurred)) != NONE;
         count++)
        list_missing(p, &p->scratch, last = part);
    Span expected = span_after(buffer_span(&p->expected), 1);
    if (count > 1 || p->nodes[last].kind == MODEL_TOKEN) {
        buffer_add_byte(&p->expected, ')');
        expected = buffer_span(&p->expected);
    }
    d2d_fault(p, (Fault){.expected = expected}, "the %s of %s lacks %s",
              d2d_shown(p, frame->tag).text, d2d_line_phrase(p, d2d_frame_place(p, top_level(p))),
              buffer_string(&p->scratch));
}

/* Counts the elements that could come next in a frame and start with the tag: 0, 1 or more. */
static uint32_t count_holders(Parser *p, uint32_t level, uint32_t tag, uint32_t *holder) {
    const Frame *frame = &p->frames.items[level];
    *holder = NONE;
    p->candidates.count = 0;
    model_expected(p->job, p->nodes, frame->state, occurred_of(p, frame), &p->candidates);
    vector_for_each (candidate, &p->candidates) {
        const Definition *definition = definition_of(p, *candidate);
        bool excludes = p->tags[*candidate].excluded_from <= level;
        for (uint32_t i = 0; i < definition->exclusions.count; i++)
            excludes |= definition->exclusions.tags[i] == tag;
        if (*candidate == *holder || excludes || !d2d_can_start(p, *candidate, tag))
            continue;
        if (*holder != NONE)
            return 2;
        *holder = *candidate;
    }
    return *holder != NONE;
}

/* A tag that was just skipped may well be the one in question, misspelt. That is one mistake,
 * and it has been reported. But text that is to stay in the flow needs an element. */
COLD static Fit find_forgotten(Parser *p, uint32_t tag) {
    if (p->after_skip && !(tag == TEXT_TAG && p->options.keeps_text))
        return no_fit;
    for (uint32_t tried = 0; tried < GUESSING_DEPTH && tried < p->frames.count; tried++) {
        uint32_t level = top_level(p) - tried, holder = NONE;
        uint32_t count =
            p->tags[tag].excluded_from <= level ? 0 : count_holders(p, level, tag, &holder);
        if (count || !model_can_end(p->frames.items[level].state))
            return count == 1 ? (Fit){level, holder} : no_fit;
    }
    return no_fit;
}

static Fit find_fit(Parser *p, uint32_t tag) {
    bool has_guessed = false;
    for (uint32_t level = top_level(p);; level--) {
        const Frame *frame = &p->frames.items[level];
        bool is_unfinished = !model_can_end(frame->state);
        if (d2d_allows(p, level, tag) || (is_unfinished && allows_later(p, level, tag)))
            return (Fit){level, NONE};
        if (is_unfinished && !has_guessed && top_level(p) - level < GUESSING_DEPTH) {
            Fit guess = find_forgotten(p, tag);
            if (guess.level != NONE)
                return guess;
            has_guessed = true;
        }
        if (level == 0 || frame->serial <= p->tags[tag].refused_at)
            break;
    }
    p->tags[tag].refused_at = p->serial;
    return has_guessed ? no_fit : find_forgotten(p, tag);
}

/* White space never chooses between the branches of a model. */
static bool space_is_data(Parser *p, uint32_t tag) {
    const Frame *frame = top_frame(p);
    if (!(frame->flags & AMSTEL_ELEMENT_MIXED))
        return false;
    return tag == NONE ? can_take(p, frame, occurred_of(p, frame), TEXT_TAG)
                       : d2d_allows_both(p, top_level(p), TEXT_TAG, tag);
}

void d2d_release_space(Parser *p, uint32_t tag) {
    Span space = buffer_span(&p->space);
    if (p->after_tag)
        span_split(&space, '\n');
    if (space.length && (tag == TEXT_TAG || space_is_data(p, tag)))
        emit_data(p, space);
    p->space.length = 0;
    p->after_tag = false;
}

/* Returns the flags for the new element's start event. */
static inline unsigned enter(Parser *p, uint32_t tag) {
    if (p->head.is_open)
        d2d_close_head(p);
    if (!frame_allows(p, top_frame(p), tag)) {
        d2d_release_space(p, NONE);
        if (d2d_allows(p, top_level(p), tag))
            return AMSTEL_ELEMENT_INCLUDED;
        d2d_pass_missing(p, tag);
    }
    if (tag != TEXT_TAG)
        d2d_release_space(p, tag);
    d2d_advance(p, tag);
    if (tag == TEXT_TAG)
        d2d_release_space(p, tag);
    return 0;
}

COLD static void open_forgotten(Parser *p, uint32_t forgotten, uint32_t tag) {
    Span shown = d2d_shown(p, forgotten);
    enter(p, forgotten);
    d2d_fault(p, (Fault){.expected = shown}, "the opening tag %s is missing before %s%s",
              shown.text, tag == TEXT_TAG ? "this " : "", d2d_shown(p, tag).text);
    d2d_open_element(p, forgotten, AMSTEL_TAG_OMITTED, NULL);
}

bool d2d_admit(Parser *p, uint32_t tag, unsigned *flags) {
    if (!d2d_allows(p, top_level(p), tag)) {
        Fit fit = find_fit(p, tag);
        if (fit.level == NONE)
            return false;
        d2d_close_above(p, fit.level);
        if (fit.forgotten != NONE)
            open_forgotten(p, fit.forgotten, tag);
    }
    *flags = enter(p, tag);
    Frame *frame = top_frame(p);
    frame->is_running = tag == TEXT_TAG || (p->options.is_prose && d2d_is_phrase(p, tag));
    frame->is_fenced = false;
    return true;
}
