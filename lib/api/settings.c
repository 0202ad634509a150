/* Takes the caller's settings. Their values are copied into the parser's job. */
#include "api/parser.h"

#include "pipeline/settings.h"
#include "sgml/tables/tables.h"

static const char *copy_string(Job *job, const char *string) {
    return string ? job_copy(job, span_of(string)).text : NULL;
}

static void add_all(Job *job, Strings *list, const char *const *strings) {
    for (; strings && *strings; strings++) {
        const char *copy = copy_string(job, *strings);
        vector_add(job, list, copy);
    }
}

void parser_take_options(AmstelParser *parser, const AmstelOptions *options) {
    Job *job = &parser->job;
    Reading *reading = &parser->pipeline.reading;
    reading->options.recover = options->flags & AMSTEL_RECOVER;
    reading->reader = options->flags & AMSTEL_NO_DTD ? &undeclared_reader : NULL;
    reading->resolver.restricted = options->flags & AMSTEL_RESTRICTED;
    reading->ignores_environment = options->flags & AMSTEL_NO_ENVIRONMENT;
    add_all(job, &reading->resolver.catalog_paths[CATALOGS_GIVEN], options->catalogs);
    add_all(job, &reading->resolver.directories, options->directories);
    add_all(job, &reading->options.included, options->included);
    reading->options.dtd_path = copy_string(job, options->dtd);
    job->encoding = copy_string(job, options->encoding);
    for (int i = 0; i < LIMIT_COUNT; i++)
        job->limits[i] = options->limits[i] ? options->limits[i] : job->limits[i];
    if (options->tables.text)
        reading->options.tables =
            tables_from_bytes(job, "<tables>", job_copy(job, options->tables));
}

typedef struct {
    AmstelParser *parser;
    const char *name, *value;
} Change;

/* The job's own setting of that name, if it is a number. */
static uint64_t *number_named(Job *job, const char *name) {
    for (int i = 0; i < LIMIT_COUNT; i++)
        if (strcmp(name, limit_info[i].flag) == 0)
            return &job->limits[i];
    return strcmp(name, "max-errors") == 0 ? &job->max_errors : NULL;
}

/* Returns NULL, or the end of a complaint. */
static const char *apply(AmstelParser *parser, const char *name, const char *value) {
    Job *job = &parser->job;
    const Setting *setting = setting_named(name);
    uint64_t *field = number_named(job, name), number;
    if (!setting || !setting_is_for_writing(setting))
        parser_forget_dtds(parser);
    if (setting)
        return setting_apply(setting, job, &parser->pipeline, value);
    if (field && !(value && span_to_number(span_of(value), &number)))
        return "takes a whole number";
    if (field)
        *field = number;
    else if (strcmp(name, "input-encoding") == 0)
        job->encoding = value;
    else if (strcmp(name, "start") == 0)
        parser->start_rule = value;
    else
        return job_format(job, "is not known%s", setting_suggestion(job, name));
    return NULL;
}

static void change(void *state) {
    const Change *change = state;
    Job *job = &change->parser->job;
    const char *complaint = apply(change->parser, change->name, copy_string(job, change->value));
    if (complaint)
        job_fail(job, NO_PLACE, "the setting %s %s", change->name, complaint);
}

AmstelStatus amstel_set(AmstelParser *parser, const char *name, const char *value) {
    return parser_change(parser, change, &(Change){parser, name, value});
}
