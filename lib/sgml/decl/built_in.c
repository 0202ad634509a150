/* The declarations and public texts that need no file. They are kept as text, so that they go
 * through the same parser as any other. */
#include "sgml/decl/reader.h"

#define ASCII_BASESET                                                                              \
    " BASESET 'ISO 646-1983//CHARSET International Reference Version (IRV)//ESC 2/5 4/0'"
#define UNICODE_BASESET                                                                            \
    " BASESET 'ISO Registration Number 177//CHARSET"                                               \
    " ISO/IEC 10646-1:1993 UCS-4 with implementation level 3//ESC 2/5 2/15 4/6'"
#define ASCII_DESCSET                                                                              \
    " DESCSET 0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 95 32 127 1 UNUSED"
#define FUNCTIONS " FUNCTION RE 13 RS 10 SPACE 32 TAB SEPCHAR 9"

#define CONCRETE_SYNTAX(short_references)                                                          \
    " SHUNCHAR CONTROLS 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26"    \
    " 27 28 29 30 31 127 255" ASCII_BASESET " DESCSET 0 128 0" FUNCTIONS                           \
    " NAMING LCNMSTRT '' UCNMSTRT '' LCNMCHAR '-.' UCNMCHAR '-.' NAMECASE GENERAL YES ENTITY NO"   \
    " DELIM GENERAL SGMLREF SHORTREF " short_references " NAMES SGMLREF QUANTITY SGMLREF"

// clang-format off
static const char *const declarations[] = {
    [DECLARATION_IMPLIED] =
        "<!SGML 'ISO 8879:1986' CHARSET" UNICODE_BASESET ASCII_DESCSET
        " 128 32 UNUSED 160 95 160 255 1 UNUSED 256 1113856 256"
        " CAPACITY SGMLREF SCOPE DOCUMENT SYNTAX" CONCRETE_SYNTAX("SGMLREF")
        " ATTCNT 99999999 ATTSPLEN 99999999 DTEMPLEN 24000 ENTLVL 99999999 GRPCNT 99999999"
        " GRPGTCNT 99999999 GRPLVL 99999999 LITLEN 24000 NAMELEN 99999999 PILEN 24000"
        " TAGLEN 99999999 TAGLVL 99999999"
        " FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK YES SHORTTAG YES"
        " LINK SIMPLE YES 1000 IMPLICIT YES EXPLICIT YES 1"
        " OTHER CONCUR NO SUBDOC YES 99999999 FORMAL YES APPINFO NONE>",

    [DECLARATION_BASIC] =
        "<!SGML 'ISO 8879:1986' CHARSET" ASCII_BASESET ASCII_DESCSET
        " CAPACITY SGMLREF SCOPE DOCUMENT SYNTAX" CONCRETE_SYNTAX("SGMLREF")
        " FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO SHORTTAG YES"
        " LINK SIMPLE NO IMPLICIT NO EXPLICIT NO OTHER CONCUR NO SUBDOC NO FORMAL NO APPINFO NONE>",

    /* The characters and names are those of XML 1.0, fifth edition. */
    [DECLARATION_XML] =
        "<!SGML 'ISO 8879:1986 (WWW)' CHARSET" UNICODE_BASESET
        " DESCSET 0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 55264 32 55296 2048 UNUSED"
        " 57344 8190 57344 65534 2 UNUSED 65536 1048576 65536"
        " CAPACITY NONE SCOPE DOCUMENT SYNTAX SHUNCHAR NONE" UNICODE_BASESET " DESCSET 0 1114112 0"
        FUNCTIONS " NAMING LCNMSTRT '' UCNMSTRT '' NAMESTRT ':_' 192-214 216-246 248-767 880-893"
        " 895-8191 8204-8205 8304-8591 11264-12271 12289-55295 63744-64975 65008-65533 65536-983039"
        " LCNMCHAR '' UCNMCHAR '' NAMECHAR '-.' 183 768-879 8255-8256 NAMECASE GENERAL NO ENTITY NO"
        " DELIM GENERAL SGMLREF HCRO '&#38;#x' NESTC '/' NET '>' PIC '?>' SHORTREF NONE"
        " NAMES SGMLREF QUANTITY NONE ENTITIES 'amp' 38 'lt' 60 'gt' 62 'quot' 34 'apos' 39"
        " FEATURES MINIMIZE DATATAG NO OMITTAG NO RANK NO SHORTTAG"
        " STARTTAG EMPTY NO UNCLOSED NO NETENABL IMMEDNET ENDTAG EMPTY NO UNCLOSED NO"
        " ATTRIB DEFAULT YES OMITNAME NO VALUE NO EMPTYNRM YES"
        " IMPLYDEF ATTLIST NO DOCTYPE NO ELEMENT NO ENTITY NO NOTATION NO"
        " LINK SIMPLE NO IMPLICIT NO EXPLICIT NO OTHER CONCUR NO SUBDOC NO FORMAL NO"
        " URN NO KEEPRSRE YES VALIDITY TYPE ENTITIES REF ANY INTEGRAL YES APPINFO NONE>",
};
// clang-format on

Declaration *declaration_from_text(Job *job, const char *name, Span text, bool is_implied) {
    Source *source = source_from_memory(job, name, text);
    source->encoding = "UTF-8";
    Declaration *declaration =
        (Declaration *)declaration_parse(job, source, NULL, RULES_OF_GRAMMAR);
    source_close(source);
    declaration->place = NO_PLACE;
    declaration->is_implied = declaration->charset.refers_to_all = is_implied;
    return declaration;
}

const Declaration *declaration_built_in(Job *job, BuiltInDeclaration which) {
    return declaration_from_text(job, BUILT_IN_NAME, span_of(declarations[which]),
                                 which == DECLARATION_IMPLIED);
}

Span built_in_public_text(Span public_id) {
    if (!span_starts_with(public_id, SPAN("ISO 8879:1986//")) &&
        !span_starts_with(public_id, SPAN("ISO 8879-1986//")))
        return NO_SPAN;
    Span text = span_after(public_id, strlen("ISO 8879:1986//"));
    if (span_is(text, "SYNTAX Reference//EN"))
        return SPAN(CONCRETE_SYNTAX("SGMLREF"));
    if (span_is(text, "SYNTAX Core//EN"))
        return SPAN(CONCRETE_SYNTAX("NONE"));
    return span_is(text, "CAPACITY Reference//EN") ? SPAN("") : NO_SPAN;
}
