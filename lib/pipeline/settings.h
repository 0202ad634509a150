/* A pipeline's settings by name. The names are those of the tools' long options. */
#ifndef AMSTEL_PIPELINE_SETTINGS_H
#define AMSTEL_PIPELINE_SETTINGS_H

#include "pipeline/pipeline.h"

typedef struct Setting Setting;

/* NULL if there is none of that name. */
const Setting *setting_named(const char *name);

/* "; did you mean NAME?" or "". */
const char *setting_suggestion(Job *job, const char *name);

/* Whether catalogs and DTDs that were read before a change still hold. */
bool setting_is_for_writing(const Setting *setting);

/* Changes the pipeline or the job, which keep a pointer to the value. A switch takes NULL, "yes" or
 * "no". Returns NULL, or the end of a complaint, such as "takes a whole number, not 'x'". */
const char *setting_apply(const Setting *setting, Job *job, Pipeline *pipeline, const char *value);

#endif
