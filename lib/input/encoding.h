/* Settles a file's encoding, and turns its bytes into UTF-8 with '\n' line ends. */
#ifndef AMSTEL_INPUT_ENCODING_H
#define AMSTEL_INPUT_ENCODING_H

#include "base/buffer.h"
#include "base/scan.h"

#include <iconv.h>

/* A byte stands for the character of its number. */
#define IDENTITY_ENCODING "ISO-8859-1"

/* What the first bytes of a file say (sniff.c) */

typedef enum {
    FORMAT_OTHER,
    FORMAT_XML, /* its label is a name that iconv knows, and must be true */
    FORMAT_WEB, /* HTML or OFX: its label means what a browser takes it for, and is often false */
} HeadFormat;

/* Whether the functions below might answer otherwise, given more of the file. */
bool sniff_wants_more(Span head);

/* The encoding that a byte-order mark, or UTF-16 without one, shows; or NULL. */
const char *sniff_byte_order(Span head, size_t *mark_length);

HeadFormat sniff_format(Span head);

/* The label in an XML declaration, an HTML META tag or an OFX header; or absent. */
Span sniff_declared_encoding(Span head);

/* "a binary file" or the like; NULL for text. */
const char *sniff_binary(Span head);

/* The label of a page, or absent. `is_final` says that no later tag can count (sniff_html.c). */
Span sniff_meta_label(Span page, bool *is_final);

/* The labels of the WHATWG Encoding Standard (labels.c) */

typedef struct {
    const char *name; /* of the nearest that iconv has */
    const char *labels;
    const char *corrections; /* pairs of characters: what iconv gives, and what is meant */
    const char *second_name; /* of an encoding that has what the first lacks */
    bool is_multibyte;
} WebEncoding;

/* NULL if the standard has no such label. */
const WebEncoding *web_encoding(Span label);

/* Decoding (decoder.c) */

/* An encoding in which a byte is no character of Unicode, but a number in the document's own
 * character set. It is carried as the character of that number. */
#define DOCUMENT_ENCODING "identity"

static inline bool reads_numbers(const Job *job) {
    return job->encoding && strcmp(job->encoding, DOCUMENT_ENCODING) == 0;
}

typedef enum {
    DECODE_GUESS, /* UTF-8 or Windows-1252, as each character looks */
    DECODE_UTF8,
    DECODE_ASCII,
    DECODE_LATIN1,
    DECODE_WINDOWS_1252,
    DECODE_ICONV,
} DecoderKind;

typedef struct {
    DecoderKind kind;
    iconv_t converter, second_converter;
    const WebEncoding *web;
    bool after_return; /* a line feed now is the second half of CRLF */
    ByteSet special;

    /* While it guesses */
    bool leans_western; /* the last character beyond ASCII, or else the label, was Windows-1252 */
    bool has_met_utf8, has_met_western;
    uint64_t western_count;
} Decoder;

/* Why decoding stopped. All but the first leave the bytes at the character in question. */
typedef enum {
    DECODED_ALL,
    DECODED_TO_FAULT,         /* it is not in the encoding */
    DECODED_TO_FIRST_WESTERN, /* the first that is guessed to be Windows-1252 */
    DECODED_TO_FIRST_UTF8,    /* the first that is guessed to be UTF-8, against the label */
} Decoded;

/* A null name means DECODE_GUESS. Both fail if the encoding is unknown. */
bool decoder_open(Decoder *decoder, const char *name);
bool decoder_open_web(Decoder *decoder, const WebEncoding *encoding);
void decoder_close(Decoder *decoder);

/* Whether markup in ASCII means the same in this encoding. */
bool decoder_agrees_with_ascii(Decoder *decoder);

/* Moves text from `bytes` to `out`. Unless `final`, a character that is cut short stays in
 * `bytes`. */
Decoded decoder_decode(Decoder *decoder, Span *bytes, bool final, Buffer *out);

/* Its two halves: for an encoding that is built in, and for the others (decoder_iconv.c). */
Decoded decoder_copy(Decoder *decoder, DecoderKind kind, Span *bytes, bool final, Buffer *out);
Decoded decoder_convert(Decoder *decoder, Span *bytes, bool final, Buffer *out);

/* How many of the next bytes it would only copy. */
size_t decoder_plain_length(const Decoder *decoder, Span bytes);

/* The bytes to skip after a fault. */
size_t decoder_unit(const char *name);

uint32_t windows_1252_character(uint8_t byte);

/* What bytes look like (evidence.c) */

/* Whether a sequence that is valid UTF-8 also reads as the last letter of a Western word and the
 * punctuation after it, as in Fuß“. */
bool may_end_western_word(Span sequence);

/* Whether a sample has too much valid UTF-8, and nothing else, to be in this encoding by chance. */
bool is_plainly_utf8(Span sample, const WebEncoding *labelled);

/* Tells Western text from other text in 8 bits. Start it zeroed. */
typedef struct {
    uint8_t last, before_last;
    uint64_t run_count; /* of bytes beyond ASCII */
    uint64_t odd_count; /* of the bytes that Western text would hardly have where they stand */
} Evidence;

void evidence_add(Evidence *evidence, const ByteSet *non_ascii, Span bytes);

/* `western_count` of the bytes were no UTF-8. */
bool evidence_is_against_western(const Evidence *evidence, uint64_t western_count, bool is_final);

#endif
