#include "tui/terminal/signals.h"

#include "pebblr/base/arena.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const int noted_signals[] = {SIGWINCH, SIGCONT, SIGTSTP, SIGTERM, SIGHUP, SIGINT,
                                    SIGQUIT,  SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};
static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};

/* A handler can reach nothing but statics. */
static struct {
    int pipe[2], terminal;
    struct termios modes;
    char reset[256];
    volatile sig_atomic_t ending, deferring;
    struct sigaction before_noted[COUNT_OF(noted_signals)], before_fatal[COUNT_OF(fatal_signals)];
} caught;

static void note(int number)
{
    if (caught.deferring && (number == SIGINT || number == SIGQUIT))
        return;
    int saved_errno = errno;
    unsigned char byte = (unsigned char)number;
    /* A full pipe will wake the loop anyway. */
    (void)!write(caught.pipe[1], &byte, 1);
    errno = saved_errno;
}

static void restore_and_die(int number, siginfo_t *info, void *context)
{
    (void)context;
    (void)!write(STDOUT_FILENO, caught.reset, strlen(caught.reset));
    tcsetattr(caught.terminal, TCSANOW, &caught.modes);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaction(fatal_signals[i], &caught.before_fatal[i], NULL);
    /* A real fault happens again on return, with its address intact for a debugger. */
    if (number != SIGSEGV || info->si_code <= 0 || info->si_code == SI_USER)
        raise(number);
}

static void handle(int number, void (*handler)(int), struct sigaction *before)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, before);
}

int signals_catch(int terminal)
{
    if (pipe(caught.pipe) != 0)
        return -1;
    for (int end = 0; end < 2; end++) {
        fcntl(caught.pipe[end], F_SETFD, FD_CLOEXEC);
        fcntl(caught.pipe[end], F_SETFL, O_NONBLOCK);
    }
    caught.terminal = terminal;
    tcgetattr(terminal, &caught.modes);
    for (size_t i = 0; i < COUNT_OF(noted_signals); i++)
        handle(noted_signals[i], note, &caught.before_noted[i]);

    struct sigaction fatal = {.sa_sigaction = restore_and_die, .sa_flags = SA_SIGINFO};
    sigemptyset(&fatal.sa_mask);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaction(fatal_signals[i], &fatal, &caught.before_fatal[i]);
    return caught.pipe[0];
}

void signals_set_reset(const char *reset)
{
    snprintf(caught.reset, sizeof caught.reset, "%s", reset);
}

void signals_release(void)
{
    for (size_t i = 0; i < COUNT_OF(noted_signals); i++)
        sigaction(noted_signals[i], &caught.before_noted[i], NULL);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaction(fatal_signals[i], &caught.before_fatal[i], NULL);
    close(caught.pipe[0]);
    close(caught.pipe[1]);
}

Signals signals_take(void)
{
    Signals signals = {0};
    unsigned char number;
    while (read(caught.pipe[0], &number, 1) == 1) {
        if (number == SIGWINCH || number == SIGCONT)
            signals.resized = true;
        else if (number == SIGTSTP)
            signals.suspended = true;
        else
            caught.ending = number;
    }
    signals.ended = caught.ending != 0;
    return signals;
}

int signals_ending(void)
{
    return caught.ending;
}

void signals_stop_job(void)
{
    handle(SIGTSTP, SIG_DFL, NULL);
    kill(0, SIGTSTP);
    handle(SIGTSTP, note, NULL);
}

void signals_defer_to_child(bool defer)
{
    caught.deferring = defer;
    handle(SIGTSTP, defer ? SIG_DFL : note, NULL);
}
