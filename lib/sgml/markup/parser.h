/* What the prolog and the instance have in common: the stack of open entities, and the reading
 * of names, delimiters, references, literals and the like from it.
 *
 * The parser reads at `at`, in the innermost open entity. A null byte stands at `end`, so a loop
 * over a class of bytes needs no other test. In text, '\n' is a record end and '\r' a record start.
 * A file holds no '\r': a record start is understood at its beginning and after each '\n'. */
#ifndef AMSTEL_SGML_MARKUP_PARSER_H
#define AMSTEL_SGML_MARKUP_PARSER_H

#include "sgml/sgml.h"

/* A place that costs one store until it is needed. `at` points into the innermost open file.
 * Before that file's window moves, the place is worked out and `at` is made null. */
typedef struct {
    const char *at;
    Place place;
} Mark;

typedef struct {
    const char *at, *end; /* while another entity is open above it */
    bool record_start_due;
    Source *source;           /* NULL for an internal entity */
    uint32_t file;            /* the index of the innermost file, which may be this input */
    const Entities *entities; /* with `entity`: which entity this is, if it has a name */
    uint32_t entity;
    bool is_repeat; /* the file was read before, so its text counts as amplification */
    uint32_t section_depth;
    Place reference;      /* to an external entity */
    const char *position; /* of the reference to an internal one, in the innermost file */
} Input;

/* Sets of the bytes at which a scan must stop. */
typedef enum {
    STOPS_COMMENT,
    STOPS_INSTRUCTION,
    STOPS_IGNORED,
    STOPS_LITERAL,
    STOPS_VALUE,
    STOPS_COUNT
} Stops;

typedef struct {
    const char *at, *end;
    bool in_file, record_start_due;
    const Syntax *syntax;
    Job *job;
    Sink *sink;
    Mark markup;                /* where the current tag, declaration or text began */
    Mark literal;               /* where the last literal or comment began */
    Buffer name;                /* the last name read, folded */
    Span typed;                 /* the same as it was typed; valid until the next peek */
    Buffer text;                /* the last literal, comment or instruction */
    uint32_t data_entity_count; /* in the last attribute value; each counts towards its length */

    const SgmlOptions *options;
    const Declaration *declaration;
    uint32_t features[FEATURE_COUNT]; /* the declaration's, as -w changes them */
    bool warns[WARNING_COUNT];
    bool is_strict_xml; /* what XML does not allow is an error */
    Dtd *dtd;
    struct Links *links; /* NULL if there is nothing but the base document type */
    bool in_instance, in_internal_subset;
    bool is_cut_off;    /* that the file ends too early has been said */
    bool has_recovered; /* an error was made a warning */
    uint32_t suggestion_count;
    VECTOR(Place) sections;     /* the open marked sections */
    uint32_t sections_given_up; /* those whose start was faulty: their ends are no news */

    VECTOR(Input) inputs;
    char *const *next_files; /* the rest of the document entity */
    uint32_t outer_depth;    /* entities open in the documents around this one */
    uint32_t subdocument_depth;
    struct Volume {
        uint64_t direct, amplified;
        NameTable files;
    } * volume;
    Hook settle_marks, describe_elements;
    const char *captured_to; /* in the document entity, while the prolog is being kept */
    Buffer prolog;

    jmp_buf *recovery;          /* where a declaration that cannot be parsed is given up */
    uint32_t declaration_depth; /* the inputs that were open when the declaration began */
    bool is_explained; /* an error has been reported that accounts for a syntax error to come */
    IndexVector group_stamps;
    uint32_t group_count;
    ByteSet stops[STOPS_COUNT];
    uint32_t allowed_first, allowed_count; /* the last run of characters found to be SGML's */
    Buffer folded;
    struct AttributeState *attributes;
    VECTOR(const Entity *) entity_events;
    VECTOR(const Notation *) notation_events;
} Parser;

/* Entities and places (input.c) */

void parser_init(Parser *p, Job *job, const SgmlOptions *options, Sink *sink);

/* Frees what a parser holds outside the arena, as far as that is much. */
void parser_release(Parser *p);

void push_file(Parser *p, Source *source);
void push_text(Parser *p, Span text);
void pop_input(Parser *p);

/* Opening a file again counts as this many bytes more than it holds. */
enum { COST_OF_REOPENING = 1024 };

/* Counts text that an entity gives against the limit on amplification. */
void count_entity_text(Parser *p, size_t length);

/* Reads more of the current entity. Returns false at its end. */
bool refill(Parser *p);
char peek_after_refill(Parser *p, size_t distance);

/* The byte so far ahead, or 0 past the entity's end. All before it must have been peeked at. */
static inline char peek_at(Parser *p, size_t distance) {
    char byte = p->at[distance];
    if (__builtin_expect(byte, 1))
        return byte;
    return peek_after_refill(p, distance);
}

static inline char peek(Parser *p) {
    return peek_at(p, 0);
}

static inline bool at_entity_end(Parser *p) {
    return p->at == p->end && !refill(p);
}

/* Up to `count` bytes of what is to come in this entity, however its file is read. */
Span look_ahead(Parser *p, size_t count);

static inline const char *file_position(const Parser *p) {
    return p->in_file ? p->at : vector_last(&p->inputs).position;
}

static inline void begin_markup(Parser *p) {
    p->markup.at = file_position(p);
}

Place mark_place(Parser *p, Mark *mark);
Place here(Parser *p);

/* At the end of a file: a place on its last line. */
Place last_place(Parser *p);

/* Where the current markup began, or, if it has reached another line, here. */
Place markup_place(Parser *p);

void begin_capture(Parser *p, Span earlier);
Span end_capture(Parser *p);

/* Messages (messages.c). With --recover, all errors but those of cut_off are warnings. */

COLD PRINTF_LIKE(3) void complain(Parser *p, Place place, const char *format, ...);
COLD PRINTF_LIKE(3) void caution(Parser *p, Place place, const char *format, ...);
COLD PRINTF_LIKE(3) void cut_off(Parser *p, Place place, const char *format, ...);

/* A warning that -w names, and that it may have made an error. */
COLD PRINTF_LIKE(4) void caution_as(Parser *p, Warning warning, Place place, const char *format,
                                    ...);

/* An error only in a document that claims to be valid. Returns whether it was reported. */
COLD PRINTF_LIKE(3) bool invalid(Parser *p, Place place, const char *format, ...);

/* Reports that the entity has ended inside `what`, which began at `start`. */
COLD void report_unclosed(Parser *p, Place start, const char *what, DelimiterRole closer);

/* These give up the current declaration. */
COLD PRINTF_LIKE(2) _Noreturn void syntax_error(Parser *p, const char *format, ...);
COLD _Noreturn void expected(Parser *p, const char *what);
COLD _Noreturn void expected_delimiter(Parser *p, DelimiterRole role, const char *purpose);

/* suggestion_for, until a document has had so many that the search is no longer worth its time. */
Suggestion parser_suggestion(Parser *p, Span typed);

/* Words for what stands next in the input. They last until the next literal is read. */
const char *describe_next(Parser *p);

/* If the declaration is XML's, makes errors of the warnings about XML. */
void require_well_formed(Parser *p);
COLD void report_warning(Parser *p, Warning warning);
COLD void report_quantity(Parser *p, Quantity quantity, size_t value, const char *what);

static inline bool warns_of(const Parser *p, Warning warning) {
    return p->warns[warning];
}

static inline void warn(Parser *p, Warning warning) {
    if (warns_of(p, warning))
        report_warning(p, warning);
}

static inline void check_quantity(Parser *p, Quantity quantity, size_t value, const char *what) {
    if (value > p->syntax->quantities[quantity])
        report_quantity(p, quantity, value, what);
}

/* For a quantity that counts a text's characters, and `extra` more. */
void check_length(Parser *p, Quantity quantity, Span text, size_t extra, const char *what);

/* Characters, names and delimiters (tokens.c) */

void use_syntax(Parser *p, const Syntax *syntax);

#define ROLES(...) ((const DelimiterRole[]){__VA_ARGS__, DELIMITER_COUNT})

/* Starts a set with the bytes that every scan must stop at, and those of the delimiters, which
 * end with DELIMITER_COUNT. */
void init_stops(const Parser *p, ByteSet *set, const char *members, const DelimiterRole *roles);

bool is_sgml_character(Parser *p, uint32_t code);
unsigned wide_class_at(Parser *p, size_t distance);

static inline unsigned class_at(Parser *p, size_t distance) {
    uint8_t byte = (uint8_t)peek_at(p, distance);
    return byte < 0x80 ? p->syntax->classes[byte] : wide_class_at(p, distance);
}

static inline bool at_name(Parser *p) {
    return class_at(p, 0) & CLASS_NAME_START;
}

static inline const Delimiter *delimiter_of(const Parser *p, DelimiterRole role) {
    return &p->syntax->delimiters[role];
}

bool delimiter_matches(Parser *p, const Delimiter *delimiter, size_t distance);

/* The distance to the end of a delimiter that stands so far ahead, or 0 if it does not. */
static inline size_t past_delimiter(Parser *p, DelimiterRole role, size_t distance) {
    const Delimiter *delimiter = delimiter_of(p, role);
    if (peek_at(p, distance) != delimiter->text[0])
        return 0;
    if (delimiter->length == 1 ||
        (delimiter->length == 2 && p->at[distance + 1] == delimiter->text[1]))
        return distance + delimiter->length;
    return delimiter_matches(p, delimiter, distance) ? distance + delimiter->length : 0;
}

static inline bool at_delimiter(Parser *p, DelimiterRole role) {
    return past_delimiter(p, role, 0);
}

static inline bool take_delimiter(Parser *p, DelimiterRole role) {
    size_t length = past_delimiter(p, role, 0);
    p->at += length;
    return length;
}

/* Whether a delimiter is next, with a character of that class or another delimiter after it. */
static inline bool at_delimiter_before(Parser *p, DelimiterRole role, unsigned class) {
    size_t length = past_delimiter(p, role, 0);
    return length && class_at(p, length) & class;
}

static inline size_t past_delimiters(Parser *p, DelimiterRole first, DelimiterRole second) {
    size_t length = past_delimiter(p, first, 0);
    return length ? past_delimiter(p, second, length) : 0;
}

typedef enum { NAME_GENERAL, NAME_ENTITY } NameKind;

/* p->name always has room for this many bytes. */
enum { USUAL_NAME_ROOM = 80 };

/* Reads name characters, if there are any. The result is p->name. */
Span read_name(Parser *p, NameKind kind);
void add_folded(const Parser *p, Buffer *out, Span name, NameKind kind);

/* NO_KEYWORD for another name, which is then in p->name. */
Keyword read_keyword(Parser *p);

bool skip_any_space(Parser *p);

/* Returns whether there was any. */
static inline bool skip_space(Parser *p) {
    signed char next = (signed char)*p->at;
    return (next <= 0 || p->syntax->classes[next] & CLASS_SEPARATOR) && skip_any_space(p);
}

/* Takes one character and adds it to `out`, if there is one, with the record start that it
 * implies. Reports a character that SGML does not allow. */
void pass_character(Parser *p, Buffer *out);

/* The same for all characters up to a stop. Returns false at the entity's end. */
bool pass_text(Parser *p, Stops stops, Buffer *out);

/* Text as the sink wants it, with or without record starts. It lasts until the next call. */
static inline Span for_sink(Parser *p, Span text) {
    return p->sink->wants & AMSTEL_WANTS_RECORD_STARTS ? text
                                                       : fold_record_starts(text, &p->folded);
}

/* References (references.c) */

typedef enum {
    CHARACTER_NONE,
    CHARACTER_DATA,
    CHARACTER_FUNCTION,
    CHARACTER_NON_SGML
} CharacterKind;

/* For CHARACTER_NON_SGML, `code` is the number that was typed. */
typedef struct {
    CharacterKind kind;
    uint32_t code;
} Character;

bool at_character_reference(Parser *p);
Character read_character_reference(Parser *p);

/* Whether a reference may name the link types or document types that it is for. */
static inline bool has_qualified_references(const Parser *p) {
    const uint32_t *features = p->features;
    return p->in_instance && (features[FEATURE_SIMPLE_LINK] || features[FEATURE_IMPLICIT_LINK] ||
                              features[FEATURE_EXPLICIT_LINK] || features[FEATURE_CONCUR]);
}

/* Reads the reference to a general entity that is next. If it gives no entity, it returns NONE,
 * with what is to stand in its place in `as_typed`. */
uint32_t read_entity_reference(Parser *p, Buffer *as_typed);

/* The same for a parameter entity, which it opens. */
void take_parameter_reference(Parser *p, bool may_be_instruction);

/* A general entity by name, or what the default entity gives for it; or NONE. */
uint32_t find_entity(Parser *p, Span name);

/* Makes a text entity the current input, or reports why not. */
void open_entity(Parser *p, Entities *entities, uint32_t number);

/* NULL, after an error, if the entity's file cannot be found. */
Source *open_external(Parser *p, const Entities *entities, uint32_t number);
Request request_for(const Parser *p, EntryKind kind, Span name, Identifiers id, Origin origin);

/* Literals (literals.c). Each is left in p->text. */

static inline bool at_literal(Parser *p) {
    return at_delimiter(p, DELIMITER_LIT) || at_delimiter(p, DELIMITER_LITA);
}

Span read_parameter_literal(Parser *p);
Span read_system_literal(Parser *p);
Span read_minimum_literal(Parser *p);
Span read_value_literal(Parser *p);

/* Comments, instructions and marked sections (sections.c). Each is read from its first
 * delimiter. */

void read_comment(Parser *p);
bool at_comment_declaration(Parser *p);
void read_comment_declaration(Parser *p);
void read_instruction(Parser *p);

/* Returns the status: KEYWORD_IGNORE, _CDATA, _RCDATA or _INCLUDE. An ignored section is
 * skipped to its end, and any other is left open. */
Keyword read_section_start(Parser *p);
void read_section_end(Parser *p);
void report_open_sections(Parser *p, uint32_t depth);

/* The parameters of markup declarations (parameters.c). Each function skips the separators before
 * its parameter, and gives the declaration up if that is not there. */

/* Calls `read` with the opening delimiter taken. After a syntax error it skips to the
 * declaration's end, or to `closer`, and returns false. */
typedef void DeclarationBody(Parser *p, void *state);
bool read_declaration(Parser *p, DeclarationBody *read, void *state, DelimiterRole closer);

/* The same for the rest of a declaration that has been begun. */
bool finish_declaration(Parser *p, DeclarationBody *read, void *state, DelimiterRole closer);
void end_declaration(Parser *p);

void skip_separators(Parser *p);

/* The next name of the entity, folded but not taken. It lasts until the next name is read. */
Keyword peek_keyword(Parser *p, size_t distance);
Span expect_name(Parser *p, NameKind kind, const char *what);

/* One of a list that ends with NO_KEYWORD. */
Keyword expect_keyword(Parser *p, const Keyword *choices);

/* Takes "#" if it is next, and then one of the keywords must follow. Else gives NO_KEYWORD. */
Keyword take_reserved_name(Parser *p, const Keyword *choices);
#define KEYWORDS(...) ((const Keyword[]){__VA_ARGS__, NO_KEYWORD})

/* Reads what follows SYSTEM or PUBLIC. */
Identifiers read_identifiers(Parser *p, Keyword keyword, bool is_notation);

/* Groups */

typedef struct {
    uint32_t depth; /* of the inputs at its opening */
    uint32_t count;
    DelimiterRole connector; /* DELIMITER_COUNT before the first */
    bool is_mixed;           /* its connectors differ */
} Group;

/* Takes the opening parenthesis, and moves to the first member. */
Group open_group(Parser *p);

/* After a member, moves to the next. Returns false if it took the closing parenthesis instead. */
bool next_member(Parser *p, Group *group);

/* Reads a name group, or with `class` CLASS_NAME a name token group, and adds what `enter` makes
 * of each name to the DTD's members. */
typedef uint32_t NameEnterer(Parser *p, Span name);
Range read_name_group(Parser *p, unsigned class, NameEnterer *enter);

/* Entities and notations as a sink gets them (entities.c) */

const Entity *entity_event(Parser *p, uint32_t number);
const Notation *notation_event(Parser *p, uint32_t number);
void announce_entity(Parser *p, const Entities *entities, uint32_t number);

/* A sink that wants all entities is told of one again at each reference, as in OpenSP. */
static inline void note_reference(Parser *p, const Entities *entities, uint32_t number) {
    if (p->sink->wants & AMSTEL_WANTS_ALL_ENTITIES)
        announce_entity(p, entities, number);
}

#endif
