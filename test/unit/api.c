/* The public interface, as a program that has only amstel.h would use it. */
#include "check.h"

typedef struct {
    AmstelSink sink;
    char log[256];
} Logger;

static void add(Logger *logger, const char *mark, AmstelSpan text) {
    size_t used = strlen(logger->log);
    snprintf(logger->log + used, sizeof logger->log - used, "%s%.*s", mark, (int)text.length,
             text.text);
}

static void on_start(AmstelSink *sink, const AmstelElement *element) {
    add((Logger *)sink, element->flags & AMSTEL_TAG_OMITTED ? "[" : "(", element->name);
    for (size_t i = 0; i < element->attribute_count; i++)
        add((Logger *)sink, "=", element->attributes[i].value);
}

static void on_data(AmstelSink *sink, AmstelSpan text) {
    add((Logger *)sink, ":", text);
}

static void on_message(void *logger, const AmstelMessage *message) {
    char place[64];
    snprintf(place, sizeof place, " %s:%d ", message->place.file, (int)message->place.line);
    if (message->severity != AMSTEL_NOTE)
        add(logger, place, message->severity == AMSTEL_ERROR ? SPAN("error") : SPAN("warning"));
}

#define PROLOG                                                                                     \
    "<!doctype a [<!element a o o (b*)><!element b - o (#pcdata)><!attlist b c number 1>"          \
    "<!entity % draft 'ignore'>]>\n"

static void check_parse(const char *text, AmstelOptions options, AmstelStatus status,
                        const char *log) {
    Logger logger = {.sink = {.start = on_start, .data = on_data}};
    options.reporter = on_message;
    options.reporter_data = &logger;
    CHECK(amstel_parse_memory("m", span_of(text), &options, &logger.sink) == status);
    if (strcmp(logger.log, log) != 0)
        fprintf(stderr, "got %s\n", logger.log);
    CHECK(strcmp(logger.log, log) == 0);
}

int main(void) {
    const AmstelOptions plain = {0};
    check_parse(PROLOG "<b>x<b c=2>y", plain, AMSTEL_OK, "[A(B=1:x(B=2:y");
    check_parse(PROLOG "<b c=z>", plain, AMSTEL_INVALID, " m:2 error[A(B=z");
    check_parse(PROLOG "<b c=z>", (AmstelOptions){.flags = AMSTEL_RECOVER}, AMSTEL_OK,
                " m:2 warning[A(B=z");
    check_parse(PROLOG "<b><![%draft;[x]]>",
                (AmstelOptions){.included = (const char *[]){"draft", 0}}, AMSTEL_OK, "[A(B=1:x");
    check_parse(PROLOG "<b>", (AmstelOptions){.limits[AMSTEL_LIMIT_ELEMENT_DEPTH] = 1},
                AMSTEL_FAILED, "[A m:2 error");
    check_parse("<p>\xe9</p>", (AmstelOptions){.flags = AMSTEL_NO_DTD, .encoding = "iso-8859-7"},
                AMSTEL_OK, "(p:\xce\xb9");
    CHECK(amstel_parse_file("no such file", NULL, &(AmstelSink){0}) == AMSTEL_FAILED);
    return 0;
}
