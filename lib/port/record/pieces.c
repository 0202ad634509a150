/* Adds pieces, and puts inferred tags where an author would have typed them.
 *
 * The parser learns that an element has ended only when the next one starts, perhaps lines later
 * and in another file. The end tag goes back to where the element's content ends. */
#include "port/record/recorder.h"

/* How many pieces a tag may pass. It keeps the work linear. */
enum { LONGEST_MOVE = 500 };

static Piece new_piece(const Recorder *r, PieceKind kind, Span typed, uint32_t index) {
    const Frame *frame = &vector_last(&r->frames);
    return (Piece){typed, frame->is_file && typed.text ? typed.text : r->recording->facts.at, index,
                   (uint8_t)kind, .flags = frame->is_short ? PIECE_IS_SHORT : 0};
}

void add_piece(Recorder *r, PieceKind kind, Span typed, uint32_t index) {
    if (!vector_last(&r->frames).is_mute)
        vector_add(r->job, &r->recording->pieces, new_piece(r, kind, typed, index));
}

static void insert_piece(Recorder *r, uint32_t position, Piece piece) {
    Recording *recording = r->recording;
    vector_add(r->job, &recording->pieces, piece);
    Piece *at = &recording->pieces.items[position];
    memmove(at + 1, at, (recording->pieces.count - 1 - position) * sizeof *at);
    *at = piece;
}

/* Start tags */

/* An element that is inferred at the start of a section or an internal entity most likely outlasts
 * it. */
static bool precedes_start(const Recorder *r, const Piece *piece) {
    return (piece->kind == PIECE_SECTION_START &&
            piece->flags & (PIECE_IS_CDATA | PIECE_IS_RCDATA)) ||
           (piece->kind == PIECE_ENTITY_START &&
            !r->recording->expansions.items[piece->index].file.path);
}

void add_start_tag(Recorder *r, bool is_supplied) {
    Recording *recording = r->recording;
    const Fact *fact = &vector_last(&recording->facts.list);
    Piece piece = new_piece(r, PIECE_START, NO_SPAN, recording->facts.list.count - 1);
    Opening opening = {++r->serial, vector_last(&r->frames).expansion};
    uint32_t position = recording->pieces.count;
    for (; is_supplied && position && precedes_start(r, &recording->pieces.items[position - 1]);
         position--) {
        const Piece *passed = &recording->pieces.items[position - 1];
        if (passed->kind == PIECE_ENTITY_START)
            r->entity_serials.items[passed->index] = ++r->serial;
    }
    piece.flags |= is_supplied ? PIECE_IS_SUPPLIED : 0;
    insert_piece(r, position, piece);
    r->tag = is_supplied ? r->tag : position;
    vector_add(r->job, &r->elements, opening);
    note_tag(r, fact);
}

/* End tags */

static bool is_comment(const Piece *piece) {
    return piece->kind == PIECE_COMMENT || piece->kind == PIECE_IGNORED ||
           piece->kind == PIECE_ASIDE;
}

static bool is_blank(const Piece *piece) {
    return piece->kind == PIECE_SPACE ||
           (piece->kind == PIECE_TEXT && !span_trim(piece->typed).length);
}

static bool is_closer(const Piece *piece) {
    return piece->kind == PIECE_ENTITY_END || piece->kind == PIECE_SECTION_END;
}

/* The end of a section has its serial number as its index. */
static bool began_before(const Recorder *r, const Piece *closer, Opening element) {
    return (closer->kind == PIECE_SECTION_END
                ? closer->index
                : r->entity_serials.items[closer->index]) < element.serial;
}

/* The first place that only white space and comments follow, and that is in no entity or section
 * which began inside the element. */
static uint32_t end_of_content(const Recorder *r, Opening element) {
    const Piece *pieces = r->recording->pieces.items;
    uint32_t count = r->recording->pieces.count, best = count, inside = 0;
    for (uint32_t at = count; at && count - at < LONGEST_MOVE; at--) {
        const Piece *piece = &pieces[at - 1];
        if (is_closer(piece) && !r->elements.count)
            break; /* nothing may be referred to after the document element */
        if (is_closer(piece))
            inside += !began_before(r, piece, element);
        else if (piece->kind == PIECE_ENTITY_START || piece->kind == PIECE_SECTION_START)
            inside -= inside > 0;
        else if (!is_blank(piece) && !is_comment(piece))
            break;
        best = inside ? best : at - 1;
    }
    return best;
}

/* Returns the position after the text. */
static uint32_t split_off_space(Recorder *r, uint32_t position) {
    Piece *text = position ? &r->recording->pieces.items[position - 1] : NULL;
    if (!text || text->kind != PIECE_TEXT || is_blank(text))
        return position;
    Piece space = *text;
    space.typed = span_between(span_end(span_trim(text->typed)), span_end(text->typed));
    text->typed.length -= space.typed.length;
    if (space.typed.length)
        insert_piece(r, position, space);
    return position;
}

/* A comment on the line where the content ends stays with it. So do spaces, if the line goes on. */
static uint32_t past_rest_of_line(const Recorder *r, uint32_t position) {
    const Recording *recording = r->recording;
    for (uint32_t at = position; at < recording->pieces.count; at++) {
        const Piece *piece = &recording->pieces.items[at];
        if (is_comment(piece))
            position = at + 1;
        else if (!is_blank(piece) || span_find(piece->typed, SPAN("\n")))
            return position;
    }
    return recording->pieces.count;
}

enum { PASSES_ENTITY = 1, LEAVES_FILE = 2 };

/* What a tag would do in moving back. An end that was only inferred at the start of the next file
 * was never in that file. */
static unsigned effects_of_move(const Recorder *r, uint32_t position, bool is_supplied) {
    const Recording *recording = r->recording;
    unsigned effects = 0;
    for (uint32_t at = position; at < recording->pieces.count; at++) {
        const Piece *piece = &recording->pieces.items[at];
        if (piece->kind != PIECE_ENTITY_END && piece->kind != PIECE_ENTITY_START)
            continue;
        bool is_file = recording->expansions.items[piece->index].file.path;
        effects |= PASSES_ENTITY;
        effects |= is_file && (piece->kind == PIECE_ENTITY_END || !is_supplied) ? LEAVES_FILE : 0;
    }
    return effects;
}

void add_end_tag(Recorder *r, uint32_t start_fact, bool is_supplied) {
    Recording *recording = r->recording;
    const Fact *fact = &vector_last(&recording->facts.list);
    Opening element = vector_pop(&r->elements);
    const Frame *frame = &vector_last(&r->frames);
    Piece piece = new_piece(r, PIECE_END, NO_SPAN, start_fact);
    uint32_t position = recording->pieces.count;
    bool is_typed = !is_supplied && !frame->is_short;
    if ((!is_typed || element.expansion != frame->expansion) && fact->flags & FACT_IS_EDGE &&
        !(fact->flags & FACT_IS_EMPTY)) {
        uint32_t end = end_of_content(r, element);
        unsigned effects = effects_of_move(r, end, is_supplied);
        if (!is_typed || effects)
            position = past_rest_of_line(r, split_off_space(r, end));
        piece.flags |= effects & LEAVES_FILE ? PIECE_IS_MOVED : 0;
    }
    piece.flags |= is_supplied ? PIECE_IS_SUPPLIED : 0;
    insert_piece(r, position, piece);
    r->tag = is_supplied || r->tag != NONE ? r->tag : position;
    note_tag(r, fact);
}
