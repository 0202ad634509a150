#!/bin/bash
# sgmlnorm beside OpenSP, with no tables: on the PostgreSQL manual and the corpus's largest files if
# they are there, else on generated books. DOCUMENTS may name others to time as well.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

TURNS=${TURNS:-10}
manual=$(large_manual) linuxdoc=$(largest linuxdoc) docbook=$(largest docbook)
echo "the manual is $manual"

compare "validate the manual, beside onsgmls -s" "sgmlnorm -s $manual" "onsgmls -s $manual"
compare "its ESIS, beside onsgmls" "sgmlnorm $manual" "onsgmls $manual"
compare "its XML, beside osx" "sgmlnorm -T xml $manual" "osx $manual" --ignore-failure
compare "it through html.rep, beside onsgmls alone" \
    "sh -c 'sgmlnorm $manual | sgmlrepl html.rep'" "sh -c 'onsgmls $manual'"
peak_memory "its ESIS" sgmlnorm "$manual"
peak_memory "its ESIS, by onsgmls" onsgmls "$manual"

for document in "$linuxdoc" "$docbook" ${DOCUMENTS:-}; do
    TURNS=$((3 * TURNS)) compare "ESIS of ${document##*/}" "sgmlnorm $document" "onsgmls $document"
done

small=$(book docbook 8) large=$(book docbook 80)
TURNS=3 growth "ESIS of a generated book of 80 MB" "sgmlnorm $small" "sgmlnorm $large"
peak_memory "ESIS of that book" sgmlnorm "$large"
