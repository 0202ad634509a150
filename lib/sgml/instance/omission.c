/* Decides which tags the author left out.
 *
 * When a child does not fit the open element, that is ended if it is complete and its end tag may
 * be omitted; if it is not complete, the one element that is required next is started. Then the
 * child is tried again (ISO 8879, 7.3.1). The search only counts exceptions. Nothing is emitted
 * until a chain of such steps makes the child fit. */
#include "sgml/instance/instance.h"

/* How many elements a search may end once one has failed. It keeps many errors cheap. */
enum { DEEPEST_SEARCH_AFTER_ERROR = 256 };

/* The bits are copied, since a step changes them. */
static Fit probe_state(Instance *in, const Type *parent, ModelState state, const uint64_t *occurred,
                       const Type *type) {
    if (type->exclusion_count)
        return FIT_NONE;
    in->spare_occurred.count = 0;
    vector_extend(in->parser.job, &in->spare_occurred, parent->occurred_words);
    if (occurred && parent->occurred_words)
        memcpy(in->spare_occurred.items, occurred, parent->occurred_words * sizeof *occurred);
    if (step(in, state, in->spare_occurred.items, type) != NONE)
        return FIT_MODEL;
    return type->inclusion_count ? FIT_INCLUDED : FIT_NONE;
}

Fit probe(Instance *in, const OpenElement *open, const Type *type) {
    return probe_state(in, open->type, open->state, in->occurred.items + open->occurred, type);
}

static Type *required_type(Instance *in, ModelState state, const uint64_t *occurred) {
    if (state >= STATE_BEFORE_ROOT)
        return state == STATE_BEFORE_ROOT ? in->root : NULL;
    uint32_t symbol = model_contextually_required(in->parser.dtd->models.items, state, occurred);
    return symbol == NONE ? NULL : type_of(in, symbol);
}

/* Lists the elements to start, inside an open one that is not complete. */
static Fit plan_starts(Instance *in, const OpenElement *open, const Type *type) {
    Fit fit = FIT_NONE;
    in->plan_serial++;
    Type *next = required_type(in, open->state, in->occurred.items + open->occurred);
    while (next && next != type && next->plan_serial != in->plan_serial) {
        next->plan_serial = in->plan_serial;
        vector_add(in->parser.job, &in->planned_starts, next->symbol);
        count_exceptions(in, next, 1);
        fit = probe_state(in, next, next->start, NULL, type);
        next = fit ? NULL : required_type(in, next->start, in->spare_occurred.items);
    }
    vector_for_each (symbol, &in->planned_starts) {
        count_exceptions(in, type_of(in, *symbol), -1);
    }
    return fit;
}

static bool may_end(const OpenElement *open) {
    return model_can_end(open->state) && open->type->may_omit_end;
}

Fit plan_tags(Instance *in, const Type *type, uint32_t forced, OpenElement **kept) {
    OpenElement *open = in->top, *floor = in->open.items + 1;
    if (in->has_misplaced && in->open.count > DEEPEST_SEARCH_AFTER_ERROR + 1)
        floor = in->top - DEEPEST_SEARCH_AFTER_ERROR;
    Fit fit = FIT_NONE;
    bool must_force = forced;
    in->planned_starts.count = 0;
    while (!fit && open > floor && (may_end(open) || (forced && forced--))) {
        count_exceptions(in, open->type, -1);
        fit = probe(in, --open, type);
    }
    if (!fit && !must_force && in->parser.features[FEATURE_OMITTAG] && !model_can_end(open->state))
        fit = plan_starts(in, open, type);
    for (*kept = open; open < in->top;)
        count_exceptions(in, (++open)->type, 1);
    return fit;
}

static void check_start_may_be_omitted(Instance *in, Type *type) {
    Parser *p = &in->parser;
    Content content = type->declared.content;
    if (content == CONTENT_UNDECLARED) {
        report_undeclared_type(in, type);
    } else if (type->exclusion_count) {
        invalid(p, markup_place(p), "%.*s requires %.*s here, but that is excluded",
                SPAN_ARG(in->top->type->folded_name), SPAN_ARG(type->folded_name));
    } else if (!(type->declared.omission & OMIT_START) || content >= CONTENT_CDATA) {
        if (!in->top->is_troubled || p->options->recover)
            complain(p, markup_place(p), "the start tag of %.*s is missing before this",
                     SPAN_ARG(type->folded_name));
        type->attributes.is_faulty = true;
    }
}

/* An element whose start tag was missing, and not just omitted, may well lack its end tag too. */
static void start_planned(Instance *in, Type *type) {
    check_start_may_be_omitted(in, type);
    bool was_missing = type->attributes.is_faulty;
    advance(in, type);
    attributes_finish(&in->parser, &type->attributes);
    start_element(in, type, AMSTEL_TAG_OMITTED, false);
    in->top->is_excused |= was_missing;
}

/* An exclusion may only take away what a model leaves a choice about (11.2.5.2). */
static void check_exclusion(Instance *in, const Type *type) {
    Parser *p = &in->parser;
    const OpenElement *top = in->top;
    const ModelNode *nodes = p->dtd->models.items;
    uint32_t part, token = top->state >= STATE_BEFORE_ROOT
                               ? NONE
                               : model_locate(nodes, top->state, in->occurred.items + top->occurred,
                                              type->symbol, &part);
    if (token != NONE && !(nodes[token].flags & MODEL_OPTIONAL) &&
        nodes[nodes[token].parent].kind != MODEL_OR)
        invalid(p, markup_place(p),
                "%.*s is excluded here, but the model of %.*s does not make it optional",
                SPAN_ARG(type->folded_name), SPAN_ARG(top->type->folded_name));
}

Fit infer_tags(Instance *in, Type *type, uint32_t forced) {
    OpenElement *kept;
    Fit fit = plan_tags(in, type, forced, &kept);
    if (!fit)
        return fit;
    while (in->top > kept) {
        if (type->exclusion_count)
            check_exclusion(in, type);
        if (!may_end(in->top) || forced)
            in->top->type->excused_ends++;
        end_element_by_inference(in);
    }
    vector_for_each (symbol, &in->planned_starts) {
        start_planned(in, type_of(in, *symbol));
    }
    if (fit == FIT_MODEL)
        advance(in, type);
    return fit;
}

/* Where validity is not asked for, a misplaced child is no error. But OpenSP still looks for
 * required elements that were left out before it, whether or not they may be, and reports those. */

enum { MOST_SUPPLIED_TAGS = 30 };

typedef struct {
    const Type *type;
    ModelState state;
    uint32_t occurred;
} TrialLevel;

typedef struct {
    const OpenElement *real; /* the innermost that is not among the levels */
    TrialLevel levels[MOST_SUPPLIED_TAGS + 1], *end;
    VECTOR(uint64_t) occurred;
} Trial;

static void enter_level(Instance *in, Trial *trial, const Type *type, ModelState state) {
    *trial->end++ = (TrialLevel){type, state, trial->occurred.count};
    vector_extend(in->parser.job, &trial->occurred,
                  trial->occurred.count + type->occurred_words + 1);
}

static void enter_real_level(Instance *in, Trial *trial) {
    const OpenElement *open = trial->real--;
    enter_level(in, trial, open->type, open->state);
    memcpy(trial->occurred.items + trial->end[-1].occurred, in->occurred.items + open->occurred,
           open->type->occurred_words * sizeof(uint64_t));
}

/* Ends the innermost element if that is complete, and else starts the one that it requires. */
static bool try_tag(Instance *in, Trial *trial) {
    TrialLevel *top = trial->end - 1;
    uint64_t *occurred = trial->occurred.items + top->occurred;
    if (model_can_end(top->state)) {
        if (!top->type->may_omit_end || (top == trial->levels && trial->real == in->open.items))
            return false;
        count_exceptions(in, top->type, -1);
        if (--trial->end == trial->levels)
            enter_real_level(in, trial);
        return true;
    }
    const Type *required = required_type(in, top->state, occurred);
    if (!required)
        return false;
    top->state = step(in, top->state, occurred, required);
    count_exceptions(in, required, 1);
    enter_level(in, trial, required, required->start);
    return true;
}

static bool fits_after_supplied_tags(Instance *in, const Type *type) {
    Trial trial = {.real = in->top};
    trial.end = trial.levels;
    enter_real_level(in, &trial);
    Fit fit = FIT_NONE;
    for (int count = 0; !fit && count < MOST_SUPPLIED_TAGS && try_tag(in, &trial); count++) {
        const TrialLevel *top = trial.end - 1;
        fit = probe_state(in, top->type, top->state, trial.occurred.items + top->occurred, type);
    }
    for (const TrialLevel *level = trial.levels; level < trial.end; level++)
        count_exceptions(in, level->type, -1);
    while (trial.real < in->top)
        count_exceptions(in, (++trial.real)->type, 1);
    job_release(in->parser.job, trial.occurred.items);
    return fit;
}

COLD static Fit supply_tags(Instance *in, Type *type) {
    Parser *p = &in->parser;
    if (in->open.count == 1 || !fits_after_supplied_tags(in, type))
        return FIT_NONE;
    Fit fit;
    for (uint32_t kept = in->open.count; !(fit = probe(in, in->top, type));) {
        const OpenElement *top = in->top;
        if (!model_can_end(top->state)) {
            start_planned(in, required_type(in, top->state, in->occurred.items + top->occurred));
            continue;
        }
        if (in->open.count > kept && !top->is_excused)
            complain(p, markup_place(p), "%.*s is required before this, and is taken to be empty",
                     SPAN_ARG(top->type->folded_name));
        end_element_by_inference(in);
        kept = in->open.count < kept ? in->open.count : kept;
    }
    if (fit == FIT_MODEL)
        advance(in, type);
    return fit;
}

/* The first type that may omit its start tag and that nothing contains. */
static Type *outermost_type(Instance *in) {
    const Dtd *dtd = in->parser.dtd;
    bool *is_contained = job_new_array(in->parser.job, bool, dtd->elements.count);
    vector_for_each (node, &dtd->models) {
        if (node->kind == MODEL_TOKEN)
            is_contained[node->symbol] = true;
    }
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++)
        if (!is_contained[symbol] && dtd->elements.items[symbol].omission & OMIT_START)
            return type_of(in, symbol);
    return NULL;
}

/* Where no DOCTYPE names the document element, it is that type if the first content fits there,
 * and else the first tag's. */
COLD static void choose_root(Instance *in, Type *first) {
    OpenElement *kept;
    in->root = outermost_type(in);
    if (first != in->text && !plan_tags(in, first, 0, &kept))
        in->root = first;
}

void infer_root(Instance *in) {
    in->root = in->root ? in->root : outermost_type(in);
    if (in->root && in->parser.features[FEATURE_OMITTAG])
        start_planned(in, in->root);
}

bool make_way(Instance *in, Type *type) {
    if (!in->root) {
        choose_root(in, type);
        if (advance(in, type))
            return false;
    }
    if (type->inclusion_count && !type->exclusion_count)
        return true;
    const uint32_t *features = in->parser.features;
    Fit fit = infer_tags(in, type, 0);
    if (!fit && !features[FEATURE_TYPE_VALID] && features[FEATURE_OMITTAG])
        fit = supply_tags(in, type);
    return fit ? fit == FIT_INCLUDED : place_misplaced(in, type);
}
