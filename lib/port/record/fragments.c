/* Makes up a document that holds nothing but references. */
#include "port/record/fragments.h"

#include "sgml/instance/instance.h"

static void note_error(void *state, const AmstelMessage *message) {
    Trial *trial = state;
    bool is_excused = trial->is_excused && *trial->is_excused;
    const char **first = is_excused ? &trial->excused : &trial->error;
    if (message->severity != AMSTEL_ERROR || *first)
        return;
    *first = job_copy(trial->job, span_of(message->text)).text;
    if (is_excused)
        return;
    trial->place = message->place;
    if (!trial->goes_on)
        job_abandon(trial->job);
}

void trial_run(Job *job, Trial *trial, void (*work)(void *state), void *state) {
    Job before = *job;
    trial->job = job;
    job->reporter = note_error;
    job->reporter_data = trial;
    job->max_errors = 0;
    job_run(job, work, state);
    job->reporter = before.reporter;
    job->reporter_data = before.reporter_data;
    job->error_count = before.error_count;
    job->max_errors = before.max_errors;
    job->status = before.status;
}

static Span add_any_type(Job *job, Dtd *dtd, Range inclusions) {
    Span name = SPAN("ZQ0");
    for (uint32_t serial = 1; names_find(&dtd->element_names, name) != NONE; serial++)
        name = span_of(job_format(job, "ZQ%u", serial));
    uint32_t symbol = dtd_element(job, dtd, name);
    dtd->elements.items[symbol].content = CONTENT_ANY;
    dtd->elements.items[symbol].inclusions = inclusions;
    return name;
}

/* A fragment may hold whatever is included anywhere. Its IDs may be another's too. */
static Range loosen(Job *job, Dtd *dtd) {
    Range inclusions = {dtd->members.count, 0};
    bool *is_listed = job_new_array(job, bool, dtd->elements.count);
    vector_for_each (type, &dtd->elements) {
        range_for_each(at, type->inclusions) {
            uint32_t symbol = dtd->members.items[at];
            if (!is_listed[symbol])
                vector_add(job, &dtd->members, symbol);
            is_listed[symbol] = true;
        }
    }
    vector_for_each (definition, &dtd->attributes) {
        if (definition->declared_value == KEYWORD_ID || definition->declared_value == KEYWORD_IDREF)
            definition->declared_value = KEYWORD_NAME;
        if (definition->declared_value == KEYWORD_IDREFS)
            definition->declared_value = KEYWORD_NAMES;
    }
    inclusions.count = dtd->members.count - inclusions.first;
    return inclusions;
}

static void add_markup(Buffer *out, const Dtd *dtd, DelimiterRole opener, Span name,
                       DelimiterRole closer) {
    const Delimiter *delimiters = dtd->declaration->syntax->delimiters;
    buffer_add(out, delimiter_span(&delimiters[opener]));
    buffer_add(out, name);
    buffer_add(out, delimiter_span(&delimiters[closer]));
}

Fragments fragments_new(Job *job, const Dtd *original, IndexVector entities) {
    Dtd *dtd = entities.count ? dtd_copy(job, original) : NULL;
    Buffer text = {.job = job};
    if (dtd) {
        Span outer = add_any_type(job, dtd, loosen(job, dtd));
        Span inner = add_any_type(job, dtd, (Range){0});
        dtd->name = pool_add(job, &dtd->texts, outer);
        add_markup(&text, dtd, DELIMITER_STAGO, outer, DELIMITER_TAGC);
        vector_for_each (entity, &entities) {
            add_markup(&text, dtd, DELIMITER_STAGO, inner, DELIMITER_TAGC);
            add_markup(&text, dtd, DELIMITER_ERO, names_get(&dtd->general.names, *entity),
                       DELIMITER_REFC);
            add_markup(&text, dtd, DELIMITER_ETAGO, inner, DELIMITER_TAGC);
        }
        add_markup(&text, dtd, DELIMITER_ETAGO, outer, DELIMITER_TAGC);
    }
    Source *source = source_from_memory(job, "<entities>", buffer_span(&text));
    source->encoding = "UTF-8";
    return (Fragments){dtd, source};
}

typedef struct {
    Instance instance;
    Source *source;
} Parse;

static void parse(void *state) {
    Parse *parse = state;
    Parser *p = &parse->instance.parser;
    p->declaration = p->dtd->declaration;
    memcpy(p->features, p->declaration->features, sizeof p->features);
    p->features[FEATURE_TYPE_VALID] &= p->options->is_xml;
    use_syntax(p, p->declaration->syntax);
    require_well_formed(p);
    push_file(p, parse->source);
    read_instance(&parse->instance);
}

Trial fragments_parse(Job *job, Fragments fragments, const SgmlOptions *options, Sink *sink) {
    Locator outer_locator = job->locator;
    Parse *state = job_new(job, Parse);
    Trial trial = {.goes_on = true};
    parser_init(&state->instance.parser, job, options, sink);
    state->instance.parser.dtd = fragments.dtd;
    state->source = fragments.source;
    trial_run(job, &trial, parse, state);
    parser_release(&state->instance.parser);
    job->locator = outer_locator;
    return trial;
}
