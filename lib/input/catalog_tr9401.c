/* Reads a catalog in the format of OASIS Technical Resolution 9401: keywords, each with its
 * parameters, and comments between pairs of hyphens. An unknown keyword is passed over. */
#include "input/catalog.h"

typedef struct {
    Catalog *catalog;
    Source *source;
    const char *base;
    bool overrides;
    Buffer key;
} Reader;

typedef enum { KEY_NONE, KEY_PLAIN, KEY_PUBLIC_ID } KeyKind;

static const struct {
    const char *keyword;
    EntryKind kind;
    KeyKind key;
} entry_forms[] = {
    {"PUBLIC", ENTRY_PUBLIC, KEY_PUBLIC_ID}, {"DTDDECL", ENTRY_DTDDECL, KEY_PUBLIC_ID},
    {"SYSTEM", ENTRY_SYSTEM, KEY_PLAIN},     {"CATALOG", ENTRY_CATALOG, KEY_NONE},
    {"ENTITY", ENTRY_ENTITY, KEY_PLAIN},     {"DOCTYPE", ENTRY_DOCTYPE, KEY_PLAIN},
    {"LINKTYPE", ENTRY_LINKTYPE, KEY_PLAIN}, {"NOTATION", ENTRY_NOTATION, KEY_PLAIN},
    {"SGML", ENTRY_SGML, KEY_PLAIN},         {"SGMLDECL", ENTRY_SGMLDECL, KEY_NONE},
    {"DOCUMENT", ENTRY_DOCUMENT, KEY_NONE},  {"DELEGATE", ENTRY_DELEGATE_PUBLIC, KEY_PUBLIC_ID},
};

static Place here(Reader *r) {
    return source_place(r->source, r->source->cursor);
}

/* Takes the text between the delimiter at the cursor and the next one like it. */
static Span take_delimited(Reader *r, size_t delimiter_length, const char *what) {
    Source *source = r->source;
    Span delimiter = {source->cursor, delimiter_length};
    const char *from = span_end(delimiter);
    const char *close = span_find(span_between(from, source->end), delimiter);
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
    while (at < source->end && !ascii_is_space(*at) && *at != '"' && *at != '\'')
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

static void read_entry(Reader *r, Span keyword, EntryKind kind, KeyKind key_kind) {
    Span key = key_kind == KEY_NONE ? NO_SPAN : required_parameter(r, keyword);
    Span target = key.text || key_kind == KEY_NONE ? required_parameter(r, keyword) : NO_SPAN;
    if (!target.text)
        return;
    if (key_kind == KEY_PUBLIC_ID) {
        r->key.length = 0;
        add_normalized_id(&r->key, key);
        key = buffer_span(&r->key);
    }
    if (kind == ENTRY_ENTITY && span_starts_with(key, SPAN("%"))) {
        kind = ENTRY_PARAMETER_ENTITY;
        key = span_after(key, 1);
    }
    Place place = kind == ENTRY_CATALOG ? source_place(r->source, keyword.text) : NO_PLACE;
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
        if (span_equal_folded(keyword, span_of(entry_forms[i].keyword))) {
            read_entry(r, keyword, entry_forms[i].kind, entry_forms[i].key);
            return;
        }
    }
    if (span_equal_folded(keyword, SPAN("OVERRIDE")) || span_equal_folded(keyword, SPAN("BASE")))
        read_setting(r, keyword);
}

void catalog_read_tr9401(Catalog *catalog, Source *source) {
    Reader reader = {catalog, source, source->name, false, {.job = source->job}};
    bool is_quoted;
    for (Span word; (word = next_parameter(&reader, &is_quoted)).text;)
        if (!is_quoted)
            read_after_keyword(&reader, word);
    buffer_release(&reader.key);
}
