/* Makes each entity well-formed by itself, as XML requires.
 *
 * The tags that have no partner in an entity cut it into runs that balance. The longest run stays,
 * and the rest falls to the entity that refers to it. So the text that has to move is the least
 * that can be, and the document stays the same. */
#include "port/record/recording.h"

typedef struct {
    uint32_t first, end;
} Run;

static bool opens(const Piece *piece) {
    return piece->kind == PIECE_START || piece->kind == PIECE_WRAPPER_START;
}

static bool closes(const Piece *piece) {
    return piece->kind == PIECE_END || piece->kind == PIECE_WRAPPER_END;
}

/* Lists the tags that have no partner, in order. */
static void list_strays(const Recording *r, Run whole, IndexVector *strays) {
    uint32_t stray_ends = 0;
    strays->count = 0;
    for (uint32_t at = whole.first; at < whole.end; at++) {
        const Piece *piece = &r->pieces.items[at];
        if (closes(piece) && strays->count > stray_ends) {
            strays->count--;
        } else if (opens(piece) || closes(piece)) {
            vector_add(r->job, strays, at);
            stray_ends += closes(piece);
        }
    }
}

static Run longest_run(const Recording *r, Run whole, IndexVector *strays) {
    Run best = {whole.first, whole.first};
    size_t best_size = 0;
    vector_add(r->job, strays, whole.end);
    vector_for_each (stray, strays) {
        size_t size = 0;
        for (uint32_t at = whole.first; at < *stray; at++)
            size += r->pieces.items[at].typed.length;
        if (size > best_size)
            best = (Run){whole.first, *stray}, best_size = size;
        whole.first = *stray + 1;
    }
    return best;
}

static void mend(Recording *r, uint32_t start, uint32_t end, IndexVector *strays) {
    Piece *pieces = r->pieces.items;
    Run whole = {start + 1, end};
    list_strays(r, whole, strays);
    if (!strays->count)
        return;
    Expansion *expansion = &r->expansions.items[pieces[start].index];
    expansion->stray = pieces[strays->items[0]];
    Run kept = longest_run(r, whole, strays);
    Piece start_mark = pieces[start], end_mark = pieces[end];
    memmove(&pieces[start], &pieces[start + 1], (kept.first - whole.first) * sizeof *pieces);
    pieces[kept.first - 1] = start_mark;
    memmove(&pieces[kept.end + 1], &pieces[kept.end], (end - kept.end) * sizeof *pieces);
    pieces[kept.end] = end_mark;
}

void recording_mend(Recording *r) {
    IndexVector starts = {0}, strays = {0};
    for (uint32_t at = 0; at < r->pieces.count; at++) {
        if (r->pieces.items[at].kind == PIECE_ENTITY_START)
            vector_add(r->job, &starts, at);
        else if (r->pieces.items[at].kind == PIECE_ENTITY_END)
            mend(r, vector_pop(&starts), at, &strays);
    }
    for (uint32_t at = 0; at < r->pieces.count; at++) {
        const Piece *piece = &r->pieces.items[at];
        if (piece->kind == PIECE_ENTITY_START)
            r->expansions.items[piece->index].start = at;
        else if (piece->kind == PIECE_ENTITY_END)
            r->expansions.items[piece->index].end = at;
    }
}
