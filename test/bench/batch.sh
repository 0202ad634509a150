#!/bin/bash
# Validates many DocBook documents with sgmlnorm -B -j2, beside onsgmls -B.
# BATCH names a file that lists the documents. Without it, they are the corpus's, or else
# generated articles of 50 KB.
[ -z "${BATCH:-}" ] || mapfile -t documents < <(xargs -d '\n' realpath <"$BATCH")
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

[ -n "${BATCH:-}" ] || mapfile -t documents < <(valid_documents docbook)
if [ ${#documents[@]} -eq 0 ]; then
    document=$(book docbook 0.05)
    mkdir -p batch
    documents=(batch/{1..73}.sgml)
    tee "${documents[@]}" <"$document" >/dev/null
fi

names=${documents[*]@Q} label="validate ${#documents[@]} documents"
compare "$label, -j2, beside onsgmls -B" "sgmlnorm -s -j2 $names" "onsgmls -s -B $names"
compare "$label, -j2, beside -j1" "sgmlnorm -s -j2 $names" "sgmlnorm -s -j1 $names"
peak_memory "$label, -j2" sgmlnorm -s -j2 "${documents[@]}"
