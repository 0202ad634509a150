/* Warns of records that a comment, a marked section or the like has swallowed. The standard says
 * where those end, so one that was left open can take whole records with it and still be valid. */
#include "sgml/markup/parser.h"

static bool at_start_tag_of(Parser *p, const char *name) {
    size_t at = past_delimiter(p, DELIMITER_STAGO, 0);
    if (!at)
        return false;
    for (; *name; name++, at++)
        if (ascii_upper(peek_at(p, at)) != ascii_upper(*name))
            return false;
    return !(class_at(p, at) & CLASS_NAME);
}

void warn_of_hidden_record(Parser *p, const char *what, Mark *start) {
    vector_for_each (name, &p->options->records) {
        if (!p->in_instance || !at_start_tag_of(p, *name))
            continue;
        Place place = mark_place(p, start), last = p->last_hiding;
        if (place.file == last.file && place.line == last.line && place.column == last.column)
            return;
        p->last_hiding = place;
        caution(p, place, "this %s holds the %s of line %u, so that is no record", what, *name,
                (unsigned)here(p).line);
    }
}
