/* Reads tokens. Text is passed on as spans of the source's window, so a long run may come in
 * pieces. */
#include "d2d/parse/cursor.h"

#include "base/utf8.h"
#include "event/xml/names.h"

static const char openers[] = "([{<!|", closers[] = ")]}>!|";

static bool is_name_character(uint32_t code, bool is_first) {
    return code != '-' && code != '.' && xml_is_name_character(code, is_first);
}

static bool joins_name(int c) {
    return c == '-' || c == '.' || c == ':';
}

/* A hyphen, dot or colon at the end is the sentence's, not the name's. */
size_t d2d_name_length(Span text) {
    const char *at = text.text, *end = span_end(text), *name_end = at;
    while (at < end) {
        if (ascii_is_letter(*at)) {
            name_end = ++at;
            continue;
        }
        bool is_first = at == text.text, may_join = !is_first && at == name_end;
        uint32_t code = utf8_next(&at, end);
        if (is_name_character(code, is_first))
            name_end = at;
        else if (!may_join || !joins_name((int)code))
            break;
    }
    return (size_t)(name_end - text.text);
}

bool d2d_can_lead_in(Span character) {
    const char *at = character.text, *end = span_end(character);
    if (!character.length || utf8_check(at, end) != (int)character.length)
        return false;
    uint32_t code = utf8_next(&at, end);
    if (code <= ' ' || is_name_character(code, false) || joins_name((int)code))
        return false;
    return !strchr(openers, *character.text) && !strchr(closers, *character.text) &&
           !strchr("/*", *character.text);
}

void tokenizer_init(Tokenizer *t, Job *job, Source *source, const D2dOptions *options) {
    *t = (Tokenizer){.job = job,
                     .source = source,
                     .lead_in = options->lead_in,
                     .previous = '\n',
                     .is_prose = options->is_prose,
                     .unindented.job = job,
                     .annotated = options->annotated};
    byte_set_init(&t->stops, t->is_prose ? "\n" : "");
    byte_set_add(&t->stops, (uint8_t)t->lead_in.text[0]);
    for (size_t i = 0; i < BRACKET_KINDS; i++) {
        t->kinds[i] = (BracketKind){openers[i], closers[i], t->stops};
        byte_set_add(&t->kinds[i].stops, (uint8_t)openers[i]);
        byte_set_add(&t->kinds[i].stops, (uint8_t)closers[i]);
    }
}

void tokenizer_switch(Tokenizer *t, Source *source, bool is_included) {
    t->before_fill.call(t->before_fill.state);
    tokenizer_copy(t, t->source->cursor);
    t->source = source;
    t->is_included = is_included;
}

bool tokenizer_fill(Tokenizer *t) {
    Source *source = t->source;
    t->before_fill.call(t->before_fill.state);
    if (source_window(source).length > t->job->limits[AMSTEL_LIMIT_TOKEN_SIZE])
        job_exceed(t->job, AMSTEL_LIMIT_TOKEN_SIZE, source_place(source, source->cursor));
    tokenizer_copy(t, source->cursor);
    return source_fill(source);
}

/* A name that reaches the end of the window is read again in one twice as long. */
static size_t name_length_at(Tokenizer *t, size_t distance) {
    for (;;) {
        Span rest = span_after(source_window(t->source), distance);
        size_t length = d2d_name_length(rest);
        size_t looked_at = length + (length < rest.length && joins_name(rest.text[length]));
        if (looked_at == rest.length)
            peek(t, distance + 2 * looked_at);
        if (source_window(t->source).length == distance + rest.length)
            return length;
    }
}

static size_t slashes_at(Tokenizer *t, size_t distance) {
    size_t count = 0;
    while (count < 3 && peek(t, distance + count) == '/')
        count++;
    return count;
}

static void take_closing_tag(Tokenizer *t, Token *token, size_t at) {
    size_t slashes = slashes_at(t, at), name = at + slashes, end = name + name_length_at(t, name);
    token->kind = TOKEN_CLOSE;
    token->is_forced = slashes > 1;
    token->is_suspect =
        t->is_in_code &&
        (at > t->lead_in.length || (name == end && ends_word(t->previous) && peek(t, end) == '}'));
    take(t, token, name, end, end);
}

/* The path runs to the closing bracket, on the same line. */
static bool take_include(Tokenizer *t, Token *token, size_t name, size_t end) {
    enum { LONGEST_PATH = 1024 };
    Span word = ahead(t, name, end), prefix = SPAN("d2d:");
    if (span_starts_with(word, prefix))
        word = span_after(word, prefix.length);
    else if (t->has_include_tag)
        return false;
    if (!span_is(word, "include") && !span_is(word, "include-text"))
        return false;
    size_t closer = end + 1;
    token->includes_text = !span_is(word, "include");
    for (int c; (c = peek(t, closer)) != ')'; closer++)
        if (c == '\n' || c == END_OF_FILE || closer > end + LONGEST_PATH)
            return false;
    token->kind = TOKEN_INCLUDE;
    take(t, token, end + 1, closer, closer + 1);
    return true;
}

static void take_opening_tag(Tokenizer *t, Token *token, size_t name, size_t end) {
    size_t slashes = slashes_at(t, end);
    int next = peek(t, end);
    if (next == '(' && !token->is_attribute && take_include(t, token, name, end))
        return;
    for (size_t i = 0; i < BRACKET_KINDS; i++)
        if (next == openers[i])
            token->bracket = &t->kinds[i];
    token->kind = slashes ? TOKEN_EMPTY : TOKEN_OPEN;
    token->is_forced = slashes > 1;
    size_t length = end + slashes + (token->bracket != NULL);
    if (t->is_in_code || t->after_address)
        token->is_suspect =
            is_suspect_tag(t, name - token->is_attribute > t->lead_in.length, length == end);
    if (t->is_prose && !t->line.has_token && length > end)
        token->is_in_sentence = tokenizer_is_in_sentence(t, token->bracket, length);
    take(t, token, name, end, length);
}

/* White space may follow the lead-in, unless that ends a word, as in "C# code". */
static bool take_tag(Tokenizer *t, Token *token) {
    size_t at = t->lead_in.length;
    if (!ends_word(t->previous))
        while (ascii_is_space(peek(t, at)) && !(t->is_prose && peek(t, at) == '\n'))
            at++;
    if (peek(t, at) == '/') {
        take_closing_tag(t, token, at);
        return true;
    }
    token->is_attribute = peek(t, at) == '.';
    at += token->is_attribute;
    size_t length = name_length_at(t, at);
    if (length)
        take_opening_tag(t, token, at, at + length);
    return length > 0;
}

/* An earlier run's annotations are not copied, so they never pile up. */
static bool pass_comment(Tokenizer *t) {
    size_t body = t->lead_in.length + 1, at = body;
    while (!t->comments_are_endless && !(peek(t, at) == '*' && lead_in_at(t, at + 1)))
        t->comments_are_endless = peek(t, at++) == END_OF_FILE;
    if (t->comments_are_endless)
        return false;
    Source *source = t->source;
    bool is_annotation = span_starts_with(ahead(t, body, at), SPAN(ANNOTATION));
    if (!is_annotation && is_suspect_comment(t, ahead(t, body, at)))
        tokenizer_warn(t, source->cursor, "this starts a comment, which is left out");
    at += 1 + t->lead_in.length;
    at += is_annotation && peek(t, at) == ' ';
    if (is_annotation)
        tokenizer_omit(t, ahead(t, 0, at));
    t->line.has_comment = true;
    source->cursor += at;
    return true;
}

/* Returns false after a comment, which is no token. */
static bool take_command(Tokenizer *t, Token *token, const Bracket *bracket) {
    size_t at = t->lead_in.length;
    int next = peek(t, at);
    if (lead_in_at(t, at)) {
        take(t, token, at, 2 * at, 2 * at);
    } else if (bracket && (next == bracket->kind->opener || next == bracket->kind->closer)) {
        if (t->previous == '$' && t->is_in_code)
            tokenizer_warn(t, t->source->cursor, "this only makes the bracket after it plain");
        take(t, token, at, at + 1, at + 1);
    } else if (next == '*') {
        if (pass_comment(t))
            return false;
        token->kind = TOKEN_ENDLESS_COMMENT;
        take(t, token, 0, 0, at + 1);
    } else if ((bracket && bracket->holds_value && !ascii_is_space(t->previous)) ||
               !take_tag(t, token)) {
        take(t, token, 0, at, at);
    }
    return true;
}

/* The text up to a lead-in or the closing bracket. Ordinary brackets pair up on the way. */
static size_t text_length(Tokenizer *t, Bracket *bracket) {
    const ByteSet *stops = bracket ? &bracket->kind->stops : &t->stops;
    const char *at = t->source->cursor, *end = t->source->end;
    if (t->is_wary)
        end = at + utf8_check(at, end);
    for (; (at = scan_to(stops, at, end)) < end; at++) {
        if (bracket && *at == bracket->kind->closer) {
            if (!bracket->nesting)
                break;
            bracket->nesting--;
        } else if (bracket && *at == bracket->kind->opener) {
            bracket->nesting++;
        } else if (t->lead_in.length == 1 || *at == '\n' ||
                   span_starts_with(span_between(at, end), t->lead_in)) {
            break;
        }
    }
    return (size_t)(at - t->source->cursor);
}

static inline void take_plain(Tokenizer *t, Token *token, Bracket *bracket) {
    if (peek(t, 0) == END_OF_FILE) {
        token->kind = TOKEN_END;
        take(t, token, 0, 0, 0);
    } else if (bracket && !bracket->nesting && peek(t, 0) == bracket->kind->closer) {
        token->kind = TOKEN_CLOSING_BRACKET;
        take(t, token, 0, 0, 1);
    } else {
        size_t length = text_length(t, bracket);
        take(t, token, 0, length, length);
    }
}

/* Returns false after a comment. */
static inline bool take_token(Tokenizer *t, Token *token) {
    Bracket *bracket = t->brackets.count ? &vector_last(&t->brackets) : NULL;
    if (t->takes_rest)
        tokenizer_take_rest(t, token);
    else if (t->is_prose && tokenizer_take_layout(t, token))
        return true;
    else if (!lead_in_at(t, 0))
        take_plain(t, token, bracket);
    else if (!take_command(t, token, bracket))
        return false;
    if (t->is_prose)
        tokenizer_mark_line(t, token);
    return true;
}

void tokenizer_next(Tokenizer *t, Token *token) {
    *token = (Token){.kind = TOKEN_TEXT};
    while (!take_token(t, token)) {
    }
    t->after_address = token->kind == TOKEN_TEXT && *t->source->cursor == *t->lead_in.text &&
                       ends_word(t->previous) && ends_in_address(token->text);
}
