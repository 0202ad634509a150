/* The options that choose and shape a tool's output, and the sink that they ask for. */
#ifndef AMSTEL_CMD_WRITERS_H
#define AMSTEL_CMD_WRITERS_H

#include "cli.h"
#include "event/writers.h"

typedef enum { FORM_ESIS, FORM_SGML, FORM_XML, FORM_JSON } OutputForm;
typedef enum { CASE_LOWER, CASE_UPPER, CASE_DECLARED } NameCase;

/* Zeroed, it asks for plain ESIS. */
typedef struct {
    OutputForm form;
    NameCase name_case;
    bool indent, trim;
    const char *split;
} WriterSettings;

enum { KEY_INDENT = 900, KEY_TRIM, KEY_SPLIT, KEY_CASE };

/* Rows for a tool's table of options. A tool with forms of its own has its own -T, and sets
 * `form` itself. --case is for tools that fold names. */
// clang-format off
#define FORM_OPTION {'T', "to", "esis|sgml|xml|json", "the form of the output (esis)"}
#define LAYOUT_OPTIONS                                                                             \
    {KEY_INDENT, "indent", NULL, "indent SGML, XML or JSON"},                                      \
    {KEY_TRIM, "trim", NULL, "drop white space at the edges of elements"},                         \
    {KEY_SPLIT, "split", "NAME", "write each such element as a line of XML or JSON"}
#define CASE_OPTION {KEY_CASE, "case", "lower|upper|dtd", "how folded names are spelt (lower)"}
// clang-format on

/* Returns false if the key is none of those above. */
bool writer_take_option(Cli *cli, WriterSettings *settings, int key, const char *argument);

/* Options that clash are a usage error. */
void writer_check(Cli *cli, const WriterSettings *settings);

/* The chain of sinks that ends in cli_output. It checks the options too. */
Sink *writer_open(Cli *cli, const WriterSettings *settings, unsigned esis_options);

#endif
