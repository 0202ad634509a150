/* Runs the active link types over the events of the instance, as a sink that feeds a sink. */
#include "sgml/link/link.h"

typedef struct {
    uint32_t initial, current; /* the link set at the element's start, and now */
    uint32_t following;        /* what its rule sets for its parent when it ends, or NONE */
} Level;

typedef struct LinkProcess {
    Sink sink;
    Sink *next;
    Parser *p;
    const LinkType *ruling; /* the active type that is not simple, or NULL */
    VECTOR(Level) levels;
    Buffer key;
} LinkProcess;

static void emit_attributes(LinkProcess *process, const LinkType *type, LinkRule *rule) {
    Parser *p = process->p;
    AttributeList *list = &rule->attributes;
    for (uint32_t i = 0; i < list->values.count; i++) {
        Attribute *attribute = &list->values.items[i];
        if (attribute->kind == AMSTEL_ATTRIBUTE_ENTITY && !attribute->entities)
            resolve_value(p, list, i);
        count_entity_text(p, type->name.length + attribute->name.length + attribute->value.length);
        process->next->event(process->next,
                             &(Event){AMSTEL_LINK_ATTRIBUTE, type->name, .attribute = attribute});
    }
}

static LinkRule *find_rule(LinkProcess *process, uint32_t set, uint32_t symbol, Span id) {
    uint32_t number =
        names_find(&process->ruling->rule_keys, link_rule_key(&process->key, set, symbol, id));
    return number == NONE ? NULL : process->ruling->rules.items[number];
}

/* A rule for the element's ID goes before one in the current set. */
static LinkRule *rule_for(LinkProcess *process, const Element *element) {
    Parser *p = process->p;
    process->key.length = 0;
    add_folded(p, &process->key, element->name, NAME_GENERAL);
    uint32_t symbol = names_find(&p->dtd->element_names, buffer_span(&process->key));
    LinkRule *rule = NULL;
    for (size_t i = 0; i < element->attribute_count && !rule; i++)
        if (element->attributes[i].kind == AMSTEL_ATTRIBUTE_ID)
            rule = find_rule(process, NONE, symbol, element->attributes[i].value);
    return rule ? rule : find_rule(process, vector_last(&process->levels).current, symbol, NO_SPAN);
}

static void on_start(Sink *sink, const Element *element) {
    LinkProcess *process = (LinkProcess *)sink;
    vector_for_each (type, &process->p->links->types) {
        if (process->levels.count == 1 && (*type)->is_active && (*type)->is_simple)
            emit_attributes(process, *type, (*type)->rules.items[0]);
    }
    LinkRule *rule = process->ruling ? rule_for(process, element) : NULL;
    uint32_t set =
        rule && rule->inner_set != NONE ? rule->inner_set : vector_last(&process->levels).current;
    vector_add(process->p->job, &process->levels,
               (Level){set, set, rule ? rule->following_set : NONE});
    if (rule)
        emit_attributes(process, process->ruling, rule);
    process->next->start(process->next, element);
}

static void use_set(LinkProcess *process, uint32_t set) {
    Level *level = &vector_last(&process->levels);
    level->current = set == SET_RESTORE ? level->initial : set;
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    LinkProcess *process = (LinkProcess *)sink;
    uint32_t following = vector_pop(&process->levels).following;
    if (following != NONE)
        use_set(process, following);
    process->next->end(process->next, name, flags);
}

static void on_data(Sink *sink, Span text) {
    Sink *next = ((LinkProcess *)sink)->next;
    next->data(next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Sink *next = ((LinkProcess *)sink)->next;
    next->event(next, event);
}

void begin_link_process(Parser *p) {
    LinkProcess *process = p->links->process = job_new(p->job, LinkProcess);
    *process = (LinkProcess){
        {on_start, on_end, on_data, on_event, p->sink->wants}, p->sink, p, .key.job = p->job};
    vector_add(p->job, &process->levels, (Level){SET_INITIAL, SET_INITIAL, NONE});
    vector_for_each (type, &p->links->types) {
        if ((*type)->is_active && !(*type)->is_simple)
            process->ruling = *type;
    }
    p->sink = &process->sink;
}

static const LinkType *link_type_named(const Parser *p, Span name) {
    uint32_t number = p->links ? names_find(&p->links->type_names, name) : NONE;
    return number == NONE ? NULL : p->links->types.items[number];
}

void read_link_use(Parser *p) {
    p->text.length = 0;
    buffer_add(&p->text,
               read_link_set_name(p, KEYWORDS(KEYWORD_INITIAL, KEYWORD_EMPTY, KEYWORD_RESTORE)));
    Span set_name = buffer_span(&p->text),
         name = expect_name(p, NAME_GENERAL, "the name of a link type");
    const LinkType *type = link_type_named(p, name);
    if (!type || type->is_simple)
        syntax_error(p, "%.*s is no link type with link sets", SPAN_ARG(name));
    uint32_t set = names_find(&type->set_names, set_name);
    if (set == NONE)
        syntax_error(p, "%.*s has no link set %.*s", SPAN_ARG(name), SPAN_ARG(set_name));
    end_declaration(p);
    if (type->is_active)
        use_set(p->links->process, set);
}

bool is_active_type(const Parser *p, Span name) {
    const LinkType *type = link_type_named(p, name);
    return type && type->is_active;
}
