/* Reports what does not fit the DTD, and goes on in the way that is likeliest to be what the
 * author meant, so that one mistake gives one message.
 *
 * A misplaced child is taken to follow something that is missing, if its parent's model has it
 * further on. Else an end tag is taken to be missing, if that makes it fit and no such tag is in
 * sight. Else it stays where it is. An element in which an error was found is spared the messages
 * that would follow from it, except with --recover, which reports each repair. */
#include "sgml/instance/instance.h"

enum { MOST_FORCED_ENDS = 2, END_TAG_LOOKAHEAD = 8192, MOST_OPEN_SUGGESTED = 64 };

static bool is_news(const Instance *in, bool is_explained) {
    return !in->parser.is_cut_off && (!is_explained || in->parser.options->recover);
}

void note_start_of(Instance *in, OpenElement *open) {
    if (open > in->open.items)
        job_note(in->parser.job, mark_place(&in->parser, &open->start), "%.*s began here",
                 SPAN_ARG(open->type->folded_name));
}

static bool tag_at(Parser *p, Span rest, DelimiterRole opener, const Type *type) {
    Span delimiter = delimiter_span(delimiter_of(p, opener)), name = type->folded_name;
    return rest.length > delimiter.length + name.length && span_starts_with(rest, delimiter) &&
           span_starts_with_folded(span_after(rest, delimiter.length), name) &&
           !(p->syntax->classes[(uint8_t)rest.text[delimiter.length + name.length]] & CLASS_NAME);
}

bool end_tag_follows(Instance *in, const Type *type, uint32_t spoken_for) {
    Parser *p = &in->parser;
    Span rest = look_ahead(p, END_TAG_LOOKAHEAD);
    char first = delimiter_of(p, DELIMITER_ETAGO)->text[0];
    for (const char *at; (at = memchr(rest.text, first, rest.length)); rest = span_after(rest, 1)) {
        rest = span_between(at, span_end(rest));
        if (tag_at(p, rest, DELIMITER_ETAGO, type) && !spoken_for--)
            return true;
        if (tag_at(p, rest, DELIMITER_STAGO, type))
            return false;
    }
    return false;
}

/* "A, B or text", and the end tag too if that could come next. */
static const char *what_is_expected(Instance *in, Choices *choices) {
    Parser *p = &in->parser;
    const OpenElement *top = in->top;
    IndexVector *symbols = &in->planned_starts;
    symbols->count = 0;
    if (top->state < STATE_BEFORE_ROOT)
        model_expected(p->job, p->dtd->models.items, top->state, in->occurred.items + top->occurred,
                       symbols);
    else if (top->state == STATE_BEFORE_ROOT && in->root)
        vector_add(p->job, symbols, in->root->symbol);
    if (model_can_end(top->state))
        choices_add(choices, SPAN("its end tag"));
    in->plan_serial++;
    vector_for_each (symbol, symbols) {
        Type *type = type_of(in, *symbol);
        if (!type->exclusion_count && type->plan_serial != in->plan_serial)
            choices_add(choices, type == in->text ? SPAN("text") : type->folded_name);
        type->plan_serial = in->plan_serial;
    }
    return choices->count ? choices_phrase(choices) : "an element that is not excluded";
}

static OpenElement *excluder_of(Instance *in, const Type *type) {
    for (OpenElement *open = in->top; in->top - open < MOST_OPEN_SUGGESTED && open > in->open.items;
         open--) {
        range_for_each(at, open->type->declared.exclusions) {
            if (in->parser.dtd->members.items[at] == type->symbol)
                return open;
        }
    }
    return in->top;
}

/* Names the elements that could stand here and could begin with the child. */
static void suggest_wrappers(Instance *in, const Type *type) {
    Choices wrappers = {0};
    vector_for_each (symbol, &in->planned_starts) {
        Type *wrapper = type_of(in, *symbol);
        OpenElement fresh = {wrapper, .state = wrapper->start, .occurred = in->occurred.count};
        vector_extend(in->parser.job, &in->occurred, fresh.occurred + wrapper->occurred_words);
        if (wrapper->start < STATE_BEFORE_ROOT && !wrapper->exclusion_count &&
            probe(in, &fresh, type) == FIT_MODEL)
            choices_add(&wrappers, wrapper->folded_name);
        in->occurred.count = fresh.occurred;
    }
    if (wrappers.count)
        job_note(in->parser.job, markup_place(&in->parser),
                 "a start tag may be missing: it would fit inside %s", choices_phrase(&wrappers));
}

static void report_misplaced(Instance *in, const Type *type, bool lacks_end_tag) {
    Parser *p = &in->parser;
    Span what = type == in->text ? SPAN("text") : type->folded_name;
    Choices choices = {0};
    if (type->exclusion_count) {
        OpenElement *excluder = excluder_of(in, type);
        complain(p, markup_place(p), "%.*s is not allowed anywhere inside %.*s", SPAN_ARG(what),
                 SPAN_ARG(excluder->type->folded_name));
        note_start_of(in, excluder);
    } else if (in->open.count == 1) {
        complain(p, markup_place(p), "the document must start with %s, not %.*s",
                 in->root ? what_is_expected(in, &choices) : "a tag", SPAN_ARG(what));
    } else {
        complain(p, markup_place(p), "%.*s is not allowed here in %.*s; expected %s",
                 SPAN_ARG(what), SPAN_ARG(in->top->type->folded_name),
                 what_is_expected(in, &choices));
        if (!lacks_end_tag)
            suggest_wrappers(in, type);
        job_note(p->job, mark_place(p, &in->top->start), "%.*s began here%s",
                 SPAN_ARG(in->top->type->folded_name),
                 lacks_end_tag ? ", and its end tag may be missing" : "");
    }
}

/* The first token for the child that lies ahead in the top element's model, or NONE. */
static uint32_t token_ahead(const Instance *in, const Type *type) {
    const OpenElement *top = in->top;
    const ModelNode *nodes = in->parser.dtd->models.items;
    if (top->state >= STATE_BEFORE_ROOT || type->exclusion_count || type == in->text)
        return NONE;
    for (uint32_t node = top->state >> STATE_FLAG_BITS; node < nodes[top->type->declared.model].end;
         node++)
        if (nodes[node].kind == MODEL_TOKEN && nodes[node].symbol == type->symbol &&
            !model_can_end(top->state))
            return node;
    return NONE;
}

/* What cannot hold the rest of the document must not take the document element's place. */
static bool needs_root(const Instance *in, const Type *type) {
    bool is_empty = type->flags & AMSTEL_ELEMENT_EMPTY || type->attributes.has_content_reference;
    return type == in->text || (is_empty && in->parser.options->recover);
}

static void start_root_regardless(Instance *in) {
    Parser *p = &in->parser;
    if (!in->root)
        in->root = type_of(in, p->dtd->elements.count > FIRST_ELEMENT
                                   ? FIRST_ELEMENT
                                   : type_named(in, SPAN("DOCUMENT"))->symbol);
    in->root->attributes.is_faulty = true;
    attributes_finish(p, &in->root->attributes);
    Content content = in->root->declared.content;
    in->root->flags &= content == CONTENT_EMPTY ? ~(unsigned)AMSTEL_ELEMENT_EMPTY : ~0U;
    start_element(in, in->root, AMSTEL_TAG_OMITTED, false);
    in->top->is_troubled = in->top->is_excused = true;
}

bool place_misplaced(Instance *in, Type *type) {
    Parser *p = &in->parser;
    OpenElement *top = in->top;
    bool is_checked = p->features[FEATURE_TYPE_VALID] &&
                      (type == in->text || type->declared.content != CONTENT_UNDECLARED ||
                       p->features[FEATURE_IMPLY_ELEMENT]);
    in->has_misplaced = true;
    uint32_t token = is_checked ? token_ahead(in, type) : NONE;
    OpenElement *kept;
    bool lacks_end_tag = is_checked && token == NONE && type != in->text &&
                         !type->exclusion_count && plan_tags(in, type, MOST_FORCED_ENDS, &kept) &&
                         !end_tag_follows(in, top->type, type == top->type);
    if ((is_checked || (type == in->text && top == in->open.items)) &&
        is_news(in, top->is_troubled))
        report_misplaced(in, type, lacks_end_tag);
    if (top == in->open.items) {
        if (needs_root(in, type))
            start_root_regardless(in);
        return false;
    }
    if (lacks_end_tag)
        return infer_tags(in, type, MOST_FORCED_ENDS) == FIT_INCLUDED;
    if (token != NONE)
        top->state = model_state_after(p->dtd->models.items, token, top->state,
                                       in->occurred.items + top->occurred);
    if (p->features[FEATURE_TYPE_VALID])
        top->is_troubled = top->is_excused = true;
    return false;
}

void report_undeclared_type(Instance *in, Type *type) {
    Parser *p = &in->parser;
    if (p->features[FEATURE_IMPLY_ELEMENT] || !is_news(in, type->was_reported))
        return;
    Suggestion suggestion =
        type->was_reported ? (Suggestion){0} : parser_suggestion(p, type->folded_name);
    for (uint32_t symbol = FIRST_ELEMENT;
         symbol < in->declared_count && suggestion_is_open(&suggestion); symbol++)
        if (p->dtd->elements.items[symbol].content != CONTENT_UNDECLARED)
            suggestion_offer(&suggestion, dtd_element_name(p->dtd, symbol));
    if (invalid(p, markup_place(p), "the element %.*s is not declared%s",
                SPAN_ARG(type->folded_name), suggestion_phrase(&suggestion)))
        in->top->is_troubled = in->top->is_excused = true;
    type->was_reported = true;
    if (suggestion.best.text)
        type->meant = names_find(&p->dtd->element_names, suggestion.best);
}

static Suggestion suggest_open_element(Instance *in, Span name) {
    Suggestion suggestion = suggestion_for(name);
    for (const OpenElement *open = in->top;
         in->top - open < MOST_OPEN_SUGGESTED && open > in->open.items; open--)
        suggestion_offer(&suggestion, open->type->folded_name);
    return suggestion;
}

/* Ends the element whose start tag was a misspelling of this type's, if one is open. */
static bool end_misspelt_element(Instance *in, const Type *type) {
    for (const OpenElement *open = in->top;
         in->top - open < MOST_OPEN_SUGGESTED && open > in->open.items; open--) {
        if (open->type->meant == type->symbol) {
            end_elements_to(in, (uint32_t)(open - in->open.items));
            return true;
        }
    }
    return false;
}

void handle_stray_end_tag(Instance *in, Type *type) {
    Parser *p = &in->parser;
    if (end_misspelt_element(in, type))
        return;
    OpenElement *top = in->top;
    Span name = type->folded_name;
    bool is_excused = type->excused_ends || top->is_troubled || top->type->meant;
    type->excused_ends -= type->excused_ends > 0;
    Suggestion suggestion = suggest_open_element(in, type->declared.content ? SPAN("") : name);
    if (type->flags & AMSTEL_ELEMENT_EMPTY && !p->features[FEATURE_EMPTYNRM] &&
        is_news(in, false)) {
        complain(p, markup_place(p), "%.*s is declared EMPTY, so it has no end tag",
                 SPAN_ARG(name));
    } else if (is_news(in, is_excused)) {
        complain(p, markup_place(p), "this ends %.*s, but no such element is open%s",
                 SPAN_ARG(name), suggestion_phrase(&suggestion));
        if (top > in->open.items)
            job_note(p->job, mark_place(p, &top->start),
                     "the open element is %.*s, which began here",
                     SPAN_ARG(top->type->folded_name));
        top->is_excused = true;
    }
    if (in->open.count > 2 &&
        (top->type->meant || span_equal(suggestion.best, top->type->folded_name)))
        end_element(in, 0);
}

void report_unfinished(Instance *in) {
    Parser *p = &in->parser;
    Choices choices = {0};
    if (is_news(in, in->top->is_excused) &&
        invalid(p, markup_place(p), "%.*s ends too early; expected %s",
                SPAN_ARG(in->top->type->folded_name), what_is_expected(in, &choices)))
        note_start_of(in, in->top);
}

void report_missing_end_tag(Instance *in, const Type *ended) {
    Parser *p = &in->parser;
    if (!is_news(in, in->top->is_excused))
        return;
    complain(p, markup_place(p), "%.*s ends here, but the end tag of %.*s is missing",
             SPAN_ARG(ended->folded_name), SPAN_ARG(in->top->type->folded_name));
    note_start_of(in, in->top);
}
