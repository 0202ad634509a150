/* Opens text entities, internal and external. */
#include "sgml/xml/rules.h"

Request request_for(const Parser *p, EntryKind kind, Span name, Identifiers id, Origin origin) {
    bool is_entity = kind == ENTRY_ENTITY || kind == ENTRY_PARAMETER_ENTITY;
    return (Request){kind,
                     name,
                     is_entity ? p->syntax->folds_entity : p->syntax->folds_general,
                     dtd_text(p->dtd, id.public_id),
                     dtd_text(p->dtd, id.system_id),
                     dtd_place(p->dtd, origin).file};
}

static bool is_open(const Parser *p, const Entities *entities, uint32_t number) {
    vector_for_each (input, &p->inputs) {
        if (input->entities == entities && input->entity == number)
            return true;
    }
    return false;
}

Source *open_external(Parser *p, const Entities *entities, uint32_t number) {
    const EntityDeclaration *entity = &entities->list.items[number];
    EntryKind kind = entities == &p->dtd->parameter ? ENTRY_PARAMETER_ENTITY : ENTRY_ENTITY;
    Request request =
        request_for(p, kind, names_get(&entities->names, number), entity->id, entity->origin);
    Source *source = resolver_open(p->options->resolver, &request);
    if (!source) {
        complain(p, here(p), "cannot find the entity %.*s: %s", SPAN_ARG(request.name),
                 resolver_failure(p->options->resolver));
        if (entity->origin.line)
            job_note(p->job, dtd_place(p->dtd, entity->origin), "it is declared here");
        count_entity_text(p, COST_OF_REOPENING);
    }
    return source;
}

/* XML 1.0, 5.1: what follows a parameter entity that is not read may depend on it. */
static void pass_over(Parser *p, const Entities *entities, const EntityDeclaration *entity) {
    if (entities == &p->dtd->parameter)
        p->may_lack_entities |= p->skips_declarations = !p->is_standalone;
    else
        job_error(p->job, markup_place(p),
                  "the external entity \"%.*s\" is not read; --xinclude reads it",
                  SPAN_ARG(dtd_text(p->dtd, entity->id.system_id)));
}

static void push_entity(Parser *p, Entities *entities, uint32_t number, bool has_xml_line_ends) {
    const EntityDeclaration *entity = &entities->list.items[number];
    if (is_open(p, entities, number)) {
        complain(p, here(p), "the entity %.*s refers to itself",
                 SPAN_ARG(names_get(&entities->names, number)));
        return;
    }
    if (entity->text.offset != NONE) {
        push_text(p,
                  has_xml_line_ends ? xml_entity_text(p, entity) : dtd_text(p->dtd, entity->text));
    } else if (p->is_lax && !p->options->has_inclusions) {
        pass_over(p, entities, entity);
        return;
    } else {
        Source *source = open_external(p, entities, number);
        if (!source)
            return;
        push_file(p, source);
    }
    vector_last(&p->inputs).entities = entities;
    vector_last(&p->inputs).entity = number;
    if (p->inputs.count - 2 == p->syntax->quantities[QUANTITY_ENTLVL])
        report_quantity(p, QUANTITY_ENTLVL, p->inputs.count - 1, "the number of open entities");
}

void open_entity(Parser *p, Entities *entities, uint32_t number) {
    push_entity(p, entities, number, p->has_xml_line_ends && entities == &p->dtd->general);
}

void open_entity_in_value(Parser *p, uint32_t number) {
    push_entity(p, &p->dtd->general, number, p->is_strict_xml);
}
