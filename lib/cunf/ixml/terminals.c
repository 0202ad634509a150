/* Reads the small parts of an Invisible XML grammar: spacing, names, strings and sets. An error
 * ends in the specification's code for it, if there is one. */
#include "cunf/ixml/ixml.h"

#include "base/utf8.h"

Place ixml_place(const IxmlCursor *c) {
    return source_place(c->source, c->at);
}

/* The character at `at`, and 0 at the end. */
static uint32_t code_at(const IxmlCursor *c, const char *at, const char **after) {
    *after = at;
    return at < c->end ? utf8_next(after, c->end) : 0;
}

Span ixml_peek_name(const IxmlCursor *c) {
    for (const char *at = c->at, *after;; at = after) {
        uint32_t code = code_at(c, at, &after);
        bool can_follow = code == '-' || code == '.' || code == 0xb7 || code == 0x203f ||
                          code == 0x2040 || ixml_is_in(code, "Nd") || ixml_is_in(code, "Mn");
        if (code != '_' && !ixml_is_in(code, "L") && !(can_follow && at > c->at))
            return span_between(c->at, at);
    }
}

void ixml_expected(const IxmlCursor *c, const char *expected) {
    const char *after;
    uint32_t code = code_at(c, c->at, &after);
    if (c->at == c->end)
        cunf_reject(c->job, ixml_place(c), "expected %s before the end of the grammar", expected);
    if (ixml_is_in(code, "Pi") || ixml_is_in(code, "Pf"))
        cunf_reject(c->job, ixml_place(c), "a string needs straight quotes, not curly ones");
    Span found = ixml_peek_name(c).length ? ixml_peek_name(c) : span_between(c->at, after);
    cunf_reject(c->job, ixml_place(c), "expected %s, not %s", expected, cunf_quote(c->job, found));
}

static void skip_comment(IxmlCursor *c) {
    const char *start = c->at;
    size_t depth = 0;
    do {
        if (c->at == c->end)
            cunf_reject(c->job, source_place(c->source, start), "this comment has no closing }");
        depth += *c->at == '{';
        depth -= *c->at++ == '}';
    } while (depth);
}

bool ixml_skip_spacing(IxmlCursor *c) {
    for (const char *start = c->at, *after;;) {
        uint32_t code = code_at(c, c->at, &after);
        if (code == '{')
            skip_comment(c);
        else if (ascii_is_space((int)code) || ixml_is_in(code, "Zs"))
            c->at = after;
        else
            return c->at > start;
    }
}

bool ixml_take_sign(IxmlCursor *c, const char *sign) {
    if (!span_starts_with(span_between(c->at, c->end), span_of(sign)))
        return false;
    c->at += strlen(sign);
    ixml_skip_spacing(c);
    return true;
}

static void read_string(IxmlCursor *c, Buffer *value) {
    Place place = ixml_place(c);
    char quote = *c->at++;
    for (const char *after; *c->at != quote || *++c->at == quote; c->at = after) {
        uint32_t code = code_at(c, c->at, &after);
        if (c->at == c->end || code == '\n')
            cunf_reject(c->job, place, "this string has no closing %c on its line (S11)", quote);
        if (ixml_is_in(code, "Cc"))
            cunf_reject(c->job, ixml_place(c),
                        "a string cannot hold a control character; write #%x outside it (S11)",
                        code);
        buffer_add_character(value, code);
    }
    if (!value->length)
        cunf_reject(c->job, place, "a string cannot be empty; () matches nothing");
}

static void read_number(IxmlCursor *c, Buffer *value) {
    Place place = ixml_place(c);
    const char *digits = ++c->at;
    uint32_t code = 0;
    for (; ascii_digit_value(*c->at) >= 0; c->at++)
        if (code <= LAST_CHARACTER)
            code = code * 16 + (uint32_t)ascii_digit_value(*c->at);
    if (c->at == digits || ascii_is_letter(*c->at))
        cunf_reject(c->job, place,
                    "expected hexadecimal digits after #; a comment is in braces (S06)");
    if (code > LAST_CHARACTER)
        cunf_reject(c->job, place, "this number is past Unicode's last, #10ffff (S07)");
    if (!utf8_can_encode(code) || (code & 0xfffe) == 0xfffe || (code >= 0xfdd0 && code <= 0xfdef))
        cunf_reject(c->job, place, "#%x is a surrogate or a noncharacter (S08)", code);
    buffer_add_character(value, code);
}

/* Leaves the cursor just after it. */
static Span read_text(IxmlCursor *c) {
    Buffer value = {.job = c->job};
    if (*c->at == '#')
        read_number(c, &value);
    else if (*c->at == '"' || *c->at == '\'')
        read_string(c, &value);
    else
        return NO_SPAN;
    Span text = job_copy(c->job, buffer_span(&value));
    buffer_release(&value);
    return text;
}

Span ixml_take_text(IxmlCursor *c) {
    Span text = read_text(c);
    ixml_skip_spacing(c);
    return text;
}

/* The set's ranges are those from `first_range` on. */
static Term *add_set(IxmlCursor *c, CharacterSet set, Mark mark, Span expected) {
    set.range_count = c->ranges.count - set.first_range;
    set.term = term_new(c->job, (Term){TERM_TAKE, mark, .text = expected});
    vector_add(c->job, &c->sets, set);
    return set.term;
}

static void add_character(IxmlCursor *c, uint32_t code) {
    vector_add(c->job, &c->ranges, (CodeRange){code, code});
}

/* Within a string, what is expected is the rest of it. */
static Term *make_literal(IxmlCursor *c, Span value, Mark mark, Span typed) {
    Term *sequence = term_new(c->job, (Term){.kind = TERM_SEQUENCE});
    for (const char *at = value.text, *end = span_end(value); at < end;) {
        if (at > value.text)
            typed = span_of(job_format(c->job, "%c%.*s%c", *typed.text,
                                       SPAN_ARG(span_between(at, end)), *typed.text));
        add_character(c, utf8_next(&at, end));
        term_append(sequence,
                    add_set(c, (CharacterSet){.first_range = c->ranges.count - 1}, mark, typed));
    }
    return sequence;
}

static void read_range(IxmlCursor *c, Span from, Place place) {
    Span to = ixml_take_text(c);
    if (!to.text)
        ixml_expected(c, "the last character of the range");
    if (utf8_count(from) != 1 || utf8_count(to) != 1)
        cunf_reject(c->job, place, "each end of a range is one character");
    CodeRange range = {utf8_next(&from.text, span_end(from)), utf8_next(&to.text, span_end(to))};
    if (range.first > range.last)
        cunf_reject(c->job, place, "this range runs backwards (S09)");
    vector_add(c->job, &c->ranges, range);
}

static Categories take_category(IxmlCursor *c) {
    Span name = {c->at, 0};
    while (ascii_is_letter(name.text[name.length]))
        name.length++;
    if (!name.length)
        ixml_expected(c, "a \"string\", a #number or a category such as Lu");
    Categories categories = ixml_categories_named(name);
    if (!categories)
        cunf_reject(
            c->job, ixml_place(c),
            "Unicode has no category %.*s; characters need quotes, as in [\"a\"-\"z\"] (S10)",
            SPAN_ARG(name));
    c->at += name.length;
    ixml_skip_spacing(c);
    return categories;
}

static void read_member(IxmlCursor *c, CharacterSet *set) {
    Place place = ixml_place(c);
    Span text = ixml_take_text(c);
    if (!text.text)
        set->categories |= take_category(c);
    else if (ixml_take_sign(c, "-"))
        read_range(c, text, place);
    else
        for (const char *at = text.text; at < span_end(text);)
            add_character(c, utf8_next(&at, span_end(text)));
}

/* A set as a message shows it: on one line, and cut short if it is long. */
static Span show_set(Job *job, Span typed) {
    enum { LONGEST_SHOWN = 48 };
    Buffer shown = {.job = job};
    const char *at = typed.text;
    for (; at < span_end(typed) && (shown.length < LONGEST_SHOWN || utf8_is_continuation(*at));
         at++)
        if (!ascii_is_space(*at) || !ascii_is_space(at[1]))
            buffer_add_byte(&shown, (char)(ascii_is_space(*at) ? ' ' : *at));
    if (at < span_end(typed))
        buffer_add_string(&shown, "...]");
    return buffer_span(&shown);
}

static Term *take_set(IxmlCursor *c, Mark mark) {
    const char *start = c->at;
    CharacterSet set = {.first_range = c->ranges.count, .is_exclusion = ixml_take_sign(c, "~")};
    if (!ixml_take_sign(c, "["))
        ixml_expected(c, "[ after ~");
    if (*c->at != ']') {
        do
            read_member(c, &set);
        while (ixml_take_sign(c, ";") || ixml_take_sign(c, "|"));
    }
    Span typed = span_between(start, c->at + 1);
    if (!ixml_take_sign(c, "]"))
        ixml_expected(c, "';' or ']'");
    return add_set(c, set, mark, show_set(c->job, typed));
}

Term *ixml_take_terminal(IxmlCursor *c, Mark mark) {
    if (*c->at == '[' || *c->at == '~')
        return take_set(c, mark);
    const char *start = c->at;
    Span value = read_text(c), typed = span_between(start, c->at);
    if (!value.text)
        return NULL;
    ixml_skip_spacing(c);
    return make_literal(c, value, mark, span_is(value, "\n") ? SPAN("a line end") : typed);
}
