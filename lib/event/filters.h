/* Sinks that feed a sink. Each wants what `next` wants. See amstel-output(5). */
#ifndef AMSTEL_EVENT_FILTERS_H
#define AMSTEL_EVENT_FILTERS_H

#include "event/event.h"

/* Drops white space at the start and end of each element, and between the children of one that
 * holds no text, without running words together. `for_indenting` says that a loose indent_filter
 * will put line ends between such children, so that they need no space in mixed content either. */
Sink *trim_filter(Job *job, Sink *next, bool for_indenting);

/* Passes on only the outermost elements of this name, each as a document element. */
Sink *split_filter(Job *job, Sink *next, Span name);

/* Puts each child of an element on a line of its own, until the element turns out to hold text.
 * Unless `is_loose`, it leaves alone the elements that are known to allow text. */
Sink *indent_filter(Job *job, Sink *next, bool is_loose);

/* A line end, and two spaces for each level up to a bound that keeps output linear. */
Span indentation(size_t level);

/* Whether an event is part of the text around it. */
static inline bool event_is_text(const Event *event) {
    return event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML ||
           event->kind == AMSTEL_ENTITY_REFERENCE;
}

#endif
