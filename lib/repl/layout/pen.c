/* Writes markup and words, keeps track of where on the line and in what context they land, and
 * hands the characters that need care to the target. */
#include "repl/layout/target.h"

#include "base/utf8.h"
#include "repl/layout/html.h"

#include <stdio.h>

enum { TAB_STOP = 8, LONGEST_SCHEME = 16, LONG_WORD = 20 };

void pen_init(Pen *pen, const Target *target, Buffer *out) {
    *pen = (Pen){.target = target, .out = out, .last = '\n', .only_digits = true};
    pen->indent.job = pen->scheme.job = pen->code.job = pen->line.job = out->job;
    for (const char *c = target->special; c && *c; c++)
        pen->is_special[(uint8_t)*c] = true;
    for (int c = 0; c < 256; c++)
        pen->is_special[c] |= c < ' ' || c > '~';
    for (const Context *context = target->contexts; context && context->opener; context++) {
        uint32_t bit = 1U << (context - target->contexts);
        pen->may_open[(uint8_t)context->opener[0]] |= bit;
        pen->may_open[(uint8_t)ascii_upper(context->opener[0])] |= bit;
    }
}

/* An empty line gets the indent without its trailing spaces. */
static void put_indent(Pen *pen, bool is_empty_line) {
    Span indent = buffer_span(&pen->indent);
    while (is_empty_line && indent.length && indent.text[indent.length - 1] == ' ')
        indent.length--;
    buffer_add(pen->out, indent);
}

void pen_put(Pen *pen, Span bytes) {
    if (!bytes.length)
        return;
    if (pen->last == '\n' && pen->indent.length)
        put_indent(pen, bytes.text[0] == '\n');
    buffer_add_short(pen->out, bytes);
    pen->last = bytes.text[bytes.length - 1];
    if (pen->line_destination && pen->last == '\n')
        roff_end_line(pen);
}

void pen_put_character(Pen *pen, uint32_t code) {
    char bytes[UTF8_LONGEST];
    pen_put(pen, (Span){bytes, utf8_encode(code, bytes)});
}

static void note_new_line(Pen *pen) {
    pen->column = 0;
    pen->only_digits = true;
    pen->in_word = false;
    pen->keeps_line = 0;
}

static const Context *find_context(const Pen *pen, Span markup) {
    for (uint32_t bits = pen->may_open[(uint8_t)markup.text[0]]; bits; bits &= bits - 1) {
        const Context *context = &pen->target->contexts[__builtin_ctz(bits)];
        size_t length = 1;
        while (context->opener[length] && length < markup.length &&
               ascii_lower(markup.text[length]) == ascii_lower(context->opener[length]))
            length++;
        if (!context->opener[length])
            return context;
    }
    return NULL;
}

static void follow_contexts(Pen *pen, Span markup) {
    for (size_t i = 0; i < markup.length; i++) {
        if (pen->context) {
            if (strchr(pen->context->closers, markup.text[i]))
                pen->context = NULL;
        } else if (pen->may_open[(uint8_t)markup.text[i]] &&
                   (pen->context = find_context(pen, span_after(markup, i)))) {
            i += strlen(pen->context->opener) - 1;
            pen->scheme.length = 0;
        }
    }
}

static void write_markup_line(Pen *pen, Span line) {
    const Target *target = pen->target;
    if (pen->last == '\n' && target->line_openers && strchr(target->line_openers, line.text[0]))
        pen->keeps_line = line.text[0];
    if (!target->take_markup || !target->take_markup(pen, line)) {
        pen_put(pen, line);
        follow_contexts(pen, line);
    }
    if (pen->last == '\n')
        note_new_line(pen);
}

void pen_markup(Pen *pen, Span markup) {
    while (markup.length) {
        const char *end = memchr(markup.text, '\n', markup.length);
        Span line = end ? span_between(markup.text, end + 1) : markup;
        write_markup_line(pen, line);
        markup = span_after(markup, line.length);
    }
}

/* Whether a colon here would make the URL a program for the browser to run. */
static bool ends_script_scheme(Pen *pen, char c) {
    static const char *const schemes[] = {"javascript", "vbscript", "data"};
    for (size_t i = 0; c == ':' && i < COUNT_OF(schemes); i++)
        if (span_equal_folded(buffer_span(&pen->scheme), span_of(schemes[i])))
            return true;
    if (pen->scheme.length < LONGEST_SCHEME)
        buffer_add_byte(&pen->scheme, c);
    return false;
}

static bool is_harmless(Landing landing, char c) {
    static const char *const punctuation[] = {
        [IN_URL] = "-._~:/?#@!$&*+,;=%", [IN_NAME] = "-._:/", [IN_FILE] = "-._:/ +,=@()[]!;"};
    return ascii_is_letter(c) || ascii_is_digit(c) || (c && strchr(punctuation[landing], c)) ||
           (landing == IN_FILE && (uint8_t)c >= 0x80);
}

/* In a URL or a name, a byte that is not harmless is written as its number. */
static void write_address_byte(Pen *pen, char c) {
    bool is_url = pen_landing(pen) == IN_URL;
    char spelling[4] = {c};
    if ((is_url && ends_script_scheme(pen, c)) || !is_harmless(pen_landing(pen), c))
        snprintf(spelling, sizeof spelling, "%c%02X", is_url ? '%' : '-', (uint8_t)c);
    if (pen_landing(pen) == IN_FILE) {
        pen_put_string(pen, spelling);
        return;
    }
    for (const char *at = spelling; *at; at++)
        pen->target->write_character(pen, (uint8_t)*at);
}

static bool is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7f && code < 0xa0);
}

static void write_prose(Pen *pen, Span word) {
    const char *at = word.text, *end = span_end(word);
    bool is_string = pen_landing(pen) == IN_STRING;
    while (at < end) {
        const char *plain = at;
        while (at < end && !pen->only_digits && !is_string && !pen->is_special[(uint8_t)*at])
            at++;
        pen_put(pen, span_between(plain, at));
        pen->column += (size_t)(at - plain);
        if (at == end)
            break;
        uint32_t code = utf8_next(&at, end);
        pen->target->write_character(pen, is_control(code) ? REPLACEMENT_CHARACTER : code);
        pen->only_digits &= ascii_is_digit((int)code);
        pen->column++;
    }
}

void pen_word(Pen *pen, Span word) {
    if (pen_landing(pen) >= IN_URL) {
        if (pen_landing(pen) == IN_NAME && pen->target == &target_html)
            html_copy_name(pen, &word);
        for (size_t i = 0; i < word.length; i++)
            write_address_byte(pen, word.text[i]);
        return;
    }
    pen->in_long_word = !pen->is_verbatim && word.length >= LONG_WORD && pen_may_break_line(pen);
    if (!pen->in_word && pen->target->begin_word)
        pen->target->begin_word(pen, word);
    pen->in_word = true;
    write_prose(pen, word);
}

void pen_space(Pen *pen, char space) {
    if (pen_landing(pen) >= IN_URL) {
        write_address_byte(pen, ' ');
        return;
    }
    if (!pen_may_break_line(pen))
        space = ' ';
    size_t width = space == '\t' ? TAB_STOP - pen->column % TAB_STOP : 1;
    if (!pen->is_verbatim && pen->target->write_space)
        pen->target->write_space(pen, space);
    else if (!pen->is_verbatim)
        pen_put(pen, (Span){&space, 1});
    else if (space != '\t' || !pen->target->expands_tabs)
        pen->target->write_character(pen, (uint8_t)space);
    else
        for (size_t i = 0; i < width; i++)
            pen->target->write_character(pen, ' ');
    pen->column += width;
    pen->in_word = pen->only_digits = false;
    if (space == '\n')
        note_new_line(pen);
}

void pen_finish(Pen *pen) {
    markdown_end_code(pen);
    if (pen->line_destination) {
        roff_end_line(pen);
        pen->out = pen->line_destination;
        pen->line_destination = NULL;
        buffer_release(&pen->line);
    }
}

const Target target_classic = {.name = "classic", .write_character = pen_put_character};
const Target target_plain = {.name = "plain", .write_character = pen_put_character};
