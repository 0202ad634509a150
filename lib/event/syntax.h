/* What the SGML writer must know of a document's concrete syntax to write it back. */
#ifndef AMSTEL_EVENT_SYNTAX_H
#define AMSTEL_EVENT_SYNTAX_H

#include "base/span.h"

/* Each general delimiter's role (ISO 8879, figure 3 and K.4.2), with its reference string. */
// clang-format off
#define DELIMITER_ROLES(ROLE)                                                                      \
    ROLE(AND, "&") ROLE(COM, "--") ROLE(CRO, "&#") ROLE(DSC, "]") ROLE(DSO, "[") ROLE(DTGC, "]")   \
    ROLE(DTGO, "[") ROLE(ERO, "&") ROLE(ETAGO, "</") ROLE(GRPC, ")") ROLE(GRPO, "(")               \
    ROLE(HCRO, "") ROLE(LIT, "\"") ROLE(LITA, "'") ROLE(MDC, ">") ROLE(MDO, "<!") ROLE(MINUS, "-") \
    ROLE(MSC, "]]") ROLE(NESTC, "/") ROLE(NET, "/") ROLE(OPT, "?") ROLE(OR, "|") ROLE(PERO, "%")   \
    ROLE(PIC, ">") ROLE(PIO, "<?") ROLE(PLUS, "+") ROLE(REFC, ";") ROLE(REP, "*") ROLE(RNI, "#")   \
    ROLE(SEQ, ",") ROLE(STAGO, "<") ROLE(TAGC, ">") ROLE(VI, "=")
// clang-format on

typedef enum {
#define AS_CONSTANT(name, string) DELIMITER_##name,
    DELIMITER_ROLES(AS_CONSTANT)
#undef AS_CONSTANT
        DELIMITER_COUNT
} DelimiterRole;

/* Ends in a null byte. An empty delimiter is never recognized. */
typedef struct {
    char text[15];
    uint8_t length;
} Delimiter;

static inline Span delimiter_span(const Delimiter *delimiter) {
    return (Span){delimiter->text, delimiter->length};
}

extern const Delimiter reference_delimiters[DELIMITER_COUNT];

/* A short reference that a map replaces. In it '\n' is RE, '\r' is RS and 'B' a blank sequence. */
typedef struct {
    Delimiter delimiter;
    Span entity;
    Span cdata; /* the entity's text, if it is CDATA */
} MappedReference;

typedef struct {
    const MappedReference *items;
    size_t count;
} MappedReferences;

/* Comes with AMSTEL_PROLOG, and stays valid until AMSTEL_FINISH. Any processing instruction that
 * was sent before that event is taken to be part of its text. */
typedef struct AmstelSyntax DocumentSyntax;
struct AmstelSyntax {
    const Delimiter *delimiters;
    bool keeps_record_boundaries; /* KEEPRSRE: a typed line end is data, as RE and RS */
    bool empty_has_end_tag;       /* EMPTYNRM */
    bool has_empty_element_tag;   /* and that may be a null end tag, as in XML */
    bool may_omit_quotes;
    Span record_start; /* the reserved name RS */
    uint32_t attsplen, normsep, taglen;

    /* Map 0 maps nothing. An element that keeps its parent's map has NONE. */
    const MappedReferences *maps;
    uint32_t (*map_of)(const DocumentSyntax *syntax, const AmstelElement *element);

    /* Whether a default may be typed out; and a value, without its attribute's name. */
    bool (*may_specify)(const DocumentSyntax *syntax, const AmstelElement *element,
                        const AmstelAttribute *attribute);
    bool (*may_omit_name)(const DocumentSyntax *syntax, const AmstelElement *element,
                          const AmstelAttribute *attribute);

    /* Whether a character, typed as it is, is an SGML character with no function, a space or a
     * tab; and its number for a reference, or NONE. Here RE is 13 and RS 10. */
    bool (*is_plain)(const DocumentSyntax *syntax, uint32_t code);
    uint32_t (*number_of)(const DocumentSyntax *syntax, uint32_t code);
};

/* The reference delimiters over Unicode, with no short reference and no quantity. */
extern const DocumentSyntax plain_syntax;

#endif
