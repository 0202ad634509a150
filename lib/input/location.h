/* System identifiers as paths and URLs. */
#ifndef AMSTEL_INPUT_LOCATION_H
#define AMSTEL_INPUT_LOCATION_H

#include "base/buffer.h"

/* A system identifier, and the file that it is relative to. */
typedef struct {
    Span id;
    const char *base;
} Location;

/* The path of a location. A file: URL of this machine loses its scheme and its escapes. */
const char *location_path(Job *job, Location location);

bool is_url(Span id);

/* Adds a URI reference as a system identifier: a URL as it is, and a path without its escapes. */
void add_uri_as_id(Buffer *out, Span uri);

/* Collapses white space, as a public identifier's is. */
void add_normalized_id(Buffer *out, Span id);

/* Escapes what a URI may not hold, so that two spellings of a system identifier compare equal. */
void add_escaped_id(Buffer *out, Span id);

/* Adds the public identifier that a urn:publicid: stands for (RFC 3151), if `id` is one. */
bool add_unwrapped_id(Buffer *out, Span id);

/* The one file that a path would name on Windows, where a backslash parts folders and case does
 * not matter; or NULL (location_windows.c). */
const char *location_as_on_windows(Job *job, Location location);

#endif
