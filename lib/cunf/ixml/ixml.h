/* Invisible XML 1.0. Its grammars work on characters, and their marks shape the tree. */
#ifndef AMSTEL_CUNF_IXML_IXML_H
#define AMSTEL_CUNF_IXML_IXML_H

#include "cunf/flat/flat.h"
#include "cunf/tokens/automaton.h"

enum { CATEGORY_COUNT = 30 };

/* Unicode's general categories, a bit for each. */
typedef uint32_t Categories;

/* The characters that a term takes. */
typedef struct {
    Term *term;
    uint32_t first_range, range_count;
    Categories categories;
    bool is_exclusion;
} CharacterSet;

typedef struct {
    Job *job;
    Source *source;
    const char *at, *end;
    VECTOR(CharacterSet) sets;
    VECTOR(CodeRange) ranges;
} IxmlCursor;

/* Words and terminals (terminals.c). Those that take something pass over the spacing after it. A
 * fault stops the job. */
Place ixml_place(const IxmlCursor *cursor);
_Noreturn void ixml_expected(const IxmlCursor *cursor, const char *expected);
bool ixml_skip_spacing(IxmlCursor *cursor); /* returns whether there was any */
bool ixml_take_sign(IxmlCursor *cursor, const char *sign);
Span ixml_peek_name(const IxmlCursor *cursor);           /* empty if there is none */
Span ixml_take_text(IxmlCursor *cursor);                 /* of a string or a #number; else absent */
Term *ixml_take_terminal(IxmlCursor *cursor, Mark mark); /* or NULL */

/* Characters have one class if no bound of a range parts them, and no set parts their categories
 * (classes.c). */
typedef struct {
    IndexVector bounds; /* the first character of each interval */
    uint8_t groups[CATEGORY_COUNT];
    uint32_t group_count;
    uint32_t ascii_classes[128];
} CharacterClasses;

/* Those of a name such as Lu or L, or none. */
Categories ixml_categories_named(Span name);
bool ixml_is_in(uint32_t code, const char *category);

/* Gives each set's term its classes. */
void ixml_classify(CharacterClasses *classes, const IxmlCursor *cursor, RuleSet *rules);
uint32_t ixml_class_of(const CharacterClasses *classes, uint32_t code);

typedef struct {
    FlatGrammar flat;
    RuleSet rules;
    CharacterClasses classes;
    const Network *network;
} IxmlGrammar;

/* Fills in all but the network (read.c). */
void ixml_read(IxmlGrammar *grammar, Source *source);

#endif
