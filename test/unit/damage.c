/* One record of many is damaged at random. Every other must come out unchanged, or else there must
 * be a message; and even that must be rare. The argument is the number of seeds. */
#include "undeclared.h"

enum { RECORD_COUNT = 6 };

typedef struct {
    const char *name, *opening, *record, *closing;
} Style;

static const Style styles[] = {
    {"DOC", "",
     "<DOC id=\"%u\">\n<NO>n</NO>\n<TEXT>a <!-- b --> <a k='v'>c</a> <![CDATA[<d>]]><raw><e></raw>"
     "</TEXT>\n</DOC>\n",
     ""},
    {"top", "<all>", "<top>\n<num> %u\n<title> a\n<none>\n<desc> b <!-- c -->\n</top>\n", "</all>"},
    {"SYNC", "<BODY>", "<SYNC Start=\"%u\"><P k='v'>a<br>b <!-- c -->\n", "</BODY>"},
    {"STMTTRN", "<OFX><LIST>",
     "<STMTTRN><ID>%u<NONE><MEMO>a 'b'<CURRENCY><SYM>c</CURRENCY></STMTTRN>\n", "</LIST></OFX>"},
    {"DOCUMENT", "<SUBMISSION>\n", "<DOCUMENT>\n<TYPE>%u\n<TEXT>\n<p>a\n</TEXT>\n</DOCUMENT>\n",
     "</SUBMISSION>\n"},
};

static const char *const insertions[] = {
    "<!--", "-->", "<![CDATA[", "]]>", "<a k=\"", "'",          "\"",     "<",    ">",      "<?pi ",
    "&",    "<a>", "</a>",      "</",  "<raw>",   "<!DOCTYPE ", "<TEXT>", "\xff", "</TEXT>"};

typedef struct {
    Job job;
    uint64_t seed, message_count;
    bool has_lost;
} Trial;

static void count_message(void *state, const AmstelMessage *message) {
    ((Trial *)state)->message_count += message->severity != AMSTEL_NOTE;
}

/* Any stretch gives way to nothing, to a piece of markup, or to a copy of another stretch. */
static void add_damaged(Trial *t, Buffer *input, Span record) {
    size_t cuts[4];
    for (size_t i = 0; i < COUNT_OF(cuts); i += 2) {
        cuts[i] = random_below(&t->seed, (uint32_t)record.length);
        size_t room = record.length - cuts[i] + 1, most = random_below(&t->seed, 2) ? room : 2;
        cuts[i + 1] = cuts[i] + random_below(&t->seed, (uint32_t)most);
    }
    buffer_add(input, (Span){record.text, cuts[0]});
    uint32_t choice = random_below(&t->seed, 4);
    if (choice == 1)
        buffer_add(input, (Span){record.text + cuts[2], cuts[3] - cuts[2]});
    else if (choice > 1)
        buffer_add_string(input, insertions[random_below(&t->seed, COUNT_OF(insertions))]);
    buffer_add(input, span_after(record, cuts[1]));
}

static Span read_records(Trial *t, const Style *style, uint32_t damaged, Buffer *input) {
    buffer_add_string(input, style->opening);
    for (uint32_t i = 0; i < RECORD_COUNT; i++) {
        Span record = span_of(job_format(&t->job, style->record, i));
        if (i == damaged)
            add_damaged(t, input, record);
        else
            buffer_add(input, record);
    }
    buffer_add_string(input, style->closing);
    UndeclaredOptions options = {.split = ONLY(style->name), .for_rows = true};
    return convert(&t->job, (Pieces){buffer_span(input), 0}, options);
}

/* Without end tags, a record whose start tag is gone cannot be told from the end of the last. */
static void try_damage(void *state) {
    Trial *t = state;
    const Style *style = &styles[random_below(&t->seed, COUNT_OF(styles))];
    uint32_t damaged = random_below(&t->seed, RECORD_COUNT);
    Buffer sound = {.job = &t->job}, spoilt = sound;
    Span expected = read_records(t, style, NONE, &sound);
    CHECK(t->message_count == 0);
    Span output = read_records(t, style, damaged, &spoilt);
    for (uint32_t i = 0; i < RECORD_COUNT; i++) {
        Span line = span_split(&expected, '\n');
        CHECK(line.length > 0);
        bool may_grow = i + 1 == damaged && strcmp(style->name, "SYNC") == 0;
        t->has_lost |= i != damaged && !may_grow && !span_find(output, line);
    }
    if (t->has_lost && !t->message_count)
        fprintf(stderr, "lost in silence:\n%s\n", buffer_string(&spoilt));
    CHECK(!t->has_lost || t->message_count);
}

int main(int argc, char **argv) {
    uint64_t count, losses = 0;
    CHECK(argc == 2 && span_to_number(span_of(argv[1]), &count));
    for (uint64_t seed = 1; seed <= count; seed++) {
        Trial trial = {.seed = seed * 0x9e3779b97f4a7c15};
        job_init(&trial.job, count_message, &trial);
        CHECK(job_run(&trial.job, try_damage, &trial) != AMSTEL_FAILED);
        job_destroy(&trial.job);
        losses += trial.has_lost;
    }
    printf("%llu trials changed another record\n", (unsigned long long)losses);
    CHECK(losses <= count / 100);
    return 0;
}
