/* What the stand-ins for onsgmls, osx and osgmlnorm share. See amstel-compat(1). */
#ifndef AMSTEL_CMD_COMPAT_STAND_IN_H
#define AMSTEL_CMD_COMPAT_STAND_IN_H

#include "../../common/options.h"

/* Gives the pipeline OpenSP's defaults, and the encodings that -b and the environment ask for.
 * A tool that `writes_xml` always has a fixed character set, and writes UTF-8 by default. */
void stand_in_prepare(Cli *cli, bool writes_xml);

#endif
