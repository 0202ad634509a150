/* What all tools share: options, help, messages, the output file and the bundled files.
 *
 * A tool fills in a Tool and calls cli_main. Its callbacks run inside a job, so they may call
 * anything in the library, and cli_main returns the job's status. */
#ifndef AMSTEL_CMD_CLI_H
#define AMSTEL_CMD_CLI_H

#include "pipeline/batch.h"
#include "pipeline/pipeline.h"

/* The key of an option with no short form is FIRST_LONG_KEY or more. The limits come last. */
enum { FIRST_LONG_KEY = 256, FIRST_LIMIT_KEY = 2000 };

typedef struct {
    int key;
    const char *name;     /* NULL if it has no long form */
    const char *argument; /* NULL if it takes none */
    const char *help;     /* NULL to leave it out of --help */
} Option;

typedef VECTOR(Option) Options;
typedef struct Cli Cli;

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *example;
    const Option *options; /* ends with a zeroed one */
    void (*take_option)(Cli *cli, int key, const char *argument);
    void (*run)(Cli *cli);
    Pipeline defaults;
} Tool;

typedef enum { MESSAGES_TEXT, MESSAGES_JSON, MESSAGES_OPENSP } MessageFormat;

typedef struct {
    const char *path; /* of --output */
    const char *encoding_as_typed;
    const char *encoding;  /* a name that iconv knows; NULL for UTF-8 */
    const char *reference; /* stands before the number of a character that the encoding lacks */
    Outlet outlet;         /* if set, and there is no path */

    Buffer *text, *bytes; /* one and the same, unless there is an encoding */
    struct Destination *destination;
} Output;

typedef struct {
    MessageFormat format;
    bool quote_source, use_colour;
    const char *subject; /* the file that a message with no place is about, or NULL */
    Outlet outlet;
    int descriptor;
} Messages;

struct Cli {
    Job *job;
    const Tool *tool;
    const char *program;  /* what messages call the tool */
    void *settings;       /* the tool's own */
    const Option *option; /* that is being taken */
    char **operands;      /* ends with NULL */
    int operand_count;
    Pipeline pipeline;
    BatchSettings batch;
    bool is_batch;
    Messages messages;
    Output output;
};

int cli_main(const Tool *tool, void *settings, int argc, char **argv);

/* The same for a stand-in for one of OpenSP's tools. Its messages have OpenSP's form, its exit
 * status is 0 or 1, and it settles the encodings itself. */
int cli_stand_in_main(const Tool *tool, void *settings, int argc, char **argv);

/* Stops with exit status 2 and a pointer to --help. */
PRINTF_LIKE(2) _Noreturn void cli_usage_error(Cli *cli, const char *format, ...);

/* The index of an option's argument in a list that ends with NULL. */
int cli_choose(Cli *cli, const char *option, const char *argument, const char *const *choices);
uint64_t cli_number(Cli *cli, const char *option, const char *argument);

/* Changes the pipeline's setting of this name, on behalf of the option that is being taken. */
void cli_set(Cli *cli, const char *name, const char *value);

/* The text of --help, and a script that completes the options in a shell (help.c). */
void cli_write_help(Cli *cli, const Options *options);
void cli_write_completion(Cli *cli, const Options *options, const char *shell);

/* Standard output, or the file of --output. It is flushed whenever input would block, and at
 * the end (output.c). */
Buffer *cli_output(Cli *cli);
void cli_finish_output(Cli *cli);

/* Writes to `path` a rule for make, whose prerequisites are the operands and `files`. Its target is
 * the file of --output, or else `path` without its ".d" (depfile.c). */
void write_depfile(Cli *cli, const char *path, const NameTable *files);

/* The folder of the bundled files, in the checkout or where the tool is installed (bundled.c). */
const char *find_share(Job *job);

/* The path of NAME there. */
const char *cli_bundled_path(Cli *cli, const char *name);

/* `name` if such a file exists; else a bare name's path in share/FOLDER, if that does. */
const char *cli_find_file(Cli *cli, const char *folder, const char *name);

/* The job's reporter, whose state is the Cli (messages.c). */
void cli_report(void *state, const AmstelMessage *reported);

/* Sends messages to a file, or to standard error if the path is null. */
void cli_direct_messages(Cli *cli, const char *path);

#endif
