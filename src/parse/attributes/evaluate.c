#include "pebblr/parse/attributes/evaluate.h"

#include "parse/attributes/compile.h"
#include "pebblr/lexer/lexicon.h"
#include "pebblr/read/dialect.h"

#include <assert.h>
#include <string.h>

enum { LABEL_BYTES = 16, OPERAND_BYTES = 24, RESULT_BYTES = 40, SUM_BYTES = 200 };

struct Values {
    Arena *arena;
    const Grammar *grammar;
    const Input *input;
    const Tree *tree;
    TokenClasses classes;
    ActionProgram *programs; /* by rule */
    Value *values;           /* by node */
    uint8_t *errors;         /* by node */
    NodeId failure;
    Calculator calculator;
    VEC(Value) stack;
};

bool actions_check(const Grammar *grammar, Diagnostics *diagnostics)
{
    Arena *scratch = arena_child(diagnostics->arena);
    bool sound = true;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        sound &= action_compile(scratch, grammar, rule, diagnostics).kind != PROGRAM_BROKEN;
    arena_destroy(scratch);
    return sound;
}

static bool is_own_name(const Values *values, const Token *token)
{
    const char *name = grammar_name(values->grammar, token->terminal);
    return token->length == 0 ||
           (strlen(name) == token->length &&
            !memcmp(name, values->input->text + token->offset, token->length));
}

/* A number if the token's text is one, else the text. A token that is typed as the name of its
 * class, such as num, has no value. */
static Value value_of_token(Values *values, int32_t position)
{
    if (position < 0 || (size_t)position >= values->input->count)
        return (Value){VALUE_NONE};
    const Token *token = &values->input->tokens[position];
    const char *text = values->input->text + token->offset;
    Value number = value_number(&values->calculator, text, token->length);
    if (number.kind != VALUE_NONE || values->calculator.error)
        return number;
    SymbolId terminal = token->terminal;
    TokenClasses classes = values->classes;
    bool stands_for_many = values->grammar->symbols[terminal].pattern ||
                           terminal == classes.digit || terminal == classes.whole ||
                           terminal == classes.fraction;
    if (stands_for_many && is_own_name(values, token))
        return (Value){VALUE_NONE};
    return value_text(values->arena, text, token->length);
}

/* Carries out one instruction, and returns whether it jumps. */
static bool execute(Values *values, const Instruction *instruction, NodeList children)
{
    assert(values->stack.items);
    switch (instruction->code) {
    case CODE_CONSTANT:
        VEC_PUSH(values->arena, &values->stack, instruction->constant);
        return false;
    case CODE_CHILD:
        assert(children.ids);
        VEC_PUSH(values->arena, &values->stack, values->values[children.ids[instruction->operand]]);
        return false;
    case CODE_APPLY: {
        Value right = VEC_POP(&values->stack);
        Value *left = &VEC_LAST(&values->stack);
        *left = value_apply(&values->calculator, (Operator)instruction->operand, *left, right);
        return false;
    }
    case CODE_UNLESS:
        return !value_is_true(VEC_POP(&values->stack));
    case CODE_AND:
    case CODE_OR: {
        Value *top = &VEC_LAST(&values->stack);
        bool is_or = instruction->code == CODE_OR;
        bool decided = value_is_true(*top) == is_or && !(is_or && top->kind == VALUE_TEXT);
        if (decided)
            *top = value_whole(is_or);
        return decided;
    }
    default:
        return true;
    }
}

static Value run_program(Values *values, const ActionProgram *program, NodeList children)
{
    VEC_RESERVE(values->arena, &values->stack, program->instructions.count);
    values->stack.count = 0;
    for (size_t next = 0; next < program->instructions.count;) {
        const Instruction *instruction = &program->instructions.items[next++];
        if (execute(values, instruction, children))
            next = (size_t)instruction->operand;
        if (values->stack.count > 0 && VEC_LAST(&values->stack).kind == VALUE_NONE)
            break;
    }
    return VEC_LAST(&values->stack);
}

/* NULL for a leaf, and for a node that recovery gave other children than its rule has. */
static const ActionProgram *program_of(const Values *values, NodeId id)
{
    const Node *node = &values->tree->nodes.items[id];
    if (node->rule == NO_RULE ||
        (int)node->child_count != values->grammar->rules[node->rule].length)
        return NULL;
    return &values->programs[node->rule];
}

static void evaluate(Values *values, NodeId id)
{
    const ActionProgram *program = program_of(values, id);
    NodeList children = tree_children(values->tree, id);
    values->calculator.error = EVAL_NONE;
    if (!program)
        values->values[id] = value_of_token(values, values->tree->nodes.items[id].token);
    else if (program->kind == PROGRAM_COMPILED)
        values->values[id] = run_program(values, program, children);
    else if (program->kind == PROGRAM_DEFAULT && children.count > 0)
        values->values[id] = values->values[children.ids[0]];
    EvalError error = values->calculator.error;
    /* Another tool's scanner gives tokens values that pebblr cannot know. */
    if (!grammar_dialect(values->grammar)->own && (error == EVAL_NOT_NUMBER || !program))
        return;
    values->errors[id] = (uint8_t)error;
    if (error && values->failure == NO_NODE)
        values->failure = id;
}

/* The attributes are synthesized: the value of a node depends only on its children. So the nodes
 * are evaluated in postorder. */
static void evaluate_all(Values *values)
{
    size_t count = values->tree->nodes.count;
    Arena *scratch = arena_child(values->arena);
    bool *opened = NEW_ARRAY(scratch, bool, count);
    bool *done = NEW_ARRAY(scratch, bool, count);
    VEC(NodeId) waiting = {0};
    for (size_t root = 0; root < count; root++) {
        VEC_PUSH(scratch, &waiting, (NodeId)root);
        while (waiting.count > 0) {
            NodeId node = VEC_LAST(&waiting);
            if (opened[node]) {
                waiting.count--;
                if (!done[node])
                    evaluate(values, node);
                done[node] = true;
                continue;
            }
            opened[node] = true;
            NodeList children = tree_children(values->tree, node);
            for (size_t i = children.count; i-- > 0;) {
                if (!done[children.ids[i]])
                    VEC_PUSH(scratch, &waiting, children.ids[i]);
            }
        }
    }
    arena_destroy(scratch);
}

const Values *values_compute(Arena *arena, const Grammar *grammar, const Input *input,
                             const Tree *tree)
{
    ActionProgram *programs = NEW_ARRAY(arena, ActionProgram, (size_t)grammar->rule_count);
    Diagnostics reported_by_check = {.arena = arena};
    bool any = false;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        programs[rule] = action_compile(arena, grammar, rule, &reported_by_check);
        any |= programs[rule].kind == PROGRAM_COMPILED;
    }
    if (!any)
        return NULL;
    Values *values = NEW(arena, Values);
    *values = (Values){.arena = arena,
                       .grammar = grammar,
                       .input = input,
                       .tree = tree,
                       .classes = lexicon_classes(grammar),
                       .programs = programs};
    values->values = NEW_ARRAY(arena, Value, tree->nodes.count);
    values->errors = NEW_ARRAY(arena, uint8_t, tree->nodes.count);
    values->failure = NO_NODE;
    values->calculator.arena = arena;
    evaluate_all(values);
    return values;
}

Value values_of(const Values *values, NodeId node)
{
    return values && node != NO_NODE ? values->values[node] : (Value){VALUE_NONE};
}

const char *values_label(Arena *arena, const Values *values, NodeId node)
{
    Value value = values_of(values, node);
    if (value.kind == VALUE_NONE)
        return NULL;
    int32_t token = values->tree->nodes.items[node].token;
    if (token != NO_TOKEN && is_own_name(values, &values->input->tokens[token]))
        return NULL;
    return value_shown(arena, value, LABEL_BYTES);
}

/* The action's expression with the children's values in the place of $1, $2, …. */
static const char *substituted(Arena *arena, const Values *values, const ActionProgram *program,
                               NodeList children)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < program->shown_parts.count; i++) {
        const ShownPart *part = &program->shown_parts.items[i];
        if (text.length + strlen(part->text) > SUM_BYTES) {
            text_add(&text, "…");
            break;
        }
        text_add(&text, part->text);
        if (part->child < 0)
            continue;
        assert(children.ids);
        Value value = values->values[children.ids[part->child]];
        const char *shown = value_shown(arena, value, OPERAND_BYTES);
        text_add_format(&text, shown[0] == '-' ? "(%s)" : "%s", shown);
    }
    return text_string(&text);
}

static const char *computation_of(Arena *arena, const Values *values, NodeId node)
{
    const ActionProgram *program = program_of(values, node);
    if (!program)
        return input_token_text(arena, values->input,
                                (size_t)values->tree->nodes.items[node].token);
    if (program->kind == PROGRAM_DEFAULT)
        return "$$ = $1";
    const Instruction *first = program->instructions.items;
    if (program->instructions.count == 1 && first->code == CODE_CHILD)
        return text_format(arena, "$$ = $%d", first->operand + 1);
    return text_format(arena, "$$ = %s",
                       substituted(arena, values, program, tree_children(values->tree, node)));
}

const char *values_sum(Arena *arena, const Values *values, NodeId node)
{
    if (!values || node == NO_NODE)
        return NULL;
    EvalError error = (EvalError)values->errors[node];
    if (error)
        return text_format(arena, "%s: %s", computation_of(arena, values, node),
                           eval_error_describe(error));
    const ActionProgram *program = program_of(values, node);
    if (!program || values->values[node].kind == VALUE_NONE)
        return NULL;
    const char *left = computation_of(arena, values, node);
    if (program->instructions.count == 1 && program->instructions.items[0].code == CODE_CONSTANT)
        return left;
    return text_format(arena, "%s = %s", left,
                       value_shown(arena, values->values[node], RESULT_BYTES));
}

NodeId values_failure(const Values *values)
{
    return values ? values->failure : NO_NODE;
}

bool values_check(const Values *values, Diagnostics *diagnostics)
{
    NodeId node = values_failure(values);
    if (node == NO_NODE)
        return true;
    RuleId rule = values->tree->nodes.items[node].rule;
    Place place = rule == NO_RULE ? NOWHERE : values->grammar->rules[rule].action_place;
    diagnose(diagnostics, SEVERITY_ERROR, place, "%s",
             eval_error_describe((EvalError)values->errors[node]));
    diagnose_hint(diagnostics, rule == NO_RULE ? "the input holds %s" : "this input leads to %s",
                  computation_of(diagnostics->arena, values, node));
    return false;
}
