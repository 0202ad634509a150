/* The parser of a document instance: the open elements, and what is recognized inside them. */
#ifndef AMSTEL_SGML_INSTANCE_INSTANCE_H
#define AMSTEL_SGML_INSTANCE_INSTANCE_H

#include "base/lanes.h"
#include "sgml/instance/modes.h"
#include "sgml/markup/attributes.h"

/* Element types and open elements */

/* States that belong to no model. */
enum {
    STATE_BEFORE_ROOT = 0x7ffffff0,
    STATE_ACCEPTS_NOTHING = STATE_BEFORE_ROOT | STATE_FINAL,
    STATE_ACCEPTS_ANYTHING = STATE_ACCEPTS_NOTHING | STATE_AT_START,
};

/* An element type as the instance needs it. Text has one too. */
typedef struct {
    Span name; /* as the sink wants it */
    Span folded_name;
    uint32_t symbol;
    uint32_t open_count, inclusion_count, exclusion_count; /* among the open elements */
    ModelState start;
    uint32_t occurred_words;
    unsigned flags; /* for its events */
    ModeKind mode_kind;
    bool is_plain; /* it has no exceptions, no and-group and no rank */
    bool may_omit_end;
    ElementType declared;
    uint32_t excused_ends; /* end tags that may turn up for elements ended by force */
    uint64_t plan_serial;  /* of the last search for omitted tags that met it */
    bool was_reported;     /* as undeclared */
    uint32_t meant;        /* if it is undeclared: the symbol of a name that is close, else 0 */
    size_t weight;         /* what each element counts as amplification */
    AttributeList attributes;

    /* For usual_tags.h: in the first mode, a tag with no attributes opens the second. */
    const Mode *usual_outer_mode, *usual_mode;
    uint32_t usual_map;
    bool may_start_as_usual;
    Element bare;           /* the event for such a tag */
    char typed[LANE_COUNT]; /* its name as a tag last had it, if that is short */
    size_t typed_length;
} Type;

/* Which record ends are data (ISO 8879, 7.6.1). A record end is held back until more content shows
 * that it is not the last in its element. */
typedef enum {
    RECORD_IGNORES_END, /* at an element's start, or after nothing but markup on this line */
    RECORD_AT_BOUNDARY,
    RECORD_HAS_DATA,
    RECORD_PENDING,
    RECORD_PENDING_AND_MARKUP,
} RecordState;

typedef struct {
    Type *type;
    const Mode *mode;
    ModelState state;
    uint32_t occurred; /* where its and-groups' bits start */
    uint32_t map;
    uint32_t input_depth;
    bool is_included, enables_net;
    bool is_troubled; /* an error here may explain misplaced content, until a child fits */
    bool is_excused;  /* an error here may explain a faulty end */
    Mark start;
} OpenElement;

/* A type by its name as it was typed, padded with zeros, so that one comparison finds it. */
typedef struct {
    uint64_t name[2];
    Type *type;
} RecentType;

enum { RECENT_TYPE_BITS = 9 };

typedef struct {
    Parser parser;
    const Mode *mode; /* the top element's, or that of a CDATA or RCDATA marked section */
    OpenElement *top;
    RecordState records;
    VECTOR(uint8_t) outer_records; /* an included element has a state of its own */
    bool keeps_records;
    Automaton *automaton;
    Type *text;

    VECTOR(OpenElement) open;  /* the first stands for the document */
    uint32_t settled_count;    /* the open elements whose places are known */
    uint32_t unchecked_depth;  /* up to this, no limit or quantity is near */
    uint32_t usual_depth;      /* and `open` has room */
    bool has_usual_close;      /* ">" closes a tag, and neither it nor a space is in any name */
    bool takes_empty_end_tags; /* in silence */
    VECTOR(uint64_t) occurred, spare_occurred;
    VECTOR(Type *) types;
    uint32_t declared_count; /* the types that the DTD names */
    Type *root;              /* NULL until the first tag, if the DTD does not name it */
    Type *last_ended;        /* for an empty start tag */
    VECTOR(Text) ranks;      /* the current rank of each stem */
    Place pending_place;     /* of the record end that is held back, if places must be exact */

    const Mode **modes;
    const uint32_t **map_entities;
    const uint32_t *candidates[256]; /* the short references by first byte, once it is met */
    const Mode *section_mode;
    uint32_t section_input_depth;

    uint64_t plan_serial;
    IndexVector planned_starts;
    bool has_misplaced;       /* from then on, searches through the open elements are kept short */
    bool has_included;        /* an element of XInclude has been met, so more IDs may come */
    bool root_has_ended;      /* though --recover keeps it open for what follows */
    VECTOR(bool) is_foreseen; /* by entity */
    Buffer scratch, as_typed;
    RecentType recent_types[1 << RECENT_TYPE_BITS];
} Instance;

/* The main loop (content.c) */

void read_instance(Instance *in);
void emit_pending_record_end(Instance *in);

/* Takes the next character as data, a record boundary or a separator, and as no markup. Returns
 * its length, which is 1 for an implied record start. */
size_t take_plain_character(Instance *in);

/* The same for a character that was named, and so is not in the input. */
void take_function_character(Instance *in, uint32_t code);

/* Makes way for data and emits it. */
void emit_text(Instance *in, Span text);

static inline void note_data(Instance *in) {
    if (in->records >= RECORD_PENDING)
        emit_pending_record_end(in);
    in->records = RECORD_HAS_DATA;
}

static inline void note_markup(Instance *in) {
    if (in->records == RECORD_AT_BOUNDARY)
        in->records = RECORD_IGNORES_END;
    else if (in->records == RECORD_PENDING)
        in->records = RECORD_PENDING_AND_MARKUP;
}

/* Modes (modes.c) */

const Mode *make_mode(Instance *in, ModeKind kind, uint32_t map, bool has_net);

static inline const Mode *mode_for(Instance *in, ModeKind kind, uint32_t map, bool has_net) {
    const Mode **mode = &in->modes[((size_t)map * MODE_KIND_COUNT + kind) * 2 + has_net];
    return *mode ? *mode : (*mode = make_mode(in, kind, map, has_net));
}

static inline void update_mode(Instance *in) {
    in->mode = in->section_mode ? in->section_mode : in->top->mode;
}

/* Markup in content (markup.c) */

/* Sets the bits of `forms` for a mode. */
void list_forms(const Instance *in, Mode *mode);

/* Reads the longest delimiter or short reference that is next. Returns false if none is. */
bool read_markup(Instance *in);

/* References in content (references.c) */

void read_character_in_content(Instance *in);
void read_entity_in_content(Instance *in);
void use_entity(Instance *in, uint32_t number);
void end_entity(Instance *in);
void foresee_files(Instance *in); /* foresight.c */

/* In document.c, which knows how a whole document is parsed. */
void parse_document(Instance *in, Source *source, const Declaration *outer);
void parse_subdocument(Parser *outer, uint32_t number);

/* Short references (short_references.c) */

typedef struct {
    uint32_t index;    /* NONE for no match */
    size_t length;     /* in bytes */
    size_t characters; /* with the record starts that a file implies */
    bool leaves_record_start_due;
} ShortReference;

/* Fills in what a mode needs for a map. */
void add_short_references(Instance *in, Mode *mode, uint32_t map);
bool may_start_line_with_reference(const Parser *p, const Mode *mode, char first);

/* `named` is 0, or a character that has just been referred to by name, and so comes first. */
ShortReference match_short_reference(Instance *in, char named);
void read_function_character(Instance *in, uint32_t code);
void take_short_reference(Instance *in, ShortReference match);
void read_map_use_in_content(Instance *in);

/* Tags (tags.c). Each is read from after its opening delimiter. */

void read_start_tag(Instance *in);
void read_empty_start_tag(Instance *in);
void read_end_tag(Instance *in);
void read_empty_end_tag(Instance *in);
void read_null_end_tag(Instance *in);

/* A start tag from after its name, and what is left to do after the end tag of the top element. */
void finish_start_tag(Instance *in, Type *type);
void end_top_by_tag(Instance *in);

/* Types (types.c) */

Type *make_type(Instance *in, uint32_t symbol);

static inline Type *type_of(Instance *in, uint32_t symbol) {
    Type *type = in->types.items[symbol];
    return type ? type : make_type(in, symbol);
}

/* Call it again when a tag may have added to the type's attributes. */
static inline void describe_bare_tag(Type *type) {
    const AttributeList *list = &type->attributes;
    type->bare = (Element){type->name,
                           type->flags,
                           list->values.items,
                           list->values.count,
                           list->values.count == list->definitions.count ? type->symbol : 0,
                           .defaults = list->defaults};
}

/* By the name just read, which need not be declared. */
Type *type_named(Instance *in, Span name);

/* Reads the name in a tag. */
Type *read_type(Instance *in);

/* Where the name of up to 16 bytes would be remembered, and as what. */
static inline RecentType *recent_type_slot(Instance *in, const char *at, size_t length,
                                           uint64_t key[static 2]) {
    for (size_t i = 0; i < 2; i++)
        key[i] = word_load(at + 8 * i) & word_load(lanes_mask(length) + 8 * i);
    return &in->recent_types[(key[0] + key[1]) * 0x9e3779b97f4a7c15 >> (64 - RECENT_TYPE_BITS)];
}

/* Elements (elements.c) */

void open_document_level(Instance *in);

/* Emits the start event, with the type's attributes as they stand, and opens the element. */
void start_element(Instance *in, Type *type, unsigned flags, bool enables_net);
void end_element(Instance *in, unsigned flags);

/* What every start and every end does to the stack, which must have room. */
static inline OpenElement *fill_open_element(Instance *in, Type *type, const Mode *mode,
                                             uint32_t map) {
    const Parser *p = &in->parser;
    OpenElement *open = in->top = &in->open.items[in->open.count++];
    open->type = type;
    open->mode = mode;
    open->state = type->start;
    open->occurred = in->occurred.count;
    open->map = map;
    open->input_depth = p->inputs.count;
    open->is_included = open->enables_net = open->is_troubled = open->is_excused = false;
    if (!(open->start.at = p->markup.at))
        open->start.place = p->markup.place;
    type->open_count++;
    in->records = RECORD_IGNORES_END;
    return open;
}

static inline const OpenElement *drop_open_element(Instance *in) {
    const OpenElement *open = in->top--;
    in->open.count--;
    if (in->settled_count > in->open.count)
        in->settled_count = in->open.count;
    open->type->open_count--;
    in->last_ended = open->type;
    return open;
}

/* Ends the top element because the next child does not fit there. */
void end_element_by_inference(Instance *in);

/* Adds a type's exceptions to the counts, or with -1 takes them away. */
void count_exceptions(Instance *in, const Type *type, int change);

/* Ends the element at that depth, by a tag of its own, and all those inside it. */
void end_elements_to(Instance *in, uint32_t depth);
void end_document(Instance *in);

ModelState step_outside_models(Instance *in, ModelState state, const Type *type);

/* The state after a child, or NONE. */
static inline ModelState step(Instance *in, ModelState state, uint64_t *occurred,
                              const Type *type) {
    if (state >= STATE_BEFORE_ROOT)
        return step_outside_models(in, state, type);
    return automaton_step(in->automaton, state, occurred, type->symbol);
}

/* Moves the top element past a child, if its model allows that. */
static inline bool advance(Instance *in, const Type *type) {
    OpenElement *top = in->top;
    ModelState next = step(in, top->state, in->occurred.items + top->occurred, type);
    if (next == NONE)
        return false;
    top->state = next;
    return true;
}

/* Omitted tags (omission.c) */

typedef enum { FIT_NONE, FIT_MODEL, FIT_INCLUDED } Fit;

/* Whether a child could come next in an open element, with the exceptions as they are counted. */
Fit probe(Instance *in, const OpenElement *open, const Type *type);

/* Finds a place for a child that the top element's model does not take, by inclusion, by inferring
 * tags or at worst by an error. Returns whether it is an inclusion. */
bool make_way(Instance *in, Type *type);

static inline void accept_text(Instance *in) {
    if (!advance(in, in->text))
        make_way(in, in->text);
}

/* Looks for tags that would make a child fit: ends, of which `forced` need not be allowed, and
 * then starts. `kept` is the innermost element that stays open. infer_tags emits them too. */
Fit plan_tags(Instance *in, const Type *type, uint32_t forced, OpenElement **kept);
Fit infer_tags(Instance *in, Type *type, uint32_t forced);

/* Starts the document element, since the instance begins with something that is no tag. */
void infer_root(Instance *in);

/* Errors in the structure (misplaced.c) */

bool place_misplaced(Instance *in, Type *type);
void report_undeclared_type(Instance *in, Type *type);

/* Whether an end tag of this type is near, and comes before its next start tag. The first
 * `spoken_for` of them do not count. */
bool end_tag_follows(Instance *in, const Type *type, uint32_t spoken_for);
void handle_stray_end_tag(Instance *in, Type *type);
void report_unfinished(Instance *in);
void report_missing_end_tag(Instance *in, const Type *ended);
void note_start_of(Instance *in, OpenElement *open);

#endif
