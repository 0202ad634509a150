/* JSON's escapes (RFC 8259). Only what must be escaped is. */
#include "event/json.h"

void json_init_escaped(ByteSet *escaped) {
    byte_set_init(escaped, "\"\\");
    byte_set_add_range(escaped, 0, ' ' - 1);
}

static void add_escape(Buffer *out, char byte) {
    switch (byte) {
    case '\n': buffer_add(out, SPAN("\\n")); break;
    case '\r': buffer_add(out, SPAN("\\r")); break;
    case '\t': buffer_add(out, SPAN("\\t")); break;
    case '"': buffer_add(out, SPAN("\\\"")); break;
    case '\\': buffer_add(out, SPAN("\\\\")); break;
    default:
        buffer_add(out, byte < 16 ? SPAN("\\u000") : SPAN("\\u001"));
        buffer_add_byte(out, "0123456789abcdef"[byte % 16]);
    }
}

void json_add_text(Buffer *out, const ByteSet *escaped, Span text) {
    while (text.length) {
        const char *at = scan_to(escaped, text.text, span_end(text));
        buffer_add(out, span_between(text.text, at));
        if (at == span_end(text))
            return;
        add_escape(out, *at);
        text = span_between(at + 1, span_end(text));
    }
}

void json_add_string(Buffer *out, const ByteSet *escaped, Span text) {
    buffer_add_byte(out, '"');
    json_add_text(out, escaped, text);
    buffer_add_byte(out, '"');
}
