/* Parses the concrete syntax of an SGML declaration (ISO 8879, 13.4 and annex J). Its numbers
 * belong to its own character set, and are turned into Unicode as they are read. */
#include "sgml/decl/reader.h"

#include "base/utf8.h"

typedef struct {
    uint32_t first, last;
} Run;
typedef VECTOR(Run) Runs;

typedef struct {
    DeclarationReader *r;
    Syntax *syntax;
    IndexVector switches; /* pairs: a number, and the one that takes its place */
    bool is_extended;     /* annex J's forms are allowed */
    IndexVector codes;    /* of the literal read last */
} SyntaxReader;

static uint32_t code_of(SyntaxReader *s, uint32_t number, Place place) {
    for (uint32_t i = 0; i < s->switches.count; i += 2) {
        if (s->switches.items[i] == number) {
            number = s->switches.items[i + 1];
            break;
        }
    }
    uint32_t code;
    NumberMeaning meaning = charset_meaning(&s->syntax->charset, number, &code);
    if (meaning == NUMBER_UNUSED || meaning == NUMBER_UNDESCRIBED)
        reader_fault(s->r, place, "the syntax's character set has no character %u", number);
    return meaning == NUMBER_KNOWN ? code : REPLACEMENT_CHARACTER;
}

static uint32_t read_character_number(SyntaxReader *s) {
    Place place = s->r->place;
    return code_of(s, reader_number(s->r), place);
}

static uint32_t function_named(SyntaxReader *s, Span name) {
    if (span_equal_folded(name, SPAN("RE")))
        return '\r';
    if (span_equal_folded(name, SPAN("RS")))
        return '\n';
    if (span_equal_folded(name, SPAN("SPACE")))
        return ' ';
    vector_for_each (function, &s->syntax->functions) {
        if (span_equal_folded(name, function->name))
            return function->code;
    }
    reader_fault(s->r, s->r->place, "there is no function character named %.*s", SPAN_ARG(name));
}

/* `at` is after the &# of a character reference. */
static uint32_t read_reference(SyntaxReader *s, const char **at) {
    const char *from = *at;
    while (ascii_is_digit(**at) || (ascii_is_letter(*from) && ascii_is_letter(**at)))
        ++*at;
    Span name = span_between(from, *at);
    *at += **at == ';';
    uint64_t number;
    if (!span_to_number(name, &number))
        return function_named(s, name);
    return code_of(s, number < NONE ? (uint32_t)number : NONE, s->r->place);
}

static void read_literal(SyntaxReader *s) {
    DeclarationReader *r = s->r;
    if (r->kind != WORD_LITERAL)
        reader_expected(r, "a quoted text");
    s->codes.count = 0;
    for (const char *at = buffer_string(&r->word), *end = at + r->word.length; at < end;) {
        bool is_reference =
            at[0] == '&' && at[1] == '#' && (ascii_is_digit(at[2]) || ascii_is_letter(at[2]));
        at += is_reference ? 2 : 0;
        uint32_t code = is_reference ? read_reference(s, &at) : utf8_next(&at, end);
        vector_add(r->job, &s->codes, code);
    }
    reader_advance(r);
}

static void read_literal_or_number(SyntaxReader *s) {
    if (s->r->kind != WORD_NUMBER || !s->is_extended) {
        read_literal(s);
        return;
    }
    s->codes.count = 0;
    vector_add(s->r->job, &s->codes, read_character_number(s));
}

static Span codes_as_text(SyntaxReader *s) {
    Buffer text = {.job = s->r->job};
    vector_for_each (code, &s->codes) {
        buffer_add_character(&text, swap_record_codes(*code));
    }
    buffer_string(&text);
    return buffer_span(&text);
}

static Span read_name(SyntaxReader *s) {
    if (s->r->kind == WORD_LITERAL && s->is_extended) {
        read_literal(s);
        return codes_as_text(s);
    }
    if (s->r->kind != WORD_NAME)
        reader_expected(s->r, "a name");
    Span name = job_copy(s->r->job, buffer_span(&s->r->word));
    reader_advance(s->r);
    return name;
}

/* After one character, "- character" makes a range. Returns its end, or NONE. */
static uint32_t read_range_end(SyntaxReader *s) {
    if (s->r->kind != WORD_MINUS || !s->is_extended || s->codes.count != 1)
        return NONE;
    uint32_t first = s->codes.items[0];
    Place place = s->r->place;
    reader_advance(s->r);
    read_literal_or_number(s);
    if (s->codes.count != 1 || s->codes.items[0] < first)
        reader_fault(s->r, place, "a range must run from one character up to another");
    uint32_t last = s->codes.items[0];
    s->codes.items[0] = first;
    return last;
}

static void read_shunned(SyntaxReader *s) {
    s->syntax->places.shunned = s->r->place;
    reader_expect(s->r, "SHUNCHAR");
    if (reader_take(s->r, "NONE"))
        return;
    s->syntax->shuns_controls = reader_take(s->r, "CONTROLS");
    while (s->r->kind == WORD_NUMBER)
        vector_add(s->r->job, &s->syntax->shunned, reader_number(s->r));
}

static void read_standard_function(SyntaxReader *s, const char *name, uint32_t expected) {
    reader_expect(s->r, name);
    Place place = s->r->place;
    if (read_character_number(s) != expected)
        reader_fault(s->r, place,
                     "%s must be the character that is %u in ASCII; no other is supported", name,
                     expected);
}

static void read_functions(SyntaxReader *s) {
    s->syntax->places.functions = s->r->place;
    reader_expect(s->r, "FUNCTION");
    read_standard_function(s, "RE", '\r');
    read_standard_function(s, "RS", '\n');
    read_standard_function(s, "SPACE", ' ');
    while (!reader_at(s->r, "NAMING")) {
        Place place = s->r->place;
        FunctionCharacter function = {.name = read_name(s)};
        function.class = reader_choose(s->r, function_class_names);
        function.code = read_character_number(s);
        if (syntax_class_of(s->syntax, function.code) ||
            syntax_function_of(s->syntax, function.code))
            reader_fault(s->r, place, "the character of %.*s already has another use",
                         SPAN_ARG(function.name));
        vector_add(s->r->job, &s->syntax->functions, function);
    }
}

static Runs read_runs(SyntaxReader *s, const char *keyword) {
    Runs runs = {0};
    reader_expect(s->r, keyword);
    do {
        Place place = s->r->place;
        read_literal_or_number(s);
        uint32_t last = read_range_end(s);
        vector_for_each (code, &s->codes) {
            if (*code < 0x80 &&
                (ascii_is_space((int)*code) || ascii_is_letter((int)*code) ||
                 ascii_is_digit((int)*code) || syntax_function_of(s->syntax, *code)))
                reader_fault(s->r, place,
                             "%s may not hold a letter, a digit or a function character", keyword);
            vector_add(s->r->job, &runs, (Run){*code, last == NONE ? *code : last});
        }
    } while (s->is_extended && (s->r->kind == WORD_LITERAL || s->r->kind == WORD_NUMBER));
    return runs;
}

static void add_uncased(SyntaxReader *s, const Runs *runs, bool starts_name) {
    vector_for_each (run, runs) {
        vector_add(s->r->job, &s->syntax->naming,
                   (NamingRun){run->first, run->last, NONE, starts_name});
    }
}

/* Pairs the two lists off, character by character. */
static void read_cased(SyntaxReader *s, const char *lower_keyword, const char *upper_keyword,
                       bool starts_name) {
    Place place = s->r->place;
    Runs lower = read_runs(s, lower_keyword), upper = read_runs(s, upper_keyword);
    add_uncased(s, &upper, starts_name);
    uint32_t l = 0, u = 0;
    while (l < lower.count && u < upper.count) {
        Run *from = &lower.items[l], *to = &upper.items[u];
        uint32_t extra = from->last - from->first;
        extra = to->last - to->first < extra ? to->last - to->first : extra;
        vector_add(s->r->job, &s->syntax->naming,
                   (NamingRun){from->first, from->first + extra, to->first, starts_name});
        l += (from->first += extra + 1) > from->last;
        u += (to->first += extra + 1) > to->last;
    }
    if (l < lower.count || (u < upper.count && !s->is_extended))
        reader_fault(s->r, place, "%s and %s must have the same number of characters",
                     lower_keyword, upper_keyword);
}

static void read_optional_uncased(SyntaxReader *s, const char *keyword, bool starts_name) {
    if (s->is_extended && reader_at(s->r, keyword)) {
        Runs runs = read_runs(s, keyword);
        add_uncased(s, &runs, starts_name);
    }
}

static void read_naming(SyntaxReader *s) {
    reader_expect(s->r, "NAMING");
    s->syntax->places.name_starts = s->r->place;
    read_cased(s, "LCNMSTRT", "UCNMSTRT", true);
    read_optional_uncased(s, "NAMESTRT", true);
    s->syntax->places.name_characters = s->r->place;
    read_cased(s, "LCNMCHAR", "UCNMCHAR", false);
    read_optional_uncased(s, "NAMECHAR", false);
    s->syntax->places.name_case = s->r->place;
    reader_expect(s->r, "NAMECASE GENERAL");
    s->syntax->folds_general = reader_yes_or_no(s->r);
    reader_expect(s->r, "ENTITY");
    s->syntax->folds_entity = reader_yes_or_no(s->r);
}

static Delimiter codes_as_delimiter(SyntaxReader *s, Place place) {
    Delimiter delimiter = {0};
    vector_for_each (code, &s->codes) {
        char bytes[UTF8_LONGEST];
        size_t length = utf8_encode(swap_record_codes(*code), bytes);
        if (!*code || delimiter.length + length >= sizeof delimiter.text)
            reader_fault(s->r, place, "a delimiter is limited to %zu bytes, none of them null",
                         sizeof delimiter.text - 1);
        memcpy(delimiter.text + delimiter.length, bytes, length);
        delimiter.length += (uint8_t)length;
    }
    if (!delimiter.length)
        reader_fault(s->r, place, "a delimiter may not be empty");
    return delimiter;
}

static void read_general_delimiters(SyntaxReader *s) {
    Delimiter *delimiters = s->syntax->delimiters;
    bool has_nestc = false;
    s->syntax->places.delimiters = s->r->place;
    reader_expect(s->r, "DELIM GENERAL SGMLREF");
    while (!reader_at(s->r, "SHORTREF")) {
        Place place = s->r->place;
        uint32_t role = reader_choose(s->r, delimiter_names);
        read_literal_or_number(s);
        delimiters[role] = codes_as_delimiter(s, place);
        has_nestc |= role == DELIMITER_NESTC;
    }
    if (!has_nestc)
        delimiters[DELIMITER_NESTC] = delimiters[DELIMITER_NET];
}

static void read_short_references(SyntaxReader *s) {
    DeclarationReader *r = s->r;
    s->syntax->places.short_references = r->place;
    reader_expect(r, "SHORTREF");
    if (reader_choose(r, (const char *const[]){"NONE", "SGMLREF", NULL}))
        syntax_add_reference_short_references(r->job, s->syntax);
    while (r->kind == WORD_LITERAL || r->kind == WORD_NUMBER) {
        Place place = r->place;
        read_literal_or_number(s);
        uint32_t last = read_range_end(s);
        do
            vector_add(r->job, &s->syntax->short_references, codes_as_delimiter(s, place));
        while (last != NONE && s->codes.items[0]++ < last);
        if (s->syntax->short_references.count > LAST_CHARACTER)
            reader_fault(r, place, "there are more short references than characters");
    }
}

static void read_reserved_names(SyntaxReader *s) {
    Span *names = s->syntax->reserved_names;
    Place place = s->syntax->places.names = s->r->place;
    reader_expect(s->r, "NAMES SGMLREF");
    while (!reader_at(s->r, "QUANTITY")) {
        uint32_t keyword = reader_choose(s->r, keyword_names);
        names[keyword] = read_name(s);
    }
    for (int i = 0; i < KEYWORD_COUNT; i++)
        for (int j = 0; j < KEYWORD_COUNT && names[i].text != keyword_names[i]; j++)
            if (i != j && span_equal(names[i], names[j]))
                reader_fault(s->r, place, "%.*s stands for both %s and %s", SPAN_ARG(names[i]),
                             keyword_names[i], keyword_names[j]);
}

static void read_quantities(SyntaxReader *s) {
    DeclarationReader *r = s->r;
    reader_expect(r, "QUANTITY");
    if (r->declaration->edition == EDITION_WEB && reader_take(r, "NONE")) {
        for (int i = 0; i < QUANTITY_COUNT; i++)
            s->syntax->quantities[i] = i == QUANTITY_NORMSEP ? reference_quantities[i] : UNLIMITED;
        return;
    }
    reader_expect(r, "SGMLREF");
    while (r->kind == WORD_NAME && !reader_at(r, "FEATURES") && !reader_at(r, "ENTITIES")) {
        Place place = r->place;
        uint32_t quantity = reader_choose(r, quantity_names);
        s->syntax->places.quantities[quantity] = place;
        s->syntax->quantities[quantity] = reader_number(r);
    }
}

static void read_predefined_entities(SyntaxReader *s) {
    s->syntax->places.entities = s->r->place;
    if (s->r->declaration->edition != EDITION_WEB || !reader_take(s->r, "ENTITIES"))
        return;
    while (s->r->kind == WORD_LITERAL) {
        read_literal(s);
        PredefinedEntity entity = {.name = codes_as_text(s)};
        entity.code = read_character_number(s);
        vector_add(s->r->job, &s->syntax->entities, entity);
    }
}

static const Syntax *read_parts(SyntaxReader *s) {
    s->syntax = job_new(s->r->job, Syntax);
    syntax_init(s->syntax);
    read_shunned(s);
    s->syntax->places.charset = s->r->place;
    read_charset(s->r, &s->syntax->charset);
    read_functions(s);
    read_naming(s);
    read_general_delimiters(s);
    read_short_references(s);
    read_reserved_names(s);
    read_quantities(s);
    read_predefined_entities(s);
    syntax_complete(s->r->job, s->syntax, &s->r->declaration->charset);
    return s->syntax;
}

static const Syntax *read_public_syntax(DeclarationReader *r, Span id, IndexVector switches,
                                        Place place) {
    DeclarationReader inner;
    reader_open_public(r, &inner, &(Request){.public_id = id}, place);
    const Syntax *syntax =
        read_parts(&(SyntaxReader){.r = &inner, .switches = switches, .is_extended = true});
    reader_close(&inner);
    return syntax;
}

const Syntax *reference_syntax(DeclarationReader *r) {
    return read_public_syntax(r, SPAN("ISO 8879:1986//SYNTAX Reference//EN"), (IndexVector){0},
                              r->place);
}

const Syntax *read_concrete_syntax(DeclarationReader *r) {
    if (!reader_take(r, "PUBLIC"))
        return read_parts(
            &(SyntaxReader){.r = r, .is_extended = r->declaration->edition != EDITION_1986});
    Place place = r->place;
    Span id = reader_minimum_literal(r);
    IndexVector switches = {0};
    if (reader_take(r, "SWITCHES"))
        while (r->kind == WORD_NUMBER || switches.count % 2)
            vector_add(r->job, &switches, reader_number(r));
    return read_public_syntax(r, id, switches, place);
}
