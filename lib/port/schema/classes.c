/* Finds the parameter entities that list element types, so that long choices can keep their names.
 */
#include "port/schema/schema.h"

#include "event/xml/names.h"
#include "port/render/text.h"

#include <stdlib.h>

enum { FEWEST_IN_CLASS = 4, MOST_CLASSES = 1000 };

/* Adds the types of a text such as "#PCDATA | (a | b) | c", and fails on any other. */
static bool read_class(Schema *s, Span text, IndexVector *symbols) {
    Scan scan = {s->dtd->declaration->prolog_syntax, text};
    Buffer folded = {.job = s->job};
    for (scan_space(&scan); scan.rest.length; scan_space(&scan)) {
        if (scan_delimiter(&scan, DELIMITER_OR) || scan_delimiter(&scan, DELIMITER_GRPO) ||
            scan_delimiter(&scan, DELIMITER_GRPC))
            continue;
        bool is_reserved = scan_delimiter(&scan, DELIMITER_RNI);
        Span name = fold_name(&folded, scan.syntax, scan_name(&scan));
        uint32_t symbol = is_reserved ? PCDATA : names_find(&s->dtd->element_names, name);
        if (symbol == NONE)
            return false;
        if (symbol != PCDATA && !s->is_marked[symbol])
            vector_add(s->job, symbols, symbol);
        s->is_marked[symbol] = symbol != PCDATA;
    }
    return true;
}

static void mark(Schema *s, const IndexVector *symbols, bool value) {
    vector_for_each (symbol, symbols) {
        s->is_marked[*symbol] = value;
    }
}

static int compare_classes(const void *a, const void *b) {
    const Class *left = a, *right = b;
    if (left->symbols.count != right->symbols.count)
        return left->symbols.count > right->symbols.count ? -1 : 1;
    return strcmp(left->name.text, right->name.text);
}

/* A document's own entity stays in its internal subset, where it would overrule the class. */
void schema_find_classes(Schema *s) {
    const Entities *parameter = &s->dtd->parameter;
    for (uint32_t i = 0; i < parameter->list.count && s->classes.count < MOST_CLASSES; i++) {
        const EntityDeclaration *entity = &parameter->list.items[i];
        Class class = {.name = names_get(&parameter->names, i)};
        bool is_list = !(entity->flags & ENTITY_IS_OWN) && xml_is_name(class.name) &&
                       entity->text.offset != NONE &&
                       read_class(s, dtd_text(s->dtd, entity->text), &class.symbols);
        mark(s, &class.symbols, false);
        if (is_list && class.symbols.count >= FEWEST_IN_CLASS)
            vector_add(s->job, &s->classes, class);
    }
    if (s->classes.count)
        qsort(s->classes.items, s->classes.count, sizeof(Class), compare_classes);
}

static bool is_all_marked(const Schema *s, const IndexVector *symbols) {
    vector_for_each (symbol, symbols) {
        if (!s->is_marked[*symbol])
            return false;
    }
    return true;
}

IndexVector schema_take_classes(Schema *s, IndexVector *symbols, uint32_t first) {
    IndexVector taken = {0};
    if (symbols->count < FEWEST_IN_CLASS)
        return taken;
    mark(s, symbols, true);
    for (uint32_t i = first; i < s->classes.count; i++) {
        Class *class = &s->classes.items[i];
        if (!is_all_marked(s, &class->symbols))
            continue;
        mark(s, &class->symbols, false);
        class->is_used = true;
        vector_add(s->job, &taken, i);
    }
    uint32_t kept = 0;
    vector_for_each (symbol, symbols) {
        bool is_left = s->is_marked[*symbol];
        s->is_marked[*symbol] = false;
        if (is_left)
            symbols->items[kept++] = *symbol;
    }
    symbols->count = kept;
    return taken;
}
