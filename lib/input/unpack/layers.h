/* An archive is read through a stack of layers. The lowest is the file, and each of the others
 * unpacks what the one below it gives.
 *
 * A layer reports nothing, since the member may belong to another job than the archive. It notes
 * the fault and ends, and the fault is reported when the reader has had all that came before. */
#ifndef AMSTEL_INPUT_UNPACK_LAYERS_H
#define AMSTEL_INPUT_UNPACK_LAYERS_H

#include "input/unpack.h"

enum { MOST_LAYERS = 8, BLOCK_SIZE = 65536 };

typedef struct Layer Layer;

typedef struct {
    const char *name;
    Span signature;
    const struct Method *method;
    const char *support; /* the function that readies libarchive for it */
    bool has_members;
} Packing;

typedef struct Method {
    void (*open)(Layer *layer);
    size_t (*read)(Layer *layer, char *into, size_t size); /* 0 at the end, or at a fault */
    void (*close)(Layer *layer);
} Method;

struct Layer {
    Archive *archive;
    const Packing *packing; /* NULL for the file */
    void *state;            /* the method's, which the stack frees */
    Buffer ahead;           /* what it has given for a look, */
    size_t taken;           /* and how much of that has since been read */
    bool has_ended;         /* what it gives now, which may be one member */
    bool is_broken;         /* so nothing more can be had of it */
    uint64_t given;         /* by all layers at this height */
    size_t name_length;     /* of the archive's name, without this layer's member */
};

struct Archive {
    Job *job;
    ReadFunction *read;
    void *read_state;
    Layer layers[MOST_LAYERS];
    Layer *top;
    Buffer name; /* of the current member */
    size_t own_length;
    Strings patterns;
    bool has_member, is_past_limit, is_over;
    bool is_at_member; /* and not at damage between two */
    char fault[256];
};

/* Reads from the layer below. */
size_t layer_read_input(Layer *layer, char *into, size_t size);

/* Ends what the layer gives. Only the first fault counts, as the rest follow from it. */
PRINTF_LIKE(2) void layer_fail(Layer *layer, const char *format, ...);

/* Loads a shared library, which most runs do not need, and finds its functions. Their names end
 * with NULL. Returns the library, or NULL after breaking the layer. */
void *layer_load(Layer *layer, const char *library, const char *const *names, void *functions);

extern const Method gzip_method, libarchive_method;

/* Moves to the next file in an archive, and adds its name to the archive's (libarchive.c). */
bool layer_next_member(Layer *layer);

/* The stack (layers.c) */

size_t layer_read(Layer *layer, char *into, size_t size);

/* The first bytes that a layer has yet to give, after reading on if there are fewer than wanted. */
Span layer_look(Layer *layer, size_t wanted);

/* The packing of a file that starts so, or NULL. `wants_more` says that it is too early to tell. */
const Packing *packing_of(Span head, bool *wants_more);

/* Adds the layers that the bytes call for, up to the first that has members. */
void layers_push(Archive *archive);
void layers_pop(Archive *archive);

#endif
