/* The character level: a `chars` definition is a program that matches plain text, and marks
 * where the child elements start and end in it. */
#ifndef AMSTEL_D2D_PATTERN_H
#define AMSTEL_D2D_PATTERN_H

#include "base/vector.h"

typedef enum {
    /* These take a character. */
    STEP_RANGE, /* from `first` to `last` */
    STEP_LETTER,
    STEP_SPACE,
    STEP_EXCEPT, /* any that is not in `characters` */
    /* These take none. */
    STEP_FORK,        /* to the next step by preference, and to `first` */
    STEP_JUMP,        /* to `first` */
    STEP_START_CHILD, /* whose tag is `first` */
    STEP_END_CHILD,
    STEP_ACCEPT,
} PatternStepKind;

typedef struct {
    PatternStepKind kind;
    uint32_t first, last;
    Span characters;
} PatternStep;

typedef struct {
    VECTOR(PatternStep) steps;
    Span text; /* as it was defined */
} Pattern;

/* A child's start or end, and the one before it on the same way through the pattern. */
typedef struct {
    const PatternStep *step;
    size_t offset;
    uint32_t previous;
} PatternMark;

typedef struct {
    uint32_t step, last_mark;
} PatternThread;

typedef VECTOR(PatternThread) PatternThreads;

/* Start it as `(PatternMatcher){.job = job}`. Its memory is reused. */
typedef struct {
    Job *job;
    size_t length;    /* of the match */
    size_t reached;   /* how much of the text could still have become a match */
    IndexVector path; /* the marks of the match, last first */
    VECTOR(PatternMark) marks;

    PatternThreads running, waiting, pending;
    VECTOR(uint64_t) visited;
    uint64_t round;
} PatternMatcher;

/* Matches the whole text, or else the longest start of it that does not end inside a word. */
bool pattern_match(PatternMatcher *matcher, const Pattern *pattern, Span text, bool whole);

#endif
