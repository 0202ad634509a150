/* Finds the first declarations of a file, past any comments and processing instructions. */
#include "sgml/preview.h"

#include "input/catalog.h"

/* How much may stand before the DOCTYPE, for that to be found. */
enum { LONGEST_PREAMBLE = 1 << 20 };

typedef struct {
    Source *source;
    size_t offset;
} Preview;

static char previewed(Preview *v, size_t distance) {
    size_t offset = v->offset + distance;
    return (char)(offset < LONGEST_PREAMBLE && source_need(v->source, offset + 1)
                      ? v->source->cursor[offset]
                      : 0);
}

static bool take_word(Preview *v, const char *word) {
    size_t length = 0;
    for (; word[length]; length++)
        if (ascii_upper(previewed(v, length)) != word[length])
            return false;
    v->offset += length;
    return true;
}

static void pass_until(Preview *v, const char *closer) {
    while (previewed(v, 0) && !take_word(v, closer))
        v->offset++;
}

static void pass_separators(Preview *v) {
    for (;;) {
        if (take_word(v, "--"))
            pass_until(v, "--");
        else if (ascii_is_space(previewed(v, 0)))
            v->offset++;
        else
            return;
    }
}

static bool find_doctype(Preview *v) {
    for (;;) {
        while (ascii_is_space(previewed(v, 0)))
            v->offset++;
        if (take_word(v, "<?")) {
            pass_until(v, ">");
            continue;
        }
        if (!take_word(v, "<!"))
            return false;
        pass_separators(v);
        if (!take_word(v, ">"))
            return take_word(v, "DOCTYPE");
    }
}

Span preview_public_id(Job *job, Source *source) {
    Preview v = {source, 0};
    if (!find_doctype(&v))
        return NO_SPAN;
    pass_separators(&v);
    while (previewed(&v, 0) && !ascii_is_space(previewed(&v, 0)) && previewed(&v, 0) != '>')
        v.offset++;
    pass_separators(&v);
    if (!take_word(&v, "PUBLIC"))
        return NO_SPAN;
    pass_separators(&v);
    char quote[] = {previewed(&v, 0), '\0'};
    if (quote[0] != '"' && quote[0] != '\'')
        return NO_SPAN;
    size_t start = ++v.offset;
    while (previewed(&v, 0) && previewed(&v, 0) != quote[0])
        v.offset++;
    Buffer id = {.job = job};
    add_normalized_id(&id, (Span){source->cursor + start, v.offset - start});
    return buffer_span(&id);
}

bool starts_with_sgml_declaration(Source *source) {
    Preview v = {source, 0};
    while (ascii_is_space(previewed(&v, 0)))
        v.offset++;
    return take_word(&v, "<!SGML") && !ascii_is_letter(previewed(&v, 0));
}

static bool starts_with_xml_declaration(Source *source) {
    Preview v = {source, 0};
    return take_word(&v, "<?XML") && ascii_is_space(previewed(&v, 0));
}

/* Reads on to the tag's end. */
static bool declares_namespace(Preview *v) {
    for (char next; (next = previewed(v, 0)) && next != '>' && next != '<';) {
        v->offset++;
        if (next == '"' || next == '\'')
            pass_until(v, (char[]){next, '\0'});
        else if (ascii_is_space(next) && previewed(v, 0) == 'x' && take_word(v, "XMLNS") &&
                 (previewed(v, 0) == ':' || previewed(v, 0) == '=' ||
                  ascii_is_space(previewed(v, 0))))
            return true;
    }
    return false;
}

bool shows_itself_as_xml(Source *source) {
    Preview v = {source, 0};
    return starts_with_xml_declaration(source) ||
           (!find_doctype(&v) && take_word(&v, "<") && declares_namespace(&v));
}

bool starts_bare_dtd(Source *source) {
    return !starts_with_sgml_declaration(source) && !find_doctype(&(Preview){source, 0});
}

/* With a DTD from the options, a namespace is an attribute like any other. With no DTD at all, a
 * document that has inclusions can only be XML. */
bool is_read_as_xml(Source *source, const SgmlOptions *options) {
    if (options->is_xml || options->dtd_path || options->tables)
        return options->is_xml || starts_with_xml_declaration(source);
    return shows_itself_as_xml(source) || (options->has_inclusions && starts_bare_dtd(source));
}
