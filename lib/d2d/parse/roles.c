/* Says what elements are for. A DTD does not, so this goes by the names that DTDs commonly use, and
 * by the declarations that keep white space. */
#include "d2d/parse/parser.h"

/* Each list ends with NULL. Of the first two, the earliest that is defined is the usual tag. */
static const char *const paragraphs[] = {"para", "p", "par", "paragraph", "simpara", NULL};
static const char *const listings[] = {"programlisting", "pre",     "display", "verb",
                                       "verbatim",       "listing", "screen",  NULL};
static const char *const code_phrases[] = {"code", "literal", "tt", "command", "userinput", NULL};
static const char *const headings[] = {"h1",    "h2",       "h3",   "h4",      "h5",         "h6",
                                       "title", "subtitle", "head", "heading", "bridgehead", NULL};

static bool is_among(Span name, const char *const *names) {
    while (*names && !span_equal_folded(name, span_of(*names)))
        names++;
    return *names;
}

static bool keeps_space(const Definition *definition) {
    for (uint32_t i = 0; i < definition->attribute_count; i++) {
        const Attribute *attribute = &definition->defaults[i];
        if (span_equal_folded(attribute->value, SPAN("linespecific")) ||
            (span_is(attribute->name, "xml:space") && span_is(attribute->value, "preserve")))
            return true;
    }
    return definition->is_leaf;
}

Role d2d_find_role(Parser *p, uint32_t tag) {
    Span name = names_get(&p->definitions->tags, tag);
    Role role = is_among(name, paragraphs)                                       ? ROLE_PARAGRAPH
                : is_among(name, headings)                                       ? ROLE_HEADING
                : is_among(name, listings) || keeps_space(definition_of(p, tag)) ? ROLE_LISTING
                : is_among(name, code_phrases)                                   ? ROLE_CODE
                                                                                 : ROLE_OTHER;
    p->tags[tag].role = (uint8_t)role;
    return role;
}

static uint32_t usual_tag(Parser *p, const char *const *names) {
    for (; *names; names++) {
        uint32_t tag = names_find(&p->definitions->tags, span_of(*names));
        if (tag != NONE && d2d_can_start(p, tag, TEXT_TAG))
            return tag;
    }
    return NONE;
}

void d2d_find_usual_tags(Parser *p) {
    p->paragraph = usual_tag(p, paragraphs);
    p->listing = usual_tag(p, listings);
}

/* Whether a tag has a place in an element, perhaps after a required part or inside one. */
static bool can_hold(Parser *p, uint32_t element, uint32_t tag) {
    const Definition *definition = definition_of(p, element);
    const ModelNode *nodes = p->nodes;
    uint32_t model = definition->model;
    for (uint32_t i = 0; i < definition->attribute_count; i++)
        if (definition->rules[i].tag == tag)
            return true;
    for (uint32_t i = 0; i < definition->inclusions.count; i++)
        if (definition->inclusions.tags[i] == tag)
            return true;
    for (uint32_t node = model; node < nodes[model].end; node++)
        if (nodes[node].kind == MODEL_TOKEN && nodes[node].symbol == tag)
            return true;
    if (nodes[model].flags & MODEL_NULLABLE)
        return false;
    for (uint32_t token = NONE; (token = model_next_first(nodes, model, token)) != NONE;)
        if (d2d_can_start(p, nodes[token].symbol, tag))
            return true;
    return false;
}

uint32_t d2d_choose_root(Parser *p, uint32_t tag) {
    uint32_t usual = p->definitions->first;
    return tag == NONE || !definition_of(p, tag)->name.text || can_hold(p, usual, tag) ? usual
                                                                                       : tag;
}
