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

/* Marks the symbols that are tokens, and checks the directives for markup. */
void cunf_prepare_markup(CunfGrammar *grammar);

/* Adds the leaves. With `recover`, a tag that the grammar lacks is dropped with a warning. */
void cunf_cut_markup(CunfTree *tree, bool recover);

#endif
