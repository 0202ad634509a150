#!/bin/bash
# sgmlrepl beside sgmlsasp with classic files, and the bundled files beside the classic one.
# shellcheck source=test/bench/common.bash
source "$(dirname "$0")/common.bash"

for type in docbook linuxdoc; do
    python3 "$ROOT/test/bench/book.py" $type 8 | sgmlnorm >replace-$type.esis
done
cp /usr/share/linuxdoc-tools/mappings/groff/mapping replace-linuxdoc.rep
sed -n 's/^(//p' replace-docbook.esis | sort -u |
    awk '{ printf "<%s> + \".%s [ID]\" +\n</%s> \"\\\\fP\"\n", $1, $1, $1 }' >replace-docbook.rep

# sgmlsasp reads only standard input, so both go through a shell.
for type in docbook linuxdoc; do
    arguments="replace-$type.rep <replace-$type.esis"
    cmp <(sh -c "sgmlrepl $arguments") <(sh -c "sgmlsasp $arguments")
    compare "sgmlrepl, classic file, $type" \
        "sh -c 'exec sgmlrepl $arguments'" "sh -c 'exec sgmlsasp $arguments'"
done
for file in ms html; do
    compare "sgmlrepl $file.rep, docbook, beside sgmlsasp" \
        "sgmlrepl $file.rep --input replace-docbook.esis" \
        "sh -c 'exec sgmlsasp replace-docbook.rep <replace-docbook.esis'"
done
peak_memory "sgmlrepl ms.rep" sgmlrepl ms.rep --input replace-docbook.esis
