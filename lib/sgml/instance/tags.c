/* Reads start tags (ISO 8879, 7.4) and end tags (7.5), in their full and short forms. */
#include "sgml/instance/instance.h"

#include "base/utf8.h"

typedef enum { TAG_CLOSED, TAG_ENABLES_NET, TAG_IS_WHOLE_ELEMENT } TagClose;

static bool at_next_tag(Parser *p) {
    return at_delimiter(p, DELIMITER_STAGO) || at_delimiter(p, DELIMITER_ETAGO);
}

static void accept_unclosed(Parser *p, Feature feature, const Type *type, bool is_explained) {
    if (p->features[feature])
        warn(p, WARN_UNCLOSED);
    else if (!is_explained)
        complain(p, here(p), "expected %s to close the tag of %.*s",
                 delimiter_of(p, DELIMITER_TAGC)->text, SPAN_ARG(type->folded_name));
}

/* Returns false at the entity's end. */
COLD static bool skip_stray_in_tag(Parser *p, const Type *type, bool is_explained) {
    if (at_entity_end(p)) {
        if (!p->is_cut_off)
            report_unclosed(p, mark_place(p, &p->markup), "a tag", DELIMITER_TAGC);
        return false;
    }
    if (!is_explained) {
        const char *next = describe_next(p);
        complain(p, here(p), "expected %s to close the tag of %.*s, not %s",
                 delimiter_of(p, DELIMITER_TAGC)->text, SPAN_ARG(type->folded_name), next);
    }
    pass_character(p, NULL);
    return true;
}

static TagClose close_with_net(Parser *p, const Type *type) {
    uint32_t allowed = p->features[FEATURE_NETENABL];
    bool is_xml_form = at_delimiter(p, DELIMITER_TAGC) && !at_delimiter(p, DELIMITER_NET);
    if (is_xml_form && (p->options->recover || !allowed)) {
        complain(p, markup_place(p),
                 "the tag of %.*s is closed as in XML; it is read as an empty element",
                 SPAN_ARG(type->folded_name));
        take_delimiter(p, DELIMITER_TAGC);
        return TAG_IS_WHOLE_ELEMENT;
    }
    if (!allowed && p->declaration->edition == EDITION_WEB) /* OpenSP lets SHORTTAG NO pass */
        complain(p, markup_place(p), "the SGML declaration does not allow %s to close a tag",
                 delimiter_of(p, DELIMITER_NESTC)->text);
    warn(p, WARN_NET);
    if (allowed != NET_IMMEDIATE)
        return TAG_ENABLES_NET;
    if (!take_delimiter(p, DELIMITER_NET))
        complain(p, here(p), "expected %s after %s", delimiter_of(p, DELIMITER_NET)->text,
                 delimiter_of(p, DELIMITER_NESTC)->text);
    return TAG_IS_WHOLE_ELEMENT;
}

static TagClose read_rest_of_start_tag(Parser *p, Type *type) {
    AttributeList *list = &type->attributes;
    p->attributes->texts.count = 0;
    for (;;) {
        attributes_read(p, list);
        if (take_delimiter(p, DELIMITER_TAGC))
            return TAG_CLOSED;
        if (at_next_tag(p)) {
            accept_unclosed(p, FEATURE_UNCLOSED_START_TAG, type, list->is_faulty);
            return TAG_CLOSED;
        }
        if (!list->is_faulty && take_delimiter(p, DELIMITER_NESTC))
            return close_with_net(p, type);
        if (!skip_stray_in_tag(p, type, list->is_faulty))
            return TAG_CLOSED;
        list->is_faulty = true;
    }
}

static uint64_t input_offset(const Parser *p) {
    return p->in_file ? source_offset(vector_last(&p->inputs).source, p->at) : (uintptr_t)p->at;
}

static TagClose read_long_start_tag(Parser *p, Type *type) {
    uint64_t start = input_offset(p) - p->typed.length;
    TagClose close = read_rest_of_start_tag(p, type);
    uint64_t length = input_offset(p) - start - 1;
    if (length < UNLIMITED)
        check_quantity(p, QUANTITY_TAGLEN, length, "the length of this tag");
    job_check_limit(p->job, AMSTEL_LIMIT_TOKEN_SIZE, p->attributes->texts.count);
    p->record_start_due = false;
    return close;
}

/* The parser knows no namespaces, so it goes by the name after the prefix. */
static bool is_of_xinclude(const Type *type) {
    Span local = type->folded_name;
    span_split(&local, ':');
    local = local.text ? local : type->folded_name;
    return span_is(local, "include") || span_is(local, "fallback");
}

/* An undeclared element with no end tag in sight is taken to be empty. Under IMPLYDEF ELEMENT
 * ANYOTHER, one ends where the next of its type starts. */
COLD static TagClose prepare_undeclared(Instance *in, Type *type, TagClose close) {
    Parser *p = &in->parser;
    uint32_t implied = p->features[FEATURE_IMPLY_ELEMENT];
    if (implied == IMPLY_ANYOTHER && in->top->type == type && in->open.count > 2) {
        if (!type->may_omit_end)
            report_missing_end_tag(in, type);
        end_element(in, AMSTEL_TAG_OMITTED);
    }
    if (implied)
        return close;
    if (p->options->has_inclusions && is_of_xinclude(type)) {
        in->has_included = true;
        in->top->state = in->open.count > 1 ? STATE_ACCEPTS_ANYTHING : in->top->state;
        return close;
    }
    report_undeclared_type(in, type);
    if (close != TAG_CLOSED || in->open.count == 1 || type->meant || end_tag_follows(in, type, 0))
        return close;
    type->excused_ends++;
    return TAG_IS_WHOLE_ELEMENT;
}

/* Under EMPTYNRM an empty element has an end tag, and nothing may come before that. */
COLD static void expect_end_of_empty(Instance *in) {
    Parser *p = &in->parser;
    Type *type = in->top->type;
    if (at_delimiter(p, DELIMITER_ETAGO) ||
        (in->top->enables_net && at_delimiter(p, DELIMITER_NET)))
        return;
    if (!type->may_omit_end) {
        if (!p->features[FEATURE_TYPE_VALID])
            return;
        complain(p, here(p), "%.*s is declared EMPTY, so its end must follow at once",
                 SPAN_ARG(type->folded_name));
        type->excused_ends++;
    }
    end_element(in, AMSTEL_TAG_OMITTED);
}

static inline void accept_start_tag(Instance *in, Type *type, TagClose close) {
    Parser *p = &in->parser;
    if (type->attributes.changed.count | type->attributes.attended.count)
        attributes_finish(p, &type->attributes);
    if (type->declared.content == CONTENT_UNDECLARED)
        close = prepare_undeclared(in, type, close);
    if (type == in->top->type && warns_of(p, WARN_RECURSION))
        caution_as(p, WARN_RECURSION, markup_place(p), "%.*s stands directly inside another",
                   SPAN_ARG(type->folded_name));
    bool is_included = false;
    if (!type->exclusion_count && advance(in, type))
        in->top->is_troubled = false;
    else
        is_included = make_way(in, type);
    uint32_t depth = in->open.count;
    start_element(in, type, is_included ? AMSTEL_ELEMENT_INCLUDED : 0, close == TAG_ENABLES_NET);
    if (close == TAG_IS_WHOLE_ELEMENT && in->open.count > depth)
        end_elements_to(in, depth);
    else if (in->top->state == STATE_ACCEPTS_NOTHING && in->open.count > depth)
        expect_end_of_empty(in);
}

void read_start_tag(Instance *in) {
    finish_start_tag(in, read_type(in));
}

void finish_start_tag(Instance *in, Type *type) {
    Parser *p = &in->parser;
    accept_start_tag(in, type,
                     take_delimiter(p, DELIMITER_TAGC) ? TAG_CLOSED : read_long_start_tag(p, type));
}

/* It repeats the open element under OMITTAG YES, and else the one that ended last (7.4.1.1). */
void read_empty_start_tag(Instance *in) {
    Parser *p = &in->parser;
    take_delimiter(p, DELIMITER_TAGC);
    warn(p, WARN_EMPTY_TAG);
    Type *type = p->features[FEATURE_OMITTAG] ? in->top->type : in->last_ended;
    type = type && type != in->text ? type : in->root;
    p->attributes->texts.count = 0;
    if (type)
        accept_start_tag(in, type, TAG_CLOSED);
    else
        complain(p, markup_place(p), "the first tag needs a name");
}

static void read_rest_of_end_tag(Parser *p, const Type *type) {
    for (bool is_explained = false;; is_explained = true) {
        skip_space(p);
        if (take_delimiter(p, DELIMITER_TAGC))
            return;
        if (at_next_tag(p)) {
            accept_unclosed(p, FEATURE_UNCLOSED_END_TAG, type, is_explained);
            return;
        }
        if (!skip_stray_in_tag(p, type, is_explained))
            return;
    }
}

void read_end_tag(Instance *in) {
    Parser *p = &in->parser;
    Type *type = read_type(in);
    if (!take_delimiter(p, DELIMITER_TAGC))
        read_rest_of_end_tag(p, type);
    if (!type->open_count) {
        handle_stray_end_tag(in, type);
        return;
    }
    uint32_t depth = in->open.count - 1;
    while (in->open.items[depth].type != type)
        depth--;
    end_elements_to(in, depth);
}

void read_empty_end_tag(Instance *in) {
    Parser *p = &in->parser;
    take_delimiter(p, DELIMITER_TAGC);
    warn(p, WARN_EMPTY_TAG);
    end_top_by_tag(in);
}

void end_top_by_tag(Instance *in) {
    Parser *p = &in->parser;
    if (in->open.count > 1)
        end_elements_to(in, in->open.count - 1);
    else
        complain(p, markup_place(p), "this is an end tag, but no element is open");
}

void read_null_end_tag(Instance *in) {
    warn(&in->parser, WARN_NET);
    uint32_t depth = in->open.count - 1;
    while (!in->open.items[depth].enables_net)
        depth--;
    end_elements_to(in, depth);
}
