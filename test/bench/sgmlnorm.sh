#!/bin/bash
# sgmlnorm beside OpenSP, the XML parsers and cat, on generated books of 8 MB, with no tables.
# DOCUMENTS may name real documents to time as well.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

docbook=$(book docbook 8) linuxdoc=$(book linuxdoc 8) xml=$(book xml 8) large=$(book docbook 80)

compare "validate, beside onsgmls -s" "sgmlnorm -s $docbook" "onsgmls -s $docbook"
compare "validate, beside xmlwf" "sgmlnorm -s $docbook" "xmlwf $xml"
compare "validate, beside xmllint --stream" "sgmlnorm -s $docbook" "xmllint --stream --noout $xml"
compare "ESIS, beside onsgmls" "sgmlnorm $docbook" "onsgmls $docbook"
compare "XML, beside osx" "sgmlnorm -T xml $docbook" "osx $docbook"
compare "LinuxDoc to ESIS, beside onsgmls" "sgmlnorm $linuxdoc" "onsgmls $linuxdoc"
compare "validate, beside cat into a pipe" "sgmlnorm -s $docbook" "cat $docbook" --output pipe
growth "ESIS of 80 MB" "sgmlnorm $docbook" "sgmlnorm $large"
peak_memory "ESIS of 8 MB" sgmlnorm "$docbook"
peak_memory "ESIS of 80 MB" sgmlnorm "$large"
peak_memory "ESIS of 8 MB, by onsgmls" onsgmls "$docbook"

for document in ${DOCUMENTS:-}; do
    compare "validate ${document##*/}" "sgmlnorm -s $document" "onsgmls -s $document"
    compare "ESIS of ${document##*/}" "sgmlnorm $document" "onsgmls $document"
done
