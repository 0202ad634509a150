/* The checks that look at one declaration at a time. */
#include "sgml/checks/checks.h"
#include "sgml/checks/survey.h"
#include "sgml/dtd/slips.h"

void check_undefined_types(Parser *p) {
    enum { MOST_SUGGESTIONS = 200 };
    const Dtd *dtd = p->dtd;
    uint32_t count = 0;
    for_each_type (symbol, dtd) {
        Span name = dtd_element_name(dtd, symbol);
        if (type_at(dtd, symbol)->content != CONTENT_UNDECLARED ||
            names_find(&dtd->stem_names, name) != NONE)
            continue;
        Suggestion suggestion = suggestion_for(name);
        for (uint32_t other = 0; count < MOST_SUGGESTIONS && other < dtd->elements.count; other++)
            if (type_at(dtd, other)->content != CONTENT_UNDECLARED)
                suggestion_offer(&suggestion, dtd_element_name(dtd, other));
        count++;
        const char *keyword = keyword_meant_by(name);
        caution_as(p, WARN_UNDEFINED, type_place(dtd, symbol),
                   "the element %s is used but never declared%s", name.text,
                   keyword ? keyword : suggestion_phrase(&suggestion));
    }
}

void check_unused_maps(Parser *p) {
    const Dtd *dtd = p->dtd;
    for (uint32_t i = 0; i < dtd->maps.count; i++)
        if (dtd->maps.items[i].flags == MAP_IS_DECLARED)
            caution_as(p, WARN_UNUSED_MAP, dtd_place(dtd, dtd->maps.items[i].origin),
                       "no USEMAP in the DTD names the map %s", names_get(&dtd->map_names, i).text);
}

/* Such an entity is there for documents to use. */
static bool is_section_switch(const Parser *p, const EntityDeclaration *entity) {
    Span text = dtd_text(p->dtd, entity->text);
    const Span *keywords = p->syntax->reserved_names;
    return text.text && (span_equal_folded(span_trim(text), keywords[KEYWORD_INCLUDE]) ||
                         span_equal_folded(span_trim(text), keywords[KEYWORD_IGNORE]));
}

void check_unused_parameters(Parser *p) {
    const Entities *entities = &p->dtd->parameter;
    for (uint32_t i = 0; i < entities->list.count; i++) {
        const EntityDeclaration *entity = &entities->list.items[i];
        if (!(entity->flags & (ENTITY_IS_USED | ENTITY_IS_USED_BY_SUBSET)) &&
            !is_section_switch(p, entity))
            caution_as(p, WARN_UNUSED_PARAMETER, dtd_place(p->dtd, entity->origin),
                       "the entity %%%s is never used", names_get(&entities->names, i).text);
    }
}

/* In mixed content white space is data, so it is an error wherever data is. */
static void check_mixed_model(Parser *p, uint32_t symbol) {
    const Dtd *dtd = p->dtd;
    for_each_point (point, dtd, symbol) {
        uint32_t part;
        if (model_locate(dtd->models.items, point.state, NULL, PCDATA, &part) == NONE) {
            caution_as(p, WARN_MIXED, type_place(dtd, symbol),
                       "%s has mixed content, but not even white space may come %s",
                       type_name(dtd, symbol), point_phrase(p->job, dtd, point, symbol));
            return;
        }
    }
}

void check_mixed_content(Parser *p) {
    SymbolSet models = {0};
    for_each_type (symbol, p->dtd) {
        const ElementType *type = type_at(p->dtd, symbol);
        if (type->content == CONTENT_MIXED && set_add(p->job, &models, type->model))
            check_mixed_model(p, symbol);
    }
}

void check_recommendations(Parser *p) {
    for_each_type (symbol, p->dtd) {
        const ElementType *type = type_at(p->dtd, symbol);
        if (type->content == CONTENT_EMPTY && !p->features[FEATURE_EMPTYNRM] &&
            (type->omission & (OMISSION_STATED | OMIT_END)) == OMISSION_STATED)
            caution_as(p, WARN_SHOULD, type_place(p->dtd, symbol),
                       "%s is EMPTY and never has an end tag, so that should be marked O",
                       type_name(p->dtd, symbol));
    }
}

void check_contrary_exceptions(Parser *p) {
    const Dtd *dtd = p->dtd;
    for_each_type (symbol, dtd) {
        const ElementType *type = type_at(dtd, symbol);
        range_for_each(at, type->inclusions) {
            if (is_among(dtd, type->exclusions, dtd->members.items[at]))
                caution_as(p, WARN_EXCLUDED, type_place(dtd, symbol),
                           "%s both includes and excludes %s, and the exclusion wins",
                           type_name(dtd, symbol), type_name(dtd, dtd->members.items[at]));
        }
    }
}
