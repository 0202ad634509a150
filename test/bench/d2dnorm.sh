#!/bin/bash
# d2dnorm beside sgmlnorm on the same content, and beside itself on a tenth of the input.
# shellcheck source=test/bench/common.bash
source "$(dirname "$0")/common.bash"

cat >d2d.dtd <<'END'
<!ELEMENT doc - - (section+)>
<!ELEMENT section - O (title, (p | list)+)>
<!ATTLIST section level NUMBER 1>
<!ELEMENT list - - (item+)>
<!ELEMENT (title | p | item | em | code) - O (#PCDATA | em | code)*>
END

# usage: generate SECTIONS
generate() {
    awk -v count="$1" 'BEGIN { for (i = 0; i < count; i++) {
        print "#section #level(2) #title Section " i " of the handbook"
        for (j = 0; j < 4; j++) {
            print "#p The keeper opens the hive on a warm, still day, and looks at #em(every frame)"
            print "in turn (the outer ones first). A note of what was seen goes into #code[log.txt],"
            print "with the date and the weather, so that next year has something to go by.\n"
        }
        print "#list #item A smoker, lit well before it is needed\n#item A tool to part the frames"
    } }'
}

generate 3000 >small.d2d
generate 30000 >large.d2d
d2dnorm -T sgml d2d.dtd large.d2d >d2d.sgml
sed 's/#\([a-z]\)/#\1\1/g' small.d2d >small-wrong.d2d
sed 's/#\([a-z]\)/#\1\1/g' large.d2d >large-wrong.d2d

compare "d2dnorm, beside sgmlnorm" "d2dnorm d2d.dtd large.d2d" "sgmlnorm d2d.sgml"
jq -r --argjson size "$(wc -c <large.d2d)" '$size / .results[0].median / 1e6' times.json |
    awk '{ printf "%-52s %8.1f MB/s\n", "d2dnorm", $1 }'
growth "d2dnorm" "d2dnorm d2d.dtd small.d2d" "d2dnorm d2d.dtd large.d2d"
growth "d2dnorm, every tag wrong" \
    "d2dnorm d2d.dtd small-wrong.d2d" "d2dnorm d2d.dtd large-wrong.d2d" --ignore-failure
peak_memory "d2dnorm" d2dnorm d2d.dtd large.d2d
