/* The options of every tool that reads SGML: catalogs, the search path, -i and -w. */
#ifndef AMSTEL_CMD_SGML_OPTIONS_H
#define AMSTEL_CMD_SGML_OPTIONS_H

#include "cli.h"
#include "sgml/sgml.h"

/* Start it zeroed. */
typedef struct {
    SgmlOptions options;
    Resolver resolver; /* holds only what the options gave */
} SgmlSettings;

/* Rows for a tool's table of options. */
// clang-format off
#define CATALOG_OPTIONS                                                                            \
    {'c', "catalog", "FILE", "look in this catalog first"},                                        \
    {'D', "directory", "DIR", "look for files in this folder too"},                                \
    {'R', "restricted", NULL, "read only files under -D and the search path"}
#define WARNING_OPTION {'w', "warning", "NAME", "switch a warning on; no-NAME off; error=NAME fatal"}
#define SGML_OPTIONS                                                                               \
    CATALOG_OPTIONS,                                                                               \
    {'i', "include", "NAME", "declare the parameter entity NAME as INCLUDE"},                      \
    WARNING_OPTION
// clang-format on

/* Returns false if the key is none of those above. */
bool sgml_take_option(Cli *cli, SgmlSettings *settings, int key, const char *argument);

/* The options for one document, with a resolver that knows the catalog beside it. A null path or
 * "-" is standard input. */
SgmlOptions *sgml_options_for(Cli *cli, const SgmlSettings *settings, const char *path);

/* The path for a system identifier on the command line: the name itself if there is such a file,
 * else the first under -D and the search path. */
const char *sgml_find_file(Cli *cli, const SgmlSettings *settings, const char *name);

/* Makes all documents that get their options from these settings share catalogs and DTDs. */
void sgml_share_between_documents(Cli *cli, SgmlSettings *settings);

#endif
