/* Finds the XML DTD that a document is to name, and how that spells its names. */
#include "port/render/conversion.h"

#include "port/record/fragments.h"

#include <unistd.h>

static Scan scan_of(const Original *original, Span text) {
    return (Scan){original->recording->dtd->declaration->prolog_syntax, text};
}

static Span next_literal(Span *rest) {
    *rest = span_trim(*rest);
    if (!rest->length || (*rest->text != '"' && *rest->text != '\''))
        return NO_SPAN;
    char quote = *rest->text;
    *rest = span_after(*rest, 1);
    Span literal = span_split(rest, quote);
    return rest->text ? literal : NO_SPAN;
}

/* Looks for a line that has this public identifier in SGML, or else in XML. */
static bool find_twin(Port *port, Span public_id, Target *target) {
    if (!port->options.twins_path || !public_id.text)
        return false;
    Source *source = source_open_operand(port->job, port->options.twins_path);
    Span rest = job_copy(port->job, source_read_all(source));
    source_close(source);
    while (rest.text) {
        Span line = span_split(&rest, '\n'), sgml = next_literal(&line), xml = next_literal(&line);
        Span system_id = next_literal(&line);
        if (system_id.text && (span_equal(sgml, public_id) || span_equal(xml, public_id))) {
            *target = (Target){xml, system_id, .switch_suffix = span_trim(line)};
            return true;
        }
    }
    return false;
}

static void read_doctype_option(Port *port, Target *target) {
    Span text = span_trim(span_of(port->options.doctype)), rest = text;
    const char *quote = strpbrk(text.text, "\"'");
    if (quote) {
        bool is_public = span_find_folded(span_between(text.text, quote), SPAN("PUBLIC"));
        rest = span_between(quote, span_end(text));
        target->public_id = is_public ? next_literal(&rest) : NO_SPAN;
        target->system_id = next_literal(&rest);
    } else if (span_starts_with(text, SPAN("-//")) || span_starts_with(text, SPAN("+//"))) {
        target->public_id = text;
    } else if (text.text[0] != '/' && access(text.text, R_OK) == 0) {
        target->system_id = span_of(target->path = absolute_path(port->job, text.text));
    } else {
        target->system_id = text;
    }
    Span system_id = target->system_id;
    if (find_twin(port, target->public_id, target) && system_id.text)
        target->system_id = system_id;
    if (!target->system_id.length)
        job_fail(port->job, NO_PLACE,
                 "XML needs a system identifier for the DTD %s; give --doctype a file, "
                 "or PUBLIC \"identifier\" \"file or URL\"",
                 port->options.doctype);
}

typedef struct {
    Job *job;
    Target *target;
    Source *source;
    SgmlOptions options;
} Load;

static void load(void *state) {
    Load *l = state;
    l->target->dtd = sgml_load_dtd(l->job, l->source, &l->options);
}

/* Returns an error's text, or NULL. */
static const char *load_target(Port *port, const Original *original, Target *target) {
    Job *job = port->job;
    Request request = {
        ENTRY_DOCTYPE, .public_id = target->public_id, .system_id = target->system_id,
        .base = tree_path(&port->tree, tree_name_for(&port->tree, original->path, ".xml"))};
    Load state = {
        job,
        target,
        resolver_open(original->sgml.resolver, &request),
        {original->sgml.resolver, declaration_built_in(job, DECLARATION_XML), .is_xml = true}};
    Trial trial = {0};
    if (!state.source)
        return resolver_failure(original->sgml.resolver);
    trial_run(job, &trial, load, &state);
    return trial.error;
}

static void index_elements(Job *job, const Syntax *syntax, Target *target) {
    Buffer scratch = {.job = job};
    for (uint32_t symbol = FIRST_ELEMENT; symbol < target->dtd->elements.count; symbol++) {
        Span folded = fold_name(&scratch, syntax, dtd_element_name(target->dtd, symbol));
        if (names_intern(job, &target->elements, folded) == target->symbols.count)
            vector_add(job, &target->symbols, symbol);
    }
}

/* A document that declares elements or attributes itself has a DTD of its own. */
static bool changes_structure(const Original *original) {
    const Recording *recording = original->recording;
    for (uint32_t at = 0; at < recording->prolog_count; at++) {
        Scan scan = scan_of(original, recording->pieces.items[at].typed);
        if (recording->pieces.items[at].kind != PIECE_DECLARATION ||
            !scan_delimiter(&scan, DELIMITER_MDO))
            continue;
        Span keyword = scan_name(&scan);
        if (span_equal_folded(keyword, scan.syntax->reserved_names[KEYWORD_ELEMENT]) ||
            span_equal_folded(keyword, scan.syntax->reserved_names[KEYWORD_ATTLIST]))
            return true;
    }
    return false;
}

bool find_target(Port *port, const Original *original, Target *target) {
    const Dtd *dtd = original->recording->dtd;
    if (port->options.doctype)
        read_doctype_option(port, target);
    else if (port->options.converts_dtd || changes_structure(original) ||
             !find_twin(port, dtd_text(dtd, dtd->id.public_id), target))
        return false;
    const char *error = load_target(port, original, target);
    if (error && port->options.doctype)
        job_fail(port->job, NO_PLACE, "cannot read the XML DTD %s: %s", port->options.doctype,
                 error);
    if (error)
        job_warning(port->job, (Place){original->path, 0, 0},
                    "cannot read the XML twin \"%.*s\", so the DTD is converted: %s",
                    SPAN_ARG(target->public_id), error);
    else
        index_elements(port->job, dtd->declaration->syntax, target);
    return !error;
}

/* Names */

uint32_t target_symbol(const Conversion *c, uint32_t symbol) {
    uint32_t number =
        symbol == NONE ? NONE : names_find(&c->target.elements, dtd_element_name(c->dtd, symbol));
    return number == NONE ? NONE : c->target.symbols.items[number];
}

Span element_name(Conversion *c, uint32_t symbol) {
    Span *name = &c->element_names[symbol];
    if (!name->text) {
        uint32_t twin = target_symbol(c, symbol);
        *name = twin == NONE ? schema_element(c->schema, symbol)
                             : dtd_element_name(c->target.dtd, twin);
    }
    return *name;
}

static bool folds_to(const Conversion *c, Span name, Span folded) {
    return c->syntax->folds_general ? span_equal_folded(name, folded) : span_equal(name, folded);
}

static const AttributeDefinition *target_attribute(const Conversion *c, uint32_t symbol,
                                                   Span folded) {
    const Dtd *dtd = c->target.dtd;
    uint32_t twin = target_symbol(c, symbol);
    if (twin == NONE)
        return NULL;
    range_for_each(at, dtd->elements.items[twin].attributes) {
        if (folds_to(c, names_get(&dtd->words, dtd->attributes.items[at].name), folded))
            return &dtd->attributes.items[at];
    }
    return NULL;
}

Span attribute_name(Conversion *c, uint32_t symbol, Span folded) {
    const AttributeDefinition *twin = target_attribute(c, symbol, folded);
    return twin ? names_get(&c->target.dtd->words, twin->name)
                : schema_attribute_name(c->schema, folded);
}

Span listed_token(Conversion *c, uint32_t symbol, Span attribute, Span folded) {
    const AttributeDefinition *twin = target_attribute(c, symbol, attribute);
    const Dtd *dtd = c->target.dtd;
    if (!twin)
        return schema_token(c->schema, folded);
    range_for_each(at, twin->tokens) {
        Span token = names_get(&dtd->words, dtd->members.items[at]);
        if (folds_to(c, token, folded))
            return token;
    }
    Span fixed = dtd_text(dtd, twin->default_value);
    return fixed.text && folds_to(c, fixed, folded) ? fixed : NO_SPAN;
}

Span notation_name(Conversion *c, uint32_t number) {
    for (uint32_t i = 0; c->target.dtd && i < c->target.dtd->notations.count; i++) {
        Span name = names_get(&c->target.dtd->notation_names, i);
        if (folds_to(c, name, names_get(&c->dtd->notation_names, number)))
            return name;
    }
    return schema_notation(c->schema, number);
}
