/* Flat trees: a derivation as elements with the grammar's own names, attributes and text. They are
 * what BNF and Invisible XML give. */
#ifndef AMSTEL_CUNF_FLAT_FLAT_H
#define AMSTEL_CUNF_FLAT_FLAT_H

#include "cunf/complete/earley.h"
#include "cunf/tree.h"

#define IXML_VERSION "1.0"

/* The first member of each notation's grammar. */
struct FlatGrammar {
    const Derivation *(*parse)(const FlatGrammar *grammar, Source *source);
    bool is_ixml, has_other_version;
};

/* What an element's start needs to know of all that follows it. There is one for each waypoint. */
typedef struct {
    uint32_t next_attribute : 31; /* the waypoint that opens it, or 0 */
    bool has_text : 1;
} Outlook;

/* A tree with not just one root, or with an attribute twice, stops the job. With `must_be_xml`, so
 * does a name or a character that XML forbids (survey.c). */
const Outlook *flat_survey(const Derivation *derivation, bool must_be_xml);

static inline const Step *flat_step(const Derivation *derivation, uint32_t waypoint) {
    return &derivation->network->steps.items[derivation->waypoints.items[waypoint].step];
}

/* Whether any input is shown from a waypoint to the next. */
static inline bool flat_shows_input(const Derivation *derivation, uint32_t waypoint) {
    const Waypoint *at = &derivation->waypoints.items[waypoint];
    return at[1].position > at->position &&
           flat_step(derivation, waypoint)->text_mode == TEXT_SHOWN;
}

/* That input, where positions are those of bytes. */
static inline Span flat_input(const Derivation *derivation, uint32_t waypoint) {
    const Waypoint *at = &derivation->waypoints.items[waypoint];
    return (Span){derivation->subject.text.text + at->position, at[1].position - at->position};
}

#endif
