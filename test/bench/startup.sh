#!/bin/bash
# A DocBook file of one paragraph beside onsgmls, so that nearly all the time is start-up.
# The last line is the most that any process could reach on this machine.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

TURNS=${TURNS:-30}
cat >paragraph.sgml <<'END'
<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook V4.5//EN">
<article><title>Start-up</title><para>One paragraph.</para></article>
END
dtdcomp --output docbook.tab paragraph.sgml
export SP_CHARSET_FIXED=YES SP_ENCODING=UTF-8
peer="onsgmls paragraph.sgml"
$peer >expected.esis
sgmlnorm paragraph.sgml | cmp - expected.esis
sgmlnorm --tables docbook.tab paragraph.sgml | cmp - expected.esis

compare "one paragraph of DocBook" "sgmlnorm paragraph.sgml" "$peer"
compare "one paragraph of DocBook, with tables" "sgmlnorm --tables docbook.tab paragraph.sgml" "$peer"
compare "a process that does nothing" true "$peer"
