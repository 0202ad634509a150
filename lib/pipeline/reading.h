/* The pipeline's first half: how a document is found and read. */
#ifndef AMSTEL_PIPELINE_READING_H
#define AMSTEL_PIPELINE_READING_H

#include "sgml/sgml.h"

typedef struct Reader Reader;

typedef struct {
    SgmlOptions options;
    Resolver resolver; /* holds only what was asked for; reading_options adds the rest */
    const char *share; /* the folder of the bundled files, or NULL */
    bool ignores_environment;

    const Reader *reader; /* NULL to choose by the first bytes */
    bool reads_esis;
    bool skips_validation; /* XML need only be well-formed, as sgml/xml/reader.h says */
    bool loads_no_dtd;     /* so markup with a DOCTYPE can only be XML */

    Strings profile; /* each is ATTRIBUTE=A;B */

    Strings raw;      /* without a DTD, the elements whose content is taken verbatim */
    Strings empty;    /* and those that have none */
    bool wraps_roots; /* without a DTD, even ESIS has one document element */

    bool operands_are_catalogs;
    bool restricts_operands; /* the resolver's restriction holds for them too */
} Reading;

/* Opening (documents.c) */

typedef struct {
    Source *first;
    char *const *rest; /* the paths of the files that follow it; NULL, or ends with NULL */
    SgmlOptions *options;
} Document;

/* The options for one document, with a resolver that knows the catalog beside it. A null path or
 * "-" is standard input. */
SgmlOptions *reading_options(Job *job, const Reading *reading, const char *path);

/* The path for a system identifier that the user typed: the name itself if there is such a file,
 * else the first in the folders of the search path. */
const char *reading_find_file(Job *job, const Reading *reading, const char *name);

/* `name` if such a file exists; else a bare name's path in that bundled folder, if that does. */
const char *reading_find_bundled(Job *job, const Reading *reading, const char *folder,
                                 const char *name);

/* Makes all documents that are read so share catalogs and DTDs, for as long as the job lasts. */
void reading_share(Job *job, Reading *reading);

/* The document that the operands make up; with none, standard input. They end with NULL, and
 * each is replaced by its path. */
Document document_open(Job *job, const Reading *reading, char **operands);
Document document_of(Job *job, const Reading *reading, Source *source);

/* Readers */

/* In the order in which they are asked. Each is a `const Reader NAME_reader`. */
#define READERS(X) X(undeclared) X(esis) X(xml) X(sgml)
#define DECLARE_READER(name) extern const Reader name##_reader;
READERS(DECLARE_READER)

/* Whether the source starts with "<?xml". Consumes nothing (xml_reader.c). */
bool has_xml_declaration(Source *source);

/* For ESIS whose tags need not nest. It is never chosen. */
extern const Reader loose_esis_reader;

/* The filters that settle what the document is, in the order in which events pass them. */
#define READING_FILTERS(X) X(xinclude) X(profile)

#endif
