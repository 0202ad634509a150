/* Compares the names in the rules with those that exist.
 *
 * A selector may list the names of several versions of a DTD. So a name that is not declared
 * is an error only where none of its list is, and otherwise a warning. The bundled files serve
 * versions that differ more than that, and only get warnings. */
#include "repl/rules/rules.h"

#include "base/suggest.h"

typedef struct {
    Job *job;
    Rules *rules;
    const Vocabulary *vocabulary;
    VECTOR(const DeclaredElement *) declared; /* by the number of a name in the rules */
} Checker;

/* For each name, whether a rule names it as its subject. `root` is NULL for any document. */
static bool *find_subjects(Rules *rules, const uint32_t *root) {
    bool *is_subject = job_new_array(rules->job, bool, names_count(&rules->names) + 1);
    vector_for_each (rule, &rules->list) {
        if ((root && !rule_serves(rules, rule, *root)) || rule->kind == RULE_RUN ||
            rule->subject->is_negated)
            continue;
        vector_for_each (name, &rule->subject->names) {
            is_subject[name->number] = true;
        }
    }
    return is_subject;
}

void rules_check_styles(Rules *rules) {
    bool *is_known = find_subjects(rules, NULL);
    vector_for_each (style, &rules->styles_used) {
        if (is_known[style->number])
            continue;
        Suggestion suggestion = suggestion_for(style->spelling);
        vector_for_each (rule, &rules->list) {
            vector_for_each (name, &rule->subject->names) {
                suggestion_offer(&suggestion, name->spelling);
            }
        }
        job_error(rules->job, style->place, "the style %s has no rule%s", style->spelling.text,
                  suggestion_phrase(&suggestion));
        is_known[style->number] = true;
    }
}

static uint32_t number_of(Checker *c, Span name) {
    return names_find(&c->rules->names, rules_fold(c->rules, name));
}

static bool is_any_declared(Checker *c, const Mentions *names) {
    vector_for_each (name, names) {
        if (c->declared.items[name->number])
            return true;
    }
    return false;
}

static bool is_bundled(const Checker *c, Place place) {
    const char *folder = c->rules->options.folder;
    return folder && span_starts_with(span_of(place.file), span_of(folder));
}

/* A name with a prefix comes from a namespace, which a DTD need not know. */
static void check_names(Checker *c, const Mentions *names) {
    vector_for_each (name, names) {
        if (family_of(name->spelling) != FAMILY_ELEMENT || c->declared.items[name->number] ||
            strchr(name->spelling.text, ':'))
            continue;
        Suggestion suggestion = suggestion_for(name->spelling);
        vector_for_each (element, &c->vocabulary->elements) {
            suggestion_offer(&suggestion, element->name);
        }
        (is_any_declared(c, names) || is_bundled(c, name->place) ? job_warning : job_error)(
            c->job, name->place, "the DTD declares no element %s%s", name->spelling.text,
            suggestion_phrase(&suggestion));
    }
}

static void check_attribute(Checker *c, const Step *step, const Mention *attribute) {
    Span rest = attribute->spelling, wanted = span_split(&rest, '/'), owner = NO_SPAN;
    Suggestion suggestion = suggestion_for(wanted);
    vector_for_each (name, &step->names) {
        const DeclaredElement *element = c->declared.items[name->number];
        if (!element)
            continue;
        owner = name->spelling;
        vector_for_each (declared, &element->attributes) {
            if ((c->rules->options.keep_case ? span_equal : span_equal_folded)(*declared, wanted))
                return;
            suggestion_offer(&suggestion, *declared);
        }
    }
    if (owner.text && !step->is_negated && !strchr(wanted.text, ':'))
        (is_bundled(c, attribute->place) ? job_warning : job_error)(
            c->job, attribute->place, "the DTD declares no attribute %.*s for %s%s",
            SPAN_ARG(wanted), owner.text, suggestion_phrase(&suggestion));
}

static void check_rule(Checker *c, const Rule *rule) {
    for (const Step *step = rule->subject; step; step = step->outer) {
        check_names(c, &step->after);
        check_names(c, &step->names);
        vector_for_each (test, &step->tests) {
            if (test->kind == TEST_ATTRIBUTE)
                check_attribute(c, step, &test->attribute);
        }
    }
    vector_for_each (attribute, &rule->attributes) {
        if (rule->kind != RULE_RUN)
            check_attribute(c, rule->subject, attribute);
    }
}

/* A DTD on its own does not say which element is the root. The first block that fits does. */
static uint32_t find_root(Checker *c) {
    if (c->vocabulary->root.text)
        return number_of(c, c->vocabulary->root);
    vector_for_each (roots, &c->rules->documents) {
        vector_for_each (root, roots) {
            if (c->declared.items[root->number])
                return root->number;
        }
    }
    return NONE;
}

void rules_check(Rules *rules, const Vocabulary *vocabulary) {
    Checker c = {.job = rules->job, .rules = rules, .vocabulary = vocabulary};
    vector_extend(c.job, &c.declared, names_count(&rules->names));
    vector_for_each (element, &vocabulary->elements) {
        uint32_t number = number_of(&c, element->name);
        if (number != NONE)
            c.declared.items[number] = element;
    }
    rules_check_styles(rules);
    rules_check_use(rules);
    uint32_t root = find_root(&c);
    vector_for_each (rule, &rules->list) {
        if (rule_serves(rules, rule, root))
            check_rule(&c, rule);
    }
    const bool *has_rule = find_subjects(rules, &root);
    vector_for_each (element, &vocabulary->elements) {
        uint32_t number = number_of(&c, element->name);
        if (number == NONE || !has_rule[number])
            job_warning(c.job, element->place, "the element %.*s has no rule",
                        SPAN_ARG(element->name));
    }
}
