/* The complete parser. An input is a grammar, a form feed, and a text. The grammar is Invisible
 * XML, or BNF if it starts with % and a line end.
 *
 * What is written must be well-formed. The trail of a parse must cover the input in order. */
#include "cunf/flat/flat.h"
#include "fuzz.h"
#include "writers.h"

enum { PARSE_WORK = 8 };

static void check_waypoints(const Derivation *derivation) {
    uint32_t position = 0, depth = 0;
    vector_for_each (waypoint, &derivation->waypoints) {
        StepKind kind = derivation->network->steps.items[waypoint->step].kind;
        require(waypoint->position >= position, "in order", derivation->subject.text);
        require(kind != STEP_CLOSE || depth--, "nested", derivation->subject.text);
        depth += kind == STEP_OPEN;
        position = waypoint->position;
    }
    require(!depth, "closed", derivation->subject.text);
}

static void fuzz_one(Job *job, Span input) {
    Span text = input, rules = span_split(&text, '\f');
    CunfPurpose purpose = text.text ? CUNF_FOR_PARSING : CUNF_FOR_CHECKING;
    job->limits[AMSTEL_LIMIT_PARSE_WORK] = PARSE_WORK;
    const FlatGrammar *grammar =
        span_starts_with(rules, SPAN("%\n"))
            ? cunf_load_bnf(job, source_from_memory(job, "bnf", span_after(rules, 2)), purpose)
            : cunf_load_ixml(job, source_from_memory(job, "ixml", rules), purpose);
    if (!text.text)
        return;
    check_waypoints(grammar->parse(grammar, source_from_memory(job, "text", text)));
    Buffer xml = {.job = job};
    CunfView view = {.top_only = text.length & 4};
    Sink *sink = text.length % 4 == 0   ? cunf_line_writer(job, fuzz_output(job), view)
                 : text.length % 4 == 1 ? cunf_dot_writer(job, fuzz_output(job), view)
                                        : xml_writer(job, &xml, (WriterOptions){0});
    cunf_parse_flat(grammar, source_from_memory(job, "text", text), sink, text.length & 2);
    check_xml(buffer_span(&xml));
}
