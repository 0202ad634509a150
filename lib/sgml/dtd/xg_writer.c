/* Writes a rule for each element type, whose value is the element as sgmlnorm -T json has it.
 *
 * A grammar cannot know an element's ancestors. So an element allows whatever any of them may
 * include, at each point of its model where the model itself does not take that element. */
#include "sgml/dtd/xg_writer.h"

#include "base/suggest.h"
#include "sgml/dtd/xg_model.h"

enum { LINE_WIDTH = 100, LONGEST_UNNAMED_CHOICE = 4 };

typedef struct {
    const char *rule; /* NULL until the type is reached */
    PredictableModel model;
    IndexVector included;
    bool is_waiting;
} Type;

typedef struct {
    Job *job;
    const Dtd *dtd;
    Type *types;
    IndexVector reached, waiting, listed;
    bool *is_marked; /* for each symbol; false between uses */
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

/* Inclusions */

static void mark(Writer *w, const uint32_t *symbols, uint32_t count, bool value) {
    for (uint32_t i = 0; i < count; i++)
        w->is_marked[symbols[i]] = value;
}

static void mark_range(Writer *w, Range range, bool value) {
    range_for_each (i, range)
        w->is_marked[w->dtd->members.items[i]] = value;
}

static void include(Writer *w, Type *type, uint32_t symbol) {
    if (!w->is_marked[symbol])
        vector_add(w->job, &type->included, symbol);
    w->is_marked[symbol] = true;
}

/* Notes that the type can occur where `inherited` are included. */
static void reach(Writer *w, uint32_t symbol, IndexVector inherited) {
    const ElementType *declared = &w->dtd->elements.items[symbol];
    Type *type = &w->types[symbol];
    bool is_new = !type->rule;
    if (is_new) {
        type->rule = claim_rule_name(w, tag_of(w, symbol));
        vector_add(w->job, &w->reached, symbol);
        if (declared->model != NONE || declared->content == CONTENT_ANY)
            type->model = dtd_predictable_model(w->job, w->dtd, symbol);
    }
    if (!type->model.nodes.count)
        return;
    uint32_t known = type->included.count;
    mark(w, type->included.items, known, true);
    mark_range(w, declared->exclusions, true);
    range_for_each (i, declared->inclusions)
        include(w, type, w->dtd->members.items[i]);
    for (uint32_t i = 0; i < inherited.count; i++)
        include(w, type, inherited.items[i]);
    mark(w, type->included.items, type->included.count, false);
    mark_range(w, declared->exclusions, false);
    if ((is_new || type->included.count > known) && !type->is_waiting) {
        type->is_waiting = true;
        vector_add(w->job, &w->waiting, symbol);
    }
}

static void reach_descendants(Writer *w) {
    for (uint32_t next = 0; next < w->waiting.count; next++) {
        Type *type = &w->types[w->waiting.items[next]];
        type->is_waiting = false;
        vector_for_each (node, &type->model.nodes) {
            if (node->kind == MODEL_TOKEN && node->symbol != PCDATA)
                reach(w, node->symbol, type->included);
        }
        for (uint32_t i = 0; i < type->included.count; i++)
            reach(w, type->included.items[i], type->included);
    }
}

/* Patterns */

/* Adds a choice among the listed symbols. A long one is a rule, since it tends to come again. */
static void add_listed(Writer *w) {
    uint32_t count = w->listed.count;
    w->scratch.length = 0;
    vector_for_each (symbol, &w->listed) {
        buffer_printf(&w->scratch, "%s%s", w->scratch.length ? " | " : "", w->types[*symbol].rule);
    }
    if (count <= LONGEST_UNNAMED_CHOICE) {
        buffer_printf(&w->text, count == 1 ? "%s" : "(%s)", buffer_string(&w->scratch));
        return;
    }
    uint32_t number = names_intern(w->job, &w->choices, buffer_span(&w->scratch));
    if (number == w->choice_rules.count)
        vector_add(w->job, &w->choice_rules,
                   claim_rule_name(w, job_format(w->job, "Choice%u", number + 1)));
    buffer_add_string(&w->text, w->choice_rules.items[number]);
}

/* The included elements that the model does not take in this state. */
static IndexVector included_at(Writer *w, const Type *type, ModelState state) {
    IndexVector included = {0}, *expected = &w->listed;
    expected->count = 0;
    model_expected(w->job, type->model.nodes.items, state, NULL, expected);
    mark(w, expected->items, expected->count, true);
    vector_for_each (symbol, &type->included) {
        if (!w->is_marked[*symbol])
            vector_add(w->job, &included, *symbol);
    }
    mark(w, expected->items, expected->count, false);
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
    range_for_each (at, tokens) {
        if (nodes[at].kind == MODEL_TOKEN)
            vector_add(w->job, &w->listed, nodes[at].symbol);
    }
    for (uint32_t i = 0; i < more.count; i++)
        vector_add(w->job, &w->listed, more.items[i]);
    add_listed(w);
}

static void add_part(Writer *w, const Type *type, uint32_t part) {
    static const char *const indicators[] = {"", "?", "+", "*"};
    const ModelNode *nodes = type->model.nodes.items;
    unsigned occurrence = nodes[part].flags & (MODEL_OPTIONAL | MODEL_REPEATED);
    if (is_flat(nodes, part)) {
        IndexVector after = included_at(w, type, (nodes[part].end - 1) << STATE_FLAG_BITS);
        buffer_add_string(&w->text, after.count ? "(" : "");
        add_choice(w, nodes, (Range){part, nodes[part].end - part}, (IndexVector){0});
        if (after.count) {
            buffer_add_string(&w->text, ", ");
            add_choice(w, nodes, (Range){0}, after);
            buffer_add_string(&w->text, "*)");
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

static void add_model(Writer *w, const Type *type) {
    const ModelNode *nodes = type->model.nodes.items;
    IndexVector before = included_at(w, type, model_start(nodes, 0));
    if (!before.count) {
        add_part(w, type, 0);
    } else if (is_flat(nodes, 0) && nodes->flags & MODEL_OPTIONAL && nodes->flags & MODEL_REPEATED) {
        add_choice(w, nodes, (Range){0, nodes->end}, before);
        buffer_add_byte(&w->text, '*');
    } else {
        buffer_add_byte(&w->text, '(');
        add_choice(w, nodes, (Range){0}, before);
        buffer_add_string(&w->text, "*, ");
        add_part(w, type, 0);
        buffer_add_byte(&w->text, ')');
    }
}

/* Rules */

/* Writes the text, broken at spaces, and empties it. */
static void write_wrapped(Writer *w, Buffer *out) {
    size_t column = 1;
    buffer_add(out, SPAN("\n "));
    for (Span rest = buffer_span(&w->text); rest.text;) {
        Span word = span_split(&rest, ' ');
        if (column + 1 + word.length > LINE_WIDTH) {
            buffer_add(out, SPAN("\n     "));
            column = 5;
        }
        buffer_add_byte(out, ' ');
        buffer_add(out, word);
        column += 1 + word.length;
    }
    buffer_add_byte(out, '\n');
    w->text.length = 0;
}

static bool has_content_reference(const Dtd *dtd, const ElementType *declared) {
    range_for_each (i, declared->attributes) {
        if (dtd->attributes.items[i].default_kind == KEYWORD_CONREF)
            return true;
    }
    return false;
}

static void write_element_rule(Writer *w, uint32_t symbol, Buffer *out) {
    const ElementType *declared = &w->dtd->elements.items[symbol];
    Type *type = &w->types[symbol];
    const char *tag = tag_of(w, symbol);
    if (type->model.is_looser)
        buffer_add_string(out, "\n  // The DTD is stricter about order and number.");
    buffer_printf(&w->text, "%s ::= <%s #name #attributes> content = ", type->rule, tag);
    ModelNode *root = type->model.nodes.items;
    if (root && !(root->flags & MODEL_NULLABLE) && has_content_reference(w->dtd, declared))
        root->flags |= MODEL_OPTIONAL | MODEL_NULLABLE;
    if (root)
        add_model(w, type);
    else
        buffer_add_string(&w->text, declared->content == CONTENT_EMPTY        ? "EMPTY"
                                    : declared->content == CONTENT_UNDECLARED ? "(TEXT | ANY)*"
                                                                              : "TEXT?");
    buffer_printf(&w->text, " </%s> Element(name, attributes, content).", tag);
    write_wrapped(w, out);
}

static void reach_roots(Writer *w, Span root) {
    const Dtd *dtd = w->dtd;
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++) {
        Span name = dtd_element_name(dtd, symbol);
        if (dtd->elements.items[symbol].content != CONTENT_UNDECLARED &&
            (!root.text || span_equal(name, root) ||
             (dtd->declaration->syntax->folds_general && span_equal_folded(name, root))))
            reach(w, symbol, (IndexVector){0});
    }
    if (w->reached.count)
        return;
    Suggestion suggestion = suggestion_for(root);
    suggestion_offer_all(&suggestion, &dtd->element_names);
    job_error(w->job, NO_PLACE, "the DTD declares no element%s%.*s%s", root.text ? " " : "",
              SPAN_ARG(root), suggestion_phrase(&suggestion));
    job_abandon(w->job);
}

void dtd_write_xg(Job *job, const Dtd *dtd, Span root, Buffer *out) {
    static const char *const taken[] = {"EMPTY", "ANY", "OK", "TEXT", "Document", "Element"};
    Writer *w = &(Writer){job, dtd, job_new_array(job, Type, dtd->elements.count),
                          .is_marked = job_new_array(job, bool, dtd->elements.count),
                          .text.job = job, .scratch.job = job};
    for (size_t i = 0; i < COUNT_OF(taken); i++)
        claim_rule_name(w, taken[i]);
    w->types[PCDATA].rule = "TEXT";
    reach_roots(w, root.text ? root : dtd_text(dtd, dtd->name));
    buffer_add_string(&w->text, "Document ::= ");
    add_choice(w, NULL, (Range){0}, w->reached);
    buffer_add_byte(&w->text, '.');
    reach_descendants(w);
    buffer_add_string(out, "// A starting grammar, written from a DTD: see xg(5).\n\n@Grammar Dtd");
    write_wrapped(w, out);
    buffer_add_string(out, "\n  Element(name, attributes, content) ::=\n"
                           "      { {name, attributes, children: flatten(content)} }.\n");
    vector_for_each (symbol, &w->reached) {
        write_element_rule(w, *symbol, out);
    }
    for (uint32_t i = 0; i < w->choice_rules.count; i++) {
        buffer_printf(&w->text, "%s ::= %s.", w->choice_rules.items[i],
                      names_get(&w->choices, i).text);
        write_wrapped(w, out);
    }
    buffer_add_string(out, "end\n");
}
