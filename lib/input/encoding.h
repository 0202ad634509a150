/* Settles a file's encoding, and turns its bytes into UTF-8 with '\n' line ends. */
#ifndef AMSTEL_INPUT_ENCODING_H
#define AMSTEL_INPUT_ENCODING_H

#include "base/buffer.h"
#include "base/scan.h"

#include <iconv.h>

/* A byte stands for the character of its number. */
#define IDENTITY_ENCODING "ISO-8859-1"

/* What the first bytes of a file say (sniff.c) */

/* Whether the functions below might answer otherwise, given more of the file. */
bool sniff_wants_more(Span head);

/* The encoding that a byte-order mark, or UTF-16 without one, shows; or NULL. */
const char *sniff_byte_order(Span head, size_t *mark_length);

/* The encoding in an XML declaration, an HTML META tag or an OFX header; or absent. */
Span sniff_declared_encoding(Span head);

/* "compressed with gzip", "a PDF file" and the like; NULL for text. */
const char *sniff_binary(Span head);

/* Decoding (decoder.c) */

typedef enum {
    DECODE_GUESS, /* UTF-8 where it is valid, Windows-1252 where not */
    DECODE_UTF8,
    DECODE_LATIN1,
    DECODE_WINDOWS_1252,
    DECODE_ICONV,
} DecoderKind;

typedef struct {
    DecoderKind kind;
    iconv_t converter;
    bool after_return; /* a line feed now is the second half of CRLF */
    ByteSet special;
} Decoder;

/* A null name means DECODE_GUESS. Fails if the name is unknown. */
bool decoder_open(Decoder *decoder, const char *name);
void decoder_close(Decoder *decoder);

/* Moves text from `bytes` to `out`. Unless `final`, a character that is cut short stays in
 * `bytes`. Returns false, early, with `bytes` at something that is not in the encoding. */
bool decoder_run(Decoder *decoder, Span *bytes, bool final, Buffer *out);

/* The bytes to skip after such a failure. */
size_t decoder_unit(const char *name);

uint32_t windows_1252_character(uint8_t byte);

#endif
