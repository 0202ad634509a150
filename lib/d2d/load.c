/* Loads definitions from a .ddf file, a DTD or compiled tables, and settles the root. */
#include "d2d/load.h"

#include "base/suggest.h"
#include "d2d/dtd/dtd.h"
#include "sgml/tables/format.h"

static uint32_t choose_root(Job *job, const Definitions *definitions, const char *file,
                            const char *name) {
    if (!name && definitions->first == NONE) {
        job_error(job, NO_PLACE, "%s defines no element", file);
        job_abandon(job);
    }
    if (!name)
        return definitions->first;
    uint32_t root = d2d_find_tag(definitions, span_of(name), &(Buffer){.job = job});
    if (root != NONE && definitions->list.items[root].name.text)
        return root;
    Suggestion suggestion = suggestion_for(span_of(name));
    suggestion_offer_all(&suggestion, &definitions->tags);
    job_fail(job, NO_PLACE, "%s defines no element %s%s", file, name,
             suggestion_phrase(&suggestion));
}

static D2dLoaded load_dtd(Job *job, Source *source, const SgmlOptions *options, const char *root,
                          Sink *sink) {
    const char *file = source->name, *path = source->is_standard_input ? NULL : file;
    const Tables *tables = tables_load(job, source, options);
    if (job->error_count)
        job_abandon(job);
    const Definitions *definitions = definitions_of_dtd(job, tables->dtd, options, sink);
    D2dLoaded loaded = {definitions, choose_root(job, definitions, file, root)};
    if (sink->wants & AMSTEL_WANTS_PROLOG)
        send_prolog(job, tables, options, path, loaded.root, sink);
    return loaded;
}

D2dLoaded d2d_load(Job *job, Source *source, const SgmlOptions *options, const char *root,
                   Sink *sink) {
    if (source_starts_with_bytes(source, TABLES_MAGIC) || !ddf_recognize(source))
        return load_dtd(job, source, options, root, sink);
    const char *file = source->name;
    const Definitions *definitions = ddf_read(job, source);
    return (D2dLoaded){definitions, choose_root(job, definitions, file, root)};
}
