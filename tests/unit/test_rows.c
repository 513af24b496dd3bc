/* The rows of formats, notations and topics: each is whole, and is found by its own names. */
#include "../support/fixtures.h"

#include "export/formats/writer.h"
#include "pebblr/read/read.h"
#include "pebblr/teach/practice/topic.h"

static void every_format_is_found_by_its_name_and_by_its_suffixes(void **state)
{
    for (Format format = 0; format < FORMAT_COUNT; format++) {
        const FormatInfo *info = format_info(format);
        assert_int_equal(format_named(info->name), format);
        assert_non_null(info->suffixes[0]);
        for (size_t i = 0; i < COUNT_OF(info->suffixes) && info->suffixes[i]; i++)
            assert_int_equal(format_of_path(text_format(*state, "a.b/c.%s", info->suffixes[i])),
                             format);
    }
    assert_int_equal(format_of_path("notes.tex/table"), NO_FORMAT);
    assert_int_equal(format_of_path("table.csv.md"), FORMAT_MARKDOWN);
}

static void a_format_claims_what_its_writer_can_do(void **state)
{
    (void)state;
    for (Format format = 0; format < FORMAT_COUNT; format++) {
        const FormatInfo *info = format_info(format);
        FormatWriter writer = info->writer ? *info->writer : (FormatWriter){0};
        bool draws = writer.picture || writer.vector || writer.diagram;
        assert_int_equal(info->sentences, writer.paragraph != NULL);
        assert_int_equal(info->diagrams, writer.diagram != NULL);
        assert_int_equal(info->tables_only, writer.table && !writer.paragraph && !draws);
        assert_int_equal(info->pictures_only, draws && !writer.paragraph && !writer.table);
    }
}

static void every_notation_is_found_by_its_suffixes(void **state)
{
    const DialectInfo *row;
    for (size_t n = 0; (row = dialect_row(n)); n++) {
        assert_true(row->recognises && row->read && (row->own || row->tool));
        assert_ptr_equal(grammar_dialect(&(Grammar){.info.dialect = row->dialect}), row);
        for (size_t i = 0; i < COUNT_OF(row->suffixes) && row->suffixes[i]; i++)
            assert_ptr_equal(dialect_of_suffix(text_format(*state, "a%s", row->suffixes[i])), row);
    }
    assert_true(dialect_of_suffix("mine.grammar")->own);
}

static void every_topic_is_found_by_its_names_and_can_be_asked_under_any_method(void **state)
{
    (void)state;
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        const TopicInfo *info = topic_info(topic);
        assert_true(info->title && info->summary && (info->make || info->series));
        assert_int_equal(topic_named(info->name), topic);
        if (info->other_name)
            assert_int_equal(topic_named(info->other_name), topic);
        for (Method method = 0; method < METHOD_COUNT && info->can_ask; method++)
            assert_true(info->can_ask(topic_method(topic, method)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_format_is_found_by_its_name_and_by_its_suffixes),
        ARENA_TEST(a_format_claims_what_its_writer_can_do),
        ARENA_TEST(every_notation_is_found_by_its_suffixes),
        ARENA_TEST(every_topic_is_found_by_its_names_and_can_be_asked_under_any_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
