/* The pointers of the XPointer framework that need no XPath: a bare ID, element(ID/2/1), and
 * xpointer(id("ID")), with or without a step to all its child elements. All but a bare ID may be
 * followed by others, and the first that selects anything counts. */
#include "pipeline/xinclude/xinclude.h"

typedef struct {
    Span id;    /* empty for the document */
    Span steps; /* "2/1", or absent */
    bool takes_children;
} Part;

static bool take(Span *rest, const char *word) {
    *rest = span_trim(*rest);
    bool is_next = span_starts_with(*rest, span_of(word));
    *rest = span_after(*rest, is_next ? strlen(word) : 0);
    return is_next;
}

static bool is_id(Span id) {
    for (size_t i = 0; i < id.length; i++)
        if (ascii_is_space(id.text[i]) || strchr("()/^\"'#*[]@,", id.text[i]))
            return false;
    return id.length > 0;
}

/* The number of the next child, or 0 if that is none. */
static uint64_t take_step(Span *steps) {
    uint64_t number;
    return span_to_number(span_split(steps, '/'), &number) ? number : 0;
}

static bool read_element_part(Span *rest, Part *part) {
    part->steps = span_split(rest, ')');
    part->id = span_split(&part->steps, '/');
    for (Span steps = part->steps; steps.text;)
        if (!take_step(&steps))
            return false;
    return rest->text && (part->id.length ? is_id(part->id) : part->steps.text != NULL);
}

static bool read_xpointer_part(Span *rest, Part *part) {
    if (!take(rest, "id") || !take(rest, "(") || (!take(rest, "\"") && !take(rest, "'")))
        return false;
    part->id = span_split(rest, rest->text[-1]);
    if (!rest->text || !is_id(part->id) || !take(rest, ")"))
        return false;
    part->takes_children = take(rest, "/");
    return (!part->takes_children || take(rest, "*")) && take(rest, ")");
}

static bool read_part(Span *rest, Span pointer, Part *part) {
    *part = (Part){.id = pointer};
    if (is_id(pointer)) {
        rest->length = 0;
        return true;
    }
    bool is_read = take(rest, "element(")    ? read_element_part(rest, part)
                   : take(rest, "xpointer(") ? read_xpointer_part(rest, part)
                                             : false;
    *rest = is_read ? span_trim(*rest) : *rest;
    return is_read;
}

bool pointer_is_known(Span pointer) {
    Span rest = pointer;
    for (Part part; read_part(&rest, pointer, &part);)
        if (!rest.length)
            return true;
    return false;
}

/* The first element among `node` and its later siblings, or NONE. */
static uint32_t element_from(const Tape *tape, uint32_t parent, uint32_t node) {
    const Node *nodes = tape->nodes.items;
    for (; node < nodes[parent].end; node++) {
        volume_count(tape->volume, 1);
        if (nodes[node].kind == NODE_ELEMENT)
            return node;
    }
    return NONE;
}

static uint32_t child_of(const Tape *tape, uint32_t parent, uint64_t number) {
    uint32_t child = element_from(tape, parent, parent + 1);
    while (child != NONE && --number)
        child = element_from(tape, parent, tape->nodes.items[child].end);
    return child;
}

static void select_part(const Tape *tape, Part part, IndexVector *nodes) {
    uint32_t number = names_find(&tape->ids, part.id);
    uint32_t node = !part.id.length ? 0 : number == NONE ? NONE : tape->id_owners.items[number];
    while (node != NONE && part.steps.text)
        node = child_of(tape, node, take_step(&part.steps));
    if (node == NONE)
        return;
    if (!part.takes_children) {
        vector_add(tape->job, nodes, node);
        return;
    }
    for (uint32_t child = child_of(tape, node, 1); child != NONE;
         child = element_from(tape, node, tape->nodes.items[child].end))
        vector_add(tape->job, nodes, child);
}

void pointer_select(const Tape *tape, Span pointer, IndexVector *nodes) {
    Span rest = pointer;
    for (Part part; !nodes->count && rest.length && read_part(&rest, pointer, &part);)
        select_part(tape, part, nodes);
}
