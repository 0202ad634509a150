/* --extract: whatever a filing says, only plain files are made, and only in the folder. */
#include "../unit/check.h"
#include "fuzz.h"

#include "event/records/extract.h"
#include "sgml/undeclared/undeclared.h"

#include <dirent.h>
#include <unistd.h>

static void remove_folder(void *path) {
    DIR *folder = opendir(path);
    for (const struct dirent *entry; (entry = readdir(folder));)
        CHECK(*entry->d_name == '.' || unlinkat(dirfd(folder), entry->d_name, 0) == 0);
    closedir(folder);
    CHECK(rmdir(path) == 0);
}

static void fuzz_one(Job *job, Span input) {
    const char *parent = getenv("TMPDIR");
    char *path = (char *)job_format(job, "%s/amstel-XXXXXX", parent ? parent : "/tmp");
    CHECK(mkdtemp(path));
    job_defer(job, remove_folder, path);
    Source *source = source_from_memory(job, "input", input);
    source->encoding = IDENTITY_ENCODING;
    undeclared_read(job, source, &(UndeclaredOptions){0}, extractor(job, path, source));
}
