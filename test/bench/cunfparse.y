/* The baseline for cunfparse: expr.cunf for Bison, with a scanner made for it. It does the same
 * work, in that it reads a file, builds the tree, and prints it flat without recursion. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define YYMAXDEPTH 100000000

enum { S, ID, A, B, C, PLUS, MUL, LP, RP, END };
static const char names[][8] = {"S", "id", "A", "B", "C", "plus", "mul", "lp", "rp", "$"};

/* Node 0 is no node. */
static struct { unsigned symbol, left, right; } *nodes;
static unsigned node_count = 1;
static const char *cursor;

static unsigned node(unsigned symbol, unsigned left, unsigned right) {
    nodes[node_count].symbol = symbol;
    nodes[node_count].left = left;
    nodes[node_count].right = right;
    return node_count++;
}

static int yylex(void);

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}
%}

%define api.value.type {unsigned}
%token NUMBER
%right '+'
%right '*'

%%
start: id          { node(S, $1, node(END, 0, 0)); }
id: NUMBER
  | id '+' id      { $$ = node(ID, $1, node(A, $2, $3)); }
  | id '*' id      { $$ = node(ID, $1, node(B, $2, $3)); }
  | '(' id ')'     { $$ = node(ID, $1, node(C, $2, $3)); }
%%

static int yylex(void) {
    while (*cursor == ' ' || *cursor == '\n')
        cursor++;
    char first = *cursor++;
    switch (first) {
    case '+': yylval = node(PLUS, 0, 0); return first;
    case '*': yylval = node(MUL, 0, 0); return first;
    case '(': yylval = node(LP, 0, 0); return first;
    case ')': yylval = node(RP, 0, 0); return first;
    }
    if (first < '0' || first > '9')
        return first;
    while (*cursor >= '0' && *cursor <= '9')
        cursor++;
    yylval = node(ID, 0, 0);
    return NUMBER;
}

static void print_tree(void) {
    static char buffer[65536 + 16];
    char *out = buffer, before = '(';
    unsigned *stack = malloc((node_count + 2) * sizeof *stack), depth = 0;
    stack[depth++] = 0;
    stack[depth++] = node_count - 1;
    while (depth) {
        unsigned top = stack[--depth];
        *out++ = top ? before : ')';
        before = ' ';
        for (const char *name = names[nodes[top].symbol]; top && *name;)
            *out++ = *name++;
        if (nodes[top].left) {
            *out++ = ' ';
            before = '(';
            stack[depth++] = 0;
            stack[depth++] = nodes[top].right;
            stack[depth++] = nodes[top].left;
        }
        if (!depth)
            *out++ = '\n';
        if (!depth || out - buffer >= 65536) {
            fwrite(buffer, 1, (size_t)(out - buffer), stdout);
            out = buffer;
        }
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file || fseek(file, 0, SEEK_END) < 0)
        yyerror("name a file");
    size_t size = (size_t)ftell(file);
    char *text = calloc(size + 1, 1);
    nodes = calloc(2 * size + 3, sizeof *nodes);
    rewind(file);
    if (!text || !nodes || fread(text, 1, size, file) != size)
        yyerror("cannot read the file");
    cursor = text;
    yyparse();
    print_tree();
    return 0;
}
