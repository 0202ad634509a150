/* libamstel: SGML and its relatives as a stream of events.
 *
 * A producer pushes events into a sink, which is a struct of callbacks. All text is UTF-8.
 * Whatever a callback is handed is valid only until it returns. The library has no global
 * state, never prints and never exits. See amstel(3). */
#ifndef AMSTEL_H
#define AMSTEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AMSTEL_VERSION "0.2.0"

/* The version of the library that is running. */
const char *amstel_version(void);

/* Text that need not end in a null byte. An absent text has a null pointer. */
typedef struct {
    const char *text;
    size_t length;
} AmstelSpan;

/* The outcome of a run, which is also a tool's exit status. */
typedef enum {
    AMSTEL_OK = 0,
    AMSTEL_INVALID = 1, /* the input has errors */
    AMSTEL_FAILED = 2,  /* unreadable input, a failed write, a limit, or no memory */
    AMSTEL_STOPPED = 3, /* by amstel_stop */
} AmstelStatus;

/* Messages */

/* Lines and columns count from 1. Line 0 means the whole file; a null file, no place at all. */
typedef struct {
    const char *file;
    uint64_t line;
    uint64_t column;
} AmstelPlace;

typedef enum { AMSTEL_NOTE, AMSTEL_WARNING, AMSTEL_ERROR } AmstelSeverity;

/* A note adds to the warning or error before it. */
typedef struct {
    AmstelSeverity severity;
    AmstelPlace place;
    const char *text;
} AmstelMessage;

typedef void AmstelReporter(void *user_data, const AmstelMessage *message);

/* Bounds on what an input may ask for. amstel(7) gives the defaults. */
typedef enum {
    AMSTEL_LIMIT_ELEMENT_DEPTH,
    AMSTEL_LIMIT_GROUP_DEPTH,
    AMSTEL_LIMIT_ENTITY_DEPTH,
    AMSTEL_LIMIT_AMPLIFICATION,
    AMSTEL_LIMIT_TOKEN_SIZE,
    AMSTEL_LIMIT_MODEL_SIZE,
    AMSTEL_LIMIT_EXPANSION,
    AMSTEL_LIMIT_PARSE_WORK,
} AmstelLimit;

/* Events */

typedef struct AmstelAttribute AmstelAttribute;

typedef struct {
    AmstelSpan public_id;
    AmstelSpan system_id;
    AmstelSpan file;      /* the path or URL that the identifiers resolve to */
    AmstelSpan formal_id; /* the same in OpenSP's notation, as on the f line of ESIS */
} AmstelExternalId;

typedef struct {
    AmstelSpan name;
    AmstelExternalId id;
} AmstelNotation;

typedef enum {
    AMSTEL_ENTITY_TEXT,
    AMSTEL_ENTITY_CDATA,
    AMSTEL_ENTITY_SDATA,
    AMSTEL_ENTITY_NDATA,
    AMSTEL_ENTITY_PI,
    AMSTEL_ENTITY_SUBDOC,
} AmstelEntityKind;

typedef struct {
    AmstelSpan name;
    AmstelEntityKind kind;
    AmstelSpan text; /* absent if the entity is external */
    AmstelExternalId id;
    const AmstelNotation *notation; /* of an external data entity */
    const AmstelAttribute *attributes;
    size_t attribute_count;
} AmstelEntity;

typedef enum {
    AMSTEL_ATTRIBUTE_IMPLIED, /* declared, but without a value */
    AMSTEL_ATTRIBUTE_CDATA,
    AMSTEL_ATTRIBUTE_TOKEN,
    AMSTEL_ATTRIBUTE_ID,
    AMSTEL_ATTRIBUTE_NOTATION,
    AMSTEL_ATTRIBUTE_ENTITY,
} AmstelAttributeKind;

/* In an attribute value, an SDATA entity is written MARK name MARK text MARK. The name may be
 * empty. No UTF-8 text holds this byte. */
#define AMSTEL_SDATA_MARK '\xff'

struct AmstelAttribute {
    AmstelSpan name;
    AmstelSpan value;
    AmstelAttributeKind kind;
    bool specified; /* typed in the tag, not defaulted */
    const AmstelNotation *notation;
    const AmstelEntity *entities;
    size_t entity_count;
};

enum {
    AMSTEL_TAG_OMITTED = 1,        /* the parser inferred this tag */
    AMSTEL_ELEMENT_EMPTY = 2,      /* declared EMPTY, or a content reference: it has no end tag */
    AMSTEL_ELEMENT_INCLUDED = 4,   /* allowed by an inclusion, not by its parent's model */
    AMSTEL_ELEMENT_MIXED = 8,      /* known to allow text between its children */
    AMSTEL_ELEMENT_CDATA = 16,     /* no reference is recognized in its content */
    AMSTEL_NAMES_FOLDED = 32,      /* its name and its attributes' names were made upper case */
    AMSTEL_ELEMENT_DISPLACED = 64, /* included, perhaps only because ignored text came first */
    AMSTEL_ELEMENT_CUT_OFF = 128,  /* at its end: the input stopped before the element did */
};

typedef struct {
    AmstelSpan name;
    unsigned flags;
    const AmstelAttribute *attributes;
    size_t attribute_count;

    /* A shortcut that a sink may ignore. Where `type` is not 0 it is a small number, the same
     * for all elements of that name and `defaults`, and `attributes` equals `defaults` but for
     * the ascending indices in `changed`. */
    uint32_t type;
    const AmstelAttribute *defaults;
    const uint32_t *changed;
    size_t changed_count;
} AmstelElement;

/* The rarer events. A sink ignores the kinds that it does not know. */
typedef enum {
    AMSTEL_SDATA,             /* text; name, if the producer knows it */
    AMSTEL_INSTRUCTION,       /* text; name, if it came from an entity */
    AMSTEL_COMMENT,           /* text */
    AMSTEL_ENTITY_REFERENCE,  /* entity: external data, in content */
    AMSTEL_ENTITY_DEFINED,    /* entity */
    AMSTEL_SUBDOCUMENT_START, /* entity */
    AMSTEL_SUBDOCUMENT_END,   /* entity */
    AMSTEL_LINK_ATTRIBUTE,    /* name of the link type; attribute, for the next element */
    AMSTEL_APPINFO,           /* text */
    AMSTEL_NON_SGML,          /* text: a character's number in the document character set */
    AMSTEL_PROLOG,            /* text, as typed; syntax */
    AMSTEL_FINISH,            /* the last event, if all was read; conforming */
} AmstelEventKind;

typedef struct {
    AmstelEventKind kind;
    AmstelSpan name;
    AmstelSpan text;
    const AmstelEntity *entity;
    const AmstelAttribute *attribute;
    const struct AmstelSyntax *syntax; /* private to the library */
    bool conforming;
} AmstelEvent;

enum {
    /* Line ends are '\n' in all text. With this flag a sink also gets SGML's record starts, as
     * '\r', wherever the document holds them as data. */
    AMSTEL_WANTS_RECORD_STARTS = 1,
    AMSTEL_WANTS_COMMENTS = 2,
    AMSTEL_WANTS_ALL_ENTITIES = 4,
    AMSTEL_WANTS_PROLOG = 8,
    AMSTEL_WANTS_DECLARED_SPELLING = 16, /* names as the DTD typed them, not folded */
    /* SDATA entities come as their Unicode characters, in data and in values. */
    AMSTEL_WANTS_SDATA_AS_TEXT = 32,
};

/* Make this the first member of a struct that holds your own state. A callback that you do not need
 * may be null. Starts and ends balance, whatever goes wrong, unless you call amstel_stop. Adjacent
 * text may come in any number of calls, split between any two characters. */
typedef struct AmstelSink AmstelSink;
struct AmstelSink {
    void (*start)(AmstelSink *sink, const AmstelElement *element);
    void (*end)(AmstelSink *sink, AmstelSpan name, unsigned flags);
    void (*data)(AmstelSink *sink, AmstelSpan text);
    void (*event)(AmstelSink *sink, const AmstelEvent *event);
    unsigned wants;
};

/* Options */

enum {
    AMSTEL_RECOVER = 1,    /* repair errors, with a warning for each */
    AMSTEL_NO_DTD = 2,     /* take the structure from the tags alone */
    AMSTEL_RESTRICTED = 4, /* read entities only under `directories` and the search path */
    /* Heed no environment variable, none of the system's catalogs or folders, and no catalog that
     * lies beside a document. */
    AMSTEL_NO_ENVIRONMENT = 8,
};

/* Zero what you do not set. A list ends with a null pointer. */
typedef struct {
    AmstelReporter *reporter; /* without one, messages are dropped */
    void *reporter_data;
    unsigned flags;
    const char *const *catalogs;    /* asked before the document's and the system's */
    const char *const *directories; /* searched for system identifiers */
    const char *const *included;    /* parameter entities that are to be INCLUDE */
    const char *dtd;                /* a file to read in place of the DOCTYPE's */
    const char *encoding;           /* of files with no byte-order mark */
    uint64_t limits[16];            /* by AmstelLimit; 0 for the default */
    AmstelSpan tables;              /* the bytes that dtdcomp wrote, in place of any DTD */
    void *reserved[6];
} AmstelOptions;

/* Input and output */

/* Like read(2): the number of bytes, 0 at the end, or -1 with errno set. */
typedef ptrdiff_t AmstelRead(void *user_data, char *into, size_t size);

/* Takes all the bytes, or returns false to make the run fail. */
typedef bool AmstelWrite(void *user_data, AmstelSpan bytes);

/* Where bytes come from: `read` if it is set, else `bytes` if they are present, else the file that
 * `name` names, else standard input. */
typedef struct {
    const char *name; /* stands in messages, and relative system identifiers start from it */
    AmstelSpan bytes;
    AmstelRead *read;
    void (*close)(void *user_data); /* if set, called once when `read` will be called no more */
    void *user_data;
} AmstelInput;

/* Where bytes go: to `write` if it is set, else to the descriptor. A closed pipe is a failed write,
 * and raises no signal. */
typedef struct {
    int descriptor;
    AmstelWrite *write;
    void *user_data;
} AmstelOutput;

/* An external entity, a DTD or an inclusion that a document asks for. Any text may be absent. */
typedef struct {
    AmstelSpan name;
    AmstelSpan public_id;
    AmstelSpan system_id;
    const char *base; /* the name of the input that asks, or null */
} AmstelRequest;

/* Fills in `input` and returns true, or returns false to leave the request to the catalogs. The
 * input's name and bytes are copied. No restriction applies to it. */
typedef bool AmstelResolver(void *user_data, const AmstelRequest *request, AmstelInput *input);

/* The parser
 *
 * It keeps its catalogs, and the DTDs that it has read from files, from one document to the next.
 * One thread uses a parser at a time. A function that fails tells the reporter why. */

typedef struct AmstelParser AmstelParser;

/* The options are copied, and may be null. Returns null on failure. */
AmstelParser *amstel_parser_new(const AmstelOptions *options);
void amstel_parser_free(AmstelParser *parser);

/* Changes a setting. Most have the name of a long option of sgmlnorm, as in ("to", "xml"), and
 * amstel(3) lists them. The value of a switch is null or "yes" for on, and "no" for off. */
AmstelStatus amstel_set(AmstelParser *parser, const char *name, const char *value);

/* The resolver is asked before the catalogs. Null removes it. */
void amstel_set_resolver(AmstelParser *parser, AmstelResolver *resolver, void *user_data);

/* Make amstel_convert write as sgmlrepl does, or as xgparse does. The input is read and checked at
 * once. A bare name may be that of a bundled file, such as "html.rep". */
AmstelStatus amstel_add_replacements(AmstelParser *parser, AmstelInput input);
AmstelStatus amstel_set_grammar(AmstelParser *parser, AmstelInput input);

/* Read a document, and send its events to a sink or write it. */
AmstelStatus amstel_parse(AmstelParser *parser, AmstelInput input, AmstelSink *sink);
AmstelStatus amstel_convert(AmstelParser *parser, AmstelInput input, AmstelOutput output);

/* These two are for callbacks. After amstel_stop the sink, the reporter and the output get nothing
 * more, and the run returns AMSTEL_STOPPED. amstel_place is where the current event comes from. */
void amstel_stop(AmstelParser *parser);
AmstelPlace amstel_place(AmstelParser *parser);

/* Shortcuts for one document. A null path is standard input, and null options are the defaults. */

AmstelStatus amstel_parse_file(const char *path, const AmstelOptions *options, AmstelSink *sink);
AmstelStatus amstel_parse_memory(const char *name, AmstelSpan bytes, const AmstelOptions *options,
                                 AmstelSink *sink);

typedef enum { AMSTEL_TO_ESIS, AMSTEL_TO_SGML, AMSTEL_TO_XML, AMSTEL_TO_JSON } AmstelForm;

/* Parses a document and writes it to a file descriptor, as sgmlnorm would. */
AmstelStatus amstel_convert_file(const char *path, const AmstelOptions *options, AmstelForm form,
                                 int descriptor);

#ifdef __cplusplus
}
#endif

#endif
