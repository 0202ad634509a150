/* Text for groff and mandoc. It is all ASCII, so that no preprocessor is needed.
 *
 * A manual page, which the markup announces, has other readers too. mandoc wants short lines, and
 * the programs that index the first section know few escapes, so there a letter is UTF-8. */
#include "repl/layout/target.h"

#include <stdio.h>

#define MANUAL_PAGE SPAN(".\\\" -*- coding: UTF-8; fill-column: 80 -*-")
#define PDF_STRING "(\\\\376\\\\377"

/* The byte stands in a held line for a space where it may be broken. No text holds it. */
enum { LONGEST_LINE = 79, LOOSE_SPACE = '\1' };

static const Context contexts[] = {
    {PDF_STRING, ")", IN_STRING},
    {"\\*[url-", "]", IN_URL},
    {"\\*[id-", "]", IN_NAME},
    {".so ", "\n", IN_FILE},
    {0},
};

/* What is spelt the same everywhere. No font has glyphs for these spaces. */
static const char *spelling_of(uint32_t code) {
    switch (code) {
    case '\\': return "\\[rs]";
    case '"': return "\\[dq]";
    case '^': return "\\[ha]";
    case '~': return "\\[ti]";
    case 0xa0: return "\\~";
    case 0xad: return "\\%";
    case 0x2002:
    case 0x2004:
    case 0x2007: return "\\0";
    case 0x2003: return "\\0\\0";
    case 0x2005:
    case 0x2008:
    case 0x2009:
    case 0x202f: return "\\|";
    case 0x200a: return "\\^";
    case 0x200b: return "\\:";
    case 0x200c:
    case 0x200d:
    case 0xfeff: return "\\&";
    case 0x2011: return "-";
    case 0x2015: return "\\[em]";
    case 0x2026: return "\\&.\\|.\\|.";
    default: return NULL;
    }
}

/* In prose these are a hyphen and curly quotes, but not in a manual page, which people search. */
static const char *literal_spelling_of(uint32_t code) {
    return code == '-' ? "\\-" : code == '\'' ? "\\[aq]" : code == '`' ? "\\[ga]" : NULL;
}

/* A change of font does not end the start of a line, so the column is what counts. In a table,
 * "T}" would end the cell. */
static bool needs_guard(const Pen *pen, uint32_t code) {
    if (code == '}')
        return pen->column == 1 && pen->last == 'T';
    return !pen->column && !pen->keeps_line && (code == '.' || code == '\'' || code == '\n');
}

static bool is_manual_page(const Pen *pen) {
    return pen->line_destination;
}

static bool is_indexed(const Pen *pen) {
    return pen->section_count == 1;
}

static void write_prose(Pen *pen, uint32_t code) {
    char numbered[16];
    const char *spelling = spelling_of(code);
    if (!spelling && (pen->is_literal || (pen->keeps_line ? code == '\'' : is_manual_page(pen))))
        spelling = literal_spelling_of(code);
    if (!spelling && code > '~' && !is_indexed(pen)) {
        snprintf(numbered, sizeof numbered, "\\[u%04X]", code);
        spelling = numbered;
    }
    if (needs_guard(pen, code))
        pen_put_string(pen, "\\&");
    if (spelling)
        pen_put_string(pen, spelling);
    else
        pen_put_character(pen, code);
    if (pen->in_long_word && !is_indexed(pen) &&
        (code == '/' || code == '?' || code == '&' || code == ','))
        pen_put_string(pen, "\\:");
}

/* A PDF file wants UTF-16, which passes through troff as octal escapes. */
static void write_pdf_character(Pen *pen, uint32_t code) {
    if (code > 0xffff) {
        write_pdf_character(pen, 0xd800 + ((code - 0x10000) >> 10));
        code = 0xdc00 + (code & 0x3ff);
    }
    char octal[32];
    snprintf(octal, sizeof octal, "\\\\%03o\\\\%03o", code >> 8, code & 0xff);
    pen_put_string(pen, octal);
}

static void write_character(Pen *pen, uint32_t code) {
    switch (pen_landing(pen)) {
    case IN_PROSE: write_prose(pen, code); break;
    case IN_STRING: write_pdf_character(pen, code); break;
    default:
        if (code == '/' && pen_landing(pen) == IN_NAME)
            pen_put_string(pen, "-2F"); /* it would end a name in a PDF file */
        else
            pen_put_character(pen, code);
    }
}

static void write_space(Pen *pen, char space) {
    if (pen_landing(pen) == IN_STRING)
        write_pdf_character(pen, ' ');
    else if (space == ' ' && is_manual_page(pen) && pen_may_break_line(pen))
        pen_put_character(pen, LOOSE_SPACE);
    else
        pen_put(pen, (Span){&space, 1});
}

/* What must be typed as it stands is not hyphenated. A manual page hyphenates nothing. */
static void begin_word(Pen *pen, Span word) {
    if (pen->is_literal && !pen->is_verbatim && pen_may_break_line(pen) && word.length > 4 &&
        !is_manual_page(pen))
        pen_put_string(pen, "\\%");
}

static bool take_markup(Pen *pen, Span markup) {
    if (is_manual_page(pen)) {
        pen->section_count += pen->last == '\n' && span_starts_with(markup, SPAN(".SH"));
    } else if (span_starts_with(markup, MANUAL_PAGE)) {
        pen->line_destination = pen->out;
        pen->out = &pen->line;
    }
    return false;
}

static Span take_word(Span *line) {
    const char *space = memchr(line->text, LOOSE_SPACE, line->length);
    Span word = space ? span_between(line->text, space) : *line;
    *line = span_after(*line, word.length + (space != NULL));
    return word;
}

static Span without_end(Span line) {
    while (line.length && (span_end(line)[-1] == '\n' || span_end(line)[-1] == ' '))
        line.length--;
    return line;
}

void roff_end_line(Pen *pen) {
    Buffer *out = pen->line_destination;
    size_t column = 0;
    for (Span line = without_end(buffer_span(&pen->line)); line.length;) {
        Span word = take_word(&line);
        if (column && column + 1 + word.length > LONGEST_LINE) {
            bool is_request = span_starts_with(word, SPAN(".")) ||
                              span_starts_with(word, SPAN("'")) ||
                              span_starts_with(word, SPAN("T}"));
            buffer_add_string(out, is_request ? "\n\\&" : "\n");
            column = is_request ? 2 : 0;
        } else if (column) {
            buffer_add_byte(out, ' ');
            column++;
        }
        buffer_add(out, word);
        column += word.length;
    }
    if (pen->line.length && pen->last == '\n')
        buffer_add_byte(out, '\n');
    pen->line.length = 0;
}

const Target target_roff = {
    .name = "roff",
    .special = "\\\"'`^~-}/?&,",
    .line_openers = ".'",
    .contexts = contexts,
    .expands_tabs = true,
    .write_character = write_character,
    .begin_word = begin_word,
    .take_markup = take_markup,
    .write_space = write_space,
};
