/* Saved texts and counters. A counter is a saved text that also remembers its number. */
#include "repl/run/replacer.h"

#include <inttypes.h>

enum { LARGEST_ROMAN = 3999, LETTER_COUNT = 26 };

uint32_t variable_named(Replacer *r, Span name) {
    uint32_t number = names_intern(r->job, &r->variable_names, name);
    if (number == r->variables.count)
        vector_add(r->job, &r->variables, (Variable){.recording.job = r->job});
    return number;
}

Span variable_recording(const Replacer *r, Span name) {
    uint32_t number = names_find(&r->variable_names, name);
    return number == NONE ? SPAN("") : buffer_span(&r->variables.items[number].recording);
}

void variable_save(Replacer *r, uint32_t number, Span recording, bool appends) {
    Variable *variable = &r->variables.items[number];
    if (!appends)
        variable->recording.length = 0;
    buffer_add(&variable->recording, recording);
    job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, variable->recording.length);
    variable->is_counter = false;
    if (appends)
        return;
    variable->is_saved = true;
    if (variable->is_awaited) {
        variable->is_awaited = false;
        if (!--r->awaited_count)
            emit_release(r);
    }
}

static void add_roman(Buffer *out, uint64_t number) {
    static const struct {
        uint64_t value;
        const char *spelling;
    } numerals[] = {{1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"},
                    {90, "xc"},  {50, "l"},   {40, "xl"}, {10, "x"},   {9, "ix"},
                    {5, "v"},    {4, "iv"},   {1, "i"}};
    for (size_t i = 0; i < COUNT_OF(numerals); i++)
        for (; number >= numerals[i].value; number -= numerals[i].value)
            buffer_add_string(out, numerals[i].spelling);
}

/* After z comes aa. */
static void add_letters(Buffer *out, uint64_t number) {
    if (number > LETTER_COUNT)
        add_letters(out, (number - 1) / LETTER_COUNT);
    buffer_add_byte(out, (char)('a' + (number - 1) % LETTER_COUNT));
}

static void add_number(Buffer *out, uint64_t number, char numerals) {
    size_t start = out->length;
    if (ascii_lower(numerals) == 'a')
        add_letters(out, number);
    else if (ascii_lower(numerals) == 'i' && number <= LARGEST_ROMAN)
        add_roman(out, number);
    else
        buffer_printf(out, "%" PRIu64, number);
    for (size_t i = start; numerals == ascii_upper(numerals) && i < out->length; i++)
        out->text[i] = ascii_upper(out->text[i]);
}

void variable_count(Replacer *r, uint32_t number, char numerals, uint64_t to) {
    Variable *variable = &r->variables.items[number];
    if (!variable->is_counter)
        variable->number = recording_number(buffer_span(&variable->recording), &r->scratch);
    variable->is_counter = true;
    variable->number = to ? to : variable->number + 1;
    variable->recording.length = 0;
    size_t start = recording_open(&variable->recording, PIECE_TEXT);
    add_number(&variable->recording, variable->number, numerals);
    recording_close(&variable->recording, start);
}

/* Only the text and the count are set aside: `later` waits for a name, whatever the scope. */
void variable_shadow(Replacer *r, uint32_t number, Span recording) {
    Variable *variable = &r->variables.items[number];
    vector_add(r->job, &r->shadows, (Shadow){number, *variable});
    variable->recording = (Buffer){.job = r->job};
    variable->is_counter = false;
    buffer_add(&variable->recording, recording);
}

void variable_restore(Replacer *r) {
    const Shadow *shadow = &vector_pop(&r->shadows);
    Variable *variable = &r->variables.items[shadow->variable];
    buffer_release(&variable->recording);
    variable->recording = shadow->outer.recording;
    variable->number = shadow->outer.number;
    variable->is_counter = shadow->outer.is_counter;
}
