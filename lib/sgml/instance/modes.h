/* Recognition modes: the tables that content is read by. */
#ifndef AMSTEL_SGML_INSTANCE_MODES_H
#define AMSTEL_SGML_INSTANCE_MODES_H

#include "base/scan.h"

typedef enum {
    MODE_ELEMENTS,
    MODE_MIXED,
    MODE_CDATA,
    MODE_RCDATA,
    MODE_CDATA_SECTION,
    MODE_RCDATA_SECTION,
    MODE_KIND_COUNT
} ModeKind;

/* What to do about a byte of content. */
typedef enum {
    ACTION_TEXT, /* data, and so is all up to the next stop */
    ACTION_SKIP, /* white space between elements */
    ACTION_RECORD_END,
    ACTION_TAG,       /* '<', in a syntax where that can start nothing but the usual markup */
    ACTION_RECOGNIZE, /* anything else: try each delimiter and short reference */
    ACTION_STOP,      /* the document element has ended */
} Action;

typedef struct {
    uint8_t actions[256];
    ModeKind kind;
    bool heeds_record_starts;
    bool passes_wide_text; /* nothing beyond ASCII is significant */
    bool has_net;
    ByteSet stops;
    uint16_t forms[256]; /* a bit for each form of markup that can start with the byte */
    bool starts_short_reference[256];
    bool starts_plain_line[256]; /* as a line's first byte, it rules out a short reference */
    bool continues_text[256];    /* and a run that stopped for the record start may go on */
    const uint32_t *entities;    /* for each short reference, or NONE */
} Mode;

#endif
