/* Reads the parts of typed markup. */
#include "port/render/text.h"

#include "base/utf8.h"

bool scan_delimiter(Scan *scan, DelimiterRole role) {
    Span delimiter = delimiter_span(&scan->syntax->delimiters[role]);
    bool is_next = delimiter.length && scan->rest.length && *scan->rest.text == *delimiter.text &&
                   span_starts_with_folded(scan->rest, delimiter);
    scan->rest = span_after(scan->rest, is_next ? delimiter.length : 0);
    return is_next;
}

static Span scan_class(Scan *scan, unsigned class) {
    const char *from = scan->rest.text, *to = from, *end = span_end(scan->rest);
    for (const char *next = to; next < end; to = next) {
        unsigned found = utf8_is_ascii(*next)
                             ? scan->syntax->classes[(uint8_t)*next++]
                             : syntax_class_of(scan->syntax, utf8_next(&next, end));
        if (!(found & class))
            break;
    }
    scan->rest = span_between(to, end);
    return span_between(from, to);
}

Span scan_space(Scan *scan) {
    return scan_class(scan, CLASS_SEPARATOR);
}

Span scan_name(Scan *scan) {
    return scan_class(scan, CLASS_NAME);
}

Span scan_until(Scan *scan, DelimiterRole role) {
    Span text = scan->rest;
    const char *found = span_find(text, delimiter_span(&scan->syntax->delimiters[role]));
    text = found ? span_between(text.text, found) : text;
    scan->rest = span_after(scan->rest, text.length);
    scan_delimiter(scan, role);
    return text;
}

Span scan_literal(Scan *scan, Span *inside) {
    const char *from = scan->rest.text;
    bool is_first_kind = scan_delimiter(scan, DELIMITER_LIT);
    if (!is_first_kind && !scan_delimiter(scan, DELIMITER_LITA))
        return NO_SPAN;
    *inside = scan_until(scan, is_first_kind ? DELIMITER_LIT : DELIMITER_LITA);
    return span_between(from, scan->rest.text);
}

static bool scan_number(Scan *scan, Reference *reference, int base) {
    size_t length = 0;
    for (int digit; length < scan->rest.length &&
                    (digit = ascii_digit_value(scan->rest.text[length])) >= 0 && digit < base;
         length++)
        if (reference->number <= LAST_CHARACTER)
            reference->number = reference->number * (unsigned)base + (unsigned)digit;
    reference->name = (Span){scan->rest.text, length};
    scan->rest = span_after(scan->rest, length);
    return length;
}

static bool scan_whole_name(Scan *scan, Reference *reference) {
    Scan start = *scan;
    if (!scan_class(&start, CLASS_NAME_START).length)
        return false;
    reference->name = scan_name(scan);
    return true;
}

Reference scan_reference(Scan *scan) {
    Reference reference = {0};
    Scan hexadecimal = *scan, character = *scan, entity = *scan;
    if (scan_delimiter(&hexadecimal, DELIMITER_HCRO) && scan_number(&hexadecimal, &reference, 16)) {
        reference.kind = REFERS_TO_NUMBER;
        reference.is_hexadecimal = true;
        *scan = hexadecimal;
    } else if (scan_delimiter(&character, DELIMITER_CRO) &&
               (scan_number(&character, &reference, 10) ||
                scan_whole_name(&character, &reference))) {
        reference.kind =
            ascii_is_digit(*reference.name.text) ? REFERS_TO_NUMBER : REFERS_TO_FUNCTION;
        *scan = character;
    } else if (scan_delimiter(&entity, DELIMITER_ERO) && scan_whole_name(&entity, &reference)) {
        reference.kind = REFERS_TO_ENTITY;
        *scan = entity;
    } else {
        return reference;
    }
    reference.is_closed = scan_delimiter(scan, DELIMITER_REFC);
    if (!reference.is_closed && span_starts_with(scan->rest, SPAN("\n")))
        scan->rest = span_after(scan->rest, 1);
    return reference;
}

Span fold_name(Buffer *scratch, const Syntax *syntax, Span name) {
    if (!syntax->folds_general)
        return name;
    scratch->length = 0;
    for (const char *at = name.text, *end = span_end(name); at < end;) {
        char folded = syntax->general_name[(uint8_t)*at];
        if (folded)
            buffer_add_byte(scratch, folded), at++;
        else
            buffer_add_character(scratch, syntax_upper(syntax, utf8_next(&at, end)));
    }
    return buffer_span(scratch);
}
