/* What the parts of the replacer share. */
#ifndef AMSTEL_REPL_RUN_REPLACER_H
#define AMSTEL_REPL_RUN_REPLACER_H

#include "base/spool.h"
#include "event/stack.h"
#include "repl/layout/layout.h"
#include "repl/rules/rules.h"

/* An open element or style. Frame 0 stands for the outside of the document. */
typedef struct {
    uint32_t name; /* NONE if no rule mentions it */
    Family family;
    uint32_t first_value;
    size_t first_text;
    uint32_t parents[FAMILY_COUNT]; /* the nearest frame of each family around it */
    uint32_t outer_namesake;        /* the nearest with its own name, or 0 */
    uint32_t previous;              /* the name of the sibling before it */
    uint64_t position;
    uint64_t attribute_bits; /* of those that have a value, by their numbers modulo 64 */
    bool is_last;            /* known only where a rule asks */
    struct {
        uint64_t count;
        uint32_t last;
    } children[FAMILY_COUNT];
    const Rule *end_rule;
    const Rule *run; /* that its latest children form, or NULL */
} Frame;

/* A rule that has been run up to the content. */
typedef struct {
    uint32_t frame;
    const Item *content; /* where it stopped, or NULL if it is done */
} Started;

/* An attribute of a frame. */
typedef struct {
    uint32_t name;
    size_t offset, length;
} Value;

/* The rules that may fit a name, in the order of the files. */
typedef struct {
    VECTOR(const Rule *) rules[RULE_KIND_COUNT];
    VECTOR(const Step *) last_steps; /* those that ask whether it is the last */
    uint32_t innermost;              /* its open frame, or 0 */
} Candidates;

/* Which of the first 64 rules for the start of an element its parent and its attributes allow. */
typedef struct {
    uint32_t name, parent;
    uint64_t attribute_bits, rules;
} Shortlist;

enum { SHORTLIST_COUNT = 1024 };

/* What holds for all elements with one `type`. */
typedef struct {
    bool is_known;
    const Attribute *defaults;
    uint32_t name;
    IndexVector given; /* the attributes whose default is a value that a rule may ask for */
} KnownType;

typedef struct {
    Buffer recording;
    uint64_t number;
    bool is_counter, is_saved, is_awaited;
} Variable;

typedef struct {
    uint32_t variable;
    Variable outer;
} Shadow;

/* A file that the rules are writing, and the layout that it interrupts. */
typedef struct {
    Buffer *file; /* NULL if none is made */
    Layout layout, *outer;
} OpenFile;

/* Namespaces: the URI that each prefix of the document stands for. */
typedef struct {
    uint32_t prefix, outer_meaning;
    uint64_t depth;
} Binding;

typedef struct {
    NameTable names;
    IndexVector meanings; /* by prefix: one of the rules' namespaces, or another value */
    VECTOR(Binding) bindings;
    uint64_t depth;
    Buffer name;
} Prefixes;

typedef struct Lookahead Lookahead;

typedef struct {
    uint64_t count;
    Place first;
} Tally;

typedef struct {
    Sink sink;
    Job *job;
    Rules *rules;
    ReplacerOptions options;
    bool is_classic, offers_characters;
    uint32_t line_event; /* the name #line, or NONE */
    Buffer *out;
    Buffer scratch, unwanted;

    VECTOR(Candidates) candidates; /* by name; then one for each family's other names */
    Shortlist *shortlists;         /* a cache */
    VECTOR(KnownType) types;
    VECTOR(Frame) frames;
    uint32_t element;        /* the innermost frame that is one */
    VECTOR(Started) started; /* in the order in which they reached their content */
    VECTOR(Value) values;
    Buffer value_texts;
    uint32_t drop_count; /* of the open frames that drop their content */
    uint64_t skipped_depth;
    uint64_t nesting, styles_started;
    bool has_no_rule; /* of the element being started, though perhaps one that says `next` */
    uint64_t input_size, added_size;
    Prefixes prefixes;
    Lookahead *lookahead;
    bool looks_ahead; /* events go there for now */

    TextStack diversions; /* recordings being made */
    NameTable variable_names;
    VECTOR(Variable) variables;
    VECTOR(Shadow) shadows;
    VECTOR(Buffer) spare_buffers;

    Layout *layout;           /* of the innermost file, or of the output */
    VECTOR(OpenFile *) files; /* kept for reuse */
    uint32_t file_depth;
    Spool backlogs[2], *backlog; /* output that waits for a text to be saved; the other is played */
    uint32_t awaited_count;
    bool is_finished;

    NameTable unmapped, reported, unknown_sdata;
    VECTOR(Tally) tallies;
} Replacer;

/* frames.c. To start an element or a style: push its frame, add its values, and start it. */
void frames_init(Replacer *r, uint32_t root);
void frame_push(Replacer *r, uint32_t name, Family family);
void frame_add_value(Replacer *r, uint32_t name, Span text);
void frame_copy_value(Replacer *r, uint32_t name, uint32_t from, uint32_t source_name);
void frame_add_named_value(Replacer *r, const char *name, Span text);
Span frame_value(const Replacer *r, uint32_t frame, uint32_t name); /* absent if it has none */
void frame_start(Replacer *r); /* by the first rule that fits */
void frame_end(Replacer *r);
void frame_pop(Replacer *r);
void frame_take_back(Replacer *r); /* as if it had not been pushed */
uint32_t replacer_find_name(Replacer *r, Span name);

/* Runs a rule, which may be NULL, up to the content; and what is left of the latest such rule. */
void rule_start(Replacer *r, uint32_t frame, const Rule *rule);
void rule_resume(Replacer *r);

static inline Candidates *candidates_for(Replacer *r, uint32_t name, Family family) {
    return &r->candidates.items[name == NONE ? names_count(&r->rules->names) + family : name];
}

static inline uint64_t attribute_bit(uint32_t name) {
    return UINT64_C(1) << name % 64;
}

/* False only if the frame has no value of that name, or an empty one. */
static inline bool frame_may_have(const Replacer *r, uint32_t frame, uint32_t name) {
    return r->frames.items[frame].attribute_bits & attribute_bit(name);
}

/* match.c */
const Rule *first_fitting_rule(Replacer *r, uint32_t index, RuleKind kind, uint32_t first_number);

static inline const Rule *frame_rule(Replacer *r, uint32_t index, RuleKind kind) {
    const Frame *frame = &r->frames.items[index];
    const Candidates *candidates = candidates_for(r, frame->name, frame->family);
    if (!candidates->rules[kind].count)
        return NULL;
    const Rule *first = candidates->rules[kind].items[0];
    return first->is_unconditional ? first : first_fitting_rule(r, index, kind, 0);
}

/* Whether a rule may ask if an element of this name, were it to start now, is the last. */
bool may_ask_for_last(Replacer *r, uint32_t name);

/* Whether the ancestors that an event's rules need could be open. */
bool may_fit_event(Replacer *r, uint32_t name);

/* elements.c */
void element_start(Replacer *r, const Element *element, bool is_known, bool is_last);
void element_end(Replacer *r, unsigned flags);
void element_end_run(Replacer *r);

static inline Span entity_file(const Entity *entity) {
    return entity->id.system_id.length ? entity->id.system_id : entity->id.file;
}

/* sink.c. These take events that have been counted and need not be held. */
void replacer_data(Replacer *r, Span text);
void replacer_event(Replacer *r, const Event *event);

/* lookahead.c. From an element that is given to lookahead_start, the events are held until it is
 * known whether a sibling follows. Those that tell return false, and are not taken. */
bool lookahead_start(Replacer *r, const Element *element);
bool lookahead_end(Replacer *r, unsigned flags);
void lookahead_data(Replacer *r, Span text);
bool lookahead_event(Replacer *r, const Event *event);

/* prefixes.c */
void prefixes_init(Replacer *r);
void prefixes_enter(Replacer *r, const Element *element);
void prefixes_leave(Replacer *r);

/* How the rules spell a name of the document: absent if they declare no such namespace. It lasts
 * until the next call. `is_foreign` is set if they give its prefix to another namespace. */
Span prefixes_respell(Replacer *r, Span name, bool is_attribute, bool *is_foreign);

/* reports.c */
bool replacer_is_news(Replacer *r, Span subject);
void replacer_note_unmapped(Replacer *r, const char *kind, Span name);
void replacer_list_unmapped(Replacer *r);
void replacer_report(Replacer *r, Span message);

/* Adds an entity's characters, or else its text, and then returns false. */
bool replacer_add_sdata(Replacer *r, Buffer *out, Span name, Span text, bool may_warn);

/* Counts output that the document does not hold, or holds only once. */
static inline void replacer_charge(Replacer *r, uint64_t size) {
    if ((r->added_size += size) > AMPLIFICATION_THRESHOLD)
        job_check_limit(r->job, AMSTEL_LIMIT_AMPLIFICATION, r->added_size / (r->input_size + 1));
}

/* variables.c */
enum { LONGEST_DECIMAL = 20 };
Span decimal_of(uint64_t number, char digits[static LONGEST_DECIMAL]);
void variables_init(Replacer *r);
uint32_t variable_named(Replacer *r, Span name);
Span variable_recording(const Replacer *r, Span name);
void variable_save(Replacer *r, uint32_t number, Span recording, bool appends);
void variable_count(Replacer *r, uint32_t number, char numerals, const uint64_t *to);
void variable_shadow(Replacer *r, uint32_t number, Span recording);
void variable_restore(Replacer *r);

/* files.c */
void file_begin(Replacer *r, Span arguments);
void file_end(Replacer *r);

static inline void output_piece(Replacer *r, PieceKind kind, Span payload) {
    if (kind == PIECE_FILE)
        file_begin(r, payload);
    else if (kind == PIECE_UNWRAP && r->layout->wrappers.count == 1)
        file_end(r);
    else
        layout_write(r->layout, kind, payload);
}

/* emit.c */
void emit_init(Replacer *r, Buffer *out);
void emit_output(Replacer *r, PieceKind kind, Span payload);
void emit_recording(Replacer *r, Span recording);
void emit_release(Replacer *r);

static ALWAYS_INLINE void emit_piece(Replacer *r, PieceKind kind, Span payload) {
    if (r->drop_count)
        return;
    if (stack_depth(&r->diversions)) {
        recording_add(&r->diversions.texts, kind, payload);
        job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, r->diversions.texts.length);
    } else if (kind > PIECE_LINE || r->awaited_count) {
        emit_output(r, kind, payload);
    } else {
        layout_write(r->layout, kind, payload);
    }
}

/* loops.c. Runs the body of an `each` or a `sorted` for the parts of a recording. */
void loop_run(Replacer *r, uint32_t frame, const Item *loop, uint32_t variable, Span recording);

/* items.c. A run stops where the content is due and returns that item, or else NULL. */
const Item *items_walk(Replacer *r, uint32_t frame, const Item *items);
void items_resume(Replacer *r, uint32_t frame, const Item *content);

/* Most rules and arguments are only strings, which need no walk. */
static inline const Item *items_run(Replacer *r, uint32_t frame, const Item *item) {
    for (; item && item->kind == ITEM_PIECE && !item->parent; item = item->next)
        emit_piece(r, item->piece, item->text);
    return item ? items_walk(r, frame, item) : NULL;
}

/* grid/cells.c. Lays out the cells of a recording and sends them through the grid's styles. */
void grid_write(Replacer *r, Span recording);

#endif
