/* Takes the events of a document. The rarer ones are offered to the rules as if they were empty
 * elements, such as <#sdata>. */
#include "repl/run/replacer.h"

#include "base/utf8.h"
#include "event/characters.h"

#include <inttypes.h>
#include <stdio.h>

/* What a tag counts for as input, besides its name: saved markup is longer than a tag. */
enum { TAG_SIZE = 32 };

/* Returns false if no rule takes the event. `values` are names and texts by turns. */
static bool offer(Replacer *r, Span event, const Span *values, size_t count) {
    uint32_t name = r->frames.count ? replacer_find_name(r, event) : NONE;
    if (name == NONE)
        return false;
    r->styles_started = 0;
    frame_push(r, name, FAMILY_EVENT);
    for (size_t i = 0; i < count; i += 2)
        frame_add_named_value(r, values[i].text, values[i + 1]);
    bool is_taken = frame_rule(r, r->frames.count - 1, RULE_START);
    frame_start(r);
    frame_end(r);
    return is_taken;
}

static void take_character(Replacer *r, uint32_t code, Span text) {
    char digits[16];
    if (code >= 0x80 && r->offers_characters) {
        snprintf(digits, sizeof digits, "%04" PRIX32, code);
        Span values[] = {SPAN("code"), span_of(digits), SPAN("text"), text};
        if (offer(r, SPAN("#character"), values, COUNT_OF(values)))
            return;
    }
    emit_piece(r, PIECE_TEXT, text);
}

/* Text in which line ends, or characters beyond ASCII, are events. */
static void take_eventful_data(Replacer *r, Span text, bool offers_lines) {
    const char *plain = text.text, *end = span_end(text);
    for (const char *at = plain; at < end;) {
        if (*at == '\n' ? !offers_lines : utf8_is_ascii(*at) || !r->offers_characters) {
            at++;
            continue;
        }
        emit_piece(r, PIECE_TEXT, span_between(plain, at));
        plain = at;
        uint32_t code = utf8_next(&at, end);
        if (code == '\n')
            offer(r, SPAN("#line"), NULL, 0);
        take_character(r, code, span_between(plain, at));
        plain = at;
    }
    emit_piece(r, PIECE_TEXT, span_between(plain, end));
}

void replacer_data(Replacer *r, Span text) {
    if (r->drop_count)
        return;
    if (r->element && r->frames.items[r->element].run && span_trim(text).length)
        element_end_run(r);
    bool offers_lines = r->line_event != NONE && r->element && may_fit_event(r, r->line_event);
    if (offers_lines || r->offers_characters)
        take_eventful_data(r, text, offers_lines);
    else
        emit_piece(r, PIECE_TEXT, text);
}

static void take_sdata(Replacer *r, Span name, Span text) {
    Span values[] = {SPAN("name"), sdata_label(text), SPAN("text"), text};
    if (offer(r, SPAN("#sdata"), values, COUNT_OF(values)))
        return;
    Buffer characters = {.job = r->job};
    if (!replacer_add_sdata(r, &characters, name, text, true))
        replacer_note_unmapped(r, "sdata", sdata_label(text));
    take_eventful_data(r, buffer_span(&characters), false);
    buffer_release(&characters);
}

static void take_entity(Replacer *r, const Entity *entity) {
    Span notation = entity->notation ? entity->notation->name : SPAN("");
    Span values[] = {SPAN("name"),        entity->name,     SPAN("file"),
                     entity_file(entity), SPAN("notation"), notation};
    if (offer(r, SPAN("#entity"), values, COUNT_OF(values)))
        return;
    replacer_note_unmapped(r, "entity", entity->name);
    if (!r->is_classic && replacer_is_news(r, entity->name))
        job_warning(r->job, job_place(r->job), "the entity %.*s is left out: <#entity> has no rule",
                    SPAN_ARG(entity->name));
}

/* With a target, an instruction is not passed on unasked: it would be markup from a document. */
static void take_instruction(Replacer *r, Span text) {
    Span values[] = {SPAN("text"), text};
    if (!offer(r, SPAN("#pi"), values, COUNT_OF(values)) && r->is_classic)
        emit_piece(r, PIECE_MARKUP, text);
}

static void finish(Replacer *r) {
    if (r->started.count && !r->element)
        frame_end(r); /* of #document */
    r->is_finished = true;
    emit_release(r);
    layout_finish(r->layout);
    replacer_list_unmapped(r);
}

void replacer_event(Replacer *r, const Event *event) {
    if (r->drop_count && event->kind != AMSTEL_FINISH)
        return;
    if (event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML ||
        event->kind == AMSTEL_ENTITY_REFERENCE)
        element_end_run(r);
    switch (event->kind) {
    case AMSTEL_SDATA: take_sdata(r, event->name, event->text); break;
    case AMSTEL_NON_SGML: emit_piece(r, PIECE_TEXT, SPAN("\xef\xbf\xbd")); break;
    case AMSTEL_ENTITY_REFERENCE: take_entity(r, event->entity); break;
    case AMSTEL_INSTRUCTION: take_instruction(r, event->text); break;
    case AMSTEL_FINISH: finish(r); break;
    default: break;
    }
}

static void take_start(Sink *sink, const Element *element) {
    Replacer *r = (Replacer *)sink;
    r->input_size += TAG_SIZE + element->name.length;
    if (!r->looks_ahead || !lookahead_start(r, element))
        element_start(r, element, false, false);
}

static void take_end(Sink *sink, Span name, unsigned flags) {
    Replacer *r = (Replacer *)sink;
    (void)name;
    if (!r->looks_ahead || !lookahead_end(r, flags))
        element_end(r, flags);
}

static void take_data(Sink *sink, Span text) {
    Replacer *r = (Replacer *)sink;
    r->input_size += text.length;
    (r->looks_ahead ? lookahead_data : replacer_data)(r, text);
}

static void take_event(Sink *sink, const Event *event) {
    Replacer *r = (Replacer *)sink;
    r->input_size += event->text.length;
    if (!r->looks_ahead || !lookahead_event(r, event))
        replacer_event(r, event);
}

Sink *replacer_new(Rules *rules, Buffer *out, ReplacerOptions options) {
    Job *job = rules->job;
    uint64_t error_count = job->error_count;
    rules_check_styles(rules);
    if (job->error_count > error_count)
        job_abandon(job);
    Replacer *r = job_new(job, Replacer);
    r->sink = (Sink){take_start, take_end, take_data, take_event, 0};
    r->job = r->scratch.job = r->value_texts.job = job;
    r->rules = rules;
    r->options = options;
    r->is_classic = rules->target == &target_classic;
    r->offers_characters = replacer_find_name(r, SPAN("#character")) != NONE;
    r->line_event = replacer_find_name(r, SPAN("#line"));
    r->out = out;
    variables_init(r);
    prefixes_init(r);
    emit_init(r, out);
    return &r->sink;
}
