/* The elements, attributes and text of a document, kept so that two can be compared. */
#ifndef AMSTEL_PORT_RECORD_FACTS_H
#define AMSTEL_PORT_RECORD_FACTS_H

#include "event/sdata.h"
#include "sgml/dtd/dtd.h"

typedef enum { FACT_START, FACT_END, FACT_TEXT } FactKind;

/* The first three say what a tag is to the words around it. */
enum {
    FACT_IS_EDGE = 1,  /* it parts them, so white space beside it makes no difference */
    FACT_IS_WORD = 2,  /* it is like one: an empty element with attributes */
    FACT_IS_ASIDE = 4, /* its element is included, and the text around it goes on afterwards */
    FACT_IS_EMPTY = 8,
    FACT_IS_MIXED = 16,
    FACT_IS_VERBATIM = 32, /* its lines are shown as they are; or it is inside such an element */
};

typedef struct {
    Span text;      /* or the element's name */
    const char *at; /* in a source file's text, if that is known */
    Range values;   /* the attributes that have one */
    uint8_t kind, flags;
} Fact;

typedef struct {
    Sink sink;
    Job *job;
    const SdataMap *sdata;
    const Dtd *dtd; /* if its omitted tags tell blocks from phrases */
    const char *at;
    VECTOR(Fact) list;
    VECTOR(Attribute) values;
    IndexVector open;
    bool is_complete; /* the document element has ended */
    Buffer scratch;
} Facts;

/* Makes `facts` a sink that collects them. SDATA becomes text. */
void facts_init(Facts *facts, Job *job, const SdataMap *sdata);

/* From DocBook 4.2 on, every end tag may be omitted, so such a DTD is of no use. */
void facts_use_dtd(Facts *facts, const Dtd *dtd);

/* The text is not copied. */
void facts_add_text(Facts *facts, Span text);

/* The index of the first difference in `original`, which `why` then describes; or NONE. White space
 * may differ as sgmlport(1) says. Tokens are compared as `syntax` folds them (compare.c). */
uint32_t facts_compare(const Facts *original, const Facts *xml, const Syntax *syntax, Buffer *why);

#endif
