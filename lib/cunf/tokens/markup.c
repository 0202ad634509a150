/* Cuts markup into tags, text, comments and declarations. Attributes and references are not taken
 * apart: a token is its text as typed. */
#include "cunf/tokens/markup.h"

#include "base/suggest.h"

typedef struct {
    CunfTree *tree;
    const CunfGrammar *grammar;
    bool recover;
    const char *at, *end;
    SymbolSet raw;
    Buffer scratch;
} Cutter;

MarkupKind cunf_markup_kind(Span name) {
    if (name.length == 1 && strchr("tcd", name.text[0]))
        return name.text[0] == 't' ? MARKUP_TEXT : MARKUP_ASIDE;
    if (name.length < 2 || !strchr("SE", name.text[0]) || !ascii_is_letter(name.text[1]))
        return MARKUP_NO_TOKEN;
    for (size_t i = 1; i < name.length; i++)
        if (name.text[i] != ascii_lower(name.text[i]))
            return MARKUP_NO_TOKEN;
    return name.text[0] == 'S' ? MARKUP_START : MARKUP_END;
}

uint32_t cunf_tag_symbol(const CunfGrammar *grammar, char letter, Span element, Buffer *scratch) {
    scratch->length = 0;
    buffer_add_byte(scratch, letter);
    for (size_t i = 0; i < element.length; i++)
        buffer_add_byte(scratch, ascii_lower(element.text[i]));
    uint32_t symbol = names_find(&grammar->names, buffer_span(scratch));
    return symbol != NONE && grammar->symbols.items[symbol].is_token ? symbol : NONE;
}

uint32_t cunf_start_tag(const CunfGrammar *grammar, const Lexeme *element) {
    return cunf_tag_symbol(grammar, 'S', element->text, &(Buffer){.job = grammar->job});
}

SymbolSet cunf_raw_tags(const CunfGrammar *grammar) {
    SymbolSet tags = {0};
    vector_for_each (name, &grammar->raw_elements) {
        set_add(&tags, cunf_start_tag(grammar, name));
    }
    return tags;
}

static void check_elements(const CunfGrammar *grammar, const Elements *elements) {
    Job *job = grammar->job;
    vector_for_each (name, elements) {
        if (!grammar->reads_markup)
            job_error(job, name->place, "only a grammar with %%markup has elements");
        else if (cunf_start_tag(grammar, name) == NONE)
            job_error(job, name->place, "no rule uses the start tag S%.*s", SPAN_ARG(name->text));
    }
}

void cunf_prepare_markup(CunfGrammar *grammar) {
    if (grammar->reads_markup && grammar->tokens.count)
        cunf_reject(grammar->job, grammar->tokens.items[0].pattern.place,
                    "a grammar with %%markup has no tokens of its own");
    for (uint32_t i = 0; i < grammar->symbols.count && grammar->reads_markup; i++)
        grammar->symbols.items[i].is_token =
            i != grammar->start && cunf_markup_kind(cunf_name(grammar, i)) != MARKUP_NO_TOKEN;
    check_elements(grammar, &grammar->raw_elements);
    check_elements(grammar, &grammar->document_elements);
    check_elements(grammar, &grammar->explicit_elements);
}

static Place here(const Cutter *c) {
    return source_place(c->tree->source, c->at);
}

static void take(Cutter *c, uint32_t symbol, const char *end) {
    if (symbol != NONE)
        cunf_add_leaf(c->tree, symbol, c->at, end);
    c->at = end;
}

static void take_plain(Cutter *c, const char *name, const char *what, const char *end) {
    uint32_t symbol = names_find(&c->grammar->names, span_of(name));
    if (symbol == NONE)
        job_error(c->tree->job, here(c), "the grammar has no place for %s (%s)", what, name);
    take(c, symbol, end);
}

static void take_text(Cutter *c, const char *end) {
    if (end > c->at && (c->grammar->keeps_space || span_trim(span_between(c->at, end)).length))
        take_plain(c, "t", "text", end);
    c->at = end;
}

static void take_unclosed(Cutter *c, const char *what, const char *closer) {
    if (!c->recover)
        cunf_reject(c->tree->job, here(c), "this %s has no closing %s", what, closer);
    job_warning(c->tree->job, here(c), "took the rest as text: this %s has no closing %s", what,
                closer);
    take_text(c, c->end);
}

/* In a tag, only a value can be quoted. */
const char *cunf_find_close(Span text, bool is_tag) {
    char before = 0;
    size_t depth = 0;
    for (const char *at = text.text, *end = span_end(text); at < end; at++) {
        if (*at == '>' && !depth)
            return at + 1;
        if ((*at == '"' || *at == '\'') && (is_tag ? before == '=' : !depth))
            at = memchr(at + 1, *at, (size_t)(end - at - 1));
        else if (!is_tag && (*at == '[' || (*at == ']' && depth)))
            depth = *at == '[' ? depth + 1 : depth - 1;
        if (!at)
            break;
        if (!ascii_is_space(*at))
            before = *at;
    }
    return NULL;
}

static Span name_at(const char *at) {
    return (Span){at, strcspn(at, " \t\n\f/<>")};
}

static void reject_tag(Cutter *c, Span name, bool is_end) {
    const char *slash = is_end ? "/" : "";
    if (c->recover) {
        job_warning(c->tree->job, here(c), "removed <%s%.*s>, which the grammar does not have",
                    slash, SPAN_ARG(name));
        return;
    }
    Suggestion suggestion = suggestion_for(name);
    for (uint32_t i = 0; i < c->grammar->symbols.count; i++) {
        Span other = cunf_name(c->grammar, i);
        if (cunf_markup_kind(other) == (is_end ? MARKUP_END : MARKUP_START))
            suggestion_offer(&suggestion, span_after(other, 1));
    }
    job_error(c->tree->job, here(c), "the grammar has no tag <%s%.*s>%s", slash, SPAN_ARG(name),
              suggestion_phrase(&suggestion));
}

static const char *find_end_tag(const Cutter *c, Span name) {
    for (const char *at = c->at; (at = span_find(span_between(at, c->end), SPAN("</"))); at += 2)
        if (span_equal_folded(name_at(at + 2), name))
            return at;
    return c->end;
}

static void take_tag(Cutter *c) {
    bool is_end = c->at[1] == '/';
    Span name = name_at(c->at + 1 + is_end);
    const char *end = cunf_find_close(span_between(c->at, c->end), true);
    if (!end) {
        take_unclosed(c, "tag", ">");
        return;
    }
    uint32_t symbol = cunf_tag_symbol(c->grammar, is_end ? 'E' : 'S', name, &c->scratch);
    if (symbol == NONE)
        reject_tag(c, name, is_end);
    take(c, symbol, end);
    if (symbol != NONE && set_has(&c->raw, symbol))
        take_text(c, find_end_tag(c, name));
}

/* SGML allows white space between the last -- and the >. */
static void take_comment(Cutter *c) {
    for (const char *at = c->at + 4; (at = span_find(span_between(at, c->end), SPAN("--"))); at++) {
        const char *close = at + 2 + strspn(at + 2, " \t\n");
        if (*close == '>') {
            take_plain(c, "c", "comments", close + 1);
            return;
        }
    }
    take_unclosed(c, "comment", "-->");
}

static void take_declaration(Cutter *c) {
    const char *end = cunf_find_close(span_between(c->at, c->end), c->at[1] == '?');
    if (end)
        take_plain(c, "d", "declarations", end);
    else
        take_unclosed(c, "declaration", ">");
}

static const char *find_markup(const Cutter *c) {
    for (const char *at = c->at; (at = memchr(at, '<', (size_t)(c->end - at))); at++)
        if (cunf_starts_markup(at))
            return at;
    return c->end;
}

void cunf_cut_markup(CunfTree *tree, bool recover) {
    Job *job = tree->job;
    uint64_t earlier_errors = job->error_count;
    Cutter c = {tree,
                tree->grammar,
                recover,
                tree->input.text,
                span_end(tree->input),
                cunf_raw_tags(tree->grammar),
                .scratch.job = job};
    for (take_text(&c, find_markup(&c)); c.at < c.end; take_text(&c, find_markup(&c))) {
        if (span_starts_with(span_between(c.at, c.end), SPAN("<!--")))
            take_comment(&c);
        else if (c.at[1] == '!' || c.at[1] == '?')
            take_declaration(&c);
        else
            take_tag(&c);
    }
    if (job->error_count > earlier_errors)
        job_abandon(job);
}
