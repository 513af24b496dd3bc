/* The sequences are those of xterm's "Control Sequences". The clock is the test's own. */
#include "../support/fixtures.h"

#include "tui/terminal/sequences.h"

#include <string.h>

enum { ESCAPE_DELAY = 100, MINUTE = 60000 };

typedef struct {
    SequenceReader reader;
    Text delivered; /* each sequence, followed by a space */
    int64_t now;
} Wire;

static void note(void *context, const char *bytes, size_t length)
{
    Wire *wire = context;
    text_add_bytes(&wire->delivered, bytes, length);
    text_add(&wire->delivered, " ");
}

static Wire *wire_create(Arena *arena)
{
    Wire *wire = NEW(arena, Wire);
    wire->delivered = (Text){.arena = arena};
    wire->reader = (SequenceReader){.deliver = note,
                                    .context = wire,
                                    .escape_delay = ESCAPE_DELAY,
                                    .pair_delay = 25,
                                    .pairs = "bfd",
                                    .pending = {.arena = arena}};
    return wire;
}

static void wait_for(Wire *wire, int milliseconds)
{
    wire->now += milliseconds;
    sequences_expire(&wire->reader, wire->now);
}

/* Sends the bytes, and then nothing for so long. */
static void send_bytes(Wire *wire, const char *bytes, int silence)
{
    sequences_feed(&wire->reader, bytes, strlen(bytes), wire->now);
    wait_for(wire, silence);
}

#define assert_delivered(wire, expected)                                                           \
    assert_string_equal(text_string(&(wire)->delivered), expected)

static const struct {
    const char *sent, *delivered; /* the second is NULL if they are the same */
} whole[] = {
    {"\033[C"},
    {"\033OP"},
    {"\033[15;2~"},
    {"\033[<0;12;7M"},
    {"\033[M qq"},
    {"\033[M#\xe9\x9b"},
    {"\033[?64;1;9c"},
    {"\033[?2026;2$y"},
    {"\033[23$"},
    {"\033[12;40R"},
    {"\033]11;rgb:fdfd/f6f6/e3e3\033\\", "\033]11;rgb:fdfd/f6f6/e3e3"},
    {"\033]10;rgb:00/00/00\a", "\033]10;rgb:00/00/00"},
    {"\033P>|XTerm(379)\033\\", "\033P>|XTerm(379)"},
    {"\033_Gi=1;OK\033\\", "\033_Gi=1;OK"},
    {"\033^quit\033\\", "\033^quit"},
    {PASTE_BEGINS "q\033[Cq" PASTE_ENDS, PASTE_BEGINS "q\033[Cq"},
    {"→"},
};

/* The Esc key may come first, if the ESC has stood alone for longer than the delay. */
static void assert_one_sequence(Wire *wire, size_t index, bool escape_first)
{
    const char *sequence = whole[index].delivered ? whole[index].delivered : whole[index].sent;
    send_bytes(wire, "q", MINUTE);
    assert_delivered(wire,
                     text_format(wire->delivered.arena, "%s%s q ",
                                 escape_first && *sequence == '\033' ? "\033 " : "", sequence));
}

static void a_sequence_that_is_cut_anywhere_stays_whole(void **state)
{
    static const int silences[] = {0, 60, 900, 4000};
    for (size_t i = 0; i < COUNT_OF(whole); i++) {
        for (size_t cut = 1; cut < strlen(whole[i].sent); cut++) {
            for (size_t s = 0; s < COUNT_OF(silences) - (cut == 1); s++) {
                Wire *wire = wire_create(*state);
                send_bytes(wire, text_slice(*state, whole[i].sent, cut), silences[s]);
                send_bytes(wire, whole[i].sent + cut, 0);
                assert_one_sequence(wire, i, cut == 1 && silences[s] > ESCAPE_DELAY);
            }
        }
    }
}

static void a_sequence_that_comes_byte_by_byte_stays_whole(void **state)
{
    for (size_t i = 0; i < COUNT_OF(whole); i++) {
        for (int silence = 0; silence < 500; silence += 70) {
            Wire *wire = wire_create(*state);
            for (const char *at = whole[i].sent; *at; at++)
                send_bytes(wire, text_slice(*state, at, 1), silence);
            assert_one_sequence(wire, i, silence > ESCAPE_DELAY);
        }
    }
}

static void a_lone_escape_is_a_key_after_the_delay_and_only_once(void **state)
{
    Wire *wire = wire_create(*state);
    send_bytes(wire, "\033", ESCAPE_DELAY - 1);
    assert_delivered(wire, "");
    wait_for(wire, 1);
    assert_delivered(wire, "\033 ");
    assert_int_equal(sequences_due(&wire->reader), -1);
    send_bytes(wire, "b\033\033q", 0);
    assert_delivered(wire, "\033 b \033 \033 q ");
}

static void a_letter_is_alt_only_if_it_comes_with_the_escape(void **state)
{
    Wire *wire = wire_create(*state);
    send_bytes(wire, "\033f\033", 50);
    send_bytes(wire, "f", 0);
    assert_delivered(wire, "\033f \033 f ");
}

static void brackets_that_are_typed_after_esc_are_keys(void **state)
{
    static const char *const cases[][2] = {
        {"]", "\033 ] "},          {"[", "\033 [ "},    {"]]]", "\033 ] ] ] "},
        {"[[", "\033 [ [ "},       {"[q", "\033 [ q "}, {"]5", "\033 ] 5 "},
        {"[\r", "\033 [ \r "},     {"X", "\033 X "},    {"]5q", "\033 ] 5 q "},
        {"]\033", "\033 ] \033 "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Wire *wire = wire_create(*state);
        send_bytes(wire, "\033", 200);
        for (const char *at = cases[i][0]; *at; at++)
            send_bytes(wire, text_slice(*state, at, 1), 200);
        wait_for(wire, 300);
        assert_delivered(wire, cases[i][1]);
    }
    Wire *wire = wire_create(*state);
    send_bytes(wire, "\033", 1001);
    send_bytes(wire, "]", 0);
    assert_delivered(wire, "\033 ] ");
}

static void a_sequence_that_never_ends_does_not_lock_the_keyboard(void **state)
{
    static const char *const cases[][3] = {
        {"\033]11;rgb:fd", "q", "q "},
        {"\033P", "q", "q "},
        {"\033]", "\033[C", "\033[C "},
        {"\033[1;", "\003", "\003 "},
        {"\033[M ", "\r", "\r "},
        {"\xe2\x86", "q", "q "},
        {PASTE_BEGINS "a", "q", PASTE_BEGINS "a q "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Wire *wire = wire_create(*state);
        send_bytes(wire, cases[i][0], MINUTE);
        send_bytes(wire, cases[i][1], 0);
        assert_delivered(wire, cases[i][2]);
    }
}

static void a_long_escape_delay_covers_every_silence(void **state)
{
    for (size_t i = 0; i < COUNT_OF(whole); i++) {
        Wire *wire = wire_create(*state);
        wire->reader.escape_delay = wire->reader.pair_delay = MINUTE;
        for (const char *at = whole[i].sent; *at; at++)
            send_bytes(wire, text_slice(*state, at, 1), MINUTE - 1);
        assert_one_sequence(wire, i, false);
    }
}

static void the_one_byte_introducers_are_understood(void **state)
{
    Wire *wire = wire_create(*state);
    send_bytes(wire, "\233C\2352;Über\234q", 0);
    assert_delivered(wire, "\033[C \033]2;Über q ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_sequence_that_is_cut_anywhere_stays_whole),
        ARENA_TEST(a_sequence_that_comes_byte_by_byte_stays_whole),
        ARENA_TEST(a_lone_escape_is_a_key_after_the_delay_and_only_once),
        ARENA_TEST(a_letter_is_alt_only_if_it_comes_with_the_escape),
        ARENA_TEST(brackets_that_are_typed_after_esc_are_keys),
        ARENA_TEST(a_sequence_that_never_ends_does_not_lock_the_keyboard),
        ARENA_TEST(a_long_escape_delay_covers_every_silence),
        ARENA_TEST(the_one_byte_introducers_are_understood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
