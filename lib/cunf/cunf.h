/* The data-directed parser: bottom-up parsing from binary rules, and from priorities between the
 * rules that overlap (Citsawat, 2001). See cunfparse(1) and cunf(5). */
#ifndef AMSTEL_CUNF_H
#define AMSTEL_CUNF_H

#include "event/event.h"
#include "input/source.h"

typedef struct CunfGrammar CunfGrammar;
typedef struct CunfTree CunfTree;
typedef struct CunfChart CunfChart;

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

/* Builds the tree. If that fails there is an error, and the tree holds the pieces left over. */
bool cunf_parse(CunfTree *tree);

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

void cunf_write_flat(const CunfTree *tree, CunfView view, Buffer *out);
void cunf_write_dot(const CunfTree *tree, CunfView view, Buffer *out);

/* Sends an element for each node of a complete tree, and no AMSTEL_FINISH. */
void cunf_send_tree(const CunfTree *tree, Sink *sink);

#endif
