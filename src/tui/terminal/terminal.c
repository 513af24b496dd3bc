#define NCURSES_WIDECHAR 1

#include "tui/terminal/terminal.h"

#include "pebblr/tui/terminal/terminal_type.h"
#include "tui/terminal/keyboard.h"
#include "tui/terminal/signals.h"

#include <curses.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* ncurses sends a picture in many writes. A terminal that knows these marks shows it whole. */
#define PICTURE_BEGINS "\033[?2026h"
#define PICTURE_ENDS "\033[?2026l"

enum { EMPHASES = 8, LARGEST_SIDE = 2000, MOST_READ = 4096 };

/* A Style in the terms of ncurses, worked out when it is first painted. */
typedef struct {
    attr_t attributes;
    short pair;
    bool known;
} CursesStyle;

struct Terminal {
    Arena *arena;
    TerminalType type;
    const char *modes_on, *modes_off;
    SCREEN *screen;
    FILE *in;
    int signals;
    bool gone;
    Keyboard keyboard;

    Theme theme;
    bool contrast, coloured;
    CursesStyle styles[ROLE_COUNT][EMPHASES];
    VEC(Look) pairs; /* the colours of pair 1, 2, … */
};

static void send(const char *sequence)
{
    fputs(sequence, stdout);
    fflush(stdout);
}

static const char *start_curses(Terminal *terminal)
{
    const char *name = getenv("TERM");
    if (*terminal->type.name)
        terminal->screen = newterm(terminal->type.name, stdout, terminal->in);
    if (terminal->screen && *terminal_capability("cup"))
        return NULL;
    if (terminal->screen) {
        endwin();
        delscreen(terminal->screen);
    }
    return text_format(terminal->arena,
                       "cannot draw on a terminal of type '%s'; try TERM=xterm-256color",
                       text_visible(terminal->arena, name ? name : ""));
}

/* Sets (h) or resets (l) those private modes that the terminal has. */
static const char *private_modes(const Terminal *terminal, char letter)
{
    const TerminalType *type = &terminal->type;
    const struct {
        int number;
        bool wanted;
    } modes[] = {{2004, type->bracketed_paste},
                 {1000, type->clicks},
                 {1002, type->drags},
                 {1006, type->sgr_mouse}};
    Text text = {.arena = terminal->arena};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (modes[i].wanted)
            text_add_format(&text, "\033[?%d%c", modes[i].number, letter);
    }
    return text_string(&text);
}

static const char *picture_mark(const Terminal *terminal, const char *mark)
{
    return terminal->type.synchronized_output ? mark : "";
}

static void send_picture(const Terminal *terminal)
{
    send(picture_mark(terminal, PICTURE_BEGINS));
    refresh();
    send(picture_mark(terminal, PICTURE_ENDS));
}

static void enter_screen(Terminal *terminal)
{
    send_picture(terminal);
    send(terminal->modes_on);
    terminal_refit(terminal);
}

static void leave_screen(const Terminal *terminal)
{
    send(terminal->modes_off);
    endwin();
}

static void take_over(Terminal *terminal)
{
    Arena *arena = terminal->arena;
    terminal->modes_on = private_modes(terminal, 'h');
    terminal->modes_off = private_modes(terminal, 'l');
    signals_set_reset(text_format(arena, "%s%s\033[m%s%s%s", picture_mark(terminal, PICTURE_ENDS),
                                  terminal->modes_off, terminal_capability("rmkx"),
                                  terminal_capability("cnorm"), terminal_capability("rmcup")));
    terminal->coloured = has_colors() && start_color() == OK && use_default_colors() == OK;
    keyboard_open(&terminal->keyboard, arena);
    raw();
    noecho();
    nonl();
    /* The keys are then spelled as terminfo says. */
    keypad(stdscr, TRUE);
    typeahead(-1);
    leaveok(stdscr, TRUE);
    curs_set(0);
    def_prog_mode();
    enter_screen(terminal);
}

Terminal *terminal_open(Arena *arena, Theme theme, const char **problem)
{
    Terminal *terminal = NEW(arena, Terminal);
    *terminal = (Terminal){.arena = arena, .type = terminal_type(), .theme = theme};
    terminal->in = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    if (!terminal->in) {
        *problem = "the visualizer needs a terminal to read keys from";
        return NULL;
    }
    /* Before ncurses starts, or it would install handlers of its own. */
    terminal->signals = signals_catch(fileno(terminal->in));
    *problem = terminal->signals < 0 ? strerror(errno) : start_curses(terminal);
    if (*problem) {
        if (terminal->signals >= 0)
            signals_release();
        if (terminal->in != stdin)
            fclose(terminal->in);
        return NULL;
    }
    take_over(terminal);
    return terminal;
}

void terminal_close(Terminal *terminal)
{
    leave_screen(terminal);
    delscreen(terminal->screen);
    signals_release();
    if (terminal->in != stdin)
        fclose(terminal->in);
}

void terminal_suspend(Terminal *terminal)
{
    leave_screen(terminal);
    signals_stop_job();
    enter_screen(terminal);
}

int terminal_run_program(Terminal *terminal, const char *program, const char *path)
{
    const char *line = text_format(terminal->arena, "%s \"$1\"", program);
    leave_screen(terminal);
    signals_defer_to_child(true);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGPIPE, SIG_DFL);
        signal(SIGXFSZ, SIG_DFL);
        dup2(fileno(terminal->in), STDIN_FILENO);
        execl("/bin/sh", "sh", "-c", line, "sh", path, (char *)NULL);
        _exit(COMMAND_NOT_FOUND);
    }
    int status = 0;
    bool ran = child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status);
    signals_defer_to_child(false);
    enter_screen(terminal);
    return ran ? WEXITSTATUS(status) : -1;
}

void terminal_refit(Terminal *terminal)
{
    /* A shell changes the modes while the job is stopped. */
    reset_prog_mode();
    struct winsize size;
    if (ioctl(fileno(terminal->in), TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resize_term(MIN(size.ws_row, LARGEST_SIDE), MIN(size.ws_col, LARGEST_SIDE));
    clearok(curscr, TRUE);
}

Rect terminal_area(const Terminal *terminal)
{
    (void)terminal;
    return (Rect){0, 0, COLS, LINES};
}

void terminal_set_theme(Terminal *terminal, Theme theme, bool contrast)
{
    if (theme == terminal->theme && contrast == terminal->contrast)
        return;
    terminal->theme = theme;
    terminal->contrast = contrast;
    memset(terminal->styles, 0, sizeof terminal->styles);
}

void terminal_ask_background(Terminal *terminal)
{
    /* Other terminals may print the question instead. */
    if (terminal->coloured && terminal->type.tells_background)
        send("\033]11;?\033\\");
}

static short pair_for(Terminal *terminal, Look look)
{
    if (look.foreground == DEFAULT_COLOUR && look.background == DEFAULT_COLOUR)
        return 0;
    for (size_t i = 0; i < terminal->pairs.count; i++) {
        Look known = terminal->pairs.items[i];
        if (known.foreground == look.foreground && known.background == look.background)
            return (short)(i + 1);
    }
    short pair = (short)(terminal->pairs.count + 1);
    if (init_pair(pair, (short)look.foreground, (short)look.background) != OK)
        return 0;
    VEC_PUSH(terminal->arena, &terminal->pairs, look);
    return pair;
}

static CursesStyle curses_style(Terminal *terminal, Style style)
{
    CursesStyle *curses = &terminal->styles[style.role][style.emphasis % EMPHASES];
    if (!curses->known) {
        Theme theme = terminal->coloured ? terminal->theme : THEME_MONOCHROME;
        /* With direct colour, numbers past 7 are not those of the palette. */
        Look look = theme_look(theme, style, COLORS > 256 ? 8 : COLORS, terminal->contrast);
        curses->attributes = (look.bold ? A_BOLD : 0) | (look.underline ? A_UNDERLINE : 0) |
                             (look.reverse ? A_REVERSE : 0);
        curses->pair = pair_for(terminal, look);
        curses->known = true;
    }
    return *curses;
}

static void paint_cell(Terminal *terminal, const Cell *cell, int x, int y)
{
    wchar_t codes[CCHARW_MAX + 1] = {L' '};
    const char *at = cell->text;
    for (size_t i = 0; *at && i < CCHARW_MAX; i++)
        codes[i] = (wchar_t)text_next_code(&at);
    /* A character that the locale does not know would be spelled out over its neighbours. */
    if (codes[0] > '~' && wcwidth(codes[0]) != text_code_width((int32_t)codes[0]))
        wcscpy(codes, L"?");
    CursesStyle curses = curses_style(terminal, cell->style);
    cchar_t painted;
    setcchar(&painted, codes, curses.attributes, curses.pair, NULL);
    mvadd_wch(y, x, &painted);
}

void terminal_paint(Terminal *terminal, Canvas canvas, int top)
{
    for (int y = 0; y < canvas.height; y++) {
        move(top + y, 0);
        clrtoeol();
        for (int x = 0; x < canvas.width; x++) {
            const Cell *cell = canvas_cell(canvas, x, y);
            if (!cell->continued && (cell->text[0] || cell->style.emphasis))
                paint_cell(terminal, cell, x, top + y);
        }
    }
    send_picture(terminal);
}

static void read_keys(Terminal *terminal, bool readable)
{
    char bytes[MOST_READ];
    ssize_t count = readable ? read(fileno(terminal->in), bytes, sizeof bytes) : 0;
    if (readable && count <= 0)
        terminal->gone = count == 0 || (errno != EINTR && errno != EAGAIN);
    else
        keyboard_feed(&terminal->keyboard, bytes, (size_t)count);
}

/* Queues what has happened, waiting at most so long for something to happen. */
static void gather(Terminal *terminal, int milliseconds)
{
    Keyboard *keyboard = &terminal->keyboard;
    struct pollfd watched[] = {{.fd = fileno(terminal->in), .events = POLLIN},
                               {.fd = terminal->signals, .events = POLLIN}};
    int due_in = keyboard_timeout(keyboard);
    if (due_in >= 0 && (milliseconds < 0 || due_in < milliseconds))
        milliseconds = due_in;
    if (!terminal->gone && poll(watched, COUNT_OF(watched), milliseconds) >= 0)
        read_keys(terminal, watched[0].revents != 0);

    Signals signals = signals_take();
    if (signals.suspended)
        keyboard_add(keyboard, (Event){.kind = EVENT_KEY, .text = "C-z"});
    if (signals.resized)
        keyboard_add(keyboard, (Event){.kind = EVENT_RESIZE});
    terminal->gone |= signals.ended;
}

Event terminal_read(Terminal *terminal, int milliseconds)
{
    keyboard_tidy(&terminal->keyboard);
    if (!keyboard_has_event(&terminal->keyboard))
        gather(terminal, milliseconds);
    if (terminal->gone && !keyboard_has_event(&terminal->keyboard))
        return (Event){.kind = EVENT_HANGUP};
    return keyboard_take(&terminal->keyboard);
}

bool terminal_event_waiting(Terminal *terminal)
{
    if (!keyboard_has_event(&terminal->keyboard))
        gather(terminal, 0);
    return terminal->gone || keyboard_has_event(&terminal->keyboard);
}

bool terminal_interrupted(Terminal *terminal)
{
    gather(terminal, 0);
    return terminal->gone || keyboard_withdraw(&terminal->keyboard, "Esc") ||
           keyboard_withdraw(&terminal->keyboard, "C-c");
}
