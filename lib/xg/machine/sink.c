/* Feeds the machine from a stream of events.
 *
 * The program sees a run of text as one event, at its first piece that counts, and an element
 * that ANY takes as only its start tag. The rest of either is kept or passed over here. */
#include "event/filters.h"
#include "xg/machine/machine.h"

/* A reader ends the open elements after an error, and that must not look like the real thing. */
static inline XgMachine *machine_of(Sink *sink) {
    XgMachine *m = (XgMachine *)sink;
    if (m->job->error_count != m->earlier_errors) {
        m->is_malformed = true;
        job_abandon(m->job);
    }
    return m;
}

static Value take_text(XgMachine *m) {
    Value text = m->keeps ? string_value(&m->runtime.heap, buffer_span(&m->text)) : NULL_VALUE;
    m->text.length = 0;
    return text;
}

static void add_to_tree(XgMachine *m, Value child) {
    Value parent = vector_last(&m->tree);
    value_append(&m->runtime.heap, &value_items(parent)[value_length(parent) - 1], child);
}

/* A tag ends the text before it. */
static inline void end_text(XgMachine *m) {
    if (m->destination == TO_TEXT)
        xg_resume(m, take_text(m));
    else if (m->destination == TO_TREE && m->text.length)
        add_to_tree(m, take_text(m));
    m->text.length = 0;
}

static void on_start(Sink *sink, const Element *element) {
    XgMachine *m = machine_of(sink);
    end_text(m);
    if (m->destination == TO_PROGRAM) {
        m->element = element;
        m->found = element->name;
        xg_advance(m, xg_enter_element(m, element));
        m->blank_text = NULL;
    }
    if (m->destination != TO_TREE)
        return;
    m->tree_depth++;
    if (m->keeps) {
        Value record = xg_element_record(m, element);
        vector_add(m->job, &m->tree, record);
    }
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    XgMachine *m = machine_of(sink);
    (void)flags;
    end_text(m);
    if (m->destination == TO_PROGRAM) {
        m->found = name;
        xg_advance(m, SYMBOL_END);
        m->blank_text = NULL;
        xg_leave_element(m);
        return;
    }
    Value record = m->keeps ? vector_pop(&m->tree) : NULL_VALUE;
    if (--m->tree_depth == 0) {
        xg_leave_element(m);
        xg_resume(m, record);
    } else if (m->keeps) {
        add_to_tree(m, record);
    }
}

static inline bool is_blank(Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_space(text.text[i]))
            return false;
    return true;
}

static inline bool expects_text(const XgMachine *m) {
    When when = m->next->expects_text;
    return when == AS_CALLER ? xg_asks_for_text(m, m->next) : when;
}

/* White space that is passed over may yet turn out to start a text that ANY keeps. */
static void on_data(Sink *sink, Span text) {
    XgMachine *m = (XgMachine *)sink;
    if (m->destination == TO_PROGRAM && text.length && (expects_text(m) || !is_blank(text))) {
        m->found = text;
        xg_advance(machine_of(sink), SYMBOL_TEXT);
        m->blank_text = m->next[-1].node;
    }
    if (m->blank_text && !is_blank(text))
        m->blank_text = NULL;
    if (m->destination == TO_PROGRAM ? m->program.may_keep_any : m->keeps) {
        job_check_limit(m->job, AMSTEL_LIMIT_TOKEN_SIZE, m->text.length + text.length);
        buffer_add(&m->text, text);
    }
}

static void finish(XgMachine *m) {
    m->found = NO_SPAN;
    xg_advance(m, SYMBOL_END);
    m->result = *--m->top;
    if (m->result.kind != VALUE_NULL || !m->program.emits)
        xg_print(&m->runtime, m->result);
}

static void pass_over_entity(XgMachine *m, Span name) {
    if (m->destination != TO_PROGRAM && !m->keeps)
        return;
    if (tag_should_warn(&m->tag, name))
        job_warning(m->job, job_place(m->job),
                    "the entity %.*s is external data, which a grammar does not see",
                    SPAN_ARG(name));
}

static void on_event(Sink *sink, const Event *event) {
    XgMachine *m = machine_of(sink);
    if (event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML) {
        on_data(sink, tag_character(&m->tag, event));
    } else if (event->kind == AMSTEL_ENTITY_REFERENCE) {
        pass_over_entity(m, event->entity->name);
    } else if (event->kind == AMSTEL_INSTRUCTION && span_equal(event->text, CUT_OFF_INSTRUCTION)) {
        job_error(m->job, job_place(m->job),
                  "the document is cut off, so the elements that are open here are withheld");
        job_abandon(m->job);
    } else if (event->kind == AMSTEL_FINISH) {
        finish(m);
    }
}

XgMachine *xg_machine(Job *job, const XgGrammar *grammar, Buffer *out, bool keep_case) {
    XgMachine *m = job_new(job, XgMachine);
    m->sink = (Sink){on_start, on_end, on_data, on_event, 0};
    m->job = m->text.job = job;
    m->grammar = grammar;
    m->program = xg_compile(job, grammar);
    m->runtime = (Runtime){.job = job, .heap.job = job, .out = out, .scratch.job = job};
    walker_init(&m->runtime.walker, job);
    tag_init(&m->tag, job, keep_case);
    xg_init_names(m);
    return m;
}

/* A run that stopped at an error has left its values to the job. */
Sink *xg_begin(XgMachine *machine) {
    XgMachine *m = machine;
    value_release(&m->runtime.heap, value_take(&m->result));
    m->is_malformed = false;
    m->earlier_errors = m->job->error_count;
    m->blank_text = NULL;
    m->text.length = m->tree_depth = m->tree.count = 0;
    while (m->namespaces.depth)
        xg_leave_element(m);
    xg_start_program(m);
    return &m->sink;
}

bool xg_met_malformed_input(const XgMachine *machine) {
    return machine->is_malformed;
}
