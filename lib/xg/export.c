/* Writes a C program that is a parser for one grammar (the paper's section 5): the grammar as an
 * array, and a main function that needs only amstel.h. */
#include "base/c_source.h"
#include "xg/grammar.h"

static const char main_function[] =
    "};\n"
    "\n"
    "static AmstelStatus prepare(AmstelParser *parser) {\n"
    "    AmstelInput input = {.name = grammar_name, .bytes = {(const char *)grammar, sizeof "
    "grammar}};\n"
    "    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)\n"
    "        if (amstel_set(parser, settings[i][0], settings[i][1]) != AMSTEL_OK)\n"
    "            return AMSTEL_FAILED;\n"
    "    return amstel_set_grammar(parser, input);\n"
    "}\n"
    "\n"
    "int main(int argc, char **argv) {\n"
    "    for (int i = 1; i < argc; i++) {\n"
    "        if (argv[i][0] == '-' && argv[i][1]) {\n"
    "            fprintf(stderr, \"usage: %s [FILE...]\\n\", argv[0]);\n"
    "            return AMSTEL_FAILED;\n"
    "        }\n"
    "    }\n"
    "    AmstelOptions options = {.reporter = report, .reporter_data = argv[0]};\n"
    "    AmstelParser *parser = amstel_parser_new(&options);\n"
    "    AmstelStatus worst = parser && prepare(parser) == AMSTEL_OK ? AMSTEL_OK : AMSTEL_FAILED;\n"
    "    for (int i = 1; worst != AMSTEL_FAILED && (i == 1 || i < argc); i++) {\n"
    "        AmstelInput input = {.name = i < argc && strcmp(argv[i], \"-\") != 0 ? argv[i] : "
    "NULL};\n"
    "        AmstelStatus status = amstel_convert(parser, input, (AmstelOutput){.descriptor = "
    "1});\n"
    "        worst = status > worst ? status : worst;\n"
    "    }\n"
    "    amstel_parser_free(parser);\n"
    "    return (int)worst;\n"
    "}\n";

static void add_setting(Buffer *out, const char *name, const char *value) {
    buffer_printf(out, "    {\"%s\", ", name);
    c_add_string(out, span_of(value));
    buffer_add_string(out, "},\n");
}

void xg_write_program(const XgGrammar *grammar, Source *source, const XgSetting *settings,
                      size_t count, Buffer *out) {
    c_begin_program(out, "A parser for one grammar, written by xgparse", "[FILE...]", "grammar",
                    source_read_all(source));
    buffer_add_string(out, "static const char grammar_name[] = ");
    c_add_string(out, span_of(source->name));
    buffer_add_string(out, ";\n\nstatic const char *const settings[][2] = {\n");
    add_setting(out, "start", grammar->start->name.text);
    for (size_t i = 0; i < count; i++)
        add_setting(out, settings[i].name, settings[i].value);
    buffer_add_string(out, main_function);
}
