/* Reads the items of a rule into a tree:
 *
 *     item  = string | "+" | "..." | [ "?" ] value | "(" items { "|" items } ")" | call
 *     value = "@" attribute [ "/file" ] | "$" name | "$(" items ")" */
#include "repl/rules/reader.h"

static Item *read_items(RuleReader *r, ItemList *list);

Item *rep_add_item(RuleReader *r, ItemList *list, ItemKind kind) {
    Item *item = job_new(r->job, Item);
    *item = (Item){.kind = kind, .parent = list->parent};
    *(list->last ? &list->last->next : &list->first) = item;
    return list->last = item;
}

void rep_add_piece(RuleReader *r, ItemList *list, PieceKind kind, Span text) {
    Item *item = rep_add_item(r, list, ITEM_PIECE);
    item->piece = kind == PIECE_MARKUP && list->is_text ? PIECE_TEXT : kind;
    item->text = text;
}

static void add_attribute(RuleReader *r, ItemList *list, Span name, Place place) {
    Mention mention = rep_mention(r, &r->rules->attribute_names, name, place);
    rep_add_item(r, list, ITEM_ATTRIBUTE)->name = mention.number;
    vector_add(r->job, &r->rule.attributes, mention);
}

static void add_collected_markup(RuleReader *r, ItemList *list) {
    if (r->text.length)
        rep_add_piece(r, list, PIECE_MARKUP, job_copy(r->job, buffer_span(&r->text)));
    r->text.length = 0;
}

static void read_bracketed_attribute(RuleReader *r, ItemList *list) {
    const char *start = r->source->cursor + 1;
    Span name = {start, strcspn(start, "]\"\n")};
    Place place = rep_place(r);
    if (!name.length || start[name.length] != ']')
        rep_reject(r, place, "expected an attribute's name and ']'; a bracket is written \\[");
    add_attribute(r, list, job_copy(r->job, name), place);
    vector_add(r->job, &r->rule.required, vector_last(&r->rule.attributes));
    r->source->cursor = span_end(name) + 1;
}

/* Strings that follow each other are one. An end tag has no attributes to put in brackets. */
static void read_classic_strings(RuleReader *r, ItemList *list) {
    r->text.length = 0;
    for (Place opening = rep_place(r); rep_take(r, "\""); opening = rep_place(r)) {
        while (*r->source->cursor != '"') {
            if (*r->source->cursor == '[' && r->rule.kind != RULE_END) {
                add_collected_markup(r, list);
                read_bracketed_attribute(r, list);
            } else {
                rep_take_escaped(r, opening);
            }
        }
        r->source->cursor++;
    }
    add_collected_markup(r, list);
}

Item *rep_read_argument(RuleReader *r, bool is_text) {
    return read_items(r, &(ItemList){.is_argument = true, .is_text = is_text});
}

static Item *read_saved_name(RuleReader *r) {
    if (rep_take(r, "(")) {
        Item *name = rep_read_argument(r, true);
        rep_expect(r, ")");
        return name;
    }
    ItemList name = {0};
    rep_add_piece(r, &name, PIECE_TEXT, rep_take_word(r, "", "a name after '$'"));
    return name.first;
}

/* Returns the variable's number if its name is known now, or else NONE. */
uint32_t rep_use_variable(RuleReader *r, const Item *name, bool saves, Place place) {
    bool is_spelt = name && name->kind == ITEM_PIECE;
    Use use = {is_spelt ? span_trim(name->text) : SPAN(""), is_spelt && !name->next, saves, place};
    vector_add(r->job, &r->rules->uses, use);
    return use.is_whole ? names_intern(r->job, &r->rules->variable_names, use.name) : NONE;
}

static void read_value(RuleReader *r, ItemList *list) {
    bool only_tests = rep_take(r, "?");
    Place place = rep_place(r);
    if (rep_take(r, "@")) {
        add_attribute(r, list, rep_take_word(r, ".:/", "an attribute's name after '@'"), place);
    } else if (rep_take(r, "$")) {
        Item *item = rep_add_item(r, list, ITEM_SAVED);
        vector_add(r->job, &item->arguments, (Argument){.value = read_saved_name(r)});
        item->name = rep_use_variable(r, item->arguments.items[0].value, false, place);
    } else if (span_starts_with(source_window(r->source), SPAN("later("))) {
        rep_read_word(r, list);
    } else {
        rep_expected(r, "@attribute, $name or later() after '?'");
    }
    list->last->only_tests = only_tests;
}

void rep_add_content(RuleReader *r, ItemList *list, ItemKind kind, Place place) {
    if (list->is_argument || r->rule.kind == RULE_END)
        rep_reject(r, place, "the content cannot be placed or dropped in %s",
                   list->is_argument ? "an argument or a loop" : "the rule for an end tag");
    if (kind == ITEM_DROP && r->rule.kind == RULE_RUN)
        rep_reject(r, place, "a run cannot be dropped; drop its elements");
    if (list->has_content)
        rep_reject(r, place, "the content comes only once; use save to write it twice");
    rep_add_item(r, list, kind);
    list->has_content = true;
}

static ItemList inner_list(const ItemList *outer, Item *parent) {
    return (ItemList){parent, NULL, NULL, outer->is_argument, outer->is_text, outer->has_content};
}

static void read_choice(RuleReader *r, ItemList *list) {
    Item *choice = rep_add_item(r, list, ITEM_CHOICE);
    bool has_content = false;
    do {
        ItemList alternative = inner_list(list, choice);
        vector_add(r->job, &choice->arguments, (Argument){.value = read_items(r, &alternative)});
        has_content |= alternative.has_content;
    } while (rep_take(r, "|"));
    rep_expect(r, ")");
    list->has_content = has_content;
}

void rep_read_body(RuleReader *r, ItemList *list, Item *item) {
    rep_expect(r, "{");
    ItemList body = inner_list(list, item);
    item->body = read_items(r, &body);
    rep_expect(r, "}");
    list->has_content = body.has_content;
}

static bool read_item(RuleReader *r, ItemList *list) {
    char c = rep_peek(r);
    Span word = rep_peek_word(r, "");
    Place place = rep_place(r);
    if (c == '"')
        read_classic_strings(r, list);
    else if (c == '\'' || c == '`')
        rep_add_piece(r, list, c == '`' ? PIECE_TEXT : PIECE_MARKUP, rep_take_string(r));
    else if (c == '@' || c == '$' || c == '?')
        read_value(r, list);
    else if (rep_take(r, "+"))
        rep_add_piece(r, list, PIECE_LINE, SPAN(""));
    else if (rep_take(r, "..."))
        rep_add_content(r, list, ITEM_CONTENT, place);
    else if (rep_take(r, "("))
        read_choice(r, list);
    else if (c == '.')
        rep_read_style(r, list);
    else if (word.length && (list->is_text || !rep_is_directive(word)))
        rep_read_word(r, list);
    else
        return false;
    return true;
}

static Item *read_items(RuleReader *r, ItemList *list) {
    if (++r->depth > r->job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
        job_exceed(r->job, AMSTEL_LIMIT_GROUP_DEPTH, rep_place(r));
    while (read_item(r, list))
        continue;
    r->depth--;
    return list->first;
}

const Item *rep_read_items(RuleReader *r) {
    return read_items(r, &(ItemList){0});
}
