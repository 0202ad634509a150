#!/bin/bash
# The PostgreSQL manual as a site, beside xsltproc with docbook-xsl's chunk.xsl. Both read the same
# XML. The peer takes minutes, so it runs once, and its pages stay in build/bench/site-peer.
# shellcheck source=test/bench/common.bash
source "$(dirname "$0")/common.bash"

manual=$SHARED/manuals/postgresql/postgres.sgml
stylesheet=/usr/share/xml/docbook/stylesheet/docbook-xsl/html/chunk.xsl
if [ ! -e "$manual" ] || [ ! -e $stylesheet ]; then
    echo "site: skipped; it needs $manual and docbook-xsl"
    exit
fi
sgmlnorm -T xml "$manual" >site.xml
rm -rf site-ours site-peer

# usage: measure COMMAND...
# Prints the seconds on the clock, those of the processor, and the megabytes.
measure() {
    command time -f '%e %U %S %M' -o time.txt "$@" >/dev/null 2>site.log
    awk '{ print $1, $2 + $3, $4 / 1024 }' time.txt
}

peer=$(measure xsltproc --nonet --stringparam use.id.as.filename 1 --stringparam section.autolabel 1 \
    --stringparam section.label.includes.component.label 1 -o site-peer/ $stylesheet site.xml)
ours=$(for _ in 1 2 3 4 5; do
    measure sgmlrepl --output-dir site-ours --input site.xml site.rep
done | sort -n | sed -n 3p)
awk '{ printf "%-52s %8.1f ms, peer %8.1f ms: %6.2f times as fast\n", "sgmlrepl site.rep, PostgreSQL",
              $1 * 1000, $4 * 1000, $4 / $1
       printf "%-52s %8.1f ms, peer %8.1f ms: %6.2f times as fast\n", "the same, in processor time",
              $2 * 1000, $5 * 1000, $5 / $2
       printf "%-52s %8.1f MB at most, peer %.1f MB\n", "sgmlrepl site.rep", $3, $6 }' <<<"$ours $peer"
