/* The options that say how a document is read. */
#ifndef AMSTEL_CMD_READING_OPTIONS_H
#define AMSTEL_CMD_READING_OPTIONS_H

#include "cli.h"

enum { KEY_ENCODING = 800, KEY_ERROR_NUMBERS, KEY_REFERENCES, KEY_XML, KEY_XINCLUDE, KEY_PROFILE };

/* Rows for a tool's table of options. */
// clang-format off
#define CATALOG_OPTIONS                                                                            \
    {'c', "catalog", "FILE", "look in this catalog first"},                                        \
    {'D', "directory", "DIR", "look for files in this folder too"},                                \
    {'R', "restricted", NULL, "read only what catalogs name, and files under -D"}
#define XML_OPTION {KEY_XML, "xml", NULL, "read the input as XML, however it starts"}
#define DOCUMENT_OPTIONS                                                                           \
    XML_OPTION,                                                                                    \
    {KEY_XINCLUDE, "xinclude", NULL, "follow XInclude, and read the files that XML names"},        \
    {KEY_PROFILE, "profile", "ATTRIBUTE=A;B", "drop the elements that have another value"}
#define WARNING_OPTION {'w', "warning", "NAME", "switch a warning on; no-NAME off; error=NAME fatal"}
#define SGML_OPTIONS                                                                               \
    CATALOG_OPTIONS,                                                                               \
    {'i', "include", "NAME", "declare the parameter entity NAME as INCLUDE"},                      \
    WARNING_OPTION

/* What sgmlnorm shares with the stand-ins for OpenSP's tools. */
#define OPENSP_OPTIONS                                                                             \
    SGML_OPTIONS,                                                                                  \
    {'C', "catalogs", NULL, "the operands are catalogs that name the document"},                   \
    {'a', "activate", "NAME", "make this link type active"},                                       \
    {'b', "encoding", "NAME", "write the output in this encoding"},                                \
    {KEY_ENCODING, "bctf", "NAME", NULL},                                                          \
    {'e', "open-entities", NULL, "name the open entities after each message"},                     \
    {'g', "open-elements", NULL, "name the open elements after each message"},                     \
    {'f', "error-file", "FILE", "write the messages to FILE"},                                     \
    {'v', NULL, NULL, "give the version as a message, and go on"},                                 \
    {'A', "architecture", "NAME", NULL},                                                           \
    {KEY_ERROR_NUMBERS, "error-numbers", NULL, NULL},                                              \
    {KEY_REFERENCES, "references", NULL, NULL}

#define ONSGMLS_OPTIONS                                                                            \
    {'s', "no-output", NULL, "only validate"},                                                     \
    {'p', "only-prolog", NULL, "only validate, and stop after the DTD"},                           \
    {'o', "option", "NAME", "add to the ESIS: line, entity, id, comment, ..."},                    \
    {'t', "rast-file", "FILE", NULL},                                                              \
    {'d', NULL, NULL, NULL}, {'l', NULL, NULL, NULL}, {'m', NULL, "FILE", NULL},                   \
    {'n', NULL, NULL, NULL}, {'r', NULL, NULL, NULL}, {'u', NULL, NULL, NULL},                     \
    {'x', NULL, NULL, NULL}
// clang-format on

/* Takes any of those, or any other whose long name is that of a setting. */
void take_pipeline_option(Cli *cli, int key, const char *argument);

#endif
