/* The names, defaults and flags of the limits. */
#ifndef AMSTEL_BASE_LIMITS_H
#define AMSTEL_BASE_LIMITS_H

#include "amstel.h"

enum { LIMIT_COUNT = AMSTEL_LIMIT_MODEL_SIZE + 1 };

/* Entity amplification is not checked until entities have given this many bytes. */
enum { AMPLIFICATION_THRESHOLD = 8 << 20 };

typedef struct {
    const char *flag; /* without its dashes */
    const char *what;
    uint64_t initial;
} LimitInfo;

extern const LimitInfo limit_info[LIMIT_COUNT];

#endif
