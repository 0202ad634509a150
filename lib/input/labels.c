/* Says what a label means in the WHATWG Encoding Standard, section 4.2.
 *
 * Labels are compared by their letters and digits alone, so one spelling of each is listed. Those
 * that mean the same to iconv, such as iso-8859-2, are listed too, as an entry's name. A label of
 * UTF-16 stands for UTF-8, since it was found in a file that could be read byte by byte. */
#include "input/encoding.h"

#define JIS_X_0208_AS_IN_WINDOWS "〜～‖∥−－¢￠£￡¬￢"

static const WebEncoding encodings[] = {
    {"UTF-8", .labels = "unicode11utf8 unicode20utf8 xunicode20utf8 csunicode iso10646ucs2 ucs2 "
                        "unicode unicodefeff unicodefffe utf16 utf16be utf16le"},
    {"CP1252", .labels = "windows1252 xcp1252 ansix341968 ascii usascii cp819 ibm819 csisolatin1 "
                         "iso88591 iso885911987 isoir100 l1 latin1 xuserdefined"},
    {"CP1250", .labels = "windows1250 xcp1250"},
    {"CP1251", .labels = "windows1251 xcp1251"},
    {"CP1253", .labels = "windows1253 xcp1253"},
    {"CP1254",
     .labels = "windows1254 xcp1254 csisolatin5 iso88599 iso885991989 isoir148 l5 latin5"},
    {"CP1255", .labels = "windows1255 xcp1255"},
    {"CP1256", .labels = "windows1256 xcp1256"},
    {"CP1257", .labels = "windows1257 xcp1257"},
    {"CP1258", .labels = "windows1258 xcp1258"},
    {"CP874", .labels = "windows874 dos874 iso885911 tis620"},
    {"CP866", .labels = "ibm866 csibm866"},
    {"ISO-8859-2", .labels = "csisolatin2 iso885921987 isoir101 l2 latin2"},
    {"ISO-8859-3", .labels = "csisolatin3 iso885931988 isoir109 l3 latin3"},
    {"ISO-8859-4", .labels = "csisolatin4 iso885941988 isoir110 l4 latin4"},
    {"ISO-8859-5", .labels = "csisolatincyrillic cyrillic iso885951988 isoir144"},
    {"ISO-8859-6", .labels = "arabic asmo708 csiso88596e csiso88596i csisolatinarabic ecma114 "
                             "iso88596e iso88596i iso885961987 isoir127"},
    {"ISO-8859-7",
     .labels = "csisolatingreek ecma118 elot928 greek greek8 iso885971987 isoir126 suneugreek"},
    {"ISO-8859-8", .labels = "csiso88598e csiso88598i csisolatinhebrew hebrew iso88598e iso88598i "
                             "iso885981988 isoir138 logical visual"},
    {"ISO-8859-10", .labels = "csisolatin6 isoir157 l6 latin6"},
    {"ISO-8859-13", .labels = ""},
    {"ISO-8859-14", .labels = ""},
    {"ISO-8859-15", .labels = "csisolatin9 l9"},
    {"ISO-8859-16", .labels = ""},
    {"KOI8-R", .labels = "cskoi8r koi koi8"},
    {"KOI8-U", "koi8ru", .corrections = "╝ў╬Ў"},
    {"MACINTOSH", "csmacintosh mac xmacroman", .corrections = "Δ∆\uE01E\uF8FF"},
    {"MAC-UK", "xmaccyrillic xmacukrainian", .corrections = "¤€"},
    {"GB18030", "chinese cp936 csgb2312 csiso58gb231280 gb2312 gb231280 gbk isoir58 xgbk",
     .second_name = "GBK", .is_multibyte = true},
    {"BIG5-HKSCS", "big5 cnbig5 cp950 csbig5 xxbig5", "•‧､﹑‾¯∼～♁⊕☉⊙¥￥¢￠£￡", "BIG5", true},
    {"EUC-JP", "cseucpkdfmtjapanese xeucjp", JIS_X_0208_AS_IN_WINDOWS, "CP932", true},
    {"ISO-2022-JP-3", "iso2022jp csiso2022jp", JIS_X_0208_AS_IN_WINDOWS, "CP932", true},
    {"CP932", "csshiftjis ms932 mskanji shiftjis sjis windows31j xsjis", .is_multibyte = true},
    {"CP949",
     "cseuckr csksc56011987 euckr isoir149 korean ksc5601 ksc56011987 ksc56011989 windows949",
     .is_multibyte = true},
};

static Span skip_punctuation(Span text) {
    while (text.length && !ascii_is_letter(text.text[0]) && !ascii_is_digit(text.text[0]))
        text = span_after(text, 1);
    return text;
}

static bool is_spelt_alike(Span a, Span b) {
    for (;; a = span_after(a, 1), b = span_after(b, 1)) {
        a = skip_punctuation(a);
        b = skip_punctuation(b);
        if (!a.length || !b.length)
            return a.length == b.length;
        if (ascii_lower(a.text[0]) != ascii_lower(b.text[0]))
            return false;
    }
}

/* OFX names an encoding by its number alone: 1252, or 8859-1. */
static bool is_label(Span label, Span known) {
    size_t prefix = span_starts_with_folded(known, SPAN("cp"))    ? 2
                    : span_starts_with_folded(known, SPAN("iso")) ? 3
                                                                  : 0;
    return known.length &&
           is_spelt_alike(label, span_after(known, ascii_is_digit(label.text[0]) ? prefix : 0));
}

const WebEncoding *web_encoding(Span label) {
    for (size_t i = 0; label.length && i < COUNT_OF(encodings); i++) {
        if (is_label(label, span_of(encodings[i].name)))
            return &encodings[i];
        for (Span rest = span_of(encodings[i].labels); rest.text;)
            if (is_label(label, span_split(&rest, ' ')))
                return &encodings[i];
    }
    return NULL;
}
