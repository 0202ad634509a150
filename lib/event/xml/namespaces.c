/* Keeps track of declared prefixes, by the rules of Namespaces in XML 1.0. */
#include "event/xml/names.h"

#define XML_URI SPAN("http://www.w3.org/XML/1998/namespace")
#define XMLNS_URI SPAN("http://www.w3.org/2000/xmlns/")

bool xml_may_declare(Span name, Span uri) {
    if (span_is(name, "xmlns:xml"))
        return span_equal(uri, XML_URI);
    if (span_is(name, "xmlns:xmlns") || span_equal(uri, XML_URI) || span_equal(uri, XMLNS_URI))
        return false;
    return span_is(name, "xmlns") ||
           (uri.length && xml_is_name(span_after(name, SPAN("xmlns:").length)));
}

void namespaces_declare(Job *job, Namespaces *namespaces, Span prefix, Span uri, uint32_t depth) {
    uint32_t number = names_intern(job, &namespaces->names, prefix);
    vector_extend(job, &namespaces->prefixes, number + 1);
    Prefix *current = &namespaces->prefixes.items[number];
    if (current->depth == depth)
        return;
    if (!current->depth)
        vector_add(job, &namespaces->in_force, number);
    vector_add(job, &namespaces->bindings, (Binding){number, *current});
    *current = (Prefix){names_intern(job, &namespaces->names, uri), depth};
}

void namespaces_leave(Namespaces *namespaces, uint32_t depth) {
    while (namespaces->bindings.count) {
        Binding last = vector_last(&namespaces->bindings);
        if (namespaces->prefixes.items[last.prefix].depth != depth)
            return;
        namespaces->prefixes.items[last.prefix] = last.hidden;
        namespaces->in_force.count -= !last.hidden.depth;
        namespaces->bindings.count--;
    }
}

Span namespaces_find(const Namespaces *namespaces, Span prefix) {
    if (span_is(prefix, "xml"))
        return XML_URI;
    uint32_t number = names_find(&namespaces->names, prefix);
    if (number >= namespaces->prefixes.count || !namespaces->prefixes.items[number].depth)
        return NO_SPAN;
    return names_get(&namespaces->names, namespaces->prefixes.items[number].uri);
}
