/* Text for groff and mandoc. It is all ASCII, so that no preprocessor is needed. */
#include "repl/layout/target.h"

#include <stdio.h>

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

/* In prose these are a hyphen and curly quotes. */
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

static void write_character(Pen *pen, uint32_t code) {
    char numbered[16];
    const char *spelling = spelling_of(code);
    if (!spelling && (pen->is_literal || (code == '\'' && pen->keeps_line)))
        spelling = literal_spelling_of(code);
    if (!spelling && code > '~') {
        snprintf(numbered, sizeof numbered, "\\[u%04X]", code);
        spelling = numbered;
    }
    if (needs_guard(pen, code))
        pen_put_string(pen, "\\&");
    if (spelling)
        pen_put_string(pen, spelling);
    else
        pen_put_character(pen, code);
    if (pen->in_long_word && (code == '/' || code == '?' || code == '&' || code == ','))
        pen_put_string(pen, "\\:");
}

/* What must be typed as it stands is not hyphenated. */
static void begin_word(Pen *pen, Span word) {
    if (pen->is_literal && !pen->is_verbatim && !pen->keeps_line && word.length > 4)
        pen_put_string(pen, "\\%");
}

const Target target_roff = {
    .name = "roff",
    .special = "\\\"'`^~-}/?&,",
    .line_openers = ".'",
    .expands_tabs = true,
    .write_character = write_character,
    .begin_word = begin_word,
};
