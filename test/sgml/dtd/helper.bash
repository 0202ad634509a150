# For the suites of sgmldecl, dtdcheck and dtdcomp.

export DOCBOOK=/usr/share/sgml/docbook/dtd HTML=/usr/share/sgml/html/dtd

onsgmls() {
    SP_CHARSET_FIXED=YES SP_ENCODING=UTF-8 command onsgmls "$@"
}

# usage: dtd DECLARATION...   (writes t.dtd, a line for each)
dtd() {
    printf '%s\n' "$@" >t.dtd
}

# usage: declaration [SED-COMMAND...]   (writes t.dcl: basic SGML's, edited)
declaration() {
    sgmldecl --basic --print | sed "$(printf '%s\n' "$@")" >t.dcl
}
