/* Writes to a temporary file beside the target, with its owner and mode, and renames that.
 *
 * Where a new file could not be all that the old one is (it has other names, an access list or an
 * owner that is not ours to give, or its folder is not writable) the output is kept in a file with
 * no name instead, and copied into the old one at the end. */
#include "destination.h"

#include "base/descriptor.h"
#include "temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_LINKS = 40, COPY_SIZE = 65536 };

struct Destination {
    Job *job;
    const char *path;   /* as it was typed */
    const char *target; /* where its symbolic links end */
    int descriptor;
    int original; /* the file to copy into, or -1 */
    Temporary *temporary;
    Buffer *bytes;
};

static _Noreturn void fail_to_write(const Destination *d) {
    job_fail(d->job, NO_PLACE, "cannot write %s: %s", d->path, strerror(errno));
}

static void discard(void *state) {
    Destination *d = state;
    if (d->descriptor >= 0)
        close(d->descriptor);
    if (d->original >= 0)
        close(d->original);
    if (d->temporary)
        temporary_remove(d->temporary);
    d->descriptor = d->original = -1;
    d->temporary = NULL;
}

static const char *beside(Job *job, const char *path, const char *name) {
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    return job_format(job, "%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, name);
}

/* The descriptor that a link in /dev/fd stands for, or -1. */
static int own_descriptor(Job *job, const char *link) {
    struct stat folder, own;
    uint64_t number;
    bool is_own = span_to_number(span_of(basename(link)), &number) && number <= INT_MAX &&
                  stat(beside(job, link, "."), &folder) == 0 && stat("/proc/self/fd", &own) == 0 &&
                  folder.st_dev == own.st_dev && folder.st_ino == own.st_ino;
    return is_own ? (int)number : -1;
}

/* The last link may name a file that is still to be made. Returns a descriptor, as /dev/stdout
 * leads to one, or -1. */
static int follow_links(Destination *d) {
    char name[PATH_MAX];
    ssize_t length;
    for (int count = 0; (length = readlink(d->target, name, sizeof name - 1)) > 0; count++) {
        int own = own_descriptor(d->job, d->target);
        if (own >= 0)
            return own;
        errno = ELOOP;
        if (count == MOST_LINKS)
            fail_to_write(d);
        name[length] = '\0';
        d->target = beside(d->job, d->target, name);
    }
    return -1;
}

static bool open_replacement(Destination *d, const struct stat *old) {
    if (old->st_nlink > 1 || getxattr(d->target, "system.posix_acl_access", NULL, 0) > 0)
        return false;
    d->temporary = temporary_create(d->target, &d->descriptor);
    return d->temporary && fchown(d->descriptor, old->st_uid, old->st_gid) == 0 &&
           fchmod(d->descriptor, old->st_mode & 07777) == 0;
}

static int open_nameless(void) {
    FILE *file = tmpfile();
    int descriptor = file ? fcntl(fileno(file), F_DUPFD_CLOEXEC, 0) : -1;
    if (file)
        fclose(file);
    return descriptor;
}

/* A file that can be neither matched nor written, but whose folder is ours, is just replaced. */
static void open_for_regular_file(Destination *d, const struct stat *old) {
    if (open_replacement(d, old))
        return;
    discard(d);
    if ((d->original = open(d->target, O_WRONLY | O_CLOEXEC)) >= 0)
        d->descriptor = open_nameless();
    else if ((d->temporary = temporary_create(d->target, &d->descriptor)))
        fchmod(d->descriptor, old->st_mode & 0777);
}

Destination *destination_open(Job *job, const char *path) {
    Destination *d = job_new(job, Destination);
    *d = (Destination){job, path, path, .descriptor = -1, .original = -1};
    job_defer(job, discard, d);
    struct stat old;
    int own = follow_links(d);
    if (own >= 0)
        d->descriptor = fcntl(own, F_DUPFD_CLOEXEC, 0);
    else if (stat(path, &old) < 0)
        d->temporary = temporary_create(d->target, &d->descriptor);
    else if (S_ISREG(old.st_mode))
        open_for_regular_file(d, &old);
    else
        d->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (d->descriptor < 0)
        fail_to_write(d);
    d->bytes = buffer_for_descriptor(job, d->descriptor, path);
    return d;
}

Buffer *destination_bytes(const Destination *d) {
    return d->bytes;
}

/* A signal waits until the file is whole. */
static bool copy_into_original(const Destination *d) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    char chunk[COPY_SIZE];
    off_t size = 0;
    ssize_t count;
    while ((count = pread(d->descriptor, chunk, sizeof chunk, size)) > 0 &&
           write_all(d->original, (Span){chunk, (size_t)count}))
        size += count;
    bool is_whole = count == 0 && ftruncate(d->original, size) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return is_whole;
}

static bool close_once(int *descriptor) {
    int closed = *descriptor;
    *descriptor = -1;
    return closed < 0 || close(closed) == 0;
}

void destination_commit(Destination *d) {
    buffer_flush(d->bytes);
    if ((d->original >= 0 && !copy_into_original(d)) || !close_once(&d->original) ||
        !close_once(&d->descriptor) || (d->temporary && !temporary_rename(d->temporary, d->target)))
        fail_to_write(d);
    d->temporary = NULL;
}
