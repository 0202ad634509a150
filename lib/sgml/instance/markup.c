/* Recognizes markup in content (ISO 8879, 9.6). A delimiter counts only in certain modes and before
 * certain things, and of those that match here the longest wins. */
#include "sgml/instance/instance.h"

#include "sgml/link/link.h"

typedef struct {
    DelimiterRole opener;
    DelimiterRole follower; /* DELIMITER_COUNT if a class of character follows instead */
    uint8_t class;          /* 0 if nothing need follow */
    uint8_t modes;
    Feature feature; /* FEATURE_COUNT if it needs none */
    bool takes_opener;
    void (*read)(Instance *in);
} Form;

enum {
    IN_CONTENT = 1 << MODE_ELEMENTS | 1 << MODE_MIXED,
    IN_ELEMENTS = IN_CONTENT | 1 << MODE_CDATA | 1 << MODE_RCDATA,
    IN_REPLACEABLE = IN_CONTENT | 1 << MODE_RCDATA | 1 << MODE_RCDATA_SECTION,
    IN_SECTIONS = IN_CONTENT | 1 << MODE_CDATA_SECTION | 1 << MODE_RCDATA_SECTION,
};

static void read_comment_in_content(Instance *in) {
    note_markup(in);
    read_comment_declaration(&in->parser);
}

static void read_instruction_in_content(Instance *in) {
    note_markup(in);
    read_instruction(&in->parser);
}

static void open_section(Instance *in) {
    note_markup(in);
    Keyword status = read_section_start(&in->parser);
    if (status == KEYWORD_CDATA && in->parser.is_strict_xml)
        accept_text(in); /* even if it is empty */
    if (status != KEYWORD_CDATA && status != KEYWORD_RCDATA)
        return;
    in->section_mode = mode_for(
        in, status == KEYWORD_CDATA ? MODE_CDATA_SECTION : MODE_RCDATA_SECTION, EMPTY_MAP, false);
    in->section_input_depth = in->parser.inputs.count;
    update_mode(in);
}

static void close_section(Instance *in) {
    Parser *p = &in->parser;
    bool is_text = !p->sections.count && !p->sections_given_up;
    size_t length = past_delimiters(p, DELIMITER_MSC, DELIMITER_MDC);
    read_section_end(p);
    in->section_mode = NULL;
    update_mode(in);
    note_markup(in);
    if (is_text && p->options->recover) {
        p->text.length = 0;
        buffer_add(&p->text, (Span){p->at - length, length});
        emit_text(in, buffer_span(&p->text));
    }
}

static void read_declaration_body(Parser *p, void *instance) {
    const Instance *in = instance;
    Keyword keyword = peek_keyword(p, 0);
    if ((keyword != KEYWORD_USEMAP && keyword != KEYWORD_USELINK) || in->open.count == 1 ||
        p->is_strict_xml)
        syntax_error(p, "%s%.*s is not allowed after the DOCTYPE",
                     delimiter_of(p, DELIMITER_MDO)->text, SPAN_ARG(buffer_span(&p->name)));
    read_keyword(p);
    if (keyword == KEYWORD_USEMAP)
        read_map_use_in_content(instance);
    else
        read_link_use(p);
}

static void read_declaration_in_content(Instance *in) {
    note_markup(in);
    read_declaration(&in->parser, read_declaration_body, in, DELIMITER_MDC);
}

static void refuse_concurrent(Instance *in) {
    job_error(in->parser.job, here(&in->parser),
              "this tag names a document type, and CONCUR is not supported");
    job_abandon(in->parser.job);
}

#define ANY DELIMITER_COUNT
#define ALWAYS FEATURE_COUNT

// clang-format off
static const Form forms[] = {
    {DELIMITER_ERO,   ANY, CLASS_NAME_START, IN_REPLACEABLE, ALWAYS, false, read_entity_in_content},
    {DELIMITER_ERO,   DELIMITER_GRPO, 0, IN_REPLACEABLE, ALWAYS, false, read_entity_in_content},
    {DELIMITER_CRO,   ANY, CLASS_NAME_START | CLASS_DIGIT, IN_REPLACEABLE, ALWAYS, false, read_character_in_content},
    {DELIMITER_HCRO,  ANY, CLASS_NAME, IN_REPLACEABLE, ALWAYS, false, read_character_in_content},
    {DELIMITER_STAGO, ANY, CLASS_NAME_START, IN_CONTENT, ALWAYS, true, read_start_tag},
    {DELIMITER_STAGO, DELIMITER_TAGC, 0, IN_CONTENT, FEATURE_EMPTY_START_TAG, true, read_empty_start_tag},
    {DELIMITER_STAGO, DELIMITER_GRPO, 0, IN_CONTENT, FEATURE_CONCUR, false, refuse_concurrent},
    {DELIMITER_ETAGO, ANY, CLASS_NAME_START, IN_ELEMENTS, ALWAYS, true, read_end_tag},
    {DELIMITER_ETAGO, DELIMITER_TAGC, 0, IN_ELEMENTS, FEATURE_EMPTY_END_TAG, true, read_empty_end_tag},
    {DELIMITER_NET,   ANY, 0, IN_ELEMENTS, ALWAYS, true, read_null_end_tag},
    {DELIMITER_MDO,   DELIMITER_COM, 0, IN_CONTENT, ALWAYS, false, read_comment_in_content},
    {DELIMITER_MDO,   DELIMITER_MDC, 0, IN_CONTENT, ALWAYS, false, read_comment_in_content},
    {DELIMITER_MDO,   DELIMITER_DSO, 0, IN_CONTENT, ALWAYS, false, open_section},
    {DELIMITER_MDO,   ANY, CLASS_NAME_START, IN_CONTENT, ALWAYS, true, read_declaration_in_content},
    {DELIMITER_MSC,   DELIMITER_MDC, 0, IN_SECTIONS, ALWAYS, false, close_section},
    {DELIMITER_PIO,   ANY, 0, IN_CONTENT, ALWAYS, false, read_instruction_in_content},
};
// clang-format on

void list_forms(const Instance *in, Mode *mode) {
    const Parser *p = &in->parser;
    for (unsigned i = 0; i < COUNT_OF(forms); i++) {
        const Form *form = &forms[i];
        const Delimiter *opener = delimiter_of(p, form->opener);
        if (form->modes & 1 << mode->kind && opener->length &&
            (form->feature == ALWAYS || p->features[form->feature]) &&
            (form->opener != DELIMITER_NET || mode->has_net))
            mode->forms[(uint8_t)opener->text[0]] |= (uint16_t)(1 << i);
    }
}

/* In replaceable character data, nothing that comes out of an entity can end it. */
static bool is_shielded(const Instance *in, const Form *form) {
    uint32_t depth = in->section_mode ? in->section_input_depth : in->top->input_depth;
    return in->mode->kind > MODE_MIXED && form->modes != IN_REPLACEABLE &&
           in->parser.inputs.count > depth;
}

/* The length of its delimiters, or 0. */
static size_t match_form(Instance *in, const Form *form) {
    Parser *p = &in->parser;
    size_t length = past_delimiter(p, form->opener, 0);
    if (!length || is_shielded(in, form))
        return 0;
    if (form->opener == DELIMITER_HCRO)
        return ascii_digit_value(peek_at(p, length)) >= 0 ? length : 0;
    if (form->opener == DELIMITER_ERO && form->follower != ANY && !has_qualified_references(p))
        return 0;
    if (form->follower != ANY)
        return past_delimiter(p, form->follower, length);
    return !form->class || class_at(p, length) & form->class ? length : 0;
}

bool read_markup(Instance *in) {
    Parser *p = &in->parser;
    uint8_t byte = (uint8_t)*p->at;
    const Form *best = NULL;
    size_t longest = 0;
    for (unsigned bits = in->mode->forms[byte]; bits; bits &= bits - 1) {
        const Form *form = &forms[__builtin_ctz(bits)];
        size_t length = match_form(in, form);
        best = length > longest ? form : best;
        longest = length > longest ? length : longest;
    }
    if (in->mode->starts_short_reference[byte]) {
        ShortReference match = match_short_reference(in, 0);
        if (match.length > longest) {
            take_short_reference(in, match);
            return true;
        }
    }
    if (!best)
        return false;
    if (best->takes_opener)
        p->at += delimiter_of(p, best->opener)->length;
    best->read(in);
    return true;
}
