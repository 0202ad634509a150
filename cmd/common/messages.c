/* Prints messages on standard error: as text, with the source line and colour on a terminal, or
 * as one JSON object a line. */
#include "cli.h"

#include "base/utf8.h"
#include "input/source.h"

#include <inttypes.h>
#include <stdio.h>

static const char *const severity_names[] = {"note", "warning", "error"};
static const char *const severity_colours[] = {"\033[1;36m", "\033[1;35m", "\033[1;31m"};

/* Printing has a job of its own, since the message may be that the tool's job has no memory. */
typedef struct {
    Job job;
    const Cli *cli;
    const AmstelMessage *message;
    Buffer text;
} Printing;

static void set_colour(Printing *printing, const char *code) {
    if (printing->cli->use_colour)
        buffer_add_string(&printing->text, code);
}

static void add_excerpt(Printing *printing) {
    Buffer line = {.job = &printing->job}, *out = &printing->text;
    size_t caret = source_excerpt(printing->cli->job, printing->message->place, &line);
    if (!line.length)
        return;
    for (size_t i = 0; i < line.length; i++)
        if ((uint8_t)line.text[i] < ' ')
            line.text[i] = ' ';
    buffer_printf(out, "  %.*s\n  %*s", (int)line.length, line.text,
                  (int)utf8_count((Span){line.text, caret}), "");
    set_colour(printing, "\033[1;32m");
    buffer_add_byte(out, '^');
    set_colour(printing, "\033[m");
    buffer_add_byte(out, '\n');
}

static void format_text(Printing *printing) {
    const AmstelMessage *message = printing->message;
    Place place = message->place;
    Buffer *out = &printing->text;
    set_colour(printing, "\033[1m");
    buffer_add_string(out, place.file ? place.file : printing->cli->tool->name);
    if (place.file && place.line)
        buffer_printf(out, ":%" PRIu64 ":%" PRIu64, place.line, place.column);
    buffer_add(out, SPAN(": "));
    set_colour(printing, severity_colours[message->severity]);
    buffer_printf(out, "%s:", severity_names[message->severity]);
    set_colour(printing, "\033[m");
    buffer_printf(out, " %s\n", message->text);
    if (printing->cli->quote_source && place.file && place.line)
        add_excerpt(printing);
}

/* A file name need not be UTF-8. */
static void add_json_string(Buffer *out, const char *text) {
    buffer_add_byte(out, '"');
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = utf8_next(&text, end);
        if (code < ' ')
            buffer_printf(out, "\\u%04x", code);
        else if (code == '"' || code == '\\')
            buffer_printf(out, "\\%c", (char)code);
        else
            buffer_add_character(out, code);
    }
    buffer_add_byte(out, '"');
}

static void format_json(const AmstelMessage *message, Buffer *out) {
    Place place = message->place;
    buffer_printf(out, "{\"severity\":\"%s\"", severity_names[message->severity]);
    if (place.file) {
        buffer_add(out, SPAN(",\"file\":"));
        add_json_string(out, place.file);
    }
    if (place.file && place.line)
        buffer_printf(out, ",\"line\":%" PRIu64 ",\"column\":%" PRIu64, place.line, place.column);
    buffer_add(out, SPAN(",\"message\":"));
    add_json_string(out, message->text);
    buffer_add(out, SPAN("}\n"));
}

static void format(void *state) {
    Printing *printing = state;
    if (printing->cli->message_format == MESSAGES_JSON)
        format_json(printing->message, &printing->text);
    else
        format_text(printing);
}

void cli_report(void *cli, const AmstelMessage *message) {
    Printing printing = {.cli = cli, .message = message, .text.job = &printing.job};
    job_init(&printing.job, NULL, NULL);
    if (job_run(&printing.job, format, &printing) == AMSTEL_OK)
        fwrite(printing.text.text, 1, printing.text.length, stderr);
    else
        fprintf(stderr, "%s: %s\n", severity_names[message->severity], message->text);
    job_destroy(&printing.job);
}
