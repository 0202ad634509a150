/* The functions and operators of actions. xg(5) lists them. */
#ifndef AMSTEL_XG_VALUE_FUNCTIONS_H
#define AMSTEL_XG_VALUE_FUNCTIONS_H

#include "base/suggest.h"
#include "xg/value/value.h"

#include <locale.h>

/* What a running action can reach. */
typedef struct {
    Job *job;
    Heap heap;
    Buffer *out;
    Buffer scratch;
    Walker walker;
    locale_t unicode;        /* for upper and lower; made when first needed */
    struct Regexes *regexes; /* likewise */
    const char *rule;        /* these two say where in the grammar an error arose */
    const Place *place;
} Runtime;

/* The caller releases the arguments afterwards, so a function takes or shares those it keeps. */
typedef Value FunctionBody(Runtime *runtime, Value *arguments);

enum {
    TAKES_NULL = 1 << VALUE_NULL,
    TAKES_NUMBER = 1 << VALUE_NUMBER,
    TAKES_STRING = 1 << VALUE_STRING,
    TAKES_LIST = 1 << VALUE_LIST,
    TAKES_RECORD = 1 << VALUE_RECORD,
    TAKES_TERM = 1 << VALUE_TERM,
    TAKES_ALL = 2 * TAKES_TERM - 1,
    KEEPS_NULL = 2 * TAKES_TERM, /* null here makes the result null, with no call */
};

enum { MOST_ARGUMENTS = 3 };

typedef struct {
    const char *name;
    FunctionBody *body;
    uint8_t takes[MOST_ARGUMENTS + 1]; /* the kinds that each argument may have, and then 0 */
} Function;

/* Each ends with a zeroed one. */
extern const Function xg_operators[], xg_string_functions[], xg_list_functions[],
    xg_sort_functions[], xg_regex_functions[];

/* What ends a sortBy: it takes a list of a key, its item, a key and so on. */
extern const Function xg_sort_by_keys;

/* Reports what is wrong with an argument that the grammar gives as a constant (regex.c). */
void xg_check_regex(Job *job, const Function *function, Value second, Place place);

const Function *xg_find_function(Span name);
void xg_suggest_function(Suggestion *suggestion);
uint32_t xg_arity(const Function *function);

/* Checks the kinds of the arguments, and calls the function. */
Value xg_apply(Runtime *runtime, const Function *function, Value *arguments);

/* Reports an error at the current event, with a note of the action's place, and stops. */
COLD PRINTF_LIKE(2) _Noreturn void xg_stop(Runtime *runtime, const char *format, ...);

/* Writes a value as a line of output. */
void xg_print(Runtime *runtime, Value value);

/* Orders two numbers or two strings, as strcmp does. */
int xg_compare(Value a, Value b);

/* A number for a result, which must be finite. */
Value xg_number(Runtime *runtime, double number);

/* A whole number as a position from 0 to `length`. A negative one counts from the end. */
size_t xg_position(Runtime *runtime, Value index, size_t length);

/* The length of the decimal number at the start of `text`, with no sign; 0 if there is none. */
size_t xg_numeral_length(Span text);

#endif
