/* The matcher: finds out which start tags have an end tag.
 *
 * Each start tag goes on a stack. An end tag matches the latest of its name, and those above that
 * one turn out to be unclosed. While the fate of a start tag is open, it and the tokens after it
 * wait in a queue. Both stack and queue are spools, since either can be as long as the file. */
#include "sgml/undeclared/matcher.h"

static Unmatched *top(Matcher *m) {
    return spool_top(&m->stack, sizeof(Unmatched));
}

COLD static void describe(Matcher *m, Span name) {
    const UndeclaredOptions *options = m->options;
    m->folded.length = 0;
    for (size_t i = 0; i < name.length; i++)
        buffer_add_byte(&m->folded, ascii_upper(name.text[i]));
    SoupFrame frame = soup_frame(m->lexer.format, name);
    SoupName described = {.kind = names_intern(m->job, &m->names.folded, buffer_span(&m->folded)),
                          .frame = (uint8_t)frame,
                          .is_raw = frame == FRAME_BODY || find_name(&options->raw, name) != NONE,
                          .is_piece = find_name(&options->split, name) != NONE,
                          .is_kept = find_name(&options->kept, name) != NONE};
    vector_add(m->job, &m->names.names, described);
    vector_extend(m->job, &m->names.kinds, described.kind + 1);
    if (m->lexer.format == SOUP_OFX && span_is(buffer_span(&m->folded), OFX_TRANSACTION))
        m->names.kinds.items[described.kind].is_record = true;
}

static uint32_t intern(Matcher *m, Span name) {
    uint32_t number = names_intern(m->job, &m->names.spellings, name);
    if (number == m->names.names.count)
        describe(m, name);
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

void matcher_pass_mark(Matcher *m, SoupTokenType type) {
    Place place = m->lexer.place;
    pass_on(m, &(SoupToken){.type = (uint8_t)type, .line = place.line, .column = place.column});
}

void matcher_rule_out_one_root(Matcher *m) {
    if (m->may_be_one_root)
        soup_wrap(&m->builder);
    m->may_be_one_root = false;
}

Unmatched matcher_pop(Matcher *m) {
    Unmatched start = *(Unmatched *)spool_pop(&m->stack, sizeof start);
    SoupName name = m->names.names.items[start.name];
    if (spool_length(&m->stack) < m->settled) {
        m->settled = spool_length(&m->stack);
        start.fate = start.fate == FATE_AWAITED ? FATE_IGNORED : start.fate;
    }
    if (start.fate == FATE_AWAITED && start.has_later_words)
        soup_mark_mixed(&m->queue, start.position);
    m->names.kinds.items[name.kind].unmatched--;
    m->awaited -= start.fate == FATE_AWAITED;
    m->open_pieces -= name.is_piece;
    m->open_frames[name.frame]--;
    return start;
}

/* What came after an unclosed element's first tag is its parent's. */
static void pop_unclosed(Matcher *m) {
    Unmatched start = matcher_pop(m);
    soup_kind(&m->names, start.name)->is_left_open = true;
    if (start.has_later_words && matcher_is_nested(m))
        top(m)->has_later_words = true;
    if (start.fate == FATE_CERTAIN)
        job_warning(m->job, matcher_place(m, &start), "this %.*s has no end tag",
                    SPAN_ARG(matcher_spelling(m, start.name)));
    if (start.fate == FATE_CERTAIN || start.fate == FATE_ASSUMED)
        matcher_pass_mark(m, SOUP_END);
}

/* A piece's may mean a lost record, so each of those is reported. */
COLD static void report_stray(Matcher *m, uint32_t name) {
    SoupKind *kind = soup_kind(&m->names, name);
    bool is_piece = m->names.names.items[name].is_piece;
    if (is_piece || !kind->was_stray)
        job_warning(m->job, m->lexer.place, "no %.*s is open, so its end tag is ignored%s",
                    SPAN_ARG(matcher_spelling(m, name)),
                    is_piece ? ", and what stands before it is in no record" : "");
    kind->was_stray = true;
}

/* Most end tags are those of the last start tag. */
static uint32_t intern_end(Matcher *m, Span name) {
    bool is_last = matcher_is_nested(m) && span_equal(name, matcher_spelling(m, top(m)->name));
    return is_last ? top(m)->name : intern(m, name);
}

static void match_end(Matcher *m, uint32_t name) {
    SoupKind *kind = soup_kind(&m->names, name);
    if (!kind->unmatched) {
        report_stray(m, name);
        return;
    }
    while (soup_kind(&m->names, top(m)->name) != kind)
        pop_unclosed(m);
    Unmatched start = matcher_pop(m);
    kind->is_closed = true;
    kind->is_parent |= start.has_tags;
    kind->is_record |= start.has_tags && !start.has_words;
    m->has_whole_body |= m->names.names.items[name].frame == FRAME_BODY;
    if (matcher_is_nested(m))
        top(m)->has_closed_child = true;
    if (start.fate == FATE_AWAITED)
        soup_mark_closed(&m->queue, start.position);
    matcher_pass_mark(m, start.fate == FATE_IGNORED ? SOUP_BREAK : SOUP_END);
}

/* A frame settles the fields before it, so that EDGAR's bodies need not wait. A document whose body
 * is whole lacks only its end tag. */
static void make_way_for_frame(Matcher *m, SoupFrame frame) {
    if (m->open_frames[frame] && !(frame == FRAME_DOCUMENT && m->has_whole_body))
        matcher_cut_frame(m, frame);
    else if (frame == FRAME_FILE && m->open_frames[FRAME_DOCUMENT])
        matcher_cut_frame(m, FRAME_DOCUMENT);
    while (matcher_is_nested(m) && (top(m)->fate != FATE_CERTAIN || m->open_frames[frame]))
        pop_unclosed(m);
    m->has_whole_body = false;
    matcher_pass_mark(m, SOUP_BREAK);
}

/* An element that is kept for its text does not make the pieces after it wait. */
static void make_way_for_piece(Matcher *m, SoupKind *kind) {
    if (!m->open_pieces) {
        m->settled = spool_length(&m->stack);
        m->awaited = 0;
        kind->repeats = kind->alternates = false;
    } else if (kind->unmatched) {
        top(m)->is_superseded = kind->repeats = true;
        kind->alternates |= top(m)->has_tags || soup_kind(&m->names, top(m)->name) != kind;
    }
}

/* Nothing waits for what is around the pieces, of which only namespaces and what is kept matter. */
static Fate fate_of(const Matcher *m, SoupName name, Span attributes) {
    if (name.is_raw || name.frame)
        return FATE_CERTAIN;
    if (!m->options->split.count || name.is_piece || m->open_pieces)
        return FATE_AWAITED;
    return span_find(attributes, SPAN("xmlns")) ? FATE_ASSUMED
           : name.is_kept                       ? FATE_AWAITED
                                                : FATE_IGNORED;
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
    m->names.kinds.items[name.kind].unmatched++;
    m->awaited += fate == FATE_AWAITED;
    m->open_pieces += name.is_piece;
    m->open_frames[name.frame]++;
    if (name.is_raw)
        soup_begin_raw(&m->lexer, matcher_spelling(m, token->name));
}

static void match_start(Matcher *m, SoupToken *token) {
    token->name = intern(m, m->lexer.name);
    SoupName name = m->names.names.items[token->name];
    bool has_content = token->ending == SOUP_UNCLOSED;
    if (name.frame && has_content)
        make_way_for_frame(m, name.frame);
    if (name.is_piece)
        make_way_for_piece(m, soup_kind(&m->names, token->name));
    if (matcher_is_nested(m))
        top(m)->has_tags |= token->ending != SOUP_INLINE;
    else if (m->has_element)
        matcher_rule_out_one_root(m);
    m->has_element = true;
    m->awaits_element = false;
    if (has_content)
        push(m, token, name);
    pass_on(m, token);
}

static void note_words(Matcher *m) {
    m->has_content = true;
    if (!matcher_is_nested(m)) {
        matcher_rule_out_one_root(m);
        return;
    }
    Unmatched *start = top(m);
    if (start->has_tags)
        start->has_later_words = true;
    else
        start->has_words = soup_kind(&m->names, start->name)->has_words = true;
}

/* A header becomes an attribute of the element after it. */
static void match_header(Matcher *m) {
    Span header = soup_take_header(m->lexer.source);
    m->lexer.next_place = NO_PLACE;
    if (header.text) {
        m->awaits_element = true;
        pass_on(m, &(SoupToken){.type = SOUP_HEADER, .line = 1, .column = 1, .text = header});
    }
}

FLATTEN static void match_tokens(Matcher *m) {
    for (SoupToken token;;) {
        if (m->lexer.format != SOUP_PLAIN && !m->lexer.in_text && !matcher_is_nested(m))
            match_header(m);
        if (!soup_next_token(&m->lexer, &token))
            return;
        if (token.type == SOUP_START) {
            match_start(m, &token);
        } else if (token.type == SOUP_END) {
            match_end(m, intern_end(m, m->lexer.name));
        } else {
            if (token.has_words)
                note_words(m);
            pass_on(m, &token);
        }
    }
}

void undeclared_read(Job *job, Source *source, const UndeclaredOptions *options, Sink *sink) {
    Locator outer_locator = job->locator;
    uint64_t earlier_errors = job->error_count;
    Matcher *m = job_new(job, Matcher);
    m->job = m->folded.job = m->stack.tail.job = m->queue.tail.job = job;
    m->options = options;
    m->may_be_one_root = options->one_root && !options->split.count;
    soup_lexer_init(&m->lexer, source, options);
    soup_builder_init(&m->builder, &m->lexer, sink, &m->names);
    match_tokens(m);
    matcher_end_file(m);
    sink_finish(sink, job->error_count == earlier_errors);
    job->locator = outer_locator;
}
