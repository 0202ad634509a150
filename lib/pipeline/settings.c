/* The table of settings, and a function for each kind of value. */
#include "pipeline/settings.h"

#include "base/suggest.h"
#include "event/records/context.h"
#include "sgml/tables/tables.h"

typedef struct {
    Job *job;
    void *field;
    const char *value;
    const char *complaint;
} Change;

struct Setting {
    const char *name;
    void (*apply)(Change *change);
    size_t offset; /* of its field in a Pipeline */
};

static int choose(Change *change, const char *const *choices) {
    return choose_word(change->job, change->value, choices, &change->complaint);
}

static void set_switch(Change *change) {
    int choice = choose(change, (const char *const[]){"no", "yes", NULL});
    if (choice >= 0)
        *(bool *)change->field = choice;
}

static void set_string(Change *change) {
    *(const char **)change->field = change->value;
}

static void add_string(Change *change) {
    vector_add(change->job, (Strings *)change->field, change->value);
}

static void add_pair(Change *change) {
    if (*change->value != '=' && strchr(change->value, '='))
        add_string(change);
    else
        change->complaint = job_format(change->job, "takes NAME=VALUE, not '%s'", change->value);
}

static void add_with(Change *change) {
    With with = with_parse(change->value);
    if (with.kind == WITH_NONSENSE)
        change->complaint = job_format(
            change->job, "takes NAME, NAME@ATTRIBUTE, #file, #archive, #line or #name, not '%s'",
            change->value);
    vector_for_each (earlier, (Strings *)change->field) {
        if (!change->complaint && span_equal_folded(with_parse(*earlier).key, with.key))
            change->complaint =
                job_format(change->job, "gives the key %.*s twice", SPAN_ARG(with.key));
    }
    if (!change->complaint)
        add_string(change);
}

static void load_sdata(Change *change) {
    sdata_map_read(change->job, change->field, source_open_operand(change->job, change->value));
}

static void set_no_dtd(Change *change) {
    const Reader **reader = change->field;
    int choice = choose(change, (const char *const[]){"no", "yes", NULL});
    if (choice == 1 || (choice == 0 && *reader == &undeclared_reader))
        *reader = choice ? &undeclared_reader : NULL;
}

static void load_tables(Change *change) {
    *(const Tables **)change->field =
        tables_read(change->job, source_open_operand(change->job, change->value));
}

static void switch_warning(Change *change) {
    Suggestion suggestion;
    if (!warnings_switch(change->field, span_of(change->value), &suggestion))
        change->complaint = job_format(change->job, "knows no warning '%s'%s", change->value,
                                       suggestion_phrase(&suggestion));
}

static void set_form(Change *change) {
    int choice = choose(change, form_names);
    if (choice >= 0)
        *(OutputForm *)change->field = (OutputForm)choice;
}

static void set_case(Change *change) {
    int choice = choose(change, (const char *const[]){"lower", "upper", "dtd", NULL});
    if (choice >= 0)
        *(NameCase *)change->field = (NameCase)choice;
}

static void add_esis_option(Change *change) {
    static const char *const names[] = {"line",    "entity",         "id",       "included",
                                        "empty",   "notation-sysid", "nonsgml",  "data-attribute",
                                        "comment", "tagomit",        "attromit", "omitted",
                                        NULL};
    int choice = choose(change, names);
    unsigned option = choice < 0 ? 0 : 1U << choice;
    *(unsigned *)change->field |=
        option > ESIS_OMITTED_ATTRIBUTE ? ESIS_OMITTED_TAG | ESIS_OMITTED_ATTRIBUTE : option;
}

#define READING(member) offsetof(Pipeline, reading.member)
#define WRITING(member) offsetof(Pipeline, writing.member)

static const Setting settings[] = {
    {"catalog", add_string, READING(resolver.catalog_paths[CATALOGS_GIVEN])},
    {"directory", add_string, READING(resolver.directories)},
    {"restricted", set_switch, READING(resolver.restricted)},
    {"bundled", set_string, READING(share)},
    {"no-environment", set_switch, READING(ignores_environment)},
    {"dtd", set_string, READING(options.dtd_path)},
    {"tables", load_tables, READING(options.tables)},
    {"no-dtd", set_no_dtd, READING(reader)},
    {"xml", set_switch, READING(options.is_xml)},
    {"xinclude", set_switch, READING(options.has_inclusions)},
    {"profile", add_pair, READING(profile)},
    {"raw", add_string, READING(raw)},
    {"empty", add_string, READING(empty)},
    {"read-esis", set_switch, READING(reads_esis)},
    {"no-validation", set_switch, READING(skips_validation)},
    {"no-dtd-loading", set_switch, READING(loads_no_dtd)},
    {"include", add_string, READING(options.included)},
    {"activate", add_string, READING(options.active_links)},
    {"warning", switch_warning, READING(options.warnings)},
    {"recover", set_switch, READING(options.recover)},
    {"basic", set_switch, READING(options.is_basic)},
    {"only-prolog", set_switch, READING(options.only_prolog)},
    {"open-entities", set_switch, READING(options.show_open_entities)},
    {"open-elements", set_switch, READING(options.show_open_elements)},
    {"to", set_form, WRITING(form)},
    {"case", set_case, WRITING(name_case)},
    {"option", add_esis_option, WRITING(esis_options)},
    {"indent", set_switch, WRITING(indent)},
    {"trim", set_switch, WRITING(trim)},
    {"split", add_string, WRITING(split)},
    {"with", add_with, WRITING(rows.with)},
    {"list", add_string, WRITING(rows.lists)},
    {"fields", add_string, WRITING(rows.fields)},
    {"no-formula-guard", set_switch, WRITING(rows.keeps_formulas)},
    {"sdata", load_sdata, WRITING(sdata)},
    {"set", add_pair, WRITING(assignments)},
    {"output-dir", set_string, WRITING(replacing.folder)},
    {"extract", set_string, WRITING(extract)},
    {"no-output", set_switch, WRITING(is_silent)},
};

const Setting *setting_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (strcmp(settings[i].name, name) == 0)
            return &settings[i];
    return NULL;
}

const char *setting_suggestion(Job *job, const char *name) {
    Suggestion suggestion = suggestion_for(span_of(name));
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        suggestion_offer(&suggestion, span_of(settings[i].name));
    return job_copy(job, span_of(suggestion_phrase(&suggestion))).text;
}

bool setting_is_for_writing(const Setting *setting) {
    return setting->offset >= offsetof(Pipeline, writing);
}

const char *setting_apply(const Setting *setting, Job *job, Pipeline *pipeline, const char *value) {
    if (!value && setting->apply != set_switch && setting->apply != set_no_dtd)
        return "needs a value";
    Change change = {job, (char *)pipeline + setting->offset, .value = value ? value : "yes"};
    setting->apply(&change);
    return change.complaint;
}
