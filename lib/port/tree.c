/* Names the files of a result. */
#include "port/tree.h"

#include <sys/stat.h>

void tree_cover(Tree *tree, const char *source) {
    const char *path = absolute_path(tree->job, source), *root = tree->root ? tree->root : path;
    size_t shared = 0;
    for (size_t i = 0; root[i] && root[i] == path[i]; i++)
        shared = root[i] == '/' ? i + 1 : shared;
    tree->root = job_copy(tree->job, (Span){path, shared}).text;
}

static bool identify(const char *path, uint64_t identity[static 2]) {
    struct stat status;
    if (stat(path, &status) < 0)
        return false;
    identity[0] = status.st_dev;
    identity[1] = status.st_ino;
    return true;
}

void tree_protect(Tree *tree, const char *source) {
    uint64_t identity[2];
    if (identify(source, identity))
        names_intern(tree->job, &tree->protected, (Span){(const char *)identity, sizeof identity});
}

static bool is_protected(const Tree *tree, const char *name) {
    uint64_t identity[2];
    return tree->folder && identify(job_format(tree->job, "%s/%s", tree->folder, name), identity) &&
           names_find(&tree->protected, (Span){(const char *)identity, sizeof identity}) != NONE;
}

/* A system identifier is a URI in XML, so the characters that mean something there go. */
const char *tree_name_for(const Tree *tree, const char *source, const char *suffix) {
    const char *path = absolute_path(tree->job, source);
    bool is_covered = span_starts_with(span_of(path), span_of(tree->root));
    char *name = (char *)with_suffix(
        tree->job, is_covered ? path + strlen(tree->root) : strrchr(path, '/') + 1, suffix);
    for (char *at = name; *at; at++)
        if ((uint8_t)*at <= ' ' || strchr("\"#%:<>?[\\]^`{|}", *at))
            *at = '-';
    return name;
}

const TreeFile *tree_find(const Tree *tree, const char *name) {
    uint32_t number = names_find(&tree->names, span_of(name));
    return number != NONE && tree->files.items[number].text.text ? &tree->files.items[number]
                                                                 : NULL;
}

const char *tree_place(Tree *tree, const char *wanted, TreeFile file) {
    const char *name = wanted;
    for (uint32_t serial = 2;; serial++) {
        const TreeFile *taken = tree_find(tree, name);
        if (taken && span_equal(taken->text, file.text))
            return name;
        if (!taken && !is_protected(tree, name))
            break;
        name = with_suffix(tree->job, wanted,
                           job_format(tree->job, "-%u%s", serial, suffix_of(wanted)));
    }
    uint32_t number = names_intern(tree->job, &tree->names, span_of(name));
    vector_extend(tree->job, &tree->files, number + 1);
    tree->files.items[number] = file;
    vector_add(tree->job, &tree->placed, number);
    return name;
}

void tree_take_back(Tree *tree, uint32_t count) {
    while (tree->placed.count > count)
        tree->files.items[vector_pop(&tree->placed)].text = NO_SPAN;
}

const char *tree_path(const Tree *tree, const char *name) {
    return absolute_path(tree->job,
                         job_format(tree->job, "%s/%s", tree->folder ? tree->folder : "xml", name));
}
