/* A write may take only a part, be interrupted, or find a pipe full. */
#include "base/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

bool write_all(int descriptor, Span text) {
    while (text.length) {
        ssize_t written = write(descriptor, text.text, text.length);
        if (written >= 0)
            text = span_after(text, (size_t)written);
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}
