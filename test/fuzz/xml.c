/* XML without validation: through the writers and filters, and beside Expat. */
#include "fuzz.h"
#include "writers.h"

#include "sgml/xml/reader.h"

/* What a reader has found, as one text. */
typedef struct {
    Sink sink;
    Buffer text;
} Digest;

static void add_field(Digest *digest, char sign, Span text) {
    buffer_add_byte(&digest->text, sign);
    buffer_add(&digest->text, text);
}

static void on_start(Sink *sink, const Element *element) {
    add_field((Digest *)sink, '<', element->name);
    for (size_t i = 0; i < element->attribute_count; i++) {
        add_field((Digest *)sink, ' ', element->attributes[i].name);
        add_field((Digest *)sink, '=', element->attributes[i].value);
    }
    add_field((Digest *)sink, '>', NO_SPAN);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    (void)flags;
    add_field((Digest *)sink, '/', name);
}

static void on_data(Sink *sink, Span text) {
    buffer_add(&((Digest *)sink)->text, text);
}

static void on_expat_start(void *digest, const char *name, const char **pairs) {
    add_field(digest, '<', span_of(name));
    for (size_t i = 0; pairs[i]; i++)
        add_field(digest, i % 2 ? '=' : ' ', span_of(pairs[i]));
    add_field(digest, '>', NO_SPAN);
}

static void on_expat_end(void *digest, const char *name) {
    on_end(digest, span_of(name), 0);
}

static void on_expat_data(void *digest, const char *text, int length) {
    on_data(digest, (Span){text, (size_t)length});
}

static bool expat_accepts(Span input, Digest *digest) {
    XML_Parser parser = XML_ParserCreate("UTF-8");
    XML_SetUserData(parser, digest);
    XML_SetElementHandler(parser, on_expat_start, on_expat_end);
    XML_SetCharacterDataHandler(parser, on_expat_data);
    XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    bool is_accepted = XML_Parse(parser, input.text, (int)input.length, true);
    XML_ParserFree(parser);
    return is_accepted;
}

static bool holds_any(Span input, const char *words) {
    for (Span rest = span_of(words); rest.text;)
        if (span_find(input, span_split(&rest, ' ')))
            return true;
    return false;
}

/* Expat has the names of XML's fourth edition, and takes any version. Where it may not have seen
 * all declarations, it drops an unknown entity in silence. */
static void compare_with_expat(Job *job, Span input) {
    for (size_t i = 0; i < input.length; i++)
        if ((signed char)input.text[i] <= 0)
            return;
    Digest ours = {{on_start, on_end, on_data, sink_ignoring.event, 0}, {.job = job}};
    Digest theirs = ours;
    xml_read(job, source_from_memory(job, "input", input), &(SgmlOptions){.is_xml = true},
             &ours.sink);
    bool is_accepted = !job->error_count,
         is_whole = !holds_any(input, "% &#37 &#x25 SYSTEM PUBLIC");
    if (is_accepted != expat_accepts(input, &theirs))
        require(!is_accepted && (!is_whole || holds_any(input, "<?xml")), "Expat's verdict", input);
    else if (is_accepted && is_whole)
        require(span_equal(buffer_span(&ours.text), buffer_span(&theirs.text)), "Expat's text",
                input);
}

static void read_xml(Job *job, Source *source, Sink *sink) {
    xml_read(job, source, NULL, sink);
}

static void fuzz_one(Job *job, Span input) {
    compare_with_expat(job, input);
    if (input.length % 3 == 0) /* the writers take seven parses */
        fuzz_writers(job, read_xml, input);
}
