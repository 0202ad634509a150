/* Runs the items of a rule.
 *
 * The walk over the tree keeps no stack: it enters an item, goes through its body, and leaves it
 * by the parent link. So it can stop at the content, and go on from there at the end tag. */
#include "repl/run/replacer.h"

/* Styles may use styles, so rules could make work that is exponential in their length. */
enum { MOST_STYLES_FOR_A_TAG = 100000 };

static void begin_diversion(Replacer *r) {
    stack_open(&r->diversions, 0);
}

/* An argument's recording. It lasts until more is diverted. */
static Span evaluate(Replacer *r, uint32_t frame, const Item *items) {
    begin_diversion(r);
    items_run(r, frame, items);
    return stack_pop(&r->diversions);
}

static const Item *argument_at(const Item *item, uint32_t index) {
    return index < item->arguments.count ? item->arguments.items[index].value : NULL;
}

/* An argument's text. It lasts until the next one is asked for. */
static Span evaluate_text(Replacer *r, uint32_t frame, const Item *items) {
    if (items && items->kind == ITEM_PIECE && !items->next)
        return span_trim(items->text);
    if (!items)
        return SPAN("");
    Span recording = evaluate(r, frame, items);
    r->scratch.length = 0;
    return recording_words(recording, &r->scratch);
}

static uint32_t named_variable(Replacer *r, uint32_t frame, const Item *item) {
    return item->name != NONE ? item->name
                              : variable_named(r, evaluate_text(r, frame, argument_at(item, 0)));
}

static void add_argument(Replacer *r, uint32_t frame, const Item *value) {
    size_t start = recording_open(&r->diversions.texts, PIECE_ARGUMENT);
    items_run(r, frame, value);
    recording_close(&r->diversions.texts, start);
}

/* Leaves the arguments on the stack of diversions, as one payload. */
static void push_arguments(Replacer *r, uint32_t frame, const Item *item) {
    begin_diversion(r);
    vector_for_each (argument, &item->arguments) {
        add_argument(r, frame, argument->value);
    }
}

/* The copy in `scratch` is safe from what is diverted next. */
static Span pop_to_scratch(Replacer *r) {
    r->scratch.length = 0;
    buffer_add(&r->scratch, stack_pop(&r->diversions));
    return buffer_span(&r->scratch);
}

static Span saved_recording(Replacer *r, uint32_t frame, const Item *item) {
    if (item->name != NONE)
        return buffer_span(&r->variables.items[item->name].recording);
    return variable_recording(r, evaluate_text(r, frame, argument_at(item, 0)));
}

static bool has_all_values(Replacer *r, uint32_t frame, const Item *items) {
    for (const Item *item = items; item; item = item->next)
        if ((item->kind == ITEM_ATTRIBUTE && (!frame_may_have(r, frame, item->name) ||
                                              !frame_value(r, frame, item->name).length)) ||
            (item->kind == ITEM_SAVED && recording_is_blank(saved_recording(r, frame, item))))
            return false;
    return true;
}

static const Item *choose(Replacer *r, uint32_t frame, const Item *choice) {
    vector_for_each (alternative, &choice->arguments) {
        if (has_all_values(r, frame, alternative->value))
            return alternative->value;
    }
    return NULL;
}

static void count_style(Replacer *r) {
    if (++r->styles_started > MOST_STYLES_FOR_A_TAG)
        job_fail(r->job, job_place(r->job), "the rules use more than %d styles for one tag",
                 MOST_STYLES_FOR_A_TAG);
}

/* A string or an attribute alone, as most arguments of styles are, needs no recording. */
static bool is_simple(const Item *value) {
    return !value || (!value->next && !value->only_tests &&
                      (value->kind == ITEM_ATTRIBUTE || value->piece == PIECE_TEXT));
}

static void start_style(Replacer *r, uint32_t frame, const Item *item) {
    count_style(r);
    Span recorded = SPAN("");
    if (item->arguments.count) {
        begin_diversion(r);
        vector_for_each (argument, &item->arguments) {
            if (!is_simple(argument->value))
                add_argument(r, frame, argument->value);
        }
        recorded = stack_pop(&r->diversions);
    }
    frame_push(r, item->name, FAMILY_STYLE);
    vector_for_each (argument, &item->arguments) {
        const Item *value = argument->value;
        Piece piece;
        if (!is_simple(value) && recording_next(&recorded, &piece)) {
            r->scratch.length = 0;
            frame_add_value(r, argument->name, recording_text(piece.payload, &r->scratch));
        } else if (value && value->kind == ITEM_ATTRIBUTE) {
            if (frame_may_have(r, frame, value->name))
                frame_copy_value(r, argument->name, frame, value->name);
        } else if (value) {
            frame_add_value(r, argument->name, span_trim(value->text));
        }
    }
    frame_start(r);
}

/* All the values are worked out before any name changes. */
static void start_let(Replacer *r, uint32_t frame, const Item *item) {
    push_arguments(r, frame, item);
    Span arguments = stack_pop(&r->diversions);
    Piece piece;
    for (uint32_t i = 0; recording_next(&arguments, &piece); i++)
        variable_shadow(r, item->arguments.items[i].name, piece.payload);
}

static void count(Replacer *r, uint32_t frame, const Item *item) {
    uint32_t variable = named_variable(r, frame, item);
    uint64_t to;
    bool is_set = span_to_number(evaluate_text(r, frame, argument_at(item, COUNT_TO)), &to);
    Span numerals = evaluate_text(r, frame, argument_at(item, COUNT_AS));
    variable_count(r, variable, (char)(numerals.length ? numerals.text[0] : '1'),
                   is_set ? &to : NULL);
}

/* A file also gets the place from which it comes, for messages. */
static void start_command(Replacer *r, uint32_t frame, const Item *item) {
    if (item->text.text) {
        emit_piece(r, item->piece, item->text);
        return;
    }
    push_arguments(r, frame, item);
    if (item->piece == PIECE_FILE && item->arguments.count) {
        Place place = job_place(r->job);
        recording_add(&r->diversions.texts, PIECE_ARGUMENT, (Span){(char *)&place, sizeof place});
    }
    emit_piece(r, item->piece, pop_to_scratch(r));
}

static void start_next(Replacer *r, uint32_t frame, const Item *item) {
    count_style(r);
    const Rule *rule = first_fitting_rule(r, frame, RULE_START, item->name + 1);
    r->has_no_rule |= !rule && frame == r->element;
    rule_start(r, frame, rule);
}

static void start_loop(Replacer *r, uint32_t frame, const Item *item) {
    uint32_t variable = named_variable(r, frame, item);
    loop_run(r, frame, item, variable, evaluate(r, frame, argument_at(item, LOOP_OF)));
}

/* Returns the first item within it, if there is one. */
static const Item *enter(Replacer *r, uint32_t frame, const Item *item) {
    switch (item->kind) {
    case ITEM_PIECE: emit_piece(r, item->piece, item->text); break;
    case ITEM_COMMAND: start_command(r, frame, item); break;
    case ITEM_ATTRIBUTE:
        if (!item->only_tests)
            emit_piece(r, PIECE_TEXT, frame_value(r, frame, item->name));
        break;
    case ITEM_SAVED:
        if (!item->only_tests)
            emit_recording(r, saved_recording(r, frame, item));
        break;
    case ITEM_CHOICE: return choose(r, frame, item);
    case ITEM_STYLE: start_style(r, frame, item); break;
    case ITEM_NEXT: start_next(r, frame, item); break;
    case ITEM_EACH:
    case ITEM_SORTED: start_loop(r, frame, item); break;
    case ITEM_LET: start_let(r, frame, item); break;
    case ITEM_COUNT: count(r, frame, item); break;
    default: begin_diversion(r);
    }
    return item->body;
}

static void end_filter(Replacer *r, const Item *item) {
    r->scratch.length = 0;
    recording_filter(stack_pop(&r->diversions), item->filter, &r->scratch);
    emit_recording(r, buffer_span(&r->scratch));
}

static void end_message(Replacer *r, const Item *item) {
    Place place = job_place(r->job);
    MessageHead head = {place, item->is_error};
    r->scratch.length = 0;
    buffer_add(&r->scratch, (Span){(char *)&head, sizeof head});
    size_t length = recording_words(stack_pop(&r->diversions), &r->scratch).length;
    emit_piece(r, PIECE_MESSAGE, (Span){r->scratch.text, sizeof head + length});
}

static void end_save(Replacer *r, uint32_t frame, const Item *item) {
    uint32_t variable = named_variable(r, frame, item);
    variable_save(r, variable, stack_pop(&r->diversions), item->kind == ITEM_APPEND);
}

static void end_later(Replacer *r, uint32_t frame, const Item *item) {
    Span name = names_get(&r->variable_names, named_variable(r, frame, item));
    r->scratch.length = 0;
    recording_add(&r->scratch, PIECE_ARGUMENT, name);
    recording_add(&r->scratch, PIECE_ARGUMENT, stack_pop(&r->diversions));
    if (item->only_tests)
        recording_add(&r->scratch, PIECE_ARGUMENT, (Span){&(char){FILTER_UNSAVED}, 1});
    emit_piece(r, PIECE_LATER, buffer_span(&r->scratch));
}

static void end_grid(Replacer *r) {
    Buffer recording = {.job = r->job};
    buffer_add(&recording, stack_pop(&r->diversions));
    grid_write(r, buffer_span(&recording));
    buffer_release(&recording);
}

static void leave(Replacer *r, uint32_t frame, const Item *item) {
    switch (item->kind) {
    case ITEM_NEXT: rule_resume(r); break;
    case ITEM_FILTER: end_filter(r, item); break;
    case ITEM_MESSAGE: end_message(r, item); break;
    case ITEM_SAVE:
    case ITEM_APPEND: end_save(r, frame, item); break;
    case ITEM_LET:
        for (uint32_t i = 0; i < item->arguments.count; i++)
            variable_restore(r);
        break;
    case ITEM_LATER: end_later(r, frame, item); break;
    case ITEM_GRID: end_grid(r); break;
    default: break;
    }
}

/* Leaves an item and those that end with it. Returns the next to enter. */
static ALWAYS_INLINE const Item *advance(Replacer *r, uint32_t frame, const Item *item) {
    for (;; item = item->parent) {
        if (item->kind == ITEM_COMMAND && piece_is_wrapper(item->piece))
            emit_piece(r, PIECE_UNWRAP, SPAN(""));
        else if (item->kind == ITEM_STYLE)
            frame_end(r);
        else if (item->kind > ITEM_STYLE)
            leave(r, frame, item);
        if (item->next || !item->parent)
            return item->next;
    }
}

const Item *items_walk(Replacer *r, uint32_t frame, const Item *item) {
    job_check_limit(r->job, AMSTEL_LIMIT_GROUP_DEPTH, ++r->nesting);
    while (item && item->kind != ITEM_CONTENT && item->kind != ITEM_DROP) {
        const Item *inner = enter(r, frame, item);
        item = inner ? inner : advance(r, frame, item);
    }
    r->nesting--;
    return item;
}

void items_resume(Replacer *r, uint32_t frame, const Item *content) {
    job_check_limit(r->job, AMSTEL_LIMIT_GROUP_DEPTH, ++r->nesting);
    items_run(r, frame, advance(r, frame, content));
    r->nesting--;
}
