/* Checks the options that shape the output against each other. */
#include "writing_options.h"

#include "event/records/context.h"
#include "event/records/table.h"

static void check_fields(Cli *cli, const RowOptions *rows) {
    NameTable fields = {0};
    table_name_fields(cli->job, rows, &fields);
    if (!names_count(&fields))
        cli_usage_error(cli, "--fields needs the names of columns, as in A,B.C");
    vector_for_each (typed, &rows->with) {
        Span key = with_parse(*typed).key;
        bool is_column = false;
        for (uint32_t i = 0; i < names_count(&fields); i++)
            is_column |= span_equal_folded(names_get(&fields, i), key);
        if (!is_column)
            job_warning(cli->job, NO_PLACE, "--fields does not name %.*s, so --with adds no column",
                        SPAN_ARG(key));
    }
}

void check_writing_options(Cli *cli) {
    const Writing *writing = &cli->pipeline.writing;
    const RowOptions *rows = &writing->rows;
    if (writing->split.count && (writing->form == FORM_ESIS || writing->form == FORM_SGML))
        cli_usage_error(cli, "--split needs -T json or -T xml, or else -T records or -T csv");
    if (writing->split.count && writing->indent)
        cli_usage_error(cli, "--split writes single lines, so it cannot go with --indent");
    if ((writing->form == FORM_ESIS || writes_rows(writing)) && writing->indent)
        cli_usage_error(cli, "--indent needs -T sgml, -T xml or -T json");
    if (rows->with.count && !writing->split.count && !writes_rows(writing))
        cli_usage_error(cli, "--with needs --split");
    if (rows->lists.count && !writes_rows(writing))
        cli_usage_error(cli, "--list needs -T records or -T csv");
    if ((rows->fields.count || rows->keeps_formulas) && writing->form != FORM_CSV)
        cli_usage_error(cli, "%s needs -T csv",
                        rows->fields.count ? "--fields" : "--no-formula-guard");
    if (rows->fields.count)
        check_fields(cli, rows);
}
