/* Parses entities outside any document, and runs parsers whose messages are not for the user. */
#ifndef AMSTEL_PORT_RECORD_FRAGMENTS_H
#define AMSTEL_PORT_RECORD_FRAGMENTS_H

#include "sgml/sgml.h"

/* Zero what you do not set. */
typedef struct {
    bool goes_on;           /* after an error */
    const bool *is_excused; /* an error while this holds is not counted */

    const char *error, *excused; /* the first of each */
    Place place;                 /* of the error */
    Job *job;
} Trial;

/* Calls `work`, and leaves the job as if it had met no error. */
void trial_run(Job *job, Trial *trial, void (*work)(void *state), void *state);

/* An instance with an element around a reference to each entity, and one around them all. In these
 * two, anything may stand. */
typedef struct {
    Dtd *dtd;
    Source *source;
} Fragments;

Fragments fragments_new(Job *job, const Dtd *original, IndexVector entities);

/* Reports nothing, and goes on after errors. Only XML is validated. */
Trial fragments_parse(Job *job, Fragments fragments, const SgmlOptions *options, Sink *sink);

#endif
