/* The stages that shape the output. */
#include "event/filters.h"
#include "pipeline/pipeline.h"

Sink *split_stage(const Run *run, Sink *next) {
    const char *name = run->writing->split;
    return name ? split_filter(run->job, next, span_of(name)) : next;
}

Sink *trim_stage(const Run *run, Sink *next) {
    const Writing *writing = run->writing;
    bool for_indenting = writing->indent && writing->form == FORM_XML;
    return writing->trim ? trim_filter(run->job, next, for_indenting) : next;
}
