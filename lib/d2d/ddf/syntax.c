/* Parses a .ddf file by recursive descent: see ddf(5).
 *
 * Nothing marks the end of a definition. It ends where no operator follows, so the words that
 * start statements are not reserved and any of them may be a tag. */
#include "d2d/ddf/ddf.h"

#include "base/utf8.h"

/* From the loosest to the tightest. */
static const struct {
    const char *mark;
    ModelKind kind;
} connectors[] = {{"|", MODEL_OR}, {"&", MODEL_AND}, {",", MODEL_SEQUENCE}};

static const struct {
    const char *word;
    ExpressionKind kind;
    PatternStep step;
} keywords[] = {
    {"#chars", .kind = EXPRESSION_CHARS},
    {"#empty", .kind = EXPRESSION_EMPTY},
    {"#any", EXPRESSION_CLASS, {STEP_RANGE, .first = 0, .last = LAST_CHARACTER}},
    {"#digit", EXPRESSION_CLASS, {STEP_RANGE, .first = '0', .last = '9'}},
    {"#letter", EXPRESSION_CLASS, {.kind = STEP_LETTER}},
    {"#space", EXPRESSION_CLASS, {.kind = STEP_SPACE}},
};

static Expression *parse_group(DdfScanner *s, size_t level);

static Expression *new_expression(DdfScanner *s, ExpressionKind kind, Place place) {
    Expression *expression = job_new(s->ddf->job, Expression);
    *expression = (Expression){kind, .place = place};
    return expression;
}

static Span expect_name(DdfScanner *s, const char *what) {
    Span name = ddf_take_name(s);
    if (!name.text)
        ddf_expected(s, what, NULL);
    return name;
}

static Span expect_string(DdfScanner *s) {
    Span string = ddf_take_string(s);
    if (!string.text)
        ddf_expected(s, "a string in quotes", NULL);
    return string;
}

static void expect(DdfScanner *s, const char *mark) {
    if (!ddf_take(s, mark))
        ddf_expected(s, mark, NULL);
}

static uint32_t only_character(Span string) {
    const char *at = string.text;
    return utf8_count(string) == 1 ? utf8_next(&at, span_end(string)) : NONE;
}

static void parse_range(DdfScanner *s, Expression *expression) {
    uint32_t first = only_character(expression->text), last = only_character(expect_string(s));
    if (last == NONE || first > last)
        job_error(s->ddf->job, expression->place,
                  "a range goes from one character to a later one, as in \"a\"..\"z\"");
    expression->kind = EXPRESSION_CLASS;
    expression->step = (PatternStep){STEP_RANGE, .first = first, .last = last};
}

static void parse_keyword(DdfScanner *s, Expression *expression) {
    const char *words[COUNT_OF(keywords) + 2] = {"#generic"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        words[i + 1] = keywords[i].word;
        if (ddf_take_word(s, keywords[i].word)) {
            expression->kind = keywords[i].kind;
            expression->step = keywords[i].step;
            return;
        }
    }
    ddf_expected(s, "a name, #chars, #empty, a string or (", words);
}

static Expression *parse_primary(DdfScanner *s) {
    Job *job = s->ddf->job;
    Place place = ddf_place(s);
    if (ddf_take(s, "(")) {
        if (++s->depth > job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
            job_exceed(job, AMSTEL_LIMIT_GROUP_DEPTH, place);
        Expression *inner = parse_group(s, 0);
        if (!ddf_take(s, ")"))
            ddf_expected(s, "an operator or )", NULL);
        s->depth--;
        return inner;
    }
    Expression *expression = new_expression(s, EXPRESSION_NAME, place);
    if (ddf_take(s, "~")) {
        expression->kind = EXPRESSION_CLASS;
        expression->step = (PatternStep){STEP_EXCEPT, .characters = expect_string(s)};
        return expression;
    }
    expression->text = ddf_take_string(s);
    if (expression->text.text) {
        expression->kind = EXPRESSION_STRING;
        if (ddf_take(s, ".."))
            parse_range(s, expression);
        return expression;
    }
    expression->text = ddf_take_name(s);
    if (!expression->text.text)
        parse_keyword(s, expression);
    return expression;
}

static Expression *parse_repetition(DdfScanner *s) {
    for (Expression *expression = parse_primary(s);;) {
        if (ddf_take(s, "?"))
            expression->occurrence |= MODEL_OPTIONAL;
        else if (ddf_take(s, "+"))
            expression->occurrence |= MODEL_REPEATED;
        else if (ddf_take(s, "*"))
            expression->occurrence |= MODEL_OPTIONAL | MODEL_REPEATED;
        else
            return expression;
    }
}

static Expression *parse_group(DdfScanner *s, size_t level) {
    if (level == COUNT_OF(connectors))
        return parse_repetition(s);
    Expression *first = parse_group(s, level + 1), *last = first;
    while (ddf_take(s, connectors[level].mark))
        last = last->next = parse_group(s, level + 1);
    if (last == first)
        return first;
    Expression *group = new_expression(s, EXPRESSION_GROUP, first->place);
    group->connector = connectors[level].kind;
    group->members = first;
    return group;
}

static void add_name(DdfScanner *s) {
    Ddf *ddf = s->ddf;
    Place place = ddf_place(s);
    Span name = expect_name(s, "a name to define");
    uint32_t number = names_intern(ddf->job, &ddf->names, name);
    if (number == ddf->meanings.count) {
        vector_add(ddf->job, &ddf->meanings, (Meaning){.place = place, .module = s->module});
        return;
    }
    const Meaning *earlier = &ddf->meanings.items[number];
    job_error(ddf->job, place, "%.*s is defined twice%s", SPAN_ARG(name),
              earlier->kind == MEANS_SLOT ? "; a #generic slot is filled with fill" : "");
    job_note(ddf->job, earlier->place, "this is its first definition");
}

static void parse_definition(DdfScanner *s, MeaningKind kind) {
    Ddf *ddf = s->ddf;
    uint32_t first = ddf->meanings.count;
    do
        add_name(s);
    while (ddf_take(s, ","));
    expect(s, "=");
    const char *from = s->source->cursor;
    Expression *body = ddf_take_word(s, "#generic") ? NULL : parse_group(s, 0);
    for (uint32_t number = first; number < ddf->meanings.count; number++) {
        Meaning *meaning = &ddf->meanings.items[number];
        meaning->kind = body ? kind : MEANS_SLOT;
        meaning->text = span_between(from, s->token_end);
        meaning->body = body ? body : new_expression(s, EXPRESSION_GROUP, meaning->place);
        if (!body)
            meaning->body->connector = MODEL_OR;
    }
}

static Mention parse_mention(DdfScanner *s, const char *what) {
    Place place = ddf_place(s);
    return (Mention){expect_name(s, what), place, NULL};
}

static bool parse_statement(DdfScanner *s) {
    Ddf *ddf = s->ddf;
    if (ddf_take_word(s, "tags")) {
        parse_definition(s, MEANS_TAGS);
    } else if (ddf_take_word(s, "chars")) {
        parse_definition(s, MEANS_CHARS);
    } else if (ddf_take_word(s, "import")) {
        do
            vector_add(ddf->job, &ddf->imports, parse_mention(s, "the name of a module"));
        while (ddf_take(s, ","));
    } else if (ddf_take_word(s, "fill")) {
        Mention slot = parse_mention(s, "the name of a slot");
        expect(s, "=");
        slot.filling = parse_group(s, 0);
        vector_add(ddf->job, &ddf->fillings, slot);
    } else {
        return false;
    }
    return true;
}

static const char *const statement_words[] = {"module", "tags", "chars", "import",
                                              "fill",   "end",  NULL};

static void parse_module(DdfScanner *s) {
    Ddf *ddf = s->ddf;
    Mention module = parse_mention(s, "the name of the module");
    uint32_t count = names_count(&ddf->modules);
    s->module = names_intern(ddf->job, &ddf->modules, module.name);
    if (s->module != count)
        job_error(ddf->job, module.place, "there is already a module %.*s", SPAN_ARG(module.name));
    while (parse_statement(s))
        continue;
    if (!ddf_take_word(s, "end"))
        ddf_expected(s, "an operator, tags, chars, import, fill or end module", statement_words);
    if (!ddf_take_word(s, "module"))
        ddf_expected(s, "module after end", statement_words);
    s->module = NONE;
}

void ddf_parse(Ddf *ddf, Source *source) {
    DdfScanner s = {ddf, source, .module = NONE};
    source_read_all(source);
    for (ddf_skip_space(&s); source->cursor < source->end;) {
        if (ddf_take_word(&s, "module"))
            parse_module(&s);
        else if (!parse_statement(&s))
            ddf_expected(&s, "module, tags, chars, import or fill", statement_words);
    }
}
