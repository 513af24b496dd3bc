/* Fills jansson's objects and lists. Each takes over the reference to `value`, and unwinds the
 * writer's arena if memory has run out, so that no part of a result goes missing unnoticed. */
#pragma once

#include "pebblr/export/formats/json.h"
#include "pebblr/lr/table.h"

void json_checked_set(JsonWriter *json, json_t *object, const char *name, json_t *value);
void json_checked_append(JsonWriter *json, json_t *list, json_t *value);

/* "s4", "r2" and "acc", with states counted from 0. */
json_t *actions_to_json(JsonWriter *json, const TableCell *cell);
