/* Reads typed tags, and finds in them how each ID is spelt. */
#include "port/render/typed_tags.h"

Tag open_tag(const Recording *recording, const Piece *piece, DelimiterRole opener) {
    const Fact *fact = &recording->facts.list.items[piece->index];
    Tag tag = {recording,
               fact,
               names_find(&recording->dtd->element_names, fact->text),
               {recording->dtd->declaration->syntax, piece->typed.text ? piece->typed : SPAN("")},
               SPAN("")};
    if (scan_delimiter(&tag.scan, opener))
        tag.name = scan_name(&tag.scan);
    return tag;
}

bool scan_specification(Scan *scan, Specification *found) {
    *found = (Specification){.space = scan_space(scan)};
    found->value = scan_name(scan);
    Scan after = *scan;
    scan_space(&after);
    if (!found->value.length || !scan_delimiter(&after, DELIMITER_VI))
        return found->value.length;
    scan_space(&after);
    found->name = found->value;
    found->assignment = span_between(scan->rest.text, after.rest.text);
    Span literal = scan_literal(&after, &found->value);
    if (literal.text)
        found->quote = *literal.text;
    else
        found->value = scan_name(&after);
    *scan = after;
    return true;
}

const AttributeDefinition *definition_of(const Tag *tag, const Attribute *value) {
    const Dtd *dtd = tag->recording->dtd;
    uint32_t word = names_find(&dtd->words, value->name);
    range_for_each(at, dtd->elements.items[tag->symbol].attributes) {
        if (dtd->attributes.items[at].name == word)
            return &dtd->attributes.items[at];
    }
    return NULL;
}

const Attribute *value_of(const Tag *tag, const Specification *typed, Buffer *scratch) {
    Span key = fold_name(scratch, tag->scan.syntax, typed->name.text ? typed->name : typed->value);
    range_for_each(at, tag->fact->values) {
        const Attribute *value = &tag->recording->facts.values.items[at];
        if (!value->specified || !span_equal(key, typed->name.text ? value->name : value->value))
            continue;
        const AttributeDefinition *definition = definition_of(tag, value);
        if (typed->name.text || (definition && definition->tokens.count))
            return value;
    }
    return NULL;
}

/* IDs */

bool is_about_ids(const AttributeDefinition *definition) {
    return definition && (definition->declared_value == KEYWORD_ID ||
                          definition->declared_value == KEYWORD_IDREF ||
                          definition->declared_value == KEYWORD_IDREFS);
}

static void vote(Job *job, Ids *ids, Span folded, Span typed, uint32_t weight) {
    uint32_t id = names_intern(job, &ids->folded, folded);
    uint32_t spelling = names_intern(job, &ids->spellings, typed);
    vector_extend(job, &ids->votes, spelling + 1);
    ids->votes.items[spelling] += weight;
    if (id == ids->best.count)
        vector_add(job, &ids->best, spelling);
    if (ids->votes.items[spelling] > ids->votes.items[ids->best.items[id]])
        ids->best.items[id] = spelling;
}

/* A definition counts for a little more than a reference, and so settles a tie. */
static void vote_for_tokens(Job *job, Ids *ids, const Attribute *value, Scan typed,
                            Buffer *scratch) {
    for (Span rest = value->value; rest.text;) {
        scan_space(&typed);
        Span folded = span_split(&rest, ' '), token = scan_name(&typed);
        if (span_equal(fold_name(scratch, typed.syntax, token), folded))
            vote(job, ids, folded, token, value->kind == AMSTEL_ATTRIBUTE_ID ? 3 : 2);
        else
            vote(job, ids, folded, folded, 0);
    }
}

void collect_ids(const Recording *recording, Ids *ids) {
    Buffer scratch = {.job = recording->job};
    vector_for_each (piece, &recording->pieces) {
        if (piece->kind != PIECE_START || !recording->facts.list.items[piece->index].values.count)
            continue;
        Tag tag = open_tag(recording, piece, DELIMITER_STAGO);
        for (Specification typed; tag.symbol != NONE && scan_specification(&tag.scan, &typed);) {
            const Attribute *value = value_of(&tag, &typed, &scratch);
            if (value && value->kind != AMSTEL_ATTRIBUTE_CDATA &&
                is_about_ids(definition_of(&tag, value)))
                vote_for_tokens(recording->job, ids, value, (Scan){tag.scan.syntax, typed.value},
                                &scratch);
        }
    }
}
