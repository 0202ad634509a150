/* Makes a page of each document, on two threads. Each has a parser, which loads a DTD only once.
 *
 *     cc -pthread -o pages pages.c $(pkg-config --cflags --libs amstel)
 *     ./pages html.rep memo.sgml paper.sgml     # writes memo.sgml.html and paper.sgml.html */
#include <amstel.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 2 };

typedef struct {
    const char *replacements;
    char **paths; /* it takes every THREADS-th */
    int count;
    bool has_failed;
} Worker;

static void report(void *user_data, const AmstelMessage *message) {
    AmstelPlace place = message->place;
    fprintf(user_data, "%s:%llu: %s\n", place.file ? place.file : "pages",
            (unsigned long long)place.line, message->text);
}

static bool write_to_file(void *file, AmstelSpan bytes) {
    return fwrite(bytes.text, 1, bytes.length, file) == bytes.length;
}

/* Stands for wherever a real program gets its documents: a database, a socket, an editor. */
static AmstelSpan load(const char *path) {
    FILE *file = fopen(path, "rb");
    long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *text = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size + 1) : NULL;
    AmstelSpan bytes = {text, text ? fread(text, 1, (size_t)size, file) : 0};
    if (file)
        fclose(file);
    return bytes;
}

static bool make_page(AmstelParser *parser, const char *path) {
    char target[FILENAME_MAX];
    snprintf(target, sizeof target, "%s.html", path);
    AmstelInput input = {.name = path, .bytes = load(path)};
    FILE *page = input.bytes.text ? fopen(target, "w") : NULL;
    if (!page)
        perror(input.bytes.text ? target : path);
    AmstelOutput output = {.write = write_to_file, .user_data = page};
    bool is_made = page && amstel_convert(parser, input, output) == AMSTEL_OK;
    free((void *)input.bytes.text);
    return page && fclose(page) == 0 && is_made;
}

static void *work(void *state) {
    Worker *worker = state;
    AmstelOptions options = {.reporter = report, .reporter_data = stderr};
    AmstelParser *parser = amstel_parser_new(&options);
    AmstelInput replacements = {.name = worker->replacements};
    bool is_ready = parser && amstel_add_replacements(parser, replacements) == AMSTEL_OK;
    worker->has_failed = !is_ready;
    for (int i = 0; is_ready && i < worker->count; i += THREADS)
        worker->has_failed |= !make_page(parser, worker->paths[i]);
    amstel_parser_free(parser);
    return NULL;
}

int main(int argc, char **argv) {
    if (argc < 3) {
        fputs("usage: pages REPLACEMENT-FILE DOCUMENT...\n", stderr);
        return 2;
    }
    Worker workers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (Worker){argv[1], argv + 2 + i, argc - 2 - i, false};
        if (pthread_create(&threads[i], NULL, work, &workers[i]) != 0)
            return 2;
    }
    bool has_failed = false;
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        has_failed |= workers[i].has_failed;
    }
    return has_failed;
}
