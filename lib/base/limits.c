/* The limits' table. amstel(7) repeats it. */
#include "base/limits.h"

const LimitInfo limit_info[LIMIT_COUNT] = {
    [AMSTEL_LIMIT_ELEMENT_DEPTH] = {"max-element-depth", "the depth of open elements", 100000},
    [AMSTEL_LIMIT_GROUP_DEPTH] = {"max-group-depth", "the depth of nested groups", 200},
    [AMSTEL_LIMIT_ENTITY_DEPTH] = {"max-entity-depth", "the depth of open entities", 500},
    [AMSTEL_LIMIT_AMPLIFICATION] = {"max-amplification", "the ratio of added text to input", 100},
    [AMSTEL_LIMIT_TOKEN_SIZE] = {"max-token-size", "the size in bytes of one token", 16 << 20},
    [AMSTEL_LIMIT_MODEL_SIZE] = {"max-model-size", "the number of tokens in one model", 10000},
    [AMSTEL_LIMIT_EXPANSION] = {"max-expansion", "the ratio of unpacked to packed bytes", 500},
    [AMSTEL_LIMIT_PARSE_WORK] = {"max-parse-work", "the ratio of parsing steps to input", 2000},
};
