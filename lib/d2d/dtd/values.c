/* Reads the attribute values of a d2d document with the SGML parser's own checks.
 *
 * That parser is set to recover, so what it finds wrong are warnings, which do not count against
 * the job. The first is caught and handed to the d2d parser, which knows the place. */
#include "d2d/dtd/dtd.h"

#include "sgml/markup/attributes.h"

typedef struct {
    ValueReader public;
    Parser parser;
    SgmlOptions options;
    AttributeList *lists;  /* by symbol */
    VECTOR(Buffer) values; /* by an attribute's index */
    Buffer *current_values;
    Buffer complaint;
    AmstelReporter *reporter;
    void *reporter_data;
} Checker;

static void catch_message(void *state, const AmstelMessage *message) {
    Checker *c = state;
    if (message->severity == AMSTEL_ERROR && c->reporter)
        c->reporter(c->reporter_data, message);
    else if (message->severity == AMSTEL_WARNING && !c->complaint.length)
        buffer_add_string(&c->complaint, message->text);
}

/* As in a literal of SGML, a line end or a tab is a space. */
static Span keep(Job *job, Buffer *buffer, Span text) {
    buffer->job = job;
    buffer->length = 0;
    buffer_add(buffer, text);
    for (size_t i = 0; i < buffer->length; i++)
        if (ascii_is_space(buffer->text[i]))
            buffer->text[i] = ' ';
    return (Span){buffer_string(buffer), text.length};
}

/* Returns the value in its normal form, or an absent text. */
static Span check(Checker *c, const AttributeDefinition *definition, Buffer *buffer, Span text) {
    Parser *p = &c->parser;
    Span value = normalize_value(p, definition, keep(p->job, buffer, text));
    Span fixed = dtd_text(p->dtd, definition->default_value);
    if (!value.text || c->complaint.length)
        return NO_SPAN;
    if (definition->default_kind == KEYWORD_FIXED && !span_equal(value, fixed)) {
        buffer_printf(&c->complaint, "the attribute %s is fixed: it must be \"%.*s\"",
                      names_get(&p->dtd->words, definition->name).text, SPAN_ARG(fixed));
        return NO_SPAN;
    }
    if (definition->default_kind == KEYWORD_CURRENT)
        keep(p->job, &c->current_values[definition->current], value);
    return value.text == buffer->text ? value : keep(p->job, buffer, value);
}

static Span supply(Checker *c, const AttributeDefinition *definition, Span default_value) {
    if (definition->default_kind != KEYWORD_CURRENT)
        return default_value;
    const Buffer *current = &c->current_values[definition->current];
    return current->text ? buffer_span(current) : NO_SPAN;
}

static const char *read_value(ValueReader *reader, uint32_t symbol, uint32_t index, Span text,
                              Attribute *attribute) {
    Checker *c = (Checker *)reader;
    Parser *p = &c->parser;
    AttributeList *list = &c->lists[symbol];
    const AttributeDefinition *definition = definition_at(p, list, index);
    Attribute *read = &list->values.items[index];
    vector_extend(p->job, &c->values, index + 1);
    c->complaint.length = 0;
    p->job->reporter = catch_message;
    p->job->reporter_data = c;
    read->kind = kind_of_value(definition);
    read->value = text.text ? check(c, definition, &c->values.items[index], text)
                            : supply(c, definition, list->defaults[index].value);
    if (read->value.text &&
        (read->kind == AMSTEL_ATTRIBUTE_ENTITY || read->kind == AMSTEL_ATTRIBUTE_NOTATION))
        resolve_value(p, list, index);
    p->job->reporter = c->reporter;
    p->job->reporter_data = c->reporter_data;
    if (!read->value.text || c->complaint.length)
        return buffer_string(&c->complaint);
    *attribute = *read;
    return NULL;
}

const Attribute *dtd_value_defaults(ValueReader *reader, uint32_t symbol) {
    Checker *c = (Checker *)reader;
    const Dtd *dtd = c->parser.dtd;
    attributes_init(&c->parser, &c->lists[symbol], dtd_element_name(dtd, symbol),
                    dtd->elements.items[symbol].attributes);
    return c->lists[symbol].defaults;
}

ValueReader *dtd_value_reader(Job *job, const Dtd *dtd, const SgmlOptions *options, Sink *sink) {
    Checker *c = job_new(job, Checker);
    *c = (Checker){{read_value},
                   .options = {options->resolver, .recover = true},
                   .lists = job_new_array(job, AttributeList, dtd->elements.count),
                   .current_values = job_new_array(job, Buffer, dtd->current_count),
                   .complaint.job = job,
                   .reporter = job->reporter,
                   .reporter_data = job->reporter_data};
    Parser *p = &c->parser;
    Locator locator = job->locator;
    parser_init(p, job, &c->options, sink);
    job->locator = locator;
    p->dtd = dtd_borrow(job, dtd);
    p->declaration = dtd->declaration;
    p->features[FEATURE_TYPE_VALID] = p->in_instance = true;
    use_syntax(p, dtd->declaration->syntax);
    push_file(p, source_from_memory(job, "", SPAN("")));
    return &c->public;
}
