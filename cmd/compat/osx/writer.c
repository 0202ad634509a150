/* Writes tags, text, instructions and comments. By default a start tag holds line ends, where they
 * are no part of the data, to keep lines short. */
#include "writer.h"

#include "base/utf8.h"
#include "event/xml/names.h"
#include "sgml/dtd/document_syntax.h"

void osx_write_name(OsxWriter *w, Span name) {
    if (!w->on[OSX_LOWER] || !w->folds_names) {
        buffer_add(w->out, name);
        return;
    }
    char *to = buffer_reserve(w->out, name.length);
    for (size_t i = 0; i < name.length; i++)
        to[i] = ascii_lower(name.text[i]);
    w->out->length += name.length;
}

static Span escape_of(char byte, bool in_value) {
    switch (byte) {
    case '<': return SPAN("&lt;");
    case '>': return SPAN("&gt;");
    case '&': return SPAN("&amp;");
    case '"': return SPAN("&quot;");
    case '\t': return SPAN("&#9;");
    case RECORD_END: return SPAN("&#13;");
    default: return in_value ? SPAN("&#10;") : SPAN("");
    }
}

void osx_write_text(OsxWriter *w, const ByteSet *escaped, Span text) {
    for (const char *at = text.text, *end = span_end(text); at < end; at++) {
        const char *from = at;
        at = scan_to(escaped, at, end);
        buffer_add(w->out, span_between(from, at));
        if (at == end)
            break;
        buffer_add(w->out, escape_of(*at, escaped == &w->in_value));
    }
}

/* "]]>" cannot stand in a CDATA section, so it is split between two. */
static void write_verbatim(OsxWriter *w, Span text) {
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.text[i];
        if (byte == RECORD_START)
            continue;
        if (w->in_cdata && byte == '>' && w->brackets >= 2)
            buffer_add(w->out, SPAN("]]><![CDATA["));
        w->brackets = byte == ']' ? w->brackets + 1 : 0;
        buffer_add_byte(w->out, byte);
    }
}

/* A section is opened by its first text, so that none is empty. */
static void write_in_cdata(OsxWriter *w, Span text) {
    if (!w->in_cdata && text.length) {
        buffer_add(w->out, SPAN("<![CDATA["));
        w->in_cdata = true;
        w->brackets = 0;
    }
    write_verbatim(w, text);
}

static void close_cdata(OsxWriter *w) {
    if (w->in_cdata)
        buffer_add(w->out, SPAN("]]>"));
    w->in_cdata = w->wants_cdata = false;
}

/* The tokens of a group have a spelling in the DTD, and other tokens have none. */
static Span spelt_value(const OsxWriter *w, const Element *element, const Attribute *attribute) {
    const Dtd *dtd = w->dtd;
    uint32_t index = document_syntax_definition(w->syntax, element, attribute);
    bool is_in_group = index != NONE && dtd->attributes.items[index].tokens.count;
    uint32_t word = is_in_group ? names_find(&dtd->words, attribute->value) : NONE;
    return word == NONE ? attribute->value : dtd_text(dtd, dtd->word_spellings.items[word]);
}

static void write_attribute(OsxWriter *w, const Element *element, const Attribute *attribute) {
    buffer_add_byte(w->out, w->on[OSX_NL_IN_TAG] ? '\n' : ' ');
    osx_write_name(w, attribute->name);
    buffer_add(w->out, SPAN("=\""));
    bool is_token =
        attribute->kind != AMSTEL_ATTRIBUTE_CDATA && attribute->kind != AMSTEL_ATTRIBUTE_ENTITY;
    ValuePiece piece;
    bool is_spelt = w->on[OSX_PRESERVE_CASE] && !w->subdocument_depth;
    Span value = is_spelt ? spelt_value(w, element, attribute) : attribute->value;
    for (Span rest = value; value_next_piece(&rest, &piece);) {
        if (piece.is_sdata)
            osx_write_sdata(w, piece.name, piece.text, true);
        else if (is_token && scan_to(&w->in_value, piece.text.text, span_end(piece.text)) ==
                                 span_end(piece.text))
            osx_write_name(w, piece.text);
        else
            osx_write_text(w, &w->in_value, piece.text);
    }
    buffer_add_byte(w->out, '"');
}

static bool is_written_empty(const OsxWriter *w, unsigned flags) {
    return w->on[OSX_EMPTY] && flags & AMSTEL_ELEMENT_EMPTY;
}

static void on_start(Sink *sink, const Element *element) {
    OsxWriter *w = (OsxWriter *)sink;
    if (!w->has_begun)
        osx_write_doctype(w, element->name);
    w->has_begun = true;
    close_cdata(w);
    const Attribute *attributes = element->attributes;
    for (size_t i = 0; w->on[OSX_REPORT_ENTITIES] && i < element->attribute_count; i++)
        for (size_t e = 0; e < attributes[i].entity_count; e++)
            osx_report_resolved(w, &attributes[i].entities[e]);
    buffer_add_byte(w->out, '<');
    osx_write_name(w, element->name);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (attributes[i].kind != AMSTEL_ATTRIBUTE_IMPLIED)
            write_attribute(w, element, &attributes[i]);
    if (w->on[OSX_NL_IN_TAG])
        buffer_add_byte(w->out, '\n');
    buffer_add(w->out, is_written_empty(w, element->flags) ? SPAN("/>") : SPAN(">"));
    w->depth++;
    w->wants_cdata = w->on[OSX_CDATA] && element->flags & AMSTEL_ELEMENT_CDATA;
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    OsxWriter *w = (OsxWriter *)sink;
    close_cdata(w);
    w->depth--;
    vector_for_each (open, &w->open_entities)
        open->is_unbalanced |= w->depth < open->depth;
    if (is_written_empty(w, flags))
        return;
    buffer_add(w->out, SPAN("</"));
    osx_write_name(w, name);
    buffer_add_byte(w->out, '>');
}

static void on_data(Sink *sink, Span text) {
    OsxWriter *w = (OsxWriter *)sink;
    if (w->wants_cdata)
        write_in_cdata(w, text);
    else
        osx_write_text(w, &w->in_text, text);
}

static void write_instruction(OsxWriter *w, Span text) {
    size_t length = 0;
    while (length < text.length && !ascii_is_space(text.text[length]))
        length++;
    const char *at = text.text;
    if (span_equal_folded((Span){text.text, length}, SPAN("xml")))
        return;
    if (!length || !xml_is_name_character(utf8_next(&at, span_end(text)), true)) {
        job_warning(w->job, job_place(w->job),
                    "this processing instruction is left out: in XML it must start with a name");
        return;
    }
    if (!w->on[OSX_PI_ESCAPE] && span_find(text, SPAN("?>"))) {
        job_warning(
            w->job, job_place(w->job),
            "this processing instruction is left out: XML forbids ?> in it; -xpi-escape keeps it");
        return;
    }
    buffer_add(w->out, SPAN("<?"));
    if (w->on[OSX_PI_ESCAPE])
        osx_write_text(w, &w->in_text, text);
    else
        write_verbatim(w, text);
    buffer_add(w->out, SPAN("?>"));
}

/* Before the prolog has ended, each is a parameter entity that is referred to. */
static void note_entity(OsxWriter *w, const Entity *entity) {
    if (w->on[OSX_REPORT_ENTITIES] && !w->dtd)
        osx_report_resolved(w, entity);
    else if (w->on[OSX_NDATA] && entity->notation && !w->has_begun)
        vector_add(w->job, &w->data_entities, entity);
}

static void on_event(Sink *sink, const Event *event) {
    OsxWriter *w = (OsxWriter *)sink;
    switch (event->kind) {
    case AMSTEL_SDATA: osx_write_sdata(w, event->name, event->text, false); break;
    case AMSTEL_INSTRUCTION: write_instruction(w, event->text); break;
    case AMSTEL_COMMENT:
        buffer_add(w->out, SPAN("<!--"));
        write_verbatim(w, event->text);
        buffer_add(w->out, SPAN("-->"));
        break;
    case AMSTEL_NON_SGML: buffer_printf(w->out, "&#%.*s;", SPAN_ARG(event->text)); break;
    case AMSTEL_ENTITY_REFERENCE:
        job_error(w->job, job_place(w->job),
                  "XML does not allow a reference to the external data entity %.*s",
                  SPAN_ARG(event->entity->name));
        break;
    case AMSTEL_SUBDOCUMENT_START:
        if (w->on[OSX_REPORT_ENTITIES])
            osx_report_resolved(w, event->entity);
        w->subdocument_depth++;
        break;
    case AMSTEL_SUBDOCUMENT_END: w->subdocument_depth--; break;
    case AMSTEL_ENTITY_DEFINED: note_entity(w, event->entity); break;
    case AMSTEL_PROLOG:
        w->syntax = event->syntax;
        w->dtd = document_syntax_dtd(event->syntax);
        w->folds_names = w->dtd->declaration->syntax->folds_general;
        break;
    case AMSTEL_FINISH:
        while (w->open_entities.count)
            osx_end_entity(w);
        osx_close_drivers(w);
        buffer_add_byte(w->out, '\n');
        break;
    default: break;
    }
}

static void on_section_start(void *state, Keyword status) {
    OsxWriter *w = state;
    w->wants_cdata |= w->on[OSX_CDATA] && status == KEYWORD_CDATA;
}

static void on_section_end(void *state, Span ignored) {
    (void)ignored;
    close_cdata(state);
}

Sink *osx_writer(Cli *cli, const OsxOptions *options, Observer *observer) {
    const bool *on = options->on;
    OsxWriter *w = job_new(cli->job, OsxWriter);
    unsigned wants = AMSTEL_WANTS_RECORD_STARTS | AMSTEL_WANTS_PROLOG |
                     (on[OSX_COMMENT] ? AMSTEL_WANTS_COMMENTS : 0) |
                     (on[OSX_NDATA] || on[OSX_REPORT_ENTITIES] ? AMSTEL_WANTS_ALL_ENTITIES : 0) |
                     (on[OSX_PRESERVE_CASE] ? AMSTEL_WANTS_DECLARED_SPELLING : 0);
    *w = (OsxWriter){{on_start, on_end, on_data, on_event, wants},
                     cli,
                     cli->job,
                     options,
                     on,
                     .out = cli_output(cli)};
    byte_set_init(&w->in_text, "<>&\r");
    byte_set_init(&w->in_value, "<>&\r\n\t\"");
    *observer = (Observer){w, on_section_start, on_section_end, osx_start_entity,
                           .entity_end = osx_end_entity};
    osx_open_drivers(w);
    buffer_add(w->out, SPAN("<?xml version=\"1.0\""));
    if (options->encoding)
        buffer_printf(w->out, " encoding=\"%s\"", options->encoding);
    buffer_add(w->out, SPAN("?>\n"));
    return &w->sink;
}
