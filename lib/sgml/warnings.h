/* The warnings that -w switches on, and the checks that it switches off, under OpenSP's names
 * as far as it has them. */
#ifndef AMSTEL_SGML_WARNINGS_H
#define AMSTEL_SGML_WARNINGS_H

#include "base/suggest.h"

// clang-format off
/* What XML does not allow: a constant, its name for -w, and what the message calls it. */
#define XML_WARNINGS(X)                                                                            \
    X(INCLUSION, "inclusion", "an inclusion")                                                      \
    X(EXCLUSION, "exclusion", "an exclusion")                                                      \
    X(RCDATA_CONTENT, "rcdata-content", "RCDATA content")                                          \
    X(CDATA_CONTENT, "cdata-content", "CDATA content")                                             \
    X(PS_COMMENT, "ps-comment", "a comment inside another declaration")                            \
    X(ATTLIST_GROUP, "attlist-group-decl", "one attribute list for a group of elements")           \
    X(ELEMENT_GROUP, "element-group-decl", "one declaration for a group of elements")              \
    X(PI_ENTITY, "pi-entity", "a PI entity")                                                       \
    X(INTERNAL_SDATA, "internal-sdata-entity", "an internal SDATA entity")                         \
    X(INTERNAL_CDATA, "internal-cdata-entity", "an internal CDATA entity")                         \
    X(EXTERNAL_SDATA, "external-sdata-entity", "an external SDATA entity")                         \
    X(EXTERNAL_CDATA, "external-cdata-entity", "an external CDATA entity")                         \
    X(BRACKET_ENTITY, "bracket-entity", "a bracketed text entity")                                 \
    X(DATA_ATTRIBUTES, "data-atts", "an attribute list for a notation")                            \
    X(MISSING_SYSTEM_ID, "missing-system-id", "an external entity with no system identifier")      \
    X(CONREF, "conref", "#CONREF")                                                                 \
    X(CURRENT, "current", "#CURRENT")                                                              \
    X(NUTOKEN, "nutoken-decl-value", "a NUTOKEN attribute")                                        \
    X(NUMBER, "number-decl-value", "a NUMBER attribute")                                           \
    X(NAME, "name-decl-value", "a NAME attribute")                                                 \
    X(NAMED_CHARACTER, "named-char-ref", "a named character reference")                            \
    X(REFC, "refc", "a reference with no closing semicolon")                                       \
    X(TEMP_SECTION, "temp-ms", "a TEMP marked section")                                            \
    X(RCDATA_SECTION, "rcdata-ms", "an RCDATA marked section")                                     \
    X(INSTANCE_INCLUDE, "instance-include-ms", "an INCLUDE marked section in content")             \
    X(INSTANCE_IGNORE, "instance-ignore-ms", "an IGNORE marked section in content")                \
    X(AND_GROUP, "and-group", "an and-group")                                                      \
    X(RANK, "rank", "a ranked element")                                                            \
    X(EMPTY_COMMENT, "empty-comment-decl", "an empty comment declaration")                         \
    X(UNQUOTED_VALUE, "att-value-not-literal", "an attribute value with no quotes")                \
    X(MISSING_NAME, "missing-att-name", "an attribute value with no name")                         \
    X(COMMENT_SPACE, "comment-decl-s", "white space after a comment")                              \
    X(SECOND_COMMENT, "comment-decl-multiple", "a second comment in one declaration")              \
    X(MISSING_STATUS, "missing-status-keyword", "a marked section with no keyword")                \
    X(SECOND_STATUS, "multiple-status-keyword", "a marked section with several keywords")          \
    X(INSTANCE_PARAMETER, "instance-param-entity", "a parameter entity in content")                \
    X(MINIMIZATION, "min-param", "a tag omission parameter")                                       \
    X(MIXED_XML, "mixed-content-xml", "mixed content other than (#PCDATA | ...)*")                 \
    X(NAME_GROUP, "name-group-not-or", "a name group joined by anything but |")                    \
    X(PI_NAME, "pi-missing-name", "a processing instruction with no name")                         \
    X(STATUS_SPACE, "instance-status-keyword-s", "white space around a marked section's keyword")  \
    X(DATA_REFERENCE, "external-data-entity-ref", "a reference to external data")                  \
    X(VALUE_REFERENCE, "att-value-external-entity-ref", "an external entity in an attribute")      \
    X(DATA_DELIMITER, "data-delim", "a bare < or & in text")                                       \
    X(SGML_DECLARATION, "explicit-sgml-decl", "an SGML declaration")                               \
    X(SUBSET_SECTION, "internal-subset-ms", "a marked section in the internal subset")             \
    X(DEFAULT_ENTITY, "default-entity", "a default entity")                                        \
    X(NON_SGML_REFERENCE, "non-sgml-char-ref", "a reference to a character that may not be typed") \
    X(SUBSET_PS, "internal-subset-ps-param-entity",                                                \
      "a parameter entity inside a declaration of the internal subset")                            \
    X(SUBSET_TS, "internal-subset-ts-param-entity",                                                \
      "a parameter entity inside a group of the internal subset")                                  \
    X(SUBSET_LITERAL, "internal-subset-literal-param-entity",                                      \
      "a parameter entity inside a literal of the internal subset")

/* The rest, each with its message if that never varies. */
#define OTHER_WARNINGS(X)                                                                          \
    X(UNCLOSED, "unclosed", "this tag is not closed")                                              \
    X(EMPTY_TAG, "empty", "this tag has no name")                                                  \
    X(NET, "net", "this tag uses the null end tag form")                                           \
    X(MIXED, "mixed", NULL)                                                                        \
    X(SGMLDECL, "sgmldecl", NULL)                                                                  \
    X(SHOULD, "should", NULL)                                                                      \
    X(DEFAULT, "default", NULL)                                                                    \
    X(DUPLICATE, "duplicate", NULL)                                                                \
    X(UNDEFINED, "undefined", NULL)                                                                \
    X(UNUSED_MAP, "unused-map", NULL)                                                              \
    X(UNUSED_PARAMETER, "unused-param", NULL)                                                      \
    X(NOTATION_SYSID, "notation-sysid", NULL)                                                      \
    X(RECURSION, "immediate-recursion", NULL)                                                      \
    X(FULLY_DECLARED, "fully-declared", NULL)                                                      \
    X(FULLY_TAGGED, "fully-tagged", NULL)                                                          \
    X(AMPLY_TAGGED, "amply-tagged", NULL)                                                          \
    X(AMPLY_TAGGED_RECURSIVE, "amply-tagged-recursive", NULL)                                      \
    X(TYPE_VALID, "type-valid", NULL)                                                              \
    X(ENTITY_REFERENCE, "entity-ref", NULL)                                                        \
    X(EXTERNAL_REFERENCE, "external-entity-ref", NULL)                                             \
    X(INTEGRAL, "integral", NULL)                                                                  \
    X(VALID, "valid", NULL)                                                                        \
    X(IDREF, "idref", NULL)                                                                        \
    X(SIGNIFICANT, "significant", NULL)                                                            \
    X(AFDR, "afdr", NULL)                                                                          \
    X(UNREACHABLE, "unreachable", NULL)                                                            \
    X(ENDLESS, "endless", NULL)                                                                    \
    X(EXCLUDED, "excluded", NULL)                                                                  \
    X(EXCLUDED_CHOICE, "excluded-choice", NULL)                                                    \
    X(IDLE_OMISSION, "idle-omission", NULL)                                                        \
    X(OMISSION_CLASH, "omission-clash", NULL)                                                      \
    X(KEYWORD, "keyword", NULL)                                                                    \
    X(CAPACITY, "capacity", NULL)

#define AS_WARNING(constant, name, text) WARN_##constant,
typedef enum { XML_WARNINGS(AS_WARNING) OTHER_WARNINGS(AS_WARNING) WARNING_COUNT } Warning;
// clang-format on

enum { XML_WARNING_COUNT = WARN_SUBSET_LITERAL + 1 };

/* Zeroed, it leaves every switch as it is by default. */
typedef struct {
    bool on[WARNING_COUNT], off[WARNING_COUNT];
    bool is_error[WARNING_COUNT];
} Warnings;

/* For OpenSP, -wnet and -wunclosed forbid those forms. */
static inline AmstelSeverity warning_severity(const Warnings *warnings, Warning warning) {
    bool is_error = warnings->is_error[warning] || warning == WARN_NET || warning == WARN_UNCLOSED;
    return is_error ? AMSTEL_ERROR : AMSTEL_WARNING;
}

extern const char *const warning_names[WARNING_COUNT], *const warning_texts[WARNING_COUNT];

/* Takes a name, a group's name, or either with "no-" or "error=" before it; or "error" alone, for
 * all that are on. Fails on any other, and then offers the names that it knows to `suggestion`. */
bool warnings_switch(Warnings *warnings, Span name, Suggestion *suggestion);

#endif
