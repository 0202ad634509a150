/* Writes a dependency file as cc -MD -MP does: each prerequisite gets an empty rule too, so that
 * make goes on when one has been removed. */
#include "cli.h"

#include "destination.h"

/* Make has no escape for some characters. It expands wildcards in a rule, so those are matched
 * rather than spelt: in brackets, or by a question mark where even that fails. */
static void add_escaped(Buffer *out, Span path, bool is_target) {
    for (size_t i = 0; i < path.length; i++) {
        char byte = path.text[i];
        bool is_last = i + 1 == path.length;
        if ((uint8_t)byte < ' ' || strchr("\\;=|", byte) || (byte == ' ' && is_last))
            buffer_add_byte(out, '?');
        else if ((byte == '~' && i == 0) || (byte == '&' && is_last))
            buffer_printf(out, "[%c]", byte);
        else if (strchr(" #:*?[", byte) || (byte == '%' && is_target))
            buffer_printf(out, "\\%c", byte);
        else
            buffer_add(out, byte == '$' ? SPAN("$$") : (Span){&byte, 1});
    }
}

static Span target_of(const Cli *cli, const char *path) {
    const char *dot = strrchr(path, '.');
    if (cli->output.path && strcmp(cli->output.path, "-") != 0)
        return span_of(cli->output.path);
    return dot && dot > path && strcmp(dot, ".d") == 0 ? span_between(path, dot) : span_of(path);
}

static void add_file(Job *job, NameTable *all, Span path) {
    if (!span_is(path, "-"))
        names_intern(job, all, path);
}

void write_depfile(Cli *cli, const char *path, const NameTable *files) {
    NameTable all = {0};
    for (int i = 0; i < cli->operand_count; i++)
        add_file(cli->job, &all, span_of(cli->operands[i]));
    for (uint32_t i = 0; i < names_count(files); i++)
        add_file(cli->job, &all, names_get(files, i));
    Destination *destination = destination_open(cli->job, path);
    Buffer *out = destination_bytes(destination);
    add_escaped(out, target_of(cli, path), true);
    buffer_add_byte(out, ':');
    for (uint32_t i = 0; i < names_count(&all); i++) {
        buffer_add_string(out, i ? " \\\n  " : " ");
        add_escaped(out, names_get(&all, i), false);
    }
    buffer_add_byte(out, '\n');
    for (uint32_t i = 0; i < names_count(&all); i++) {
        add_escaped(out, names_get(&all, i), true);
        buffer_add(out, SPAN(":\n"));
    }
    destination_commit(destination);
}
