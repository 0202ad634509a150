/* The input is a DTD, a form feed, a document, and perhaps another form feed and patches of three
 * bytes each. Every check is run on the DTD. Its tables must give the same events when they are
 * recompiled, and must do no harm when they are patched and given a checksum that fits. */
#include "../unit/tables.h"
#include "fuzz.h"
#include "sgml/checks/explain.h"

#include <stdlib.h>

static void describe(Job *job, const Dtd *dtd) {
    draw_containment(job, dtd, fuzz_output(job));
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count && symbol < 4; symbol++)
        if (dtd->elements.items[symbol].content != CONTENT_UNDECLARED)
            explain_type(job, dtd, dtd_element_name(dtd, symbol), symbol & 1, fuzz_output(job));
}

static void use_patched(Job *job, Span bytes, Span patches, Span document) {
    const uint8_t *patch = (const uint8_t *)patches.text;
    for (size_t i = 0; i + 3 <= patches.length; i += 3)
        ((uint8_t *)bytes.text)[(size_t)(patch[i] << 8 | patch[i + 1]) % bytes.length] =
            patch[i + 2];
    seal(bytes);
    const Tables *tables = tables_from_bytes(job, "tables", bytes);
    describe(job, tables->dtd);
    tables_bytes(job, tables);
    esis_with_tables(job, bytes, document);
}

typedef struct {
    Job *job;
    Span bytes, document, esis;
} Comparison;

static void parse_recompiled(void *state) {
    Comparison *c = state;
    c->esis = esis_with_tables(c->job, as_from_other_release(c->job, c->bytes), c->document);
}

static void compare_with_recompiled(Job *job, Span bytes, Span document) {
    Span esis = esis_with_tables(job, bytes, document);
    Comparison comparison = {job, bytes, document, NO_SPAN};
    if (!job->error_count && (job_run(job, parse_recompiled, &comparison) != AMSTEL_OK ||
                              !span_equal(esis, comparison.esis)))
        abort();
}

static void fuzz_one(Job *job, Span input) {
    Span text = span_split(&input, '\f');
    Span document = input.text ? span_split(&input, '\f') : SPAN("");
    SgmlOptions *options = closed_options(job);
    Suggestion unused;
    warnings_switch(&options->warnings, SPAN("dtd"), &unused);
    const Tables *tables = tables_compile(job, source_from_memory(job, "dtd", text), options);
    describe(job, tables->dtd);
    if (job->error_count)
        return;
    if (input.length)
        use_patched(job, tables_bytes(job, tables), input, document);
    else
        compare_with_recompiled(job, tables_bytes(job, tables), document);
}
