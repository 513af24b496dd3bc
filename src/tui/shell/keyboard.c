#include "pebblr/tui/shell/keyboard.h"

#include "pebblr/base/text.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>

enum { ESCAPE = 27, RUBOUT = 127, ESCAPE_MILLISECONDS = 25, PASTE_MILLISECONDS = 1000 };
enum { PASTE_BEGINS = KEY_MAX + 1000, PASTE_ENDS, WORD_LEFT, WORD_RIGHT, BACKGROUND_BEGINS };
enum { MOUSE_BURST = 8, MOST_GATHERED = 4096, HALF_BRIGHTNESS = 80 };

/* Terminfo knows only how the current TERM spells these, and TERM is often wrong. */
static const struct {
    const char *sequence;
    int code;
} spellings[] = {
    {"\033[200~", PASTE_BEGINS},
    {"\033[201~", PASTE_ENDS},
    {"\033[H", KEY_HOME},
    {"\033OH", KEY_HOME},
    {"\033[1~", KEY_HOME},
    {"\033[7~", KEY_HOME},
    {"\033[F", KEY_END},
    {"\033OF", KEY_END},
    {"\033[4~", KEY_END},
    {"\033[8~", KEY_END},
    {"\033[A", KEY_UP},
    {"\033[B", KEY_DOWN},
    {"\033[C", KEY_RIGHT},
    {"\033[D", KEY_LEFT},
    {"\033[Z", KEY_BTAB},
    {"\033[5~", KEY_PPAGE},
    {"\033[6~", KEY_NPAGE},
    {"\033[3~", KEY_DC},
    {"\033[1;5D", WORD_LEFT},
    {"\033[1;5C", WORD_RIGHT},
    {"\033[1;3D", WORD_LEFT},
    {"\033[1;3C", WORD_RIGHT},
    {"\033OM", KEY_ENTER},
    {"\033Ok", '+'},
    {"\033Om", '-'},
    {"\033]11;", BACKGROUND_BEGINS},
};

static const struct {
    int code;
    const char *name;
} names[] = {
    {' ', "Space"},        {'\r', "Enter"},         {'\n', "Enter"},
    {KEY_ENTER, "Enter"},  {'\t', "Tab"},           {KEY_BTAB, "S-Tab"},
    {'\b', "Backspace"},   {RUBOUT, "Backspace"},   {KEY_BACKSPACE, "Backspace"},
    {KEY_DC, "Delete"},    {KEY_UP, "Up"},          {KEY_DOWN, "Down"},
    {KEY_LEFT, "Left"},    {KEY_RIGHT, "Right"},    {KEY_HOME, "Home"},
    {KEY_END, "End"},      {KEY_PPAGE, "PgUp"},     {KEY_NPAGE, "PgDn"},
    {KEY_F(1), "F1"},      {KEY_F(5), "F5"},        {KEY_SUSPEND, "C-z"},
    {WORD_LEFT, "M-Left"}, {WORD_RIGHT, "M-Right"},
};

Keyboard keyboard_open(Arena *arena)
{
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    set_escdelay(ESCAPE_MILLISECONDS);
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        define_key(spellings[i].sequence, 0);
        define_key(spellings[i].sequence, spellings[i].code);
    }
    mouseinterval(0);
    /* Clicks are left out because ncurses merges quick ones. All else stays in, because getch()
     * blocks after a report that the mask drops. */
    mmask_t clicks = BUTTON1_CLICKED | BUTTON1_DOUBLE_CLICKED | BUTTON1_TRIPLE_CLICKED;
    mousemask((ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION) & ~clicks, NULL);
    return (Keyboard){.arena = arena_child(arena)};
}

void keyboard_add(Keyboard *keyboard, Event event)
{
    VEC_PUSH(keyboard->arena, &keyboard->queue, event);
}

static void add_key(Keyboard *keyboard, const char *name)
{
    keyboard_add(keyboard, (Event){.kind = EVENT_KEY, .text = name});
}

static int read_code(int milliseconds)
{
    timeout(milliseconds);
    return getch();
}

static void read_paste(Keyboard *keyboard)
{
    Text text = {.arena = keyboard->arena};
    int before = 0;
    for (int code; (code = read_code(PASTE_MILLISECONDS)) != ERR && code != PASTE_ENDS;) {
        char byte = (char)(code == '\r' ? '\n' : code);
        if (code > 0 && code < KEY_MIN && !(code == '\n' && before == '\r'))
            text_add_bytes(&text, &byte, 1);
        before = code;
    }
    keyboard_add(keyboard, (Event){.kind = EVENT_PASTE, .text = text_string(&text)});
}

/* The rest of "ESC ] 11 ; rgb:RRRR/GGGG/BBBB", which ends in a bell or in ESC and a backslash. */
static void read_background(Keyboard *keyboard)
{
    static const int weights[] = {3, 6, 1}; /* of red, green and blue in brightness, in tenths */
    size_t channel = 0;
    int brightness = 0;
    int before = 0;
    for (int code;
         before != '\a' && before != '\\' && (code = read_code(PASTE_MILLISECONDS)) != ERR;
         before = code) {
        char digit[] = {(char)code, '\0'};
        if ((before == ':' || before == '/') && channel < COUNT_OF(weights))
            brightness += weights[channel++] * (int)strtol(digit, NULL, 16);
    }
    if (channel == COUNT_OF(weights))
        keyboard_add(keyboard,
                     (Event){.kind = EVENT_BACKGROUND, .x = brightness >= HALF_BRIGHTNESS});
}

/* An escape byte is the Esc key, or begins Alt with a letter or a sequence that has no name. */
static void read_escape(Keyboard *keyboard)
{
    int code = read_code(0);
    if (code == '[' || code == 'O') {
        do
            code = read_code(0);
        while (code >= ' ' && code < '@');
    } else if (code == 'b' || code == 'f' || code == 'd') {
        add_key(keyboard, text_format(keyboard->arena, "M-%c", code));
    } else {
        add_key(keyboard, "Esc");
        if (code != ERR)
            ungetch(code);
    }
}

/* UTF-8 is put together here, so that a pasted arrow is understood in the C locale too. */
static void read_character(Keyboard *keyboard, int lead)
{
    char bytes[5] = {(char)lead};
    int length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    for (int i = 1; i < length; i++) {
        int code = read_code(ESCAPE_MILLISECONDS);
        if (code < 0x80 || code >= 0xc0) {
            if (code != ERR)
                ungetch(code);
            return;
        }
        bytes[i] = (char)code;
    }
    const char *at = bytes;
    if (text_next_code(&at) != 0xfffd)
        add_key(keyboard, text_copy(keyboard->arena, bytes));
}

static void add_mouse_report(Keyboard *keyboard, const MEVENT *report)
{
    int across = report->x - keyboard->mouse_x;
    int down = report->y - keyboard->mouse_y;
    if (report->bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED)) {
        int direction = report->bstate & BUTTON4_PRESSED ? -1 : 1;
        keyboard_add(keyboard, (Event){.kind = EVENT_WHEEL, .y = direction});
    } else if (report->bstate & BUTTON1_RELEASED) {
        if (!keyboard->dragged)
            keyboard_add(keyboard, (Event){.kind = EVENT_CLICK, .x = report->x, .y = report->y});
        keyboard->pressed = keyboard->dragged = false;
    } else if (keyboard->pressed && (across || down)) {
        keyboard_add(keyboard, (Event){.kind = EVENT_DRAG, .x = across, .y = down});
        keyboard->dragged = true;
    } else if (report->bstate & BUTTON1_PRESSED) {
        keyboard->pressed = true;
    }
    keyboard->mouse_x = report->x;
    keyboard->mouse_y = report->y;
}

/* Reports that came in a burst share one KEY_MOUSE, and are handed out last first. */
static void read_mouse(Keyboard *keyboard)
{
    MEVENT reports[MOUSE_BURST];
    size_t count = 0;
    while (count < MOUSE_BURST && getmouse(&reports[count]) == OK)
        count++;
    while (count > 0)
        add_mouse_report(keyboard, &reports[--count]);
}

static void translate(Keyboard *keyboard, int code)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].code == code) {
            add_key(keyboard, names[i].name);
            return;
        }
    }
    if (code == PASTE_BEGINS)
        read_paste(keyboard);
    else if (code == BACKGROUND_BEGINS)
        read_background(keyboard);
    else if (code == KEY_MOUSE)
        read_mouse(keyboard);
    else if (code == ESCAPE)
        read_escape(keyboard);
    else if (code < ' ')
        add_key(keyboard, text_format(keyboard->arena, "C-%c",
                                      code >= 1 && code <= 26 ? 'a' + code - 1 : '@' + code));
    else if (code < KEY_MIN)
        read_character(keyboard, code);
}

bool keyboard_gather(Keyboard *keyboard)
{
    int count = 0;
    for (int code; count < MOST_GATHERED && (code = read_code(0)) != ERR; count++)
        translate(keyboard, code);
    return count > 0;
}

bool keyboard_has_event(const Keyboard *keyboard)
{
    return keyboard->taken < keyboard->queue.count;
}

Event keyboard_take(Keyboard *keyboard)
{
    return keyboard_has_event(keyboard) ? keyboard->queue.items[keyboard->taken++] : (Event){0};
}

void keyboard_tidy(Keyboard *keyboard)
{
    if (keyboard_has_event(keyboard))
        return;
    arena_reset(keyboard->arena);
    memset(&keyboard->queue, 0, sizeof keyboard->queue);
    keyboard->taken = 0;
}

bool keyboard_withdraw(Keyboard *keyboard, const char *key)
{
    for (size_t i = keyboard->taken; i < keyboard->queue.count; i++) {
        Event *event = &keyboard->queue.items[i];
        if (event->kind == EVENT_KEY && text_equal(event->text, key)) {
            keyboard->queue.count--;
            memmove(event, event + 1, (keyboard->queue.count - i) * sizeof *event);
            return true;
        }
    }
    return false;
}
