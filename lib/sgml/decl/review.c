/* Looks over a declaration that has been parsed: for where it departs from basic SGML (ISO 8879,
 * 15.1.1), and for what is allowed but probably not meant.
 *
 * Basic SGML has the reference concrete syntax throughout, the reference capacities, and the
 * features OMITTAG and SHORTTAG. It leaves the document's character set free. */
#include "sgml/decl/declaration.h"

#include "base/utf8.h"

typedef struct {
    Job *job;
    const Declaration *declaration, *basic;
} Review;

Place declaration_place(const Declaration *declaration, Place place) {
    if (place.file && strcmp(place.file, BUILT_IN_NAME) != 0)
        return place;
    return declaration->places.syntax;
}

static void depart(const Review *r, Place place, const char *what, const char *in_basic) {
    job_error(r->job, declaration_place(r->declaration, place), "%s, but basic SGML has %s", what,
              in_basic);
}

static void compare_number(const Review *r, Place place, const char *name, uint32_t value,
                           uint32_t in_basic) {
    if (value != in_basic)
        depart(r, place, job_format(r->job, "%s is %u", name, value),
               job_format(r->job, "%u", in_basic));
}

#define SAME_ITEMS(a, b)                                                                           \
    ((a).count == (b).count && memcmp((a).items, (b).items, (a).count * sizeof *(a).items) == 0)

static bool shuns_all_of(const Syntax *syntax, const Syntax *other) {
    vector_for_each (number, &other->shunned) {
        if (!syntax_shuns(syntax, *number))
            return false;
    }
    return syntax->shuns_controls || !other->shuns_controls;
}

static void compare_characters(const Review *r, const Syntax *syntax, const Syntax *basic) {
    if (!shuns_all_of(syntax, basic) || !shuns_all_of(basic, syntax))
        depart(r, syntax->places.shunned, "SHUNCHAR lists other characters",
               "CONTROLS, 0 to 31, 127 and 255");
    if (!SAME_ITEMS(syntax->charset.runs, basic->charset.runs))
        depart(r, syntax->places.charset, "the syntax has another character set",
               "the 128 characters of ISO 646");
    bool has_tab = false;
    vector_for_each (function, &syntax->functions) {
        if (span_is(function->name, "TAB") && function->code == '\t' &&
            function->class == FUNCTION_SEPCHAR)
            has_tab = true;
        else
            depart(r, syntax->places.functions,
                   job_format(r->job, "%.*s is a function character", SPAN_ARG(function->name)),
                   "only RE, RS, SPACE and TAB SEPCHAR 9");
    }
    if (!has_tab)
        depart(r, syntax->places.functions, "FUNCTION has no tab", "TAB SEPCHAR 9");
}

static void compare_naming(const Review *r, const Syntax *syntax) {
    uint32_t usual = 0;
    bool adds_start = false, adds_other = false;
    vector_for_each (run, &syntax->naming) {
        bool is_usual = run->first >= '-' && run->last <= '.' &&
                        (run->upper == NONE || run->upper == run->first);
        adds_start |= run->starts_name;
        adds_other |= !run->starts_name && !is_usual;
        usual += is_usual ? run->last - run->first + 1 : 0;
    }
    if (adds_start)
        depart(r, syntax->places.name_starts, "LCNMSTRT or NAMESTRT lets more start a name",
               "only letters");
    if (adds_other || usual != 2)
        depart(r, syntax->places.name_characters, "LCNMCHAR or NAMECHAR lists other characters",
               "\"-.\"");
    if (!syntax->folds_general)
        depart(r, syntax->places.name_case, "NAMECASE GENERAL is NO", "YES");
    if (syntax->folds_entity)
        depart(r, syntax->places.name_case, "NAMECASE ENTITY is YES", "NO");
}

static void compare_words(const Review *r, const Syntax *syntax) {
    for (DelimiterRole role = 0; role < DELIMITER_COUNT; role++)
        if (syntax_changes_delimiter(syntax, role))
            depart(r, syntax->places.delimiters,
                   job_format(r->job, "the delimiter %s is \"%s\"", delimiter_names[role],
                              syntax->delimiters[role].text),
                   job_format(r->job, "\"%s\"", reference_delimiters[role].text));
    if (!syntax->has_reference_short_references)
        depart(r, syntax->places.short_references, "SHORTREF is NONE", "SGMLREF");
    else if (syntax->short_references.count > REFERENCE_SHORT_REFERENCE_COUNT)
        depart(r, syntax->places.short_references, "SHORTREF adds short references",
               "only those of SGMLREF");
    for (int i = 0; i < KEYWORD_COUNT; i++)
        if (!span_is(syntax->reserved_names[i], keyword_names[i]))
            depart(r, syntax->places.names,
                   job_format(r->job, "NAMES makes %.*s a keyword",
                              SPAN_ARG(syntax->reserved_names[i])),
                   keyword_names[i]);
    for (int i = 0; i < QUANTITY_COUNT; i++)
        compare_number(r, syntax->places.quantities[i], quantity_names[i], syntax->quantities[i],
                       reference_quantities[i]);
    if (syntax->entities.count)
        depart(r, syntax->places.entities, "ENTITIES predefines entities", "none");
}

static const char *feature_value(Job *job, const Declaration *declaration, Feature feature) {
    Buffer text = {.job = job};
    feature_write_value(feature, declaration->features[feature], &text);
    return buffer_string(&text);
}

/* Outside Web SGML, the parts of SHORTTAG are one feature. */
static void compare_features(const Review *r) {
    const Declaration *declaration = r->declaration;
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++) {
        Place place = declaration->places.features[feature];
        bool is_part = feature >= FEATURE_EMPTY_START_TAG && feature <= FEATURE_ATTRIBUTE_VALUE;
        if (declaration->features[feature] == r->basic->features[feature])
            continue;
        if (is_part && declaration->edition != EDITION_WEB) {
            depart(r, place, "SHORTTAG is NO", "YES");
            feature = FEATURE_ATTRIBUTE_VALUE;
        } else {
            depart(r, place,
                   job_format(r->job, "%s%s is %s", is_part ? "SHORTTAG's " : "",
                              feature_forms[feature].lead,
                              feature_value(r->job, declaration, feature)),
                   feature_value(r->job, r->basic, feature));
        }
    }
}

void declaration_report_departures(Job *job, const Declaration *declaration) {
    Review r = {job, declaration, declaration_built_in(job, DECLARATION_BASIC)};
    if (declaration->edition != EDITION_1986)
        depart(&r, declaration->place,
               job_format(job, "the edition is %s", edition_names[declaration->edition]),
               edition_names[EDITION_1986]);
    if (declaration->capacity_set == CAPACITIES_NONE)
        depart(&r, declaration->places.capacity, "CAPACITY is NONE", "the reference capacities");
    for (int i = 0; i < CAPACITY_COUNT && declaration->capacity_set == CAPACITIES_STATED; i++)
        compare_number(&r, declaration->places.capacities[i], capacity_names[i],
                       declaration->capacities[i], REFERENCE_CAPACITY);
    if (declaration->prolog_syntax != declaration->syntax)
        depart(&r, declaration->places.scope, "SCOPE is INSTANCE", "DOCUMENT");
    compare_characters(&r, declaration->syntax, r.basic->syntax);
    compare_naming(&r, declaration->syntax);
    compare_words(&r, declaration->syntax);
    compare_features(&r);
}

/* Doubts */

PRINTF_LIKE(4)
static void doubt(Job *job, AmstelSeverity severity, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(job, severity, place, format, args);
    va_end(args);
}

static void doubt_charset(Job *job, AmstelSeverity severity, const Charset *charset, Place place) {
    const char *doubted = NULL;
    vector_for_each (line, &charset->lines) {
        if (line->base == NONE)
            continue;
        if (!span_find(line->base_set, SPAN("//ESC ")) && line->base_set.text != doubted)
            doubt(job, severity, place,
                  "the base set \"%.*s\" is not known, and is taken to be Unicode [-wsgmldecl]",
                  SPAN_ARG(line->base_set));
        doubted = line->base_set.text;
        if (span_starts_with(line->base_set, SPAN("ISO 646")) && line->base + line->count > 0x80)
            doubt(job, severity, place, "ISO 646 has no character %u [-wsgmldecl]",
                  line->base + line->count - 1);
    }
}

void declaration_report_doubts(Job *job, const Declaration *declaration, AmstelSeverity severity) {
    const Syntax *syntax = declaration->syntax;
    uint32_t longest = syntax->quantities[QUANTITY_NAMELEN];
    doubt_charset(job, severity, &declaration->charset, declaration->places.charset);
    doubt_charset(job, severity, &syntax->charset, syntax->places.charset);
    for (int i = 0; i < KEYWORD_COUNT; i++)
        if (utf8_count(syntax->reserved_names[i]) > longest)
            doubt(job, severity, declaration_place(declaration, syntax->places.names),
                  "the keyword %.*s is longer than NAMELEN, %u [-wsgmldecl]",
                  SPAN_ARG(syntax->reserved_names[i]), longest);
}
