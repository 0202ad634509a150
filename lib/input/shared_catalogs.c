/* Catalogs that threads share. A look-up may read a delegated catalog, so it holds a lock, and it
 * runs in a job of the catalogs' own, whose messages are passed on to the job that asks. */
#include "input/resolver.h"

#include <pthread.h>

struct SharedCatalogs {
    Job job;
    Resolver resolver;
    pthread_mutex_t lock;
};

typedef struct {
    Resolver *resolver;
    CatalogGroup group;
    const Request *request; /* NULL only to read the catalogs */
    unsigned rank;
    CatalogMatch match;
    bool is_found;
} Question;

static void answer(void *state) {
    Question *question = state;
    Catalog *catalog = resolver_catalogs(question->resolver, question->group);
    if (question->request)
        question->is_found =
            catalog_find(catalog, question->request, question->rank, &question->match);
    else
        catalog_read_all(catalog);
}

static void ask(SharedCatalogs *shared, Job *job, Question *question) {
    question->resolver = &shared->resolver;
    pthread_mutex_lock(&shared->lock);
    shared->job.reporter = job->reporter;
    shared->job.reporter_data = job->reporter_data;
    shared->job.status = AMSTEL_OK;
    AmstelStatus status = job_run(&shared->job, answer, question);
    pthread_mutex_unlock(&shared->lock);
    if (job->status < status)
        job->status = status;
    if (status == AMSTEL_FAILED)
        job_abandon(job);
}

static void destroy(void *state) {
    SharedCatalogs *shared = state;
    job_destroy(&shared->job);
    pthread_mutex_destroy(&shared->lock);
}

SharedCatalogs *shared_catalogs_new(const Resolver *model) {
    SharedCatalogs *shared = job_new(model->job, SharedCatalogs);
    job_init(&shared->job, NULL, NULL);
    shared->job.encoding = model->job->encoding;
    shared->resolver = *model;
    shared->resolver.job = &shared->job;
    pthread_mutex_init(&shared->lock, NULL);
    job_defer(model->job, destroy, shared);
    ask(shared, model->job, &(Question){.group = CATALOGS_GIVEN});
    ask(shared, model->job, &(Question){.group = CATALOGS_SYSTEM});
    return shared;
}

bool shared_catalogs_find(SharedCatalogs *shared, Job *job, CatalogGroup group,
                          const Request *request, unsigned rank, CatalogMatch *match) {
    Question question = {.group = group, .request = request, .rank = rank};
    ask(shared, job, &question);
    if (question.is_found)
        *match = question.match;
    return question.is_found;
}
