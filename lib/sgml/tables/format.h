/* The parts of a table file, as amstel-tables(5) gives them. Numbers in the header, the directory
 * and the records are little-endian. The arrays are as they stand in memory. */
#ifndef AMSTEL_SGML_TABLES_FORMAT_H
#define AMSTEL_SGML_TABLES_FORMAT_H

#include "sgml/tables/tables.h"

#define TABLES_MAGIC SPAN("\211AMT\r\n\032\n")
enum { TABLES_VERSION = 1, SECTION_ALIGNMENT = 8 };

typedef struct {
    char magic[8];
    uint64_t checksum; /* of all that follows it */
    uint32_t version;
    uint32_t section_count;
    uint64_t size;
    uint64_t layout;
} Header;

typedef struct {
    uint32_t offset, length;
} Extent;

/* Every release reads the sections before SECTION_SCALARS. The rest are for the same layout. */
enum {
    SECTION_FACTS,
    SECTION_DECLARATION,
    SECTION_DTD_TEXT,
    SECTION_ASIDES,
    SECTION_ORIGINS,
    SECTION_SCALARS,
    SECTION_FIRST_ARRAY,
};

/* What a Dtd has besides arrays. */
typedef struct {
    Text name;
    Identifiers id;
    uint32_t current_count, definition_count;
} Scalars;

/* These numbers are in files, so they never change. */
typedef enum {
    RECORD_NAME = 1,
    RECORD_PUBLIC_ID = 2,
    RECORD_SYSTEM_ID = 3,
    RECORD_CATALOG_ID = 4,
    RECORD_FILE = 5,
    RECORD_MAIN_FILE = 6,
    RECORD_MAIN_DIGEST = 7,
    RECORD_SUBSET_DIGEST = 8,
    RECORD_POINTS = 9,
    RECORD_IMPLIED_DECLARATION = 10,
    RECORD_COMMENT = 11,
    RECORD_INSTRUCTION = 12,
    RECORD_ENTITY = 13,
    RECORD_PARAMETER_ENTITY = 14,
    RECORD_NOTATION = 15,
    RECORD_REFERENCES = 16,
} RecordKind;

typedef struct {
    uint32_t kind;
    uint64_t number;
    Origin origin;
    Span text;
} Record;

void record_write(Buffer *out, Record record);

/* Takes a record off the front of `rest`. Returns false if no whole one is there. */
bool record_take(Span *rest, Record *record);

/* Never 0. */
uint64_t digest_of(Span bytes);

/* Changes with the release, and with anything that changes the arrays. */
uint64_t tables_layout(Job *job);

/* Of a whole file, which has at least a header. */
uint64_t tables_checksum(Span bytes);

/* Whether every index and text is in bounds, and the models are well-formed (verify.c). */
bool tables_are_sound(const Job *job, const Tables *tables);

/* Parses a flattened DTD into `dtd`, which is new (compile.c). */
void recompile(Job *job, Dtd *dtd, const char *name, Span text);

#endif
