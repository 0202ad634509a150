/* The reference concrete syntax, and the tables that the parser reads any syntax from. */
#include "sgml/decl/declaration.h"

#include <stdlib.h>

void syntax_init(Syntax *syntax) {
    *syntax = (Syntax){.folds_general = true};
    memcpy(syntax->delimiters, reference_delimiters, sizeof syntax->delimiters);
    memcpy(syntax->quantities, reference_quantities, sizeof syntax->quantities);
    for (int i = 0; i < KEYWORD_COUNT; i++)
        syntax->reserved_names[i] = span_of(keyword_names[i]);
}

void syntax_add_reference_short_references(Job *job, Syntax *syntax) {
    static const char strings[REFERENCE_SHORT_REFERENCE_COUNT][4] = {
        "\t", "\n", "\r", "\rB", "\r\n", "\rB\n", "B\n", " ", "BB", "\"", "#",
        "%",  "'",  "(",  ")",   "*",    "+",     ",",   "-", "--", ":",  ";",
        "=",  "@",  "[",  "]",   "^",    "_",     "{",   "|", "}",  "~"};
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        Delimiter delimiter = {.length = (uint8_t)strlen(strings[i])};
        memcpy(delimiter.text, strings[i], delimiter.length);
        vector_add(job, &syntax->short_references, delimiter);
    }
    syntax->has_reference_short_references = true;
}

static int compare_runs(const void *a, const void *b) {
    const NamingRun *left = a, *right = b;
    if (left->first != right->first)
        return left->first < right->first ? -1 : 1;
    return (left->upper == NONE) - (right->upper == NONE);
}

static const NamingRun *naming_run_of(const Syntax *syntax, uint32_t code) {
    uint32_t low = 0, high = syntax->naming.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (syntax->naming.items[middle].last < code)
            low = middle + 1;
        else
            high = middle;
    }
    bool found = low < syntax->naming.count && syntax->naming.items[low].first <= code;
    return found ? &syntax->naming.items[low] : NULL;
}

/* Sorts the runs, and cuts from each what an earlier one covers. */
static void sort_naming(Syntax *syntax) {
    if (!syntax->naming.count)
        return;
    NamingRun *runs = syntax->naming.items, *kept = runs;
    qsort(runs, syntax->naming.count, sizeof *runs, compare_runs);
    for (uint32_t i = 1; i < syntax->naming.count; i++) {
        NamingRun run = runs[i];
        uint32_t covered = run.first <= kept->last ? kept->last + 1 - run.first : 0;
        run.first += covered;
        run.upper += run.upper == NONE ? 0 : covered;
        if (run.first <= run.last)
            *++kept = run;
    }
    syntax->naming.count = (uint32_t)(kept + 1 - runs);
}

const FunctionCharacter *syntax_function_of(const Syntax *syntax, uint32_t code) {
    vector_for_each (function, &syntax->functions) {
        if (function->code == code)
            return function;
    }
    return NULL;
}

bool syntax_shuns(const Syntax *syntax, uint32_t number) {
    vector_for_each (shunned, &syntax->shunned) {
        if (*shunned == number)
            return true;
    }
    return false;
}

bool syntax_changes_delimiter(const Syntax *syntax, DelimiterRole role) {
    const Delimiter *usual =
        role == DELIMITER_NESTC ? &syntax->delimiters[DELIMITER_NET] : &reference_delimiters[role];
    return !span_equal(delimiter_span(&syntax->delimiters[role]), delimiter_span(usual));
}

unsigned syntax_class_of(const Syntax *syntax, uint32_t code) {
    if (ascii_is_letter((int)code))
        return CLASS_NAME | CLASS_NAME_START;
    if (ascii_is_digit((int)code))
        return CLASS_NAME | CLASS_DIGIT;
    if (code == '\n' || code == '\r')
        return CLASS_SEPARATOR;
    const FunctionCharacter *function = syntax_function_of(syntax, code);
    if (code == ' ' || (function && function->class == FUNCTION_SEPCHAR))
        return CLASS_SEPARATOR | CLASS_BLANK;
    if (function)
        return function->class == FUNCTION_FUNCHAR ? 0 : CLASS_SUPPRESSOR;
    const NamingRun *run = naming_run_of(syntax, code);
    return !run ? 0 : run->starts_name ? CLASS_NAME | CLASS_NAME_START : CLASS_NAME;
}

uint32_t syntax_upper(const Syntax *syntax, uint32_t code) {
    if (ascii_is_letter((int)code))
        return (uint32_t)ascii_upper((char)code);
    const NamingRun *run = naming_run_of(syntax, code);
    return run && run->upper != NONE ? run->upper + (code - run->first) : code;
}

/* A character that folds to one beyond ASCII is left to the slow path. */
static char folded_byte(const Syntax *syntax, uint32_t code, bool folds) {
    uint32_t folded = folds ? syntax_upper(syntax, code) : code;
    return (char)(syntax->classes[code] & CLASS_NAME && folded < 0x80 ? folded : 0);
}

void syntax_complete(Job *job, Syntax *syntax, const Charset *document_charset) {
    sort_naming(syntax);
    for (uint32_t code = 0; code < 0x80; code++) {
        /* A null byte ends every window, so no run of name characters or blanks may take it. */
        unsigned class = code ? syntax_class_of(syntax, code) : 0;
        if (!class && !charset_has(document_charset, code))
            class = CLASS_NON_SGML;
        syntax->classes[code] = (uint8_t) class;
        syntax->general_name[code] = folded_byte(syntax, code, syntax->folds_general);
        syntax->entity_name[code] = folded_byte(syntax, code, syntax->folds_entity);
    }
    syntax->has_wide_classes = syntax->naming.count && vector_last(&syntax->naming).last >= 0x80;
    vector_for_each (function, &syntax->functions) {
        syntax->has_wide_classes |= function->code >= 0x80;
    }
    for (int i = 0; i < KEYWORD_COUNT; i++)
        names_intern(job, &syntax->keywords, syntax->reserved_names[i]);
}
