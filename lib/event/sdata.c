/* Reads the maps of --sdata, and looks entities up. */
#include "event/sdata.h"

#include "event/characters.h"

enum { MOST_WARNINGS = 1000 };

static Span take_word(Span *line) {
    size_t length = 0;
    while (length < line->length && !ascii_is_space(line->text[length]))
        length++;
    Span word = {line->text, length};
    *line = span_trim(span_after(*line, length));
    return word;
}

/* The character that a word such as U+2605 names, or NONE. */
static uint32_t code_point_of(Span word) {
    uint32_t code = 0;
    if (!span_starts_with_folded(word, SPAN("U+")) || word.length > sizeof "U+10FFFF" - 1)
        return NONE;
    for (size_t i = 2; i < word.length; i++) {
        int digit = ascii_digit_value(word.text[i]);
        if (digit < 0)
            return NONE;
        code = code * 16 + (unsigned)digit;
    }
    return code && utf8_can_encode(code) ? code : NONE;
}

static Span read_replacement(Job *job, Span rest, Place place) {
    if (rest.length > 1 && rest.text[0] == '"' && span_end(rest)[-1] == '"')
        return job_copy(job, (Span){rest.text + 1, rest.length - 2});
    Buffer text = {.job = job};
    do {
        Span word = take_word(&rest);
        uint32_t code = code_point_of(word);
        if (code == NONE)
            job_fail(job, place,
                     "expected code points such as U+2605, or a text in double quotes, after the "
                     "entity's name%s%.*s",
                     word.length ? ", not " : "", SPAN_ARG(word));
        buffer_add_character(&text, code);
    } while (rest.length && rest.text[0] != '#');
    return buffer_span(&text);
}

void sdata_map_read(Job *job, SdataMap *map, Source *source) {
    source->is_script = true;
    Place place = {source->name, 1, 1};
    for (Span line; source_read_line(source, &line); place.line++) {
        line = span_trim(line);
        if (!line.length || line.text[0] == '#')
            continue;
        uint32_t number = names_intern(job, &map->names, sdata_label(take_word(&line)));
        vector_extend(job, &map->texts, number + 1);
        map->texts.items[number] = read_replacement(job, line, place);
    }
    source_close(source);
}

Span sdata_map_find(const SdataMap *map, Span name, Span text) {
    uint32_t number = name.length ? names_find(&map->names, name) : NONE;
    number = number != NONE ? number : names_find(&map->names, sdata_label(text));
    return number == NONE ? NO_SPAN : map->texts.items[number];
}

bool sdata_add(Buffer *out, const SdataMap *map, Span name, Span text) {
    char room[UTF8_LONGEST];
    Span found = map ? sdata_map_find(map, name, text) : NO_SPAN;
    found = found.text ? found : characters_of_sdata(text, room);
    buffer_add(out, found.text ? found : text);
    return found.text;
}

void sdata_warn(Job *job, NameTable *warned, Place place, Span name, Span text) {
    uint32_t count = names_count(warned);
    name = name.length ? name : sdata_label(text);
    if (count < MOST_WARNINGS && names_intern(job, warned, name) == count)
        job_warning(job, place,
                    "no character is known for the SDATA entity %.*s, so it is written as "
                    "\"%.*s\"; --sdata FILE can name one",
                    SPAN_ARG(name), SPAN_ARG(text));
}
