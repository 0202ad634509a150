/* The reusable parser of amstel.h. It writes files in the current folder. */
#include "check.h"

#include <signal.h>
#include <unistd.h>

#define PROLOG                                                                                     \
    "<!doctype a [<!element a o o (b*)><!element b - o (#pcdata|c)*><!element c - - (c?)>"         \
    "<!attlist b t cdata #implied u cdata #implied><!entity e sdata '[eacute]'>]>\n"

typedef struct {
    AmstelSink sink;
    AmstelParser *parser;
    char log[4096];
    const char *stops_at; /* when the log ends so */
    int depth, requests, closings;
    Span unread;
} Host;

static void add(Host *host, const char *mark, Span text) {
    size_t used = strlen(host->log);
    snprintf(host->log + used, sizeof host->log - used, "%s%.*s", mark, (int)text.length,
             text.text);
    if (host->stops_at && strstr(host->log, host->stops_at))
        amstel_stop(host->parser);
}

static void on_start(AmstelSink *sink, const AmstelElement *element) {
    ((Host *)sink)->depth++;
    add((Host *)sink, "(", element->name);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (element->attributes[i].specified)
            add((Host *)sink, "=", element->attributes[i].value);
}

static void on_end(AmstelSink *sink, Span name, unsigned flags) {
    ((Host *)sink)->depth--;
    add((Host *)sink, flags & AMSTEL_ELEMENT_CUT_OFF ? "!" : ")", name);
}

static void on_data(AmstelSink *sink, Span text) {
    add((Host *)sink, "", text);
}

static void on_message(void *host, const AmstelMessage *message) {
    add(host, "|", span_of(message->text));
}

static bool on_write(void *host, Span bytes) {
    add(host, "", bytes);
    return true;
}

static void begin(Host *host) {
    *host = (Host){.sink = {on_start, on_end, on_data}};
    host->parser =
        amstel_parser_new(&(AmstelOptions){on_message, host, .flags = AMSTEL_NO_ENVIRONMENT});
    CHECK(host->parser);
}

static void expect(Host *host, const char *log) {
    if (strcmp(host->log, log) != 0)
        fprintf(stderr, "wanted %s\ngot    %s\n", log, host->log);
    CHECK(strcmp(host->log, log) == 0);
    host->log[0] = '\0';
}

static AmstelInput memory(const char *text) {
    return (AmstelInput){"m", .bytes = span_of(text)};
}

static AmstelStatus parse(Host *host, const char *text) {
    return amstel_parse(host->parser, memory(text), &host->sink);
}

static AmstelStatus convert(Host *host, const char *text) {
    return amstel_convert(host->parser, memory(text),
                          (AmstelOutput){.write = on_write, .user_data = host});
}

static void set(Host *host, const char *name, const char *value) {
    CHECK(amstel_set(host->parser, name, value) == AMSTEL_OK);
}

static void test_settings(Host *host) {
    char form[] = "xml";
    set(host, "to", form);
    set(host, "trim", NULL);
    form[0] = '?';
    CHECK(convert(host, PROLOG "<b> x ") == AMSTEL_OK);
    expect(host, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<a><b>x</b></a>\n");
    CHECK(amstel_set(host->parser, "recovr", NULL) == AMSTEL_FAILED);
    expect(host, "|the setting recovr is not known; did you mean recover?");
    CHECK(amstel_set(host->parser, "case", "small") == AMSTEL_FAILED);
    expect(host, "|the setting case takes lower, upper or dtd, not 'small'");
    CHECK(amstel_set(host->parser, "dtd", NULL) == AMSTEL_FAILED);
    expect(host, "|the setting dtd needs a value");
    set(host, "trim", "no");
    set(host, "to", "esis");
    set(host, "no-dtd", "yes");
    CHECK(convert(host, "<p> x</p>") == AMSTEL_OK);
    expect(host, "(p\n- x\n)p\nC\n");
}

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static ptrdiff_t read_a_byte(void *state, char *into, size_t size) {
    Host *host = state;
    if (!host->unread.length || !size)
        return 0;
    *into = *host->unread.text;
    host->unread = span_after(host->unread, 1);
    return 1;
}

static void count_closing(void *host) {
    ((Host *)host)->closings++;
}

static bool resolve(void *state, const AmstelRequest *request, AmstelInput *input) {
    Host *host = state;
    if (span_is(request->system_id, "db:module")) {
        host->requests++;
        input->bytes = SPAN("<!element a - - (#pcdata)><!entity part system 'db:part'>");
    } else if (span_is(request->system_id, "db:part")) {
        host->unread = SPAN("streamed");
        *input = (AmstelInput){.read = read_a_byte, .close = count_closing, .user_data = host};
    }
    return input->bytes.text || input->read;
}

static void test_resolver_and_kept_dtd(Host *host) {
    const char *document = "<!doctype a system 'a.dtd'><a>&part;</a>";
    write_file("a.dtd", "<!entity % module system 'db:module'>%module;");
    amstel_set_resolver(host->parser, resolve, host);
    for (int i = 0; i < 3; i++) {
        set(host, "to", i ? "xml" : "json");
        CHECK(parse(host, document) == AMSTEL_OK);
        expect(host, "(Astreamed)A");
    }
    CHECK(host->requests == 1 && host->closings == 3);
    set(host, "include", "draft");
    CHECK(parse(host, document) == AMSTEL_OK && host->requests == 2);
}

static void test_stream(Host *host) {
    AmstelInput input = {.read = read_a_byte, .close = count_closing, .user_data = host};
    host->unread = SPAN(PROLOG "<b>x");
    CHECK(amstel_parse(host->parser, input, &host->sink) == AMSTEL_OK && host->closings == 1);
    expect(host, "(A(Bx)B)A");
}

static void test_stop(Host *host) {
    host->stops_at = "(B";
    CHECK(parse(host, PROLOG "<b>x<wrong>") == AMSTEL_STOPPED);
    expect(host, "(A(B");
    host->stops_at = "|";
    CHECK(convert(host, PROLOG "<b y=1>x<wrong>") == AMSTEL_STOPPED);
    CHECK(!strchr(host->log + 1, '|') && !strstr(host->log, "(A"));
    host->stops_at = NULL;
    CHECK(parse(host, PROLOG "<b>x") == AMSTEL_OK);
}

static void log_place(AmstelSink *sink, const AmstelElement *element) {
    Host *host = (Host *)sink;
    AmstelPlace place = amstel_place(host->parser);
    char text[64];
    snprintf(text, sizeof text, "%s:%d:%d ", place.file, (int)place.line, (int)place.column);
    add(host, text, element->name);
}

static void test_place(Host *host) {
    host->sink = (AmstelSink){.start = log_place};
    CHECK(parse(host, PROLOG "<a>\n  <b>x<c></c>") == AMSTEL_OK);
    expect(host, "m:2:1 Am:3:3 Bm:3:7 C");
    CHECK(!amstel_place(host->parser).file);
}

static void call_back_in(AmstelSink *sink, Span text) {
    CHECK(parse((Host *)sink, text.text) == AMSTEL_FAILED);
}

static void test_busy(Host *host) {
    host->sink = (AmstelSink){.data = call_back_in};
    CHECK(parse(host, PROLOG "<b>x") == AMSTEL_OK);
    expect(host, "|this parser is already at work");
}

static void test_sdata(Host *host) {
    host->sink.wants = AMSTEL_WANTS_SDATA_AS_TEXT;
    CHECK(parse(host, PROLOG "<b t='caf&e;' u='&e;t&e;'>th&e;") == AMSTEL_OK);
    expect(host, "(A(B=café=ététhé)B)A");
}

static void test_balance_and_advice(Host *host) {
    set(host, "max-errors", "1");
    CHECK(parse(host, PROLOG "<b>&x;&y;") == AMSTEL_INVALID);
    CHECK(strstr(host->log, "|stopped after 1 error!B!A") && host->depth == 0);
    host->log[0] = '\0';
    set(host, "max-element-depth", "3");
    CHECK(parse(host, PROLOG "<b><c><c>") == AMSTEL_FAILED);
    expect(host, "(A(B(C|the depth of open elements is past the limit of 3!C!B!A");
    CHECK(parse(host, "<b>no DOCTYPE") == AMSTEL_INVALID && !strstr(host->log, "--"));
}

static void test_scripts(Host *host) {
    CHECK(amstel_add_replacements(host->parser, memory("<b> \"(\" </b> \")\"")) == AMSTEL_OK);
    CHECK(amstel_add_replacements(host->parser, memory("<b")) == AMSTEL_INVALID && host->log[0]);
    host->log[0] = '\0';
    for (int i = 0; i < 2; i++) {
        CHECK(convert(host, PROLOG "<b>x<b>y") == AMSTEL_OK);
        expect(host, "(x)(y)");
    }
    const char *grammar = "@Grammar G A ::= <a> <b> t=TEXT </b> </a> {t}. end";
    CHECK(amstel_set_grammar(host->parser, memory(grammar)) == AMSTEL_OK);
    CHECK(convert(host, PROLOG "<b>th&e;") == AMSTEL_OK);
    expect(host, "\"thé\"\n");
}

static void test_closed_pipe(Host *host) {
    int ends[2];
    sigset_t blocked;
    signal(SIGPIPE, SIG_DFL);
    CHECK(pipe(ends) == 0 && close(ends[0]) == 0);
    AmstelOutput output = {.descriptor = ends[1]};
    CHECK(amstel_convert(host->parser, memory(PROLOG "<b>"), output) == AMSTEL_FAILED);
    expect(host, "|cannot write the output: Broken pipe");
    write_file("a.sgml", PROLOG "<b>");
    CHECK(amstel_convert_file("a.sgml", NULL, AMSTEL_TO_XML, ends[1]) == AMSTEL_FAILED);
    CHECK(sigprocmask(SIG_BLOCK, NULL, &blocked) == 0 && !sigismember(&blocked, SIGPIPE));
    close(ends[1]);
}

static void test_environment(Host *host) {
    const char *document = "<!doctype a public '-//T//DTD A//EN'><a>";
    write_file("empty.dtd", "<!element a - o empty>");
    write_file("named", "PUBLIC '-//T//DTD A//EN' empty.dtd");
    setenv("SGML_CATALOG_FILES", "named", 1);
    CHECK(parse(host, document) != AMSTEL_OK);
    set(host, "no-environment", "no");
    CHECK(parse(host, document) == AMSTEL_OK);
}

int main(void) {
    static void (*const tests[])(Host *) = {test_settings,   test_resolver_and_kept_dtd,
                                            test_stream,     test_stop,
                                            test_place,      test_busy,
                                            test_sdata,      test_balance_and_advice,
                                            test_scripts,    test_closed_pipe,
                                            test_environment};
    CHECK(strcmp(amstel_version(), AMSTEL_VERSION) == 0);
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        Host host;
        begin(&host);
        tests[i](&host);
        amstel_parser_free(host.parser);
    }
    return 0;
}
