/* The stack of open elements: starts and ends them, and emits their events. */
#include "sgml/instance/instance.h"

#include "sgml/dtd/document_syntax.h"
#include "sgml/prolog.h"

static void settle_marks(void *instance) {
    Instance *in = instance;
    for (; in->settled_count < in->open.count; in->settled_count++)
        mark_place(&in->parser, &in->open.items[in->settled_count].start);
}

static void describe_elements(void *instance) {
    enum { MOST_SHOWN = 50 };
    Instance *in = instance;
    Buffer names = {.job = in->parser.job};
    uint32_t first = in->open.count > MOST_SHOWN ? in->open.count - MOST_SHOWN : 1;
    for (uint32_t depth = first; depth < in->open.count; depth++)
        buffer_printf(&names, " %.*s", SPAN_ARG(in->open.items[depth].type->folded_name));
    if (names.length)
        job_note(names.job, NO_PLACE, "open elements:%s%s", first > 1 ? " ..." : "",
                 buffer_string(&names));
    buffer_release(&names);
}

COLD static void grow_stack(Instance *in) {
    vector_reserve(in->parser.job, &in->open, 1);
    in->usual_depth =
        in->open.capacity < in->unchecked_depth ? in->open.capacity : in->unchecked_depth;
}

void open_document_level(Instance *in) {
    Parser *p = &in->parser;
    vector_reserve(p->job, &in->occurred, 1);
    uint64_t limit = p->job->limits[AMSTEL_LIMIT_ELEMENT_DEPTH];
    uint32_t quantity = p->syntax->quantities[QUANTITY_TAGLVL];
    in->unchecked_depth = limit < quantity ? (uint32_t)limit : quantity;
    OpenElement document = {in->text, mode_for(in, MODE_ELEMENTS, EMPTY_MAP, false),
                            .state = STATE_BEFORE_ROOT};
    grow_stack(in);
    vector_add(p->job, &in->open, document);
    in->top = in->open.items;
    update_mode(in);
    p->settle_marks = (Hook){settle_marks, in};
    p->describe_elements = (Hook){describe_elements, in};
}

ModelState step_outside_models(Instance *in, ModelState state, const Type *type) {
    if (state == STATE_ACCEPTS_ANYTHING)
        return state;
    return state == STATE_BEFORE_ROOT && type == in->root ? STATE_ACCEPTS_NOTHING : NONE;
}

void count_exceptions(Instance *in, const Type *type, int change) {
    const uint32_t *members = in->parser.dtd->members.items;
    range_for_each(at, type->declared.inclusions) {
        type_of(in, members[at])->inclusion_count += (uint32_t)change;
    }
    range_for_each(at, type->declared.exclusions) {
        type_of(in, members[at])->exclusion_count += (uint32_t)change;
    }
}

static void set_ranks(Instance *in, const Type *type) {
    range_for_each(at, type->declared.rank_stems) {
        uint32_t stem = in->parser.dtd->members.items[at];
        vector_extend(in->parser.job, &in->ranks, stem + 1);
        in->ranks.items[stem] = type->declared.rank;
    }
}

/* Once the document element has started, nothing is content after it. */
COLD static void leave_document_level(Instance *in) {
    Mode *after_root = job_new(in->parser.job, Mode);
    memset(after_root->actions, ACTION_STOP, sizeof after_root->actions);
    in->open.items[0].mode = after_root;
    in->open.items[0].state = STATE_ACCEPTS_NOTHING;
}

COLD static void check_depth(Instance *in) {
    Parser *p = &in->parser;
    uint32_t depth = in->open.count - 1;
    if (depth == 1)
        leave_document_level(in);
    job_check_limit(p->job, AMSTEL_LIMIT_ELEMENT_DEPTH, depth);
    if (depth - 1 == p->syntax->quantities[QUANTITY_TAGLVL])
        report_quantity(p, QUANTITY_TAGLVL, depth, "the number of open elements");
}

static inline void push_element(Instance *in, Type *type, bool is_included, bool enables_net) {
    Parser *p = &in->parser;
    uint32_t map = type->declared.map == NONE ? in->top->map : type->declared.map;
    const Mode *mode = mode_for(in, type->mode_kind, map, enables_net || in->top->mode->has_net);
    if (type->may_start_as_usual && !enables_net && in->open.count > 1) {
        type->usual_outer_mode = in->top->mode;
        type->usual_mode = mode;
        type->usual_map = map;
    }
    if (in->open.count == in->open.capacity)
        grow_stack(in);
    OpenElement *open = fill_open_element(in, type, mode, map);
    open->is_included = is_included;
    open->enables_net = enables_net;
    update_mode(in);
    if (!type->is_plain) {
        count_exceptions(in, type, 1);
        vector_extend(p->job, &in->occurred, open->occurred + type->occurred_words);
        set_ranks(in, type);
    }
    if (in->open.count == 2 || in->open.count > in->unchecked_depth)
        check_depth(in);
}

/* An element with a content reference has no content for a notation to describe. */
COLD static void drop_notation(Parser *p, const AttributeList *list, Element *element) {
    for (uint32_t i = 0; i < list->definitions.count; i++) {
        if (definition_at(p, list, i)->declared_value != KEYWORD_NOTATION)
            continue;
        if (list->values.items[i].specified) {
            invalid(p, markup_place(p), "%.*s cannot have both a notation and a content reference",
                    SPAN_ARG(list->owner));
            return;
        }
        p->attributes->kept.count = 0;
        for (uint32_t other = 0; other < list->values.count; other++)
            if (other != i)
                vector_add(p->job, &p->attributes->kept, list->values.items[other]);
        *element = (Element){element->name, element->flags, p->attributes->kept.items,
                             .attribute_count = p->attributes->kept.count};
        return;
    }
}

/* Only the SGML writer needs to know. */
COLD static bool is_displaced(Instance *in, const Type *type) {
    const OpenElement *top = in->top;
    return top->type->declared.content == CONTENT_MIXED && top->state != STATE_ACCEPTS_ANYTHING &&
           top->state != STATE_ACCEPTS_NOTHING &&
           dtd_is_displaced(in->parser.dtd, top->type->declared.model, top->state,
                            in->occurred.items + top->occurred, type->symbol);
}

void start_element(Instance *in, Type *type, unsigned flags, bool enables_net) {
    Parser *p = &in->parser;
    AttributeList *list = &type->attributes;
    bool is_included = flags & AMSTEL_ELEMENT_INCLUDED;
    if (is_included)
        vector_add(p->job, &in->outer_records, (uint8_t)in->records);
    else
        note_data(in);
    if (is_included && p->sink->wants & AMSTEL_WANTS_PROLOG && is_displaced(in, type))
        flags |= AMSTEL_ELEMENT_DISPLACED;
    flags |= type->flags | (list->has_content_reference ? AMSTEL_ELEMENT_EMPTY : 0U);
    count_entity_text(p, type->weight + (flags & AMSTEL_TAG_OMITTED ? COST_OF_INFERENCE : 0));
    push_element(in, type, is_included, enables_net);
    Element element = {type->name,
                       flags,
                       list->values.items,
                       list->values.count,
                       list->values.count == list->definitions.count ? type->symbol : 0,
                       list->defaults,
                       list->changed.items,
                       list->changed.count};
    if (list->has_content_reference)
        drop_notation(p, list, &element);
    p->sink->start(p->sink, &element);
    if (list->changed.count || list->is_faulty) {
        attributes_reset(list);
        describe_bare_tag(type);
    }
    if (!(flags & AMSTEL_ELEMENT_EMPTY))
        return;
    in->top->state = STATE_ACCEPTS_NOTHING;
    if (!p->features[FEATURE_EMPTYNRM])
        end_element(in, AMSTEL_TAG_OMITTED | AMSTEL_ELEMENT_EMPTY);
}

void end_element(Instance *in, unsigned flags) {
    Parser *p = &in->parser;
    const OpenElement *open = drop_open_element(in);
    Type *type = open->type;
    if (!type->is_plain) {
        count_exceptions(in, type, -1);
        in->occurred.count = open->occurred;
    }
    in->records = open->is_included ? vector_pop(&in->outer_records) : RECORD_HAS_DATA;
    note_markup(in);
    update_mode(in);
    p->sink->end(p->sink, type->name, flags | type->flags);
}

/* OpenSP does not then go back to the record state from before an inclusion, and so neither does
 * this, as long as the states that are left behind are few. */
void end_element_by_inference(Instance *in) {
    enum { MOST_LEFT_BEHIND = 1024 };
    if (in->outer_records.count < in->open.count + MOST_LEFT_BEHIND)
        in->top->is_included = false;
    end_element(in, AMSTEL_TAG_OMITTED);
}

/* One tag gives at most one message about the end tags that it shows to be missing. */
static void end_inner_elements(Instance *in, uint32_t depth) {
    bool has_complained = false;
    while (in->open.count - 1 > depth) {
        OpenElement *top = in->top;
        top->is_excused |= has_complained;
        if (!top->type->may_omit_end) {
            report_missing_end_tag(in, in->open.items[depth].type);
            top->type->excused_ends++;
            has_complained = true;
        } else if (!model_can_end(top->state)) {
            report_unfinished(in);
            has_complained |= in->parser.features[FEATURE_TYPE_VALID];
        }
        end_element(in, AMSTEL_TAG_OMITTED);
    }
    in->top->is_excused |= has_complained;
    if (has_complained && depth)
        in->top[-1].is_troubled = true;
}

/* Returns whether more than comments and instructions follows the document element's end tag. */
static bool stays_open_for_more(Instance *in) {
    Parser *p = &in->parser;
    read_other_prolog(p);
    if (at_entity_end(p))
        return false;
    complain(p, here(p), "this follows the end of the document element %.*s, so it is put inside",
             SPAN_ARG(in->top->type->folded_name));
    p->record_start_due = false;
    return in->root_has_ended = true;
}

void end_elements_to(Instance *in, uint32_t depth) {
    Parser *p = &in->parser;
    if (in->open.count - 1 > depth)
        end_inner_elements(in, depth);
    if (!model_can_end(in->top->state))
        report_unfinished(in);
    if (p->features[FEATURE_INTEGRAL] && in->top->input_depth < p->inputs.count)
        complain(p, markup_place(p), "%.*s must end in the entity where it began",
                 SPAN_ARG(in->top->type->folded_name));
    if (depth > 1 || !p->options->recover || !stays_open_for_more(in))
        end_element(in, 0);
}

static bool ends_too_early(const Instance *in) {
    const Source *source = in->parser.inputs.items[0].source;
    for (uint32_t depth = 1 + in->root_has_ended; depth < in->open.count; depth++)
        if (!in->open.items[depth].type->may_omit_end)
            return true;
    return in->parser.is_cut_off || (source && source->is_cut_off);
}

void end_document(Instance *in) {
    Parser *p = &in->parser;
    p->markup = (Mark){NULL, last_place(p)};
    report_open_sections(p, 0);
    if (in->top->state == STATE_BEFORE_ROOT && !p->is_cut_off)
        cut_off(p, last_place(p), "the file ends before the document element");
    unsigned flags = AMSTEL_TAG_OMITTED | (ends_too_early(in) ? AMSTEL_ELEMENT_CUT_OFF : 0);
    while (in->open.count > 1) {
        OpenElement *top = in->top;
        bool lacks_end_tag = !top->type->may_omit_end;
        if (lacks_end_tag && in->root_has_ended && in->open.count > 2) {
            report_missing_end_tag(in, in->root);
        } else if (lacks_end_tag && !in->root_has_ended && !p->is_cut_off) {
            cut_off(p, last_place(p), "the file ends inside %.*s, which needs its end tag",
                    SPAN_ARG(top->type->folded_name));
            note_start_of(in, top);
            p->is_cut_off = true;
        } else if (!model_can_end(top->state) && !p->is_cut_off) {
            report_unfinished(in);
        }
        end_element(in, flags);
    }
}
