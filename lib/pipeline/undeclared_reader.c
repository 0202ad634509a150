/* OFX and EDGAR are read without a DTD, unless the settings give one. */
#include "event/records/context.h"
#include "pipeline/pipeline.h"
#include "sgml/undeclared/undeclared.h"

static bool claims(const Reading *reading, Source *source) {
    const SgmlOptions *options = &reading->options;
    return !options->dtd_path && !options->tables && !options->is_basic && !options->is_xml &&
           undeclared_recognize(source);
}

static void read_undeclared(const Run *run, Sink *sink) {
    const Reading *reading = run->reading;
    const Writing *writing = run->writing;
    bool writes_esis = writing->form == FORM_ESIS && !writing->sink && !writing->rules;
    UndeclaredOptions options = {reading->raw,
                                 reading->empty,
                                 writing->split,
                                 .one_root = reading->wraps_roots ||
                                             (writing->form != FORM_ESIS && !writes_rows(writing)),
                                 .for_rows = writes_rows(writing),
                                 .marks_cut = writes_esis};
    vector_for_each (typed, &writing->rows.with) {
        With with = with_parse(*typed);
        if (with.kind == WITH_TEXT)
            vector_add(run->job, &options.kept, with.element.text);
    }
    undeclared_read(run->job, run->document.first, &options, sink);
    source_close(run->document.first);
}

const Reader undeclared_reader = {claims, read_undeclared};
