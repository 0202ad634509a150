/* Writes the body of each document of an EDGAR filing to a file: see amstel-records(5).
 *
 * A body comes in pieces of any size. They wait in a buffer until there is enough to tell how it is
 * wrapped, and the last few bytes always wait, as they may be the end of the wrapper. */
#include "event/records/extract.h"

#include "base/folder.h"
#include "base/names.h"
#include "base/utf8.h"

#include <sys/stat.h>
#include <unistd.h>

enum { BATCH_SIZE = 32768, LONGEST_TRAILER = 256, LONGEST_NAME = 200 };

typedef enum { AT_START, IN_TEXT, IN_UUENCODED, AFTER_UUENCODED, PASSING_OVER } Stage;

typedef struct {
    Sink sink;
    Job *job;
    const Source *source;
    const char *folder_path;
    Folder *folder;
    uint64_t body_count;
    NameTable names;
    IndexVector copies; /* of each name, the last number that was added to it */

    Buffer file_name, sequence, pending;
    Buffer *field; /* which of those takes the text, or NULL */
    Place place;   /* of the document */
    Stage stage;
    Span wrapper_end;
    Buffer path;
    Buffer *file;
} Extractor;

/* Names */

static bool is_plain_name(Span name) {
    for (size_t i = 0; i < name.length; i++)
        if ((uint8_t)name.text[i] < ' ' || name.text[i] == '\x7f')
            return false;
    return name.length && name.length <= LONGEST_NAME;
}

/* Without folders, and without the dots that would hide it. */
static Span last_part(Span name) {
    size_t start = name.length;
    while (start && name.text[start - 1] != '/' && name.text[start - 1] != '\\')
        start--;
    while (start < name.length && name.text[start] == '.')
        start++;
    return span_after(name, start);
}

/* Sets the path, and returns its last part. */
static Span find_free_name(Extractor *x, Span name) {
    const char *dot = memrchr(name.text, '.', name.length);
    Span stem = dot ? span_between(name.text, dot) : name, suffix = span_after(name, stem.length);
    uint32_t number = names_intern(x->job, &x->names, name);
    vector_extend(x->job, &x->copies, number + 1);
    struct stat status;
    for (uint32_t *copy = &x->copies.items[number];; *copy += *copy ? 1 : 2) {
        x->path.length = 0;
        buffer_printf(&x->path, "%s/%.*s", x->folder_path, (int)stem.length, stem.text);
        if (*copy)
            buffer_printf(&x->path, "-%u", *copy);
        buffer_add(&x->path, suffix);
        if (lstat(buffer_string(&x->path), &status) < 0)
            return span_after(buffer_span(&x->path), strlen(x->folder_path) + 1);
    }
}

/* Filings from before 2000 have no file names, and EDGAR then went by the sequence. */
static void create_file(Extractor *x, Span uuencoded_name) {
    Span typed = span_trim(buffer_span(&x->file_name));
    typed = typed.length ? typed : uuencoded_name;
    Span name = last_part(typed);
    uint64_t sequence;
    if (!span_to_number(span_trim(buffer_span(&x->sequence)), &sequence))
        sequence = x->body_count;
    if (!is_plain_name(name))
        name = span_of(job_format(x->job, "%04llu.txt", (unsigned long long)sequence));
    Span free_name = find_free_name(x, name);
    if (!span_equal(free_name, name))
        job_warning(x->job, x->place, "there is already a file %.*s, so this is written to %s",
                    SPAN_ARG(name), x->path.text);
    else if (typed.length && !span_equal(typed, name))
        job_warning(x->job, x->place, "%.*s is no plain file name, so this is written to %s",
                    SPAN_ARG(typed), x->path.text);
    x->file = folder_create(x->folder, free_name, x->place);
    x->stage = x->file ? x->stage : PASSING_OVER;
}

static void withhold(Extractor *x, const char *fault) {
    Span name = span_trim(buffer_span(&x->file_name));
    job_error(x->job, x->place, "the document %.*s%s%s, so it is withheld", SPAN_ARG(name),
              name.length ? " " : "", fault);
    if (x->file) {
        folder_close(x->file);
        unlink(x->path.text);
    }
    x->file = NULL;
    x->stage = PASSING_OVER;
}

/* Bodies */

/* Takes the first line that is not blank, if it starts so. Returns the rest of that line. */
static Span take_line(Span *body, Span opening) {
    Span rest = span_between(span_trim(*body).text, span_end(*body));
    if (!span_starts_with(rest, opening))
        return NO_SPAN;
    Span line = span_split(&rest, '\n');
    *body = rest.text ? rest : span_after(*body, body->length);
    return span_trim(span_after(line, opening.length));
}

static Span begin_body(Extractor *x, Span body) {
    static const char *const wrappers[][2] = {
        {"<XML>", "</XML>"}, {"<XBRL>", "</XBRL>"}, {"<PDF>", "</PDF>"}, {"<JSON>", "</JSON>"}};
    body = span_after(body, span_starts_with(body, SPAN("\n")));
    x->wrapper_end = NO_SPAN;
    for (size_t i = 0; i < COUNT_OF(wrappers) && !x->wrapper_end.text; i++) {
        Span rest = body, line = take_line(&rest, span_of(wrappers[i][0]));
        if (line.text) {
            body = line.length ? span_between(line.text, span_end(body)) : rest;
            x->wrapper_end = span_of(wrappers[i][1]);
        }
    }
    Span rest = body, name = take_line(&rest, SPAN("begin "));
    uint64_t mode;
    Span digits = name.text ? span_split(&name, ' ') : NO_SPAN;
    bool is_uuencoded = name.text && digits.length >= 3 && span_to_number(digits, &mode);
    x->stage = is_uuencoded ? IN_UUENCODED : IN_TEXT;
    create_file(x, is_uuencoded ? name : SPAN(""));
    return is_uuencoded ? rest : body;
}

static Span without_wrapper(const Extractor *x, Span end) {
    Span words = span_trim(end), tag = x->wrapper_end;
    if (!tag.text || words.length < tag.length ||
        !span_equal(span_after(words, words.length - tag.length), tag))
        return end;
    return span_between(end.text, span_end(words) - tag.length);
}

/* EDGAR drops the blanks at the end of a line. Mail has at times doubled a dot at its start, or put
 * "- " before a hyphen. */
static bool uudecode(Span line, Buffer *out) {
    enum { LENGTH_AFTER_DOT_OR_HYPHEN = 21, LONGEST_LINE = 90 };
    if (line.length != LENGTH_AFTER_DOT_OR_HYPHEN)
        line = span_after(line, span_starts_with(line, SPAN("..")) +
                                    2 * (size_t)span_starts_with(line, SPAN("- -")));
    uint8_t digits[LONGEST_LINE] = {0};
    if (line.length > LONGEST_LINE)
        return false;
    for (size_t i = 0; i < line.length; i++) {
        if (line.text[i] < ' ' || line.text[i] > '`')
            return false;
        digits[i] = (line.text[i] - ' ') & 63;
    }
    char *bytes = buffer_reserve(out, LONGEST_LINE);
    for (const uint8_t *at = digits + 1; at < digits + 1 + (digits[0] + 2) / 3 * 4; at += 4) {
        *bytes++ = (char)(at[0] << 2 | at[1] >> 4);
        *bytes++ = (char)(at[1] << 4 | at[2] >> 2);
        *bytes++ = (char)(at[2] << 6 | at[3]);
    }
    out->length += digits[0];
    return true;
}

static Span write_uuencoded(Extractor *x, Span text, bool is_final) {
    while (x->stage == IN_UUENCODED && text.length > (is_final ? 0 : LONGEST_TRAILER)) {
        Span rest = text, line = span_split(&rest, '\n');
        if (span_is(span_trim(line), "end"))
            x->stage = AFTER_UUENCODED;
        else if (!uudecode(line, x->file))
            withhold(x, "has a line that is not uuencoded");
        text = rest.text ? rest : span_after(text, text.length);
    }
    if (x->stage == IN_UUENCODED && is_final)
        withhold(x, "is uuencoded, but lacks the line \"end\"");
    return text;
}

static void write_pending(Extractor *x, bool is_final) {
    Span text = buffer_span(&x->pending);
    if (x->stage == AT_START)
        text = begin_body(x, text);
    if (is_final)
        text = without_wrapper(x, text);
    text = write_uuencoded(x, text, is_final);
    size_t kept = is_final ? 0 : text.length < LONGEST_TRAILER ? text.length : LONGEST_TRAILER;
    Span ready = {text.text, text.length - kept};
    if (x->stage == IN_TEXT)
        buffer_add(x->file, ready);
    if (x->stage == AFTER_UUENCODED && span_trim(ready).length) {
        job_warning(x->job, x->place, "the text after the uuencoded data is left out of %s",
                    x->path.text);
        x->stage = PASSING_OVER;
    }
    if (kept)
        memmove(x->pending.text, span_end(ready), kept);
    x->pending.length = kept;
}

/* Events */

static void on_start(Sink *sink, const Element *element) {
    Extractor *x = (Extractor *)sink;
    bool is_body = span_is(element->name, "TEXT") && element->flags & AMSTEL_ELEMENT_CDATA;
    if (span_is(element->name, "DOCUMENT") || !x->place.file) {
        x->place = job_place(x->job);
        x->file_name.length = x->sequence.length = 0;
    }
    x->field = is_body                              ? &x->pending
               : span_is(element->name, "FILENAME") ? &x->file_name
               : span_is(element->name, "SEQUENCE") ? &x->sequence
                                                    : NULL;
    x->body_count += is_body;
    x->stage = AT_START;
    x->pending.length = 0;
}

/* A source that was read byte for byte gives its bytes back. */
static void on_data(Sink *sink, Span text) {
    Extractor *x = (Extractor *)sink;
    if (!x->field)
        return;
    const char *encoding = x->source->encoding;
    if (!encoding || strcmp(encoding, IDENTITY_ENCODING) != 0 || utf8_count(text) == text.length)
        buffer_add(x->field, text);
    else
        for (const char *at = text.text; at < span_end(text);)
            buffer_add_byte(x->field, (char)utf8_next(&at, span_end(text)));
    if (x->pending.length >= BATCH_SIZE)
        write_pending(x, false);
    job_check_limit(x->job, AMSTEL_LIMIT_TOKEN_SIZE, x->file_name.length + x->sequence.length);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Extractor *x = (Extractor *)sink;
    (void)name;
    if (x->field == &x->pending && flags & AMSTEL_ELEMENT_CUT_OFF)
        withhold(x, "is cut off");
    else if (x->field == &x->pending)
        write_pending(x, true);
    if (x->file)
        folder_close(x->file);
    x->field = x->file = NULL;
}

static void on_event(Sink *sink, const Event *event) {
    const Extractor *x = (Extractor *)sink;
    if (event->kind == AMSTEL_FINISH && !x->body_count)
        job_error(x->job, (Place){x->source->name, 0, 0},
                  "there is nothing to extract: this is no EDGAR filing with a document in it");
}

Sink *extractor(Job *job, const char *folder, const Source *source) {
    Extractor *x = job_new(job, Extractor);
    *x = (Extractor){{on_start, on_end, on_data, on_event, 0},
                     job,
                     source,
                     folder,
                     .folder = folder_new(job, folder)};
    x->file_name.job = x->sequence.job = x->pending.job = x->path.job = job;
    return &x->sink;
}
