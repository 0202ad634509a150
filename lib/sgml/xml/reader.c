/* XML without validation is the SGML parser's work too, so that a file means the same to every
 * tool. The sink here stands behind the parser. It stops it after a fault, as XML asks, and leaves
 * out of its events what only a DTD would add.
 *
 * One job may read thousands of documents, so each parser gets a job of its own for its memory. */
#include "sgml/xml/reader.h"

#include "sgml/instance/instance.h"
#include "sgml/preview.h"

typedef struct {
    Sink sink;
    Job *job;
    Job own;
    Sink *next;
    Source *source;
    const SgmlOptions *given;
    Instance *instance;
    VECTOR(Span) open;
    VECTOR(Attribute) attributes;
    Buffer text;
    uint64_t earlier_volume;
    bool is_finished;
} XmlReader;

/* The first event after a fault is the last moment at which its notes have all been given. */
static XmlReader *reader_unless_faulty(Sink *sink) {
    XmlReader *r = (XmlReader *)sink;
    if (r->instance->parser.has_fault)
        job_abandon(&r->own);
    return r;
}

/* Each of the many files of a book may name the same large DTD. */
static void forgive_prolog(XmlReader *r) {
    enum { MOST_FORGIVEN = AMPLIFICATION_THRESHOLD / 2 };
    Volume *volume = r->instance->parser.volume;
    uint64_t cost = volume->amplified - r->earlier_volume;
    volume->amplified -= cost < MOST_FORGIVEN ? cost : MOST_FORGIVEN;
}

static void on_start(Sink *sink, const Element *element) {
    XmlReader *r = reader_unless_faulty(sink);
    if (!r->open.count)
        forgive_prolog(r);
    r->attributes.count = 0;
    for (size_t i = 0; i < element->changed_count; i++)
        vector_add(&r->own, &r->attributes, element->attributes[element->changed[i]]);
    vector_add(&r->own, &r->open, element->name);
    r->next->start(r->next, &(Element){element->name, .attributes = r->attributes.items,
                                       .attribute_count = r->attributes.count});
}

static void end_top_element(XmlReader *r) {
    r->next->end(r->next, vector_pop(&r->open), 0);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    (void)name, (void)flags;
    end_top_element(reader_unless_faulty(sink));
}

static void on_data(Sink *sink, Span text) {
    Sink *next = reader_unless_faulty(sink)->next;
    next->data(next, text);
}

/* The white space after the target is no part of an instruction, so one space stands for it. */
static Span plain_instruction(XmlReader *r, Span text) {
    r->text.length = 0;
    for (; text.length && !ascii_is_space(*text.text); text = span_after(text, 1))
        buffer_add_byte(&r->text, *text.text);
    if (span_trim(text).length) {
        buffer_add_byte(&r->text, ' ');
        buffer_add(&r->text, span_between(span_trim(text).text, span_end(text)));
    }
    return buffer_span(&r->text);
}

static void on_event(Sink *sink, const Event *event) {
    XmlReader *r = reader_unless_faulty(sink);
    if (event->kind == AMSTEL_INSTRUCTION)
        sink_text_event(r->next, event->kind, NO_SPAN, plain_instruction(r, event->text));
    else
        r->next->event(r->next, event);
}

static void pass_message(void *job, const AmstelMessage *message) {
    (message->severity == AMSTEL_ERROR     ? job_error
     : message->severity == AMSTEL_WARNING ? job_warning
                                           : job_note)(job, message->place, "%s", message->text);
}

/* Of the caller's options, only those for finding files count. */
static SgmlOptions *options_for(XmlReader *r) {
    SgmlOptions *options = job_new(&r->own, SgmlOptions);
    const SgmlOptions *given = r->given;
    options->is_xml = true;
    options->xml_declaration = given ? given->xml_declaration : NULL;
    if (given && given->has_inclusions) {
        options->has_inclusions = true;
        options->resolver = given->resolver;
        options->cache = given->cache;
        options->volume = given->volume;
        options->included = given->included;
    } else {
        options->resolver = job_new(&r->own, Resolver);
        *options->resolver = (Resolver){.job = &r->own, .restricted = true};
    }
    return options;
}

static void parse(void *state) {
    XmlReader *r = state;
    const SgmlOptions *options = options_for(r);
    r->instance = job_new(&r->own, Instance);
    Parser *p = &r->instance->parser;
    parser_init(p, &r->own, options, &r->sink);
    r->job->locator = r->own.locator;
    r->earlier_volume = p->volume->amplified;
    p->is_lax = true;
    source_require_xml(r->source);
    p->excuses_characters = !(r->given && r->given->is_xml);
    p->may_lack_entities = p->excuses_characters && !shows_itself_as_xml(r->source);
    parse_document(r->instance, r->source, NULL);
}

static void read_and_finish(void *state) {
    XmlReader *r = state;
    uint64_t earlier_errors = r->job->error_count;
    if (job_run(&r->own, parse, r) == AMSTEL_FAILED) {
        r->job->status = AMSTEL_FAILED;
        return;
    }
    while (r->open.count)
        end_top_element(r);
    sink_finish(r->next, r->job->error_count == earlier_errors);
    r->is_finished = true;
}

void xml_read(Job *job, Source *source, const SgmlOptions *options, Sink *sink) {
    XmlReader r = {{on_start, on_end, on_data, on_event, sink->wants & AMSTEL_WANTS_COMMENTS},
                   job,
                   .next = sink,
                   source,
                   options};
    job_init_like(&r.own, job);
    r.own.reporter = pass_message;
    r.own.reporter_data = job;
    r.own.max_errors = 0;
    r.text.job = &r.own;
    job_run(job, read_and_finish, &r);
    if (r.instance)
        parser_release(&r.instance->parser);
    job_destroy(&r.own);
    if (!r.is_finished)
        job_abandon(job);
}
