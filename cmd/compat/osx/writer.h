/* A sink that writes XML in the layout of OpenSP's osx. */
#ifndef AMSTEL_CMD_COMPAT_OSX_WRITER_H
#define AMSTEL_CMD_COMPAT_OSX_WRITER_H

#include "../../common/cli.h"
#include "base/scan.h"
#include "sgml/sgml.h"

/* The values of -x. */
// clang-format off
#define OSX_SWITCHES(X)                                                                            \
    X(NL_IN_TAG, "nl-in-tag") X(ID, "id") X(NOTATION, "notation") X(NDATA, "ndata")                \
    X(CDATA, "cdata") X(COMMENT, "comment") X(LOWER, "lower") X(PI_ESCAPE, "pi-escape")            \
    X(EMPTY, "empty") X(ATTLIST, "attlist") X(PRESERVE_CASE, "preserve-case")                      \
    X(SDATA_AS_PIS, "sdata-as-pis") X(REPORT_ENTITIES, "report-entities")                          \
    X(REPORT_INPUT_SOURCES, "report-input-sources") X(EXPAND_EXTERNAL, "expand-external")          \
    X(EXPAND_INTERNAL, "expand-internal") X(EXTERNAL_DECL, "external-decl")                        \
    X(INTERNAL_DECL, "internal-decl") X(OUTPUT_OUTSIDE_OUTDIR, "output-outside-outdir")            \
    X(OVERWRITE, "overwrite")

#define AS_SWITCH(constant, name) OSX_##constant,
typedef enum { OSX_SWITCHES(AS_SWITCH) OSX_SWITCH_COUNT } OsxSwitch;
// clang-format on

typedef struct {
    bool on[OSX_SWITCH_COUNT];
    const char *encoding; /* for the XML declaration, or NULL */
    const char *dtd;      /* for the DOCTYPE, or NULL */
    const char *folder;   /* for the files of entities that are kept */
} OsxOptions;

/* It fills in `observer`, which is for the parser. */
Sink *osx_writer(Cli *cli, const OsxOptions *options, Observer *observer);

/* The rest is for the files of this folder. */

typedef struct {
    const Entity *entity;
    Buffer *outer; /* where output went before, if the entity is kept as a reference */
    uint32_t depth;
    bool is_unbalanced;
} OpenEntity;

typedef struct {
    const char *path;
    struct EntityFile *file;
} EntityDriver;

typedef struct {
    Sink sink;
    Cli *cli;
    Job *job;
    const OsxOptions *options;
    const bool *on;
    Buffer *out;
    ByteSet in_text, in_value;
    const DocumentSyntax *syntax;
    const Dtd *dtd;
    bool folds_names, has_begun;
    uint32_t depth, subdocument_depth;
    bool wants_cdata;  /* text is to be written in a CDATA section */
    bool in_cdata;     /* a CDATA section is open in the output */
    unsigned brackets; /* at the end of that */
    VECTOR(const Entity *) data_entities;

    VECTOR(OpenEntity) open_entities;
    NameTable kept_names, kept_paths;
    VECTOR(Span) kept_texts;
    EntityDriver internal, external;
} OsxWriter;

/* writer.c */
void osx_write_name(OsxWriter *w, Span name);
void osx_write_text(OsxWriter *w, const ByteSet *escaped, Span text);

/* doctype.c */
void osx_write_doctype(OsxWriter *w, Span root);

/* entities.c */
void osx_open_drivers(OsxWriter *w);
void osx_close_drivers(OsxWriter *w);
void osx_report_resolved(OsxWriter *w, const Entity *entity);
void osx_start_entity(void *writer, const Entity *entity);
void osx_end_entity(void *writer);
void osx_write_sdata(OsxWriter *w, Span name, Span text, bool in_value);

#endif
