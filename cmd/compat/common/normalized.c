/* Writes the instance in the reference delimiters, with a line end before each tag that stands in
 * element content.
 *
 * A parser drops the first and the last record end of an element, and one that only markup
 * follows on its line (ISO 8879, 7.6.1). So a record end in the data is held until the next event
 * shows whether it needs a second one beside it, or has to be a reference. */
#include "normalized.h"

#include "base/scan.h"
#include "base/utf8.h"
#include "input/encoding.h"
#include "sgml/dtd/document_syntax.h"

enum { PARENT_IS_AT_START = 1 << 16 }; /* beside an element's own flags */

typedef struct {
    Sink sink;
    Job *job;
    Buffer *out;
    NormalizedOptions options;
    const DocumentSyntax *syntax; /* NULL in the prolog */
    ByteSet in_text, in_verbatim, in_value;
    Span entity_for[0x80]; /* the name of a CDATA entity that is this character */
    IndexVector open;      /* each element's flags */
    bool is_at_start;      /* of an element: it has no data or proper subelement yet */
    bool holds_record_end;
    bool in_cdata_section;
    uint32_t subdocument_depth;
} Writer;

static void write_record_end(Writer *w) {
    buffer_add_byte(w->out, w->options.is_raw ? '\r' : '\n');
}

static void release_record_end(Writer *w) {
    if (w->holds_record_end)
        write_record_end(w);
    w->holds_record_end = false;
}

static void begin_data(Writer *w) {
    release_record_end(w);
    w->is_at_start = false;
}

static bool is_verbatim(const Writer *w) {
    return w->in_cdata_section || (w->open.count && vector_last(&w->open) & AMSTEL_ELEMENT_CDATA);
}

/* Before markup that is neither data nor a proper subelement. */
static void begin_markup(Writer *w) {
    if (w->holds_record_end && !is_verbatim(w)) {
        buffer_add(w->out, SPAN("&#13;"));
        w->holds_record_end = false;
    }
    release_record_end(w);
}

static void write_markup_text(Writer *w, Span text) {
    for (size_t i = 0; i < text.length; i++) {
        if (text.text[i] == RECORD_END)
            write_record_end(w);
        else if (text.text[i] != RECORD_START)
            buffer_add_byte(w->out, text.text[i]);
        else if (w->options.is_raw)
            buffer_add_byte(w->out, '\n');
    }
}

static void write_reference(Writer *w, Span name) {
    buffer_add_byte(w->out, '&');
    buffer_add(w->out, name);
    buffer_add_byte(w->out, ';');
}

/* Writes the character at `at`, which a scan has stopped at, and returns what follows it. */
static const char *write_special(Writer *w, const char *at, const char *end) {
    const char *from = at;
    uint32_t code = swap_record_codes(utf8_next(&at, end));
    uint32_t number = w->syntax->number_of(w->syntax, code);
    number = number == NONE && reads_numbers(w->out->job) ? code : number;
    bool is_control = (number >= 0x80 && number < 0xa0) || number == 0xff;
    if (code >= 0x80 && !is_control && (number == NONE || w->syntax->is_plain(w->syntax, code)))
        buffer_add(w->out, span_between(from, at));
    else if (code > ' ' && code < 0x80 && w->entity_for[code].text)
        write_reference(w, w->entity_for[code]);
    else
        buffer_printf(w->out, "&#%u;", number == NONE ? code : number);
    return at;
}

static void write_value_text(Writer *w, Span text) {
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        const char *from = at;
        at = scan_to(&w->in_value, at, end);
        buffer_add(w->out, span_between(from, at));
        if (at < end)
            at = write_special(w, at, end);
    }
}

static void write_attribute(Writer *w, const Attribute *attribute, bool is_group) {
    buffer_add_byte(w->out, ' ');
    buffer_add(w->out, attribute->name);
    if (is_group && span_equal(attribute->name, attribute->value))
        return;
    buffer_add(w->out, SPAN("=\""));
    ValuePiece piece;
    for (Span rest = attribute->value; value_next_piece(&rest, &piece);) {
        if (piece.is_sdata)
            write_reference(w, piece.name);
        else
            write_value_text(w, piece.text);
    }
    buffer_add_byte(w->out, '"');
}

static void write_attributes(Writer *w, const Element *element) {
    const Dtd *dtd = document_syntax_dtd(w->syntax);
    uint32_t symbol = names_find(&dtd->element_names, element->name);
    Range declared = symbol == NONE ? (Range){0} : dtd->elements.items[symbol].attributes;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        const AttributeDefinition *definition =
            i < declared.count ? &dtd->attributes.items[declared.first + i] : NULL;
        bool is_current = definition && definition->default_kind == KEYWORD_CURRENT;
        if (attribute->kind != AMSTEL_ATTRIBUTE_IMPLIED && (attribute->specified || is_current))
            write_attribute(w, attribute, definition && definition->declared_value == NO_KEYWORD);
    }
}

static bool in_element_content(const Writer *w) {
    return w->open.count &&
           !(vector_last(&w->open) & (AMSTEL_ELEMENT_MIXED | AMSTEL_ELEMENT_EMPTY));
}

static void on_start(Sink *sink, const Element *element) {
    Writer *w = (Writer *)sink;
    if (w->subdocument_depth)
        return;
    if (element->flags & AMSTEL_ELEMENT_INCLUDED)
        begin_markup(w);
    else
        begin_data(w);
    if (in_element_content(w))
        write_record_end(w);
    buffer_add_byte(w->out, '<');
    buffer_add(w->out, element->name);
    write_attributes(w, element);
    buffer_add_byte(w->out, '>');
    vector_add(w->job, &w->open, element->flags | (w->is_at_start ? PARENT_IS_AT_START : 0));
    w->is_at_start = true;
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Writer *w = (Writer *)sink;
    if (w->subdocument_depth)
        return;
    if (w->holds_record_end || in_element_content(w))
        write_record_end(w);
    release_record_end(w);
    flags = vector_pop(&w->open);
    w->is_at_start = flags & PARENT_IS_AT_START;
    if (flags & AMSTEL_ELEMENT_EMPTY)
        return;
    buffer_add(w->out, SPAN("</"));
    buffer_add(w->out, name);
    buffer_add_byte(w->out, '>');
}

static void hold_record_end(Writer *w) {
    if (w->is_at_start)
        write_record_end(w);
    begin_data(w);
    w->holds_record_end = true;
}

static void on_data(Sink *sink, Span text) {
    Writer *w = (Writer *)sink;
    const ByteSet *special = is_verbatim(w) ? &w->in_verbatim : &w->in_text;
    for (const char *at = text.text, *end = span_end(text); at < end && !w->subdocument_depth;) {
        if (*at == RECORD_END) {
            hold_record_end(w);
            at++;
            continue;
        }
        begin_data(w);
        const char *from = at;
        if (*at == RECORD_START)
            write_markup_text(w, (Span){at++, 1});
        else if (byte_set_has(special, *at))
            at = write_special(w, at, end);
        else
            buffer_add(w->out, span_between(from, at = scan_to(special, at, end)));
    }
}

static void write_markup(Writer *w, const char *opener, Span text, const char *closer) {
    begin_markup(w);
    buffer_add_string(w->out, opener);
    write_markup_text(w, text);
    buffer_add_string(w->out, closer);
}

static void write_literal(Writer *w, Span text) {
    if (text.text)
        write_markup(w, span_find(text, SPAN("\"")) ? " '" : " \"", text,
                     span_find(text, SPAN("\"")) ? "'" : "\"");
}

static void write_doctype(Writer *w, const Dtd *dtd) {
    Span public_id = dtd_text(dtd, dtd->id.public_id), system_id = dtd_text(dtd, dtd->id.system_id);
    if (!w->options.writes_doctype || !dtd->names_subset)
        return;
    write_markup(w, "<!DOCTYPE ", dtd_text(dtd, dtd->name), public_id.text ? " PUBLIC" : " SYSTEM");
    write_literal(w, public_id);
    write_literal(w, system_id);
    buffer_add_byte(w->out, '>');
    write_record_end(w);
}

static void find_character_entities(Writer *w, const Dtd *dtd) {
    for (uint32_t i = dtd->general.list.count; i--;) {
        Span text = dtd_text(dtd, dtd->general.list.items[i].text);
        if (dtd->general.list.items[i].kind == AMSTEL_ENTITY_CDATA && text.length == 1)
            w->entity_for[*text.text & 0x7f] = job_copy(w->job, names_get(&dtd->general.names, i));
    }
}

static void write_event(Writer *w, const Event *event) {
    switch (event->kind) {
    case AMSTEL_SDATA:
    case AMSTEL_ENTITY_REFERENCE:
    case AMSTEL_SUBDOCUMENT_START:
        begin_data(w);
        write_reference(w, event->entity ? event->entity->name : event->name);
        break;
    case AMSTEL_NON_SGML:
        begin_data(w);
        write_markup(w, "&#", event->text, ";");
        break;
    case AMSTEL_INSTRUCTION:
        if (event->name.length)
            write_markup(w, "&", event->name, ";");
        else
            write_markup(w, "<?", event->text, ">");
        break;
    case AMSTEL_COMMENT: write_markup(w, "<!--", event->text, "-->"); break;
    case AMSTEL_FINISH: write_record_end(w); break;
    default: break;
    }
}

/* A subdocument stays a reference. */
static void on_event(Sink *sink, const Event *event) {
    Writer *w = (Writer *)sink;
    if (event->kind == AMSTEL_PROLOG) {
        w->syntax = event->syntax;
        find_character_entities(w, document_syntax_dtd(w->syntax));
        write_doctype(w, document_syntax_dtd(w->syntax));
    } else if (w->syntax && !w->subdocument_depth) {
        write_event(w, event);
    }
    w->subdocument_depth += event->kind == AMSTEL_SUBDOCUMENT_START;
    w->subdocument_depth -= event->kind == AMSTEL_SUBDOCUMENT_END;
}

static void on_section_start(void *state, Keyword status) {
    Writer *w = state;
    write_markup(w, "<![ ", span_of(keyword_names[status]), " [");
    w->in_cdata_section = status == KEYWORD_CDATA;
}

static void on_section_end(void *state, Span ignored) {
    Writer *w = state;
    write_markup(w, "", ignored, "]]>");
    w->in_cdata_section = false;
}

static void init_special(ByteSet *set, const char *members) {
    byte_set_init(set, members);
    byte_set_add_range(set, 0, '\t' - 1);
    byte_set_add_range(set, '\t' + 1, ' ' - 1);
    byte_set_add_range(set, 0x7f, 0x80);
}

Sink *normalized_writer(Job *job, Buffer *out, NormalizedOptions options, Observer *observer) {
    Writer *w = job_new(job, Writer);
    unsigned wants = AMSTEL_WANTS_RECORD_STARTS | AMSTEL_WANTS_PROLOG |
                     (options.keeps_comments ? AMSTEL_WANTS_COMMENTS : 0);
    w->sink = (Sink){on_start, on_end, on_data, on_event, wants};
    w->job = job;
    w->out = out;
    w->options = options;
    init_special(&w->in_text, "<>&");
    init_special(&w->in_value, "\"&\t");
    byte_set_init(&w->in_verbatim, "\n\r");
    if (options.keeps_sections)
        *observer = (Observer){
            .state = w, .section_start = on_section_start, .section_end = on_section_end};
    return &w->sink;
}
