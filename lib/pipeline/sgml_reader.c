/* The validating parser takes whatever no other reader has claimed. */
#include "pipeline/pipeline.h"

static bool claims(const Reading *reading, Source *source) {
    (void)reading, (void)source;
    return true;
}

/* Plain ESIS has no way to write such a character, and what reads ESIS does as if it had. */
static bool keeps_non_sgml(const Writing *writing) {
    if (writing->rules)
        return false;
    return writing->sink || writing->is_silent || writing->form != FORM_ESIS ||
           writing->esis_options & ESIS_NON_SGML;
}

static void read_sgml(const Run *run, Sink *sink) {
    const Writing *writing = run->writing;
    SgmlOptions *options = run->document.options;
    options->keeps_non_sgml = keeps_non_sgml(writing);
    options->records = writing->split;
    options->exact_places |= writing->form == FORM_ESIS && writing->esis_options & ESIS_LINE;
    sgml_parse(run->job, run->document.first, run->document.rest, options, sink);
}

const Reader sgml_reader = {claims, read_sgml};
