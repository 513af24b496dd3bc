#include "tui/terminal/keyboard.h"

#include "pebblr/tui/terminal/terminal_type.h"
#include "tui/terminal/clock.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { ESCAPE = 27, ESCAPE_MILLISECONDS = 100, PAIR_MILLISECONDS = 25, HALF_BRIGHTNESS = 80 };
/* A mouse report's first number: a button in the low bits, and flags. */
enum { NO_BUTTON = 3, MODIFIER_BITS = 28, MOTION = 32, WHEEL = 64 };

/* Terminfo knows only how the current TERM spells these, and TERM is often wrong. */
static const KeySpelling usual_spellings[] = {
    {"\033", "Esc"},          {" ", "Space"},          {"\t", "Tab"},
    {"\033[Z", "S-Tab"},      {"\r", "Enter"},         {"\n", "Enter"},
    {"\033OM", "Enter"},      {"\b", "Backspace"},     {"\177", "Backspace"},
    {"\033[3~", "Delete"},    {"\033[H", "Home"},      {"\033OH", "Home"},
    {"\033[1~", "Home"},      {"\033[7~", "Home"},     {"\033[F", "End"},
    {"\033OF", "End"},        {"\033[4~", "End"},      {"\033[8~", "End"},
    {"\033[A", "Up"},         {"\033OA", "Up"},        {"\033[B", "Down"},
    {"\033OB", "Down"},       {"\033[C", "Right"},     {"\033OC", "Right"},
    {"\033[D", "Left"},       {"\033OD", "Left"},      {"\033[5~", "PgUp"},
    {"\033[6~", "PgDn"},      {"\033OP", "F1"},        {"\033[15~", "F5"},
    {"\033[1;5D", "M-Left"},  {"\033[1;3D", "M-Left"}, {"\033[1;5C", "M-Right"},
    {"\033[1;3C", "M-Right"}, {"\033b", "M-b"},        {"\033f", "M-f"},
    {"\033d", "M-d"},         {"\033Ok", "+"},         {"\033Om", "-"},
};

static const struct {
    const char *capability, *name;
} described_keys[] = {
    {"kcuu1", "Up"},     {"kcud1", "Down"},    {"kcub1", "Left"}, {"kcuf1", "Right"},
    {"khome", "Home"},   {"kend", "End"},      {"kpp", "PgUp"},   {"knp", "PgDn"},
    {"kdch1", "Delete"}, {"kbs", "Backspace"}, {"kcbt", "S-Tab"}, {"kent", "Enter"},
    {"kf1", "F1"},       {"kf5", "F5"},
};

void keyboard_add(Keyboard *keyboard, Event event)
{
    VEC_PUSH(keyboard->arena, &keyboard->queue, event);
}

static void add_key(Keyboard *keyboard, const char *name)
{
    keyboard_add(keyboard, (Event){.kind = EVENT_KEY, .text = name});
}

static void add_paste(Keyboard *keyboard, const char *bytes, size_t length)
{
    Text text = {.arena = keyboard->arena};
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] && !(bytes[i] == '\n' && i > 0 && bytes[i - 1] == '\r'))
            text_add_bytes(&text, bytes[i] == '\r' ? "\n" : &bytes[i], 1);
    }
    keyboard_add(keyboard, (Event){.kind = EVENT_PASTE, .text = text_string(&text)});
}

/* "ESC ] 11 ; rgb:RRRR/GGGG/BBBB", where the first digit of each channel is enough. */
static void add_background(Keyboard *keyboard, const char *reply)
{
    static const int weights[] = {3, 6, 1}; /* of red, green and blue in brightness, in tenths */
    int brightness = 0;
    for (size_t channel = 0; channel < COUNT_OF(weights); channel++) {
        reply = strpbrk(reply, ":/");
        if (!reply++)
            return;
        char digit[] = {*reply, '\0'};
        brightness += weights[channel] * (int)strtol(digit, NULL, 16);
    }
    keyboard_add(keyboard, (Event){.kind = EVENT_BACKGROUND, .x = brightness >= HALF_BRIGHTNESS});
}

static void add_mouse_report(Keyboard *keyboard, int code, int x, int y, bool released)
{
    int button = code & ~(MODIFIER_BITS | MOTION);
    int across = x - keyboard->mouse_x;
    int down = y - keyboard->mouse_y;
    if (button == WHEEL || button == WHEEL + 1) {
        if (!released)
            keyboard_add(keyboard, (Event){.kind = EVENT_WHEEL, .y = button == WHEEL ? -1 : 1});
        return;
    }
    /* The old form of report does not say which button was released. */
    if (x < 0 || y < 0 || (button != 0 && !(released && button == NO_BUTTON)))
        return;
    if (released) {
        if (keyboard->pressed && !keyboard->dragged)
            keyboard_add(keyboard, (Event){.kind = EVENT_CLICK, .x = x, .y = y});
        keyboard->pressed = keyboard->dragged = false;
    } else if (!(code & MOTION)) {
        keyboard->pressed = true;
        keyboard->dragged = false;
    } else if (keyboard->pressed && (across || down)) {
        keyboard_add(keyboard, (Event){.kind = EVENT_DRAG, .x = across, .y = down});
        keyboard->dragged = true;
    }
    keyboard->mouse_x = x;
    keyboard->mouse_y = y;
}

/* The code, the column and the row from 1, each as one byte that is 32 higher. */
static void add_old_mouse_report(Keyboard *keyboard, const unsigned char *bytes)
{
    int code = bytes[0] - ' ';
    add_mouse_report(keyboard, code, bytes[1] - ' ' - 1, bytes[2] - ' ' - 1,
                     (code & ~MODIFIER_BITS) == NO_BUTTON);
}

/* "code;column;row", and M for a press or m for a release. */
static void add_sgr_mouse_report(Keyboard *keyboard, const char *at)
{
    int32_t numbers[3];
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        char *end;
        long number = strtol(at, &end, 10);
        bool is_last = i + 1 == COUNT_OF(numbers);
        if (number < 0 || number > SHRT_MAX || !*end || !strchr(is_last ? "Mm" : ";", *end))
            return;
        numbers[i] = (int32_t)number;
        at = end + !is_last;
    }
    add_mouse_report(keyboard, numbers[0], numbers[1] - 1, numbers[2] - 1, *at == 'm');
}

static const char *name_among(const KeySpelling *spellings, size_t count, const char *bytes)
{
    for (size_t i = 0; i < count; i++) {
        if (text_equal(spellings[i].bytes, bytes))
            return spellings[i].name;
    }
    return NULL;
}

/* NULL for a sequence that is no key of ours, and for malformed UTF-8. */
static const char *key_name(const Keyboard *keyboard, const char *bytes)
{
    const char *name = name_among(usual_spellings, COUNT_OF(usual_spellings), bytes);
    name = name ? name : name_among(keyboard->described.items, keyboard->described.count, bytes);
    const char *rest = bytes;
    int32_t code = text_next_code(&rest);
    if (name || code == ESCAPE)
        return name;
    if (code < ' ')
        return text_format(keyboard->arena, "C-%c",
                           code >= 1 && code <= 26 ? 'a' + code - 1 : '@' + code);
    return code == 0xfffd ? NULL : text_copy(keyboard->arena, bytes);
}

static void add_sequence(void *context, const char *bytes, size_t length)
{
    Keyboard *keyboard = context;
    const char *sequence = text_slice(keyboard->arena, bytes, length);
    const char *name = key_name(keyboard, sequence);
    if (name)
        add_key(keyboard, name);
    else if (text_starts_with(sequence, PASTE_BEGINS))
        add_paste(keyboard, bytes + strlen(PASTE_BEGINS), length - strlen(PASTE_BEGINS));
    else if (text_starts_with(sequence, "\033]11;"))
        add_background(keyboard, sequence);
    else if (text_starts_with(sequence, "\033[M"))
        add_old_mouse_report(keyboard, (const unsigned char *)bytes + strlen("\033[M"));
    else if (text_starts_with(sequence, "\033[<"))
        add_sgr_mouse_report(keyboard, sequence + strlen("\033[<"));
}

/* ESCDELAY as ncurses(3) defines it, if the user has set it. */
static int delay_or(int usual)
{
    const char *setting = getenv("ESCDELAY");
    size_t milliseconds;
    return setting && text_to_size(setting, &milliseconds) ? (int)MIN(milliseconds, INT_MAX)
                                                           : usual;
}

void keyboard_open(Keyboard *keyboard, Arena *arena)
{
    *keyboard = (Keyboard){.arena = arena_child(arena)};
    Text pairs = {.arena = arena};
    text_add(&pairs, "bfd");
    for (size_t i = 0; i < COUNT_OF(described_keys); i++) {
        const char *bytes = terminal_capability(described_keys[i].capability);
        if (*bytes)
            VEC_PUSH(arena, &keyboard->described, (KeySpelling){bytes, described_keys[i].name});
        if (*bytes == ESCAPE && strlen(bytes) == 2)
            text_add(&pairs, bytes + 1);
    }
    keyboard->reader = (SequenceReader){.deliver = add_sequence,
                                        .context = keyboard,
                                        .escape_delay = delay_or(ESCAPE_MILLISECONDS),
                                        .pair_delay = delay_or(PAIR_MILLISECONDS),
                                        .pairs = text_string(&pairs),
                                        .pending = {.arena = arena}};
}

void keyboard_feed(Keyboard *keyboard, const char *bytes, size_t count)
{
    if (count > 0)
        sequences_feed(&keyboard->reader, bytes, count, clock_now());
    else
        sequences_expire(&keyboard->reader, clock_now());
}

int keyboard_timeout(const Keyboard *keyboard)
{
    int64_t due = sequences_due(&keyboard->reader);
    return due < 0 ? -1 : (int)MAX(due - clock_now(), 0);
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
