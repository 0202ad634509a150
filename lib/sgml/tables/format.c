/* Records, digests and the layout's number: what the reader and the writer of tables share. */
#include "sgml/tables/format.h"

#include <endian.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

typedef struct {
    uint32_t kind, length;
    uint32_t number_low, number_high;
    uint32_t file, line, column;
} RecordHead;

void record_write(Buffer *out, Record record) {
    RecordHead head = {htole32(record.kind),
                       htole32((uint32_t)record.text.length),
                       htole32((uint32_t)record.number),
                       htole32((uint32_t)(record.number >> 32)),
                       htole32(record.origin.file),
                       htole32(record.origin.line),
                       htole32(record.origin.column)};
    buffer_add(out, (Span){(const char *)&head, sizeof head});
    buffer_add(out, record.text);
}

bool record_take(Span *rest, Record *record) {
    RecordHead head;
    if (rest->length < sizeof head)
        return false;
    memcpy(&head, rest->text, sizeof head);
    if (le32toh(head.length) > rest->length - sizeof head)
        return false;
    *record = (Record){le32toh(head.kind),
                       (uint64_t)le32toh(head.number_high) << 32 | le32toh(head.number_low),
                       {le32toh(head.file), le32toh(head.line), le32toh(head.column)},
                       {rest->text + sizeof head, le32toh(head.length)}};
    *rest = span_after(*rest, sizeof head + record->text.length);
    return true;
}

uint64_t digest_of(Span bytes) {
    return XXH3_64bits(bytes.text, bytes.length) | 1;
}

uint64_t tables_checksum(Span bytes) {
    Span checked = span_after(bytes, offsetof(Header, version));
    return XXH3_64bits(checked.text, checked.length);
}

/* The numbers are hashed as they stand in memory, so byte order counts too. */
uint64_t tables_layout(Job *job) {
    NameTable probe = {0};
    names_intern(job, &probe, SPAN(AMSTEL_VERSION));
#define ITEM_SIZE(array) sizeof *((Dtd *)NULL)->array.items,
    uint32_t numbers[] = {DTD_ARRAYS(ITEM_SIZE) sizeof(Scalars), KEYWORD_COUNT,
                          probe.entries.items[0].hash};
#undef ITEM_SIZE
    return digest_of((Span){(const char *)numbers, sizeof numbers});
}
