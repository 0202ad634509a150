/* Writes markup as it was typed, but for the tags that a repair has added or removed. */
#include "cunf/tokens/markup.h"

#include "base/utf8.h"

typedef struct {
    const CunfTree *tree;
    Buffer *out;
    const char *at; /* all before it has been dealt with */
    Span label;     /* of the page's encoding, if that is no longer true */
} Page;

/* The output is UTF-8, whatever the input was. */
static Span find_outdated_label(Span input) {
    Span label = sniff_declared_encoding(input);
    bool is_ascii = utf8_count(input) == input.length;
    return is_ascii || span_equal_folded(label, SPAN("utf-8")) ? NO_SPAN : label;
}

static void copy_to(Page *p, const char *end) {
    if (p->label.text && p->label.text >= p->at && span_end(p->label) <= end) {
        buffer_add(p->out, span_between(p->at, p->label.text));
        buffer_add_string(p->out, "utf-8");
        p->at = span_end(p->label);
    }
    buffer_add(p->out, span_between(p->at, end));
    p->at = end;
}

/* Between tokens there is only white space, and the tags that were removed. */
static void pass_gap(Page *p, const char *end) {
    while (p->at < end) {
        if (*p->at == '<')
            p->at = cunf_find_close(span_between(p->at, span_end(p->tree->input)), true);
        else
            buffer_add_byte(p->out, *p->at++);
    }
}

/* A < is escaped if it would start markup, perhaps with text that a removed tag parted it from. */
static void write_text(Page *p, const char *end, const CunfNode *next) {
    bool is_joined = cunf_markup_kind(cunf_name(p->tree->grammar, next->symbol)) == MARKUP_TEXT;
    for (const char *at; (at = memchr(p->at, '<', (size_t)(end - p->at)));) {
        bool is_last = end - at == 1 || (end - at == 2 && at[1] == '/');
        copy_to(p, at);
        buffer_add_string(p->out, cunf_starts_markup(at) || (is_last && is_joined) ? "&lt;" : "<");
        p->at++;
    }
    copy_to(p, end);
}

void cunf_write_page(const CunfTree *tree, Buffer *out) {
    Page p = {tree, out, tree->input.text, find_outdated_label(tree->input)};
    SymbolSet raw = cunf_raw_tags(tree->grammar);
    const CunfNode *leaves = tree->nodes.items, *typed = leaves;
    const CunfNode *end = leaves + tree->leaf_count - 1;
    for (const CunfNode *leaf = leaves; leaf < end; leaf++) {
        while (typed < leaf || (typed < end && !typed->length))
            typed++;
        Span name = cunf_name(tree->grammar, leaf->symbol), text = cunf_leaf_text(tree, leaf);
        MarkupKind kind = cunf_markup_kind(name);
        bool is_raw = leaf > leaves && set_has(&raw, leaf[-1].symbol);
        pass_gap(&p, cunf_leaf_text(tree, typed->offset < leaf->offset ? typed : leaf).text);
        if (!text.length)
            buffer_printf(out, "<%s%s>", kind == MARKUP_END ? "/" : "", name.text + 1);
        else if (kind == MARKUP_TEXT && !is_raw)
            write_text(&p, span_end(text), leaf + 1);
        else
            copy_to(&p, span_end(text));
    }
    bool is_cut_short = p.at == span_end(tree->input) && end > leaves && !end[-1].length;
    pass_gap(&p, span_end(tree->input));
    if (is_cut_short)
        buffer_add_byte(out, '\n');
}
