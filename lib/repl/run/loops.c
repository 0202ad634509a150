/* The loops: `each` over the words of a text, and `sorted` over its distinct lines. */
#include "repl/run/replacer.h"

#include "repl/letters.h"

#include <stdlib.h>

/* What a turn of a loop counts for, as amplification. */
enum { TURN_SIZE = 16 };

typedef struct {
    Span text, key;
} Part;

typedef struct {
    Job *job;
    char separator; /* of words */
    Buffer texts;   /* a recording: the parts, and for `sorted` a key after each */
    VECTOR(Part) parts;
} Parts;

static void add_words(Parts *parts, Span recording, Buffer *scratch) {
    for (Span words = recording_words(recording, scratch); words.length;) {
        Span word = span_trim(span_split(&words, parts->separator));
        if (word.length)
            recording_add(&parts->texts, PIECE_TEXT, word);
    }
}

static void add_line(Parts *parts, Span recording, Buffer *scratch) {
    scratch->length = 0;
    Span line = recording_words(recording, scratch);
    if (!line.length)
        return;
    recording_add(&parts->texts, PIECE_TEXT, line);
    size_t start = recording_open(&parts->texts, PIECE_ARGUMENT);
    letters_add_sort_key(&parts->texts, line);
    recording_close(&parts->texts, start);
}

static void add_lines(Parts *parts, Span recording, Buffer *scratch) {
    const char *start = recording.text;
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_LINE) {
            add_line(parts, span_between(start, recording.text), scratch);
            start = recording.text;
        }
    }
    add_line(parts, span_between(start, recording.text), scratch);
}

static void list_parts(Parts *parts) {
    Span texts = buffer_span(&parts->texts);
    for (Piece piece; recording_next(&texts, &piece);) {
        if (piece.kind == PIECE_TEXT)
            vector_add(parts->job, &parts->parts, (Part){piece.payload, piece.payload});
        else
            vector_last(&parts->parts).key = piece.payload;
    }
}

static int compare_spans(Span a, Span b) {
    int order = memcmp(a.text, b.text, a.length < b.length ? a.length : b.length);
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

static int compare_parts(const void *first, const void *second) {
    const Part *a = first, *b = second;
    int order = compare_spans(a->key, b->key);
    return order ? order : compare_spans(a->text, b->text);
}

static void run_turn(Replacer *r, uint32_t frame, const Item *loop, uint32_t variable, Span text) {
    uint64_t styles_started = r->styles_started;
    r->scratch.length = 0;
    recording_add(&r->scratch, PIECE_TEXT, text);
    variable_shadow(r, variable, buffer_span(&r->scratch));
    items_run(r, frame, loop->arguments.items[LOOP_BODY].value);
    variable_restore(r);
    replacer_charge(r, (1 + r->styles_started - styles_started) * TURN_SIZE);
    r->styles_started = styles_started;
}

void loop_run(Replacer *r, uint32_t frame, const Item *loop, uint32_t variable, Span recording) {
    const Item *by = loop->arguments.items[LOOP_BY].value;
    Parts parts = {
        .job = r->job, .separator = (char)(by ? by->text.text[0] : ' '), .texts.job = r->job};
    bool sorts = loop->kind == ITEM_SORTED;
    replacer_charge(r, recording.length);
    r->scratch.length = 0;
    (sorts ? add_lines : add_words)(&parts, recording, &r->scratch);
    list_parts(&parts);
    if (sorts && parts.parts.count)
        qsort(parts.parts.items, parts.parts.count, sizeof(Part), compare_parts);
    vector_for_each (part, &parts.parts) {
        if (!sorts || part == parts.parts.items || !span_equal(part->text, part[-1].text))
            run_turn(r, frame, loop, variable, part->text);
    }
    buffer_release(&parts.texts);
    job_release(r->job, parts.parts.items);
}
