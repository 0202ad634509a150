/* The destination behind --extract. */
#ifndef AMSTEL_EVENT_RECORDS_EXTRACT_H
#define AMSTEL_EVENT_RECORDS_EXTRACT_H

#include "event/event.h"
#include "input/source.h"

/* Writes the documents of the EDGAR filings in a source as files in a folder, where it replaces
 * none. They have the source's own bytes if that is read in IDENTITY_ENCODING. */
Sink *extractor(Job *job, const char *folder, const Source *source);

#endif
