/* Works out lines and columns when they are asked for. */
#include "input/source.h"

#include "base/utf8.h"

static void advance_place(Place *place, Span text) {
    size_t lines = scan_count(text, '\n');
    if (lines) {
        text =
            span_between((const char *)memrchr(text.text, '\n', text.length) + 1, span_end(text));
        place->line += lines;
        place->column = 1;
    }
    place->column += utf8_count(text);
}

/* Steps the known place back to `at`, or to somewhere before it. */
static void retreat_to(Source *source, const char *at) {
    const char *window = source->window.text;
    Span skipped = span_between(at, window + (source->known_offset - source->window_offset));
    size_t lines = scan_count(skipped, '\n');
    const char *line_end = lines ? memrchr(window, '\n', (size_t)(at - window)) : NULL;
    if (!lines) {
        source->known_place.column -= utf8_count(skipped);
        source->known_offset -= skipped.length;
    } else if (line_end) {
        source->known_place = (Place){source->name, source->known_place.line - lines, 1};
        source->known_offset = source_offset(source, line_end + 1);
    } else {
        source->known_place = source->window_place;
        source->known_offset = source->window_offset;
    }
}

Place source_place(Source *source, const char *at) {
    uint64_t offset = source_offset(source, at);
    if (offset < source->known_offset)
        retreat_to(source, at);
    advance_place(&source->known_place, span_between(at - (offset - source->known_offset), at));
    source->known_offset = offset;
    return source->known_place;
}

Place source_place_of_offset(Source *source, uint64_t offset) {
    if (offset < source->window_offset)
        return source->window_place;
    return source_place(source, source->window.text + (offset - source->window_offset));
}
