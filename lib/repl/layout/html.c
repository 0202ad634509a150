/* Text for HTML and XML. */
#include "repl/layout/target.h"

static void write_character(Pen *pen, uint32_t code) {
    switch (code) {
    case '<': pen_put_string(pen, "&lt;"); break;
    case '>': pen_put_string(pen, "&gt;"); break;
    case '&': pen_put_string(pen, "&amp;"); break;
    case '"': pen_put_string(pen, "&quot;"); break;
    case '\'': pen_put_string(pen, pen->context ? "&#39;" : "'"); break;
    default: pen_put_character(pen, code);
    }
}

// clang-format off
#define QUOTED(name, landing) {name "=\"", "\"", landing}, {name "='", "'", landing}
#define ANY_QUOTING(name, landing) QUOTED(name, landing), {name "=", " \n>", landing}

static const Context contexts[] = {
    {"href=\"#", "\"", IN_NAME}, {"href='#", "'", IN_NAME}, QUOTED(" id", IN_NAME),
    ANY_QUOTING("href", IN_URL), ANY_QUOTING("src", IN_URL), ANY_QUOTING("action", IN_URL),
    QUOTED(" data", IN_URL), QUOTED("", IN_VALUE), {0},
};
// clang-format on

const Target target_html = {
    .name = "html",
    .special = "<>&\"'",
    .contexts = contexts,
    .write_character = write_character,
};
