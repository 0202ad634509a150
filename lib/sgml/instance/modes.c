/* Makes the tables that the main loop reads content by. There is a mode for each kind of content
 * and each short reference map, with and without null end tags, made when it is first entered. */
#include "sgml/instance/instance.h"

static bool is_delimiter(const Parser *p, DelimiterRole role, const char *text) {
    return span_is(delimiter_span(delimiter_of(p, role)), text);
}

/* Whether "<name" and "</name" can be nothing but tags. */
static bool has_usual_tags(const Parser *p, const Mode *mode) {
    if (mode->kind > MODE_MIXED || mode->starts_short_reference['<'])
        return false;
    for (DelimiterRole role = 0; role < DELIMITER_COUNT; role++)
        if (role != DELIMITER_STAGO && role != DELIMITER_ETAGO &&
            delimiter_of(p, role)->text[0] == '<' &&
            !is_delimiter(p, role, reference_delimiters[role].text))
            return false;
    return is_delimiter(p, DELIMITER_STAGO, "<") && is_delimiter(p, DELIMITER_ETAGO, "</");
}

static bool may_hide_record(const Parser *p, const Mode *mode, uint8_t byte) {
    return p->options->records.count &&
           (mode->kind == MODE_CDATA_SECTION || mode->kind == MODE_RCDATA_SECTION) &&
           byte == (uint8_t)delimiter_of(p, DELIMITER_STAGO)->text[0];
}

static bool is_significant(const Parser *p, const Mode *mode, uint8_t byte) {
    return !byte || mode->forms[byte] || mode->starts_short_reference[byte] ||
           may_hide_record(p, mode, byte) ||
           p->syntax->classes[byte] & (CLASS_NON_SGML | CLASS_SUPPRESSOR);
}

static Action action_for(const Parser *p, const Mode *mode, uint8_t byte) {
    if (byte == '<' && has_usual_tags(p, mode))
        return ACTION_TAG;
    if (byte >= 0x80 || is_significant(p, mode, byte))
        return ACTION_RECOGNIZE;
    if (mode->kind == MODE_ELEMENTS)
        return p->syntax->classes[byte] & CLASS_SEPARATOR && !p->is_standalone &&
                       !(byte == RECORD_END && mode->heeds_record_starts)
                   ? ACTION_SKIP
                   : ACTION_RECOGNIZE;
    return byte == RECORD_END     ? ACTION_RECORD_END
           : byte == RECORD_START ? ACTION_RECOGNIZE
                                  : ACTION_TEXT;
}

static bool passes_wide_text(const Parser *p, const Mode *mode) {
    for (unsigned byte = 0x80; byte < 0x100; byte++)
        if (is_significant(p, mode, (uint8_t)byte))
            return false;
    vector_for_each (function, &p->syntax->functions) {
        if (function->code >= 0x80)
            return false;
    }
    return true;
}

/* A record end inside a run of text is data, so as a rule the scan need not stop there. */
static void list_stops(const Parser *p, Mode *mode) {
    char stops[0x81] = {(char)0x80}, *next = stops + 1;
    bool stops_at_lines = mode->heeds_record_starts || p->options->exact_places;
    for (uint8_t byte = 1; byte < 0x80; byte++)
        if (mode->actions[byte] == ACTION_RECORD_END ? stops_at_lines
                                                     : mode->actions[byte] != ACTION_TEXT)
            *next++ = (char)byte;
    byte_set_init(&mode->stops, stops);
    byte_set_add(&mode->stops, 0);
}

/* Most lines start with nothing that a short reference could match. */
static void list_plain_line_starts(const Instance *in, Mode *mode) {
    const Parser *p = &in->parser;
    bool joins_lines = mode->actions[RECORD_END] == ACTION_RECORD_END && !in->keeps_records &&
                       !p->options->exact_places;
    for (uint8_t byte = 1; byte < 0x80; byte++) {
        mode->starts_plain_line[byte] = !may_start_line_with_reference(p, mode, (char)byte);
        mode->continues_text[byte] =
            joins_lines && mode->starts_plain_line[byte] && mode->actions[byte] == ACTION_TEXT;
    }
}

const Mode *make_mode(Instance *in, ModeKind kind, uint32_t map, bool has_net) {
    Parser *p = &in->parser;
    Mode *mode = job_new(p->job, Mode);
    mode->kind = kind;
    mode->has_net = has_net;
    list_forms(in, mode);
    if (kind <= MODE_MIXED)
        add_short_references(in, mode, map);
    mode->heeds_record_starts =
        mode->starts_short_reference[RECORD_START] ||
        (kind != MODE_ELEMENTS && in->keeps_records && p->sink->wants & AMSTEL_WANTS_RECORD_STARTS);
    mode->passes_wide_text = passes_wide_text(p, mode);
    for (unsigned byte = 0; byte < 0x100; byte++)
        mode->actions[byte] = (uint8_t)action_for(p, mode, (uint8_t)byte);
    list_stops(p, mode);
    if (mode->starts_short_reference[RECORD_START])
        list_plain_line_starts(in, mode);
    return mode;
}
