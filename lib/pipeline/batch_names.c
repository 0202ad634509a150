/* Reads the list of names as it arrives, and mirrors each path in the folder of output. */
#include "pipeline/batch_names.h"

#include "base/folder.h"
#include "base/utf8.h"

#include <sys/stat.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

BatchNames batch_names(Job *job, const BatchSettings *settings, char **operands) {
    static char *const standard_input[] = {"-", NULL};
    BatchNames names = {.job = job, .settings = settings, .operands = operands};
    if (settings->archive) {
        archive_select(settings->archive, settings->patterns);
    } else if (settings->list_path) {
        names.list = source_open_operand(job, settings->list_path);
        names.list->encoding = IDENTITY_ENCODING;
    } else if (!*operands) {
        names.operands = standard_input;
    }
    return names;
}

/* A file's name is bytes in no known encoding, unless a byte-order mark has overruled that. */
static void add_listed_name(const Source *list, Span line, Buffer *path) {
    if (strcmp(list->encoding, IDENTITY_ENCODING) != 0) {
        buffer_add(path, line);
        return;
    }
    for (const char *at = line.text, *end = span_end(line); at < end;)
        buffer_add_byte(path, (char)utf8_next(&at, end));
}

bool batch_next_name(BatchNames *names, Buffer *path) {
    path->length = 0;
    if (names->settings->archive) {
        const char *member = archive_next(names->settings->archive);
        buffer_add_string(path, member ? member : "");
        return member != NULL;
    }
    if (*names->operands) {
        buffer_add_string(path, *names->operands++);
        return true;
    }
    for (Span line; names->list && source_read_line(names->list, &line);) {
        if (memchr(line.text, '\0', line.length))
            job_fail(names->job, (Place){names->list->name, 0, 0},
                     "this list holds a null byte; it must have one name on each line");
        if (span_trim(line).length) {
            add_listed_name(names->list, line, path);
            return true;
        }
    }
    return false;
}

/* "/", "." and ".." are left out, so that nothing is written outside the folder. */
bool batch_name_target(BatchNames *names, const char *path, Buffer *target) {
    target->length = 0;
    buffer_add_string(target, names->settings->folder);
    Span last = SPAN("");
    for (Span rest = span_of(strcmp(path, "-") == 0 ? "stdin" : path); rest.text;) {
        Span part = span_split(&rest, '/');
        if (!part.length || span_is(part, ".") || span_is(part, ".."))
            continue;
        if (span_is(part, "<stdin>"))
            part = SPAN("stdin");
        if (target->text[target->length - 1] != '/')
            buffer_add_byte(target, '/');
        buffer_add(target, last = part);
    }
    target->length -= name_suffix(last).length;
    buffer_printf(target, ".%s", names->settings->suffix);

    XXH64_hash_t digest = XXH3_64bits(target->text, target->length);
    uint32_t known = names_count(&names->targets);
    Span key = {(const char *)&digest, sizeof digest};
    return names_intern(names->job, &names->targets, key) == known;
}

void batch_prepare_target(const BatchItem *item) {
    struct stat input, output;
    if (!item->target)
        return;
    if (item->shares_target)
        job_fail(item->job, NO_PLACE, "an earlier document's output is %s too", item->target);
    if (stat(item->target, &output) < 0)
        make_folders_above(item->job, item->target);
    else if (stat(item->path, &input) == 0 && input.st_dev == output.st_dev &&
             input.st_ino == output.st_ino)
        job_fail(item->job, NO_PLACE, "its output would replace it; name another --output-dir");
}
