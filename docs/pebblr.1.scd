pebblr(1)

# NAME

pebblr - learn bottom-up parsing, one reversible step at a time

# SYNOPSIS

*pebblr* [_OPTIONS_] [_GRAMMAR_ [_INPUT_]]

*pebblr* _COMMAND_ [_OPTIONS_] _GRAMMAR_ [_INPUT_]

# DESCRIPTION

Without a command, *pebblr* opens a visualizer in the terminal. It builds a
grammar's prefix automaton and tables step by step, shows each shift and
reduction of a parse, and says why at every step. With a command it prints one
result and needs no terminal.

_GRAMMAR_ is a file, *-* for standard input, the name of a bundled example, or
the rules themselves. Rules are written as in lecture notes, or in the formats
of Yacc, Bison, CUP, Maphoon or JFLAP. An _INPUT_ that starts with *-* needs
*--* before it.

When standard error is a terminal, long work shows a line of progress there,
which is erased afterwards. Ctrl-C stops the work, and *--quiet* hides the line.

# COMMANDS

@COMMANDS@

# OPTIONS

@OPTIONS@

# KEYS

Each key, given in brackets, runs a command that can also be typed after *:* or
given to *--do*.

@KEYS@

# EXAMPLES

Watch a parse:

	pebblr 'S -> aSb | eps' aabb

Print an SLR(1) table for a handout:

	pebblr table --method slr --format latex expr

Explain the conflicts of a Yacc grammar:

	pebblr conflicts parser.y

# EXIT STATUS

*0*
	Done.

*1*
	*parse* did not accept, *check* found conflicts that %expect does not
	declare, or *grade* found a difference.

*2*
	Bad usage, an unreadable grammar, a limit, or output that cannot be written.

A command whose reader closes the pipe, as *head*(1) does, ends silently by
SIGPIPE.

# FILES

$XDG\_CONFIG\_HOME/pebblr/config
	Lines such as "method = slr1", for the options *method*, *end-marker*,
	*first-state*, *empty*, *max-states*, *ascii*, *color* and *theme*.

$XDG\_STATE\_HOME/pebblr/
	Unsaved grammars and practice progress.

# ENVIRONMENT

*NO\_COLOR*
	Turns colour off.

*VISUAL*, *EDITOR*
	The editor that *E* opens.

*LC\_ALL*, *LC\_CTYPE*, *LANG*
	Outside a UTF-8 locale everything is drawn in ASCII. A UTF-8 locale that is
	not installed counts as C.UTF-8.

*TERM*, *COLORTERM*
	Colours, the mouse and bracketed paste are used as far as the terminal's
	*terminfo*(5) entry has them. A type with no entry counts as its nearest
	relative: xterm-256color for xterm-kitty, or if *COLORTERM* is "truecolor";
	vt100 if nothing else fits.

*ESCDELAY*
	How many milliseconds an escape byte may stand alone before it is the Esc
	key; 100 by default. Raise it if arrow keys act as Esc on a slow connection.

# SEE ALSO

*bison*(1), *yacc*(1), *dot*(1)
