/* The d2d notation: documents written with one escape character. See d2d(5) and ddf(5).
 *
 * The parser works from definitions, which say for each tag what its element may hold. They are
 * read from a .ddf file, or built by the caller from a DTD. */
#ifndef AMSTEL_D2D_D2D_H
#define AMSTEL_D2D_D2D_H

#include "d2d/pattern.h"
#include "event/event.h"
#include "input/resolver.h"
#include "model/model.h"

/* A tag's number is its symbol in the models. Text counts as tag 0, which is named #chars. */
enum { TEXT_TAG = 0 };

typedef struct {
    const uint32_t *tags;
    uint32_t count;
} TagList;

typedef struct {
    uint32_t tag;
    bool is_required;
    bool is_supplied;          /* left out, its value is asked of the ValueReader */
    bool refers_to_ids;        /* each word of the value must be some element's ID */
    bool is_content_reference; /* given, it makes the element empty */
} AttributeRule;

typedef struct {
    Span name;      /* of the element in the output; absent if the tag names no element */
    unsigned flags; /* for its start event */
    uint32_t model;
    Pattern pattern; /* of a `chars` definition, whose model is the empty one */
    TagList inclusions, exclusions;
    bool is_leaf; /* no inclusion applies in it */

    uint32_t attribute_count;
    const AttributeRule *rules;
    const Attribute *defaults;
    bool demands_attributes; /* some rule is required or supplied */
    bool names_attribute;    /* some element has an attribute with this tag */
} Definition;

/* Gives a value to an element's attribute, or returns a sentence on what is wrong with it. An
 * absent text asks for the value to supply. What it sets must last until the next call with the
 * same index. */
typedef struct ValueReader ValueReader;
struct ValueReader {
    const char *(*read)(ValueReader *reader, uint32_t tag, uint32_t index, Span text,
                        Attribute *attribute);
};

typedef struct {
    NameTable tags;
    bool ignores_case; /* the tags are in lower case, and may be typed in any */
    VECTOR(Definition) list;
    Models models;
    uint32_t empty_model;
    uint32_t first; /* the tag that was defined first, or NONE */
    ValueReader *values;
} Definitions;

/* Building (definitions.c). New definitions borrow the nodes of `models`. */
Definitions *d2d_new_definitions(Job *job, Models models);

/* A tag's number. A new tag names nothing yet. */
uint32_t d2d_add_tag(Job *job, Definitions *definitions, Span name);
void d2d_set_attributes(Definitions *definitions, uint32_t tag, const AttributeRule *rules,
                        const Attribute *defaults, uint32_t count);

/* The number of a tag as it was typed, or NONE. */
uint32_t d2d_find_tag(const Definitions *definitions, Span typed, Buffer *scratch);

/* Reads a .ddf file and those that it imports. Any error stops the job (ddf/). */
Definitions *ddf_read(Job *job, Source *source);

/* Whether a source starts as a .ddf file does, and not as markup. Consumes nothing. */
bool ddf_recognize(Source *source);

/* Parsing */

/* Is told the root before the first event. */
typedef struct PrologSender PrologSender;
struct PrologSender {
    void (*send)(PrologSender *sender, uint32_t root, Sink *sink);
    bool marks_records; /* under that prolog, each line end is data as RE and RS */
};

typedef struct {
    uint32_t root; /* NONE leaves it to the first tag */
    Span lead_in;
    bool is_prose;        /* fences, empty lines and the starts of lines count */
    Resolver *resolver;   /* opens included files */
    PrologSender *prolog; /* may be NULL */
    bool keeps_text;      /* the text after a skipped tag is parsed, not skipped with it */
    Buffer *annotated;    /* gets the source back with the errors marked; may be NULL */
} D2dOptions;

bool d2d_can_lead_in(Span character);

/* Sends one balanced tree and AMSTEL_FINISH, whatever the input. Past the job's bound on errors
 * they are no longer reported, but still stand in the tree. */
void d2d_parse(Job *job, const Definitions *definitions, D2dOptions options, Source *source,
               Sink *sink);

#endif
