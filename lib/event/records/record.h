/* Collects each document element as a tree of keys, for the writers of records and of CSV. */
#ifndef AMSTEL_EVENT_RECORDS_RECORD_H
#define AMSTEL_EVENT_RECORDS_RECORD_H

#include "base/spool.h"
#include "event/tag.h"
#include "event/writers.h"

/* An element, or an attribute as a child of one. The record is node 0, so 0 also stands for none.
 */
typedef struct {
    uint32_t key;
    uint32_t first_child;
    uint32_t next_key;  /* the first of the next group of siblings with one key */
    uint32_t next_same; /* the next in its own group */
    uint64_t from, to;  /* its whole text, without the white space around it */
    bool is_attribute;
    bool has_text; /* of its own, beside any children */
} RecordNode;

typedef struct {
    bool is_list;       /* even if it occurs once */
    bool is_with;       /* so the record's own child of that name needs another key */
    bool is_break;      /* it parts words, as BR does */
    uint64_t group;     /* while siblings are grouped: which parent's, */
    uint32_t last;      /* and the latest that has this key */
    uint32_t successor; /* the key that came next, the last time */
} RecordKey;

typedef struct {
    uint32_t node, last_child;
    bool is_verbatim;
    bool is_amid_text;   /* a DTD allows text in it or around it, */
    bool parts_children; /* but none in it */
} RecordLevel;

/* A writer's state begins with one. */
typedef struct Record Record;
struct Record {
    Sink sink;
    void (*write)(Record *record);
    void (*finish)(Record *record); /* may be NULL */
    Job *job;
    RowOptions options;
    VECTOR(RecordNode) nodes;
    NameTable key_names;
    VECTOR(RecordKey) keys;

    Spool text; /* in reading order, so that each element's is one stretch */
    Buffer values, key;
    VECTOR(RecordLevel) levels;
    uint32_t last_key;
    uint32_t wordless_count; /* of the innermost levels */
    uint64_t words_end, group;
    bool is_too_deep;
    Tag tag;
};

void record_init(Record *record, Job *job, WriterOptions options, void (*write)(Record *record));

static inline const RecordNode *record_node(const Record *record, uint32_t index) {
    return index ? &record->nodes.items[index] : NULL;
}

static inline Span record_key(const Record *record, const RecordNode *node) {
    return names_get(&record->key_names, node->key);
}

/* Whether the group that a node begins is an array. */
static inline bool record_is_list(const Record *record, const RecordNode *node) {
    return node->next_same || record->keys.items[node->key].is_list;
}

/* An element with no text is null; an empty attribute is not. */
static inline bool record_is_null(const RecordNode *node) {
    return node->from == node->to && !node->is_attribute;
}

static inline void record_send_text(Record *record, const RecordNode *node, Outlet outlet) {
    if (!node->is_attribute)
        spool_send(&record->text, node->from, node->to, outlet);
    else if (node->from < node->to)
        outlet.call(outlet.state,
                    (Span){record->values.text + node->from, (size_t)(node->to - node->from)});
}

#endif
