/* Gives element types and notations their attributes.
 *
 * Types with one list share its definitions. Web SGML allows a type several lists, and lists for
 * all types or for undeclared ones (K.4.4). Those are copied together here, and the first
 * definition of a name wins. Symbol 0 gets the list for types that the DTD never names. */
#include "sgml/dtd/reader.h"

typedef struct {
    DtdReader *r;
    bool for_notations;
    IndexVector first, next; /* chains of parts: by owner, and by part */
    uint32_t all, implicit;  /* the indices in `first` of the lists for many owners */
} Joiner;

static void link_parts(Joiner *j, uint32_t owner_count) {
    Job *job = j->r->p->job;
    j->all = owner_count;
    j->implicit = owner_count + 1;
    for (uint32_t i = 0; i < owner_count + 2; i++)
        vector_add(job, &j->first, NONE);
    vector_extend(job, &j->next, j->r->list_parts.count);
    for (uint32_t i = j->r->list_parts.count; i-- > 0;) {
        const ListPart *part = &j->r->list_parts.items[i];
        if (part->is_notation != j->for_notations)
            continue;
        uint32_t owner = part->owner == OWNER_ALL        ? j->all
                         : part->owner == OWNER_IMPLICIT ? j->implicit
                                                         : part->owner;
        j->next.items[i] = j->first.items[owner];
        j->first.items[owner] = i;
    }
}

static void copy_chain(Joiner *j, uint32_t owner) {
    DtdReader *r = j->r;
    Dtd *dtd = r->p->dtd;
    for (uint32_t part = j->first.items[owner]; part != NONE; part = j->next.items[part]) {
        range_for_each(at, r->list_parts.items[part].definitions) {
            AttributeDefinition definition = dtd->attributes.items[at];
            count_entity_text(r->p, sizeof definition);
            if (!was_seen(r, &r->name_stamps, definition.name))
                vector_add(r->p->job, &dtd->attributes, definition);
        }
    }
}

static void report_second_list(Joiner *j, uint32_t first, Span owner) {
    Parser *p = j->r->p;
    Range lists[] = {j->r->list_parts.items[first].definitions,
                     j->r->list_parts.items[j->next.items[first]].definitions};
    if (!lists[0].count || !lists[1].count)
        return;
    complain(p, dtd_place(p->dtd, p->dtd->attributes.items[lists[1].first].origin),
             "%.*s has two attribute lists; only Web SGML allows that", SPAN_ARG(owner));
    job_note(p->job, dtd_place(p->dtd, p->dtd->attributes.items[lists[0].first].origin),
             "the first is here");
}

static Range join(Joiner *j, uint32_t owner, Span name, bool is_declared) {
    Parser *p = j->r->p;
    uint32_t part = j->first.items[owner], first = p->dtd->attributes.count;
    bool has_several = part != NONE && j->next.items[part] != NONE;
    bool takes_implicit = !is_declared && j->first.items[j->implicit] != NONE;
    if (has_several && p->declaration->edition != EDITION_WEB)
        report_second_list(j, part, name);
    if (!has_several && !takes_implicit && j->first.items[j->all] == NONE)
        return part == NONE ? (Range){0} : j->r->list_parts.items[part].definitions;
    j->r->list_count++;
    copy_chain(j, owner);
    copy_chain(j, j->all);
    if (takes_implicit)
        copy_chain(j, j->implicit);
    return (Range){first, p->dtd->attributes.count - first};
}

void join_attribute_lists(DtdReader *r) {
    Dtd *dtd = r->p->dtd;
    Joiner elements = {.r = r}, notations = {.r = r, .for_notations = true};
    link_parts(&elements, dtd->elements.count);
    link_parts(&notations, dtd->notations.count);
    for (uint32_t i = 0; i < dtd->elements.count; i++) {
        ElementType *type = &dtd->elements.items[i];
        type->attributes =
            join(&elements, i, dtd_element_name(dtd, i), type->content != CONTENT_UNDECLARED);
    }
    for (uint32_t i = 0; i < dtd->notations.count; i++) {
        NotationDeclaration *notation = &dtd->notations.items[i];
        notation->attributes =
            join(&notations, i, names_get(&dtd->notation_names, i), notation->is_declared);
    }
}
