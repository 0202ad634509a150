/* The sinks that write events as text. Whoever made `out` flushes it. */
#ifndef AMSTEL_EVENT_WRITERS_H
#define AMSTEL_EVENT_WRITERS_H

#include "event/event.h"

/* The values of onsgmls's -o. */
enum {
    ESIS_LINE = 1 << 0,
    ESIS_ENTITY = 1 << 1,
    ESIS_ID = 1 << 2,
    ESIS_INCLUDED = 1 << 3,
    ESIS_EMPTY = 1 << 4,
    ESIS_NOTATION_SYSID = 1 << 5,
    ESIS_NON_SGML = 1 << 6,
    ESIS_DATA_ATTRIBUTE = 1 << 7,
    ESIS_COMMENT = 1 << 8,
    ESIS_OMITTED_TAG = 1 << 9,
    ESIS_OMITTED_ATTRIBUTE = 1 << 10,
};

Sink *esis_writer(Job *job, Buffer *out, unsigned options);

#endif
