/* A fuzz target defines fuzz_one, which is called inside a silent job with small limits. */
#ifndef AMSTEL_TEST_FUZZ_H
#define AMSTEL_TEST_FUZZ_H

#include "base/buffer.h"

#include <stdio.h>

static void fuzz_one(Job *job, Span input);

typedef struct {
    Job job;
    Span input;
} Trial;

static inline void discard(void *state, Span text) {
    (void)state, (void)text;
}

/* Output that goes nowhere. */
static inline Buffer *fuzz_output(Job *job) {
    Buffer *out = job_new(job, Buffer);
    *out = (Buffer){.job = job, .drain = discard};
    return out;
}

static void run_trial(void *state) {
    Trial *trial = state;
    fuzz_one(&trial->job, trial->input);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data,
                           size_t size) { // NOLINT(misc-definitions-in-headers)
    Trial trial = {.input = {(const char *)data, size}};
    job_init(&trial.job, NULL, NULL);
    trial.job.limits[AMSTEL_LIMIT_ELEMENT_DEPTH] = 1000;
    trial.job.limits[AMSTEL_LIMIT_TOKEN_SIZE] = 100000;
    job_run(&trial.job, run_trial, &trial);
    job_destroy(&trial.job);
    return 0;
}

#ifdef REPLAY
/* Without libFuzzer, as a test: runs each file that is named. */
int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        static uint8_t data[1 << 20];
        FILE *file = fopen(argv[i], "rb");
        if (!file)
            return 1;
        LLVMFuzzerTestOneInput(data, fread(data, 1, sizeof data, file));
        fclose(file);
    }
    return argc < 2;
}
#endif

#endif
