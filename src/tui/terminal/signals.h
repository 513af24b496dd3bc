/* The signals that matter to a program that owns the screen. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool resized, suspended, ended;
} Signals;

/* From now on a crash first resets the modes of `terminal` to what they are at this call, and
 * writes the sequence given to signals_set_reset(). Returns a descriptor that is readable when a
 * signal has come, or -1. */
int signals_catch(int terminal);
void signals_set_reset(const char *reset);
void signals_release(void);

/* What has come since the last call. */
Signals signals_take(void);
/* The signal that asked the program to end, or 0. */
int signals_ending(void);
/* Stops the job, as Ctrl-Z does, and returns when it is continued. */
void signals_stop_job(void);
/* While another program has the terminal, Ctrl-C and Ctrl-Z are meant for that one. */
void signals_defer_to_child(bool defer);
