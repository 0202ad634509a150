/* Spelling suggestions by edit distance. A swap of neighbours counts as one edit, and case as
 * none. */
#include "base/suggest.h"

#include "base/utf8.h"

#include <stdio.h>

enum { LONGEST_NAME = 64, MOST_CANDIDATES = 4096 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return ascii_upper(a) == ascii_upper(b);
}

/* Gives up, with `bound`, once the distance cannot be less. */
static size_t edit_distance(Span a, Span b, size_t bound) {
    size_t rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t j = 0; j <= b.length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        size_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        size_t least = row[0] = i;
        for (size_t j = 1; j <= b.length; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1,
                             above[j - 1] + !same_letter(a.text[i - 1], b.text[j - 1]));
            if (i > 1 && j > 1 && same_letter(a.text[i - 1], b.text[j - 2]) &&
                same_letter(a.text[i - 2], b.text[j - 1]))
                row[j] = smaller(row[j], two_above[j - 2] + 1);
            least = smaller(least, row[j]);
        }
        if (least >= bound)
            return bound;
    }
    return rows[a.length % 3][b.length];
}

Suggestion suggestion_for(Span typed) {
    return (Suggestion){.typed = typed, .distance = smaller(typed.length / 3, 3) + 1};
}

void suggestion_offer(Suggestion *suggestion, Span candidate) {
    Span typed = suggestion->typed;
    size_t shorter = smaller(typed.length, candidate.length);
    size_t longer = typed.length + candidate.length - shorter;
    if (longer > LONGEST_NAME || longer - shorter >= suggestion->distance ||
        span_equal(typed, candidate))
        return;
    size_t distance = edit_distance(typed, candidate, suggestion->distance);
    if (distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

void suggestion_offer_all(Suggestion *suggestion, const NameTable *candidates) {
    size_t count = smaller(names_count(candidates), MOST_CANDIDATES);
    for (uint32_t i = 0; i < count && suggestion_is_open(suggestion); i++)
        suggestion_offer(suggestion, names_get(candidates, i));
}

const char *suggestion_phrase(Suggestion *suggestion) {
    if (!suggestion->best.text)
        return "";
    snprintf(suggestion->phrase, sizeof suggestion->phrase, "; did you mean %.*s?",
             SPAN_ARG(suggestion->best));
    return suggestion->phrase;
}

void choices_add(Choices *choices, Span choice) {
    for (size_t i = 0; i < smaller(choices->count, COUNT_OF(choices->shown)); i++)
        if (span_equal(choices->shown[i], choice))
            return;
    if (choices->count < COUNT_OF(choices->shown))
        choices->shown[choices->count] = choice;
    choices->count++;
}

const char *choices_phrase(Choices *choices) {
    size_t room = COUNT_OF(choices->shown);
    size_t shown = choices->count > room ? room - 1 : choices->count;
    char *at = choices->phrase, *end = at + sizeof choices->phrase;
    for (size_t i = 0; i < shown; i++) {
        const char *joint = i == 0 ? "" : i + 1 == choices->count ? " or " : ", ";
        int length = (int)smaller(choices->shown[i].length, LONGEST_NAME);
        while ((size_t)length < choices->shown[i].length && length > 0 &&
               utf8_is_continuation(choices->shown[i].text[length]))
            length--;
        at += snprintf(at, (size_t)(end - at), "%s%.*s", joint, length, choices->shown[i].text);
    }
    if (shown < choices->count)
        snprintf(at, (size_t)(end - at), " or one of %zu others", choices->count - shown);
    return choices->count ? choices->phrase : "nothing";
}

int choose_word(Job *job, const char *word, const char *const *choices, const char **complaint) {
    Suggestion suggestion = suggestion_for(span_of(word));
    Choices listed = {0};
    for (int i = 0; choices[i]; i++) {
        if (strcmp(word, choices[i]) == 0)
            return i;
        suggestion_offer(&suggestion, span_of(choices[i]));
        choices_add(&listed, span_of(choices[i]));
    }
    *complaint = job_format(job, "takes %s, not '%s'%s", choices_phrase(&listed), word,
                            suggestion_phrase(&suggestion));
    return -1;
}
