/* One layer of libarchive: a compression, or an archive. Loading the library and those that it
 * needs takes longer than reading most documents, so it is left until here. */
#include "input/unpack/layers.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(read_new) X(read_support_format_raw) X(read_support_format_empty) X(read_open)               \
    X(read_next_header) X(read_data) X(read_free) X(error_string) X(entry_pathname)                \
    X(entry_filetype) X(entry_hardlink)
// clang-format on
#define DECLARE(name) __typeof__(archive_##name) *name;
#define NAME_OF(name) "archive_" #name,

enum { TAIL_SIZE = 1024 };

typedef struct {
    struct {
        FUNCTIONS(DECLARE)
    } call;
    struct archive *reader;
    locale_t utf8; /* in which libarchive gives names without loss */
    uint64_t entry_count;

    char tail[TAIL_SIZE]; /* the last bytes of the input */
    char input[BLOCK_SIZE];
} Reader;

static la_ssize_t give_input(struct archive *reader, void *state, const void **bytes) {
    Layer *layer = state;
    Reader *r = layer->state;
    size_t count = layer_read_input(layer, r->input, sizeof r->input);
    size_t fresh = count < TAIL_SIZE ? count : TAIL_SIZE;
    memmove(r->tail, r->tail + fresh, TAIL_SIZE - fresh);
    memcpy(r->tail + TAIL_SIZE - fresh, r->input + count - fresh, fresh);
    (void)reader;
    *bytes = r->input;
    return (la_ssize_t)count;
}

static void fail(Layer *layer, la_ssize_t result) {
    Reader *r = layer->state;
    const char *reason = r->call.error_string(r->reader);
    Span text = span_trim(span_of(reason ? reason : "it is cut off"));
    layer_fail(layer, "cannot unpack the %s data: %.*s", layer->packing->name, SPAN_ARG(text));
    layer->is_broken = !layer->packing->has_members || result < ARCHIVE_FAILED;
}

static int next_header(Reader *r, struct archive_entry **entry) {
    locale_t outer = uselocale(r->utf8);
    int result = r->call.read_next_header(r->reader, entry);
    uselocale(outer);
    r->entry_count += result != ARCHIVE_EOF;
    return result;
}

static void open_reader(Layer *layer) {
    static const char *const names[] = {FUNCTIONS(NAME_OF) NULL};
    Reader *r = layer->state = job_resize(layer->archive->job, NULL, 1, sizeof *r);
    memset(r, 0, offsetof(Reader, input));
    int (*support)(struct archive *);
    if (!layer_load(layer, "libarchive.so.13", names, &r->call) ||
        !layer_load(layer, "libarchive.so.13", (const char *[]){layer->packing->support, NULL},
                    &support))
        return;
    if (!(r->reader = r->call.read_new()))
        job_out_of_memory(layer->archive->job);
    support(r->reader);
    if (layer->packing->has_members) {
        r->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    } else {
        r->call.read_support_format_raw(r->reader);
        r->call.read_support_format_empty(r->reader);
    }
    struct archive_entry *entry;
    int result = r->call.read_open(r->reader, layer, NULL, give_input, NULL);
    if (result == ARCHIVE_OK && !layer->packing->has_members)
        result = next_header(r, &entry);
    layer->has_ended |= result == ARCHIVE_EOF;
    if (result < ARCHIVE_OK)
        fail(layer, ARCHIVE_FATAL);
}

static size_t read_data(Layer *layer, char *into, size_t size) {
    Reader *r = layer->state;
    la_ssize_t count = r->call.read_data(r->reader, into, size);
    if (count < 0)
        fail(layer, count);
    return count < 0 ? 0 : (size_t)count;
}

static void close_reader(Layer *layer) {
    Reader *r = layer->state;
    if (r->reader)
        r->call.read_free(r->reader);
    if (r->utf8)
        freelocale(r->utf8);
}

const Method libarchive_method = {open_reader, read_data, close_reader};

/* The sums of the layers below come at their ends. And libarchive passes over a member of a zip
 * file whose header is damaged, but the count at the end of the file shows it. */
static void read_to_end(Layer *layer) {
    enum { END_SIZE = 22, COUNT_AT = 10, NO_COUNT = 0xffff };
    Reader *r = layer->state;
    for (const void *bytes; give_input(r->reader, layer, &bytes);)
        continue;
    for (size_t at = TAIL_SIZE - END_SIZE + 1; layer->packing->signature.length && at-- > 0;) {
        if (memcmp(r->tail + at, "PK\5\6", 4) != 0)
            continue;
        unsigned count =
            (uint8_t)r->tail[at + COUNT_AT] + 256U * (uint8_t)r->tail[at + COUNT_AT + 1];
        if (count != NO_COUNT && count > r->entry_count)
            layer_fail(layer, "the zip data is damaged: only %u of its %u entries were found",
                       (unsigned)r->entry_count, count);
        return;
    }
}

/* What macOS adds to an archive is no document. */
static bool is_finder_file(const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    return strncmp(name, "._", 2) == 0 || strcmp(name, ".DS_Store") == 0;
}

bool layer_next_member(Layer *layer) {
    Reader *r = layer->state;
    while (!layer->is_broken && !layer->archive->is_past_limit) {
        struct archive_entry *entry;
        int result = next_header(r, &entry);
        if (result == ARCHIVE_EOF) {
            read_to_end(layer);
            break;
        }
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN) {
            fail(layer, ARCHIVE_FATAL);
            break;
        }
        const char *path = r->call.entry_pathname(entry);
        path = path ? path : "(no name)";
        if (r->call.entry_filetype(entry) == AE_IFREG && !r->call.entry_hardlink(entry) &&
            !is_finder_file(path)) {
            buffer_printf(&layer->archive->name, "/%s", path + (strncmp(path, "./", 2) ? 0 : 2));
            return true;
        }
    }
    return false;
}
