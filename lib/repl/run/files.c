/* The files that rules write. Each has a layout of its own, so that what is open around a file
 * leaves no trace in it, and goes on after it. */
#include "repl/run/replacer.h"

static Buffer *create(Replacer *r, Span arguments, Buffer *scratch) {
    Span name = recording_words(piece_argument(arguments, FILE_NAME), scratch);
    if (!r->options.folder)
        job_fail(r->job, NO_PLACE,
                 "the rules write files, such as %.*s, but have no folder; --output-dir names one",
                 SPAN_ARG(name));
    if (!r->rules->output_folder)
        r->rules->output_folder = folder_new(r->job, r->options.folder);
    Place place;
    memcpy(&place, piece_argument(arguments, FILE_PLACE).text, sizeof place);
    return folder_create(r->rules->output_folder, name, place);
}

/* `hide` is a file with no arguments, which goes nowhere. */
void file_begin(Replacer *r, Span arguments) {
    job_check_limit(r->job, AMSTEL_LIMIT_GROUP_DEPTH, ++r->file_depth);
    if (r->file_depth > r->files.count)
        vector_add(r->job, &r->files, job_new(r->job, OpenFile));
    OpenFile *open = r->files.items[r->file_depth - 1];
    Buffer text = {.job = r->job};
    open->file =
        arguments.length && !r->options.lists_unmapped ? create(r, arguments, &text) : NULL;
    const Target *target =
        target_named(recording_text(piece_argument(arguments, FILE_TARGET), &text), &(Choices){0});
    buffer_release(&text);
    layout_init(&open->layout, target ? target : r->rules->target,
                open->file ? open->file : &r->unwanted);
    open->outer = r->layout;
    r->layout = &open->layout;
}

void file_end(Replacer *r) {
    OpenFile *open = r->files.items[--r->file_depth];
    layout_finish(r->layout);
    r->layout = open->outer;
    if (open->file)
        folder_close(open->file);
}
