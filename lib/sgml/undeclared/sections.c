/* The stretches in which tags are not recognized: comments, CDATA sections, raw content and the
 * DOCTYPE declaration.
 *
 * One that is left open would run on to the end of some later one, and take the records between
 * with it. So at the first tag of a record inside it, what follows is examined. The section is
 * sound if it ends before another of its kind begins, and does not lead out of one record into the
 * next. Either way there is a warning. */
#include "sgml/undeclared/lexer.h"

#include "sgml/undeclared/lookahead.h"

#define COMMENT_OPEN SPAN("<!--")
#define COMMENT_CLOSE SPAN("-->")
#define CDATA_OPEN SPAN("<![CDATA[")
#define CDATA_CLOSE SPAN("]]>")

enum { FARTHEST_EXAMINED = 4 << 20 };

typedef struct {
    const char *what;
    Span open, close;
    Span name; /* that follows each of those, in raw content */
} Section;

static bool is_at(Source *source, size_t at, Span delimiter, Span name) {
    return ahead_is_folded(source, at, delimiter) &&
           (!name.length || ahead_is_name(source, at + delimiter.length, name));
}

/* The position of the section's end, from a record's tag at `at`; or 0 if it is left open. */
static size_t find_sound_end(SoupLexer *lexer, const Section *section, size_t at) {
    Source *source = lexer->source;
    uint64_t reach = source->job->limits[AMSTEL_LIMIT_TOKEN_SIZE] / 2;
    reach = reach < at + FARTHEST_EXAMINED ? reach : at + FARTHEST_EXAMINED;
    int64_t depth = 0;
    for (int byte; at < reach && (byte = ahead_byte(source, at)) != NO_BYTE; at++) {
        if (is_at(source, at, section->close, section->name))
            return at;
        if (byte != '<')
            continue;
        int step = !soup_record_at(lexer, at) ? 0 : source->cursor[at + 1] == '/' ? -1 : 1;
        if (is_at(source, at, section->open, section->name) || (step > 0 && depth < 0))
            break;
        depth += step;
    }
    return 0;
}

static void report_hidden(SoupLexer *lexer, const Section *section, const char *record) {
    job_warning(lexer->source->job, lexer->section_place,
                "this %s holds a tag of %s, which is not taken for a record's", section->what,
                record);
}

/* Comments and declarations */

/* The position of the comment's end, or 0 if it is to be taken as text. */
static size_t measure_comment(SoupLexer *lexer) {
    const Section comment = {"comment", COMMENT_OPEN, COMMENT_CLOSE, NO_SPAN};
    Source *source = lexer->source;
    const char *record = NULL;
    size_t at = COMMENT_OPEN.length;
    for (int byte; (byte = ahead_byte(source, at)) != NO_BYTE; at++) {
        if (byte == '-' && ahead_is(source, at, COMMENT_CLOSE))
            return at;
        if (byte == '<' && (record = soup_record_at(lexer, at)))
            break;
    }
    size_t end = record ? find_sound_end(lexer, &comment, at) : 0;
    lexer->section_place = soup_here(lexer);
    if (end)
        report_hidden(lexer, &comment, record);
    else
        job_warning(source->job, lexer->section_place,
                    "no --> ends this comment%s%s, so it is taken as text",
                    record ? " before the next tag of " : "", record ? record : "");
    lexer->no_comment_before = end ? 0 : source_offset(source, source->cursor + at);
    return end;
}

static bool take_comment(SoupLexer *lexer, SoupToken *token) {
    size_t end = measure_comment(lexer);
    if (!end)
        return false;
    Span text = ahead_span(lexer->source, COMMENT_OPEN.length, end);
    soup_take(lexer, token, SOUP_COMMENT, end + COMMENT_CLOSE.length);
    token->text = text;
    return true;
}

/* The DOCTYPE declaration is passed over, with its internal subset. */
static bool skip_doctype(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    const char *record = NULL;
    size_t at = 1, depth = 1;
    int closing = 0; /* a quote, or a hyphen for two */
    for (int byte; depth && (byte = ahead_byte(source, at)) != NO_BYTE; at++) {
        if (byte == '<' && (record = soup_record_at(lexer, at)))
            break;
        bool is_delimiter = byte == '"' || byte == '\'' || ahead_is(source, at, SPAN("--"));
        if (is_delimiter && (!closing || closing == byte)) {
            closing = closing ? 0 : byte;
            at += byte == '-';
        } else if (!closing) {
            depth = depth + (byte == '<') - (byte == '>');
        }
    }
    if (!depth)
        return soup_skip(lexer, token, at);
    if (record)
        job_warning(
            source->job, soup_here(lexer),
            "this declaration does not end before the next tag of %s, so it is taken as text",
            record);
    lexer->no_doctype_before = source_offset(source, source->cursor + at);
    return false;
}

bool soup_take_declaration(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    uint64_t offset = source_offset(source, source->cursor);
    if (ahead_is(source, 0, COMMENT_OPEN))
        return offset >= lexer->no_comment_before && take_comment(lexer, token);
    if (ahead_is_folded(source, 0, CDATA_OPEN)) {
        lexer->mode = SOUP_IN_CDATA;
        lexer->unfinished = lexer->section_place = soup_here(lexer);
        return soup_skip(lexer, token, CDATA_OPEN.length);
    }
    return offset >= lexer->no_doctype_before && ahead_is_folded(source, 0, SPAN("<!DOCTYPE")) &&
           skip_doctype(lexer, token);
}

/* Verbatim text, which is passed on as it is read */

/* Whether the cursor is at a record's tag that the section must not pass. */
static bool meets_record(SoupLexer *lexer, const Section *section) {
    Source *source = lexer->source;
    uint64_t offset = source_offset(source, source->cursor);
    const char *record = NULL;
    if (*source->cursor != '<' || offset < lexer->section_is_sound_until ||
        !(record = soup_record_at(lexer, 0)))
        return false;
    size_t end = find_sound_end(lexer, section, 0);
    lexer->section_is_sound_until = offset + end;
    if (end)
        report_hidden(lexer, section, record);
    else
        job_warning(source->job, lexer->section_place,
                    "this %s is not closed, so it is taken to end at the next tag of %s",
                    section->what, record);
    return !end;
}

static bool take_verbatim(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    const char *end = scan_to(&lexer->special_in_section, source->cursor + 1, source->end);
    return soup_take(lexer, token, SOUP_LITERAL, (size_t)(end - source->cursor));
}

bool soup_next_in_cdata(SoupLexer *lexer, SoupToken *token) {
    bool is_closed = ahead_is(lexer->source, 0, CDATA_CLOSE);
    const Section section = {"CDATA section", CDATA_OPEN, CDATA_CLOSE, NO_SPAN};
    if (!is_closed && !meets_record(lexer, &section))
        return take_verbatim(lexer, token);
    lexer->mode = SOUP_IN_CONTENT;
    lexer->unfinished = NO_PLACE;
    return soup_skip(lexer, token, is_closed ? CDATA_CLOSE.length : 0);
}

void soup_begin_raw(SoupLexer *lexer, Span name) {
    lexer->mode = soup_frame(lexer->format, name) == FRAME_BODY ? SOUP_IN_BODY : SOUP_IN_RAW;
    lexer->raw_name = name;
    lexer->section_place = lexer->place;
    lexer->has_inner_start = false;
}

bool soup_next_in_raw(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    Section raw = {"raw element", SPAN("<"), SPAN("</"), lexer->raw_name};
    size_t length = 0;
    if (is_at(source, 0, raw.close, raw.name)) {
        length = ahead_skip_space(source, raw.close.length + raw.name.length) + 1;
        if (ahead_byte(source, length - 1) != '>')
            return take_verbatim(lexer, token);
    } else if (!meets_record(lexer, &raw)) {
        return take_verbatim(lexer, token);
    }
    lexer->mode = SOUP_IN_CONTENT;
    return soup_imply_tag(lexer, token, SOUP_END, raw.name, length);
}
