/* The filter behind --split and --with. Of what is around the records it holds their context, and
 * the namespace declarations of the open elements, which each is given so that it can stand alone.
 */
#include "event/filters.h"

#include "base/suggest.h"
#include "event/records/context.h"
#include "event/xml/names.h"

typedef struct {
    Sink sink;
    Job *job;
    Sink *next;
    SplitOptions options;
    uint32_t depth;        /* of open elements outside a record */
    uint32_t record_depth; /* and inside one */
    Place place;           /* of that record */
    bool *is_found;        /* for each name */
    uint32_t found_count;
    NameTable others;    /* some of the names outside the records, for a suggestion */
    Namespaces declared; /* keyed by the whole name of the attribute */
    Context context;
    AttributeVector attributes;
} Splitter;

enum { MOST_OTHER_NAMES = 1000 };

static void note_declarations(Splitter *f, const Element *element) {
    f->depth++;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        if (attribute->value.text && xml_is_declaration(attribute->name))
            namespaces_declare(f->job, &f->declared, attribute->name, attribute->value, f->depth);
    }
}

/* The record's own are the deepest. */
static void add_declarations(Splitter *f) {
    vector_for_each (prefix, &f->declared.in_force) {
        Span name = names_get(&f->declared.names, *prefix);
        if (f->declared.prefixes.items[*prefix].depth < f->depth)
            vector_add(f->job, &f->attributes,
                       (Attribute){name, namespaces_find(&f->declared, name),
                                   .kind = AMSTEL_ATTRIBUTE_CDATA});
    }
}

static void start_record(Splitter *f, const Element *element) {
    f->record_depth = 1;
    f->place = job_place(f->job);
    f->attributes.count = 0;
    context_describe(&f->context, element, f->place, &f->attributes);
    if (!f->options.leaves_out_namespaces)
        add_declarations(f);
    for (size_t i = 0; i < element->attribute_count; i++)
        vector_add(f->job, &f->attributes, element->attributes[i]);
    f->next->start(f->next, &(Element){.name = element->name,
                                       .flags = element->flags,
                                       .attributes = f->attributes.items,
                                       .attribute_count = f->attributes.count});
}

static void on_start(Sink *sink, const Element *element) {
    Splitter *f = (Splitter *)sink;
    if (f->record_depth) {
        f->record_depth++;
        f->next->start(f->next, element);
        return;
    }
    note_declarations(f, element);
    uint32_t index = find_name(&f->options.names, element->name);
    if (index != NONE) {
        f->found_count += !f->is_found[index];
        f->is_found[index] = true;
    }
    if (index != NONE || !f->options.names.count) {
        start_record(f, element);
        return;
    }
    context_start(&f->context, element, f->depth);
    if (f->found_count < f->options.names.count && names_count(&f->others) < MOST_OTHER_NAMES)
        names_intern(f->job, &f->others, element->name);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Splitter *f = (Splitter *)sink;
    if (f->record_depth) {
        f->record_depth--;
        f->next->end(f->next, name, flags);
        if (!f->record_depth && flags & AMSTEL_ELEMENT_CUT_OFF)
            job_error(f->job, f->place, "this %.*s is cut off, so it is withheld", SPAN_ARG(name));
    } else {
        context_end(&f->context, f->depth);
    }
    if (!f->record_depth)
        namespaces_leave(&f->declared, f->depth--);
}

static void on_data(Sink *sink, Span text) {
    Splitter *f = (Splitter *)sink;
    if (f->record_depth)
        f->next->data(f->next, text);
    else
        context_add_text(&f->context, text);
}

/* Among several names, one that a file lacks is no fault, unless it looks misspelt. */
static void report_missing(Splitter *f) {
    for (uint32_t i = 0; i < f->options.names.count; i++) {
        const char *name = f->options.names.items[i];
        if (f->is_found[i] || find_name(&f->options.names, span_of(name)) != i)
            continue;
        Suggestion suggestion = suggestion_for(span_of(name));
        suggestion_offer_all(&suggestion, &f->others);
        if (!f->found_count || suggestion.best.text)
            job_warning(f->job, NO_PLACE, "--split found no element named %s%s", name,
                        suggestion_phrase(&suggestion));
    }
    context_report_missing(&f->context, &f->others);
}

static void on_event(Sink *sink, const Event *event) {
    Splitter *f = (Splitter *)sink;
    if (event->kind == AMSTEL_FINISH)
        report_missing(f);
    if (f->record_depth || event->kind == AMSTEL_FINISH)
        f->next->event(f->next, event);
    else if (event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML)
        context_add_character(&f->context, event);
}

Sink *split_filter(Job *job, Sink *next, SplitOptions options) {
    Splitter *f = job_new(job, Splitter);
    *f = (Splitter){{on_start, on_end, on_data, on_event, next->wants},
                    job,
                    next,
                    options,
                    .is_found = job_new_array(job, bool, options.names.count)};
    context_init(&f->context, job, &options.with, options.source);
    return &f->sink;
}
