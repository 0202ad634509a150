/* A name is followed one part at a time, from an open folder to the next. Clashes are told by the
 * identity of the file, so they are also found where the file system ignores case. */
#include "base/folder.h"

#include "base/descriptor.h"
#include "base/names.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    Buffer buffer;
    Folder *folder;
    int descriptor, parent; /* -1 while it is not in use */
    Buffer name;
} File;

struct Folder {
    Job *job;
    const char *path;
    int descriptor;
    VECTOR(File *) files;
    NameTable written;    /* the identities of files and inner folders */
    VECTOR(Place) places; /* where each was asked for */
};

static const char *last_part(File *file) {
    const char *name = buffer_string(&file->name), *slash = strrchr(name, '/');
    return slash ? slash + 1 : name;
}

static void close_descriptor(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

static void close_all(void *state) {
    Folder *folder = state;
    vector_for_each (file, &folder->files) {
        if ((*file)->descriptor >= 0)
            unlinkat((*file)->parent, last_part(*file), 0);
        close_descriptor(&(*file)->descriptor);
        close_descriptor(&(*file)->parent);
    }
    close_descriptor(&folder->descriptor);
}

Folder *folder_new(Job *job, const char *path) {
    Folder *folder = job_new(job, Folder);
    *folder = (Folder){.job = job, .path = job_copy(job, span_of(path)).text, .descriptor = -1};
    job_defer(job, close_all, folder);
    return folder;
}

void make_folders_above(Job *job, const char *target) {
    char *path = (char *)job_copy(job, span_of(target)).text;
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        if (mkdir(path, 0777) < 0 && errno != EEXIST)
            job_fail(job, NO_PLACE, "cannot make the folder %s: %s", path, strerror(errno));
    }
}

static Span last_suffix(Span path) {
    for (size_t at = path.length; at-- > 1 && path.text[at] != '/';)
        if (path.text[at] == '.' && path.text[at - 1] != '/')
            return span_after(path, at);
    return span_after(path, path.length);
}

Span name_suffix(Span path) {
    static const char *const compressions[] = {".gz", ".bz2", ".xz", ".zst", ".Z"};
    Span suffix = last_suffix(path);
    for (size_t i = 0; i < COUNT_OF(compressions); i++)
        if (span_is(suffix, compressions[i]))
            return span_between(last_suffix(span_between(path.text, suffix.text)).text,
                                span_end(path));
    return suffix;
}

static void open_folder(Folder *folder) {
    make_folders_above(folder->job, job_format(folder->job, "%s/", folder->path));
    if ((folder->descriptor = open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)) < 0)
        job_fail(folder->job, NO_PLACE, "cannot open the folder %s: %s", folder->path,
                 strerror(errno));
}

/* What is wrong with a name, or NULL. */
static const char *fault_of(Span name) {
    if (!name.length)
        return "it is empty";
    for (size_t i = 0; i < name.length; i++)
        if ((uint8_t)name.text[i] < ' ' || name.text[i] == '\x7f')
            return "it holds a control character";
    if (name.text[0] == '/')
        return "it would lie outside the folder";
    for (Span rest = name; rest.text;) {
        Span part = span_split(&rest, '/');
        if (span_is(part, ".."))
            return "it could lie outside the folder";
        if (!part.length || span_is(part, "."))
            return "a part of it is empty or a dot";
        if (part.length > NAME_MAX || name.length >= PATH_MAX)
            return "it is too long";
    }
    return NULL;
}

static _Noreturn void fail_to_write(File *file) {
    const char *reason = strerror(errno);
    job_fail(file->folder->job, NO_PLACE, "cannot write %s/%s: %s", file->folder->path,
             buffer_string(&file->name), reason);
}

static void write_fully(void *state, Span text) {
    File *file = state;
    if (!write_all(file->descriptor, text))
        fail_to_write(file);
}

static File *unused_file(Folder *folder) {
    vector_for_each (file, &folder->files) {
        if ((*file)->parent < 0)
            return *file;
    }
    Job *job = folder->job;
    File *file = job_new(job, File);
    *file = (File){
        {.job = job, .drain = write_fully, .drain_state = file}, folder, -1, -1, {.job = job}};
    vector_add(job, &folder->files, file);
    return file;
}

static void remember(File *file, int descriptor, Place place) {
    Folder *folder = file->folder;
    struct stat status;
    if (fstat(descriptor, &status) < 0)
        fail_to_write(file);
    uint64_t identity[] = {status.st_dev, status.st_ino};
    Span key = {(const char *)identity, sizeof identity};
    if (names_intern(folder->job, &folder->written, key) == folder->places.count)
        vector_add(folder->job, &folder->places, place);
}

/* Reports a part of the name that this run has already used for something else. */
static bool clashes(File *file, const char *part, bool is_folder, Place place) {
    Folder *folder = file->folder;
    struct stat status;
    if (fstatat(file->parent, part, &status, AT_SYMLINK_NOFOLLOW) < 0 ||
        (is_folder && S_ISDIR(status.st_mode)))
        return false;
    uint64_t identity[] = {status.st_dev, status.st_ino};
    uint32_t number = names_find(&folder->written, (Span){(const char *)identity, sizeof identity});
    if (number == NONE)
        return false;
    job_error(folder->job, place, "two files would have the name %s", part);
    job_note(folder->job, folder->places.items[number], "the first comes from here");
    return true;
}

/* Leaves `parent` at the folder in which the file is to lie. */
static bool descend(File *file, Place place) {
    if ((file->parent = fcntl(file->folder->descriptor, F_DUPFD_CLOEXEC, 0)) < 0)
        fail_to_write(file);
    for (Span rest = buffer_span(&file->name), name; name = span_split(&rest, '/'), rest.text;) {
        char part[NAME_MAX + 1] = {0};
        memcpy(part, name.text, name.length);
        if (clashes(file, part, true, place))
            return false;
        if (mkdirat(file->parent, part, 0777) < 0 && errno != EEXIST)
            fail_to_write(file);
        int inner = openat(file->parent, part, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
        if (inner < 0)
            fail_to_write(file);
        close(file->parent);
        remember(file, file->parent = inner, place);
    }
    return true;
}

Buffer *folder_create(Folder *folder, Span name, Place place) {
    const char *fault = fault_of(name);
    if (fault) {
        job_error(folder->job, place, "a file cannot be named '%.*s': %s", SPAN_ARG(name), fault);
        return NULL;
    }
    if (folder->descriptor < 0)
        open_folder(folder);
    File *file = unused_file(folder);
    file->name.length = 0;
    buffer_add(&file->name, name);
    const char *part = last_part(file);
    if (!descend(file, place) || clashes(file, part, false, place)) {
        close_descriptor(&file->parent);
        return NULL;
    }
    /* An old file is not written over, as it may be a link to one elsewhere. */
    if (unlinkat(file->parent, part, 0) < 0 && errno != ENOENT)
        fail_to_write(file);
    file->descriptor = openat(file->parent, part, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file->descriptor < 0)
        fail_to_write(file);
    remember(file, file->descriptor, place);
    return &file->buffer;
}

void folder_close(Buffer *buffer) {
    File *file = (File *)buffer;
    buffer_flush(buffer);
    int descriptor = file->descriptor;
    file->descriptor = -1;
    if (close(descriptor) < 0)
        fail_to_write(file);
    close_descriptor(&file->parent);
}
