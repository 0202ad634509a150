/* A short cut for the tags that make up most of any document: <name>, </name> and </>, where the
 * name has been met before and nothing is inferred, excepted or wrong. It does what tags.c and
 * elements.c would do, and leaves all else to them. The main loop has it inline. */
#ifndef AMSTEL_SGML_INSTANCE_USUAL_TAGS_H
#define AMSTEL_SGML_INSTANCE_USUAL_TAGS_H

#include "sgml/instance/instance.h"

/* The type whose name, as it was typed before, stands at `at`; or NULL. */
static ALWAYS_INLINE Type *recall_type(Instance *in, const char *at, size_t *length) {
    Lanes bytes = lanes_load(at);
    *length = lanes_leading((Lanes)(bytes > ' ') & (Lanes)(bytes != '>'));
    uint64_t key[2];
    const RecentType *recent = recent_type_slot(in, at, *length, key);
    return recent->name[0] == key[0] && recent->name[1] == key[1] ? recent->type : NULL;
}

static ALWAYS_INLINE bool start_as_before(Instance *in, Type *type) {
    OpenElement *top = in->top;
    if (top->mode != type->usual_outer_mode || type->exclusion_count || type == top->type ||
        in->open.count >= in->usual_depth || !advance(in, type))
        return false;
    top->is_troubled = false;
    note_data(in);
    count_entity_text(&in->parser, type->weight);
    fill_open_element(in, type, type->usual_mode, type->usual_map);
    in->mode = type->usual_mode;
    in->parser.sink->start(in->parser.sink, &type->bare);
    return true;
}

static ALWAYS_INLINE bool end_as_usual(Instance *in) {
    const OpenElement *open = in->top;
    Type *type = open->type;
    if (!type->is_plain || open->is_included || !model_can_end(open->state) ||
        in->open.count <= 2 || open->input_depth != in->parser.inputs.count)
        return false;
    drop_open_element(in);
    in->records = RECORD_HAS_DATA;
    in->mode = in->top->mode;
    in->parser.sink->end(in->parser.sink, type->name, type->flags);
    return true;
}

/* Nearly every end tag is the top element's, so it needs no search. */
static ALWAYS_INLINE bool read_expected_end_tag(Instance *in) {
    Parser *p = &in->parser;
    const Type *type = in->top->type;
    const char *name = p->at + 2;
    size_t length = type->typed_length & -(size_t)(*name != '>');
    if (lanes_leading((Lanes)(lanes_load(name) == lanes_load(type->typed))) < length ||
        name[length] != '>' || !(length | in->takes_empty_end_tags))
        return false;
    p->at = name + length + 1;
    if (!end_as_usual(in))
        end_top_by_tag(in);
    return true;
}

static ALWAYS_INLINE bool read_known_start_tag(Instance *in) {
    Parser *p = &in->parser;
    const char *name = p->at + 1;
    size_t length;
    Type *type = recall_type(in, name, &length);
    if (!type || (name[length] != '>' && name[length] != ' '))
        return false;
    p->at = name + length + 1;
    if (name[length] == '>' && start_as_before(in, type))
        return true;
    p->typed = (Span){name, length};
    p->at = name + length;
    finish_start_tag(in, type);
    return true;
}

/* The parser is at a "<" in a mode that has ACTION_TAG. Returns false if it has read nothing. */
static ALWAYS_INLINE bool read_usual_tag(Instance *in) {
    const Parser *p = &in->parser;
    if (p->end - p->at < LANE_COUNT + 3 || !in->has_usual_close)
        return false;
    return p->at[1] == '/' ? read_expected_end_tag(in) : read_known_start_tag(in);
}

#endif
