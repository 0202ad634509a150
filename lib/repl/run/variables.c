/* Saved texts and counters. A counter is a saved text that also remembers its number. */
#include "repl/run/replacer.h"

#include <stdlib.h>
#include <time.h>

enum { LARGEST_ROMAN = 3999, LETTER_COUNT = 26, LARGEST_SPARE = 4096 };

uint32_t variable_named(Replacer *r, Span name) {
    uint32_t number = names_intern(r->job, &r->variable_names, name);
    if (number == r->variables.count)
        vector_add(r->job, &r->variables, (Variable){.recording.job = r->job});
    return number;
}

static void save_setting(Replacer *r, uint32_t number, Span text) {
    r->scratch.length = 0;
    recording_add(&r->scratch, PIECE_TEXT, text);
    variable_save(r, number, buffer_span(&r->scratch), false);
}

/* A build that must be reproducible gives the time. */
static void set_date(Replacer *r, uint32_t number) {
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    uint64_t seconds;
    time_t now = epoch && span_to_number(span_of(epoch), &seconds) ? (time_t)seconds : time(NULL);
    struct tm parts;
    char date[32];
    if (gmtime_r(&now, &parts))
        save_setting(r, number, (Span){date, strftime(date, sizeof date, "%F", &parts)});
}

/* Those that the rules spell out have the numbers that the rules gave them. */
void variables_init(Replacer *r) {
    for (uint32_t i = 0; i < names_count(&r->rules->variable_names); i++)
        variable_named(r, names_get(&r->rules->variable_names, i));
    uint32_t date = names_find(&r->variable_names, DATE_VARIABLE);
    if (date != NONE)
        set_date(r, date);
    vector_for_each (setting, &r->rules->settings) {
        save_setting(r, setting->variable, setting->text);
    }
    if (r->options.folder)
        save_setting(r, variable_named(r, OUTPUT_FOLDER_VARIABLE), span_of(r->options.folder));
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

Span decimal_of(uint64_t number, char digits[static LONGEST_DECIMAL]) {
    char *start = digits + LONGEST_DECIMAL;
    do
        *--start = (char)('0' + number % 10);
    while (number /= 10);
    return span_between(start, digits + LONGEST_DECIMAL);
}

static void add_number(Buffer *out, uint64_t number, char numerals) {
    size_t start = out->length;
    if (number && ascii_lower(numerals) == 'a')
        add_letters(out, number);
    else if (number && ascii_lower(numerals) == 'i' && number <= LARGEST_ROMAN)
        add_roman(out, number);
    else
        buffer_add(out, decimal_of(number, (char[LONGEST_DECIMAL]){0}));
    for (size_t i = start; numerals == ascii_upper(numerals) && i < out->length; i++)
        out->text[i] = ascii_upper(out->text[i]);
}

void variable_count(Replacer *r, uint32_t number, char numerals, const uint64_t *to) {
    Variable *variable = &r->variables.items[number];
    if (!variable->is_counter)
        variable->number = recording_number(buffer_span(&variable->recording), &r->scratch);
    variable->is_counter = true;
    variable->number = to ? *to : variable->number + 1;
    variable->recording.length = 0;
    size_t start = recording_open(&variable->recording, PIECE_TEXT);
    add_number(&variable->recording, variable->number, numerals);
    recording_close(&variable->recording, start);
}

/* Only the text and the count are set aside: `later` waits for a name, whatever the scope. */
void variable_shadow(Replacer *r, uint32_t number, Span recording) {
    Variable *variable = &r->variables.items[number];
    vector_add(r->job, &r->shadows, (Shadow){number, *variable});
    variable->recording =
        r->spare_buffers.count ? vector_pop(&r->spare_buffers) : (Buffer){.job = r->job};
    variable->recording.length = 0;
    variable->is_counter = false;
    buffer_add(&variable->recording, recording);
}

void variable_restore(Replacer *r) {
    const Shadow *shadow = &vector_pop(&r->shadows);
    Variable *variable = &r->variables.items[shadow->variable];
    if (variable->recording.capacity > LARGEST_SPARE)
        buffer_release(&variable->recording);
    vector_add(r->job, &r->spare_buffers, variable->recording);
    variable->recording = shadow->outer.recording;
    variable->number = shadow->outer.number;
    variable->is_counter = shadow->outer.is_counter;
}
