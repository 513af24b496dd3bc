/* View 1, shared by its files: the text, how it was read, and what follows from the rules. */
#pragma once

#include "pebblr/draw/panes/sets.h"
#include "pebblr/language/sentences.h"
#include "pebblr/lr/classify.h"
#include "pebblr/read/dialect.h"
#include "tui/shell/shell.h"

/* In the order in which the selection goes through them. It never enters the text. */
typedef enum {
    PANE_RULES,
    PANE_NOTES,
    PANE_SETS,
    PANE_CLASSES,
    PANE_SENTENCES,
    PANE_TEXT,
    GRAMMAR_PANE_COUNT
} GrammarPane;

typedef enum {
    CLAIM_LR0,
    CLAIM_SLR1,
    CLAIM_LALR1,
    CLAIM_LR1,
    CLAIM_LL1,
    CLAIM_PRECEDENCE,
    CLAIM_UNAMBIGUOUS,
    CLAIM_LRK,
    CLAIM_COUNT
} GrammarClaim;

typedef struct {
    bool tried;
    bool settled; /* no more work would change the answer */
    ClassAnswer answer;
    const char *reason; /* a clause, for "no" */
} GrammarVerdict;

typedef struct {
    Arena *arena;
    const Grammar *grammar;  /* NULL until the text has been read without an error */
    SymbolList nonterminals; /* the useful ones */
    Sentences sentences;
    GrammarVerdict verdicts[CLAIM_COUNT];
    SmallestK smallest;

    bool selecting, zoomed;
    GrammarPane pane;
    size_t selected;
    size_t tops[GRAMMAR_PANE_COUNT];

    const SetSteps *steps; /* NULL until they are wanted */
    bool stepping;
    size_t taken;
} GrammarView;

/* What the drawing functions share. */
typedef struct {
    App *app;
    GrammarView *view;
    Frame *frame;
    const Printer *printer;
} GrammarScene;

/* panes.c */
extern const char *const pane_words[PANE_TEXT];
/* The action of a rule that has one, on one line. */
const char *rule_action(const Printer *printer, RuleId rule);
const char *pane_title(const GrammarScene *scene, GrammarPane pane, int width);
size_t pane_item_count(App *app, const GrammarView *view, GrammarPane pane);
/* The rows that would show everything; a `compact` pane puts several items in a row, and
 * abridges a rule or a set that it would else wrap. */
int pane_rows(const GrammarScene *scene, GrammarPane pane, int width, bool compact);
void pane_draw(const GrammarScene *scene, GrammarPane pane, Canvas canvas);
/* The reading whose notes and mistakes are shown. */
const Reading *shown_reading(const App *app);
/* The about text and the declarations come first, as notes of no place. */
Diagnostic note_at(App *app, size_t index);
const char *note_said(Arena *arena, const Diagnostic *note);
/* Draws a list whose lines are the pane's items, which a click selects. */
void pane_draw_items(const GrammarScene *scene, GrammarPane pane, Canvas canvas, PaneList list);

/* layout.c */
void grammar_draw(App *app, void *state, Frame *frame);

/* text.c */
size_t text_line_count(App *app);
void text_pane_draw(const GrammarScene *scene, Canvas canvas);
const char *editing_sentence(const GrammarScene *scene);

/* sets.c */
SetsPane sets_pane_of(const GrammarScene *scene, Canvas canvas);
/* With one line for each row. */
void sets_pane_draw(const GrammarScene *scene, Canvas canvas);
/* False, with a message, if there are too many steps. */
bool sets_begin_stepping(App *app, GrammarView *view);
/* The step just taken, or NULL. */
const SetStep *sets_current_step(const GrammarView *view);
const char *sets_summary(const Printer *printer, SymbolId nonterminal);
void sets_explain(App *app, GrammarView *view, SymbolId nonterminal);
bool sets_command(App *app, void *state, const char *argument);
void sets_complete(App *app, Arena *arena, const char *typed, Strings *candidates);

/* classes.c */
size_t claims_shown(const GrammarView *view);
/* Works on the next open claim for so long, giving way to keys. After the last try an open claim
 * waits for Enter. False if there is no more to do for now. */
bool claims_work(App *app, GrammarView *view, int milliseconds, bool last_try);
/* "✓ SLR(1)" */
const char *claim_label(const Printer *printer, const GrammarView *view, GrammarClaim claim);
const char *claim_sentence(const Printer *printer, const GrammarView *view, GrammarClaim claim);
/* Goes to where the reason for a "no" can be seen. */
bool claim_show_reason(App *app, GrammarView *view, GrammarClaim claim);
bool why_command(App *app, void *state, const char *argument);
void why_complete(App *app, Arena *arena, const char *typed, Strings *candidates);
