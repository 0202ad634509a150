/* Reads XML without validating it. */
#ifndef AMSTEL_SGML_XML_READER_H
#define AMSTEL_SGML_XML_READER_H

#include "sgml/sgml.h"

/* Reads a source to its end, or to the first fault in its form, and closes it. Either way the sink
 * gets at most one document element, balanced, and then AMSTEL_FINISH.
 *
 * Names are as typed, prefixes included, and so is the order of attributes. All white space is
 * data. Only under `has_inclusions` are the external DTD and entities read; else a reference to
 * such an entity is an error. An undeclared entity that characters.h knows is SDATA, with its text
 * in ISO's form; under `is_xml`, only if part of the DTD was not read.
 *
 * Null options are the defaults. */
void xml_read(Job *job, Source *source, const SgmlOptions *options, Sink *sink);

#endif
