/* Runs a pattern over a text.
 *
 * All ways through the pattern advance together, a character at a time and in order of
 * preference. Of two that meet at a step, only the preferred one goes on. So the time is linear
 * in the text, and a pattern needs no look-ahead rule. */
#include "d2d/pattern.h"

#include "base/utf8.h"
#include "event/xml/names.h"

static bool is_letter(uint32_t code) {
    return code != '_' && xml_is_name_character(code, true);
}

static bool is_in_word(uint32_t code) {
    return is_letter(code) || ascii_is_digit((int)code);
}

static bool takes(const PatternStep *step, uint32_t code, Span character) {
    switch (step->kind) {
    case STEP_RANGE: return code >= step->first && code <= step->last;
    case STEP_LETTER: return is_letter(code);
    case STEP_SPACE: return ascii_is_space((int)code);
    case STEP_EXCEPT: return !span_find(step->characters, character);
    default: return false;
    }
}

/* Follows a thread through the steps that take no character. */
static void spread(PatternMatcher *m, const Pattern *pattern, PatternThread thread, size_t offset) {
    vector_add(m->job, &m->pending, thread);
    while (m->pending.count) {
        thread = vector_pop(&m->pending);
        if (m->visited.items[thread.step] == m->round)
            continue;
        m->visited.items[thread.step] = m->round;
        const PatternStep *step = &pattern->steps.items[thread.step];
        if (step->kind == STEP_FORK || step->kind == STEP_JUMP) {
            vector_add(m->job, &m->pending, (PatternThread){step->first, thread.last_mark});
            if (step->kind == STEP_FORK)
                vector_add(m->job, &m->pending, (PatternThread){thread.step + 1, thread.last_mark});
        } else if (step->kind == STEP_START_CHILD || step->kind == STEP_END_CHILD) {
            vector_add(m->job, &m->marks, (PatternMark){step, offset, thread.last_mark});
            vector_add(m->job, &m->pending, (PatternThread){thread.step + 1, m->marks.count - 1});
        } else {
            vector_add(m->job, &m->waiting, thread);
        }
    }
}

static void begin_round(PatternMatcher *m) {
    PatternThreads spare = m->running;
    m->running = m->waiting;
    m->waiting = spare;
    m->waiting.count = 0;
    m->round++;
}

bool pattern_match(PatternMatcher *m, const Pattern *pattern, Span text, bool whole) {
    vector_extend(m->job, &m->visited, pattern->steps.count);
    m->marks.count = m->path.count = 0;
    begin_round(m);
    spread(m, pattern, (PatternThread){0, NONE}, 0);
    PatternThread accepted = {NONE, NONE};
    const char *at = text.text, *end = span_end(text);
    for (uint32_t previous = ' ', code; m->waiting.count; previous = code) {
        const char *from = at;
        code = from < end ? utf8_next(&at, end) : NONE;
        bool may_end = from == end || !(whole || (is_in_word(previous) && is_in_word(code)));
        m->reached = (size_t)(from - text.text);
        begin_round(m);
        vector_for_each (thread, &m->running) {
            const PatternStep *step = &pattern->steps.items[thread->step];
            if (step->kind == STEP_ACCEPT && may_end) {
                accepted = *thread;
                m->length = m->reached;
            } else if (from < end && takes(step, code, span_between(from, at))) {
                spread(m, pattern, (PatternThread){thread->step + 1, thread->last_mark},
                       (size_t)(at - text.text));
            }
        }
    }
    for (uint32_t mark = accepted.last_mark; mark != NONE; mark = m->marks.items[mark].previous)
        vector_add(m->job, &m->path, mark);
    return accepted.step != NONE;
}
