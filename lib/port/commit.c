/* Writes a tree. The files go to a staging folder first, which then becomes the output folder; or,
 * if that exists, they are moved into it once nothing is seen to be in their way. Signals wait. */
#include "base/folder.h"
#include "port/tree.h"

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16, LONGEST_FIRST_LINE = 4096 };

typedef struct {
    Tree *tree;
    const char *folder, *path; /* the output folder's, and its own while it exists */
    bool folder_exists, holds_signals;
    sigset_t signals;
} Stage;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

static void clear_away(void *state) {
    Stage *stage = state;
    if (stage->path)
        nftw(stage->path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    if (stage->holds_signals)
        pthread_sigmask(SIG_SETMASK, &stage->signals, NULL);
    stage->path = NULL;
    stage->holds_signals = false;
}

static _Noreturn void fail_to_write(const Stage *stage, const char *path) {
    job_fail(stage->tree->job, NO_PLACE, "cannot write %s: %s", path, strerror(errno));
}

/* Sources are read with a line feed for each line end, so the first line is looked at again. */
static bool has_carriage_returns(const char *source) {
    char line[LONGEST_FIRST_LINE];
    struct stat status;
    FILE *file = source && stat(source, &status) == 0 && S_ISREG(status.st_mode)
                     ? fopen(source, "re")
                     : NULL;
    if (!file)
        return false;
    bool has_them = fgets(line, sizeof line, file) && strstr(line, "\r\n");
    fclose(file);
    return has_them;
}

static void write_file(Folder *folder, Span name, const TreeFile *file, Job *job) {
    Buffer *out = folder_create(folder, name, NO_PLACE);
    if (!out)
        job_abandon(job);
    Span rest = file->text;
    if (has_carriage_returns(file->source)) {
        for (const char *end; (end = memchr(rest.text, '\n', rest.length));
             rest = span_between(end + 1, span_end(rest))) {
            buffer_add(out, span_between(rest.text, end));
            buffer_add(out, SPAN("\r\n"));
        }
    }
    buffer_add(out, rest);
    folder_close(out);
}

static const char *path_in(const Stage *stage, const char *folder, uint32_t number) {
    return job_format(stage->tree->job, "%s/%s", folder,
                      names_get(&stage->tree->names, number).text);
}

/* The nearest folder that exists must take a file. */
static void check_way_is_free(const Stage *stage, const char *target) {
    struct stat status;
    bool exists = stat(target, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        errno = EISDIR;
    if (exists ? S_ISDIR(status.st_mode) : errno != ENOENT)
        fail_to_write(stage, target);
    char *folder = (char *)job_copy(stage->tree->job, span_of(target)).text;
    for (char *slash; (slash = strrchr(folder, '/'));) {
        *slash = '\0';
        if (access(folder, W_OK | X_OK) == 0)
            return;
        if (errno != ENOENT || lstat(folder, &status) == 0)
            fail_to_write(stage, target);
    }
}

static void move_into_place(Stage *stage) {
    const Tree *tree = stage->tree;
    if (!stage->folder_exists) {
        if (rename(stage->path, stage->folder) < 0)
            fail_to_write(stage, stage->folder);
        stage->path = NULL;
        return;
    }
    vector_for_each (number, &tree->placed) {
        check_way_is_free(stage, path_in(stage, stage->folder, *number));
    }
    vector_for_each (number, &tree->placed) {
        const char *target = path_in(stage, stage->folder, *number);
        make_folders_above(tree->job, target);
        if (rename(path_in(stage, stage->path, *number), target) < 0)
            fail_to_write(stage, target);
    }
}

static void open_stage(Stage *stage) {
    Job *job = stage->tree->job;
    Span folder = span_of(stage->tree->folder);
    struct stat status;
    sigset_t all;
    while (folder.length > 1 && span_end(folder)[-1] == '/')
        folder.length--;
    stage->folder = job_copy(job, folder).text;
    stage->folder_exists = lstat(stage->folder, &status) == 0;
    const char *path = job_format(job, "%s%s.sgmlport-%ld", stage->folder,
                                  stage->folder_exists ? "/" : "", (long)getpid());
    job_defer(job, clear_away, stage);
    sigfillset(&all);
    stage->holds_signals = pthread_sigmask(SIG_BLOCK, &all, &stage->signals) == 0;
    make_folders_above(job, path);
    if (mkdir(path, 0777) < 0)
        fail_to_write(stage, stage->folder);
    stage->path = path;
}

void tree_commit(Tree *tree) {
    Stage *stage = job_new(tree->job, Stage);
    stage->tree = tree;
    open_stage(stage);
    Folder *folder = folder_new(tree->job, stage->path);
    vector_for_each (number, &tree->placed) {
        write_file(folder, names_get(&tree->names, *number), &tree->files.items[*number],
                   tree->job);
    }
    move_into_place(stage);
    clear_away(stage);
}
