#!/usr/bin/env bats
# The recipe of sgmlnorm(1) for GNU parallel. Each worker is a folder, reached by a stand-in for ssh.

load ../helper

recipe() {
    sed -n '/^parallel /,/[^e]$/{s/\\e$/\\/;p}' "$ROOT/man/sgmlnorm.1" |
        sed 's/-N 100/-N 2/' >recipe
    HOME=$PWD PATH=$PWD/bin:$PATH PARALLEL_SSH=ssh PARALLEL_SHELL=/bin/bash bash recipe
}

@test "the recipe ships tables and documents, brings back XML, and resumes" {
    mkdir bin one two memos
    cat >bin/ssh <<END
#!/bin/bash
export HOME=$PWD/\$1
cd || exit
shift
[ "\$1" != -- ] || shift
exec bash -c "\$*"
END
    chmod +x bin/ssh
    printf '1/%s\n' one two : >workers
    dtdcomp --output memo.tab "$ROOT/share/dtd/memo.dtd"
    for i in 1 2 3 4 5 6; do
        sed "1d; s/skippers/$i/" "$ROOT/share/examples/memo.sgml" >"memos/$i.sgml"
    done
    ls memos/* >memos.txt
    echo '<wrong>' >>memos/6.sgml

    run -1 recipe
    assert_output --partial memos/6.sgml:
    cmp memo.tab one/memo.tab
    cmp memo.tab two/memo.tab
    assert_equal "$(cd out/memos && echo *)" "1.xml 2.xml 3.xml 4.xml 5.xml"

    sed -i '$d' memos/6.sgml
    run -0 recipe
    assert_equal "$(tail -n +2 jobs.log | cut -f1,7 | sort | xargs)" "1 0 2 0 3 0 3 1"
    for i in 1 2 3 4 5 6; do
        sgmlnorm --tables memo.tab -T xml "memos/$i.sgml" | cmp - "out/memos/$i.xml"
    done
}
