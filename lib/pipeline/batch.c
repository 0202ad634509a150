/* The main thread puts names in a ring of tasks, and the workers take them in turn. A worker holds
 * what its document writes in the task. The main thread passes on what the oldest task holds, and
 * alone touches the batch's own job and output.
 *
 * Memory is bounded by the ring, and by MOST_HELD: past that, a worker waits until its task is the
 * oldest.
 *
 * An archive can be read only in order, so the main thread unpacks each member into its task. One
 * that is large, it works on itself as it is unpacked; and so all, if only one thread is wanted. */
#include "pipeline/batch_names.h"

#include <pthread.h>
#include <stdlib.h>

enum { RING_SIZE = 2 * MOST_THREADS, MOST_HELD = 16 << 20, LARGEST_IN_TASK = 4 << 20 };

typedef struct Piece {
    struct Piece *next;
    bool is_message;
    size_t length;
    char text[];
} Piece;

typedef struct {
    Buffer path, target, bytes;
    size_t archive_length;
    bool has_own_target;
    Piece *first, **last;
    bool is_done;
    AmstelStatus status;
} Task;

typedef struct {
    Job *job;
    Job model_job; /* for each document's own */
    BatchHandlers handlers;
    BatchNames names;
    Piece *passing; /* taken from the oldest task, and not yet written */
    VECTOR(pthread_t) threads;
    size_t unpacked; /* bytes in the tasks */
    Job member_job;  /* of the main thread */

    pthread_mutex_t lock; /* guards what follows, and the tasks' results */
    pthread_cond_t has_task, has_room, has_result;
    uint64_t oldest, next_taken, next_added;
    size_t held;
    bool is_stopping;
    Task ring[RING_SIZE];
} Batch;

static Task *task_at(Batch *batch, uint64_t number) {
    return &batch->ring[number % RING_SIZE];
}

/* The workers */

typedef struct {
    Batch *batch;
    Task *task;
    Job job;
} Work;

/* Returns false if there is no memory, or no use in going on. */
static bool hold(Work *work, bool is_message, Span text) {
    Batch *batch = work->batch;
    Task *task = work->task;
    Piece *piece = malloc(sizeof *piece + text.length);
    if (!piece)
        return false;
    *piece = (Piece){NULL, is_message, text.length};
    memcpy(piece->text, text.text, text.length);
    pthread_mutex_lock(&batch->lock);
    while (batch->held > MOST_HELD && !batch->is_stopping &&
           (task != task_at(batch, batch->oldest) || task->first))
        pthread_cond_wait(&batch->has_room, &batch->lock);
    *task->last = piece;
    task->last = &piece->next;
    batch->held += text.length;
    if (task == task_at(batch, batch->oldest))
        pthread_cond_signal(&batch->has_result);
    bool goes_on = !batch->is_stopping;
    pthread_mutex_unlock(&batch->lock);
    return goes_on;
}

static void hold_output(void *state, Span text) {
    Work *work = state;
    if (!hold(work, false, text))
        job_out_of_memory(&work->job);
}

static void hold_message(void *state, Span text) {
    Work *work = state;
    if (!hold(work, true, text))
        work->job.status = AMSTEL_FAILED;
}

static BatchItem item_of(const Task *task, Job *job, Outlet output, Outlet messages) {
    return (BatchItem){job,
                       task->path.text,
                       task->target.text,
                       !task->has_own_target,
                       output,
                       messages,
                       .bytes = buffer_span(&task->bytes),
                       task->archive_length};
}

Source *batch_open_member(const BatchItem *item) {
    if (item->archive)
        return archive_open_member(item->archive, item->job);
    Source *source = source_from_memory(item->job, item->path, item->bytes);
    source->archive_length = item->archive_length;
    source->is_unpacked = true;
    return source;
}

static AmstelStatus run_task(Batch *batch, Task *task) {
    Work work = {batch, task, batch->model_job};
    BatchItem item =
        item_of(task, &work.job, (Outlet){hold_output, &work}, (Outlet){hold_message, &work});
    batch->handlers.process(batch->handlers.state, &item);
    job_destroy(&work.job);
    return work.job.status;
}

static void *run_worker(void *state) {
    Batch *batch = state;
    pthread_mutex_lock(&batch->lock);
    while (!batch->is_stopping) {
        if (batch->next_taken == batch->next_added) {
            pthread_cond_wait(&batch->has_task, &batch->lock);
            continue;
        }
        Task *task = task_at(batch, batch->next_taken++);
        pthread_mutex_unlock(&batch->lock);
        AmstelStatus status = run_task(batch, task);
        pthread_mutex_lock(&batch->lock);
        task->status = status;
        task->is_done = true;
        if (task == task_at(batch, batch->oldest))
            pthread_cond_signal(&batch->has_result);
    }
    pthread_mutex_unlock(&batch->lock);
    return NULL;
}

/* The main thread */

static Piece *free_piece(Piece *piece) {
    Piece *next = piece->next;
    free(piece);
    return next;
}

static void free_pieces(Piece *piece) {
    while (piece)
        piece = free_piece(piece);
}

static void stop_workers(void *state) {
    Batch *batch = state;
    pthread_mutex_lock(&batch->lock);
    batch->is_stopping = true;
    pthread_cond_broadcast(&batch->has_task);
    pthread_cond_broadcast(&batch->has_room);
    pthread_mutex_unlock(&batch->lock);
    while (batch->threads.count)
        pthread_join(vector_pop(&batch->threads), NULL);
    job_destroy(&batch->member_job);
    free_pieces(batch->passing);
    for (; batch->oldest < batch->next_added; batch->oldest++)
        free_pieces(task_at(batch, batch->oldest)->first);
}

static void start_worker(Batch *batch) {
    Job *job = batch->job;
    vector_reserve(job, &batch->threads, 1);
    int failure =
        pthread_create(&batch->threads.items[batch->threads.count], NULL, run_worker, batch);
    if (!failure)
        batch->threads.count++;
    else if (!batch->threads.count)
        job_fail(job, NO_PLACE, "cannot start a thread: %s", strerror(failure));
}

/* Returns the number of bytes. */
static size_t write_pieces(Batch *batch) {
    const BatchHandlers *handlers = &batch->handlers;
    size_t total = 0;
    for (const Piece *piece; (piece = batch->passing);
         batch->passing = free_piece(batch->passing)) {
        Span text = {piece->text, piece->length};
        (piece->is_message ? handlers->write_message : handlers->write_output)(handlers->state,
                                                                               text);
        total += text.length;
    }
    return total;
}

static void finish(Batch *batch, AmstelStatus status) {
    if (batch->job->status < status)
        batch->job->status = status;
    batch->handlers.finish(batch->handlers.state, status);
}

static void finish_oldest(Batch *batch) {
    Task *task = task_at(batch, batch->oldest);
    for (bool is_done = false; !is_done;) {
        pthread_mutex_lock(&batch->lock);
        while (!task->first && !task->is_done)
            pthread_cond_wait(&batch->has_result, &batch->lock);
        is_done = task->is_done;
        batch->passing = task->first;
        task->first = NULL;
        task->last = &task->first;
        pthread_mutex_unlock(&batch->lock);
        size_t written = write_pieces(batch);
        pthread_mutex_lock(&batch->lock);
        batch->held -= written;
        batch->oldest += is_done;
        pthread_cond_broadcast(&batch->has_room);
        pthread_mutex_unlock(&batch->lock);
    }
    batch->unpacked -= task->bytes.length;
    buffer_release(&task->bytes);
    finish(batch, task->status);
}

static void finish_all(void *state) {
    Batch *batch = state;
    while (batch->oldest < batch->next_added)
        finish_oldest(batch);
}

static bool name_task(Batch *batch, Task *task) {
    task->path.job = task->target.job = task->bytes.job = batch->job;
    if (!batch_next_name(&batch->names, &task->path))
        return false;
    const char *path = buffer_string(&task->path);
    if (batch->names.settings->folder) {
        task->has_own_target = batch_name_target(&batch->names, path, &task->target);
        buffer_string(&task->target);
    }
    return true;
}

static void add_task(Batch *batch, Task *task) {
    task->is_done = false;
    task->last = &task->first;
    batch->unpacked += task->bytes.length;
    pthread_mutex_lock(&batch->lock);
    batch->next_added++;
    pthread_cond_signal(&batch->has_task);
    pthread_mutex_unlock(&batch->lock);
    if (!batch->threads.count || batch->threads.count < batch->names.settings->thread_count)
        start_worker(batch);
    while (batch->next_added - batch->oldest == RING_SIZE || batch->unpacked > MOST_HELD)
        finish_oldest(batch);
}

static void add_member(Batch *batch, Task *task, Archive *archive) {
    const BatchHandlers *handlers = &batch->handlers;
    task->archive_length = archive_length(archive);
    if (batch->names.settings->thread_count > 1 &&
        archive_take_member(archive, LARGEST_IN_TASK, &task->bytes)) {
        add_task(batch, task);
        return;
    }
    finish_all(batch);
    batch->member_job = batch->model_job;
    BatchItem item =
        item_of(task, &batch->member_job, (Outlet){handlers->write_output, handlers->state},
                (Outlet){handlers->write_message, handlers->state});
    item.archive = archive;
    handlers->process(handlers->state, &item);
    job_destroy(&batch->member_job);
    finish(batch, batch->member_job.status);
}

void batch_run(Job *job, const BatchSettings *settings, char **paths, BatchHandlers handlers) {
    Batch *batch = job_new(job, Batch);
    batch->job = job;
    batch->handlers = handlers;
    batch->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    batch->has_task = batch->has_room = batch->has_result =
        (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    batch->names = batch_names(job, settings, paths);
    job_init_like(&batch->model_job, job);
    job->idle = (Hook){finish_all, batch};
    job_defer(job, stop_workers, batch);
    for (Task *task; name_task(batch, task = task_at(batch, batch->next_added));) {
        if (settings->archive)
            add_member(batch, task, settings->archive);
        else
            add_task(batch, task);
    }
    finish_all(batch);
}
