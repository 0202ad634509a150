/* The stages that shape the output. */
#include "event/filters.h"
#include "pipeline/pipeline.h"

Sink *sdata_stage(const Run *run, Sink *next) {
    const SdataMap *map = &run->writing->sdata;
    return map->texts.count ? sdata_filter(run->job, next, map) : next;
}

Sink *split_stage(const Run *run, Sink *next) {
    const Writing *writing = run->writing;
    SplitOptions options = {writing->split, writing->rows.with, run->document.first,
                            .leaves_out_namespaces = writes_rows(writing)};
    return writing->split.count || writes_rows(writing) ? split_filter(run->job, next, options)
                                                        : next;
}

Sink *trim_stage(const Run *run, Sink *next) {
    const Writing *writing = run->writing;
    bool for_indenting = writing->indent && writing->form == FORM_XML;
    return writing->trim ? trim_filter(run->job, next, for_indenting) : next;
}
