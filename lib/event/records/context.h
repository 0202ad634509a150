/* What --with adds to each record: values from the elements before it, and from its file. */
#ifndef AMSTEL_EVENT_RECORDS_CONTEXT_H
#define AMSTEL_EVENT_RECORDS_CONTEXT_H

#include "event/tag.h"
#include "input/resolver.h"

typedef enum {
    WITH_FILE,
    WITH_ARCHIVE,
    WITH_NAME,
    WITH_LINE,
    WITH_TEXT,
    WITH_ATTRIBUTE,
    WITH_NONSENSE,
} WithKind;

typedef struct {
    WithKind kind;
    Span key, element, attribute;
} With;

/* Reads "NAME", "NAME@ATTRIBUTE" or "#file" and the like, perhaps after "KEY=". */
With with_parse(const char *typed);

typedef struct {
    With with;
    Buffer value;
    uint32_t depth; /* of the element whose text is being collected, or 0 */
    bool is_set, was_used;
} ContextItem;

typedef struct {
    Job *job;
    VECTOR(ContextItem) items;
    bool has_record;
    Tag tag;
} Context;

typedef VECTOR(Attribute) AttributeVector;

/* The source may be NULL. */
void context_init(Context *context, Job *job, const Strings *with, const Source *source);

/* The events outside the records. Depths count from 1. */
void context_start(Context *context, const Element *element, uint32_t depth);
void context_end(Context *context, uint32_t depth);
void context_add_text(Context *context, Span text);
void context_add_character(Context *context, const Event *event);

/* Adds an attribute for each item, which is implied if it has no value. */
void context_describe(Context *context, const Element *record, Place place, AttributeVector *into);

/* Warns of each item that no record had a value for. */
void context_report_missing(const Context *context, const NameTable *names);

#endif
