/* Makes up names for the symbols that a converted grammar needs. */
#include "cunf/bnf/bnf.h"

enum { LONGEST_NAME = 32 };

static Span name_of_sign(char sign) {
    static const char *const names[] = {
        "+plus",   "-minus",   "*star",    "/slash", "^caret", "%percent",   "(lp",
        ")rp",     "[lsquare", "]rsquare", "{lb",    "}rb",    "<less",      ">greater",
        "=equals", "!bang",    "?query",   ":colon", ",comma", ";semicolon", ".dot",
        "&amp",    "|bar",     "~tilde",   "#hash",  "@at",    "$dollar",    "\nnewline"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i][0] == sign)
            return span_of(names[i] + 1);
    return NO_SPAN;
}

Span bnf_join_names(Job *job, Span first, Span second) {
    if (!first.length || !second.length || first.length + second.length >= LONGEST_NAME)
        return first.length ? first : second;
    return span_of(job_format(job, "%.*s_%.*s", SPAN_ARG(first), SPAN_ARG(second)));
}

Span bnf_name_token(Job *job, const Lexeme *pattern) {
    Span name = NO_SPAN;
    const char *at = pattern->value.text, *end = span_end(pattern->value);
    while (pattern->kind == LEXEME_LITERAL && at < end) {
        const char *start = at;
        while (at < end && (ascii_is_letter(*at) || ascii_is_digit(*at)))
            at++;
        name =
            bnf_join_names(job, name, at > start ? span_between(start, at) : name_of_sign(*at++));
    }
    if (name.length && ascii_is_digit(name.text[0]))
        return bnf_join_names(job, SPAN("token"), name);
    return name.length ? name : SPAN("token");
}

void bnf_claim_name(Job *job, NameTable *names, Span name) {
    Buffer free_name = {.job = job};
    buffer_add(&free_name, name);
    for (uint32_t number = 2; names_find(names, buffer_span(&free_name)) != NONE; number++) {
        free_name.length = name.length;
        buffer_printf(&free_name, "_%u", number);
    }
    names_intern(job, names, buffer_span(&free_name));
}
