/* usage: tables DTD DOCUMENT
 *
 * Compiles the DTD and damages the tables in every place. Damage must be refused; with a checksum
 * made to fit, it must do no harm, which a sanitizer sees best. */
#include "tables.h"
#include "check.h"

typedef struct {
    Job job;
    Span bytes, document;
} Trial;

static void parse(void *state) {
    Trial *trial = state;
    esis_with_tables(&trial->job, trial->bytes, trial->document);
}

/* The bytes get a block of their own, so that a read past them is seen. */
static AmstelStatus attempt_with(Span bytes, Span document) {
    char *copy = malloc(bytes.length ? bytes.length : 1);
    CHECK(copy);
    Trial trial = {.bytes = {memcpy(copy, bytes.text, bytes.length), bytes.length},
                   .document = document};
    job_init(&trial.job, NULL, NULL);
    AmstelStatus status = job_run(&trial.job, parse, &trial);
    job_destroy(&trial.job);
    free(copy);
    return status;
}

static void damage_everywhere(Span bytes, Span document) {
    char *text = (char *)bytes.text;
    uint64_t seed = 1;
    for (size_t at = 0; at < bytes.length; at++) {
        char flip = (char)(1 << random_below(&seed, 8));
        CHECK(attempt_with((Span){text, at}, document) == AMSTEL_FAILED);
        text[at] = (char)(text[at] ^ flip);
        CHECK(attempt_with(bytes, document) == AMSTEL_FAILED);
        if (at >= sizeof(Header)) {
            seal(bytes);
            attempt_with(bytes, document);
        }
        text[at] = (char)(text[at] ^ flip);
        seal(bytes);
    }
}

typedef struct {
    Job job;
    const char *dtd, *document;
} Test;

static void run(void *state) {
    Test *test = state;
    Job *job = &test->job;
    Span document = source_read_all(source_open_operand(job, test->document));
    Span bytes = tables_bytes(
        job, tables_compile(job, source_open_operand(job, test->dtd), closed_options(job)));
    CHECK(span_equal(esis_with_tables(job, bytes, document),
                     esis_with_tables(job, as_from_other_release(job, bytes), document)));
    damage_everywhere(bytes, document);
    CHECK(attempt_with(bytes, document) == AMSTEL_OK);
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    Test test = {.dtd = argv[1], .document = argv[2]};
    job_init(&test.job, NULL, NULL);
    AmstelStatus status = job_run(&test.job, run, &test);
    job_destroy(&test.job);
    return (int)status;
}
