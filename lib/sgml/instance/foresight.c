/* Tells the resolver which files are likely to come next. Where a document refers to one file, more
 * references tend to follow. They are sought with no regard for markup, as a wrong guess is
 * harmless. */
#include "sgml/instance/instance.h"

/* The entity that is named at `at`, or NONE. */
static uint32_t entity_named_at(Instance *in, const char *at) {
    Parser *p = &in->parser;
    Span name = {at, 0};
    while (p->syntax->classes[(uint8_t)at[name.length]] & CLASS_NAME)
        name.length++;
    in->scratch.length = 0;
    add_folded(p, &in->scratch, name, NAME_ENTITY);
    return names_find(&p->dtd->general.names, buffer_span(&in->scratch));
}

/* Each entity counts once. */
static void add_if_file(Instance *in, uint32_t number, Strings *paths) {
    Parser *p = &in->parser;
    const EntityDeclaration *entity = &p->dtd->general.list.items[number];
    Location location = {dtd_text(p->dtd, entity->id.system_id),
                         dtd_place(p->dtd, entity->origin).file};
    vector_extend(p->job, &in->is_foreseen, number + 1);
    if (entity->kind != AMSTEL_ENTITY_TEXT || !location.id.length || in->is_foreseen.items[number])
        return;
    in->is_foreseen.items[number] = true;
    const char *path = location_path(p->job, location);
    vector_add(p->job, paths, path);
}

void foresee_files(Instance *in) {
    Parser *p = &in->parser;
    Input *input = &vector_last(&p->inputs);
    Resolver *resolver = p->options->resolver;
    if (!resolver->ahead || !p->in_file || source_offset(input->source, p->at) < input->foreseen)
        return;
    input->foreseen = source_offset(input->source, p->end);
    Strings paths = {0};
    for (const char *at = p->at; (at = memchr(at, '&', (size_t)(p->end - at)));) {
        uint32_t number = entity_named_at(in, ++at);
        if (number != NONE)
            add_if_file(in, number, &paths);
    }
    if (paths.count)
        read_ahead_foresee(resolver->ahead, paths.items, paths.count);
    job_release(p->job, paths.items);
}
