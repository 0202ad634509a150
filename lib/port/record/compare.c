/* Compares the facts of an XML document with those of its original.
 *
 * Both are read as tags and characters, with the white space set aside. Before each character that
 * follows white space, the two runs are compared: XML's must hold all of the original's, and may be
 * longer only if that parts no word and is in no listing. Beside an edge, anything goes. */
#include "port/record/facts.h"

#include "base/utf8.h"
#include "event/xml/names.h"
#include "port/render/text.h"

enum { EXCERPT_LENGTH = 30 };

typedef struct {
    const Facts *facts;
    uint32_t next;
    Span text; /* what is left of the fact before `next` */
    Buffer space;
} Reader;

typedef struct {
    size_t original_start, xml_start; /* of the runs, in the readers' buffers */
    bool is_at_edge;
} Gap;

typedef struct {
    Reader original, xml;
    const Syntax *syntax;
    Gap gap;
    uint32_t verbatim_depth;
    VECTOR(Gap) outer_gaps;
    Buffer *why, left, right;
} Comparison;

/* Moves to the next character or tag. */
static void pass_space(Reader *r) {
    for (;; r->text = r->facts->list.items[r->next++].text) {
        size_t length = 0;
        while (length < r->text.length && ascii_is_space(r->text.text[length]))
            length++;
        buffer_add(&r->space, (Span){r->text.text, length});
        r->text = span_after(r->text, length);
        if (r->text.length || r->next == r->facts->list.count ||
            r->facts->list.items[r->next].kind != FACT_TEXT)
            return;
    }
}

static void describe_next(Buffer *out, const Reader *r) {
    const Fact *fact = r->next < r->facts->list.count ? &r->facts->list.items[r->next] : NULL;
    const char *end = r->text.text;
    while (end < span_end(r->text) && end < r->text.text + EXCERPT_LENGTH)
        utf8_next(&end, span_end(r->text));
    if (r->text.length)
        buffer_printf(out, "the text \"%.*s\"", SPAN_ARG(span_between(r->text.text, end)));
    else if (fact)
        buffer_printf(out, "the %s of %.*s", fact->kind == FACT_START ? "start" : "end",
                      SPAN_ARG(fact->text));
    else
        buffer_add(out, SPAN("nothing more"));
}

static bool differ(Comparison *c) {
    buffer_add(c->why, SPAN("it has "));
    describe_next(c->why, &c->xml);
    buffer_add(c->why, SPAN(" in place of "));
    describe_next(c->why, &c->original);
    return false;
}

/* A short reference may give a space for any white space. */
static bool holds_in_order(Span xml, Span original, bool is_verbatim) {
    size_t found = 0;
    for (size_t i = 0; i < xml.length && found < original.length; i++)
        found += original.text[found] == ' ' || original.text[found] == xml.text[i];
    return found == original.length && (is_verbatim ? xml.length == found : found || !xml.length);
}

static bool close_gap(Comparison *c) {
    Gap *gap = &c->gap;
    if (!gap->is_at_edge &&
        !holds_in_order(span_after(buffer_span(&c->xml.space), gap->xml_start),
                        span_after(buffer_span(&c->original.space), gap->original_start),
                        c->verbatim_depth)) {
        buffer_add(c->why, SPAN("the white space differs before "));
        describe_next(c->why, &c->original);
        return false;
    }
    c->original.space.length = gap->original_start;
    c->xml.space.length = gap->xml_start;
    gap->is_at_edge = false;
    return true;
}

/* Takes as much as is the same, up to the end of a word. */
static bool match_text(Comparison *c) {
    Span *original = &c->original.text, *xml = &c->xml.text;
    size_t most = original->length < xml->length ? original->length : xml->length, same = 0;
    if (memcmp(original->text, xml->text, most) == 0)
        same = most;
    while (same < most && original->text[same] == xml->text[same])
        same++;
    while (same && (ascii_is_space(original->text[same - 1]) ||
                    (same < original->length && utf8_is_continuation(original->text[same]))))
        same--;
    const char *left = original->text + same, *right = xml->text + same;
    if (!same && xml_character_for(utf8_next(&left, span_end(*original))) !=
                     utf8_next(&right, span_end(*xml)))
        return differ(c);
    if (!close_gap(c))
        return false;
    *original = span_between(left, span_end(*original));
    *xml = span_between(right, span_end(*xml));
    return true;
}

/* What XML does not allow in a name is escaped in it. */
static bool is_same_name(Comparison *c, Span original, Span xml) {
    if (c->syntax->folds_general ? span_equal_folded(original, xml) : span_equal(original, xml))
        return true;
    c->right.length = 0;
    xml_add_name(&c->right, original);
    return span_equal(original, fold_name(&c->left, c->syntax, xml)) ||
           span_equal_folded(buffer_span(&c->right), xml);
}

static bool is_same_value(Comparison *c, const Attribute *original, Span xml) {
    if (span_equal(original->value, xml))
        return true;
    if (original->kind != AMSTEL_ATTRIBUTE_CDATA)
        return span_equal(original->value, fold_name(&c->left, c->syntax, xml));
    c->left.length = 0;
    xml_add_characters(&c->left, original->value);
    return span_equal(buffer_span(&c->left), xml);
}

static const Attribute *find_value(Comparison *c, const Reader *r, Range values, Span name) {
    range_for_each(at, values) {
        const Attribute *value = &r->facts->values.items[at];
        if (r == &c->xml ? is_same_name(c, name, value->name) : is_same_name(c, value->name, name))
            return value;
    }
    return NULL;
}

static bool match_attributes(Comparison *c, const Fact *original, const Fact *xml) {
    range_for_each(at, original->values) {
        const Attribute *wanted = &c->original.facts->values.items[at];
        const Attribute *found = find_value(c, &c->xml, xml->values, wanted->name);
        if (found && is_same_value(c, wanted, found->value))
            continue;
        buffer_printf(c->why, "the attribute %.*s of %.*s is not \"%.*s\"", SPAN_ARG(wanted->name),
                      SPAN_ARG(original->text), SPAN_ARG(wanted->value));
        return false;
    }
    range_for_each(at, xml->values) {
        const Attribute *found = &c->xml.facts->values.items[at];
        if (xml->values.count == original->values.count || !found->specified ||
            find_value(c, &c->original, original->values, found->name))
            continue;
        buffer_printf(c->why, "%.*s has gained the attribute %.*s", SPAN_ARG(original->text),
                      SPAN_ARG(found->name));
        return false;
    }
    return true;
}

static void pass_aside(Comparison *c, const Fact *tag) {
    if (tag->kind == FACT_START) {
        vector_add(c->why->job, &c->outer_gaps, c->gap);
        c->gap = (Gap){c->original.space.length, c->xml.space.length, true};
    } else {
        c->gap.is_at_edge = true;
        close_gap(c);
        c->gap = vector_pop(&c->outer_gaps);
    }
}

static bool match_tag(Comparison *c) {
    const Fact *original = &c->original.facts->list.items[c->original.next];
    const Fact *xml = &c->xml.facts->list.items[c->xml.next];
    if (original->kind != xml->kind || !is_same_name(c, original->text, xml->text))
        return differ(c);
    if (original->kind == FACT_START && !match_attributes(c, original, xml))
        return false;
    if (original->flags & FACT_IS_WORD && !close_gap(c))
        return false;
    if (original->flags & FACT_IS_ASIDE)
        pass_aside(c, original);
    c->gap.is_at_edge |= original->flags & FACT_IS_EDGE;
    if (original->flags & FACT_IS_VERBATIM)
        c->verbatim_depth += original->kind == FACT_START ? 1 : (uint32_t)-1;
    c->original.next++;
    c->xml.next++;
    return true;
}

static bool is_at_tag(const Reader *r) {
    return !r->text.length && r->next < r->facts->list.count;
}

uint32_t facts_compare(const Facts *original, const Facts *xml, const Syntax *syntax, Buffer *why) {
    Job *job = why->job;
    Comparison c = {.original = {original, 0, SPAN(""), {.job = job}},
                    .xml = {xml, 0, SPAN(""), {.job = job}},
                    .syntax = syntax,
                    .why = why,
                    .left.job = job,
                    .right.job = job};
    for (bool is_same = true; is_same;) {
        pass_space(&c.original);
        pass_space(&c.xml);
        if (c.original.text.length && c.xml.text.length)
            is_same = match_text(&c);
        else if (is_at_tag(&c.original) && is_at_tag(&c.xml))
            is_same = match_tag(&c);
        else if (c.original.text.length || c.xml.text.length || is_at_tag(&c.original) ||
                 is_at_tag(&c.xml))
            is_same = differ(&c);
        else
            return NONE;
    }
    return c.original.next - (c.original.next && !is_at_tag(&c.original));
}
