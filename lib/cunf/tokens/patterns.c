/* Turns literals and regular expressions into steps, by Thompson's construction. A counted
 * repetition reads its operand again for each copy. */
#include "cunf/tokens/automaton.h"

#include "base/utf8.h"

#include <stdlib.h>

enum { MOST_STEPS = 200000, MOST_REPEATS = 255 };

typedef VECTOR(CodeRange) Ranges;

/* The last step takes no character, and leads nowhere yet. */
typedef struct {
    uint32_t first, last;
    bool can_be_empty;
} Fragment;

typedef struct {
    TokenNetwork *network;
    const Lexeme *pattern;
    const char *at, *end;
    uint32_t depth;
    Ranges ranges;
} Compiler;

static _Noreturn void reject(const Compiler *c, const char *at, const char *text) {
    Place place = c->pattern->place;
    place.column += utf8_count(span_between(c->pattern->text.text, at));
    cunf_reject(c->network->job, place, "%s", text);
}

static bool take(Compiler *c, char sign) {
    bool is_there = c->at < c->end && *c->at == sign;
    c->at += is_there;
    return is_there;
}

static uint32_t add_step(Compiler *c, uint32_t next, uint32_t other) {
    TokenNetwork *network = c->network;
    if (network->steps.count == MOST_STEPS)
        job_fail(network->job, c->pattern->place, "the tokens are past the limit of %d steps",
                 MOST_STEPS);
    vector_add(network->job, &network->steps,
               (NetworkStep){.next = next, .other = other, .rank = NONE});
    return network->steps.count - 1;
}

static Fragment nothing(Compiler *c) {
    uint32_t step = add_step(c, NONE, NONE);
    return (Fragment){step, step, true};
}

static Fragment join(Compiler *c, Fragment a, Fragment b) {
    c->network->steps.items[a.last].next = b.first;
    return (Fragment){a.first, b.last, a.can_be_empty && b.can_be_empty};
}

static Fragment either(Compiler *c, Fragment a, Fragment b) {
    c->network->steps.items[a.last].next = b.last;
    Fragment both = {add_step(c, a.first, b.first), b.last, a.can_be_empty || b.can_be_empty};
    return join(c, both, nothing(c));
}

static Fragment once_or_more(Compiler *c, Fragment a) {
    Fragment loop = join(c, a, nothing(c));
    c->network->steps.items[a.last].other = a.first;
    return loop;
}

static void add_range(Compiler *c, uint32_t first, uint32_t last) {
    vector_add(c->network->job, &c->ranges, (CodeRange){first, last});
}

/* Uses up the ranges that were collected. */
static Fragment any_of_ranges(Compiler *c) {
    Fragment any = {NONE, add_step(c, NONE, NONE), false};
    vector_for_each (range, &c->ranges) {
        uint32_t step = add_step(c, any.last, NONE);
        vector_last(&c->network->steps).has_range = true;
        vector_last(&c->network->steps).range = *range;
        any.first = add_step(c, step, any.first);
    }
    c->ranges.count = 0;
    return any;
}

static int compare_ranges(const void *a, const void *b) {
    return (int)((const CodeRange *)a)->first - (int)((const CodeRange *)b)->first;
}

/* Replaces the ranges from index `from` on, of which there is at least one, with their gaps. */
static void invert_ranges(Compiler *c, uint32_t from) {
    uint32_t count = c->ranges.count, uncovered = 0;
    qsort(c->ranges.items + from, count - from, sizeof(CodeRange), compare_ranges);
    c->ranges.count = from;
    for (uint32_t i = from; i < count; i++) {
        CodeRange range = c->ranges.items[i];
        if (range.first > uncovered)
            add_range(c, uncovered, range.first - 1);
        if (range.last >= uncovered)
            uncovered = range.last + 1;
    }
    add_range(c, uncovered, LAST_CHARACTER + 1);
}

/* Takes \d, \s, \w, or a capital for the opposite. */
static bool take_named_class(Compiler *c) {
    static const char *const classes[] = {"d09", "s\t\r  ", "w09AZ__az"};
    for (size_t i = 0; i < COUNT_OF(classes) && *c->at == '\\'; i++) {
        if (ascii_lower(c->at[1]) != classes[i][0])
            continue;
        uint32_t from = c->ranges.count;
        for (const char *pair = classes[i] + 1; *pair; pair += 2)
            add_range(c, (uint8_t)pair[0], (uint8_t)pair[1]);
        if (c->at[1] != classes[i][0])
            invert_ranges(c, from);
        c->at += 2;
        return true;
    }
    return false;
}

static uint32_t take_character(Compiler *c) {
    if (take(c, '\\')) {
        if (cunf_control_escape(*c->at))
            return (uint8_t)cunf_control_escape(*c->at++);
        if (ascii_is_letter(*c->at) || ascii_is_digit(*c->at))
            reject(c, c->at - 1, "the escapes are \\n \\t \\r \\f \\d \\s \\w \\D \\S and \\W");
    }
    return utf8_next(&c->at, c->end);
}

/* The lexeme holds a closing bracket for each class. */
static void read_class(Compiler *c) {
    bool is_inverted = take(c, '^');
    if (*c->at == ']')
        reject(c, c->at, "a class cannot be empty; write \\] for the bracket");
    while (!take(c, ']')) {
        const char *start = c->at;
        if (start[0] == '[' && start[1] == ':')
            reject(c, start, "there are no [:named:] classes; use a range, \\d, \\s or \\w");
        if (take_named_class(c))
            continue;
        uint32_t first = take_character(c), last = first;
        if (c->at[1] != ']' && take(c, '-'))
            last = take_character(c);
        if (last < first)
            reject(c, start, "this range runs backwards");
        add_range(c, first, last);
    }
    if (is_inverted)
        invert_ranges(c, 0);
}

static Fragment read_choice(Compiler *c);

static Fragment read_group(Compiler *c) {
    const char *start = c->at - 1;
    Job *job = c->network->job;
    if (++c->depth > job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
        job_exceed(job, AMSTEL_LIMIT_GROUP_DEPTH, c->pattern->place);
    Fragment group = read_choice(c);
    if (!take(c, ')'))
        reject(c, start, "this ( is never closed; write \\( for the character");
    c->depth--;
    return group;
}

static Fragment read_atom(Compiler *c) {
    if (*c->at && strchr("*+?{", *c->at))
        reject(c, c->at, "there is nothing to repeat here; a \\ before the sign makes it plain");
    if (*c->at == '^' || *c->at == '$')
        reject(c, c->at, "a token has no anchors; a \\ before the sign makes it plain");
    if (take(c, '('))
        return read_group(c);
    if (take(c, '[')) {
        read_class(c);
    } else if (take(c, '.')) {
        add_range(c, '\n', '\n');
        invert_ranges(c, 0);
    } else if (!take_named_class(c)) {
        uint32_t code = take_character(c);
        add_range(c, code, code);
    }
    return any_of_ranges(c);
}

/* NONE if there is none. */
static uint32_t take_count(Compiler *c) {
    const char *start = c->at;
    uint32_t count = 0;
    for (; ascii_is_digit(*c->at); c->at++)
        if ((count = count * 10 + (uint32_t)(*c->at - '0')) > MOST_REPEATS)
            reject(c, start, "a count is at most 255");
    return c->at == start ? NONE : count;
}

/* How often an atom occurs: at least `first` times, and at most `last`, which may be NONE. */
static CodeRange read_counts(Compiler *c) {
    const char *start = c->at;
    if (take(c, '*') || take(c, '+') || take(c, '?'))
        return (CodeRange){*start == '+', *start == '?' ? 1 : NONE};
    if (!take(c, '{'))
        return (CodeRange){1, 1};
    uint32_t least = take_count(c), most = take(c, ',') ? take_count(c) : least;
    if (least == NONE || most < least || !take(c, '}'))
        reject(c, start, "a count is {n}, {n,} or {n,m}; write \\{ for the character");
    return (CodeRange){least, most};
}

static Fragment read_repetition(Compiler *c) {
    const char *start = c->at;
    Fragment copy = read_atom(c), all = nothing(c);
    CodeRange counts = read_counts(c);
    const char *after = c->at;
    uint32_t copies = counts.last != NONE ? counts.last : counts.first + !counts.first;
    for (uint32_t i = 0; i < copies; i++) {
        if (i > 0) {
            c->at = start;
            copy = read_atom(c);
        }
        if (counts.last == NONE && i == copies - 1)
            copy = once_or_more(c, copy);
        all = join(c, all, i < counts.first ? copy : either(c, copy, nothing(c)));
    }
    c->at = after;
    return all;
}

static Fragment read_sequence(Compiler *c) {
    Fragment sequence = nothing(c);
    while (c->at < c->end && *c->at != '|' && *c->at != ')')
        sequence = join(c, sequence, read_repetition(c));
    return sequence;
}

static Fragment read_choice(Compiler *c) {
    Fragment choice = read_sequence(c);
    while (take(c, '|'))
        choice = either(c, choice, read_sequence(c));
    return choice;
}

static Fragment read_literal(Compiler *c) {
    Fragment sequence = nothing(c);
    while (c->at < c->end) {
        uint32_t code = utf8_next(&c->at, c->end);
        add_range(c, code, code);
        sequence = join(c, sequence, any_of_ranges(c));
    }
    return sequence;
}

void cunf_add_pattern(TokenNetwork *network, const Lexeme *pattern) {
    Compiler c = {network, pattern, pattern->value.text, .end = span_end(pattern->value)};
    bool is_regex = pattern->kind == LEXEME_REGEX;
    Fragment whole = is_regex ? read_choice(&c) : read_literal(&c);
    if (c.at < c.end)
        reject(&c, c.at, "this ) closes nothing; write \\) for the character");
    if (whole.can_be_empty)
        reject(&c, pattern->text.text, "this token can match no text at all; it must take some");
    network->steps.items[whole.last].rank = network->starts.count + (is_regex ? RANK_OF_REGEX : 0);
    vector_add(network->job, &network->starts, whole.first);
}
