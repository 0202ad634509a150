/* The state of the d2d parser, and what its files ask of each other.
 *
 * The paper's stack has a frame for each open part of a model. Here a frame is an open element,
 * and one ModelState stands for all its parts. A frame's level is its index: the root's is 0. */
#ifndef AMSTEL_D2D_PARSE_PARSER_H
#define AMSTEL_D2D_PARSE_PARSER_H

#include "d2d/d2d.h"
#include "d2d/parse/reorder.h"
#include "d2d/parse/tokens.h"

typedef struct {
    uint32_t tag;
    ModelState state;
    uint32_t occurred;  /* where its bits start in the parser's `occurred` */
    uint32_t attribute; /* the frame is that attribute of its parent; NONE for an element */
    unsigned flags;
    bool is_running;            /* the last thing in it is text, or a phrase of that */
    bool is_fenced;             /* all that it holds is one block of verbatim text */
    const BracketKind *bracket; /* that has yet to close */
    uint64_t serial;
    uint64_t offset; /* of its tag */
    Place place;     /* the same, worked out on demand */
} Frame;

/* What an element is for, by its name and its declaration (roles.c). */
typedef enum {
    ROLE_UNKNOWN,
    ROLE_OTHER,
    ROLE_PARAGRAPH,
    ROLE_HEADING,
    ROLE_CODE,
    ROLE_LISTING
} Role;

/* What the open frames mean for one tag. */
typedef struct {
    uint32_t open_count;
    uint32_t included_from, excluded_from; /* levels, or NONE */
    uint64_t refused_at; /* no frame under the one with this serial can take the tag */
    Span shown;          /* in messages */
    uint8_t role;        /* a Role, worked out on demand */
} TagState;

/* An and-group that has started and not ended. */
typedef struct {
    uint32_t level, group;
} Permutation;

/* The start event of the innermost element, which waits while attributes may still come. */
typedef struct {
    bool is_open;
    bool holds_errors; /* they are to follow the start event */
    size_t held_size;
    VECTOR(Attribute) attributes; /* valid if any is given */
    IndexVector given;            /* ascending */
} Head;

typedef struct {
    bool is_defined;
    uint32_t referrer; /* the tag of the first attribute to refer to it */
    Place place;
} IdState;

/* A file that waits for the end of one that it includes. */
typedef struct {
    Source *source;
    bool comments_are_endless;
} Includer;

typedef struct {
    VECTOR(Includer) waiting;
    NameTable files; /* the identities of all that have been included */
    uint64_t bytes, repeated_bytes;
    const char *failure; /* why the current token includes nothing */
} Includes;

typedef struct {
    Job *job;
    const Definitions *definitions;
    const ModelNode *nodes;
    D2dOptions options;
    Automaton *automaton;
    ModelState empty_state; /* takes nothing, not even an inclusion */
    Tokenizer tokenizer;
    Reorder out;
    Includes includes;
    uint32_t paragraph, listing; /* the tags that prose may leave out, or NONE */
    uint32_t open_code_count;
    bool marks_records;

    Token token;
    const char *at;  /* where in the token an error would be */
    Place displaced; /* or where else, for text that was read earlier */

    VECTOR(Frame) frames;
    uint32_t placed_count; /* the frames whose place is known */
    uint64_t serial;
    VECTOR(uint64_t) occurred, trial;
    VECTOR(Permutation) permutations;
    TagState *tags;
    bool has_ended; /* the root was closed, and stays only to hold errors */

    Buffer space;   /* white space, until the next token shows where it belongs */
    bool after_tag; /* so the space starts with the blank or line end that ends the tag */
    bool is_collecting;
    Buffer collected; /* an attribute's value, or the text for a pattern */
    PatternMatcher matcher;
    Head head;
    NameTable ids;
    VECTOR(IdState) id_states;

    bool is_skipping;   /* a d2d:skipped element is open */
    bool after_skip;    /* the last tag was skipped */
    Buffer skipped_tag; /* its name, if it was an opening tag */
    bool is_forced;     /* what is missing now is missing on purpose */
    bool has_warned;
    uint64_t reports_left;
    bool is_silenced;
    Buffer message, explanation, line_phrase, expected, scratch;
    IndexVector candidates;
    NameTable typos;          /* each with its context */
    VECTOR(Span) corrections; /* what was suggested for each */
} Parser;

static inline Frame *top_frame(const Parser *p) {
    return &vector_last(&p->frames);
}

static inline uint32_t top_level(const Parser *p) {
    return p->frames.count - 1;
}

static inline const Definition *definition_of(const Parser *p, uint32_t tag) {
    return &p->definitions->list.items[tag];
}

static inline uint64_t *occurred_of(const Parser *p, const Frame *frame) {
    return p->occurred.items + frame->occurred;
}

/* parse.c */
void d2d_take_text(Parser *p, Span text);

/* Sends each line end as RE and RS (frames.c). */
void d2d_emit_records(Parser *p, Span text);

static inline void emit_data(Parser *p, Span text) {
    if (p->marks_records)
        d2d_emit_records(p, text);
    else if (text.length)
        p->out.in->data(p->out.in, text);
}

/* roles.c */
Role d2d_find_role(Parser *p, uint32_t tag);
void d2d_find_usual_tags(Parser *p);

static inline Role role_of(Parser *p, uint32_t tag) {
    return p->tags[tag].role ? p->tags[tag].role : d2d_find_role(p, tag);
}

/* The root for a document whose first tag is this, or NONE. */
uint32_t d2d_choose_root(Parser *p, uint32_t tag);

/* prose.c */

/* Ends and starts what the layout calls for before the current token, which is this tag or text. */
void d2d_follow_layout(Parser *p, uint32_t tag);
bool d2d_is_phrase(Parser *p, uint32_t tag);

/* verbatim.c */
void d2d_take_verbatim(Parser *p);

/* includes.c. Each returns whether the tokenizer now reads another file. */
bool d2d_enter_file(Parser *p);
bool d2d_leave_file(Parser *p);

/* frames.c */
void d2d_open_element(Parser *p, uint32_t tag, unsigned flags, const BracketKind *bracket);
void d2d_open_attribute(Parser *p, uint32_t tag, uint32_t index, const BracketKind *bracket);

/* Moves the innermost frame past a tag that its model allows. */
void d2d_advance(Parser *p, uint32_t tag);

/* Closes by inference all frames above a level. */
void d2d_close_above(Parser *p, uint32_t level);

/* Closes a frame because the writer said so. */
void d2d_close(Parser *p, uint32_t level);
void d2d_close_document(Parser *p);

void d2d_place_frames(void *parser);
Place d2d_frame_place(Parser *p, uint32_t level);

/* fit.c */

/* Whether a tag can come next in a frame, as things stand. */
bool d2d_allows(Parser *p, uint32_t level, uint32_t tag);

/* Whether `first` can come next in a frame's model, and `second` after it. */
bool d2d_allows_both(Parser *p, uint32_t level, uint32_t first, uint32_t second);

/* Whether an element's model can start with a tag. */
bool d2d_can_start(Parser *p, uint32_t element, uint32_t tag);

/* Closes, reports and opens whatever it takes for the innermost frame to have the tag next, and
 * moves past it. Returns false, with no change, if nothing will do. `flags` gets those of the
 * new element's start event. */
bool d2d_admit(Parser *p, uint32_t tag, unsigned *flags);

/* Reports the required parts of the innermost frame's model up to `tag`, or NONE for its end,
 * and moves past them. */
void d2d_pass_missing(Parser *p, uint32_t tag);

/* Sends the white space that was held, if it is data before that tag. NONE is any other markup. */
void d2d_release_space(Parser *p, uint32_t tag);

/* values.c */

/* The index of the innermost element's attribute with this tag, or NONE. */
uint32_t d2d_find_attribute(const Parser *p, uint32_t level, uint32_t tag);
bool d2d_is_given(const Parser *p, uint32_t index);
void d2d_close_head(Parser *p);
void d2d_finish_collecting(Parser *p);
void d2d_check_references(Parser *p);

/* errors.c */

typedef struct {
    const char *kind; /* NULL for that of the current token, and then its tag and place too */
    Span tag;
    Place place;
    Span skipped, expected; /* may be absent */
} Fault;

Place d2d_place(void *parser);

/* "line 3", with the file if that is not the current one. It lasts until the next call. */
const char *d2d_line_phrase(Parser *p, Place place);

/* A tag with its lead-in, or "text". Ends in a null byte. */
Span d2d_shown(Parser *p, uint32_t tag);

/* Reports a fault and sends its d2d:parsingError element. */
COLD PRINTF_LIKE(3) void d2d_fault(Parser *p, Fault fault, const char *format, ...);

/* The same for the current token, as skipped input. More may be added until the skip ends. */
COLD void d2d_begin_skip(Parser *p, const char *message);
void d2d_add_skipped(Parser *p, Span text);
void d2d_end_skip(Parser *p);

/* explain.c: why the current token, whose tag may be NONE, has no place. */
COLD const char *d2d_explain(Parser *p, uint32_t tag);

#endif
