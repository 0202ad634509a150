/* Loads definitions from a .ddf file, a DTD or compiled tables, and settles the root. */
#include "d2d/load.h"

#include "base/suggest.h"
#include "d2d/dtd/dtd.h"
#include "sgml/tables/format.h"

static uint32_t find_root(Job *job, const Definitions *definitions, const char *file,
                          const char *name) {
    if (!name && definitions->first == NONE) {
        job_error(job, NO_PLACE, "%s defines no element", file);
        job_abandon(job);
    }
    if (!name)
        return NONE;
    uint32_t root = d2d_find_tag(definitions, span_of(name), &(Buffer){.job = job});
    if (root != NONE && definitions->list.items[root].name.text)
        return root;
    Suggestion suggestion = suggestion_for(span_of(name));
    suggestion_offer_all(&suggestion, &definitions->tags);
    job_fail(job, NO_PLACE, "%s defines no element %s%s", file, name,
             suggestion_phrase(&suggestion));
}

const Definitions *d2d_load(Job *job, Source *source, const SgmlOptions *options,
                            D2dLoading loading, Sink *sink, D2dOptions *parsing) {
    source->is_script = true;
    const char *file = source->name, *path = source->is_standard_input ? NULL : file;
    const Definitions *definitions;
    if (source_starts_with_bytes(source, TABLES_MAGIC) || !ddf_recognize(source)) {
        const Tables *tables = tables_load(job, source, options);
        if (job->error_count)
            job_abandon(job);
        definitions = definitions_of_dtd(job, tables->dtd, options, sink);
        if (loading.needs_doctype || sink->wants & AMSTEL_WANTS_PROLOG)
            parsing->prolog = prolog_sender(job, tables, options, path, loading.needs_doctype);
    } else if (loading.needs_doctype) {
        job_fail(job, NO_PLACE, "%s is no DTD, so a document type declaration cannot name it",
                 file);
    } else {
        definitions = ddf_read(job, source);
    }
    parsing->root = find_root(job, definitions, file, loading.root);
    return definitions;
}
