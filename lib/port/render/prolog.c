/* Rewrites the DOCTYPE and the declarations of its internal subset.
 *
 * A declaration is worked out anew, as a list of words. Each word then gets the white space that
 * was typed in its place, and stays as it was typed if that means the same. */
#include "port/render/conversion.h"

#include "base/utf8.h"
#include "event/xml/names.h"

typedef struct {
    Span space, text;
} TypedWord;

typedef struct {
    Span keyword;
    VECTOR(TypedWord) words;
    Span last_space;
    bool opens_subset;
    Buffer comments; /* XML allows none inside a declaration */
} Typed;

static Span scan_word(Scan *scan) {
    const char *from = scan->rest.text, *next = from;
    Span inside;
    if (scan_literal(scan, &inside).text)
        return span_between(from, scan->rest.text);
    bool is_reference = scan_delimiter(scan, DELIMITER_PERO);
    if (scan_name(scan).length && is_reference)
        scan_delimiter(scan, DELIMITER_REFC);
    if (scan->rest.text == from) {
        utf8_next(&next, span_end(scan->rest));
        scan->rest = span_between(next, span_end(scan->rest));
    }
    return span_between(from, scan->rest.text);
}

static Typed scan_declaration(Conversion *c) {
    Scan scan = {c->dtd->declaration->prolog_syntax, c->piece->typed};
    Typed typed = {.comments.job = c->job};
    if (scan_delimiter(&scan, DELIMITER_MDO)) {
        typed.keyword = scan_name(&scan);
        vector_add(c->job, &typed.words,
                   (TypedWord){SPAN(""), span_between(c->piece->typed.text, scan.rest.text)});
    }
    for (;;) {
        Span space = scan_space(&scan);
        for (; scan_delimiter(&scan, DELIMITER_COM); scan_space(&scan)) {
            buffer_add_byte(&typed.comments, ' ');
            xml_add_aside(&typed.comments, scan_until(&scan, DELIMITER_COM));
            space = space.length && scan.rest.length > 1 ? space : SPAN("");
        }
        typed.opens_subset =
            c->piece->kind == PIECE_DOCTYPE && scan_delimiter(&scan, DELIMITER_DSO);
        if (typed.opens_subset || !scan.rest.length || scan_delimiter(&scan, DELIMITER_MDC)) {
            typed.last_space = typed.comments.length && !typed.opens_subset ? SPAN("") : space;
            return typed;
        }
        Span text = scan_word(&scan);
        vector_add(c->job, &typed.words, (TypedWord){space, text});
    }
}

static bool is_literal(Span word) {
    return word.length > 1 && (word.text[0] == '"' || word.text[0] == '\'') &&
           span_end(word)[-1] == word.text[0];
}

static Span inside_of(Span literal) {
    return (Span){literal.text + 1, literal.length - 2};
}

/* Adds the replacement text of an entity value. Fails if XML does not allow the value in an
 * internal subset. */
static bool read_entity_value(Conversion *c, Span literal, Buffer *out) {
    for (Scan scan = {c->syntax, inside_of(literal)}; scan.rest.length;) {
        const char *from = scan.rest.text;
        Reference reference = scan_reference(&scan);
        if (reference.kind
                ? *from != '&' || !reference.is_closed || reference.kind == REFERS_TO_FUNCTION
                : *from == '&' || *from == '%')
            return false;
        scan.rest = span_after(scan.rest, !reference.kind);
        if (reference.kind == REFERS_TO_NUMBER && utf8_can_encode(reference.number))
            buffer_add_character(out, reference.number);
        else
            buffer_add(out, span_between(from, scan.rest.text));
    }
    return true;
}

static bool means_the_same(Conversion *c, Span typed, Span wanted, bool is_entity_value) {
    if (!is_literal(typed) || !is_literal(wanted))
        return false;
    if (span_equal(inside_of(typed), inside_of(wanted)))
        return true;
    Buffer left = {.job = c->job}, right = {.job = c->job};
    return is_entity_value && read_entity_value(c, typed, &left) &&
           read_entity_value(c, wanted, &right) &&
           span_equal(buffer_span(&left), buffer_span(&right));
}

static void write_like(Conversion *c, const Typed *typed, Words words, const char *closer) {
    size_t start = c->out.length;
    bool is_entity_value =
        span_is(words.items[0], "<!ENTITY") && words.count == 3U + span_is(words.items[1], "%");
    for (uint32_t i = 0; i < words.count; i++) {
        TypedWord old =
            i < typed->words.count ? typed->words.items[i] : (TypedWord){SPAN(""), SPAN("")};
        xml_add_characters(&c->out, old.space.length || !i ? old.space : SPAN(" "));
        xml_add_characters(&c->out, means_the_same(c, old.text, words.items[i], is_entity_value)
                                        ? old.text
                                        : words.items[i]);
    }
    xml_add_characters(&c->out, typed->last_space);
    buffer_add_string(&c->out, closer);
    count_change(c, CHANGE_DECLARATION,
                 !span_equal(span_after(buffer_span(&c->out), start), c->piece->typed));
    buffer_add(&c->out, buffer_span(&typed->comments));
}

static bool has_keyword(const Conversion *c, const Typed *typed, Keyword keyword) {
    return span_equal_folded(typed->keyword,
                             c->dtd->declaration->prolog_syntax->reserved_names[keyword]);
}

/* A second declaration of a name has no effect, so it need only be well-formed. */
static Words words_of_repeated_entity(Conversion *c, const Typed *typed) {
    const TypedWord *typed_words = typed->words.items;
    uint32_t count = typed->words.count;
    Words words = {0};
    if (count < 3 || count != 3U + span_is(typed_words[1].text, "%") ||
        !xml_is_name(typed_words[count - 2].text) || !is_literal(typed_words[count - 1].text) ||
        !read_entity_value(c, typed_words[count - 1].text, &c->scratch))
        return words;
    add_word(c, &words, SPAN("<!ENTITY"));
    for (uint32_t i = 1; i < count; i++)
        add_word(c, &words, typed_words[i].text);
    return words;
}

static uint32_t notation_of(Conversion *c, const Typed *typed) {
    if (!has_keyword(c, typed, KEYWORD_NOTATION) || typed->words.count < 2)
        return NONE;
    return names_find(&c->dtd->notation_names,
                      fold_name(&c->scratch, c->syntax, typed->words.items[1].text));
}

/* The converted DTD has what it says. Its line goes too, unless a comment stays. */
static void drop_declaration(Conversion *c, const Typed *typed) {
    Buffer *out = &c->out;
    count_change(c, CHANGE_DECLARATION, 1);
    if (typed->comments.length) {
        buffer_add(out, span_after(buffer_span(&typed->comments), 1));
        return;
    }
    while (out->length && (out->text[out->length - 1] == ' ' || out->text[out->length - 1] == '\t'))
        out->length--;
    out->length -= out->length && out->text[out->length - 1] == '\n';
}

void render_declaration(Conversion *c) {
    const Piece *piece = c->piece;
    Typed typed = scan_declaration(c);
    bool is_parameter = piece->flags & PIECE_IS_PARAMETER,
         is_entity = has_keyword(c, &typed, KEYWORD_ENTITY);
    uint32_t notation = notation_of(c, &typed);
    if (!is_entity && notation == NONE && !c->target.dtd) {
        drop_declaration(c, &typed);
        return;
    }
    Words words = notation != NONE       ? notation_words(c, notation)
                  : !is_entity           ? (Words){0}
                  : piece->index != NONE ? entity_words(c, is_parameter, piece->index)
                                         : words_of_repeated_entity(c, &typed);
    if (!words.count) {
        xml_add_aside(&c->out, piece->typed);
        count_change(c, CHANGE_DECLARATION, 1);
        decide(c, "<!", "XML has no form for this declaration, so it is kept as a comment");
        return;
    }
    write_like(c, &typed, words, ">");
    if (is_entity && !is_parameter && piece->index != NONE)
        add_data_attributes(c, &c->out, piece->index);
}

/* The DOCTYPE */

static void find_own_notations(Conversion *c) {
    const Piece *doctype = c->piece;
    c->own_notations = job_new_array(c->job, bool, c->dtd->notations.count + 1);
    for (uint32_t at = 0; at < c->recording->prolog_count; at++) {
        c->piece = &c->recording->pieces.items[at];
        if (c->piece->kind != PIECE_DECLARATION || c->piece->index != NONE)
            continue;
        Typed typed = scan_declaration(c);
        uint32_t notation = notation_of(c, &typed);
        if (notation != NONE)
            c->own_notations[notation] = true;
    }
    c->piece = doctype;
}

/* Returns its system identifier. */
static const char *place_dtd(Conversion *c) {
    const char *source = c->recording->dtd_path, *document = c->file;
    Buffer text = {.job = c->job};
    c->file = tree_name_for(&c->port->tree, source ? source : c->original->path, ".dtd");
    find_own_notations(c);
    write_dtd(c, &text);
    const char *name = place_file(c, c->file, (TreeFile){.text = buffer_span(&text)});
    c->file = document;
    return relative_path(c->job, document, name);
}

static Span system_id_of_dtd(Conversion *c) {
    if (!c->target.dtd)
        return span_of(place_dtd(c));
    if (!c->target.path)
        return c->target.system_id;
    return span_of(relative_path(c->job, tree_path(&c->port->tree, c->file), c->target.path));
}

static void close_subset(Conversion *c, Span supplement, Span space) {
    if (supplement.length && span_end(buffer_span(&c->out))[-1] != '\n')
        buffer_add_byte(&c->out, '\n');
    buffer_add(&c->out, supplement);
    buffer_add_byte(&c->out, ']');
    xml_add_characters(&c->out, space);
    buffer_add_byte(&c->out, '>');
}

void render_doctype(Conversion *c) {
    Typed typed = scan_declaration(c);
    Words words = {0};
    Span root = c->recording->facts.list.items[0].text;
    add_word(c, &words, SPAN("<!DOCTYPE"));
    add_word(c, &words, element_name(c, names_find(&c->dtd->element_names, root)));
    add_identifiers(c, &words, c->target.public_id, system_id_of_dtd(c));
    Span supplement = typed.opens_subset ? NO_SPAN : twin_supplement(c);
    write_like(c, &typed, words, typed.opens_subset ? "[" : supplement.length ? " [" : ">");
    if (supplement.length)
        close_subset(c, supplement, NO_SPAN);
    c->has_doctype = true;
}

void render_doctype_end(Conversion *c) {
    Typed typed = scan_declaration(c);
    close_subset(c, twin_supplement(c), typed.last_space);
    buffer_add(&c->out, buffer_span(&typed.comments));
}
