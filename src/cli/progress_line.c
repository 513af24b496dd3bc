/* The timer counts processor time. So the line shows for any work, whether or not that asks its
 * budget, and never while pebblr waits for a typed grammar or for a pager. */
#include "cli/progress_line.h"

#include "pebblr/base/arena.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

enum { TICKS_A_SECOND = 10, QUIET_TICKS = 3, WIDEST = 79, MICROSECONDS = 1000000 };
/* The terminal echoes ^C behind the line. */
enum { ECHO_WIDTH = 2 };

static const int ending_signals[] = {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE};

/* A handler can reach nothing but statics. */
static struct {
    bool running, shares_output;
    size_t most_columns;
    atomic_bool hidden;
    _Atomic(const char *) doing; /* NULL if there has been no news since the last tick */
    atomic_size_t done, ticks, quiet_until, columns_shown;
} line;

/* printf() may not be called in a handler. */
typedef struct {
    char bytes[1 + WIDEST + ECHO_WIDTH + 1];
    size_t length;
} LineBuffer;

static void add(LineBuffer *buffer, const char *text)
{
    for (; *text && buffer->length <= line.most_columns; text++)
        buffer->bytes[buffer->length++] = *text;
}

static void add_number(LineBuffer *buffer, size_t number)
{
    char digits[32] = {0};
    char *first = digits + sizeof digits - 1;
    for (int count = 0; number > 0 || count == 0; count++, number /= 10) {
        if (count > 0 && count % 3 == 0)
            *--first = ',';
        *--first = (char)('0' + number % 10);
    }
    add(buffer, first);
}

/* Spaces cover the line before, which works on any terminal. */
static void pad(LineBuffer *buffer, size_t columns)
{
    while (buffer->length <= columns)
        buffer->bytes[buffer->length++] = ' ';
}

static void erase(void)
{
    size_t columns = atomic_exchange(&line.columns_shown, 0);
    if (columns == 0)
        return;
    LineBuffer buffer = {"\r", 1};
    pad(&buffer, columns + ECHO_WIDTH);
    buffer.bytes[buffer.length++] = '\r';
    (void)!write(STDERR_FILENO, buffer.bytes, buffer.length);
}

static void draw(const char *doing)
{
    LineBuffer buffer = {"\r", 1};
    add(&buffer, "Working for ");
    add_number(&buffer, line.ticks / TICKS_A_SECOND);
    add(&buffer, " s");
    if (doing) {
        add(&buffer, ": ");
        add_number(&buffer, line.done);
        add(&buffer, " ");
        add(&buffer, doing);
    }
    add(&buffer, ". Ctrl-C stops.");
    pad(&buffer, line.columns_shown);
    line.columns_shown = buffer.length - 1;
    (void)!write(STDERR_FILENO, buffer.bytes, buffer.length);
}

static void tick(int number)
{
    (void)number;
    int saved_errno = errno;
    const char *doing = atomic_exchange(&line.doing, NULL);
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    bool in_background = foreground > 0 && foreground != getpgrp();
    if (++line.ticks >= line.quiet_until && !line.hidden && !in_background)
        draw(doing);
    errno = saved_errno;
}

/* The handler has been reset, so the signal then ends the process as it would have. */
static void erase_and_die(int number)
{
    line.hidden = true;
    erase();
    raise(number);
}

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void set_timer(long microseconds)
{
    struct timeval interval = {.tv_usec = microseconds};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){interval, interval}, NULL);
}

/* A pipe may lead to a pager or a filter on the same terminal. */
static bool output_may_reach_terminal(void)
{
    struct stat status;
    return isatty(STDOUT_FILENO) || fstat(STDOUT_FILENO, &status) != 0 ||
           S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode);
}

void progress_line_start(void)
{
    if (!isatty(STDERR_FILENO))
        return;
    struct winsize size;
    bool has_size = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 + ECHO_WIDTH;
    line.most_columns = (size_t)(has_size ? MIN(size.ws_col - 1, WIDEST) : WIDEST) - ECHO_WIDTH;
    line.shares_output = output_may_reach_terminal();
    line.quiet_until = QUIET_TICKS;
    line.running = true;
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction before;
        if (sigaction(ending_signals[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            handle(ending_signals[i], erase_and_die, (int)SA_RESETHAND);
    }
    handle(SIGVTALRM, tick, SA_RESTART);
    set_timer(MICROSECONDS / TICKS_A_SECOND);
}

void progress_line_hide(void)
{
    line.hidden = true;
    line.quiet_until = line.ticks + QUIET_TICKS;
    erase();
}

void progress_line_resume(void)
{
    line.hidden = !line.running;
}

void progress_line_end(void)
{
    if (line.running)
        set_timer(0);
    line.running = false;
    progress_line_hide();
}

static bool note_work(void *context, const char *doing, size_t done)
{
    (void)context;
    if (line.running) {
        line.done = done;
        line.doing = doing;
        progress_line_resume();
    }
    return true;
}

static bool note_output(void *context, const char *doing, size_t done)
{
    if (!line.shares_output)
        return note_work(context, doing, done);
    progress_line_hide();
    return true;
}

Budget progress_line_budget(size_t max_states)
{
    return (Budget){.max_states = max_states, .keep_going = note_work};
}

const Budget *progress_line_output_budget(void)
{
    static const Budget budget = {.keep_going = note_output};
    return &budget;
}

void progress_line_begin_stream(void)
{
    if (line.shares_output)
        progress_line_end();
}
