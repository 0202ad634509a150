/* The stack of open entities, and the places of things in them. */
#include "sgml/markup/attributes.h"

static Place locate(void *parser) {
    Parser *p = parser;
    return p->inputs.count ? mark_place(p, &p->markup) : p->markup.place;
}

void parser_init(Parser *p, Job *job, const SgmlOptions *options, Sink *sink) {
    *p = (Parser){.job = job,
                  .options = options,
                  .sink = sink,
                  .name.job = job,
                  .text.job = job,
                  .prolog.job = job,
                  .folded.job = job,
                  .volume = options->volume ? options->volume : volume_new(job),
                  .attributes = job_new(job, AttributeState)};
    memcpy(p->warns, options->warnings.on, sizeof p->warns);
    p->attributes->value.job = job;
    buffer_reserve(&p->name, USUAL_NAME_ROOM);
    job->locator = (Locator){locate, p};
}

void parser_release(Parser *p) {
    while (p->inputs.count)
        pop_input(p);
    buffer_release(&p->name);
    buffer_release(&p->text);
    buffer_release(&p->prolog);
    buffer_release(&p->folded);
}

static Source *current_file(const Parser *p) {
    return p->inputs.items[vector_last(&p->inputs).file].source;
}

Place mark_place(Parser *p, Mark *mark) {
    if (mark->at)
        *mark = (Mark){NULL, source_place(current_file(p), mark->at)};
    return mark->place;
}

Place here(Parser *p) {
    return source_place(current_file(p), file_position(p));
}

Place last_place(Parser *p) {
    Place place = here(p);
    place.line -= p->in_file && place.column == 1 && place.line > 1;
    return place;
}

Place markup_place(Parser *p) {
    Place start = mark_place(p, &p->markup), now = here(p);
    if (!p->in_file || (start.file == now.file && start.line == now.line))
        return start;
    now.column -= now.column > 1;
    return now;
}

static void settle_marks(Parser *p) {
    if (p->settle_marks.call)
        p->settle_marks.call(p->settle_marks.state);
    mark_place(p, &p->markup);
    mark_place(p, &p->literal);
}

static void resume(Parser *p) {
    const Input *input = &vector_last(&p->inputs);
    p->at = input->at;
    p->end = input->end;
    p->in_file = input->source;
    p->record_start_due = input->record_start_due;
}

static void push(Parser *p, Input input) {
    if (p->inputs.count) {
        Input *covered = &vector_last(&p->inputs);
        covered->at = p->at;
        covered->end = p->end;
        covered->record_start_due = p->record_start_due;
    }
    input.section_depth = p->sections.count;
    vector_add(p->job, &p->inputs, input);
    resume(p);
    job_check_limit(p->job, AMSTEL_LIMIT_ENTITY_DEPTH, p->outer_depth + p->inputs.count - 1);
}

static void count_file_text(Parser *p, size_t length) {
    volume_count_file(p->volume, length, vector_last(&p->inputs).is_repeat);
}

void push_file(Parser *p, Source *source) {
    if (p->is_strict_xml)
        source_require_xml(source);
    Input input = {source->cursor, source->end, true, source, .file = p->inputs.count};
    if (p->inputs.count) {
        settle_marks(p);
        input.reference = here(p);
    }
    input.is_repeat = volume_has_met(p->volume, source);
    push(p, input);
    count_file_text(p, source_window(source).length + (input.is_repeat ? COST_OF_REOPENING : 0));
}

void push_text(Parser *p, Span text) {
    const char *position = p->in_instance && p->markup.at ? p->markup.at : file_position(p);
    push(p, (Input){text.text, span_end(text), .file = vector_last(&p->inputs).file,
                    .position = position});
    count_entity_text(p, text.length);
}

void pop_input(Parser *p) {
    p->side_effect_count++;
    if (p->in_file) {
        settle_marks(p);
        source_close(vector_last(&p->inputs).source);
    }
    if (--p->inputs.count)
        resume(p);
}

void begin_capture(Parser *p, Span earlier) {
    buffer_add(&p->prolog, earlier);
    p->captured_to = p->at;
}

Span end_capture(Parser *p) {
    const char *at = p->inputs.count == 1 ? p->at : p->inputs.items[0].at;
    buffer_add(&p->prolog, span_between(p->captured_to, at));
    p->captured_to = NULL;
    return buffer_span(&p->prolog);
}

/* The next operand goes on where the last one ended. */
static bool fill_from_next_file(Parser *p) {
    Input *input = &vector_last(&p->inputs);
    while (p->inputs.count == 1 && p->next_files && *p->next_files &&
           input->source->cursor == input->source->end) {
        Source *next = source_open_operand(p->job, *p->next_files++);
        source_close(input->source);
        input->source = next;
        if (source_fill(next))
            return true;
    }
    return false;
}

bool refill(Parser *p) {
    if (!p->in_file)
        return false;
    settle_marks(p);
    bool captures = p->captured_to && p->inputs.count == 1;
    if (captures)
        end_capture(p);
    Input *input = &vector_last(&p->inputs);
    size_t kept = (size_t)(p->end - p->at);
    input->source->cursor = p->at;
    bool has_more = source_fill(input->source) || fill_from_next_file(p);
    p->at = input->source->cursor;
    p->end = input->source->end;
    if (captures)
        p->captured_to = p->at;
    count_file_text(p, (size_t)(p->end - p->at) - kept);
    return has_more;
}

char peek_after_refill(Parser *p, size_t distance) {
    if (p->at + distance == p->end) {
        job_check_limit(p->job, AMSTEL_LIMIT_TOKEN_SIZE, distance);
        refill(p);
    }
    return p->at[distance];
}

Span look_ahead(Parser *p, size_t count) {
    while ((size_t)(p->end - p->at) < count && refill(p))
        continue;
    size_t there = (size_t)(p->end - p->at);
    return (Span){p->at, there < count ? there : count};
}
