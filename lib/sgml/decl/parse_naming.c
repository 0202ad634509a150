/* Reads which characters a name may have, and how they fold (ISO 8879, 13.4.5). */
#include "sgml/decl/syntax_reader.h"

#include "base/utf8.h"

typedef struct {
    uint32_t first, last;
} Run;
typedef VECTOR(Run) Runs;

static Runs read_runs(SyntaxReader *s, const char *keyword) {
    Runs runs = {0};
    reader_expect(s->r, keyword);
    do {
        Place place = s->r->place;
        read_codes_or_number(s);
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

static void check_naming(SyntaxReader *s, uint32_t start_count) {
    const NamingRun *runs = s->syntax->naming.items;
    for (uint32_t i = 0; i < start_count && s->r->rules != RULES_OF_GRAMMAR; i++)
        for (uint32_t j = start_count; j < s->syntax->naming.count; j++)
            if (runs[i].first <= runs[j].last && runs[j].first <= runs[i].last &&
                runs[i].first != REPLACEMENT_CHARACTER)
                reader_fault(s->r, s->syntax->places.name_characters,
                             "U+%04X may start a name, so it cannot be listed here as well",
                             runs[i].first > runs[j].first ? runs[i].first : runs[j].first);
}

void read_naming(SyntaxReader *s) {
    reader_expect(s->r, "NAMING");
    s->syntax->places.name_starts = s->r->place;
    read_cased(s, "LCNMSTRT", "UCNMSTRT", true);
    read_optional_uncased(s, "NAMESTRT", true);
    uint32_t start_count = s->syntax->naming.count;
    s->syntax->places.name_characters = s->r->place;
    read_cased(s, "LCNMCHAR", "UCNMCHAR", false);
    read_optional_uncased(s, "NAMECHAR", false);
    check_naming(s, start_count);
    s->syntax->places.name_case = s->r->place;
    reader_expect(s->r, "NAMECASE GENERAL");
    s->syntax->folds_general = reader_yes_or_no(s->r);
    reader_expect(s->r, "ENTITY");
    s->syntax->folds_entity = reader_yes_or_no(s->r);
}
