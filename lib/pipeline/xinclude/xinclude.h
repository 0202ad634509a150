/* XInclude 1.0, as a filter.
 *
 * The document streams through an includer, which replaces each xi:include. A file that one names
 * is read once, onto a tape. What the pointer selects from that tape is played through another
 * includer. All of them write to one graft, which gives each included element the namespaces, the
 * language and the base that it had where it came from. */
#ifndef AMSTEL_PIPELINE_XINCLUDE_XINCLUDE_H
#define AMSTEL_PIPELINE_XINCLUDE_XINCLUDE_H

#include "event/xml/names.h"
#include "sgml/sgml.h"

/* Tapes (tape.c) */

typedef enum { NODE_ELEMENT, NODE_TEXT, NODE_EVENT } NodeKind;

typedef struct {
    uint16_t kind, event_kind;
    uint32_t parent;
    uint32_t end; /* the node after it and its descendants */
    Text name, text;
    Range attributes;
    Place place;
} Node;

/* A sink that keeps a document's nodes in order. Node 0 is the document itself. */
typedef struct {
    Sink sink;
    Job *job;
    Volume *volume;
    VECTOR(Node) nodes;
    VECTOR(Attribute) attributes;
    Pool texts;
    Buffer pending; /* text that is not yet a node */
    Place pending_place;
    uint32_t open;
    bool may_include;

    NameTable ids;
    IndexVector id_owners;
} Tape;

Tape *tape_new(Job *job, Volume *volume, unsigned wants);
Element tape_element(const Tape *tape, uint32_t node);

/* Sends a node with its descendants, and counts them as amplification. */
void tape_play(const Tape *tape, uint32_t node, Sink *sink);

/* Makes job_place that of `*current`, and returns the locator that this replaces. */
Locator tape_locate(const Tape *tape, const Node **current);

/* Pointers (pointer.c) */

/* Whether the pointer has only the forms that are supported. */
bool pointer_is_known(Span pointer);

/* Adds the nodes that such a pointer selects. They are siblings. */
void pointer_select(const Tape *tape, Span pointer, IndexVector *nodes);

/* What elements inherit (scope.c) */

/* An xml:base of an open element. */
typedef struct {
    uint32_t depth;
    const char *file;
    size_t offset, length; /* in `references` */
} Base;

typedef struct {
    Job *job;
    const char *document;
    bool has_entities; /* so an element's base is that of the file it stands in */
    uint32_t depth;
    Namespaces declared; /* keyed by the whole name of the attribute; xml:lang is among them */
    VECTOR(Base) bases;
    Buffer references, scratch;
} Scope;

Scope scope_new(Job *job, const char *document);
void scope_enter(Scope *scope, const Element *element);
void scope_leave(Scope *scope);

/* The path to which a reference in the current element is relative. */
const char *scope_base(Scope *scope, Volume *volume);

/* With its last slash. */
Span folder_of(Span path);

/* The local name of the current element if it is one of XInclude's, else absent. */
Span scope_xinclude_name(Scope *scope, Span name);

/* By the end of its name alone. */
bool may_be_inclusion(Span name);

/* An attribute's value, or absent. */
Span attribute_of(const Element *element, Span name);

/* Where included nodes join their new parents (graft.c) */

typedef struct {
    Scope scope;
    Volume *volume;
    Sink *next;
    bool has_root;
    VECTOR(Attribute) attributes;
    Buffer base;
} Graft;

struct Library;
Graft *graft_new(const struct Library *library, const char *document, Sink *next);

/* `origin` is NULL if the element keeps its parent. Else it has entered the element. */
void graft_start(Graft *graft, const Element *element, Scope *origin);
void graft_end(Graft *graft, Span name, unsigned flags);
void graft_data(Graft *graft, Span text);
void graft_require_root(Graft *graft);

/* Includers (includer.c) */

typedef struct {
    const char *path;
    bool can_reopen;
    Span text; /* of a document that cannot be opened again */
    Tape *as_written;
    Tape *acquired; /* with its own inclusions made */
} Resource;

/* What the includers of one document share. */
typedef struct Library {
    Job *job;
    SgmlOptions options;
    unsigned wants;
    NameTable identities;
    VECTOR(Resource *) resources;
} Library;

typedef enum {
    LEVEL_PASSED,
    LEVEL_DROPPED, /* but its content is passed */
    LEVEL_INCLUDE,
    LEVEL_IGNORED,
} LevelKind;

typedef struct {
    LevelKind kind;
    bool has_fallback;
    const char *failure; /* why an xi:include needs its fallback, or NULL */
    Place place;
} Level;

typedef struct Includer Includer;
struct Includer {
    Sink sink;
    Library *library;
    Includer *outer, *inner; /* the inner one is kept for the next inclusion */
    uint32_t depth;

    Resource *resource;
    Span pointer;
    Graft *graft;
    Scope scope;
    VECTOR(Level) levels; /* the first is for what is outside the document element */
    IndexVector selected;
};

Includer *includer_new(Library *library, Includer *outer);

/* Opens an element whose start is not passed on, as an ancestor of those that are. */
void includer_enter(Includer *f, const Tape *tape, uint32_t node);

/* Inclusion (resources.c) */

/* The resource that an open file is. It has not been read if it has no tape. */
Resource *library_find(Library *library, const Source *source);

/* Sends what an xi:include names. Returns why that cannot be had, or NULL. */
const char *include_resource(Includer *f, const Element *element);

#endif
