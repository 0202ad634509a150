/* The producers that read events written as text.
 *
 * Each reads its source to the end or to the first fault in its structure, which is an error.
 * Either way the sink gets at most one document element, balanced, and then AMSTEL_FINISH. While
 * one runs, job_place is the place of the current event. */
#ifndef AMSTEL_EVENT_READERS_H
#define AMSTEL_EVENT_READERS_H

#include "event/event.h"
#include "input/source.h"

/* See esis(5). A name with no lower-case letter is taken to have been folded. */
void esis_read(Job *job, Source *source, Sink *sink);

/* The same for a stream whose tags need not nest, as scripts that edit ESIS for sgmlsasp leave it.
 * The events still balance: a start or an end that stands for no line has this flag. */
enum { ESIS_TAG_MISSING = 1 << 29 };
void esis_read_loosely(Job *job, Source *source, Sink *sink);

#endif
