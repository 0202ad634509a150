/* What the parts of the SGML writer share. */
#ifndef AMSTEL_EVENT_SGML_WRITER_H
#define AMSTEL_EVENT_SGML_WRITER_H

#include "base/scan.h"
#include "event/syntax.h"
#include "event/tag.h"

/* The strings that a parser would not take as data in one recognition mode. */
typedef struct {
    const MappedReferences *map; /* in content */
    VECTOR(Delimiter) hazards;
    ByteSet stops; /* the bytes that may end a hazard or need a reference */
} Guard;

enum { HISTORY_SIZE = 32 };

/* The last bytes typed since any markup, with each line end as RE and RS. */
typedef struct {
    char text[HISTORY_SIZE];
    size_t length;
} History;

typedef struct {
    const Guard *guard; /* of its short reference map */
    unsigned flags;
    bool has_content;  /* data or a proper subelement, after which a record end counts */
    bool ends_in_text; /* since its last proper subelement */
    bool has_text, has_lines;
} Level;

typedef struct {
    Sink sink;
    Job *job;
    Buffer *out; /* `head` at first, then `destination` */
    Buffer *destination;
    Buffer head;
    bool indent, started;
    bool has_prolog; /* so that it will be read by the rules of SGML */
    const DocumentSyntax *syntax;
    size_t subdocument_depth;
    VECTOR(Level) levels; /* the first is for what is outside the document element */

    VECTOR(const Guard *) content_guards; /* by map, and made when first used */
    const Guard *literal_guards[2];
    History history;
    bool holds_record_end;

    Tag tag;
    Buffer scratch;
} SgmlWriter;

static inline Span sgml_delimiter(const SgmlWriter *w, DelimiterRole role) {
    return delimiter_span(&w->syntax->delimiters[role]);
}

/* guard.c. A literal's delimiter is LIT or LITA. */
const Guard *guard_for_content(SgmlWriter *w, uint32_t map);
const Guard *guard_for_literal(SgmlWriter *w, DelimiterRole delimiter);

/* Adds text to the history, unless any part of it would complete a hazard. */
bool guard_admits(const Guard *guard, History *history, Span text);
void history_add(History *history, Span text);

/* text.c */
void sgml_write_data(SgmlWriter *w, Span text);
void sgml_add_literal(SgmlWriter *w, Buffer *out, Span value);
void sgml_add_reference(SgmlWriter *w, Buffer *out, DelimiterRole opener, Span name);

/* For text in element content: an entity's name, or else data. Returns whether it was written. */
bool sgml_write_stray_text(SgmlWriter *w, Span entity, Span data);

/* Starts a line in element content, as far as the short references allow. */
void sgml_break_line(SgmlWriter *w, size_t level);

typedef enum {
    BEFORE_CONTENT, /* data, or a proper subelement */
    BEFORE_MARKUP,  /* a processing instruction, or an included element */
    BEFORE_END_TAG,
} Sequel;

/* Writes the record end that is held, if any, in a form that lasts where it stands. */
void sgml_settle_record_end(SgmlWriter *w, Sequel sequel);

/* tags.c */
void sgml_write_start_tag(SgmlWriter *w, const Element *element);
void sgml_write_end_tag(SgmlWriter *w, Span name, unsigned flags);

#endif
