/* Compiles a rule's action, $$ = expression, for a small stack machine. Nothing is run as code. */
#pragma once

#include "pebblr/grammar/grammar.h"
#include "pebblr/parse/attributes/value.h"

typedef enum {
    CODE_CONSTANT, /* push `constant` */
    CODE_CHILD,    /* push the value of child `operand`, counted from 0 */
    CODE_APPLY,    /* replace the top two by the result of Operator `operand` */
    CODE_JUMP,     /* go on at instruction `operand` */
    CODE_UNLESS,   /* pop, and jump if that was false */
    CODE_AND,      /* if the top is false, replace it by 0 and jump */
    CODE_OR        /* if the top is a true number, replace it by 1 and jump */
} Opcode;

typedef struct {
    Opcode code;
    int32_t operand;
    Value constant;
} Instruction;

/* A piece of the expression as shown: some text, then the value of `child` unless it is -1. */
typedef struct {
    const char *text;
    int32_t child;
} ShownPart;

typedef enum {
    PROGRAM_DEFAULT, /* $$ = $1 */
    PROGRAM_COMPILED,
    PROGRAM_FOREIGN, /* another tool's code, left alone */
    PROGRAM_BROKEN
} ProgramKind;

typedef struct {
    ProgramKind kind;
    VEC(Instruction) instructions;
    VEC(ShownPart) shown_parts;
} ActionProgram;

/* A broken action is reported as an error. */
ActionProgram action_compile(Arena *arena, const Grammar *grammar, RuleId rule,
                             Diagnostics *diagnostics);
