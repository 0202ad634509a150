/* In the queue a token is its struct, and then its text. */
#include "sgml/undeclared/queue.h"

void soup_mark_closed(Spool *queue, uint64_t position) {
    spool_change(queue, position + offsetof(SoupToken, ending), SOUP_CLOSED);
}

void soup_mark_mixed(Spool *queue, uint64_t position) {
    spool_change(queue, position + offsetof(SoupToken, has_words), true);
}

static size_t build_whole_tokens(void *builder, Span bytes) {
    Span rest = bytes;
    for (SoupToken token; rest.length >= sizeof token;) {
        memcpy(&token, rest.text, sizeof token);
        if (rest.length - sizeof token < token.text.length)
            break;
        token.text.text = rest.text + sizeof token;
        soup_build(builder, &token);
        rest = span_after(rest, sizeof token + token.text.length);
    }
    return bytes.length - rest.length;
}

void soup_build_queue(Spool *queue, SoupBuilder *builder) {
    spool_drain(queue, build_whole_tokens, builder);
}
