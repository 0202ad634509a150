/* What a CSV writer sends its table. No writer knows the columns of another, so each cell comes
 * with its column's name:
 *
 *     MARK name MARK cell MARK name MARK cell ... MARK MARK
 *
 * The cells are already quoted. An empty name ends the row. No UTF-8 text holds the mark. */
#ifndef AMSTEL_EVENT_RECORDS_TABLE_H
#define AMSTEL_EVENT_RECORDS_TABLE_H

#include "base/names.h"
#include "event/writers.h"

#define TABLE_MARK '\xff'

/* Adds the columns that --fields names. */
void table_name_fields(Job *job, const RowOptions *options, NameTable *fields);

/* Adds text to a cell that is in quotes. The state is a Buffer. */
void table_add_quoted(void *out, Span text);

#endif
