/* Seeded properties of reading without a DTD. The argument is the number of seeds. */
#include "undeclared.h"

typedef struct {
    Job job;
    uint64_t seed;
    Buffer input, expected;
} Trial;

#define PICK(trial, choices) (choices)[random_below(&(trial)->seed, COUNT_OF(choices))]

/* No digit is in these, so the digits of the output are those that were put between them. */
static const char *const openings[] = {"",
                                       "",
                                       "\n<OFX>",
                                       "OFXHEADER:<?p>",
                                       "<SUBMISSION>\n",
                                       "-----BEGIN PRIVACY-ENHANCED MESSAGE-----<?p>"};
// clang-format off
static const char *const fragments[] = {
    "<a>", "</a>", "<a>", "</a>", "<b>", "</B>", "<c>", "</c>", "<a/>", "<x:y xmlns:x='u'>", "</x:y>",
    "<a k=v k='&lt;' bare>", "<b k=\"", "\"", "'", "<", ">", "</", "&", "&amp;", "&am", "&#", ";",
    "<!--", "-->", "<![CDATA[", "]]>", "]", "<?pi ", "<raw>", "<br>", "</raw>", "</RAW >", "<OFX>", "</OFX>",
    "<DOCUMENT>", "</DOCUMENT>", "<TEXT>", "</TEXT>", "\n</TEXT>\n", "</SUBMISSION>", "OFXHEADER<",
    " ", "\n", "\r\n", "word", "\xc3\xa9", "\x93"};
// clang-format on

static Span digits_of(Job *job, Span text) {
    Buffer digits = {.job = job};
    for (size_t i = 0; i < text.length; i++)
        if (ascii_is_digit(text.text[i]))
            buffer_add_byte(&digits, text.text[i]);
    return buffer_span(&digits);
}

/* Any soup keeps all its text, in order. */
static void try_soup(void *state) {
    Trial *t = state;
    buffer_add_string(&t->input, PICK(t, openings));
    for (uint32_t left = random_below(&t->seed, 40); left > 0; left--) {
        buffer_add_string(&t->input, PICK(t, fragments));
        if (random_below(&t->seed, 3) == 0)
            buffer_printf(&t->input, "(%u)", left);
    }
    Span input = buffer_span(&t->input), esis = check_any_input(&t->job, input, t->seed);
    CHECK(span_equal(digits_of(&t->job, input), digits_of(&t->job, esis)));
}

static void add_layout(Trial *t) {
    static const char *const layouts[] = {"", "", "\n", "\r\n\t", " \n\n"};
    buffer_add_string(&t->input, PICK(t, layouts));
}

static void add_field(Trial *t) {
    static const char *const names[] = {"NAME", "MEMO", "INTU.BID"};
    static const char *const values[][2] = {{"", ""},
                                            {"0", "0"},
                                            {"AT&T &amp; co", "AT&T & co"},
                                            {"1 < 2", "1 < 2"},
                                            {">", ">"},
                                            {"<![CDATA[ <b> ]]>", " <b> "},
                                            {"it&#146;s", "it’s"}};
    const char *name = PICK(t, names);
    const char *const *value = PICK(t, values);
    buffer_printf(&t->input, "<%s>%s", name, value[0]);
    /* An empty piece with no end tag would be taken for a record. */
    if (random_below(&t->seed, 2) || (!*value[0] && strcmp(name, "MEMO") == 0))
        buffer_printf(&t->input, "</%s>", name);
    buffer_printf(&t->expected, *value[1] ? "(%s\n-%s\n" : "(%s\n%s", name, value[1]);
    buffer_printf(&t->expected, ")%s\n", name);
}

static void add_aggregate(Trial *t, const char *name, int depth) {
    static const char *const names[] = {"a", "LIST"};
    buffer_printf(&t->input, "<%s>", name);
    buffer_printf(&t->expected, "(%s\n", name);
    for (uint32_t left = random_below(&t->seed, 6); left > 0; left--) {
        add_layout(t);
        if (depth < 4 && random_below(&t->seed, 3) == 0)
            add_aggregate(t, PICK(t, names), depth + 1);
        else
            add_field(t);
    }
    add_layout(t);
    buffer_printf(&t->input, "</%s>", name);
    buffer_printf(&t->expected, ")%s\n", name);
}

/* A tree comes back whichever of its fields are closed. --split, which does not wait for the
 * outer elements, finds the pieces that the whole tree has. Any cut is noticed. */
static void try_statement(void *state) {
    Trial *t = state;
    Job *job = &t->job;
    add_aggregate(t, "OFX", 0);
    buffer_add(&t->expected, SPAN("C\n"));
    Span input = buffer_span(&t->input);
    CHECK(span_equal(check_any_input(job, input, t->seed), buffer_span(&t->expected)));

    static const char *const pieces[] = {"a", "MEMO", "OFX"};
    Strings piece = ONLY(PICK(t, pieces));
    Buffer waited = {.job = job};
    undeclared_read(job, source_from_memory(job, "test", input), &(UndeclaredOptions){0},
                    split_filter(job, esis_writer(job, &waited, (WriterOptions){0}),
                                 (SplitOptions){.names = piece}));
    Span streamed = convert(job, (Pieces){input, 0}, (UndeclaredOptions){.split = piece});
    CHECK(span_equal(buffer_span(&waited), streamed));
    CHECK(job->error_count == 0);

    input.length = random_below(&t->seed, (uint32_t)input.length);
    if (input.length >= strlen("<OFX>")) {
        check_any_input(job, input, t->seed);
        CHECK(job->error_count > 0);
    }
}

static void try_seed(void (*try)(void *trial), uint64_t seed) {
    Trial trial = {.seed = seed * 0x9e3779b97f4a7c15};
    job_init(&trial.job, NULL, NULL);
    trial.input.job = trial.expected.job = &trial.job;
    CHECK(job_run(&trial.job, try, &trial) != AMSTEL_FAILED);
    job_destroy(&trial.job);
}

int main(int argc, char **argv) {
    uint64_t count;
    CHECK(argc == 2 && span_to_number(span_of(argv[1]), &count));
    for (uint64_t seed = 1; seed <= count; seed++) {
        try_seed(try_soup, seed);
        try_seed(try_statement, seed);
    }
    return 0;
}
