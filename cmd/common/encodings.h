/* Encodings as a user names them, in iconv's words or in OpenSP's, and output in one of them. */
#ifndef AMSTEL_CMD_ENCODINGS_H
#define AMSTEL_CMD_ENCODINGS_H

#include "cli.h"

/* What stands before a character's number in ESIS. */
#define ESIS_REFERENCE "\\#"

/* The name that iconv knows; NULL for "xml" and "unicode", which leave it to the file. An unknown
 * name is a usage error. */
const char *encoding_named(Cli *cli, const char *name);

/* The value of an environment variable, or NULL if it is unset or empty. */
const char *nonempty_variable(const char *name);

/* SP_ENCODING, else SP_BCTF, unless an option has named the encoding. */
void take_input_encoding_from_environment(Cli *cli);

void set_output_encoding(Cli *cli, const char *name);

/* A buffer that drains into `bytes` in the output's encoding. */
Buffer *open_encoder(Cli *cli, Buffer *bytes);

#endif
