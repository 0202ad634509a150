/* Settles encodings as OpenSP does. SP_CHARSET_FIXED chooses which variable names the encoding of
 * both input and output. With none named, a byte is a number in the document's character set, so
 * any 8-bit text passes through. */
#include "stand_in.h"

#include "../../common/encodings.h"
#include "input/encoding.h"

static bool is_charset_fixed(void) {
    const char *value = nonempty_variable("SP_CHARSET_FIXED");
    return value && (strcmp(value, "1") == 0 || span_equal_folded(span_of(value), SPAN("YES")));
}

void stand_in_prepare(Cli *cli, bool writes_xml) {
    const char *name =
        nonempty_variable(writes_xml || is_charset_fixed() ? "SP_ENCODING" : "SP_BCTF");
    name = name ? name : DOCUMENT_ENCODING;
    bool is_by_number = !writes_xml && !is_charset_fixed() &&
                        span_equal_folded(span_of(name), SPAN(DOCUMENT_ENCODING));
    if (!cli->job->encoding)
        cli->job->encoding = is_by_number ? DOCUMENT_ENCODING : encoding_named(cli, name);
    if (cli->output.encoding_as_typed || !writes_xml)
        set_output_encoding(cli,
                            cli->output.encoding_as_typed ? cli->output.encoding_as_typed : name);
    cli->pipeline.reading.reader = &sgml_reader;
    cli->pipeline.reading.restricts_operands = true;
}
