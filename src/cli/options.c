#include "cli/options.h"

#include "pebblr/base/file.h"
#include "pebblr/read/read.h"
#include "pebblr/teach/practice/exercise.h"
#include "pebblr/tui/terminal/terminal_type.h"

#include <errno.h>
#include <getopt.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum {
    OPTION_METHOD,
    OPTION_FORMAT,
    OPTION_FRAGMENT,
    OPTION_SHOW,
    OPTION_INPUT_FILE,
    OPTION_RECOVER,
    OPTION_DO,
    OPTION_PRESENT,
    OPTION_HOLD,
    OPTION_BEATS,
    OPTION_END_MARKER,
    OPTION_FIRST_STATE,
    OPTION_EMPTY,
    OPTION_ALIASES,
    OPTION_MAX_STATES,
    OPTION_COUNT,
    OPTION_CLASS,
    OPTION_SEED,
    OPTION_ANSWERS,
    OPTION_ASCII,
    OPTION_COLOR,
    OPTION_THEME,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    KNOWN_OPTIONS
} OptionId;

static Strings names_of_methods(Arena *arena)
{
    Strings names = {0};
    for (Method method = 0; method < METHOD_COUNT; method++)
        VEC_PUSH(arena, &names, method_name(method));
    return names;
}

static const OptionInfo known[KNOWN_OPTIONS] = {
    [OPTION_METHOD] =
        {"method", "M",
         "pebble, lr0, slr1, lalr1, lr1 (also with 2 or 3), ielr1, precedence, earley or ll1",
         .configurable = true, .names = names_of_methods},
    [OPTION_FORMAT] = {"format", "F", .names = format_names},
    [OPTION_FRAGMENT] = {"fragment", NULL, "LaTeX to include in a document of your own"},
    [OPTION_SHOW] = {"show", "PART",
                     "parse: trace, derivation, tree, outline or slides; states: graph or nfa; "
                     "conflicts: cells",
                     "trace derivation tree outline slides graph nfa cells"},
    [OPTION_INPUT_FILE] = {"input-file", "FILE", "read the input from a file, or from -"},
    [OPTION_RECOVER] =
        {"recover", "HOW",
         "go on after a syntax error: panic, phrase, error-rules or repair; all compares them",
         "panic phrase error-rules repair all"},
    [OPTION_DO] = {"do", "'CMD; CMD'", "run commands of the : line at the start"},
    [OPTION_PRESENT] = {"present", NULL, "lecture mode: few panes, high contrast"},
    [OPTION_HOLD] = {"hold", NULL, "hold back each move until the class has guessed"},
    [OPTION_BEATS] = {"beats", NULL, "step through each reduction: handle, pop, uncover, goto"},
    [OPTION_END_MARKER] = {"end-marker", "X", "write the end marker as X", NULL, true},
    [OPTION_FIRST_STATE] = {"first-state", "N", "count states from N", NULL, true},
    [OPTION_EMPTY] = {"empty", "X", "write, and also read, the empty word as X", NULL, true},
    [OPTION_ALIASES] = {"aliases", NULL, "write a terminal as its alias, such as } for RCURLY",
                        "no yes", true},
    [OPTION_MAX_STATES] = {"max-states", "N", "the limit on states (250,000)", NULL, true},
    [OPTION_COUNT] = {"count", "N", "how many sentences or questions"},
    [OPTION_CLASS] = {"class", "C", "exercise: the class of the grammar",
                      .names = exercise_class_names},
    [OPTION_SEED] = {"seed", "N", "exercise, worksheet: which one"},
    [OPTION_ANSWERS] = {"answers", NULL, "worksheet, exercise: print the answer key"},
    [OPTION_ASCII] = {"ascii", NULL, "draw with ASCII characters only", "no yes", true},
    [OPTION_COLOR] = {"color", "WHEN", "auto, always or never; auto honours NO_COLOR",
                      "auto always never", true},
    [OPTION_THEME] = {"theme", "T", "dark or light, for the terminal's background", "dark light",
                      true},
    [OPTION_QUIET] = {"quiet", NULL, "print no notes or warnings"},
    [OPTION_HELP] = {"help", NULL, "print this help"},
    [OPTION_VERSION] = {"version", NULL, "print the version"},
};

const OptionInfo *option_at(size_t index)
{
    return index < KNOWN_OPTIONS ? &known[index] : NULL;
}

const char *option_summary(Arena *arena, const OptionInfo *option)
{
    if (option->summary)
        return option->summary;
    Strings names = option->names(arena);
    return text_list(arena, &names, "or");
}

const char *option_choices(Arena *arena, const OptionInfo *option)
{
    if (!option->names)
        return option->choices;
    Strings names = option->names(arena);
    Text choices = {.arena = arena};
    for (size_t i = 0; i < names.count; i++)
        text_add_separated(&choices, " ", names.items[i]);
    return text_string(&choices);
}

/* One option with its value, from the command line or from a line of the configuration. */
typedef struct {
    OptionId id;
    const char *value;
    Place place;
    Diagnostics *diagnostics;
} Setting;

static void refuse(const Setting *setting, const char *choices)
{
    diagnose(setting->diagnostics, SEVERITY_ERROR, setting->place, "%s%s cannot be '%s'",
             setting->place.line ? "" : "--", known[setting->id].name, setting->value);
    diagnose_hint(setting->diagnostics, "give %s", choices);
}

static size_t read_number(const Setting *setting, size_t least, size_t most)
{
    size_t number;
    if (text_to_size(setting->value, &number) && number >= least && number <= most)
        return number;
    Arena *arena = setting->diagnostics->arena;
    refuse(setting,
           text_format(arena, "a whole number from %zu to %s", least, text_number(arena, most)));
    return least;
}

/* The value's place among the option's choices. */
static size_t read_choice(const Setting *setting)
{
    Strings words = text_words(setting->diagnostics->arena, known[setting->id].choices);
    for (size_t i = 0; i < words.count; i++)
        if (text_equal(words.items[i], setting->value))
            return i;
    refuse(setting, text_list(setting->diagnostics->arena, &words, "or"));
    return 0;
}

static const char *read_word(const Setting *setting)
{
    const char *visible = text_visible(setting->diagnostics->arena, setting->value);
    if (!*visible || strchr(visible, ' ') || !text_equal(visible, setting->value))
        refuse(setting, "one word or sign");
    return visible;
}

static void apply(Options *options, const Setting *setting)
{
    const char *value = setting->value;
    Method *method = setting->place.line ? &options->configured_method : &options->method;
    switch (setting->id) {
    case OPTION_METHOD:
        *method = method_named(value);
        if (*method == NO_METHOD)
            refuse(setting,
                   text_format(setting->diagnostics->arena, "one of %s", method_choices()));
        break;
    case OPTION_FORMAT:
        options->format = format_named(value);
        if (options->format == NO_FORMAT)
            refuse(setting, option_summary(setting->diagnostics->arena, &known[OPTION_FORMAT]));
        break;
    case OPTION_FRAGMENT:
        options->fragment = true;
        break;
    case OPTION_SHOW:
        options->show = value;
        break;
    case OPTION_INPUT_FILE:
        options->input_file = value;
        break;
    case OPTION_RECOVER:
        read_choice(setting);
        options->recover = value;
        break;
    case OPTION_DO:
        VEC_PUSH(setting->diagnostics->arena, &options->commands, value);
        break;
    case OPTION_PRESENT:
        options->present = true;
        break;
    case OPTION_HOLD:
        options->hold = true;
        break;
    case OPTION_BEATS:
        options->beats = true;
        break;
    case OPTION_END_MARKER:
        options->notation.end_marker = read_word(setting);
        break;
    case OPTION_FIRST_STATE:
        options->notation.has_first_state = true;
        options->notation.first_state = (int)read_number(setting, 0, 1000000);
        break;
    case OPTION_EMPTY:
        options->notation.empty_word = read_word(setting);
        break;
    case OPTION_ALIASES:
        options->notation.aliases = !value || read_choice(setting);
        break;
    case OPTION_MAX_STATES:
        options->max_states = read_number(setting, 1, INT32_MAX);
        break;
    case OPTION_COUNT:
        options->has_count = true;
        options->count = read_number(setting, 0, INT32_MAX);
        break;
    case OPTION_CLASS:
        options->class_name = value;
        break;
    case OPTION_SEED:
        options->has_seed = true;
        options->seed = read_number(setting, 0, UINT32_MAX);
        break;
    case OPTION_ANSWERS:
        options->answers = true;
        break;
    case OPTION_ASCII:
        options->notation.ascii = !value || read_choice(setting);
        break;
    case OPTION_COLOR:
        options->colour = (ColourChoice)read_choice(setting);
        break;
    case OPTION_THEME:
        options->has_theme = true;
        options->theme = (Theme)read_choice(setting);
        break;
    case OPTION_QUIET:
        options->quiet = true;
        break;
    case OPTION_HELP:
        options->help = true;
        break;
    case OPTION_VERSION:
        options->version = true;
        break;
    case KNOWN_OPTIONS:
        break;
    }
}

static Strings option_names(Arena *arena, bool only_configurable)
{
    Strings names = {0};
    for (OptionId id = 0; id < KNOWN_OPTIONS; id++)
        if (known[id].configurable || !only_configurable)
            VEC_PUSH(arena, &names, known[id].name);
    return names;
}

/* getopt_long() returns these beyond the characters; OPERAND is its code for an argument. */
enum { OPERAND = 1, FIRST_OPTION_CODE = 256 };

static void refuse_word(const char *word, int code, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    if (optopt >= FIRST_OPTION_CODE) {
        OptionId id = (OptionId)(optopt - FIRST_OPTION_CODE);
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "--%s %s value", known[id].name,
                 code == ':' ? "needs a" : "takes no");
        diagnose_hint(diagnostics, "--%s: %s", known[id].name, option_summary(arena, &known[id]));
        return;
    }
    Strings names = option_names(arena, false);
    const char *name = word + strspn(word, "-");
    const char *nearest =
        text_nearest(text_slice(arena, name, strcspn(name, "=")), names.items, names.count);
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "there is no option %s", word);
    diagnose_hint(diagnostics, "%s an input that starts with - needs -- before it: -- '%s'",
                  nearest ? text_format(arena, "did you mean --%s? Or else:", nearest)
                          : "pebblr --help lists the options;",
                  word);
}

/* Some terminals say "foreground;background" in COLORFGBG; 7 and 15 are white. */
static Theme guess_theme(void)
{
    const char *colours = getenv("COLORFGBG");
    bool light = colours && (text_ends_with(colours, ";7") || text_ends_with(colours, ";15"));
    return light ? THEME_LIGHT : THEME_DARK;
}

bool options_parse(Options *options, int argc, char **argv, Diagnostics *diagnostics)
{
    *options = (Options){.method = NO_METHOD,
                         .configured_method = NO_METHOD,
                         .max_states = DEFAULT_MAX_STATES,
                         .theme = guess_theme(),
                         .terminal_colours = terminal_type().colours};
    struct option table[KNOWN_OPTIONS + 1] = {{0}};
    for (OptionId id = 0; id < KNOWN_OPTIONS; id++)
        table[id] =
            (struct option){known[id].name, known[id].argument ? required_argument : no_argument,
                            NULL, FIRST_OPTION_CODE + (int)id};
    for (;;) {
        const char *word = argv[MIN(optind, argc)];
        int code = getopt_long(argc, argv, "-:", table, NULL);
        if (code == -1)
            break;
        if (code == OPERAND) {
            VEC_PUSH(diagnostics->arena, &options->operands, optarg);
        } else if (code >= FIRST_OPTION_CODE) {
            OptionId id = (OptionId)(code - FIRST_OPTION_CODE);
            options->given |= 1U << id;
            apply(options, &(Setting){id, optarg, NOWHERE, diagnostics});
        } else if (text_equal(word, "-h")) {
            options->help = true;
        } else {
            refuse_word(word, code, diagnostics);
            return false;
        }
    }
    for (int i = optind; i < argc; i++)
        VEC_PUSH(diagnostics->arena, &options->operands, argv[i]);
    return diagnostics->errors == 0;
}

/* A line is "name = value", empty, or a comment that starts with #. */
static void configure_line(Options *options, const char *line, Place place,
                           Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    line = text_trimmed(arena, line);
    if (!*line || *line == '#')
        return;
    size_t length = strcspn(line, " \t=");
    const char *name = text_slice(arena, line, length);
    const char *value = text_trimmed(arena, line + length);
    value = text_trimmed(arena, value + (*value == '='));
    for (OptionId id = 0; id < KNOWN_OPTIONS; id++) {
        if (!known[id].configurable || !text_equal(known[id].name, name))
            continue;
        if (!(options->given & 1U << id))
            apply(options, &(Setting){id, value, place, diagnostics});
        return;
    }
    Strings names = option_names(arena, true);
    diagnose(diagnostics, SEVERITY_WARNING, place, "'%s' is no setting, and is ignored", name);
    diagnose_hint(diagnostics, "write name = value, for %s", text_list(arena, &names, "or"));
}

bool options_configure(Options *options, Diagnostics *diagnostics)
{
    enum { LARGEST_CONFIGURATION = 1 << 16 };
    Arena *arena = diagnostics->arena;
    const char *path = file_user_path(arena, FOLDER_CONFIG, "config");
    Bytes bytes;
    int error = path ? file_read(arena, path, LARGEST_CONFIGURATION, &bytes) : ENOENT;
    diagnostics->file = path;
    if (error && error != ENOENT && error != ENOTDIR)
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE, "cannot read the configuration: %s",
                 strerror(error));
    diagnostics->source = error ? "" : text_decode(arena, bytes, diagnostics);
    Strings lines = text_lines(arena, diagnostics->source ? diagnostics->source : "");
    for (size_t i = 0; i < lines.count; i++)
        configure_line(options, lines.items[i], (Place){(int32_t)i + 1, 1}, diagnostics);
    return diagnostics->errors == 0;
}

Theme options_theme(const Options *options, int descriptor)
{
    const char *no_colour = getenv("NO_COLOR");
    if (options->colour == COLOUR_ALWAYS)
        return theme_within(options->theme, MAX(options->terminal_colours, 8));
    bool wanted =
        options->colour == COLOUR_AUTO && isatty(descriptor) && !(no_colour && *no_colour);
    return wanted ? theme_within(options->theme, options->terminal_colours) : THEME_MONOCHROME;
}

bool options_ascii(const Options *options)
{
    return options->notation.ascii || !text_equal(nl_langinfo(CODESET), "UTF-8");
}
