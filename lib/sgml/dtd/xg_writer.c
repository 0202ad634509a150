/* Writes a rule for each element type, whose value is the element as sgmlnorm -T json has it.
 * Included elements are allowed at each point of a model where it does not take them itself. */
#include "sgml/dtd/xg_writer.h"

#include "sgml/dtd/xg_model.h"

enum { LINE_WIDTH = 100, LONGEST_UNNAMED_CHOICE = 4 };

typedef struct {
    Job *job;
    const Dtd *dtd;
    ReachableTypes types;
    const char **rules; /* for each symbol */
    bool *is_expected;  /* likewise; false between uses */
    IndexVector listed;
    NameTable rule_names, choices;
    VECTOR(const char *) choice_rules;
    Buffer text, scratch;
} Writer;

/* Names */

static const char *tag_of(Writer *w, uint32_t symbol) {
    char *tag = (char *)job_copy(w->job, dtd_element_name(w->dtd, symbol)).text;
    for (char *at = tag; *at && w->dtd->declaration->syntax->folds_general; at++)
        *at = ascii_lower(*at);
    return tag;
}

static const char *claim_rule_name(Writer *w, const char *wanted) {
    char *stem = (char *)job_format(w->job, "%s%s", ascii_is_letter(*wanted) ? "" : "E", wanted);
    for (char *at = stem; *at; at++)
        if (!ascii_is_letter(*at) && !ascii_is_digit(*at))
            *at = '_';
    *stem = ascii_upper(*stem);
    const char *name = stem;
    while (names_find(&w->rule_names, span_of(name)) != NONE)
        name = job_format(w->job, "%s_%u", name, names_count(&w->rule_names));
    names_intern(w->job, &w->rule_names, span_of(name));
    return name;
}

static void name_rules(Writer *w) {
    static const char *const taken[] = {"EMPTY", "ANY", "OK", "Document", "Element"};
    for (size_t i = 0; i < COUNT_OF(taken); i++)
        claim_rule_name(w, taken[i]);
    w->rules[PCDATA] = claim_rule_name(w, "TEXT");
    vector_for_each (symbol, &w->types.order) {
        w->rules[*symbol] = claim_rule_name(w, tag_of(w, *symbol));
    }
}

/* Patterns */

/* Adds a choice among the listed symbols. A long one is a rule, since it tends to come again. */
static void add_listed(Writer *w, const char *stem, uint32_t longest_unnamed) {
    uint32_t count = w->listed.count;
    w->scratch.length = 0;
    vector_for_each (symbol, &w->listed) {
        buffer_printf(&w->scratch, "%s%s", w->scratch.length ? " | " : "", w->rules[*symbol]);
    }
    if (count <= longest_unnamed) {
        buffer_printf(&w->text, count == 1 ? "%s" : "(%s)", buffer_string(&w->scratch));
        return;
    }
    uint32_t number = names_intern(w->job, &w->choices, buffer_span(&w->scratch));
    if (number == w->choice_rules.count)
        vector_add(w->job, &w->choice_rules,
                   claim_rule_name(w, job_format(w->job, "%s%u", stem, number + 1)));
    buffer_add_string(&w->text, w->choice_rules.items[number]);
}

/* The included elements that the model does not take in this state. */
static IndexVector included_at(Writer *w, const ReachableType *type, ModelState state) {
    IndexVector included = {0}, *expected = &w->listed;
    expected->count = 0;
    model_expected(w->job, type->model.nodes.items, state, NULL, expected);
    vector_for_each (symbol, expected) {
        w->is_expected[*symbol] = true;
    }
    vector_for_each (symbol, &type->included) {
        if (!w->is_expected[*symbol])
            vector_add(w->job, &included, *symbol);
    }
    vector_for_each (symbol, expected) {
        w->is_expected[*symbol] = false;
    }
    return included;
}

/* Whether a part is a token, or a choice of bare tokens. The same things can follow each. */
static bool is_flat(const ModelNode *nodes, uint32_t part) {
    model_for_each_member (member, nodes, part) {
        if (nodes[member].kind != MODEL_TOKEN ||
            nodes[member].flags & (MODEL_OPTIONAL | MODEL_REPEATED))
            return false;
    }
    return nodes[part].kind != MODEL_SEQUENCE;
}

static void add_choice(Writer *w, const ModelNode *nodes, Range tokens, IndexVector more) {
    w->listed.count = 0;
    range_for_each(at, tokens) {
        if (nodes[at].kind == MODEL_TOKEN)
            vector_add(w->job, &w->listed, nodes[at].symbol);
    }
    for (uint32_t i = 0; i < more.count; i++)
        vector_add(w->job, &w->listed, more.items[i]);
    add_listed(w, "Choice", LONGEST_UNNAMED_CHOICE);
}

static void add_included(Writer *w, IndexVector included) {
    w->listed = included;
    add_listed(w, "Included", 1);
    buffer_add_byte(&w->text, '*');
}

static void add_part(Writer *w, const ReachableType *type, uint32_t part) {
    static const char *const indicators[] = {"", "?", "+", "*"};
    const ModelNode *nodes = type->model.nodes.items;
    unsigned occurrence = nodes[part].flags & (MODEL_OPTIONAL | MODEL_REPEATED);
    if (is_flat(nodes, part)) {
        IndexVector after = included_at(w, type, (nodes[part].end - 1) << STATE_FLAG_BITS);
        buffer_add_string(&w->text, after.count ? "(" : "");
        add_choice(w, nodes, (Range){part, nodes[part].end - part}, (IndexVector){0});
        if (after.count) {
            buffer_add_string(&w->text, ", ");
            add_included(w, after);
            buffer_add_byte(&w->text, ')');
        } else if (nodes[part].symbol == PCDATA) {
            occurrence &= MODEL_OPTIONAL; /* adjacent text is one TEXT */
        }
    } else {
        const char *connector = nodes[part].kind == MODEL_OR ? " | " : ", ";
        model_for_each_member (member, nodes, part) {
            buffer_add_string(&w->text, member == part + 1 ? "(" : connector);
            add_part(w, type, member);
        }
        buffer_add_byte(&w->text, ')');
    }
    buffer_add_string(&w->text, indicators[occurrence]);
}

static void add_model(Writer *w, const ReachableType *type) {
    const ModelNode *nodes = type->model.nodes.items;
    IndexVector before = included_at(w, type, model_start(nodes, 0));
    if (!before.count) {
        add_part(w, type, 0);
    } else if (is_flat(nodes, 0) && nodes->flags & MODEL_OPTIONAL &&
               nodes->flags & MODEL_REPEATED) {
        add_choice(w, nodes, (Range){0, nodes->end}, before);
        buffer_add_byte(&w->text, '*');
    } else {
        buffer_add_byte(&w->text, '(');
        add_included(w, before);
        buffer_add_string(&w->text, ", ");
        add_part(w, type, 0);
        buffer_add_byte(&w->text, ')');
    }
}

/* Rules */

/* Writes the start of a rule and then the text, broken at spaces, and empties it. */
static void write_rule(Writer *w, const char *name, Buffer *out) {
    Span indent = SPAN("\n   ");
    size_t column = LINE_WIDTH;
    buffer_printf(out, "  %s ::=", name);
    for (Span rest = buffer_span(&w->text); rest.text;) {
        Span word = span_split(&rest, ' ');
        if (column + 1 + word.length > LINE_WIDTH) {
            buffer_add(out, indent);
            column = indent.length - 1;
        }
        buffer_add_byte(out, ' ');
        buffer_add(out, word);
        column += 1 + word.length;
    }
    buffer_add_byte(out, '\n');
    w->text.length = 0;
}

static bool has_content_reference(const Dtd *dtd, const ElementType *declared) {
    range_for_each(i, declared->attributes) {
        if (dtd->attributes.items[i].default_kind == KEYWORD_CONREF)
            return true;
    }
    return false;
}

static void write_element_rule(Writer *w, uint32_t symbol, Buffer *out) {
    const ElementType *declared = &w->dtd->elements.items[symbol];
    ReachableType *type = &w->types.items[symbol];
    const char *tag = tag_of(w, symbol);
    if (type->model.is_looser)
        buffer_add_string(out, "  // The DTD is stricter about order and number.\n");
    buffer_printf(&w->text, "<%s #name #attributes> content = ", tag);
    ModelNode *root = type->model.nodes.items;
    if (root && !(root->flags & MODEL_NULLABLE) && has_content_reference(w->dtd, declared))
        root->flags |= MODEL_OPTIONAL | MODEL_NULLABLE;
    if (root)
        add_model(w, type);
    else
        buffer_add_string(&w->text, declared->content == CONTENT_EMPTY        ? "EMPTY"
                                    : declared->content == CONTENT_UNDECLARED ? "(TEXT | ANY)*"
                                                                              : "TEXT?");
    buffer_printf(&w->text, " </%s>", tag);
    write_rule(w, w->rules[symbol], out);
    buffer_add_string(out, "    Element(name, attributes, content).\n\n");
}

void dtd_write_xg(Job *job, const Dtd *dtd, Span root, Buffer *out) {
    Writer *w = &(Writer){.job = job,
                          .dtd = dtd,
                          .types = dtd_reachable_types(job, dtd, root),
                          .rules = job_new_array(job, const char *, dtd->elements.count),
                          .is_expected = job_new_array(job, bool, dtd->elements.count),
                          .text.job = job,
                          .scratch.job = job};
    name_rules(w);
    add_choice(w, NULL, (Range){0}, (IndexVector){w->types.order.items, w->types.root_count, 0});
    buffer_add_byte(&w->text, '.');
    buffer_add_string(out,
                      "// A starting grammar, written from a DTD: see xg(5).\n\n@Grammar Dtd\n");
    write_rule(w, "Document", out);
    buffer_add_string(out, "\n  Element(name, attributes, content) ::=\n"
                           "    { {name, attributes, children: flatten(content)} }.\n\n");
    vector_for_each (symbol, &w->types.order) {
        write_element_rule(w, *symbol, out);
    }
    for (uint32_t i = 0; i < w->choice_rules.count; i++) {
        buffer_printf(&w->text, "%s.", names_get(&w->choices, i).text);
        write_rule(w, w->choice_rules.items[i], out);
    }
    buffer_add_string(out, "end\n");
}
