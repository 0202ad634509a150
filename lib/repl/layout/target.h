/* A target knows how a formatter reads its input, and so how to keep text from being markup.
 *
 * It follows the markup that the rules write, just far enough to know where text would land: in
 * prose, in a line that must not be broken, in a URL, in a name or in a file's name. */
#ifndef AMSTEL_REPL_LAYOUT_TARGET_H
#define AMSTEL_REPL_LAYOUT_TARGET_H

#include "base/buffer.h"

/* In a string, the target spells every character. */
typedef enum { IN_PROSE, IN_VALUE, IN_STRING, IN_URL, IN_NAME, IN_FILE } Landing;

/* Markup that holds `opener` starts a context, and any byte of `closers` in markup ends it. */
typedef struct {
    const char *opener;
    const char *closers;
    Landing landing;
} Context;

typedef struct Pen Pen;

typedef struct {
    const char *name;
    const char *special;      /* the ASCII characters that always go through write_character */
    const char *line_openers; /* markup that starts a line with one of these must stay on it */
    const Context *contexts;  /* up to 32, and a zeroed one; the first that fits is taken */
    bool expands_tabs;

    /* Also gets the first character of a line, all that is not ASCII, and verbatim space. */
    void (*write_character)(Pen *pen, uint32_t code);
    /* Optional. Each may write something first; take_markup returns true if it wrote it all. */
    void (*begin_word)(Pen *pen, Span word);
    bool (*take_markup)(Pen *pen, Span markup);
    /* Optional. Writes a space or a line end that is not verbatim. */
    void (*write_space)(Pen *pen, char space);
} Target;

/* target_classic is that of a file that names none: text is written as it comes. */
extern const Target target_classic, target_plain, target_roff, target_html, target_latex,
    target_markdown;

/* A pen writes markup and text for a target. */
struct Pen {
    const Target *target;
    Buffer *out;
    bool is_special[256];
    uint32_t may_open[256]; /* a bit for each context whose opener starts with the byte */
    Buffer indent;          /* for the start of each line */
    bool is_literal, is_verbatim;

    char last;     /* the last byte written */
    size_t column; /* the characters of text since the line or the block began */
    bool in_word, in_long_word;
    bool only_digits; /* in those columns */
    char keeps_line;  /* the line opener that this line starts with, or 0 */
    const Context *context;
    Buffer scheme; /* the start of the URL being written */

    /* Markdown's code is held until it ends, since its text decides how it is opened. */
    Buffer code, *code_destination;
    size_t fence_length;
    unsigned emphasis; /* Markdown: the lengths of the open runs of stars, as bits */
    bool ended_emphasis;

    /* A manual page's line is held until it ends, and then broken where it is too long. */
    Buffer line, *line_destination;
    unsigned section_count;
};

void pen_init(Pen *pen, const Target *target, Buffer *out);
void pen_markup(Pen *pen, Span markup);

/* Text with no white space in it. */
void pen_word(Pen *pen, Span word);

/* A space, a tab or a line end, as it is in prose or as it must be to stay in verbatim text. */
void pen_space(Pen *pen, char space);
void pen_finish(Pen *pen);

static inline Landing pen_landing(const Pen *pen) {
    return pen->context ? pen->context->landing : IN_PROSE;
}

static inline bool pen_may_break_line(const Pen *pen) {
    return !pen->keeps_line && !pen->context;
}

/* For the targets: output that needs no more escaping. */
void pen_put(Pen *pen, Span bytes);
void pen_put_character(Pen *pen, uint32_t code);

static inline void pen_put_string(Pen *pen, const char *string) {
    pen_put(pen, span_of(string));
}

/* Ends markdown's code, if any is open (markdown.c). */
void markdown_end_code(Pen *pen);

/* Writes the line that is held (roff.c). */
void roff_end_line(Pen *pen);

#endif
