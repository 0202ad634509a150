/* What sgmlnorm shares with the stand-ins for OpenSP's tools: the options for parsing a document,
 * those for writing ESIS, and the parsing of the operands. */
#ifndef AMSTEL_CMD_PARSING_H
#define AMSTEL_CMD_PARSING_H

#include "sgml_options.h"

/* Start it zeroed. */
typedef struct {
    SgmlSettings sgml;
    bool operands_are_catalogs;
    bool restricts_operands;     /* -R holds for them too */
    const char *output_encoding; /* as it was typed */

    unsigned esis_options;
    bool is_silent;
} ParsingSettings;

enum { KEY_ENCODING = 800, KEY_ERROR_NUMBERS, KEY_REFERENCES };

/* Rows for a tool's table of options. */
// clang-format off
#define PARSING_OPTIONS                                                                            \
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

#define ESIS_OPTIONS                                                                               \
    {'s', "no-output", NULL, "only validate"},                                                     \
    {'p', "only-prolog", NULL, "only validate, and stop after the DTD"},                           \
    {'o', "option", "NAME", "add to the ESIS: line, entity, id, comment, ..."},                    \
    {'t', "rast-file", "FILE", NULL},                                                              \
    {'d', NULL, NULL, NULL}, {'l', NULL, NULL, NULL}, {'m', NULL, "FILE", NULL},                   \
    {'n', NULL, NULL, NULL}, {'r', NULL, NULL, NULL}, {'u', NULL, NULL, NULL},                     \
    {'x', NULL, NULL, NULL}
// clang-format on

/* Takes any key of either set. Returns false for others. */
bool parsing_take_option(Cli *cli, ParsingSettings *settings, int key, const char *argument);

/* Tells the parser and the output that the events will be written as ESIS. */
void parsing_prepare_esis(Cli *cli, ParsingSettings *settings);

/* A sink that ignores everything. */
Sink *silent_sink(Cli *cli);

/* The document that the operands make up, or that they name as catalogs. */
typedef struct {
    Source *first;
    char **rest;
    SgmlOptions *options;
} Document;

Document open_operands(Cli *cli, const ParsingSettings *settings);
void parse_operands(Cli *cli, const ParsingSettings *settings, Sink *sink);

#endif
