/* Reads included files in the place of their tags. No token runs from one file into another. */
#include "d2d/parse/parser.h"

/* Opening a file costs about as much as reading this many bytes. */
enum { COST_OF_FILE = 4096 };

static bool is_same_file(const Source *a, const Source *b) {
    return (a->identity[0] || a->identity[1]) &&
           !memcmp(a->identity, b->identity, sizeof a->identity);
}

static bool is_being_read(const Parser *p, const Source *source) {
    vector_for_each (includer, &p->includes.waiting) {
        if (is_same_file(includer->source, source))
            return true;
    }
    return is_same_file(p->tokenizer.source, source);
}

static Source *open_file(Parser *p, Span path) {
    const Source *includer = p->tokenizer.source;
    Request request = {ENTRY_ENTITY, .system_id = path,
                       .base = includer->is_standard_input ? NULL : includer->name};
    if (!path.length) {
        p->includes.failure = "this names no file to include";
        return NULL;
    }
    Source *source = resolver_open(p->options.resolver, &request);
    if (source && (p->token.includes_text || !is_being_read(p, source)))
        return source;
    p->includes.failure =
        job_format(p->job, "cannot include %.*s: %s", SPAN_ARG(path),
                   source ? "it is being read already" : resolver_failure(p->options.resolver));
    if (source)
        source_close(source);
    return NULL;
}

bool d2d_enter_file(Parser *p) {
    Tokenizer *t = &p->tokenizer;
    Source *source = open_file(p, span_trim(p->token.text));
    if (!source) {
        t->line = (Line){.has_token = true};
        return false;
    }
    vector_add(p->job, &p->includes.waiting, (Includer){t->source, t->comments_are_endless});
    job_check_limit(p->job, AMSTEL_LIMIT_ENTITY_DEPTH, p->includes.waiting.count);
    tokenizer_switch(t, source, true);
    t->comments_are_endless = false;
    t->takes_rest = p->token.includes_text;
    return true;
}

/* Files that include each other many times over can make a little input endless. */
static void count_bytes(Parser *p, const Source *source) {
    Includes *includes = &p->includes;
    uint64_t size = source_offset(source, source->cursor) + COST_OF_FILE;
    uint32_t known = names_count(&includes->files);
    Span identity = {(const char *)source->identity, sizeof source->identity};
    if (names_intern(p->job, &includes->files, identity) == known)
        includes->bytes += size;
    else
        includes->repeated_bytes += size;
    const Source *document = includes->waiting.items->source;
    if (includes->repeated_bytes > AMPLIFICATION_THRESHOLD)
        job_check_limit(p->job, AMSTEL_LIMIT_AMPLIFICATION,
                        includes->repeated_bytes /
                            (includes->bytes + source_offset(document, document->cursor)));
}

bool d2d_leave_file(Parser *p) {
    Tokenizer *t = &p->tokenizer;
    Source *source = t->source;
    if (!p->includes.waiting.count)
        return false;
    count_bytes(p, source);
    Includer includer = vector_pop(&p->includes.waiting);
    tokenizer_switch(t, includer.source, p->includes.waiting.count);
    source_close(source);
    t->comments_are_endless = includer.comments_are_endless;
    t->line.has_comment = true;
    return true;
}
