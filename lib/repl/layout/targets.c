/* The list of the targets, and JSON, which is too simple for a file of its own. */
#include "repl/layout/targets.h"

static void write_json_character(Pen *pen, uint32_t code) {
    if (code == '"' || code == '\\')
        pen_put_string(pen, "\\");
    pen_put_character(pen, code);
}

static const Context json_contexts[] = {{"\"", "\"", IN_VALUE}, {0}};

static const Target target_json = {
    .name = "json",
    .special = "\"\\",
    .contexts = json_contexts,
    .write_character = write_json_character,
};

const Target *target_named(Span name, Choices *choices) {
    static const Target *const targets[] = {&target_roff,     &target_html, &target_latex,
                                            &target_markdown, &target_json, &target_plain};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        if (span_equal_folded(name, span_of(targets[i]->name)))
            return targets[i];
        choices_add(choices, span_of(targets[i]->name));
    }
    return NULL;
}

void add_as_name(Buffer *out, Span text) {
    static const Context in_name = {.landing = IN_NAME};
    Pen pen;
    pen_init(&pen, &target_plain, out);
    pen.context = &in_name;
    pen_word(&pen, text);
}
