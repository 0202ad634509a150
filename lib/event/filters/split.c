/* The filter behind --split. It holds nothing but the namespace declarations of the open
 * elements, which each piece is given so that it can stand alone. */
#include "event/filters.h"

#include "base/suggest.h"
#include "event/xml/names.h"

typedef struct {
    Sink sink;
    Job *job;
    Sink *next;
    Span name;
    uint32_t depth;       /* of open elements outside a piece */
    uint32_t piece_depth; /* and inside one */
    bool found;
    NameTable others;    /* some of the names met before the first piece, for a suggestion */
    Namespaces declared; /* keyed by the whole name of the attribute */
    VECTOR(Attribute) attributes;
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

/* A name's outermost binding hides nothing, so it is met once; the piece's own are deepest. */
static void start_with_declarations(Splitter *f, const Element *element) {
    f->attributes.count = 0;
    vector_for_each (binding, &f->declared.bindings) {
        Span name = names_get(&f->declared.names, binding->prefix);
        if (!binding->hidden.depth && f->declared.prefixes.items[binding->prefix].depth < f->depth)
            vector_add(f->job, &f->attributes,
                       (Attribute){name, namespaces_find(&f->declared, name),
                                   .kind = AMSTEL_ATTRIBUTE_CDATA});
    }
    for (size_t i = 0; i < element->attribute_count; i++)
        vector_add(f->job, &f->attributes, element->attributes[i]);
    f->next->start(f->next, &(Element){.name = element->name,
                                       .flags = element->flags,
                                       .attributes = f->attributes.items,
                                       .attribute_count = f->attributes.count});
}

static bool is_piece(const Splitter *f, const Element *element) {
    return element->flags & AMSTEL_NAMES_FOLDED ? span_equal_folded(element->name, f->name)
                                                : span_equal(element->name, f->name);
}

static void on_start(Sink *sink, const Element *element) {
    Splitter *f = (Splitter *)sink;
    if (f->piece_depth) {
        f->piece_depth++;
        f->next->start(f->next, element);
        return;
    }
    note_declarations(f, element);
    if (is_piece(f, element)) {
        f->found = true;
        f->piece_depth = 1;
        start_with_declarations(f, element);
    } else if (!f->found && names_count(&f->others) < MOST_OTHER_NAMES) {
        names_intern(f->job, &f->others, element->name);
    }
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Splitter *f = (Splitter *)sink;
    if (f->piece_depth) {
        f->piece_depth--;
        f->next->end(f->next, name, flags);
    }
    if (!f->piece_depth)
        namespaces_leave(&f->declared, f->depth--);
}

static void on_data(Sink *sink, Span text) {
    Splitter *f = (Splitter *)sink;
    if (f->piece_depth)
        f->next->data(f->next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Splitter *f = (Splitter *)sink;
    if (event->kind == AMSTEL_FINISH && !f->found) {
        Suggestion suggestion = suggestion_for(f->name);
        suggestion_offer_all(&suggestion, &f->others);
        job_warning(f->job, NO_PLACE, "--split found no element named %.*s%s", SPAN_ARG(f->name),
                    suggestion_phrase(&suggestion));
    }
    if (f->piece_depth || event->kind == AMSTEL_FINISH)
        f->next->event(f->next, event);
}

Sink *split_filter(Job *job, Sink *next, Span name) {
    Splitter *f = job_new(job, Splitter);
    *f = (Splitter){{on_start, on_end, on_data, on_event, next->wants}, job, next, .name = name};
    return &f->sink;
}
