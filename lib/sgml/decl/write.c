/* Writes an SGML declaration in canonical form: in the standard's order, without comments, and
 * with any public syntax spelt out. Reading the result gives the same declaration. */
#include "sgml/decl/declaration.h"

#include "base/utf8.h"

enum { NUMBERS_A_LINE = 16 };

static void write_charset(const Charset *charset, Buffer *out) {
    const char *base_set = NULL;
    vector_for_each (line, &charset->lines) {
        if (line->base_set.text != base_set)
            buffer_printf(out, "  BASESET \"%s\"\n  DESCSET\n", line->base_set.text);
        base_set = line->base_set.text;
        buffer_printf(out, "    %u %u ", line->first, line->count);
        if (line->literal.text)
            buffer_printf(out, "\"%s\"\n", line->literal.text);
        else if (line->base == NONE)
            buffer_add_string(out, "UNUSED\n");
        else
            buffer_printf(out, "%u\n", line->base);
    }
}

static void write_capacities(const Declaration *declaration, Buffer *out) {
    static const char *const sets[] = {[CAPACITIES_REFERENCE] =
                                           "PUBLIC \"ISO 8879:1986//CAPACITY Reference//EN\"",
                                       [CAPACITIES_STATED] = "SGMLREF",
                                       [CAPACITIES_NONE] = "NONE"};
    const uint32_t *values = declaration->capacities;
    buffer_printf(out, "CAPACITY %s\n", sets[declaration->capacity_set]);
    for (int i = 0; i < CAPACITY_COUNT && declaration->capacity_set == CAPACITIES_STATED; i++)
        buffer_printf(out, "  %s %u\n", capacity_names[i], values[i]);
}

/* The concrete syntax */

typedef struct {
    const Syntax *syntax;
    bool is_extended;
    Buffer *out;
} SyntaxWriter;

/* A character of unknown meaning was read as U+FFFD, and any such number will do for it. */
static uint32_t number_of(const SyntaxWriter *w, uint32_t code) {
    uint32_t number = charset_number_of(&w->syntax->charset, code);
    vector_for_each (run, &w->syntax->charset.runs) {
        if (number == NONE && code == REPLACEMENT_CHARACTER && run->code == NONE)
            return run->first;
    }
    return number;
}

static void write_character(const SyntaxWriter *w, uint32_t code) {
    bool is_plain = code >= ' ' && is_significant_in_reference(code) && code != '"' && code != '&';
    if (is_plain || number_of(w, code) == NONE)
        buffer_add_character(w->out, code);
    else
        buffer_printf(w->out, "&#%u;", number_of(w, code));
}

static void write_literal(const SyntaxWriter *w, Span text) {
    buffer_add_byte(w->out, '"');
    for (const char *at = text.text, *end = span_end(text); at < end;)
        write_character(w, swap_record_codes(utf8_next(&at, end)));
    buffer_add_byte(w->out, '"');
}

static void write_name(const SyntaxWriter *w, Span name) {
    if (name.length && ascii_is_letter(name.text[0]) &&
        strspn(name.text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.") == name.length)
        buffer_add(w->out, name);
    else
        write_literal(w, name);
}

static void write_shunned(const Syntax *syntax, Buffer *out) {
    buffer_printf(out, "  SHUNCHAR%s",
                  syntax->shuns_controls  ? " CONTROLS"
                  : syntax->shunned.count ? ""
                                          : " NONE");
    for (uint32_t i = 0; i < syntax->shunned.count; i++)
        buffer_printf(out, "%s %u", i % NUMBERS_A_LINE ? "" : "\n   ", syntax->shunned.items[i]);
    buffer_add_byte(out, '\n');
}

static void write_functions(const SyntaxWriter *w) {
    buffer_printf(w->out, "  FUNCTION\n    RE %u\n    RS %u\n    SPACE %u", number_of(w, '\r'),
                  number_of(w, '\n'), number_of(w, ' '));
    vector_for_each (function, &w->syntax->functions) {
        buffer_add_string(w->out, "\n    ");
        write_name(w, function->name);
        buffer_printf(w->out, " %s %u", function_class_names[function->class],
                      number_of(w, function->code));
    }
}

/* The first character of a run that is not the upper case of another, or NONE. */
static uint32_t first_uncased(const Syntax *syntax, const NamingRun *run) {
    uint32_t first = run->first;
    for (uint32_t before = NONE; first != before && first <= run->last;) {
        before = first;
        vector_for_each (lower, &syntax->naming) {
            uint32_t last_upper = lower->upper + (lower->last - lower->first);
            if (lower->upper != NONE && lower->starts_name == run->starts_name &&
                first >= lower->upper && first <= last_upper)
                first = last_upper + 1;
        }
    }
    return first <= run->last ? first : NONE;
}

typedef enum { LIST_LOWER, LIST_UPPER, LIST_UNCASED } NamingList;

/* Where a run's characters start in a list, or NONE if they are not in it. Without annex J, a
 * character that has no case is its own upper case. */
static uint32_t first_in_list(const SyntaxWriter *w, const NamingRun *run, NamingList list) {
    if (run->upper != NONE)
        return list == LIST_LOWER ? run->first : list == LIST_UPPER ? run->upper : NONE;
    bool belongs = w->is_extended == (list == LIST_UNCASED);
    return belongs ? first_uncased(w->syntax, run) : NONE;
}

static void write_naming_list(const SyntaxWriter *w, NamingList list, bool starts_name) {
    static const char *const keywords[][3] = {{"LCNMCHAR", "UCNMCHAR", "NAMECHAR"},
                                              {"LCNMSTRT", "UCNMSTRT", "NAMESTRT"}};
    if (list == LIST_UNCASED && !w->is_extended)
        return;
    buffer_printf(w->out, "\n    %s \"", keywords[starts_name][list]);
    vector_for_each (run, &w->syntax->naming) {
        uint32_t first = run->starts_name == starts_name ? first_in_list(w, run, list) : NONE;
        uint32_t last = run->upper == NONE ? run->last : first + (run->last - run->first);
        if (first != NONE && w->is_extended && last > first)
            buffer_printf(w->out, "\"\n      %u-%u \"", number_of(w, first), number_of(w, last));
        else if (first != NONE)
            for (uint32_t code = first; code <= last; code++)
                write_character(w, code);
    }
    buffer_add_byte(w->out, '"');
}

static void write_naming(const SyntaxWriter *w) {
    buffer_add_string(w->out, "\n  NAMING");
    for (NamingList list = LIST_LOWER; list <= LIST_UNCASED; list++)
        write_naming_list(w, list, true);
    for (NamingList list = LIST_LOWER; list <= LIST_UNCASED; list++)
        write_naming_list(w, list, false);
    buffer_printf(w->out, "\n    NAMECASE GENERAL %s ENTITY %s",
                  w->syntax->folds_general ? "YES" : "NO", w->syntax->folds_entity ? "YES" : "NO");
}

static void write_delimiters(const SyntaxWriter *w) {
    const Syntax *syntax = w->syntax;
    buffer_add_string(w->out, "\n  DELIM\n    GENERAL SGMLREF");
    for (DelimiterRole role = 0; role < DELIMITER_COUNT; role++) {
        if (syntax_changes_delimiter(syntax, role)) {
            buffer_printf(w->out, "\n      %s ", delimiter_names[role]);
            write_literal(w, delimiter_span(&syntax->delimiters[role]));
        }
    }
    bool has_reference = syntax->has_reference_short_references;
    buffer_printf(w->out, "\n    SHORTREF %s", has_reference ? "SGMLREF" : "NONE");
    for (uint32_t i = has_reference ? REFERENCE_SHORT_REFERENCE_COUNT : 0;
         i < syntax->short_references.count; i++) {
        buffer_add_string(w->out, "\n      ");
        write_literal(w, delimiter_span(&syntax->short_references.items[i]));
    }
}

static void write_names_and_quantities(const SyntaxWriter *w) {
    const Syntax *syntax = w->syntax;
    buffer_add_string(w->out, "\n  NAMES SGMLREF");
    for (int i = 0; i < KEYWORD_COUNT; i++) {
        if (!span_is(syntax->reserved_names[i], keyword_names[i])) {
            buffer_printf(w->out, "\n    %s ", keyword_names[i]);
            write_name(w, syntax->reserved_names[i]);
        }
    }
    buffer_add_string(w->out, "\n  QUANTITY SGMLREF");
    for (int i = 0; i < QUANTITY_COUNT; i++)
        buffer_printf(w->out, "\n    %s %u", quantity_names[i], syntax->quantities[i]);
    if (syntax->entities.count)
        buffer_add_string(w->out, "\n  ENTITIES");
    vector_for_each (entity, &syntax->entities) {
        buffer_add_string(w->out, "\n    ");
        write_literal(w, entity->name);
        buffer_printf(w->out, " %u", number_of(w, entity->code));
    }
}

static void write_syntax(const SyntaxWriter *w) {
    write_shunned(w->syntax, w->out);
    write_charset(&w->syntax->charset, w->out);
    write_functions(w);
    write_naming(w);
    write_delimiters(w);
    write_names_and_quantities(w);
}

/* Features */

void feature_write_value(Feature feature, uint32_t value, Buffer *out) {
    if (value && strchr(feature_forms[feature].values[1], '#'))
        buffer_printf(out, "YES %u", value);
    else
        buffer_add_string(out, feature_forms[feature].values[value]);
}

static void write_feature_line(const Declaration *declaration, const char *lead, Feature first,
                               Feature last, Buffer *out) {
    buffer_printf(out, "\n %s", lead);
    for (Feature feature = first; feature <= last; feature++) {
        buffer_printf(out, " %s ", feature_forms[feature].lead);
        feature_write_value(feature, declaration->features[feature], out);
    }
}

static void write_features(const Declaration *d, Buffer *out) {
    bool is_web = d->edition == EDITION_WEB;
    buffer_add_string(out, "\nFEATURES");
    write_feature_line(d, "", FEATURE_DATATAG, FEATURE_RANK, out);
    buffer_add_string(out, " SHORTTAG");
    if (is_web) {
        write_feature_line(d, "  ", FEATURE_EMPTY_START_TAG, FEATURE_NETENABL, out);
        write_feature_line(d, "  ", FEATURE_EMPTY_END_TAG, FEATURE_UNCLOSED_END_TAG, out);
        write_feature_line(d, "  ", FEATURE_ATTRIBUTE_DEFAULT, FEATURE_ATTRIBUTE_VALUE, out);
        write_feature_line(d, "  ", FEATURE_EMPTYNRM, FEATURE_IMPLY_NOTATION, out);
    } else {
        buffer_add_string(out, d->features[FEATURE_EMPTY_START_TAG] ? " YES" : " NO");
    }
    write_feature_line(d, "", FEATURE_SIMPLE_LINK, FEATURE_EXPLICIT_LINK, out);
    write_feature_line(d, "", FEATURE_CONCUR, FEATURE_FORMAL, out);
    if (is_web) {
        write_feature_line(d, "  ", FEATURE_URN, FEATURE_TYPE_VALID, out);
        write_feature_line(d, "   ENTITIES", FEATURE_REFERENCES, FEATURE_INTEGRAL, out);
    }
}

void declaration_write(const Declaration *declaration, Buffer *out) {
    buffer_printf(out, "<!SGML \"%s\"\nCHARSET\n", edition_names[declaration->edition]);
    write_charset(&declaration->charset, out);
    write_capacities(declaration, out);
    buffer_printf(out, "SCOPE %s\nSYNTAX\n",
                  declaration->prolog_syntax == declaration->syntax ? "DOCUMENT" : "INSTANCE");
    write_syntax(&(SyntaxWriter){declaration->syntax, declaration->edition != EDITION_1986, out});
    write_features(declaration, out);
    if (declaration->appinfo.text)
        buffer_printf(out, "\nAPPINFO \"%s\"", declaration->appinfo.text);
    else
        buffer_add_string(out, "\nAPPINFO NONE");
    for (uint32_t i = 0; i < declaration->see_also.count; i++)
        buffer_printf(out, "%s \"%s\"", i ? "" : "\nSEEALSO", declaration->see_also.items[i].text);
    buffer_add_string(out, ">\n");
}

Span declaration_text(Job *job, const Declaration *declaration) {
    Buffer text = {.job = job};
    declaration_write(declaration, &text);
    return buffer_span(&text);
}
