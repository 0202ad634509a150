/* Picks a frame's rules: the first that fits wins.
 *
 * An ancestor in a selector is the nearest of that name, and each name knows its innermost open
 * frame. So a match never searches the stack. */
#include "repl/run/replacer.h"

#include <fnmatch.h>

#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

static NEVER_INLINE bool fits_pattern(const Replacer *r, const Pattern *pattern, Span value) {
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
    bool may_have = frame_may_have(r, index, test->attribute.number);
    Span value = may_have ? frame_value(r, index, test->attribute.number) : NO_SPAN;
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

static bool is_ruled_out(const Step *step, uint32_t parent, uint64_t attribute_bits) {
    vector_for_each (test, &step->tests) {
        if (test->kind == TEST_ATTRIBUTE && !test->is_negated && !test->patterns.count &&
            !(attribute_bits & attribute_bit(test->attribute.number)))
            return true;
    }
    const Step *outer = step->outer;
    return outer && step->outer_is_parent && outer->family == FAMILY_ELEMENT &&
           step_lists_names(outer) && !mentions_have(&outer->names, parent);
}

/* Rules such as <*[id]> and those for any child of an a are candidates for every element, and
 * seldom fit. So those that remain are worked out once for each name, parent and set of attributes.
 */
static uint64_t shortlist_of(Replacer *r, const Frame *frame, const Candidates *candidates) {
    Shortlist key = {(uint32_t)(candidates - r->candidates.items) + 1,
                     r->frames.items[frame->parents[FAMILY_ELEMENT]].name, frame->attribute_bits,
                     0};
    uint64_t hash = (key.attribute_bits ^ key.name ^ (uint64_t)key.parent << 16) * GOLDEN_RATIO;
    Shortlist *known = &r->shortlists[(hash >> 48) % SHORTLIST_COUNT];
    if (known->name == key.name && known->parent == key.parent &&
        known->attribute_bits == key.attribute_bits)
        return known->rules;
    for (uint32_t i = 0; i < candidates->rules[RULE_START].count && i < 64; i++)
        if (!is_ruled_out(candidates->rules[RULE_START].items[i]->subject, key.parent,
                          key.attribute_bits))
            key.rules |= UINT64_C(1) << i;
    *known = key;
    return key.rules;
}

static inline bool rule_fits(Replacer *r, const Rule *rule, uint32_t index, uint32_t first_number) {
    return rule->number >= first_number &&
           (rule->is_unconditional || selector_fits(r, rule->subject, index));
}

FLATTEN const Rule *first_fitting_rule(Replacer *r, uint32_t index, RuleKind kind,
                                       uint32_t first_number) {
    const Frame *frame = &r->frames.items[index];
    const Candidates *candidates = candidates_for(r, frame->name, frame->family);
    const Rule *const *rules = candidates->rules[kind].items;
    uint32_t count = candidates->rules[kind].count, i = 0;
    if (frame->family == FAMILY_ELEMENT && kind == RULE_START && count > 2) {
        for (uint64_t left = shortlist_of(r, frame, candidates); left; left &= left - 1)
            if (rule_fits(r, rules[__builtin_ctzll(left)], index, first_number))
                return rules[__builtin_ctzll(left)];
        i = 64;
    }
    for (; i < count; i++)
        if (rule_fits(r, rules[i], index, first_number))
            return rules[i];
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
