/* The foreseen files are a list, the next one first. The thread reads down it until it is a certain
 * number of bytes ahead. It is woken when half of those are gone, since waking it is costly. */
#include "input/read_ahead.h"

#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FEWEST_FILES = 8, LONGEST_SEARCH = 256 };

/* The files that a file names come before those that are held, so more than the lead may be held.
 */
enum { LEAD = 1 << 20, MOST_HELD = 2 * LEAD };

typedef struct {
    char *bytes; /* from malloc; NULL if the file has not been read */
    size_t size;
    uint64_t identity[2];
} Content;

typedef struct File {
    const char *path;
    enum { FILE_WAITING, FILE_BEING_READ, FILE_DONE } state;
    Content content;
    struct File *next;
} File;

struct ReadAhead {
    Job *job;
    size_t foreseen_count;
    bool has_thread;
    pthread_t thread;

    pthread_mutex_t lock; /* of what follows, and of the files */
    pthread_cond_t has_work, has_read;
    File *first;
    size_t held;
    bool is_over;
};

/* The thread */

/* Opening a device or a pipe could have an effect, so the path is looked at first. */
static Content read_whole(const char *path) {
    struct stat status;
    bool is_fit = stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= LEAD;
    int descriptor = is_fit ? open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK) : -1;
    if (descriptor < 0)
        return (Content){0};
    size_t size = (size_t)status.st_size;
    char *bytes = malloc(size + 1);
    bool is_whole = bytes && read(descriptor, bytes, size + 1) == status.st_size;
    close(descriptor);
    if (is_whole)
        return (Content){bytes, size, {status.st_dev, status.st_ino}};
    free(bytes);
    return (Content){0};
}

/* The first that waits, if it is within this many bytes. An empty file counts for some too. */
static File *next_to_read(const ReadAhead *ahead, size_t lead) {
    size_t before = 0;
    for (File *file = ahead->first; file && before < lead; file = file->next) {
        if (file->state == FILE_WAITING)
            return ahead->held < MOST_HELD ? file : NULL;
        before += file->content.size + LEAD / LONGEST_SEARCH;
    }
    return NULL;
}

static void read_next(ReadAhead *ahead, File *file) {
    file->state = FILE_BEING_READ;
    pthread_mutex_unlock(&ahead->lock);
    Content content = read_whole(file->path);
    pthread_mutex_lock(&ahead->lock);
    file->content = content;
    file->state = FILE_DONE;
    ahead->held += content.size;
    pthread_cond_signal(&ahead->has_read);
}

static void *run_thread(void *state) {
    ReadAhead *ahead = state;
    pthread_mutex_lock(&ahead->lock);
    while (!ahead->is_over) {
        File *file = next_to_read(ahead, LEAD);
        if (file)
            read_next(ahead, file);
        else
            pthread_cond_wait(&ahead->has_work, &ahead->lock);
    }
    pthread_mutex_unlock(&ahead->lock);
    return NULL;
}

/* The job's side */

static void end_thread(void *state) {
    ReadAhead *ahead = state;
    pthread_mutex_lock(&ahead->lock);
    ahead->is_over = true;
    pthread_mutex_unlock(&ahead->lock);
    pthread_cond_signal(&ahead->has_work);
    if (ahead->has_thread)
        pthread_join(ahead->thread, NULL);
    for (File *file = ahead->first; file; file = file->next)
        free(file->content.bytes);
}

/* Signals are left to the program's own threads. */
static void start_thread(ReadAhead *ahead) {
    cpu_set_t processors;
    if (sched_getaffinity(0, sizeof processors, &processors) < 0 || CPU_COUNT(&processors) < 2)
        return;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    ahead->has_thread = pthread_create(&ahead->thread, NULL, run_thread, ahead) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

ReadAhead *read_ahead_new(Job *job) {
    ReadAhead *ahead = job_new(job, ReadAhead);
    *ahead =
        (ReadAhead){job, .lock = PTHREAD_MUTEX_INITIALIZER, .has_work = PTHREAD_COND_INITIALIZER,
                    .has_read = PTHREAD_COND_INITIALIZER};
    job_defer(job, end_thread, ahead);
    return ahead;
}

static void unlock_and_wake(ReadAhead *ahead) {
    bool is_behind = next_to_read(ahead, LEAD / 2);
    pthread_mutex_unlock(&ahead->lock);
    if (is_behind)
        pthread_cond_signal(&ahead->has_work);
}

void read_ahead_foresee(ReadAhead *ahead, const char *const *paths, size_t count) {
    File *files = job_new_array(ahead->job, File, count);
    pthread_mutex_lock(&ahead->lock);
    for (size_t i = count; i--; ahead->first = &files[i])
        files[i] = (File){paths[i], .next = ahead->first};
    unlock_and_wake(ahead);
    if (ahead->foreseen_count < FEWEST_FILES && (ahead->foreseen_count += count) >= FEWEST_FILES)
        start_thread(ahead);
}

static File *find(const ReadAhead *ahead, const char *path) {
    File *file = ahead->first;
    for (int passed = 0; file && strcmp(file->path, path) != 0; passed++)
        file = passed < LONGEST_SEARCH ? file->next : NULL;
    return file;
}

static File *take_first(ReadAhead *ahead) {
    File *file = ahead->first;
    while (file->state == FILE_BEING_READ)
        pthread_cond_wait(&ahead->has_read, &ahead->lock);
    ahead->first = file->next;
    ahead->held -= file->content.size;
    return file;
}

/* The source is made first, as that can stop the job, and then the list must still own the bytes.
 */
Source *read_ahead_take(ReadAhead *ahead, const char *path) {
    if (!ahead->has_thread)
        return NULL;
    Source *source = source_from_memory(ahead->job, path, NO_SPAN);
    pthread_mutex_lock(&ahead->lock);
    const File *wanted = find(ahead, path);
    for (File *file; wanted && (file = take_first(ahead)) != wanted;)
        free(file->content.bytes);
    unlock_and_wake(ahead);
    if (!wanted || !wanted->content.bytes) {
        source_close(source);
        return NULL;
    }
    source->memory = (Span){source->owned = wanted->content.bytes, wanted->content.size};
    memcpy(source->identity, wanted->content.identity, sizeof source->identity);
    return source;
}
