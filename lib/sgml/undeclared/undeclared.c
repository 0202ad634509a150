/* The matcher: finds out which start tags have an end tag.
 *
 * Each start tag goes on a stack. An end tag matches the latest of its name, and those above that
 * one turn out to be unclosed. While the fate of a start tag is open, it and the tokens after it
 * wait in a queue. Both stack and queue are spools, since either can be as long as the file. */
#include "sgml/undeclared/undeclared.h"

#include "sgml/undeclared/lexer.h"
#include "sgml/undeclared/queue.h"

typedef enum {
    FATE_AWAITED, /* its token is in the queue */
    FATE_CERTAIN, /* it is a frame or raw, and has been built as closed */
    FATE_ASSUMED, /* outside the pieces of --split, and built as closed */
    FATE_IGNORED, /* outside them, and built as empty */
} Fate;

typedef struct {
    uint32_t name;
    uint8_t fate;
    bool has_words, has_tags; /* words count only before the first tag */
    uint64_t position;
    uint64_t line, column;
} Unmatched;

typedef struct {
    Job *job;
    const UndeclaredOptions *options;
    SoupLexer lexer;
    SoupBuilder builder;
    SoupNames names;
    Buffer folded;
    Spool stack, queue;
    uint64_t awaited, open_pieces; /* counts of what is on the stack */
    bool may_be_one_root;          /* so everything waits, until a wrapper is ruled in or out */
    bool has_element, has_content, awaits_element;
} Matcher;

static bool is_nested(const Matcher *m) {
    return spool_length(&m->stack) > 0;
}

static Unmatched *top(Matcher *m) {
    return spool_top(&m->stack, sizeof(Unmatched));
}

static Span spelling(const Matcher *m, uint32_t name) {
    return names_get(&m->names.spellings, name);
}

static Place place_of(const Matcher *m, const Unmatched *start) {
    return (Place){m->lexer.source->name, start->line, start->column};
}

static SoupName describe(Matcher *m, Span name) {
    m->folded.length = 0;
    for (size_t i = 0; i < name.length; i++)
        buffer_add_byte(&m->folded, ascii_upper(name.text[i]));
    SoupName described = {.kind = names_intern(m->job, &m->names.folded, buffer_span(&m->folded)),
                          .is_raw = soup_is_body(m->lexer.format, name),
                          .is_frame = soup_is_frame(m->lexer.format, name),
                          .is_piece = m->options->split && span_is(name, m->options->split)};
    vector_extend(m->job, &m->names.kinds, described.kind + 1);
    for (size_t i = 0; i < m->options->raw_count; i++)
        described.is_raw |= span_equal_folded(name, span_of(m->options->raw[i]));
    return described;
}

static uint32_t intern(Matcher *m, Span name) {
    uint32_t number = names_intern(m->job, &m->names.spellings, name);
    if (number == m->names.names.count) {
        SoupName described = describe(m, name);
        vector_add(m->job, &m->names.names, described);
    }
    return number;
}

static void pass_on(Matcher *m, const SoupToken *token) {
    if (m->awaited || m->may_be_one_root) {
        soup_enqueue(&m->queue, token);
        return;
    }
    if (spool_length(&m->queue))
        soup_build_queue(&m->queue, &m->builder);
    soup_build(&m->builder, token);
}

static void pass_mark(Matcher *m, SoupTokenType type) {
    Place place = m->lexer.place;
    pass_on(m, &(SoupToken){.type = (uint8_t)type, .line = place.line, .column = place.column});
}

static void rule_out_one_root(Matcher *m) {
    if (m->may_be_one_root)
        soup_wrap(&m->builder);
    m->may_be_one_root = false;
}

static Unmatched pop(Matcher *m) {
    Unmatched start = *(Unmatched *)spool_pop(&m->stack, sizeof start);
    soup_kind(&m->names, start.name)->unmatched--;
    m->awaited -= start.fate == FATE_AWAITED;
    m->open_pieces -= m->names.names.items[start.name].is_piece;
    return start;
}

static void pop_unclosed(Matcher *m) {
    Unmatched start = pop(m);
    Span name = spelling(m, start.name);
    soup_kind(&m->names, start.name)->is_left_open = true;
    if (start.fate == FATE_CERTAIN && is_nested(m))
        job_warning(m->job, place_of(m, &start), "this %.*s has no end tag", SPAN_ARG(name));
    else if (start.fate == FATE_CERTAIN)
        job_error(m->job, place_of(m, &start), "this %.*s is cut off by the next", SPAN_ARG(name));
    if (start.fate == FATE_CERTAIN || start.fate == FATE_ASSUMED)
        pass_mark(m, SOUP_END);
}

static void match_end(Matcher *m, uint32_t name) {
    SoupKind *kind = soup_kind(&m->names, name);
    if (!kind->unmatched) {
        if (!kind->was_stray)
            job_warning(m->job, m->lexer.place, "no %.*s is open, so its end tag is ignored",
                        SPAN_ARG(spelling(m, name)));
        kind->was_stray = true;
        return;
    }
    while (soup_kind(&m->names, top(m)->name) != kind)
        pop_unclosed(m);
    Unmatched start = pop(m);
    kind->is_closed = true;
    kind->is_parent |= start.has_tags;
    kind->is_record |= start.has_tags && !start.has_words;
    if (start.fate == FATE_AWAITED)
        soup_mark_closed(&m->queue, start.position);
    pass_mark(m, start.fate == FATE_IGNORED ? SOUP_BREAK : SOUP_END);
}

/* A frame settles the fields before it, so that EDGAR's bodies need not wait. */
static void make_way_for_frame(Matcher *m, uint32_t name) {
    while (is_nested(m) && (top(m)->fate != FATE_CERTAIN || soup_kind(&m->names, name)->unmatched))
        pop_unclosed(m);
    pass_mark(m, SOUP_BREAK);
}

/* With --split, nothing waits for what is around the pieces, of which only namespaces matter. */
static Fate fate_of(const Matcher *m, SoupName name, Span attributes) {
    if (name.is_raw || name.is_frame)
        return FATE_CERTAIN;
    if (!m->options->split || name.is_piece || m->open_pieces)
        return FATE_AWAITED;
    return span_find(attributes, SPAN("xmlns")) ? FATE_ASSUMED : FATE_IGNORED;
}

static void push(Matcher *m, SoupToken *token, SoupName name) {
    static const uint8_t endings[] = {[FATE_AWAITED] = SOUP_UNCLOSED,
                                      [FATE_CERTAIN] = SOUP_CLOSED,
                                      [FATE_ASSUMED] = SOUP_CLOSED,
                                      [FATE_IGNORED] = SOUP_EMPTY};
    Fate fate = fate_of(m, name, token->text);
    token->ending = name.is_raw ? SOUP_RAW : endings[fate];
    *(Unmatched *)spool_push(&m->stack, sizeof(Unmatched)) =
        (Unmatched){token->name, (uint8_t)fate, .position = spool_length(&m->queue),
                    .line = token->line, .column = token->column};
    soup_kind(&m->names, token->name)->unmatched++;
    m->awaited += fate == FATE_AWAITED;
    m->open_pieces += name.is_piece;
    if (name.is_raw)
        soup_begin_raw(&m->lexer, spelling(m, token->name));
}

static void match_start(Matcher *m, SoupToken *token) {
    token->name = intern(m, m->lexer.name);
    SoupName name = m->names.names.items[token->name];
    if (name.is_frame && token->ending != SOUP_EMPTY)
        make_way_for_frame(m, token->name);
    if (is_nested(m))
        top(m)->has_tags = true;
    else if (m->has_element)
        rule_out_one_root(m);
    m->has_element = true;
    m->awaits_element = false;
    if (token->ending != SOUP_EMPTY)
        push(m, token, name);
    pass_on(m, token);
}

static void match_text(Matcher *m, const SoupToken *token) {
    if (token->type == SOUP_LITERAL || span_trim(token->text).length) {
        m->has_content = true;
        if (is_nested(m))
            top(m)->has_words |= !top(m)->has_tags;
        else
            rule_out_one_root(m);
    }
    pass_on(m, token);
}

/* A header becomes an attribute of the element after it. */
static void match_header(Matcher *m) {
    Span header = soup_take_header(m->lexer.source);
    if (header.text) {
        m->awaits_element = true;
        pass_on(m, &(SoupToken){.type = SOUP_HEADER, .line = 1, .column = 1, .text = header});
    }
}

static void match_tokens(Matcher *m) {
    for (SoupToken token = {.type = SOUP_END};;) {
        bool after_markup = token.type != SOUP_TEXT && token.type != SOUP_LITERAL;
        if (m->lexer.format != SOUP_PLAIN && after_markup && !is_nested(m))
            match_header(m);
        if (!soup_next_token(&m->lexer, &token))
            return;
        if (token.type == SOUP_START)
            match_start(m, &token);
        else if (token.type == SOUP_END)
            match_end(m, intern(m, m->lexer.name));
        else if (token.type == SOUP_TEXT || token.type == SOUP_LITERAL)
            match_text(m, &token);
        else
            pass_on(m, &token);
    }
}

/* Whether the file owes this start tag an end tag. A field of a kind that goes both ways has
 * ended at the next tag. */
static bool is_cut_off(const Matcher *m, const Unmatched *start) {
    const SoupKind *kind = soup_kind(&m->names, start->name);
    return start->fate == FATE_CERTAIN ||
           (kind->is_closed && !(kind->is_left_open && start->has_tags && start->has_words));
}

/* Empties the stack. Returns the innermost element that is cut off, or one whose name is NONE. */
static Unmatched pop_all(Matcher *m) {
    Unmatched cut = {.name = NONE};
    for (bool is_innermost = true; is_nested(m); is_innermost = false) {
        Unmatched start = pop(m);
        if (cut.name == NONE && is_cut_off(m, &start))
            cut = start;
        if (!is_nested(m) && start.fate != FATE_CERTAIN && (start.has_tags || !is_innermost))
            rule_out_one_root(m);
    }
    return cut;
}

static void report_end(Matcher *m, const Unmatched *cut) {
    Source *source = m->lexer.source;
    Place end = source_place(source, source->end), start = m->lexer.unfinished;
    if (cut->name != NONE) {
        Span name = spelling(m, cut->name);
        job_error(m->job, end, "the file is cut off: it ends inside %.*s", SPAN_ARG(name));
        job_note(m->job, place_of(m, cut), "this %.*s has no end tag", SPAN_ARG(name));
    } else if (start.file) {
        job_error(m->job, start, "the file is cut off: it ends inside this %s",
                  m->lexer.mode == SOUP_IN_CDATA ? "CDATA section" : "tag");
    } else if (m->awaits_element || (m->lexer.format != SOUP_PLAIN && !m->has_element)) {
        job_error(m->job, end, "the file is cut off: no element follows its header");
    } else if (!m->has_element && m->has_content) {
        job_warning(m->job, (Place){source->name, 0, 0}, "the file has text, but no tags");
    } else if (!m->has_element) {
        job_error(m->job, (Place){source->name, 0, 0}, "the file has no tags and no text");
    }
}

void undeclared_read(Job *job, Source *source, const UndeclaredOptions *options, Sink *sink) {
    Locator outer_locator = job->locator;
    uint64_t earlier_errors = job->error_count;
    Matcher *m = job_new(job, Matcher);
    m->job = m->folded.job = m->stack.tail.job = m->queue.tail.job = job;
    m->options = options;
    m->may_be_one_root = options->one_root && !options->split;
    soup_lexer_init(&m->lexer, source);
    soup_builder_init(&m->builder, job, sink, &m->names, source->name);
    m->builder.format = m->lexer.format;
    match_tokens(m);

    Unmatched cut = pop_all(m);
    if (!m->has_element || m->awaits_element)
        rule_out_one_root(m);
    m->builder.is_cut_off = cut.name != NONE;
    soup_build_queue(&m->queue, &m->builder);
    soup_build_end(&m->builder);
    report_end(m, &cut);
    sink_finish(sink, job->error_count == earlier_errors);
    job->locator = outer_locator;
}
