/* Picks a frame's rules: the first that fits wins.
 *
 * An ancestor in a selector is the nearest of that name, and each name knows its innermost open
 * frame. So a match never searches the stack. */
#include "repl/run/replacer.h"

#include <fnmatch.h>

static bool fits_pattern(const Replacer *r, const Pattern *pattern, Span value) {
    bool keeps_case = r->rules->options.keep_case;
    if (!pattern->is_plain)
        return !fnmatch(pattern->text.text, value.text ? value.text : "",
                        keeps_case ? 0 : FNM_CASEFOLD);
    return pattern->text.length == value.length &&
           (keeps_case ? span_equal : span_equal_folded)(pattern->text, value);
}

static bool holds(const Replacer *r, uint32_t index, const Test *test) {
    if (test->kind == TEST_POSITION)
        return r->frames.items[index].position == test->position;
    if (test->kind == TEST_LAST)
        return r->frames.items[index].is_last;
    Span value = frame_value(r, index, test->attribute.number);
    vector_for_each (pattern, &test->patterns) {
        if (fits_pattern(r, pattern, value))
            return true;
    }
    return !test->patterns.count && value.length;
}

/* All of a step but its own names. */
static inline bool step_fits(const Replacer *r, const Step *step, uint32_t index) {
    if (step->after.count &&
        mentions_have(&step->after, r->frames.items[index].previous) == step->after_is_negated)
        return false;
    for (uint32_t i = 0; i < step->tests.count; i++)
        if (holds(r, index, &step->tests.items[i]) == step->tests.items[i].is_negated)
            return false;
    return true;
}

static uint32_t find_ancestor(const Replacer *r, const Mentions *names, uint32_t inner) {
    uint32_t nearest = 0;
    for (uint32_t i = 0; i < names->count; i++) {
        uint32_t index = r->candidates.items[names->items[i].number].innermost;
        while (index >= inner)
            index = r->frames.items[index].outer_namesake;
        nearest = index > nearest ? index : nearest;
    }
    return nearest;
}

/* The frame that has the names of the step outside this one, or 0. */
static uint32_t find_outer(const Replacer *r, const Step *step, uint32_t inner) {
    const Mentions *names = &step->outer->names;
    if (names->count && !step->outer_is_parent)
        return find_ancestor(r, names, inner);
    uint32_t parent = r->frames.items[inner].parents[step->outer->family];
    return !names->count || mentions_have(names, r->frames.items[parent].name) ? parent : 0;
}

/* A negated step fits where the plain one does not. The selector then goes on from the parent, or
 * after "//" from the same frame. */
static bool selector_fits(const Replacer *r, const Step *step, uint32_t index) {
    if (!step_fits(r, step, index))
        return false;
    for (; step->outer; step = step->outer) {
        uint32_t outer = index ? find_outer(r, step, index) : 0;
        if ((outer && step_fits(r, step->outer, outer)) == step->outer->is_negated)
            return false;
        if (!step->outer->is_negated)
            index = outer;
        else if (step->outer_is_parent)
            index = r->frames.items[index].parents[step->outer->family];
    }
    return true;
}

const Rule *first_fitting_rule(Replacer *r, uint32_t index, RuleKind kind, uint32_t first_number) {
    const Frame *frame = &r->frames.items[index];
    const Candidates *candidates = candidates_for(r, frame->name, frame->family);
    for (uint32_t i = 0; i < candidates->rules[kind].count; i++) {
        const Rule *rule = candidates->rules[kind].items[i];
        if (rule->number >= first_number &&
            (rule->is_unconditional || selector_fits(r, rule->subject, index)))
            return rule;
    }
    return NULL;
}

/* Whether the step outside this one could fit, for a frame that is yet to be pushed. */
static bool may_have_outer(const Replacer *r, const Step *step) {
    const Step *outer = step->outer;
    if (!outer || !step_lists_names(outer))
        return true;
    if (step->outer_is_parent && outer->family == FAMILY_ELEMENT)
        return mentions_have(&outer->names, r->frames.items[r->element].name);
    /* A run may yet start a style. */
    return (outer->family == FAMILY_STYLE && step->family == FAMILY_ELEMENT) ||
           find_ancestor(r, &outer->names, r->frames.count);
}

bool may_ask_for_last(Replacer *r, uint32_t name) {
    vector_for_each (step, &candidates_for(r, name, FAMILY_ELEMENT)->last_steps) {
        if (may_have_outer(r, *step))
            return true;
    }
    return false;
}

bool may_fit_event(Replacer *r, uint32_t name) {
    vector_for_each (rule, &r->candidates.items[name].rules[RULE_START]) {
        if (may_have_outer(r, (*rule)->subject))
            return true;
    }
    return false;
}
