/* Loads an Invisible XML grammar, and feeds the complete parser the characters of a text. */
#include "cunf/ixml/ixml.h"

#include "base/utf8.h"

static const Derivation *parse(const FlatGrammar *flat, Source *source) {
    const IxmlGrammar *grammar = (const IxmlGrammar *)flat;
    Span text = cunf_read_input(source);
    Earley *earley =
        earley_start(grammar->network, (Subject){source, text, NULL}, (uint32_t)text.length);
    uint32_t class, position;
    const char *at = text.text, *end = span_end(text);
    do {
        position = (uint32_t)(at - text.text);
        if (at == end)
            class = END_CLASS;
        else if (utf8_is_ascii(*at))
            class = grammar->classes.ascii_classes[(uint8_t)*at++];
        else
            class = ixml_class_of(&grammar->classes, utf8_next(&at, end));
    } while (earley_take(earley, class, position));
    return earley_finish(earley);
}

const FlatGrammar *cunf_load_ixml(Job *job, Source *source, CunfPurpose purpose) {
    IxmlGrammar *grammar = job_new(job, IxmlGrammar);
    grammar->flat = (FlatGrammar){parse, .is_ixml = true};
    ixml_read(grammar, source);
    if (purpose == CUNF_FOR_CHECKING)
        rules_warn_of_useless(&grammar->rules);
    grammar->network = network_compile(&grammar->rules);
    return &grammar->flat;
}
