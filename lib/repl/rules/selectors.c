/* Reads what stands between a rule's angle brackets:
 *
 *     selector = step { ("/" | "//") step } [ "+" ]
 *     step     = [ [ "!" ] names "+" ] [ "!" ] ( names | "*" | ".*" ) { "[" [ "!" ] test "]" }
 *     names    = name { "|" name }
 *     test     = number | "-1" | attribute [ "=" pattern { "|" pattern } ] */
#include "repl/rules/reader.h"

#include "base/suggest.h"

static void check_event_name(RuleReader *r, Span name, Place place) {
    static const char *const events[] = {"#sdata", "#entity",    "#pi",
                                         "#line",  "#character", "#document"};
    Choices choices = {0};
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        if (span_is(name, events[i]))
            return;
        choices_add(&choices, span_of(events[i]));
    }
    rep_reject(r, place, "expected %s, not '%s'", choices_phrase(&choices), name.text);
}

Mentions rep_read_names(RuleReader *r) {
    Mentions names = {0};
    do {
        Place place = rep_place(r);
        Span name = rep_take_word(r, ".:#", "the name of an element");
        if (family_of(name) == FAMILY_EVENT)
            check_event_name(r, name, place);
        if (names.count && family_of(name) != family_of(names.items[0].spelling))
            rep_reject(r, place, "%s and %s are not of one kind; part them with a comma",
                       names.items[0].spelling.text, name.text);
        vector_add(r->job, &names, rep_mention(r, &r->rules->names, name, place));
    } while (rep_take(r, "|"));
    return names;
}

static Pattern read_pattern(RuleReader *r) {
    char c = rep_peek(r);
    Span text = c == '"' || c == '\'' ? rep_take_string(r) : rep_take_word(r, ".:*?#/", "a value");
    return (Pattern){text, strcspn(text.text, "*?[\\") == text.length};
}

static Test read_test(RuleReader *r, Family family) {
    Test test = {.is_negated = rep_take(r, "!")};
    Place place = rep_place(r);
    Span word = rep_take_word(r, ".:", "an attribute's name or a position");
    if (span_to_number(word, &test.position)) {
        if (!test.position)
            rep_reject(r, place, "positions count from 1");
        test.kind = TEST_POSITION;
    } else if (word.text[0] == '-') {
        if (!span_is(word, "-1") || family != FAMILY_ELEMENT)
            rep_reject(r, place, "only the last element can be counted from the end, as [-1]");
        test.kind = TEST_LAST;
    } else {
        test.attribute = rep_mention(r, &r->rules->attribute_names, word, place);
        for (bool more = rep_take(r, "="); more; more = rep_take(r, "|"))
            vector_add(r->job, &test.patterns, read_pattern(r));
    }
    return test;
}

static void read_step_names(RuleReader *r, Step *step) {
    step->is_negated = rep_take(r, "!");
    if (rep_take(r, ".*")) {
        step->family = FAMILY_STYLE;
    } else if (rep_take(r, "*")) {
        step->family = FAMILY_ELEMENT;
    } else {
        step->names = rep_read_names(r);
        step->family = family_of(step->names.items[0].spelling);
    }
}

/* A "+" at the end of the selector is not that of a sibling. */
static bool take_sibling_sign(RuleReader *r) {
    const char *before = r->source->cursor;
    if (rep_take(r, "+") && rep_peek(r) != '>' && rep_peek(r) != ',')
        return true;
    r->source->cursor = before;
    return false;
}

static Step *read_step(RuleReader *r) {
    Step *step = job_new(r->job, Step);
    read_step_names(r, step);
    if (step->names.count && take_sibling_sign(r)) {
        *step = (Step){.after = step->names, .after_is_negated = step->is_negated};
        read_step_names(r, step);
    }
    while (rep_take(r, "[")) {
        vector_add(r->job, &step->tests, read_test(r, step->family));
        rep_expect(r, "]");
    }
    return step;
}

const Step *rep_read_selector(RuleReader *r) {
    Step *step = read_step(r);
    while (rep_peek(r) == '/') {
        bool outer_is_parent = !rep_take(r, "//") && rep_take(r, "/");
        Step *inner = read_step(r);
        inner->outer = step;
        inner->outer_is_parent = outer_is_parent;
        step = inner;
    }
    if (step->is_negated && !step->names.count)
        rep_reject(r, rep_place(r), "this selector fits nothing; '!' needs names here");
    return step;
}
