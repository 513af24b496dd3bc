#include "pebblr/export/formats/json_parts.h"

void json_checked_set(JsonWriter *json, json_t *object, const char *name, json_t *value)
{
    if (json_object_set_new(object, name, value) != 0)
        arena_exhausted(json->arena);
}

void json_checked_append(JsonWriter *json, json_t *list, json_t *value)
{
    if (json_array_append_new(list, value) != 0)
        arena_exhausted(json->arena);
}

json_t *actions_to_json(JsonWriter *json, const TableCell *cell)
{
    json_t *list = json_array();
    for (size_t i = 0; i < cell->count; i++) {
        Action action = cell->actions[i];
        char letter = action.kind == ACTION_SHIFT ? 's' : 'r';
        json_checked_append(json, list,
                            action.kind == ACTION_ACCEPT
                                ? json_string("acc")
                                : json_sprintf("%c%d", letter, action.target));
    }
    return list;
}
