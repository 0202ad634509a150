/* Sends each piece to the recording being made, to the backlog, or to the layout.
 *
 * `later` may ask for a text that is not saved yet. From there on the output joins a backlog,
 * which is played when all such texts are there, or else at the end. A long backlog goes to a
 * temporary file, so memory holds only what the rules save. */
#include "repl/run/replacer.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum { BACKLOG_IN_MEMORY = 1 << 20 };

/* A late text may hold late texts, as a table of contents does, but those only their fallback. */
enum { DEEPEST_LATER = 2 };

static void play(Replacer *r, Span recording, unsigned depth);

static void discard(void *state, Span text) {
    (void)state, (void)text;
}

static void close_backlog(void *state) {
    Backlog *backlog = state;
    if (backlog->file)
        fclose(backlog->file);
    backlog->file = NULL;
}

void emit_init(Replacer *r, Buffer *out) {
    r->unwanted = (Buffer){.job = r->job, .drain = discard};
    r->diversions.texts.job = r->backlog.recording.job = r->job;
    r->layout = job_new(r->job, Layout);
    layout_init(r->layout, r->rules->target, r->options.lists_unmapped ? &r->unwanted : out);
    job_defer(r->job, close_backlog, &r->backlog);
    job_defer(r->job, close_backlog, &r->releasing);
}

static _Noreturn void fail_with_file(Replacer *r) {
    job_fail(r->job, NO_PLACE, "cannot keep output in a temporary file (see TMPDIR): %s",
             strerror(errno));
}

static FILE *open_temporary(Replacer *r) {
    const char *folder = getenv("TMPDIR");
    char *path =
        (char *)job_format(r->job, "%s/amstel.XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        fail_with_file(r);
    unlink(path);
    FILE *file = fdopen(descriptor, "w+");
    if (!file) {
        close(descriptor);
        job_out_of_memory(r->job);
    }
    return file;
}

/* The file holds recordings, each after its length. */
static NEVER_INLINE void spill(Replacer *r) {
    Buffer *recording = &r->backlog.recording;
    if (!r->backlog.file)
        r->backlog.file = open_temporary(r);
    if (fwrite(&recording->length, sizeof recording->length, 1, r->backlog.file) != 1 ||
        fwrite(recording->text, recording->length, 1, r->backlog.file) != 1)
        fail_with_file(r);
    recording->length = 0;
}

static ALWAYS_INLINE void pass_on(Replacer *r, PieceKind kind, Span payload) {
    if (!r->awaited_count) {
        output_piece(r, kind, payload);
        return;
    }
    recording_add(&r->backlog.recording, kind, payload);
    if (r->backlog.recording.length >= BACKLOG_IN_MEMORY)
        spill(r);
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

static void play_file(Replacer *r, FILE *file) {
    Buffer recording = {.job = r->job};
    if (fseek(file, 0, SEEK_SET) < 0)
        fail_with_file(r);
    for (size_t length; fread(&length, sizeof length, 1, file) == 1;) {
        if (fread(buffer_reserve(&recording, length), length, 1, file) != 1)
            fail_with_file(r);
        play(r, (Span){recording.text, length}, 0);
    }
    if (ferror(file))
        fail_with_file(r);
    buffer_release(&recording);
}

/* Playing may start a new backlog. */
void emit_release(Replacer *r) {
    r->releasing = r->backlog;
    r->backlog = (Backlog){.recording.job = r->job};
    r->awaited_count = 0;
    if (r->releasing.file)
        play_file(r, r->releasing.file);
    play(r, buffer_span(&r->releasing.recording), 0);
    close_backlog(&r->releasing);
    buffer_release(&r->releasing.recording);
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
