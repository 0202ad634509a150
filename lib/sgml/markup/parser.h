/* The markup that the prolog and the instance have in common: references, literals, comments,
 * marked sections, and the parameters of declarations. */
#ifndef AMSTEL_SGML_MARKUP_PARSER_H
#define AMSTEL_SGML_MARKUP_PARSER_H

#include "sgml/markup/tokens.h"

/* References (references.c) */

typedef enum {
    CHARACTER_NONE,
    CHARACTER_DATA,
    CHARACTER_FUNCTION,
    CHARACTER_NON_SGML
} CharacterKind;

/* For CHARACTER_NON_SGML, `code` is the number that was typed. */
typedef struct {
    CharacterKind kind;
    uint32_t code;
} Character;

bool at_character_reference(Parser *p);
Character read_character_reference(Parser *p);

/* Whether a reference may name the link types or document types that it is for. */
static inline bool has_qualified_references(const Parser *p) {
    const uint32_t *features = p->features;
    return p->in_instance && (features[FEATURE_SIMPLE_LINK] || features[FEATURE_IMPLICIT_LINK] ||
                              features[FEATURE_EXPLICIT_LINK] || features[FEATURE_CONCUR]);
}

/* Reads the reference to a general entity that is next. If it gives no entity, it returns NONE,
 * with what is to stand in its place in `as_typed`. */
uint32_t read_entity_reference(Parser *p, Buffer *as_typed);

/* The same for a parameter entity, which it opens. */
void take_parameter_reference(Parser *p, bool is_between_declarations);

/* A general entity by name, or what the default entity gives for it; or NONE. */
uint32_t find_entity(Parser *p, Span name);

/* Makes a text entity the current input, or reports why not (opening.c). */
void open_entity(Parser *p, Entities *entities, uint32_t number);

/* The same for a general entity in an attribute value. */
void open_entity_in_value(Parser *p, uint32_t number);

/* NULL, after an error, if the entity's file cannot be found. */
Source *open_external(Parser *p, const Entities *entities, uint32_t number);
Request request_for(const Parser *p, EntryKind kind, Span name, Identifiers id, Origin origin);

/* Literals (literals.c). Each is left in p->text. */

static inline bool at_literal(Parser *p) {
    return at_delimiter(p, DELIMITER_LIT) || at_delimiter(p, DELIMITER_LITA);
}

Span read_parameter_literal(Parser *p);
Span read_system_literal(Parser *p);
Span read_minimum_literal(Parser *p);
Span read_value_literal(Parser *p);

/* If a record's start tag is next, warns once that `what`, from `start`, holds it (hidden.c). */
void warn_of_hidden_record(Parser *p, const char *what, Mark *start);

/* Comments, instructions and marked sections (sections.c). Each is read from its first
 * delimiter. */

void read_comment(Parser *p);
bool at_comment_declaration(Parser *p);
void read_comment_declaration(Parser *p);
void read_instruction(Parser *p);

/* Returns the status: KEYWORD_IGNORE, _CDATA, _RCDATA or _INCLUDE. An ignored section is
 * skipped to its end, and any other is left open. */
Keyword read_section_start(Parser *p);
void read_section_end(Parser *p);
void report_open_sections(Parser *p, uint32_t depth);

/* The parameters of markup declarations (parameters.c). Each function skips the separators before
 * its parameter, and gives the declaration up if that is not there. */

/* Calls `read` with the opening delimiter taken. After a syntax error it skips to the
 * declaration's end, or to `closer`, and returns false. */
typedef void DeclarationBody(Parser *p, void *state);
bool read_declaration(Parser *p, DeclarationBody *read, void *state, DelimiterRole closer);

/* The same for the rest of a declaration that has been begun. */
bool finish_declaration(Parser *p, DeclarationBody *read, void *state, DelimiterRole closer);
void end_declaration(Parser *p);

void skip_any_separators(Parser *p);

static inline void skip_separators(Parser *p) {
    if (skip_to_other_separators(p))
        skip_any_separators(p);
}

Span expect_name(Parser *p, NameKind kind, const char *what);

/* The next name of the entity, folded but not taken. It lasts until the next name is read
 * (keywords.c). */
Keyword peek_keyword(Parser *p, size_t distance);

/* One of a list that ends with NO_KEYWORD. */
Keyword expect_keyword(Parser *p, const Keyword *choices);

/* Takes "#" if it is next, and then one of the keywords must follow. Else gives NO_KEYWORD. */
Keyword take_reserved_name(Parser *p, const Keyword *choices);
#define KEYWORDS(...) ((const Keyword[]){__VA_ARGS__, NO_KEYWORD})

/* Reads what follows SYSTEM or PUBLIC. */
Identifiers read_identifiers(Parser *p, Keyword keyword, bool is_notation);

/* Groups */

typedef struct {
    uint32_t depth; /* of the inputs at its opening */
    uint32_t count;
    DelimiterRole connector; /* DELIMITER_COUNT before the first */
    bool is_mixed;           /* its connectors differ */
} Group;

/* Takes the opening parenthesis, and moves to the first member. */
Group open_group(Parser *p);

/* After a member, moves to the next. Returns false if it took the closing parenthesis instead. */
bool next_member(Parser *p, Group *group);

/* Reads a name group, or with `class` CLASS_NAME a name token group, and adds what `enter` makes
 * of each name to the DTD's members. */
typedef uint32_t NameEnterer(Parser *p, Span name);
Range read_name_group(Parser *p, unsigned class, NameEnterer *enter);

/* Entities and notations as a sink gets them (entities.c) */

const Entity *entity_event(Parser *p, uint32_t number);
const Notation *notation_event(Parser *p, uint32_t number);
void announce_entity(Parser *p, const Entities *entities, uint32_t number);

/* A sink that wants all entities is told of one again at each reference, as in OpenSP. */
static inline void note_reference(Parser *p, const Entities *entities, uint32_t number) {
    if (p->sink->wants & AMSTEL_WANTS_ALL_ENTITIES)
        announce_entity(p, entities, number);
}

#endif
