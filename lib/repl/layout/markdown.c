/* Text for CommonMark, with GitHub's tables.
 *
 * Nothing can be escaped in code. So markup that starts with backquotes opens code, which is held
 * until the next such markup, and is then fenced with more backquotes than any run in it.
 *
 * Some markup means something else next to a word or to other markup: stars within a word, two
 * code spans, "!" before a link. An empty comment parts them. */
#include "repl/layout/target.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <stdio.h>

enum { SHORTEST_BLOCK_FENCE = 3 };

static size_t count_backquotes(Span text) {
    size_t count = 0;
    while (count < text.length && text.text[count] == '`')
        count++;
    return count;
}

static size_t longest_backquote_run(Span text) {
    size_t longest = 0;
    for (size_t i = 0, run = 0; i < text.length; i++) {
        run = text.text[i] == '`' ? run + 1 : 0;
        longest = run > longest ? run : longest;
    }
    return longest;
}

static void add_fence(Buffer *out, size_t length) {
    memset(buffer_reserve(out, length), '`', length);
    out->length += length;
}

/* The last backquote that was put is a stand-in for the closing fence. */
void markdown_end_code(Pen *pen) {
    if (!pen->code_destination)
        return;
    pen_put_string(pen, "`");
    Span code = {pen->code.text, pen->code.length - 1};
    size_t longest = longest_backquote_run(code);
    size_t length = longest < pen->fence_length ? pen->fence_length : longest + 1;
    Span padding = longest && pen->fence_length < SHORTEST_BLOCK_FENCE ? SPAN(" ") : SPAN("");
    pen->out = pen->code_destination;
    pen->code_destination = NULL;
    add_fence(pen->out, length - 1);
    buffer_add(pen->out, padding);
    buffer_add(pen->out, code);
    buffer_add(pen->out, padding);
    add_fence(pen->out, length);
}

static void begin_code(Pen *pen, size_t fence_length) {
    pen_put_string(pen, "`");
    pen->code_destination = pen->out;
    pen->out = &pen->code;
    pen->code.length = 0;
    pen->fence_length = fence_length;
}

static bool is_in_word(char c) {
    return ascii_is_letter(c) || ascii_is_digit(c) || !utf8_is_ascii(c);
}

static void part(Pen *pen) {
    pen_put_string(pen, "<!---->");
}

static bool follows_emphasis(const Pen *pen) {
    return pen->ended_emphasis && pen->last == '*';
}

static void take_stars(Pen *pen, size_t count) {
    bool opens = !(pen->emphasis & count);
    if (opens && (is_in_word(pen->last) || follows_emphasis(pen)))
        part(pen);
    pen->emphasis ^= (unsigned)count;
    pen->ended_emphasis = !opens;
    pen->in_word &= opens;
}

static void begin_word(Pen *pen, Span word) {
    if (follows_emphasis(pen) && is_in_word(word.text[0]) && !pen->code_destination)
        part(pen);
}

static bool take_markup(Pen *pen, Span markup) {
    size_t count = count_backquotes(markup);
    if (!pen->code_destination) {
        if (span_is(markup, "*") || span_is(markup, "**"))
            take_stars(pen, markup.length);
        else if ((count && pen->last == '`') || (markup.text[0] == '[' && pen->last == '!'))
            part(pen);
    }
    if (!count)
        return false;
    if (pen->code_destination)
        markdown_end_code(pen);
    else
        begin_code(pen, count);
    pen_put(pen, span_after(markup, count));
    return true;
}

static bool needs_backslash(const Pen *pen, uint32_t code) {
    switch (code) {
    case '_': return !is_in_word(pen->last) || !utf8_is_ascii(pen->last);
    case '-':
    case '+':
    case '=': return !pen->column;
    case '.':
    case ')': return pen->column && pen->only_digits;
    case ':': return !pen->column || pen->last == ']';
    case '(': return pen->last == ']';
    default: return code <= '~' && strchr("\\`*[]<>&|~#$", (int)code);
    }
}

static bool is_wide_space(uint32_t code) {
    return code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f ||
           code == 0x205f || code == 0x3000;
}

static void write_code_character(Pen *pen, uint32_t code) {
    job_check_limit(pen->code.job, AMSTEL_LIMIT_TOKEN_SIZE, pen->code.length);
    if (code == '|' && pen->keeps_line == '|')
        pen_put_string(pen, "\\");
    pen_put_character(pen, code);
}

static void write_character(Pen *pen, uint32_t code) {
    if (pen->code_destination) {
        write_code_character(pen, code);
    } else if (pen->context) {
        target_html.write_character(pen, code);
    } else if (code == '\n') {
        pen_put_string(pen, "\\\n");
    } else if (code == '\t' || (code == ' ' && !pen->in_word)) {
        pen_put_string(pen, "&nbsp;");
    } else if (pen->emphasis && is_wide_space(code)) {
        char reference[16]; /* a star beside a space of any kind is no markup */
        snprintf(reference, sizeof reference, "&#%" PRIu32 ";", code);
        pen_put_string(pen, reference);
    } else {
        if (needs_backslash(pen, code))
            pen_put_string(pen, "\\");
        pen_put_character(pen, code);
    }
}

static const Context contexts[] = {
    {"](#", ")", IN_NAME},
    {"](", ") ", IN_URL},
    {" id=\"", "\"", IN_NAME},
    {"href=\"", "\"", IN_URL},
    {"src=\"", "\"", IN_URL},
    {"=\"", "\"", IN_VALUE},
    {0},
};

const Target target_markdown = {
    .name = "markdown",
    .special = "\\`*[]<>&|~#$_:(\"",
    .line_openers = "#|",
    .contexts = contexts,
    .write_character = write_character,
    .begin_word = begin_word,
    .take_markup = take_markup,
};
