/* The main thread puts names in a ring of tasks, and the workers take them in turn. A worker holds
 * what its document writes in the task. The main thread passes on what the oldest task holds, and
 * alone touches the batch's own job and output.
 *
 * Memory is bounded by the ring, and by MOST_HELD: past that, a worker waits until its task is the
 * oldest. */
#include "pipeline/batch_names.h"

#include <pthread.h>
#include <stdlib.h>

enum { RING_SIZE = 2 * MOST_THREADS, MOST_HELD = 16 << 20 };

typedef struct Piece {
    struct Piece *next;
    bool is_message;
    size_t length;
    char text[];
} Piece;

typedef struct {
    Buffer path, target;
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

static AmstelStatus run_task(Batch *batch, Task *task) {
    Work work = {batch, task, batch->model_job};
    BatchItem item = {.job = &work.job,
                      .path = task->path.text,
                      .target = task->target.text,
                      .shares_target = !task->has_own_target,
                      .output = {hold_output, &work},
                      .messages = {hold_message, &work}};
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
    if (batch->job->status < task->status)
        batch->job->status = task->status;
    batch->handlers.finish(batch->handlers.state, task->status);
}

static void finish_all(void *state) {
    Batch *batch = state;
    while (batch->oldest < batch->next_added)
        finish_oldest(batch);
}

static bool add_task(Batch *batch) {
    Task *task = task_at(batch, batch->next_added);
    task->path.job = task->target.job = batch->job;
    if (!batch_next_name(&batch->names, &task->path))
        return false;
    const char *path = buffer_string(&task->path);
    if (batch->names.settings->folder) {
        task->has_own_target = batch_name_target(&batch->names, path, &task->target);
        buffer_string(&task->target);
    }
    task->is_done = false;
    task->last = &task->first;
    pthread_mutex_lock(&batch->lock);
    batch->next_added++;
    pthread_cond_signal(&batch->has_task);
    pthread_mutex_unlock(&batch->lock);
    return true;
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
    while (add_task(batch)) {
        if (!batch->threads.count || batch->threads.count < settings->thread_count)
            start_worker(batch);
        if (batch->next_added - batch->oldest == RING_SIZE)
            finish_oldest(batch);
    }
    finish_all(batch);
}
