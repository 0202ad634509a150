/* The pipeline's second half: how events are shaped, and where they go. */
#ifndef AMSTEL_PIPELINE_WRITING_H
#define AMSTEL_PIPELINE_WRITING_H

#include "event/sdata.h"
#include "event/writers.h"
#include "repl/repl.h"

#define FORM_CONSTANT(constant, name) FORM_##constant,
typedef enum { WRITERS(FORM_CONSTANT) FORM_COUNT } OutputForm;
typedef enum { CASE_LOWER, CASE_UPPER, CASE_DECLARED } NameCase;

typedef struct {
    OutputForm form;
    NameCase name_case;
    unsigned esis_options;
    bool indent, trim;
    Strings split;
    RowOptions rows;
    SdataMap sdata;
    bool is_silent;

    /* Each takes the writer's place. */
    const char *extract; /* the folder for the documents of a filing */
    Sink *sink;          /* the caller's own, or a grammar's machine */
    Rules *rules;
    ReplacerOptions replacing;
    Strings assignments; /* for the rules; each is NAME=VALUE */
} Writing;

static inline bool writes_rows(const Writing *writing) {
    return writing->form == FORM_RECORDS || writing->form == FORM_CSV;
}

/* Gives the rules those values (pipeline.c). */
void writing_assign(const Writing *writing, Rules *rules);

/* The forms' names, which end with NULL. They are the suffixes of their files too. */
extern const char *const form_names[];

/* The filters that shape the output, in the order in which events pass them. */
#define WRITING_FILTERS(X) X(sdata) X(split) X(trim)

#endif
