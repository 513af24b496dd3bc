/* Tunes the process's heap for large work. It changes no result, and does nothing on a system that
 * lacks the means. */
#pragma once

/* On a large grammar, taking fresh memory from the system 4 KiB at a time can cost as much as the
 * whole analysis, above all in a virtual machine. This asks for the next 30 MiB in huge pages. */
void heap_prefer_huge_pages(void);
