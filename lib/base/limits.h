/* The names, defaults and flags of the limits. */
#ifndef AMSTEL_BASE_LIMITS_H
#define AMSTEL_BASE_LIMITS_H

#include "amstel.h"

enum { LIMIT_COUNT = AMSTEL_LIMIT_PARSE_WORK + 1 };

/* Amplification is not checked until input and added text come to this many bytes. */
enum { AMPLIFICATION_THRESHOLD = 8 << 20 };

typedef struct {
    const char *flag; /* without its dashes */
    const char *what;
    uint64_t initial;
} LimitInfo;

extern const LimitInfo limit_info[LIMIT_COUNT];

#endif
