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

/* Comes with AMSTEL_PROLOG, and stays valid until AMSTEL_FINISH. */
typedef struct AmstelSyntax {
    const Delimiter *delimiters;
    bool keeps_record_boundaries; /* KEEPRSRE: a typed line end is data, as RE and RS */
    bool empty_has_end_tag;       /* EMPTYNRM */
    bool needs_byte_order_mark;   /* the document declares an encoding other than UTF-8 */

    /* The short references that some map uses. In them '\n' is RE, '\r' is RS and 'B' a blank
     * sequence. */
    const Delimiter *short_references;
    size_t short_reference_count;

    /* Whether a character may be typed as it is; and its number for a reference, or NONE. */
    bool (*is_sgml_character)(const struct AmstelSyntax *syntax, uint32_t code);
    uint32_t (*number_of)(const struct AmstelSyntax *syntax, uint32_t code);
} DocumentSyntax;

#endif
