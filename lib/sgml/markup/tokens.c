/* Reads characters, names and delimiters as the current concrete syntax defines them. */
#include "sgml/markup/tokens.h"

#include "base/lanes.h"
#include "base/utf8.h"

enum { CASE_BIT = 'a' - 'A' };

void init_stops(const Parser *p, ByteSet *set, const char *members, const DelimiterRole *roles) {
    char bytes[256] = {(char)0x80};
    char *next = stpcpy(bytes + 1, members);
    for (; *roles != DELIMITER_COUNT; roles++)
        if (delimiter_of(p, *roles)->length)
            *next++ = delimiter_of(p, *roles)->text[0];
    for (int byte = 1; byte < 0x80; byte++)
        if (p->syntax->classes[byte] & CLASS_NON_SGML)
            *next++ = (char)byte;
    byte_set_init(set, bytes);
    byte_set_add(set, 0);
}

static void list_usual_characters(Parser *p) {
    const Syntax *syntax = p->syntax;
    for (size_t byte = 0; byte < COUNT_OF(p->may_separate); byte++)
        p->may_separate[byte] = !byte || byte >= 0x80;
    p->may_separate[(uint8_t)delimiter_of(p, DELIMITER_COM)->text[0]] = true;
    p->may_separate[(uint8_t)delimiter_of(p, DELIMITER_PERO)->text[0]] = true;
    for (size_t i = 0; i < COUNT_OF(p->name_marks); i++) {
        char mark = ".-"[i];
        bool is_kept = syntax->general_name[(uint8_t)mark] == mark &&
                       syntax->entity_name[(uint8_t)mark] == mark;
        p->name_marks[i] = (uint8_t)(is_kept ? mark : '0');
    }
}

void use_syntax(Parser *p, const Syntax *syntax) {
    if (p->syntax == syntax)
        return;
    p->syntax = syntax;
    list_usual_characters(p);
    ByteSet *stops = p->stops;
    init_stops(p, &stops[STOPS_COMMENT], "", ROLES(DELIMITER_COM, DELIMITER_STAGO));
    init_stops(p, &stops[STOPS_INSTRUCTION], "", ROLES(DELIMITER_PIC, DELIMITER_STAGO));
    init_stops(p, &stops[STOPS_IGNORED], "", ROLES(DELIMITER_MDO, DELIMITER_MSC, DELIMITER_STAGO));
    init_stops(p, &stops[STOPS_LITERAL], "",
               ROLES(DELIMITER_LIT, DELIMITER_LITA, DELIMITER_PERO, DELIMITER_CRO, DELIMITER_HCRO));
    init_stops(p, &stops[STOPS_VALUE], "",
               ROLES(DELIMITER_LIT, DELIMITER_LITA, DELIMITER_ERO, DELIMITER_CRO, DELIMITER_HCRO,
                     DELIMITER_STAGO));
    for (uint8_t byte = 1; byte < 0x80; byte++)
        if (byte != ' ' && syntax->classes[byte] & CLASS_SEPARATOR)
            byte_set_add(&stops[STOPS_VALUE], byte);
}

bool is_sgml_character(Parser *p, uint32_t code) {
    if (code < 0x80)
        return !(p->syntax->classes[code] & CLASS_NON_SGML);
    if (code - p->allowed_first < p->allowed_count)
        return true;
    const Charset *charset = &p->declaration->charset;
    vector_for_each (run, &charset->runs) {
        if (run->code != NONE && code - run->code < run->count) {
            p->allowed_first = run->code;
            p->allowed_count = run->count;
            return true;
        }
    }
    return charset_has(charset, code);
}

unsigned wide_class_at(Parser *p, size_t distance) {
    const char *at = p->at + distance;
    return p->syntax->has_wide_classes ? syntax_class_of(p->syntax, utf8_next(&at, p->end)) : 0;
}

/* A delimiter that holds letters is recognized in either case where names are folded. */
bool delimiter_matches(Parser *p, const Delimiter *delimiter, size_t distance) {
    for (size_t i = 1; i < delimiter->length; i++) {
        char byte = peek_at(p, distance + i), wanted = delimiter->text[i];
        if (byte != wanted &&
            !(p->syntax->folds_general && ascii_upper(byte) == ascii_upper(wanted)))
            return false;
    }
    return delimiter->length;
}

static inline const char *folding_table(const Parser *p, NameKind kind) {
    return kind == NAME_GENERAL ? p->syntax->general_name : p->syntax->entity_name;
}

void add_folded(const Parser *p, Buffer *out, Span name, NameKind kind) {
    const Syntax *syntax = p->syntax;
    if (!(kind == NAME_GENERAL ? syntax->folds_general : syntax->folds_entity)) {
        buffer_add(out, name);
        return;
    }
    const char *table = folding_table(p, kind);
    while (name.length) {
        char *to = buffer_reserve(out, name.length);
        size_t length = 0;
        while (length < name.length && (to[length] = table[(uint8_t)name.text[length]]))
            length++;
        out->length += length;
        const char *at = name.text + length, *end = span_end(name);
        if (at < end)
            buffer_add_character(out, syntax_upper(syntax, utf8_next(&at, end)));
        name = span_between(at, end);
    }
}

/* At a null byte or beyond ASCII, that takes a closer look. */
static inline bool surely_ends_name(const Parser *p, char byte) {
    return (signed char)byte > 0 && !(p->syntax->classes[(uint8_t)byte] & CLASS_NAME);
}

/* For a name that is long, holds more than ASCII, or meets the end of the window. */
static size_t copy_any_name(Parser *p, NameKind kind) {
    size_t length = 0;
    while (class_at(p, length) & CLASS_NAME)
        for (length++; utf8_is_continuation(p->at[length]);)
            length++;
    p->name.length = 0;
    add_folded(p, &p->name, (Span){p->at, length}, kind);
    return length;
}

static inline Span take_name(Parser *p, size_t typed_length) {
    p->typed = (Span){p->at, typed_length};
    p->at += typed_length;
    return (Span){p->name.text, p->name.length};
}

/* The first `length` bytes have been copied. */
static NEVER_INLINE Span read_rest_of_name(Parser *p, NameKind kind, size_t length) {
    const char *table = folding_table(p, kind), *at = p->at;
    char *out = p->name.text;
    while (length < USUAL_NAME_ROOM && (out[length] = table[(uint8_t)at[length]]))
        length++;
    p->name.length = length;
    Span name = take_name(p, surely_ends_name(p, at[length]) ? length : copy_any_name(p, kind));
    if (p->typed.length > p->syntax->quantities[QUANTITY_NAMELEN])
        check_length(p, QUANTITY_NAMELEN, p->typed, 0, "the length of this name");
    return name;
}

/* Letters and digits are name characters in every syntax, and fold alike. So a block of them is
 * copied at once. Returns the length of the part that belongs to the name. */
static ALWAYS_INLINE size_t copy_block_of_name(Parser *p, NameKind kind, size_t offset) {
    Lanes bytes = lanes_load(p->at + offset);
    Lanes letters = lanes_between(bytes | CASE_BIT, 'a', 'z');
    Lanes marks = (Lanes)((bytes == p->name_marks[0]) | (bytes == p->name_marks[1]));
    bool folds = folding_table(p, kind)['a'] == 'A';
    lanes_store(p->name.text + offset, folds ? bytes & ~(letters & CASE_BIT) : bytes);
    return lanes_leading(letters | marks | lanes_between(bytes, '0', '9'));
}

Span read_name(Parser *p, NameKind kind) {
    size_t length = 0, count = LANE_COUNT;
    while (count == LANE_COUNT && length < USUAL_NAME_ROOM &&
           (size_t)(p->end - p->at) >= length + LANE_COUNT)
        length += count = copy_block_of_name(p, kind, length);
    if (!surely_ends_name(p, p->at[length]) || length > p->syntax->quantities[QUANTITY_NAMELEN])
        return read_rest_of_name(p, kind, length);
    p->name.length = length;
    return take_name(p, length);
}

Keyword read_keyword(Parser *p) {
    uint32_t number = names_find(&p->syntax->keywords, read_name(p, NAME_GENERAL));
    return number == NONE ? NO_KEYWORD : (Keyword)number;
}

bool skip_any_space(Parser *p) {
    const uint8_t *classes = p->syntax->classes;
    for (bool has_skipped = false;;) {
        const char *at = p->at;
        while (classes[(uint8_t)*at] & CLASS_SEPARATOR)
            at++;
        has_skipped |= at != p->at;
        p->at = at;
        if ((signed char)*at > 0 || !(class_at(p, 0) & CLASS_SEPARATOR))
            return has_skipped;
        utf8_next(&p->at, p->end);
        has_skipped = true;
    }
}

static void add_typed(Parser *p, Buffer *out, Span text) {
    for (const char *line_end; p->in_file && (line_end = memchr(text.text, '\n', text.length));) {
        buffer_add(out, span_between(text.text, line_end + 1));
        buffer_add_byte(out, RECORD_START);
        text = span_between(line_end + 1, span_end(text));
    }
    buffer_add(out, text);
    job_check_limit(p->job, AMSTEL_LIMIT_TOKEN_SIZE, out->length);
}

void pass_character(Parser *p, Buffer *out) {
    const char *from = p->at, *to = from;
    uint32_t code = utf8_next(&to, p->end);
    if (!is_sgml_character(p, code))
        complain(p, here(p), "the SGML declaration does not allow the character U+%04X", code);
    p->at = to;
    if (out)
        add_typed(p, out, span_between(from, to));
}

bool pass_text(Parser *p, Stops stops, Buffer *out) {
    do {
        const char *from = p->at;
        p->at = scan_to(&p->stops[stops], from, p->end);
        if (out)
            add_typed(p, out, span_between(from, p->at));
    } while (p->at == p->end && refill(p));
    return p->at < p->end;
}
