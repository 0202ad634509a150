/* gzip is read with zlib itself. libarchive would not check its sum, so damage could pass in
 * silence; and it would drop the last 64 KB before a cut. */
#include "input/unpack/layers.h"

#include <zlib.h>

enum { GZIP_WINDOW_BITS = MAX_WBITS + 16 };

typedef struct {
    struct {
        __typeof__(inflateInit2_) *init;
        __typeof__(inflate) *inflate;
        __typeof__(inflateReset) *reset;
        __typeof__(inflateEnd) *end;
    } zlib;
    z_stream stream;
    bool is_open;
    bool is_between; /* two of the streams that a file may hold */
    char input[BLOCK_SIZE];
} Gzip;

static void open_gzip(Layer *layer) {
    static const char *const names[] = {"inflateInit2_", "inflate", "inflateReset", "inflateEnd",
                                        NULL};
    Gzip *gzip = layer->state = job_resize(layer->archive->job, NULL, 1, sizeof *gzip);
    memset(gzip, 0, offsetof(Gzip, input));
    if (!layer_load(layer, "libz.so.1", names, &gzip->zlib))
        return;
    if (gzip->zlib.init(&gzip->stream, GZIP_WINDOW_BITS, ZLIB_VERSION, sizeof(z_stream)) != Z_OK)
        job_out_of_memory(layer->archive->job);
    gzip->is_open = true;
}

static bool has_input(Layer *layer, Gzip *gzip) {
    z_stream *stream = &gzip->stream;
    if (!stream->avail_in) {
        stream->next_in = (Bytef *)gzip->input;
        stream->avail_in = (uInt)layer_read_input(layer, gzip->input, sizeof gzip->input);
    }
    return stream->avail_in > 0;
}

/* Tapes pad a file with null bytes. */
static bool begins_another(Layer *layer, Gzip *gzip) {
    z_stream *stream = &gzip->stream;
    for (; has_input(layer, gzip); stream->next_in++, stream->avail_in--)
        if (*stream->next_in)
            return gzip->zlib.reset(stream) == Z_OK;
    return false;
}

/* It gives what it has before it waits for more. */
static size_t read_gzip(Layer *layer, char *into, size_t size) {
    Gzip *gzip = layer->state;
    z_stream *stream = &gzip->stream;
    stream->next_out = (Bytef *)into;
    stream->avail_out = (uInt)size;
    while (stream->avail_out == size && !layer->is_broken) {
        if (gzip->is_between && !begins_another(layer, gzip))
            break;
        int result = gzip->zlib.inflate(stream, Z_NO_FLUSH);
        gzip->is_between = result == Z_STREAM_END;
        if (result == Z_OK || result == Z_STREAM_END ||
            (result == Z_BUF_ERROR && has_input(layer, gzip)))
            continue;
        if (result == Z_BUF_ERROR)
            layer_fail(layer, "the gzip data is cut off");
        else
            layer_fail(layer, "the gzip data is damaged: %s",
                       stream->msg ? stream->msg : "no memory");
        layer->is_broken = true;
    }
    return size - stream->avail_out;
}

static void close_gzip(Layer *layer) {
    Gzip *gzip = layer->state;
    if (gzip->is_open)
        gzip->zlib.end(&gzip->stream);
}

const Method gzip_method = {open_gzip, read_gzip, close_gzip};
