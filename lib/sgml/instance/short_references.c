/* Recognizes short references (ISO 8879, 9.4.6).
 *
 * The longest one that matches is recognized whether or not the current map has it, and one that
 * is not mapped is plain text. So "--" can hide a mapped "-". A mode looks only for those that are
 * mapped and those that could hide one. */
#include "sgml/instance/instance.h"

static bool is_blank(const Parser *p, char byte) {
    return p->syntax->classes[(uint8_t)byte] & CLASS_BLANK;
}

static bool fits(const Parser *p, char wanted, char byte) {
    return wanted == BLANK_SEQUENCE ? is_blank(p, byte) : byte == wanted;
}

static bool mark_start(const Parser *p, Mode *mode, char first) {
    bool *starts = mode->starts_short_reference, is_new = false;
    int lowest = first == BLANK_SEQUENCE ? 1 : (uint8_t)first;
    for (int byte = lowest; byte <= (first == BLANK_SEQUENCE ? 0xff : lowest); byte++) {
        bool is_start = fits(p, first, (char)byte);
        is_new |= is_start && !starts[byte];
        starts[byte] |= is_start;
    }
    return is_new;
}

static bool could_hide_one(const Mode *mode, const Delimiter *reference) {
    const bool *starts = mode->starts_short_reference;
    for (size_t i = 0; i < reference->length; i++) {
        uint8_t byte = (uint8_t)reference->text[i];
        if (byte == BLANK_SEQUENCE ? starts[' '] || starts['\t']
                                   : i && (starts[byte] || mode->forms[byte]))
            return true;
    }
    return false;
}

static const uint32_t *entities_of(Instance *in, uint32_t map) {
    Parser *p = &in->parser;
    if (in->map_entities[map])
        return in->map_entities[map];
    uint32_t count = p->syntax->short_references.count;
    uint32_t *entities = job_new_array(p->job, uint32_t, count);
    memset(entities, 0xff, count * sizeof *entities);
    range_for_each(at, p->dtd->maps.items[map].mappings) {
        Mapping mapping = p->dtd->mappings.items[at];
        entities[mapping.short_reference] = find_entity(p, dtd_text(p->dtd, mapping.entity));
    }
    return in->map_entities[map] = entities;
}

void add_short_references(Instance *in, Mode *mode, uint32_t map) {
    const Parser *p = &in->parser;
    const Syntax *syntax = p->syntax;
    mode->entities = entities_of(in, map);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = 0; i < syntax->short_references.count; i++) {
            const Delimiter *reference = &syntax->short_references.items[i];
            if (mode->entities[i] != NONE || could_hide_one(mode, reference))
                has_grown |= mark_start(p, mode, reference->text[0]);
        }
    }
}

bool may_start_line_with_reference(const Parser *p, const Mode *mode, char first) {
    const Syntax *syntax = p->syntax;
    for (uint32_t i = 0; i < syntax->short_references.count; i++) {
        const char *text = syntax->short_references.items[i].text;
        if (text[0] == RECORD_START &&
            (text[1] ? fits(p, text[1], first) : mode->entities[i] != NONE))
            return true;
    }
    return false;
}

/* The references that can start with a byte, up to NONE. */
COLD static const uint32_t *list_candidates(Instance *in, char first) {
    const Parser *p = &in->parser;
    IndexVector list = {0};
    for (uint32_t i = 0; i < p->syntax->short_references.count; i++)
        if (fits(p, p->syntax->short_references.items[i].text[0], first))
            vector_add(p->job, &list, i);
    vector_add(p->job, &list, NONE);
    return in->candidates[(uint8_t)first] = list.items;
}

/* The distance to the end of the blanks that stand so far ahead, but no more than `most`. */
static inline size_t past_blanks(Parser *p, size_t distance, size_t most) {
    const uint8_t *classes = p->syntax->classes;
    while (distance < most && classes[(uint8_t)peek_at(p, distance)] & CLASS_BLANK) {
        const uint8_t *at = (const uint8_t *)p->at;
        while (classes[at[++distance]] & CLASS_BLANK && distance < most)
            continue;
    }
    return distance;
}

/* In a reference, B is one or more blanks, BB two or more, and so on. */
static bool match_one(Parser *p, const Delimiter *reference, char named, ShortReference *match) {
    bool is_due = p->record_start_due;
    size_t length = 0, implied = 0;
    const char *wanted = reference->text;
    if (named && !is_due && *wanted == BLANK_SEQUENCE && wanted[1] != BLANK_SEQUENCE)
        length = past_blanks(p, 0, SIZE_MAX);
    for (wanted += named != 0; *wanted; wanted++) {
        if (is_due) {
            if (*wanted != RECORD_START)
                return false;
            is_due = false;
            implied++;
        } else if (*wanted == BLANK_SEQUENCE) {
            size_t most = wanted[1] == BLANK_SEQUENCE ? 1 : p->syntax->quantities[QUANTITY_BSEQLEN];
            if (!is_blank(p, peek_at(p, length)))
                return false;
            length = past_blanks(p, length + 1, length + most);
        } else if (peek_at(p, length++) == *wanted) {
            is_due = p->in_file && *wanted == RECORD_END;
        } else {
            return false;
        }
    }
    *match = (ShortReference){0, length, length + implied + (named != 0), is_due};
    return true;
}

ShortReference match_short_reference(Instance *in, char named) {
    Parser *p = &in->parser;
    ShortReference best = {.index = NONE}, match;
    char first = (char)(named ? named : p->record_start_due ? RECORD_START : *p->at);
    const uint32_t *index = in->candidates[(uint8_t)first];
    for (index = index ? index : list_candidates(in, first); *index != NONE; index++) {
        const Delimiter *reference = &p->syntax->short_references.items[*index];
        if (match_one(p, reference, named, &match) && match.characters > best.characters) {
            best = match;
            best.index = *index;
        }
    }
    return best;
}

static void take_unmapped(Instance *in, size_t characters) {
    for (size_t taken = 0; taken < characters; taken += take_plain_character(in))
        begin_markup(&in->parser);
}

void take_short_reference(Instance *in, ShortReference match) {
    Parser *p = &in->parser;
    uint32_t entity = in->mode->entities[match.index];
    if (entity == NONE) {
        take_unmapped(in, match.characters);
        return;
    }
    p->at += match.length;
    p->record_start_due = match.leaves_record_start_due;
    use_entity(in, entity);
}

void read_function_character(Instance *in, uint32_t code) {
    ShortReference match = {.index = NONE};
    if (code < 0x80 && in->mode->starts_short_reference[code])
        match = match_short_reference(in, (char)code);
    if (match.index != NONE && in->mode->entities[match.index] != NONE) {
        take_short_reference(in, match);
        return;
    }
    take_function_character(in, code);
    take_unmapped(in, match.characters - (match.index != NONE));
}

void read_map_use_in_content(Instance *in) {
    Parser *p = &in->parser;
    uint32_t map = EMPTY_MAP;
    skip_separators(p);
    if (take_reserved_name(p, KEYWORDS(KEYWORD_EMPTY)) == NO_KEYWORD) {
        Span name = expect_name(p, NAME_GENERAL, "a map's name or #EMPTY");
        map = names_find(&p->dtd->map_names, name);
        if (map == NONE)
            syntax_error(p, "the map %.*s is not declared", SPAN_ARG(name));
    }
    end_declaration(p);
    OpenElement *top = in->top;
    top->map = map;
    top->mode = mode_for(in, top->mode->kind, map, top->mode->has_net);
    update_mode(in);
}
