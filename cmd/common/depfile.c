/* Writes a dependency file as cc -MD -MP does: each prerequisite gets an empty rule too, so that
 * make goes on when one has been removed. */
#include "cli.h"

#include <errno.h>
#include <stdio.h>

static void add_escaped(Buffer *out, Span path) {
    for (size_t i = 0; i < path.length; i++) {
        if (strchr(" \t#:*?[", path.text[i]))
            buffer_add_byte(out, '\\');
        else if (path.text[i] == '$')
            buffer_add_byte(out, '$');
        buffer_add_byte(out, path.text[i]);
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
    Buffer rule = {.job = cli->job};
    add_escaped(&rule, target_of(cli, path));
    buffer_add_byte(&rule, ':');
    for (uint32_t i = 0; i < names_count(&all); i++) {
        buffer_add_string(&rule, i ? " \\\n  " : " ");
        add_escaped(&rule, names_get(&all, i));
    }
    buffer_add_byte(&rule, '\n');
    for (uint32_t i = 0; i < names_count(&all); i++) {
        add_escaped(&rule, names_get(&all, i));
        buffer_add(&rule, SPAN(":\n"));
    }
    FILE *file = fopen(path, "w");
    bool is_written = file && fwrite(rule.text, 1, rule.length, file) == rule.length;
    if (!file || fclose(file) != 0 || !is_written)
        job_fail(cli->job, NO_PLACE, "cannot write %s: %s", path, strerror(errno));
}
