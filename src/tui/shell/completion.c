/* Completing what is typed with Tab, at a prompt and in the editor. */
#include "tui/shell/prompt.h"

#include <string.h>

enum { MOST_LISTED = 14 };

static size_t common_prefix(const Strings *strings)
{
    size_t length = strlen(strings->items[0]);
    for (size_t i = 1; i < strings->count; i++)
        while (strncmp(strings->items[0], strings->items[i], length) != 0)
            length--;
    while (length > 0 && (strings->items[0][length] & 0xc0) == 0x80)
        length--;
    return length;
}

static void insert(Completion *completion, Field *field, const char *text)
{
    field_replace(field, completion->inserted, text);
    completion->inserted = strlen(text);
}

bool completion_begin(Completion *completion, Field *field, const char *typed,
                      const Strings *offered)
{
    Strings fitting = {0};
    for (size_t i = 0; i < offered->count; i++)
        if (text_starts_with(offered->items[i], typed))
            VEC_PUSH(field->arena, &fitting, text_copy(field->arena, offered->items[i]));
    if (fitting.count == 0)
        return false;
    size_t common = common_prefix(&fitting);
    *completion = (Completion){.inserted = strlen(typed)};
    if (fitting.count > 1)
        completion->candidates = fitting;
    if (common > strlen(typed))
        insert(completion, field, text_slice(field->arena, fitting.items[0], common));
    else
        completion_advance(completion, field);
    return true;
}

bool completion_advance(Completion *completion, Field *field)
{
    if (completion->candidates.count == 0)
        return false;
    completion->next %= completion->candidates.count;
    insert(completion, field, completion->candidates.items[completion->next++]);
    return true;
}

const char *completion_sentence(const Completion *completion, Arena *arena)
{
    const Strings *candidates = &completion->candidates;
    if (candidates->count == 0)
        return NULL;
    size_t first = completion->next ? (completion->next - 1) / MOST_LISTED * MOST_LISTED : 0;
    size_t end = MIN(first + MOST_LISTED, candidates->count);
    Text text = {.arena = arena};
    const char *separator = "  ";
    for (size_t i = first; i < end; i++)
        if (text_contains(text_trimmed(arena, candidates->items[i]), " "))
            separator = styled(arena, ROLE_FAINT, " │ ");
    if (first > 0)
        text_add(&text, "…");
    for (size_t i = first; i < end; i++) {
        const char *shown = text_visible(arena, candidates->items[i]);
        bool chosen = i + 1 == completion->next;
        text_add_separated(&text, separator,
                           chosen ? emphasized(arena, EMPHASIS_SELECTED, shown) : shown);
    }
    if (end < candidates->count)
        text_add_format(&text, "  … %zu more", candidates->count - end);
    return text_string(&text);
}
