/* Draws an element type's automaton, or which types may contain which. */
#include "sgml/checks/explain.h"
#include "sgml/checks/survey.h"

static void write_escaped(const char *text, Buffer *out) {
    for (; *text; text++)
        buffer_printf(out, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
}

static void write_quoted(const char *text, Buffer *out) {
    buffer_add_byte(out, '"');
    write_escaped(text, out);
    buffer_add_byte(out, '"');
}

/* The automaton */

/* An and-group has a state for each subset of its members. */
enum { MOST_STATES = 2000, NAMES_A_LINE = 4 };

/* A state's key is its ModelState and then the bits of and-group members that bear on it. */
typedef struct {
    Job *job;
    const Dtd *dtd;
    uint32_t symbol, root;
    NameTable states;
    uint64_t *key;
    size_t key_size;
    IndexVector symbols, targets; /* of the current state's transitions */
} Drawing;

/* Only the members of and-groups that are still open matter. */
static void forget_needless_bits(const Drawing *d) {
    const ModelNode *nodes = d->dtd->models.items;
    uint32_t done = (uint32_t)d->key[0] >> STATE_FLAG_BITS;
    for (uint32_t at = d->root + 1; d->key[0] & STATE_HAS_AND && at < nodes[d->root].end; at++) {
        uint32_t group = nodes[at].parent, bit = at - d->root;
        if (nodes[group].kind != MODEL_AND || done <= group || done >= nodes[group].end)
            d->key[1 + bit / 64] &= ~((uint64_t)1 << bit % 64);
    }
}

static uint32_t number_of_key(Drawing *d) {
    forget_needless_bits(d);
    uint32_t number = names_intern(d->job, &d->states, (Span){(char *)d->key, d->key_size});
    if (number == MOST_STATES)
        job_fail(d->job, type_place(d->dtd, d->symbol),
                 "the automaton of %s has more than %d states, which is too many to draw",
                 type_name(d->dtd, d->symbol), MOST_STATES);
    return number;
}

static ModelState load_key(Drawing *d, uint32_t number) {
    memcpy(d->key, names_get(&d->states, number).text, d->key_size);
    return (ModelState)d->key[0];
}

static void find_transitions(Drawing *d, uint32_t from) {
    const ModelNode *nodes = d->dtd->models.items;
    d->symbols.count = d->targets.count = 0;
    model_expected(d->job, nodes, load_key(d, from), d->key + 1, &d->symbols);
    for (uint32_t i = 0; i < d->symbols.count; i++) {
        bool is_repeated = false;
        for (uint32_t j = 0; j < i; j++)
            is_repeated |= d->symbols.items[j] == d->symbols.items[i];
        d->key[0] = model_step(nodes, load_key(d, from), d->key + 1, d->symbols.items[i]);
        uint32_t target = is_repeated ? NONE : number_of_key(d);
        vector_add(d->job, &d->targets, target);
    }
}

/* One arrow stands for all transitions to a state, from the one at `first` on. */
static void draw_arrow(Drawing *d, uint32_t from, uint32_t first, Buffer *out) {
    uint32_t to = d->targets.items[first];
    buffer_printf(out, "  %u -> %u [label=\"", from, to);
    for (uint32_t i = first, count = 0; i < d->targets.count; i++) {
        if (d->targets.items[i] != to)
            continue;
        d->targets.items[i] = NONE;
        buffer_add_string(out, !count ? "" : count % NAMES_A_LINE ? " " : "\\n");
        write_escaped(type_name(d->dtd, d->symbols.items[i]), out);
        count++;
    }
    buffer_add_string(out, "\"];\n");
}

static void draw_states(Drawing *d, Buffer *out) {
    const ModelNode *nodes = d->dtd->models.items;
    size_t words = 1 + (size_t)model_occurred_words(nodes, d->root);
    d->key = job_new_array(d->job, uint64_t, words);
    d->key_size = words * sizeof *d->key;
    d->key[0] = model_start(nodes, d->root);
    for (uint32_t from = number_of_key(d); from < names_count(&d->states); from++) {
        if (model_can_end(load_key(d, from)))
            buffer_printf(out, "  %u [shape=doublecircle];\n", from);
        find_transitions(d, from);
        for (uint32_t i = 0; i < d->targets.count; i++)
            if (d->targets.items[i] != NONE)
                draw_arrow(d, from, i, out);
    }
}

void draw_automaton(Job *job, const Dtd *dtd, Span name, Buffer *out) {
    uint32_t symbol = declared_type_named(job, dtd, name);
    const ElementType *type = type_at(dtd, symbol);
    Buffer graph = {.job = job};
    buffer_add_string(&graph, "digraph ");
    write_quoted(type_name(dtd, symbol), &graph);
    buffer_add_string(&graph, " {\n  rankdir=LR;\n  node [shape=circle];\n"
                              "  start [shape=point];\n  start -> 0;\n");
    if (type->model != NONE)
        draw_states(&(Drawing){job, dtd, symbol, .root = type->model}, &graph);
    else
        buffer_add_string(&graph, "  0 [shape=doublecircle];\n");
    if (type->model == NONE && type->content != CONTENT_EMPTY)
        buffer_printf(&graph, "  0 -> 0 [label=\"%s\"];\n",
                      type->content == CONTENT_ANY ? "#ANY" : "#PCDATA");
    buffer_add_string(&graph, "}\n");
    buffer_add(out, buffer_span(&graph));
}

/* Containment */

static void draw_edge(const Dtd *dtd, uint32_t from, uint32_t to, const char *style, Buffer *out) {
    buffer_add_string(out, "  ");
    write_quoted(type_name(dtd, from), out);
    buffer_add_string(out, " -> ");
    write_quoted(type_name(dtd, to), out);
    buffer_printf(out, "%s;\n", style);
}

void draw_containment(Job *job, const Dtd *dtd, Buffer *out) {
    SymbolSet children = {0};
    buffer_add_string(out, "digraph containment {\n  rankdir=LR;\n  node [shape=box];\n");
    for_each_type (symbol, dtd) {
        const ElementType *type = type_at(dtd, symbol);
        buffer_add_string(out, "  ");
        write_quoted(type_name(dtd, symbol), out);
        buffer_add_string(out, type->content == CONTENT_UNDECLARED ? " [style=dotted];\n"
                               : type->content == CONTENT_ANY      ? " [peripheries=2];\n"
                                                                   : ";\n");
        set_clear(&children);
        set_add_children(job, &children, dtd, symbol);
        vector_for_each (child, &children.symbols) {
            draw_edge(dtd, symbol, *child, "", out);
        }
        range_for_each(at, type->inclusions) {
            draw_edge(dtd, symbol, dtd->members.items[at], " [style=dashed]", out);
        }
        range_for_each(at, type->exclusions) {
            draw_edge(dtd, symbol, dtd->members.items[at], " [color=red, arrowhead=tee]", out);
        }
    }
    buffer_add_string(out, "}\n");
}
