/* References to files, as rules join them. */
#ifndef AMSTEL_REPL_PATHS_H
#define AMSTEL_REPL_PATHS_H

#include "base/buffer.h"

/* Takes a path or a URL to where a URI reference leads from it. No file is looked at. */
void path_follow(Buffer *path, Span reference);

#endif
