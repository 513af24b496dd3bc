#include "tui/shell/key_names.h"

#include <string.h>

static bool is_long_name(const char *word)
{
    static const char *const names[] = {"Enter", "Space", "Esc", "Tab", "Home", "Delete", "↑↓"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_equal(word, names[i]))
            return true;
    return text_starts_with(word, "Ctrl-");
}

static bool is_one_character(const char *word)
{
    return text_next_code(&word) && !*word;
}

const char *with_keys_lit(Arena *arena, const char *sentence)
{
    static const char breaks[] = " \n,.";
    Text lit = {.arena = arena};
    bool pressing = false; /* this sentence has said "press" */
    bool key_is_due = false;
    for (const char *at = sentence; *at;) {
        const char *word = text_slice(arena, at, strcspn(at, breaks));
        bool is_key = is_long_name(word) || (key_is_due && is_one_character(word));
        text_add(&lit, is_key ? styled(arena, ROLE_KEY, word) : word);
        at += strlen(word);
        const char *gap = text_slice(arena, at, strspn(at, breaks));
        text_add(&lit, gap);
        at += strlen(gap);

        bool press = text_equal(word, "Press") || text_equal(word, "press");
        pressing = (pressing || press) && !strchr(gap, '.');
        key_is_due = pressing && (press || text_equal(word, "or"));
    }
    return text_string(&lit);
}
