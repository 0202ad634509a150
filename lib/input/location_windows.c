/* Finds a file by a name that was typed on Windows, one folder at a time. */
#include "input/location.h"

#include <dirent.h>
#include <limits.h>
#include <unistd.h>

typedef struct {
    char text[PATH_MAX];
    size_t length;
} Path;

/* Respells the path's last `length` bytes, if exactly one entry of their folder fits them. */
static bool match_case(Path *path, size_t length) {
    char *part = path->text + path->length - length, first = *part;
    *part = '\0';
    DIR *folder = opendir(*path->text ? path->text : ".");
    *part = first;
    if (!folder)
        return false;
    unsigned count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) { // NOLINT(concurrency-mt-unsafe)
        if (span_equal_folded(span_of(entry->d_name), (Span){part, length})) {
            memcpy(part, entry->d_name, length);
            count++;
        }
    }
    closedir(folder);
    return count == 1;
}

/* A drive's folders are not here, so only the file's own name is left to go by. */
static Span without_drive(Span id) {
    if (id.length < 3 || !ascii_is_letter(id.text[0]) || id.text[1] != ':')
        return id;
    const char *at = span_end(id);
    while (at[-1] != '\\' && at[-1] != '/' && at[-1] != ':')
        at--;
    return span_between(at, span_end(id));
}

const char *location_as_on_windows(Job *job, Location location) {
    Span id = location.id;
    if (span_starts_with_folded(id, SPAN("file:///")))
        id = span_of(location_path(job, (Location){id, NULL}));
    bool has_rooted_drive = id.length > 3 && id.text[0] == '/' && id.text[2] == ':';
    location.id = without_drive(span_after(id, has_rooted_drive));
    const char *typed = location_path(job, location);
    Path path = {.length = 0};
    if (strlen(typed) >= sizeof path.text || is_url(span_of(typed)))
        return NULL;
    for (;;) {
        size_t length = strcspn(typed, "/\\");
        memcpy(path.text + path.length, typed, length);
        path.length += length;
        if (length && access(path.text, F_OK) < 0 && !match_case(&path, length))
            return NULL;
        if (!typed[length])
            return job_copy(job, (Span){path.text, path.length}).text;
        path.text[path.length++] = '/';
        typed += length + 1;
    }
}
