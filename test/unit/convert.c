/* usage: convert [NAME[=VALUE] | FILE.rep | FILE.xg]... DOCUMENT
 * The public interface as a command, so that suites can set it beside the tools. */
#include "amstel.h"

#include <stdio.h>
#include <string.h>

static void report(void *stream, const AmstelMessage *message) {
    static const char *const severities[] = {"note", "warning", "error"};
    fprintf(stream, "%s: %s\n", severities[message->severity], message->text);
}

static AmstelStatus take(AmstelParser *parser, char *word) {
    char *equals = strchr(word, '=');
    if (equals)
        *equals = '\0';
    else if (strstr(word, ".rep"))
        return amstel_add_replacements(parser, (AmstelInput){.name = word});
    else if (strstr(word, ".xg"))
        return amstel_set_grammar(parser, (AmstelInput){.name = word});
    return amstel_set(parser, word, equals ? equals + 1 : NULL);
}

int main(int argc, char **argv) {
    AmstelParser *parser =
        amstel_parser_new(&(AmstelOptions){.reporter = report, .reporter_data = stderr});
    AmstelStatus status = parser ? AMSTEL_OK : AMSTEL_FAILED;
    for (int i = 1; i < argc - 1 && status == AMSTEL_OK; i++)
        status = take(parser, argv[i]);
    if (status == AMSTEL_OK)
        status = amstel_convert(parser, (AmstelInput){.name = argv[argc - 1]},
                                (AmstelOutput){.descriptor = 1});
    amstel_parser_free(parser);
    return (int)status;
}
