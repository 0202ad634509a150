# Loaded by the suites of the SGML parser, after helper.

# usage: document DECLARATIONS INSTANCE
# Writes in.sgml. The instance is a printf format, and starts on line 2 unless $declaration is set.
document() {
    # shellcheck disable=SC2059 # it is a format
    { echo "${declaration:-}<!doctype a [${1//$'\n'/ }]>" && printf -- "$2"; } >in.sgml
}

opensp() {
    SP_CHARSET_FIXED=YES SP_ENCODING=UTF-8 onsgmls "$@"
}

# usage: gives EXPECTED [OPTION...]
# in.sgml is valid, and its ESIS is onsgmls's. EXPECTED is the same, with | for each line end, and
# without the lines of implied attributes and the last.
gives() {
    sgmlnorm "${@:2}" in.sgml >ours.esis
    opensp "${@:2}" in.sgml | diff - ours.esis
    assert_equal "$(sed '/ IMPLIED$/d; $d' ours.esis | paste -sd '|')" "$1"
}

# usage: parses DECLARATIONS INSTANCE EXPECTED [OPTION...]
parses() {
    document "$1" "$2"
    gives "${@:3}"
}

# usage: refuses DECLARATIONS INSTANCE MESSAGE [OPTION...]
# onsgmls refuses the document too, and there is just one error, which holds MESSAGE.
refuses() {
    document "$1" "$2"
    run -1 opensp -s "${@:4}" in.sgml
    run -1 sgmlnorm -s "${@:4}" in.sgml
    assert_equal "$(grep -c ': error: ' <<<"${output:?}")" 1
    assert_output --partial "$3"
}

# usage: declare_sgml [SED-SCRIPT]
# Sets $declaration to one with the reference concrete syntax, changed by the script.
declare_sgml() {
    local base="BASESET 'ISO 646-1983//CHARSET International Reference Version (IRV)//ESC 2/5 4/0'"
    declaration=$(sed "${1:-}" <<<"<!SGML 'ISO 8879:1986' CHARSET $base
        DESCSET 0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 95 32 127 1 UNUSED
        CAPACITY SGMLREF TOTALCAP 99999 SCOPE DOCUMENT SYNTAX SHUNCHAR NONE $base DESCSET 0 128 0
        FUNCTION RE 13 RS 10 SPACE 32 TAB SEPCHAR 9
        NAMING LCNMSTRT '' UCNMSTRT '' LCNMCHAR '-.' UCNMCHAR '-.' NAMECASE GENERAL YES ENTITY NO
        DELIM GENERAL SGMLREF SHORTREF SGMLREF NAMES SGMLREF QUANTITY SGMLREF
        FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO SHORTTAG YES
        LINK SIMPLE NO IMPLICIT NO EXPLICIT NO OTHER CONCUR NO SUBDOC NO FORMAL NO APPINFO NONE>")
}
