/* Finds the files that come with the tools. From bin/, they are in ../share/amstel, both when
 * installed and in build/, where that is a link to the checkout's share/. The stand-ins are
 * installed one folder deeper, in libexec/amstel/. */
#include "cli.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

const char *find_share(Job *job) {
    char program[PATH_MAX], resolved[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", program, sizeof program);
    const char *slash = length > 0 ? memrchr(program, '/', (size_t)length) : NULL;
    static const char *const shares[] = {"../share/amstel", "../../share/amstel"};
    for (size_t i = 0; slash && i < COUNT_OF(shares); i++) {
        const char *share = job_format(job, "%.*s/%s", (int)(slash - program), program, shares[i]);
        if (realpath(share, resolved))
            return job_copy(job, span_of(resolved)).text;
    }
    return AMSTEL_SHARE;
}

const char *cli_bundled_path(Cli *cli, const char *name) {
    return job_format(cli->job, "%s/%s", cli->pipeline.reading.share, name);
}

const char *cli_find_file(Cli *cli, const char *folder, const char *name) {
    return reading_find_bundled(cli->job, &cli->pipeline.reading, folder, name);
}
