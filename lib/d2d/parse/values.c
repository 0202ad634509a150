/* Deals with text that is taken as a whole: the value of an attribute, and the text of a `chars`
 * element. Either runs to the next tag.
 *
 * Attributes are typed as an element's first children, so its start event waits for its content. */
#include "d2d/parse/parser.h"

uint32_t d2d_find_attribute(const Parser *p, uint32_t level, uint32_t tag) {
    const Definition *definition = definition_of(p, p->frames.items[level].tag);
    for (uint32_t index = 0; index < definition->attribute_count; index++)
        if (definition->rules[index].tag == tag)
            return index;
    return NONE;
}

bool d2d_is_given(const Parser *p, uint32_t index) {
    vector_for_each (given, &p->head.given) {
        if (*given == index)
            return true;
    }
    return false;
}

static Attribute *give(Parser *p, const Definition *definition, uint32_t index) {
    Head *head = &p->head;
    if (!head->given.count) {
        vector_extend(p->job, &head->attributes, definition->attribute_count);
        memcpy(head->attributes.items, definition->defaults,
               definition->attribute_count * sizeof(Attribute));
    }
    uint32_t at = head->given.count;
    vector_add(p->job, &head->given, index);
    for (; at && head->given.items[at - 1] > index; at--)
        head->given.items[at] = head->given.items[at - 1];
    head->given.items[at] = index;
    return &head->attributes.items[index];
}

static IdState *id_state(Parser *p, Span id) {
    uint32_t number = names_intern(p->job, &p->ids, id);
    vector_extend(p->job, &p->id_states, number + 1);
    return &p->id_states.items[number];
}

static const char *define_id(Parser *p, Span id) {
    IdState *state = id_state(p, id);
    if (!state->is_defined) {
        *state = (IdState){true, NONE, d2d_frame_place(p, top_level(p))};
        return NULL;
    }
    p->scratch.length = 0;
    buffer_printf(&p->scratch, "the ID %.*s is taken already, on %s", SPAN_ARG(id),
                  d2d_line_phrase(p, state->place));
    return buffer_string(&p->scratch);
}

static void refer_to_ids(Parser *p, Span ids) {
    while (ids.text) {
        IdState *state = id_state(p, span_split(&ids, ' '));
        if (!state->place.file)
            *state = (IdState){false, top_frame(p)->tag, d2d_frame_place(p, top_level(p))};
    }
}

void d2d_check_references(Parser *p) {
    for (uint32_t number = 0; number < p->id_states.count; number++) {
        const IdState *state = &p->id_states.items[number];
        if (!state->is_defined)
            d2d_fault(p,
                      (Fault){"value", names_get(&p->definitions->tags, state->referrer),
                              state->place, .expected = names_get(&p->ids, number)},
                      "%s refers to %.*s, but no element has that ID",
                      d2d_shown(p, state->referrer).text, SPAN_ARG(names_get(&p->ids, number)));
    }
}

static Fault value_fault(Parser *p, Span text) {
    return (Fault){"value", names_get(&p->definitions->tags, top_frame(p)->tag),
                   d2d_frame_place(p, top_level(p)), .skipped = text};
}

static void set_attribute(Parser *p, Span text) {
    const Frame *frame = top_frame(p);
    Frame *owner = &p->frames.items[top_level(p) - 1];
    const Definition *definition = definition_of(p, owner->tag);
    const AttributeRule *rule = &definition->rules[frame->attribute];
    ValueReader *reader = p->definitions->values;
    Attribute *attribute = give(p, definition, frame->attribute), read = *attribute;
    const char *complaint = reader->read(reader, owner->tag, frame->attribute, text, &read);
    if (!complaint && read.kind == AMSTEL_ATTRIBUTE_ID)
        complaint = define_id(p, read.value);
    if (complaint) {
        d2d_fault(p, value_fault(p, text), "in %s, %s", d2d_shown(p, owner->tag).text, complaint);
        return;
    }
    *attribute = read;
    attribute->specified = true;
    if (rule->refers_to_ids)
        refer_to_ids(p, read.value);
    if (rule->is_content_reference) {
        owner->state = p->empty_state;
        owner->flags |= AMSTEL_ELEMENT_EMPTY;
    }
}

/* Supplies values, and leaves the tags of what is still missing in `candidates`. */
static void demand_attributes(Parser *p, uint32_t tag) {
    const Definition *definition = definition_of(p, tag);
    ValueReader *reader = p->definitions->values;
    for (uint32_t index = 0; index < definition->attribute_count; index++) {
        const AttributeRule *rule = &definition->rules[index];
        if ((rule->is_required || rule->is_supplied) && !d2d_is_given(p, index) &&
            (rule->is_required ||
             reader->read(reader, tag, index, NO_SPAN, give(p, definition, index))))
            vector_add(p->job, &p->candidates, rule->tag);
    }
}

COLD static void report_missing_attribute(Parser *p, uint32_t tag) {
    p->expected.length = 0;
    buffer_printf(&p->expected, "(%s)", names_get(&p->definitions->tags, tag).text);
    d2d_fault(p, (Fault){.expected = buffer_span(&p->expected)},
              "the %s of %s lacks the attribute %s", d2d_shown(p, top_frame(p)->tag).text,
              d2d_line_phrase(p, d2d_frame_place(p, top_level(p))), d2d_shown(p, tag).text);
}

void d2d_close_head(Parser *p) {
    Head *head = &p->head;
    const Frame *frame = top_frame(p);
    const Definition *definition = definition_of(p, frame->tag);
    head->is_open = false;
    p->candidates.count = 0;
    if (definition->demands_attributes)
        demand_attributes(p, frame->tag);
    if (head->holds_errors)
        reorder_select(&p->out, 0);
    p->out.in->start(p->out.in,
                     &(Element){definition->name, frame->flags,
                                head->given.count ? head->attributes.items : definition->defaults,
                                definition->attribute_count, frame->tag, definition->defaults,
                                head->given.items, head->given.count});
    vector_for_each (tag, &p->candidates)
        report_missing_attribute(p, *tag);
    if (head->holds_errors)
        reorder_close(&p->out);
    head->holds_errors = false;
    head->held_size = head->given.count = 0;
}

static void emit_match(Parser *p, Span text) {
    Sink *sink = p->out.in;
    size_t done = 0;
    while (p->matcher.path.count) {
        const PatternMark *mark = &p->matcher.marks.items[vector_pop(&p->matcher.path)];
        const Definition *child = definition_of(p, mark->step->first);
        emit_data(p, (Span){text.text + done, mark->offset - done});
        done = mark->offset;
        if (mark->step->kind == STEP_START_CHILD)
            sink->start(sink, &(Element){child->name, child->flags, .type = mark->step->first});
        else
            sink->end(sink, child->name, child->flags);
    }
    emit_data(p, span_after(text, done));
}

/* Returns how much of the text it has dealt with. */
static size_t split_text(Parser *p, Span text) {
    const Frame *frame = top_frame(p);
    const Pattern *pattern = &definition_of(p, frame->tag)->pattern;
    if (pattern_match(&p->matcher, pattern, text, frame->bracket != NULL)) {
        emit_match(p, (Span){text.text, p->matcher.length});
        return p->matcher.length;
    }
    Fault fault = value_fault(p, text);
    fault.expected = pattern->text;
    Span rest = span_after(text, p->matcher.reached);
    const char *shown = d2d_shown(p, frame->tag).text;
    if (rest.length)
        d2d_fault(p, fault, "the text of %s goes wrong at \"%.*s\"; expected %.*s", shown,
                  SPAN_ARG(rest), SPAN_ARG(pattern->text));
    else
        d2d_fault(p, fault, "the text of %s ends too soon; expected %.*s", shown,
                  SPAN_ARG(pattern->text));
    return text.length;
}

void d2d_finish_collecting(Parser *p) {
    const Frame *frame = top_frame(p);
    Span all = buffer_span(&p->collected), text = span_trim(all);
    p->is_collecting = p->after_tag = false;
    if (frame->attribute == NONE) {
        text.length = split_text(p, text);
    } else {
        text = frame->bracket ? all : text;
        set_attribute(p, text);
    }
    if (!frame->bracket && span_end(text) < span_end(all)) {
        p->displaced = d2d_frame_place(p, top_level(p));
        d2d_take_text(p, span_between(span_end(text), span_end(all)));
        p->displaced = NO_PLACE;
    }
    p->collected.length = 0;
}
