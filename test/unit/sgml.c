/* Seeded properties of the SGML parser, on documents made of random pieces of markup. */
#include "sgml.h"

/* No text may vanish among these, since none of them is left open. */
// clang-format off
static const char *const whole_pieces[] = {
    "<doc>", "</doc>", "<title>", "</title>", "<p>", "</p>", "<p kind=k right id=i>", "<p no=1>",
    "<list>", "</list>", "<item>", "</item>", "<note>", "</note>", "<em>", "</em>", "<em/", "/",
    "<br>", "</br>", "<br/>", "<ref to=i>", "<ref of='pic'>", "<pre>", "</pre>", "<code>",
    "</code>", "<card>", "<who>", "<when>", "</card>", "<unknown>", "</unknown>", "<>", "</>",
    "&text;", "&s;", "&c;", "&pi;", "&pic;", "&loop;", "&none;", "&#233;", "&#RE;", "&#146;", "& ",
    "< ", "\n", "\n\n", "\n  ", "  ", "_", "--", "\xc3\xa9", "\x01", "<!-- c -->", "<?pi>", "]]>",
    "<![ cdata [<]]>", "<![ include [", "<!usemap #empty>", "<!element x>"};
static const char *const broken_pieces[] = {
    "<p", "</p", "<p id=", "<em say='", "\"", "'", ">", "<!--", "<!", "<?", "<![ %off; [", "<![",
    "&#", "&", "\r\n", "\r"};
// clang-format on

static uint64_t seed = 8879;

/* Between the pieces stand the words w0x, w1x and so on. */
static Span make_document(Job *job, uint32_t words, bool may_be_broken) {
    Buffer text = {.job = job};
    buffer_add_string(&text, RICH_PROLOG);
    for (uint32_t word = 0; word < words; word++) {
        for (uint32_t count = random_below(&seed, 4); count; count--)
            buffer_add_string(&text,
                              may_be_broken && !random_below(&seed, 8)
                                  ? broken_pieces[random_below(&seed, COUNT_OF(broken_pieces))]
                                  : whole_pieces[random_below(&seed, COUNT_OF(whole_pieces))]);
        buffer_printf(&text, "w%ux", word);
    }
    return buffer_span(&text);
}

static void reads_may_be_split(void *job) {
    Span input = make_document(job, random_below(&seed, 20), true);
    SgmlOptions options = *closed_options(job);
    options.recover = random_below(&seed, 2);
    check_document(job, input, 1 + random_below(&seed, 20), &options);
}

static void recovery_loses_no_text(void *job) {
    uint32_t words = random_below(&seed, 20);
    Span input = make_document(job, words, false);
    SgmlOptions options = *closed_options(job);
    options.recover = true;
    Span xml = parse_to(make_xml_writer, job, input, SIZE_MAX, &options), rest = xml;
    for (uint32_t word = 0; word < words; word++) {
        const char *found = span_find(rest, span_of(job_format(job, "w%ux", word)));
        require_of(input, found, job_format(job, "holding w%ux", word), xml);
        rest = span_between(found, span_end(rest));
    }
    require_of(input, is_well_formed(xml), "well-formed", xml);
}

int main(int argc, char **argv) {
    for (long rounds = argc > 1 ? strtol(argv[1], NULL, 10) : 1000; rounds > 0; rounds--) {
        CHECK(with_job(reads_may_be_split) != AMSTEL_FAILED);
        CHECK(with_job(recovery_loses_no_text) != AMSTEL_FAILED);
    }
    return 0;
}
