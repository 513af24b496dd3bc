/* Turns what ncurses reads into a queue of events. Only terminal.c uses this. */
#pragma once

#include "pebblr/base/vec.h"
#include "pebblr/tui/shell/event.h"

typedef struct {
    Arena *arena; /* holds the queue, and is reset when that has been emptied */
    VEC(Event) queue;
    size_t taken;
    bool pressed, dragged; /* the mouse's first button */
    int mouse_x, mouse_y;
} Keyboard;

/* Call this once ncurses has started. */
Keyboard keyboard_open(Arena *arena);
/* Queues all that has arrived. False if nothing had. */
bool keyboard_gather(Keyboard *keyboard);
void keyboard_add(Keyboard *keyboard, Event event);
bool keyboard_has_event(const Keyboard *keyboard);
Event keyboard_take(Keyboard *keyboard);
/* Frees the text of the events that have been taken. */
void keyboard_tidy(Keyboard *keyboard);
/* Removes the first waiting key of that name. False if there is none. */
bool keyboard_withdraw(Keyboard *keyboard, const char *key);
