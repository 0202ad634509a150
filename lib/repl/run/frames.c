/* Keeps the open elements and styles, and picks their rules: the first that fits wins.
 *
 * An ancestor in a selector is the nearest of that name, and each name knows its innermost open
 * frame. So a match never searches the stack. */
#include "repl/run/replacer.h"

#include <fnmatch.h>

static Candidates *candidates_for(Replacer *r, uint32_t name, Family family) {
    return &r->candidates.items[name == NONE ? names_count(&r->rules->names) + family : name];
}

static void add_candidate(Replacer *r, Candidates *candidates, const Rule *rule) {
    if (rule->is_end)
        vector_add(r->job, &candidates->ends, rule);
    else
        vector_add(r->job, &candidates->starts, rule);
}

static void index_rule(Replacer *r, const Rule *rule) {
    const Step *subject = rule->subject;
    const NameTable *names = &r->rules->names;
    vector_for_each (name, &subject->names) {
        add_candidate(r, &r->candidates.items[name->number], rule);
    }
    if (subject->names.count)
        return;
    add_candidate(r, candidates_for(r, NONE, subject->family), rule);
    for (uint32_t name = 0; name < names_count(names); name++)
        if (family_of(names_get(names, name)) == subject->family)
            add_candidate(r, &r->candidates.items[name], rule);
}

void frames_init(Replacer *r, uint32_t root) {
    vector_extend(r->job, &r->candidates, names_count(&r->rules->names) + FAMILY_COUNT);
    vector_for_each (rule, &r->rules->list) {
        if (rule_serves(r->rules, rule, root))
            index_rule(r, rule);
    }
    vector_add(r->job, &r->frames, (Frame){.name = NONE});
}

uint32_t replacer_find_name(Replacer *r, Span name) {
    return names_find(&r->rules->names, rules_fold(r->rules, name));
}

void frame_push(Replacer *r, uint32_t name, Family family) {
    vector_reserve(r->job, &r->frames, 1);
    uint32_t index = r->frames.count++;
    Frame *frame = &r->frames.items[index], *outer = frame - 1;
    *frame = (Frame){.name = name, .family = family, .first_value = r->values.count};
    memcpy(frame->parents, outer->parents, sizeof frame->parents);
    frame->parents[outer->family] = index - 1;

    Frame *parent = &r->frames.items[frame->parents[family]];
    frame->position = ++parent->children[family].count;
    frame->previous = frame->position > 1 ? parent->children[family].last : NONE;
    parent->children[family].last = name;

    Candidates *candidates = candidates_for(r, name, family);
    frame->outer_namesake = candidates->innermost;
    candidates->innermost = index;
}

/* A null byte follows each value, for fnmatch. */
void frame_add_value(Replacer *r, uint32_t name, Span text) {
    if (name == NONE)
        return;
    vector_add(r->job, &r->values, (Value){name, r->value_texts.length, text.length});
    buffer_add(&r->value_texts, text);
    buffer_add_byte(&r->value_texts, '\0');
}

void frame_add_named_value(Replacer *r, const char *name, Span text) {
    Span folded = rules_fold(r->rules, span_of(name));
    frame_add_value(r, names_find(&r->rules->attribute_names, folded), text);
}

Span frame_value(const Replacer *r, uint32_t frame, uint32_t name) {
    uint32_t end =
        frame + 1 < r->frames.count ? r->frames.items[frame + 1].first_value : r->values.count;
    for (uint32_t i = r->frames.items[frame].first_value; i < end; i++) {
        const Value *value = &r->values.items[i];
        if (value->name == name)
            return (Span){r->value_texts.text + value->offset, value->length};
    }
    return NO_SPAN;
}

static bool passes(const Replacer *r, uint32_t frame, const Test *test) {
    Span value = frame_value(r, frame, test->attribute.number);
    int flags = r->rules->options.keep_case ? 0 : FNM_CASEFOLD;
    vector_for_each (pattern, &test->patterns) {
        if (fnmatch(*pattern, value.text ? value.text : "", flags) == 0)
            return true;
    }
    return !test->patterns.count && value.length;
}

static bool step_fits(const Replacer *r, const Step *step, uint32_t index) {
    const Frame *frame = &r->frames.items[index];
    if ((step->position && step->position != frame->position) ||
        (step->after.count && !mentions_have(&step->after, frame->previous)))
        return false;
    vector_for_each (test, &step->tests) {
        if (!passes(r, index, test))
            return false;
    }
    return true;
}

static uint32_t find_ancestor(const Replacer *r, const Mentions *names, uint32_t inner) {
    uint32_t nearest = 0;
    vector_for_each (name, names) {
        uint32_t index = r->candidates.items[name->number].innermost;
        while (index >= inner)
            index = r->frames.items[index].outer_namesake;
        nearest = index > nearest ? index : nearest;
    }
    return nearest;
}

/* The frame that the step outside this one speaks of, or 0. */
static uint32_t find_outer(const Replacer *r, const Step *step, uint32_t inner) {
    const Mentions *names = &step->outer->names;
    if (names->count && !step->outer_is_parent)
        return find_ancestor(r, names, inner);
    uint32_t parent = r->frames.items[inner].parents[step->outer->family];
    return !names->count || mentions_have(names, r->frames.items[parent].name) ? parent : 0;
}

static bool selector_fits(const Replacer *r, const Step *step) {
    for (uint32_t index = r->frames.count - 1; index && step_fits(r, step, index);
         step = step->outer) {
        if (!step->outer)
            return true;
        index = find_outer(r, step, index);
    }
    return false;
}

static inline const Rule *first_fitting(const Replacer *r, const Rule *const *rules,
                                        uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (rules[i]->is_unconditional || selector_fits(r, rules[i]->subject))
            return rules[i];
    return NULL;
}

const Rule *frame_choose_rules(Replacer *r) {
    Frame *frame = &vector_last(&r->frames);
    const Candidates *candidates = candidates_for(r, frame->name, frame->family);
    frame->end_rule = first_fitting(r, candidates->ends.items, candidates->ends.count);
    return first_fitting(r, candidates->starts.items, candidates->starts.count);
}

void frame_start(Replacer *r, const Rule *rule) {
    uint32_t index = r->frames.count - 1;
    const Item *content = rule ? items_run(r, index, rule->items) : NULL;
    r->frames.items[index].content = content;
    vector_add(r->job, &r->started, index);
    r->drop_count += content && content->kind == ITEM_DROP;
}

/* Styles that its rule left open around the content lie above the frame until they end. */
void frame_end(Replacer *r) {
    uint32_t index = vector_pop(&r->started);
    const Item *content = r->frames.items[index].content;
    const Rule *end_rule = r->frames.items[index].end_rule;
    if (content) {
        r->drop_count -= content->kind == ITEM_DROP;
        items_resume(r, index, content);
    }
    if (end_rule)
        items_run(r, index, end_rule->items);
    const Frame *frame = &vector_pop(&r->frames);
    candidates_for(r, frame->name, frame->family)->innermost = frame->outer_namesake;
    if (frame->first_value < r->values.count)
        r->value_texts.length = r->values.items[frame->first_value].offset;
    r->values.count = frame->first_value;
}
