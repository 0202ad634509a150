/* Turns a piece into its text in XML. */
#include "port/render/conversion.h"

#include "base/utf8.h"

/* Counts a change if what has been added since `start` is not what was typed. */
static void count_if_changed(Conversion *c, Change change, size_t start, Span typed) {
    count_change(c, change, !span_equal(span_after(buffer_span(&c->out), start), typed));
}

static void render_character(Conversion *c) {
    Scan scan = {c->syntax, c->piece->typed};
    Reference reference = scan_reference(&scan);
    Span text = c->recording->facts.list.items[c->piece->index].text;
    const char *next = text.text;
    uint32_t code = utf8_next(&next, span_end(text));
    bool is_same = reference.kind == REFERS_TO_NUMBER && reference.number == code;
    if (next < span_end(text)) {
        xml_add_text(&c->out, text);
        decide(c, text.text,
               "the document's character set has no character %u; it is written as %s",
               reference.number, text.text);
    } else if (is_same && xml_character_for(code) == code) {
        buffer_printf(&c->out, "&#%s%.*s;", reference.is_hexadecimal ? "x" : "",
                      SPAN_ARG(reference.name));
        count_change(c, CHANGE_REFERENCE_END, !reference.is_closed);
        return;
    } else {
        buffer_printf(&c->out, "&#%u;", xml_character_for(code));
    }
    count_change(c, CHANGE_REFERENCE, 1);
}

void keep_reference(Conversion *c, bool is_parameter, uint32_t entity) {
    size_t start = c->out.length;
    add_reference(c, is_parameter, entity);
    count_if_changed(
        c, c->piece->flags & PIECE_IS_SHORT ? CHANGE_SHORT_REFERENCE : CHANGE_REFERENCE_END, start,
        c->piece->typed);
}

/* LinuxDoc makes an entity of each "_", which then stands for "_". */
static void render_reference(Conversion *c) {
    uint32_t number = c->piece->index;
    const EntityDeclaration *entity = &c->dtd->general.list.items[number];
    Span name = names_get(&c->dtd->general.names, number), text = c->entities[number].text;
    if (text.text && c->piece->flags & PIECE_IS_SHORT && span_equal(text, c->piece->typed)) {
        count_change(c, CHANGE_ESCAPE, xml_add_text(&c->out, text));
    } else if (text.text) {
        keep_reference(c, false, number);
    } else if (entity->text.offset != NONE) {
        add_data_entity(c, &c->out, number);
        count_change(c, CHANGE_REFERENCE, 1);
    } else {
        buffer_printf(&c->out, "<?entity-reference name=\"%.*s\"?>",
                      SPAN_ARG(entity_name(c, false, number)));
        c->entities[number].is_used = true;
        count_change(c, CHANGE_REFERENCE, 1);
        decide(c, name.text,
               "XML allows no reference to the data entity %s in content, so it becomes "
               "the instruction <?entity-reference?>",
               name.text);
    }
}

static void render_instruction(Conversion *c) {
    Scan scan = {c->syntax, c->piece->typed};
    size_t start = c->out.length;
    if (c->piece->kind == PIECE_COMMENT)
        add_comment_declaration(&c->out, &scan);
    else if (scan_delimiter(&scan, DELIMITER_PIO))
        xml_add_instruction(&c->out, scan_until(&scan, DELIMITER_PIC));
    count_if_changed(c, CHANGE_INSTRUCTION, start, c->piece->typed);
}

/* Marked sections */

static void tell_of_section(Conversion *c, const char *fate) {
    if (c->piece->index == NONE) {
        if (c->piece->kind == PIECE_IGNORED)
            decide(c, "<![", "an ignored section is kept as a comment");
        return;
    }
    const char *name = names_get(&c->dtd->parameter.names, c->piece->index).text;
    decide(c, job_format(c->job, "%%%s", name),
           "the sections of %%%s; are %s; --condition %s makes "
           "them a profiling attribute",
           name, fate, name);
}

static void render_section_mark(Conversion *c) {
    const Piece *piece = c->piece;
    size_t start = c->out.length;
    if (piece->flags & PIECE_IS_CDATA)
        buffer_add_string(&c->out, piece->kind == PIECE_SECTION_START ? "<![CDATA[" : "]]>");
    else if (!(piece->flags & PIECE_IS_RCDATA) && !piece->condition)
        xml_add_aside(&c->out, piece->typed);
    if (piece->kind == PIECE_SECTION_END)
        return;
    count_if_changed(c, piece->condition ? CHANGE_CONDITION : CHANGE_SECTION, start, piece->typed);
    if (!piece->condition && !(piece->flags & (PIECE_IS_CDATA | PIECE_IS_RCDATA)))
        tell_of_section(c, piece->kind == PIECE_IGNORED ? "ignored here, and are kept as comments"
                                                        : "included here, so their text stays");
}

/* Pieces */

static void render_space(Conversion *c) {
    if (c->recording->dropped.items[c->piece->index])
        count_change(c, CHANGE_LINE_END, 1);
    else
        xml_add_characters(&c->out, c->piece->typed);
}

void render_piece(Conversion *c, bool in_cdata) {
    const Piece *piece = c->piece;
    bool is_tag = piece->kind == PIECE_START || piece->kind == PIECE_END;
    buffer_add_string(&c->out, in_cdata && is_tag ? "]]>" : "");
    switch ((PieceKind)piece->kind) {
    case PIECE_TEXT:
        if (in_cdata)
            xml_add_characters(&c->out, piece->typed);
        else
            count_change(c, CHANGE_ESCAPE, xml_add_text(&c->out, piece->typed));
        break;
    case PIECE_SPACE: render_space(c); break;
    case PIECE_CHARACTER: render_character(c); break;
    case PIECE_REFERENCE: render_reference(c); break;
    case PIECE_COMMENT:
    case PIECE_INSTRUCTION: render_instruction(c); break;
    case PIECE_ASIDE:
        xml_add_aside(&c->out, piece->typed);
        count_change(c, CHANGE_DECLARATION, 1);
        break;
    case PIECE_START: render_start_tag(c); break;
    case PIECE_END: render_end_tag(c); break;
    case PIECE_IGNORED:
    case PIECE_SECTION_START:
    case PIECE_SECTION_END: render_section_mark(c); break;
    case PIECE_WRAPPER_START:
    case PIECE_WRAPPER_END: render_wrapper(c); break;
    case PIECE_DOCTYPE: render_doctype(c); break;
    case PIECE_DOCTYPE_END: render_doctype_end(c); break;
    case PIECE_DECLARATION: render_declaration(c); break;
    case PIECE_ENTITY_START:
    case PIECE_ENTITY_END: break;
    }
    buffer_add_string(&c->out, in_cdata && is_tag ? "<![CDATA[" : "");
}
