/* Finds exclusions that take away an element which a model requires (ISO 8879, 11.2.5.2).
 *
 * From each type with exclusions, a breadth-first search goes through what can be inside it. Far
 * down, an alternative that drops out of a choice is what exclusions are for, so by default the
 * search passes by those that leave the choice another way. */
#include "sgml/checks/checks.h"
#include "sgml/checks/survey.h"

typedef struct {
    Parser *p;
    const Dtd *dtd;
    uint32_t top;
    SymbolSet excluded;
    SymbolSet blocked; /* those, and the types that cannot be completed without them */
    SymbolSet reached, reported;
    uint32_t *parent_of; /* by symbol: the type from which it was reached */
} Search;

static void find_blocked(Search *s) {
    set_clear(&s->excluded);
    set_clear(&s->blocked);
    range_for_each(at, type_at(s->dtd, s->top)->exclusions) {
        set_add(s->p->job, &s->excluded, s->dtd->members.items[at]);
        set_add(s->p->job, &s->blocked, s->dtd->members.items[at]);
    }
    for (uint32_t known = 0; known < s->blocked.symbols.count;) {
        known = s->blocked.symbols.count;
        for (uint32_t symbol = s->dtd->elements.count - 1; symbol >= FIRST_ELEMENT; symbol--)
            if (obstacle_for(s->dtd, symbol, &s->blocked) != NONE)
                set_add(s->p->job, &s->blocked, symbol);
    }
}

/* A token counts as one with the groups that hold nothing else. Returns the outermost of them, and
 * adds their flags together. */
static uint32_t widen(const ModelNode *nodes, uint32_t token, unsigned *flags) {
    uint32_t part = token;
    for (*flags = nodes[part].flags; nodes[part].parent != NONE && nodes[part].parent + 1 == part &&
                                     nodes[part - 1].end == nodes[part].end;)
        *flags |= nodes[--part].flags;
    return part;
}

/* Whether a token is an alternative in a choice that has a way with nothing blocked. */
static bool has_alternative(const Search *s, uint32_t token) {
    const ModelNode *nodes = s->dtd->models.items;
    unsigned flags;
    uint32_t group = nodes[widen(nodes, token, &flags)].parent;
    return group != NONE && nodes[group].kind == MODEL_OR &&
           obstacle_in(nodes, group, &s->blocked) == NONE;
}

static void reach(Search *s, uint32_t parent, uint32_t child) {
    if (child == PCDATA || set_has(&s->reached, child) || set_has(&s->excluded, child))
        return;
    for (uint32_t above = parent; above != s->top; above = s->parent_of[above])
        if (is_among(s->dtd, type_at(s->dtd, above)->exclusions, child))
            return;
    set_add(s->p->job, &s->reached, child);
    s->parent_of[child] = parent;
}

static void reach_children(Search *s, uint32_t parent) {
    const ModelNode *nodes = s->dtd->models.items;
    const ElementType *type = type_at(s->dtd, parent);
    bool takes_all = parent == s->top || warns_of(s->p, WARN_EXCLUDED_CHOICE);
    for (uint32_t at = type->model; type->model != NONE && at < nodes[type->model].end; at++)
        if (nodes[at].kind == MODEL_TOKEN && !set_has(&s->reached, nodes[at].symbol) &&
            (takes_all || !has_alternative(s, at)))
            reach(s, parent, nodes[at].symbol);
    if (!takes_all)
        return;
    range_for_each(at, type->inclusions) {
        reach(s, parent, s->dtd->members.items[at]);
    }
    for (uint32_t any = FIRST_ELEMENT;
         type->content == CONTENT_ANY && any < s->dtd->elements.count;)
        reach(s, parent, any++);
}

/* An exclusion may take away only a token that is optional or a member of an or-group, and it must
 * leave some way through the model. */
static uint32_t required_but_excluded(const Search *s, uint32_t symbol) {
    const ModelNode *nodes = s->dtd->models.items;
    uint32_t root = type_at(s->dtd, symbol)->model;
    for (uint32_t at = root; root != NONE && at < nodes[root].end; at++) {
        if (nodes[at].kind != MODEL_TOKEN || !set_has(&s->excluded, nodes[at].symbol))
            continue;
        unsigned flags;
        uint32_t group = nodes[widen(nodes, at, &flags)].parent;
        if (!(flags & MODEL_OPTIONAL) && (group == NONE || nodes[group].kind != MODEL_OR))
            return nodes[at].symbol;
    }
    return obstacle_for(s->dtd, symbol, &s->excluded);
}

static void report_exclusion(const Search *s, uint32_t holder, uint32_t required) {
    Job *job = s->p->job;
    const Dtd *dtd = s->dtd;
    IndexVector way = {0};
    Buffer chain = {.job = job};
    for (uint32_t at = holder; at != s->top; at = s->parent_of[at])
        vector_add(job, &way, at);
    buffer_add_string(&chain, type_name(dtd, s->top));
    while (way.count)
        buffer_printf(&chain, " > %s", type_name(dtd, vector_pop(&way)));
    caution_as(s->p, WARN_EXCLUDED, type_place(dtd, s->top), "%s excludes %s, which %s requires",
               type_name(dtd, s->top), type_name(dtd, required), type_name(dtd, holder));
    if (holder != s->top)
        job_note(job, type_place(dtd, holder), "the way there is %s > %s", buffer_string(&chain),
                 type_name(dtd, required));
    buffer_release(&chain);
}

static void search_inside(Search *s) {
    find_blocked(s);
    set_clear(&s->reached);
    set_clear(&s->reported);
    set_add(s->p->job, &s->reached, s->top);
    for (uint32_t i = 0; i < s->reached.symbols.count; i++) {
        uint32_t holder = s->reached.symbols.items[i], required = required_but_excluded(s, holder);
        if (required != NONE && set_add(s->p->job, &s->reported, required))
            report_exclusion(s, holder, required);
        reach_children(s, holder);
    }
}

void check_exclusions(Parser *p) {
    Search search = {p, p->dtd,
                     .parent_of = job_new_array(p->job, uint32_t, p->dtd->elements.count)};
    for_each_type (symbol, p->dtd) {
        search.top = symbol;
        if (type_at(p->dtd, symbol)->exclusions.count)
            search_inside(&search);
    }
}
