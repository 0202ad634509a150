/* Writes events as ESIS, in onsgmls's form: see esis(5).
 *
 * Most of a DocBook stream is lines for attributes that nobody typed. They are rendered once
 * for each element type, and copied around the few that a tag changes. */
#include "event/writers.h"

#include "base/names.h"
#include "base/scan.h"

#include <inttypes.h>

/* The A lines of a type's defaults, and its start line. Line i begins at starts[i]. */
typedef struct {
    const Attribute *defaults;
    Span text;
    uint32_t *starts;
} Rendering;

typedef struct {
    NameTable entities, notations;
} Defined;

typedef struct {
    Sink sink;
    Job *job;
    Buffer *out;
    unsigned options;
    bool in_data; /* a data line is open */
    ByteSet escaped;
    VECTOR(Rendering) renderings;
    Defined defined;
    VECTOR(Defined) outer_defined; /* a subdocument has names of its own */
    Place last_place;
} Writer;

static inline void write_escape(Buffer *out, uint8_t byte) {
    unsigned code = byte == RECORD_START ? 012 : byte;
    if (byte == RECORD_END || byte == '\\')
        buffer_add(out, (Span){byte == RECORD_END ? "\\n" : "\\\\", 2});
    else
        buffer_add(out,
                   (Span){(char[]){'\\', '0', (char)('0' + code / 8), (char)('0' + code % 8)}, 4});
}

static inline void write_text(Writer *w, Span text) {
    const char *at = text.text, *end = span_end(text);
    for (; at < end && (at = scan_into(w->out, &w->escaped, at, end)) < end; at++)
        write_escape(w->out, (uint8_t)*at);
}

static void write_sdata(Writer *w, Span text) {
    buffer_add(w->out, SPAN("\\|"));
    write_text(w, text);
    buffer_add(w->out, SPAN("\\|"));
}

static inline void end_data(Writer *w) {
    buffer_add_byte_if(w->out, '\n', w->in_data);
    w->in_data = false;
}

static inline void write_name_line(Buffer *out, char command, Span name) {
    char *line = buffer_reserve(out, name.length + 2);
    line[0] = command;
    span_copy_short(line + 1, name);
    line[name.length + 1] = '\n';
    out->length += name.length + 2;
}

/* Writes nothing for an absent text. */
static void write_text_line(Writer *w, char command, Span text) {
    if (!text.text)
        return;
    buffer_add_byte(w->out, command);
    write_text(w, text);
    buffer_add_byte(w->out, '\n');
}

static void write_flag_line(Writer *w, unsigned option, bool holds, char command) {
    if (w->options & option && holds)
        write_name_line(w->out, command, SPAN(""));
}

static void write_place(Writer *w) {
    Place place = job_place(w->job), last = w->last_place;
    bool same_file = place.file && last.file && strcmp(place.file, last.file) == 0;
    if (!place.file || (same_file && place.line == last.line))
        return;
    end_data(w);
    buffer_printf(w->out, "L%" PRIu64, place.line);
    if (same_file)
        buffer_add_byte(w->out, '\n');
    else
        write_text_line(w, ' ', span_of(place.file));
    w->last_place = place;
}

static inline void begin_command(Writer *w) {
    end_data(w);
    if (w->options & ESIS_LINE)
        write_place(w);
}

static inline void begin_data(Writer *w) {
    if (w->options & ESIS_LINE)
        write_place(w);
    buffer_add_byte_if(w->out, '-', !w->in_data);
    w->in_data = true;
}

/* What follows the command letter, and the owner's name if there is one. */
static void write_attribute(Writer *w, const Attribute *attribute) {
    static const char *const keywords[] = {
        [AMSTEL_ATTRIBUTE_IMPLIED] = " IMPLIED",    [AMSTEL_ATTRIBUTE_CDATA] = " CDATA ",
        [AMSTEL_ATTRIBUTE_TOKEN] = " TOKEN ",       [AMSTEL_ATTRIBUTE_ID] = " ID ",
        [AMSTEL_ATTRIBUTE_NOTATION] = " NOTATION ", [AMSTEL_ATTRIBUTE_ENTITY] = " ENTITY "};
    bool plain_id = attribute->kind == AMSTEL_ATTRIBUTE_ID && !(w->options & ESIS_ID);
    buffer_add(w->out, attribute->name);
    buffer_add_string(w->out, keywords[plain_id ? AMSTEL_ATTRIBUTE_TOKEN : attribute->kind]);
    ValuePiece piece;
    for (Span rest = attribute->value; value_next_piece(&rest, &piece);) {
        if (piece.is_sdata)
            write_sdata(w, piece.text);
        else
            write_text(w, piece.text);
    }
    buffer_add_byte(w->out, '\n');
}

static bool is_new(Writer *w, NameTable *defined, Span name) {
    uint32_t known = names_count(defined);
    return names_intern(w->job, defined, name) == known;
}

static void write_external_id(Writer *w, const ExternalId *id, bool with_file) {
    write_text_line(w, 'p', id->public_id);
    write_text_line(w, 's', id->system_id);
    if (with_file)
        write_text_line(w, 'f', id->formal_id.text ? id->formal_id : id->file);
}

static void define_notation(Writer *w, const Notation *notation) {
    if (!notation || !is_new(w, &w->defined.notations, notation->name))
        return;
    write_external_id(w, &notation->id, w->options & ESIS_NOTATION_SYSID);
    write_name_line(w->out, 'N', notation->name);
}

static void flag_if_omitted(Writer *w, const Attribute *attribute) {
    write_flag_line(w, ESIS_OMITTED_ATTRIBUTE, !attribute->specified, 'o');
}

static void write_owned_attribute(Writer *w, char command, Span owner, const Attribute *attribute) {
    buffer_add_byte(w->out, command);
    buffer_add(w->out, owner);
    if (owner.length)
        buffer_add_byte(w->out, ' ');
    write_attribute(w, attribute);
}

/* A data attribute cannot name an entity, so definitions do not nest. */
static void define_entity(Writer *w, const Entity *entity, bool even_if_defined) {
    static const char *const kinds[] = {"TEXT", "CDATA", "SDATA", "NDATA", "PI", "SUBDOC"};
    if (!is_new(w, &w->defined.entities, entity->name) && !even_if_defined)
        return;
    if (entity->text.text) {
        buffer_printf(w->out, "I%.*s %s", (int)entity->name.length, entity->name.text,
                      kinds[entity->kind]);
        write_text_line(w, ' ', entity->text);
        return;
    }
    define_notation(w, entity->notation);
    write_external_id(w, &entity->id, true);
    if (!entity->notation) {
        write_name_line(w->out, entity->kind == AMSTEL_ENTITY_SUBDOC ? 'S' : 'T', entity->name);
        return;
    }
    buffer_printf(w->out, "E%.*s %s", (int)entity->name.length, entity->name.text,
                  kinds[entity->kind]);
    write_name_line(w->out, ' ', entity->notation->name);
    for (size_t i = 0; i < entity->attribute_count; i++) {
        flag_if_omitted(w, &entity->attributes[i]);
        write_owned_attribute(w, 'D', entity->name, &entity->attributes[i]);
    }
}

static void write_with_definitions(Writer *w, char command, Span owner,
                                   const Attribute *attribute) {
    flag_if_omitted(w, attribute);
    define_notation(w, attribute->notation);
    for (size_t i = 0; i < attribute->entity_count; i++)
        define_entity(w, &attribute->entities[i], false);
    write_owned_attribute(w, command, owner, attribute);
}

COLD static void render(Writer *w, Rendering *rendering, const Element *element) {
    Buffer text = {.job = w->job}, *out = w->out;
    uint32_t *starts = job_new_array(w->job, uint32_t, element->attribute_count + 1);
    w->out = &text;
    for (size_t i = 0; i < element->attribute_count; i++) {
        flag_if_omitted(w, &element->defaults[i]);
        write_owned_attribute(w, 'A', NO_SPAN, &element->defaults[i]);
        starts[i + 1] = (uint32_t)text.length;
    }
    w->out = out;
    write_name_line(&text, '(', element->name);
    *rendering = (Rendering){element->defaults, job_copy(w->job, buffer_span(&text)), starts};
    buffer_release(&text);
}

static void write_start_from_rendering(Writer *w, const Element *element) {
    vector_extend(w->job, &w->renderings, element->type + 1);
    Rendering *rendering = &w->renderings.items[element->type];
    if (!rendering->starts || rendering->defaults != element->defaults)
        render(w, rendering, element);
    const char *text = rendering->text.text, *from = text;
    for (size_t i = 0; i < element->changed_count; i++) {
        uint32_t index = element->changed[i];
        buffer_add(w->out, span_between(from, text + rendering->starts[index]));
        write_with_definitions(w, 'A', NO_SPAN, &element->attributes[index]);
        from = text + rendering->starts[index + 1];
    }
    buffer_add(w->out, span_between(from, span_end(rendering->text)));
}

static void on_start(Sink *sink, const Element *element) {
    Writer *w = (Writer *)sink;
    end_data(w);
    if (element->type &&
        !(w->options & (ESIS_LINE | ESIS_INCLUDED | ESIS_EMPTY | ESIS_OMITTED_TAG))) {
        write_start_from_rendering(w, element);
        return;
    }
    for (size_t i = 0; i < element->attribute_count; i++)
        write_with_definitions(w, 'A', NO_SPAN, &element->attributes[i]);
    write_flag_line(w, ESIS_OMITTED_TAG, element->flags & AMSTEL_TAG_OMITTED, 'o');
    write_flag_line(w, ESIS_INCLUDED, element->flags & AMSTEL_ELEMENT_INCLUDED, 'i');
    write_flag_line(w, ESIS_EMPTY, element->flags & AMSTEL_ELEMENT_EMPTY, 'e');
    begin_command(w);
    write_name_line(w->out, '(', element->name);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Writer *w = (Writer *)sink;
    begin_command(w);
    write_flag_line(w, ESIS_OMITTED_TAG, flags & AMSTEL_TAG_OMITTED, 'o');
    write_name_line(w->out, ')', name);
}

static void on_data(Sink *sink, Span text) {
    Writer *w = (Writer *)sink;
    begin_data(w);
    write_text(w, text);
    if (w->options & ESIS_LINE) /* a reader counts the line ends in data */
        w->last_place.line += scan_count(text, RECORD_END);
}

static void write_entity_event(Writer *w, const Event *event) {
    const Entity *entity = event->entity;
    if (event->kind == AMSTEL_SUBDOCUMENT_END) {
        write_name_line(w->out, '}', entity->name);
        if (w->outer_defined.count)
            w->defined = vector_pop(&w->outer_defined);
        return;
    }
    if (event->kind != AMSTEL_ENTITY_DEFINED)
        begin_command(w);
    define_entity(w, entity, event->kind == AMSTEL_ENTITY_DEFINED);
    if (event->kind == AMSTEL_ENTITY_DEFINED)
        return;
    write_name_line(w->out, event->kind == AMSTEL_ENTITY_REFERENCE ? '&' : '{', entity->name);
    if (event->kind == AMSTEL_SUBDOCUMENT_START) {
        vector_add(w->job, &w->outer_defined, w->defined);
        w->defined = (Defined){0};
    }
}

static void write_command(Writer *w, char command, Span text) {
    begin_command(w);
    write_text_line(w, command, text);
}

static void on_event(Sink *sink, const Event *event) {
    Writer *w = (Writer *)sink;
    switch (event->kind) {
    case AMSTEL_SDATA:
        begin_data(w);
        write_sdata(w, event->text);
        break;
    case AMSTEL_NON_SGML:
        if (w->options & ESIS_NON_SGML) {
            begin_data(w);
            buffer_printf(w->out, "\\%%%.*s;", SPAN_ARG(event->text));
        }
        break;
    case AMSTEL_INSTRUCTION: write_command(w, '?', event->text); break;
    case AMSTEL_APPINFO: write_command(w, '#', event->text); break;
    case AMSTEL_COMMENT:
        if (w->options & ESIS_COMMENT)
            write_command(w, '_', event->text);
        break;
    case AMSTEL_LINK_ATTRIBUTE:
        end_data(w);
        write_with_definitions(w, 'a', event->name, event->attribute);
        break;
    case AMSTEL_ENTITY_REFERENCE:
    case AMSTEL_ENTITY_DEFINED:
    case AMSTEL_SUBDOCUMENT_START:
    case AMSTEL_SUBDOCUMENT_END:
        end_data(w);
        write_entity_event(w, event);
        break;
    case AMSTEL_FINISH:
        end_data(w);
        if (event->conforming)
            buffer_add(w->out, SPAN("C\n"));
        break;
    case AMSTEL_PROLOG: break;
    }
}

Sink *esis_writer(Job *job, Buffer *out, WriterOptions options) {
    Writer *w = job_new(job, Writer);
    unsigned wants = AMSTEL_WANTS_RECORD_STARTS |
                     (options.esis & ESIS_COMMENT ? AMSTEL_WANTS_COMMENTS : 0) |
                     (options.esis & ESIS_ENTITY ? AMSTEL_WANTS_ALL_ENTITIES : 0);
    w->sink = (Sink){on_start, on_end, on_data, on_event, wants};
    w->job = job;
    w->out = out;
    w->options = options.esis;
    byte_set_init(&w->escaped, "\\");
    byte_set_add_range(&w->escaped, 0, ' ' - 1);
    return &w->sink;
}
