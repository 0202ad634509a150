/* Runs the checks on a DTD. */
#include "sgml/checks/checks.h"

#include "sgml/markup/attributes.h"
#include "sgml/tables/tables.h"

static const struct {
    Warning warning;
    void (*check)(Parser *p);
} checks[] = {
    {WARN_UNDEFINED, check_undefined_types},
    {WARN_UNREACHABLE, check_unreachable_types},
    {WARN_ENDLESS, check_endless_types},
    {WARN_EXCLUDED, check_contrary_exceptions},
    {WARN_EXCLUDED, check_exclusions},
    {WARN_MIXED, check_mixed_content},
    {WARN_IDLE_OMISSION, check_idle_omissions},
    {WARN_OMISSION_CLASH, check_omission_clashes},
    {WARN_SHOULD, check_recommendations},
    {WARN_UNUSED_MAP, check_unused_maps},
    {WARN_UNUSED_PARAMETER, check_unused_parameters},
};

void check_dtd(Parser *p) {
    if (warns_of(p, WARN_SGMLDECL))
        declaration_report_doubts(p->job, p->declaration,
                                  warning_severity(&p->options->warnings, WARN_SGMLDECL));
    for (size_t i = 0; i < COUNT_OF(checks); i++)
        if (warns_of(p, checks[i].warning))
            checks[i].check(p);
}

void check_capacities_of_document(Parser *p) {
    const Tables *tables = p->outer_depth ? NULL : p->options->tables;
    Points points = tables ? tables->points : dtd_points(p->job, p->dtd);
    recount_own_points(&points, p->dtd);
    vector_for_each (id, &p->attributes->ids) {
        points.of[CAPACITY_IDCAP] += id->is_defined;
    }
    points.of[CAPACITY_IDREFCAP] = p->attributes->reference_count;
    points_report_excess(p->job, &points, p->declaration, AMSTEL_ERROR,
                         (Place){p->inputs.items[0].source->name, 0, 0}, "");
}
