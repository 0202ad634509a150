/* The builder.
 *
 * An element without an end tag is a field: it ends at the next tag. The exception is one that
 * has lost its end tag, as the rest of the file shows. That one is "loose": it holds what follows,
 * up to the next element of its kind or the end of its parent. */
#include "sgml/undeclared/builder.h"

#include "base/utf8.h"
#include "sgml/undeclared/syntax.h"

#define WRAPPER SPAN("file")
#define HEADER_ATTRIBUTE SPAN("header")

static Place locate(void *state) {
    return ((const SoupBuilder *)state)->place;
}

void soup_builder_init(SoupBuilder *builder, Job *job, Sink *sink, SoupNames *names,
                       const char *file) {
    *builder = (SoupBuilder){job, sink, names, .place = {file, 1, 1}};
    builder->space.job = builder->header.job = builder->values.job = job;
    vector_add(job, &builder->levels, (SoupLevel){.ending = SOUP_CLOSED});
    job->locator = (Locator){locate, builder};
}

static SoupLevel *innermost(const SoupBuilder *b) {
    return &vector_last(&b->levels);
}

static uint32_t depth(const SoupBuilder *b) {
    return b->levels.count - 1;
}

static bool is_field(const SoupLevel *level) {
    return level->ending == SOUP_UNCLOSED && !level->is_loose;
}

/* Whether the white space that is held, and touches a tag, is there only to lay the file out. */
static bool is_layout(const SoupBuilder *b, bool touches_words) {
    const SoupLevel *level = innermost(b);
    if (b->format != SOUP_PLAIN || (!depth(b) && !touches_words))
        return true;
    if (is_field(level))
        level--;
    else if (touches_words)
        return false;
    return !level->has_words && memchr(b->space.text, '\n', b->space.length);
}

static void settle_space(SoupBuilder *b, bool before_words) {
    if (!b->space.length)
        return;
    if ((b->after_words && before_words) || !is_layout(b, b->after_words || before_words))
        b->sink->data(b->sink, buffer_span(&b->space));
    b->space.length = 0;
}

static void hold_space(SoupBuilder *b, Span space) {
    buffer_add(&b->space, space);
    job_check_limit(b->job, AMSTEL_LIMIT_TOKEN_SIZE, b->space.length);
}

/* A header that no element follows is text. */
static void release_header(SoupBuilder *b) {
    if (b->header.length)
        b->sink->data(b->sink, buffer_span(&b->header));
    b->header.length = 0;
}

static void add_words(SoupBuilder *b, Span words) {
    release_header(b);
    settle_space(b, true);
    b->after_words = innermost(b)->has_words = true;
    b->sink->data(b->sink, words);
}

static void add_text(SoupBuilder *b, Span text) {
    Span words = span_trim(text);
    if (words.length) {
        hold_space(b, span_between(text.text, words.text));
        add_words(b, words);
        text = span_between(span_end(words), span_end(text));
    }
    hold_space(b, text);
}

static void end_text(SoupBuilder *b) {
    settle_space(b, false);
    b->after_words = false;
}

static void end_element(SoupBuilder *b) {
    SoupLevel level = vector_pop(&b->levels);
    if (level.is_loose)
        soup_kind(b->names, level.name)->loose_depth = level.outer_loose_depth;
    unsigned flags = level.ending == SOUP_UNCLOSED ? AMSTEL_TAG_OMITTED
                     : level.ending == SOUP_RAW    ? AMSTEL_ELEMENT_CDATA
                                                   : 0;
    b->sink->end(b->sink, names_get(&b->names->spellings, level.name), flags);
}

static void end_down_to(SoupBuilder *b, uint32_t wanted) {
    while (depth(b) > wanted)
        end_element(b);
}

/* EDGAR's plain header may have a field among its lines of text, which takes only its own line.
 * Returns the text that is left. */
static Span finish_header_field(SoupBuilder *b, Span text) {
    const SoupLevel *level = innermost(b);
    if (b->format != SOUP_EDGAR || !is_field(level) || !level[-1].has_words ||
        !soup_kind(b->names, level->name)->is_left_open)
        return text;
    add_text(b, span_split(&text, '\n'));
    if (!text.text)
        return SPAN("");
    end_text(b);
    end_element(b);
    return text;
}

/* In a file that is cut off, the outer elements have had no chance to show an end tag. */
static bool is_open_at_cut(const SoupBuilder *b, const SoupLevel *level, const SoupKind *kind) {
    return b->is_cut_off && !kind->is_left_open &&
           (kind->is_parent || (!level->has_words && !kind->is_closed));
}

/* A start tag has come while an element without an end tag is open. */
static void end_or_loosen(SoupBuilder *b, SoupLevel *level) {
    SoupKind *kind = soup_kind(b->names, level->name);
    if (!is_open_at_cut(b, level, kind)) {
        if (level->has_words || !kind->is_record) {
            end_element(b);
            return;
        }
        Span name = names_get(&b->names->spellings, level->name);
        if (!kind->was_repaired)
            job_warning(b->job, (Place){b->place.file, level->line, level->column},
                        "this %.*s has no end tag, though others do; it is taken to end at the "
                        "next %.*s, or with its parent",
                        SPAN_ARG(name), SPAN_ARG(name));
        kind->was_repaired = true;
    }
    level->is_loose = true;
    level->outer_loose_depth = kind->loose_depth;
    kind->loose_depth = depth(b);
}

static void add_attribute(SoupBuilder *b, Span name, Span value) {
    vector_add(b->job, &b->attributes,
               (Attribute){name, value, .kind = AMSTEL_ATTRIBUTE_CDATA, .specified = true});
}

/* A bare attribute has its name for a value, as "noshade" has in HTML. */
static void list_attributes(SoupBuilder *b, Span text) {
    b->attributes.count = 0;
    b->values.length = 0;
    buffer_reserve(&b->values, text.length + UTF8_LONGEST); /* so no value moves: none grows */
    for (Span name, value; soup_next_attribute(&text, &name, &value);) {
        size_t start = b->values.length;
        soup_add_value(&b->values, value.text ? value : name);
        add_attribute(b, name, span_after(buffer_span(&b->values), start));
    }
    if (b->header.length)
        add_attribute(b, HEADER_ATTRIBUTE, buffer_span(&b->header));
    b->header.length = 0;
}

static void start_element(SoupBuilder *b, const SoupToken *token) {
    if (is_field(innermost(b)))
        end_or_loosen(b, innermost(b));
    uint32_t sibling_depth = soup_kind(b->names, token->name)->loose_depth;
    uint32_t closed_depth = innermost(b)->closed_depth;
    if (sibling_depth > closed_depth)
        end_down_to(b, sibling_depth - 1);
    job_check_limit(b->job, AMSTEL_LIMIT_ELEMENT_DEPTH, depth(b) + 1);
    if (token->ending != SOUP_UNCLOSED)
        closed_depth = depth(b) + 1;
    vector_add(b->job, &b->levels,
               (SoupLevel){token->name, token->ending, closed_depth, .line = token->line,
                           .column = token->column});
    list_attributes(b, token->text);
    b->sink->start(b->sink,
                   &(Element){.name = names_get(&b->names->spellings, token->name),
                              .flags = token->ending == SOUP_RAW ? AMSTEL_ELEMENT_CDATA : 0,
                              .attributes = b->attributes.items,
                              .attribute_count = b->attributes.count});
    if (token->ending == SOUP_EMPTY)
        end_element(b);
}

static bool is_xml_declaration(Span instruction) {
    Span target = SPAN("xml");
    return span_starts_with_folded(instruction, target) && instruction.length > target.length &&
           ascii_is_space(instruction.text[target.length]);
}

void soup_build(SoupBuilder *b, const SoupToken *token) {
    b->place.line = token->line;
    b->place.column = token->column;
    switch ((SoupTokenType)token->type) {
    case SOUP_TEXT: add_text(b, finish_header_field(b, token->text)); break;
    case SOUP_LITERAL: add_words(b, token->text); break;
    case SOUP_START:
        end_text(b);
        start_element(b, token);
        break;
    case SOUP_END:
    case SOUP_BREAK:
        end_text(b);
        end_down_to(b, innermost(b)->closed_depth - (token->type == SOUP_END));
        break;
    case SOUP_HEADER: buffer_add(&b->header, token->text); break;
    case SOUP_COMMENT:
        if (b->sink->wants & AMSTEL_WANTS_COMMENTS)
            sink_text_event(b->sink, AMSTEL_COMMENT, NO_SPAN, token->text);
        break;
    case SOUP_INSTRUCTION:
        if (!is_xml_declaration(token->text))
            sink_text_event(b->sink, AMSTEL_INSTRUCTION, NO_SPAN, token->text);
        break;
    }
}

void soup_wrap(SoupBuilder *b) {
    b->is_wrapped = true;
    b->sink->start(b->sink, &(Element){.name = WRAPPER, .flags = AMSTEL_TAG_OMITTED});
}

void soup_build_end(SoupBuilder *b) {
    end_text(b);
    end_down_to(b, 0);
    release_header(b);
    if (b->is_wrapped)
        b->sink->end(b->sink, WRAPPER, AMSTEL_TAG_OMITTED);
}
