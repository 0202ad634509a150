/* Finds element types that no document can reach, and those that none can complete. */
#include "sgml/checks/checks.h"
#include "sgml/checks/survey.h"

void check_unreachable_types(Parser *p) {
    const Dtd *dtd = p->dtd;
    uint32_t top = main_type(p->job, dtd);
    if (top == NONE)
        return;
    SymbolSet inside = {0};
    set_to_descendants(p->job, &inside, dtd, top);
    for_each_type (symbol, dtd) {
        if (!set_has(&inside, symbol) && type_at(dtd, symbol)->content != CONTENT_UNDECLARED)
            caution_as(p, WARN_UNREACHABLE, type_place(dtd, symbol),
                       "the element %s can occur nowhere in %s", type_name(dtd, symbol),
                       type_name(dtd, top));
    }
}

/* Every type is taken to be endless until its model can be matched without those that are. The
 * sweeps go each way in turn, so that they are few however the DTD is ordered. */
static SymbolSet endless_types(Job *job, const Dtd *dtd) {
    SymbolSet endless = {0};
    uint32_t count = dtd->elements.count;
    for_each_type (symbol, dtd) {
        set_add(job, &endless, symbol);
    }
    for (bool has_changed = true, is_backward = true; has_changed; is_backward = !is_backward) {
        has_changed = false;
        for_each_type (i, dtd) {
            uint32_t symbol = is_backward ? count - i : i;
            if (set_has(&endless, symbol) && obstacle_for(dtd, symbol, &endless) == NONE) {
                endless.is_member.items[symbol] = false;
                has_changed = true;
            }
        }
    }
    return endless;
}

void check_endless_types(Parser *p) {
    enum { LONGEST_CHAIN = 12 };
    const Dtd *dtd = p->dtd;
    SymbolSet endless = endless_types(p->job, dtd), passed = {0};
    Buffer chain = {.job = p->job};
    for_each_type (symbol, dtd) {
        if (!set_has(&endless, symbol))
            continue;
        uint32_t next = symbol;
        set_clear(&passed);
        for (chain.length = 0;
             set_add(p->job, &passed, next) && passed.symbols.count < LONGEST_CHAIN;
             next = obstacle_for(dtd, next, &endless))
            buffer_printf(&chain, "%s > ", type_name(dtd, next));
        caution_as(p, WARN_ENDLESS, type_place(dtd, symbol),
                   "no finite document can complete %s, which always leads on: %s%s > ...",
                   type_name(dtd, symbol), buffer_string(&chain), type_name(dtd, next));
    }
}
