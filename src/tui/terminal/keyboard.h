/* Turns what the terminal sends into a queue of events. Only terminal.c uses this. */
#pragma once

#include "pebblr/base/vec.h"
#include "tui/terminal/event.h"
#include "tui/terminal/sequences.h"

typedef struct {
    const char *bytes, *name;
} KeySpelling;

typedef struct {
    Arena *arena; /* holds the queue, and is reset when that has been emptied */
    VEC(Event) queue;
    size_t taken;
    SequenceReader reader;
    VEC(KeySpelling) described; /* by terminfo */
    bool pressed, dragged;      /* the mouse's first button */
    int mouse_x, mouse_y;
} Keyboard;

/* Call this once ncurses has started. The keyboard must not move afterwards. */
void keyboard_open(Keyboard *keyboard, Arena *arena);
/* Takes in bytes that have arrived; or, if `count` is 0, that there are no more for now. */
void keyboard_feed(Keyboard *keyboard, const char *bytes, size_t count);
/* In how many milliseconds a silence would make an event, as it makes Esc of ESC; or -1. */
int keyboard_timeout(const Keyboard *keyboard);
void keyboard_add(Keyboard *keyboard, Event event);
bool keyboard_has_event(const Keyboard *keyboard);
Event keyboard_take(Keyboard *keyboard);
/* Frees the text of the events that have been taken. */
void keyboard_tidy(Keyboard *keyboard);
/* Removes the first waiting key of that name. False if there is none. */
bool keyboard_withdraw(Keyboard *keyboard, const char *key);
