/* Prepares each element type when it is first needed, and finds types by name. */
#include "sgml/instance/instance.h"

static ModeKind mode_kind_of(Content content) {
    switch (content) {
    case CONTENT_EMPTY:
    case CONTENT_ELEMENTS: return MODE_ELEMENTS;
    case CONTENT_CDATA: return MODE_CDATA;
    case CONTENT_RCDATA: return MODE_RCDATA;
    default: return MODE_MIXED;
    }
}

static unsigned event_flags_of(const Parser *p, Content content) {
    bool is_folded = p->syntax->folds_general && !(p->sink->wants & AMSTEL_WANTS_DECLARED_SPELLING);
    bool is_mixed = content >= CONTENT_MIXED && content != CONTENT_EMPTY;
    return (is_folded ? AMSTEL_NAMES_FOLDED : 0U) | (is_mixed ? AMSTEL_ELEMENT_MIXED : 0U) |
           (content == CONTENT_CDATA ? AMSTEL_ELEMENT_CDATA : 0U) |
           (content == CONTENT_EMPTY ? AMSTEL_ELEMENT_EMPTY : 0U);
}

/* The text and the work that the DTD adds to each element. An attribute with no value costs nothing
 * unless there is a sink to go through it. */
static size_t weight_of(const Parser *p, const Type *type) {
    const AttributeList *list = &type->attributes;
    bool is_heard = p->sink->start != sink_ignoring.start;
    size_t weight = type->name.length + type->declared.inclusions.count +
                    type->declared.exclusions.count + type->declared.rank_stems.count +
                    type->occurred_words + list->attended.count;
    vector_for_each (attribute, &list->values) {
        if (is_heard || attribute->value.text)
            weight += attribute->name.length + attribute->value.length;
    }
    return weight;
}

Type *make_type(Instance *in, uint32_t symbol) {
    Parser *p = &in->parser;
    const Dtd *dtd = p->dtd;
    ElementType declared = dtd->elements.items[symbol];
    Type *type = in->types.items[symbol] = job_new(p->job, Type);
    if (p->is_lax)
        declared = (ElementType){CONTENT_ANY, .model = NONE, .attributes = declared.attributes,
                                 .map = NONE, .spelling = NO_TEXT};
    bool is_declared = declared.content != CONTENT_UNDECLARED;
    type->name = type->folded_name = dtd_element_name(dtd, symbol);
    if (p->sink->wants & AMSTEL_WANTS_DECLARED_SPELLING && declared.spelling.offset != NONE)
        type->name = dtd_text(dtd, declared.spelling);
    type->symbol = symbol;
    type->start =
        declared.content == CONTENT_EMPTY ? STATE_ACCEPTS_NOTHING : STATE_ACCEPTS_ANYTHING;
    if (declared.model != NONE) {
        type->start = model_start(dtd->models.items, declared.model);
        type->occurred_words = model_occurred_words(dtd->models.items, declared.model);
    }
    type->flags = event_flags_of(p, declared.content);
    type->mode_kind = mode_kind_of(declared.content);
    type->is_plain = !declared.inclusions.count && !declared.exclusions.count &&
                     !type->occurred_words && !declared.rank_stems.count;
    type->may_omit_end =
        p->features[FEATURE_OMITTAG] && (declared.omission & OMIT_END || !is_declared);
    type->declared = declared;
    attributes_init(p, &type->attributes, type->folded_name, declared.attributes);
    type->attributes.is_open = !is_declared && !p->features[FEATURE_IMPLY_ELEMENT];
    type->may_start_as_usual = type->is_plain && is_declared && declared.content != CONTENT_EMPTY &&
                               !type->attributes.attended.count;
    describe_bare_tag(type);
    type->weight = weight_of(p, type);
    return type;
}

/* A stem stands for the type of its current rank (7.8.1.1). */
static uint32_t ranked_symbol(Instance *in, Span name) {
    Parser *p = &in->parser;
    uint32_t stem = p->features[FEATURE_RANK] ? names_find(&p->dtd->stem_names, name) : NONE;
    if (stem == NONE)
        return NONE;
    Span rank = stem < in->ranks.count ? dtd_text(p->dtd, in->ranks.items[stem]) : NO_SPAN;
    if (!rank.length) {
        complain(p, markup_place(p), "%.*s has no rank yet, so its number must be given",
                 SPAN_ARG(name));
        return NONE;
    }
    in->scratch.length = 0;
    buffer_add(&in->scratch, name);
    buffer_add(&in->scratch, rank);
    return names_find(&p->dtd->element_names, buffer_span(&in->scratch));
}

static uint32_t add_type(Instance *in, Span name) {
    Parser *p = &in->parser;
    Dtd *dtd = p->dtd;
    uint32_t symbol = dtd_element(p->job, dtd, name);
    dtd->elements.items[symbol].spelling = pool_add(p->job, &dtd->texts, p->typed);
    dtd->elements.items[symbol].attributes = dtd->elements.items[PCDATA].attributes;
    vector_extend(p->job, &in->types, symbol + 1);
    return symbol;
}

Type *type_named(Instance *in, Span name) {
    const Dtd *dtd = in->parser.dtd;
    uint32_t symbol = names_find(&dtd->element_names, name);
    if (symbol == NONE || dtd->elements.items[symbol].content == CONTENT_UNDECLARED) {
        uint32_t ranked = ranked_symbol(in, name);
        symbol = ranked != NONE ? ranked : symbol != NONE ? symbol : add_type(in, name);
    }
    return type_of(in, symbol);
}

/* What a rank stem stands for changes, and a name that is too long draws a message each time. */
Type *read_type(Instance *in) {
    Parser *p = &in->parser;
    Span name = read_name(p, NAME_GENERAL), typed = p->typed;
    if (typed.length > LANE_COUNT || typed.length > p->syntax->quantities[QUANTITY_NAMELEN] ||
        p->end - typed.text < LANE_COUNT || names_count(&p->dtd->stem_names))
        return type_named(in, name);
    uint64_t key[2];
    RecentType *recent = recent_type_slot(in, typed.text, typed.length, key);
    if (recent->name[0] != key[0] || recent->name[1] != key[1]) {
        *recent = (RecentType){{key[0], key[1]}, type_named(in, name)};
        memcpy(recent->type->typed, key, sizeof key);
        recent->type->typed_length = typed.length;
    }
    return recent->type;
}
