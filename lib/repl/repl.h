/* The replacer: a sink that writes each tag as the rules of replacement files say. See
 * amstel-replace(5).
 *
 * rules/ reads the files. run/ picks a rule for each element and turns its items into pieces.
 * layout/ writes the pieces out, with the white space and the escapes of a target. */
#ifndef AMSTEL_REPL_REPL_H
#define AMSTEL_REPL_REPL_H

#include "base/names.h"
#include "event/event.h"
#include "input/source.h"

typedef struct Rules Rules;

typedef struct {
    bool keep_case;
    bool reads_no_files; /* include and insert are errors */
    const char *folder;  /* where a file is looked for that is not beside the one naming it */
} RuleOptions;

Rules *rules_new(Job *job, RuleOptions options);

/* Adds a file's rules after those read so far, and closes it. A fault abandons the job. */
void rules_read(Rules *rules, Source *source);

/* The files that the rules include or insert. */
const NameTable *rules_files(const Rules *rules);

/* Saves a text under a name before the document starts. Warns if no rule reads the name. */
void rules_set(Rules *rules, Span name, Span text);

typedef struct {
    bool is_esis;        /* classic rules then match names as sgmlsasp does */
    bool lists_unmapped; /* write what no rule covered, in place of the translation */
    const char *folder;  /* for the files that the rules write; with NULL they may write none */
} ReplacerOptions;

/* A sink for one document. Whoever made `out` flushes it. */
Sink *replacer_new(Rules *rules, Buffer *out, ReplacerOptions options);

/* What a DTD declares. */
typedef struct {
    Span name;
    Place place;
    VECTOR(Span) attributes;
} DeclaredElement;

typedef struct {
    Span root; /* absent if the DTD does not say */
    VECTOR(DeclaredElement) elements;
} Vocabulary;

/* Reports the names in the rules that are not declared, the elements with no rule, the rules that
 * can never be taken, and the saved texts that nothing saves. */
void rules_check(Rules *rules, const Vocabulary *vocabulary);

#endif
