/* The lexer. Whatever is not plainly markup is text, so it never fails. */
#include "sgml/undeclared/lexer.h"

#include "sgml/undeclared/lookahead.h"

void soup_lexer_init(SoupLexer *lexer, Source *source, const UndeclaredOptions *options) {
    *lexer = (SoupLexer){source, options, soup_format(source), .references.job = source->job,
                         .records = options->split};
    if (lexer->format == SOUP_OFX && !lexer->records.count)
        vector_add(source->job, &lexer->records, OFX_TRANSACTION);
    byte_set_init(&lexer->special, "<&");
    byte_set_init(&lexer->special_in_section, "<]");
}

bool soup_skip(SoupLexer *lexer, SoupToken *token, size_t length) {
    lexer->source->cursor += length;
    lexer->last_byte = '>';
    lexer->next_place = NO_PLACE;
    return soup_take(lexer, token, SOUP_TEXT, 0);
}

bool soup_imply_tag(SoupLexer *lexer, SoupToken *token, SoupTokenType type, Span name,
                    size_t length) {
    soup_take(lexer, token, type, length);
    token->text.length = 0;
    lexer->name = name;
    lexer->in_field = lexer->in_prose = false;
    return true;
}

/* It ends at the first ">", as in SGML. */
static bool take_instruction(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    size_t start = strlen("<?"), at = start;
    if (!soup_starts_name(ahead_byte(source, at)))
        return false;
    int byte;
    while ((byte = ahead_byte(source, at)) != '>' && byte != '<' && byte != NO_BYTE)
        at++;
    Span text = {source->cursor + start, at - start}, words = span_trim(text);
    if (byte == '<' && span_end(words)[-1] == '?')
        job_warning(source->job, soup_here(lexer), "this processing instruction lacks its >");
    else if (byte != '>')
        return false;
    soup_take(lexer, token, SOUP_INSTRUCTION, at + (byte == '>'));
    token->text = byte == '>' ? text : words;
    return true;
}

static bool take_markup(SoupLexer *lexer, SoupToken *token) {
    switch (ahead_byte(lexer->source, 1)) {
    case '/': return soup_take_tag(lexer, token, SOUP_END);
    case '!': return soup_take_declaration(lexer, token);
    case '?': return take_instruction(lexer, token);
    default: return soup_take_tag(lexer, token, SOUP_START);
    }
}

static bool take_reference(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    size_t at = ahead_byte(source, 1) == '#' ? 2 : 1;
    while (at < SOUP_LONGEST_REFERENCE && soup_continues_name(ahead_byte(source, at)))
        at++;
    if (ahead_byte(source, at) != ';')
        return false;
    Span name = {source->cursor + 1, at - 1};
    uint32_t code = soup_referenced_character(name);
    if (code == NONE) {
        soup_report_reference(&lexer->references, name, soup_here(lexer));
        return false;
    }
    soup_take(lexer, token, SOUP_LITERAL, at + 1);
    token->text = (Span){lexer->character, utf8_encode(code, lexer->character)};
    return true;
}

static inline bool next_in_content(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    char first = *source->cursor;
    if (first == '<' ? take_markup(lexer, token) : first == '&' && take_reference(lexer, token))
        return true;
    const char *end = scan_to(&lexer->special, source->cursor + 1, source->end);
    if (lexer->in_prose || lexer->mode == SOUP_IN_HEADER) {
        const char *line_end = memchr(source->cursor, '\n', (size_t)(end - source->cursor));
        end = line_end && !lexer->in_prose ? line_end + 1 : end;
        lexer->in_prose &= !line_end;
    }
    return soup_take(lexer, token, SOUP_TEXT, (size_t)(end - source->cursor));
}

bool soup_next_token(SoupLexer *lexer, SoupToken *token) {
    if (!source_need(lexer->source, 1))
        return false;
    switch (lexer->mode) {
    case SOUP_IN_CDATA: return soup_next_in_cdata(lexer, token);
    case SOUP_IN_RAW: return soup_next_in_raw(lexer, token);
    case SOUP_IN_BODY: return soup_next_in_body(lexer, token);
    default:
        return (lexer->mode == SOUP_IN_HEADER && soup_take_label(lexer, token)) ||
               next_in_content(lexer, token);
    }
}
