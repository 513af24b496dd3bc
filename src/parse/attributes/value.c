#include "pebblr/parse/attributes/value.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HEAD_BYTES = 64, MAX_COMPARED_BYTES = 64 << 20, MAX_NUMBER_BYTES = 400 };

/* A text. A leaf has all its bytes at `head`. Any other rope is `left` followed by `right`, and
 * `head` holds its first HEAD_BYTES, so that showing or comparing it seldom needs the rest. */
struct Rope {
    const char *head;
    size_t length;
    const Rope *left, *right;
};

static const Value NOTHING = {VALUE_NONE};

static Value fail(Calculator *calculator, EvalError error)
{
    calculator->error = error;
    return NOTHING;
}

Value value_text(Arena *arena, const char *bytes, size_t length)
{
    Rope *rope = NEW(arena, Rope);
    *rope = (Rope){bytes, length};
    return (Value){VALUE_TEXT, .text = rope};
}

static Value real_result(Calculator *calculator, double number)
{
    if (isnan(number))
        return fail(calculator, EVAL_NOT_REAL);
    if (isinf(number))
        return fail(calculator, EVAL_OVERFLOW);
    return (Value){VALUE_REAL, .real = number};
}

Value value_number(Calculator *calculator, const char *bytes, size_t length)
{
    size_t start = length > 0 && (bytes[0] == '-' || bytes[0] == '+');
    start += start < length && bytes[start] == '.';
    if (start >= length || bytes[start] < '0' || bytes[start] > '9' || length > MAX_NUMBER_BYTES)
        return NOTHING;
    char digits[MAX_NUMBER_BYTES + 1];
    memcpy(digits, bytes, length);
    digits[length] = '\0';
    char *end = NULL;
    errno = 0;
    long long whole = strtoll(digits, &end, strpbrk(digits, "xX") ? 16 : 10);
    if (!*end)
        return errno == ERANGE ? fail(calculator, EVAL_OVERFLOW) : value_whole(whole);
    double real = strtod(digits, &end);
    return *end ? NOTHING : real_result(calculator, real);
}

bool value_is_true(Value value)
{
    if (value.kind == VALUE_TEXT)
        return value.text->length > 0;
    return value.kind == VALUE_WHOLE ? value.whole != 0 : value.real != 0;
}

static const char *flatten(Arena *arena, const Rope *rope)
{
    char *bytes = NEW_ARRAY(arena, char, rope->length + 1);
    char *end = bytes + rope->length;
    VEC(const Rope *) waiting = {0};
    VEC_PUSH(arena, &waiting, rope);
    while (waiting.count > 0) {
        const Rope *part = VEC_POP(&waiting);
        for (; part->right; part = part->right)
            VEC_PUSH(arena, &waiting, part->left);
        end -= part->length;
        memcpy(end, part->head, part->length);
    }
    return bytes;
}

const char *value_string(Arena *arena, Value value)
{
    switch (value.kind) {
    case VALUE_WHOLE:
        return text_format(arena, "%" PRId64, value.whole);
    case VALUE_REAL:
        return text_format(arena, "%.12g", value.real);
    case VALUE_TEXT:
        return flatten(arena, value.text);
    default:
        return "?";
    }
}

const char *value_shown(Arena *arena, Value value, size_t most)
{
    if (value.kind != VALUE_TEXT)
        return value_string(arena, value);
    const Rope *rope = value.text;
    const char *bytes = most < HEAD_BYTES || !rope->left ? rope->head : flatten(arena, rope);
    size_t length = MIN(rope->length, most);
    while (length > 0 && length < rope->length && (bytes[length] & 0xc0) == 0x80)
        length--;
    return text_format(arena, "\"%s%s\"", text_visible(arena, text_slice(arena, bytes, length)),
                       length < rope->length ? "…" : "");
}

static const Rope *as_rope(Arena *arena, Value value)
{
    if (value.kind == VALUE_TEXT)
        return value.text;
    const char *digits = value_string(arena, value);
    return value_text(arena, digits, strlen(digits)).text;
}

static Value join(Calculator *calculator, Value left_value, Value right_value)
{
    Arena *arena = calculator->arena;
    const Rope *left = as_rope(arena, left_value);
    const Rope *right = as_rope(arena, right_value);
    if (left->length == 0 || right->length == 0)
        return (Value){VALUE_TEXT, .text = left->length ? left : right};
    Rope joined = {left->head, left->length + right->length, left, right};
    if (joined.length > MAX_TEXT_BYTES)
        return fail(calculator, EVAL_LONG_TEXT);
    if (left->length < HEAD_BYTES) {
        size_t size = MIN(joined.length, (size_t)HEAD_BYTES);
        char *head = NEW_ARRAY(arena, char, size);
        memcpy(head, left->head, left->length);
        memcpy(head + left->length, right->head, size - left->length);
        joined.head = head;
    }
    if (joined.length <= HEAD_BYTES)
        joined.left = joined.right = NULL;
    return (Value){VALUE_TEXT, .text = arena_copy(arena, &joined, 1, sizeof joined)};
}

static int compare_texts(Calculator *calculator, const Rope *left, const Rope *right)
{
    size_t common = MIN(left->length, right->length);
    int order = memcmp(left->head, right->head, MIN(common, (size_t)HEAD_BYTES));
    if (order == 0 && common > HEAD_BYTES) {
        calculator->compared += left->length + right->length;
        if (calculator->compared > MAX_COMPARED_BYTES) {
            fail(calculator, EVAL_MUCH_COMPARING);
            return 0;
        }
        Arena *scratch = arena_child(calculator->arena);
        order = memcmp(flatten(scratch, left), flatten(scratch, right), common);
        arena_destroy(scratch);
    }
    return order ? order : (left->length > right->length) - (left->length < right->length);
}

static double as_real(Value value)
{
    return value.kind == VALUE_WHOLE ? (double)value.whole : value.real;
}

static int compare(Calculator *calculator, Value left, Value right)
{
    Arena *arena = calculator->arena;
    if (left.kind == VALUE_TEXT || right.kind == VALUE_TEXT)
        return compare_texts(calculator, as_rope(arena, left), as_rope(arena, right));
    if (left.kind == VALUE_WHOLE && right.kind == VALUE_WHOLE)
        return (left.whole > right.whole) - (left.whole < right.whole);
    return (as_real(left) > as_real(right)) - (as_real(left) < as_real(right));
}

static Value apply_order(Calculator *calculator, Operator operation, Value left, Value right)
{
    int order = compare(calculator, left, right);
    if (calculator->error)
        return NOTHING;
    switch (operation) {
    case OPERATOR_MAX:
        return order >= 0 ? left : right;
    case OPERATOR_MIN:
        return order <= 0 ? left : right;
    case OPERATOR_EQUAL:
        return value_whole(order == 0);
    case OPERATOR_UNEQUAL:
        return value_whole(order != 0);
    case OPERATOR_LESS:
        return value_whole(order < 0);
    case OPERATOR_AT_MOST:
        return value_whole(order <= 0);
    case OPERATOR_GREATER:
        return value_whole(order > 0);
    default:
        return value_whole(order >= 0);
    }
}

static Value apply_real(Calculator *calculator, Operator operation, double left, double right)
{
    switch (operation) {
    case OPERATOR_ADD:
        return real_result(calculator, left + right);
    case OPERATOR_SUBTRACT:
        return real_result(calculator, left - right);
    case OPERATOR_MULTIPLY:
        return real_result(calculator, left * right);
    case OPERATOR_DIVIDE:
        return real_result(calculator, left / right);
    case OPERATOR_REMAINDER:
        return real_result(calculator, fmod(left, right));
    default:
        return real_result(calculator, pow(left, right));
    }
}

/* By repeated squaring. True if it overflows. */
static bool power_overflows(int64_t base, int64_t exponent, int64_t *result)
{
    for (*result = 1; exponent > 0; exponent /= 2) {
        if (exponent % 2 && __builtin_mul_overflow(*result, base, result))
            return true;
        if (exponent > 1 && __builtin_mul_overflow(base, base, &base))
            return true;
    }
    return false;
}

static Value apply_whole(Calculator *calculator, Operator operation, int64_t left, int64_t right)
{
    int64_t result = 0;
    bool overflow = false;
    if (operation == OPERATOR_ADD)
        overflow = __builtin_add_overflow(left, right, &result);
    else if (operation == OPERATOR_SUBTRACT)
        overflow = __builtin_sub_overflow(left, right, &result);
    else if (operation == OPERATOR_MULTIPLY || (operation == OPERATOR_DIVIDE && right == -1))
        overflow = __builtin_mul_overflow(left, right, &result);
    else if (operation == OPERATOR_REMAINDER)
        result = right == -1 ? 0 : left % right;
    else if (operation == OPERATOR_DIVIDE && left % right == 0)
        result = left / right;
    else if (operation == OPERATOR_POWER && right >= 0)
        overflow = power_overflows(left, right, &result);
    else
        return apply_real(calculator, operation, (double)left, (double)right);
    return overflow ? fail(calculator, EVAL_OVERFLOW) : value_whole(result);
}

static Value apply_arithmetic(Calculator *calculator, Operator operation, Value left, Value right)
{
    bool divides = operation == OPERATOR_DIVIDE || operation == OPERATOR_REMAINDER;
    bool inverts = operation == OPERATOR_POWER && as_real(right) < 0;
    if ((divides && !value_is_true(right)) || (inverts && !value_is_true(left)))
        return fail(calculator, EVAL_ZERO_DIVISOR);
    if (left.kind == VALUE_WHOLE && right.kind == VALUE_WHOLE)
        return apply_whole(calculator, operation, left.whole, right.whole);
    return apply_real(calculator, operation, as_real(left), as_real(right));
}

Value value_apply(Calculator *calculator, Operator operation, Value left, Value right)
{
    if (left.kind == VALUE_NONE || right.kind == VALUE_NONE)
        return NOTHING;
    bool has_text = left.kind == VALUE_TEXT || right.kind == VALUE_TEXT;
    if (operation == OPERATOR_JOIN ||
        (has_text && (operation == OPERATOR_ADD || operation == OPERATOR_OR)))
        return join(calculator, left, right);
    if (operation == OPERATOR_AND)
        return value_whole(value_is_true(left) && value_is_true(right));
    if (operation == OPERATOR_OR)
        return value_whole(value_is_true(left) || value_is_true(right));
    if (operation >= OPERATOR_MAX)
        return apply_order(calculator, operation, left, right);
    if (has_text)
        return fail(calculator, EVAL_NOT_NUMBER);
    return apply_arithmetic(calculator, operation, left, right);
}

const char *eval_error_describe(EvalError error)
{
    static const char *const descriptions[] = {
        [EVAL_NONE] = "no fault",
        [EVAL_ZERO_DIVISOR] = "division by zero",
        [EVAL_OVERFLOW] = "overflow: the number is too large",
        [EVAL_NOT_REAL] = "the result is no real number",
        [EVAL_NOT_NUMBER] = "arithmetic needs numbers, and this is a text",
        [EVAL_LONG_TEXT] = "the text grows past the limit of 16 MiB",
        [EVAL_MUCH_COMPARING] = "the texts compared so far pass the limit of 64 MiB",
    };
    return descriptions[error];
}
