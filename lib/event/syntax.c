/* The reference delimiter set, and the syntax of a document that declares none. */
#include "event/syntax.h"

#define AS_DELIMITER(name, string) {string, sizeof(string) - 1},

const Delimiter reference_delimiters[DELIMITER_COUNT] = {DELIMITER_ROLES(AS_DELIMITER)};

static uint32_t no_map(const DocumentSyntax *syntax, const AmstelElement *element) {
    (void)syntax, (void)element;
    return NONE;
}

static bool always(const DocumentSyntax *syntax, const AmstelElement *element,
                   const AmstelAttribute *attribute) {
    (void)syntax, (void)element, (void)attribute;
    return true;
}

static bool is_printable(const DocumentSyntax *syntax, uint32_t code) {
    (void)syntax;
    return code >= ' ' || code == '\t';
}

static uint32_t same_number(const DocumentSyntax *syntax, uint32_t code) {
    (void)syntax;
    return code;
}

const DocumentSyntax plain_syntax = {.delimiters = reference_delimiters,
                                     .attsplen = NONE,
                                     .taglen = NONE,
                                     .maps = &(const MappedReferences){0},
                                     .map_of = no_map,
                                     .may_specify = always,
                                     .is_plain = is_printable,
                                     .number_of = same_number};
