/* The tokens of a grammar with %markup (5.2 of the thesis): Sx for <x>, Ex for </x>, t for text,
 * c for a comment and d for a declaration. */
#ifndef AMSTEL_CUNF_TOKENS_MARKUP_H
#define AMSTEL_CUNF_TOKENS_MARKUP_H

#include "cunf/tree.h"

typedef enum { MARKUP_START, MARKUP_END, MARKUP_TEXT, MARKUP_ASIDE, MARKUP_NO_TOKEN } MarkupKind;

/* The kind of token that a symbol's name makes it. An aside is a comment or a declaration. */
MarkupKind cunf_markup_kind(Span name);

/* The symbol of an element's start tag ('S') or end tag ('E'), or NONE. */
uint32_t cunf_tag_symbol(const CunfGrammar *grammar, char letter, Span element, Buffer *scratch);

/* The same for an element that a directive names. */
uint32_t cunf_start_tag(const CunfGrammar *grammar, const Lexeme *element);

/* Marks the symbols that are tokens, and checks the directives for markup. */
void cunf_prepare_markup(CunfGrammar *grammar);

/* The start tags after which all is text. */
SymbolSet cunf_raw_tags(const CunfGrammar *grammar);

/* Whether the < at `at` starts markup. Any other is text. */
static inline bool cunf_starts_markup(const char *at) {
    return at[1] == '!' || at[1] == '?' || ascii_is_letter(at[at[1] == '/' ? 2 : 1]);
}

/* The end of the tag or declaration that a text starts with, or NULL. */
const char *cunf_find_close(Span text, bool is_tag);

/* Adds the leaves. With `recover`, a tag that the grammar lacks is dropped with a warning. */
void cunf_cut_markup(CunfTree *tree, bool recover);

#endif
