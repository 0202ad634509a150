/* Writes a C program that is a parser for one DTD: the tables as an array, and a main function
 * that needs only amstel.h. */
#include "sgml/tables/tables.h"

#include "base/c_source.h"

static const char main_function[] =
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
    c_begin_program(out, "A parser for one DTD, written by dtdcomp",
                    "[-T esis|sgml|xml|json] [FILE]", "tables", tables_bytes(job, tables));
    buffer_add_string(out, main_function);
}
