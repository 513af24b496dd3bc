/* The spellings of the text notation, for whatever reads typed rules, items or inputs. */
#pragma once

#include "pebblr/base/text.h"

/* The text with look-alikes in their plain forms (− ∗ ′ ’ 𝑆 ϵ, odd spaces) and accents composed,
 * as the symbols of a grammar are. */
const char *notation_normalise(Arena *arena, const char *text);

/* The bytes of the arrow that `text` starts with (-> → => ::= \to …), or 0. */
size_t notation_arrow(const char *text);
/* The same for :=, : and =, which count only where there is no clearer arrow. */
size_t notation_weak_arrow(const char *text);
/* Whether `word`, standing alone, spells the empty word: ε λ eps %empty '' and their like. */
bool notation_is_empty_word(const char *word);

/* The bytes of the punctuation symbol that `text` starts with: an operator such as <= is one. */
size_t notation_operator(const char *text);
/* Whether these bytes are, in any case, a usual token name or keyword: id, num, while. */
bool notation_is_usual_word(const char *word, size_t length);

/* Whether letters look like a word of a language (green, Term) rather than like a string over
 * a textbook's alphabet (abba, xyz). */
bool notation_is_pronounceable(const char *letters);

/* Letters, digits, accents, subscripts and the underscore. */
bool notation_is_name_code(int32_t code);
bool notation_is_capital(int32_t code);
/* One capital with any primes, digits or subscripts: S, E', A1, X₂, S_a. */
bool notation_is_one_capital(const char *name);
/* The bytes of the primes and subscripts that `text` starts with. */
size_t notation_decoration(const char *text);
