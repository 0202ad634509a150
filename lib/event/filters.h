/* Sinks that feed a sink. Each wants what `next` wants. See amstel-output(5). */
#ifndef AMSTEL_EVENT_FILTERS_H
#define AMSTEL_EVENT_FILTERS_H

#include "event/event.h"
#include "input/resolver.h"

/* Drops white space at the start and end of each element, and between the children of one that
 * holds no text, without running words together. `for_indenting` says that a loose indent_filter
 * will put line ends between such children, so that they need no space in mixed content either. */
Sink *trim_filter(Job *job, Sink *next, bool for_indenting);

typedef struct {
    Strings names; /* with none, each document element is a record */
    Strings with;  /* see context.h */
    const Source *source;
    bool leaves_out_namespaces;
} SplitOptions;

/* Passes on only the outermost elements of these names, each as a document element. Its first
 * attributes are the values of `with`. One that is cut off is an error, and `next` is to drop it.
 */
Sink *split_filter(Job *job, Sink *next, SplitOptions options);

/* Set on an OFX statement or an EDGAR filing, of which a file may hold many. */
enum { ELEMENT_STARTS_FILE = 1 << 28 };

/* In ESIS, it stands for AMSTEL_ELEMENT_CUT_OFF on the ends that follow. */
#define CUT_OFF_INSTRUCTION SPAN("amstel cut-off")

/* The index of a name in any case, or NONE. */
static inline uint32_t find_name(const Strings *names, Span name) {
    for (uint32_t i = 0; i < names->count; i++)
        if (ascii_upper(*names->items[i]) == ascii_upper(*name.text) &&
            span_equal_folded(span_of(names->items[i]), name))
            return i;
    return NONE;
}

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
