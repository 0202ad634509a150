/* Keeps the open elements and styles, and the rules that wait for their ends. */
#include "repl/run/replacer.h"

/* Calls `add` for each name that a step may fit. */
static void index_step(Replacer *r, const Step *step, const void *what,
                       void (*add)(Job *job, Candidates *candidates, const void *what)) {
    const NameTable *names = &r->rules->names;
    if (step_lists_names(step)) {
        vector_for_each (name, &step->names) {
            add(r->job, &r->candidates.items[name->number], what);
        }
        return;
    }
    add(r->job, candidates_for(r, NONE, step->family), what);
    for (uint32_t name = 0; name < names_count(names); name++)
        if (family_of(names_get(names, name)) == step->family && !mentions_have(&step->names, name))
            add(r->job, &r->candidates.items[name], what);
}

static void add_rule(Job *job, Candidates *candidates, const void *what) {
    const Rule *rule = what;
    vector_add(job, &candidates->rules[rule->kind], rule);
}

static void add_last_step(Job *job, Candidates *candidates, const void *step) {
    vector_add(job, &candidates->last_steps, (const Step *)step);
}

static void index_rule(Replacer *r, const Rule *rule) {
    index_step(r, rule->subject, rule, add_rule);
    for (const Step *step = rule->subject; step; step = step->outer) {
        Step named = *step;
        named.is_negated &= step == rule->subject;
        vector_for_each (test, &step->tests) {
            if (test->kind == TEST_LAST)
                index_step(r, &named, step, add_last_step);
        }
    }
}

void frames_init(Replacer *r, uint32_t root) {
    vector_extend(r->job, &r->candidates, names_count(&r->rules->names) + FAMILY_COUNT);
    vector_for_each (rule, &r->rules->list) {
        if (rule_serves(r->rules, rule, root))
            index_rule(r, rule);
    }
    r->shortlists = job_new_array(r->job, Shortlist, SHORTLIST_COUNT);
    vector_add(r->job, &r->frames, (Frame){.name = NONE});
}

uint32_t replacer_find_name(Replacer *r, Span name) {
    return names_find(&r->rules->names, rules_fold(r->rules, name));
}

void frame_push(Replacer *r, uint32_t name, Family family) {
    vector_reserve(r->job, &r->frames, 1);
    uint32_t index = r->frames.count++;
    Frame *frame = &r->frames.items[index], *outer = frame - 1;
    frame->name = name;
    frame->family = family;
    frame->first_value = r->values.count;
    frame->first_text = r->value_texts.length;
    frame->attribute_bits = 0;
    frame->run = NULL;
    memset(frame->children, 0, sizeof frame->children);
    memcpy(frame->parents, outer->parents, sizeof frame->parents);
    frame->parents[outer->family] = index - 1;

    Frame *parent = &r->frames.items[frame->parents[family]];
    frame->position = ++parent->children[family].count;
    frame->previous = frame->position > 1 ? parent->children[family].last : NONE;
    parent->children[family].last = name;

    Candidates *candidates = candidates_for(r, name, family);
    frame->outer_namesake = candidates->innermost;
    candidates->innermost = index;
}

/* A null byte follows each value, for fnmatch. */
void frame_add_value(Replacer *r, uint32_t name, Span text) {
    if (name == NONE)
        return;
    vector_add(r->job, &r->values, (Value){name, r->value_texts.length, text.length});
    buffer_add_short(&r->value_texts, text);
    buffer_add_byte(&r->value_texts, '\0');
    vector_last(&r->frames).attribute_bits |= text.length ? attribute_bit(name) : 0;
}

/* The text is shared, unless it has white space at its ends. */
void frame_copy_value(Replacer *r, uint32_t name, uint32_t from, uint32_t source_name) {
    Span text = frame_value(r, from, source_name);
    if (!text.length)
        return;
    size_t offset = (size_t)(text.text - r->value_texts.text);
    if (ascii_is_space(text.text[0]) || ascii_is_space(span_end(text)[-1])) {
        buffer_reserve(&r->value_texts, text.length + 1);
        frame_add_value(r, name, span_trim((Span){r->value_texts.text + offset, text.length}));
        return;
    }
    vector_add(r->job, &r->values, (Value){name, offset, text.length});
    vector_last(&r->frames).attribute_bits |= attribute_bit(name);
}

void frame_add_named_value(Replacer *r, const char *name, Span text) {
    Span folded = rules_fold(r->rules, span_of(name));
    frame_add_value(r, names_find(&r->rules->attribute_names, folded), text);
}

Span frame_value(const Replacer *r, uint32_t frame, uint32_t name) {
    uint32_t end =
        frame + 1 < r->frames.count ? r->frames.items[frame + 1].first_value : r->values.count;
    for (uint32_t i = r->frames.items[frame].first_value; i < end; i++) {
        const Value *value = &r->values.items[i];
        if (value->name == name)
            return (Span){r->value_texts.text + value->offset, value->length};
    }
    return NO_SPAN;
}

void rule_start(Replacer *r, uint32_t frame, const Rule *rule) {
    const Item *content = rule ? items_run(r, frame, rule->items) : NULL;
    vector_add(r->job, &r->started, (Started){frame, content});
    r->drop_count += content && content->kind == ITEM_DROP;
}

void rule_resume(Replacer *r) {
    Started started = vector_pop(&r->started);
    if (started.content) {
        r->drop_count -= started.content->kind == ITEM_DROP;
        items_resume(r, started.frame, started.content);
    }
}

FLATTEN void frame_start(Replacer *r) {
    uint32_t index = r->frames.count - 1;
    r->frames.items[index].end_rule = frame_rule(r, index, RULE_END);
    rule_start(r, index, frame_rule(r, index, RULE_START));
}

void frame_pop(Replacer *r) {
    const Frame *frame = &vector_pop(&r->frames);
    candidates_for(r, frame->name, frame->family)->innermost = frame->outer_namesake;
    r->value_texts.length = frame->first_text;
    r->values.count = frame->first_value;
}

void frame_take_back(Replacer *r) {
    const Frame *frame = &vector_last(&r->frames);
    Frame *parent = &r->frames.items[frame->parents[frame->family]];
    parent->children[frame->family].count--;
    parent->children[frame->family].last = frame->previous;
    frame_pop(r);
}

/* Styles that its rule left open around the content lie above the frame until they end. */
FLATTEN void frame_end(Replacer *r) {
    uint32_t index = vector_last(&r->started).frame;
    rule_resume(r);
    const Rule *end_rule = r->frames.items[index].end_rule;
    if (end_rule)
        items_run(r, index, end_rule->items);
    frame_pop(r);
}
