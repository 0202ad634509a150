/* Goes through the members of an archive, and of those inside it, and makes each a source. */
#include "input/unpack/layers.h"

#include <fnmatch.h>
#include <stdio.h>

/* A source that reads the top layer. */
typedef struct {
    Archive *archive;
    Source *source;
    bool is_sole; /* so no member may follow it */
    bool is_begun, has_ended;
} Tap;

static bool is_archive(const Layer *layer) {
    return layer->packing && layer->packing->has_members;
}

static bool has_fault(const Archive *archive) {
    return *archive->fault || archive->is_past_limit;
}

static void close_layers(void *state) {
    Archive *archive = state;
    while (archive->top > archive->layers)
        layers_pop(archive);
    buffer_release(&archive->top->ahead);
    archive->top->taken = 0;
    archive->is_over = true;
}

/* Where nothing could be read, the error is all there is to say. */
static void report_fault(Tap *tap) {
    Archive *archive = tap->archive;
    Job *job = tap->source->job;
    Place place = {tap->source->name, 0, 0};
    char fault[sizeof archive->fault];
    memcpy(fault, archive->fault, sizeof fault);
    *archive->fault = '\0';
    tap->source->is_cut_off = true;
    if (archive->is_past_limit) {
        archive->is_over = true;
        job_exceed(job, AMSTEL_LIMIT_EXPANSION, place);
    }
    job_error(job, place, "%s", fault);
    if (!tap->is_begun)
        job_abandon(job);
}

static void expect_no_member(Tap *tap) {
    tap->is_sole = false;
    const char *name = archive_next(tap->archive);
    if (name && !has_fault(tap->archive))
        job_error(tap->source->job, NO_PLACE, "%s is not read, as only one document is wanted here",
                  name);
}

static ptrdiff_t read_top(void *state, char *into, size_t size) {
    Tap *tap = state;
    size_t count = tap->has_ended ? 0 : layer_read(tap->archive->top, into, size);
    tap->is_begun |= count > 0;
    if (count || tap->has_ended)
        return (ptrdiff_t)count;
    tap->has_ended = true;
    if (tap->is_sole && !has_fault(tap->archive))
        expect_no_member(tap);
    if (has_fault(tap->archive))
        report_fault(tap);
    if (!tap->archive->has_member)
        close_layers(tap->archive);
    return 0;
}

static Tap *attach(Archive *archive, Source *source) {
    Tap *tap = job_new(source->job, Tap);
    *tap = (Tap){archive, .source = source};
    source->read = read_top;
    source->read_state = tap;
    source->is_unpacked = true;
    return tap;
}

static bool is_packed(Source *source) {
    for (bool wants_more = true; wants_more;) {
        size_t length = source->raw.length;
        if (packing_of(buffer_span(&source->raw), &wants_more))
            return true;
        wants_more = wants_more && source_look_at_bytes(source, length + 1).length > length;
    }
    return false;
}

/* The archive takes over the bytes that the source has looked at. */
Archive *unpack_archive(Source *source) {
    if (source->is_unpacked || source->started)
        return NULL;
    source->is_unpacked = true;
    if (!is_packed(source))
        return NULL;
    Job *job = source->job;
    Archive *archive = job_new(job, Archive);
    *archive = (Archive){job,
                         source->read,
                         source->read_state,
                         .top = archive->layers,
                         .name.job = job,
                         .own_length = strlen(source->name)};
    *archive->top = (Layer){archive, .ahead = source->raw, .given = source->raw.length};
    source->raw = (Buffer){.job = job};
    buffer_add_string(&archive->name, source->name);
    job_defer(job, close_layers, archive);
    layers_push(archive);
    attach(archive, source);
    return is_archive(archive->top) ? archive : NULL;
}

void unpack(Source *source) {
    Archive *archive = unpack_archive(source);
    if (archive) {
        archive_next(archive);
        ((Tap *)source->read_state)->is_sole = true;
    }
}

/* Leaves the layers of the last member, and returns the archive that it was in; or NULL. */
static Layer *leave_member(Archive *archive) {
    while (archive->top > archive->layers && !is_archive(archive->top))
        layers_pop(archive);
    Layer *layer = archive->top;
    if (!is_archive(layer))
        return NULL;
    /* It is read to its end, so that its sum is checked and the limit holds for it. */
    for (char rest[4096]; layer_read(layer, rest, sizeof rest);)
        continue;
    layer->ahead.length = layer->taken = 0;
    return layer;
}

void archive_select(Archive *archive, Strings patterns) {
    archive->patterns = patterns;
}

static bool is_selected(Archive *archive) {
    const char *name = buffer_string(&archive->name) + archive->own_length + 1;
    vector_for_each (pattern, &archive->patterns) {
        if (fnmatch(*pattern, name, FNM_CASEFOLD) == 0)
            return true;
    }
    return !archive->patterns.count;
}

static void find_member(Archive *archive) {
    bool is_wanted = true;
    for (Layer *layer; !(is_wanted && has_fault(archive)) && (layer = leave_member(archive));) {
        if (!is_wanted && !layer->is_broken)
            *archive->fault = '\0';
        if (has_fault(archive))
            return;
        archive->name.length = layer->name_length;
        is_wanted = true;
        if (!layer_next_member(layer)) {
            layers_pop(archive);
            archive->top->has_ended = true;
            continue;
        }
        layer->has_ended = false;
        layers_push(archive);
        if (archive->top > layer && is_archive(archive->top))
            continue;
        if ((is_wanted = is_selected(archive))) {
            archive->has_member = archive->is_at_member = true;
            return;
        }
    }
}

const char *archive_next(Archive *archive) {
    if (archive->is_over)
        return NULL;
    archive->is_at_member = false;
    find_member(archive);
    if (!archive->has_member && !has_fault(archive))
        snprintf(archive->fault, sizeof archive->fault, "this archive holds no file%s",
                 archive->patterns.count ? " that matches the pattern" : "");
    archive->has_member = true;
    if (!archive->is_at_member && !has_fault(archive))
        close_layers(archive);
    return archive->is_over ? NULL : buffer_string(&archive->name);
}

size_t archive_length(const Archive *archive) {
    return archive->name.length > archive->own_length ? archive->own_length : 0;
}

Source *archive_open_member(Archive *archive, Job *job) {
    Source *source = source_from_function(job, buffer_string(&archive->name), NULL, NULL);
    source->archive_length = archive_length(archive);
    Tap *tap = attach(archive, source);
    if (!archive->is_at_member)
        report_fault(tap);
    return source;
}

bool archive_take_member(Archive *archive, size_t most, Buffer *bytes) {
    Layer *top = archive->top;
    if (!archive->is_at_member || layer_look(top, most + 1).length > most || has_fault(archive))
        return false;
    bytes->length = 0;
    buffer_add(bytes, layer_look(top, 0));
    top->taken = top->ahead.length;
    return true;
}

typedef struct {
    Source *source;
    Archive *archive;
    void (*read)(void *state, Source *document);
    void *state;
} Turn;

static void take_turn(void *state) {
    Turn *turn = state;
    turn->read(turn->state, turn->archive ? archive_open_member(turn->archive, turn->source->job)
                                          : turn->source);
}

void unpack_each(Source *source, void (*read)(void *state, Source *document), void *state) {
    Job *job = source->job;
    Source *earlier = source->next_open;
    Turn turn = {source, unpack_archive(source), read, state};
    if (!turn.archive)
        job_run(job, take_turn, &turn);
    while (turn.archive && job_can_go_on(job) && archive_next(turn.archive)) {
        job_run(job, take_turn, &turn);
        while (job->sources != source)
            source_close(job->sources);
    }
    while (job->sources != earlier)
        source_close(job->sources);
}
