/* Writing to file descriptors. */
#ifndef AMSTEL_BASE_DESCRIPTOR_H
#define AMSTEL_BASE_DESCRIPTOR_H

#include "base/span.h"

/* Waits for a descriptor that does not block. On failure, errno says why. */
bool write_all(int descriptor, Span text);

#endif
