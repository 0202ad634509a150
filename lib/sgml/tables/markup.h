/* Writes the parameters of markup declarations, in the concrete syntax of a DTD's prolog. */
#ifndef AMSTEL_SGML_TABLES_MARKUP_H
#define AMSTEL_SGML_TABLES_MARKUP_H

#include "sgml/dtd/dtd.h"

typedef struct {
    const Dtd *dtd;
    const Syntax *syntax;
    Buffer out;
} MarkupWriter;

static inline MarkupWriter markup_writer(Job *job, const Dtd *dtd) {
    return (MarkupWriter){dtd, dtd->declaration->prolog_syntax, {.job = job}};
}

void put_delimiter(MarkupWriter *w, DelimiterRole role);
void begin_declaration(MarkupWriter *w, Keyword keyword);
void close_declaration(MarkupWriter *w);

/* Each of these puts a space before its parameter. */
void put_name(MarkupWriter *w, Span name);
void put_keyword(MarkupWriter *w, Keyword keyword);
void put_reserved_name(MarkupWriter *w, Keyword keyword);
void put_parameter_literal(MarkupWriter *w, Span text);
void put_value_literal(MarkupWriter *w, Span value);
void put_identifiers(MarkupWriter *w, Identifiers id);
void put_model(MarkupWriter *w, uint32_t root);

typedef Span Speller(const Dtd *dtd, uint32_t number);
Speller element_spelling, word_spelling;

/* `sign` is PLUS or MINUS for an exception, else DELIMITER_COUNT. An empty group is left out. */
void put_group(MarkupWriter *w, DelimiterRole sign, const uint32_t *numbers, uint32_t count,
               Speller *spell);
void put_members(MarkupWriter *w, DelimiterRole sign, Range members, Speller *spell);

/* An attribute's declared value, and its default. */
void put_declared_value(MarkupWriter *w, const AttributeDefinition *definition);
void put_default(MarkupWriter *w, const AttributeDefinition *definition);

#endif
