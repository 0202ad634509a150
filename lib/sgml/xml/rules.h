/* What XML 1.0 asks beyond what an SGML declaration and the warnings of -wxml can say. The parser
 * calls these where `is_strict_xml` holds. */
#ifndef AMSTEL_SGML_XML_RULES_H
#define AMSTEL_SGML_XML_RULES_H

#include "sgml/markup/parser.h"

/* Instructions (instructions.c) */

/* Checks the text of a processing instruction. Returns whether it is the XML declaration, or an
 * entity's text declaration. */
bool xml_check_instruction(Parser *p, Span text, bool starts_file);

/* For an entity that has been opened where no instruction is recognized. */
void xml_skip_text_declaration(Parser *p);

/* Declarations (rules.c) */

bool xml_has_keyword(Keyword keyword);

/* The keyword that a name would be in upper case, or NO_KEYWORD. */
Keyword xml_keyword_in_any_case(const Parser *p, Span name);

void xml_require_space(Parser *p);

/* After a parameter that XML wants parted from the next. SGML lets a delimiter follow at once. */
static inline void end_parameter(Parser *p) {
    if (p->is_strict_xml)
        xml_require_space(p);
}

/* At a character of an entity's value that starts no reference which is replaced there. */
void xml_check_entity_value(Parser *p);

/* Line ends (rules.c) */

/* An internal entity's text, with '\n' for a line feed and '\r' for a carriage return. */
Span xml_entity_text(Parser *p, const EntityDeclaration *entity);

/* The same for an attribute value. It lasts until the next call of for_sink. */
Span xml_value_text(Parser *p, Span value);

/* Makes p->text, an entity's value that has referred to a carriage return, unambiguous. */
void xml_unpair_line_ends(Parser *p, size_t from);

/* standalone="yes" (rules.c). Each is called only if the document says so. */

void xml_check_standalone_entity(Parser *p, const EntityDeclaration *entity, Span name);

/* `effect` is what the declaration at `origin` does to the thing of this name. */
void xml_check_standalone(Parser *p, Origin origin, Span name, const char *effect);

#endif
