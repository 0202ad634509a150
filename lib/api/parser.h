/* The public parser: a pipeline with its settings, and what it keeps between documents. Each
 * document is a job of its own. */
#ifndef AMSTEL_API_PARSER_H
#define AMSTEL_API_PARSER_H

#include "pipeline/pipeline.h"

/* A replacement file or a grammar. What is made of one belongs to a document's job. */
typedef struct {
    const char *name;
    Span bytes;
} Script;

struct AmstelParser {
    Job job; /* owns the settings, and is the model for the other jobs */
    Pipeline pipeline;
    AmstelReporter *reporter;
    void *reporter_data;
    AmstelResolver *resolver;
    void *resolver_data;
    VECTOR(Script) replacements;
    Script grammar;
    const char *start_rule;

    bool is_for_one_document, has_kept;
    Job keeper;   /* owns the catalogs and DTDs */
    Reading kept; /* the settings with which they were read */

    Job *running;
    bool is_stopped;
};

/* Whether a callback is calling back in, which is reported as an error (parser.c). */
bool parser_is_busy(AmstelParser *parser);

/* Runs work in the parser's own job, and returns how that alone went. */
AmstelStatus parser_change(AmstelParser *parser, void (*work)(void *state), void *state);
void parser_forget_dtds(AmstelParser *parser);

/* Leaves the running job if a callback has asked for that. */
static inline void parser_heed_stop(const AmstelParser *parser) {
    if (parser->is_stopped)
        job_abandon(parser->running);
}

/* Settings (settings.c) */

void parser_take_options(AmstelParser *parser, const AmstelOptions *options);

/* Input and output (streams.c) */

/* A file that cannot be opened stops the job. */
Source *open_input(Job *job, AmstelInput input);
Source *ask_resolver(void *parser, Job *job, const Request *request);
Buffer *open_output(AmstelParser *parser, AmstelOutput output);

/* Scripts (scripts.c) */

/* Makes the parser's replacement files or grammar, if it has any, the destination. */
void load_scripts(const AmstelParser *parser, Job *job, Writing *writing, Buffer *out);

/* The caller's sink (guard.c) */

typedef struct Guard Guard;

/* A sink that feeds the caller's, and keeps the promises of amstel.h to it. */
Guard *guard_new(AmstelParser *parser, Sink *next);
Sink *guard_sink(Guard *guard);

/* Ends what a stopped job has left open. */
void guard_close(Guard *guard);

#endif
