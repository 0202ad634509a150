/* Writes names, groups and literals so that the parser reads them back the same. */
#include "sgml/tables/markup.h"

#include "base/utf8.h"
#include "event/event.h"

void put_delimiter(MarkupWriter *w, DelimiterRole role) {
    buffer_add(&w->out, delimiter_span(&w->syntax->delimiters[role]));
}

void begin_declaration(MarkupWriter *w, Keyword keyword) {
    put_delimiter(w, DELIMITER_MDO);
    buffer_add(&w->out, w->syntax->reserved_names[keyword]);
}

void close_declaration(MarkupWriter *w) {
    put_delimiter(w, DELIMITER_MDC);
    buffer_add_byte(&w->out, '\n');
}

void put_name(MarkupWriter *w, Span name) {
    buffer_add_byte(&w->out, ' ');
    buffer_add(&w->out, name);
}

void put_keyword(MarkupWriter *w, Keyword keyword) {
    put_name(w, w->syntax->reserved_names[keyword]);
}

void put_reserved_name(MarkupWriter *w, Keyword keyword) {
    put_name(w, delimiter_span(&w->syntax->delimiters[DELIMITER_RNI]));
    buffer_add(&w->out, w->syntax->reserved_names[keyword]);
}

/* Literals */

static bool starts_delimiter(const MarkupWriter *w, Span text, DelimiterRole role) {
    Span delimiter = delimiter_span(&w->syntax->delimiters[role]);
    return delimiter.length && span_starts_with(text, delimiter);
}

/* `opener` starts the entity references that this kind of literal replaces. */
static void put_escaped(MarkupWriter *w, Span text, DelimiterRole opener) {
    const Charset *charset = &w->dtd->declaration->charset;
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        Span rest = span_between(at, end);
        uint32_t code = swap_record_codes(utf8_next(&at, end));
        bool is_markup =
            starts_delimiter(w, rest, DELIMITER_LIT) || starts_delimiter(w, rest, opener) ||
            starts_delimiter(w, rest, DELIMITER_CRO) || starts_delimiter(w, rest, DELIMITER_HCRO);
        bool is_plain = code >= ' ' && !is_markup && charset_has(charset, code) &&
                        !syntax_function_of(w->syntax, code);
        uint32_t number = is_plain ? NONE : charset_number_of(charset, code);
        if (number == NONE) {
            buffer_add(&w->out, span_between(rest.text, at));
            continue;
        }
        put_delimiter(w, DELIMITER_CRO);
        buffer_printf(&w->out, "%u", number);
        put_delimiter(w, DELIMITER_REFC);
    }
}

static void open_literal(MarkupWriter *w, DelimiterRole quote) {
    put_name(w, delimiter_span(&w->syntax->delimiters[quote]));
}

/* A typed line end is read as RE and RS, so a literal can keep its lines. */
void put_parameter_literal(MarkupWriter *w, Span text) {
    open_literal(w, DELIMITER_LIT);
    for (const char *line_end; (line_end = span_find(text, SPAN("\n\r")));) {
        put_escaped(w, span_between(text.text, line_end), DELIMITER_PERO);
        buffer_add_byte(&w->out, '\n');
        text = span_between(line_end + 2, span_end(text));
    }
    put_escaped(w, text, DELIMITER_PERO);
    put_delimiter(w, DELIMITER_LIT);
}

void put_value_literal(MarkupWriter *w, Span value) {
    open_literal(w, DELIMITER_LIT);
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        if (!piece.is_sdata) {
            put_escaped(w, piece.text, DELIMITER_ERO);
            continue;
        }
        put_delimiter(w, DELIMITER_ERO);
        buffer_add(&w->out, piece.name);
        put_delimiter(w, DELIMITER_REFC);
    }
    put_delimiter(w, DELIMITER_LIT);
}

static void put_plain_literal(MarkupWriter *w, Span text) {
    if (!text.text)
        return;
    bool has_quote = span_find(text, delimiter_span(&w->syntax->delimiters[DELIMITER_LIT]));
    open_literal(w, has_quote ? DELIMITER_LITA : DELIMITER_LIT);
    for (size_t i = 0; i < text.length; i++)
        if (text.text[i] != RECORD_START)
            buffer_add_byte(&w->out, text.text[i]);
    put_delimiter(w, has_quote ? DELIMITER_LITA : DELIMITER_LIT);
}

void put_identifiers(MarkupWriter *w, Identifiers id) {
    put_keyword(w, id.public_id.offset == NONE ? KEYWORD_SYSTEM : KEYWORD_PUBLIC);
    put_plain_literal(w, dtd_text(w->dtd, id.public_id));
    put_plain_literal(w, dtd_text(w->dtd, id.system_id));
}

/* Groups */

Span element_spelling(const Dtd *dtd, uint32_t symbol) {
    Span spelling = dtd_text(dtd, dtd->elements.items[symbol].spelling);
    return spelling.text ? spelling : dtd_element_name(dtd, symbol);
}

Span word_spelling(const Dtd *dtd, uint32_t word) {
    return dtd_text(dtd, dtd->word_spellings.items[word]);
}

void put_group(MarkupWriter *w, DelimiterRole sign, const uint32_t *numbers, uint32_t count,
               Speller *spell) {
    if (!count)
        return;
    buffer_add_byte(&w->out, ' ');
    if (sign != DELIMITER_COUNT)
        put_delimiter(w, sign);
    for (uint32_t i = 0; i < count; i++) {
        put_delimiter(w, i ? DELIMITER_OR : DELIMITER_GRPO);
        buffer_add(&w->out, spell(w->dtd, numbers[i]));
    }
    put_delimiter(w, DELIMITER_GRPC);
}

void put_members(MarkupWriter *w, DelimiterRole sign, Range members, Speller *spell) {
    if (members.count)
        put_group(w, sign, w->dtd->members.items + members.first, members.count, spell);
}

/* The limit on the depth of groups bounds the recursion. */
static void put_part(MarkupWriter *w, uint32_t part) {
    static const DelimiterRole connectors[] = {
        [MODEL_SEQUENCE] = DELIMITER_SEQ, [MODEL_OR] = DELIMITER_OR, [MODEL_AND] = DELIMITER_AND};
    static const DelimiterRole indicators[] = {0, DELIMITER_OPT, DELIMITER_PLUS, DELIMITER_REP};
    const ModelNode *nodes = w->dtd->models.items;
    if (nodes[part].flags & MODEL_TEXT) {
        put_delimiter(w, DELIMITER_RNI);
        buffer_add(&w->out, w->syntax->reserved_names[KEYWORD_PCDATA]);
        return;
    }
    model_for_each_member (member, nodes, part) {
        put_delimiter(w, member == part + 1 ? DELIMITER_GRPO : connectors[nodes[part].kind]);
        put_part(w, member);
    }
    if (nodes[part].kind == MODEL_TOKEN)
        buffer_add(&w->out, element_spelling(w->dtd, nodes[part].symbol));
    else
        put_delimiter(w, DELIMITER_GRPC);
    unsigned occurrence = nodes[part].flags & (MODEL_OPTIONAL | MODEL_REPEATED);
    if (occurrence)
        put_delimiter(w, indicators[occurrence]);
}

void put_model(MarkupWriter *w, uint32_t root) {
    buffer_add_byte(&w->out, ' ');
    put_part(w, root);
}

/* Attributes */

/* The notation of a DATA attribute is not kept, and its value is character data. */
void put_declared_value(MarkupWriter *w, const AttributeDefinition *definition) {
    Keyword keyword = definition->declared_value;
    if (keyword != NO_KEYWORD)
        put_keyword(w, keyword == KEYWORD_DATA ? KEYWORD_CDATA : keyword);
    put_members(w, DELIMITER_COUNT, definition->tokens, word_spelling);
}

void put_default(MarkupWriter *w, const AttributeDefinition *definition) {
    if (definition->default_kind != NO_KEYWORD)
        put_reserved_name(w, definition->default_kind);
    if (definition->default_value.offset != NONE)
        put_value_literal(w, dtd_text(w->dtd, definition->default_value));
}
