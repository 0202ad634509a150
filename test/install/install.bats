#!/usr/bin/env bats
# Installing from the tarball, the package and a clone: make test-install. Each source tree is
# deleted before what it installed is used. The tarball is built by gcc and the clone by clang, both
# with warnings as errors.

bats_require_minimum_version 1.5.0
bats_load_library bats-support
bats_load_library bats-assert

build() {
    make -s -j"$(nproc)" "$@"
}

setup_file() {
    unset MAKEFLAGS MAKELEVEL MFLAGS BUILD PREFIX DESTDIR LIBDIR
    ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
    export ROOT TOOLS WORK=$BATS_FILE_TMPDIR LC_ALL=C.UTF-8
    TOOLS=$(basename -s .c "$ROOT"/cmd/*.c)
    cd "$WORK" || return
    make -s -C "$ROOT" BUILD="$WORK" dist
    mkdir source
    tar -xzf amstel-*.tar.gz -C source --strip-components 1
    local flags=(-C source CC=gcc CFLAGS='-O2 -Werror')
    build "${flags[@]}" install-compat PREFIX="$WORK/my prefix"
    build "${flags[@]}" install-compat PREFIX=/opt/amstel DESTDIR="$WORK/staged"
    build "${flags[@]}" deb
    mv source/build/*.deb .
    rm -rf source
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    PREFIX="$WORK/my prefix"
    export PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig
}

# The bundled DTD, replacement file and grammar must all be found.
check_pipelines() {
    local examples=$1/share/amstel/examples PATH=$1/bin:$PATH tool
    for tool in $TOOLS; do
        assert_regex "$("$1/bin/$tool" --version)" "^$tool \(Amstel\) "
    done
    sgmlnorm "$examples/memo.sgml" | sgmlrepl ms.rep | groff -ms -k -t -Tutf8 -P-cbou >memo.txt
    grep -q 'double the mooring lines' memo.txt
    sgmlnorm "$examples/statement.ofx" | xgparse ofx.xg | grep -q 'Bicycle repair'
    "$1/libexec/amstel/onsgmls" -s "$examples/paper.sgml"
}

# usage: compile_example PKG-CONFIG-OPTIONS CC-OPTION...
compile_example() {
    sed -n '/^#include <amstel.h>/,/^\.Ed/{/^\.Ed/q;s/\\e/\\/g;p}' \
        "$PREFIX/share/man/man3/amstel.3" >example.c
    eval "cc -Wall -Wextra -Werror ${*:2} -o example example.c $(pkg-config "$1" --cflags amstel \
        --libs)"
}

@test "the pipelines run from the tarball" {
    check_pipelines "$PREFIX"
}

@test "the pipelines run from a DESTDIR, wherever that is" {
    assert_equal "$(ls "$WORK/staged")" opt
    check_pipelines "$WORK/staged/opt/amstel"
    run -0 pkg-config --variable libdir "$WORK/staged/opt/amstel/lib/pkgconfig/amstel.pc"
    assert_output /opt/amstel/lib
}

@test "dpkg installs the package, the pipelines run, and dpkg removes it" {
    run -0 dpkg-deb --field "$WORK"/*.deb Depends
    assert_output --partial libexpat1
    mkdir -p root/var/lib/dpkg/{info,updates}
    local dpkg=(env PATH="$PATH:/usr/sbin:/sbin" dpkg --root="$PWD/root" --log=log
        '--force-depends,not-root')
    "${dpkg[@]}" --install "$WORK"/*.deb
    check_pipelines "$PWD/root/usr"
    assert [ ! -e root/usr/bin/onsgmls ]
    assert [ -f root/usr/share/man/man1/sgmlnorm.1.gz ]
    "${dpkg[@]}" --purge amstel
    assert [ ! -e root/usr ]
}

@test "the pipelines run from a clone" {
    git -C "$ROOT" ls-files --error-unmatch Makefile || skip "this is not a git checkout"
    git clone -q "file://$ROOT" clone
    build -C clone CC=clang CFLAGS='-O0 -Werror' install PREFIX="$PWD/prefix"
    assert_equal "$(git -C clone status --short)" ""
    rm -rf clone
    check_pipelines "$PWD/prefix"
}

@test "each tool has a manual page, and completion for both shells" {
    for tool in $TOOLS; do
        grep -q "^\.Nm $tool" "$PREFIX/share/man/man1/$tool.1"
        grep -q "^complete .* $tool$" "$PREFIX/share/bash-completion/completions/$tool"
        grep -qx "#compdef $tool" "$PREFIX/share/zsh/site-functions/_$tool"
    done
}

@test "the program of amstel(3) builds through pkg-config, with the shared library" {
    compile_example --libs
    readelf -d example | grep -q 'NEEDED.*libamstel\.so\.[0-9]*\]'
    LD_LIBRARY_PATH=$PREFIX/lib run -0 ./example "$PREFIX/share/amstel/examples/memo.sgml"
    assert_line --index 0 MEMO
    assert_line --index 1 SENDER
}

@test "the program of amstel(3) builds with the static library" {
    compile_example --static -static
    run -1 ./example <<<'<!doctype a [<!element a - - (#pcdata)>]><a><b></a>'
    assert_line A
    assert_line --regexp '^line 1: .*B'
}

@test "the example converts documents from memory on two threads, with one load of the DTD each" {
    local examples=$PREFIX/share/amstel/examples
    eval "cc -Wall -Wextra -Werror -pthread -o pages '$examples/pages.c' \
        $(pkg-config --cflags --libs amstel)"
    for i in {1..20}; do cp "$examples/memo.sgml" "$i.sgml"; done
    LD_LIBRARY_PATH=$PREFIX/lib strace -f -e trace=openat -o calls ./pages html.rep ./*.sgml
    assert_equal "$(grep -l 'double the mooring lines' ./*.html | wc -l)" 20
    assert_equal "$(grep -c '/prose\.ent"' calls)" 2
}

@test "a program that was linked against release 0.1.0 runs with this library" {
    git -C "$ROOT" cat-file -e 585d2b0 || skip "this checkout does not have that release"
    git -C "$ROOT" archive 585d2b0 | tar -x
    build CFLAGS=-O0 build/lib/libamstel.so.0
    cc -D_GNU_SOURCE -Ilib -o api test/unit/api.c build/lib/libamstel.so.0
    rm -r build
    LD_LIBRARY_PATH=$PREFIX/lib run -0 ./api
}

@test "both libraries export what amstel.h declares, and nothing else" {
    declared=$(grep -o '\bamstel_[a-z_]*(' "$PREFIX/include/amstel.h" | tr -d '(' | sort -u)
    assert_equal "$(nm -Dj --defined-only "$PREFIX/lib/libamstel.so" | sort)" "$declared"
    assert_equal "$(nm -gj --defined-only "$PREFIX/lib/libamstel.a" | sort)" "$declared"
}

@test "install-compat puts the stand-ins in bin" {
    for name in onsgmls nsgmls osx osgmlnorm sgmlsasp; do
        run -0 "$PREFIX/bin/$name" --version </dev/null
        assert_output --partial Amstel
    done
}

@test "uninstall leaves only what others put there" {
    cp -a "$WORK/staged" .
    rm staged/opt/amstel/bin/osx
    touch staged/opt/amstel/{bin/osx,share/amstel/dtd/mine.dtd}
    make -s -C "$ROOT" uninstall PREFIX=/opt/amstel DESTDIR="$PWD/staged"
    cd staged/opt/amstel
    assert_equal "$(find . ! -type d | sort | xargs)" "./bin/osx ./share/amstel/dtd/mine.dtd"
}

@test "install-compat does not replace another package's program" {
    mkdir bin
    echo theirs >bin/osx
    run -2 make -s -C "$ROOT" -o install install-compat PREFIX="$PWD"
    assert_output --partial "bin/osx is not Amstel's"
    assert_equal "$(ls bin) $(cat bin/osx)" "osx theirs"
}

@test "the NEON scanner passes the scanner's tests" {
    # The host's xxhash.h is all inline code, so it serves any processor.
    aarch64-linux-gnu-gcc -std=c11 -D_GNU_SOURCE -O2 -Wall -Wextra -Wconversion -Werror -static \
        -I"$ROOT/lib" -idirafter /usr/include -o scan "$ROOT/test/unit/scan.c" "$ROOT"/lib/base/*.c
    run -0 qemu-aarch64 ./scan
    assert_output --regexp '^(neon|NEON)$'
}
