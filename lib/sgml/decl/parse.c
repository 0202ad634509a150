/* Parses an SGML declaration, but for its concrete syntax, which has a file of its own. */
#include "sgml/decl/reader.h"

static void read_edition(DeclarationReader *r) {
    const char *const *versions = edition_names;
    Place place = r->place;
    Span version = reader_minimum_literal(r);
    for (Edition edition = EDITION_1986; edition <= EDITION_WEB; edition++) {
        if (span_is(version, versions[edition])) {
            r->declaration->edition = edition;
            return;
        }
    }
    job_error(r->job, place, "expected \"%s\", \"%s\" or \"%s\", not \"%.*s\"", versions[0],
              versions[1], versions[2], SPAN_ARG(version));
}

static void read_charset_line(DeclarationReader *r, Charset *charset, Span base_set) {
    Place place = r->place;
    CharsetLine line = {.base_set = base_set, .base = NONE};
    line.first = reader_number(r);
    line.count = reader_number(r);
    if (r->kind == WORD_LITERAL)
        line.literal = reader_minimum_literal(r);
    else if (r->kind == WORD_NUMBER)
        line.base = reader_number(r);
    else if (!reader_take(r, "UNUSED"))
        reader_expected(r, "a number, a quoted text or UNUSED");
    if (!line.count)
        job_error(r->job, place, "a line of DESCSET must describe at least one character");
    if (charset->lines.count > r->job->limits[AMSTEL_LIMIT_MODEL_SIZE])
        job_exceed(r->job, AMSTEL_LIMIT_MODEL_SIZE, place);
    vector_for_each (earlier, &charset->lines) {
        uint32_t later_first = line.first > earlier->first ? line.first : earlier->first;
        if (later_first - line.first < line.count && later_first - earlier->first < earlier->count)
            reader_fault(r, place, "character %u is described twice", later_first);
    }
    charset_add_line(r->job, charset, line);
}

void read_charset(DeclarationReader *r, Charset *charset) {
    do {
        reader_expect(r, "BASESET");
        Span base_set = reader_minimum_literal(r);
        reader_expect(r, "DESCSET");
        do
            read_charset_line(r, charset, base_set);
        while (r->kind == WORD_NUMBER);
    } while (reader_at(r, "BASESET"));
}

static void read_document_charset(DeclarationReader *r) {
    Place place = r->declaration->places.charset = r->place;
    const Charset *charset = &r->declaration->charset;
    reader_expect(r, "CHARSET");
    read_charset(r, &r->declaration->charset);
    uint64_t described = 0, lowest = NONE, end = 0;
    vector_for_each (line, &charset->lines) {
        described += line->count;
        lowest = line->first < lowest ? line->first : lowest;
        end = (uint64_t)line->first + line->count > end ? (uint64_t)line->first + line->count : end;
    }
    if (described != end - lowest)
        job_error(r->job, place,
                  "the character set leaves out some numbers; describe them as UNUSED");
    for (uint32_t code = ' '; code <= 'z'; code++)
        if (is_minimum_data((char)code) && !charset_has(charset, code))
            reader_fault(r, place, "the character set lacks '%c', which SGML needs", (char)code);
    r->declaration->meanings = *charset;
    if (reads_numbers(r->job))
        r->declaration->charset = charset_of_numbers(r->job, charset);
}

/* The first value of a capacity holds. */
static void read_capacity_values(DeclarationReader *r) {
    while (r->kind == WORD_NAME && !reader_at(r, "SCOPE")) {
        Place place = r->place;
        uint32_t capacity = reader_choose(r, capacity_names);
        uint32_t value = reader_number(r);
        if (r->declaration->places.capacities[capacity].file)
            continue;
        r->declaration->places.capacities[capacity] = place;
        r->declaration->capacities[capacity] = value;
        r->declaration->capacity_set = CAPACITIES_STATED;
    }
}

static void read_capacities(DeclarationReader *r) {
    Declaration *declaration = r->declaration;
    declaration->places.capacity = r->place;
    reader_expect(r, "CAPACITY");
    bool are_none = declaration->edition == EDITION_WEB && reader_take(r, "NONE");
    for (int i = 0; i < CAPACITY_COUNT; i++)
        declaration->capacities[i] = are_none ? UNLIMITED : REFERENCE_CAPACITY;
    if (are_none) {
        declaration->capacity_set = CAPACITIES_NONE;
    } else if (reader_choose(r, (const char *const[]){"SGMLREF", "PUBLIC", NULL}) == 0) {
        if (reader_at(r, "SCOPE") && declaration->edition != EDITION_WEB &&
            r->rules != RULES_OF_GRAMMAR)
            reader_expected(r, "at least one capacity after SGMLREF, such as TOTALCAP 35000,");
        read_capacity_values(r);
    } else {
        DeclarationReader inner;
        Place place = r->place;
        reader_open_public(r, &inner, &(Request){.public_id = reader_minimum_literal(r)}, place);
        read_capacity_values(&inner);
        reader_close(&inner);
    }
}

static void read_feature_range(DeclarationReader *r, Feature first, Feature last) {
    for (Feature feature = first; feature <= last; feature++) {
        const FeatureForm *form = &feature_forms[feature];
        reader_expect(r, form->lead);
        r->declaration->places.features[feature] = r->place;
        uint32_t value = reader_choose(r, form->values);
        r->declaration->features[feature] =
            strchr(form->values[value], '#') ? reader_number(r) : value;
    }
}

static void read_features(DeclarationReader *r) {
    uint32_t *features = r->declaration->features;
    bool is_web = r->declaration->edition == EDITION_WEB;
    features[FEATURE_TYPE_VALID] = true;
    reader_expect(r, "FEATURES");
    read_feature_range(r, FEATURE_DATATAG, FEATURE_RANK);
    reader_expect(r, "SHORTTAG");
    if (is_web && reader_at(r, "STARTTAG")) {
        read_feature_range(r, FEATURE_EMPTY_START_TAG, FEATURE_ATTRIBUTE_VALUE);
    } else {
        r->declaration->places.features[FEATURE_EMPTY_START_TAG] = r->place;
        bool all = reader_yes_or_no(r);
        for (Feature part = FEATURE_EMPTY_START_TAG; part <= FEATURE_ATTRIBUTE_VALUE; part++)
            features[part] = all;
    }
    if (is_web && reader_at(r, "EMPTYNRM"))
        read_feature_range(r, FEATURE_EMPTYNRM, FEATURE_IMPLY_NOTATION);
    read_feature_range(r, FEATURE_SIMPLE_LINK, FEATURE_FORMAL);
    if (is_web && reader_at(r, "URN")) {
        read_feature_range(r, FEATURE_URN, FEATURE_TYPE_VALID);
        reader_expect(r, "ENTITIES");
        if (!reader_take(r, "NOASSERT"))
            read_feature_range(r, FEATURE_REFERENCES, FEATURE_INTEGRAL);
    }
}

static void read_application_information(DeclarationReader *r) {
    reader_expect(r, "APPINFO");
    if (!reader_take(r, "NONE"))
        r->declaration->appinfo = reader_minimum_literal(r);
    if (r->declaration->edition != EDITION_WEB || !reader_take(r, "SEEALSO") ||
        reader_take(r, "NONE"))
        return;
    do
        vector_add(r->job, &r->declaration->see_also, reader_minimum_literal(r));
    while (r->kind == WORD_LITERAL);
}

static void read_body(DeclarationReader *r) {
    Declaration *declaration = r->declaration;
    read_edition(r);
    read_document_charset(r);
    read_capacities(r);
    declaration->places.scope = r->place;
    reader_expect(r, "SCOPE");
    bool instance_only = reader_choose(r, (const char *const[]){"DOCUMENT", "INSTANCE", NULL});
    declaration->places.syntax = r->place;
    reader_expect(r, "SYNTAX");
    declaration->syntax = read_concrete_syntax(r);
    declaration->prolog_syntax = instance_only ? reference_syntax(r) : declaration->syntax;
    read_features(r);
    read_application_information(r);
}

/* <!SGML name PUBLIC "..." "...">: the body stands in another file (K.3.1). */
static void read_reference(DeclarationReader *r) {
    Place place = r->place;
    Request request = {.kind = ENTRY_SGML,
                       .name = job_copy(r->job, buffer_span(&r->word)),
                       .name_is_folded = true,
                       .base = r->source->name};
    reader_advance(r);
    if (reader_take(r, "PUBLIC"))
        request.public_id = reader_minimum_literal(r);
    else
        reader_take(r, "SYSTEM");
    if (r->kind == WORD_LITERAL) {
        request.system_id = job_copy(r->job, buffer_span(&r->word));
        reader_advance(r);
    }
    DeclarationReader inner;
    reader_open_public(r, &inner, &request, place);
    read_body(&inner);
    reader_close(&inner);
}

const Declaration *declaration_parse(Job *job, Source *source, Resolver *resolver,
                                     DeclarationRules rules) {
    DeclarationReader r = {
        job, source, resolver, rules, job_new(job, Declaration), .word.job = job};
    while (source_need(source, 1) && ascii_is_space(*source->cursor))
        source->cursor++;
    r.declaration->place = source_place(source, source->cursor);
    if (!source_need(source, 2) || !span_starts_with(source_window(source), SPAN("<!")))
        reader_fault(&r, r.declaration->place, "expected an SGML declaration, which starts <!SGML");
    source->cursor += 2;
    reader_advance(&r);
    reader_expect(&r, "SGML");
    if (r.kind == WORD_NAME)
        read_reference(&r);
    else
        read_body(&r);
    if (r.kind != WORD_CLOSE)
        reader_expected(&r, "the closing >");
    if (rules != RULES_OF_GRAMMAR)
        check_rules(&r);
    return r.declaration;
}
