/* Describes a tool from its table of options: to a person, with --help, and to a shell, with
 * --completion. An argument written "a|b" is one of those words, FILE is a file and DIR a folder.
 * The limits are completed, but left out of the help. */
#include "cli.h"

enum { HELP_COLUMN = 30 };

static bool has_letter(const Option *option) {
    return option->key < FIRST_LONG_KEY;
}

static void write_option_help(Buffer *out, const Option *option) {
    size_t start = out->length;
    if (has_letter(option))
        buffer_printf(out, "  -%c", option->key);
    if (option->name)
        buffer_printf(out, "%s--%s", has_letter(option) ? ", " : "      ", option->name);
    if (option->argument)
        buffer_printf(out, " %s", option->argument);
    int width = (int)(out->length - start);
    if (width >= HELP_COLUMN - 1) {
        buffer_add_byte(out, '\n');
        width = 0;
    }
    buffer_printf(out, "%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void cli_write_help(Cli *cli, const Options *options) {
    const Tool *tool = cli->tool;
    Buffer *out = cli_output(cli);
    buffer_printf(out, "usage: %s [OPTION...] %s\n%s\n\n", tool->name, tool->operands,
                  tool->summary);
    vector_for_each (option, options) {
        if (option->help && option->key < FIRST_LIMIT_KEY)
            write_option_help(out, option);
    }
    bool is_stand_in = cli->messages.format == MESSAGES_OPENSP;
    buffer_printf(out, "\nexample:\n  %s\n\nSee %s(1), and amstel(7) for the --max-* limits.\n",
                  tool->example, is_stand_in ? "amstel-compat" : tool->name);
}

typedef enum { ARGUMENT_WORDS, ARGUMENT_FILE, ARGUMENT_FOLDER, ARGUMENT_OTHER } ArgumentKind;

static ArgumentKind kind_of(const char *argument) {
    return strchr(argument, '|')          ? ARGUMENT_WORDS
           : strstr(argument, "FILE")     ? ARGUMENT_FILE
           : strcmp(argument, "DIR") == 0 ? ARGUMENT_FOLDER
                                          : ARGUMENT_OTHER;
}

static void write_words(Buffer *out, const char *argument) {
    for (; *argument; argument++)
        buffer_add_byte(out, (char)(*argument == '|' ? ' ' : *argument));
}

static void write_bash_case(Buffer *out, const Option *option) {
    buffer_add(out, SPAN("    "));
    if (has_letter(option))
        buffer_printf(out, "-%c%s", option->key, option->name ? " | " : "");
    if (option->name)
        buffer_printf(out, "--%s", option->name);
    buffer_add(out, SPAN(") "));
    switch (kind_of(option->argument)) {
    case ARGUMENT_WORDS:
        buffer_add(out, SPAN("offer=(-W '"));
        write_words(out, option->argument);
        buffer_add(out, SPAN("')"));
        break;
    case ARGUMENT_FILE: buffer_add(out, SPAN("offer=(-f)")); break;
    case ARGUMENT_FOLDER: buffer_add(out, SPAN("offer=(-d)")); break;
    case ARGUMENT_OTHER: buffer_add(out, SPAN("return")); break;
    }
    buffer_add(out, SPAN(" ;;\n"));
}

/* Bash splits --option=value into three words. */
static void write_bash_completion(Buffer *out, const char *tool, const Options *options) {
    buffer_printf(out,
                  "_%s() {\n"
                  "    local word=$2 before=$3 offer=(-f)\n"
                  "    [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                  "    [[ $word != -* ]] || offer=(-W '",
                  tool);
    vector_for_each (option, options) {
        if (has_letter(option) && option->help)
            buffer_printf(out, " -%c", option->key);
        if (option->name && option->help)
            buffer_printf(out, " --%s", option->name);
    }
    buffer_add(out, SPAN("')\n    case $before in\n"));
    vector_for_each (option, options) {
        if (option->argument && option->help)
            write_bash_case(out, option);
    }
    buffer_printf(out,
                  "    esac\n"
                  "    mapfile -t COMPREPLY < <(compgen \"${offer[@]}\" -- \"${word#=}\")\n"
                  "}\n"
                  "complete -o filenames -F _%s %s\n",
                  tool, tool);
}

/* The text stands in single quotes, and in the brackets of an _arguments specification. */
static void write_zsh_text(Buffer *out, const char *text) {
    for (; *text; text++) {
        if (strchr("[]:\\", *text))
            buffer_add_byte(out, '\\');
        buffer_add(out, *text == '\'' ? SPAN("'\\''") : (Span){text, 1});
    }
}

static void write_zsh_specification(Buffer *out, const Option *option, bool is_long) {
    if (is_long)
        buffer_printf(out, "    '*--%s%s[", option->name, option->argument ? "=" : "");
    else
        buffer_printf(out, "    '*-%c%s[", option->key, option->argument ? "+" : "");
    write_zsh_text(out, option->help);
    buffer_add_byte(out, ']');
    if (option->argument) {
        static const char *const actions[] = {"(", "_files", "_files -/", " "};
        ArgumentKind kind = kind_of(option->argument);
        buffer_add_byte(out, ':');
        write_zsh_text(out, option->argument);
        buffer_printf(out, ":%s", actions[kind]);
        if (kind == ARGUMENT_WORDS) {
            write_words(out, option->argument);
            buffer_add_byte(out, ')');
        }
    }
    buffer_add(out, SPAN("' \\\n"));
}

static void write_zsh_completion(Buffer *out, const char *tool, const Options *options) {
    buffer_printf(out, "#compdef %s\n_arguments -s -S \\\n", tool);
    vector_for_each (option, options) {
        if (option->help && has_letter(option))
            write_zsh_specification(out, option, false);
        if (option->help && option->name)
            write_zsh_specification(out, option, true);
    }
    buffer_add(out, SPAN("    '*:file:_files'\n"));
}

void cli_write_completion(Cli *cli, const Options *options, const char *shell) {
    static const char *const shells[] = {"bash", "zsh", NULL};
    if (cli_choose(cli, "--completion", shell, shells) == 0)
        write_bash_completion(cli_output(cli), cli->tool->name, options);
    else
        write_zsh_completion(cli_output(cli), cli->tool->name, options);
}
