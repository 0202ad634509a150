/* Reads replacement files. This is the top level of the grammar:
 *
 *     file = { rule | "target" name | "include" string | "namespace" [ prefix ] string
 *            | "document" names "{" file "}" }
 *     rule = ( "<" | "</" ) selector { "," selector } ">" items
 *
 * A classic file has only rules, whose selector is a name and whose items are strings and "+". */
#include "repl/rules/reader.h"

#include "base/suggest.h"

#include <errno.h>
#include <unistd.h>

static void read_file(Rules *rules, Source *source, const RuleReader *includer);
static void read_statements(RuleReader *r);

Rules *rules_new(Job *job, RuleOptions options) {
    Rules *rules = job_new(job, Rules);
    *rules = (Rules){.job = job, .options = options, .target = &target_classic, .folded.job = job};
    return rules;
}

Span rules_fold(Rules *rules, Span name) {
    if (rules->options.keep_case)
        return name;
    char *folded = buffer_reserve(&rules->folded, name.length);
    for (size_t i = 0; i < name.length; i++)
        folded[i] = ascii_upper(name.text[i]);
    return (Span){folded, name.length};
}

static const char *find_file(RuleReader *r, const char *name) {
    const char *slash = strrchr(r->source->name, '/');
    const char *beside =
        *name == '/' || !slash
            ? name
            : job_format(r->job, "%.*s/%s", (int)(slash - r->source->name), r->source->name, name);
    if (!r->rules->options.folder || access(beside, F_OK) == 0)
        return beside;
    const char *bundled = job_format(r->job, "%s/%s", r->rules->options.folder, name);
    return access(bundled, F_OK) == 0 ? bundled : beside;
}

Source *rep_open_file(RuleReader *r) {
    Place place = rep_place(r);
    const char *name = rep_take_string(r).text;
    if (r->rules->options.reads_no_files)
        rep_reject(r, place, "these rules may not read other files");
    const char *path = find_file(r, name);
    Source *source = source_open(r->job, path);
    if (!source)
        job_fail(r->job, place, "cannot open %s: %s", path, strerror(errno));
    names_intern(r->job, &r->rules->files, span_of(source->name));
    source->is_script = true;
    return source;
}

static void read_include(RuleReader *r) {
    Place place = rep_place(r);
    Source *source = rep_open_file(r);
    uint64_t depth = 0;
    for (const RuleReader *open = r; open; open = open->includer) {
        if (strcmp(open->source->name, source->name) == 0)
            rep_reject(r, place, "%s includes itself", source->name);
        if (++depth > r->job->limits[AMSTEL_LIMIT_ENTITY_DEPTH])
            job_exceed(r->job, AMSTEL_LIMIT_ENTITY_DEPTH, place);
    }
    read_file(r->rules, source, r);
}

static void set_target(RuleReader *r, const Target *target, Place place) {
    Rules *rules = r->rules;
    if (rules->target != &target_classic && rules->target != target) {
        job_error(r->job, place, "the target cannot be both %s and %s", rules->target->name,
                  target->name);
        job_note(r->job, rules->target_place, "it was made %s here", rules->target->name);
        job_abandon(r->job);
    }
    rules->target = target;
    rules->target_place = place;
}

const Target *rep_find_target(RuleReader *r, Span name, Place place) {
    Choices choices = {0};
    const Target *target = target_named(name, &choices);
    if (!target)
        rep_reject(r, place, "the target is %s, not '%s'", choices_phrase(&choices), name.text);
    return target;
}

static void read_target(RuleReader *r) {
    Place place = rep_place(r);
    set_target(r, rep_find_target(r, rep_take_word(r, "", "the name of a target"), place), place);
}

static void read_namespace(RuleReader *r) {
    Span prefix = rep_peek_word(r, "").length ? rep_take_word(r, ".", "a prefix") : SPAN("");
    vector_add(r->job, &r->rules->namespaces, (Namespace){prefix, rep_take_string(r)});
}

static void read_document(RuleReader *r) {
    if (r->document != NONE)
        rep_reject(r, rep_place(r), "a document block cannot stand in another");
    r->document = r->rules->documents.count;
    vector_add(r->job, &r->rules->documents, rep_read_names(r));
    rep_expect(r, "{");
    read_statements(r);
    rep_expect(r, "}");
    r->document = NONE;
}

/* After a "<". Any other "!" starts a selector. */
static bool starts_prolog(RuleReader *r) {
    static const char *const openers[] = {"?", "!--", "!DOCTYPE", "!SGML", "!ELEMENT ", "!ENTITY "};
    for (size_t i = 0; i < COUNT_OF(openers); i++)
        if (span_starts_with_folded(source_window(r->source), span_of(openers[i])))
            return true;
    return false;
}

static void read_one_selector(RuleReader *r) {
    const Step *step = rep_read_selector(r);
    Place place = rep_place(r);
    bool is_run = rep_take(r, "+"), is_first = r->rule.number == r->rules->list.count;
    if (is_run && (r->rule.kind == RULE_END || step->family != FAMILY_ELEMENT))
        rep_reject(r, place, "only elements form a run, and it has no rule for an end tag");
    if (!is_first && is_run != (r->rule.kind == RULE_RUN))
        rep_reject(r, place, "either all selectors of a rule end in '+', or none");
    r->rule.kind = is_run ? RULE_RUN : r->rule.kind;
    vector_add(r->job, &r->rules->list, (Rule){.subject = step});
}

static void read_rule(RuleReader *r) {
    r->rule =
        (Rule){.number = r->rules->list.count, .document = r->document, .place = rep_place(r)};
    rep_expect(r, "<");
    if (starts_prolog(r))
        rep_reject(r, r->rule.place,
                   "this is a document, not a replacement file; give it with --input");
    r->rule.kind = rep_take(r, "/") ? RULE_END : RULE_START;
    do
        read_one_selector(r);
    while (rep_take(r, ","));
    rep_expect(r, ">");
    r->rule.items = rep_read_items(r);
    for (uint32_t i = r->rule.number; i < r->rules->list.count; i++) {
        const Step *step = r->rule.subject = r->rules->list.items[i].subject;
        r->rule.is_unconditional = !step->outer && !step->after.count && !step->tests.count;
        r->rules->list.items[i] = r->rule;
    }
}

static const struct {
    const char *word;
    void (*read)(RuleReader *r);
} directives[] = {{"target", read_target},
                  {"include", read_include},
                  {"document", read_document},
                  {"namespace", read_namespace}};

static size_t find_directive(Span word) {
    size_t i = 0;
    while (i < COUNT_OF(directives) && !span_is(word, directives[i].word))
        i++;
    return i;
}

bool rep_is_directive(Span word) {
    return find_directive(word) < COUNT_OF(directives);
}

static void read_statements(RuleReader *r) {
    for (;;) {
        Span word = rep_peek_word(r, "");
        if (rep_is_directive(word)) {
            r->source->cursor += word.length;
            directives[find_directive(word)].read(r);
        } else if (rep_peek(r) == '<') {
            read_rule(r);
        } else {
            return;
        }
    }
}

static void read_file(Rules *rules, Source *source, const RuleReader *includer) {
    RuleReader r = {.job = rules->job,
                    .rules = rules,
                    .source = source,
                    .includer = includer,
                    .document = includer ? includer->document : NONE,
                    .text.job = rules->job};
    source_read_all(source);
    read_statements(&r);
    if (source->cursor < source->end)
        rep_expected(&r, "a rule such as <name> \"text\", or target, include or document");
    buffer_release(&r.text);
    source_close(source);
}

void rules_read(Rules *rules, Source *source) {
    source->is_script = true;
    read_file(rules, source, NULL);
}

const NameTable *rules_files(const Rules *rules) {
    return &rules->files;
}
