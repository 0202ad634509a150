/* Turns marked sections into profiling attributes.
 *
 * The document is parsed with all those sections included. One that holds whole elements gives its
 * attribute to each of them, and one that holds text becomes an element itself. */
#include "port/render/conversion.h"

uint32_t find_condition_entity(const Dtd *dtd, const Condition *condition) {
    if (!dtd->declaration->syntax->folds_entity)
        return names_find(&dtd->parameter.names, condition->entity);
    for (uint32_t i = 0; i < dtd->parameter.list.count; i++)
        if (span_equal_folded(condition->entity, names_get(&dtd->parameter.names, i)))
            return i;
    return NONE;
}

/* The number of a section's condition, from 1; or 0. */
static uint16_t condition_of(const Port *port, const Recording *recording, const Piece *section) {
    for (uint32_t i = 0; section->index != NONE && i < port->options.conditions.count; i++)
        if (find_condition_entity(recording->dtd, &port->options.conditions.items[i]) ==
            section->index)
            return (uint16_t)(i + 1);
    return 0;
}

static bool has_attribute(const Facts *facts, const Fact *start, Span name) {
    range_for_each(at, start->values) {
        if (facts->values.items[at].specified &&
            span_equal_folded(facts->values.items[at].name, name))
            return true;
    }
    return false;
}

/* What a section holds, outside the elements in it. */
typedef struct {
    IndexVector starts;
    bool has_text, has_space, has_edge;
    bool is_taken; /* one of its elements has the attribute already */
    const Piece *stray;
} Survey;

static void survey_start(const Port *port, Recording *recording, Survey *survey, uint32_t at,
                         uint16_t condition) {
    const Piece *piece = &recording->pieces.items[at];
    const Fact *fact =
        piece->kind == PIECE_START ? &recording->facts.list.items[piece->index] : NULL;
    vector_add(port->job, &survey->starts, at);
    survey->has_edge |= fact && fact->flags & FACT_IS_EDGE;
    survey->is_taken |= piece->condition || !fact ||
                        has_attribute(&recording->facts, fact,
                                      port->options.conditions.items[condition - 1].attribute);
}

static Survey survey_section(const Port *port, Recording *recording, uint32_t start, uint32_t end,
                             uint16_t condition) {
    Survey survey = {0};
    uint32_t depth = 0;
    for (uint32_t at = start + 1; at < end && !survey.stray; at++) {
        const Piece *piece = &recording->pieces.items[at];
        bool is_space = piece->kind == PIECE_SPACE ||
                        (piece->kind == PIECE_TEXT && !span_trim(piece->typed).length);
        if (piece->kind == PIECE_START || piece->kind == PIECE_WRAPPER_START) {
            if (!depth++)
                survey_start(port, recording, &survey, at, condition);
        } else if (piece->kind == PIECE_END || piece->kind == PIECE_WRAPPER_END) {
            survey.stray = depth-- ? NULL : piece;
        } else if (!depth) {
            survey.has_space |= is_space;
            survey.has_text |= !is_space && piece->kind <= PIECE_REFERENCE;
        }
    }
    if (depth && !survey.stray)
        survey.stray = &recording->pieces.items[vector_last(&survey.starts)];
    return survey;
}

static void apply_condition(Port *port, Recording *recording, uint32_t start, uint32_t end,
                            bool is_in_text) {
    Piece *first = &recording->pieces.items[start], *last = &recording->pieces.items[end];
    uint16_t condition = condition_of(port, recording, first);
    if (!condition || first->flags & (PIECE_IS_CDATA | PIECE_IS_RCDATA))
        return;
    Survey survey = survey_section(port, recording, start, end, condition);
    if (survey.stray || (survey.is_taken && !is_in_text && !survey.has_text)) {
        job_error(port->job, recording_place(recording, first->at),
                  "this section cannot become an attribute: %s",
                  survey.stray ? "an element begins or ends in it, but not both"
                               : "an element in it has a condition already");
        return;
    }
    first->condition = last->condition = condition;
    if (survey.has_text || survey.is_taken ||
        (is_in_text && survey.has_space && !survey.has_edge)) {
        first->kind = PIECE_WRAPPER_START;
        last->kind = PIECE_WRAPPER_END;
        return;
    }
    vector_for_each (at, &survey.starts) {
        recording->pieces.items[*at].condition = condition;
    }
}

void apply_conditions(Port *port, Recording *recording) {
    IndexVector sections = {0};
    VECTOR(bool) is_mixed = {0};
    for (uint32_t at = recording->prolog_count;
         port->options.conditions.count && at < recording->pieces.count; at++) {
        const Piece *piece = &recording->pieces.items[at];
        if (piece->kind == PIECE_START)
            vector_add(port->job, &is_mixed,
                       recording->facts.list.items[piece->index].flags & FACT_IS_MIXED);
        else if (piece->kind == PIECE_END)
            is_mixed.count--;
        else if (piece->kind == PIECE_SECTION_START)
            vector_add(port->job, &sections, at);
        else if (piece->kind == PIECE_SECTION_END && sections.count)
            apply_condition(port, recording, vector_pop(&sections), at,
                            is_mixed.count && vector_last(&is_mixed));
    }
}

/* The DTD */

static Span folded_copy(Job *job, const Dtd *dtd, Span name) {
    Buffer scratch = {.job = job};
    Span folded = job_copy(job, fold_name(&scratch, dtd->declaration->syntax, name));
    buffer_release(&scratch);
    return folded;
}

uint32_t wrapper_symbol(const Port *port, const Dtd *dtd) {
    return names_find(&dtd->element_names, folded_copy(port->job, dtd, port->options.wrapper));
}

static void declare_attribute(Job *job, Dtd *dtd, uint32_t symbol, Span name) {
    uint32_t word = dtd_word(job, dtd, folded_copy(job, dtd, name), name),
             first = dtd->attributes.count;
    Range *attributes = &dtd->elements.items[symbol].attributes;
    range_for_each(at, *attributes) {
        if (dtd->attributes.items[at].name == word)
            return;
    }
    range_for_each(at, *attributes) {
        AttributeDefinition definition = dtd->attributes.items[at];
        vector_add(job, &dtd->attributes, definition);
    }
    vector_add(
        job, &dtd->attributes,
        (AttributeDefinition){word, KEYWORD_CDATA, KEYWORD_IMPLIED, .default_value = NO_TEXT});
    *attributes = (Range){first, attributes->count + 1};
}

static void declare_for(Port *port, Dtd *dtd, const Recording *recording) {
    Job *job = port->job;
    vector_for_each (piece, &recording->pieces) {
        if (!piece->condition || (piece->kind != PIECE_START && piece->kind != PIECE_WRAPPER_START))
            continue;
        uint32_t symbol =
            dtd_element(job, dtd,
                        piece->kind == PIECE_START ? recording->facts.list.items[piece->index].text
                                                   : folded_copy(job, dtd, port->options.wrapper));
        ElementType *type = &dtd->elements.items[symbol];
        if (type->content == CONTENT_UNDECLARED) {
            type->content = CONTENT_ANY;
            type->origin.file = NONE; /* so that it comes last */
        }
        declare_attribute(job, dtd, symbol,
                          port->options.conditions.items[piece->condition - 1].attribute);
    }
}

const Dtd *dtd_with_conditions(Port *port, const Original *original) {
    if (!port->options.conditions.count)
        return original->recording->dtd;
    Dtd *dtd = dtd_copy(port->job, original->recording->dtd);
    declare_for(port, dtd, original->recording);
    declare_for(port, dtd, original->unused);
    return dtd;
}

/* The proof */

static bool is_ignored(const Recording *as_configured, const Condition *condition) {
    const Dtd *dtd = as_configured->dtd;
    uint32_t number = find_condition_entity(dtd, condition);
    return number != NONE &&
           span_find_folded(dtd_text(dtd, dtd->parameter.list.items[number].text),
                            dtd->declaration->syntax->reserved_names[KEYWORD_IGNORE]);
}

static const Condition *condition_in(const Port *port, const Attribute *value) {
    vector_for_each (condition, &port->options.conditions) {
        if (span_equal_folded(value->name, condition->attribute) &&
            span_equal_folded(value->value, condition->value))
            return condition;
    }
    return NULL;
}

typedef enum { FATE_STAYS, FATE_IS_UNWRAPPED, FATE_GOES } Fate;

/* Adds the start's other attributes to `kept`. */
static Fate sift_start(const Port *port, const Facts *facts, Fact *start,
                       const Recording *as_configured, Facts *kept) {
    Fate fate = FATE_STAYS;
    uint32_t first = kept->values.count;
    range_for_each(at, start->values) {
        const Condition *condition = condition_in(port, &facts->values.items[at]);
        if (!condition)
            vector_add(port->job, &kept->values, facts->values.items[at]);
        else if (as_configured && is_ignored(as_configured, condition))
            fate = FATE_GOES;
        else if (fate == FATE_STAYS && span_equal_folded(start->text, port->options.wrapper))
            fate = FATE_IS_UNWRAPPED;
    }
    start->values = (Range){first, kept->values.count - first};
    return fate;
}

Facts without_conditions(const Port *port, const Facts *facts, const Recording *as_configured) {
    Facts kept = {.job = port->job};
    VECTOR(Fate) fates = {0};
    if (!port->options.conditions.count)
        return *facts;
    vector_for_each (original, &facts->list) {
        Fact fact = *original;
        Fate fate = fates.count ? vector_last(&fates) : FATE_STAYS;
        if (fact.kind == FACT_START) {
            fate = fate == FATE_GOES ? fate : sift_start(port, facts, &fact, as_configured, &kept);
            vector_add(port->job, &fates, fate);
        }
        fates.count -= fact.kind == FACT_END;
        if (fate == FATE_STAYS || (fate == FATE_IS_UNWRAPPED && fact.kind == FACT_TEXT))
            vector_add(port->job, &kept.list, fact);
    }
    return kept;
}
