/* Words the reason why a token is skipped, with the tag that a typo may have meant. */
#include "d2d/parse/parser.h"

#include "base/suggest.h"

/* How many of the innermost frames are searched for likely tags. */
enum { NEARBY_DEPTH = 8 };

enum { MOST_TYPO_BYTES = 65536 };

/* Leaves in `candidates` what could come next, in the innermost frame or after ending it. */
static void list_expected(Parser *p) {
    p->candidates.count = 0;
    for (uint32_t tried = 0; tried < NEARBY_DEPTH && tried < p->frames.count; tried++) {
        const Frame *frame = &p->frames.items[top_level(p) - tried];
        model_expected(p->job, p->nodes, frame->state, occurred_of(p, frame), &p->candidates);
        if (!model_can_end(frame->state))
            break;
    }
}

static void offer(Parser *p, Suggestion *suggestion, uint32_t tag) {
    if (tag != TEXT_TAG)
        suggestion_offer(suggestion, names_get(&p->definitions->tags, tag));
}

/* Of names that are equally close, the first offered wins: one that would fit here. */
static void offer_likely_tags(Parser *p, Suggestion *suggestion) {
    const Definition *definition = definition_of(p, top_frame(p)->tag);
    if (p->token.kind == TOKEN_CLOSE) {
        for (uint32_t tried = 0; tried < NEARBY_DEPTH && tried < p->frames.count; tried++)
            offer(p, suggestion, p->frames.items[top_level(p) - tried].tag);
        return;
    }
    for (uint32_t i = 0; p->head.is_open && i < definition->attribute_count; i++)
        offer(p, suggestion, definition->rules[i].tag);
    list_expected(p);
    vector_for_each (tag, &p->candidates)
        offer(p, suggestion, *tag);
}

/* The search is slow among hundreds of tags, and a writer repeats mistakes. */
static Span correction(Parser *p) {
    const uint32_t context[] = {top_frame(p)->tag, top_frame(p)->state, p->head.is_open,
                                p->token.kind};
    Suggestion suggestion = suggestion_for(p->token.text);
    p->scratch.length = 0;
    buffer_add(&p->scratch, (Span){(const char *)context, sizeof context});
    buffer_add(&p->scratch, p->token.text);
    uint32_t number = names_find(&p->typos, buffer_span(&p->scratch));
    if (number != NONE)
        return p->corrections.items[number];
    offer_likely_tags(p, &suggestion);
    for (uint32_t tag = 0; tag < p->definitions->list.count; tag++)
        offer(p, &suggestion, tag);
    if (p->typos.pool.count < MOST_TYPO_BYTES) {
        names_intern(p->job, &p->typos, buffer_span(&p->scratch));
        vector_add(p->job, &p->corrections, suggestion.best);
    }
    return suggestion.best;
}

static void explain_unknown(Parser *p, Buffer *out) {
    const char *lead_in = p->options.lead_in.text;
    const char *slash = p->token.kind == TOKEN_CLOSE ? "/" : "";
    Span meant = correction(p);
    buffer_printf(out, "there is no tag %s%s%.*s", lead_in, slash, SPAN_ARG(p->token.text));
    if (span_is(p->token.text, "include") && !p->open_code_count)
        buffer_printf(out, "; %sinclude(FILE) reads a file", lead_in);
    else if (meant.text)
        buffer_printf(out, "; did you mean %s%s%s?", lead_in, slash, meant.text);
    else
        buffer_printf(out, "; a plain %s is typed %s%s", lead_in, lead_in, lead_in);
}

static void explain_attribute(Parser *p, uint32_t tag, Buffer *out) {
    const char *shown = d2d_shown(p, tag).text, *parent = d2d_shown(p, top_frame(p)->tag).text;
    if (d2d_find_attribute(p, top_level(p), tag) == NONE)
        buffer_printf(out, "%s has no attribute %s", parent, shown);
    else if (p->head.is_open)
        buffer_printf(out, "the attribute %s of %s is given twice", shown, parent);
    else
        buffer_printf(out, "the attribute %s must come before the content of %s", shown, parent);
}

static void explain_misplaced(Parser *p, uint32_t tag, Buffer *out) {
    const char *shown = d2d_shown(p, tag).text;
    uint32_t excluder = p->tags[tag].excluded_from;
    if (excluder != NONE) {
        buffer_printf(out, "%s is not allowed anywhere in %s", shown,
                      d2d_shown(p, p->frames.items[excluder].tag).text);
        return;
    }
    Choices choices = {0};
    list_expected(p);
    vector_for_each (expected, &p->candidates) {
        if (p->tags[*expected].excluded_from == NONE)
            choices_add(&choices, d2d_shown(p, *expected));
    }
    buffer_printf(out, "%s is not allowed here in %s; expected %s", shown,
                  d2d_shown(p, top_frame(p)->tag).text,
                  choices.count ? choices_phrase(&choices) : "the end of the document");
    if (tag != TEXT_TAG && p->serial == 1 && top_frame(p)->flags & AMSTEL_TAG_OMITTED)
        buffer_printf(out, "; --root %s makes it the root",
                      names_get(&p->definitions->tags, tag).text);
}

const char *d2d_explain(Parser *p, uint32_t tag) {
    Buffer *out = &p->explanation;
    TokenKind kind = tag == TEXT_TAG ? TOKEN_TEXT : p->token.kind;
    out->length = 0;
    if (kind == TOKEN_ENDLESS_COMMENT)
        buffer_printf(out, "this comment never ends; expected *%s", p->options.lead_in.text);
    else if (kind == TOKEN_INCLUDE)
        buffer_add_string(out, p->includes.failure);
    else if (p->has_ended)
        buffer_printf(out, "nothing may follow the end of %s", d2d_shown(p, p->options.root).text);
    else if (tag == NONE)
        explain_unknown(p, out);
    else if (kind == TOKEN_CLOSE)
        buffer_printf(out, "no %s is open here", d2d_shown(p, tag).text);
    else if (kind == TOKEN_TEXT || (definition_of(p, tag)->name.text && !p->token.is_attribute))
        explain_misplaced(p, tag, out);
    else if (definition_of(p, tag)->names_attribute || p->token.is_attribute)
        explain_attribute(p, tag, out);
    else
        buffer_printf(out, "%s is not defined as an element", d2d_shown(p, tag).text);
    return buffer_string(out);
}
