/* The options of the command line, and of the user's configuration file. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/report.h"

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } ColourChoice;

/* A string is NULL, and a method NO_METHOD, where its option was not given. */
typedef struct {
    Strings operands;
    Method method, configured_method;
    Format format;
    bool fragment;
    Notation notation;
    size_t max_states;
    ColourChoice colour;
    Theme theme;
    bool has_theme; /* else `theme` is a guess */
    int terminal_colours;
    const char *input_file;
    Strings commands;    /* --do */
    const char *recover; /* one of the four names, or "all" */
    const char *show;    /* which part of a result: "tree" */
    const char *class_name;
    bool has_count, has_seed;
    size_t count, seed;
    bool answers;
    bool present, hold, beats;
    bool quiet, help, version;
    uint32_t given; /* a bit for each option that the command line has set */
} Options;

typedef struct {
    const char *name, *argument, *summary;
    const char *choices; /* parted by spaces, or NULL */
    bool configurable;
    Strings (*names)(Arena *arena); /* gives the choices instead, from a table of rows; or NULL */
} OptionInfo;

/* NULL past the last. */
const OptionInfo *option_at(size_t index);
/* An option without a summary of its own lists its choices. */
const char *option_summary(Arena *arena, const OptionInfo *option);
/* Parted by spaces, or NULL. */
const char *option_choices(Arena *arena, const OptionInfo *option);

/* False after an error. */
bool options_parse(Options *options, int argc, char **argv, Diagnostics *diagnostics);
/* Fills in what the command line left open from the configuration file, if there is one. */
bool options_configure(Options *options, Diagnostics *diagnostics);
/* THEME_MONOCHROME unless colour is wanted on that descriptor, and the terminal has it. */
Theme options_theme(const Options *options, int descriptor);
/* Whether text for a terminal keeps to ASCII: on request, or because the locale is not UTF-8. */
bool options_ascii(const Options *options);
