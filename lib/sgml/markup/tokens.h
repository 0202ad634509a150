/* Characters, names and delimiters, as the current concrete syntax defines them. */
#ifndef AMSTEL_SGML_MARKUP_TOKENS_H
#define AMSTEL_SGML_MARKUP_TOKENS_H

#include "sgml/markup/messages.h"

void use_syntax(Parser *p, const Syntax *syntax);

#define ROLES(...) ((const DelimiterRole[]){__VA_ARGS__, DELIMITER_COUNT})

/* Starts a set with the bytes that every scan must stop at, and those of the delimiters, which
 * end with DELIMITER_COUNT. */
void init_stops(const Parser *p, ByteSet *set, const char *members, const DelimiterRole *roles);

bool is_sgml_character(Parser *p, uint32_t code);
unsigned wide_class_at(Parser *p, size_t distance);

static inline unsigned class_at(Parser *p, size_t distance) {
    uint8_t byte = (uint8_t)peek_at(p, distance);
    return byte < 0x80 ? p->syntax->classes[byte] : wide_class_at(p, distance);
}

static inline bool at_name(Parser *p) {
    return class_at(p, 0) & CLASS_NAME_START;
}

static inline const Delimiter *delimiter_of(const Parser *p, DelimiterRole role) {
    return &p->syntax->delimiters[role];
}

bool delimiter_matches(Parser *p, const Delimiter *delimiter, size_t distance);

/* The distance to the end of a delimiter that stands so far ahead, or 0 if it does not. */
static inline size_t past_delimiter(Parser *p, DelimiterRole role, size_t distance) {
    const Delimiter *delimiter = delimiter_of(p, role);
    if (peek_at(p, distance) != delimiter->text[0])
        return 0;
    if (delimiter->length == 1 ||
        (delimiter->length == 2 && p->at[distance + 1] == delimiter->text[1]))
        return distance + delimiter->length;
    return delimiter_matches(p, delimiter, distance) ? distance + delimiter->length : 0;
}

static inline bool at_delimiter(Parser *p, DelimiterRole role) {
    return past_delimiter(p, role, 0);
}

static inline bool take_delimiter(Parser *p, DelimiterRole role) {
    size_t length = past_delimiter(p, role, 0);
    p->at += length;
    return length;
}

/* Whether a delimiter is next, with a character of that class or another delimiter after it. */
static inline bool at_delimiter_before(Parser *p, DelimiterRole role, unsigned class) {
    size_t length = past_delimiter(p, role, 0);
    return length && class_at(p, length) & class;
}

static inline size_t past_delimiters(Parser *p, DelimiterRole first, DelimiterRole second) {
    size_t length = past_delimiter(p, first, 0);
    return length ? past_delimiter(p, second, length) : 0;
}

typedef enum { NAME_GENERAL, NAME_ENTITY } NameKind;

/* p->name always has room for this many bytes, a number of whole blocks. */
enum { USUAL_NAME_ROOM = 80 };

/* Reads name characters, if there are any. The result is p->name. */
Span read_name(Parser *p, NameKind kind);
void add_folded(const Parser *p, Buffer *out, Span name, NameKind kind);

/* NO_KEYWORD for another name, which is then in p->name. */
Keyword read_keyword(Parser *p);

bool skip_any_space(Parser *p);

/* Returns whether there was any. */
static inline bool skip_space(Parser *p) {
    signed char next = (signed char)*p->at;
    return (next <= 0 || p->syntax->classes[next] & CLASS_SEPARATOR) && skip_any_space(p);
}

/* Skips plain space, which is all that stands between most parameters. Returns whether anything
 * else may separate them. */
static inline bool skip_to_other_separators(Parser *p) {
    const char *at = p->at;
    for (const uint8_t *classes = p->syntax->classes; classes[(uint8_t)*at] & CLASS_SEPARATOR;)
        at++;
    p->at = at;
    return p->may_separate[(uint8_t)*at];
}

static inline void observe_step(Parser *p) {
    const Observer *observer = &p->options->observer;
    if (observer->step)
        observer->step(observer->state, p);
}

/* Outside the document element: skips the space before the next markup, and begins that. */
static inline void skip_to_markup(Parser *p) {
    observe_step(p);
    skip_space(p);
    observe_step(p);
    begin_markup(p);
}

/* Takes one character and adds it to `out`, if there is one, with the record start that it
 * implies. Reports a character that SGML does not allow. */
void pass_character(Parser *p, Buffer *out);

/* The same for all characters up to a stop. Returns false at the entity's end. */
bool pass_text(Parser *p, Stops stops, Buffer *out);

/* Text as the sink wants it, with or without record starts. It lasts until the next call. */
static inline Span for_sink(Parser *p, Span text) {
    return p->sink->wants & AMSTEL_WANTS_RECORD_STARTS ? text
                                                       : fold_record_starts(text, &p->folded);
}

#endif
