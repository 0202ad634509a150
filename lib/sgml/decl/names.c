/* The words of an SGML declaration. */
#include "sgml/decl/declaration.h"

#define AS_STRING(name) #name,
#define FIRST_AS_STRING(name, value) #name,
#define SECOND(name, value) value,

const char *const keyword_names[] = {RESERVED_NAMES(AS_STRING) NULL};
const char *const quantity_names[] = {QUANTITIES(FIRST_AS_STRING) NULL};
const char *const capacity_names[] = {CAPACITIES(AS_STRING) NULL};
const char *const delimiter_names[] = {DELIMITER_ROLES(FIRST_AS_STRING) NULL};
const char *const function_class_names[] = {"FUNCHAR", "MSICHAR", "MSOCHAR",
                                            "MSSCHAR", "SEPCHAR", NULL};
const char *const edition_names[] = {"ISO 8879:1986", "ISO 8879:1986 (ENR)", "ISO 8879:1986 (WWW)"};
const uint32_t reference_quantities[QUANTITY_COUNT] = {QUANTITIES(SECOND)};

const FeatureForm feature_forms[FEATURE_COUNT] = {
    [FEATURE_DATATAG] = {"MINIMIZE DATATAG", {"NO", "YES"}},
    [FEATURE_OMITTAG] = {"OMITTAG", {"NO", "YES"}},
    [FEATURE_RANK] = {"RANK", {"NO", "YES"}},
    [FEATURE_EMPTY_START_TAG] = {"STARTTAG EMPTY", {"NO", "YES"}},
    [FEATURE_UNCLOSED_START_TAG] = {"UNCLOSED", {"NO", "YES"}},
    [FEATURE_NETENABL] = {"NETENABL", {"NO", "ALL", "IMMEDNET"}},
    [FEATURE_EMPTY_END_TAG] = {"ENDTAG EMPTY", {"NO", "YES"}},
    [FEATURE_UNCLOSED_END_TAG] = {"UNCLOSED", {"NO", "YES"}},
    [FEATURE_ATTRIBUTE_DEFAULT] = {"ATTRIB DEFAULT", {"NO", "YES"}},
    [FEATURE_ATTRIBUTE_OMITNAME] = {"OMITNAME", {"NO", "YES"}},
    [FEATURE_ATTRIBUTE_VALUE] = {"VALUE", {"NO", "YES"}},
    [FEATURE_EMPTYNRM] = {"EMPTYNRM", {"NO", "YES"}},
    [FEATURE_IMPLY_ATTLIST] = {"IMPLYDEF ATTLIST", {"NO", "YES"}},
    [FEATURE_IMPLY_DOCTYPE] = {"DOCTYPE", {"NO", "YES"}},
    [FEATURE_IMPLY_ELEMENT] = {"ELEMENT", {"NO", "YES", "ANYOTHER"}},
    [FEATURE_IMPLY_ENTITY] = {"ENTITY", {"NO", "YES"}},
    [FEATURE_IMPLY_NOTATION] = {"NOTATION", {"NO", "YES"}},
    [FEATURE_SIMPLE_LINK] = {"LINK SIMPLE", {"NO", "YES#"}},
    [FEATURE_IMPLICIT_LINK] = {"IMPLICIT", {"NO", "YES"}},
    [FEATURE_EXPLICIT_LINK] = {"EXPLICIT", {"NO", "YES#"}},
    [FEATURE_CONCUR] = {"OTHER CONCUR", {"NO", "YES#"}},
    [FEATURE_SUBDOC] = {"SUBDOC", {"NO", "YES#"}},
    [FEATURE_FORMAL] = {"FORMAL", {"NO", "YES"}},
    [FEATURE_URN] = {"URN", {"NO", "YES"}},
    [FEATURE_KEEPRSRE] = {"KEEPRSRE", {"NO", "YES"}},
    [FEATURE_TYPE_VALID] = {"VALIDITY", {"NOASSERT", "TYPE"}},
    [FEATURE_REFERENCES] = {"REF", {"ANY", "INTERNAL", "NONE"}},
    [FEATURE_INTEGRAL] = {"INTEGRAL", {"NO", "YES"}},
};
