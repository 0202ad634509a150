/* The main loop: reads content, a run of text or a piece of markup at a time.
 *
 * Runs of text, white space between elements and plain tags are told apart by one table look-up.
 * Whatever else a byte may start goes the general way, a character at a time. */
#include "sgml/instance/instance.h"

#include "base/utf8.h"
#include "sgml/instance/usual_tags.h"
#include "sgml/prolog.h"
#include "sgml/xml/rules.h"

/* Data and record boundaries */

void emit_pending_record_end(Instance *in) {
    Parser *p = &in->parser;
    if (!p->options->exact_places) {
        p->sink->data(p->sink, SPAN("\n"));
        return;
    }
    Mark markup = p->markup;
    p->markup = (Mark){NULL, in->pending_place};
    p->sink->data(p->sink, SPAN("\n"));
    p->markup = markup;
}

void emit_text(Instance *in, Span text) {
    accept_text(in);
    note_data(in);
    if (text.length)
        in->parser.sink->data(in->parser.sink, for_sink(&in->parser, text));
}

static void accept_record_end(Instance *in) {
    Parser *p = &in->parser;
    accept_text(in);
    if (in->keeps_records) {
        p->sink->data(p->sink, SPAN("\n"));
        return;
    }
    if (in->records == RECORD_PENDING)
        emit_pending_record_end(in);
    if (p->options->exact_places && in->records != RECORD_PENDING_AND_MARKUP)
        in->pending_place = mark_place(p, &p->markup);
    in->records = in->records == RECORD_IGNORES_END ? RECORD_AT_BOUNDARY : RECORD_PENDING;
}

/* For a sink that wants no record starts, the two boundaries in an entity's text are one line end.
 */
static void take_record_end(Instance *in) {
    Parser *p = &in->parser;
    accept_record_end(in);
    if (*++p->at == RECORD_START && in->keeps_records && !p->has_xml_line_ends &&
        !(p->sink->wants & AMSTEL_WANTS_RECORD_STARTS))
        p->at++;
}

static void take_record_start(Instance *in, bool is_implied) {
    Parser *p = &in->parser;
    accept_text(in);
    if (!in->keeps_records)
        in->records = in->records >= RECORD_PENDING ? RECORD_PENDING : RECORD_AT_BOUNDARY;
    else if (!is_implied && p->has_xml_line_ends)
        p->sink->data(p->sink, SPAN("\r"));
    else if (!is_implied || p->sink->wants & AMSTEL_WANTS_RECORD_STARTS)
        emit_text(in, SPAN("\r"));
}

void take_function_character(Instance *in, uint32_t code) {
    char text[UTF8_LONGEST];
    if (in->mode->kind == MODE_ELEMENTS &&
        syntax_class_of(in->parser.syntax, code) & CLASS_SEPARATOR)
        return;
    if (code == RECORD_END)
        accept_record_end(in);
    else if (code == RECORD_START)
        take_record_start(in, false);
    else
        emit_text(in, (Span){text, utf8_encode(code, text)});
}

static size_t take_data_character(Instance *in) {
    Parser *p = &in->parser;
    accept_text(in);
    note_data(in);
    const char *from = p->at;
    pass_character(p, NULL);
    p->sink->data(p->sink, span_between(from, p->at));
    return (size_t)(p->at - from);
}

size_t take_plain_character(Instance *in) {
    Parser *p = &in->parser;
    bool is_separator = in->mode->kind == MODE_ELEMENTS;
    if (p->record_start_due) {
        p->record_start_due = false;
        if (!is_separator)
            take_record_start(in, true);
        return 1;
    }
    char byte = *p->at;
    if (is_separator && class_at(p, 0) & CLASS_SEPARATOR) {
        const char *from = p->at;
        if (p->is_standalone && in->open.count > 1)
            xml_check_standalone(p, in->top->type->declared.origin, in->top->type->name,
                                 "hides the white space in");
        utf8_next(&p->at, p->end);
        p->record_start_due = byte == RECORD_END && p->in_file;
        return (size_t)(p->at - from);
    }
    if (byte == RECORD_END) {
        take_record_end(in);
        p->record_start_due = p->in_file;
    } else if (byte == RECORD_START) {
        take_record_start(in, false);
        p->at++;
    } else {
        return take_data_character(in);
    }
    return 1;
}

/* Goes on past a stop at the first byte of a character beyond ASCII, if that is allowed. */
static const char *scan_wide_text(Parser *p, const Mode *mode, const char *at) {
    while (!utf8_is_ascii(*at)) {
        const char *next = at;
        if (!is_sgml_character(p, utf8_next(&next, p->end)))
            break;
        at = utf8_is_ascii(*next) ? scan_to(&mode->stops, next, p->end) : next;
    }
    return at;
}

/* Of the record ends in a run, only one at its very end may yet turn out not to be data. */
static ALWAYS_INLINE void read_text(Instance *in, const Mode *mode) {
    Parser *p = &in->parser;
    if (!advance(in, in->text)) {
        take_data_character(in);
        return;
    }
    note_data(in);
    const char *from = p->at, *to = scan_to(&mode->stops, from, p->end);
    while (*to == RECORD_END && mode->continues_text[(uint8_t)to[1]])
        to = scan_to(&mode->stops, to + 1, p->end);
    if (!utf8_is_ascii(*to) && mode->passes_wide_text)
        to = scan_wide_text(p, mode, to);
    p->at = to;
    if (to[-1] == RECORD_END && !in->keeps_records) {
        in->records = RECORD_PENDING;
        to--;
    }
    p->sink->data(p->sink, span_between(from, to));
}

/* The general way */

static bool has_function(Parser *p, FunctionClass class) {
    const char *at = p->at;
    const FunctionCharacter *function = syntax_function_of(p->syntax, utf8_next(&at, p->end));
    return function && function->class == class;
}

/* MSSCHAR hides markup for one character, and MSOCHAR up to an MSICHAR (9.7). */
static void read_suppressed(Instance *in) {
    Parser *p = &in->parser;
    bool is_single = has_function(p, FUNCTION_MSSCHAR),
         is_lasting = has_function(p, FUNCTION_MSOCHAR);
    take_plain_character(in);
    if (is_single && !at_entity_end(p))
        take_plain_character(in);
    while (is_lasting && !at_entity_end(p) && !has_function(p, FUNCTION_MSICHAR))
        take_plain_character(in);
}

static bool at_wide_text(Instance *in) {
    Parser *p = &in->parser;
    const char *at = p->at;
    return in->mode->kind != MODE_ELEMENTS && in->mode->passes_wide_text && !utf8_is_ascii(*at) &&
           is_sgml_character(p, utf8_next(&at, p->end));
}

/* Returns false at the end of the document entity. */
static bool read_anything(Instance *in) {
    Parser *p = &in->parser;
    if (p->at == p->end) {
        if (refill(p))
            return true;
        if (p->inputs.count == 1)
            return false;
        end_entity(in);
    } else if (read_markup(in)) {
        return true;
    } else if (at_wide_text(in)) {
        read_text(in, in->mode);
    } else if (class_at(p, 0) & CLASS_SUPPRESSOR) {
        read_suppressed(in);
    } else {
        if (warns_of(p, WARN_DATA_DELIMITER) && in->mode->kind <= MODE_MIXED &&
            (at_delimiter(p, DELIMITER_STAGO) || at_delimiter(p, DELIMITER_ERO)))
            report_warning(p, WARN_DATA_DELIMITER);
        if (in->section_mode && p->sections.count)
            warn_of_hidden_record(p, "marked section", &(Mark){.place = vector_last(&p->sections)});
        take_plain_character(in);
    }
    return true;
}

/* No record starts at the very end of a file. */
static void read_implied_record_start(Instance *in) {
    Parser *p = &in->parser;
    if (in->mode->actions[0] == ACTION_STOP || at_entity_end(p)) {
        p->record_start_due = false;
        return;
    }
    begin_markup(p);
    ShortReference match = {.index = NONE};
    if (in->mode->starts_short_reference[RECORD_START] &&
        !in->mode->starts_plain_line[(uint8_t)*p->at])
        match = match_short_reference(in, 0);
    if (match.index == NONE)
        take_plain_character(in);
    else
        take_short_reference(in, match);
}

static ALWAYS_INLINE bool read_plain_tag(Instance *in) {
    Parser *p = &in->parser;
    const uint8_t *at = (const uint8_t *)p->at, *classes = p->syntax->classes;
    if (classes[at[1]] & CLASS_NAME_START) {
        p->at++;
        read_start_tag(in);
    } else if (at[1] == '/' && classes[at[2]] & CLASS_NAME_START) {
        p->at += 2;
        read_end_tag(in);
    } else {
        return false;
    }
    return true;
}

static ALWAYS_INLINE void read_content(Instance *in, bool is_observed) {
    Parser *p = &in->parser;
    for (;;) {
        if (is_observed)
            observe_step(p);
        if (p->record_start_due) {
            read_implied_record_start(in);
            continue;
        }
        const Mode *mode = in->mode;
        Action action = mode->actions[(uint8_t)*p->at];
        while (action == ACTION_SKIP)
            action = mode->actions[(uint8_t) * ++p->at];
        if (is_observed)
            observe_step(p);
        begin_markup(p);
        if (action == ACTION_TAG && (read_usual_tag(in) || read_plain_tag(in)))
            continue;
        if (action == ACTION_TEXT) {
            read_text(in, mode);
        } else if (action == ACTION_RECORD_END) {
            take_record_end(in);
            p->record_start_due = p->in_file && (in->mode != mode || mode->heeds_record_starts);
        } else if (action == ACTION_STOP || !read_anything(in)) {
            return;
        }
    }
}

static void read_epilog(Instance *in) {
    Parser *p = &in->parser;
    Span root = in->last_ended->folded_name;
    if (p->inputs.count > 1)
        complain(p, here(p), "the document element %.*s must not end inside an entity",
                 SPAN_ARG(root));
    read_other_prolog(p);
    while (p->sections.count && past_delimiters(p, DELIMITER_MSC, DELIMITER_MDC)) {
        read_section_end(p);
        read_other_prolog(p);
    }
    if (at_entity_end(p))
        return;
    const char *next = describe_next(p);
    cut_off(p, here(p),
            "the document element %.*s has ended, so %s cannot follow; the rest is not read",
            SPAN_ARG(root), next);
}

static void prepare(Instance *in) {
    Parser *p = &in->parser;
    Job *job = p->job;
    Dtd *dtd = p->dtd = dtd_borrow(job, p->dtd);
    p->in_instance = true;
    p->record_start_due = false;
    in->scratch.job = in->as_typed.job = job;
    in->keeps_records = p->features[FEATURE_KEEPRSRE];
    in->has_usual_close = span_is(delimiter_span(delimiter_of(p, DELIMITER_TAGC)), ">") &&
                          !((p->syntax->classes['>'] | p->syntax->classes[' ']) & CLASS_NAME);
    in->takes_empty_end_tags = p->features[FEATURE_EMPTY_END_TAG] && !warns_of(p, WARN_EMPTY_TAG);
    in->automaton = automaton_new(job, dtd->models.items);
    in->modes = job_new_array(job, const Mode *, (size_t)dtd->maps.count *MODE_KIND_COUNT * 2);
    in->map_entities = job_new_array(job, const uint32_t *, dtd->maps.count);
    in->declared_count = dtd->elements.count;
    vector_extend(job, &in->types, dtd->elements.count);
    in->text = make_type(in, PCDATA);
    p->typed = dtd_text(dtd, dtd->name);
    in->root = p->typed.text ? type_named(in, p->typed) : NULL;
    open_document_level(in);
}

static bool at_tag(Parser *p) {
    return at_delimiter_before(p, DELIMITER_STAGO, CLASS_NAME_START) ||
           at_delimiter_before(p, DELIMITER_ETAGO, CLASS_NAME_START) ||
           past_delimiters(p, DELIMITER_STAGO, DELIMITER_TAGC) ||
           past_delimiters(p, DELIMITER_ETAGO, DELIMITER_TAGC) ||
           past_delimiters(p, DELIMITER_STAGO, DELIMITER_GRPO);
}

void read_instance(Instance *in) {
    Parser *p = &in->parser;
    prepare(in);
    if (!at_entity_end(p) && !at_tag(p) && !at_delimiter_before(p, DELIMITER_MDO, CLASS_NAME_START))
        infer_root(in);
    if (p->options->observer.step)
        read_content(in, true);
    else
        read_content(in, false);
    if (in->mode->actions[0] == ACTION_STOP)
        read_epilog(in);
    end_document(in);
    if (!in->has_included)
        report_missing_ids(p);
}
