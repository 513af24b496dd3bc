/* The words for the operator-precedence relations. Strings live in the printer's arena. */
#pragma once

#include "pebblr/explain/table.h"
#include "pebblr/parse/precedence/relations.h"

/* What a table of the kind TABLE_RELATIONS shows when it is complete. */
const Relations *parse_table_relations(const ParseTable *table);

/* "⋖", or "⋖ ⋗" marked as a conflict. */
const char *say_relations(const Printer *printer, RelationSet set);
/* "+ ⋖ *" */
const char *say_related(const Printer *printer, SymbolId left, RelationSet set, SymbolId right);
/* How the declarations settled the relation, as a clause; NULL if they did not. */
const char *say_declared_relation(const Printer *printer, const Relations *relations, SymbolId left,
                                  SymbolId right);
/* Why the rule makes this no operator grammar. */
const char *say_non_operator_rule(const Printer *printer, RuleId rule);
