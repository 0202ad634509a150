/* Reads a grammar file. A line is a rule, a priority, a set or a directive. Sets are spelt out as
 * they are met, so nothing later knows of them. */
#include "cunf/grammar/grammar.h"

#include "base/suggest.h"

typedef VECTOR(Span) Names;

typedef struct {
    Job *job;
    CunfGrammar *grammar;
    const Lexeme *at;
    const Lexeme *left_side; /* of the last rule, which a line that starts with | goes on with */
    NameTable set_names;
    VECTOR(Names) sets;
} Reader;

/* A name as typed, parted at its @. A plain name is all prefix. */
typedef struct {
    Span prefix, set;
} Template;

static uint32_t symbol_named(Reader *r, Span name, Place place) {
    CunfGrammar *grammar = r->grammar;
    uint32_t symbol = names_intern(r->job, &grammar->names, name);
    if (symbol == grammar->symbols.count) {
        cunf_check_symbol_count(r->job, symbol, place);
        vector_add(r->job, &grammar->symbols, (CunfSymbol){.place = place});
    }
    return symbol;
}

static Template template_of(const Lexeme *name) {
    Span set = name->text, prefix = span_split(&set, '@');
    return (Template){prefix, set};
}

/* What can stand after a name's prefix. For a plain name that is one empty text. */
static Names members_of(Reader *r, const Lexeme *name) {
    static const Span nothing = {"", 0};
    Span set = template_of(name).set;
    if (!set.text)
        return (Names){(Span *)&nothing, 1, 0};
    uint32_t number = names_find(&r->set_names, set);
    if (number == NONE) {
        Suggestion suggestion = suggestion_for(set);
        suggestion_offer_all(&suggestion, &r->set_names);
        cunf_reject(r->job, name->place, "no set @%.*s is defined above%s", SPAN_ARG(set),
                    suggestion_phrase(&suggestion));
    }
    return r->sets.items[number];
}

static Span spell(Reader *r, const Lexeme *name, Span member) {
    Span prefix = template_of(name).prefix;
    if (!prefix.length || !member.length)
        return prefix.length ? prefix : member;
    return span_of(job_format(r->job, "%.*s%.*s", (int)prefix.length, prefix.text,
                              (int)member.length, member.text));
}

/* The symbols that a name stands for on a right side, while the left side is at `*member`. */
static SymbolSet symbols_for(Reader *r, const Lexeme *name, Span *member) {
    Span set = template_of(name).set;
    bool is_bound = set.text && span_equal(set, template_of(r->left_side).set);
    Names members = is_bound ? (Names){member, 1, 0} : members_of(r, name);
    SymbolSet symbols = {0};
    vector_for_each (each, &members) {
        set_add(&symbols, symbol_named(r, spell(r, name, *each), name->place));
    }
    return symbols;
}

static const Lexeme *take_name(Reader *r, const char *expected) {
    if (r->at->kind != LEXEME_NAME)
        cunf_expected(r->job, r->at, expected);
    return r->at++;
}

static void add_final(Reader *r, uint32_t result, const SymbolSet *finals, Place place) {
    CunfGrammar *grammar = r->grammar;
    if (grammar->start != NONE && grammar->start != result)
        cunf_reject(r->job, place, "only the start symbol, %.*s, can have rules with $",
                    SPAN_ARG(cunf_name(grammar, grammar->start)));
    grammar->start = result;
    set_add_all(&grammar->finals, finals);
}

static void add_rules(Reader *r, uint32_t result, const Lexeme *side, Span *member) {
    CunfGrammar *grammar = r->grammar;
    SymbolSet lefts = symbols_for(r, &side[0], member);
    SymbolSet rights = symbols_for(r, &side[1], member);
    if (set_has(&rights, END_SYMBOL)) {
        add_final(r, result, &lefts, side->place);
        return;
    }
    set_for_each (left, &lefts) {
        set_for_each (right, &rights) {
            cunf_check_rule_count(r->job, grammar->written.count, side->place);
            vector_add(r->job, &grammar->written, (WrittenRule){result, left, right, side->place});
        }
    }
}

static void add_token(Reader *r, uint32_t symbol, const Lexeme *pattern) {
    cunf_check_rule_count(r->job, r->grammar->tokens.count, pattern->place);
    vector_add(r->job, &r->grammar->tokens, (TokenRule){symbol, NONE, false, *pattern});
}

static const Lexeme *take_right_side(Reader *r) {
    const Lexeme *side = r->at;
    for (; r->at->kind != LEXEME_LINE_END && !lexeme_is(r->at, "|"); r->at++)
        if (r->at->kind != LEXEME_NAME && !lexeme_is_pattern(r->at) && !lexeme_is(r->at, "$"))
            cunf_expected(r->job, r->at, "a symbol, a \"token\" or a /token/");
    bool is_token = r->at == side + 1 && lexeme_is_pattern(side);
    bool is_pair = r->at == side + 2 && side->kind == LEXEME_NAME && !lexeme_is_pattern(&side[1]);
    if (!is_token && !is_pair)
        cunf_reject(r->job, side->place,
                    "a right side is two symbols, or one \"token\" or /token/; "
                    "--from-bnf converts other rules, and a file named *.bnf may have them");
    return side;
}

/* The cursor is at the arrow, or at a bar. */
static void read_alternatives(Reader *r) {
    Names members = members_of(r, r->left_side);
    do {
        r->at++;
        const Lexeme *side = take_right_side(r);
        vector_for_each (member, &members) {
            uint32_t result = symbol_named(r, spell(r, r->left_side, *member), side->place);
            CunfSymbol *symbol = &r->grammar->symbols.items[result];
            if (!symbol->is_token && !symbol->is_made)
                symbol->place = r->left_side->place;
            if (lexeme_is_pattern(side)) {
                symbol->is_token = true;
                add_token(r, result, side);
            } else {
                symbol->is_made = true;
                add_rules(r, result, side, member);
            }
        }
    } while (lexeme_is(r->at, "|"));
}

static void read_set(Reader *r) {
    const Lexeme *name = r->at;
    Template defined = template_of(name);
    if (defined.prefix.length || !defined.set.length)
        cunf_reject(r->job, name->place, "a rule needs -> and not =; a set's name starts with @");
    if (names_find(&r->set_names, defined.set) != NONE)
        cunf_reject(r->job, name->place, "the set %.*s is defined twice", SPAN_ARG(name->text));
    r->at += 2;
    NameTable seen = {0};
    Names set = {0};
    do {
        const Lexeme *item = take_name(r, "a symbol or a set");
        Names members = members_of(r, item);
        vector_for_each (member, &members) {
            cunf_check_symbol_count(r->job, set.count, item->place);
            if (names_intern(r->job, &seen, spell(r, item, *member)) == set.count)
                vector_add(r->job, &set, names_get(&seen, set.count));
        }
    } while (r->at->kind != LEXEME_LINE_END);
    names_intern(r->job, &r->set_names, defined.set);
    vector_add(r->job, &r->sets, set);
}

/* A priority may come before the rules, so it makes symbols too. */
static SymbolSet symbols_in_priority(Reader *r, const Lexeme *name) {
    SymbolSet all;
    memset(&all, 0xff, sizeof all);
    return lexeme_is(name, "*") ? all : symbols_for(r, name, NULL);
}

static const Lexeme *take_pair(Reader *r) {
    for (int i = 0; i < 2; i++, r->at++)
        if (r->at->kind != LEXEME_NAME && !lexeme_is(r->at, "*") && !lexeme_is(r->at, "$"))
            cunf_expected(r->job, r->at, "a rule, as in A -> B C, or a priority, as in A B > B C");
    return r->at - 2;
}

static void read_priority(Reader *r) {
    static const Lexeme no_rule = {0};
    Priority priority = {.place = r->at->place};
    const Lexeme *first = take_pair(r), *sign = r->at++;
    if (!lexeme_is(sign, "<") && !lexeme_is(sign, ">"))
        cunf_expected(r->job, sign, "-> after one symbol, or < or > after two");
    const Lexeme *second = take_pair(r);
    bool is_reversed = !span_equal(first[1].text, second[0].text);
    const Lexeme *left = is_reversed ? second : first, *right = is_reversed ? first : second;
    if (!span_equal(left[1].text, right[0].text))
        cunf_reject(r->job, priority.place,
                    "these pairs do not overlap: one must end in the symbol that starts the other");
    r->left_side = &no_rule;
    const Lexeme *names[] = {&left[0], &left[1], &right[1]};
    SymbolSet *sets[] = {&priority.left, &priority.middle, &priority.right};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        priority.written[i] = names[i]->text;
        *sets[i] = symbols_in_priority(r, names[i]);
    }
    priority.left_wins = lexeme_is(sign, ">") != is_reversed;
    vector_add(r->job, &r->grammar->priorities, priority);
    r->left_side = NULL;
}

static bool is_from_yacc(const Lexeme *directive) {
    static const char *const names[] = {"%left",  "%right", "%nonassoc", "%precedence",
                                        "%token", "%start", "%%"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (lexeme_is(directive, names[i]))
            return true;
    return false;
}

static void read_elements(Reader *r, Elements *elements) {
    while (r->at->kind != LEXEME_LINE_END)
        vector_add(r->job, elements, *take_name(r, "an element's name"));
}

static void read_directive(Reader *r) {
    static const char *const directives[] = {"%skip",     "%keep-space", "%markup", "%raw",
                                             "%document", "%explicit",   NULL};
    CunfGrammar *grammar = r->grammar;
    const Lexeme *directive = r->at++;
    if (lexeme_is(directive, "%skip")) {
        if (!lexeme_is_pattern(r->at))
            cunf_expected(r->job, r->at, "a \"token\" or a /token/");
        while (lexeme_is_pattern(r->at))
            add_token(r, NONE, r->at++);
    } else if (lexeme_is(directive, "%keep-space")) {
        grammar->keeps_space = true;
    } else if (lexeme_is(directive, "%markup")) {
        grammar->reads_markup = true;
    } else if (lexeme_is(directive, "%raw")) {
        read_elements(r, &grammar->raw_elements);
    } else if (lexeme_is(directive, "%document")) {
        read_elements(r, &grammar->document_elements);
    } else if (lexeme_is(directive, "%explicit")) {
        read_elements(r, &grammar->explicit_elements);
    } else if (is_from_yacc(directive)) {
        cunf_reject(r->job, directive->place,
                    "%.*s belongs in a context-free grammar, which --from-bnf converts",
                    SPAN_ARG(directive->text));
    } else {
        cunf_reject_directive(r->job, directive, directives);
    }
}

static void read_line(Reader *r) {
    bool has_name = r->at->kind == LEXEME_NAME;
    if (has_name && r->at[1].kind == LEXEME_ARROW) {
        r->left_side = r->at++;
        read_alternatives(r);
    } else if (r->left_side && lexeme_is(r->at, "|")) {
        read_alternatives(r);
    } else if (has_name && lexeme_is(&r->at[1], "=")) {
        read_set(r);
    } else if (r->at->kind == LEXEME_DIRECTIVE) {
        read_directive(r);
    } else if (r->at->kind != LEXEME_LINE_END) {
        read_priority(r);
    }
    if (r->at->kind != LEXEME_LINE_END)
        cunf_expected(r->job, r->at, "the end of the line");
    r->at++;
}

CunfGrammar *cunf_read_grammar(Job *job, Source *source) {
    CunfGrammar *grammar = job_new(job, CunfGrammar);
    *grammar = (CunfGrammar){job, {source->name, 0, 0}, .start = NONE};
    Reader r = {job, grammar, .at = cunf_read_lexemes(job, source, false)};
    symbol_named(&r, SPAN("$"), NO_PLACE);
    while (r.at->kind != LEXEME_FILE_END)
        read_line(&r);
    if (grammar->start == NONE)
        cunf_reject(job, grammar->place, "there is no start rule, such as S -> A $");
    return grammar;
}
