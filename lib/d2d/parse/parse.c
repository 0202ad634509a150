/* Takes the tokens one by one (Lepper and Trancón y Widemann, figure 5).
 *
 * A token either finds a place or is skipped, so every input gives a tree. White space at the
 * edges of text is held back until the next token, which may show that its element has ended. */
#include "d2d/parse/parser.h"

/* Skipped tags whose brackets never close must not fill the memory. */
enum { MOST_SKIPPED_BRACKETS = 64 };

static inline void collect(Parser *p, Buffer *buffer, Span text) {
    buffer_add(buffer, text);
    job_check_limit(p->job, AMSTEL_LIMIT_TOKEN_SIZE, buffer->length);
}

void d2d_take_text(Parser *p, Span text) {
    if (p->is_collecting) {
        collect(p, &p->collected, text);
        return;
    }
    const char *from = text.text, *to = span_end(text);
    while (from < to && ascii_is_space(*from))
        from++;
    while (from < to && ascii_is_space(to[-1]))
        to--;
    collect(p, &p->space, span_between(text.text, from));
    if (from == to)
        return;
    if (!p->displaced.file && text.text == p->token.typed.text)
        p->at = from;
    if (p->options.is_prose && !p->is_skipping && !p->displaced.file)
        d2d_follow_layout(p, TEXT_TAG);
    unsigned flags;
    if (!p->is_skipping && d2d_admit(p, TEXT_TAG, &flags)) {
        emit_data(p, span_between(from, to));
    } else {
        if (!p->is_skipping)
            d2d_begin_skip(p, d2d_explain(p, TEXT_TAG));
        d2d_add_skipped(p, span_between(from, to));
    }
    collect(p, &p->space, span_between(to, span_end(text)));
}

COLD static void skip_tag(Parser *p, uint32_t tag) {
    const Token *token = &p->token;
    d2d_begin_skip(p, d2d_explain(p, tag));
    d2d_add_skipped(p, token->typed);
    if (p->options.keeps_text)
        d2d_end_skip(p);
    p->after_skip = true;
    p->skipped_tag.length = 0;
    if (token->kind == TOKEN_OPEN && !token->bracket)
        buffer_add(&p->skipped_tag, token->text);
    if (token->bracket && p->tokenizer.brackets.count < p->frames.count + MOST_SKIPPED_BRACKETS)
        vector_add(p->job, &p->tokenizer.brackets,
                   (Bracket){token->bracket, top_level(p), .is_skipped = true});
}

/* A skipped tag's own closing tag is part of the same mistake. */
static bool closes_skipped_tag(const Parser *p) {
    const Token *token = &p->token;
    if (token->kind == TOKEN_CLOSING_BRACKET)
        return vector_last(&p->tokenizer.brackets).is_skipped;
    return token->kind == TOKEN_CLOSE && p->after_skip && p->skipped_tag.length &&
           (!token->text.length || span_equal(token->text, buffer_span(&p->skipped_tag)));
}

static void close_skipped_tag(Parser *p) {
    if (p->is_skipping)
        d2d_add_skipped(p, p->token.typed);
    d2d_end_skip(p);
    p->skipped_tag.length = 0;
    if (p->token.kind == TOKEN_CLOSING_BRACKET)
        p->tokenizer.brackets.count--;
}

/* Where a child could have the tag too, it does, unless the attribute is required. */
static uint32_t attribute_meant(Parser *p, uint32_t tag) {
    if (!p->head.is_open || !definition_of(p, tag)->names_attribute)
        return NONE;
    uint32_t index = d2d_find_attribute(p, top_level(p), tag);
    if (index == NONE || d2d_is_given(p, index))
        return NONE;
    bool is_required = definition_of(p, top_frame(p)->tag)->rules[index].is_required;
    return p->token.is_attribute || is_required || !d2d_allows(p, top_level(p), tag) ? index : NONE;
}

static void finish_collecting(Parser *p, bool is_forced) {
    p->is_forced = is_forced;
    d2d_finish_collecting(p);
    p->is_forced = false;
}

static void close_frame(Parser *p, uint32_t level) {
    p->is_forced = p->token.is_forced;
    d2d_close(p, level);
    p->is_forced = false;
}

static void close_if_empty_tag(Parser *p) {
    if (p->token.kind != TOKEN_EMPTY)
        return;
    if (p->is_collecting)
        finish_collecting(p, p->token.is_forced);
    close_frame(p, top_level(p));
}

static void warn_if_suspect(Parser *p) {
    if (p->token.is_suspect)
        tokenizer_warn(&p->tokenizer, p->at, "this is read as a tag");
}

static bool admit_element(Parser *p, uint32_t tag, unsigned *flags) {
    if (tag == NONE || p->token.is_attribute || !definition_of(p, tag)->name.text)
        return false;
    if (p->options.is_prose)
        d2d_follow_layout(p, tag);
    return d2d_admit(p, tag, flags);
}

static void take_opening_tag(Parser *p) {
    const Token *token = &p->token;
    uint32_t tag = d2d_find_tag(p->definitions, token->text, &p->scratch);
    uint32_t attribute = tag == NONE ? NONE : attribute_meant(p, tag);
    unsigned flags;
    if (attribute != NONE) {
        d2d_open_attribute(p, tag, attribute, token->bracket);
    } else if (admit_element(p, tag, &flags)) {
        d2d_open_element(p, tag, flags, token->bracket);
    } else {
        skip_tag(p, tag);
        return;
    }
    warn_if_suspect(p);
    p->after_skip = false;
    close_if_empty_tag(p);
}

/* The level of the frame that the token closes, or NONE. */
static uint32_t level_closed(Parser *p) {
    const Token *token = &p->token;
    if (token->kind == TOKEN_CLOSING_BRACKET)
        return vector_last(&p->tokenizer.brackets).level;
    if (token->kind != TOKEN_CLOSE || p->has_ended)
        return NONE;
    uint32_t level = top_level(p);
    if (!token->text.length)
        return level;
    uint32_t tag = d2d_find_tag(p->definitions, token->text, &p->scratch);
    if (tag == NONE || !p->tags[tag].open_count)
        return NONE;
    while (p->frames.items[level].tag != tag)
        level--;
    return level;
}

static void take_closing_tag(Parser *p, uint32_t level) {
    if (p->token.kind == TOKEN_CLOSING_BRACKET)
        p->frames.items[level].bracket = NULL;
    warn_if_suspect(p);
    p->after_skip = false;
    close_frame(p, level);
}

static void take_markup(Parser *p) {
    const Token *token = &p->token;
    bool ends_skip = closes_skipped_tag(p);
    uint32_t level = ends_skip ? NONE : level_closed(p);
    if (level == NONE && top_frame(p)->attribute != NONE)
        d2d_close_above(p, top_level(p) - 1);
    if (ends_skip) {
        close_skipped_tag(p);
        return;
    }
    if (p->is_skipping)
        d2d_end_skip(p);
    if (level != NONE)
        take_closing_tag(p, level);
    else if (token->kind == TOKEN_OPEN || token->kind == TOKEN_EMPTY)
        take_opening_tag(p);
    else if (token->kind == TOKEN_END)
        d2d_close_document(p);
    else
        skip_tag(p, d2d_find_tag(p->definitions, token->text, &p->scratch));
}

/* The text that a pattern leaves over may end the element whose bracket is in hand. */
static void end_collecting(Parser *p) {
    Token *token = &p->token;
    uint32_t bracket_count = p->tokenizer.brackets.count;
    finish_collecting(p, token->is_forced && level_closed(p) != NONE);
    if (token->kind == TOKEN_CLOSING_BRACKET && p->tokenizer.brackets.count < bracket_count)
        *token = (Token){TOKEN_TEXT, .typed = token->typed, .text = token->typed};
}

/* Outside its brackets, a value ends at a fence or an empty line as it does at a tag. */
static bool ends_collecting(const Parser *p) {
    const Token *token = &p->token;
    if (token->kind != TOKEN_TEXT && token->kind != TOKEN_VERBATIM)
        return true;
    return (token->follows_empty_line || token->kind == TOKEN_VERBATIM) && !top_frame(p)->bracket &&
           span_trim(buffer_span(&p->collected)).length;
}

static void take_token(Parser *p) {
    if (p->is_collecting && ends_collecting(p))
        end_collecting(p);
    if (p->token.follows_empty_line && p->token.kind < TOKEN_INCLUDE)
        d2d_end_skip(p);
    if (p->token.kind == TOKEN_TEXT)
        d2d_take_text(p, p->token.text);
    else if (p->token.kind == TOKEN_VERBATIM)
        d2d_take_verbatim(p);
    else
        take_markup(p);
    p->has_warned = false;
}

static void next_token(Parser *p) {
    p->tokenizer.is_wary = p->tokenizer.brackets.count && !p->is_collecting && !p->is_skipping &&
                           !d2d_allows(p, top_level(p), TEXT_TAG);
    p->tokenizer.is_in_code = p->open_code_count;
    do {
        tokenizer_next(&p->tokenizer, &p->token);
        p->at = p->token.typed.text;
    } while ((p->token.kind == TOKEN_INCLUDE && d2d_enter_file(p)) ||
             (p->token.kind == TOKEN_END && d2d_leave_file(p)));
}

/* Leaves the first token of the root's content in hand. */
static void open_root(Parser *p, Sink *sink) {
    const Token *token = &p->token;
    for (next_token(p); token->kind == TOKEN_TEXT && !span_trim(token->text).length;)
        next_token(p);
    bool opens = (token->kind == TOKEN_OPEN || token->kind == TOKEN_EMPTY) && !token->is_attribute;
    uint32_t first = opens ? d2d_find_tag(p->definitions, token->text, &p->scratch) : NONE;
    if (p->options.root == NONE)
        p->options.root = d2d_choose_root(p, first);
    uint32_t root = p->options.root;
    if (p->options.prolog)
        p->options.prolog->send(p->options.prolog, root, sink);
    if (first != root) {
        d2d_open_element(p, root, AMSTEL_TAG_OMITTED, NULL);
        return;
    }
    d2d_open_element(p, root, 0, token->bracket);
    close_if_empty_tag(p);
    p->has_warned = false;
    next_token(p);
}

static Parser *new_parser(Job *job, const Definitions *definitions, D2dOptions options) {
    Parser *p = job_new(job, Parser);
    p->job = p->matcher.job = p->space.job = p->collected.job = p->skipped_tag.job = job;
    p->message.job = p->explanation.job = p->line_phrase.job = p->expected.job = p->scratch.job =
        job;
    p->definitions = definitions;
    p->nodes = definitions->models.items;
    p->options = options;
    p->options.lead_in = job_copy(job, options.lead_in);
    p->automaton = automaton_new(job, p->nodes);
    p->empty_state = model_start(p->nodes, definitions->empty_model);
    p->reports_left = job->max_errors ? job->max_errors : UINT64_MAX;
    p->tags = job_new_array(job, TagState, definitions->list.count);
    for (uint32_t tag = 0; tag < definitions->list.count; tag++)
        p->tags[tag].included_from = p->tags[tag].excluded_from = NONE;
    vector_reserve(job, &p->occurred, 1);
    p->marks_records = options.prolog && options.prolog->marks_records;
    d2d_find_usual_tags(p);
    return p;
}

void d2d_parse(Job *job, const Definitions *definitions, D2dOptions options, Source *source,
               Sink *sink) {
    Parser *p = new_parser(job, definitions, options);
    tokenizer_init(&p->tokenizer, job, source, &p->options);
    p->tokenizer.has_include_tag = names_find(&definitions->tags, SPAN("include")) != NONE ||
                                   names_find(&definitions->tags, SPAN("include-text")) != NONE;
    p->tokenizer.before_fill = (Hook){d2d_place_frames, p};
    reorder_init(&p->out, job, sink);
    Locator outer_locator = job->locator;
    uint64_t max_errors = job->max_errors;
    job->locator = (Locator){d2d_place, p};
    job->max_errors = 0;
    for (open_root(p, sink); p->token.kind != TOKEN_END; next_token(p))
        take_token(p);
    take_token(p);
    tokenizer_finish(&p->tokenizer);
    sink_finish(sink, job->status == AMSTEL_OK);
    job->locator = outer_locator;
    job->max_errors = max_errors;
}
