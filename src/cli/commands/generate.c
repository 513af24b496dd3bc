/* pebblr generate: the shortest sentences. */
#include "cli/subcommands.h"

#include "pebblr/export/reports/sentences.h"

enum { USUAL_COUNT = 10 };

static Status refuse(Call *call, const Sentences *sentences)
{
    Arena *arena = call->arena;
    const char *hint =
        sentences->count ? text_format(arena, "try --count %zu", sentences->count) : NULL;
    if (sentences->end == SENTENCES_TOO_HARD)
        return call_fail(call, hint, "the search reached its limit after %s",
                         text_count(arena, sentences->count, "sentence"));
    const char *length =
        text_format(arena, "%s%s", sentences->next_length >= SIZE_UNTOLD ? "at least " : "",
                    text_count(arena, sentences->next_length, "token"));
    if (sentences->count == 0)
        return call_fail(call, NULL, "the shortest sentence has %s; the limit is %s", length,
                         text_number(arena, MAX_TOKENS));
    return call_fail(call, hint, "sentence %s has %s, which passes the limit of %s tokens in all",
                     text_number(arena, sentences->count + 1), length,
                     text_number(arena, MAX_TOKENS));
}

Status command_generate(Call *call)
{
    size_t count = call->options->has_count ? call->options->count : USUAL_COUNT;
    Sentences sentences = sentences_shortest(call->arena, call->grammar, count, MAX_TOKENS);
    if (sentences.end == SENTENCES_TOO_LONG || sentences.end == SENTENCES_TOO_HARD)
        return refuse(call, &sentences);
    if (call_wants_json(call))
        sentences_to_json(call_json(call), call->grammar, &sentences);
    else
        sentences_report(call_report(call), &call->printer, &sentences);
    return STATUS_DONE;
}
