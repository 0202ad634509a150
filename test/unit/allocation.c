/* Fails each allocation of a parse in turn. The parse must stop with AMSTEL_FAILED and say why, and
 * a sanitizer sees that nothing leaks. The Makefile links this test with --wrap. */
#include "sgml.h"

#include <fcntl.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
void *__real_malloc(size_t size);
void *__wrap_malloc(size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_realloc(void *block, size_t size);

static long until_failure;

void *__wrap_malloc(size_t size) {
    return --until_failure == 0 ? NULL : __real_malloc(size);
}

void *__wrap_realloc(void *block, size_t size) {
    return --until_failure == 0 ? NULL : __real_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static void note_message(void *was_told, const AmstelMessage *message) {
    *(bool *)was_told |= strstr(message->text, "out of memory") != NULL;
}

static void fail_each(const char *document, AmstelForm form, unsigned flags) {
    FILE *file = fopen("document", "w");
    CHECK(file && fputs(document, file) >= 0 && fclose(file) == 0);
    int nowhere = open("/dev/null", O_WRONLY);
    for (long turn = 1;; turn++) {
        bool was_told = false;
        until_failure = turn;
        AmstelStatus status = amstel_convert_file(
            "document", &(AmstelOptions){note_message, &was_told, .flags = flags}, form, nowhere);
        if (until_failure > 0) {
            CHECK(turn > 5 && status != AMSTEL_FAILED && !was_told);
            break;
        }
        CHECK(status == AMSTEL_FAILED && was_told);
    }
    close(nowhere);
}

int main(void) {
    const char *instance = "Title<p kind=k id=i>_a_ &text;&s;<ref to=i of=pic>&pic;<list><p>b"
                           "</list><unknown no=1>&none;</em><card><when>c";
    char document[2048];
    snprintf(document, sizeof document, "%s%s", RICH_PROLOG, instance);
    setenv("SGML_CATALOG_FILES", "", true);
    for (AmstelForm form = AMSTEL_TO_ESIS; form <= AMSTEL_TO_JSON; form++) {
        fail_each(document, form, form == AMSTEL_TO_XML ? AMSTEL_RECOVER : 0);
        fail_each("<a><b x=1>c&amp;<d>e</a>", form, AMSTEL_NO_DTD);
    }
    return 0;
}
