/* The options that choose and shape a tool's output. */
#ifndef AMSTEL_CMD_WRITING_OPTIONS_H
#define AMSTEL_CMD_WRITING_OPTIONS_H

#include "cli.h"

enum {
    KEY_INDENT = 900,
    KEY_TRIM,
    KEY_SPLIT,
    KEY_CASE,
    KEY_SDATA,
    KEY_WITH,
    KEY_LIST,
    KEY_FIELDS,
    KEY_NO_GUARD
};

/* Rows for a tool's table of options. A tool with forms of its own has its own -T, and sets the
 * pipeline's form itself. --case is for tools that fold names. */
// clang-format off
#define FORM_CHOICE(constant, name) "|" #name
#define FORM_OPTION {'T', "to", &(WRITERS(FORM_CHOICE))[1], "the form of the output (esis)"}
#define LAYOUT_OPTIONS                                                                             \
    {KEY_INDENT, "indent", NULL, "indent SGML, XML or JSON"},                                      \
    {KEY_TRIM, "trim", NULL, "drop white space at the edges of elements"},                         \
    {KEY_SPLIT, "split", "NAME", "write each such element as a record, on a line of its own"},    \
    {KEY_WITH, "with", "NAME", "add to each the latest NAME before it, NAME@ATTRIBUTE or #file"},  \
    {KEY_LIST, "list", "NAME", "in records and CSV, make NAME an array even if there is one"},     \
    {KEY_FIELDS, "fields", "A,B.C", "the columns of CSV"},                                         \
    {KEY_NO_GUARD, "no-formula-guard", NULL, "put no apostrophe before a cell such as =1+2"}
#define CASE_OPTION {KEY_CASE, "case", "lower|upper|dtd", "how folded names are spelt (lower)"}
#define SDATA_OPTION {KEY_SDATA, "sdata", "FILE", "give SDATA entities the text that FILE lists"}
// clang-format on

/* Options that clash are a usage error. */
void check_writing_options(Cli *cli);

#endif
