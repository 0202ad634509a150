/* Two sinks that show a flat tree as tree.c shows a binary one: on a line, and for Graphviz. */
#include "cunf/flat/flat.h"

#include "event/json.h"

typedef struct Drawing Drawing;

/* A form draws nodes. `parent` is NONE for the root, and a node's children come before it ends. */
typedef struct {
    void (*begin)(Drawing *d, uint32_t parent, Span name, Span text);
    void (*end)(Drawing *d);
} Form;

struct Drawing {
    Sink sink;
    Buffer *out;
    Form form;
    uint32_t deepest, depth; /* what is deeper is left out */
    uint32_t node_count;
    IndexVector open;
    Buffer text, name;
    ByteSet escaped;
};

static bool is_childless(const Drawing *d, uint32_t node) {
    return node == d->node_count - 1;
}

static void begin_on_line(Drawing *d, uint32_t parent, Span name, Span text) {
    buffer_add_string(d->out, parent == NONE ? "(" : is_childless(d, parent) ? " (" : " ");
    buffer_add(d->out, name);
    if (name.text && text.text)
        buffer_add_byte(d->out, '=');
    if (text.text)
        json_add_string(d->out, &d->escaped, text);
}

static void end_on_line(Drawing *d) {
    if (!is_childless(d, vector_last(&d->open)))
        buffer_add_byte(d->out, ')');
    if (d->open.count == 1)
        buffer_add_string(d->out, ")\n");
}

static void begin_in_graph(Drawing *d, uint32_t parent, Span name, Span text) {
    if (parent == NONE)
        buffer_add_string(d->out, DOT_OPENING);
    cunf_add_dot_node(d->out, d->node_count, name, text);
    if (parent != NONE)
        buffer_printf(d->out, "  n%u -> n%u;\n", parent, d->node_count);
}

static void end_in_graph(Drawing *d) {
    if (d->open.count == 1)
        buffer_add_string(d->out, "}\n");
}

static void add_node(Drawing *d, Span name, Span text) {
    if (d->depth > d->deepest)
        return;
    d->form.begin(d, d->open.count ? vector_last(&d->open) : NONE, name, text);
    d->node_count++;
}

static void flush_text(Drawing *d) {
    if (d->text.length)
        add_node(d, NO_SPAN, buffer_span(&d->text));
    d->text.length = 0;
}

static void on_start(Sink *sink, const Element *element) {
    Drawing *d = (Drawing *)sink;
    flush_text(d);
    add_node(d, element->name, NO_SPAN);
    if (d->depth++ > d->deepest)
        return;
    vector_add(d->text.job, &d->open, d->node_count - 1);
    for (size_t i = 0; i < element->attribute_count; i++) {
        d->name.length = 0;
        buffer_add_byte(&d->name, '@');
        buffer_add(&d->name, element->attributes[i].name);
        add_node(d, buffer_span(&d->name), element->attributes[i].value);
    }
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Drawing *d = (Drawing *)sink;
    (void)name, (void)flags;
    flush_text(d);
    if (--d->depth > d->deepest)
        return;
    d->form.end(d);
    d->open.count--;
}

static void on_data(Sink *sink, Span text) {
    buffer_add(&((Drawing *)sink)->text, text);
}

static Sink *new_drawing(Job *job, Buffer *out, CunfView view, Form form) {
    Drawing *d = job_new(job, Drawing);
    *d = (Drawing){{on_start, on_end, on_data, sink_ignoring.event, 0},
                   out,
                   form,
                   .deepest = view.top_only ? 1 : NONE,
                   .text.job = job,
                   .name.job = job};
    json_init_escaped(&d->escaped);
    return &d->sink;
}

Sink *cunf_line_writer(Job *job, Buffer *out, CunfView view) {
    return new_drawing(job, out, view, (Form){begin_on_line, end_on_line});
}

Sink *cunf_dot_writer(Job *job, Buffer *out, CunfView view) {
    return new_drawing(job, out, view, (Form){begin_in_graph, end_in_graph});
}
