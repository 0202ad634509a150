/* Starts and ends a frame for each element, and the runs that elements form. */
#include "repl/run/replacer.h"

#include "base/suggest.h"
#include "event/readers.h"

static Span plain_value(Replacer *r, const Attribute *attribute) {
    Span value = attribute->value;
    if (!value.length || !memchr(value.text, AMSTEL_SDATA_MARK, value.length))
        return value;
    r->scratch.length = 0;
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        if (piece.is_sdata)
            replacer_add_sdata(r, &r->scratch, piece.name, piece.text, attribute->specified);
        else
            buffer_add(&r->scratch, piece.text);
    }
    return buffer_span(&r->scratch);
}

static void add_value(Replacer *r, Span spelling, const Attribute *attribute) {
    uint32_t name = names_find(&r->rules->attribute_names, rules_fold(r->rules, spelling));
    if (name != NONE)
        frame_add_value(r, name, plain_value(r, attribute));
}

/* Only the attributes that some rule mentions are kept. */
static void add_attribute(Replacer *r, const Attribute *attribute) {
    bool is_foreign = false;
    r->input_size += attribute->value.length;
    if (r->rules->namespaces.count) {
        Span respelt = prefixes_respell(r, attribute->name, true, &is_foreign);
        if (respelt.text)
            add_value(r, respelt, attribute);
    }
    if (!is_foreign)
        add_value(r, attribute->name, attribute);
    if (attribute->entity_count) {
        r->scratch.length = 0;
        buffer_printf(&r->scratch, "%.*s/file", SPAN_ARG(attribute->name));
        frame_add_named_value(r, buffer_string(&r->scratch), entity_file(&attribute->entities[0]));
    }
}

COLD static void report_lack(Replacer *r, const Element *element, const Mention *wanted) {
    if (!replacer_is_news(
            r, (Span){(const char *)&wanted->spelling.text, sizeof wanted->spelling.text}))
        return;
    Suggestion suggestion = suggestion_for(wanted->spelling);
    for (size_t i = 0; i < element->attribute_count; i++)
        suggestion_offer(&suggestion, element->attributes[i].name);
    job_error(r->job, wanted->place, "the element %.*s has no attribute %s%s",
              SPAN_ARG(element->name), wanted->spelling.text, suggestion_phrase(&suggestion));
    job_note(r->job, job_place(r->job), "the element is here; write @%s if it may lack it",
             wanted->spelling.text);
}

static bool has_attribute(Replacer *r, const Element *element, uint32_t name) {
    if (frame_value(r, r->frames.count - 1, name).text)
        return true;
    Span wanted = names_get(&r->rules->attribute_names, name);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (span_equal(rules_fold(r->rules, element->attributes[i].name), wanted))
            return true;
    return false;
}

/* A name that the rules lack under their own prefix may still be there as it is typed. */
static uint32_t find_in_namespace(Replacer *r, Span typed) {
    bool is_foreign = false;
    Span respelt =
        r->rules->namespaces.count ? prefixes_respell(r, typed, false, &is_foreign) : NO_SPAN;
    uint32_t name = respelt.text ? replacer_find_name(r, respelt) : NONE;
    return name != NONE || is_foreign ? name : replacer_find_name(r, typed);
}

/* sgmlsasp folds the names in the rules, but not those in the stream. */
static uint32_t find_element(Replacer *r, const Element *element) {
    bool is_exact = r->is_classic && r->options.is_esis;
    if (element->flags & AMSTEL_NAMES_FOLDED && r->options.is_esis)
        return names_find(&r->rules->names, element->name);
    uint32_t name = find_in_namespace(r, element->name);
    if (!is_exact || name == NONE || r->rules->options.keep_case)
        return name;
    if (replacer_is_news(r, SPAN("-n")))
        job_warning(r->job, job_place(r->job),
                    "no rule fits %.*s, since names in rules are made upper case; -n keeps them",
                    SPAN_ARG(element->name));
    return NONE;
}

static void begin_document(Replacer *r, uint32_t root, Span name) {
    frames_init(r, root);
    frame_push(r, replacer_find_name(r, SPAN("#document")), FAMILY_EVENT);
    frame_start(r);
    bool has_block = !r->rules->documents.count;
    vector_for_each (roots, &r->rules->documents) {
        has_block |= mentions_have(roots, root);
    }
    if (!has_block)
        job_warning(r->job, job_place(r->job), "the rules know no document type %.*s",
                    SPAN_ARG(name));
}

static void learn_type(Replacer *r, KnownType *type, const Element *element) {
    *type = (KnownType){true, element->defaults, find_element(r, element), type->given};
    type->given.count = 0;
    for (uint32_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->defaults[i];
        if (attribute->kind != AMSTEL_ATTRIBUTE_IMPLIED &&
            (attribute->entity_count || memchr(attribute->name.text, ':', attribute->name.length) ||
             names_find(&r->rules->attribute_names, rules_fold(r->rules, attribute->name)) != NONE))
            vector_add(r->job, &type->given, i);
    }
}

/* Where a namespace could change what a name means, nothing is kept. */
static inline const KnownType *known_type(Replacer *r, const Element *element) {
    if (!element->type || !(element->flags & AMSTEL_NAMES_FOLDED))
        return NULL;
    vector_extend(r->job, &r->types, element->type + 1);
    KnownType *type = &r->types.items[element->type];
    if (!type->is_known || type->defaults != element->defaults)
        learn_type(r, type, element);
    return type;
}

/* An attribute that is in both lists is added twice, which does no harm. */
static void add_listed(Replacer *r, const Element *element, const uint32_t *list, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (element->attributes[list[i]].kind != AMSTEL_ATTRIBUTE_IMPLIED)
            add_attribute(r, &element->attributes[list[i]]);
}

/* An element that is about to start. */
typedef struct {
    const Element *element;
    const KnownType *type; /* or NULL */
    uint32_t name;
    bool is_last;
} Arrival;

static inline void push_element(Replacer *r, const Arrival *arrival) {
    const Element *element = arrival->element;
    const KnownType *type = arrival->type;
    frame_push(r, arrival->name, FAMILY_ELEMENT);
    vector_last(&r->frames).is_last = arrival->is_last;
    if (type) {
        add_listed(r, element, element->changed, element->changed_count);
        add_listed(r, element, type->given.items, type->given.count);
        return;
    }
    for (size_t i = 0; i < element->attribute_count; i++)
        if (element->attributes[i].kind != AMSTEL_ATTRIBUTE_IMPLIED)
            add_attribute(r, &element->attributes[i]);
}

void element_end_run(Replacer *r) {
    if (r->frames.count && r->frames.items[r->element].run) {
        r->frames.items[r->element].run = NULL;
        rule_resume(r);
    }
}

/* A run lies around its elements, so the frame that was pushed to choose it must make way. */
static void settle_run(Replacer *r, const Arrival *arrival) {
    const Rule *run = frame_rule(r, r->frames.count - 1, RULE_RUN);
    const Rule *open = r->frames.items[r->element].run;
    if (!r->element || run == open || (run && open && run->number == open->number))
        return;
    frame_take_back(r);
    element_end_run(r);
    if (run) {
        rule_start(r, r->element, run);
        r->frames.items[r->element].run = run;
    }
    push_element(r, arrival);
}

static void start_rule(Replacer *r, const Element *element) {
    uint32_t index = r->element = r->frames.count - 1;
    const Rule *rule = element->flags & ESIS_TAG_MISSING ? NULL : frame_rule(r, index, RULE_START);
    const Rule *end_rule = r->frames.items[index].end_rule = frame_rule(r, index, RULE_END);
    for (uint32_t i = 0; rule && i < rule->required.count; i++)
        if (!has_attribute(r, element, rule->required.items[i].number))
            report_lack(r, element, &rule->required.items[i]);
    r->has_no_rule = !rule;
    rule_start(r, index, rule);
    if (r->has_no_rule && !end_rule)
        replacer_note_unmapped(r, "element", element->name);
}

/* `is_known` says that `is_last` is. */
void element_start(Replacer *r, const Element *element, bool is_known, bool is_last) {
    if (r->drop_count) {
        r->skipped_depth++;
        return;
    }
    prefixes_enter(r, element);
    const KnownType *type = known_type(r, element);
    uint32_t name = type ? type->name : find_element(r, element);
    if (!r->frames.count)
        begin_document(r, name, element->name);
    if (!is_known && r->element && candidates_for(r, name, FAMILY_ELEMENT)->last_steps.count &&
        may_ask_for_last(r, name)) {
        prefixes_leave(r);
        lookahead_start(r, element);
        return;
    }
    r->styles_started = 0;
    Arrival arrival = {element, type, name, is_last || !r->element};
    push_element(r, &arrival);
    settle_run(r, &arrival);
    start_rule(r, element);
}

void element_end(Replacer *r, unsigned flags) {
    r->styles_started = 0;
    if (r->skipped_depth) {
        r->skipped_depth--;
        return;
    }
    element_end_run(r);
    Frame *frame = &r->frames.items[r->element];
    uint32_t parent = frame->parents[FAMILY_ELEMENT];
    if (flags & ESIS_TAG_MISSING)
        frame->end_rule = NULL;
    frame_end(r);
    r->element = parent;
    prefixes_leave(r);
}
