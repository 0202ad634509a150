/* The files of a result, in memory until all are known to be right. Their names are relative to the
 * output folder, and follow the paths of their sources. */
#ifndef AMSTEL_PORT_TREE_H
#define AMSTEL_PORT_TREE_H

#include "base/buffer.h"
#include "base/names.h"

typedef struct {
    Span text; /* absent if the file has been taken back */
    const char *source;
} TreeFile;

/* Set the first two, and zero the rest. */
typedef struct {
    Job *job;
    const char *folder; /* or NULL */
    const char *root;   /* the folder of the sources, absolute, with a slash at its end */
    NameTable names;
    VECTOR(TreeFile) files;
    IndexVector placed;  /* in their order */
    NameTable protected; /* the identities of the files that were read */
} Tree;

/* Paths (paths.c). They are worked on as texts, so links are not followed. */

const char *absolute_path(Job *job, const char *path);

/* How one file would name another. Both are absolute, or relative to the same folder. */
const char *relative_path(Job *job, const char *from, const char *to);

/* The path with another suffix, which has its dot. */
const char *with_suffix(Job *job, const char *path, const char *suffix);
const char *suffix_of(const char *path);

/* Names (tree.c) */

/* Moves the root up until it holds this source. */
void tree_cover(Tree *tree, const char *source);
void tree_protect(Tree *tree, const char *source);

/* A source that is not under the root goes to the top. */
const char *tree_name_for(const Tree *tree, const char *source, const char *suffix);

/* Returns the name that the text has: the wanted one, unless that is a source's or another text's.
 */
const char *tree_place(Tree *tree, const char *wanted, TreeFile file);

/* NULL if there is no such file. */
const TreeFile *tree_find(const Tree *tree, const char *name);

/* Forgets all but the first so many. */
void tree_take_back(Tree *tree, uint32_t count);

/* The absolute path that a name will have. */
const char *tree_path(const Tree *tree, const char *name);

/* Writes all the files, or stops the job with none written (commit.c). */
void tree_commit(Tree *tree);

#endif
