/* The SGML declaration: a document's character set, concrete syntax and features (ISO 8879,
 * clause 13 and annexes J and K).
 *
 * Characters are kept as Unicode, whatever numbers the declaration gives them, except that in
 * text the record end is '\n' and the record start '\r'. */
#ifndef AMSTEL_SGML_DECL_DECLARATION_H
#define AMSTEL_SGML_DECL_DECLARATION_H

#include "event/syntax.h"
#include "input/resolver.h"

// clang-format off
#define RESERVED_NAMES(X)                                                                          \
    X(ALL) X(ANY) X(ATTLIST) X(CDATA) X(CONREF) X(CURRENT) X(DATA) X(DEFAULT) X(DOCTYPE)           \
    X(ELEMENT) X(EMPTY) X(ENDTAG) X(ENTITIES) X(ENTITY) X(FIXED) X(ID) X(IDLINK) X(IDREF)          \
    X(IDREFS) X(IGNORE) X(IMPLICIT) X(IMPLIED) X(INCLUDE) X(INITIAL) X(LINK) X(LINKTYPE) X(MD)     \
    X(MS) X(NAME) X(NAMES) X(NDATA) X(NMTOKEN) X(NMTOKENS) X(NOTATION) X(NUMBER) X(NUMBERS)        \
    X(NUTOKEN) X(NUTOKENS) X(O) X(PCDATA) X(PI) X(POSTLINK) X(PUBLIC) X(RCDATA) X(RE) X(REQUIRED)  \
    X(RESTORE) X(RS) X(SDATA) X(SHORTREF) X(SIMPLE) X(SPACE) X(STARTTAG) X(SUBDOC) X(SYSTEM)       \
    X(TEMP) X(USELINK) X(USEMAP)

/* With their reference values */
#define QUANTITIES(X)                                                                              \
    X(ATTCNT, 40) X(ATTSPLEN, 960) X(BSEQLEN, 960) X(DTAGLEN, 16) X(DTEMPLEN, 16) X(ENTLVL, 16)    \
    X(GRPCNT, 32) X(GRPGTCNT, 96) X(GRPLVL, 16) X(LITLEN, 240) X(NAMELEN, 8) X(NORMSEP, 2)         \
    X(PILEN, 240) X(TAGLEN, 960) X(TAGLVL, 24)

#define CAPACITIES(X)                                                                              \
    X(TOTALCAP) X(ENTCAP) X(ENTCHCAP) X(ELEMCAP) X(GRPCAP) X(EXGRPCAP) X(EXNMCAP) X(ATTCAP)        \
    X(ATTCHCAP) X(AVGRPCAP) X(NOTCAP) X(NOTCHCAP) X(IDCAP) X(IDREFCAP) X(MAPCAP) X(LKSETCAP)       \
    X(LKNMCAP)

#define AS_KEYWORD(name) KEYWORD_##name,
#define AS_QUANTITY(name, value) QUANTITY_##name,
#define AS_CAPACITY(name) CAPACITY_##name,
typedef enum { RESERVED_NAMES(AS_KEYWORD) KEYWORD_COUNT, NO_KEYWORD = KEYWORD_COUNT } Keyword;
typedef enum { QUANTITIES(AS_QUANTITY) QUANTITY_COUNT } Quantity;
typedef enum { CAPACITIES(AS_CAPACITY) CAPACITY_COUNT } Capacity;
// clang-format on

enum { REFERENCE_CAPACITY = 35000, UNLIMITED = 99999999 };

/* Each list ends with NULL. */
extern const char *const keyword_names[],
    *const quantity_names[], *const capacity_names[], *const delimiter_names[],
                                                          *const function_class_names[];
extern const uint32_t reference_quantities[QUANTITY_COUNT];

/* In the declaration's order. A value is 0 for NO, and 1 or the number given for YES. */
typedef enum {
    FEATURE_DATATAG,
    FEATURE_OMITTAG,
    FEATURE_RANK,
    FEATURE_EMPTY_START_TAG,
    FEATURE_UNCLOSED_START_TAG,
    FEATURE_NETENABL, /* or NET_IMMEDIATE */
    FEATURE_EMPTY_END_TAG,
    FEATURE_UNCLOSED_END_TAG,
    FEATURE_ATTRIBUTE_DEFAULT,
    FEATURE_ATTRIBUTE_OMITNAME,
    FEATURE_ATTRIBUTE_VALUE,
    FEATURE_EMPTYNRM,
    FEATURE_IMPLY_ATTLIST,
    FEATURE_IMPLY_DOCTYPE,
    FEATURE_IMPLY_ELEMENT, /* or IMPLY_ANYOTHER */
    FEATURE_IMPLY_ENTITY,
    FEATURE_IMPLY_NOTATION,
    FEATURE_SIMPLE_LINK,
    FEATURE_IMPLICIT_LINK,
    FEATURE_EXPLICIT_LINK,
    FEATURE_CONCUR,
    FEATURE_SUBDOC,
    FEATURE_FORMAL,
    FEATURE_URN,
    FEATURE_KEEPRSRE,
    FEATURE_TYPE_VALID,
    FEATURE_REFERENCES, /* one of REFERENCES_* */
    FEATURE_INTEGRAL,
    FEATURE_COUNT
} Feature;

enum { NET_IMMEDIATE = 2, IMPLY_ANYOTHER = 2 };
enum { REFERENCES_ANY, REFERENCES_INTERNAL, REFERENCES_NONE };

/* The keywords that lead up to a feature's value, and those values from 0 on. A value that ends
 * in '#' takes a number. */
typedef struct {
    const char *lead;
    const char *values[4];
} FeatureForm;

extern const FeatureForm feature_forms[FEATURE_COUNT];

/* Character sets (charset.c) */

/* One line of a DESCSET, as typed. `base` is NONE for UNUSED and where a literal stands. */
typedef struct {
    Span base_set;
    uint32_t first, count, base;
    Span literal;
} CharsetLine;

/* `count` numbers from `first` mean the characters from `code`; NONE if those are unknown. */
typedef struct {
    uint32_t first, count, code;
} CharsetRun;

typedef struct {
    VECTOR(CharsetLine) lines;
    VECTOR(CharsetRun) runs;
    bool refers_to_all; /* as in the implied declaration: a reference may name any character */
} Charset;

typedef enum { NUMBER_KNOWN, NUMBER_UNKNOWN, NUMBER_UNUSED, NUMBER_UNDESCRIBED } NumberMeaning;

void charset_add_line(Job *job, Charset *charset, CharsetLine line);

/* The same set, in which each number that is used stands for itself: see DOCUMENT_ENCODING. */
Charset charset_of_numbers(Job *job, const Charset *charset);
NumberMeaning charset_meaning(const Charset *charset, uint32_t number, uint32_t *code);
uint32_t charset_number_of(const Charset *charset, uint32_t code);
bool charset_has(const Charset *charset, uint32_t code);

/* Between Unicode and the library's text, in either direction. */
static inline uint32_t swap_record_codes(uint32_t code) {
    return code == '\r' ? '\n' : code == '\n' ? '\r' : code;
}

/* Concrete syntax (syntax.c) */

enum {
    CLASS_NAME_START = 1,
    CLASS_NAME = 2, /* any character of a name */
    CLASS_DIGIT = 4,
    CLASS_SEPARATOR = 8,
    CLASS_BLANK = 16, /* a separator that is no record boundary */
    CLASS_NON_SGML = 32,
    CLASS_SUPPRESSOR = 64, /* a markup suppression character */
};

typedef enum {
    FUNCTION_FUNCHAR,
    FUNCTION_MSICHAR,
    FUNCTION_MSOCHAR,
    FUNCTION_MSSCHAR,
    FUNCTION_SEPCHAR
} FunctionClass;

typedef struct {
    Span name;
    FunctionClass class;
    uint32_t code;
} FunctionCharacter;

/* Added name characters. Where `upper` is not NONE, they fold to those from there on. */
typedef struct {
    uint32_t first, last, upper;
    bool starts_name;
} NamingRun;

typedef struct {
    Span name;
    uint32_t code;
} PredefinedEntity;

enum { BLANK_SEQUENCE = 'B', REFERENCE_SHORT_REFERENCE_COUNT = 32 };

typedef struct {
    bool shuns_controls;
    IndexVector shunned;
    Charset charset;
    VECTOR(FunctionCharacter) functions; /* besides RE, RS and SPACE */
    VECTOR(NamingRun) naming;
    bool folds_general, folds_entity;
    Delimiter delimiters[DELIMITER_COUNT];
    bool has_reference_short_references; /* if so, they come first */
    VECTOR(Delimiter) short_references;
    Span reserved_names[KEYWORD_COUNT];
    uint32_t quantities[QUANTITY_COUNT];
    VECTOR(PredefinedEntity) entities;
    struct {
        Place shunned, charset, functions, name_starts, name_characters, name_case;
        Place delimiters, short_references, names, quantities[QUANTITY_COUNT], entities;
    } places;

    /* Worked out by syntax_complete. The byte tables are 0 beyond ASCII. */
    NameTable keywords;
    uint8_t classes[256];
    char general_name[256], entity_name[256]; /* a name character as it is folded, else 0 */
    bool has_wide_classes;                    /* some character beyond ASCII is significant */
} Syntax;

/* Makes the reference concrete syntax, without its short references. */
void syntax_init(Syntax *syntax);
void syntax_add_reference_short_references(Job *job, Syntax *syntax);
void syntax_complete(Job *job, Syntax *syntax, const Charset *document_charset);

/* For any character, but without CLASS_NON_SGML. */
unsigned syntax_class_of(const Syntax *syntax, uint32_t code);
uint32_t syntax_upper(const Syntax *syntax, uint32_t code);
const FunctionCharacter *syntax_function_of(const Syntax *syntax, uint32_t code);
bool syntax_shuns(const Syntax *syntax, uint32_t number);

/* Whether a delimiter is not what it would be if the syntax did not mention it. */
bool syntax_changes_delimiter(const Syntax *syntax, DelimiterRole role);

/* The declaration */

typedef enum { EDITION_1986, EDITION_EXTENDED_NAMING, EDITION_WEB } Edition;
typedef enum { CAPACITIES_REFERENCE, CAPACITIES_STATED, CAPACITIES_NONE } CapacitySet;

extern const char *const edition_names[];

typedef struct {
    Place place; /* no place if it is built in */
    bool is_implied;
    Edition edition;
    Charset charset;
    Charset meanings; /* the same in Unicode, even where the job reads numbers */
    CapacitySet capacity_set;
    uint32_t capacities[CAPACITY_COUNT];
    const Syntax *prolog_syntax; /* differs from the next under SCOPE INSTANCE */
    const Syntax *syntax;
    uint32_t features[FEATURE_COUNT];
    Span appinfo;
    VECTOR(Span) see_also;
    struct {
        Place charset, capacity, capacities[CAPACITY_COUNT], scope, syntax, features[FEATURE_COUNT];
    } places;
} Declaration;

typedef enum {
    RULES_ALL,
    RULES_BUT_SIGNIFICANCE, /* a literal may hold any character */
    RULES_OF_GRAMMAR,       /* for a text that has been checked before */
} DeclarationRules;

/* Reads the declaration at the cursor (parse.c). A fault that leaves its meaning in doubt stops
 * the job. The resolver, which finds public syntaxes and capacity sets, may be NULL. */
const Declaration *declaration_parse(Job *job, Source *source, Resolver *resolver,
                                     DeclarationRules rules);

typedef enum {
    DECLARATION_IMPLIED, /* OpenSP's */
    DECLARATION_BASIC,
    DECLARATION_XML,
} BuiltInDeclaration;

const Declaration *declaration_built_in(Job *job, BuiltInDeclaration which);

/* The file name of what is built in. */
#define BUILT_IN_NAME "<built in>"

/* The same as declaration_parse, for a checked UTF-8 text that names no file. */
Declaration *declaration_from_text(Job *job, const char *name, Span text, bool is_implied);

/* The canonical form, which is the same for equal declarations (write.c). */
void declaration_write(const Declaration *declaration, Buffer *out);
Span declaration_text(Job *job, const Declaration *declaration);
void feature_write_value(Feature feature, uint32_t value, Buffer *out);

/* An error for each departure from basic SGML (review.c). */
void declaration_report_departures(Job *job, const Declaration *declaration);

/* A message for each thing that is allowed, but probably a mistake. */
void declaration_report_doubts(Job *job, const Declaration *declaration, AmstelSeverity severity);

/* What a built-in public text says is placed where that text is named. */
Place declaration_place(const Declaration *declaration, Place place);

/* Why a public identifier is not a formal one, or NULL (public_id.c). */
const char *public_id_fault(Span id, Span *text_class);

/* Whether the reference concrete syntax has a use for a character, so that it may be typed in an
 * SGML declaration. */
static inline bool is_significant_in_reference(uint32_t code) {
    return code < 0x80 &&
           (ascii_is_space((int)code) || (code > ' ' && code < 0x7f && !strchr("$\\`", (int)code)));
}

/* A character that a public identifier may not hold, or absent. */
Span public_id_stray_character(Span id, Edition edition);

#endif
