/* Builds the table of definitions, and looks tags up in it. */
#include "d2d/d2d.h"

Definitions *d2d_new_definitions(Job *job, Models models) {
    Definitions *definitions = job_new(job, Definitions);
    definitions->models = (Models){models.items, models.count, 0};
    definitions->empty_model = model_open_group(job, &definitions->models, NONE);
    model_close_group(&definitions->models, definitions->empty_model, MODEL_SEQUENCE, 0);
    definitions->first = NONE;
    d2d_add_tag(job, definitions, SPAN("#chars"));
    return definitions;
}

uint32_t d2d_add_tag(Job *job, Definitions *definitions, Span name) {
    uint32_t tag = names_intern(job, &definitions->tags, name);
    if (tag == definitions->list.count)
        vector_add(job, &definitions->list, (Definition){.model = definitions->empty_model});
    return tag;
}

void d2d_set_attributes(Definitions *definitions, uint32_t tag, const AttributeRule *rules,
                        const Attribute *defaults, uint32_t count) {
    Definition *definition = &definitions->list.items[tag];
    definition->rules = rules;
    definition->defaults = defaults;
    definition->attribute_count = count;
    for (uint32_t i = 0; i < count; i++) {
        definition->demands_attributes |= rules[i].is_required || rules[i].is_supplied;
        definitions->list.items[rules[i].tag].names_attribute = true;
    }
}

uint32_t d2d_find_tag(const Definitions *definitions, Span typed, Buffer *scratch) {
    uint32_t tag = names_find(&definitions->tags, typed);
    if (tag == NONE && definitions->ignores_case) {
        scratch->length = 0;
        for (size_t i = 0; i < typed.length; i++)
            buffer_add_byte(scratch, ascii_lower(typed.text[i]));
        tag = names_find(&definitions->tags, buffer_span(scratch));
    }
    return tag == TEXT_TAG ? NONE : tag;
}
