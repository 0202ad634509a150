/* Messages about a document, each given once, and the list of what no rule covered. */
#include "repl/run/replacer.h"

#include "event/sdata.h"

#include <inttypes.h>

/* So that endless new subjects cost no memory. */
enum { MOST_REPORTED = 1000 };

bool replacer_is_news(Replacer *r, Span subject) {
    uint32_t count = names_count(&r->reported);
    return count < MOST_REPORTED && names_intern(r->job, &r->reported, subject) == count;
}

void replacer_note_unmapped(Replacer *r, const char *kind, Span name) {
    if (!r->options.lists_unmapped)
        return;
    r->scratch.length = 0;
    buffer_printf(&r->scratch, "%s\t%.*s", kind, SPAN_ARG(name));
    uint32_t number = names_intern(r->job, &r->unmapped, buffer_span(&r->scratch));
    if (number == r->tallies.count)
        vector_add(r->job, &r->tallies, (Tally){0, job_place(r->job)});
    r->tallies.items[number].count++;
}

void replacer_list_unmapped(Replacer *r) {
    for (uint32_t i = 0; i < r->tallies.count; i++) {
        const Tally *tally = &r->tallies.items[i];
        buffer_printf(r->out, "%s\t%" PRIu64 "\t%s:%" PRIu64 "\n", names_get(&r->unmapped, i).text,
                      tally->count, tally->first.file ? tally->first.file : "-", tally->first.line);
    }
}

bool replacer_add_sdata(Replacer *r, Buffer *out, Span name, Span text, bool may_warn) {
    if (r->is_classic) {
        buffer_add(out, text);
        return false;
    }
    bool is_known = sdata_add(out, NULL, name, text);
    if (!is_known && may_warn && !r->options.lists_unmapped)
        sdata_warn(r->job, &r->unknown_sdata, job_place(r->job), name, text);
    return is_known;
}

/* Past so many warnings none is given, but an error must still fail the run. */
void replacer_report(Replacer *r, Span message) {
    MessageHead head;
    memcpy(&head, message.text, sizeof head);
    Span text = span_after(message, sizeof head);
    if (replacer_is_news(r, text) || (head.is_error && !r->job->error_count))
        (head.is_error ? job_error : job_warning)(r->job, head.place, "%.*s", (int)text.length,
                                                  text.text);
}
