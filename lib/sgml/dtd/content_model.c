/* Reads content models (ISO 8879, 11.2.4). */
#include "sgml/dtd/reader.h"
#include "sgml/dtd/slips.h"

typedef struct {
    DtdReader *r;
    uint32_t root;
    uint32_t deepest;
    bool has_text;
} ModelReader;

static unsigned read_occurrence(Parser *p) {
    if (take_delimiter(p, DELIMITER_OPT))
        return MODEL_OPTIONAL;
    if (take_delimiter(p, DELIMITER_PLUS))
        return MODEL_REPEATED;
    return take_delimiter(p, DELIMITER_REP) ? MODEL_OPTIONAL | MODEL_REPEATED : 0;
}

/* Notes where the next nodes stand. */
static void note_positions(ModelReader *m, uint32_t count) {
    Parser *p = m->r->p;
    uint32_t file = vector_last(&p->inputs).file;
    bool is_outermost_file = file == p->inputs.items[p->declaration_depth - 1].file;
    uint64_t offset =
        is_outermost_file ? source_offset(p->inputs.items[file].source, file_position(p)) : 0;
    while (count--)
        vector_add(p->job, &m->r->token_offsets, offset);
    job_check_limit(p->job, AMSTEL_LIMIT_MODEL_SIZE, m->r->token_offsets.count - 1);
}

static void read_token(ModelReader *m, uint32_t group) {
    Parser *p = m->r->p;
    note_positions(m, 1);
    if (at_name(p)) {
        uint32_t symbol = enter_element(p, read_name(p, NAME_GENERAL));
        model_add_token(p->job, &p->dtd->models, group, symbol, read_occurrence(p));
    } else if (take_reserved_name(p, KEYWORDS(KEYWORD_PCDATA)) != NO_KEYWORD) {
        model_add_token(p->job, &p->dtd->models, group, PCDATA, MODEL_TEXT);
        m->has_text = true;
    } else if (p->features[FEATURE_DATATAG] && at_delimiter(p, DELIMITER_DTGO)) {
        job_error(p->job, here(p), "this is a data tag group, and DATATAG is not supported");
        job_abandon(p->job);
    } else {
        expected_or_slip(p, WANTED_MEMBER, "an element's name, #PCDATA or a group");
    }
}

/* Whether "|" and a name are next in this internal entity. */
static bool has_next_choice(Parser *p) {
    if (p->in_file)
        return false;
    const char *at = p->at;
    skip_space(p);
    bool has_one = !at_delimiter(p, DELIMITER_GRPC) && take_delimiter(p, DELIMITER_OR);
    skip_space(p);
    has_one &= at_name(p);
    p->at = at;
    return has_one;
}

static void copy_choices(ModelReader *m, uint32_t node, Group *group, const Stretch *stretch) {
    Parser *p = m->r->p;
    Models *models = &p->dtd->models;
    note_positions(m, stretch->items.count);
    range_for_each(at, stretch->items) {
        ModelNode token = models->items[at];
        model_add_token(p->job, models, node, token.symbol, token.flags & ~(unsigned)MODEL_INITIAL);
        m->has_text |= token.symbol == PCDATA;
    }
    group->count += stretch->items.count - 1;
    p->at = stretch->to;
}

/* Reads a token, and goes on through a choice of them in an entity. The last "|" is left out of the
 * stretch, so that the group learns of its connector. */
static void read_tokens(ModelReader *m, uint32_t node, Group *group) {
    Parser *p = m->r->p;
    Stretches *known = &m->r->known_choices;
    const Stretch *stretch = stretch_here(known, p);
    StretchStart start = stretch_begin(p);
    uint32_t first = p->dtd->models.count;
    if (stretch) {
        copy_choices(m, node, group, stretch);
        return;
    }
    for (read_token(m, node); has_next_choice(p); read_token(m, node)) {
        stretch_end(known, p, start, (Range){first, p->dtd->models.count - first});
        next_member(p, group);
    }
}

/* The limit on the depth of groups bounds the recursion. */
static void read_model_group(ModelReader *m, uint32_t parent, uint32_t depth) {
    Parser *p = m->r->p;
    job_check_limit(p->job, AMSTEL_LIMIT_GROUP_DEPTH, depth);
    m->deepest = depth > m->deepest ? depth : m->deepest;
    note_positions(m, 1);
    uint32_t node = model_open_group(p->job, &p->dtd->models, parent);
    Group group = open_group(p);
    do {
        if (at_delimiter(p, DELIMITER_GRPO))
            read_model_group(m, node, depth + 1);
        else
            read_tokens(m, node, &group);
    } while (next_member(p, &group));
    if (group.is_mixed)
        complain(p, here(p), "this group mixes connectors; give each kind its own parentheses");
    if (group.connector == DELIMITER_AND)
        warn(p, WARN_AND_GROUP);
    ModelKind kind = group.connector == DELIMITER_OR    ? MODEL_OR
                     : group.connector == DELIMITER_AND ? MODEL_AND
                                                        : MODEL_SEQUENCE;
    model_close_group(&p->dtd->models, node, kind, read_occurrence(p));
}

static bool is_mixed_as_in_xml(const ModelNode *nodes, uint32_t root) {
    unsigned occurrence = nodes[root].flags & (MODEL_OPTIONAL | MODEL_REPEATED);
    bool is_starred = occurrence == (MODEL_OPTIONAL | MODEL_REPEATED);
    if (nodes[root].end == root + 2)
        return is_starred || !occurrence;
    for (uint32_t node = root + 2; node < nodes[root].end; node++)
        if (nodes[node].kind != MODEL_TOKEN ||
            nodes[node].flags & (MODEL_OPTIONAL | MODEL_REPEATED))
            return false;
    return is_starred && nodes[root].kind == MODEL_OR && nodes[root + 1].symbol == PCDATA;
}

static void warn_of_mixed_content(Parser *p, uint32_t root) {
    if (!warns_of(p, WARN_MIXED_XML))
        return;
    const ModelNode *nodes = p->dtd->models.items;
    if (nodes[root + 1].kind != MODEL_TOKEN || nodes[root + 1].symbol != PCDATA)
        p->cause = "#PCDATA must come first, in the outermost group";
    else if (nodes[root].kind == MODEL_OR && !(nodes[root].flags & MODEL_REPEATED))
        p->cause = "the * after the group is missing";
    p->cause = p->is_strict_xml ? p->cause : NULL;
    report_warning(p, WARN_MIXED_XML);
}

void read_model(DtdReader *r, ElementType *type) {
    Parser *p = r->p;
    ModelReader m = {r, .root = p->dtd->models.count};
    r->token_offsets.count = 0;
    read_model_group(&m, NONE, 1);
    check_quantity(p, QUANTITY_GRPLVL, m.deepest, "the depth of groups in this model");
    check_quantity(p, QUANTITY_GRPGTCNT, r->token_offsets.count - 1,
                   "the number of tokens in this model");
    if (m.has_text && !is_mixed_as_in_xml(p->dtd->models.items, m.root))
        warn_of_mixed_content(p, m.root);
    type->model = m.root;
    type->content = m.has_text ? CONTENT_MIXED : CONTENT_ELEMENTS;
}
