/* Takes the events of a document, and starts and ends a frame for each element. The rarer events
 * are offered to the rules as if they were empty elements, such as <#sdata>. */
#include "repl/run/replacer.h"

#include "base/suggest.h"
#include "base/utf8.h"
#include "event/characters.h"
#include "event/readers.h"

#include <inttypes.h>

/* So that endless new subjects cost no memory. */
enum { MOST_REPORTED = 1000 };

static bool is_news(Replacer *r, Span subject) {
    uint32_t count = names_count(&r->reported);
    return count < MOST_REPORTED && names_intern(r->job, &r->reported, subject) == count;
}

static void note_unmapped(Replacer *r, const char *kind, Span name) {
    if (!r->options.lists_unmapped)
        return;
    r->scratch.length = 0;
    buffer_printf(&r->scratch, "%s\t%.*s", kind, SPAN_ARG(name));
    uint32_t number = names_intern(r->job, &r->unmapped, buffer_span(&r->scratch));
    if (number == r->tallies.count)
        vector_add(r->job, &r->tallies, (Tally){0, job_place(r->job)});
    r->tallies.items[number].count++;
}

static void list_unmapped(Replacer *r) {
    for (uint32_t i = 0; i < r->tallies.count; i++) {
        const Tally *tally = &r->tallies.items[i];
        buffer_printf(r->out, "%s\t%" PRIu64 "\t%s:%" PRIu64 "\n", names_get(&r->unmapped, i).text,
                      tally->count, tally->first.file ? tally->first.file : "-", tally->first.line);
    }
}

/* The character of an SDATA entity, or NONE if its text is to be written as it is. */
static uint32_t character_of(const Replacer *r, Span sdata) {
    return r->is_classic ? NONE : character_of_sdata(sdata);
}

static Span plain_value(Replacer *r, Span value) {
    r->scratch.length = 0;
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        uint32_t code = piece.is_sdata ? character_of(r, piece.text) : NONE;
        if (code == NONE)
            buffer_add(&r->scratch, piece.text);
        else
            buffer_add_character(&r->scratch, code);
    }
    return buffer_span(&r->scratch);
}

static Span file_of(const Entity *entity) {
    return entity->id.system_id.length ? entity->id.system_id : entity->id.file;
}

/* Only the attributes that some rule mentions are kept. */
static void add_attribute(Replacer *r, const Attribute *attribute) {
    uint32_t name = names_find(&r->rules->attribute_names, rules_fold(r->rules, attribute->name));
    if (name != NONE)
        frame_add_value(r, name, plain_value(r, attribute->value));
    if (attribute->entity_count) {
        r->scratch.length = 0;
        buffer_printf(&r->scratch, "%.*s/file", SPAN_ARG(attribute->name));
        frame_add_named_value(r, buffer_string(&r->scratch), file_of(&attribute->entities[0]));
    }
}

COLD static void report_lack(Replacer *r, const Element *element, const Mention *wanted) {
    if (!is_news(r, (Span){(const char *)&wanted->spelling.text, sizeof wanted->spelling.text}))
        return;
    Suggestion suggestion = suggestion_for(wanted->spelling);
    for (size_t i = 0; i < element->attribute_count; i++)
        suggestion_offer(&suggestion, element->attributes[i].name);
    job_error(r->job, wanted->place, "the element %.*s has no attribute %s%s",
              SPAN_ARG(element->name), wanted->spelling.text, suggestion_phrase(&suggestion));
    job_note(r->job, job_place(r->job), "the element is here; write @%s if it may lack it",
             wanted->spelling.text);
}

static bool has_attribute(Replacer *r, const Element *element, uint32_t name) {
    if (frame_value(r, r->frames.count - 1, name).text)
        return true;
    Span wanted = names_get(&r->rules->attribute_names, name);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (span_equal(rules_fold(r->rules, element->attributes[i].name), wanted))
            return true;
    return false;
}

/* sgmlsasp folds the names in the rules, but not those in the stream. */
static uint32_t find_element(Replacer *r, const Element *element) {
    bool is_exact = r->is_classic && r->options.is_esis;
    if (element->flags & AMSTEL_NAMES_FOLDED && r->options.is_esis)
        return names_find(&r->rules->names, element->name);
    uint32_t name = replacer_find_name(r, element->name);
    if (!is_exact || name == NONE || r->rules->options.keep_case)
        return name;
    if (is_news(r, SPAN("-n")))
        job_warning(r->job, job_place(r->job),
                    "no rule fits %.*s, since names in rules are made upper case; -n keeps them",
                    SPAN_ARG(element->name));
    return NONE;
}

static void begin_document(Replacer *r, uint32_t root, Span name) {
    frames_init(r, root);
    bool has_block = !r->rules->documents.count;
    vector_for_each (roots, &r->rules->documents) {
        has_block |= mentions_have(roots, root);
    }
    if (!has_block)
        job_warning(r->job, job_place(r->job), "the rules know no document type %.*s",
                    SPAN_ARG(name));
}

static void take_start(Sink *sink, const Element *element) {
    Replacer *r = (Replacer *)sink;
    if (r->drop_count) {
        r->skipped_depth++;
        return;
    }
    uint32_t name = find_element(r, element);
    if (!r->frames.count)
        begin_document(r, name, element->name);
    r->styles_started = 0;
    frame_push(r, name, FAMILY_ELEMENT);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (element->attributes[i].kind != AMSTEL_ATTRIBUTE_IMPLIED)
            add_attribute(r, &element->attributes[i]);
    const Rule *rule = frame_choose_rules(r);
    if (element->flags & ESIS_TAG_MISSING)
        rule = NULL;
    if (!rule && !vector_last(&r->frames).end_rule)
        note_unmapped(r, "element", element->name);
    for (uint32_t i = 0; rule && i < rule->required.count; i++)
        if (!has_attribute(r, element, rule->required.items[i].number))
            report_lack(r, element, &rule->required.items[i]);
    frame_start(r, rule);
}

static void take_end(Sink *sink, Span name, unsigned flags) {
    Replacer *r = (Replacer *)sink;
    (void)name;
    r->styles_started = 0;
    if (r->skipped_depth) {
        r->skipped_depth--;
        return;
    }
    if (flags & ESIS_TAG_MISSING)
        r->frames.items[vector_last(&r->started)].end_rule = NULL;
    frame_end(r);
}

static void take_data(Sink *sink, Span text) {
    emit_piece((Replacer *)sink, PIECE_TEXT, text);
}

/* Returns false if no rule takes the event. `values` are names and texts by turns. */
static bool offer(Replacer *r, Span event, const Span *values, size_t count) {
    uint32_t name = r->frames.count ? replacer_find_name(r, event) : NONE;
    if (name == NONE)
        return false;
    r->styles_started = 0;
    frame_push(r, name, FAMILY_EVENT);
    for (size_t i = 0; i < count; i += 2)
        frame_add_named_value(r, values[i].text, values[i + 1]);
    const Rule *rule = frame_choose_rules(r);
    frame_start(r, rule);
    frame_end(r);
    return rule;
}

static void take_sdata(Replacer *r, Span text) {
    bool is_bracketed = text.length > 2 && text.text[0] == '[' && span_end(text)[-1] == ']';
    Span name = is_bracketed ? span_trim((Span){text.text + 1, text.length - 2}) : text;
    Span values[] = {SPAN("name"), name, SPAN("text"), text};
    if (offer(r, SPAN("#sdata"), values, COUNT_OF(values)))
        return;
    char bytes[UTF8_LONGEST];
    uint32_t code = character_of(r, text);
    if (code == NONE)
        note_unmapped(r, "sdata", name);
    emit_piece(r, PIECE_TEXT, code == NONE ? text : (Span){bytes, utf8_encode(code, bytes)});
}

static void take_entity(Replacer *r, const Entity *entity) {
    Span notation = entity->notation ? entity->notation->name : SPAN("");
    Span values[] = {SPAN("name"),    entity->name,     SPAN("file"),
                     file_of(entity), SPAN("notation"), notation};
    if (offer(r, SPAN("#entity"), values, COUNT_OF(values)))
        return;
    note_unmapped(r, "entity", entity->name);
    if (!r->is_classic && is_news(r, entity->name))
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
    r->is_finished = true;
    emit_release(r);
    layout_finish(&r->layout);
    list_unmapped(r);
}

static void take_event(Sink *sink, const Event *event) {
    Replacer *r = (Replacer *)sink;
    if (r->drop_count)
        return;
    switch (event->kind) {
    case AMSTEL_SDATA: take_sdata(r, event->text); break;
    case AMSTEL_NON_SGML: emit_piece(r, PIECE_TEXT, SPAN("\xef\xbf\xbd")); break;
    case AMSTEL_ENTITY_REFERENCE: take_entity(r, event->entity); break;
    case AMSTEL_INSTRUCTION: take_instruction(r, event->text); break;
    case AMSTEL_FINISH: finish(r); break;
    default: break;
    }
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
    r->out = out;
    emit_init(r, out);
    return &r->sink;
}
