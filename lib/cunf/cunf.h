/* Any text to markup, by any grammar: see cunfparse(1), cunf(5) and ixml(5).
 *
 * CUNF has the data-directed parser, which works bottom-up from binary rules and the priorities
 * between them (Citsawat, 2001). The complete parser stands behind it, and runs BNF and Invisible
 * XML. */
#ifndef AMSTEL_CUNF_H
#define AMSTEL_CUNF_H

#include "event/event.h"
#include "input/source.h"

typedef struct CunfGrammar CunfGrammar;
typedef struct CunfTree CunfTree;
typedef struct CunfChart CunfChart;
typedef struct FlatGrammar FlatGrammar;

/* What a grammar is loaded for decides which of its faults are reported. */
typedef enum { CUNF_FOR_PARSING, CUNF_FOR_ALL_PARSES, CUNF_FOR_CHECKING } CunfPurpose;

/* A grammar with errors stops the job. */
const CunfGrammar *cunf_load(Job *job, Source *source, CunfPurpose purpose);
bool cunf_reads_markup(const CunfGrammar *grammar);

/* Writes a context-free grammar as a CUNF grammar. */
void cunf_from_bnf(Job *job, Source *source, Buffer *out);

/* Cuts the whole input into tokens, the leaves of a tree. Input that has no such cut stops the
 * job. With `recover`, markup is repaired, and each repair is a warning. */
CunfTree *cunf_read_tokens(Job *job, const CunfGrammar *grammar, Source *source, bool recover);

/* Builds the tree, with `is_pure` by the priorities alone. If that fails there is an error, and the
 * tree holds the pieces left over. */
bool cunf_parse(CunfTree *tree, bool is_pure);

enum { CUNF_MOST_CHART_TOKENS = 500 };

/* Finds every parse, whatever the priorities. If there is none, an error stops the job. */
CunfChart *cunf_chart(CunfTree *tree);

/* UINT64_MAX stands for that many or more. */
uint64_t cunf_count_parses(const CunfChart *chart);

/* Makes the chart's tree the parse of this number, which counts from 0. */
void cunf_choose_parse(CunfChart *chart, uint64_t number);

typedef struct {
    bool top_only;
    bool shows_text;
} CunfView;

void cunf_write_line(const CunfTree *tree, CunfView view, Buffer *out);
void cunf_write_dot(const CunfTree *tree, CunfView view, Buffer *out);

/* Sends an element for each node of a complete tree, and no AMSTEL_FINISH. */
void cunf_send_tree(const CunfTree *tree, Sink *sink);

/* Writes the markup that the tokens were cut from, with its repairs. */
void cunf_write_page(const CunfTree *tree, Buffer *out);

/* The grammars that give flat trees. One with errors stops the job. */
const FlatGrammar *cunf_load_bnf(Job *job, Source *source, CunfPurpose purpose);
const FlatGrammar *cunf_load_ixml(Job *job, Source *source, CunfPurpose purpose);

/* Sends the tree, and no AMSTEL_FINISH. If there is none there is an error. With `writes_xml`,
 * Invisible XML refuses a tree that XML cannot hold, and sends a document that tells of a failure.
 */
bool cunf_parse_flat(const FlatGrammar *grammar, Source *source, Sink *sink, bool writes_xml);

/* Sinks that write a flat tree much as cunf_write_line and cunf_write_dot do. */
Sink *cunf_line_writer(Job *job, Buffer *out, CunfView view);
Sink *cunf_dot_writer(Job *job, Buffer *out, CunfView view);

#endif
