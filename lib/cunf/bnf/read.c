/* Reads a context-free grammar: BNF, or a yacc grammar without its code. A rule goes on until the
 * next rule or declaration, over any number of lines. */
#include "cunf/bnf/bnf.h"

#include "base/suggest.h"

typedef struct {
    Job *job;
    Bnf *bnf;
    const Lexeme *at;
    NameTable keys; /* of the symbols: a name, or a pattern's key */
} Reader;

uint32_t bnf_add_symbol(Bnf *bnf, BnfSymbol symbol) {
    cunf_check_symbol_count(bnf->job, bnf->symbols.count, bnf->place);
    vector_add(bnf->job, &bnf->symbols, symbol);
    return bnf->symbols.count - 1;
}

static uint32_t symbol_for(Reader *r, const Lexeme *lexeme) {
    bool is_named = lexeme->kind == LEXEME_NAME;
    Span key = is_named ? lexeme->text : lexeme_key(r->job, lexeme);
    uint32_t symbol = names_intern(r->job, &r->keys, key);
    if (symbol == r->bnf->symbols.count)
        bnf_add_symbol(r->bnf,
                       (BnfSymbol){is_named ? key : bnf_name_token(r->job, lexeme), lexeme->place,
                                   is_named ? NULL : lexeme, .is_named = is_named});
    return symbol;
}

static bool is_symbol(const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_NAME || lexeme_is_pattern(lexeme);
}

static uint32_t take_symbol(Reader *r) {
    if (!is_symbol(r->at))
        cunf_expected(r->job, r->at, "a symbol, a \"token\" or a /token/");
    return symbol_for(r, r->at++);
}

static const Lexeme *skip_lines(const Lexeme *at) {
    while (at->kind == LEXEME_LINE_END)
        at++;
    return at;
}

static bool starts_rule(const Lexeme *at) {
    return at->kind == LEXEME_NAME && skip_lines(at + 1)->kind == LEXEME_ARROW;
}

static void add_production(Reader *r, Production production) {
    cunf_check_rule_count(r->job, r->bnf->productions.count, r->at->place);
    r->bnf->symbols.items[production.result].has_rule = true;
    vector_add(r->job, &r->bnf->productions, production);
}

static void define_token(Reader *r, uint32_t name, const Lexeme *pattern) {
    Production production = {name, .level = NONE};
    vector_add(r->job, &production.side, symbol_for(r, pattern));
    add_production(r, production);
}

/* Until all declarations are read, `level` is the symbol after %prec, or NONE. */
static void read_production(Reader *r, uint32_t result) {
    Production production = {result, .level = NONE};
    for (r->at = skip_lines(r->at); !starts_rule(r->at); r->at = skip_lines(r->at)) {
        if (lexeme_is(r->at, "%empty") || lexeme_is(r->at, "ε")) {
            r->at++;
        } else if (lexeme_is(r->at, "%prec")) {
            r->at++;
            production.level = take_symbol(r);
        } else if (is_symbol(r->at)) {
            vector_add(r->job, &production.side, take_symbol(r));
        } else if (r->at->kind == LEXEME_SIGN && !lexeme_is(r->at, "|") && !lexeme_is(r->at, ";")) {
            cunf_reject(r->job, r->at->place,
                        "'%.*s' needs quotes to be a token; a rule has no actions or repetitions",
                        SPAN_ARG(r->at->text));
        } else {
            break;
        }
    }
    add_production(r, production);
}

static void read_rule(Reader *r) {
    if (!starts_rule(r->at))
        cunf_expected(r->job, r->at, "a rule, as in sum -> sum \"+\" term");
    uint32_t result = symbol_for(r, r->at);
    r->bnf->symbols.items[result].place = r->at->place;
    if (r->bnf->start == NONE)
        r->bnf->start = result;
    r->at = skip_lines(r->at + 1);
    do {
        r->at++;
        read_production(r, result);
    } while (lexeme_is(r->at, "|"));
}

static void read_level(Reader *r, Grouping grouping) {
    vector_add(r->job, &r->bnf->groupings, grouping);
    do {
        const Lexeme *lexeme = r->at;
        uint32_t index = take_symbol(r);
        BnfSymbol *symbol = &r->bnf->symbols.items[index];
        if (symbol->level != NO_LEVEL)
            cunf_reject(r->job, lexeme->place, "%.*s has a precedence already",
                        SPAN_ARG(lexeme->text));
        symbol->level = r->bnf->groupings.count;
        symbol->is_declared = true;
    } while (is_symbol(r->at));
}

static void read_tokens(Reader *r) {
    do {
        uint32_t symbol = take_symbol(r);
        r->bnf->symbols.items[symbol].is_declared = true;
        if (r->at[-1].kind == LEXEME_NAME && lexeme_is_pattern(r->at))
            define_token(r, symbol, r->at++);
    } while (is_symbol(r->at));
}

static void read_declaration(Reader *r) {
    static const char *const directives[] = {"%left",       "%right",      "%nonassoc",
                                             "%precedence", "%token",      "%start",
                                             "%skip",       "%keep-space", NULL};
    const Lexeme *directive = r->at++;
    if (lexeme_is(directive, "%left") || lexeme_is(directive, "%right")) {
        read_level(r, lexeme_is(directive, "%left") ? GROUPS_LEFT : GROUPS_RIGHT);
    } else if (lexeme_is(directive, "%nonassoc") || lexeme_is(directive, "%precedence")) {
        read_level(r, GROUPS_NEITHER);
    } else if (lexeme_is(directive, "%token")) {
        read_tokens(r);
    } else if (lexeme_is(directive, "%start")) {
        r->bnf->start = take_symbol(r);
    } else if (lexeme_is(directive, "%skip")) {
        while (lexeme_is_pattern(r->at))
            vector_add(r->job, &r->bnf->skipped, r->at++);
    } else if (lexeme_is(directive, "%keep-space")) {
        r->bnf->keeps_space = true;
    } else if (!lexeme_is(directive, "%%")) {
        cunf_reject_directive(r->job, directive, directives);
    }
}

static void report_undefined(const Reader *r, const BnfSymbol *symbol) {
    Suggestion suggestion = suggestion_for(symbol->name);
    vector_for_each (other, &r->bnf->symbols) {
        if (other->has_rule)
            suggestion_offer(&suggestion, other->name);
    }
    const char *phrase = suggestion_phrase(&suggestion);
    job_error(r->job, symbol->place, "no rule defines %.*s%s", SPAN_ARG(symbol->name),
              *phrase ? phrase : "; a keyword needs quotes, or a %token line");
}

/* A declared name with no rule is a keyword, spelt as the name is. */
static void complete_symbols(Reader *r) {
    for (uint32_t i = 0; i < r->bnf->symbols.count; i++) {
        const BnfSymbol *symbol = &r->bnf->symbols.items[i];
        if (!symbol->is_named || symbol->has_rule)
            continue;
        if (!symbol->is_declared) {
            report_undefined(r, symbol);
            continue;
        }
        Lexeme *keyword = job_new(r->job, Lexeme);
        Span quoted = span_of(job_format(r->job, "\"%s\"", job_copy(r->job, symbol->name).text));
        *keyword = (Lexeme){LEXEME_LITERAL, quoted, symbol->name, symbol->place};
        define_token(r, i, keyword);
    }
}

/* A name that stands for just one token has that token's precedence. */
static void inherit_levels(Bnf *bnf) {
    uint32_t *counts = job_new_array(bnf->job, uint32_t, bnf->symbols.count);
    vector_for_each (production, &bnf->productions) {
        counts[production->result]++;
    }
    vector_for_each (production, &bnf->productions) {
        BnfSymbol *result = &bnf->symbols.items[production->result];
        if (counts[production->result] == 1 && production->side.count == 1 &&
            result->level == NO_LEVEL)
            result->level = bnf->symbols.items[production->side.items[0]].level;
    }
}

static uint32_t level_of(const Bnf *bnf, const Production *production) {
    if (production->level != NONE)
        return bnf->symbols.items[production->level].level;
    for (uint32_t i = production->side.count; i-- > 0;)
        if (bnf->symbols.items[production->side.items[i]].level != NO_LEVEL)
            return bnf->symbols.items[production->side.items[i]].level;
    return NO_LEVEL;
}

void bnf_read(Bnf *bnf, Source *source) {
    uint64_t earlier_errors = bnf->job->error_count;
    Reader r = {bnf->job, bnf, .at = cunf_read_lexemes(bnf->job, source, true)};
    while (r.at->kind != LEXEME_FILE_END) {
        if (r.at->kind == LEXEME_LINE_END || lexeme_is(r.at, ";"))
            r.at++;
        else if (r.at->kind == LEXEME_DIRECTIVE)
            read_declaration(&r);
        else
            read_rule(&r);
    }
    if (bnf->start == NONE)
        cunf_reject(bnf->job, bnf->place, "there is no rule");
    complete_symbols(&r);
    if (bnf->job->error_count > earlier_errors)
        job_abandon(bnf->job);
    inherit_levels(bnf);
    vector_for_each (production, &bnf->productions) {
        production->level = level_of(bnf, production);
    }
}
