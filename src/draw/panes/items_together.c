/* The part of items.h that keeps items in sight together, however far apart they stand. */
#include "draw/panes/item_rows.h"

/* An item of the whole list, or with a `gap` so many of them that are left out. */
typedef struct {
    size_t index, gap;
} KeptItem;

typedef struct {
    const ItemList *whole;
    VEC(KeptItem) kept;
    size_t kernel_count, first_wanted, last_wanted, focus; /* among those kept */
} ItemExcerpt;

static void describe_kept(const void *context, size_t index, ItemEntry *entry)
{
    const ItemExcerpt *excerpt = context;
    KeptItem kept = excerpt->kept.items[index];
    Arena *arena = excerpt->whole->printer->arena;
    if (kept.gap == 0)
        *entry = item_entry(excerpt->whole, kept.index);
    else
        entry->text = styled(arena, ROLE_FAINT,
                             text_format(arena, "… %s", text_count(arena, kept.gap, "other item")));
}

static void keep(ItemExcerpt *excerpt, size_t index, const BitSet *wanted)
{
    size_t place = excerpt->kept.count;
    VEC_PUSH(excerpt->whole->printer->arena, &excerpt->kept, (KeptItem){.index = index});
    if (index < excerpt->whole->set.kernel_count)
        excerpt->kernel_count = place + 1;
    if (index == (size_t)bitset_next(wanted, 0))
        excerpt->first_wanted = place;
    if (bitset_has(wanted, (int32_t)index))
        excerpt->last_wanted = place;
    if (index == excerpt->whole->focus)
        excerpt->focus = place;
}

/* Without the items that stand between the wanted ones. */
static ItemExcerpt with_gaps(const ItemList *list, const BitSet *wanted)
{
    ItemExcerpt excerpt = {.whole = list};
    size_t first = (size_t)bitset_next(wanted, 0);
    for (size_t i = 0; i < list->set.count; i++) {
        int32_t next = i > first ? bitset_next(wanted, (int32_t)i) : -1;
        if (next > (int32_t)i) {
            VEC_PUSH(list->printer->arena, &excerpt.kept, (KeptItem){.gap = (size_t)next - i});
            i = (size_t)next;
        }
        keep(&excerpt, i, wanted);
    }
    return excerpt;
}

/* The wanted items and a count of the others. With `counts_first` that stands where it is seen even
 * if the wanted ones are too many. */
static ItemExcerpt wanted_alone(const ItemList *list, const BitSet *wanted, bool counts_first)
{
    ItemExcerpt excerpt = {.whole = list};
    KeptItem others = {.gap = list->set.count - bitset_count(wanted)};
    if (others.gap > 0 && counts_first)
        VEC_PUSH(list->printer->arena, &excerpt.kept, others);
    BITSET_EACH (index, wanted)
        keep(&excerpt, (size_t)index, wanted);
    if (others.gap > 0 && !counts_first)
        VEC_PUSH(list->printer->arena, &excerpt.kept, others);
    return excerpt;
}

static bool shows(ItemWindow window, size_t first, size_t last)
{
    return window.first <= first && last < window.first + window.count;
}

/* Returns whether all the wanted items are in sight. */
static bool draw_excerpt(Canvas canvas, const ItemExcerpt *excerpt, bool is_last_resort)
{
    size_t top = 0;
    ItemList list = *excerpt->whole;
    list.set = (ItemSet){.count = excerpt->kept.count, .kernel_count = excerpt->kernel_count};
    list.describe = describe_kept;
    list.context = excerpt;
    list.divided = list.divided && !is_last_resort;
    list.shares = list.shares || item_list_width(excerpt->whole) > canvas.width;
    list.focus = is_last_resort ? excerpt->focus : excerpt->first_wanted;
    list.last_focus = is_last_resort ? 0 : excerpt->last_wanted;
    list.top = &top;
    return shows(item_list_draw(canvas, &list), excerpt->first_wanted, excerpt->last_wanted);
}

void item_list_draw_together(Canvas canvas, const ItemList *list, const BitSet *wanted)
{
    /* In fewer rows, neighbours of the wanted items would only be in the way. */
    enum { ROWS_FOR_NEIGHBOURS = 4 };
    if (list->scrolled || bitset_is_empty(wanted)) {
        item_list_draw(canvas, list);
        return;
    }
    ItemList whole = *list;
    whole.focus = (size_t)bitset_next(wanted, 0);
    BITSET_EACH (index, wanted)
        whole.last_focus = (size_t)index;
    bool has_rows = canvas.height >= ROWS_FOR_NEIGHBOURS ||
                    item_list_rows(list, canvas.width, canvas.height) <= canvas.height;
    bool may_fit = has_rows && bitset_count(wanted) <= (size_t)canvas.height;
    if (may_fit && shows(item_list_draw(canvas, &whole), whole.focus, whole.last_focus))
        return;
    if (may_fit && bitset_count(wanted) <= whole.last_focus - whole.focus) {
        ItemExcerpt near = with_gaps(list, wanted);
        if (draw_excerpt(canvas, &near, false))
            return;
    }
    /* Scrolling by hand goes on from here. */
    if (list->top)
        *list->top = whole.focus;
    ItemExcerpt alone = wanted_alone(list, wanted, !may_fit && canvas.height > ROWS_FOR_NEIGHBOURS);
    draw_excerpt(canvas, &alone, true);
}
