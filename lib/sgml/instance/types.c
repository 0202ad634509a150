/* Prepares each element type when it is first needed, and finds types by name. */
#include "sgml/instance/instance.h"

#include "base/lanes.h"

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

/* What a rank stem stands for changes, so nothing is remembered where there is one. */
Type *read_type(Instance *in) {
    Span name = read_name(&in->parser, NAME_GENERAL);
    if (name.length > LANE_COUNT)
        return type_named(in, name);
    uint64_t key[2];
    lanes_store((char *)key, lanes_keep(lanes_load(name.text), name.length));
    uint64_t hash = (key[0] + key[1] * 31) * 0x9e3779b97f4a7c15;
    RecentType *recent = &in->recent_types[hash >> (64 - RECENT_TYPE_BITS)];
    if (recent->name[0] == key[0] && recent->name[1] == key[1])
        return recent->type;
    Type *type = type_named(in, name);
    if (!names_count(&in->parser.dtd->stem_names))
        *recent = (RecentType){{key[0], key[1]}, type};
    return type;
}
