/* Judges by their look what encoding bytes are in.
 *
 * Text in another encoding is seldom valid UTF-8 for long. Western text has its accented letters
 * one or two at a time, where Cyrillic, Greek and East Asian text is nothing but such bytes. */
#include "input/encoding.h"

#include "base/utf8.h"

/* Odd bytes that are needed before the end of the file, and at its end. */
enum { MANY_ODD = 12, FEW_ODD = 3 };

/* The first bytes of Latin letters and signs in UTF-8 are rare letters in other encodings. */
static bool starts_latin(char byte) {
    return (uint8_t)byte <= 0xc5;
}

bool may_end_western_word(Span sequence) {
    static const char closers[] = "\x85\x91\x92\x93\x94\x96\x97\x99\xa0\xab\xae\xbb";
    uint8_t lead = (uint8_t)sequence.text[0];
    bool starts_greek_or_cyrillic = lead >= 0xce && lead <= 0xd1;
    for (size_t i = 1; i < sequence.length; i++)
        if (!strchr(closers, sequence.text[i]))
            return false;
    return !starts_latin(sequence.text[0]) && !starts_greek_or_cyrillic;
}

/* One in ten characters of GBK or EUC is valid UTF-8 by chance. */
bool is_plainly_utf8(Span sample, const WebEncoding *labelled) {
    size_t weight = 0;
    int length;
    for (const char *at = sample.text, *end = span_end(sample); at < end; at += length) {
        if ((length = utf8_check(at, end)) == UTF8_INVALID)
            return false;
        if (length == UTF8_CUT_SHORT)
            break;
        weight +=
            (size_t)length - 1 + (length == 2 && !labelled->is_multibyte && starts_latin(*at));
    }
    return weight >= (labelled->is_multibyte ? 6 : 2);
}

/* Rules, bullets and tables of characters repeat a byte or count upwards. */
static bool is_odd(const Evidence *evidence, uint8_t byte) {
    static const char letters_further_east[] = "\x8d\x8f\x9d\x9f\xa6\xaf\xb1\xb3\xb6\xb9\xbc\xbe";
    uint8_t last = evidence->last, before_last = evidence->before_last;
    if (last < 0x80)
        return false;
    if (byte < 0x80)
        return ascii_is_letter(byte) && ascii_is_letter(before_last) &&
               strchr(letters_further_east, last);
    return before_last >= 0x80 && byte != last && byte != last + 1 && byte != 0xa0 &&
           last != 0xa0 && before_last != 0xa0;
}

void evidence_add(Evidence *evidence, const ByteSet *non_ascii, Span bytes) {
    for (const char *at = bytes.text, *end = span_end(bytes); at < end; at++) {
        if (evidence->last < 0x80 && utf8_is_ascii(*at) && at + 1 < end)
            at = scan_to(non_ascii, at + 1, end) - 1;
        uint8_t byte = (uint8_t)*at;
        evidence->run_count += byte >= 0x80 && evidence->last < 0x80;
        evidence->odd_count += is_odd(evidence, byte);
        evidence->before_last = evidence->last;
        evidence->last = byte;
    }
}

/* UTF-8 has such runs too, and a file of it may have a stray byte. */
bool evidence_is_against_western(const Evidence *evidence, uint64_t western_count, bool is_final) {
    uint64_t odd = evidence->odd_count, runs = evidence->run_count;
    if (odd > 2 * western_count)
        return false;
    return (odd >= MANY_ODD && 8 * odd > runs) || (is_final && odd >= FEW_ODD && odd > runs);
}
