/* Parses the outline of a grammar:
 *
 *     grammar    = "@Grammar" name namespace* definition+ "end"
 *     namespace  = "@Namespace" [prefix "="] string
 *     definition = name ["(" names ")"] "::=" pattern "." */
#include "xg/syntax/parser.h"

static void parse_namespace(Parser *p) {
    XgGrammar *grammar = p->grammar;
    Place place = xg_mark(p).place;
    Span prefix = SPAN("");
    if (!xg_sees_string(p)) {
        prefix = xg_markup_name(p, "a prefix or a string");
        xg_expect(p, "=", "after the prefix");
    }
    Span name = xg_string(p);
    vector_for_each (other, &grammar->prefixes) {
        if (span_equal(*other, prefix))
            xg_reject(p, place, "this prefix has a namespace already");
    }
    if (names_intern(p->job, &grammar->namespaces, name) < grammar->prefixes.count)
        xg_reject(p, place, "the namespace \"%.*s\" is declared already", SPAN_ARG(name));
    vector_add(p->job, &grammar->prefixes, prefix);
}

static Rule *rule_named(Parser *p, Span name, Mark mark) {
    static const char *const built_in[] = {"EMPTY", "ANY", "OK", "TEXT", "when", "else"};
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (span_is(name, built_in[i]))
            xg_reject(p, mark.place, "%s is a word of the language, and cannot name a rule",
                      built_in[i]);
    XgGrammar *grammar = p->grammar;
    uint32_t number = names_intern(p->job, &grammar->rule_names, name);
    if (number == grammar->rules.count) {
        p->rule = job_new(p->job, Rule);
        *p->rule = (Rule){.name = names_get(&grammar->rule_names, number),
                          .number = number,
                          .body = xg_node(p, NODE_CHOICE, mark)};
        vector_add(p->job, &grammar->rules, p->rule);
    }
    return grammar->rules.items[number];
}

static void parse_definition(Parser *p) {
    Mark mark = xg_mark(p);
    const char *expected = p->grammar->rules.count ? "a rule or 'end'" : "a rule";
    p->rule = rule_named(p, xg_word(p, expected), mark);
    Node *definition = xg_node(p, NODE_DEFINITION, mark);
    if (xg_accept(p, "(") && !xg_accept(p, ")")) {
        do
            xg_take_variable(p, definition);
        while (xg_accept(p, ","));
        xg_expect(p, ")", "after the parameters");
    }
    xg_expect(p, "::=", "after the name of a rule");
    xg_add_child(p, definition, xg_parse_pattern(p));
    definition->typed = child_of(definition, 0)->typed;
    xg_add_child(p, p->rule->body, definition);
    if (!xg_accept(p, "."))
        xg_reject_next(p, job_format(p->job, "'.' to end the rule %s", p->rule->name.text));
}

XgGrammar *xg_parse(Job *job, Source *source) {
    XgGrammar *grammar = job_new(job, XgGrammar);
    grammar->job = grammar->echo.job = job;
    names_intern(job, &grammar->tags, SPAN("*"));
    Span text = source_read_all(source);
    Parser *p = &(Parser){job,
                          source,
                          grammar,
                          .at = text.text,
                          .end = span_end(text),
                          .scratch.job = job,
                          .constants.job = job};
    xg_skip_space(p);
    xg_expect(p, "@Grammar", "at the start of a grammar");
    if (xg_sees_after_word(p, "::="))
        xg_reject(p, xg_mark(p).place, "the grammar needs a name before its first rule");
    grammar->name = xg_word(p, "the grammar's name");
    while (xg_accept(p, "@Namespace"))
        parse_namespace(p);
    while (!xg_sees(p, "end"))
        parse_definition(p);
    if (!grammar->rules.count)
        xg_reject_next(p, "a rule");
    xg_accept(p, "end");
    if (p->at < p->end)
        xg_reject_next(p, "nothing after 'end'");
    return grammar;
}
