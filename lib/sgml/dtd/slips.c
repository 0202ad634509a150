/* Recognizes slips by what stands where something else was wanted. */
#include "sgml/dtd/slips.h"

enum { LOOKAHEAD = 256, WANTED_ANYTHING = 2 * WANTED_ENTITY - 1 };

typedef struct {
    unsigned wanted;
    const char *found; /* alternatives, parted by spaces; NULL for a name */
    const char *cause;
} Slip;

/* The first that fits counts. */
static const Slip slips[] = {
    {WANTED_DECLARATION, "<ELEMENT <ATTLIST <ENTITY <NOTATION <--", "the ! after < is missing"},
    {WANTED_DECLARATION, "<!", "a keyword or -- must follow <! at once"},
    {WANTED_DECLARATION, "]", "only a DOCTYPE ends with ]>"},
    {WANTED_END | WANTED_ATTRIBUTE, "<!--",
     "either the > before it is missing, or the comment must move out of the declaration"},
    {WANTED_END | WANTED_ATTRIBUTE, "<", "the declaration before this one lacks its >"},
    {WANTED_END | WANTED_ATTRIBUTE, "/>", "a declaration ends with > alone"},
    {WANTED_END, ")", "this closes no group"},
    {WANTED_END | WANTED_CONNECTOR, "? * +",
     "that sign must follow a name or a ) at once, and alone"},
    {WANTED_END | WANTED_CONNECTOR, "{", "a model cannot count, but has ?, * and +"},
    {WANTED_END, ", |", "the whole model needs parentheses around it"},
    {WANTED_OMISSION, "0", "write the letter O"},
    {WANTED_CONTENT, "#PCDATA PCDATA #CDATA", "for text, write (#PCDATA)"},
    {WANTED_CONTENT, "#", "those keywords have no #"},
    {WANTED_CONTENT, NULL, "even one element's name needs parentheses"},
    {WANTED_MEMBER, ")", "a group may not be empty, nor end in a connector"},
    {WANTED_MEMBER, "\" '", "the names in a group have no quotes"},
    {WANTED_CONNECTOR, "> <", "a ) is missing"},
    {WANTED_CONNECTOR, NULL, "a connector is missing"},
    {WANTED_ATTRIBUTE, ", ;", "only white space parts one attribute from the next"},
    {WANTED_ATTRIBUTE, "\" '", "a default value stands alone, or after #FIXED"},
    {WANTED_TYPE, "#CDATA #PCDATA", "for text, write CDATA"},
    {WANTED_TYPE, "# \" ' = >",
     "after the element's name, each attribute needs a name, a type and a default"},
    {WANTED_ENTITY, "=", "the text follows the name without ="},
    {WANTED_ENTITY, "&", "a name is declared without & and ;"},
    {WANTED_ANYTHING, "&", "a DTD refers to an entity with %, not &"},
    {WANTED_ANYTHING, "“ ” ‘ ’", "the quotes must be straight"},
    {WANTED_ANYTHING, "_ :", "the SGML declaration does not allow that character in a name"},
};

static bool fits(Parser *p, const Slip *slip) {
    if (!slip->found)
        return at_name(p);
    Span ahead = look_ahead(p, LOOKAHEAD);
    for (Span rest = span_of(slip->found); rest.text;)
        if (span_starts_with_folded(ahead, span_split(&rest, ' ')))
            return true;
    return false;
}

void suspect_slip(Parser *p, Wanted wanted) {
    p->cause = NULL;
    for (size_t i = 0; i < COUNT_OF(slips) && !p->cause && !p->in_instance; i++)
        if (slips[i].wanted & wanted && fits(p, &slips[i]))
            p->cause = slips[i].cause;
}

void expected_or_slip(Parser *p, Wanted wanted, const char *what) {
    suspect_slip(p, wanted);
    expected(p, what);
}

/* Takes a word, perhaps of no characters, and the white space after it. */
static Span take_word(const Parser *p, Span *rest) {
    Span word = {rest->text, 0};
    while (word.length < rest->length &&
           p->syntax->classes[(uint8_t)rest->text[word.length]] & CLASS_NAME)
        word.length++;
    *rest = span_trim(span_after(*rest, word.length));
    return word;
}

bool at_attribute_definition(Parser *p) {
    if (!at_name(p))
        return false;
    Span rest = look_ahead(p, LOOKAHEAD);
    take_word(p, &rest);
    if (span_starts_with(rest, SPAN("(")))
        return true;
    bool has_type = rest.length && ascii_is_letter(*rest.text) && take_word(p, &rest).length;
    return has_type && rest.length && *rest.text && strchr("#\"'", *rest.text);
}

const char *keyword_meant_by(Span element) {
    if (span_equal_folded(element, SPAN("PCDATA")) || span_equal_folded(element, SPAN("CDATA")))
        return "; did you mean #PCDATA?";
    if (span_equal_folded(element, SPAN("EMPTY")))
        return "; did you mean EMPTY, without parentheses?";
    return span_equal_folded(element, SPAN("ANY")) ? "; did you mean ANY, without parentheses?"
                                                   : NULL;
}
