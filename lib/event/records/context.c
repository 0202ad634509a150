/* Follows the elements that --with names. Those inside a record do not count: the account that one
 * payment goes to is not the account of the next. */
#include "event/records/context.h"

#include "base/suggest.h"
#include "base/utf8.h"
#include "event/filters.h"

#include <inttypes.h>

With with_parse(const char *typed) {
    static const char *const specials[] = {"#file", "#archive", "#name", "#line"};
    const char *equals = strchr(typed, '='), *rest = equals ? equals + 1 : typed;
    With with = {WITH_NONSENSE, equals ? span_between(typed, equals) : span_of(typed),
                 .attribute = span_of(rest)};
    with.element = span_split(&with.attribute, '@');
    if (!with.key.length || !with.element.length || (with.attribute.text && !with.attribute.length))
        return with;
    if (*rest != '#')
        with.kind = with.attribute.text ? WITH_ATTRIBUTE : WITH_TEXT;
    for (size_t i = 0; i < COUNT_OF(specials); i++)
        if (strcmp(rest, specials[i]) == 0)
            with.kind = (WithKind)i;
    return with;
}

/* A file's name is bytes in no known encoding. */
static void set_path(ContextItem *item, Span path) {
    for (const char *at = path.text, *end = span_end(path); at < end;) {
        bool is_valid = utf8_check(at, end) > 0;
        buffer_add_character(&item->value, is_valid ? utf8_next(&at, end)
                                                    : windows_1252_character((uint8_t)*at++));
    }
    item->is_set = path.length > 0;
}

void context_init(Context *context, Job *job, const Strings *with, const Source *source) {
    *context = (Context){.job = job};
    tag_init(&context->tag, job, true);
    Span path = span_of(!source ? "" : source->is_standard_input ? "-" : source->name);
    size_t archive_length = source ? source->archive_length : 0;
    vector_for_each (typed, with) {
        ContextItem item = {with_parse(*typed), .value.job = job};
        if (item.with.kind == WITH_FILE)
            set_path(&item, span_after(path, archive_length ? archive_length + 1 : 0));
        else if (item.with.kind == WITH_ARCHIVE)
            set_path(&item, (Span){path.text, archive_length});
        vector_add(job, &context->items, item);
    }
}

static void take_attribute(Context *context, ContextItem *item, const Element *element) {
    item->value.length = 0;
    item->is_set = false;
    for (size_t i = 0; i < element->attribute_count && !item->is_set; i++) {
        const Attribute *attribute = &element->attributes[i];
        item->is_set = attribute->kind != AMSTEL_ATTRIBUTE_IMPLIED &&
                       span_equal_folded(attribute->name, item->with.attribute);
        if (item->is_set)
            buffer_add(&item->value, tag_value(&context->tag, attribute));
    }
}

void context_start(Context *context, const Element *element, uint32_t depth) {
    vector_for_each (item, &context->items) {
        if (item->with.kind < WITH_TEXT)
            continue;
        item->is_set &= !(element->flags & ELEMENT_STARTS_FILE);
        if (!span_equal_folded(element->name, item->with.element))
            continue;
        if (item->with.kind == WITH_ATTRIBUTE) {
            take_attribute(context, item, element);
        } else {
            item->value.length = 0;
            item->depth = depth;
            item->is_set = true;
        }
    }
}

void context_end(Context *context, uint32_t depth) {
    vector_for_each (item, &context->items) {
        if (item->depth == depth)
            item->depth = 0;
    }
}

void context_add_text(Context *context, Span text) {
    vector_for_each (item, &context->items) {
        if (item->depth) {
            job_check_limit(context->job, AMSTEL_LIMIT_TOKEN_SIZE,
                            item->value.length + text.length);
            buffer_add(&item->value, text);
        }
    }
}

void context_add_character(Context *context, const Event *event) {
    vector_for_each (item, &context->items) {
        if (item->depth)
            buffer_add(&item->value, tag_character(&context->tag, event));
    }
}

static void update(Context *context, ContextItem *item, const Element *record, Place place) {
    WithKind kind = item->with.kind;
    if (kind == WITH_ATTRIBUTE && span_equal_folded(record->name, item->with.element))
        take_attribute(context, item, record);
    if (kind != WITH_NAME && kind != WITH_LINE)
        return;
    item->value.length = 0;
    item->is_set = true;
    if (kind == WITH_NAME)
        buffer_add(&item->value, record->name);
    else
        buffer_printf(&item->value, "%" PRIu64, place.line);
}

/* An element that holds the record gives the text that it had before the first. */
void context_describe(Context *context, const Element *record, Place place, AttributeVector *into) {
    context->has_record = true;
    vector_for_each (item, &context->items) {
        update(context, item, record, place);
        item->depth = 0;
        item->was_used |= item->is_set;
        Span value = buffer_span(&item->value);
        value = item->with.kind == WITH_TEXT ? span_trim(value) : value;
        Attribute attribute = {item->with.key, .kind = AMSTEL_ATTRIBUTE_IMPLIED};
        if (item->is_set && (value.length || item->with.kind != WITH_TEXT))
            attribute = (Attribute){item->with.key, value, .kind = AMSTEL_ATTRIBUTE_CDATA};
        vector_add(context->job, into, attribute);
    }
}

void context_report_missing(const Context *context, const NameTable *names) {
    vector_for_each (item, &context->items) {
        const With *with = &item->with;
        if (item->was_used || !context->has_record || with->kind < WITH_TEXT)
            continue;
        Suggestion suggestion = suggestion_for(with->element);
        if (with->kind == WITH_TEXT)
            suggestion_offer_all(&suggestion, names);
        job_warning(context->job, NO_PLACE, "--with found no %s before any record%s",
                    with->element.text, suggestion_phrase(&suggestion));
    }
}
