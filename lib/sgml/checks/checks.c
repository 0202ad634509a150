/* Runs the checks on a DTD. */
#include "sgml/checks/checks.h"

#include "sgml/markup/attributes.h"
#include "sgml/tables/tables.h"

void check_dtd(Parser *p) {
    if (warns_of(p, WARN_SGMLDECL))
        declaration_report_doubts(p->job, p->declaration, AMSTEL_WARNING);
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
