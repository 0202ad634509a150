/* Compiles a `chars` definition into steps, with a fork for each choice and repetition. Another
 * `chars` definition that it names is compiled in place, between the marks of a child element. */
#include "d2d/ddf/ddf.h"

#include "base/utf8.h"

typedef struct {
    Ddf *ddf;
    Pattern pattern;
} Compiler;

static void compile(Compiler *c, const Expression *expression, uint32_t depth);

static uint32_t add_step(Compiler *c, PatternStep step) {
    vector_add(c->ddf->job, &c->pattern.steps, step);
    return c->pattern.steps.count - 1;
}

/* Points a fork or a jump at the step that is added next. Returns where it pointed before. */
static uint32_t land(Compiler *c, uint32_t step) {
    uint32_t before = c->pattern.steps.items[step].first;
    c->pattern.steps.items[step].first = c->pattern.steps.count;
    return before;
}

/* The jumps to the end are chained until it is known. With no branch, nothing matches. */
static void compile_choice(Compiler *c, const Expression *group, uint32_t depth) {
    uint32_t jump = NONE;
    const Expression *branch = group->members;
    for (; branch && branch->next; branch = branch->next) {
        uint32_t fork = add_step(c, (PatternStep){.kind = STEP_FORK});
        compile(c, branch, depth + 1);
        jump = add_step(c, (PatternStep){STEP_JUMP, .first = jump});
        land(c, fork);
    }
    if (branch)
        compile(c, branch, depth + 1);
    else
        add_step(c, (PatternStep){STEP_RANGE, .first = 1, .last = 0});
    while (jump != NONE)
        jump = land(c, jump);
}

static void compile_group(Compiler *c, const Expression *group, uint32_t depth) {
    if (group->connector == MODEL_AND)
        job_error(c->ddf->job, group->place, "& joins tags, and cannot be used in chars");
    else if (group->connector == MODEL_OR)
        compile_choice(c, group, depth);
    else
        for (const Expression *member = group->members; member; member = member->next)
            compile(c, member, depth + 1);
}

static void compile_name(Compiler *c, const Expression *name, Meaning *meaning, uint32_t depth) {
    if (meaning->kind == MEANS_TAGS) {
        job_error(c->ddf->job, name->place,
                  "%.*s is defined by tags, so it cannot be part of chars", SPAN_ARG(name->text));
        return;
    }
    bool is_child = meaning->kind == MEANS_CHARS;
    uint32_t tag = is_child ? d2d_add_tag(c->ddf->job, c->ddf->definitions, name->text) : NONE;
    if (is_child)
        add_step(c, (PatternStep){STEP_START_CHILD, .first = tag});
    meaning->is_expanding = true;
    compile(c, meaning->body, depth + 1);
    meaning->is_expanding = false;
    if (is_child)
        add_step(c, (PatternStep){STEP_END_CHILD, .first = tag});
}

static void compile_string(Compiler *c, Span string) {
    c->ddf->size += string.length;
    for (const char *at = string.text, *end = span_end(string); at < end;) {
        uint32_t code = utf8_next(&at, end);
        add_step(c, (PatternStep){STEP_RANGE, .first = code, .last = code});
    }
}

static void compile(Compiler *c, const Expression *expression, uint32_t depth) {
    Meaning *meaning = ddf_visit(c->ddf, expression, depth);
    unsigned occurrence = expression->kind == EXPRESSION_CHARS ? MODEL_OPTIONAL | MODEL_REPEATED
                                                               : expression->occurrence;
    uint32_t bypass =
        occurrence & MODEL_OPTIONAL ? add_step(c, (PatternStep){.kind = STEP_FORK}) : NONE;
    uint32_t start = c->pattern.steps.count;
    if (meaning)
        compile_name(c, expression, meaning, depth);
    else if (expression->kind == EXPRESSION_GROUP)
        compile_group(c, expression, depth);
    else if (expression->kind == EXPRESSION_STRING)
        compile_string(c, expression->text);
    else if (expression->kind == EXPRESSION_CLASS)
        add_step(c, expression->step);
    else if (expression->kind == EXPRESSION_CHARS)
        add_step(c, (PatternStep){STEP_RANGE, .last = LAST_CHARACTER});
    if (occurrence & MODEL_REPEATED) {
        uint32_t way_out = add_step(c, (PatternStep){.kind = STEP_FORK});
        add_step(c, (PatternStep){STEP_JUMP, .first = start});
        land(c, way_out);
    }
    if (bypass != NONE)
        land(c, bypass);
}

Pattern ddf_build_pattern(Ddf *ddf, Meaning *meaning) {
    Compiler c = {ddf, .pattern.text = meaning->text};
    meaning->is_expanding = true;
    compile(&c, meaning->body, 0);
    meaning->is_expanding = false;
    add_step(&c, (PatternStep){.kind = STEP_ACCEPT});
    return c.pattern;
}
