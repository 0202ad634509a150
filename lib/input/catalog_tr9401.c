/* Reads a catalog in the format of OASIS Technical Resolution 9401: keywords, each with its
 * parameters, and comments between pairs of hyphens. An unknown keyword is passed over. */
#include "input/catalog_entries.h"

typedef struct {
    Catalog *catalog;
    Source *source;
    const char *base;
    bool overrides;
} Reader;

#define FORM(keyword, kind, has_key)                                                               \
    { {keyword, sizeof(keyword) - 1}, kind, has_key }

static const struct {
    Span keyword;
    EntryKind kind;
    bool has_key;
} entry_forms[] = {
    FORM("PUBLIC", ENTRY_PUBLIC, true),      FORM("DTDDECL", ENTRY_DTDDECL, true),
    FORM("SYSTEM", ENTRY_SYSTEM, true),      FORM("CATALOG", ENTRY_CATALOG, false),
    FORM("ENTITY", ENTRY_ENTITY, true),      FORM("DOCTYPE", ENTRY_DOCTYPE, true),
    FORM("LINKTYPE", ENTRY_LINKTYPE, true),  FORM("NOTATION", ENTRY_NOTATION, true),
    FORM("SGML", ENTRY_SGML, true),          FORM("SGMLDECL", ENTRY_SGMLDECL, false),
    FORM("DOCUMENT", ENTRY_DOCUMENT, false), FORM("DELEGATE", ENTRY_DELEGATE_PUBLIC, true),
};

static Place here(Reader *r) {
    return source_place(r->source, r->source->cursor);
}

/* Takes the text between the quote or the pair of hyphens at the cursor and the next like it. */
static Span take_delimited(Reader *r, size_t delimiter_length, const char *what) {
    Source *source = r->source;
    const char *from = source->cursor + delimiter_length, *close = from;
    while ((close = memchr(close, from[-1], (size_t)(source->end - close))) &&
           close[delimiter_length - 1] != from[-1])
        close++;
    if (!close)
        job_error(source->job, here(r), "this %s in the catalog is never closed", what);
    source->cursor = close ? close + delimiter_length : source->end;
    return close ? span_between(from, close) : NO_SPAN;
}

/* Absent at the end of the file. */
static Span next_parameter(Reader *r, bool *is_quoted) {
    Source *source = r->source;
    const char *at;
    for (;;) {
        for (at = source->cursor; ascii_is_space(*at);)
            at++;
        source->cursor = at;
        if (at[0] != '-' || at[1] != '-')
            break;
        take_delimited(r, 2, "comment");
    }
    *is_quoted = *at == '"' || *at == '\'';
    if (*is_quoted)
        return take_delimited(r, 1, "quoted text");
    while ((uint8_t)*at > '\'' ||
           (at < source->end && !ascii_is_space(*at) && *at != '"' && *at != '\''))
        at++;
    Span word = span_between(source->cursor, at);
    source->cursor = at;
    return word.length ? word : NO_SPAN;
}

static Span required_parameter(Reader *r, Span keyword) {
    bool is_quoted = false;
    Span parameter = next_parameter(r, &is_quoted);
    if (!parameter.text && !is_quoted)
        job_error(r->source->job, here(r), "the catalog ends inside a %.*s entry",
                  SPAN_ARG(keyword));
    return parameter;
}

static void read_entry(Reader *r, Span keyword, EntryKind kind, bool has_key) {
    Span key = has_key ? required_parameter(r, keyword) : NO_SPAN;
    Span target = key.text || !has_key ? required_parameter(r, keyword) : NO_SPAN;
    if (!target.text)
        return;
    if (kind == ENTRY_ENTITY && span_starts_with(key, SPAN("%"))) {
        kind = ENTRY_PARAMETER_ENTITY;
        key = span_after(key, 1);
    }
    bool names_catalog = kind == ENTRY_CATALOG || kind == ENTRY_DELEGATE_PUBLIC;
    Place place = names_catalog ? source_place(r->source, keyword.text) : NO_PLACE;
    catalog_add(r->catalog, kind, key, (Location){target, r->base}, r->overrides, place);
}

static void read_setting(Reader *r, Span keyword) {
    Span value = required_parameter(r, keyword);
    if (!value.text)
        return;
    if (span_equal_folded(keyword, SPAN("BASE"))) {
        r->base = location_path(r->source->job, (Location){value, r->source->name});
        return;
    }
    r->overrides = span_equal_folded(value, SPAN("YES"));
    if (!r->overrides && !span_equal_folded(value, SPAN("NO")))
        job_error(r->source->job, source_place(r->source, value.text),
                  "OVERRIDE takes YES or NO, not %.*s", SPAN_ARG(value));
}

static void read_after_keyword(Reader *r, Span keyword) {
    for (size_t i = 0; i < COUNT_OF(entry_forms); i++) {
        if (span_equal_folded(keyword, entry_forms[i].keyword)) {
            read_entry(r, keyword, entry_forms[i].kind, entry_forms[i].has_key);
            return;
        }
    }
    if (span_equal_folded(keyword, SPAN("OVERRIDE")) || span_equal_folded(keyword, SPAN("BASE")))
        read_setting(r, keyword);
}

void catalog_read_tr9401(Catalog *catalog, Source *source) {
    Reader reader = {catalog, source, source->name, false};
    bool is_quoted;
    for (Span word; (word = next_parameter(&reader, &is_quoted)).text;)
        if (!is_quoted)
            read_after_keyword(&reader, word);
}
