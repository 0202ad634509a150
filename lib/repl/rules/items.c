/* Reads the items of a rule into a tree:
 *
 *     item      = string | "+" | "..." | [ "?" ] value | "(" items { "|" items } ")"
 *               | ( word | style ) [ "(" arguments ")" ] [ "{" items "}" ]
 *     value     = "@" attribute [ "/file" ] | "$" name | "$(" items ")"
 *     arguments = [ name "=" ] items { "," name "=" items } */
#include "repl/rules/reader.h"

#include "base/suggest.h"

enum { MOST_PARAMETERS = 7 };

typedef struct {
    const char *name;
    ItemKind kind;
    PieceKind piece;
    bool has_body;
    const char *parameters[MOST_PARAMETERS]; /* "" is a name that comes first, with no "=" */
} Word;

static const Word words[] = {
    {"drop", ITEM_DROP, 0, false, {0}},
    {"span", ITEM_COMMAND, PIECE_SPAN, true, {"open", "close"}},
    {"block", ITEM_COMMAND, PIECE_BLOCK, true, {"open", "close", "between", "indent"}},
    {"aside", ITEM_COMMAND, PIECE_ASIDE, true, {0}},
    {"literal", ITEM_COMMAND, PIECE_LITERAL, true, {0}},
    {"verbatim", ITEM_COMMAND, PIECE_VERBATIM, true, {"width"}},
    {"text", ITEM_TEXT_OF, 0, true, {0}},
    {"save", ITEM_SAVE, 0, true, {""}},
    {"append", ITEM_APPEND, 0, true, {""}},
    {"later", ITEM_LATER, 0, true, {""}},
    {"let", ITEM_LET, 0, true, {0}},
    {"count", ITEM_COUNT, 0, false, {"", "as", "to"}},
    {"grid", ITEM_GRID, 0, true, {0}},
    {"new-row", ITEM_COMMAND, PIECE_NEW_ROW, false, {"head"}},
    {"new-cell",
     ITEM_COMMAND,
     PIECE_NEW_CELL,
     false,
     {"from", "to", "across", "down", "below", "align", "head"}},
};

/* Items as they are being read. */
typedef struct {
    Item *parent, *first, *last;
    bool is_argument;
    bool is_text;     /* strings of every kind are text, and so are bare words */
    bool has_content; /* so far, on the way from the start of the rule */
} List;

static Item *read_items(RuleReader *r, List *list);

static Item *add_item(RuleReader *r, List *list, ItemKind kind) {
    Item *item = job_new(r->job, Item);
    *item = (Item){.kind = kind, .parent = list->parent};
    *(list->last ? &list->last->next : &list->first) = item;
    return list->last = item;
}

static void add_piece(RuleReader *r, List *list, PieceKind kind, Span text) {
    Item *item = add_item(r, list, ITEM_PIECE);
    item->piece = kind == PIECE_MARKUP && list->is_text ? PIECE_TEXT : kind;
    item->text = text;
}

static void add_attribute(RuleReader *r, List *list, Span name, Place place) {
    Mention mention = reader_mention(r, &r->rules->attribute_names, name, place);
    add_item(r, list, ITEM_ATTRIBUTE)->name = mention.number;
    vector_add(r->job, &r->rule.attributes, mention);
}

static void add_collected_markup(RuleReader *r, List *list) {
    if (r->text.length)
        add_piece(r, list, PIECE_MARKUP, job_copy(r->job, buffer_span(&r->text)));
    r->text.length = 0;
}

static void read_bracketed_attribute(RuleReader *r, List *list) {
    const char *start = r->source->cursor + 1;
    Span name = {start, strcspn(start, "]\"\n")};
    Place place = reader_place(r);
    if (!name.length || start[name.length] != ']')
        reader_reject(r, place, "expected an attribute's name and ']'; a bracket is written \\[");
    add_attribute(r, list, job_copy(r->job, name), place);
    vector_add(r->job, &r->rule.required, vector_last(&r->rule.attributes));
    r->source->cursor = span_end(name) + 1;
}

/* Strings that follow each other are one. An end tag has no attributes to put in brackets. */
static void read_classic_strings(RuleReader *r, List *list) {
    r->text.length = 0;
    for (Place opening = reader_place(r); reader_take(r, "\""); opening = reader_place(r)) {
        while (*r->source->cursor != '"') {
            if (*r->source->cursor == '[' && !r->rule.is_end) {
                add_collected_markup(r, list);
                read_bracketed_attribute(r, list);
            } else {
                reader_take_escaped(r, opening);
            }
        }
        r->source->cursor++;
    }
    add_collected_markup(r, list);
}

static Item *read_argument(RuleReader *r, bool is_text) {
    return read_items(r, &(List){.is_argument = true, .is_text = is_text});
}

static Item *read_saved_name(RuleReader *r) {
    if (reader_take(r, "(")) {
        Item *name = read_argument(r, true);
        reader_expect(r, ")");
        return name;
    }
    List name = {0};
    add_piece(r, &name, PIECE_TEXT, reader_take_word(r, "", "a name after '$'"));
    return name.first;
}

static void read_value(RuleReader *r, List *list) {
    bool only_tests = reader_take(r, "?");
    Place place = reader_place(r);
    if (reader_take(r, "@")) {
        add_attribute(r, list, reader_take_word(r, ".:/", "an attribute's name after '@'"), place);
    } else if (reader_take(r, "$")) {
        Item *item = add_item(r, list, ITEM_SAVED);
        vector_add(r->job, &item->arguments, (Argument){.value = read_saved_name(r)});
    } else {
        reader_expected(r, "@attribute or $name after '?'");
    }
    list->last->only_tests = only_tests;
}

static void add_content(RuleReader *r, List *list, ItemKind kind, Place place) {
    if (list->is_argument || r->rule.is_end)
        reader_reject(r, place, "the content cannot be placed or dropped in %s",
                      r->rule.is_end ? "the rule for an end tag" : "an argument");
    if (list->has_content)
        reader_reject(r, place, "the content comes only once; use save to write it twice");
    add_item(r, list, kind);
    list->has_content = true;
}

static List inner_list(const List *outer, Item *parent) {
    return (List){parent, NULL, NULL, outer->is_argument, outer->is_text, outer->has_content};
}

static void read_choice(RuleReader *r, List *list) {
    Item *choice = add_item(r, list, ITEM_CHOICE);
    bool has_content = false;
    do {
        List alternative = inner_list(list, choice);
        vector_add(r->job, &choice->arguments, (Argument){.value = read_items(r, &alternative)});
        has_content |= alternative.has_content;
    } while (reader_take(r, "|"));
    reader_expect(r, ")");
    list->has_content = has_content;
}

static void read_body(RuleReader *r, List *list, Item *item) {
    reader_expect(r, "{");
    List body = inner_list(list, item);
    item->body = read_items(r, &body);
    reader_expect(r, "}");
    list->has_content = body.has_content;
}

/* Arguments follow their word at once. After a space, a parenthesis opens a choice. */
static bool take_arguments_opening(RuleReader *r) {
    return *r->source->cursor == '(' && reader_take(r, "(");
}

/* For a style or a let, whose arguments have any names. */
static void read_free_arguments(RuleReader *r, Item *item) {
    if (!take_arguments_opening(r))
        return;
    do {
        Argument argument = {.name = reader_take_word(r, "", "the name of an argument")};
        if (item->kind == ITEM_STYLE)
            argument.attribute =
                reader_mention(r, &r->rules->attribute_names, argument.name, NO_PLACE).number;
        reader_expect(r, "=");
        argument.value = read_argument(r, true);
        vector_add(r->job, &item->arguments, argument);
    } while (reader_take(r, ","));
    reader_expect(r, ")");
}

static size_t read_parameter_name(RuleReader *r, const Word *word) {
    Place place = reader_place(r);
    Span name = reader_take_word(r, "", "the name of an argument");
    Choices choices = {0};
    for (size_t i = 0; i < MOST_PARAMETERS && word->parameters[i]; i++) {
        if (span_is(name, word->parameters[i])) {
            reader_expect(r, "=");
            return i;
        }
        if (*word->parameters[i])
            choices_add(&choices, span_of(word->parameters[i]));
    }
    reader_reject(r, place, "%s has no argument '%s'%s%s", word->name, name.text,
                  choices.count ? "; it takes " : "", choices_phrase(&choices));
}

static void read_word_arguments(RuleReader *r, Item *item, const Word *word) {
    bool wants_name = word->parameters[0] && !*word->parameters[0];
    bool is_text = word->piece != PIECE_SPAN && word->piece != PIECE_BLOCK;
    if (!take_arguments_opening(r)) {
        if (wants_name)
            reader_expected(r, job_format(r->job, "a name, as in %s(name)", word->name));
        return;
    }
    do {
        size_t index = wants_name ? 0 : read_parameter_name(r, word);
        wants_name = false;
        vector_extend(r->job, &item->arguments, index + 1);
        item->arguments.items[index].value = read_argument(r, is_text);
    } while (reader_take(r, ","));
    reader_expect(r, ")");
}

static void read_style(RuleReader *r, List *list) {
    Place place = reader_place(r);
    Span name = reader_take_word(r, ".", "the name of a style");
    Mention mention = reader_mention(r, &r->rules->names, name, place);
    vector_add(r->job, &r->rules->styles_used, mention);
    Item *item = add_item(r, list, ITEM_STYLE);
    item->name = mention.number;
    read_free_arguments(r, item);
    if (reader_peek(r) == '{')
        read_body(r, list, item);
}

static void read_insert(RuleReader *r, List *list) {
    reader_expect(r, "(");
    Source *source = reader_open_file(r);
    add_piece(r, list, PIECE_MARKUP, job_copy(r->job, source_read_all(source)));
    source_close(source);
    reader_expect(r, ")");
}

static const Word *find_word(RuleReader *r, Span name, Place place) {
    static const char *const others[] = {"insert", "include", "target", "document"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (span_is(name, words[i].name))
            return &words[i];
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        suggestion_offer(&suggestion, span_of(words[i].name));
    for (size_t i = 0; i < COUNT_OF(others); i++)
        suggestion_offer(&suggestion, span_of(others[i]));
    reader_reject(r, place, "there is no word '%s'%s", name.text,
                  suggestion.best.text ? suggestion_phrase(&suggestion) : "; text needs quotes");
}

static void read_word(RuleReader *r, List *list) {
    Place place = reader_place(r);
    Span name = reader_take_word(r, "", "a word");
    if (list->is_text && *r->source->cursor != '(' && reader_peek(r) != '{') {
        add_piece(r, list, PIECE_TEXT, name);
        return;
    }
    if (span_is(name, "insert")) {
        read_insert(r, list);
        return;
    }
    const Word *word = find_word(r, name, place);
    if (word->kind == ITEM_DROP) {
        add_content(r, list, ITEM_DROP, place);
        return;
    }
    Item *item = add_item(r, list, word->kind);
    item->piece = word->piece;
    if (word->kind == ITEM_LET)
        read_free_arguments(r, item);
    else
        read_word_arguments(r, item, word);
    if (word->has_body)
        read_body(r, list, item);
}

static bool read_item(RuleReader *r, List *list) {
    char c = reader_peek(r);
    Span word = reader_peek_word(r, "");
    Place place = reader_place(r);
    if (c == '"')
        read_classic_strings(r, list);
    else if (c == '\'' || c == '`')
        add_piece(r, list, c == '`' ? PIECE_TEXT : PIECE_MARKUP, reader_take_string(r));
    else if (c == '@' || c == '$' || c == '?')
        read_value(r, list);
    else if (reader_take(r, "+"))
        add_piece(r, list, PIECE_LINE, SPAN(""));
    else if (reader_take(r, "..."))
        add_content(r, list, ITEM_CONTENT, place);
    else if (reader_take(r, "("))
        read_choice(r, list);
    else if (c == '.')
        read_style(r, list);
    else if (word.length && (list->is_text || !is_directive(word)))
        read_word(r, list);
    else
        return false;
    return true;
}

static Item *read_items(RuleReader *r, List *list) {
    if (++r->depth > r->job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
        job_exceed(r->job, AMSTEL_LIMIT_GROUP_DEPTH, reader_place(r));
    while (read_item(r, list))
        continue;
    r->depth--;
    return list->first;
}

const Item *read_rule_items(RuleReader *r) {
    return read_items(r, &(List){0});
}
