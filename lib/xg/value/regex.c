/* The functions of regular expressions, which PCRE2 compiles and matches. Each takes the
 * expression as its second argument. PCRE2 gets its memory from the job, so an error can leave it
 * at any point. */
#include "xg/value/functions.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum { CACHE_SIZE = 64, LONGEST_REASON = 160, MOST_STEPS = 10000000 };

typedef struct {
    Value source; /* null while this place in the cache is free */
    pcre2_code *code;
    uint32_t group_count; /* with the whole match */
} Regex;

typedef struct Regexes {
    Regex cache[CACHE_SIZE];
    uint32_t oldest;
    pcre2_general_context *memory;
    pcre2_match_context *limits;
    pcre2_match_data *found;
} Regexes;

static void *allocate(size_t size, void *job) {
    return job_resize(job, NULL, size, 1);
}

static void release(void *block, void *job) {
    job_release(job, block);
}

static const char *reason_for(Job *job, int error) {
    PCRE2_UCHAR *reason = job_new_array(job, PCRE2_UCHAR, LONGEST_REASON);
    pcre2_get_error_message(error, reason, LONGEST_REASON);
    return (const char *)reason;
}

/* Gives NULL and a complaint for a faulty expression. */
static pcre2_code *compile(Job *job, pcre2_general_context *memory, Span source,
                           const char **complaint) {
    int error;
    PCRE2_SIZE offset;
    pcre2_compile_context *context = pcre2_compile_context_create(memory);
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)source.text, source.length,
                      PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C, &error, &offset, context);
    pcre2_compile_context_free(context);
    if (!code)
        *complaint = job_format(job, "the regular expression `%.*s` is faulty after `%.*s`: %s",
                                SPAN_ARG(source), SPAN_ARG(((Span){source.text, offset})),
                                reason_for(job, error));
    return code;
}

void xg_check_regex(Job *job, const Function *function, Value second, Place place) {
    const Function *candidate = xg_regex_functions;
    while (candidate->name && candidate != function)
        candidate++;
    if (!candidate->name || second.kind != VALUE_STRING)
        return;
    const char *complaint = NULL;
    pcre2_general_context *memory = pcre2_general_context_create(allocate, release, job);
    pcre2_code_free(compile(job, memory, value_text(second), &complaint));
    pcre2_general_context_free(memory);
    if (complaint)
        job_error(job, place, "%s", complaint);
}

static Regexes *new_regexes(Job *job) {
    enum { KIBIBYTE = 1024, HEAP_PER_TOKEN_BYTE = 16 };
    Regexes *regexes = job_new(job, Regexes);
    regexes->memory = pcre2_general_context_create(allocate, release, job);
    regexes->limits = pcre2_match_context_create(regexes->memory);
    regexes->found = pcre2_match_data_create(1, regexes->memory);
    uint64_t heap =
        job->limits[AMSTEL_LIMIT_TOKEN_SIZE] / KIBIBYTE * HEAP_PER_TOKEN_BYTE + KIBIBYTE;
    pcre2_set_heap_limit(regexes->limits, heap < UINT32_MAX ? (uint32_t)heap : UINT32_MAX);
    pcre2_set_match_limit(regexes->limits, MOST_STEPS);
    return regexes;
}

static const Regex *add_regex(Runtime *runtime, Value source) {
    Regexes *regexes = runtime->regexes;
    const char *complaint = NULL;
    pcre2_code *code = compile(runtime->job, regexes->memory, value_text(source), &complaint);
    if (!code)
        xg_stop(runtime, "%s", complaint);
    Regex *regex = &regexes->cache[regexes->oldest++ % CACHE_SIZE];
    value_release(&runtime->heap, regex->source);
    pcre2_code_free(regex->code);
    *regex = (Regex){value_share(source), code, 0};
    pcre2_pattern_info(code, PCRE2_INFO_CAPTURECOUNT, &regex->group_count);
    if (++regex->group_count > pcre2_get_ovector_count(regexes->found)) {
        pcre2_match_data *larger = pcre2_match_data_create(regex->group_count, regexes->memory);
        pcre2_match_data_free(regexes->found);
        regexes->found = larger;
    }
    return regex;
}

static const Regex *regex_for(Runtime *runtime, Value source) {
    if (!runtime->regexes)
        runtime->regexes = new_regexes(runtime->job);
    const Regex *cache = runtime->regexes->cache;
    for (size_t i = 0; i < CACHE_SIZE && cache[i].code; i++)
        if (span_equal(value_text(cache[i].source), value_text(source)))
            return &cache[i];
    return add_regex(runtime, source);
}

/* Goes through the matches in a text. */
typedef struct {
    Runtime *runtime;
    const Regex *regex;
    Span text;
    size_t from, to; /* of the last match */
    uint32_t options;
} Scan;

static Scan begin_scan(Runtime *runtime, const Value *arguments) {
    return (Scan){runtime, regex_for(runtime, arguments[1]), .text = value_text(arguments[0])};
}

static COLD _Noreturn void give_up(const Scan *scan, int error) {
    Job *job = scan->runtime->job;
    Span source = value_text(scan->regex->source);
    if (error != PCRE2_ERROR_MATCHLIMIT && error != PCRE2_ERROR_HEAPLIMIT)
        xg_stop(scan->runtime, "the regular expression `%.*s` failed: %s", SPAN_ARG(source),
                reason_for(job, error));
    job_fail(job, job_place(job), "the regular expression `%.*s` in rule %s is past the limit %s",
             SPAN_ARG(source), scan->runtime->rule,
             error == PCRE2_ERROR_MATCHLIMIT ? "of ten million steps"
                                             : "of its memory; --max-token-size raises it");
}

/* As in Perl, an empty match cannot come twice in one place. */
static bool next_match(Scan *scan) {
    const Regexes *regexes = scan->runtime->regexes;
    int result = pcre2_match(scan->regex->code, (PCRE2_SPTR)scan->text.text, scan->text.length,
                             scan->to, scan->options, regexes->found, regexes->limits);
    if (result == PCRE2_ERROR_NOMATCH)
        return false;
    if (result < 0)
        give_up(scan, result);
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(regexes->found);
    scan->from = offsets[0];
    scan->to = offsets[1];
    scan->options = PCRE2_NO_UTF_CHECK | (scan->from == scan->to ? PCRE2_NOTEMPTY_ATSTART : 0);
    return true;
}

static Span piece_of(const Scan *scan, size_t from, size_t to) {
    return span_between(scan->text.text + from, scan->text.text + to);
}

/* Absent for a group that took no part in the last match. */
static Span group_of(const Scan *scan, size_t number) {
    const PCRE2_SIZE *pair = pcre2_get_ovector_pointer(scan->runtime->regexes->found) + 2 * number;
    return pair[0] == PCRE2_UNSET ? NO_SPAN : piece_of(scan, pair[0], pair[1]);
}

static void append_text(Heap *heap, Value *list, Span text) {
    value_append(heap, list, text.text ? string_value(heap, text) : NULL_VALUE);
}

static Value groups_of(const Scan *scan) {
    Heap *heap = &scan->runtime->heap;
    Value groups = container_value(heap, VALUE_LIST, NULL, 0);
    for (uint32_t i = 0; i < scan->regex->group_count; i++)
        append_text(heap, &groups, group_of(scan, i));
    return groups;
}

static Value matches(Runtime *runtime, Value *arguments) {
    Scan scan = begin_scan(runtime, arguments);
    return boolean_value(next_match(&scan));
}

static Value match(Runtime *runtime, Value *arguments) {
    Scan scan = begin_scan(runtime, arguments);
    return next_match(&scan) ? groups_of(&scan) : NULL_VALUE;
}

static Value match_all(Runtime *runtime, Value *arguments) {
    Value all = container_value(&runtime->heap, VALUE_LIST, NULL, 0);
    for (Scan scan = begin_scan(runtime, arguments); next_match(&scan);)
        value_append(&runtime->heap, &all, groups_of(&scan));
    return all;
}

/* An empty match parts nothing at the edge of a piece. */
static Value tokenize(Runtime *runtime, Value *arguments) {
    Value pieces = container_value(&runtime->heap, VALUE_LIST, NULL, 0);
    Scan scan = begin_scan(runtime, arguments);
    size_t done = 0;
    while (next_match(&scan) && scan.from < scan.text.length) {
        if (scan.to > done)
            append_text(&runtime->heap, &pieces, piece_of(&scan, done, scan.from));
        done = scan.to;
    }
    append_text(&runtime->heap, &pieces, piece_of(&scan, done, scan.text.length));
    return pieces;
}

static void add_replacement(const Scan *scan, Span rest, Buffer *out) {
    for (buffer_add(out, span_split(&rest, '$')); rest.text;
         buffer_add(out, span_split(&rest, '$'))) {
        int next = rest.length ? *rest.text : 0;
        if (next == '$')
            buffer_add_byte(out, '$');
        else if (!ascii_is_digit(next))
            xg_stop(scan->runtime, "'$' in a replacement needs a digit, or another '$'");
        else if ((uint32_t)(next - '0') < scan->regex->group_count)
            buffer_add(out, group_of(scan, (size_t)(next - '0')));
        else
            xg_stop(scan->runtime, "the regular expression has no group for $%c", next);
        job_check_limit(out->job, AMSTEL_LIMIT_TOKEN_SIZE, out->length);
        rest = span_after(rest, 1);
    }
    job_check_limit(out->job, AMSTEL_LIMIT_TOKEN_SIZE, out->length);
}

static Value substitute(Runtime *runtime, Value *arguments) {
    Buffer *out = &runtime->scratch;
    Scan scan = begin_scan(runtime, arguments);
    size_t done = out->length = 0;
    for (; next_match(&scan); done = scan.to) {
        buffer_add(out, piece_of(&scan, done, scan.from));
        add_replacement(&scan, value_text(arguments[2]), out);
    }
    buffer_add(out, piece_of(&scan, done, scan.text.length));
    return string_value(&runtime->heap, buffer_span(out));
}

enum { SUBJECT = TAKES_STRING | KEEPS_NULL };

const Function xg_regex_functions[] = {
    {"matches", matches, {SUBJECT, TAKES_STRING}},
    {"match", match, {SUBJECT, TAKES_STRING}},
    {"matchAll", match_all, {SUBJECT, TAKES_STRING}},
    {"tokenize", tokenize, {SUBJECT, TAKES_STRING}},
    {"substitute", substitute, {SUBJECT, TAKES_STRING, TAKES_STRING}},
    {0},
};
