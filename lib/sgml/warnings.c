/* Reads the argument of -w. */
#include "sgml/warnings.h"

#define NAME_OF(constant, name, text) name,
#define TEXT_OF(constant, name, text) text,

const char *const warning_names[] = {XML_WARNINGS(NAME_OF) OTHER_WARNINGS(NAME_OF)};
const char *const warning_texts[] = {XML_WARNINGS(TEXT_OF) OTHER_WARNINGS(TEXT_OF)};

/* An SGML declaration has to come first when onsgmls reads XML, so the group leaves it out. */
static bool is_named(Warning warning, Span name) {
    bool is_short_tag = warning == WARN_UNCLOSED || warning == WARN_EMPTY_TAG;
    if (span_is(name, "xml"))
        return warning < (int)XML_WARNING_COUNT && warning != WARN_SGML_DECLARATION;
    if (span_is(name, "min-tag"))
        return is_short_tag || warning == WARN_NET;
    if (span_is(name, "dtd"))
        return warning >= WARN_UNREACHABLE ||
               (warning >= WARN_MIXED && warning <= WARN_UNUSED_PARAMETER);
    if (span_is(name, "all"))
        return is_short_tag || (warning >= WARN_MIXED && warning <= WARN_UNUSED_PARAMETER &&
                                warning != WARN_DUPLICATE);
    return span_is(name, warning_names[warning]);
}

bool warnings_switch(Warnings *warnings, Span name, Suggestion *suggestion) {
    bool is_off = span_starts_with(name, SPAN("no-")), is_known = false;
    bool is_error = span_starts_with(name, SPAN("error="));
    if (span_is(name, "error")) {
        memset(warnings->is_error, true, sizeof warnings->is_error);
        return true;
    }
    name = span_after(name, is_off ? strlen("no-") : is_error ? strlen("error=") : 0);
    *suggestion = suggestion_for(name);
    for (Warning warning = 0; warning < WARNING_COUNT; warning++) {
        if (is_named(warning, name)) {
            warnings->on[warning] = !is_off;
            warnings->off[warning] = is_off;
            warnings->is_error[warning] |= is_error;
            is_known = true;
        }
    }
    for (Warning warning = 0; warning < WARNING_COUNT && !is_known; warning++)
        suggestion_offer(suggestion, span_of(warning_names[warning]));
    return is_known;
}
