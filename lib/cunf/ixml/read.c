/* Reads the rules of an Invisible XML grammar by recursive descent, and then gives each use of a
 * rule its mark and its name. */
#include "cunf/ixml/ixml.h"

#include "base/suggest.h"
#include "base/utf8.h"

/* A name with its mark and its alias, as a rule or a use of one has them. */
typedef struct {
    Span name, alias;
    bool has_mark;
    Mark mark;
    Place place;
    Term *use;
} Naming;

typedef struct {
    IxmlCursor c;
    RuleSet *rules;
    NameTable rule_names, shown_names;
    VECTOR(Naming) definitions, uses;
    uint64_t depth;
} Reader;

static Term *new_term(Reader *r, TermKind kind) {
    return term_new(r->c.job, (Term){.kind = kind});
}

static Naming take_mark(IxmlCursor *c) {
    static const char *const signs[] = {
        [MARK_SHOWN] = "^", [MARK_HIDDEN] = "-", [MARK_ATTRIBUTE] = "@"};
    Naming naming = {.place = ixml_place(c)};
    for (Mark mark = 0; mark < COUNT_OF(signs) && !naming.has_mark; mark++)
        if (ixml_take_sign(c, signs[mark]))
            naming.has_mark = true, naming.mark = mark;
    return naming;
}

/* A name may hold full stops. Within a rule, a last one ends the rule unless more of it follows. */
static Span take_name(IxmlCursor *c, bool is_used, const char *expected) {
    Span name = ixml_peek_name(c);
    if (!name.length)
        ixml_expected(c, expected);
    c->at += name.length;
    ixml_skip_spacing(c);
    if (is_used && span_end(name)[-1] == '.' && !(*c->at && strchr(",;|)*+?.>", *c->at))) {
        name.length--;
        c->at = span_end(name);
    }
    return name;
}

static void take_names(IxmlCursor *c, Naming *naming, bool is_used, const char *expected) {
    naming->name = take_name(c, is_used, expected);
    if (ixml_take_sign(c, ">"))
        naming->alias = take_name(c, is_used, "a name after >");
}

static Term *read_alternatives(Reader *r, char closer);

static Term *read_group(Reader *r) {
    if (++r->depth > r->c.job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
        job_exceed(r->c.job, AMSTEL_LIMIT_GROUP_DEPTH, ixml_place(&r->c));
    Term *group = read_alternatives(r, ')');
    r->depth--;
    ixml_skip_spacing(&r->c);
    return group;
}

static Term *read_insertion(Reader *r) {
    Term *insertion = new_term(r, TERM_INSERT);
    insertion->text = ixml_take_text(&r->c);
    if (!insertion->text.text)
        ixml_expected(&r->c, "a \"string\" or a #number to insert after +");
    return insertion;
}

static Term *read_factor(Reader *r) {
    IxmlCursor *c = &r->c;
    if (ixml_take_sign(c, "("))
        return read_group(r);
    if (ixml_take_sign(c, "+"))
        return read_insertion(r);
    Naming naming = take_mark(c);
    Term *terminal = naming.mark == MARK_ATTRIBUTE ? NULL : ixml_take_terminal(c, naming.mark);
    if (terminal)
        return terminal;
    take_names(c, &naming, true,
               naming.mark == MARK_ATTRIBUTE ? "a name after @"
               : naming.has_mark             ? "a name, a \"string\" or a [set] after the mark"
                                             : "a name, a \"string\", a [set] or a (group)");
    naming.use = new_term(r, TERM_RULE);
    vector_add(c->job, &r->uses, naming);
    return naming.use;
}

static Term *optional(Reader *r, Term *term) {
    Term *choice = new_term(r, TERM_CHOICE);
    term_append(choice, term);
    term_append(choice, new_term(r, TERM_SEQUENCE));
    return choice;
}

static Term *read_term(Reader *r) {
    IxmlCursor *c = &r->c;
    Term *factor = read_factor(r);
    char sign = *c->at;
    if (ixml_take_sign(c, "?"))
        return optional(r, factor);
    if (sign != '*' && sign != '+')
        return factor;
    Term *repeat = new_term(r, TERM_REPEAT);
    bool has_separator = c->at[1] == sign;
    c->at += 1 + has_separator;
    ixml_skip_spacing(c);
    if (has_separator)
        term_append(repeat, read_factor(r));
    term_append(repeat, factor);
    return sign == '*' ? optional(r, repeat) : repeat;
}

/* Leaves the cursor just after the closer. */
static Term *read_alternatives(Reader *r, char closer) {
    IxmlCursor *c = &r->c;
    Term *choice = new_term(r, TERM_CHOICE);
    do {
        Term *sequence = term_append(choice, new_term(r, TERM_SEQUENCE));
        if (*c->at == ';' || *c->at == '|' || *c->at == closer)
            continue;
        do
            term_append(sequence, read_term(r));
        while (ixml_take_sign(c, ","));
    } while (ixml_take_sign(c, ";") || ixml_take_sign(c, "|"));
    if (*c->at != closer)
        ixml_expected(c,
                      closer == ')' ? "',', ';' or ')'" : "',', ';' or the '.' that ends the rule");
    c->at++;
    return choice;
}

static void read_rule(Reader *r) {
    IxmlCursor *c = &r->c;
    Naming naming = take_mark(c);
    take_names(c, &naming, false, "a rule");
    if (!ixml_take_sign(c, ":") && !ixml_take_sign(c, "="))
        ixml_expected(c, "':' or '=' after the name of the rule");
    cunf_check_rule_count(c->job, r->definitions.count, naming.place);
    Term *body = read_alternatives(r, '.');
    if (!ixml_skip_spacing(c) && (ixml_peek_name(c).length || (*c->at && strchr("^-@", *c->at))))
        cunf_reject(c->job, ixml_place(c), "a space or a comment must part two rules (S01)");
    uint32_t rule = names_intern(c->job, &r->rule_names, naming.name);
    if (rule < r->definitions.count) {
        job_error(c->job, naming.place, "%.*s has two rules; part alternatives with ';' (S03)",
                  SPAN_ARG(naming.name));
        job_note(c->job, r->definitions.items[rule].place, "the other is here");
        return;
    }
    vector_add(c->job, &r->definitions, naming);
    vector_add(c->job, &r->rules->rules, (Rule){naming.name, naming.place, body});
}

static bool take_keyword(IxmlCursor *c, const char *keyword) {
    return span_is(ixml_peek_name(c), keyword) && ixml_take_sign(c, keyword);
}

/* Returns whether it asks for a version that is not known. */
static bool read_prolog(IxmlCursor *c) {
    const char *start = c->at;
    if (!take_keyword(c, "ixml") || !take_keyword(c, "version")) {
        c->at = start;
        return false;
    }
    Place place = ixml_place(c);
    if (*c->at != '"' && *c->at != '\'')
        ixml_expected(c, "a version, such as \"" IXML_VERSION "\"");
    if (!ascii_is_space(c->at[-1]) && utf8_is_ascii(c->at[-1]) && c->at[-1] != '}')
        ixml_expected(c, "a space after 'version'");
    Span version = ixml_take_text(c);
    if (*c->at != '.')
        ixml_expected(c, "'.' after the version");
    c->at++;
    if (!ixml_skip_spacing(c))
        ixml_expected(c, "a space and a rule after the version");
    if (!span_is(version, IXML_VERSION))
        job_warning(c->job, place, "the version %.*s is not known, so it is read as " IXML_VERSION,
                    SPAN_ARG(version));
    return !span_is(version, IXML_VERSION);
}

static void resolve(Reader *r, const Naming *naming) {
    Job *job = r->c.job;
    Term *use = naming->use;
    use->rule = names_find(&r->rule_names, naming->name);
    if (use->rule == NONE) {
        Suggestion suggestion = suggestion_for(naming->name);
        suggestion_offer_all(&suggestion, &r->rule_names);
        job_error(job, naming->place, "no rule defines %.*s (S02)%s", SPAN_ARG(naming->name),
                  suggestion_phrase(&suggestion));
        return;
    }
    const Naming *definition = &r->definitions.items[use->rule];
    use->mark = naming->has_mark ? naming->mark : definition->mark;
    use->text = naming->alias.text       ? naming->alias
                : definition->alias.text ? definition->alias
                                         : naming->name;
    use->name = names_intern(job, &r->shown_names, use->text);
}

void ixml_read(IxmlGrammar *grammar, Source *source) {
    Job *job = source->job;
    uint64_t earlier_errors = job->error_count;
    Span text = source_read_all(source);
    grammar->rules = (RuleSet){job, .place = {source->name, 0, 0}};
    Reader r = {{.job = job, source, text.text, span_end(text)}, .rules = &grammar->rules};
    ixml_skip_spacing(&r.c);
    grammar->flat.has_other_version = read_prolog(&r.c);
    do
        read_rule(&r);
    while (r.c.at < r.c.end);
    grammar->rules.root = new_term(&r, TERM_RULE);
    resolve(&r, &(Naming){r.definitions.items[0].name, .use = grammar->rules.root});
    vector_for_each (use, &r.uses) {
        resolve(&r, use);
    }
    if (job->error_count > earlier_errors)
        job_abandon(job);
    ixml_classify(&grammar->classes, &r.c, &grammar->rules);
}
