/* Writes C. */
#include "base/c_source.h"

enum { BYTES_A_LINE = 24 };

static const char reporter[] =
    "static void report(void *program, const AmstelMessage *message) {\n"
    "    static const char *const severities[] = {\"note\", \"warning\", \"error\"};\n"
    "    AmstelPlace place = message->place;\n"
    "    const unsigned char *name = place.file ? (const void *)place.file : program;\n"
    "    for (; *name; name++) { /* no control character may reach the terminal */\n"
    "        int is_wide = name[0] == 0xc2 && name[1] >= 0x80 && name[1] < 0xa0;\n"
    "        name += is_wide;\n"
    "        fprintf(stderr, is_wide || *name < ' ' || *name == 0x7f ? \"<U+%04X>\" : \"%c\", "
    "*name);\n"
    "    }\n"
    "    if (place.file && place.line)\n"
    "        fprintf(stderr, \":%llu:%llu\", (unsigned long long)place.line,\n"
    "                (unsigned long long)place.column);\n"
    "    fprintf(stderr, \": %s: %s\\n\", severities[message->severity], message->text);\n"
    "}\n"
    "\n";

void c_begin_program(Buffer *out, const char *summary, const char *usage, const char *name,
                     Span bytes) {
    buffer_printf(out,
                  "/* %s. Build it with\n"
                  " *\n"
                  " *     cc -o parser parser.c $(pkg-config --cflags --libs amstel)\n"
                  " *\n"
                  " * usage: parser %s */\n"
                  "#include <amstel.h>\n"
                  "#include <stdio.h>\n"
                  "#include <string.h>\n"
                  "\n"
                  "static _Alignas(8) const unsigned char %s[] = {",
                  summary, usage, name);
    for (size_t i = 0; i < bytes.length; i++)
        buffer_printf(out, "%s%u,", i % BYTES_A_LINE ? "" : "\n    ", (uint8_t)bytes.text[i]);
    buffer_printf(out, "\n};\n\n%s", reporter);
}

/* A question mark could start a trigraph. */
void c_add_string(Buffer *out, Span text) {
    buffer_add_byte(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        char c = text.text[i];
        if (c >= ' ' && c <= '~' && !strchr("\"\\?", c))
            buffer_add_byte(out, c);
        else
            buffer_printf(out, "\\%03o", (uint8_t)c);
    }
    buffer_add_byte(out, '"');
}
