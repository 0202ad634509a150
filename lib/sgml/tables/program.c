/* Writes a C program that is a parser for one DTD: the tables as an array, and a main function
 * that needs only amstel.h. */
#include "sgml/tables/tables.h"

enum { BYTES_A_LINE = 24 };

static const char head[] = "/* A parser for one DTD, written by dtdcomp. Build it with\n"
                           " *\n"
                           " *     cc -o parser parser.c $(pkg-config --cflags --libs amstel)\n"
                           " *\n"
                           " * usage: parser [-T esis|sgml|xml|json] [FILE] */\n"
                           "#include <amstel.h>\n"
                           "#include <stdio.h>\n"
                           "#include <string.h>\n"
                           "\n"
                           "static _Alignas(8) const unsigned char tables[] = {";

static const char tail[] =
    "\n};\n"
    "\n"
    "static void report(void *program, const AmstelMessage *message) {\n"
    "    static const char *const severities[] = {\"note\", \"warning\", \"error\"};\n"
    "    AmstelPlace place = message->place;\n"
    "    fputs(place.file ? place.file : (const char *)program, stderr);\n"
    "    if (place.file && place.line)\n"
    "        fprintf(stderr, \":%llu:%llu\", (unsigned long long)place.line,\n"
    "                (unsigned long long)place.column);\n"
    "    fprintf(stderr, \": %s: %s\\n\", severities[message->severity], message->text);\n"
    "}\n"
    "\n"
    "int main(int argc, char **argv) {\n"
    "    static const char *const forms[] = {\"esis\", \"sgml\", \"xml\", \"json\"};\n"
    "    AmstelOptions options = {.reporter = report,\n"
    "                             .reporter_data = argv[0],\n"
    "                             .tables = {(const char *)tables, sizeof tables}};\n"
    "    int form = AMSTEL_TO_ESIS, first = 1;\n"
    "    if (argc > 2 && strcmp(argv[1], \"-T\") == 0)\n"
    "        for (first = 3; form <= AMSTEL_TO_JSON && strcmp(argv[2], forms[form]) != 0;)\n"
    "            form++;\n"
    "    const char *file = argv[first];\n"
    "    if (form > AMSTEL_TO_JSON || argc > first + 1 || (file && file[0] == '-' && file[1])) {\n"
    "        fprintf(stderr, \"usage: %s [-T esis|sgml|xml|json] [FILE]\\n\", argv[0]);\n"
    "        return AMSTEL_FAILED;\n"
    "    }\n"
    "    return (int)amstel_convert_file(file, &options, (AmstelForm)form, 1);\n"
    "}\n";

void tables_write_program(Job *job, const Tables *tables, Buffer *out) {
    Span bytes = tables_bytes(job, tables);
    buffer_add_string(out, head);
    for (size_t i = 0; i < bytes.length; i++)
        buffer_printf(out, "%s%u,", i % BYTES_A_LINE ? "" : "\n    ", (uint8_t)bytes.text[i]);
    buffer_add_string(out, tail);
}
