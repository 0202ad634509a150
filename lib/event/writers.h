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

/* The forms are described in amstel-output(5). */
typedef struct {
    unsigned esis;
    bool keep_case; /* folded names, and folded tokens in values, are not made lower case */
    bool indent;
    bool trimmed;  /* trim_filter feeds this writer, so XML may be indented in mixed content */
    bool one_line; /* XML: any number of document elements, each on a line of its own */
} WriterOptions;

/* Each is a function NAME_writer, and a value of -T. The first is the default. */
#define WRITERS(X) X(ESIS, esis) X(SGML, sgml) X(XML, xml) X(JSON, json)
#define DECLARE_WRITER(constant, name)                                                             \
    Sink *name##_writer(Job *job, Buffer *out, WriterOptions options);
WRITERS(DECLARE_WRITER)

#endif
