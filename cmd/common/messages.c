/* Prints messages on standard error: as text, with the source line and colour on a terminal, as
 * one JSON object a line, or in OpenSP's form. */
#include "cli.h"

#include "base/descriptor.h"
#include "base/utf8.h"
#include "base/visible.h"
#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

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
    if (printing->cli->messages.use_colour)
        buffer_add_string(&printing->text, code);
}

static void add_name(Buffer *out, const char *name) {
    size_t room = strlen(name) * sizeof "<U+0000>" + 1;
    char *to = buffer_reserve(out, room);
    copy_visibly(to, room, span_of(name));
    out->length += strlen(to);
}

static void add_excerpt(Printing *printing) {
    Buffer line = {.job = &printing->job}, *out = &printing->text;
    size_t caret = source_excerpt(printing->cli->job, printing->message->place, &line);
    if (!line.length)
        return;
    buffer_add(out, SPAN("  "));
    for (const char *at = line.text, *end = at + line.length; at < end;) {
        uint32_t code = utf8_next(&at, end);
        buffer_add_character(out, code == '\t'                 ? ' '
                                  : is_control_character(code) ? REPLACEMENT_CHARACTER
                                                               : code);
    }
    buffer_printf(out, "\n  %*s", (int)utf8_count((Span){line.text, caret}), "");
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
    add_name(out, place.file ? place.file : printing->cli->program);
    if (place.file && place.line)
        buffer_printf(out, ":%" PRIu64 ":%" PRIu64, place.line, place.column);
    buffer_add(out, SPAN(": "));
    set_colour(printing, severity_colours[message->severity]);
    buffer_printf(out, "%s:", severity_names[message->severity]);
    set_colour(printing, "\033[m");
    buffer_printf(out, " %s\n", message->text);
    if (printing->cli->messages.quote_source && place.file && place.line)
        add_excerpt(printing);
}

/* A file name need not be UTF-8. */
static void add_json_string(Buffer *out, const char *text) {
    buffer_add_byte(out, '"');
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = utf8_next(&text, end);
        if (is_control_character(code))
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

/* OpenSP counts columns from 0, and gives a note that has a place no letter. */
static void format_as_opensp(const Cli *cli, const AmstelMessage *message, Buffer *out) {
    Place place = message->place;
    buffer_printf(out, "%s:", cli->program);
    if (place.file) {
        add_name(out, strcmp(place.file, "<stdin>") == 0 ? "<OSFD>0" : place.file);
        buffer_printf(out, ":%" PRIu64 ":%" PRIu64 ":", place.line ? place.line : 1,
                      place.column ? place.column - 1 : 0);
    }
    if (message->severity != AMSTEL_NOTE || !place.file)
        buffer_printf(out, "%c:", "IWE"[message->severity]);
    buffer_printf(out, " %s\n", message->text);
}

static void format(void *state) {
    Printing *printing = state;
    switch (printing->cli->messages.format) {
    case MESSAGES_TEXT: format_text(printing); break;
    case MESSAGES_JSON: format_json(printing->message, &printing->text); break;
    case MESSAGES_OPENSP:
        format_as_opensp(printing->cli, printing->message, &printing->text);
        break;
    }
}

void cli_report(void *state, const AmstelMessage *reported) {
    const Cli *cli = state;
    AmstelMessage message = *reported;
    if (!message.place.file)
        message.place = (Place){cli->messages.subject, 0, 0};
    Printing printing = {.cli = cli, .message = &message, .text.job = &printing.job};
    job_init(&printing.job, NULL, NULL);
    if (job_run(&printing.job, format, &printing) == AMSTEL_OK)
        cli->messages.outlet.call(cli->messages.outlet.state, buffer_span(&printing.text));
    else
        fprintf(stderr, "%s: %s\n", severity_names[message.severity], message.text);
    job_destroy(&printing.job);
}

/* If the file of messages cannot be written, the tool fails, and the rest go to standard error. */
static void write_messages(void *state, Span text) {
    Cli *cli = state;
    if (write_all(cli->messages.descriptor, text) || cli->messages.descriptor == STDERR_FILENO)
        return;
    fprintf(stderr, "%s: cannot write the messages: %s\n", cli->program, strerror(errno));
    cli->messages.descriptor = STDERR_FILENO;
    cli->job->status = AMSTEL_FAILED;
    write_all(STDERR_FILENO, text);
}

void cli_direct_messages(Cli *cli, const char *path) {
    Messages *messages = &cli->messages;
    int descriptor =
        path ? open(path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND, 0666) : STDERR_FILENO;
    if (descriptor < 0)
        job_fail(cli->job, NO_PLACE, "cannot write %s: %s", path, strerror(errno));
    const char *no_colour = getenv("NO_COLOR");
    messages->descriptor = descriptor;
    messages->outlet = (Outlet){write_messages, cli};
    messages->quote_source = isatty(descriptor);
    messages->use_colour = messages->quote_source && !(no_colour && *no_colour);
}
