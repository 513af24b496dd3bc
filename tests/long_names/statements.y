/* Ambiguous, with C code and aliases. */
%token IDENTIFIER_TOKEN "x" KEYWORD_IF "if" KEYWORD_ELSE "else" KEYWORD_WHILE "while"
%token LEFT_CURLY_BRACKET "{" RIGHT_CURLY_BRACKET "}" LEFT_PARENTHESIS "(" RIGHT_PARENTHESIS ")"
%token ASSIGNMENT_OPERATOR "=" STATEMENT_TERMINATOR ";" LESS_THAN_OPERATOR "<" PLUS_OPERATOR "+"
%left PLUS_OPERATOR
%%
compound_statement
    : LEFT_CURLY_BRACKET statement_list RIGHT_CURLY_BRACKET { $$ = make_block($2, @1.first_line); }
    ;
statement_list
    : statement_list general_statement { $$ = append_statement($1, $2); }
    | %empty { $$ = NULL; }
    ;
general_statement
    : IDENTIFIER_TOKEN ASSIGNMENT_OPERATOR arithmetic_expression STATEMENT_TERMINATOR
      { $$ = make_assignment(look_up($1), $3); }
    | KEYWORD_IF parenthesized_condition general_statement { $$ = make_if($2, $3, NULL); }
    | KEYWORD_IF parenthesized_condition general_statement KEYWORD_ELSE general_statement
      { $$ = make_if($2, $3, $5); }
    | KEYWORD_WHILE { open_loop(); } parenthesized_condition general_statement { close_loop(); }
    | compound_statement
    | error STATEMENT_TERMINATOR { yyerrok; }
    ;
parenthesized_condition
    : LEFT_PARENTHESIS arithmetic_expression RIGHT_PARENTHESIS { $$ = $2; }
    ;
arithmetic_expression
    : arithmetic_expression PLUS_OPERATOR arithmetic_expression { $$ = make_sum($1, $3); }
    | arithmetic_expression LESS_THAN_OPERATOR arithmetic_expression { $$ = make_less($1, $3); }
    | IDENTIFIER_TOKEN
    ;
