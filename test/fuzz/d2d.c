/* The .ddf reader and the d2d parser. An input is definitions, a form feed, and a document.
 *
 * The tree must be well-formed, and the same however the document's reads are split. */
#include "d2d/d2d.h"
#include "../unit/trickle.h"
#include "fuzz.h"
#include "writers.h"

static const char *read_value(ValueReader *reader, uint32_t tag, uint32_t index, Span text,
                              Attribute *attribute) {
    (void)reader, (void)tag;
    if (!text.length || text.length > 8)
        return "the value must be short";
    attribute->value = index ? SPAN("b") : SPAN("a");
    attribute->kind = text.text[0] == 'i' ? AMSTEL_ATTRIBUTE_ID : AMSTEL_ATTRIBUTE_CDATA;
    return NULL;
}

/* What only a DTD can give: attributes, inclusions and exclusions. */
static void add_dtd_features(Job *job, Definitions *definitions) {
    static ValueReader reader = {read_value};
    static const Attribute defaults[] = {{.name = {"id", 2}}, {.name = {"ref", 3}}};
    static const uint32_t second = 2;
    uint32_t count = definitions->list.count;
    uint32_t id = d2d_add_tag(job, definitions, defaults[0].name);
    uint32_t ref = d2d_add_tag(job, definitions, defaults[1].name);
    definitions->values = &reader;
    for (uint32_t tag = 1; tag < count && count > second; tag++) {
        Definition *definition = &definitions->list.items[tag];
        AttributeRule *rules = job_new_array(job, AttributeRule, 2);
        rules[0] = (AttributeRule){id, .is_required = tag % 4 == 3, .is_supplied = tag == 5};
        rules[1] = (AttributeRule){ref, .refers_to_ids = true, .is_content_reference = tag > 4};
        if (tag % 2 && !definition->pattern.steps.count)
            d2d_set_attributes(definitions, tag, rules, defaults, 2);
        definition->inclusions = (TagList){&second, tag % 3 == 1};
        definition->exclusions = (TagList){&second, tag % 5 == 4};
    }
}

/* An included file is as much of the document as eight times the length of its name. */
static Source *open_part(void *state, Job *job, const Request *request) {
    Span part = *(const Span *)state;
    if (part.length > 8 * request->system_id.length)
        part.length = 8 * request->system_id.length;
    return source_from_memory(job, "part", part);
}

static Span parse(Job *job, const Definitions *definitions, Span document, size_t step) {
    Buffer xml = {.job = job};
    D2dOptions options = {.root = document.length & 16 ? definitions->first : NONE,
                          .lead_in = document.length & 2 ? SPAN("§") : SPAN("#"),
                          .is_prose = !(document.length & 8),
                          .resolver = &(Resolver){job, .opener = {open_part, &document}},
                          .keeps_text = document.length & 4,
                          .annotated = fuzz_output(job)};
    Source *source = source_from_function(job, "input", trickle, &(Trickle){document, step});
    d2d_parse(job, definitions, options, source, xml_writer(job, &xml, (WriterOptions){0}));
    source_close(source);
    return buffer_span(&xml);
}

static void fuzz_one(Job *job, Span input) {
    Span document = input, ddf = span_split(&document, '\f');
    Definitions *definitions = ddf_read(job, source_from_memory(job, "/dev/null/ddf", ddf));
    if (definitions->first == NONE || !document.text)
        return;
    if (document.length & 1)
        add_dtd_features(job, definitions);
    job->encoding = "UTF-8";
    Span xml = parse(job, definitions, document, SIZE_MAX);
    require(xml.length > 0, "a tree", xml);
    check_xml(xml);
    require(span_equal(xml, parse(job, definitions, document, 3)), "the same in pieces", xml);
}
