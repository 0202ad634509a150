/* Words what the complete parser has to say: where it failed, and where it had a choice. */
#include "base/suggest.h"
#include "base/utf8.h"
#include "cunf/complete/earley.h"
#include "cunf/tree.h"

Place subject_place(const Subject *subject, uint32_t position) {
    uint32_t offset = subject->tokens ? subject->tokens[position].offset : position;
    return source_place(subject->source, subject->text.text + offset);
}

void derivation_warn_of_ambiguity(const Derivation *derivation) {
    if (!derivation->is_ambiguous)
        return;
    const Network *network = derivation->network;
    const RuleSet *rules = network->rules;
    Span name = rules->rules.items[network->steps.items[derivation->ambiguity.step].rule].name;
    job_warning(rules->job, subject_place(&derivation->subject, derivation->ambiguity.position),
                "the input is ambiguous: in %.*s, the text before here has more than one parse",
                SPAN_ARG(name));
}

static const char *describe_unexpected(Job *job, const Subject *subject, uint32_t position) {
    Span text = span_after(subject->text, subject->tokens ? 0 : position);
    if (subject->tokens)
        text =
            (Span){text.text + subject->tokens[position].offset, subject->tokens[position].length};
    if (!text.length)
        return subject->tokens && subject->tokens[position].symbol != END_SYMBOL
                   ? "added tag"
                   : "end of the input";
    const char *after = text.text;
    if (utf8_next(&after, span_end(text)) == '\n')
        return "end of the line";
    return cunf_quote(job, subject->tokens ? text : span_between(text.text, after));
}

const char *derivation_describe_failure(const Derivation *derivation) {
    Job *job = derivation->network->rules->job;
    Choices choices = {0};
    vector_for_each (text, &derivation->expected) {
        choices_add(&choices, *text);
    }
    return job_format(job, "unexpected %s; %s%s",
                      describe_unexpected(job, &derivation->subject, derivation->failure),
                      choices.count ? "expected " : "the grammar allows nothing here",
                      choices.count ? choices_phrase(&choices) : "");
}
