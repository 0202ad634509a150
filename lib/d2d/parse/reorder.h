/* Puts events in another order. While a group is open, events are kept in runs, each with a
 * rank. When it closes, the runs go out by rank. Groups nest. */
#ifndef AMSTEL_D2D_PARSE_REORDER_H
#define AMSTEL_D2D_PARSE_REORDER_H

#include "base/vector.h"
#include "event/event.h"

typedef struct {
    Sink recorder;
    Sink *in; /* where to send events now: the recorder, or `next` if no group is open */
    Sink *next;
    Job *job;
    IndexVector groups; /* the first run of each */
    VECTOR(struct Run) runs;
    VECTOR(struct Record) records;
    VECTOR(Attribute) attributes;
    VECTOR(Entity) entities;
    Buffer texts;
} Reorder;

/* The names in the events must last as long as the job. */
void reorder_init(Reorder *reorder, Job *job, Sink *next);

void reorder_open(Reorder *reorder, uint32_t rank);

/* Starts a run in the innermost group, unless the current one has that rank. */
void reorder_select(Reorder *reorder, uint32_t rank);
void reorder_close(Reorder *reorder);

#endif
