/* Knows which data would be taken for markup.
 *
 * A hazard is a delimiter, or a short reference that the current map replaces. The writer never
 * looks ahead for one. It remembers the last few bytes that it typed, and breaks a hazard at the
 * character that would complete it: "]]>" becomes "]]&#62;". */
#include "event/sgml/writer.h"

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* Delimiters may be folded like names. To see a hazard where there is none does no harm. */
static bool matches(char wanted, char typed) {
    return ascii_upper(wanted) == ascii_upper(typed) || (wanted == 'B' && is_blank(typed));
}

static bool may_open_markup(const SgmlWriter *w, char byte) {
    static const DelimiterRole openers[] = {DELIMITER_STAGO, DELIMITER_ETAGO, DELIMITER_PIO,
                                            DELIMITER_ERO,   DELIMITER_CRO,   DELIMITER_LIT,
                                            DELIMITER_LITA};
    for (size_t i = 0; i < COUNT_OF(openers); i++)
        if (matches(byte, w->syntax->delimiters[openers[i]].text[0]))
            return true;
    return false;
}

/* Markup cannot be broken, so a hazard is cut where the writer's own could carry it on. */
static void add_hazard(const SgmlWriter *w, Guard *guard, Span text) {
    Delimiter hazard = {0};
    while (hazard.length < text.length && hazard.length < sizeof hazard.text - 1 &&
           (!hazard.length || !may_open_markup(w, text.text[hazard.length]))) {
        hazard.text[hazard.length] = text.text[hazard.length];
        hazard.length++;
    }
    vector_for_each (known, &guard->hazards) {
        if (span_starts_with(delimiter_span(&hazard), delimiter_span(known)))
            return;
    }
    if (!hazard.length)
        return;
    vector_add(w->job, &guard->hazards, hazard);
    for (uint8_t byte = 0; byte < 0x80; byte++)
        if (matches(hazard.text[hazard.length - 1], (char)byte))
            byte_set_add(&guard->stops, byte);
}

/* XML forbids STAGO in a literal, so it is a hazard in every mode. */
static Guard *new_guard(const SgmlWriter *w) {
    static const DelimiterRole roles[] = {DELIMITER_STAGO, DELIMITER_ERO, DELIMITER_CRO,
                                          DELIMITER_HCRO};
    Guard *guard = job_new(w->job, Guard);
    byte_set_init(&guard->stops, "\n\r\x80");
    for (uint8_t byte = 0; byte < 0x80; byte++)
        if (!w->syntax->is_plain(w->syntax, byte))
            byte_set_add(&guard->stops, byte);
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        add_hazard(w, guard, sgml_delimiter(w, roles[i]));
    return guard;
}

COLD static const Guard *new_content_guard(const SgmlWriter *w, const MappedReferences *map) {
    Guard *guard = new_guard(w);
    guard->map = map;
    add_hazard(w, guard, sgml_delimiter(w, DELIMITER_ETAGO));
    add_hazard(w, guard, sgml_delimiter(w, DELIMITER_MDO));
    add_hazard(w, guard, sgml_delimiter(w, DELIMITER_PIO));
    const Delimiter *delimiters = w->syntax->delimiters;
    add_hazard(w, guard,
               span_of(job_format(w->job, "%s%s", delimiters[DELIMITER_MSC].text,
                                  delimiters[DELIMITER_MDC].text)));
    for (size_t i = 0; i < map->count; i++)
        add_hazard(w, guard, delimiter_span(&map->items[i].delimiter));
    return guard;
}

const Guard *guard_for_content(SgmlWriter *w, uint32_t map) {
    vector_extend(w->job, &w->content_guards, map + 1);
    if (!w->content_guards.items[map])
        w->content_guards.items[map] = new_content_guard(w, &w->syntax->maps[map]);
    return w->content_guards.items[map];
}

const Guard *guard_for_literal(SgmlWriter *w, DelimiterRole delimiter) {
    const Guard **kept = &w->literal_guards[delimiter == DELIMITER_LITA];
    if (!*kept) {
        Guard *guard = new_guard(w);
        add_hazard(w, guard, sgml_delimiter(w, delimiter));
        add_hazard(w, guard, SPAN("\t")); /* these would become spaces, or vanish */
        add_hazard(w, guard, SPAN("\n"));
        add_hazard(w, guard, SPAN("\r"));
        *kept = guard;
    }
    return *kept;
}

void history_add(History *history, Span text) {
    if (text.length > HISTORY_SIZE)
        text = span_after(text, text.length - HISTORY_SIZE);
    if (history->length + text.length > HISTORY_SIZE) {
        size_t kept = HISTORY_SIZE - text.length;
        memmove(history->text, history->text + history->length - kept, kept);
        history->length = kept;
    }
    memcpy(history->text + history->length, text.text, text.length);
    history->length += text.length;
}

/* Where blanks fill the history, anything may have come before them. */
static bool ends_in(const History *history, const Delimiter *hazard) {
    size_t at = history->length;
    for (size_t i = hazard->length; i-- > 0;) {
        if (at == 0)
            return history->length == HISTORY_SIZE;
        if (!matches(hazard->text[i], history->text[--at]))
            return false;
        if (hazard->text[i] == 'B' && i > 0 && hazard->text[i - 1] != 'B')
            while (at > 0 && is_blank(history->text[at - 1]))
                at--;
    }
    return true;
}

bool guard_admits(const Guard *guard, History *history, Span text) {
    History trial = *history;
    for (size_t i = 0; i < text.length; i++) {
        history_add(&trial, (Span){text.text + i, 1});
        if (!byte_set_has(&guard->stops, text.text[i]))
            continue;
        vector_for_each (hazard, &guard->hazards) {
            if (ends_in(&trial, hazard))
                return false;
        }
    }
    *history = trial;
    return true;
}
