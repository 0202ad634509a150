/* Text for LaTeX, with the T1 font encoding and UTF-8 input. Verbatim text is escaped like any
 * other, so that it needs no special environment and no text can end one. */
#include "repl/layout/target.h"

/* A bracket or a star could become an argument of the command before it. */
static const char *spelling_of(uint32_t code) {
    switch (code) {
    case '#': return "\\#";
    case '$': return "\\$";
    case '%': return "\\%";
    case '&': return "\\&";
    case '_': return "\\_";
    case '{': return "\\{";
    case '}': return "\\}";
    case '[': return "{[}";
    case ']': return "{]}";
    case '*': return "{*}";
    case '\\': return "\\textbackslash{}";
    case '~': return "\\textasciitilde{}";
    case '^': return "\\textasciicircum{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '|': return "\\textbar{}";
    case '"': return "\\textquotedbl{}";
    case ' ':
    case 0xa0: return "~";
    case 0xad: return "\\-";
    case 0x200b: return "\\allowbreak{}";
    case '\n': return "\\par\n\\mbox{}";
    default: return NULL;
    }
}

/* These would be curly, or join the next in a ligature, which in LuaTeX only a box prevents. */
static const char *literal_spelling_of(uint32_t code) {
    switch (code) {
    case '-': return "\\mbox{-}";
    case ',': return "{,}";
    case '\'': return "\\textquotesingle{}";
    case '`': return "\\textasciigrave{}";
    default: return NULL;
    }
}

static void write_character(Pen *pen, uint32_t code) {
    Landing landing = pen_landing(pen);
    const char *spelling = NULL;
    if (landing == IN_PROSE || code == '#' || code == '%' || code == '&')
        spelling = spelling_of(code);
    if (landing == IN_PROSE && code == '-' && pen->last == '-')
        spelling = literal_spelling_of(code); /* two would make a dash */
    if (!spelling && landing == IN_PROSE && pen->is_literal)
        spelling = literal_spelling_of(code);
    if (spelling)
        pen_put_string(pen, spelling);
    else
        pen_put_character(pen, code);
    if (landing == IN_PROSE && pen->in_long_word &&
        (code == '/' || code == '?' || code == '&' || code == ','))
        pen_put_string(pen, "\\allowbreak{}");
}

static const Context contexts[] = {
    {"\\href{", "}", IN_URL},
    {"\\url{", "}", IN_URL},
    {"\\label{", "}", IN_NAME},
    {"\\ref{", "}", IN_NAME},
    {"\\pageref{", "}", IN_NAME},
    {"\\hyperref[", "]", IN_NAME},
    {"\\includegraphics", "}", IN_FILE},
    {"\\IfFileExists{", "}", IN_FILE},
    {"\\showpicture{", "}", IN_FILE},
    {"\\indexpage{", "}", IN_NAME},
    {0},
};

const Target target_latex = {
    .name = "latex",
    .special = "#$%&_{}[]*\\~^<>|\"-,'`/?",
    .contexts = contexts,
    .expands_tabs = true,
    .write_character = write_character,
};
