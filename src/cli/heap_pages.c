#include "cli/heap_pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { HUGE_PAGE = 2 << 20, RESERVE = 15 * HUGE_PAGE };

void heap_prefer_huge_pages(void)
{
    /* With these, the reserve comes from the top of the heap, and stays there when it is freed. */
    if (!mallopt(M_MMAP_THRESHOLD, RESERVE + HUGE_PAGE) || !mallopt(M_TRIM_THRESHOLD, 4 * RESERVE))
        return;
    char *reserve = malloc(RESERVE);
    if (!reserve)
        return;
    size_t before_boundary = HUGE_PAGE - (uintptr_t)reserve % HUGE_PAGE;
    madvise(reserve + before_boundary, RESERVE - HUGE_PAGE, MADV_HUGEPAGE);
    /* The part that no huge page covers is kept, untouched, so that nothing is put there. */
    static void *volatile skipped;
    skipped = realloc(reserve, before_boundary);
    (void)skipped;
}
#else
void heap_prefer_huge_pages(void)
{
}
#endif
