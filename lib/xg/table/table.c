/* Writes the normal form and the prediction table. A real grammar has hundreds of columns, nearly
 * all empty, so the table is a list of the cells that are not. */
#include "base/utf8.h"
#include "event/json.h"
#include "xg/table/normal_form.h"

typedef struct {
    const char *rule, *event, *body;
} Cell;

static void write_grammar(const XgGrammar *grammar, Clauses clauses, Buffer *out) {
    ByteSet escaped;
    json_init_escaped(&escaped);
    buffer_printf(out, "@Grammar %.*s\n", (int)grammar->name.length, grammar->name.text);
    for (uint32_t i = 0; i < grammar->prefixes.count; i++) {
        Span prefix = grammar->prefixes.items[i];
        buffer_printf(out, "  @Namespace %.*s%s", (int)prefix.length, prefix.text,
                      prefix.length ? " = " : "");
        json_add_string(out, &escaped, names_get(&grammar->namespaces, i));
        buffer_add_byte(out, '\n');
    }
    vector_for_each (clause, &clauses) {
        buffer_printf(out, "  %s%s ::= %s.\n", clause->rule, clause->parameters, clause->body);
    }
    buffer_add_string(out, "end\n\n");
}

static size_t wider(size_t width, const char *text) {
    size_t length = utf8_count(span_of(text));
    return length > width ? length : width;
}

static void write_column(Buffer *out, const char *text, size_t width) {
    buffer_printf(out, "%s%*s  ", text, (int)(width - wider(0, text)), "");
}

void xg_write_table(Job *job, const XgGrammar *grammar, Buffer *out) {
    Clauses clauses = xg_normal_form(job, grammar);
    write_grammar(grammar, clauses, out);
    VECTOR(Cell) cells = {0};
    vector_add(job, &cells, (Cell){"rule", "event", "definition"});
    vector_for_each (clause, &clauses) {
        set_for_each (symbol, grammar, clause->predicted_by)
            vector_add(job, &cells,
                       (Cell){clause->rule, xg_symbol_name(grammar, symbol), clause->body});
    }
    size_t rule_width = 0, event_width = 0;
    vector_for_each (cell, &cells) {
        rule_width = wider(rule_width, cell->rule);
        event_width = wider(event_width, cell->event);
    }
    vector_for_each (cell, &cells) {
        write_column(out, cell->rule, rule_width);
        write_column(out, cell->event, event_width);
        buffer_printf(out, "%s\n", cell->body);
    }
}
