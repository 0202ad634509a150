/* Tokens that wait, in a spool, to be built. */
#ifndef AMSTEL_SGML_UNDECLARED_QUEUE_H
#define AMSTEL_SGML_UNDECLARED_QUEUE_H

#include "sgml/undeclared/builder.h"
#include "sgml/undeclared/spool.h"

/* The token's position is the queue's length before the call. */
void soup_enqueue(Spool *queue, const SoupToken *token);

/* Says that the start tag at this position has an end tag. */
void soup_mark_closed(Spool *queue, uint64_t position);

void soup_build_queue(Spool *queue, SoupBuilder *builder);

#endif
