/* Reads the items that have a name: the words of the language, and styles.
 *
 *     call      = ( word | style ) [ "(" arguments ")" ] [ "{" items "}" ]
 *     arguments = [ name "=" ] items { "," name "=" items } */
#include "repl/rules/reader.h"

#include "base/suggest.h"

enum { MOST_PARAMETERS = 7 };

typedef struct {
    const char *name;
    ItemKind kind;
    int variant; /* a command's PieceKind, a Filter, or whether a message is an error */
    bool has_body;
    const char *parameters[MOST_PARAMETERS]; /* "" is a name that comes first, with no "=" */
} Word;

static const Word words[] = {
    {"drop", ITEM_DROP, 0, false, {0}},
    {"span", ITEM_COMMAND, PIECE_SPAN, true, {"open", "close"}},
    {"block", ITEM_COMMAND, PIECE_BLOCK, true, {"open", "close", "between", "indent"}},
    {"aside", ITEM_COMMAND, PIECE_ASIDE, true, {0}},
    {"literal", ITEM_COMMAND, PIECE_LITERAL, true, {0}},
    {"verbatim", ITEM_COMMAND, PIECE_VERBATIM, true, {0}},
    {"fold", ITEM_COMMAND, PIECE_FOLD, true, {"width"}},
    {"glue", ITEM_COMMAND, PIECE_GLUE, false, {0}},
    {"mark", ITEM_COMMAND, PIECE_MARK, false, {""}},
    {"file", ITEM_COMMAND, PIECE_FILE, true, {"", "target"}},
    {"hide", ITEM_COMMAND, PIECE_FILE, true, {0}},
    {"text", ITEM_FILTER, FILTER_TEXT, true, {0}},
    {"trim", ITEM_FILTER, FILTER_TRIM, true, {0}},
    {"upper", ITEM_FILTER, FILTER_UPPER, true, {0}},
    {"lower", ITEM_FILTER, FILTER_LOWER, true, {0}},
    {"initial", ITEM_FILTER, FILTER_INITIAL, true, {0}},
    {"name", ITEM_FILTER, FILTER_NAME, true, {0}},
    {"path", ITEM_FILTER, FILTER_PATH, true, {0}},
    {"warn", ITEM_MESSAGE, false, true, {0}},
    {"error", ITEM_MESSAGE, true, true, {0}},
    {"next", ITEM_NEXT, 0, true, {0}},
    {"each", ITEM_EACH, 0, true, {"", "of", "by"}},
    {"sorted", ITEM_SORTED, 0, true, {"", "of"}},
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

/* Arguments follow their word at once. After a space, a parenthesis opens a choice. */
static bool take_arguments_opening(RuleReader *r) {
    return *r->source->cursor == '(' && rep_take(r, "(");
}

/* For a style or a let, whose arguments have any names. */
static void read_free_arguments(RuleReader *r, Item *item) {
    if (!take_arguments_opening(r))
        return;
    do {
        Item name = {.kind = ITEM_PIECE, .text = rep_take_word(r, "", "the name of an argument")};
        Argument argument = {
            .name = item->kind == ITEM_STYLE
                        ? rep_mention(r, &r->rules->attribute_names, name.text, NO_PLACE).number
                        : rep_use_variable(r, &name, true, NO_PLACE)};
        rep_expect(r, "=");
        argument.value = rep_read_argument(r, true);
        vector_add(r->job, &item->arguments, argument);
    } while (rep_take(r, ","));
    rep_expect(r, ")");
}

static size_t read_parameter_name(RuleReader *r, const Word *word) {
    Place place = rep_place(r);
    Span name = rep_take_word(r, "", "the name of an argument");
    Choices choices = {0};
    for (size_t i = 0; i < MOST_PARAMETERS && word->parameters[i]; i++) {
        if (span_is(name, word->parameters[i])) {
            rep_expect(r, "=");
            return i;
        }
        if (*word->parameters[i])
            choices_add(&choices, span_of(word->parameters[i]));
    }
    rep_reject(r, place, "%s has no argument '%s'%s%s", word->name, name.text,
               choices.count ? "; it takes " : "", choices_phrase(&choices));
}

static void read_word_arguments(RuleReader *r, Item *item, const Word *word) {
    bool wants_name = word->parameters[0] && !*word->parameters[0];
    bool is_text =
        item->piece != PIECE_SPAN && item->piece != PIECE_BLOCK && item->piece != PIECE_MARK;
    if (!take_arguments_opening(r)) {
        if (wants_name)
            rep_expected(r, job_format(r->job, "a name, as in %s(name)", word->name));
        return;
    }
    do {
        size_t index = wants_name ? 0 : read_parameter_name(r, word);
        wants_name = false;
        vector_extend(r->job, &item->arguments, index + 1);
        item->arguments.items[index].value = rep_read_argument(r, is_text);
    } while (rep_take(r, ","));
    rep_expect(r, ")");
}

void rep_read_style(RuleReader *r, ItemList *list) {
    Place place = rep_place(r);
    Span name = rep_take_word(r, ".", "the name of a style");
    Mention mention = rep_mention(r, &r->rules->names, name, place);
    vector_add(r->job, &r->rules->styles_used, mention);
    Item *item = rep_add_item(r, list, ITEM_STYLE);
    item->name = mention.number;
    read_free_arguments(r, item);
    if (rep_peek(r) == '{')
        rep_read_body(r, list, item);
}

static void read_insert(RuleReader *r, ItemList *list) {
    rep_expect(r, "(");
    Source *source = rep_open_file(r);
    rep_add_piece(r, list, PIECE_MARKUP, job_copy(r->job, source_read_all(source)));
    source_close(source);
    rep_expect(r, ")");
}

static const Word *find_word(RuleReader *r, Span name, Place place) {
    static const char *const others[] = {"insert", "include", "target", "document", "namespace"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (span_is(name, words[i].name))
            return &words[i];
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        suggestion_offer(&suggestion, span_of(words[i].name));
    for (size_t i = 0; i < COUNT_OF(others); i++)
        suggestion_offer(&suggestion, span_of(others[i]));
    rep_reject(r, place, "there is no word '%s'%s", name.text,
               suggestion.best.text ? suggestion_phrase(&suggestion) : "; text needs quotes");
}

static Item *add_word(RuleReader *r, ItemList *list, const Word *word) {
    Item *item = rep_add_item(r, list, word->kind);
    if (word->kind == ITEM_COMMAND)
        item->piece = (PieceKind)word->variant;
    else if (word->kind == ITEM_FILTER)
        item->filter = (Filter)word->variant;
    else
        item->is_error = word->variant;
    return item;
}

static void check_file_arguments(RuleReader *r, Item *item, Place place) {
    vector_extend(r->job, &item->arguments, FILE_TARGET + 1);
    const Item *target = item->arguments.items[FILE_TARGET].value;
    if (target && (target->kind != ITEM_PIECE || target->next))
        rep_reject(r, place, "the target of a file must be one word");
    if (target)
        rep_find_target(r, target->text, place);
}

/* A command whose arguments are all strings gets its payload now, as its text. */
static void record_arguments(RuleReader *r, Item *item) {
    r->text.length = 0;
    vector_for_each (argument, &item->arguments) {
        size_t start = recording_open(&r->text, PIECE_ARGUMENT);
        for (const Item *part = argument->value; part; part = part->next) {
            if (part->kind != ITEM_PIECE)
                return;
            recording_add(&r->text, part->piece, part->text);
        }
        recording_close(&r->text, start);
    }
    item->text = job_copy(r->job, buffer_span(&r->text));
}

/* What can be settled about a word before any document comes. */
static void resolve(RuleReader *r, ItemList *list, Item *item, Place place) {
    if (item->kind == ITEM_NEXT) {
        if (list->is_argument || r->rule.kind != RULE_START)
            rep_reject(r, place, "next can stand only where the content of a start tag could");
        item->name = r->rule.number;
        r->rule.has_next = true;
    } else if (item->piece == PIECE_FILE && item->arguments.count) {
        check_file_arguments(r, item, place);
    } else if (item->kind == ITEM_COMMAND) {
        record_arguments(r, item);
    } else if (item->kind != ITEM_LET && item->arguments.count) {
        const Item *name = item->arguments.items[0].value;
        item->name = rep_use_variable(r, name, item->kind != ITEM_LATER, place);
        r->later_count += item->kind == ITEM_LATER;
    }
}

static void read_loop_body(RuleReader *r, ItemList *list, Item *item) {
    vector_extend(r->job, &item->arguments, LOOP_BODY + 1);
    const Item *by = item->arguments.items[LOOP_BY].value;
    if (by && (by->kind != ITEM_PIECE || by->next || by->text.length != 1))
        rep_reject(r, rep_place(r), "by= takes one ASCII character");
    rep_expect(r, "{");
    item->arguments.items[LOOP_BODY].value = rep_read_argument(r, list->is_text);
    rep_expect(r, "}");
}

void rep_read_word(RuleReader *r, ItemList *list) {
    Place place = rep_place(r);
    Span name = rep_take_word(r, "", "a word");
    if (list->is_text && *r->source->cursor != '(' && rep_peek(r) != '{') {
        rep_add_piece(r, list, PIECE_TEXT, name);
        return;
    }
    if (span_is(name, "insert")) {
        read_insert(r, list);
        return;
    }
    const Word *word = find_word(r, name, place);
    if (word->kind == ITEM_DROP) {
        rep_add_content(r, list, ITEM_DROP, place);
        return;
    }
    Item *item = add_word(r, list, word);
    unsigned later_count = r->later_count;
    if (word->kind == ITEM_LET)
        read_free_arguments(r, item);
    else
        read_word_arguments(r, item, word);
    if (item->piece == PIECE_SPAN && r->later_count > later_count)
        item->piece = PIECE_LATE_SPAN;
    resolve(r, list, item, place);
    if (item->kind == ITEM_EACH || item->kind == ITEM_SORTED)
        read_loop_body(r, list, item);
    else if (word->has_body)
        rep_read_body(r, list, item);
}
