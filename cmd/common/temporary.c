/* Temporary files. Their names are kept in a fixed table, which a signal handler can walk. */
#include "temporary.h"

#include "base/span.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

struct Temporary {
    atomic_bool is_taken, is_named;
    char path[PATH_MAX];
};

static Temporary temporaries[MOST_TEMPORARIES];
static atomic_bool is_dying;

static void remove_all_and_die(int signal_number) {
    is_dying = true;
    for (size_t i = 0; i < MOST_TEMPORARIES; i++)
        if (temporaries[i].is_named)
            unlink(temporaries[i].path);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static bool ends_process(int number) {
    static const int harmless[] = {SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH};
    for (size_t i = 0; i < COUNT_OF(harmless); i++)
        if (number == harmless[i])
            return false;
    return true;
}

/* A signal that is ignored, or that a sanitizer handles, is left so. */
static void catch_signals(void) {
    struct sigaction old, catching = {.sa_handler = remove_all_and_die};
    for (int number = 1; number < NSIG; number++)
        if (ends_process(number) && sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(number, &catching, NULL);
}

static Temporary *take_entry(void) {
    for (size_t i = 0; i < MOST_TEMPORARIES; i++)
        if (!atomic_exchange(&temporaries[i].is_taken, true))
            return &temporaries[i];
    errno = EMFILE;
    return NULL;
}

static void release(Temporary *temporary) {
    temporary->is_named = false;
    temporary->is_taken = false;
}

/* The name is short, since the target's may be as long as a name can be. */
static int create_beside(Temporary *temporary, const char *target) {
    static atomic_uint serial;
    const char *slash = strrchr(target, '/');
    temporary->is_named = false;
    if (snprintf(temporary->path, PATH_MAX, "%.*s.amstel-%d-%u",
                 slash ? (int)(slash + 1 - target) : 0, target, getpid(), serial++) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return -1;
    }
    temporary->is_named = true;
    if (is_dying)
        pause(); /* another thread is in the handler, and may have passed this entry */
    return open(temporary->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

Temporary *temporary_create(const char *target, int *descriptor) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, catch_signals);
    Temporary *temporary = take_entry();
    if (!temporary)
        return NULL;
    while ((*descriptor = create_beside(temporary, target)) < 0) {
        if (errno != EEXIST) {
            release(temporary);
            return NULL;
        }
    }
    return temporary;
}

bool temporary_rename(Temporary *temporary, const char *target) {
    if (rename(temporary->path, target) < 0)
        return false;
    release(temporary);
    return true;
}

void temporary_remove(Temporary *temporary) {
    unlink(temporary->path);
    release(temporary);
}
