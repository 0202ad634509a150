/* Keeps the text of replacement files and grammars, and loads it for each document. */
#include "api/parser.h"

#include "xg/xg.h"

static Source *open_script(Job *job, Script script) {
    return source_from_memory(job, script.name, script.bytes);
}

void load_scripts(const AmstelParser *parser, Job *job, Writing *writing, Buffer *out) {
    if (parser->grammar.name) {
        Span start = parser->start_rule ? span_of(parser->start_rule) : NO_SPAN;
        const XgGrammar *grammar = xg_load(job, open_script(job, parser->grammar), start);
        writing->sink = xg_begin(xg_machine(job, grammar, out, writing->name_case != CASE_LOWER));
    } else if (parser->replacements.count) {
        const char *folder = job_format(job, "%s/replace", parser->pipeline.reading.share);
        writing->rules = rules_new(
            job, (RuleOptions){.keep_case = writing->name_case == CASE_DECLARED, .folder = folder});
        vector_for_each (script, &parser->replacements) {
            rules_read(writing->rules, open_script(job, *script));
        }
    }
}

typedef struct {
    AmstelParser *parser;
    AmstelInput input;
    bool is_grammar;
    Job trial; /* in which the script is read and checked */
    Script script;
} Addition;

static Script read_script(Addition *addition) {
    AmstelInput input = addition->input;
    if (input.name && !input.read && !input.bytes.text)
        input.name = reading_find_bundled(&addition->trial, &addition->parser->pipeline.reading,
                                          addition->is_grammar ? "grammar" : "replace", input.name);
    Source *source = open_input(&addition->trial, input);
    Span bytes = source_take_bytes(source);
    return (Script){source->name, bytes};
}

static void add_script(Job *job, AmstelParser *parser, Script script, bool is_grammar) {
    if (is_grammar) {
        parser->grammar = script;
        parser->replacements.count = 0;
    } else {
        vector_add(job, &parser->replacements, script);
        parser->grammar = (Script){0};
    }
}

/* A copy of the parser takes the script first, so that a faulty one changes nothing. */
static void try_script(void *state) {
    Addition *addition = state;
    Job *job = &addition->trial;
    AmstelParser copy = *addition->parser;
    addition->script = read_script(addition);
    copy.replacements.capacity = 0;
    add_script(job, &copy, addition->script, addition->is_grammar);
    load_scripts(&copy, job, &copy.pipeline.writing, &(Buffer){.job = job});
}

static void try_and_keep(void *state) {
    Addition *addition = state;
    Job *job = &addition->parser->job;
    if ((job->status = job_run(&addition->trial, try_script, addition)) != AMSTEL_OK)
        return;
    Script kept = {job_copy(job, span_of(addition->script.name)).text,
                   job_copy(job, addition->script.bytes)};
    add_script(job, addition->parser, kept, addition->is_grammar);
}

static AmstelStatus add(Addition *addition) {
    job_init_like(&addition->trial, &addition->parser->job);
    AmstelStatus status = parser_change(addition->parser, try_and_keep, addition);
    job_destroy(&addition->trial);
    return status;
}

AmstelStatus amstel_add_replacements(AmstelParser *parser, AmstelInput input) {
    return add(&(Addition){parser, input, .is_grammar = false});
}

AmstelStatus amstel_set_grammar(AmstelParser *parser, AmstelInput input) {
    return add(&(Addition){parser, input, .is_grammar = true});
}
