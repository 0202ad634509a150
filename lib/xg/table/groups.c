/* Writes an any-order group in the normal form. The group itself only matches calls, each into a
 * new variable. A tuple after it then hands over what each member has given. */
#include "xg/table/writer.h"

static const char *indicator_of(const Node *pattern) {
    switch (pattern->kind) {
    case NODE_STAR: return "*";
    case NODE_PLUS: return "+";
    case NODE_OPTIONAL: return "?";
    default: return "";
    }
}

void xg_write_members(Writer *w, const Node *group) {
    node_for_each_child (child, group) {
        const Node *member = member_of(child), *pattern = child_of(member, 0);
        const Node *round = member_round(member);
        Match match = {xg_new_variable(w), {0}};
        if (!is_repetition(pattern))
            match.results = xg_results_of(w, round);
        vector_add(w->job, &w->matches, match);
        bool is_search = round->kind == NODE_SEARCH;
        const char *item = xg_as_item(w, is_search ? pattern : round, match.results);
        buffer_printf(&w->body, "%s %s = %s%s", child == child_of(group, 0) ? "" : " &",
                      match.variable, item, is_search ? "" : indicator_of(pattern));
    }
}

void xg_write_member_result(Writer *w, const Node *member, const char *prefix) {
    Match match = w->matches.items[w->next_match++];
    Buffer item = {.job = w->job};
    buffer_printf(&item, "{%s", match.variable);
    if (member->is_nullable && match.results.count) {
        buffer_add_string(&item, " or [null");
        vector_for_each (slot, &match.results) {
            buffer_add_string(&item, ", ");
            buffer_add(&item,
                       w->in_scope[*slot] ? w->definition->slot_names.items[*slot] : SPAN("null"));
        }
        buffer_add_byte(&item, ']');
    }
    buffer_add_byte(&item, '}');
    xg_write_item(w, buffer_string(&item), match.results, prefix);
}
