/* A parser's life, and its messages. */
#include "api/parser.h"

#include <stdlib.h>

const char *amstel_version(void) {
    return AMSTEL_VERSION;
}

/* The first word such as --dtd or -R, or NULL. */
static const char *find_flag(const char *text) {
    for (const char *at = text; (at = strchr(at, '-')); at++)
        if ((at == text || at[-1] == ' ' || at[-1] == '[') &&
            ascii_is_letter(at[at[1] == '-' ? 2 : 1]))
            return at;
    return NULL;
}

/* A message advises a flag in a last clause, in a note of its own, or as in "[-wmixed]". */
static size_t length_without_advice(const AmstelMessage *message) {
    const char *text = message->text, *clause = strrchr(text, ';'), *tag = strstr(text, " [-w");
    if (clause && find_flag(clause) && (!tag || find_flag(clause) < tag))
        return (size_t)(clause - text);
    if (tag)
        return (size_t)(tag - text);
    return message->severity == AMSTEL_NOTE && find_flag(text) ? 0 : strlen(text);
}

static void report(void *state, const AmstelMessage *message) {
    const AmstelParser *parser = state;
    char text[MESSAGE_SIZE];
    size_t length = length_without_advice(message);
    if (!parser->reporter || parser->is_stopped || !length)
        return;
    memcpy(text, message->text, length);
    text[length] = '\0';
    parser->reporter(parser->reporter_data,
                     &(AmstelMessage){message->severity, message->place, text});
}

bool parser_is_busy(AmstelParser *parser) {
    if (parser->running)
        report(parser, &(AmstelMessage){AMSTEL_ERROR, NO_PLACE, "this parser is already at work"});
    return parser->running;
}

AmstelStatus parser_change(AmstelParser *parser, void (*work)(void *state), void *state) {
    if (parser_is_busy(parser))
        return AMSTEL_FAILED;
    parser->job.status = AMSTEL_OK;
    parser->job.error_count = 0;
    return job_run(&parser->job, work, state);
}

void parser_forget_dtds(AmstelParser *parser) {
    job_destroy(&parser->keeper);
    parser->has_kept = false;
}

typedef struct {
    AmstelParser *parser;
    const AmstelOptions *options;
} Birth;

static void take_options(void *state) {
    const Birth *birth = state;
    parser_take_options(birth->parser, birth->options);
}

AmstelParser *amstel_parser_new(const AmstelOptions *options) {
    static const AmstelOptions defaults = {0};
    options = options ? options : &defaults;
    AmstelParser *parser = malloc(sizeof *parser);
    if (!parser) {
        if (options->reporter)
            options->reporter(options->reporter_data,
                              &(AmstelMessage){AMSTEL_ERROR, NO_PLACE, "out of memory"});
        return NULL;
    }
    *parser = (AmstelParser){.pipeline.reading = {.share = AMSTEL_SHARE, .wraps_roots = true},
                             .reporter = options->reporter,
                             .reporter_data = options->reporter_data};
    job_init(&parser->job, report, parser);
    if (parser_change(parser, take_options, &(Birth){parser, options}) == AMSTEL_OK)
        return parser;
    amstel_parser_free(parser);
    return NULL;
}

void amstel_parser_free(AmstelParser *parser) {
    if (!parser)
        return;
    parser_forget_dtds(parser);
    job_destroy(&parser->job);
    free(parser);
}

void amstel_set_resolver(AmstelParser *parser, AmstelResolver *resolver, void *user_data) {
    if (parser_is_busy(parser))
        return;
    parser_forget_dtds(parser);
    parser->resolver = resolver;
    parser->resolver_data = user_data;
    parser->pipeline.reading.resolver.opener = (Opener){resolver ? ask_resolver : NULL, parser};
}

void amstel_stop(AmstelParser *parser) {
    parser->is_stopped = parser->running;
}

AmstelPlace amstel_place(AmstelParser *parser) {
    return parser->running ? job_place(parser->running) : NO_PLACE;
}
