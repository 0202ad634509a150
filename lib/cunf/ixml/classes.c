/* Sorts all characters into the classes that a grammar can tell apart. Unicode's categories come
 * from utf8proc. */
#include "cunf/ixml/ixml.h"

#include <utf8proc.h>

/* In the order of utf8proc's numbers. */
static const char category_names[CATEGORY_COUNT][3] = {
    "Cn", "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps",
    "Pe", "Pi", "Pf", "Po", "Sm", "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co"};

_Static_assert(UTF8PROC_CATEGORY_CN == 0 && UTF8PROC_CATEGORY_CO == CATEGORY_COUNT - 1, "in order");

static uint32_t category_of(uint32_t code) {
    return utf8proc_category((utf8proc_int32_t)code);
}

Categories ixml_categories_named(Span name) {
    if (span_is(name, "LC"))
        return 1 << UTF8PROC_CATEGORY_LU | 1 << UTF8PROC_CATEGORY_LL | 1 << UTF8PROC_CATEGORY_LT;
    Categories categories = 0;
    for (uint32_t i = 0; i < CATEGORY_COUNT; i++)
        if (span_starts_with(span_of(category_names[i]), name))
            categories |= 1U << i;
    return categories;
}

bool ixml_is_in(uint32_t code, const char *category) {
    return span_starts_with(span_of(category_names[category_of(code)]), span_of(category));
}

uint32_t ixml_class_of(const CharacterClasses *classes, uint32_t code) {
    uint32_t group = classes->group_count > 1 ? classes->groups[category_of(code)] : 0;
    return FIRST_CLASS + cunf_interval_of(&classes->bounds, code) * classes->group_count + group;
}

static void group_categories(CharacterClasses *classes, const IxmlCursor *cursor) {
    Categories parted[CATEGORY_COUNT] = {0}; /* from each */
    vector_for_each (set, &cursor->sets) {
        for (uint32_t i = 0; i < CATEGORY_COUNT; i++)
            parted[i] |= set->categories >> i & 1 ? ~set->categories : set->categories;
    }
    for (uint32_t i = 0; i < CATEGORY_COUNT; i++) {
        uint32_t first = (uint32_t)__builtin_ctz(~parted[i]);
        classes->groups[i] = first < i ? classes->groups[first] : (uint8_t)classes->group_count++;
    }
}

static void add_range(const CharacterClasses *classes, uint64_t *set, CodeRange range) {
    uint32_t first = cunf_interval_of(&classes->bounds, range.first) * classes->group_count;
    uint32_t end = cunf_interval_of(&classes->bounds, range.last + 1) * classes->group_count;
    for (uint32_t i = first; i < end; i++)
        classes_add(set, FIRST_CLASS + i);
}

static void fill_set(const CharacterClasses *classes, const IxmlCursor *cursor,
                     const CharacterSet *set, uint32_t class_count) {
    uint64_t *bits = set->term->classes;
    for (uint32_t i = 0; i < set->range_count; i++)
        add_range(classes, bits, cursor->ranges.items[set->first_range + i]);
    for (uint32_t i = 0; i < CATEGORY_COUNT; i++)
        for (uint32_t class = FIRST_CLASS + classes->groups[i];
             set->categories >> i & 1 && class < class_count; class += classes->group_count)
            classes_add(bits, class);
    for (uint32_t class = FIRST_CLASS; set->is_exclusion && class < class_count; class ++)
        bits[class / 64] ^= (uint64_t)1 << class % 64;
}

void ixml_classify(CharacterClasses *classes, const IxmlCursor *cursor, RuleSet *rules) {
    vector_add(cursor->job, &classes->bounds, 0);
    vector_for_each (range, &cursor->ranges) {
        vector_add(cursor->job, &classes->bounds, range->first);
        vector_add(cursor->job, &classes->bounds, range->last + 1);
    }
    cunf_sort_without_repeats(&classes->bounds);
    group_categories(classes, cursor);
    for (uint32_t code = 0; code < COUNT_OF(classes->ascii_classes); code++)
        classes->ascii_classes[code] = ixml_class_of(classes, code);
    rules->class_count = FIRST_CLASS + classes->bounds.count * classes->group_count;
    uint64_t *bits = rules_new_classes(rules, cursor->sets.count);
    vector_for_each (set, &cursor->sets) {
        set->term->classes = bits;
        bits += class_words(rules);
        fill_set(classes, cursor, set, rules->class_count);
    }
}
