/* What all tools share: options, help, messages, the output file and the bundled files.
 *
 * A tool fills in a Tool and calls cli_main. Its callbacks run inside a job, so they may call
 * anything in the library, and cli_main returns the job's status. */
#ifndef AMSTEL_CMD_CLI_H
#define AMSTEL_CMD_CLI_H

#include "base/buffer.h"
#include "base/vector.h"

/* The key of an option with no short form is FIRST_LONG_KEY or more. */
enum { FIRST_LONG_KEY = 256 };

typedef struct {
    int key;
    const char *name;
    const char *argument; /* NULL if it takes none */
    const char *help;     /* NULL to leave it out of --help */
} Option;

typedef struct Cli Cli;

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *example;
    const Option *options; /* ends with a zeroed one */
    void (*take_option)(Cli *cli, int key, const char *argument);
    void (*run)(Cli *cli);
} Tool;

typedef enum { MESSAGES_TEXT, MESSAGES_JSON } MessageFormat;

struct Cli {
    Job *job;
    const Tool *tool;
    void *settings;  /* the tool's own */
    char **operands; /* ends with NULL */
    int operand_count;

    MessageFormat message_format;
    bool quote_source, use_colour;
    const char *output_path;
    const char *temporary_path;
    int output_descriptor;
    Buffer *output;
};

int cli_main(const Tool *tool, void *settings, int argc, char **argv);

/* Stops with exit status 2 and a pointer to --help. */
PRINTF_LIKE(2) _Noreturn void cli_usage_error(Cli *cli, const char *format, ...);

/* The index of an option's argument in a list that ends with NULL. */
int cli_choose(Cli *cli, const char *option, const char *argument, const char *const *choices);
uint64_t cli_number(Cli *cli, const char *option, const char *argument);

/* Standard output, or the file of --output. It is flushed whenever input would block, and at
 * the end (output.c). */
Buffer *cli_output(Cli *cli);
void cli_finish_output(Cli *cli);

/* The path of share/NAME, in the checkout or where the tool is installed (bundled.c). */
const char *cli_bundled_path(Cli *cli, const char *name);

/* `name` if such a file exists; else a bare name's path in share/FOLDER, if that does. */
const char *cli_find_file(Cli *cli, const char *folder, const char *name);

/* The job's reporter (messages.c). */
void cli_report(void *cli, const AmstelMessage *message);

#endif
