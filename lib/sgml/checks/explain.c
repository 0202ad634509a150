/* Explains an element type. The facts are gathered as lists of texts under headings, and then
 * written for people or as JSON. */
#include "sgml/checks/explain.h"

#include "base/utf8.h"
#include "event/json.h"
#include "sgml/checks/survey.h"
#include "sgml/tables/markup.h"

#include <inttypes.h>

typedef enum { LAYOUT_ONE, LAYOUT_WORDS, LAYOUT_LINES } Layout;

typedef struct {
    const char *heading, *key;
    Layout layout;
    Strings items;
} Fact;

typedef struct {
    Job *job;
    const Dtd *dtd;
    uint32_t symbol;
    const ElementType *type;
    VECTOR(Fact) facts;
} Explanation;

static void begin_fact(Explanation *e, const char *heading, const char *key, Layout layout) {
    vector_add(e->job, &e->facts, (Fact){heading, key, layout, {0}});
}

static void add_item(Explanation *e, const char *item) {
    vector_add(e->job, &vector_last(&e->facts).items, item);
}

static void add_fact(Explanation *e, const char *heading, const char *key, const char *text) {
    begin_fact(e, heading, key, LAYOUT_ONE);
    if (text)
        add_item(e, text);
}

static void add_types(Explanation *e, const char *heading, const char *key, const uint32_t *symbols,
                      uint32_t count) {
    begin_fact(e, heading, key, LAYOUT_WORDS);
    for (uint32_t i = 0; i < count; i++)
        add_item(e, type_name(e->dtd, symbols[i]));
}

static void add_set(Explanation *e, const char *heading, const char *key, const SymbolSet *set) {
    add_types(e, heading, key, set->symbols.items, set->symbols.count);
}

static void add_members(Explanation *e, const char *heading, const char *key, Range members) {
    add_types(e, heading, key, members.count ? e->dtd->members.items + members.first : NULL,
              members.count);
}

/* The declarations */

static void gather_content(Explanation *e) {
    static const char *const keywords[] = {[CONTENT_ANY] = "ANY",
                                           [CONTENT_CDATA] = "CDATA",
                                           [CONTENT_RCDATA] = "RCDATA",
                                           [CONTENT_EMPTY] = "EMPTY"};
    const Dtd *dtd = e->dtd;
    Place place = type_place(dtd, e->symbol);
    Buffer content = {.job = e->job};
    if (e->type->model == NONE)
        buffer_add_string(&content, keywords[e->type->content]);
    else
        model_write(dtd->models.items, e->type->model, &dtd->element_names, &content);
    add_fact(e, "element", "element", type_name(dtd, e->symbol));
    add_fact(e, "declared at", "place",
             place.file ? job_format(e->job, "%s:%" PRIu64, place.file, place.line) : NULL);
    add_fact(e, "content", "content", buffer_string(&content));
    add_members(e, "includes", "includes", e->type->inclusions);
    add_members(e, "excludes", "excludes", e->type->exclusions);
    add_fact(e, "map", "map",
             e->type->map == NONE ? NULL : names_get(&dtd->map_names, e->type->map).text);
}

static void gather_attributes(Explanation *e) {
    begin_fact(e, "attributes", "attributes", LAYOUT_LINES);
    range_for_each(at, e->type->attributes) {
        const AttributeDefinition *definition = &e->dtd->attributes.items[at];
        MarkupWriter w = markup_writer(e->job, e->dtd);
        buffer_add(&w.out, names_get(&e->dtd->words, definition->name));
        put_declared_value(&w, definition);
        put_default(&w, definition);
        add_item(e, buffer_string(&w.out));
    }
}

static void gather_parents(Explanation *e) {
    const Dtd *dtd = e->dtd;
    SymbolSet parents = {0}, includers = {0}, excluders = {0}, children = {0};
    for_each_type (other, dtd) {
        const ElementType *type = type_at(dtd, other);
        set_clear(&children);
        set_add_children(e->job, &children, dtd, other);
        if (set_has(&children, e->symbol) || type->content == CONTENT_ANY)
            set_add(e->job, &parents, other);
        if (is_among(dtd, type->inclusions, e->symbol))
            set_add(e->job, &includers, other);
        if (is_among(dtd, type->exclusions, e->symbol))
            set_add(e->job, &excluders, other);
    }
    add_set(e, "parents", "parents", &parents);
    add_set(e, "included by", "included_by", &includers);
    add_set(e, "excluded by", "excluded_by", &excluders);
}

/* Tags that may be left out */

static void gather_start_tag(Explanation *e) {
    const Dtd *dtd = e->dtd;
    const char *bar = bar_to_omitted_start(e->job, dtd, e->symbol);
    NameTable phrases = {0};
    if (!bar && (e->symbol == main_type(e->job, dtd) ||
                 span_equal(dtd_element_name(dtd, e->symbol), dtd_text(dtd, dtd->name))))
        names_intern(e->job, &phrases, SPAN("at the start of the document"));
    for (uint32_t owner = FIRST_ELEMENT; !bar && owner < dtd->elements.count; owner++) {
        for_each_point (point, dtd, owner) {
            if (required_at(dtd, point) == e->symbol)
                names_intern(e->job, &phrases, span_of(point_phrase(e->job, dtd, point, owner)));
        }
    }
    if (!bar && !names_count(&phrases))
        bar = "no model leaves it as the only choice";
    add_fact(e, "start tag", "start_tag",
             !bar                             ? "may be left out"
             : e->type->omission & OMIT_START ? job_format(e->job, "required, since %s", bar)
                                              : "required");
    begin_fact(e, "", "start_tag_omissible", LAYOUT_LINES);
    for (uint32_t i = 0; i < names_count(&phrases); i++)
        add_item(e, names_get(&phrases, i).text);
}

/* Whether a symbol would end the element at some point, and not be taken as its child. */
static bool can_end_element(const Explanation *e, uint32_t symbol) {
    const Dtd *dtd = e->dtd;
    if (is_among(dtd, e->type->exclusions, symbol))
        return true;
    if (is_among(dtd, e->type->inclusions, symbol))
        return false;
    ModelState known = NONE;
    for_each_point (point, dtd, e->symbol) {
        uint32_t part;
        if (point.state != known && model_can_end(point.state) &&
            model_locate(dtd->models.items, point.state, NULL, symbol, &part) == NONE)
            return true;
        known = point.state;
    }
    return false;
}

static bool may_omit_end(const Dtd *dtd, uint32_t symbol) {
    return dtd->declaration->features[FEATURE_OMITTAG] && type_at(dtd, symbol)->omission & OMIT_END;
}

/* Adds what can follow any of the ended types, and the parents in which one can come last. */
static void add_sequels(const Explanation *e, const SymbolSet *ended, SymbolSet *followers,
                        SymbolSet *parents) {
    const Dtd *dtd = e->dtd;
    for_each_type (owner, dtd) {
        ModelState known = NONE;
        for_each_point (point, dtd, owner) {
            if (point.state == known || !set_has(ended, dtd->models.items[point.after].symbol))
                continue;
            known = point.state;
            set_add_expected(e->job, followers, dtd, point.state);
            if (model_can_end(point.state))
                set_add(e->job, parents, owner);
        }
    }
}

/* What ends a parent whose end tag may be left out ends its last child too. */
static void gather_end_tag(Explanation *e) {
    const Dtd *dtd = e->dtd;
    bool has_none =
        e->type->content == CONTENT_EMPTY && !dtd->declaration->features[FEATURE_EMPTYNRM];
    bool is_omissible = !has_none && may_omit_end(dtd, e->symbol);
    SymbolSet ended = {0}, followers = {0}, enders = {0}, parents = {0};
    if (is_omissible)
        set_add(e->job, &ended, e->symbol);
    for (uint32_t known = 0; known < ended.symbols.count;) {
        known = ended.symbols.count;
        add_sequels(e, &ended, &followers, &parents);
        vector_for_each (parent, &parents.symbols) {
            if (may_omit_end(dtd, *parent))
                set_add(e->job, &ended, *parent);
        }
    }
    vector_for_each (follower, &followers.symbols) {
        if (can_end_element(e, *follower))
            set_add(e->job, &enders, *follower);
    }
    add_fact(e, "end tag", "end_tag",
             has_none       ? "none"
             : is_omissible ? "may be left out"
                            : "required");
    add_set(e, "  before", "end_tag_omissible_before", &enders);
    add_set(e, "  at end of", "end_tag_omissible_at_end_of", &parents);
}

/* Writing */

enum { HEADING_WIDTH = 13, LINE_WIDTH = 79 };

static void write_words(Span text, size_t *column, Buffer *out) {
    while (text.text) {
        Span word = span_split(&text, ' ');
        size_t width = utf8_count(word);
        if (*column > HEADING_WIDTH && *column + 1 + width > LINE_WIDTH) {
            buffer_printf(out, "\n%*s", HEADING_WIDTH - 1, "");
            *column = HEADING_WIDTH - 1;
        }
        buffer_add_byte(out, ' ');
        buffer_add(out, word);
        *column += 1 + width;
    }
}

static void write_fact_as_text(const Fact *fact, Buffer *out) {
    size_t column = 0;
    for (uint32_t i = 0; i < fact->items.count; i++) {
        if (!i || fact->layout == LAYOUT_LINES) {
            buffer_printf(out, "%s%-*s", i ? "\n" : "", HEADING_WIDTH - 1, i ? "" : fact->heading);
            column = HEADING_WIDTH - 1;
        }
        write_words(span_of(fact->items.items[i]), &column, out);
    }
    buffer_add_string(out, fact->items.count ? "\n" : "");
}

static void write_fact_as_json(const Fact *fact, const ByteSet *escaped, Buffer *out) {
    bool is_list = fact->layout != LAYOUT_ONE;
    buffer_printf(out, "\"%s\":%s", fact->key, is_list ? "[" : fact->items.count ? "" : "null");
    for (uint32_t i = 0; i < fact->items.count; i++) {
        buffer_add_string(out, i ? "," : "");
        json_add_string(out, escaped, span_of(fact->items.items[i]));
    }
    buffer_add_string(out, is_list ? "]" : "");
}

void explain_type(Job *job, const Dtd *dtd, Span name, bool as_json, Buffer *out) {
    uint32_t symbol = declared_type_named(job, dtd, name);
    Explanation e = {job, dtd, symbol, .type = type_at(dtd, symbol)};
    gather_content(&e);
    gather_attributes(&e);
    gather_parents(&e);
    gather_start_tag(&e);
    gather_end_tag(&e);
    ByteSet escaped;
    json_init_escaped(&escaped);
    vector_for_each (fact, &e.facts) {
        if (as_json) {
            buffer_add_byte(out, fact == e.facts.items ? '{' : ',');
            write_fact_as_json(fact, &escaped, out);
        } else {
            write_fact_as_text(fact, out);
        }
    }
    buffer_add_string(out, as_json ? "}\n" : "");
}
