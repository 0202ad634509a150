/* The filter behind --profile. It drops each element that is meant for other readers, by the rule
 * of docbook-xsl's profiling: the element has the attribute, with a value, and none of that value's
 * parts is wanted. */
#include "pipeline/pipeline.h"

typedef struct {
    Span attribute;
    VECTOR(Span) values;
} Condition;

typedef struct {
    Sink sink;
    Job *job;
    Sink *next;
    VECTOR(Condition) conditions;
    uint32_t depth;
    uint32_t dropped_depth; /* the open elements from the dropped one inwards */
} Profiler;

static bool are_equal(Span a, Span b, bool is_folded) {
    return is_folded ? span_equal_folded(a, b) : span_equal(a, b);
}

static bool is_met(const Condition *condition, Span value, bool is_folded) {
    for (Span rest = value; rest.text;) {
        Span part = span_split(&rest, ';');
        vector_for_each (wanted, &condition->values) {
            if (are_equal(part, *wanted, is_folded))
                return true;
        }
    }
    return false;
}

static bool rules_out(const Condition *condition, const Attribute *attribute, bool is_folded) {
    Span name = span_is(attribute->name, "xml:lang") && span_is(condition->attribute, "lang")
                    ? condition->attribute
                    : attribute->name;
    return are_equal(name, condition->attribute, is_folded) &&
           !is_met(condition, attribute->value,
                   is_folded && attribute->kind != AMSTEL_ATTRIBUTE_CDATA);
}

/* The attribute for which an element is dropped, or NULL. */
static const Attribute *objection_to(const Profiler *f, const Element *element) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        if (!attribute->value.length)
            continue;
        vector_for_each (condition, &f->conditions) {
            if (rules_out(condition, attribute, element->flags & AMSTEL_NAMES_FOLDED))
                return attribute;
        }
    }
    return NULL;
}

static void on_start(Sink *sink, const Element *element) {
    Profiler *f = (Profiler *)sink;
    const Attribute *objection = f->dropped_depth ? NULL : objection_to(f, element);
    if (objection && !f->depth)
        job_error(f->job, job_place(f->job),
                  "the profile leaves nothing, since the document element has %.*s=\"%.*s\"",
                  SPAN_ARG(objection->name), SPAN_ARG(objection->value));
    f->depth++;
    if (objection || f->dropped_depth)
        f->dropped_depth++;
    else
        f->next->start(f->next, element);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Profiler *f = (Profiler *)sink;
    f->depth--;
    if (f->dropped_depth)
        f->dropped_depth--;
    else
        f->next->end(f->next, name, flags);
}

static void on_data(Sink *sink, Span text) {
    Profiler *f = (Profiler *)sink;
    if (!f->dropped_depth)
        f->next->data(f->next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Profiler *f = (Profiler *)sink;
    if (!f->dropped_depth)
        f->next->event(f->next, event);
}

static Condition *condition_on(Profiler *f, Span attribute) {
    vector_for_each (condition, &f->conditions) {
        if (span_equal(condition->attribute, attribute))
            return condition;
    }
    vector_add(f->job, &f->conditions, (Condition){.attribute = attribute});
    return &vector_last(&f->conditions);
}

/* With no value it adds no condition, as an empty parameter of docbook-xsl adds none. */
static void add_condition(Profiler *f, Span rest) {
    Span attribute = span_split(&rest, '=');
    while (rest.text) {
        Span value = span_split(&rest, ';');
        Condition *condition = value.length ? condition_on(f, attribute) : NULL;
        if (condition)
            vector_add(f->job, &condition->values, value);
    }
}

Sink *profile_stage(const Run *run, Sink *next) {
    if (!run->reading->profile.count)
        return next;
    Profiler *f = job_new(run->job, Profiler);
    *f = (Profiler){{on_start, on_end, on_data, on_event, next->wants}, run->job, .next = next};
    vector_for_each (condition, &run->reading->profile)
        add_condition(f, span_of(*condition));
    return &f->sink;
}
