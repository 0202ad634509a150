/* Turns SDATA entities into text: by a house's own map, else by the standard sets. */
#ifndef AMSTEL_EVENT_SDATA_H
#define AMSTEL_EVENT_SDATA_H

#include "base/names.h"
#include "event/event.h"
#include "input/source.h"

/* A zeroed map is empty. */
typedef struct {
    NameTable names;
    VECTOR(Span) texts;
} SdataMap;

/* Adds the lines of a file, as amstel-output(5) describes them, and closes it. A later line wins.
 * A faulty one stops the job. */
void sdata_map_read(Job *job, SdataMap *map, Source *source);

/* By the entity's name, which may be empty, else by its text; or absent. */
Span sdata_map_find(const SdataMap *map, Span name, Span text);

/* Adds what an entity stands for. If that is not known it adds the entity's text and returns
 * false. The map may be null. */
bool sdata_add(Buffer *out, const SdataMap *map, Span name, Span text);

/* Warns that sdata_add did not know an entity, once for each name that `warned` collects. */
void sdata_warn(Job *job, NameTable *warned, Place place, Span name, Span text);

/* Passes on the entities that the map has as plain text, in content and in attribute values. */
Sink *sdata_filter(Job *job, Sink *next, const SdataMap *map);

#endif
