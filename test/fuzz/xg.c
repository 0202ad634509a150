/* A grammar, and after a form feed a document for it. */
#include "fuzz.h"

#include "../unit/closed.h"
#include "xg/xg.h"

static void fuzz_one(Job *job, Span input) {
    Span text = span_split(&input, '\f');
    const XgGrammar *grammar = xg_load(job, source_from_memory(job, "grammar", text), NO_SPAN);
    Buffer *out = fuzz_output(job);
    xg_warn(job, grammar);
    xg_write_table(job, grammar, out);
    XgMachine *machine = xg_machine(job, grammar, out, false);
    for (int round = 0; round < 2; round++)
        run_closed(job, source_from_memory(job, "document", input),
                   (Writing){.sink = xg_begin(machine)}, out);
}
