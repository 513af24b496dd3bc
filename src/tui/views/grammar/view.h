/* View 1, shared by its files: the text, how it was read, and what follows from the rules. */
#pragma once

#include "pebblr/draw/panes/sets.h"
#include "pebblr/language/sentences.h"
#include "pebblr/lr/classify.h"
#include "pebblr/read/dialect.h"
#include "tui/shell/shell.h"

/* In the order in which the selection goes through them. It never enters the text. */
typedef enum {
    GRAMMAR_RULES,
    GRAMMAR_NOTES,
    GRAMMAR_SETS,
    GRAMMAR_CLASSES,
    GRAMMAR_SENTENCES,
    GRAMMAR_TEXT,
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
    SetsMeasure measure;
    Sentences sentences;
    GrammarVerdict verdicts[CLAIM_COUNT];
    SmallestK smallest;

    bool selecting, zoomed;
    GrammarPane pane;
    size_t selected;
    size_t tops[GRAMMAR_PANE_COUNT];
    bool hidden[GRAMMAR_PANE_COUNT]; /* in the last picture */

    const SetSteps *steps; /* NULL until they are wanted */
    bool stepping;
    size_t taken;
} GrammarView;

/* How the classes and the sentences are written. */
typedef enum {
    DETAIL_COMPACT, /* several in a row */
    DETAIL_ROOMY,   /* a row each, with a class's reason if it fits there */
    DETAIL_FULL     /* with every reason */
} PaneDetail;

/* What the drawing functions share. */
typedef struct {
    App *app;
    GrammarView *view;
    Frame *frame;
    const Printer *printer;
    Pane rules, sets; /* what those panes need, if there is a grammar */
} GrammarScene;

/* panes.c */
/* For :select, and on the tabs. */
extern const char *const pane_words[GRAMMAR_TEXT];
extern const char *const pane_names[GRAMMAR_PANE_COUNT];
/* The action of a rule that has one, on one line. */
const char *rule_action(const Printer *printer, RuleId rule);
const char *pane_title(const GrammarScene *scene, GrammarPane pane, int width);
size_t pane_item_count(App *app, const GrammarView *view, GrammarPane pane);
/* The rows that would show everything. */
int pane_rows(const GrammarScene *scene, GrammarPane pane, int width, PaneDetail detail);
Pane pane_needs_of_rules(const GrammarScene *scene);
void pane_draw(const GrammarScene *scene, GrammarPane pane, Canvas canvas);
/* The reading whose notes and mistakes are shown. */
const Reading *shown_reading(const App *app);
/* The about text and the declarations come first, as notes of no place. */
Diagnostic note_at(App *app, size_t index);
const char *note_said(Arena *arena, const Diagnostic *note);
/* Lets a click select the items that a list has drawn. */
void pane_add_hotspots(const GrammarScene *scene, GrammarPane pane, Canvas canvas,
                       ListWindow window);

/* layout.c */
void grammar_draw(App *app, void *state, Frame *frame);

/* foot.c: the status, the sentence, the keys and the legend. */
void grammar_describe(const GrammarScene *scene);

/* view.c */
/* Ends the steps, and brings the pane into sight. */
void grammar_select(App *app, GrammarView *view, GrammarPane pane, size_t index);

/* text.c */
size_t text_line_count(App *app);
/* Whether a line near the mistake, or else near the first rule, is wider than a pane of that width.
 */
bool text_is_wider(const GrammarScene *scene, int width);
void text_pane_draw(const GrammarScene *scene, Canvas canvas);
const char *editing_sentence(const GrammarScene *scene);

/* sets.c */
SetsPane sets_pane_of(const GrammarScene *scene);
void sets_pane_draw(const GrammarScene *scene, Canvas canvas);
/* False, with a message, if there are too many steps. */
bool sets_begin_stepping(App *app, GrammarView *view);
/* The step just taken, or NULL. */
const SetStep *sets_current_step(const GrammarView *view);
/* It names the members of small sets, and counts those of others. */
const char *sets_summary(const Printer *printer, const GrammarView *view, SymbolId nonterminal);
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
