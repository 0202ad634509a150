/* Reads short reference mapping and use declarations (ISO 8879, 11.5 and 11.6). */
#include "sgml/dtd/reader.h"

/* In a DTD, the short references are those of the instance's syntax. */
static uint32_t read_short_reference(Parser *p) {
    Span text = read_parameter_literal(p);
    const Syntax *syntax = p->declaration->syntax;
    for (uint32_t i = 0; i < syntax->short_references.count; i++) {
        Span known = delimiter_span(&syntax->short_references.items[i]);
        if (span_equal(known, text) || (syntax->folds_general && span_equal_folded(known, text)))
            return i;
    }
    complain(p, mark_place(p, &p->literal), "the SGML declaration has no short reference \"%.*s\"",
             SPAN_ARG(text));
    return NONE;
}

static void read_mapping(Parser *p, Range *mappings) {
    Dtd *dtd = p->dtd;
    if (!at_literal(p))
        expected(p, "a short reference in quotes");
    uint32_t reference = read_short_reference(p);
    Span name = expect_name(p, NAME_ENTITY, "an entity's name");
    range_for_each(at, *mappings) {
        if (dtd->mappings.items[at].short_reference == reference) {
            complain(p, mark_place(p, &p->literal), "this short reference is mapped twice");
            return;
        }
    }
    if (reference != NONE) {
        Mapping mapping = {reference, pool_add(p->job, &dtd->texts, name)};
        vector_add(p->job, &dtd->mappings, mapping);
        mappings->count++;
    }
}

void read_map_declaration(DtdReader *r) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    uint32_t number = dtd_map(p->job, dtd, expect_name(p, NAME_GENERAL, "a map's name"));
    ShortReferenceMap spare = {0}, *map = &dtd->maps.items[number];
    if (map->flags & MAP_IS_DECLARED) {
        complain(p, markup_place(p), "the map %.*s is declared twice",
                 SPAN_ARG(names_get(&dtd->map_names, number)));
        job_note(p->job, dtd_place(dtd, map->origin), "the first declaration is here");
        map = &spare;
    }
    *map = (ShortReferenceMap){map->flags | MAP_IS_DECLARED, {dtd->mappings.count, 0}, r->origin};
    skip_separators(p);
    do {
        read_mapping(p, &map->mappings);
        skip_separators(p);
    } while (at_literal(p));
    end_declaration(p);
}

/* The first map given to an element type is the one that holds. */
void read_map_use(DtdReader *r) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    skip_separators(p);
    uint32_t number =
        take_reserved_name(p, KEYWORDS(KEYWORD_EMPTY)) == KEYWORD_EMPTY
            ? EMPTY_MAP
            : dtd_map(p->job, dtd, expect_name(p, NAME_GENERAL, "a map's name or #EMPTY"));
    ShortReferenceMap *map = &dtd->maps.items[number];
    if (!map->flags)
        map->origin = r->origin;
    map->flags |= MAP_IS_USED;
    Range types = read_element_types(r);
    range_for_each(at, types) {
        ElementType *type = &dtd->elements.items[dtd->members.items[at]];
        if (type->map == NONE)
            type->map = number;
    }
    end_declaration(p);
}
