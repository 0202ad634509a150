/* Cuts a source into tags and text. */
#ifndef AMSTEL_SGML_UNDECLARED_LEXER_H
#define AMSTEL_SGML_UNDECLARED_LEXER_H

#include "base/lanes.h"
#include "base/utf8.h"
#include "sgml/undeclared/formats.h"
#include "sgml/undeclared/syntax.h"
#include "sgml/undeclared/token.h"
#include "sgml/undeclared/undeclared.h"

typedef enum { SOUP_IN_CONTENT, SOUP_IN_CDATA, SOUP_IN_RAW, SOUP_IN_BODY, SOUP_IN_HEADER } SoupMode;

enum { LONGEST_LABEL = 80, MOST_OPEN_LABELS = 8 };

/* A line of an EDGAR header, as an element that is open. */
typedef struct {
    char name[LONGEST_LABEL];
    size_t length, indent;
    bool has_value;
} SoupLabel;

typedef struct {
    Source *source;
    const UndeclaredOptions *options;
    SoupFormat format;
    Span name;        /* of the tag that was just read */
    Place place;      /* of the token, or of the first piece of its text */
    Place next_place; /* of the cursor, or NO_PLACE if that must be worked out */
    Place unfinished; /* of a tag or CDATA section that the file ended in; else NO_PLACE */
    SoupReferences references;

    SoupMode mode;
    ByteSet special, special_in_section;
    bool in_text, has_words; /* since the last markup */
    bool in_field;           /* the last tag was a start tag, */
    bool in_prose;           /* on this line, of a field of OFX in which people type */
    char last_byte;          /* of the last token */
    bool has_slipped_quote;
    char character[UTF8_LONGEST];

    /* Sections. The offsets keep any text from being searched twice. */
    Strings records; /* whose tags no section passes in silence */
    Place section_place;
    uint64_t section_is_sound_until, no_comment_before, no_doctype_before;
    Span raw_name;
    bool has_inner_start; /* in a body */

    SoupLabel labels[MOST_OPEN_LABELS];
    size_t label_count;
} SoupLexer;

void soup_lexer_init(SoupLexer *lexer, Source *source, const UndeclaredOptions *options);

/* Returns false at the end of the file. The token's text is valid until the next call. */
bool soup_next_token(SoupLexer *lexer, SoupToken *token);

/* All is text from here to the end tag of this name (sections.c). */
void soup_begin_raw(SoupLexer *lexer, Span name);

/* The lexer's parts. Each returns whether it has made a token. */

/* Markup that gives no token of its own is passed on as no text. */
bool soup_skip(SoupLexer *lexer, SoupToken *token, size_t length);

/* A tag that the file does not have, in the place of the next `length` bytes. */
bool soup_imply_tag(SoupLexer *lexer, SoupToken *token, SoupTokenType type, Span name,
                    size_t length);

/* tags.c */
bool soup_take_tag(SoupLexer *lexer, SoupToken *token, SoupTokenType type);

/* The name of the record whose start tag or end tag begins at this position, or NULL. */
const char *soup_record_at(SoupLexer *lexer, size_t at);

/* sections.c */
bool soup_take_declaration(SoupLexer *lexer, SoupToken *token);
bool soup_next_in_cdata(SoupLexer *lexer, SoupToken *token);
bool soup_next_in_raw(SoupLexer *lexer, SoupToken *token);

/* filings.c */
bool soup_next_in_body(SoupLexer *lexer, SoupToken *token);
bool soup_take_label(SoupLexer *lexer, SoupToken *token);

static inline Place soup_here(const SoupLexer *lexer) {
    return lexer->next_place.file ? lexer->next_place
                                  : source_place(lexer->source, lexer->source->cursor);
}

/* Most tokens are a few characters of ASCII, perhaps with a line end last, and easily counted. */
static inline void soup_count_place(Place *place, Span text, const char *end) {
    const char *last = span_end(text);
    for (const char *at = text.text; at < last;) {
        if (text.length > 4 * LANE_COUNT || end - at < LANE_COUNT || !utf8_is_ascii(*at)) {
            place->file = NULL;
            return;
        }
        size_t count = lanes_leading(lanes_between(lanes_load(at), '\n' + 1, 0x7f));
        count = count < (size_t)(last - at) ? count : (size_t)(last - at);
        place->line += *at == '\n';
        place->column = *at == '\n' ? 1 : place->column + (count ? count : 1);
        at += count ? count : 1;
    }
}

/* Makes a token of the next `length` bytes. */
static ALWAYS_INLINE bool soup_take(SoupLexer *lexer, SoupToken *token, SoupTokenType type,
                                    size_t length) {
    Source *source = lexer->source;
    Span text = {source->cursor, length};
    bool is_text = type == SOUP_TEXT || type == SOUP_LITERAL;
    bool has_words = type == SOUP_LITERAL || (is_text && soup_has_words(text));
    if (!is_text || !lexer->in_text)
        lexer->place = lexer->next_place = soup_here(lexer);
    soup_count_place(&lexer->next_place, text, source->end);
    *token = (SoupToken){.type = (uint8_t)type,
                         .has_words = has_words,
                         .line = lexer->place.line,
                         .column = lexer->place.column,
                         .text = text};
    source->cursor += length;
    lexer->in_text = is_text;
    lexer->has_words = is_text && (lexer->has_words || has_words);
    if (length)
        lexer->last_byte = source->cursor[-1];
    return true;
}

#endif
