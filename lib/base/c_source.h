/* The parts that exported parsers have in common. Each is a C program that needs only amstel.h. */
#ifndef AMSTEL_BASE_C_SOURCE_H
#define AMSTEL_BASE_C_SOURCE_H

#include "base/buffer.h"

/* Writes the opening comment and the includes, an array `name` of the bytes, and a function
 * `report`, which is a reporter whose data is the program's name. */
void c_begin_program(Buffer *out, const char *summary, const char *usage, const char *name,
                     Span bytes);

void c_add_string(Buffer *out, Span text);

#endif
