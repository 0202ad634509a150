/* Settles which SGML declaration a document has: its own; else XML's if it starts with "<?xml";
 * else the one that a catalog gives for its DTD or for all documents; else the implied one. */
#include "sgml/prolog.h"

/* How much may stand before the DOCTYPE, for that to be found. */
enum { LONGEST_PREAMBLE = 1 << 20 };

/* The document is looked at in the reference syntax, without consuming anything. */
typedef struct {
    Source *source;
    size_t offset;
} Preview;

static char previewed(Preview *v, size_t distance) {
    size_t offset = v->offset + distance;
    return (char)(offset < LONGEST_PREAMBLE && source_need(v->source, offset + 1)
                      ? v->source->cursor[offset]
                      : 0);
}

static bool take_word(Preview *v, const char *word) {
    size_t length = 0;
    for (; word[length]; length++)
        if (ascii_upper(previewed(v, length)) != word[length])
            return false;
    v->offset += length;
    return true;
}

static void pass_until(Preview *v, const char *closer) {
    while (previewed(v, 0) && !take_word(v, closer))
        v->offset++;
}

static void pass_separators(Preview *v) {
    for (;;) {
        if (take_word(v, "--"))
            pass_until(v, "--");
        else if (ascii_is_space(previewed(v, 0)))
            v->offset++;
        else
            return;
    }
}

static bool find_doctype(Preview *v) {
    for (;;) {
        while (ascii_is_space(previewed(v, 0)))
            v->offset++;
        if (take_word(v, "<?")) {
            pass_until(v, ">");
            continue;
        }
        if (!take_word(v, "<!"))
            return false;
        pass_separators(v);
        if (!take_word(v, ">"))
            return take_word(v, "DOCTYPE");
    }
}

static Span preview_public_id(Job *job, Source *source) {
    Preview v = {source, 0};
    if (!find_doctype(&v))
        return NO_SPAN;
    pass_separators(&v);
    while (previewed(&v, 0) && !ascii_is_space(previewed(&v, 0)) && previewed(&v, 0) != '>')
        v.offset++;
    pass_separators(&v);
    if (!take_word(&v, "PUBLIC"))
        return NO_SPAN;
    pass_separators(&v);
    char quote[] = {previewed(&v, 0), '\0'};
    if (quote[0] != '"' && quote[0] != '\'')
        return NO_SPAN;
    size_t start = ++v.offset;
    while (previewed(&v, 0) && previewed(&v, 0) != quote[0])
        v.offset++;
    Buffer id = {.job = job};
    add_normalized_id(&id, (Span){source->cursor + start, v.offset - start});
    return buffer_span(&id);
}

static const Declaration *from_catalog(Parser *p, Request request) {
    Resolver *resolver = p->options->resolver;
    Location location;
    if (!resolver_locate(resolver, &request, &location))
        return NULL;
    Source *source = resolver_open(resolver, &request);
    if (!source) {
        job_error(p->job, NO_PLACE, "cannot find the SGML declaration that a catalog names: %s",
                  resolver_failure(resolver));
        job_abandon(p->job);
    }
    const Declaration *declaration = declaration_parse(p->job, source, resolver);
    source_close(source);
    return declaration;
}

/* Debian's OpenSP ignores DTDDECL. To give its answers, an entry in the system's own catalog counts
 * only for an XML DTD, which OpenSP cannot read at all without it. */
static const Declaration *from_catalogs(Parser *p, Span public_id) {
    const Resolver *resolver = p->options->resolver;
    Request request = {.kind = ENTRY_SGMLDECL, .public_id = public_id};
    const Declaration *found = from_catalog(p, request);
    if (!found || resolver->last_group != CATALOGS_SYSTEM || !resolver->uses_default_catalog ||
        found->features[FEATURE_EMPTYNRM])
        return found;
    return from_catalog(p, (Request){.kind = ENTRY_SGMLDECL});
}

static const Declaration *choose_declaration(Parser *p, Source *source) {
    Preview v = {source, 0};
    if (p->options->declaration)
        return p->options->declaration;
    if (take_word(&v, "<?XML") && ascii_is_space(previewed(&v, 0)))
        return declaration_built_in(p->job, DECLARATION_XML);
    const Declaration *found = from_catalogs(p, preview_public_id(p->job, source));
    return found ? found : declaration_built_in(p->job, DECLARATION_IMPLIED);
}

static bool has_own_declaration(Source *source) {
    Preview v = {source, 0};
    while (ascii_is_space(previewed(&v, 0)))
        v.offset++;
    return take_word(&v, "<!SGML") && !ascii_is_letter(previewed(&v, 0));
}

static void set_implied_definitions(uint32_t *features, bool are_implied) {
    features[FEATURE_IMPLY_ATTLIST] = features[FEATURE_IMPLY_ELEMENT] = are_implied;
    features[FEATURE_IMPLY_ENTITY] = features[FEATURE_IMPLY_NOTATION] = are_implied;
}

/* Some values of -w stand for a change in the declaration. */
static void apply_switches(uint32_t *features, const Warnings *warnings) {
    const bool *on = warnings->on;
    bool is_amply_tagged = on[WARN_AMPLY_TAGGED] || on[WARN_AMPLY_TAGGED_RECURSIVE];
    if (on[WARN_VALID] || warnings->off[WARN_VALID] || on[WARN_FULLY_DECLARED])
        set_implied_definitions(features, warnings->off[WARN_VALID]);
    if (on[WARN_VALID] || on[WARN_TYPE_VALID] || warnings->off[WARN_VALID] ||
        warnings->off[WARN_TYPE_VALID])
        features[FEATURE_TYPE_VALID] = on[WARN_VALID] || on[WARN_TYPE_VALID];
    if (on[WARN_FULLY_TAGGED] || is_amply_tagged)
        features[FEATURE_RANK] = features[FEATURE_OMITTAG] = features[FEATURE_ATTRIBUTE_OMITNAME] =
            false;
    if (on[WARN_FULLY_TAGGED])
        features[FEATURE_EMPTY_START_TAG] = false;
    if (is_amply_tagged)
        features[FEATURE_IMPLY_ELEMENT] = on[WARN_AMPLY_TAGGED] ? IMPLY_ANYOTHER : true;
    if (on[WARN_ENTITY_REFERENCE] || on[WARN_EXTERNAL_REFERENCE])
        features[FEATURE_REFERENCES] =
            on[WARN_ENTITY_REFERENCE] ? REFERENCES_NONE : REFERENCES_INTERNAL;
    features[FEATURE_INTEGRAL] |= on[WARN_INTEGRAL];
}

void open_document(Parser *p, Source *source, const Declaration *outer) {
    bool is_explicit = !outer && has_own_declaration(source);
    p->declaration = outer         ? outer
                     : is_explicit ? declaration_parse(p->job, source, p->options->resolver)
                                   : choose_declaration(p, source);
    memcpy(p->features, p->declaration->features, sizeof p->features);
    apply_switches(p->features, &p->options->warnings);
    use_syntax(p, p->declaration->prolog_syntax);
    push_file(p, source);
    begin_markup(p);
    if (!outer && p->sink->wants & AMSTEL_WANTS_PROLOG)
        begin_capture(p, is_explicit ? span_between(source->window.text, p->at) : NO_SPAN);
    if (is_explicit)
        warn(p, WARN_SGML_DECLARATION);
    else
        require_well_formed(p);
    if (!outer && p->declaration->appinfo.text)
        sink_text_event(p->sink, AMSTEL_APPINFO, NO_SPAN, p->declaration->appinfo);
}
