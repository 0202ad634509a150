/* Text for HTML and XML. */
#include "repl/layout/html.h"

#include "base/lanes.h"

enum { LONGEST_COPY = 1 << 14 };

/* Copies whole lanes of plain characters and single spaces, and returns how many bytes count. The
 * last of those is not a space. */
static inline size_t copy_lanes(char *to, const char *at, const char *end) {
    size_t length = 0;
    for (size_t count = LANE_COUNT; count == LANE_COUNT && at + length + LANE_COUNT < end;) {
        Lanes bytes = lanes_load(at + length), next = lanes_load(at + length + 1);
        lanes_store(to + length, bytes);
        Lanes is_escaped = (Lanes)(((bytes | 2) == '>') | ((bytes | 1) == '\'') | (bytes == '"'));
        Lanes is_gap = (Lanes)((bytes == ' ') & (next <= ' '));
        length += count = lanes_leading(lanes_between(bytes, ' ', '~') & ~(is_escaped | is_gap));
    }
    return length - (length && at[length - 1] == ' ');
}

/* The column is counted for fold. */
bool html_copy_words(Pen *pen, Span *text) {
    size_t most = text->length < LONGEST_COPY ? text->length : LONGEST_COPY;
    const char *at = text->text, *end = at + most;
    const bool *is_special = pen->is_special;
    char *start = buffer_reserve(pen->out, most), *to = start, *line = NULL;
    for (;;) {
        size_t length = copy_lanes(to, at, end);
        at += length, to += length;
        for (char c; at < end && !is_special[(uint8_t)(c = *at)] && c != ' '; at++)
            *to++ = c;
        const char *word = at;
        bool ends_line = false;
        for (; word < end && (*word == ' ' || *word == '\n'); word++)
            ends_line |= *word == '\n';
        if (word == end || is_special[(uint8_t)*word])
            break;
        if (pen->is_verbatim) {
            for (; at < word; at++)
                line = (*to++ = *at) == '\n' ? to : line;
        } else {
            *to++ = ends_line && !pen->is_literal ? '\n' : ' ';
            line = to[-1] == '\n' ? to : line;
            at = word;
        }
    }
    if (to == start)
        return false;
    pen->out->length += (size_t)(to - start);
    pen->column = line ? (size_t)(to - line) : pen->column + (size_t)(to - start);
    pen->last = to[-1];
    pen->in_word = true;
    *text = span_between(at, span_end(*text));
    return true;
}

/* Every opener of a context has an equals sign, with at most so many bytes before it. */
enum { LONGEST_NAME = sizeof "action" - 1 };

/* A value that is closed again leaves no context behind. */
static size_t length_without_context(Span markup) {
    const char *after_value = markup.text, *end = span_end(markup);
    for (const char *at = markup.text; at < end; at++) {
        if (*at != '=')
            continue;
        const char *quote =
            end - at > 2 && at[1] == '"' ? memchr(at + 2, '"', (size_t)(end - at - 2)) : NULL;
        if (!quote)
            return (size_t)((at - after_value > LONGEST_NAME ? at - LONGEST_NAME : after_value) -
                            markup.text);
        after_value = (at = quote) + 1;
    }
    return markup.length;
}

static inline bool is_short_and_plain(Span markup) {
    if (markup.length > LANE_COUNT)
        return false;
    if (markup.length < 4)
        return markup.length == 3 && markup.text[0] == '<' && ascii_is_letter(markup.text[1]) &&
               markup.text[2] == '>';
    Lanes bytes = lanes_of_halves(span_half(markup, 0), span_half(markup, 1));
    return lanes_leading((Lanes)((bytes != '=') & (bytes != '\n'))) == LANE_COUNT;
}

static NEVER_INLINE void copy_any_markup(Pen *pen, Span *markup) {
    Span plain = {markup->text, length_without_context(*markup)};
    if (!plain.length)
        return;
    buffer_add_short(pen->out, plain);
    pen->last = span_end(plain)[-1];
    if (memchr(plain.text, '\n', plain.length)) {
        pen->column = 0;
        pen->in_word = false;
    }
    *markup = span_after(*markup, plain.length);
}

/* Most markup is one short tag. */
void html_copy_markup(Pen *pen, Span *markup) {
    if (!is_short_and_plain(*markup)) {
        copy_any_markup(pen, markup);
        return;
    }
    buffer_add_short(pen->out, *markup);
    pen->last = span_end(*markup)[-1];
    markup->length = 0;
}

void html_copy_name(Pen *pen, Span *name) {
    const char *at = name->text, *end = span_end(*name);
    while (at < end && (ascii_is_letter(*at) || ascii_is_digit(*at) || *at == '-'))
        at++;
    pen_put(pen, span_between(name->text, at));
    *name = span_between(at, end);
}

static void write_character(Pen *pen, uint32_t code) {
    switch (code) {
    case '<': pen_put_string(pen, "&lt;"); break;
    case '>': pen_put_string(pen, "&gt;"); break;
    case '&': pen_put_string(pen, "&amp;"); break;
    case '"': pen_put_string(pen, "&quot;"); break;
    case '\'': pen_put_string(pen, pen->context ? "&#39;" : "'"); break;
    default: pen_put_character(pen, code);
    }
}

// clang-format off
#define QUOTED(name, landing) {name "=\"", "\"", landing}, {name "='", "'", landing}
#define ANY_QUOTING(name, landing) QUOTED(name, landing), {name "=", " \n>", landing}

static const Context contexts[] = {
    {"href=\"#", "\"", IN_NAME}, {"href='#", "'", IN_NAME}, QUOTED(" id", IN_NAME),
    ANY_QUOTING("href", IN_URL), ANY_QUOTING("src", IN_URL), ANY_QUOTING("action", IN_URL),
    QUOTED(" data", IN_URL), QUOTED("", IN_VALUE), {0},
};
// clang-format on

const Target target_html = {
    .name = "html",
    .special = "<>&\"'",
    .contexts = contexts,
    .write_character = write_character,
};
