/* The readers of ESIS and XML, and the writers and filters on what only those can give them.
 * Each case is run with its input read in pieces of several sizes. */
#include "check.h"
#include "trickle.h"

#include "event/filters.h"
#include "event/readers.h"
#include "event/writers.h"
#include "sgml/xml/reader.h"

typedef Sink *SinkOpener(Job *job, Buffer *out);

typedef struct {
    SinkOpener *open;
    const char *input;
    const char *output;
    const char *message; /* the start of the first, after its line number */
} Case;

static Sink *esis(Job *job, Buffer *out) {
    return esis_writer(job, out, (WriterOptions){.esis = ~(unsigned)(ESIS_LINE | ESIS_ENTITY)});
}

static Sink *sgml(Job *job, Buffer *out) {
    return sgml_writer(job, out, (WriterOptions){0});
}

static Sink *xml(Job *job, Buffer *out) {
    return xml_writer(job, out, (WriterOptions){.one_line = true});
}

static Sink *json(Job *job, Buffer *out) {
    return json_writer(job, out, (WriterOptions){0});
}

static Sink *trimmed(Job *job, Buffer *out) {
    return trim_filter(job, xml(job, out), false);
}

static Sink *split(Job *job, Buffer *out) {
    static const char *names[] = {"p"};
    return split_filter(job, xml(job, out), (SplitOptions){.names = {names, 1, 0}});
}

#define SAME(text) text, text

// clang-format off
static const Case cases[] = {
    {esis, SAME("#info\n?pi\npPNG\nNPNG\nsa.png\nfa.png\nEPIC NDATA PNG\nDPIC W TOKEN 3\n"
                "ISUM CDATA 1\\n2\nAE ENTITY PIC SUM\nAI ID X\nAN NOTATION PNG\no\nAU IMPLIED\n"
                "o\nAT CDATA \\|[amp   ]\\|\\011\n(A\naLINK K TOKEN 1\no\ni\ne\n(B\no\n)B\n"
                "-\\\\é\\n\\012\\|[x]\\|\\%130;\n&PIC\n_note\nSS\n{S\n(A\n)A\n}S\n)A\nC\n"), NULL},
    {esis, SAME("AK CDATA 1\n(A\nAK CDATA 2\n(A\n)A\nAL CDATA 3\n(A\n)A\n(A\n)A\n)A\n"), NULL},
    {esis, "(A\n-\\#8364;\\101\n-b\n)A", "(A\n-€Ab\n)A\n", NULL},

    /* After a fault the tree is closed. */
    {esis, "", "", "1: the input is empty"},
    {esis, "(A\n(B\n", "(A\n(B\n)B\n)A\n", "3: the ESIS stream is cut short: B is still open"},
    {esis, "(A\n-text", "(A\n-text\n)A\n", "2: the ESIS stream is cut short in the middle"},
    {esis, "(A\n(B\n)A\n", "(A\n(B\n)B\n)A\n", "3: A ends here, but the open element is B"},
    {esis, "(A\n)A\n(B\n)B\n", "(A\n)A\n", "3: B starts after the end of the document element"},
    {esis, "(A\nxyz\n)A\nC\n", "(A\n)A\n", "2: 'xyz' is not an ESIS command"},
    {esis, "(A\n-\\q\n)A\n", "(A\n)A\n", "2: '\\q' does not start a valid ESIS escape"},
    {esis, "(A\n-\\|x\n)A\n", "(A\n)A\n", "2: the SDATA entity on this line has no closing"},
    {esis, "(A\n&E\n)A\n", "(A\n)A\n", "2: no earlier line of the ESIS stream defines"},
    {esis, "AK WORD x\n(A\n)A\n", "", "1: the attribute K needs IMPLIED"},
    {esis, "L7 a.sgml\n-x\n", "", "2: data stands outside the document element"},

    {esis, "<?xml version='1.0'?><!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY e 'x&eacute;'><!ATTLIST a i ID #IMPLIED "
           "d CDATA 'z'>]><a i='k' t='&e;&#10;'>&e;<![CDATA[<]]><?p q?><!--c--></a>",
     "Ai ID k\nAt CDATA x\\|[eacute]\\|\\n\no\nAd CDATA z\n(a\n-x\\|[eacute]\\|<\n?p q\n_c\n)a\nC\n",
     NULL},
    {esis, "<a>\n<b></a>", "(a\n-\\n\n(b\n)b\n)a\n", "2: a ends here, but the end tag of b is"},
    {esis, "<a><b>", "(a\n(b\n)b\n)a\n", "1: the file ends inside b"},
    {esis, "<a>&nosuch;</a>", "(a\n)a\n", "1: the entity nosuch is not declared"},
    {esis, "<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>", "(a\n)a\n",
     "1: the external entity \"e.xml\" is not read"},

    {xml, "AK TOKEN UP\nAT CDATA \"Up\"\\011\n(A\n-]]>&\\|[eacute]\\|\\|[own]\\|\\n\n)A\n",
     "<a k=\"up\" t=\"&quot;Up&quot;&#9;\">]]&gt;&amp;é[own]&#10;</a>\n", "4: no character is known for the SDATA entity own"},
    {xml, "(A\n-\\001\\#65535;\n)A\n", "<a>␁�</a>\n", "2: XML forbids the character U+0001"},
    {xml, "(1$\n)1$\n", "<_x0031__x0024_/>\n", "1: XML does not allow the name 1$"},
    {xml, "(o:p\n)o:p\n", "<o_x003A_p/>\n", "1: XML namespaces do not allow the name o:p"},
    {xml, "Axmlns:x CDATA u\nAxmlns:y CDATA u\nAx:k CDATA 1\nAy:k CDATA 2\n(x:a\n)x:a\n",
     "<x:a xmlns:x=\"u\" xmlns:y=\"u\" x:k=\"1\" y:k_2=\"2\"/>\n", "5: the attribute y:k would"},
    {xml, "(A\n?p a?>b\n?1\n)A\n", "<a><?p a? >b?><?sgml 1?></a>\n", "2: XML forbids ?>"},
    {xml, "(A\n?p\\na\n)A\n", "<a><?p a?></a>\n", NULL},
    {xml, "(A\nAK CDATA 1\nAk CDATA 2\n(B\n)B\nAK CDATA 3\nAk CDATA 4\n(B\n)B\n)A\n",
     "<a><b k=\"1\" k_2=\"2\"/><b k=\"3\" k_2=\"4\"/></a>\n", "4: the attribute k would"},

    {json, "AK CDATA \\\\\n(A\n-\"\\001\n?pi\n-\\|[eacute]\\|\n)A\n",
     "{\"name\":\"a\",\"attributes\":{\"k\":\"\\\\\"},\"children\":[\"\\\"\\u0001é\"]}\n", NULL},

    {sgml, "AK CDATA \"\\n\n(A\n-<&]]>]>\\|[eacute]\\|\\n\ne\n(B\n)B\n)A\n",
     "<a k='\"&#13;'>&#60;&#38;]]&#62;]>é\n<b></b></a>\n", NULL},
    {sgml, "(A\n?a>b\n)A\n", "<a><?a�b></a>\n", "2: SGML forbids > in a processing instruction"},

    {trimmed, "<a>\n <p> one  two </p>\n <p> </p>\n</a>", "<a><p>one  two</p><p/></a>\n", NULL},
    {trimmed, "<p><b>one </b>two<i> three</i> <u>four</u></p>",
     "<p><b>one</b> two<i> three</i> <u>four</u></p>\n", NULL},

    {split, "<a xmlns:x='1'>t<b xmlns:x='2'><p x:k=''><p/></p></b><p xmlns:x='3'/><p/></a>",
     "<p xmlns:x=\"2\" x:k=\"\"><p/></p>\n<p xmlns:x=\"3\"/>\n<p xmlns:x=\"1\"/>\n", NULL},
    {split, "<a/>", "", "0: --split found no element named p"},
};
// clang-format on

typedef struct {
    Job job;
    const Case *test;
    Trickle input;
    Buffer output, messages;
} Run;

static void keep_message(void *state, const AmstelMessage *message) {
    buffer_printf(&((Run *)state)->messages, "%d: %s\n", (int)message->place.line, message->text);
}

static void convert(void *state) {
    Run *run = state;
    Source *source = source_from_function(&run->job, "test", trickle, &run->input);
    Sink *sink = run->test->open(&run->job, &run->output);
    bool is_xml = run->test->input[0] == '<';
    if (is_xml)
        xml_read(&run->job, source, NULL, sink);
    else
        esis_read(&run->job, source, sink);
}

static bool passes(const Case *test, size_t step) {
    Run run = {.test = test, .input = {span_of(test->input), step}};
    run.output.job = run.messages.job = &run.job;
    job_init(&run.job, keep_message, &run);
    bool passed =
        job_run(&run.job, convert, &run) != AMSTEL_FAILED &&
        span_is(buffer_span(&run.output), test->output) &&
        (test->message ? span_starts_with(buffer_span(&run.messages), span_of(test->message))
                       : !run.messages.length);
    if (!passed)
        fprintf(stderr, "read by %zu:\n%s\ngave:\n%s%s\n", step, test->input,
                buffer_string(&run.output), buffer_string(&run.messages));
    job_destroy(&run.job);
    return passed;
}

int main(void) {
    bool passed = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        passed &= passes(&cases[i], 4096) && passes(&cases[i], 1) && passes(&cases[i], 7);
    return !passed;
}
