/* What dtdcomp and sgmlport share. */
#ifndef AMSTEL_CMD_SCHEMAS_H
#define AMSTEL_CMD_SCHEMAS_H

#include "cli.h"
#include "port/port.h"

/* A converted DTD spells names and SDATA as the XML writer does under the same options. */
static inline SchemaOptions schema_options_of(const Writing *writing) {
    return (SchemaOptions){writing->name_case != CASE_LOWER, writing->name_case == CASE_DECLARED,
                           .sdata = &writing->sdata};
}

#endif
