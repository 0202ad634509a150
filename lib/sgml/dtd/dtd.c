/* Makes a Dtd, and enters names in it. */
#include "sgml/dtd/dtd.h"

#include "base/utf8.h"

Dtd *dtd_new(Job *job, const Declaration *declaration) {
    Dtd *dtd = job_new(job, Dtd);
    *dtd = (Dtd){.declaration = declaration, .name = NO_TEXT, .id = {NO_TEXT, NO_TEXT}};
    dtd_element(job, dtd, SPAN("#PCDATA"));
    dtd_map(job, dtd, SPAN("#EMPTY"));
    dtd->maps.items[EMPTY_MAP].flags = MAP_IS_DECLARED | MAP_IS_USED;
    vector_for_each (predefined, &declaration->syntax->entities) {
        char text[UTF8_LONGEST];
        EntityDeclaration entity = dtd_internal_entity(
            job, dtd, AMSTEL_ENTITY_CDATA, (Span){text, utf8_encode(predefined->code, text)});
        entity.flags = ENTITY_IS_IMPLIED;
        dtd_add_entity(job, &dtd->general, predefined->name, entity);
    }
    return dtd;
}

Dtd *dtd_borrow(Job *job, const Dtd *original) {
    Dtd *dtd = job_new(job, Dtd);
    *dtd = *original;
#define BORROW(array) dtd->array.capacity = 0;
    DTD_ARRAYS(BORROW)
#undef BORROW
    return dtd;
}

Dtd *dtd_copy(Job *job, const Dtd *original) {
    Dtd *dtd = dtd_borrow(job, original);
#define OWN(array) vector_reserve(job, &dtd->array, 1);
    DTD_ARRAYS(OWN)
#undef OWN
    return dtd;
}

uint32_t dtd_element(Job *job, Dtd *dtd, Span name) {
    uint32_t symbol = names_intern(job, &dtd->element_names, name);
    if (symbol == dtd->elements.count)
        vector_add(job, &dtd->elements,
                   (ElementType){.model = NONE, .map = NONE, .rank = NO_TEXT, .spelling = NO_TEXT});
    return symbol;
}

uint32_t dtd_notation(Job *job, Dtd *dtd, Span name) {
    uint32_t number = names_intern(job, &dtd->notation_names, name);
    if (number == dtd->notations.count)
        vector_add(job, &dtd->notations, (NotationDeclaration){.id = {NO_TEXT, NO_TEXT}});
    return number;
}

uint32_t dtd_map(Job *job, Dtd *dtd, Span name) {
    uint32_t number = names_intern(job, &dtd->map_names, name);
    vector_extend(job, &dtd->maps, number + 1);
    return number;
}

uint32_t dtd_word(Job *job, Dtd *dtd, Span name, Span spelling) {
    uint32_t number = names_intern(job, &dtd->words, name);
    if (number == dtd->word_spellings.count)
        vector_add(job, &dtd->word_spellings, pool_add(job, &dtd->texts, spelling));
    return number;
}

uint32_t dtd_add_entity(Job *job, Entities *entities, Span name, EntityDeclaration entity) {
    uint32_t number = names_intern(job, &entities->names, name);
    if (number < entities->list.count)
        return NONE;
    vector_add(job, &entities->list, entity);
    return number;
}

EntityDeclaration dtd_internal_entity(Job *job, Dtd *dtd, AmstelEntityKind kind, Span text) {
    return (EntityDeclaration){.kind = (uint16_t)kind,
                               .text = pool_add(job, &dtd->texts, text),
                               .id = {NO_TEXT, NO_TEXT},
                               .notation = NONE};
}

Origin dtd_origin(Job *job, Dtd *dtd, Place place) {
    if (!place.file)
        return (Origin){0};
    return (Origin){names_intern(job, &dtd->files, span_of(place.file)), (uint32_t)place.line,
                    (uint32_t)place.column};
}

Place dtd_place(const Dtd *dtd, Origin origin) {
    if (!origin.line)
        return NO_PLACE;
    return (Place){names_get(&dtd->files, origin.file).text, origin.line, origin.column};
}
