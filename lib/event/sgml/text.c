/* Writes data and attribute values so that a parser gives them back unchanged.
 *
 * A parser ignores a record end that is first or last in an element, and moves one past the
 * markup that follows it (ISO 8879, 7.6.1). So each is held until the next event. Next to a tag it
 * is typed with a spare one to be ignored. Where that will not do it becomes a character
 * reference, which is always data. */
#include "event/sgml/writer.h"

#include "base/utf8.h"
#include "event/filters.h"

#include <stdio.h>

void sgml_add_reference(SgmlWriter *w, Buffer *out, DelimiterRole opener, Span name) {
    buffer_add(out, sgml_delimiter(w, opener));
    buffer_add(out, name);
    buffer_add(out, sgml_delimiter(w, DELIMITER_REFC));
    w->history.length = 0;
}

/* A character with no number was an error in the input, and is typed as it was there. */
static void add_character_reference(SgmlWriter *w, Buffer *out, uint32_t code) {
    uint32_t unicode = code == RECORD_END ? '\r' : code == RECORD_START ? '\n' : code;
    uint32_t number = w->syntax->number_of(w->syntax, unicode);
    char digits[sizeof "4294967295"];
    snprintf(digits, sizeof digits, "%u", number);
    if (number == NONE)
        buffer_add_character(out, code);
    else
        sgml_add_reference(w, out, DELIMITER_CRO, span_of(digits));
}

/* Adds text up to the guard's next stop, and returns the rest. */
static Span add_plain_run(SgmlWriter *w, Buffer *out, const Guard *guard, Span text) {
    Span plain = span_between(text.text, scan_to(&guard->stops, text.text, span_end(text)));
    buffer_add(out, plain);
    history_add(&w->history, plain);
    return span_after(text, plain.length);
}

/* Adds the first character, and returns the rest. */
static Span add_guarded(SgmlWriter *w, Buffer *out, const Guard *guard, Span text) {
    const char *at = text.text;
    uint32_t code = utf8_next(&at, span_end(text));
    Span character = span_between(text.text, at);
    if (code != RECORD_START && w->syntax->is_plain(w->syntax, code) &&
        guard_admits(guard, &w->history, character))
        buffer_add(out, character);
    else
        add_character_reference(w, out, code);
    return span_after(text, character.length);
}

static bool type_line_ends(SgmlWriter *w, size_t count) {
    const Level *level = &vector_last(&w->levels);
    if (!(level->flags & AMSTEL_ELEMENT_CDATA) &&
        !guard_admits(level->guard, &w->history, (Span){"\n\r\n\r\n\r", 2 * count}))
        return false;
    buffer_add(w->out, (Span){"\n\n\n", count});
    return true;
}

static bool type_record_end(SgmlWriter *w, Sequel sequel) {
    const Level *level = &vector_last(&w->levels);
    if (!w->has_prolog)
        return type_line_ends(w, 1);
    if (w->syntax->keeps_record_boundaries || sequel == BEFORE_MARKUP)
        return false;
    return type_line_ends(w, 1u + !level->has_content + (sequel == BEFORE_END_TAG));
}

void sgml_settle_record_end(SgmlWriter *w, Sequel sequel) {
    if (!w->holds_record_end)
        return;
    if (!type_record_end(w, sequel))
        add_character_reference(w, w->out, RECORD_END);
    vector_last(&w->levels).has_content = true;
    w->holds_record_end = false;
}

static Span write_unescaped(SgmlWriter *w, Span text) {
    const char *stop = memchr(text.text, RECORD_END, text.length);
    Span line = stop ? span_between(text.text, stop) : text;
    buffer_add(w->out, line);
    return span_after(text, line.length);
}

static Span write_line(SgmlWriter *w, const Guard *guard, Span text) {
    while ((text = add_plain_run(w, w->out, guard, text)).length && *text.text != RECORD_END)
        text = add_guarded(w, w->out, guard, text);
    return text;
}

void sgml_write_data(SgmlWriter *w, Span text) {
    Level *level = &vector_last(&w->levels);
    while (text.length) {
        if (w->holds_record_end && *text.text == RECORD_START &&
            w->syntax->keeps_record_boundaries && type_line_ends(w, 1)) {
            w->holds_record_end = false;
            text = span_after(text, 1);
            continue;
        }
        sgml_settle_record_end(w, BEFORE_CONTENT);
        if (*text.text == RECORD_END) {
            w->holds_record_end = true;
            text = span_after(text, 1);
            continue;
        }
        level->has_content = true;
        text = level->flags & AMSTEL_ELEMENT_CDATA ? write_unescaped(w, text)
                                                   : write_line(w, level->guard, text);
    }
}

/* OpenSP lets a short reference, and nothing else, bring a data entity into element content. An
 * empty comment after it keeps it from joining the next. */
bool sgml_write_stray_text(SgmlWriter *w, Span entity, Span data) {
    const MappedReferences *map = vector_last(&w->levels).guard->map;
    for (size_t i = 0; i < map->count; i++) {
        const MappedReference *item = &map->items[i];
        if (span_equal(entity.text ? item->entity : item->cdata, entity.text ? entity : data) &&
            !strpbrk(item->delimiter.text, "\r\nB")) {
            buffer_add(w->out, delimiter_span(&item->delimiter));
            buffer_add(w->out, sgml_delimiter(w, DELIMITER_MDO));
            buffer_add(w->out, sgml_delimiter(w, DELIMITER_MDC));
            w->history.length = 0;
            return true;
        }
    }
    if (!w->job->error_count && tag_should_warn(&w->tag, SPAN("#PCDATA")))
        job_warning(w->job, job_place(w->job),
                    "the DTD allows no text here, so the completed document will not be valid");
    return false;
}

void sgml_break_line(SgmlWriter *w, size_t level) {
    Span spaces = span_after(indentation(level), 1);
    if (type_line_ends(w, 1) && guard_admits(vector_last(&w->levels).guard, &w->history, spaces))
        buffer_add(w->out, spaces);
}

void sgml_add_literal(SgmlWriter *w, Buffer *out, Span value) {
    bool prefers_alternative = span_find(value, sgml_delimiter(w, DELIMITER_LIT)) &&
                               !span_find(value, sgml_delimiter(w, DELIMITER_LITA));
    DelimiterRole quote = prefers_alternative ? DELIMITER_LITA : DELIMITER_LIT;
    const Guard *guard = guard_for_literal(w, quote);
    buffer_add(out, sgml_delimiter(w, quote));
    w->history.length = 0;
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        if (piece.name.length) {
            sgml_add_reference(w, out, DELIMITER_ERO, piece.name);
            continue;
        }
        Span text = piece.is_sdata ? tag_sdata(&w->tag, piece.name, piece.text) : piece.text;
        while ((text = add_plain_run(w, out, guard, text)).length)
            text = add_guarded(w, out, guard, text);
    }
    buffer_add(out, sgml_delimiter(w, quote));
}
