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

static void add_id(Job *job, Ids *ids, Span folded, Span typed) {
    if (names_intern(job, &ids->folded, folded) == ids->typed.count)
        vector_add(job, &ids->typed, typed);
}

static bool has_id(const Facts *facts, const Fact *start) {
    range_for_each(at, start->values) {
        if (facts->values.items[at].kind == AMSTEL_ATTRIBUTE_ID)
            return true;
    }
    return false;
}

void collect_ids(const Recording *recording, Ids *own, Ids *shared) {
    Buffer scratch = {.job = recording->job};
    vector_for_each (piece, &recording->pieces) {
        if (piece->kind != PIECE_START ||
            !has_id(&recording->facts, &recording->facts.list.items[piece->index]))
            continue;
        Tag tag = open_tag(recording, piece, DELIMITER_STAGO);
        for (Specification typed; scan_specification(&tag.scan, &typed);) {
            const Attribute *value = value_of(&tag, &typed, &scratch);
            Span id = span_trim(typed.value);
            if (!value || value->kind != AMSTEL_ATTRIBUTE_ID)
                continue;
            id = span_equal(fold_name(&scratch, tag.scan.syntax, id), value->value) ? id
                                                                                    : value->value;
            add_id(recording->job, own, value->value, id);
            add_id(recording->job, shared, value->value, id);
        }
    }
}
