/* Parses a text by a BNF or Invisible XML grammar, and sends the flat tree as events. */
#include "cunf/flat/flat.h"

#include <inttypes.h>

typedef struct {
    Job *job;
    const FlatGrammar *grammar;
    const Derivation *derivation;
    const Outlook *outlooks;
    Sink *sink;
    uint32_t at; /* the waypoint */
    bool has_root, is_after_token;
    VECTOR(Attribute) attributes;
    Buffer values;

    /* An element's type is its name with those of its attributes: see AmstelElement. */
    IndexVector key, all_indices;
    NameTable types;
    VECTOR(Attribute *) defaults;
} Sender;

static void add_attribute(Sender *s, const char *name, const char *value) {
    vector_add(s->job, &s->attributes, text_attribute(span_of(name), span_of(value)));
}

/* `state` is NULL if there is only the version to tell of. */
static void add_state(Sender *s, const char *state) {
    add_attribute(s, "xmlns:ixml", "http://invisiblexml.org/NS");
    if (!s->grammar->has_other_version) {
        add_attribute(s, "ixml:state", state);
        return;
    }
    add_attribute(s, "ixml:state",
                  job_format(s->job, "%s%sversion-mismatch", state ? state : "", state ? " " : ""));
    add_attribute(s, "ixml:version", IXML_VERSION);
}

/* Returns the waypoint that closes an attribute, and adds its value if there is a buffer. */
static inline uint32_t pass_attribute(const Derivation *derivation, uint32_t at, Buffer *value) {
    for (uint32_t depth = 0;; at++) {
        const Step *step = flat_step(derivation, at);
        depth += step->kind == STEP_OPEN;
        if (step->kind == STEP_CLOSE && !--depth)
            return at;
        if (value && step->kind == STEP_INSERT)
            buffer_add(value, step->term->text);
        if (value && flat_shows_input(derivation, at))
            buffer_add(value, flat_input(derivation, at));
    }
}

/* The values are in one buffer, which moves while it grows. */
static void gather_attributes(Sender *s) {
    s->values.length = 0;
    for (uint32_t at = s->at; (at = s->outlooks[at].next_attribute);) {
        const Term *term = flat_step(s->derivation, at)->term;
        size_t start = s->values.length;
        pass_attribute(s->derivation, at, &s->values);
        vector_add(s->job, &s->attributes,
                   text_attribute(term->text, (Span){NULL, s->values.length - start}));
        vector_add(s->job, &s->key, term->name);
    }
    const char *text = buffer_span(&s->values).text;
    vector_for_each (attribute, &s->attributes) {
        attribute->value.text = text;
        text += attribute->value.length;
    }
}

static COLD void add_type(Sender *s) {
    Attribute *defaults = job_new_array(s->job, Attribute, s->attributes.count);
    for (uint32_t i = 0; i < s->attributes.count; i++) {
        defaults[i].name = s->attributes.items[i].name;
        if (i == s->all_indices.count)
            vector_add(s->job, &s->all_indices, i);
    }
    vector_add(s->job, &s->defaults, defaults);
}

/* Types with attributes get the even numbers. */
static void settle_type(Sender *s, Element *element) {
    Span key = {(const char *)s->key.items, s->key.count * sizeof *s->key.items};
    uint32_t type = names_intern(s->job, &s->types, key);
    if (type == s->defaults.count)
        add_type(s);
    element->type = 2 * type + 2;
    element->defaults = s->defaults.items[type];
    element->changed = s->all_indices.items;
    element->changed_count = s->attributes.count;
}

static void send_start(Sender *s, const Term *term) {
    Element element = {term->text, s->outlooks[s->at].has_text ? AMSTEL_ELEMENT_MIXED : 0,
                       .type = 2 * term->name + 1};
    s->attributes.count = s->key.count = 0;
    if (s->outlooks[s->at].next_attribute) {
        vector_add(s->job, &s->key, term->name);
        gather_attributes(s);
        settle_type(s, &element);
    }
    if (!s->has_root && s->grammar->is_ixml &&
        (s->derivation->is_ambiguous || s->grammar->has_other_version)) {
        add_state(s, s->derivation->is_ambiguous ? "ambiguous" : NULL);
        element.type = 0;
    }
    s->has_root = true;
    element.attributes = s->attributes.items;
    element.attribute_count = s->attributes.count;
    s->sink->start(s->sink, &element);
}

/* One space stands for what was skipped between two tokens with no tag between them. */
static void send_tokens(Sender *s) {
    const Subject *subject = &s->derivation->subject;
    const Waypoint *waypoint = &s->derivation->waypoints.items[s->at];
    for (uint32_t i = waypoint->position; i < waypoint[1].position; i++) {
        const CunfNode *token = &subject->tokens[i];
        if (s->is_after_token && token[-1].offset + token[-1].length < token->offset)
            s->sink->data(s->sink, SPAN(" "));
        s->sink->data(s->sink, (Span){subject->text.text + token->offset, token->length});
        s->is_after_token = true;
    }
}

static inline void send_waypoint(Sender *s) {
    const Step *step = flat_step(s->derivation, s->at);
    s->is_after_token &= step->kind == STEP_TAKE;
    if (step->kind == STEP_OPEN && step->term->mark == MARK_ATTRIBUTE)
        s->at = pass_attribute(s->derivation, s->at, NULL);
    else if (step->kind == STEP_OPEN)
        send_start(s, step->term);
    else if (step->kind == STEP_CLOSE)
        s->sink->end(s->sink, step->term->text, 0);
    else if (step->kind == STEP_INSERT)
        s->sink->data(s->sink, step->term->text);
    if (!flat_shows_input(s->derivation, s->at))
        return;
    if (s->derivation->subject.tokens)
        send_tokens(s);
    else
        s->sink->data(s->sink, flat_input(s->derivation, s->at));
}

static Place locate(void *state) {
    const Sender *s = state;
    return subject_place(&s->derivation->subject, s->derivation->waypoints.items[s->at].position);
}

static void send_tree(Sender *s) {
    Locator outer = s->job->locator;
    s->job->locator = (Locator){locate, s};
    for (; s->at + 1 < s->derivation->waypoints.count; s->at++)
        send_waypoint(s);
    s->job->locator = outer;
}

/* The document that Invisible XML requires in place of a tree. */
static void send_failure(Sender *s, Place place, const char *message) {
    add_state(s, "failed");
    add_attribute(s, "line", job_format(s->job, "%" PRIu64, place.line));
    add_attribute(s, "column", job_format(s->job, "%" PRIu64, place.column));
    Element element = {SPAN("failure"), AMSTEL_ELEMENT_MIXED, s->attributes.items,
                       .attribute_count = s->attributes.count};
    s->sink->start(s->sink, &element);
    s->sink->data(s->sink, span_of(message));
    s->sink->end(s->sink, element.name, element.flags);
}

bool cunf_parse_flat(const FlatGrammar *grammar, Source *source, Sink *sink, bool writes_xml) {
    const Derivation *derivation = grammar->parse(grammar, source);
    Sender s = {source->job, grammar, derivation, .sink = sink, .values.job = source->job};
    bool must_be_xml = writes_xml && grammar->is_ixml;
    if (!derivation->is_parsed) {
        Place place = subject_place(&derivation->subject, derivation->failure);
        const char *message = derivation_describe_failure(derivation);
        job_error(s.job, place, "%s", message);
        if (must_be_xml)
            send_failure(&s, place, message);
        return false;
    }
    derivation_warn_of_ambiguity(derivation);
    s.outlooks = flat_survey(derivation, must_be_xml);
    send_tree(&s);
    return true;
}
