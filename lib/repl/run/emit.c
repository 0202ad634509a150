/* Sends each piece to the recording being made, to the backlog, or to the layout.
 *
 * `later` may ask for a text that is not saved yet. From there on the output joins a backlog,
 * which is played when all such texts are there, or else at the end. A long backlog goes to a
 * temporary file, so memory holds only what the rules save. */
#include "repl/run/replacer.h"

/* A late text may hold late texts, as a table of contents does, but those only their fallback. */
enum { DEEPEST_LATER = 2 };

static void play(Replacer *r, Span recording, unsigned depth);

static void discard(void *state, Span text) {
    (void)state, (void)text;
}

void emit_init(Replacer *r, Buffer *out) {
    r->unwanted = (Buffer){.job = r->job, .drain = discard};
    r->diversions.texts.job = r->backlogs[0].tail.job = r->backlogs[1].tail.job = r->job;
    r->backlog = r->backlogs;
    r->layout = job_new(r->job, Layout);
    layout_init(r->layout, r->rules->target, r->options.lists_unmapped ? &r->unwanted : out);
}

static ALWAYS_INLINE void pass_on(Replacer *r, PieceKind kind, Span payload) {
    if (r->awaited_count)
        piece_store(spool_push(r->backlog, piece_size(r->job, payload)), kind, payload);
    else
        output_piece(r, kind, payload);
}

/* Whether a `later` can be written now. If not, the output waits for it. */
static bool is_ready(Replacer *r, Span later, unsigned depth) {
    uint32_t number = variable_named(r, piece_argument(later, LATER_NAME));
    Variable *variable = &r->variables.items[number];
    if (depth >= DEEPEST_LATER || variable->is_saved || r->is_finished)
        return true;
    r->awaited_count += !variable->is_awaited;
    variable->is_awaited = true;
    return false;
}

/* The recording that a `later` stands for. It may lie in `room`. */
static Span text_of_later(Replacer *r, Span later, unsigned depth, Buffer *room) {
    Span text = variable_recording(r, piece_argument(later, LATER_NAME));
    Span filters = piece_argument(later, LATER_FILTERS);
    bool only_tests = filters.length && filters.text[0] == FILTER_UNSAVED;
    if (only_tests && (depth >= DEEPEST_LATER || !recording_is_blank(text)))
        return SPAN("");
    if (depth >= DEEPEST_LATER || recording_is_blank(text))
        text = piece_argument(later, LATER_FALLBACK);
    replacer_charge(r, text.length);
    for (size_t i = only_tests; i < filters.length; i++) {
        Buffer filtered = {.job = r->job};
        recording_filter(text, (Filter)filters.text[i], &filtered);
        buffer_release(room);
        *room = filtered;
        text = buffer_span(room);
    }
    return text;
}

static NEVER_INLINE void place_later(Replacer *r, Span later, unsigned depth) {
    job_check_limit(r->job, AMSTEL_LIMIT_GROUP_DEPTH, depth);
    if (!is_ready(r, later, depth)) {
        pass_on(r, PIECE_LATER, later);
        return;
    }
    Buffer room = {.job = r->job};
    play(r, text_of_later(r, later, depth, &room), depth + 1);
    buffer_release(&room);
}

/* Copies an argument of a span with its late texts in place. Returns false if it must wait. */
static bool fill_argument(Replacer *r, Span argument, unsigned depth, Buffer *out) {
    job_check_limit(r->job, AMSTEL_LIMIT_GROUP_DEPTH, depth);
    Buffer room = {.job = r->job};
    bool is_whole = true;
    for (Piece piece; is_whole && recording_next(&argument, &piece);) {
        if (piece.kind == PIECE_MESSAGE)
            replacer_report(r, piece.payload);
        else if (piece.kind != PIECE_LATER)
            recording_add(out, piece.kind, piece.payload);
        else
            is_whole =
                is_ready(r, piece.payload, depth) &&
                fill_argument(r, text_of_later(r, piece.payload, depth, &room), depth + 1, out);
    }
    buffer_release(&room);
    return is_whole;
}

static NEVER_INLINE void place_late_span(Replacer *r, Span arguments) {
    Buffer filled = {.job = r->job};
    bool is_whole = true;
    Span rest = arguments;
    for (Piece argument; is_whole && recording_next(&rest, &argument);) {
        size_t start = recording_open(&filled, PIECE_ARGUMENT);
        is_whole = fill_argument(r, argument.payload, 0, &filled);
        recording_close(&filled, start);
    }
    pass_on(r, is_whole ? PIECE_SPAN : PIECE_LATE_SPAN,
            is_whole ? buffer_span(&filled) : arguments);
    buffer_release(&filled);
}

static ALWAYS_INLINE void play_piece(Replacer *r, PieceKind kind, Span payload, unsigned depth) {
    if (kind == PIECE_LATER)
        place_later(r, payload, depth);
    else if (kind == PIECE_LATE_SPAN)
        place_late_span(r, payload);
    else if (kind == PIECE_MESSAGE)
        replacer_report(r, payload);
    else
        pass_on(r, kind, payload);
}

static void play(Replacer *r, Span recording, unsigned depth) {
    for (Piece piece; recording_next(&recording, &piece);)
        play_piece(r, piece.kind, piece.payload, depth);
}

/* A piece that is cut off at the end waits for the next block. */
static size_t play_whole_pieces(void *replacer, Span bytes) {
    Span rest = bytes;
    for (Piece piece; recording_has_piece(rest) && recording_next(&rest, &piece);)
        play_piece(replacer, piece.kind, piece.payload, 0);
    return bytes.length - rest.length;
}

/* Playing may start a new backlog. */
void emit_release(Replacer *r) {
    Spool *waiting = r->backlog;
    r->backlog = &r->backlogs[waiting == r->backlogs];
    r->awaited_count = 0;
    spool_drain(waiting, play_whole_pieces, r);
}

void emit_output(Replacer *r, PieceKind kind, Span payload) {
    play_piece(r, kind, payload, 0);
}

void emit_recording(Replacer *r, Span recording) {
    if (r->drop_count)
        return;
    if (stack_depth(&r->diversions)) {
        buffer_add(&r->diversions.texts, recording);
        job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, r->diversions.texts.length);
    } else {
        replacer_charge(r, recording.length);
        play(r, recording, 0);
    }
}
