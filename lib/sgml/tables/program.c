/* Writes a C program that is a parser for one DTD: the tables as an array, and a main function
 * that needs only amstel.h. */
#include "sgml/tables/tables.h"

#include "base/c_source.h"

#define USAGE "[-R] [-D FOLDER] [-T esis|sgml|xml|json] [FILE]"

static const char main_function[] =
    "static int usage(const char *program) {\n"
    "    fprintf(stderr, \"usage: %s " USAGE "\\n\", program);\n"
    "    return AMSTEL_FAILED;\n"
    "}\n"
    "\n"
    "int main(int argc, char **argv) {\n"
    "    static const char *const forms[] = {\"esis\", \"sgml\", \"xml\", \"json\"};\n"
    "    const char *folders[64] = {NULL}, *file = NULL;\n"
    "    AmstelOptions options = {.reporter = report,\n"
    "                             .reporter_data = argv[0],\n"
    "                             .directories = folders,\n"
    "                             .tables = {(const char *)tables, sizeof tables}};\n"
    "    int form = AMSTEL_TO_ESIS, folder_count = 0;\n"
    "    for (int i = 1; i < argc; i++) {\n"
    "        if (strcmp(argv[i], \"-R\") == 0)\n"
    "            options.flags |= AMSTEL_RESTRICTED;\n"
    "        else if (strcmp(argv[i], \"-D\") == 0 && i + 1 < argc && folder_count < 63)\n"
    "            folders[folder_count++] = argv[++i];\n"
    "        else if (strcmp(argv[i], \"-T\") == 0 && ++i < argc)\n"
    "            for (form = 0; form <= AMSTEL_TO_JSON && strcmp(argv[i], forms[form]) != 0;)\n"
    "                form++;\n"
    "        else if (i < argc && !file && (argv[i][0] != '-' || !argv[i][1]))\n"
    "            file = argv[i];\n"
    "        else\n"
    "            return usage(argv[0]);\n"
    "    }\n"
    "    if (form > AMSTEL_TO_JSON)\n"
    "        return usage(argv[0]);\n"
    "    return (int)amstel_convert_file(file, &options, (AmstelForm)form, 1);\n"
    "}\n";

void tables_write_program(Job *job, const Tables *tables, Buffer *out) {
    c_begin_program(out, "A parser for one DTD, written by dtdcomp", USAGE, "tables",
                    tables_bytes(job, tables));
    buffer_add_string(out, main_function);
}
