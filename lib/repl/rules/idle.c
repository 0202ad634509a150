/* Finds what can have no effect: a rule that an earlier one hides, a variable that is read but
 * never saved, and a setting that no rule reads. */
#include "repl/rules/rules.h"

#include "base/suggest.h"

static bool is_subset(const Mentions *part, const Mentions *whole) {
    vector_for_each (name, part) {
        if (!mentions_have(whole, name->number))
            return false;
    }
    return true;
}

/* Whether one list of names fits all that another fits. An empty list fits any name. */
static bool names_cover(const Mentions *wide, bool wide_is_negated, const Mentions *narrow,
                        bool narrow_is_negated) {
    if (!wide->count && !wide_is_negated)
        return true;
    return wide_is_negated == narrow_is_negated && !wide->count == !narrow->count &&
           (wide_is_negated ? is_subset(wide, narrow) : is_subset(narrow, wide));
}

static bool has_pattern(const Test *test, Span text) {
    vector_for_each (pattern, &test->patterns) {
        if (span_equal(pattern->text, text))
            return true;
    }
    return false;
}

/* Whether `wide` holds wherever `narrow` does. */
static bool test_covers(const Test *wide, const Test *narrow) {
    if (wide->kind != narrow->kind || wide->is_negated != narrow->is_negated ||
        wide->position != narrow->position || wide->attribute.number != narrow->attribute.number)
        return false;
    const Test *more = wide->is_negated ? narrow : wide, *fewer = more == wide ? narrow : wide;
    vector_for_each (pattern, &fewer->patterns) {
        bool needs_value = strspn(pattern->text.text, "*") < pattern->text.length;
        if (more->patterns.count ? !has_pattern(more, pattern->text) : !needs_value)
            return false;
    }
    return fewer->patterns.count || !more->patterns.count;
}

static bool tests_cover(const Step *wide, const Step *narrow) {
    vector_for_each (test, &wide->tests) {
        bool is_implied = false;
        vector_for_each (other, &narrow->tests) {
            is_implied |= test_covers(test, other);
        }
        if (!is_implied)
            return false;
    }
    return names_cover(&wide->after, wide->after_is_negated, &narrow->after,
                       narrow->after_is_negated);
}

static bool has_conditions(const Step *step) {
    return step->tests.count || step->after.count || step->outer;
}

/* Errs towards no. An ancestor is the nearest of its names, so with conditions on it, other names
 * may mean another element. */
static bool outer_covers(const Step *wide, const Step *narrow) {
    const Step *a = wide->outer, *b = narrow->outer;
    if (!b || a->family != b->family || (wide->outer_is_parent && !narrow->outer_is_parent) ||
        !names_cover(&a->names, a->is_negated, &b->names, b->is_negated))
        return false;
    bool is_same = wide->outer_is_parent == narrow->outer_is_parent &&
                   (wide->outer_is_parent || is_subset(&a->names, &b->names));
    if (a->is_negated || b->is_negated)
        return is_same && !has_conditions(a) && !b->tests.count && !b->after.count;
    return is_same ? tests_cover(a, b) : !has_conditions(a);
}

static bool conditions_cover(const Step *wide, const Step *narrow) {
    if (!tests_cover(wide, narrow))
        return false;
    for (; wide->outer; wide = wide->outer, narrow = narrow->outer)
        if (!outer_covers(wide, narrow))
            return false;
    return true;
}

/* One file may change the rules of another: that is what the order of the files is for. */
static bool may_hide(const Rule *earlier, const Rule *rule) {
    return earlier->kind == rule->kind && !earlier->has_next && earlier->number != rule->number &&
           earlier->place.file == rule->place.file &&
           earlier->subject->family == rule->subject->family &&
           (earlier->document == NONE || earlier->document == rule->document);
}

/* `name` is one of the names that the rule lists, or NULL if it lists none. */
static void check_hidden(Rules *rules, const Rule *rule, Mention *name) {
    const Step *step = rule->subject;
    for (const Rule *earlier = rules->list.items; earlier < rule; earlier++) {
        const Step *wide = earlier->subject;
        if (!may_hide(earlier, rule))
            continue;
        bool fits_names =
            name && wide->names.count
                ? mentions_have(&wide->names, name->number) != wide->is_negated
                : names_cover(&wide->names, wide->is_negated, &step->names, step->is_negated);
        if (!fits_names || !conditions_cover(wide, step))
            continue;
        job_warning(rules->job, name ? name->place : rule->place,
                    "this rule is never taken%s%s, since an earlier one hides it",
                    name ? " for " : "", name ? name->spelling.text : "");
        job_note(rules->job, earlier->place, "this one comes first");
        return;
    }
}

static bool may_be_same(const Use *a, const Use *b) {
    if (a->is_whole && b->is_whole)
        return span_equal(a->name, b->name);
    return (!a->is_whole && span_starts_with(b->name, a->name)) ||
           (!b->is_whole && span_starts_with(a->name, b->name));
}

/* Whether anything reads what `use` saves, or saves what it reads. If not, `suggestion` has the
 * nearest name. */
static bool has_counterpart(Rules *rules, const Use *use, Suggestion *suggestion) {
    vector_for_each (other, &rules->uses) {
        if (other->saves != use->saves && (other->is_whole || other->name.length) &&
            may_be_same(use, other))
            return true;
    }
    *suggestion = suggestion_for(use->name);
    vector_for_each (other, &rules->uses) {
        if (other->saves != use->saves)
            suggestion_offer(suggestion, other->name);
    }
    return false;
}

void rules_check_use(Rules *rules) {
    vector_for_each (rule, &rules->list) {
        if (!step_lists_names(rule->subject))
            check_hidden(rules, rule, NULL);
        for (uint32_t i = 0; step_lists_names(rule->subject) && i < rule->subject->names.count; i++)
            check_hidden(rules, rule, &rule->subject->names.items[i]);
    }
    Suggestion suggestion;
    vector_for_each (use, &rules->uses) {
        if (!use->saves && use->name.length && !span_equal(use->name, OUTPUT_FOLDER_VARIABLE) &&
            !span_equal(use->name, DATE_VARIABLE) && !has_counterpart(rules, use, &suggestion))
            job_warning(rules->job, use->place, "nothing saves %s%.*s%s",
                        use->is_whole ? "$" : "a name that starts with ", SPAN_ARG(use->name),
                        suggestion_phrase(&suggestion));
    }
}

void rules_set(Rules *rules, Span name, Span text) {
    Job *job = rules->job;
    Use use = {job_copy(job, name), .is_whole = true, .saves = true};
    Suggestion suggestion;
    if (!has_counterpart(rules, &use, &suggestion))
        job_warning(job, NO_PLACE, "no rule reads the setting %s%s", use.name.text,
                    suggestion_phrase(&suggestion));
    vector_add(job, &rules->uses, use);
    vector_add(job, &rules->settings,
               (Setting){names_intern(job, &rules->variable_names, name), job_copy(job, text)});
}
