/* The sinks that write events as text. Whoever made `out` flushes it. */
#ifndef AMSTEL_EVENT_WRITERS_H
#define AMSTEL_EVENT_WRITERS_H

#include "event/event.h"
#include "input/resolver.h"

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

/* For the forms records and csv, which amstel-records(5) describes. */
typedef struct {
    Strings with;   /* the first attributes of each record are their values */
    Strings lists;  /* the names that are arrays even if they occur once */
    Strings fields; /* each names columns, with commas between them */
    bool keeps_formulas;
    bool shares_table; /* the output is a csv_table's input */
} RowOptions;

/* The other forms are described in amstel-output(5). */
typedef struct {
    unsigned esis;
    bool keep_case; /* folded names, and folded tokens in values, are not made lower case */
    bool indent;
    bool trimmed;  /* trim_filter feeds this writer, so XML may be indented in mixed content */
    bool one_line; /* XML: any number of document elements, each on a line of its own */
    RowOptions rows;
} WriterOptions;

/* Each is a function NAME_writer, and a value of -T. The first is the default. */
#define WRITERS(X)                                                                                 \
    X(ESIS, esis) X(SGML, sgml) X(XML, xml) X(JSON, json) X(RECORDS, records) X(CSV, csv)
#define DECLARE_WRITER(constant, name)                                                             \
    Sink *name##_writer(Job *job, Buffer *out, WriterOptions options);
WRITERS(DECLARE_WRITER)

typedef Sink *WriterFunction(Job *job, Buffer *out, WriterOptions options);

/* A writer whose output for each document element is held until its end, and dropped if the
 * element is cut off. */
Sink *holding_writer(WriterFunction *writer, Job *job, Buffer *out, WriterOptions options);

/* Puts the rows of any number of csv_writers under one header. They write to the buffer that is
 * returned, one after the other. */
Buffer *csv_table(Job *job, Buffer *out, const RowOptions *options);
void csv_table_finish(Buffer *table);

#endif
