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
    layout_init(&r->layout, r->rules->target, r->options.lists_unmapped ? &r->unwanted : out);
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
static void spill(Replacer *r) {
    Buffer *recording = &r->backlog.recording;
    if (!r->backlog.file)
        r->backlog.file = open_temporary(r);
    if (fwrite(&recording->length, sizeof recording->length, 1, r->backlog.file) != 1 ||
        fwrite(recording->text, recording->length, 1, r->backlog.file) != 1)
        fail_with_file(r);
    recording->length = 0;
}

static void pass_on(Replacer *r, PieceKind kind, Span payload) {
    if (!r->awaited_count) {
        layout_write(&r->layout, kind, payload);
        return;
    }
    recording_add(&r->backlog.recording, kind, payload);
    if (r->backlog.recording.length >= BACKLOG_IN_MEMORY)
        spill(r);
}

static void place_later(Replacer *r, Span payload, unsigned depth) {
    uint32_t number = variable_named(r, piece_argument(payload, LATER_NAME));
    Variable *variable = &r->variables.items[number];
    job_check_limit(r->job, AMSTEL_LIMIT_GROUP_DEPTH, depth);
    if (depth < DEEPEST_LATER && !variable->is_saved && !r->is_finished) {
        r->awaited_count += !variable->is_awaited;
        variable->is_awaited = true;
        pass_on(r, PIECE_LATER, payload);
        return;
    }
    Span saved = buffer_span(&variable->recording);
    bool falls_back = depth >= DEEPEST_LATER || recording_is_blank(saved);
    play(r, falls_back ? piece_argument(payload, LATER_FALLBACK) : saved, depth + 1);
}

static void play(Replacer *r, Span recording, unsigned depth) {
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_LATER)
            place_later(r, piece.payload, depth);
        else
            pass_on(r, piece.kind, piece.payload);
    }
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

static void check_diversions(Replacer *r) {
    job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, r->diversions.texts.length);
}

void emit_divert(Replacer *r, PieceKind kind, Span payload) {
    if (r->drop_count)
        return;
    if (stack_depth(&r->diversions)) {
        recording_add(&r->diversions.texts, kind, payload);
        check_diversions(r);
    } else if (kind == PIECE_LATER) {
        place_later(r, payload, 0);
    } else {
        pass_on(r, kind, payload);
    }
}

void emit_recording(Replacer *r, Span recording) {
    if (r->drop_count)
        return;
    if (stack_depth(&r->diversions)) {
        buffer_add(&r->diversions.texts, recording);
        check_diversions(r);
    } else {
        play(r, recording, 0);
    }
}
