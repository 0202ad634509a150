/* OFX and EDGAR are read without a DTD, unless the settings give one. */
#include "pipeline/pipeline.h"
#include "sgml/undeclared/undeclared.h"

static bool claims(const Reading *reading, Source *source) {
    const SgmlOptions *options = &reading->options;
    return !options->dtd_path && !options->tables && !options->is_basic &&
           undeclared_recognize(source);
}

static void read_undeclared(const Run *run, Sink *sink) {
    const Reading *reading = run->reading;
    UndeclaredOptions options = {reading->raw.items, reading->raw.count, run->writing->split,
                                 .one_root =
                                     reading->wraps_roots || run->writing->form != FORM_ESIS};
    undeclared_read(run->job, run->document.first, &options, sink);
    source_close(run->document.first);
}

const Reader undeclared_reader = {claims, read_undeclared};
