/* Tokens that wait, in a spool, to be built. */
#ifndef AMSTEL_SGML_UNDECLARED_QUEUE_H
#define AMSTEL_SGML_UNDECLARED_QUEUE_H

#include "base/spool.h"
#include "sgml/undeclared/builder.h"

/* The token's position is the queue's length before the call. */
static inline void soup_enqueue(Spool *queue, const SoupToken *token) {
    char *record = spool_push(queue, sizeof *token + token->text.length);
    memcpy(record, token, sizeof *token);
    if (token->text.length)
        memcpy(record + sizeof *token, token->text.text, token->text.length);
}

/* Says that the start tag at this position has an end tag. */
void soup_mark_closed(Spool *queue, uint64_t position);

/* Says that its element has text after a child. */
void soup_mark_mixed(Spool *queue, uint64_t position);

void soup_build_queue(Spool *queue, SoupBuilder *builder);

#endif
