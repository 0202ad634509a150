/* Collects facts from events. */
#include "port/record/facts.h"

static void add_value(Facts *facts, Attribute attribute) {
    facts->scratch.length = 0;
    for (ValuePiece piece; value_next_piece(&attribute.value, &piece);) {
        if (piece.is_sdata)
            sdata_add(&facts->scratch, facts->sdata, piece.name, piece.text);
        else
            buffer_add(&facts->scratch, piece.text);
    }
    attribute.value = job_copy(facts->job, buffer_span(&facts->scratch));
    vector_add(facts->job, &facts->values, attribute);
}

/* As XML, DocBook and HTML say it. */
static bool keeps_lines(const Facts *facts, const Fact *start) {
    range_for_each(at, start->values) {
        const Attribute *attribute = &facts->values.items[at];
        if (attribute->kind != AMSTEL_ATTRIBUTE_CDATA &&
            (span_equal_folded(attribute->value, SPAN("linespecific")) ||
             span_equal_folded(attribute->value, SPAN("preserve"))))
            return true;
    }
    return span_equal_folded(start->text, SPAN("pre"));
}

void facts_use_dtd(Facts *facts, const Dtd *dtd) {
    vector_for_each (type, &dtd->elements) {
        if (type->content == CONTENT_MIXED && !(type->omission & OMIT_END))
            facts->dtd = dtd;
    }
}

/* No DTD says which elements are blocks. One is taken for a phrase if it holds text, stands in
 * text, and needs its end tag. */
static unsigned flags_of(const Facts *facts, const Element *element) {
    const Dtd *dtd = facts->dtd;
    bool is_in_text =
        facts->open.count && facts->list.items[vector_last(&facts->open)].flags & FACT_IS_MIXED;
    bool is_aside = element->flags & AMSTEL_ELEMENT_INCLUDED && is_in_text;
    if (element->flags & AMSTEL_ELEMENT_EMPTY)
        return FACT_IS_EMPTY | (is_aside                               ? FACT_IS_ASIDE
                                : is_in_text && element->changed_count ? FACT_IS_WORD
                                                                       : FACT_IS_EDGE);
    bool is_mixed = element->flags & AMSTEL_ELEMENT_MIXED;
    bool may_omit_end = dtd && dtd->elements.items[element->type].omission & OMIT_END;
    return (is_mixed ? FACT_IS_MIXED : 0U) | (is_aside ? FACT_IS_ASIDE : 0U) |
           (!is_in_text || may_omit_end || (!is_mixed && !is_aside) ? FACT_IS_EDGE : 0U);
}

static void on_start(Sink *sink, const Element *element) {
    Facts *facts = (Facts *)sink;
    Fact fact = {element->name, facts->at, .values.first = facts->values.count, .kind = FACT_START,
                 .flags = (uint8_t)flags_of(facts, element)};
    for (size_t i = 0; i < element->attribute_count; i++)
        if (element->attributes[i].kind != AMSTEL_ATTRIBUTE_IMPLIED)
            add_value(facts, element->attributes[i]);
    fact.values.count = facts->values.count - fact.values.first;
    if (facts->open.count && facts->list.items[vector_last(&facts->open)].flags & FACT_IS_VERBATIM)
        fact.flags |= FACT_IS_VERBATIM;
    else if (keeps_lines(facts, &fact) && !(fact.flags & FACT_IS_EMPTY))
        fact.flags |= FACT_IS_VERBATIM | FACT_IS_EDGE;
    vector_add(facts->job, &facts->open, facts->list.count);
    vector_add(facts->job, &facts->list, fact);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Facts *facts = (Facts *)sink;
    uint8_t of_start = facts->list.items[vector_pop(&facts->open)].flags;
    if (flags & AMSTEL_TAG_OMITTED && !(of_start & FACT_IS_EMPTY))
        of_start |= FACT_IS_EDGE;
    vector_add(facts->job, &facts->list,
               (Fact){name, facts->at, .kind = FACT_END, .flags = of_start});
    facts->is_complete = !facts->open.count;
}

void facts_add_text(Facts *facts, Span text) {
    if (text.length)
        vector_add(facts->job, &facts->list, (Fact){text, facts->at, .kind = FACT_TEXT});
}

static void on_data(Sink *sink, Span text) {
    Facts *facts = (Facts *)sink;
    facts_add_text(facts, span_is(text, "\n") ? SPAN("\n") : job_copy(facts->job, text));
}

static void on_event(Sink *sink, const Event *event) {
    Facts *facts = (Facts *)sink;
    facts->scratch.length = 0;
    if (event->kind == AMSTEL_SDATA)
        sdata_add(&facts->scratch, facts->sdata, event->name, event->text);
    else if (event->kind == AMSTEL_NON_SGML)
        buffer_printf(&facts->scratch, "[#%.*s]", SPAN_ARG(event->text));
    if (facts->scratch.length)
        on_data(sink, buffer_span(&facts->scratch));
}

void facts_init(Facts *facts, Job *job, const SdataMap *sdata) {
    *facts = (Facts){{on_start, on_end, on_data, on_event, 0}, job, sdata, .scratch.job = job};
}
