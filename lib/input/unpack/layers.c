/* Recognizes packings, and keeps the stack of layers. */
#include "input/unpack/layers.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>

/* Small files may expand by any ratio. */
enum { EXPANSION_THRESHOLD = 64 << 20, TAR_HEADER_SIZE = 512 };

// clang-format off
#define BYTES(text) {text, sizeof text - 1}
#define COMPRESSED(name) &libarchive_method, "archive_read_support_filter_" name, false
#define ARCHIVED(name) &libarchive_method, "archive_read_support_format_" name, true
// clang-format on

static const Packing tar = {"tar", BYTES(""), ARCHIVED("tar")};
static const Packing packings[] = {
    {"gzip", BYTES("\x1f\x8b"), .method = &gzip_method},
    {"compress", BYTES("\x1f\x9d"), COMPRESSED("compress")},
    {"bzip2", BYTES("BZh?1AY&SY"), COMPRESSED("bzip2")},
    {"bzip2", BYTES("BZh?\x17rE8"), COMPRESSED("bzip2")},
    {"xz", BYTES("\xfd\x37zXZ"), COMPRESSED("xz")},
    {"zstd", BYTES("\x28\xb5\x2f\xfd"), COMPRESSED("zstd")},
    {"zstd", BYTES("P*M\x18"), COMPRESSED("zstd")},
    {"zip", BYTES("PK\3\4"), ARCHIVED("zip_streamable")},
    {"zip", BYTES("PK\5\6"), ARCHIVED("zip_streamable")},
};

/* The oldest have no signature, but all have a sum of their bytes, in octal. */
static bool is_tar_header(Span head) {
    enum { SUM_START = 148, SUM_END = 156 };
    unsigned sum = 0, stated = 0;
    if (head.length < TAR_HEADER_SIZE || !memchr(head.text, '\0', SUM_END))
        return false;
    for (size_t i = 0; i < TAR_HEADER_SIZE; i++) {
        bool is_stated = i >= SUM_START && i < SUM_END;
        sum += is_stated ? ' ' : (uint8_t)head.text[i];
        if (is_stated && ascii_is_digit(head.text[i]))
            stated = stated * 8 + (unsigned)(head.text[i] - '0');
    }
    return sum == stated;
}

/* A question mark in a signature is any byte. A pipe of text is never kept waiting. */
const Packing *packing_of(Span head, bool *wants_more) {
    *wants_more = head.length < TAR_HEADER_SIZE && !memchr(head.text, '\n', head.length) &&
                  !memchr(head.text, '<', head.length);
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        Span signature = packings[i].signature;
        size_t at = 0;
        while (at < signature.length && at < head.length &&
               (signature.text[at] == head.text[at] || signature.text[at] == '?'))
            at++;
        if (at == signature.length)
            return &packings[i];
    }
    return is_tar_header(head) ? &tar : NULL;
}

void layer_fail(Layer *layer, const char *format, ...) {
    Archive *archive = layer->archive;
    layer->has_ended = true;
    for (const Layer *lower = archive->layers; lower < layer; lower++)
        if (lower->is_broken)
            return;
    if (*archive->fault)
        return;
    va_list args;
    va_start(args, format);
    vsnprintf(archive->fault, sizeof archive->fault, format, args);
    va_end(args);
}

void *layer_load(Layer *layer, const char *library, const char *const *names, void *functions) {
    void *loaded = dlopen(library, RTLD_LAZY);
    for (size_t i = 0; loaded && names[i]; i++) {
        void *function = dlsym(loaded, names[i]);
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
        loaded = function ? loaded : NULL;
    }
    if (!loaded)
        layer_fail(layer, "reading %s needs a library: %s", layer->packing->name, dlerror());
    layer->is_broken = !loaded;
    return loaded;
}

static size_t read_file(Layer *layer, char *into, size_t size) {
    ptrdiff_t count = layer->archive->read(layer->archive->read_state, into, size);
    if (count >= 0)
        return (size_t)count;
    layer_fail(layer, "cannot read on: %s", strerror(errno));
    layer->is_broken = true;
    return 0;
}

static size_t produce(Layer *layer, char *into, size_t size) {
    Archive *archive = layer->archive;
    if (layer->has_ended || layer->is_broken || archive->is_past_limit)
        return 0;
    size_t count = (layer->packing ? layer->packing->method->read : read_file)(layer, into, size);
    layer->has_ended |= !count;
    layer->given += count;
    if (layer->given > EXPANSION_THRESHOLD &&
        layer->given / archive->layers->given >= archive->job->limits[AMSTEL_LIMIT_EXPANSION])
        archive->is_past_limit = true;
    return count;
}

size_t layer_read(Layer *layer, char *into, size_t size) {
    size_t left = layer->ahead.length - layer->taken;
    if (!left)
        return produce(layer, into, size);
    size = size < left ? size : left;
    memcpy(into, layer->ahead.text + layer->taken, size);
    layer->taken += size;
    return size;
}

size_t layer_read_input(Layer *layer, char *into, size_t size) {
    return layer_read(layer - 1, into, size);
}

Span layer_look(Layer *layer, size_t wanted) {
    Buffer *ahead = &layer->ahead;
    for (size_t count = 1; count && ahead->length - layer->taken < wanted; ahead->length += count)
        count = produce(layer, buffer_reserve(ahead, BLOCK_SIZE), BLOCK_SIZE);
    return span_after(buffer_span(ahead), layer->taken);
}

static const Packing *packing_at_top(Archive *archive) {
    const Packing *packing = NULL;
    bool wants_more = true;
    for (size_t wanted = 1; !packing && wants_more;) {
        Span head = layer_look(archive->top, wanted);
        packing = packing_of(head, &wants_more);
        wants_more &= head.length >= wanted;
        wanted = head.length + 1;
    }
    return packing;
}

void layers_push(Archive *archive) {
    for (const Packing *packing; (packing = packing_at_top(archive));) {
        if (archive->top == archive->layers + MOST_LAYERS - 1) {
            layer_fail(archive->top, "this is packed more than %d times over", MOST_LAYERS - 1);
            archive->top->taken = archive->top->ahead.length;
            return;
        }
        Layer *layer = ++archive->top;
        *layer = (Layer){archive,
                         packing,
                         .ahead.job = archive->job,
                         .has_ended = packing->has_members,
                         .given = layer->given,
                         .name_length = archive->name.length};
        packing->method->open(layer);
        if (packing->has_members)
            return;
    }
}

void layers_pop(Archive *archive) {
    Layer *layer = archive->top--;
    if (layer->state)
        layer->packing->method->close(layer);
    job_release(archive->job, layer->state);
    buffer_release(&layer->ahead);
}
