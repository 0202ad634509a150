/* The two parts of an EDGAR filing that are not markup: bodies, and the plain lines of a header. */
#include "sgml/undeclared/lexer.h"

#include "base/lanes.h"
#include "sgml/undeclared/lookahead.h"

/* Bodies. One may be XML with TEXT elements of its own, and uuencoded data may spell anything. So
 * it is what comes after a tag that decides. */

enum { LONGEST_OPENING = 256, LONGEST_LEAD = sizeof "<SEC-DO" - 1 };

/* Whether a few lines from here hold this text. */
static bool is_near(Source *source, size_t at, Span text, int lines) {
    for (int byte; lines && at < LONGEST_OPENING && (byte = ahead_byte(source, at)) != NO_BYTE;
         at++) {
        if (ahead_is(source, at, text))
            return true;
        lines -= byte == '\n';
    }
    return false;
}

/* Whether another filing or document starts at the cursor, as when a download has stopped. */
static bool starts_frame(Source *source) {
    static const char *const seconds[] = {"<SEC-HEADER>", "<IMS-HEADER>", "<ACCESSION-NUMBER>",
                                          "<TYPE>"};
    size_t end = 1;
    while (end < LONGEST_LABEL && soup_continues_name(ahead_byte(source, end)))
        end++;
    SoupFrame frame = soup_frame(SOUP_EDGAR, ahead_span(source, 1, end));
    if ((frame != FRAME_FILE && frame != FRAME_DOCUMENT) || ahead_byte(source, end) != '>')
        return false;
    if (frame == FRAME_DOCUMENT)
        return ahead_is(source, end, SPAN(">\n<TYPE>")) && !is_near(source, end, SPAN("</"), 2);
    for (size_t i = 0; i < COUNT_OF(seconds); i++)
        if (is_near(source, end, span_of(seconds[i]), 3))
            return !is_near(source, end, SPAN("</TYPE>"), 3);
    return false;
}

/* The length of the end tag at the cursor, if it ends the body; else 0. */
static size_t measure_end_tag(SoupLexer *lexer) {
    Source *source = lexer->source;
    lexer->has_inner_start |= ahead_is(source, 0, SPAN("<TEXT"));
    if (!ahead_is(source, 0, SPAN("</TEXT")))
        return 0;
    size_t length = ahead_skip_space(source, strlen("</TEXT")) + 1;
    if (ahead_byte(source, length - 1) != '>')
        return 0;
    size_t next = ahead_skip_space(source, length);
    int byte = ahead_byte(source, next);
    bool is_likely = lexer->last_byte == '\n' && !lexer->has_inner_start;
    bool ends = byte == NO_BYTE || (byte == '<' && is_likely) ||
                ahead_is(source, next, SPAN("</DOCUMENT>"));
    return ends ? length : 0;
}

/* The lanes at which one of the pairs of letters stands that the tags of frames have. In HTML and
 * XBRL, those are far rarer than a "<". */
static inline Lanes find_pairs(const char *at) {
    Lanes first = lanes_load(at), second = lanes_load(at + 1);
    return (Lanes)(((first == 'X') & (second == 'T')) | ((first == 'C') & (second == 'U')) |
                   ((first == 'U') & (second == 'B')));
}

/* The next "<" that may begin such a tag. */
static const char *find_frame_tag(const char *from, const char *end) {
    enum { STEP = 2 * LANE_COUNT };
    const char *at = from, *tag = NULL;
    for (bool is_last = false; !tag && !is_last; at += is_last ? 0 : STEP) {
        while (end - at > STEP &&
               lanes_leading(~(find_pairs(at) | find_pairs(at + LANE_COUNT))) == LANE_COUNT)
            at += STEP;
        is_last = end - at <= STEP;
        const char *start = at - from > LONGEST_LEAD ? at - LONGEST_LEAD : from;
        tag = memchr(start, '<', (size_t)((is_last ? end : at + STEP) - start));
    }
    return tag ? tag : end;
}

bool soup_next_in_body(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    size_t length = 0;
    if (*source->cursor != '<' || !((length = measure_end_tag(lexer)) || starts_frame(source))) {
        const char *end = find_frame_tag(source->cursor + 1, source->end);
        return soup_take(lexer, token, SOUP_LITERAL, (size_t)(end - source->cursor));
    }
    lexer->mode = SOUP_IN_CONTENT;
    return length ? soup_imply_tag(lexer, token, SOUP_END, lexer->raw_name, length)
                  : soup_take_tag(lexer, token, SOUP_START);
}

/* Headers. A line "LABEL: value" is an element. One with no value holds the lines after it that
 * are indented further. */

/* The length of the label at the cursor, with its colon and the blanks around it; or 0. */
static size_t read_label(Source *source, SoupLabel *label) {
    size_t at = 0;
    int byte;
    for (; (byte = ahead_byte(source, at)) == ' ' || byte == '\t'; at++)
        label->indent += byte == '\t' ? 8 : 1;
    if (!ascii_is_letter(byte))
        return 0;
    for (bool after_blank = false; (byte = ahead_byte(source, at++)) != ':';
         after_blank = ascii_is_space(byte)) {
        if (byte == '\n' || byte == '<' || byte == NO_BYTE || label->length + 2 > LONGEST_LABEL)
            return 0;
        if (ascii_is_space(byte))
            continue;
        if (after_blank)
            label->name[label->length++] = '-';
        label->name[label->length++] = (char)byte;
    }
    while ((byte = ahead_byte(source, at)) == ' ' || byte == '\t')
        at++;
    label->has_value = byte != '\n';
    return soup_frame(SOUP_EDGAR, (Span){label->name, label->length}) ? 0 : at;
}

bool soup_take_label(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    bool starts_line = lexer->last_byte == '\n';
    bool at_tag = *source->cursor == '<' &&
                  (starts_line || ahead_byte(source, 1) == '/' || starts_frame(source));
    SoupLabel label = {0};
    size_t length = starts_line ? read_label(source, &label) : 0;
    if (!length && !at_tag)
        return false;
    SoupLabel *open = lexer->label_count ? &lexer->labels[lexer->label_count - 1] : NULL;
    if (open && (at_tag || open->has_value || open->indent >= label.indent ||
                 lexer->label_count == MOST_OPEN_LABELS)) {
        lexer->label_count--;
        return soup_imply_tag(lexer, token, SOUP_END, (Span){open->name, open->length}, 0);
    }
    if (at_tag)
        return false;
    open = &lexer->labels[lexer->label_count++];
    *open = label;
    return soup_imply_tag(lexer, token, SOUP_START, (Span){open->name, open->length}, length);
}
