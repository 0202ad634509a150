/* Explains why a content model is ambiguous. */
#include "sgml/dtd/reader.h"

/* Counts the tokens of its symbol up to this one. */
static uint32_t ordinal_of(const ModelNode *nodes, uint32_t root, uint32_t token) {
    uint32_t ordinal = 0;
    for (uint32_t node = root; node <= token; node++)
        ordinal += nodes[node].kind == MODEL_TOKEN && nodes[node].symbol == nodes[token].symbol;
    return ordinal;
}

static Place place_of(DtdReader *r, uint32_t root, uint32_t token) {
    Parser *p = r->p;
    uint64_t offset = r->token_offsets.items[token - root];
    Source *source = p->inputs.items[p->inputs.items[p->declaration_depth - 1].file].source;
    if (!offset || offset < source->window_offset)
        return dtd_place(p->dtd, r->origin);
    return source_place_of_offset(source, offset);
}

static const char *content_phrase(Parser *p, const IndexVector *content) {
    enum { MOST_SHOWN = 12 };
    if (!content->count)
        return "the start tag";
    Buffer phrase = {.job = p->job};
    uint32_t first = content->count > MOST_SHOWN ? content->count - MOST_SHOWN : 0;
    if (first)
        buffer_printf(&phrase, "%u more and then ", first);
    for (uint32_t i = first; i < content->count; i++)
        buffer_printf(&phrase, "%s%.*s", i > first ? " " : "",
                      SPAN_ARG(dtd_element_name(p->dtd, content->items[i])));
    return buffer_string(&phrase);
}

void check_ambiguity(DtdReader *r, uint32_t root, Span owner) {
    Parser *p = r->p;
    const ModelNode *nodes = p->dtd->models.items;
    Ambiguity found;
    if (!model_find_ambiguity(p->job, nodes, root, &r->ambiguity, &found))
        return;
    IndexVector content = model_nearest_ambiguity(p->job, nodes, root, &r->ambiguity, &found);
    Place first = place_of(r, root, found.first), second = place_of(r, root, found.second);
    if (!invalid(p, first, "the content model of %.*s is ambiguous", SPAN_ARG(owner)))
        return;
    Span symbol = dtd_element_name(p->dtd, nodes[found.first].symbol);
    job_note(p->job, second, "after %s, a %.*s could match either %.*s number %u or number %u",
             content_phrase(p, &content), SPAN_ARG(symbol), SPAN_ARG(symbol),
             ordinal_of(nodes, root, found.first), ordinal_of(nodes, root, found.second));
}
