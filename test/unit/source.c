/* A source gives the same text and places however its bytes are split into reads. */
#include "check.h"
#include "trickle.h"

#include "input/source.h"

static void check_decoding(Job *job, Span bytes, const char *expected) {
    for (size_t step = 1; step < 40; step++) {
        Source *source = source_from_function(job, "test", trickle, &(Trickle){bytes, step});
        CHECK(span_is(source_read_all(source), expected));
        source_close(source);
    }
}

static void test_encodings(void *job) {
    check_decoding(job, SPAN(""), "");
    check_decoding(job, SPAN("one\r\ntwo\rthree\n\r\n\x1a"), "one\ntwo\nthree\n\n");
    check_decoding(job, SPAN("\xef\xbb\xbf\xc3\xa9\xf0\x9f\x98\x80"), "é😀");
    check_decoding(job, SPAN("a line\n\x93\xc3\xa9\xe9\x94\xc3"), "a line\n“éé”Ã");
    check_decoding(job, SPAN("\xff\xfe<\0\xe9\0\r\0\n\0"), "<é\n");
    check_decoding(job, SPAN("\0<\0x\x20\xac"), "<x€");
    check_decoding(job, SPAN("<?xml encoding='KOI8-R'?>\xc1"), "<?xml encoding='KOI8-R'?>а");
    check_decoding(job, SPAN("<html>\xb1<meta charset=iso-8859-2>"),
                   "<html>ą<meta charset=iso-8859-2>");
    check_decoding(job, SPAN("\nOFXHEADER:100\nCHARSET:1251\n\xe0"),
                   "\nOFXHEADER:100\nCHARSET:1251\nа");
    check_decoding(job, SPAN("OFXHEADER:100CHARSET:1251COMPRESSION:NONE<OFX>\xe0"),
                   "OFXHEADER:100CHARSET:1251COMPRESSION:NONE<OFX>а");
}

static void test_labels(void *job) {
    check_decoding(job, SPAN("<!doctype\n html><meta charset=koi8-r>\xc1"),
                   "<!doctype\n html><meta charset=koi8-r>а");
    check_decoding(job, SPAN("<html><meta charset=latin1>\x92\x80"),
                   "<html><meta charset=latin1>’€");
    check_decoding(job, SPAN("<html><meta charset=x-sjis>\\~\x87\x40"),
                   "<html><meta charset=x-sjis>\\~①");
    check_decoding(job, SPAN("<html><meta charset=euc-jp>\xa1\xc1\xad\xa1\xfc\xe2"),
                   "<html><meta charset=euc-jp>～①髙");
    check_decoding(job, SPAN("<html><meta charset=gb2312>\xd6\xd0\x80"),
                   "<html><meta charset=gb2312>中€");
    check_decoding(job, SPAN("<html><meta charset=cp1258>\x81Noi"),
                   "<html><meta charset=cp1258>\xc2\x81Noi");
    check_decoding(job, SPAN("<html><meta charset=koi8-r>жук"), "<html><meta charset=koi8-r>жук");
    check_decoding(job, SPAN("OFXHEADER:100 CHARSET:1252<A>Fu\xdf\x93 é Fu\xdf"),
                   "OFXHEADER:100 CHARSET:1252<A>Fuß“ é Fuß");
    check_decoding(job, SPAN("\x84\x46u\xdf\x93"), "„Fuß“");
}

static void test_bad_bytes(void *job) {
    ((Job *)job)->encoding = "utf-8";
    check_decoding(job, SPAN("x\xffy\xe2\x82"), "x�y��");
}

static void test_places(void *job) {
    Source *source =
        source_from_function(job, "test", trickle, &(Trickle){SPAN("ab\ncéd\n\nefg"), 2});
    CHECK(source_need(source, 5));
    source->cursor += 4;
    source_read_all(source);
    static const unsigned offsets[][3] = {{11, 4, 3}, {6, 2, 3}, {4, 2, 2}, {10, 4, 2}, {8, 3, 1}};
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        Place place = source_place_of_offset(source, offsets[i][0]);
        CHECK(place.line == offsets[i][1] && place.column == offsets[i][2]);
    }
}

int main(void) {
    CHECK(with_job(test_encodings) == AMSTEL_OK);
    CHECK(with_job(test_labels) == AMSTEL_OK);
    CHECK(with_job(test_bad_bytes) == AMSTEL_INVALID);
    CHECK(with_job(test_places) == AMSTEL_OK);
    return 0;
}
