/* The builder.
 *
 * An element without an end tag is a field: it ends at the next tag. The exception is one that
 * has lost its end tag, as the rest of the file shows, or that is a piece. That one is "loose": it
 * holds what follows, up to the next element of its kind or the end of its parent. */
#include "sgml/undeclared/builder.h"

#define WRAPPER SPAN("file")
#define HEADER_ATTRIBUTE SPAN("header")

static Place locate(void *state) {
    return ((const SoupBuilder *)state)->place;
}

void soup_builder_init(SoupBuilder *builder, SoupLexer *lexer, Sink *sink, SoupNames *names) {
    Job *job = lexer->source->job;
    *builder = (SoupBuilder){job,
                             sink,
                             names,
                             &lexer->references,
                             lexer->options,
                             .place = {lexer->source->name, 1, 1},
                             .format = lexer->format};
    builder->space.job = builder->header.job = builder->values.job = job;
    vector_add(job, &builder->levels, (SoupLevel){.ending = SOUP_CLOSED});
    job->locator = (Locator){locate, builder};
}

static void add_untrimmed(SoupBuilder *b, const SoupToken *token) {
    innermost(b)->has_words |= token->has_words;
    b->sink->data(b->sink, token->text);
}

static const SoupName *name_of(const SoupBuilder *b, uint32_t name) {
    return &b->names->names.items[name];
}

static void end_element(SoupBuilder *b, unsigned flags) {
    SoupLevel level = vector_pop(&b->levels);
    SoupKind *kind = soup_kind(b->names, level.name);
    if (level.is_loose)
        kind->loose_depth = level.outer_loose_depth;
    if (name_of(b, level.name)->is_piece) {
        kind->open_count--;
        b->open_pieces--;
    }
    flags |= level.ending == SOUP_UNCLOSED ? AMSTEL_TAG_OMITTED
             : level.ending == SOUP_RAW    ? AMSTEL_ELEMENT_CDATA
                                           : 0;
    b->sink->end(b->sink, names_get(&b->names->spellings, level.name), flags);
}

static void end_down_to(SoupBuilder *b, uint32_t wanted, unsigned flags) {
    while (depth(b) > wanted)
        end_element(b, flags);
}

/* EDGAR's plain header may have a field among its lines of text, which takes only its own line.
 * Returns the text that is left. */
static Span finish_header_field(SoupBuilder *b, Span text) {
    const SoupLevel *level = innermost(b);
    if (b->format != SOUP_EDGAR || !is_field(level) || !level[-1].has_words ||
        !soup_kind(b->names, level->name)->is_left_open)
        return text;
    soup_add_text(b, span_split(&text, '\n'));
    if (!text.text)
        return SPAN("");
    soup_end_text(b);
    end_element(b, 0);
    return text;
}

/* In a file that is cut off, the outer elements have had no chance to show an end tag. */
static bool is_open_at_cut(const SoupBuilder *b, const SoupLevel *level, const SoupKind *kind) {
    return b->is_cut_off && !kind->is_left_open &&
           (kind->is_parent || (!level->has_words && !kind->is_closed));
}

/* A piece runs to the next, unless the file shows that its name is that of a field. */
static bool runs_on(const SoupBuilder *b, const SoupLevel *level, const SoupKind *kind) {
    return kind->is_record || !kind->has_words ||
           (b->format == SOUP_PLAIN &&
            (kind->is_parent || kind->alternates || level->has_attributes || !kind->is_left_open));
}

COLD static void report_lost_end_tag(SoupBuilder *b, const SoupLevel *level) {
    Span name = names_get(&b->names->spellings, level->name);
    job_warning(b->job, (Place){b->place.file, level->line, level->column},
                "this %.*s has no end tag, though others do; it is taken to end at the "
                "next %.*s, or with its parent",
                SPAN_ARG(name), SPAN_ARG(name));
}

static bool becomes_loose(SoupBuilder *b, const SoupLevel *level, SoupKind *kind) {
    if (name_of(b, level->name)->is_piece)
        return runs_on(b, level, kind);
    if (b->options->split.count && !b->open_pieces)
        return false;
    if (is_open_at_cut(b, level, kind))
        return true;
    if (level->has_words || !kind->is_record)
        return false;
    if (!kind->was_repaired && kind->is_closed)
        report_lost_end_tag(b, level);
    return kind->was_repaired = true;
}

/* A start tag has come while an element without an end tag is open. */
static void end_or_loosen(SoupBuilder *b, SoupLevel *level) {
    SoupKind *kind = soup_kind(b->names, level->name);
    if (!becomes_loose(b, level, kind)) {
        end_element(b, 0);
        return;
    }
    level->is_loose = true;
    level->outer_loose_depth = kind->loose_depth;
    kind->loose_depth = depth(b);
    if (name_of(b, level->name)->is_piece)
        level->piece_depth = depth(b);
}

/* Ends the loose piece, if there is one. It may have lost more than its end tag, so each of those
 * that should have one is reported. */
static void end_loose_piece(SoupBuilder *b) {
    uint32_t piece_depth = innermost(b)->piece_depth;
    if (!piece_depth)
        return;
    const SoupLevel *piece = &b->levels.items[piece_depth];
    if (soup_kind(b->names, piece->name)->is_closed)
        report_lost_end_tag(b, piece);
    end_down_to(b, piece_depth - 1, 0);
}

static void begin_piece(SoupBuilder *b, uint32_t name) {
    SoupKind *kind = soup_kind(b->names, name);
    end_loose_piece(b);
    if (kind->open_count++ && !kind->was_nested) {
        job_warning(b->job, b->place,
                    "this %.*s is inside another, and so part of that record, as are any more such",
                    SPAN_ARG(names_get(&b->names->spellings, name)));
        kind->was_nested = true;
    }
    b->open_pieces++;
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
    for (Span name, value; text.length && soup_next_attribute(&text, &name, &value);) {
        size_t start = b->values.length;
        soup_add_value(b->references, &b->values, value.text ? value : name);
        add_attribute(b, name, span_after(buffer_span(&b->values), start));
    }
    if (b->header.length)
        add_attribute(b, HEADER_ATTRIBUTE, buffer_span(&b->header));
    b->header.length = 0;
}

/* Ends the elements that cannot hold the next. */
static void make_way(SoupBuilder *b, uint32_t name) {
    soup_end_text(b);
    if (is_field(innermost(b)))
        end_or_loosen(b, innermost(b));
    if (name_of(b, name)->is_piece)
        begin_piece(b, name);
    uint32_t sibling_depth = soup_kind(b->names, name)->loose_depth;
    if (sibling_depth > innermost(b)->closed_depth)
        end_down_to(b, sibling_depth - 1, 0);
}

static void start_element(SoupBuilder *b, const SoupToken *token) {
    if (token->ending == SOUP_INLINE)
        soup_settle_space(b, true);
    else
        make_way(b, token->name);
    job_check_limit(b->job, AMSTEL_LIMIT_ELEMENT_DEPTH, depth(b) + 1);
    list_attributes(b, token->text);
    SoupLevel *parent = innermost(b);
    SoupLevel level = {token->name,
                       token->ending,
                       token->ending == SOUP_UNCLOSED ? parent->closed_depth : depth(b) + 1,
                       token->ending == SOUP_UNCLOSED ? parent->piece_depth : 0,
                       .is_mixed = token->has_words,
                       .has_attributes = b->attributes.count > 0,
                       .line = token->line,
                       .column = token->column};
    parent->has_children = true;
    vector_add(b->job, &b->levels, level);
    unsigned flags = token->ending == SOUP_RAW ? AMSTEL_ELEMENT_CDATA : 0;
    if (b->options->split.count && name_of(b, token->name)->frame == FRAME_FILE)
        flags |= ELEMENT_STARTS_FILE;
    b->sink->start(b->sink, &(Element){.name = names_get(&b->names->spellings, token->name),
                                       .flags = flags,
                                       .attributes = b->attributes.items,
                                       .attribute_count = b->attributes.count});
    if (token->ending == SOUP_EMPTY || token->ending == SOUP_INLINE)
        end_element(b, 0);
}

/* Ends the elements that have no end tag, and perhaps the one around them. */
static void end_elements(SoupBuilder *b, SoupTokenType type) {
    soup_end_text(b);
    if (type != SOUP_CUT)
        end_loose_piece(b);
    end_down_to(b, innermost(b)->closed_depth - (type != SOUP_BREAK),
                type == SOUP_CUT ? AMSTEL_ELEMENT_CUT_OFF : 0);
}

static bool is_xml_declaration(Span instruction) {
    Span target = SPAN("xml");
    return span_starts_with_folded(instruction, target) && instruction.length > target.length &&
           ascii_is_space(instruction.text[target.length]);
}

FLATTEN void soup_build(SoupBuilder *b, const SoupToken *token) {
    b->place.line = token->line;
    b->place.column = token->column;
    switch ((SoupTokenType)token->type) {
    case SOUP_TEXT:
        if (b->options->for_rows)
            add_untrimmed(b, token);
        else
            soup_add_text(b, finish_header_field(b, token->text));
        break;
    case SOUP_LITERAL: soup_add_words(b, token->text); break;
    case SOUP_START: start_element(b, token); break;
    case SOUP_END:
    case SOUP_BREAK:
    case SOUP_CUT: end_elements(b, token->type); break;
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

void soup_build_end(SoupBuilder *b, bool is_cut_off) {
    soup_end_text(b);
    if (is_cut_off && depth(b) && b->options->marks_cut)
        sink_text_event(b->sink, AMSTEL_INSTRUCTION, NO_SPAN, CUT_OFF_INSTRUCTION);
    end_down_to(b, 0, is_cut_off ? AMSTEL_ELEMENT_CUT_OFF : 0);
    soup_release_header(b);
    if (b->is_wrapped)
        b->sink->end(b->sink, WRAPPER, AMSTEL_TAG_OMITTED);
}
