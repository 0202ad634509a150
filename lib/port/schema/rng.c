/* Writes a RELAX NG schema, in its XML syntax.
 *
 * Interleaving says what an and-group does only if each member is one element. Any other group
 * gets a definition for each set of members that may be left to come. Inclusions are interleaved
 * too, unless the model names them itself; then they follow each of its tokens. */
#include "port/schema/rng.h"

enum { MOST_ORDERED = 8 };

typedef struct {
    RngWriter *writer;
    const ModelNode *nodes;
    Span owner;
    Span included; /* the definition that follows each token, or absent */
} Model;

static void write_part(const Model *m, Rng *out, uint32_t part, bool is_wrapped);

static void write_alternatives(RngWriter *w, Rng *out, IndexVector symbols, uint32_t first_class,
                               bool with_text) {
    Schema *s = w->schema;
    IndexVector classes = schema_take_classes(s, &symbols, first_class);
    bool is_choice = classes.count + symbols.count + with_text > 1;
    if (is_choice)
        rng_open(out, "choice");
    if (with_text)
        rng_line(out, "<text/>");
    vector_for_each (class, &classes) {
        rng_refer(out, w->class_names[*class]);
    }
    vector_for_each (symbol, &symbols) {
        if (w->element_names[*symbol].text)
            rng_refer(out, w->element_names[*symbol]);
        else
            rng_line(out, "<notAllowed/>");
    }
    if (is_choice)
        rng_close(out, "choice");
}

static void write_any_of(RngWriter *w, Rng *out, IndexVector symbols, bool with_text) {
    if (!symbols.count) {
        rng_line(out, with_text ? "<text/>" : "<empty/>");
        return;
    }
    rng_open(out, "zeroOrMore");
    write_alternatives(w, out, symbols, 0, with_text);
    rng_close(out, "zeroOrMore");
}

/* Types that include the same share one definition. */
static Span define_inclusions(RngWriter *w, const IndexVector *included) {
    Job *job = w->schema->job;
    Span key = {(const char *)included->items, included->count * sizeof(uint32_t)};
    uint32_t number = names_intern(job, &w->inclusion_keys, key);
    if (number == w->inclusion_names.count) {
        IndexVector symbols = {included->items, included->count, 0};
        vector_reserve(job, &symbols, 1);
        vector_add(job, &w->inclusion_names, rng_claim(w, SPAN("included")));
        rng_define(&w->shared, vector_last(&w->inclusion_names));
        write_any_of(w, &w->shared, symbols, false);
        rng_close(&w->shared, "define");
    }
    return w->inclusion_names.items[number];
}

/* And-groups */

static bool is_one_element(const ModelNode *nodes, uint32_t part) {
    for (uint32_t at = part; at < nodes[part].end; at++)
        if (nodes[at].flags & MODEL_REPEATED ||
            (nodes[at].kind != MODEL_TOKEN && nodes[at].kind != MODEL_OR))
            return false;
    return true;
}

/* Interleaving forbids that two members hold the same name, or both hold text. */
static bool has_distinct_tokens(const Model *m, uint32_t group) {
    bool *is_seen = m->writer->schema->is_marked, are_distinct = true;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t at = group; at < m->nodes[group].end; at++) {
            if (m->nodes[at].kind != MODEL_TOKEN)
                continue;
            are_distinct &= pass || !is_seen[m->nodes[at].symbol];
            is_seen[m->nodes[at].symbol] = !pass;
        }
    }
    return are_distinct;
}

static void write_members(const Model *m, Rng *out, uint32_t group, const char *connector) {
    if (connector)
        rng_open(out, connector);
    model_for_each_member (member, m->nodes, group)
        write_part(m, out, member, !connector || strcmp(connector, "group") == 0);
    if (connector)
        rng_close(out, connector);
}

/* The definition for a set of members is a choice of the one that comes first. */
static Span define_orders(const Model *m, const uint32_t *members, uint32_t count) {
    RngWriter *w = m->writer;
    Span names[1U << MOST_ORDERED];
    for (unsigned set = 1; set < 1U << count; set++) {
        Rng text = {.text.job = w->schema->job, .depth = 1};
        names[set] = rng_claim(
            w, span_of(job_format(text.text.job, "%.*s.rest%u", SPAN_ARG(m->owner), set)));
        rng_define(&text, names[set]);
        if (!(set & (set - 1))) {
            write_part(m, &text, members[__builtin_ctz(set)], true);
        } else {
            rng_open(&text, "choice");
            for (unsigned bits = set; bits; bits &= bits - 1) {
                unsigned first = 1U << __builtin_ctz(bits);
                rng_open(&text, "group");
                rng_refer(&text, names[first]);
                rng_refer(&text, names[set & ~first]);
                rng_close(&text, "group");
            }
            rng_close(&text, "choice");
        }
        rng_close(&text, "define");
        buffer_add(&w->shared.text, buffer_span(&text.text));
        buffer_release(&text.text);
    }
    return names[(1U << count) - 1];
}

static void write_and_group(const Model *m, Rng *out, uint32_t group) {
    uint32_t members[MOST_ORDERED], count = 0;
    bool can_interleave = !m->included.text && has_distinct_tokens(m, group), is_exact = true;
    model_for_each_member (member, m->nodes, group) {
        is_exact &= is_one_element(m->nodes, member);
        members[count++ % MOST_ORDERED] = member;
    }
    if (!(can_interleave && is_exact) && count <= MOST_ORDERED) {
        rng_refer(out, define_orders(m, members, count));
    } else if (can_interleave) {
        if (!is_exact)
            schema_note(m->writer->schema, "the members of a long and-group may overlap");
        write_members(m, out, group, "interleave");
    } else {
        schema_note(m->writer->schema,
                    "the members of a long and-group may be left out or repeated");
        rng_open(out, "oneOrMore");
        write_members(m, out, group, "choice");
        rng_close(out, "oneOrMore");
    }
}

/* Models */

static void write_atom(const Model *m, Rng *out, uint32_t part, bool is_wrapped) {
    const ModelNode *node = &m->nodes[part];
    bool is_text = node->flags & MODEL_TEXT, needs_group = m->included.text && !is_wrapped;
    IndexVector symbols = {0};
    for (uint32_t at = part + (node->kind != MODEL_TOKEN); at < node->end && !is_text; at++)
        vector_add(m->writer->schema->job, &symbols, m->nodes[at].symbol);
    if (needs_group)
        rng_open(out, "group");
    write_alternatives(m->writer, out, symbols, 0, is_text);
    if (m->included.text)
        rng_refer(out, m->included);
    if (needs_group)
        rng_close(out, "group");
}

/* `is_wrapped` says that what stands around the part makes a sequence of its children. The limit on
 * the depth of groups bounds the recursion. */
static void write_part(const Model *m, Rng *out, uint32_t part, bool is_wrapped) {
    static const char *const wrappers[] = {NULL, "optional", "oneOrMore", "zeroOrMore"};
    const ModelNode *node = &m->nodes[part];
    const char *wrapper = node->flags & MODEL_TEXT && !m->included.text
                              ? NULL
                              : wrappers[node->flags & (MODEL_OPTIONAL | MODEL_REPEATED)];
    if (wrapper)
        rng_open(out, wrapper);
    is_wrapped |= wrapper != NULL;
    if (model_is_atom(m->nodes, part))
        write_atom(m, out, part, is_wrapped);
    else if (node->kind == MODEL_AND)
        write_and_group(m, out, part);
    else
        write_members(m, out, part,
                      node->kind == MODEL_OR ? "choice"
                      : is_wrapped           ? NULL
                                             : "group");
    if (wrapper)
        rng_close(out, wrapper);
}

static bool names_any_of(const ModelNode *nodes, const IndexVector *symbols) {
    vector_for_each (symbol, symbols) {
        for (uint32_t at = 0; at < nodes[0].end; at++)
            if (nodes[at].kind == MODEL_TOKEN && nodes[at].symbol == *symbol)
                return true;
    }
    return false;
}

static void write_model(RngWriter *w, Rng *out, uint32_t symbol) {
    Schema *s = w->schema;
    const IndexVector *included = &s->included[symbol];
    Model m = {w, schema_model(s, symbol).items, .owner = w->element_names[symbol]};
    if (model_is_free(m.nodes)) {
        write_any_of(w, out, schema_children(s, symbol, m.nodes),
                     s->dtd->elements.items[symbol].content == CONTENT_MIXED);
    } else if (!included->count) {
        write_part(&m, out, 0, true);
    } else if (names_any_of(m.nodes, included)) {
        schema_note(s, "an element that is both included and in the model may count as either");
        rng_refer(out, m.included = define_inclusions(w, included));
        write_part(&m, out, 0, true);
    } else {
        rng_open(out, "interleave");
        rng_refer(out, define_inclusions(w, included));
        write_part(&m, out, 0, false);
        rng_close(out, "interleave");
    }
}

static IndexVector all_types(const Schema *s) {
    IndexVector symbols = {s->order.items, s->order.count, 0};
    vector_reserve(s->job, &symbols, 1);
    return symbols;
}

static void write_content(RngWriter *w, Rng *out, uint32_t symbol) {
    const ElementType *type = &w->schema->dtd->elements.items[symbol];
    bool is_optional = type->model != NONE && schema_has_content_reference(w->schema, symbol);
    if (is_optional)
        rng_open(out, "optional");
    if (type->model != NONE)
        write_model(w, out, symbol);
    else if (type->content == CONTENT_ANY)
        write_any_of(w, out, all_types(w->schema), true);
    else
        rng_line(out, type->content == CONTENT_EMPTY ? "<empty/>" : "<text/>");
    if (is_optional)
        rng_close(out, "optional");
}

static void write_element(RngWriter *w, Rng *out, uint32_t symbol) {
    Schema *s = w->schema;
    Rng body = {.text.job = s->job, .depth = 3};
    schema_note_exceptions(s, symbol);
    schema_note_attributes(s, symbol);
    rng_write_attributes(w, &body, symbol);
    write_content(w, &body, symbol);
    Span remarks = remarks_on(s->options.remarks, dtd_element_name(s->dtd, symbol));
    buffer_add_string(&out->text, remarks.length ? "\n  " : "\n");
    buffer_add(&out->text, remarks);
    schema_write_notes(s, &out->text, "  ");
    rng_line(out, "<define name=\"%.*s\">", SPAN_ARG(w->element_names[symbol]));
    rng_line(out, "  <element name=\"%.*s\">", SPAN_ARG(schema_element(s, symbol)));
    buffer_add(&out->text, buffer_span(&body.text));
    rng_line(out, "  </element>");
    rng_line(out, "</define>");
    buffer_release(&body.text);
}

static void write_start(RngWriter *w, Rng *out) {
    Schema *s = w->schema;
    Span name = dtd_text(s->dtd, s->dtd->name);
    uint32_t root = name.text ? names_find(&s->dtd->element_names, name) : NONE;
    rng_open(out, "start");
    if (root == NONE && !s->order.count)
        rng_line(out, "<notAllowed/>");
    write_alternatives(w, out, root == NONE ? all_types(s) : (IndexVector){&root, 1, 0}, 0, false);
    rng_close(out, "start");
}

void schema_write_rng(Schema *s, Buffer *out) {
    schema_survey(s);
    schema_find_classes(s);
    RngWriter *w = rng_writer_new(s);
    Rng body = {.text.job = s->job, .depth = 1};
    write_start(w, &body);
    vector_for_each (symbol, &s->order) {
        write_element(w, &body, *symbol);
    }
    for (uint32_t i = 0; i < s->classes.count; i++) {
        if (!s->classes.items[i].is_used)
            continue;
        rng_define(&body, w->class_names[i]);
        write_alternatives(w, &body, s->classes.items[i].symbols, i + 1, false);
        rng_close(&body, "define");
    }
    rng_write_grammar(w, buffer_span(&body.text), out);
}
