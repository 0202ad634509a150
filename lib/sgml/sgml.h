/* The SGML parser: a producer of events, and a reader of DTDs. */
#ifndef AMSTEL_SGML_SGML_H
#define AMSTEL_SGML_SGML_H

#include "event/event.h"
#include "sgml/dtd/dtd.h"
#include "sgml/volume.h"
#include "sgml/warnings.h"

struct Parser;

/* Hears of markup that makes no event. Either pair of callbacks may be null, and so may `step`. */
typedef struct {
    void *state;
    void (*section_start)(void *state, Keyword status);
    void (*section_end)(void *state, Span ignored);          /* the text of an IGNORE section */
    void (*entity_start)(void *state, const Entity *entity); /* of text, or internal CDATA */
    void (*entity_end)(void *state);

    /* Called between any two of: a tag, a declaration, a reference, the end of an entity, a run of
     * text and a run of separators. So it can tell which source text gave which events. */
    void (*step)(void *state, struct Parser *parser);
} Observer;

/* Only the resolver must be set. */
typedef struct {
    Resolver *resolver;
    const Declaration *declaration; /* for a document with none of its own, before any catalog's */
    const Declaration *xml_declaration; /* the built-in one, if it is made once for many files */
    const char *dtd_path;               /* read in place of the external subset */
    const struct Tables *tables;        /* used in place of it, and of the declaration */
    struct DtdCache *cache;             /* shares external subsets between documents */
    Volume *volume;       /* if documents count as one for the limit on amplification */
    Strings included;     /* parameter entities that are to be INCLUDE */
    Strings active_links; /* the names of link types */
    Strings records;      /* a start tag of these that is hidden draws a warning */
    Warnings warnings;
    Observer observer;
    bool recover;             /* errors are warnings, but for a file that is cut off */
    bool is_basic;            /* the document must be basic SGML, within its capacities */
    bool is_xml;              /* however the document starts */
    bool has_inclusions;      /* XInclude's elements will be replaced, so no DTD need allow them */
    bool takes_every_dtddecl; /* even in the system's catalog, where OpenSP does not */
    bool only_prolog;         /* stop before the document element */
    bool show_open_entities, show_open_elements; /* in notes after each message */
    bool exact_places;                           /* no data event spans two lines */
    bool keeps_non_sgml;                         /* the sink uses AMSTEL_NON_SGML */
} SgmlOptions;

/* Parses the document that `first` and then the files of `rest` make up, and closes them. `rest`
 * ends with NULL, or is NULL. The last event is AMSTEL_FINISH, unless the job is stopped. */
void sgml_parse(Job *job, Source *first, char *const *rest, const SgmlOptions *options, Sink *sink);

/* Reads a bare DTD, or the prolog of a document, and closes the source. */
const Dtd *sgml_load_dtd(Job *job, Source *source, const SgmlOptions *options);

#endif
