/* Checks the start tags that a DTD marks as omissible. One can be left out only where its element
 * is contextually required (ISO 8879, 7.3.1.1). */
#include "sgml/checks/checks.h"
#include "sgml/checks/survey.h"

/* An element that no model names can only be the document element, which is always required. */
static SymbolSet types_ever_required(Job *job, const Dtd *dtd) {
    SymbolSet required = {0}, contained = {0};
    for_each_type (owner, dtd) {
        set_add_children(job, &contained, dtd, owner);
        for_each_point (point, dtd, owner) {
            uint32_t symbol = required_at(dtd, point);
            if (symbol != NONE)
                set_add(job, &required, symbol);
        }
    }
    uint32_t top = main_type(job, dtd);
    for_each_type (symbol, dtd) {
        if (symbol == top || !set_has(&contained, symbol) ||
            span_equal(dtd_element_name(dtd, symbol), dtd_text(dtd, dtd->name)))
            set_add(job, &required, symbol);
    }
    return required;
}

void check_idle_omissions(Parser *p) {
    const Dtd *dtd = p->dtd;
    if (!dtd->declaration->features[FEATURE_OMITTAG])
        return;
    SymbolSet required = types_ever_required(p->job, dtd);
    for_each_type (symbol, dtd) {
        if (!(type_at(dtd, symbol)->omission & OMIT_START))
            continue;
        const char *bar = bar_to_omitted_start(p->job, dtd, symbol);
        if (bar || !set_has(&required, symbol))
            caution_as(p, WARN_IDLE_OMISSION, type_place(dtd, symbol),
                       "the start tag of %s is marked O, but can never be left out: %s",
                       type_name(dtd, symbol), bar ? bar : "no model leaves it as the only choice");
    }
}

typedef struct {
    Parser *p;
    SymbolSet outer, inner; /* what can come next at the point, and inside an omitted start tag */
    SymbolSet started;
} Clash;

static bool may_be_inferred(Job *job, const Dtd *dtd, uint32_t symbol) {
    return symbol != NONE && type_at(dtd, symbol)->model != NONE &&
           !bar_to_omitted_start(job, dtd, symbol);
}

/* Follows the chain of start tags that could be inferred at a point, until it meets something that
 * the point allows as it is. */
static bool report_clash_at(Clash *c, Point point, uint32_t owner) {
    Job *job = c->p->job;
    const Dtd *dtd = c->p->dtd;
    uint32_t required = required_at(dtd, point);
    if (!may_be_inferred(job, dtd, required))
        return false;
    set_clear(&c->outer);
    set_clear(&c->started);
    set_add_expected(job, &c->outer, dtd, point.state);
    for (uint32_t next = required;
         may_be_inferred(job, dtd, next) && set_add(job, &c->started, next);
         next = required_at(dtd, first_point(dtd, next))) {
        set_clear(&c->inner);
        set_add_expected(job, &c->inner, dtd, first_point(dtd, next).state);
        vector_for_each (symbol, &c->inner.symbols) {
            if (*symbol == required || !set_has(&c->outer, *symbol))
                continue;
            caution_as(c->p, WARN_OMISSION_CLASH, type_place(dtd, owner),
                       "%s, %s could be its child, or begin %s with that start tag left out",
                       point_phrase(job, dtd, point, owner), type_name(dtd, *symbol),
                       type_name(dtd, next));
            job_note(job, type_place(dtd, next), "it is always taken as a child of %s",
                     type_name(dtd, owner));
            return true;
        }
    }
    return false;
}

void check_omission_clashes(Parser *p) {
    Clash clash = {.p = p};
    for_each_type (owner, p->dtd) {
        for_each_point (point, p->dtd, owner) {
            if (report_clash_at(&clash, point, owner))
                break;
        }
    }
}
