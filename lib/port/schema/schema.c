/* Spells names for XML, and finds what each element type may include. */
#include "port/schema/schema.h"

#include "event/xml/comments.h"
#include "event/xml/names.h"
#include "sgml/dtd/xg_model.h"

#include <stdlib.h>

enum { NOTE_WIDTH = 76 };

static bool has_foreign_names(const Syntax *syntax) {
    for (uint32_t code = 0; code < 0x100; code++) {
        unsigned class = syntax_class_of(syntax, code);
        if (class & CLASS_NAME && code != ':' &&
            !xml_is_name_character(code, class & CLASS_NAME_START))
            return true;
    }
    return false;
}

Schema *schema_new(Job *job, const Dtd *dtd, SchemaOptions options) {
    Schema *s = job_new(job, Schema);
    *s = (Schema){job,
                  dtd,
                  options,
                  job_new_array(job, Span, dtd->elements.count),
                  has_foreign_names(dtd->declaration->syntax),
                  .notes.job = job};
    return s;
}

Span schema_token(Schema *s, Span folded) {
    if (s->options.keeps_case || !s->dtd->declaration->syntax->folds_general)
        return folded;
    Span lowered = job_copy(s->job, folded);
    for (char *at = (char *)lowered.text; at < span_end(lowered); at++)
        *at = ascii_lower(*at);
    return lowered;
}

/* A prefix counts as declared if any element can declare it. */
static bool is_prefix(const Schema *s, Span prefix) {
    const char *declaration = job_format(s->job, "xmlns:%.*s", SPAN_ARG(prefix));
    if (span_is(prefix, "xml") || span_is(prefix, "xmlns"))
        return true;
    for (uint32_t i = 0; i < names_count(&s->dtd->words); i++)
        if (span_equal_folded(names_get(&s->dtd->words, i), span_of(declaration)))
            return true;
    return false;
}

static Span spell(Schema *s, Span folded, Span typed) {
    Span name = s->options.keeps_spelling && typed.text ? typed : schema_token(s, folded);
    if (xml_is_name(name))
        return name;
    Span local = name, prefix = span_split(&local, ':');
    Buffer escaped = {.job = s->job};
    bool is_qualified = local.length && is_prefix(s, prefix);
    if (is_qualified)
        buffer_printf(&escaped, "%.*s:", SPAN_ARG(prefix));
    xml_add_name(&escaped, is_qualified ? local : name);
    return buffer_span(&escaped);
}

Span schema_element(Schema *s, uint32_t symbol) {
    Span *name = &s->element_names[symbol];
    if (!name->text)
        *name = spell(s, dtd_element_name(s->dtd, symbol),
                      dtd_text(s->dtd, s->dtd->elements.items[symbol].spelling));
    return *name;
}

Span schema_attribute_name(Schema *s, Span folded) {
    uint32_t word = s->options.keeps_spelling ? names_find(&s->dtd->words, folded) : NONE;
    return spell(s, folded,
                 word == NONE ? NO_SPAN : dtd_text(s->dtd, s->dtd->word_spellings.items[word]));
}

Span schema_notation(Schema *s, uint32_t number) {
    return spell(s, names_get(&s->dtd->notation_names, number), NO_SPAN);
}

void schema_add_value(const Schema *s, Buffer *out, Span value) {
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        if (piece.is_sdata)
            sdata_add(out, s->options.sdata, piece.name, piece.text);
        else
            buffer_add(out, piece.text);
    }
}

static int compare_origins(const void *a, const void *b, void *dtd) {
    const ElementType *types = ((const Dtd *)dtd)->elements.items;
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    const uint32_t keys[][2] = {{types[left].origin.file, types[right].origin.file},
                                {types[left].origin.line, types[right].origin.line},
                                {types[left].origin.column, types[right].origin.column},
                                {left, right}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* Any type may be the document element. */
static void find_inclusions(Schema *s) {
    Dtd *rootless = dtd_borrow(s->job, s->dtd);
    rootless->name = NO_TEXT;
    ReachableTypes types = dtd_reachable_types(s->job, rootless, NO_SPAN);
    vector_for_each (symbol, &s->order) {
        s->included[*symbol] = types.items[*symbol].included;
    }
}

void schema_survey(Schema *s) {
    const Dtd *dtd = s->dtd;
    bool has_inclusions = false;
    s->included = job_new_array(s->job, IndexVector, dtd->elements.count);
    s->is_marked = job_new_array(s->job, bool, dtd->elements.count);
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++) {
        has_inclusions |= dtd->elements.items[symbol].inclusions.count > 0;
        if (dtd->elements.items[symbol].content != CONTENT_UNDECLARED)
            vector_add(s->job, &s->order, symbol);
    }
    if (s->order.count)
        qsort_r(s->order.items, s->order.count, sizeof(uint32_t), compare_origins, (void *)dtd);
    if (has_inclusions)
        find_inclusions(s);
}

void schema_note(Schema *s, const char *format, ...) {
    va_list args;
    va_start(args, format);
    buffer_vprintf(&s->notes, format, args);
    va_end(args);
    buffer_add_byte(&s->notes, '\n');
}

const char *schema_list(Schema *s, const uint32_t *symbols, uint32_t count) {
    Buffer list = {.job = s->job};
    for (uint32_t i = 0; i < count; i++) {
        buffer_add_string(&list, i ? ", " : "");
        buffer_add(&list, schema_element(s, symbols[i]));
    }
    return buffer_string(&list);
}

static void write_note(Schema *s, Buffer *out, Span note, const char *indent) {
    Buffer text = {.job = s->job};
    size_t column = strlen(indent) + strlen("<!-- Loosened:");
    buffer_add(&text, SPAN(" Loosened:"));
    while (note.text) {
        Span word = span_split(&note, ' ');
        if ((column += 1 + word.length) > NOTE_WIDTH) {
            buffer_printf(&text, "\n%s    ", indent);
            column = strlen(indent) + strlen("<!-- ") + word.length;
        }
        buffer_add_byte(&text, ' ');
        buffer_add(&text, word);
    }
    buffer_add(&text, SPAN(". "));
    buffer_add_string(out, indent);
    xml_add_comment(out, buffer_span(&text));
    buffer_add_byte(out, '\n');
    buffer_release(&text);
}

void schema_write_notes(Schema *s, Buffer *out, const char *indent) {
    for (Span rest = buffer_span(&s->notes); rest.length;)
        write_note(s, out, span_split(&rest, '\n'), indent);
    s->notes.length = 0;
}
