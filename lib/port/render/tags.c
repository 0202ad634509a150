/* Writes tags out in full, with the white space and the quotes that they were typed with. */
#include "port/render/typed_tags.h"

#include "base/utf8.h"

/* Values */

static Span spelt_id(const Conversion *c, Span folded) {
    const Ids *ids = c->port ? &c->port->ids : NULL;
    uint32_t number = ids ? names_find(&ids->folded, folded) : NONE;
    return number == NONE ? NO_SPAN : names_get(&ids->spellings, ids->best.items[number]);
}

/* How a token must be spelt, or absent if any way will do. */
static Span spelt_token(Conversion *c, const Tag *tag, const Attribute *value, Span folded) {
    const AttributeDefinition *definition = definition_of(tag, value);
    uint32_t entity =
        value->kind == AMSTEL_ATTRIBUTE_ENTITY ? names_find(&c->dtd->general.names, folded) : NONE;
    if (entity != NONE) {
        c->entities[entity].is_used = true;
        return entity_name(c, false, entity);
    }
    if (is_about_ids(definition))
        return spelt_id(c, folded);
    if (!definition->tokens.count && definition->default_kind != KEYWORD_FIXED)
        return NO_SPAN;
    return listed_token(c, tag->symbol, value->name, folded);
}

/* Follows the typed tokens, with their white space, if they are the value's. */
static void add_tokens(Conversion *c, const Tag *tag, const Attribute *value, Span typed) {
    Scan scan = {c->syntax, typed.text ? typed : SPAN("")};
    bool follows =
        typed.text && !span_find(typed, delimiter_span(&c->syntax->delimiters[DELIMITER_ERO]));
    count_change(c, CHANGE_REFERENCE, typed.text && !follows);
    for (Span rest = value->value; rest.text;) {
        Span space = follows                          ? scan_space(&scan)
                     : rest.text == value->value.text ? SPAN("")
                                                      : SPAN(" ");
        Span folded = span_split(&rest, ' '), as_typed = follows ? scan_name(&scan) : NO_SPAN;
        Span token = spelt_token(c, tag, value, folded);
        token = token.text ? token : follows ? as_typed : schema_token(c->schema, folded);
        xml_add_characters(&c->out, space);
        xml_add_value(&c->out, token);
        count_change(c, is_about_ids(definition_of(tag, value)) ? CHANGE_ID_CASE : CHANGE_CASE,
                     follows && !span_equal(token, as_typed));
    }
    xml_add_characters(&c->out, follows ? scan.rest : NO_SPAN);
}

static bool add_reference_to_value(Conversion *c, Reference reference) {
    uint32_t code = 0;
    count_change(c, CHANGE_REFERENCE_END, !reference.is_closed);
    if (reference.kind == REFERS_TO_ENTITY) {
        uint32_t number = find_general_entity(c, reference.name);
        if (number == NONE || !entity_fits_value(c, number))
            return false;
        add_reference(c, false, number);
        return true;
    }
    buffer_printf(&c->out, "&#%s%.*s;", reference.is_hexadecimal ? "x" : "",
                  SPAN_ARG(reference.name));
    return reference.kind == REFERS_TO_NUMBER &&
           charset_meaning(&c->dtd->declaration->charset, reference.number, &code) ==
               NUMBER_KNOWN &&
           code == reference.number && code != '\r' && xml_character_for(code) == code;
}

/* Fails if a reference in it would mean something else in XML. */
static bool add_typed_text(Conversion *c, Span typed) {
    for (Scan scan = {c->syntax, typed}; scan.rest.length;) {
        Reference reference = scan_reference(&scan);
        if (reference.kind) {
            if (!add_reference_to_value(c, reference))
                return false;
            continue;
        }
        const char *from = scan.rest.text, *to = from;
        uint32_t code = utf8_next(&to, span_end(scan.rest));
        scan.rest = span_between(to, span_end(scan.rest));
        if (code == '<' || code == '&')
            count_change(c, CHANGE_ESCAPE, xml_add_text(&c->out, span_between(from, to)));
        else
            xml_add_characters(&c->out, span_between(from, to));
    }
    return true;
}

/* `typed` is null for a value that the tag did not give. */
static void add_value(Conversion *c, const Tag *tag, const Attribute *value,
                      const Specification *typed) {
    size_t start = c->out.length;
    char quote = typed && typed->quote == '\'' ? '\'' : '"';
    bool is_usable = typed && (!typed->quote || typed->quote == quote);
    buffer_add_byte(&c->out, quote);
    if (value->kind != AMSTEL_ATTRIBUTE_CDATA) {
        add_tokens(c, tag, value, is_usable ? typed->value : NO_SPAN);
    } else if (!is_usable || !add_typed_text(c, typed->value)) {
        c->out.length = start;
        buffer_add_byte(&c->out, quote = '"');
        xml_add_value(&c->out, value->value);
        count_change(c, CHANGE_REFERENCE, is_usable);
        if (is_usable)
            decide(c, "=&",
                   "a reference in the value of %.*s would mean something else in XML, so the "
                   "value is written out",
                   SPAN_ARG(value->name));
    }
    buffer_add_byte(&c->out, quote);
}

/* Tags */

static void add_name(Conversion *c, Span name, Span typed) {
    buffer_add(&c->out, name);
    count_change(c, CHANGE_CASE, typed.length && !span_equal(name, typed));
}

static void add_specification(Conversion *c, const Tag *tag, const Specification *typed) {
    const Attribute *value = value_of(tag, typed, &c->scratch);
    if (!value)
        return;
    xml_add_characters(&c->out, typed->space.length ? typed->space : SPAN(" "));
    add_name(c, attribute_name(c, tag->symbol, value->name), typed->name);
    bool is_usual = typed->name.text && span_is(span_trim(typed->assignment), "=");
    xml_add_characters(&c->out, is_usual ? typed->assignment : SPAN("="));
    add_value(c, tag, value, typed);
    count_change(c, typed->name.text ? CHANGE_QUOTES : CHANGE_ATTRIBUTE_NAME, !typed->quote);
}

static void add_current_values(Conversion *c, const Tag *tag) {
    range_for_each(at, tag->fact->values) {
        const Attribute *value = &c->recording->facts.values.items[at];
        const AttributeDefinition *definition =
            value->specified || !c->dtd->current_count ? NULL : definition_of(tag, value);
        if (!definition || definition->default_kind != KEYWORD_CURRENT)
            continue;
        buffer_printf(&c->out, " %.*s=", SPAN_ARG(attribute_name(c, tag->symbol, value->name)));
        add_value(c, tag, value, NULL);
        count_change(c, CHANGE_CURRENT, 1);
    }
}

static void add_condition(Conversion *c, uint32_t symbol) {
    if (!c->piece->condition)
        return;
    const Condition *condition = &c->port->options.conditions.items[c->piece->condition - 1];
    Span folded = job_copy(c->job, fold_name(&c->scratch, c->syntax, condition->attribute));
    buffer_printf(&c->out, " %.*s=\"", SPAN_ARG(attribute_name(c, symbol, folded)));
    xml_add_value(&c->out, condition->value);
    buffer_add_byte(&c->out, '"');
}

static void count_tag(Conversion *c, Tag *tag) {
    bool is_whole = tag->name.length && scan_delimiter(&tag->scan, DELIMITER_TAGC);
    if (c->piece->flags & PIECE_IS_SUPPLIED)
        count_change(c, CHANGE_OMITTED_TAG, 1);
    else if (c->piece->flags & PIECE_IS_SHORT)
        count_change(c, CHANGE_SHORT_REFERENCE, 1);
    else
        count_change(c, CHANGE_SHORT_TAG, !is_whole);
}

void render_start_tag(Conversion *c) {
    Tag tag = open_tag(c->recording, c->piece, DELIMITER_STAGO);
    Specification typed;
    buffer_add_byte(&c->out, '<');
    add_name(c, element_name(c, tag.symbol), tag.name);
    while (scan_specification(&tag.scan, &typed))
        add_specification(c, &tag, &typed);
    add_current_values(c, &tag);
    add_condition(c, tag.symbol);
    xml_add_characters(&c->out, typed.space);
    buffer_add_string(&c->out, tag.fact->flags & FACT_IS_EMPTY ? "/>" : ">");
    count_change(c, CHANGE_EMPTY, (tag.fact->flags & FACT_IS_EMPTY) != 0);
    count_tag(c, &tag);
}

void render_end_tag(Conversion *c) {
    Tag tag = open_tag(c->recording, c->piece, DELIMITER_ETAGO);
    if (tag.fact->flags & FACT_IS_EMPTY)
        return;
    buffer_add(&c->out, SPAN("</"));
    add_name(c, element_name(c, tag.symbol), tag.name);
    xml_add_characters(&c->out, scan_space(&tag.scan));
    buffer_add_byte(&c->out, '>');
    count_tag(c, &tag);
    if (!(c->piece->flags & PIECE_IS_MOVED))
        return;
    count_change(c, CHANGE_MEND, 1);
    decide_at(
        c, tag.fact->at, NULL,
        "%.*s begins here and ends in another file, so its end tag is put where its content ends",
        SPAN_ARG(tag.fact->text));
}

void render_wrapper(Conversion *c) {
    uint32_t symbol = wrapper_symbol(c->port, c->dtd);
    bool is_start = c->piece->kind == PIECE_WRAPPER_START;
    buffer_add_string(&c->out, is_start ? "<" : "</");
    buffer_add(&c->out, element_name(c, symbol));
    if (is_start)
        add_condition(c, symbol);
    buffer_add_byte(&c->out, '>');
    count_change(c, CHANGE_CONDITION, is_start);
}
